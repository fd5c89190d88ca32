//! The numbers and the scales of a request, as exact fractions.

use crate::Port;
use cordic_ports::decimal::Number;
use cordic_ports::internal::PortInternals;
use num_bigint::BigInt;
use num_rational::BigRational;

pub(crate) fn exactly(number: Number) -> BigRational {
    let (digits, power) = number.parts();
    BigRational::from_integer(10.into()).pow(power) * BigInt::from(digits)
}

/// The counts of a port in one of its own unit.
pub(crate) fn exact_scale(port: &Port) -> BigRational {
    BigRational::new(port.unity.into(), port.divisor().into())
}
