//! The model of the accumulators.

use super::plan::Plan;
use super::tuning::Parts;

/// The sum of the steps so far, for each channel.
#[derive(Clone, Debug)]
pub struct Phases(Vec<i128>);

impl Phases {
    /// As after a reset.
    pub fn new(plan: &Plan) -> Phases {
        Phases(vec![0; plan.tuning.as_ref().map_or(1, |tuning| tuning.channels as usize)])
    }

    /// The operands of each lane of the next word.
    pub fn next(&mut self, plan: &Plan, inputs: &[i128]) -> Vec<Vec<i128>> {
        let Parts { data, step, offset, sync, channel } = match (&plan.tuning, inputs.split_last()) {
            (Some(tuning), _) => tuning.parts(inputs.iter().copied()),
            (None, Some((&step, data))) if plan.accumulator.is_some() => Parts {
                data: vec![data.iter().copied().map(Some).collect()],
                step,
                offset: None,
                sync: None,
                channel: None,
            },
            _ => return vec![inputs.into()],
        };
        // A channel that is not there has no sum.
        let mut spare = 0;
        let sum = self.0.get_mut(channel.unwrap_or(0) as usize).unwrap_or(&mut spare);
        if sync == Some(1) {
            *sum = 0;
        }
        let lane = |data: Vec<Option<i128>>| {
            let angle = plan.accumulator.map_or(step, |size| {
                let wrapped = |value: i128| value << (128 - size.width) >> (128 - size.width);
                wrapped(std::mem::replace(sum, wrapped(*sum + step)) + offset.unwrap_or(0))
                    >> (size.width - size.phase_width)
            });
            data.into_iter().map(|value| value.unwrap_or(0)).chain([angle]).collect()
        };
        data.into_iter().map(lane).collect()
    }
}
