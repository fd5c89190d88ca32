//! From the ports to the steps that all modes share, and back.
//!
//! Every mode takes the same shifts, 1, 1, 1, 2, 3, 4, 4, 5 and so on. Three steps of 1 reach a quarter turn,
//! and the repeats that the hyperbola needs do the circle and the line no harm.

use super::gain::remove_gain;
use super::mode::Mode;
use super::steps::{drift, steps};
use crate::bounds::{Bound, Fix, Knob, Real, Results, Sketch, Value, ceil_log2, ends, finest, pow2};
use crate::methods::exponential::turned_span;
use crate::methods::geometry::{Geometry::Hyperbolic, compounded, take_shifts};
use crate::methods::normaliser::{denormalise, distances, normalise};
use crate::methods::request::Request;
use crate::methods::units;
use crate::program::{Int, Sign, WordId};
use std::f64::consts::{E, PI};

pub(crate) fn describe(s: &mut Sketch, r: &Request) -> Results {
    let [code, x, y, z] = s.operands(&r.inputs);
    let mode = Mode {
        code: code.word,
        geometry: s.field("geometry", code.word, 1, 2, false),
        vectoring: s.field("vectoring", code.word, 0, 1, false),
    };
    let ([x, y], unity) = units::common(s, [x, y], &r.inputs[1..]);
    let invalid = outside_domain(s, mode, [x, y, z], r.inputs[3].unity);
    let bits = s.size_bits(x.word).max(s.size_bits(y.word));
    let (side, weight) = (pow2(bits as i32), (finest(&r.outputs[..2]) / &unity).to_f64());
    let z_weight = (E * side * weight).max(r.outputs[2].unity as f64);
    let z = units::convert(s, "count z in ones", z, &(Real::from(1.0) / r.inputs[3].unity), PI * z_weight);

    s.note("give the vector (0, 0) the angle of (1, 0)");
    let both = s.join("both", x.word, y.word);
    let (empty, one) = (s.is_zero("empty", both), s.constant(1));
    let origin = s.logic("origin", [empty, mode.vectoring], |[empty, vectoring]| empty && vectoring);
    let mut words = [("x", s.select("x", origin, one, x.word)), ("y", y.word)];
    let shifts = normalise(s, &mut words, bits, &distances(1, bits as i32 - 1), Some(mode.vectoring));

    let fraction = s.knobs.guard() + ceil_log2(weight.max(4.0 * r.outputs[2].unity as f64 / side));
    let z = s.resolve("z", z, z.fraction.max(2));
    let (start, flipped) = fold(s, mode, [Fix::integer(words[0].1), Fix::integer(words[1].1), z], fraction);
    let last = s.knobs.iterations.map_or_else(|| ceil_log2(z_weight) + s.knobs.get(Knob::Steps), |_| 0);
    let route = take_shifts([1, 1].into_iter().chain(Hyperbolic.shifts(1)), s.knobs.iterations, last);
    let z_fraction = ceil_log2(z_weight) + s.knobs.leaning(Knob::AngleGuard);
    let ([x, y, z], left) = steps(s, mode, start, &route, [fraction, z_fraction], side);

    // A rotation misses by what is left of z and by z's rounding. Vectoring turns noise into angle.
    let miss = side * compounded(Bound::E * left + 2.0 * Bound::SQRT_2 * Bound::PI * z.error);
    let z = z.worse_by(left + drift(x.error, side));
    let pair = [("x", x), ("y", y)].map(|(name, value)| s.resolve(name, value, fraction));
    let [x, y] = remove_gain(s, mode, pair, &route, side, weight).map(|value| value.worse_by(miss));
    let [x, y] = units::for_ports(s, "scale to the port", [x, y], &unity, r.outputs);
    let x = denormalise(s, "x", x, &shifts);
    let z = wrap(s, mode, z, flipped);
    let z = units::for_port(s, z, &1.0.into(), &r.outputs[2]);

    let zeros = [origin, mode.vectoring, mode.is(s, "rotating", &[0, 2, 4, 6])];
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

fn outside_domain(s: &mut Sketch, mode: Mode, [x, y, z]: [Fix; 3], z_unity: u128) -> Option<WordId> {
    s.note("look for an input outside the mode's domain");
    let one = s.number(z_unity, 0);
    let past = [("z_margin_below", Sign::Plus), ("z_margin_above", Sign::Minus)].map(|(name, sign)| {
        let margin = s.add_exactly(name, one, sign, z);
        s.negative("z_outside", margin.word)
    });
    let negative = s.negative("y_negative", y.word);
    let linear = s.add_exactly("linear_margin", x, Sign::PlusIf(negative), y);
    // 3x − 4|y| = 4(x − |y|) − x.
    let hyperbolic = s.add_exactly("hyperbolic_margin", linear.scaled(2), Sign::Minus, x);
    let cases = [
        (s.any("z_outside", past), &[2, 4][..]),
        (Some(s.negative("steep", linear.word)), &[3]),
        (Some(s.negative("too_steep", hyperbolic.word)), &[5]),
        (Some(s.is_zero("x_zero", x.word)), &[3, 5]),
    ];
    let mut faults = vec![];
    for (fault, codes) in cases.into_iter().filter_map(|(fault, codes)| Some((fault?, codes))) {
        let index = s.join("case", mode.code, fault);
        faults.push(s.table("fault", index, |index| {
            Int::from(index >> 1 >= Mode::COUNT || index & 1 == 1 && codes.contains(&(index >> 1)))
        }));
    }
    s.any("invalid", faults)
}

/// On the circle, turns by half a turn if that brings the angle within a quarter. Says whether it did.
fn fold(s: &mut Sketch, mode: Mode, [x, y, z]: [Fix; 3], fraction: i32) -> ([Fix; 3], WordId) {
    s.note("on the circle, fold into the right half plane");
    let (quadrant, left) = (s.field("quadrant", z.word, z.fraction - 1, 2, false), s.negative("left", x.word));
    let far = s.decode("far", quadrant, |quadrant| quadrant == 1 || quadrant == 2);
    let (rotating, vectoring) = (mode.is(s, "circular_rotate", &[0]), mode.is(s, "circular_vector", &[1]));
    let flip = s.logic("flip", [rotating, far, vectoring, left], |[a, b, c, d]| a && b || c && d);
    let [x, y] = [("x", x), ("y", y)].map(|(name, value)| {
        if !s.prices.reused_adders {
            // An exact negation keeps the words short, until the shifts of the first steps have filled them.
            let value = s.resolve(name, value, fraction.min(0));
            return s.negate_if(name, value, flip);
        }
        let wide = s.resolve(&format!("wide_{name}"), value, fraction);
        s.flip_if(name, wide, flip)
    });
    let near = s.modulo("near", z, 0);
    let z = s.either("z", rotating, near, z);
    ([x, y, s.show(z, 1.0)], flip)
}

/// On the circle, takes back the fold and brings z within half a turn.
fn wrap(s: &mut Sketch, mode: Mode, z: Fix, flipped: WordId) -> Fix {
    s.note("on the circle, bring z within half a turn");
    let z = s.add_exactly("z", z, Sign::Plus, Fix::integer(flipped));
    let (circular, wrapped) =
        (s.decode("circular", mode.geometry, |geometry| geometry == 0), s.modulo("wrapped", z, 1));
    s.either("z", circular, wrapped, z)
}
