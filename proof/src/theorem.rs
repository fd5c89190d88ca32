//! The whole proof of one core, from its text to the verdict.

use crate::circuit::Machine;
use crate::effort::{Effort, Stop};
use crate::equivalence::{Claim, Established, Finding, Pattern, Solver, decide};
use crate::gates::{Graph, Lit};
use crate::reference::{Bit, Outputs, Reference};
use crate::replay::refute;
use crate::time::{Buffers, Control, Given, Journey, Phase, Script, Want, Word, prove_undisturbed};
use cordic_model::internal::{Arithmetic, Datapath, PlanInternals};
use cordic_model::{Arch, Plan};
use cordic_testbenches::internal::{Conclusion, Omission, Scope, read_as_btor};
use cordic_testbenches::outside::{Error, Tool};
use cordic_truth::Stimulus;

/// The most states that a core on a bus may rest in between two calls.
const MOST_RESTS: usize = 4;

/// Proves that a module gives the results of a plan's model. It is an error only if a tool is missing or fails.
pub fn prove(plan: &Plan, verilog: &str, effort: &Effort) -> Result<Conclusion, Error> {
    let Arithmetic::Binary(schedule) = plan.arithmetic() else {
        let reason = "the decimal core runs a microprogram, whose steps depend on the data, and a proof follows only fixed steps";
        return Ok(Conclusion::Open(reason.into()));
    };
    Tool::Yosys.find().and(Tool::Abc.find())?;
    let mut doubt = None;
    match attempt((plan, schedule), verilog, effort, &mut doubt) {
        Ok(conclusion) => Ok(conclusion),
        Err(Stop::Tool(error)) => Err(error),
        Err(Stop::Stuck(reason)) => Ok(Conclusion::Open(reason)),
        Err(Stop::OutOfTime) => Ok(Conclusion::OutOfTime(doubt)),
    }
}

fn attempt(
    (plan, datapath): (&Plan, &Datapath),
    verilog: &str,
    effort: &Effort,
    doubt: &mut Option<String>,
) -> Result<Conclusion, Stop> {
    (effort.tell)("reading it with Yosys");
    let btor = read_as_btor(&plan.name, verilog, &|| effort.check().is_ok())?.ok_or(Stop::OutOfTime)?;
    let (pinout, is_bus) = (plan.pinout(), plan.interface.is_bus());
    let machine = Machine::read(&btor, pinout.clock, effort)?;
    machine.check_ports(&pinout)?;
    let (mut script, mut graph) = (Script::new(&machine, plan)?, Graph::default());
    let inputs: Vec<Vec<Lit>> = script.widths.iter().map(|&width| graph.variables(width)).collect();
    let phase = Phase::find(&machine, &script, plan, &mut graph, effort)?;
    if let Some(phase) = phase.as_ref().filter(|_| is_bus) {
        phase.watch(&mut script);
    }

    let mut reference = Reference::default();
    let [angles, sums] = phase.as_ref().map(|phase| phase.model(&mut graph, &inputs)).unwrap_or_default();
    let outputs = reference.results(&mut graph, (plan, datapath), &inputs[..plan.inputs.len()], &angles);
    let words = [&inputs[..], phase.as_ref().map_or(&[], |phase| &phase.variables)].concat();
    let stimulus = plan.tuning_or_plain().is_none().then(|| Stimulus::random(plan, 1));

    let (model, nothing, mut solver) = (graph.size(), Given::default(), Solver::new(effort));
    let given = phase.as_ref().map_or(&nothing, |phase| &phase.given);
    let mut journey = Journey::new(
        &machine,
        &script,
        given,
        &inputs,
        if plan.arch == Arch::Serial { Buffers::Latches } else { Buffers::Operators },
    );
    let (mut rests, mut how) = (vec![journey.after_reset()], Established::default());
    let mut settle = |journey: &mut Journey, rest: &Control| {
        (effort.tell)("following a sample through its registers");
        journey.follow(&mut graph, rest, effort)?;
        let goals = journey.outputs.iter().map(|&(bit, want)| (bit, wanted(want, &inputs, &outputs, &sums))).collect();
        let (sites, stimulus) = (std::mem::take(&mut journey.sites), stimulus.as_ref());
        let claim = Claim { graph: graph.clone(), reference: &reference, model, sites, goals, words: &words, stimulus };
        decide(claim, &mut solver, effort, doubt)
    };
    let confirm = |words: &[Vec<Lit>], pattern: &Pattern| {
        let values = values(words, pattern);
        let (word, state) = (values[..inputs.len()].to_vec(), &values[inputs.len()..]);
        let mut histories = phase.as_ref().map_or(vec![vec![word.clone()]], |phase| phase.histories(&word, state));
        // What an earlier word leaves behind may be part of the fault.
        histories.push(vec![word; 2]);
        histories.iter().find_map(|history| refute(&machine, &script, plan, history)).map(Conclusion::Refuted)
    };
    loop {
        let rest = &rests[rests.len() - 1];
        match settle(&mut journey, rest)? {
            Finding::Holds(own) => {
                how = Established { lemmas: how.lemmas.max(own.lemmas), assumed: how.assumed.max(own.assumed) }
            }
            Finding::Fails(pattern) => {
                let mut refuted = confirm(&words, &pattern);
                journey.hush();
                if refuted.is_none()
                    && let Finding::Fails(pattern) = settle(&mut journey, rest)?
                {
                    refuted = confirm(&words, &pattern);
                }
                let reason = "a result may depend on what other samples have left in its registers, though no run was found that fails";
                return refuted.ok_or_else(|| Stop::stuck(reason));
            }
        }
        if !is_bus || rests.contains(&journey.afterwards()) {
            break;
        } else if rests.len() == MOST_RESTS {
            return Err(Stop::stuck("each call leaves it in another state"));
        }
        rests.push(journey.afterwards());
    }
    *doubt = None;

    if !is_bus {
        (effort.tell)("showing that stalls, other samples and the power-up state change nothing");
        let mut journey = Journey::new(&machine, &script, given, &inputs, Buffers::None);
        journey.follow(&mut graph, &rests[0], effort)?;
        prove_undisturbed(&mut journey, &mut graph, plan, effort)?;
        if let Some(phase) = &phase
            && let (graph, misstep) = phase.misstep(&machine, &script)
            && let Some(pattern) = solver.example(&graph, misstep)?
        {
            let reason = "an accumulator does not always clear, hold and add as the model's does";
            return confirm(&[script.input_pins(), phase.accumulators.clone()].concat(), &pattern)
                .ok_or_else(|| Stop::stuck(reason));
        }
    } else if phase.as_ref().is_some_and(|phase| !journey.clears(&phase.accumulators.concat())) {
        return Err(Stop::stuck("a reset may not clear its accumulator"));
    }
    let starts_at_angles = phase.as_ref().is_some_and(|phase| phase.accumulators.is_empty());
    let omissions = [(starts_at_angles, Omission::RunningPhase), (is_bus, Omission::OtherAccesses)];
    Ok(Conclusion::Proved(Scope {
        input_bits: plan.inputs.iter().map(|port| port.width).sum(),
        lemmas: how.lemmas,
        assumed_ranges: how.assumed,
        left_out: omissions.into_iter().filter_map(|(applies, omission)| applies.then_some(omission)).collect(),
    }))
}

fn wanted(want: Want, inputs: &[Vec<Lit>], outputs: &Outputs, sums: &[Vec<Lit>]) -> Bit {
    match want {
        Want::Level(level) => Lit::from(level).into(),
        Want::Echo(at, bit) => inputs[at][bit as usize].into(),
        Want::Data(port, bit) => outputs.data[port].field(bit.into(), 1)[0],
        Want::Invalid => outputs.invalid,
        Want::Saturated => outputs.saturated,
        Want::Sum(channel, bit) => sums[channel][bit].into(),
    }
}

/// The unsigned integer that each word of variables has in a pattern.
fn values(words: &[Vec<Lit>], pattern: &Pattern) -> Word {
    let is_set = |bit: &Lit| pattern.get(&bit.node()).is_some_and(|&level| level);
    words.iter().map(|word| word.iter().rev().fold(0, |all, bit| all << 1 | i128::from(is_set(bit)))).collect()
}
