//! Options that take one of a few names.

use crate::Error;
use serde::{Deserialize, Serialize};

/// Finds the choice of this name, or says which one was probably meant.
pub fn parse_choice<T: Copy>(what: &str, text: &str, all: &[T], name: fn(T) -> &'static str) -> Result<T, Error> {
    all.iter().copied().find(|&choice| name(choice) == text).ok_or_else(|| {
        let names: Vec<&str> = all.iter().copied().map(name).collect();
        let text: String = text.chars().take(64).collect();
        let distance = |name: &&str| strsim::damerau_levenshtein(name, &text.to_lowercase());
        let help = match names.iter().copied().min_by_key(distance).filter(|name| distance(name) <= 2) {
            Some(nearest) => format!("did you mean {nearest}? The choices are {}", names.join(", ")),
            None => format!("use one of {}", names.join(", ")),
        };
        Error::new(format!("there is no {what} {text:?}"), help)
    })
}

/// Declares an enum whose variants users choose by name.
#[doc(hidden)]
#[macro_export]
macro_rules! choice {
    // `$blank` matches nothing. It is what the optional `#[default]` repeats by.
    // A choice after `;` has a name like the others, and is not in `ALL`. Its number leaves room for more of those.
    ($(#[$doc:meta])* $type:ident, $what:literal {
        $($(#[doc = $about:expr])* $(#[default $($blank:tt)?])? $variant:ident = $name:literal,)+
        $(; #[doc = $remark:expr] $other:ident = $word:literal,)?
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[doc = $about])* $(#[default $($blank)?])? #[serde(rename = $name)] $variant,)+
            $(#[doc = $remark] #[serde(rename = $word)] $other = 255,)?
        }

        impl $type {
            /// Every choice that is complete by itself.
            pub const ALL: &[$type] = &[$($type::$variant),+];

            /// The name that users type.
            pub fn name(self) -> &'static str {
                match self { $($type::$variant => $name,)+ $($type::$other => $word,)? }
            }

            /// What it means, in a line for a menu.
            pub fn about(self) -> &'static str {
                let sentence = match self { $($type::$variant => concat!($($about),*),)+ $($type::$other => $remark,)? };
                sentence.trim().trim_end_matches('.')
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;
            fn from_str(text: &str) -> Result<$type, $crate::Error> {
                $crate::internal::parse_choice($what, text, &[$($type::$variant,)+ $($type::$other)?], $type::name)
            }
        }
    };
}

choice! {
    /// Where the registers go.
    Arch, "architecture" {
        /// A result each clock.
        Pipelined = "pipelined",
        /// One shared stage.
        Iterative = "iterative",
        /// Adders of one bit.
        Serial = "serial",
        /// A pipeline whose stages each take several steps in turn.
        Folded = "folded",
    }
}

choice! {
    /// The ports round the data.
    Interface, "interface" {
        /// Valid and ready on both sides.
        Stream = "stream",
        /// No back-pressure.
        Plain = "plain",
        /// AXI4-Stream.
        Axis = "axis",
        /// Registers on AXI4-Lite.
        AxiLite = "axi-lite",
        /// Registers on APB4.
        Apb = "apb",
        /// Registers on Wishbone B4, with classic cycles.
        Wishbone = "wishbone",
    }
}

impl Interface {
    /// Whether the core is behind registers.
    pub fn is_bus(self) -> bool {
        matches!(self, Interface::AxiLite | Interface::Apb | Interface::Wishbone)
    }
}

choice! {
    /// What a core is written in.
    #[derive(Default)]
    Language, "language" {
        /// Verilog-2005.
        #[default]
        Verilog = "verilog",
        /// VHDL-93, which is VHDL-2008 too.
        Vhdl = "vhdl",
    }
}

choice! {
    /// When a reset acts, and at which level.
    #[derive(Default)]
    Reset, "reset" {
        /// At a rising edge of the clock, while `rst` is high.
        #[default]
        Sync = "sync",
        /// At a rising edge of the clock, while `rst_n` is low.
        SyncLow = "sync-low",
        /// As soon as `rst` is high.
        Async = "async",
        /// As soon as `rst_n` is low.
        AsyncLow = "async-low",
    }
}

choice! {
    /// The coding style. It changes neither bits nor cycles.
    Target, "target" {
        /// Any FPGA.
        Generic = "generic",
        /// Lattice iCE40.
        Ice40 = "ice40",
        /// Lattice ECP5.
        Ecp5 = "ecp5",
        /// AMD 7-series and later.
        Xilinx = "xilinx",
    }
}

choice! {
    /// How a result loses its guard bits.
    Rounding, "rounding" {
        /// To nearest; ties go up.
        HalfUp = "half-up",
        /// To nearest; ties go to the even code.
        HalfEven = "half-even",
        /// Toward minus infinity.
        Truncate = "truncate",
    }
}

choice! {
    /// How the true value is rounded, in a core that gives just that.
    Exact, "rounding" {
        /// To nearest; ties go to the even code.
        Nearest = "nearest",
        /// Toward minus infinity.
        Floor = "floor",
        /// Toward 0, as C divides.
        TowardZero = "toward-zero",
    }
}

choice! {
    /// How a port holds a signed number, if not in two's complement.
    Coding, "coding" {
        /// Offset binary: the middle code stands for 0.
        Offset = "offset",
        /// A sign bit above the size.
        SignMagnitude = "sign-magnitude",
    }
}

choice! {
    /// What becomes of the gain of the steps.
    Gain, "gain" {
        /// The core removes it.
        Unit = "unit",
        /// It stays in the result.
        Raw = "raw",
    }
}

choice! {
    /// The base of `exp` and `log`.
    Base, "base" {
        /// Natural.
        E = "e",
        /// Binary.
        Two = "2",
        /// Decimal.
        Ten = "10",
    }
}

choice! {
    /// What a port's value counts.
    Unit, "unit" {
        /// A plain number.
        One = "1",
        /// An angle in turns.
        Turn = "turn",
        /// An angle in radians.
        Radian = "radian",
    }
}

choice! {
    /// The values of `in_mode` on a `universal` core, from 0 up.
    Mode, "mode" {
        /// (x, y) turned by z; z becomes 0.
        CircularRotate = "circular-rotate",
        /// √(x²+y²), 0, z + atan2(y, x).
        CircularVector = "circular-vector",
        /// x, y + x·z, 0.
        LinearRotate = "linear-rotate",
        /// x, 0, z + y/x.
        LinearVector = "linear-vector",
        /// x·cosh z + y·sinh z, y·cosh z + x·sinh z, 0.
        HyperbolicRotate = "hyperbolic-rotate",
        /// √(x²−y²), 0, z + atanh(y/x).
        HyperbolicVector = "hyperbolic-vector",
    }
}

choice! {
    /// What an optimised core has least of.
    Optimize, "goal" {
        /// Cells.
        Area = "area",
        /// Cycles, with no stage much deeper than a CORDIC step.
        Latency = "latency",
    }
}

choice! {
    /// A family of ways to compute.
    Method, "method" {
        /// Steps of shifts and adds, which a product may finish.
        Cordic = "cordic",
        /// A table of results, which a product may refine.
        Table = "table",
        /// A polynomial for each segment of the input.
        Polynomial = "polynomial",
    }
}
