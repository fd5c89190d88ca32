//! Cores made from a folded cosine and sine: those of any angle, and a rotation by four products with them.

use super::request::Request;
use crate::builder::{Blocks, Builder, Fix, Parameter, finest, per_turn};
use crate::datapath::WordId;
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::operators::cos_sin::{Folded, Source, Wanted};
use crate::operators::sign::signed;
use crate::operators::{Results, units};
use cordic_ports::internal::PortInternals;
use std::f64::consts::TAU;

/// The size of the cosine and of the sine of the last operand, each with the condition that it is negative.
fn sizes(
    d: &mut Builder,
    r: &Request,
    angle: Fix,
    source: Source,
    wanted: (&Real, f64, Blocks),
) -> Option<[(Fix, WordId); 2]> {
    let (amplitude, limit, blocks) = wanted;
    let (per_turn, bits) = (per_turn(&r.inputs[r.inputs.len() - 1]), ceil_log2(amplitude.to_f64() * TAU / limit));
    let [phase] = d.times("count the angle in turns", [("z", angle)], &(Real::from(1.0) / per_turn), |_| {
        (pow2(-bits - 4), bits + 7)
    });
    let phase = d.resolve("phase", phase, phase.fraction.clamp(4, (bits + 5).max(4)));
    let slip = Bound::TAU * amplitude.bound() * phase.error;
    let wanted = Wanted {
        phase: phase.exact(),
        amplitude: amplitude.clone(),
        limit: limit - slip.high,
        blocks,
        at_any_area: r.at_any_area(),
    };
    let Folded { pair: [cos, sin], mirrored } = source(d, &wanted)?;

    d.note("move to the angle's quadrant");
    let octant = d.field("octant", phase.word, phase.fraction - 3, 3, false);
    let swap = d.decode("swap", octant, |octant| (octant + usize::from(mirrored)) / 2 % 2 == 1);
    Some([("cos", sin, cos, 2), ("sin", cos, sin, 0)].map(|(name, other, own, lead)| {
        let negative = d.decode(&format!("{name}_negative"), octant, |octant| (octant + lead) % 8 >= 4);
        (d.either(&format!("{name}_size"), swap, other, own).worse_by(slip), negative)
    }))
}

pub(crate) fn sincos(d: &mut Builder, r: &Request, source: Source) -> Option<Results> {
    let ([angle], amplitude) = (d.operands(r.inputs), finest(r.outputs));
    if r.outputs[0].scale() != r.outputs[1].scale() {
        return None;
    }
    let sizes = sizes(d, r, angle, source, (&amplitude, r.limit(), d.spare_blocks()))?;
    let values = sizes.into_iter().zip(r.outputs).map(|((size, negative), port)| {
        let most = (port.unity.div_ceil(port.divisor()) as i128 <= port.max() + 1).then_some(port.max());
        let value = signed(d, &port.name, size, negative, most);
        d.show(value, 1.0 / port.scale())
    });
    Some(r.results(values.collect(), None))
}

pub(crate) fn rotate(d: &mut Builder, r: &Request, source: Source) -> Option<Results> {
    let [x, y, angle] = d.operands(r.inputs);
    let ([x, y], unity) = units::common(d, [x, y], r.inputs);
    if r.outputs[0].scale() != r.outputs[1].scale() || !(d.spare_blocks().multipliers > 0 || r.at_any_area()) {
        return None;
    }
    // A count of the cosine and sine is worth at most a sixteenth of an LSB.
    let fraction = ceil_log2((d.size(x) + d.size(y)).estimate) + 4;
    let amplitude = finest(r.outputs) / unity * pow2(fraction);
    let spare = d.spare_blocks();
    let [wide, narrow] = d.multiplier();
    let each = (amplitude.bound().bits() as u32).div_ceil(wide - 1)
        * d.size_bits(x.word).max(d.size_bits(y.word)).div_ceil(narrow - 1);
    let blocks = Blocks { multipliers: spare.multipliers.saturating_sub(4 * each), ..spare };
    let [cos, sin] = sizes(d, r, angle, source, (&amplitude, 4.0, blocks))?;
    // The adder after a multiplier only adds, so minus the sine is a word of its own.
    let minus_sin = (sin.0, d.decode("sin_positive", sin.1, |negative| negative == 0));
    let [cos, sin, minus_sin] =
        [("cos", cos), ("sin", sin), ("minus_sin", minus_sin)].map(|(name, (size, negative))| {
            let value = d.flip_if(name, size, negative);
            d.show(value, 1.0 / amplitude.to_f64()).scaled(-fraction)
        });

    d.note("multiply the vector by the cosine and the sine");
    let length = (d.length([x, y]) * &amplitude * pow2(-fraction)).bound();
    let values = [("x", [cos, minus_sin]), ("y", [sin, cos])].map(|(name, factors)| {
        let half = d.number(0.5, 1);
        let sum = factors.into_iter().zip([x, y]).fold(half, |sum, (factor, value)| {
            d.add_product(name, Some(sum), [factor, value], |d| d.parameters.get(Parameter::Scaling) + 3)
        });
        let whole = d.cut_after_half(name, sum);
        d.at_most(whole, length + whole.error);
        d.show(whole, 1.0 / r.outputs[0].scale())
    });
    Some(r.results(values.into(), None))
}
