//! Where a rotation starts: from a vector that is folded to the angle's quadrant, or from a table.

use super::head::Turning;
use super::route::Route;
use crate::builder::{Builder, Fix, Parameter, Technique};
use crate::datapath::{Int, WordId};
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::operators::geometry::Geometry::Circular;

/// What is wanted of a rotation, besides the vector.
#[derive(Clone, Copy)]
pub(crate) struct Finish {
    /// The gain may stay.
    pub raw: bool,
    /// The results may come rounded to integers.
    pub whole: bool,
}

/// (x, y) turned by `phase` turns and multiplied by `scale`, and the gain that is left if `raw`.
pub(crate) fn rotate(
    d: &mut Builder,
    [x, y]: [Fix; 2],
    phase: Fix,
    scale: &Real,
    Finish { raw, whole }: Finish,
) -> ([Fix; 2], Option<Real>) {
    let length = d.length([x, y]).bound();
    let swaps = raw || d.parameters.iterations.is_some() || !d.uses(Technique::HalfTurnFold);
    let mut route = Route::new(d, swaps.into(), length * scale.bound() * if raw { usual_gain() } else { 1.0 });
    if raw {
        route.radius = route.radius.max(length * scale.bound() * route.gain().bound());
    }
    let fraction = d.parameters.guard() + ceil_log2(scale.to_f64());

    d.note(format!("fold the angle into -{0} to {0} degrees", if swaps { 45 } else { 90 }));
    let phase = d.resolve("phase", phase, phase.fraction.min(route.fraction).max(4));
    let blank = if swaps { fraction - x.fraction.max(y.fraction) } else { 0 };
    let [x, y] = if swaps {
        let octant = d.field("octant", phase.word, phase.fraction - 3, 3, false);
        quarter_turns(d, [x, y], octant, |octant| octant.div_ceil(2), fraction)
    } else {
        let quadrant = d.field("quadrant", phase.word, phase.fraction - 2, 2, false);
        let negate = d.decode("negate", quadrant, |quadrant| quadrant == 1 || quadrant == 2);
        [("x", x), ("y", y)].map(|(name, value)| d.widen_and_flip(name, value, fraction, negate))
    };
    let z = d.modulo("z", phase, -1 - i32::from(swaps));
    let mut v = Turning { x, y, z: d.show(z, 1.0), length, blank };
    v.head(d, &route, route.shortfall());

    // The gain goes between head and tail, while z is changed to radians.
    let by = if raw { scale.clone() } else { scale / route.gain() };
    let size = v.length * (Bound::ONE + route.stretch());
    let factors = d.factors(&by, size, pow2(-d.parameters.get(Parameter::Scaling)));
    d.worth /= scale.to_f64();
    if whole && d.uses(Technique::MergedGain) && !route.by_product && !route.tail.is_empty() {
        return (v.finish_whole(d, &route, &factors), raw.then(|| route.gain()));
    }
    [v.x, v.y] = d.scale("remove the gain", [("x", v.x), ("y", v.y)], &factors, 0);
    v.length *= by.bound() * (1.0 + factors.mismatch);
    (v.finish(d, &route, factors.mismatch), raw.then(|| route.gain()))
}

/// The gain of endless steps, rounded up to two places. It sizes a raw rotation before the steps are chosen.
fn usual_gain() -> f64 {
    (Circular.total_gain(&Vec::from_iter(1..16)).to_f64() * 100.0).ceil() / 100.0
}

/// The cosine and the sine of `phase` turns, times `amplitude`.
pub(crate) fn sincos(d: &mut Builder, phase: Fix, amplitude: &Real) -> [Fix; 2] {
    // A table stands for the first steps, and holds the gain of the rest.
    let index_bits = if d.uses(Technique::SmallestTable) { 1 } else { d.parameters.get(Parameter::Table).clamp(1, 6) };
    let route = Route::new(d, index_bits + 1, amplitude.bound());
    let fraction = d.parameters.guard();
    let length = amplitude / route.gain();
    d.worth = 1.0 / amplitude.to_f64();

    d.note("look up the nearest start");
    let phase = d.resolve("phase", phase, phase.fraction.min(route.fraction).max(index_bits + 4));
    let below = phase.fraction - 2 - index_bits;
    let index = d.field("sector", phase.word, below, index_bits as u32, false);
    let ahead = route.shortfall() * Real::tau();
    let (cos, sin) = (ahead.cos() * &length, ahead.sin() * &length);
    let starts = (0..1 << index_bits).map(|sector| {
        let middle = Real::tau() * ((f64::from(sector) + 0.5) * pow2(-2 - index_bits));
        (middle.cos() * &cos - middle.sin() * &sin, middle.sin() * &cos + middle.cos() * &sin)
    });
    let (xs, ys): (Vec<Real>, Vec<Real>) = starts.unzip();
    let start = [("start_x", xs), ("start_y", ys)].map(|(name, values)| {
        let value = d.numbers(name, index, &values, fraction);
        value.with(d.light(value.word))
    });
    let quadrant = d.field("quadrant", phase.word, phase.fraction - 2, 2, false);
    let [x, y] = quarter_turns(d, start, quadrant, |quadrant| quadrant, fraction);

    let upper = d.field("upper", phase.word, below - 1, 1, false);
    let sign = d.table("lower", upper, |upper| Int::from(upper as i32 - 1));
    let sign = if d.uses(Technique::SmallestTable) { sign } else { d.light(sign) };
    let rest = d.field("offset", phase.word, 0, below as u32 - 1, false);
    let z = phase.with(d.join("z", sign, rest));
    let mut v = Turning { x, y, z: d.show(z, 1.0), length: length.bound(), blank: 0 };
    v.head(d, &route, Real::from(0.0));
    v.finish(d, &route, Bound::ZERO)
}

/// Turns by whole quarters, by swapping and inverting.
pub(super) fn quarter_turns(
    d: &mut Builder,
    [x, y]: [Fix; 2],
    index: WordId,
    quarters: impl Fn(usize) -> usize,
    fraction: i32,
) -> [Fix; 2] {
    let swap = d.decode("swap", index, |index| quarters(index) % 2 == 1);
    [("x", y, x, 1), ("y", x, y, 0)].map(|(name, other, own, lead)| {
        let negate = d.decode(&format!("negate_{name}"), index, |index| (quarters(index) + lead) % 4 >= 2);
        let swapped = d.either(&format!("swapped_{name}"), swap, other, own);
        d.light(swapped.word);
        d.widen_and_flip(name, swapped, fraction, negate)
    })
}
