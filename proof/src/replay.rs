//! Runs the file's gates from a reset, beside the model itself. Only what fails here is called a counterexample.

use crate::circuit::Machine;
use crate::gates::Dice;
use crate::time::{Script, Want, Word};
use cordic_model::{Model, Outcome, Plan};
use cordic_testbenches::internal::Refutation;

/// The power-up states that are tried, with noise on the idle pins, after that of all zeros.
const POWER_UPS: u64 = 16;

/// How the last of some words fails, if it does. It is first tried with no more than a replay gives it.
pub(crate) fn refute(machine: &Machine, script: &Script, plan: &Plan, history: &[Word]) -> Option<Refutation> {
    let ports = plan.inputs.len();
    let plain = |word: &Word| [&word[..ports], &vec![0; word.len() - ports]].concat();
    let beside = Vec::from_iter(history.last()?[ports..].iter().map(|bits| format!("{bits:#x}"))).join(" and ");
    let noisy = |seed: u64| {
        (history.to_vec(), seed, Some("some power-up states, or some values of idle pins or of unknown bits".into()))
    };
    let quiet = [
        (history.iter().map(plain).collect(), 0, None),
        (history.to_vec(), 0, Some(format!("{beside} as its user bits and any tlast"))),
    ];
    let mut trials = quiet.into_iter().chain((1..=POWER_UPS).map(noisy));
    trials.find_map(|(history, seed, needs)| Some(Refutation { needs, ..run(machine, script, plan, &history, seed)? }))
}

/// Seed 0 gives no noise.
fn run(machine: &Machine, script: &Script, plan: &Plan, history: &[Word], seed: u64) -> Option<Refutation> {
    let data = |word: &Word| Vec::from_iter(plan.inputs.iter().zip(word).map(|(port, &value)| port.wrap(value)));
    let (mut model, words): (_, Vec<Vec<i128>>) = (Model::new(plan), history.iter().map(data).collect());
    let Outcome { values, invalid, saturated, .. } = words.iter().map(|word| model.run(word)).last()?.ok()?;
    let right: Vec<i128> = values.into_iter().chain([invalid.into(), saturated.into()]).collect();
    let (mut dice, mut hardware, mut fault) = (Dice(seed), right.clone(), None);
    let mut run = script.start(machine, || seed > 0 && dice.roll() & 1 == 1);
    for (at, word) in history.iter().enumerate() {
        for (number, cycle) in script.cycles.iter().enumerate() {
            cycle.apply(&mut run, word);
            for &(pin, want) in cycle.wants.iter().filter(|_| at + 1 == history.len()) {
                let (place, bit) = match want {
                    Want::Data(port, bit) if bit < plan.outputs[port].width => (port, bit),
                    Want::Invalid => (plan.outputs.len(), 0),
                    Want::Saturated => (plan.outputs.len() + 1, 0),
                    _ => {
                        let (due, level) = (level(want, word, &right), run.get(pin));
                        let wrong = due.filter(|&due| due != level).and_then(|_| machine.output_name(pin));
                        fault = fault.or(wrong.map(|name| format!("{name} is {} in cycle {number}", u8::from(level))));
                        continue;
                    }
                };
                hardware[place] = hardware[place] & !(1 << bit) | i128::from(run.get(pin)) << bit;
            }
            run.edge();
        }
    }
    hardware.iter_mut().zip(&plan.outputs).for_each(|(value, port)| *value = port.wrap(*value));
    let (inputs, outputs, is_wrong) = (plan.inputs.clone(), plan.outputs.clone(), hardware != right || fault.is_some());
    is_wrong.then_some(Refutation { inputs, outputs, words, hardware, model: right, fault, needs: None })
}

/// What a pin that is no part of the data must be.
fn level(want: Want, word: &Word, results: &[i128]) -> Option<bool> {
    match want {
        Want::Level(level) => Some(level),
        Want::Echo(at, bit) => Some(word[at] >> bit & 1 == 1),
        Want::Data(port, bit) => Some(results[port] >> bit & 1 == 1),
        _ => None,
    }
}
