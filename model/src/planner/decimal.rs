//! The plan of the decimal core, which has nothing to search for.

use crate::decimal::{Calculator, DEFAULT_DIGITS};
use crate::program::plan::{Datapath, Plan};
use crate::request::Options;
use cordic_ports::{Arch, Error, Function, Interface, Target};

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

pub(super) fn plan(options: &Options) -> Result<Plan, Error> {
    let arguments = options.arguments();
    if let Some(other) = arguments.iter().find(|word| word.starts_with("--") && !OPTIONS.contains(&word.as_str())) {
        let help = format!("leave it out; --digits sets the precision. The core takes {}", OPTIONS.join(", "));
        return Err(Error::new(format!("{other} does not apply to the decimal core"), help));
    }
    if options.arch.is_some_and(|arch| arch != Arch::Iterative) {
        return Err(Error::new(
            "the decimal core cannot be pipelined or bit-serial",
            "leave --arch out: the core is iterative",
        ));
    }
    let calculator = Calculator::new(options.digits.unwrap_or(DEFAULT_DIGITS))?;
    let (inputs, outputs) = calculator.ports();
    Ok(Plan {
        name: options.name.clone().unwrap_or_else(|| "cordic_decimal".into()),
        function: Function::Decimal,
        arch: Arch::Iterative,
        interface: options.interface.unwrap_or(Interface::Stream),
        language: options.language.unwrap_or_default(),
        reset: options.reset.unwrap_or_default(),
        target: options.target.unwrap_or(Target::Generic),
        user_width: options.user_width.unwrap_or(0),
        clock_enable: options.clock_enable,
        inputs,
        outputs,
        invalid: true,
        saturated: true,
        bounds: vec![calculator.bound()],
        base: None,
        gain: None,
        min_magnitude: None,
        accumulator: None,
        tuning: None,
        sfdr: None,
        datapath: Datapath::Decimal(calculator),
    })
}
