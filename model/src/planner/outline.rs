//! All of a plan that needs no search.

use crate::plan::Arithmetic;
use crate::recipes::reach;
use crate::request::{Ports, checks};
use crate::schedule::Schedule;
use crate::{Arch, Base, Error, Interface, Plan, Port, Spec, Target};
use cordic_ports::internal::{Extra, definition};

/// A plan that lacks only its arithmetic.
pub(super) fn outline(spec @ Spec { function, options: o }: &Spec) -> Result<Plan, Error> {
    checks::check_binary(*function, o)?;
    let Ports { inputs, outputs, accumulator, .. } = Ports::of(*function, o)?;
    if let (Some(shortest), [x, y]) = (o.min_magnitude, &inputs[..]) {
        let side = |port: &Port| (reach(port).estimate - 2.0) * x.unity as f64 / port.unity as f64;
        let longest = (side(x) * side(x) + side(y) * side(y)).sqrt() as u64;
        if shortest > longest {
            let cause = format!("--min-magnitude {shortest} leaves no input: the longest vector is {longest}");
            return Err(Error::new(cause, format!("use --min-magnitude {longest} or less")));
        }
    }
    Ok(Plan { accumulator, ..blank(spec, inputs, outputs) })
}

/// What the options alone say of a plan with these ports.
pub(super) fn blank(Spec { function, options: o }: &Spec, inputs: Vec<Port>, outputs: Vec<Port>) -> Plan {
    Plan {
        name: o.name.clone().unwrap_or_else(|| format!("cordic_{}", function.name().replace('-', "_"))),
        function: *function,
        arch: o.arch.unwrap_or(Arch::Pipelined),
        interface: o.interface.unwrap_or(Interface::Stream),
        language: o.language.unwrap_or_default(),
        reset: o.reset.unwrap_or_default(),
        target: o.target.unwrap_or(Target::Generic),
        user_width: o.user_width.unwrap_or(0),
        clock_enable: o.clock_enable,
        paced: o.asked_interval() > Some(1),
        inputs,
        outputs,
        invalid: false,
        saturated: false,
        bounds: vec![],
        base: definition(*function).takes.contains(&Extra::Base).then(|| o.base.unwrap_or(Base::E)),
        gain: None,
        min_magnitude: o.min_magnitude,
        accumulator: None,
        tuning: None,
        sfdr: None,
        arithmetic: Arithmetic::Binary(Schedule::default()),
        circuit: None,
    }
}
