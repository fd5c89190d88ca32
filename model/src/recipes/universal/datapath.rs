//! The way of a sample through a core with six modes.
//!
//! Every mode takes the same shifts, 1, 1, 1, 2, 3, 4, 4, 5 and so on. Three steps of 1 reach a quarter turn,
//! and the repeats that the hyperbola needs do the circle and the line no harm.

use super::entry::{Entry, Shifts, Start};
use super::gain::remove_gain;
use super::mode::Mode;
use super::steps::steps;
use crate::builder::{Builder, Fix, Parameter, Technique, ends, finest, per_unit};
use crate::datapath::{Sign, WordId};
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::operators::exponential::turned_span;
use crate::operators::geometry::Geometry::Hyperbolic;
use crate::operators::geometry::{compounded, take_shifts};
use crate::operators::normaliser::denormalise;
use crate::operators::{Results, Value, units};
use crate::recipes::request::Request;
use cordic_ports::internal::PortInternals;
use std::f64::consts::E;

pub(crate) fn describe(d: &mut Builder, r: &Request) -> Results {
    let [code, x, y, z] = d.operands(r.inputs);
    let mode = Mode {
        code: code.word,
        geometry: d.field("geometry", code.word, 1, 2, false),
        vectoring: d.field("vectoring", code.word, 0, 1, false),
    };
    let ([x, y], unity) = units::common(d, [x, y], &r.inputs[1..]);
    let bits = d.size_bits(x.word).max(d.size_bits(y.word));
    let (side, weight) = (pow2(bits as i32), (finest(&r.outputs[..2]) / &unity).to_f64());
    let z_weight = (E * side * weight).max(r.outputs[2].scale());
    let spread = if d.uses(Technique::LeanGuards) { 2.0 } else { 4.0 };
    let fraction = d.parameters.guard() + ceil_log2(weight.max(spread * r.outputs[2].scale() / side));
    let z_fraction = ceil_log2(z_weight) + d.parameters.leaning(Parameter::AngleGuard);

    let entry = Entry { mode, z_unity: r.inputs[3].unity, z_weight, bits, fractions: [fraction, z_fraction] };
    let Start { words: start, invalid, origin, flipped, shifts } = entry.start(d, [x, y, z]);
    let last = d.parameters.iterations.map_or_else(|| ceil_log2(z_weight) + d.parameters.get(Parameter::Steps), |_| 0);
    let route = take_shifts([1, 1].into_iter().chain(Hyperbolic.shifts(1)), d.parameters.iterations, last);
    let ([x, y, z], [left, turned]) = steps(d, mode, start, &route, [fraction, z_fraction], side);

    // A rotation misses by what is left of z and by z's rounding. Vectoring turns noise into angle.
    let miss = side * compounded(Bound::E * left + Bound::SQRT_2 * Bound::PI * d.rules.margins.mode_angle(z.error));
    let mut z = z.worse_by(left + turned);
    let mut pair = [("x", x), ("y", y)].map(|(name, value)| d.resolve(name, value, fraction));
    // Rotation has no use for z from here on, nor vectoring for y, so they can be one word.
    let shares = d.uses(Technique::SharedWords);
    if shares {
        z = d.resolve("z", z, z.fraction - d.bits(z.word).saturating_sub(d.bits(pair[1].word)) as i32);
        pair[1].word = d.select("y", mode.vectoring, z.word, pair[1].word);
    }
    let [x, y] = remove_gain(d, mode, pair, &route, ([side, weight], miss), shares);
    if shares {
        z.word = d.field("z", y.word, 0, d.bits(z.word), true);
    }
    let [x, y] = units::for_ports(d, "scale to the port", [x, y], &unity, r.outputs);
    let x = match shifts {
        Shifts::Levels(shifts) => denormalise(d, "x", x, &shifts),
        Shifts::Count(count) => d.denormalise_by_ones(x, count),
    };
    let z = wrap(d, mode, z, flipped);
    let z = units::for_port(d, z, &1.0.into(), &r.outputs[2]);

    let rotating = mode.is(d, "rotating", &[0, 2, 4, 6]);
    let zeros = [origin, mode.vectoring, d.lazy(rotating)];
    let values = [x, y, z].into_iter().zip(zeros).zip(spans(r)).zip(r.outputs);
    let values = values.map(|(((value, zero), (least, most)), port)| Value {
        zero: Some(zero),
        ..Value::new(value, least * per_unit(port), most * per_unit(port))
    });
    Results::of(values.collect::<Vec<_>>(), invalid)
}

/// The least and the greatest true x, y and z over all modes.
fn spans(r: &Request) -> [(Real, Real); 3] {
    let [x, y, z] = [1, 2, 3].map(|index| ends(&r.inputs[index]));
    let domain = z.clone().map(|end| end.min(1.0.into()).max((-1.0).into()));
    let size = |[least, most]: &[Real; 2]| least.abs().max(most.clone());
    let radius = (size(&x) * size(&x) + size(&y) * size(&y)).sqrt();
    let widen = |(least, most): (Real, Real)| (least.min(-&radius), most.max(radius.clone()));
    let z_span = ((&z[0] - 1.0).min((-1.0).into()), &z[1] + 1.0);
    [widen(turned_span(&x, &y, &domain)), widen(turned_span(&y, &x, &domain)), z_span]
}

/// On the circle, takes back the fold and brings z within half a turn.
fn wrap(d: &mut Builder, mode: Mode, z: Fix, flipped: WordId) -> Fix {
    d.note("on the circle, bring z within half a turn");
    let z = d.add_exactly("z", z, Sign::Plus, Fix::integer(flipped));
    let (circular, wrapped) =
        (d.decode("circular", mode.geometry, |geometry| geometry == 0), d.modulo("wrapped", z, 1));
    d.lazy(circular);
    d.either("z", circular, wrapped, z)
}
