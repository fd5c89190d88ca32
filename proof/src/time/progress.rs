//! Shows that results come, and when. That takes the control alone.

use super::control::Sets;
use crate::effort::Stop;
use biodivine_lib_bdd::Bdd;
use cordic_model::Plan;

/// The cycles that buffers may add once a stall has ended.
const SLACK: u32 = 4;

/// Without stalls each result comes after exactly the latency. Once stalls end, a core gives what it owes and takes more.
pub(super) fn prove_prompt(sets: &Sets, reachable: &Bdd, plan: &Plan) -> Result<(), Stop> {
    let (flows, its_turn) = (sets.flows.and_not(&sets.counts_inputs), sets.is_zero.and(&sets.offers));
    let mut states = sets.reachable(&sets.flows)?.and(&sets.accepts).and(&flows);
    for cycle in 0..=plan.latency() {
        if !if cycle == plan.latency() { states.and_not(&its_turn) } else { states.and(&its_turn) }.is_false() {
            return Err(Stop::stuck(format!(
                "even with no stall, a result may not come after exactly {} cycles",
                plan.latency()
            )));
        }
        states = sets.after(&states)?.and(&flows);
    }

    let flows = sets.flows.and(&sets.counts_inputs);
    let waits = [
        (reachable.and_not(&sets.is_zero), flows.and_not(&sets.delivers), "a result that it owes may never come"),
        (reachable.clone(), flows.and(&sets.is_offered).and_not(&sets.accepts), "it may stop taking inputs"),
    ];
    for (mut states, waiting, fault) in waits {
        for cycle in 0.. {
            states = states.and(&waiting);
            if states.is_false() {
                break;
            } else if cycle > plan.latency() + plan.interval() + SLACK {
                return Err(Stop::stuck(fault));
            }
            states = sets.after(&states)?;
        }
    }
    Ok(())
}
