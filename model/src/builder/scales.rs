//! What the counts of a port stand for.

use crate::intervals::Real;
use crate::{Port, Unit};
use std::f64::consts::TAU;

/// The counts of an angle port in a turn.
pub(crate) fn per_turn(port: &Port) -> Real {
    if port.unit == Unit::Radian { Real::tau() * port.unity } else { Real::from(port.unity) }
}

/// What a count of a port is worth when it is shown to people, for whom angles count turns.
pub(crate) fn worth(port: &Port) -> f64 {
    1.0 / port.unity as f64 / if port.unit == Unit::Radian { TAU } else { 1.0 }
}

/// The unity of the finest of these ports.
pub(crate) fn finest(ports: &[Port]) -> Real {
    Real::from(ports.iter().map(|port| port.unity).max().unwrap_or(1))
}

/// The least and the greatest value of a port.
pub(crate) fn ends(port: &Port) -> [Real; 2] {
    [port.min(), port.max()].map(|end| Real::from(end) / port.unity)
}

/// The least and the greatest of some values.
pub(crate) fn extremes(values: impl IntoIterator<Item = Real>) -> (Real, Real) {
    let values: Vec<Real> = values.into_iter().collect();
    let (least, most) = (values.iter().cloned().reduce(Real::min), values.into_iter().reduce(Real::max));
    least.zip(most).expect("some values")
}

/// The counts of a port in 1, or in a radian if it is an angle.
pub(crate) fn per_unit(port: &Port) -> Real {
    if port.unit == Unit::One { port.unity.into() } else { per_turn(port) / Real::tau() }
}
