//! Angles for a fast clock. Each sum is cut into slices, and each slice is added a stage after the one below it.

use super::word::{Word, pick};
use crate::datapath::step::headed;
use crate::netlist::{Bits, Rams, Signal, Storage, ones};
use cordic_model::Accumulator;
use cordic_model::internal::Tuning;

/// The stages from the reading of an accumulator until its new sum can be read in turn.
const ROUND_TRIP: usize = 3;

/// Some bits of an angle.
#[derive(Clone, Copy)]
struct Slice {
    low: u32,
    width: u32,
}

impl Slice {
    fn of<'b>(self, word: &Word<'b, '_>, name: &str) -> Signal<'b> {
        word.value(name).slice(self.low, self.width)
    }

    fn name(self, what: &str) -> String {
        format!("{what}_from_bit{}", self.low)
    }

    /// Puts its bits of a result above those that earlier stages have made.
    fn extend<'b>(self, word: &mut Word<'b, '_>, name: &str, bits: Signal<'b>) {
        word.set(name, if self.low == 0 { bits } else { bits.concat(word.value(name)) });
    }

    /// Its bits of a sum. The carries in and out wait in the word.
    fn add<'b>(self, word: &mut Word<'b, '_>, name: &str, a: Signal<'b>, b: Signal<'b>) -> Signal<'b> {
        let carry = word.get(&format!("{name}_carry_into_bit{}", self.low)).unwrap_or(word.b.bit(false));
        let sum = headed(a.resize(self.width + 1, false), Some(self.width))
            .add_with_carry(b.resize(self.width + 1, false), carry);
        sum.hint(&format!("a{}_{}", word.stage, self.name(&format!("{name}_added"))));
        word.set(&format!("{name}_carry_into_bit{}", self.low + self.width), sum.top());
        sum.slice(0, self.width)
    }
}

/// The angle of each lane.
pub(super) fn angles<'b>(word: &mut Word<'b, '_>, tuning: &Tuning, size: Accumulator, count: u32) -> Vec<Signal<'b>> {
    let (width, each) = (size.width, size.width.div_ceil(count));
    // A stage that finds no bits left for it only waits.
    let slices: Vec<Option<Slice>> = (0..count)
        .map(|at| (at * each < width).then(|| Slice { low: at * each, width: each.min(width - at * each) }))
        .collect();
    let moved = |word: &Word<'b, '_>, shift: u32| match shift {
        0 => word.value("step"),
        _ if shift >= width => word.b.constant(width, 0u8),
        _ => word.value("step").slice(0, width - shift).concat(word.b.constant(shift, 0u8)),
    };
    let mut shifts = (0..u32::BITS).filter(|shift| tuning.lanes >> shift & 1 == 1);
    let mut stride = String::from("step");
    if let Some(shift) = shifts.next().filter(|_| tuning.lanes > 1) {
        stride = "stride".into();
        word.set(&stride, moved(word, shift));
    }
    for shift in shifts {
        let longer = format!("stride_with_{}", 1 << shift);
        sums(word, &slices, "the steps of all lanes", &[(longer.clone(), stride)], &|word| moved(word, shift));
        stride = longer;
    }
    let first = if tuning.offset { "sum" } else { "phase_0" };
    match tuning.channels {
        1 => accumulate(word, &slices, &stride, first),
        _ => accumulate_by_channel(word, tuning, &slices, &stride, first),
    }
    if tuning.offset {
        sums(word, &slices, "add the offset", &[("phase_0".into(), first.into())], &|word| word.value("offset"));
    }
    for level in 0..tuning.lanes.next_power_of_two().ilog2() {
        let lanes = (1 << level..tuning.lanes.min(2 << level)).map(|lane| [lane, lane - (1 << level)]);
        let pairs: Vec<_> = lanes.map(|lanes| lanes.map(|lane| format!("phase_{lane}")).into()).collect();
        sums(word, &slices, &format!("the phases of the lanes from {}", 1 << level), &pairs, &|word| {
            moved(word, level)
        });
    }
    let cut = |lane: u32| word.value(&format!("phase_{lane}")).slice(width - size.phase_width, size.phase_width);
    (0..tuning.lanes).map(cut).collect()
}

/// Makes the first value of each pair from the second and one addend.
fn sums<'b>(
    word: &mut Word<'b, '_>,
    slices: &[Option<Slice>],
    what: &str,
    pairs: &[(String, String)],
    addend: &dyn Fn(&Word<'b, '_>) -> Signal<'b>,
) {
    for slice in slices {
        for (slice, (name, base)) in pairs.iter().filter_map(|pair| Some(((*slice)?, pair))) {
            let (base, term) = (slice.of(word, base), addend(word).slice(slice.low, slice.width));
            let sum = slice.add(word, name, base, term);
            slice.extend(word, name, sum);
        }
        word.register(what);
    }
}

/// Adds the `stride` to the one accumulator, and gives what that held the name `held`.
fn accumulate(word: &mut Word, slices: &[Option<Slice>], stride: &str, held: &str) {
    for slice in slices {
        if let Some(slice) = *slice {
            let (b, step, sync) = (word.b, slice.of(word, stride), word.get("sync").unwrap_or(word.b.bit(false)));
            let register = b.register(&slice.name("accumulator"), slice.width).reset(word.intake.reset, 0u8);
            // After a sync, no slice takes a carry either.
            let sum = slice.add(word, "accumulator", register.value(), step);
            register.enable(word.valid & word.moving()).load(sync.mux(step, sum));
            slice.extend(word, held, sync.mux(b.constant(slice.width, 0u8), register.value()));
        }
        word.register("add the step");
    }
}

/// The same for the accumulator of the word's channel. A slice is read, chosen and added in three stages, and stored in the
/// next. A sum that has yet to be stored comes round the memory.
fn accumulate_by_channel(word: &mut Word, tuning: &Tuning, slices: &[Option<Slice>], stride: &str, held: &str) {
    let (b, channel) = (word.b, word.value("channel"));
    let exists = pick(b, "exists", vec![b.bit(true); tuning.channels as usize], channel);
    let counts = (exists & !word.get("sync").unwrap_or(b.bit(false))).hint("sum_counts");
    let mut earlier = (word.valid, channel);
    for age in 1..=ROUND_TRIP {
        let register =
            |what: &str, width: u32| b.register(&format!("{what}_{age}_before"), width).enable(word.moving());
        earlier = (
            register("valid", 1).reset(word.intake.reset, 0u8).load(earlier.0),
            register("channel", channel.width()).load(earlier.1),
        );
        word.set(&format!("same_as_{age}_before"), counts & earlier.0 & earlier.1.equals(channel));
    }
    word.set("counts", counts);
    let column_bits = channel.width().div_ceil(2);
    if tuning.ram {
        mark_as_used(word, tuning.channels, column_bits);
    }
    word.register("compare the channel with those of the last samples");
    if tuning.ram && column_bits < channel.width() {
        let row = word.value("channel").slice(column_bits, channel.width() - column_bits);
        word.set(
            "counts",
            word.value("counts") & word.value("used").shift_right(row, false).hint("used_from_row").bit(0),
        );
    } else if tuning.ram {
        word.set("counts", word.value("counts") & word.value("used"));
    }
    let stores: Vec<Store> = slices.iter().flatten().map(|&slice| Store::new(word, tuning, slice)).collect();
    for stage in 0..slices.len() + 2 {
        for (age, store) in stores.iter().enumerate().filter_map(|(at, it)| Some((stage.checked_sub(at)?, it))) {
            match age {
                0 => store.read(word),
                1 => store.choose(word),
                2 => store.add(word, stride, held),
                _ => {}
            }
        }
        word.register("read the channel's accumulator, and add the step");
    }
}

/// Reset cannot clear a RAM, so a bit for each channel says whether it counts. Gives the word that bit of every row.
fn mark_as_used(word: &mut Word, channels: u32, column_bits: u32) {
    let (b, channel, columns) = (word.b, word.value("channel"), 1 << column_bits);
    let (column, row_bits) = (channel.slice(0, column_bits), channel.width() - column_bits);
    let mark = b.constant(columns, 1u8).shift_left(column).named("column_mark");
    let takes = (word.valid & word.moving()).hint("takes_input");
    let bit = |row: u32| {
        let here = if row_bits == 0 { takes } else { takes & channel.slice(column_bits, row_bits).is(row) };
        let name = format!("used_from_{}", row * columns);
        let register = b.register(&name, columns).reset(word.intake.reset, 0u8);
        let present = b.constant(columns, ones(columns.min(channels.saturating_sub(row * columns))));
        // An enable for each bit would leave most of an iCE40's cells empty.
        let marks =
            register.load(register.value() | mark & present & here.hint(&format!("{name}_marked")).repeat(columns));
        marks.shift_right(column, false).hint(&format!("{name}_from_column")).bit(0)
    };
    let used = (1..1 << row_bits).fold(bit(0), |low, row| bit(row).concat(low));
    word.set("used", used);
}

/// One slice of every channel's accumulator.
struct Store<'b> {
    slice: Slice,
    /// The last sum, and the one before it.
    sums: [Signal<'b>; 2],
    /// What the first of those loads, and what it is stored by.
    next: Signal<'b>,
    valid: Signal<'b>,
    channel: Signal<'b>,
    read: Box<dyn Fn(Signal<'b>) -> Signal<'b> + 'b>,
}

impl<'b> Store<'b> {
    fn new(word: &Word<'b, '_>, tuning: &Tuning, slice: Slice) -> Store<'b> {
        let (b, reset, address_bits) = (word.b, word.intake.reset, word.value("channel").width());
        let [next, valid, channel] = [("next_sum", slice.width), ("adding", 1), ("adding_channel", address_bits)]
            .map(|(name, width)| b.wire(&slice.name(name), width));
        let register = |name: &str, width: u32| b.register(&slice.name(name), width).enable(word.moving());
        let sum = register("last_sum", slice.width).load(next);
        let storing =
            (register("has_sum", 1).reset(reset, 0u8).load(valid) & word.moving()).hint(&slice.name("storing"));
        let (address, name) = (register("stored_channel", address_bits).load(channel), slice.name("accumulators"));
        let read: Box<dyn Fn(Signal<'b>) -> Signal<'b>> = if tuning.ram {
            let ram = b.ram(&name, address_bits, slice.width, Storage::Block);
            ram.write(storing, address, sum);
            Box::new(move |channel| ram.read(channel))
        } else {
            let one = |number: u32| {
                let register = b.register(&slice.name(&format!("accumulator_{number}")), slice.width);
                register.reset(reset, Bits::ZERO).enable(storing & address.is(number)).load(sum)
            };
            let all: Vec<Signal> = (0..tuning.channels).map(one).collect();
            Box::new(move |channel| pick(b, &name, all.clone(), channel))
        };
        Store { slice, sums: [sum, register("stored_sum", slice.width).load(sum)], next, valid, channel, read }
    }

    fn read(&self, word: &mut Word<'b, '_>) {
        word.set(&self.slice.name("stored"), (self.read)(word.value("channel")));
    }

    fn choose(&self, word: &mut Word<'b, '_>) {
        let stored = word.value(&self.slice.name("stored")) & word.value("counts").repeat(self.slice.width);
        let older = word.value("same_as_3_before").mux(self.sums[1], stored);
        word.set(&self.slice.name("base"), word.value("same_as_2_before").mux(self.sums[0], older));
    }

    fn add(&self, word: &mut Word<'b, '_>, stride: &str, held: &str) {
        let base = word.value("same_as_1_before").mux(self.sums[0], word.value(&self.slice.name("base")));
        let sum = self.slice.add(word, "accumulator", base.hint(&self.slice.name("held")), self.slice.of(word, stride));
        let wires = [(self.next, sum), (self.valid, word.valid), (self.channel, word.value("channel"))];
        wires.into_iter().for_each(|(wire, value)| word.b.drive(wire, value));
        self.slice.extend(word, held, base);
    }
}
