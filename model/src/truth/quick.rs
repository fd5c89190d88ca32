//! True values in `f64`, many at once, for cores whose ports leave it bits to spare.

use super::series::{atan2, cos_sin, exp, ln, pick};
use super::{Problem, is_length};
use crate::batch::vectorised;
use crate::{Base, Function, Port, Unit};
use std::f64::consts::{FRAC_PI_2, LN_2, LN_10, PI, TAU};

/// How many samples are worked on together.
pub(super) const CHUNK: usize = 256;

/// One number for each sample of a chunk.
pub(super) type Row = [f64; CHUNK];

/// The kind of a sample with a value. Kinds are floats, so that they share lanes with the values.
pub(super) const ORDINARY: f64 = 0.0;
/// The kind of a sample with no value.
pub(super) const INVALID: f64 = 1.0;
/// The kind of a vector too short for its angle to be promised.
pub(super) const SHORT: f64 = 2.0;
/// The kind of a `universal` sample whose z is an angle.
pub(super) const CIRCULAR: f64 = 3.0;

/// The true values of a chunk, in LSB, and the kind of each sample.
#[derive(Clone, Debug)]
pub(super) struct Values {
    pub outputs: [Row; 3],
    pub kinds: Row,
}

/// The scales between port integers and the whole numbers that the formulas work on.
#[derive(Clone, Debug)]
pub(super) struct Quick {
    function: Function,
    /// Bring x and y to a common unity and keep them whole, so that their sum and difference are exact.
    common: [f64; 2],
    /// That common unity, or the unity of a lone operand.
    one: f64,
    /// The unity of the last operand.
    last: f64,
    /// Counts of the last operand in a right angle.
    quarter: f64,
    /// Whether an angle can lie exactly on a pole.
    has_poles: bool,
    /// LSB of each output per unit, or per radian.
    scales: [f64; 3],
    ln_base: f64,
    /// The square of the least length whose angle is promised, at the common unity.
    least_square: f64,
    /// No value that its port can hold is further than this from the truth, in LSB.
    pub noise: f64,
}

impl Quick {
    /// `None` if the noise of `f64` could reach 1/256 LSB.
    pub fn new(problem: &Problem) -> Option<Quick> {
        let first = usize::from(problem.function == Function::Universal);
        let (x, last) = (problem.operands.get(first)?, problem.operands.last()?);
        let y = problem.operands.get(first + 1).unwrap_or(x);
        let divisor = gcd(x.unity, y.unity);
        let common = [(y.unity / divisor) as f64, (x.unity / divisor) as f64];
        let one = x.unity as f64 * common[0];
        let largest = (span(x) * common[0]).max(span(y) * common[1]);
        let gain = problem.gain.as_ref().map_or(1.0, |gain| gain.fixed(64) as f64 / 2f64.powi(64));
        let mut scales = [0.0; 3];
        for (scale, port) in scales.iter_mut().zip(&problem.outputs) {
            let per_unit = port.unity as f64 * if is_length(port) { gain } else { 1.0 };
            *scale = if port.unit == Unit::Turn { per_unit / TAU } else { per_unit };
        }
        let least = problem.min_magnitude.unwrap_or(0) as f64 * common[0];
        let quick = Quick {
            function: problem.function,
            common,
            one,
            last: last.unity as f64,
            quarter: last.unity as f64 * if last.unit == Unit::Radian { FRAC_PI_2 } else { 0.25 },
            has_poles: last.unit == Unit::Turn,
            scales,
            ln_base: problem.base.map_or(1.0, |base| match base {
                Base::Two => LN_2,
                Base::Ten => LN_10,
                _ => 1.0,
            }),
            // Past 2^53 a sum of squares is rounded, and that must not excuse a vector that is just long enough.
            least_square: least * least * (1.0 - 4.0 * f64::EPSILON),
            noise: greatest_term(problem, largest / one) / 2f64.powi(44),
        };
        let exact = [largest, one, span(last), quick.last].iter().all(|&size| size <= 2f64.powi(48));
        (exact && quick.noise <= 1.0 / 256.0 && problem.function != Function::Decimal).then_some(quick)
    }

    /// Fills in the first `count` samples.
    pub fn evaluate(&self, operands: &[Row; 4], count: usize, values: &mut Values) {
        let Quick { common: [to_x, to_y], one, last, quarter, has_poles, ln_base, least_square, .. } = *self;
        let (unit, z_unit) = (1.0 / one, 1.0 / last);
        let valid = |condition| pick(condition, ORDINARY, INVALID);
        let long = |square: f64| pick((square < least_square) & (square > 0.0), SHORT, ORDINARY);
        // Each formula takes the operands' integers, and gives real outputs and the sample's kind.
        macro_rules! each {
            (|$($operand:ident),+| $formula:expr) => {
                vectorised(
                    #[inline(always)]
                    || self.map(operands, count, values, #[inline(always)] |[$($operand),+, ..]| $formula),
                )
            };
        }
        match self.function {
            Function::Rotate | Function::Mixer => each!(|x, y, phase| {
                (rotate(x * (to_x * unit), y * (to_y * unit), cos_sin(phase, quarter)), ORDINARY)
            }),
            Function::Sincos | Function::Nco => each!(|phase| (cos_sin(phase, quarter).into(), ORDINARY)),
            Function::Vector => each!(|x, y| {
                let square = square(x * to_x, y * to_y);
                ([square.sqrt() * unit, atan2(y * to_y, x * to_x)], long(square))
            }),
            Function::Atan2 => each!(|x, y| ([atan2(y * to_y, x * to_x)], long(square(x * to_x, y * to_y)))),
            Function::Magnitude => each!(|x, y| ([square(x * to_x, y * to_y).sqrt() * unit], ORDINARY)),
            Function::HyperbolicRotate => each!(|x, y, z| (boost(x * to_x, y * to_y, z * z_unit, unit), ORDINARY)),
            Function::HyperbolicVector => each!(|x, y| {
                let (x, y) = (x * to_x, y * to_y);
                (unboost(x, y, unit), pick(x > y.abs(), long((x + y) * (x - y)), INVALID))
            }),
            Function::Tan => each!(|phase| {
                let (cos, sin) = cos_sin(phase, quarter);
                ([sin / cos], valid((cos != 0.0) | !has_poles))
            }),
            Function::Atan => each!(|x| ([atan2(x, one)], ORDINARY)),
            Function::Asin => each!(|x| ([atan2(x, ((one - x) * (one + x)).abs().sqrt())], valid(x.abs() <= one))),
            Function::Acos => each!(|x| ([atan2(((one - x) * (one + x)).abs().sqrt(), x)], valid(x.abs() <= one))),
            Function::Sinhcosh => each!(|x| (boost(1.0, 0.0, x * unit, 1.0), ORDINARY)),
            Function::Tanh => each!(|x| ([1.0 - 2.0 / (exp(x * (2.0 * unit)) + 1.0)], ORDINARY)),
            Function::Atanh => each!(|x| ([unboost(one, x, unit)[1]], valid(x.abs() < one))),
            Function::Exp => each!(|x| ([exp(x * (unit * ln_base))], ORDINARY)),
            Function::Log => each!(|x| ([ln(x * unit) * (1.0 / ln_base)], valid(x > 0.0))),
            Function::Sqrt => each!(|x| ([(x * unit).abs().sqrt()], valid(x >= 0.0))),
            Function::Multiply => each!(|x, y| ([x * y * (to_x * to_y * unit * unit)], ORDINARY)),
            Function::Divide => each!(|x, y| ([(x * to_x) / (y * to_y)], valid(y != 0.0))),
            Function::Universal => each!(|mode, x, y, z| self.universal(mode, x * to_x, y * to_y, z)),
            _ => values.kinds.fill(INVALID),
        }
    }

    #[inline(always)]
    fn map<const N: usize>(
        &self,
        [a, b, c, d]: &[Row; 4],
        count: usize,
        values: &mut Values,
        formula: impl Fn([f64; 4]) -> ([f64; N], f64),
    ) {
        let scales = self.scales;
        for i in 0..count.min(CHUNK) {
            let (reals, kind) = formula([a[i], b[i], c[i], d[i]]);
            for output in 0..N {
                values.outputs[output][i] = reals[output] * scales[output];
            }
            values.kinds[i] = kind;
        }
    }

    /// Works out all six modes and keeps one, since neighbouring lanes differ.
    #[inline(always)]
    fn universal(&self, mode: f64, x: f64, y: f64, z_counts: f64) -> ([f64; 3], f64) {
        let (unit, z) = (1.0 / self.one, z_counts * (1.0 / self.last));
        let (real_x, real_y) = (x * unit, y * unit);
        let [turned_x, turned_y] = rotate(real_x, real_y, cos_sin(z_counts, 0.5 * self.last));
        let ([boosted_x, boosted_y], [interval, rapidity]) = (boost(x, y, z, unit), unboost(x, y, unit));
        let rotates = pick(z_counts.abs() <= self.last, ORDINARY, INVALID);
        let within = |slope: f64| pick((x > 0.0) & (y.abs() <= slope * x), ORDINARY, INVALID);
        let by_mode = |[a, b, c, d, e, f]: [f64; 6]| {
            let (circular, linear, hyperbolic) =
                (pick(mode < 1.0, a, b), pick(mode < 3.0, c, d), pick(mode < 5.0, e, f));
            pick(mode < 2.0, circular, pick(mode < 4.0, linear, hyperbolic))
        };
        let outputs = [
            by_mode([turned_x, square(x, y).sqrt() * unit, real_x, real_x, boosted_x, interval]),
            by_mode([turned_y, 0.0, real_y + real_x * z, 0.0, boosted_y, 0.0]),
            by_mode([0.0, z + atan2(y, x) * (1.0 / PI), 0.0, z + y / x, 0.0, z + rapidity]),
        ];
        (outputs, pick(mode < 6.0, by_mode([ORDINARY, CIRCULAR, rotates, within(1.0), rotates, within(0.75)]), INVALID))
    }
}

/// The size, in LSB, of the largest term whose rounding reaches a result. `reach` is the greatest x or y.
fn greatest_term(problem: &Problem, reach: f64) -> f64 {
    let last = &problem.operands[problem.operands.len() - 1];
    let last_reach = span(last) / last.unity as f64;
    // Radians do not reduce exactly, so a large angle loses digits.
    let radians = if last.unit == Unit::Radian { 1.0 + last_reach / 8.0 } else { 1.0 };
    let term = |port: &Port| {
        let (unity, range) = (port.unity as f64, span(port));
        let inner = match problem.function {
            Function::Rotate | Function::Mixer | Function::Sincos => reach_of(problem, reach) * unity * radians,
            Function::HyperbolicRotate => reach * unity,
            Function::Universal => reach.max(last_reach) * unity,
            Function::Tan if last.unit == Unit::Radian => (unity + range * range / unity) * radians,
            _ => 0.0,
        };
        inner.max(unity).max(range)
    };
    problem.outputs.iter().map(term).fold(0.0, f64::max)
}

/// The greatest x or y of the vector that a function turns.
fn reach_of(problem: &Problem, reach: f64) -> f64 {
    if problem.function == Function::Sincos { 1.0 } else { reach }
}

fn span(port: &Port) -> f64 {
    port.max().max(-port.min()) as f64
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a.max(1) } else { gcd(b, a % b) }
}

#[inline(always)]
fn square(x: f64, y: f64) -> f64 {
    x * x + y * y
}

#[inline(always)]
fn rotate(x: f64, y: f64, (cos, sin): (f64, f64)) -> [f64; 2] {
    [x * cos - y * sin, y * cos + x * sin]
}

#[inline(always)]
fn boost(x: f64, y: f64, z: f64, unit: f64) -> [f64; 2] {
    let stretch = exp(z);
    let (sum, difference) = ((x + y) * stretch, (x - y) / stretch);
    [(sum + difference) * (0.5 * unit), (sum - difference) * (0.5 * unit)]
}

#[inline(always)]
fn unboost(x: f64, y: f64, unit: f64) -> [f64; 2] {
    [((x + y) * (x - y)).abs().sqrt() * unit, 0.5 * ln((x + y) / (x - y))]
}
