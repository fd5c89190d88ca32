//! The angles of an oscillator or a mixer, with any offset, sync, channels or lanes, and a datapath for each lane.

mod sliced;
mod whole;
mod word;

use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::{Builder, Signal};
use cordic_model::Plan;
use cordic_model::internal::{PlanInternals, Tuning};
use word::Word;

pub fn wrap<'b>(
    b: &'b Builder,
    plan: &Plan,
    tuning: &Tuning,
    intake: &Intake<'b>,
    datapath: impl Fn(&Intake<'b>) -> Outlet<'b>,
) -> Outlet<'b> {
    b.section("The running phase: each input uses it, and then adds its step.");
    let (moving, parts) = (b.wire("taking", 1), tuning.parts(intake.operands.iter().copied()));
    let advance = plan.has_stages().then_some(moving);
    let mut word = Word { b, intake, advance, stage: 0, lanes: tuning.lanes, valid: intake.valid, values: Vec::new() };
    let data_name = |lane: usize, at: usize| format!("{}_{lane}", ["x", "y"][at]);
    for (lane, data) in parts.data.iter().enumerate() {
        data.iter()
            .enumerate()
            .for_each(|(at, value)| value.iter().for_each(|value| word.set(&data_name(lane, at), *value)));
    }
    let tags: Vec<_> =
        parts.channel.map(|channel| ("channel", channel)).into_iter().chain(intake.tags.iter().copied()).collect();
    tags.iter().for_each(|(name, tag)| word.set(name, *tag));
    let controls = [("step", Some(parts.step)), ("offset", parts.offset), ("sync", parts.sync)];
    controls.into_iter().for_each(|(name, value)| value.into_iter().for_each(|value| word.set(name, value)));
    let angles = match (plan.accumulator, plan.angle_slices()) {
        (Some(size), 0) => whole::angles(&mut word, tuning, size, &parts, (intake.valid & moving).hint("takes_input")),
        (Some(size), slices) => sliced::angles(&mut word, tuning, size, slices),
        (None, _) => vec![parts.step],
    };

    let operands = plan.operands();
    let lane = |lane: usize| -> Vec<Signal<'b>> {
        let datum = |at: usize| word.get(&data_name(lane, at)).unwrap_or_else(|| b.constant(operands[at].width, 0u8));
        (0..operands.len() - 1).map(datum).chain([angles[lane]]).collect()
    };
    let prefix = |lane: usize| if tuning.lanes > 1 { format!("lane{lane}_") } else { String::new() };
    let tags = tags.iter().filter_map(|&(name, _)| Some((name, word.get(name)?))).collect();
    let mut outlet = b.prefixed(&prefix(0), || {
        datapath(&Intake { valid: word.valid, operands: lane(0), tags, copies: intake.copies.clone(), ..*intake })
    });
    b.drive(moving, outlet.ready & intake.enable);
    let flags = outlet.results.split_off(plan.single().outputs.len());
    for other in 1..angles.len() {
        // The first lane has the handshake, and the others move with it.
        let follower = Intake {
            reset: intake.reset,
            enable: moving,
            copies: intake.copies.clone(),
            valid: word.valid,
            taken: b.bit(true),
            operands: lane(other),
            tags: vec![],
        };
        outlet.results.extend(b.prefixed(&prefix(other), || datapath(&follower)).results);
    }
    outlet.results.extend(parts.channel.map(|_| outlet.tags.remove(0)).into_iter().chain(flags));
    outlet
}
