//! The way to read one output that best follows some true values: its bits, their coding, their sign and their scale.

use crate::accuracy::judge::{Case, is_scaled, mode};
use cordic_model::{Coding, Port, Unit};
use cordic_ports::internal::PortInternals;
use std::f64::consts::TAU;

/// What each change costs of a reading's merit. It keeps a change from being made for a chance gain.
const DISCOUNT: f64 = 0.9;

/// A factor further from 1 than this is a scale, with perhaps a gain beside it.
pub(super) const MAX_GAIN: f64 = 2.5;

/// A word of a case.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Word {
    Operand(usize),
    Result(usize),
    Spare(usize),
}

/// Where a port's bits come from, and how they are read.
#[derive(Clone)]
pub(super) struct Tap {
    pub word: Word,
    pub low: u32,
    pub port: Port,
    pub is_negated: bool,
    /// Whether it follows the true values only with a gain.
    pub has_gain: bool,
}

impl Tap {
    pub fn new(word: Word, port: &Port) -> Tap {
        Tap { word, low: 0, port: port.clone(), is_negated: false, has_gain: false }
    }

    pub fn read(&self, case: &Case) -> i128 {
        let word = match self.word {
            Word::Operand(at) => case.operands[at],
            Word::Result(at) => case.results[at],
            Word::Spare(at) => case.spare[at],
        };
        self.port.wrap(word >> self.low)
    }

    /// How many things it changes of a plain tap.
    pub fn changes(&self, plain: &Tap) -> i32 {
        let (own, other) = (&self.port, &plain.port);
        let is_moved = (self.word, self.low, own.width) != (plain.word, plain.low, other.width);
        let is_recoded = (own.signed, own.coding) != (other.signed, other.coding);
        let is_rescaled = (own.unity, own.unit) != (other.unity, other.unit) && own.width == other.width;
        [is_moved, own.width != other.width, is_recoded, is_rescaled, self.is_negated].into_iter().map(i32::from).sum()
    }
}

pub(super) fn discounted(merit: f64, changes: i32) -> f64 {
    merit * DISCOUNT.powi(changes) - 0.05 * f64::from(changes)
}

/// The port in each coding, its own first.
pub(super) fn codings(port: &Port) -> Vec<Port> {
    let kinds = [(true, None), (false, None), (false, Some(Coding::Offset)), (false, Some(Coding::SignMagnitude))];
    let others = kinds.into_iter().filter(|kind| *kind != (port.signed, port.coding)).map(|kind| {
        let mut other = port.clone();
        (other.signed, other.coding) = kind;
        other
    });
    [port.clone()].into_iter().chain(others).collect()
}

/// The port with another count in a unit.
pub(super) fn rescaled(port: &Port, unity: u128, unit: Unit) -> Port {
    let mut other = port.clone();
    (other.unity, other.unity_divisor, other.unit) = (unity, None, unit);
    other
}

/// The port in each scale that is in use: binary fractions, and for an angle those of a turn, a radian and a degree.
pub(super) fn scales(port: &Port) -> Vec<Port> {
    let width = port.width;
    if port.unit == Unit::One {
        return (0..=(width + 8).min(80)).map(|bits| rescaled(port, 1 << bits, Unit::One)).collect();
    }
    let turns = (width.saturating_sub(4)..=width + 4).map(|bits| (1 << bits, Unit::Turn));
    let degrees =
        (width.saturating_sub(16)..width).map(|bits| 360 << bits).chain((1..19).map(|digits| 360 * 10u128.pow(digits)));
    let degrees =
        degrees.filter(|&counts| counts >> width < 8 && counts << 8 >= 1 << width).map(|counts| (counts, Unit::Turn));
    let radians = (width.saturating_sub(16)..=width).map(|bits| (1 << bits, Unit::Radian));
    turns.chain(degrees).chain(radians).map(|(unity, unit)| rescaled(port, unity, unit)).collect()
}

/// A port's counts in 1, or in a turn.
pub(super) fn counts(port: &Port) -> f64 {
    port.scale() * if port.unit == Unit::Radian { TAU } else { 1.0 }
}

/// Some results beside their true values, which are real numbers or turns.
struct Pairs<'a> {
    results: Vec<f64>,
    truth: &'a [Option<f64>],
    port: &'a Port,
    limit: f64,
}

fn spread(values: impl Iterator<Item = f64> + Clone) -> f64 {
    (values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)).max(0.0)
}

impl Pairs<'_> {
    /// How well the results are `scale` times the truth, less how well they are so by chance.
    ///
    /// Each counts by the square of its right bits, so that one that is right outweighs many that are only near.
    fn merit(&self, scale: f64) -> f64 {
        let (least, most, is_angle) =
            (self.port.decoded().min() as f64, self.port.decoded().max() as f64, self.port.unit != Unit::One);
        // A result that saturates would suit any reading under which its true value does not fit.
        let expected =
            |truth: &Option<f64>| Some((*truth)? * scale).filter(|it| is_angle || (least..=most).contains(it));
        let spread = spread(self.truth.iter().filter_map(expected)).min(spread(self.results.iter().copied()));
        let bits = |lag: usize| {
            let results = self.results.iter().cycle().skip(lag);
            let errors = self.truth.iter().zip(results).filter_map(|(truth, result)| Some(result - expected(truth)?));
            let errors = errors.map(|error| if is_angle { error - (error / scale).round() * scale } else { error });
            errors
                .map(|error| (spread / 2.0 / error.abs().max(self.limit / 2.0)).max(1.0).log2().powi(2) / 4.0)
                .sum::<f64>()
        };
        (bits(0) - bits(1)) / self.truth.len() as f64
    }

    /// The typical result over its true value, among those that neither saturate nor go round.
    fn ratio(&self) -> Option<f64> {
        let (least, most) = (self.port.decoded().min() as f64, self.port.decoded().max() as f64);

        let pairs = self.truth.iter().zip(&self.results).filter_map(|(truth, result)| Some(((*truth)?, *result)));
        let telling = pairs.filter(|&(truth, result)| match self.port.unit {
            Unit::One => truth != 0.0 && least < result && result < most && result.abs() >= (most / 256.0).max(2.0),
            _ => (0.04..0.46).contains(&truth) && result != 0.0,
        });
        mode(telling.map(|(truth, result)| result / truth).collect())
    }
}

/// The best reading of an output among some `taps`, of which the first is as the contract has it, and its merit.
///
/// `gain` is the contract's. A factor that is no change of scale is left for a later look at the gain.
pub(super) fn best(
    taps: &[Tap],
    cases: &[Case],
    truth: &[Option<f64>],
    [gain, limit]: [f64; 2],
    rescales: bool,
) -> (f64, Tap) {
    let (plain, mut best) = (&taps[0], (f64::MIN, taps[0].clone()));
    let gain = if is_scaled(&plain.port) { gain } else { 1.0 };
    for tap in taps {
        let results = cases.iter().map(|case| tap.port.decode(tap.read(case)) as f64).collect();
        let pairs = Pairs { results, truth, port: &tap.port, limit };
        let mut offer = |tap: Tap, scale: f64, more: i32| {
            let merit = discounted(pairs.merit(scale), tap.changes(plain) + more);
            if merit > best.0 {
                best = (merit, tap);
            }
        };
        offer(tap.clone(), counts(&tap.port) * gain, 0);
        let is_plain = (tap.word, tap.port.width) == (plain.word, plain.port.width);
        for port in scales(&tap.port).into_iter().filter(|_| rescales && is_plain) {
            let scale = counts(&port) * gain;
            offer(Tap { port, ..tap.clone() }, scale, 0);
        }
        let Some(ratio) = pairs.ratio().map(|ratio| ratio / gain) else { continue };
        let tap = Tap { is_negated: ratio < 0.0, ..tap.clone() };
        let distance = |port: &Port| (counts(port) / ratio.abs()).ln().abs();
        let nearest =
            scales(&tap.port).into_iter().filter(|_| rescales).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let scaled = Tap { port: nearest.unwrap_or(tap.port.clone()), ..tap.clone() };
        for tap in [&tap, &scaled] {
            offer(tap.clone(), counts(&tap.port).copysign(ratio) * gain, 0);
        }
        // A gain costs more than a change of scale on both sides, since it can follow any noise.
        if is_scaled(&tap.port) {
            let tap = if distance(&tap.port) < MAX_GAIN.ln() { tap } else { scaled };
            offer(Tap { has_gain: true, ..tap }, ratio * gain, 3);
        }
    }
    best
}
