//! The model of a whole word on a core's ports: its angles, its lanes and its flags.

use super::steps::{Bit, Number, Reference};
use crate::gates::{Graph, Lit, constant, window};
use cordic_model::Plan;
use cordic_model::internal::{Datapath, Parts, PlanInternals};

/// What the model gives for one word.
pub(crate) struct Outputs {
    pub data: Vec<Number>,
    pub invalid: Bit,
    pub saturated: Bit,
}

fn parts(plan: &Plan, inputs: &[Vec<Lit>]) -> Option<Parts<Vec<Lit>>> {
    plan.tuning_or_plain().map(|tuning| tuning.parts(inputs.iter().cloned()))
}

/// The angle of each lane, from the sum that each channel had before this word. Also gives the sums after it.
pub(crate) fn running_phase(
    graph: &mut Graph,
    plan: &Plan,
    inputs: &[Vec<Lit>],
    sums: &[Vec<Lit>],
) -> [Vec<Vec<Lit>>; 2] {
    let Some((size, parts)) = plan.accumulator.zip(parts(plan, inputs)) else { return Default::default() };
    let (channel, zero) = (parts.channel.unwrap_or_default(), constant(0.into(), size.width));
    let rows = (0..1 << channel.len()).map(|number| sums.get(number).unwrap_or(&zero).clone()).collect();
    let held = graph.choose(&channel, rows);
    let sum = graph.masked(&held, parts.sync.map_or(Lit::TRUE, |sync| !sync[0]));
    let plus_steps = |graph: &mut Graph, sum: &[Lit], log: u32| {
        graph.add(sum, &window(&parts.step, Lit::FALSE, -i64::from(log), size.width), Lit::FALSE).0
    };
    let (first, lanes) = (graph.add(&sum, parts.offset.as_ref().unwrap_or(&zero), Lit::FALSE).0, parts.data.len());
    let mut phases = vec![first];
    for lane in 1..lanes {
        phases.push(plus_steps(graph, &phases[lane - (1 << lane.ilog2())], lane.ilog2()));
    }
    let angle = |phase: Vec<Lit>| phase[(size.width - size.phase_width) as usize..].to_vec();
    let logs = (0..=lanes.ilog2()).filter(|log| lanes >> log & 1 == 1);
    let stride = logs.fold(zero.clone(), |stride, log| plus_steps(graph, &stride, log));
    let (sum, _) = graph.add(&sum, &stride, Lit::FALSE);
    let after = |(before, number): (&Vec<Lit>, u32)| {
        let is_chosen = graph.equal(&channel, &constant(number.into(), channel.len() as u32));
        graph.select(is_chosen, &sum, before)
    };
    [phases.into_iter().map(angle).collect(), sums.iter().zip(0..).map(after).collect()]
}

impl Reference {
    /// The results of a word. A core with a running phase is also given the angle of each lane.
    pub fn results(
        &mut self,
        graph: &mut Graph,
        (plan, datapath): (&Plan, &Datapath),
        inputs: &[Vec<Lit>],
        angles: &[Vec<Lit>],
    ) -> Outputs {
        let (lanes, channel) = match parts(plan, inputs) {
            None => (vec![inputs.to_vec()], None),
            Some(Parts { data, step, channel, .. }) => {
                let mut chosen = |angle: &Vec<Lit>| {
                    if channel.is_some() { self.keep(graph, "the angle", angle) } else { angle.clone() }
                };
                let angles: Vec<Vec<Lit>> = angles.iter().map(&mut chosen).collect();
                let operands = |(lane, data): (usize, Vec<Option<Vec<Lit>>>)| {
                    let data = data.into_iter().map(|bits| bits.unwrap_or(vec![Lit::FALSE]));
                    data.chain([angles.get(lane).unwrap_or(&step).clone()]).collect()
                };
                (data.into_iter().enumerate().map(operands).collect(), channel)
            }
        };
        let mut outputs = Outputs { data: vec![], invalid: Lit::FALSE.into(), saturated: Lit::FALSE.into() };
        for operands in lanes {
            let mut results = self.print(graph, datapath, &operands).into_iter();
            outputs.data.extend(results.by_ref().take(datapath.outputs.len()));
            let flags = [(datapath.invalid, &mut outputs.invalid), (datapath.saturated, &mut outputs.saturated)];
            for ((_, any), own) in flags.into_iter().filter(|flag| flag.0.is_some()).zip(results) {
                let Bit { value, defined } = own.0[0];
                *any = Bit { value: graph.or(any.value, value), defined: graph.and(any.defined, defined) };
            }
        }
        outputs.data.extend(channel.map(|channel| Number::new(channel, false)));
        outputs
    }
}
