//! The plan of the decimal core, which has nothing to search for.

use super::outline::blank;
use crate::decimal::{Calculator, DEFAULT_DIGITS};
use crate::plan::Arithmetic;
use crate::{Arch, Error, Plan, Spec};

/// The options that a decimal core takes.
const OPTIONS: [&str; 10] = [
    "--digits",
    "--name",
    "--interface",
    "--target",
    "--user-width",
    "--clock-enable",
    "--timescale",
    "--language",
    "--reset",
    "--arch",
];

pub(super) fn plan(spec @ Spec { options, .. }: &Spec) -> Result<Plan, Error> {
    let arguments = options.arguments();
    if let Some(other) = arguments.iter().find(|word| word.starts_with("--") && !OPTIONS.contains(&word.as_str())) {
        let help = format!("leave it out; --digits sets the precision. The core takes {}", OPTIONS.join(", "));
        return Err(Error::new(format!("{other} does not apply to the decimal core"), help));
    }
    if options.arch.is_some_and(|arch| arch != Arch::Iterative) {
        return Err(Error::new(
            "the decimal core cannot be pipelined, folded or bit-serial",
            "leave --arch out: the core is iterative",
        ));
    }
    let calculator = Calculator::new(options.digits.unwrap_or(DEFAULT_DIGITS))?;
    let (inputs, outputs) = calculator.ports();
    let (bounds, arithmetic) = (vec![calculator.bound()], Arithmetic::Decimal(calculator));
    Ok(Plan {
        arch: Arch::Iterative,
        invalid: true,
        saturated: true,
        bounds,
        arithmetic,
        ..blank(spec, inputs, outputs)
    })
}
