//! What `cordic synth` will make of a core, before it has run.

use super::wrapper::{Wrapper, stalls};
use crate::Plan;
use crate::device::{Calibration, Chip, Counts, Delays, Device, Part, Reserve};
use crate::plan::PlanInternals;
use crate::schedule::{Circuit, Survey, Tally};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// About what a core takes and how fast it runs, in the terms of `cordic synth`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Estimate {
    /// Logic cells; on Xilinx, LUT1 to LUT6.
    pub cells: u32,
    /// Flip-flops.
    pub flip_flops: u32,
    /// Multipliers.
    pub dsps: u32,
    /// Block RAMs.
    pub block_rams: u32,
    /// The clock rate that it is as likely to pass as to miss.
    pub mhz: u32,
    /// On Xilinx, the further LUTs that are shift registers.
    #[serde(skip)]
    #[doc(hidden)]
    pub memory_luts: u32,
}

/// About what a binary core takes on its target, and how fast it runs.
pub fn estimate(plan: &Plan) -> Option<Estimate> {
    let estimator = Estimator::new(plan)?;
    let (whole, calibration) = (estimator.whole(), estimator.chip().calibration());
    // The two sets of delays are fitted apart, so they may cross.
    Some(whole.estimate(calibration, estimator.period(&calibration.delays).min(estimator.period(&calibration.sure))))
}

/// A circuit in its wrapper.
pub(super) struct Whole<'w> {
    wrapper: Wrapper<'w>,
    pub tally: Tally,
}

impl<'w> Whole<'w> {
    pub fn new(wrapper: Wrapper<'w>, survey: &Survey, circuit: &Circuit) -> Whole<'w> {
        Whole { wrapper, tally: wrapper.tally(&survey.tally, circuit, Device::of(wrapper.plan.target)) }
    }

    /// The period of the whole, from that of its circuit.
    pub fn period(&self, inside: f64, delays: &Delays, reserve: Reserve) -> f64 {
        let timer = self.wrapper.timer(delays, self.tally.counts.0.iter().sum());
        self.wrapper.reserved(inside, reserve).max(self.wrapper.period(self.tally.flip_flops, timer, reserve))
    }

    pub fn estimate(&self, calibration: &Calibration, period: f64) -> Estimate {
        let Tally { counts, flip_flops, dsps, block_rams } = self.tally;
        let [cells, flip_flops, mhz, memory_luts] =
            [counts.weighed(&calibration.cells), flip_flops, 1e3 / period, counts[Part::ShiftRegister]]
                .map(|figure| figure.round() as u32);
        Estimate { cells, flip_flops, dsps, block_rams, mhz, memory_luts }
    }
}

/// A core, counted and ready to be timed with any delays. A fit of the devices tries many.
pub struct Estimator<'p> {
    circuit: Cow<'p, Circuit>,
    survey: Survey,
    wrapper: Wrapper<'p>,
}

impl<'p> Estimator<'p> {
    /// `None` for the decimal core.
    pub fn new(plan: &'p Plan) -> Option<Estimator<'p>> {
        let circuit = plan.circuit()?;
        let survey = Survey::of(&circuit, plan.arch, Device::of(plan.target), stalls(plan));
        let Circuit { stall_copies, angle_slices, .. } = *circuit;
        Some(Estimator { circuit, survey, wrapper: Wrapper { plan, arch: plan.arch, stall_copies, angle_slices } })
    }

    fn whole(&self) -> Whole<'p> {
        Whole::new(self.wrapper, &self.survey, &self.circuit)
    }

    /// Where it is measured.
    pub fn chip(&self) -> Chip {
        Chip::of(self.wrapper.plan.target, self.survey.tally.dsps)
    }

    /// What it is made of.
    pub fn counts(&self) -> Counts {
        self.whole().tally.counts
    }

    /// Its longest path, in nanoseconds.
    pub fn period(&self, delays: &Delays) -> f64 {
        self.with_reserve(delays, Reserve::default())
    }

    /// The same with the whole of its chip's reserve.
    pub fn reserved(&self, delays: &Delays) -> f64 {
        self.with_reserve(delays, self.chip().calibration().reserve.never_waived())
    }

    fn with_reserve(&self, delays: &Delays, reserve: Reserve) -> f64 {
        self.whole().period(self.wrapper.inside(&self.survey, &self.circuit, delays), delays, reserve)
    }
}
