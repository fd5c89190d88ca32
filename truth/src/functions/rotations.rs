//! Circular and hyperbolic rotations, and hyperbolic vectoring.

use crate::numbers::{Big, Real};

pub(super) fn circular(x: &Big, y: &Big, angle: &Big) -> [Big; 2] {
    let (cos, sin) = (angle.cos(), angle.sin());
    [x * &cos - &(y * &sin), y * &cos + &(x * &sin)]
}

#[inline(always)]
pub(super) fn quick_circular<R: Real>(x: R, y: R, [cos, sin]: [R; 2]) -> [R; 2] {
    [x * cos - y * sin, y * cos + x * sin]
}

/// A hyperbolic rotation stretches x + y and shrinks x − y, which cancels nothing however large z is.
pub(super) fn hyperbolic(x: &Big, y: &Big, z: &Big) -> [Big; 2] {
    let (stretch, two) = (z.held_exp(), Big::of(2));
    let (sum, difference) = ((x + y) * &stretch, (x - y) / &stretch);
    [(&sum + &difference) / &two, (&sum - &difference) / &two]
}

/// The same for whole x and y, each worth `unit`.
#[inline(always)]
pub(super) fn quick_hyperbolic<R: Real>(x: R, y: R, z: R, unit: R) -> [R; 2] {
    let stretch = z.exp();
    let (sum, difference) = ((x + y) * stretch, (x - y) / stretch);
    [(sum + difference) * (unit * 0.5), (sum - difference) * (unit * 0.5)]
}

pub(super) fn vectoring(x: &Big, y: &Big) -> Option<[Big; 2]> {
    let (sum, difference) = (x + y, x - y);
    (*x > y.abs()).then(|| [(&sum * &difference).sqrt(), (&sum / &difference).ln() / &Big::of(2)])
}

/// The same for whole x and y, each worth `unit`.
#[inline(always)]
pub(super) fn quick_vectoring<R: Real>(x: R, y: R, unit: R) -> [R; 2] {
    [((x + y) * (x - y)).abs().sqrt() * unit, ((x + y) / (x - y)).ln() * 0.5]
}
