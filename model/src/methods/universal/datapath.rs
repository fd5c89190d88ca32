//! The way of a sample through a core with six modes.
//!
//! Every mode takes the same shifts, 1, 1, 1, 2, 3, 4, 4, 5 and so on. Three steps of 1 reach a quarter turn,
//! and the repeats that the hyperbola needs do the circle and the line no harm.

use super::entry::{Entry, Shifts, Start};
use super::gain::remove_gain;
use super::mode::Mode;
use super::steps::steps;
use crate::bounds::{Bound, Fix, Knob, Real, Results, Sketch, Value, ceil_log2, ends, finest, pow2};
use crate::methods::exponential::turned_span;
use crate::methods::geometry::{Geometry::Hyperbolic, compounded, take_shifts};
use crate::methods::normaliser::denormalise;
use crate::methods::request::Request;
use crate::methods::units;
use crate::program::{Sign, WordId};
use std::f64::consts::E;

pub(crate) fn describe(s: &mut Sketch, r: &Request) -> Results {
    let [code, x, y, z] = s.operands(&r.inputs);
    let mode = Mode {
        code: code.word,
        geometry: s.field("geometry", code.word, 1, 2, false),
        vectoring: s.field("vectoring", code.word, 0, 1, false),
    };
    let ([x, y], unity) = units::common(s, [x, y], &r.inputs[1..]);
    let bits = s.size_bits(x.word).max(s.size_bits(y.word));
    let (side, weight) = (pow2(bits as i32), (finest(&r.outputs[..2]) / &unity).to_f64());
    let z_weight = (E * side * weight).max(r.outputs[2].unity as f64);
    let spread = if s.prices.is_open() { 2.0 } else { 4.0 };
    let fraction = s.knobs.guard() + ceil_log2(weight.max(spread * r.outputs[2].unity as f64 / side));
    let z_fraction = ceil_log2(z_weight) + s.knobs.leaning(Knob::AngleGuard);

    let entry = Entry { mode, z_unity: r.inputs[3].unity, z_weight, bits, fractions: [fraction, z_fraction] };
    let Start { words: start, invalid, origin, flipped, shifts } = entry.start(s, [x, y, z]);
    let last = s.knobs.iterations.map_or_else(|| ceil_log2(z_weight) + s.knobs.get(Knob::Steps), |_| 0);
    let route = take_shifts([1, 1].into_iter().chain(Hyperbolic.shifts(1)), s.knobs.iterations, last);
    let ([x, y, z], [left, turned]) = steps(s, mode, start, &route, [fraction, z_fraction], side);

    // A rotation misses by what is left of z and by z's rounding. Vectoring turns noise into angle.
    let counted = if s.prices.is_open() { 1.0 } else { 2.0 };
    let miss = side * compounded(Bound::E * left + counted * Bound::SQRT_2 * Bound::PI * z.error);
    let mut z = z.worse_by(left + turned);
    let mut pair = [("x", x), ("y", y)].map(|(name, value)| s.resolve(name, value, fraction));
    // Rotation has no use for z from here on, nor vectoring for y, so in a pipeline they can share their registers.
    let shares = s.prices.is_open() && s.prices.free_shifts;
    if shares {
        z = s.resolve("z", z, z.fraction - s.bits(z.word).saturating_sub(s.bits(pair[1].word)) as i32);
        pair[1].word = s.select("y", mode.vectoring, z.word, pair[1].word);
    }
    let [x, y] = remove_gain(s, mode, pair, &route, ([side, weight], miss), shares);
    if shares {
        z.word = s.field("z", y.word, 0, s.bits(z.word), true);
    }
    let [x, y] = units::for_ports(s, "scale to the port", [x, y], &unity, r.outputs);
    let x = match shifts {
        Shifts::Levels(shifts) => denormalise(s, "x", x, &shifts),
        Shifts::Count(count) => s.denormalise_by_ones(x, count),
    };
    let z = wrap(s, mode, z, flipped);
    let z = units::for_port(s, z, &1.0.into(), &r.outputs[2]);

    let rotating = mode.is(s, "rotating", &[0, 2, 4, 6]);
    let zeros = [origin, mode.vectoring, s.lazy(rotating)];
    let values = [x, y, z].into_iter().zip(zeros).zip(spans(r)).zip(r.outputs);
    let values = values.map(|(((value, zero), (least, most)), port)| Value {
        zero: Some(zero),
        ..Value::new(value, least * port.unity, most * port.unity)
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
fn wrap(s: &mut Sketch, mode: Mode, z: Fix, flipped: WordId) -> Fix {
    s.note("on the circle, bring z within half a turn");
    let z = s.add_exactly("z", z, Sign::Plus, Fix::integer(flipped));
    let (circular, wrapped) =
        (s.decode("circular", mode.geometry, |geometry| geometry == 0), s.modulo("wrapped", z, 1));
    s.lazy(circular);
    s.either("z", circular, wrapped, z)
}
