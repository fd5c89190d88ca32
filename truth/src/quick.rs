//! True values in floats, many at once.

use crate::numbers::{Big, Real};
use crate::problem::{Problem, is_length, span};
use crate::scales::{Floating, Scales};
use cordic_ports::Unit;
use cordic_ports::internal::vectorised;

/// How many samples are worked on together.
pub(crate) const CHUNK: usize = 256;

/// One number for each sample of a chunk.
pub(crate) type Row<R = f64> = [R; CHUNK];

/// The true values of a chunk, in LSB, and the kind of each sample.
#[derive(Clone, Debug)]
pub(crate) struct Values<R> {
    pub outputs: [Row<R>; 4],
    pub kinds: Row,
}

impl<R: Real> Default for Values<R> {
    fn default() -> Values<R> {
        Values { outputs: [[R::ZERO; CHUNK]; 4], kinds: [0.0; CHUNK] }
    }
}

/// A function's quick formula, as a loop over the first samples of a chunk.
pub(crate) type Loop<R> = fn(&Quick<R>, &[Row<R>; 4], usize, &mut Values<R>);

/// A quick formula on the ports of one core.
#[derive(Clone, Debug)]
pub(crate) struct Quick<R> {
    formula: Loop<R>,
    scales: Scales<R>,
    /// LSB of each output per unit, or per radian.
    per_unit: [R; 3],
    /// No value that its port can hold is further than this from the truth, in LSB.
    pub noise: f64,
}

impl<R: Real> Quick<R> {
    /// `None` if `R` has too few bits, or a scale is a fraction, or results are exact. `term` is the function's own largest term, in LSB.
    pub fn new(problem: &Problem, gain: Option<&Big>, formula: Loop<R>, term: f64) -> Option<Quick<R>> {
        let mut ports = problem.operands.iter().chain(&problem.outputs);
        (problem.exact.is_none() && ports.all(|port| port.unity_divisor.is_none())).then_some(())?;
        let mut per_unit = [R::ZERO; 3];
        for (scale, port) in per_unit.iter_mut().zip(&problem.outputs) {
            let unity = R::whole(port.unity as i128) * gain.filter(|_| is_length(port)).map_or(R::ONE, nearest);
            *scale = if port.unit == Unit::Turn { unity / (R::PI * 2.0) } else { unity };
        }
        // A gain multiplies the terms too, and the bits to spare allow for one of up to 2.
        let term = term * gain.map_or(1.0, |gain| (nearest::<f64>(gain).abs() / 2.0).max(1.0));
        let largest = problem.outputs.iter().map(|port| span(port).max(port.unity as f64)).fold(term, f64::max);
        let noise = largest / 2f64.powi(R::GOOD_BITS);
        (noise <= R::MOST_NOISE).then_some(Quick { formula, scales: Scales::new(problem)?, per_unit, noise })
    }

    /// Fills in the first `count` samples.
    pub fn evaluate(&self, operands: &[Row<R>; 4], count: usize, values: &mut Values<R>) {
        (self.formula)(self, operands, count, values);
    }

    /// The [`Loop`] of a function.
    pub fn each<const OUTPUTS: usize, F: Floating<OUTPUTS>>(
        &self,
        operands: &[Row<R>; 4],
        count: usize,
        values: &mut Values<R>,
    ) {
        vectorised(
            #[inline(always)]
            || self.fill::<OUTPUTS, F>(operands, count, values),
        );
    }

    #[inline(always)]
    fn fill<const OUTPUTS: usize, F: Floating<OUTPUTS>>(
        &self,
        operands: &[Row<R>; 4],
        count: usize,
        values: &mut Values<R>,
    ) {
        let (scales, per_unit) = (self.scales, self.per_unit);
        #[allow(clippy::needless_range_loop, reason = "the index goes across several arrays")]
        for i in 0..count.min(CHUNK) {
            let (reals, kind) = F::at(std::array::from_fn(|operand| operands[operand][i]), &scales);
            for output in 0..OUTPUTS {
                values.outputs[output][i] = reals[output] * per_unit[output];
            }
            values.kinds[i] = kind;
        }
    }
}

/// The nearest to a number under 2^60 in size, to 126 binary places at most.
fn nearest<R: Real>(value: &Big) -> R {
    let top = value.fixed(64);
    let rest = (value * &Big::of(1 << 64) - &Big::of(top)).fixed(62);
    R::whole(top) * 2f64.powi(-64) + R::whole(rest) * 2f64.powi(-126)
}
