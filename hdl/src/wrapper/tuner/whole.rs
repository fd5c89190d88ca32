//! Angles from sums that each take one cycle.

use super::word::{Word, pick};
use crate::netlist::{Builder, Rams, Signal, Storage};
use cordic_model::internal::{Parts, Tuning};
use cordic_model::{Accumulator, Arch};

/// The angle of each lane.
pub(super) fn angles<'b>(
    word: &mut Word<'b, '_>,
    tuning: &Tuning,
    size: Accumulator,
    parts: &Parts<Signal<'b>>,
    taken: Signal<'b>,
) -> Vec<Signal<'b>> {
    let (b, width) = (word.b, size.width);
    let sum = match word.advance.zip(parts.channel).filter(|_| tuning.ram) {
        Some((advance, channel)) => accumulate_in_ram(word, tuning, channel, width, advance),
        None => accumulate(b, tuning, parts, word.intake.reset, taken),
    };
    let sync = word.get("sync");
    let synced = |synced: Signal<'b>, otherwise| sync.map_or(otherwise, |sync| sync.mux(synced, otherwise));
    match word.get("offset") {
        Some(offset) if tuning.channels == 1 => word.set("phase_0", synced(offset, sum + offset)),
        _ => word.set("phase_0", synced(b.constant(width, 0u8), sum)),
    }
    let cut = |phase: Signal<'b>| phase.slice(phase.width() - size.phase_width, size.phase_width);
    let mut left = tuning.stages(Arch::Pipelined, 0) - u32::from(tuning.ram);
    let mut register = |word: &mut Word<'b, '_>, what: &str| {
        left -= 1;
        for (_, phase) in word.values.iter_mut().filter(|(name, _)| left == 0 && name.starts_with("phase_")) {
            *phase = cut(*phase);
        }
        word.register(what);
    };
    if tuning.offset || tuning.sync || tuning.channels > 1 {
        register(word, if tuning.lanes > 1 { "the phase of the first lane" } else { "this sample's phase" });
    }
    if let Some((phase, offset)) = word.get("phase_0").zip(word.get("offset")).filter(|_| tuning.channels > 1) {
        word.set("phase_0", phase + offset);
        register(word, "add the offset");
    }
    for level in 0..tuning.lanes.next_power_of_two().ilog2() {
        for lane in 1 << level..tuning.lanes.min(2 << level) {
            let known = word.get(&format!("phase_{}", lane - (1 << level))).zip(word.get("step"));
            known
                .into_iter()
                .for_each(|(phase, step)| word.set(&format!("phase_{lane}"), phase + times(b, step, 1 << level)));
        }
        register(word, &format!("the phases of the lanes from {}", 1 << level));
    }
    (0..tuning.lanes).filter_map(|lane| word.get(&format!("phase_{lane}"))).map(cut).collect()
}

/// A multiple of a step, within a turn.
fn times<'b>(b: &'b Builder, step: Signal<'b>, factor: u32) -> Signal<'b> {
    let shifted = |shift: u32| match shift {
        0 => step,
        _ => step.slice(0, step.width() - shift).concat(b.constant(shift, 0u8)),
    };
    let terms = (0..step.width().min(u32::BITS)).filter(|shift| factor >> shift & 1 == 1).map(shifted);
    terms.reduce(|sum, term| sum + term).unwrap_or_else(|| b.constant(step.width(), 0u8))
}

/// Adds a word's steps to its channel's accumulator, and gives what that held.
fn accumulate<'b>(
    b: &'b Builder,
    tuning: &Tuning,
    parts: &Parts<Signal<'b>>,
    reset: Signal<'b>,
    taken: Signal<'b>,
) -> Signal<'b> {
    let (width, stride) = (parts.step.width(), times(b, parts.step, tuning.lanes));
    let name = |channel: u32| if tuning.channels > 1 { format!("accumulator_{channel}") } else { "accumulator".into() };
    let registers: Vec<_> =
        (0..tuning.channels).map(|channel| b.register(&name(channel), width).reset(reset, 0u8)).collect();
    let values = registers.iter().map(|register| register.value()).collect();
    let held = parts.channel.map_or(registers[0].value(), |channel| pick(b, "accumulator", values, channel));
    let after = |sum: Signal<'b>| parts.sync.map_or(sum + stride, |sync| sync.mux(stride, sum + stride));
    for (number, register) in (0u32..).zip(registers) {
        let chosen = parts.channel.map_or(taken, |channel| taken & channel.is(number));
        register.enable(chosen).load(after(if tuning.channels <= Tuning::OWN_ADDERS {
            register.value()
        } else {
            held
        }));
    }
    held
}

/// The same in block RAM, a stage later. Reset cannot clear a RAM, so a bit for each channel says whether it counts.
fn accumulate_in_ram<'b>(
    word: &mut Word<'b, '_>,
    tuning: &Tuning,
    channel: Signal<'b>,
    width: u32,
    advance: Signal<'b>,
) -> Signal<'b> {
    let (b, zero) = (word.b, word.b.constant(width, 0u8));
    let ram = b.ram("accumulators", channel.width(), width, Storage::Block);
    let used: Vec<_> = (0..tuning.channels)
        .map(|number| b.register(&format!("used_{number}"), 1).reset(word.intake.reset, 0u8))
        .collect();
    let (storing, address, sum) =
        (b.wire("storing", 1), b.wire("stored_channel", channel.width()), b.wire("next_sum", width));
    let exists = pick(b, "exists", vec![b.bit(true); used.len()], channel);
    word.set("stored", ram.read(channel));
    word.set("used", pick(b, "used", used.iter().map(|bit| bit.value()).collect(), channel));
    // A sum that is written at this very edge comes round the RAM.
    word.set("again", storing & exists & address.equals(channel));
    word.set("written", sum);
    word.register("read the channel's accumulator");
    let [stored, is_used, again, written, channel, step] =
        ["stored", "used", "again", "written", "channel", "step"].map(|name| word.get(name).unwrap_or(zero));
    let held = again.mux(written, is_used.mux(stored, zero));
    b.drive(sum, word.get("sync").map_or(held, |sync| sync.mux(zero, held)) + times(b, step, tuning.lanes));
    b.drive(storing, word.valid & advance);
    b.drive(address, channel);
    ram.write(storing, address, sum);
    for (number, bit) in (0u32..).zip(used) {
        bit.enable(storing & address.is(number)).load(b.bit(true));
    }
    held
}
