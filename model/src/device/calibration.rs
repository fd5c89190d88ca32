//! The numbers that tie an estimate to synthesis. `scripts/devices fit` finds them, and writes `fitted.json`.

use crate::{Arch, Target};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::sync::LazyLock;

macro_rules! terms {
    ($(#[$doc:meta])* $type:ident in $numbers:ident { $($(#[$about:meta])+ $term:ident,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum $type { $($(#[$about])+ $term,)+ }

        impl $type {
            /// Every one.
            pub const ALL: &[$type] = &[$($type::$term),+];
        }

        #[doc = concat!("A number for each [`", stringify!($type), "`].")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(from = "BTreeMap<_, _>", into = "BTreeMap<_, _>")]
        pub struct $numbers(pub [f64; $type::ALL.len()]);

        impl Index<$type> for $numbers {
            type Output = f64;
            fn index(&self, term: $type) -> &f64 {
                &self.0[term as usize]
            }
        }

        impl IndexMut<$type> for $numbers {
            fn index_mut(&mut self, term: $type) -> &mut f64 {
                &mut self.0[term as usize]
            }
        }

        impl From<BTreeMap<$type, f64>> for $numbers {
            fn from(named: BTreeMap<$type, f64>) -> $numbers {
                $numbers(std::array::from_fn(|at| named.get(&$type::ALL[at]).copied().unwrap_or(0.0)))
            }
        }

        impl From<$numbers> for BTreeMap<$type, f64> {
            fn from(numbers: $numbers) -> BTreeMap<$type, f64> {
                $type::ALL.iter().copied().zip(numbers.0).collect()
            }
        }
    };
}

terms! {
    /// What a path's time is made of, in nanoseconds.
    Delay in Delays {
        /// Out of one register and into the next.
        Register,
        /// The way from a register outside the core, which lies further off.
        Port,
        /// A LUT and the wire to it.
        Lut,
        /// The same, in a tree of gates. Synthesis merges those with what is round them.
        Gate,
        /// Into a carry chain and out of it.
        Adder,
        /// One bit of a carry chain.
        Carry,
        /// The wire to a carry chain from the register of another.
        Neighbour,
        /// The same, with no register between.
        Cascade,
        /// Each doubling of a signal's loads.
        FanOut,
        /// The same, on the way to the lowest bit that it steers.
        Steering,
        /// What each doubling past 64 loads takes besides.
        Broadcast,
        /// A table of more than one LUT. Its wires are many, and its last gate may become the reset of a register.
        LargeTable,
        /// Each bit of its index past those of one LUT.
        IndexBit,
        /// A multiplexer before a shared unit.
        Multiplexer,
        /// Each doubling of its inputs, past two.
        Ways,
        /// To a block RAM, which lies far from most logic.
        Address,
        /// From a block RAM's clock to its word.
        Ram,
        /// A multiplier, between registers.
        Product,
        /// From a register to the enable or the reset of others.
        Enable,
        /// Each doubling of those others.
        EnableLoads,
        /// A gate on that way.
        Handshake,
        /// To and from the copies of a stall, which lie far apart.
        Stall,
        /// What that way takes besides, to the enable of an accumulator.
        Accumulator,
        /// The same, to that of a register which is written in some cycles only.
        Write,
        /// Through the address decoder of a bus.
        Bus,
        /// Through a bit-serial core's control.
        Serial,
        /// What a path loses where units are shared, and wires go to and fro.
        Sharing,
        /// What the longest wire of a path gains with each doubling of the design.
        Spread,
        /// What it gains besides in a large design, whose carry chains cannot all lie near each other.
        Congestion,
        /// Not a time: the share by which wires grow with each doubling of the design.
        Crowding,
        /// The same for each doubling of the paths that are nearly the longest, since a placer cannot favour them all.
        Contention,
    }
}

terms! {
    /// What a core's cells are counted by.
    Part in Counts {
        /// One for each core.
        Core,
        /// An adder, however wide.
        Adder,
        /// A bit of one.
        AdderBit,
        /// A bit that is inverted, or may be.
        SteeredBit,
        /// Besides that, one that may be doubled or left out, as in a row of a product.
        DigitBit,
        /// A bit of a choice between two words.
        ChoiceBit,
        /// A bit of one whose other side is constant, which the reset of its flip-flop can make.
        ResetBit,
        /// Any other such bit: logic reads it, or its flip-flop has an enable.
        GatedBit,
        /// Besides its own kind, a LUT of a table or a row that reads others. Yosys copies those to save a level.
        DeepLut,
        /// A bit that is only copied.
        CopyBit,
        /// A LUT of a test, such as for 0.
        Gate,
        /// A LUT of a table.
        TableLut,
        /// What a column of a small table takes besides, if it is built as one wide LUT that shares nothing.
        WideLut,
        /// A flip-flop that shares no cell with the logic before it.
        FlipFlop,
        /// A LUT that is a shift register.
        ShiftRegister,
        /// A LUT of a multiplexer before a shared unit or register.
        MultiplexerLut,
        /// Besides that, one of a multiplexer that takes several levels of LUTs. Synthesis copies those to save a level.
        MergedLut,
        /// A bit of the words that tell shared units what to do, from a counter.
        ControlBit,
        /// The same from the tokens of a folded core, where many such bits are alike.
        TokenBit,
        /// A bit of a bit-serial core's registers.
        SerialBit,
        /// A bit that is loaded into one, from each source.
        LoadedBit,
        /// A sum of such a core.
        SerialSum,
        /// A bit that a skid buffer holds.
        SkidBit,
        /// One for a core on a bus.
        Bus,
        /// A bit of a register there.
        BusBit,
        /// A LUT that picks or marks a channel.
        ChannelLut,
    }
}

impl Delays {
    /// The delays in a design of so many cells and flip-flops. Those that lie within cells and blocks do not grow.
    pub(crate) fn at_size(&self, size: f64) -> Delays {
        /// The sizes from which wires grow, and from which a design is congested. It is wholly so at twice that.
        const ROOMY: u32 = 64;
        const TIGHT: u32 = 4096;
        let (doubled, mut grown) = (doublings(size as u32, ROOMY), *self);
        let growth = 1.0 + self[Delay::Crowding] * doubled;
        let is_fixed = |delay: &&Delay| {
            matches!(
                delay,
                Delay::Register | Delay::Adder | Delay::Carry | Delay::Ram | Delay::Product | Delay::Contention
            )
        };
        Delay::ALL.iter().filter(|delay| !is_fixed(delay)).for_each(|&delay| grown[delay] *= growth);
        grown[Delay::Register] +=
            self[Delay::Spread] * doubled + self[Delay::Congestion] * doublings(size as u32, TIGHT).min(1.0);
        grown
    }
}

/// How often `from` must be doubled to reach a count.
pub(crate) fn doublings(count: u32, from: u32) -> f64 {
    // `log2` differs in its last bit from one system's library to the next, and a plan must not.
    let whole = count.max(from).ilog2();
    f64::from(whole - from.ilog2()) + f64::from(count.max(from)) / (1u64 << whole) as f64 - 1.0
}

impl Counts {
    /// The sum of the counts, each by its weight.
    pub fn weighed(&self, weights: &Counts) -> f64 {
        self.0.iter().zip(weights.0).map(|(count, weight)| count * weight).sum()
    }
}

/// A device that `cordic synth` measures on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Chip {
    /// The iCE40 HX8K, which a generic core is measured on too.
    Hx8k,
    /// The iCE40 UP5K, for a core with multipliers.
    Up5k,
    /// The ECP5 LFE5U-45F, of speed grade 6.
    Ecp5,
    /// The 7-series, of speed grade 1.
    Xilinx,
}

/// What a request must leave to spare beyond the sure delays, for the one wire that a placer leaves long. A fit keeps it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reserve {
    /// In nanoseconds.
    wire: f64,
    /// Of the period, besides. A longer path has more wires.
    share: f64,
    /// A pipeline that is sure of this period may be asked for it, whatever that leaves of the reserve. A turn that is cut
    /// for it is regular enough to be placed well, and no finer cut of it is sure of more.
    pub waived_at: f64,
}

impl Reserve {
    pub(crate) fn never_waived(self) -> Reserve {
        Reserve { waived_at: 0.0, ..self }
    }

    /// The period that a request must allow for a path.
    pub(crate) fn added_to(self, period: f64, arch: Arch, stalls: bool) -> f64 {
        let is_waived = arch == Arch::Pipelined && period <= self.waived_at;
        // The enables of a stall compete for the same wires.
        let least = self.waived_at + if stalls { self.wire } else { 0.0 };
        (period * (1.0 + self.share) + self.wire).min(if is_waived { least } else { f64::INFINITY })
    }
}

/// What was fitted for one chip.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calibration {
    /// The time of each part of a path, such that a core is as likely to be faster as slower.
    pub delays: Delays,
    /// The same, such that few are slower. A clock is met by these. Wires vary much more than carries and blocks do.
    pub sure: Delays,
    /// What comes on top of those.
    pub reserve: Reserve,
    /// The cells of each part of a core.
    pub cells: Counts,
}

static FITTED: LazyLock<BTreeMap<Chip, Calibration>> = LazyLock::new(|| {
    serde_json::from_str(&cordic_ports::include_text!("fitted.json")).expect("a calibration for each chip")
});

impl Chip {
    /// Where a core with so many multipliers is measured.
    pub fn of(target: Target, multipliers: u32) -> Chip {
        match target {
            Target::Ecp5 => Chip::Ecp5,
            Target::Xilinx => Chip::Xilinx,
            _ if multipliers > 0 => Chip::Up5k,
            _ => Chip::Hx8k,
        }
    }

    /// As `cordic synth` names it.
    pub fn name(self) -> &'static str {
        match self {
            Chip::Hx8k => "iCE40 HX8K",
            Chip::Up5k => "iCE40 UP5K",
            Chip::Ecp5 => "ECP5 LFE5U-45F",
            Chip::Xilinx => "AMD 7-series",
        }
    }

    /// The least period that is sure of a block with this delay, before any reserve.
    pub(crate) fn block_period(self, delay: Delay) -> f64 {
        self.calibration().sure[Delay::Register] + self.calibration().sure[delay]
    }

    /// Its numbers.
    pub fn calibration(self) -> &'static Calibration {
        &FITTED[&self]
    }
}
