//! What stands between a shared unit and the many places that its operands come from.

use crate::Target;
use crate::datapath::{Sign, Step, Sum, Word, WordId};
use crate::device::{Device, Ways};

/// A shifter moves by less than this. Longer shifts are further sources, which is both smaller and faster.
const SPAN: i32 = 8;

/// For each term, the shift of the tap that it is taken from. A shifter after the choice of taps does the rest.
///
/// A term is its source, or `None` for a constant, and its shift. They come in the order of their shifts.
pub fn taps<S: PartialEq>(terms: &[(Option<S>, i32)], target: Target) -> Vec<i32> {
    taps_on(terms, Device::of(target))
}

fn taps_on<S: PartialEq>(terms: &[(Option<S>, i32)], device: Device) -> Vec<i32> {
    // A LUT of six inputs chooses among four at once.
    let span = if device.lut_inputs > 4 && distinct(terms).len() <= 4 { 1 } else { SPAN };
    let mut taps: Vec<i32> = vec![];
    for (source, shift) in terms {
        let near = |(from, (other, _)): &(&i32, &(Option<S>, i32))| other == source && shift - *from < span;
        let shared = taps.iter().zip(terms).find(near).filter(|_| source.is_some());
        taps.push(shared.map_or(*shift, |(&from, _)| from));
    }
    taps
}

fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = vec![];
    items.into_iter().for_each(|item| seen.extend((!seen.contains(&item)).then_some(item)));
    seen
}

/// The word that is wired to another, or to most of it, and how far right it moves on the way.
pub(super) fn origin(words: &[Word], id: WordId) -> (WordId, i32) {
    let (source, by) = match words[id].step {
        Step::Shift(of, by) => (of, by),
        Step::Join(high, low) if words[high].bits >= words[low].bits => (high, words[low].bits as i32),
        Step::Join(_, low) => (low, 0),
        _ => return (id, 0),
    };
    let (root, shift) = origin(words, source);
    (root, shift - by)
}

/// A step's base, term and control, each with how far right it moves.
pub(super) fn ports(step: &Step) -> [Option<(WordId, i32)>; 3] {
    match *step {
        Step::Sum(Sum { base, lift, term, shift, sign }) => {
            [Some((base, -(lift as i32))), Some((term, shift)), sign.control().map(|control| (control, 0))]
        }
        Step::Flip(of, condition) => [None, Some((of, 0)), Some((condition, 0))],
        Step::Multiple(of, digit, shift) => [None, Some((of, shift as i32)), Some((digit, 0))],
        Step::Product(a, b) => [Some((a, 0)), Some((b, 0)), None],
        _ => [None; 3],
    }
}

/// The logic of one shared unit, besides its operator.
#[derive(Clone, Copy, Default)]
pub(super) struct Multiplexers {
    pub ways: Ways,
    pub luts: f64,
    /// The bits that tell them what to choose, and those of the constants.
    pub control_bits: f64,
    /// The bits of the term that are inverted at times, and those that are doubled or cleared.
    pub steered_bits: f64,
    pub digit_bits: f64,
}

/// Where an operand comes from: a number that is equal for equal places, unless it is constant, and a shift.
pub(super) type Source = (Option<u64>, i32);

impl Multiplexers {
    /// `source` says where a member finds one of its operands.
    pub fn of(
        words: &[Word],
        members: &[WordId],
        (device, inverts_base): (Device, bool),
        source: impl Fn(WordId, WordId) -> Source,
    ) -> Self {
        let bits = members.iter().map(|&id| words[id].bits).max().unwrap_or(0);
        let [bases, mut terms, controls] = [0, 1, 2].map(|port| {
            let feed = |&member: &WordId| {
                let (operand, more) = ports(&words[member].step)[port]?;
                let (place, shift) = source(member, operand);
                let size = (words[operand].bits as i32 - more.max(0)).clamp(1, bits as i32) as u32;
                Some(((place, if place.is_some() { shift + more } else { 0 }), size))
            };
            members.iter().filter_map(feed).collect::<Vec<(Source, u32)>>()
        });
        terms.sort_by_key(|((_, shift), _)| *shift);
        let plain: Vec<Source> = terms.iter().map(|term| term.0).collect();
        let starts = taps_on(&plain, device);
        let levels = plain.iter().zip(&starts).fold(0, |all, ((_, shift), start)| all | (shift - start)).count_ones();
        let tapped: Vec<_> =
            terms.iter().zip(starts).map(|(&((place, _), size), start)| ((place, start), size)).collect();
        let [(base_ways, base_luts), (tap_ways, tap_luts), (control_ways, _)] =
            [&bases, &tapped, &controls].map(|feeds| choice(feeds, device));

        let term_bits = f64::from(terms.iter().map(|term| term.1).max().unwrap_or(0));
        let constant_bits = terms.iter().filter(|term| term.0.0.is_none()).map(|term| term.1).collect::<Vec<_>>();
        let table_bits = if constant_bits.len() > 1 { constant_bits.iter().sum::<u32>().min(bits) } else { 0 };
        let steps = || members.iter().map(|&id| &words[id].step);
        let has_digits = steps().any(|step| match step {
            Step::Sum(sum) => matches!(sum.sign, Sign::PlusDigit(_) | Sign::MinusDigit(_)),
            step => matches!(step, Step::Multiple(..)),
        });
        let is_steered = controls.iter().any(|control| control.0.0.is_some())
            || steps().any(|step| matches!(step, Step::Sum(Sum { sign: Sign::Minus, .. })));
        // The last choice of the term has room in its LUT for the steering, unless that must double too.
        let is_merged = !has_digits && (levels > 0 || tap_ways > 1) && device.lut_inputs == 4;
        let level_luts = term_bits * f64::from(levels) * if device.lut_inputs > 4 { 0.5 } else { 1.0 };
        let mut luts = base_luts + tap_luts + level_luts;
        if device.lut_inputs > 4 && matches!(words[members[0]].step, Step::Sum(_)) && levels == 0 && base_ways == 2 {
            // The adder's own LUT chooses the base. That of the term has room to invert one of three.
            let inverts = is_steered && !inverts_base && (tap_ways == 1 || tap_ways > 3);
            luts = tap_luts + if inverts { term_bits } else { 0.0 };
        }
        Multiplexers {
            ways: Ways { bits, base: base_ways, term: tap_ways << levels, control: control_ways },
            luts,
            control_bits: f64::from(
                base_ways / 2
                    + tap_ways.saturating_sub(1)
                    + levels
                    + control_ways * if has_digits { 3 } else { 1 }
                    + table_bits,
            ),
            steered_bits: if is_steered && !is_merged { term_bits } else { 0.0 },
            digit_bits: if has_digits { term_bits } else { 0.0 },
        }
    }
}

/// The number of different sources, and the LUTs that choose among them.
pub(super) fn choice(feeds: &[(Source, u32)], device: Device) -> (u32, f64) {
    let sources = distinct(feeds.iter().map(|feed| feed.0));
    let size = |source: &Source| feeds.iter().filter(|feed| feed.0 == *source).map(|feed| feed.1).max().unwrap_or(0);
    let sizes: Vec<u32> = sources.iter().filter(|source| source.0.is_some()).map(size).collect();
    let widest = f64::from(sizes.iter().copied().max().unwrap_or(0));
    let luts = match sources.len() {
        0 | 1 => 0.0,
        2 => widest,
        ..=4 if device.lut_inputs > 4 => widest,
        // Each source and its gate are two inputs of one wide OR.
        _ => widest.max(f64::from(2 * sizes.iter().sum::<u32>()) / f64::from(device.lut_inputs - 1)),
    };
    (sources.len() as u32, luts)
}
