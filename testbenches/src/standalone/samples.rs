//! The inputs of a testbench.

use crate::sweep::Settings;
use crate::sweep::source::Source;
use cordic_model::Plan;
use cordic_model::internal::PlanInternals;
use cordic_truth::mix;

/// Corners and random inputs in turn, few enough for the slowest simulator to run in seconds.
pub(super) fn samples(plan: &Plan) -> Vec<Vec<i128>> {
    let count = u64::from(500_000 / plan.interval()).clamp(32, 1000);
    let source = Source::new(plan, Settings::random(count));
    let (all, corners) = (source.corners(), source.corners().min(count / 2));
    let sample = |index: u64| {
        let corner = index.is_multiple_of(2) && index / 2 < corners;
        let mut sample = plan.plain_word(&source.sample(if corner { index / 2 * all / corners } else { all + index }));
        for (at, (value, port)) in
            (0..).zip(sample.iter_mut().zip(&plan.inputs)).filter(|_| plan.tuning_or_plain().is_some())
        {
            let is_drawn = ["step", "offset", "channel"].contains(&port.name.as_str()) || port.name.contains('_');
            let roll = mix(2 + at * u64::from(plan.tuning().is_some()), index);
            *value = if port.name == "sync" {
                roll.is_multiple_of(8).into()
            } else if is_drawn {
                port.wrap(roll.into())
            } else {
                *value
            };
        }
        sample
    };
    (0..count).map(sample).collect()
}
