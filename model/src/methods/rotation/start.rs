//! Where a rotation starts: from a vector that is folded to the angle's quadrant, or from a table.

use super::head::Turning;
use super::route::Route;
use crate::bounds::{Bound, Fix, Knob, Real, Sketch, ceil_log2, pow2};
use crate::methods::geometry::Geometry::Circular;
use crate::program::{Int, WordId};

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
    s: &mut Sketch,
    [x, y]: [Fix; 2],
    phase: Fix,
    scale: &Real,
    Finish { raw, whole }: Finish,
) -> ([Fix; 2], Option<Real>) {
    let length = s.length([x, y]).bound();
    // Where adders are reused, one more step costs less than the multiplexers that would swap x and y.
    let swaps = raw || s.knobs.iterations.is_some() || s.prices.free_shifts || !s.prices.is_open();
    let mut route = Route::new(s, swaps.into(), length * scale.bound() * if raw { usual_gain() } else { 1.0 });
    if raw {
        route.radius = route.radius.max(length * scale.bound() * route.gain().bound());
    }
    let fraction = s.knobs.guard() + ceil_log2(scale.to_f64());

    s.note(format!("fold the angle into -{0} to {0} degrees", if swaps { 45 } else { 90 }));
    let phase = s.resolve("phase", phase, phase.fraction.min(route.fraction).max(4));
    let blank = if swaps && s.prices.is_open() { fraction - x.fraction.max(y.fraction) } else { 0 };
    let [x, y] = if swaps {
        let octant = s.field("octant", phase.word, phase.fraction - 3, 3, false);
        quarter_turns(s, [x, y], octant, |octant| octant.div_ceil(2), fraction)
    } else {
        let quadrant = s.field("quadrant", phase.word, phase.fraction - 2, 2, false);
        let negate = s.decode("negate", quadrant, |quadrant| quadrant == 1 || quadrant == 2);
        [("x", x), ("y", y)].map(|(name, value)| s.widen_and_flip(name, value, fraction, negate))
    };
    let z = s.modulo("z", phase, -1 - i32::from(swaps));
    let mut v = Turning { x, y, z: s.show(z, 1.0), length, blank };
    v.head(s, &route, route.shortfall());

    // The gain goes between head and tail, while z is changed to radians.
    let by = if raw { scale.clone() } else { scale / route.gain() };
    let size = v.length * (Bound::ONE + route.stretch());
    let factors = s.factors(&by, size, pow2(-s.knobs.get(Knob::Scaling)));
    s.worth /= scale.to_f64();
    if whole && s.prices.is_open() && !route.by_product && !route.tail.is_empty() {
        return (v.finish_whole(s, &route, &factors), raw.then(|| route.gain()));
    }
    [v.x, v.y] = s.scale("remove the gain", [("x", v.x), ("y", v.y)], &factors, 0);
    v.length *= by.bound() * (1.0 + factors.mismatch);
    (v.finish(s, &route, factors.mismatch), raw.then(|| route.gain()))
}

/// The gain of endless steps, rounded up to two places. It sizes a raw rotation before the steps are chosen.
fn usual_gain() -> f64 {
    (Circular.total_gain(&Vec::from_iter(1..16)).to_f64() * 100.0).ceil() / 100.0
}

/// The cosine and the sine of `phase` turns, times `amplitude`.
pub(crate) fn sincos(s: &mut Sketch, phase: Fix, amplitude: &Real) -> [Fix; 2] {
    // A table stands for the first steps, and holds the gain of the rest.
    let index_bits = if s.prices.dear_loads { 1 } else { s.knobs.get(Knob::Table).clamp(1, 6) };
    let route = Route::new(s, index_bits + 1, amplitude.bound());
    let fraction = s.knobs.guard();
    let length = amplitude / route.gain();
    s.worth = 1.0 / amplitude.to_f64();

    s.note("look up the nearest start");
    let phase = s.resolve("phase", phase, phase.fraction.min(route.fraction).max(index_bits + 4));
    let below = phase.fraction - 2 - index_bits;
    let index = s.field("sector", phase.word, below, index_bits as u32, false);
    let ahead = route.shortfall() * Real::tau();
    let (cos, sin) = (ahead.cos() * &length, ahead.sin() * &length);
    let starts = (0..1 << index_bits).map(|sector| {
        let middle = Real::tau() * ((f64::from(sector) + 0.5) * pow2(-2 - index_bits));
        (middle.cos() * &cos - middle.sin() * &sin, middle.sin() * &cos + middle.cos() * &sin)
    });
    let (xs, ys): (Vec<Real>, Vec<Real>) = starts.unzip();
    let start = [("start_x", xs), ("start_y", ys)].map(|(name, values)| {
        let value = s.numbers(name, index, &values, fraction);
        value.with(s.light(value.word))
    });
    let quadrant = s.field("quadrant", phase.word, phase.fraction - 2, 2, false);
    let [x, y] = quarter_turns(s, start, quadrant, |quadrant| quadrant, fraction);

    let upper = s.field("upper", phase.word, below - 1, 1, false);
    let sign = s.table("lower", upper, |upper| Int::from(upper as i32 - 1));
    let sign = if s.prices.dear_loads { sign } else { s.light(sign) };
    let rest = s.field("offset", phase.word, 0, below as u32 - 1, false);
    let z = phase.with(s.join("z", sign, rest));
    let mut v = Turning { x, y, z: s.show(z, 1.0), length: length.bound(), blank: 0 };
    v.head(s, &route, Real::from(0.0));
    v.finish(s, &route, Bound::ZERO)
}

/// Turns by whole quarters, by swapping and inverting.
fn quarter_turns(
    s: &mut Sketch,
    [x, y]: [Fix; 2],
    index: WordId,
    quarters: fn(usize) -> usize,
    fraction: i32,
) -> [Fix; 2] {
    let swap = s.decode("swap", index, |index| quarters(index) % 2 == 1);
    [("x", y, x, 1), ("y", x, y, 0)].map(|(name, other, own, lead)| {
        let negate = s.decode(&format!("negate_{name}"), index, |index| (quarters(index) + lead) % 4 >= 2);
        let swapped = s.either(&format!("swapped_{name}"), swap, other, own);
        s.light(swapped.word);
        s.widen_and_flip(name, swapped, fraction, negate)
    })
}
