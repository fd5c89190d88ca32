//! What the counts of a port stand for.

use crate::intervals::Real;
use crate::{Port, Unit};
use cordic_ports::internal::PortInternals;
use std::f64::consts::TAU;

/// The counts of a port in one of its own unit.
pub(crate) fn scale(port: &Port) -> Real {
    Real::from(port.unity) / port.divisor()
}

/// The counts of an angle port in a turn.
pub(crate) fn per_turn(port: &Port) -> Real {
    if port.unit == Unit::Radian { Real::tau() * scale(port) } else { scale(port) }
}

/// What a count of a port is worth when it is shown to people, for whom angles count turns.
pub(crate) fn worth(port: &Port) -> f64 {
    1.0 / port.scale() / if port.unit == Unit::Radian { TAU } else { 1.0 }
}

/// The unity of the finest of these ports.
pub(crate) fn finest(ports: &[Port]) -> Real {
    ports.iter().map(scale).reduce(Real::max).unwrap_or(1.0.into())
}

/// The least and the greatest value of a port.
pub(crate) fn ends(port: &Port) -> [Real; 2] {
    [port.min(), port.max()].map(|end| Real::from(end) / scale(port))
}

/// The least and the greatest of some values.
pub(crate) fn extremes(values: impl IntoIterator<Item = Real>) -> (Real, Real) {
    let values: Vec<Real> = values.into_iter().collect();
    let (least, most) = (values.iter().cloned().reduce(Real::min), values.into_iter().reduce(Real::max));
    least.zip(most).expect("some values")
}

/// The counts of a port in 1, or in a radian if it is an angle.
pub(crate) fn per_unit(port: &Port) -> Real {
    if port.unit == Unit::One { scale(port) } else { per_turn(port) / Real::tau() }
}
