//! How near the inputs of an angle port come to a pole of the tangent.

use crate::builder::per_turn;
use crate::intervals::Real;
use crate::{Port, Unit};

/// The least distance in radians from an input that is no pole to a pole, and whether some input is one.
pub(super) fn gap_to_pole(port: &Port) -> (Real, bool) {
    let (turn, farthest) = (per_turn(port), Real::from(port.max().max(-port.min())));
    let (quarter, radians) = (&turn / 4.0, Real::tau() / &turn);
    if farthest < quarter {
        return ((quarter - farthest) * radians, false);
    }
    if port.unit == Unit::Turn {
        // n counts lie |4n − N·odd| quarter counts from a pole, for N counts to the turn.
        let quarters = 1 << port.unity.trailing_zeros().min(2);
        let reached = quarters == 4 && (quarter <= port.max().into() || port.signed);
        return ((radians * (f64::from(quarters) / 4.0)).min(Real::tau() / 8.0), reached);
    }
    // No multiple of a quarter turn comes nearer to a count than those of its continued fraction.
    let multiples = farthest / &quarter + 1.0;
    let (mut older, mut newer) = ((Real::from(0.0), Real::from(1.0)), (Real::from(1.0), &quarter - quarter.floor()));
    loop {
        let times = (&older.1 / &newer.1).floor();
        let next = (&older.0 + &times * &newer.0, &older.1 - &times * &newer.1);
        if next.0 > multiples {
            return (newer.1 * radians, false);
        }
        (older, newer) = (newer, next);
    }
}
