//! Hyperbolic rotation by two products: with p and q half the sum and half the difference, x ± y is p·e^z ± q·e^−z.

use super::request::Request;
use crate::builder::{Blocks, Builder, Parameter, ends, finest, worth};
use crate::intervals::{Clip, Curve, Real, ceil_log2, pow2};
use crate::operators::piecewise::{self, Argument, DEGREES, Job, Track};
use crate::operators::sides::sum_and_difference;
use crate::operators::{Results, units};
use cordic_ports::internal::PortInternals;

/// Past this size of z, most results saturate, and CORDIC's early clamp saves more than a polynomial can.
const LARGEST: f64 = 8.0;

pub(super) fn rotate(d: &mut Builder, r: &Request) -> Option<Results> {
    let [x, y, z] = d.operands(r.inputs);
    let [least, most] = ends(&r.inputs[2]).map(|end| end.bound());
    if r.outputs[0].scale() != r.outputs[1].scale() || most.max(-least).high > LARGEST {
        return None;
    }
    let ([x, y], unity) = units::common(d, [x, y], r.inputs);
    // |p| + |q| is the larger of |x| and |y|, so the errors of both powers together cost a quarter of an LSB.
    let side = d.size(x).max(d.size(y));
    let fraction = ceil_log2(side.estimate) + 2;
    let scale = (finest(r.outputs) / &unity * pow2(fraction)).bound();
    let track = |(name, sign, largest): (&str, f64, _)| Track {
        name: name.into(),
        curve: (Curve::variable() * (Real::from(sign) / r.inputs[2].unity)).exp() * scale,
        span: (0.0, (scale * largest).high),
        clip: Clip::NONE,
        worth: 1.0 / scale.estimate,
    };
    let tracks = [("rising", 1.0, most.exp()), ("falling", -1.0, (-least).exp())].map(track).into();
    let (argument, spare) = (Argument::new(d.range(z.word), false, -i128::MAX..=i128::MAX)?, d.spare_blocks());
    let blocks = Blocks { multipliers: spare.multipliers.saturating_sub(2), ..spare };
    let powers = piecewise::follow(d, z.word, &Job { argument, tracks, limit: 1.0, degrees: DEGREES, blocks })?.values;

    d.note("multiply half the sum and half the difference by the powers");
    let halves = sum_and_difference(d, x.scaled(-1), y.scaled(-1));
    let slip = side * powers[0].error.max(powers[1].error) * pow2(-fraction);
    let [rising, falling] = [("rising_half", 0, 0.5), ("falling_half", 1, 0.0)].map(|(name, at, start)| {
        let (start, power) = (d.number(start, 1), powers[at].exact().scaled(-fraction));
        d.add_product(name, Some(start), [power, halves[at]], |d| {
            d.parameters.guard().max(d.parameters.get(Parameter::Scaling))
        })
    });
    d.note("form the sum and the difference");
    let [rising, falling] = [rising, falling].map(|half| d.resolve("turned_half", half, half.fraction.min(8)));
    let values = sum_and_difference(d, rising, falling).into_iter().zip(r.outputs).map(|(value, port)| {
        let whole = d.cut_after_half(&port.name, value.worse_by(slip));
        d.show(whole, worth(port))
    });
    Some(r.results(values.collect(), None))
}
