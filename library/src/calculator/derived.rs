//! Functions that the core has no code for, worked from those that it has.

use cordic_model::decimal::{Number, Operation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Derived {
    Abs,
    Log2,
    Log1p,
}

impl Derived {
    pub(super) const ALL: [(&str, Derived); 3] =
        [("abs", Derived::Abs), ("log2", Derived::Log2), ("log1p", Derived::Log1p)];

    /// `core` takes an operation with its x and y.
    pub(super) fn work<E>(
        self,
        x: Number,
        mut core: impl FnMut(Operation, Number, Number) -> Result<Number, E>,
    ) -> Result<Number, E> {
        let (zero, one, two) = (Number::ZERO, Number::new(1, 0), Number::new(2, 0));
        match self {
            Derived::Abs => Ok(if x.parts().0 < 0 { -x } else { x }),
            Derived::Log2 => {
                let (top, bottom) = (core(Operation::Ln, x, zero)?, core(Operation::Ln, two, zero)?);
                let quotient = core(Operation::Divide, top, bottom)?;
                // Three roundings must not spoil the logarithm of a power of two.
                let whole = quotient.to_f64().round();
                let is_exact = whole.abs() < 50.0 && x == power_of_two(whole as i32);
                Ok(if is_exact { Number::new(whole as i128, 0) } else { quotient })
            }
            // ln(u)/(u - 1) changes slowly, so the rounding of u = 1 + x hardly moves it.
            Derived::Log1p => match core(Operation::Add, one, x)? {
                sum if sum == one => Ok(x),
                sum => {
                    let (logarithm, kept) = (core(Operation::Ln, sum, zero)?, core(Operation::Subtract, sum, one)?);
                    let share = core(Operation::Divide, x, kept)?;
                    core(Operation::Multiply, logarithm, share)
                }
            },
        }
    }
}

fn power_of_two(exponent: i32) -> Number {
    Number::new(if exponent < 0 { 5i128 } else { 2 }.pow(exponent.unsigned_abs()), exponent.min(0))
}
