//! A formula that spells out a function of the catalogue is planned as that function, with its ports in that one's order.

use crate::datapath::Step;
use crate::plan::Arithmetic;
use crate::recipes::Alias;
use crate::{Plan, Port};
use cordic_ports::internal::{Declaration, definition};

/// The outline of the function.
pub(super) fn outline(alias: &Alias, formula: &Plan) -> Plan {
    let ports = |own: &[Port], places: &[usize], declared: &[Declaration]| {
        let renamed = |(&place, (name, ..)): (&usize, &Declaration)| {
            let mut port = own[place].clone();
            port.name = name.split_once('_').map_or(*name, |(_, bare)| bare).into();
            port
        };
        places.iter().zip(declared).map(renamed).collect()
    };
    let (function, [inputs, outputs]) = (definition(alias.function), &alias.places);
    let (inputs, outputs) =
        (ports(&formula.inputs, inputs, function.inputs), ports(&formula.outputs, outputs, function.outputs));
    Plan { function: alias.function, base: alias.base, statements: None, inputs, outputs, ..formula.clone() }
}

/// The function's core as the formula's.
pub(super) fn restored(alias: &Alias, mut core: Plan, formula: &Plan) -> Plan {
    let [inputs, outputs] = &alias.places;
    let from = Vec::from_iter((0..outputs.len()).filter_map(|place| outputs.iter().position(|&own| own == place)));
    if let Arithmetic::Binary(schedule) = &mut core.arithmetic {
        for word in &mut schedule.datapath.words {
            if let Step::Input(index) = &mut word.step {
                *index = inputs[*index];
            }
        }
        schedule.datapath.outputs = from.iter().map(|&at| schedule.outputs[at]).collect();
    }
    let bounds = from.iter().map(|&at| core.bounds[at]).collect();
    Plan { invalid: core.invalid, saturated: core.saturated, bounds, arithmetic: core.arithmetic, ..formula.clone() }
}
