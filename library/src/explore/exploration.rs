//! The choices for one request, and their table.

use super::candidates;
use super::choice::Choice;
use crate::Failure;
use crate::table::table;
use cordic_model::{Manifest, Spec, Target};
use rayon::prelude::*;
use serde::Serialize;

/// Ways to build one core, smallest first. It serialises as the JSON of `cordic explore`.
#[derive(Serialize)]
pub struct Exploration {
    format: u32,
    pub(super) core: String,
    target: Target,
    /// The figures are the planner's, and no tool has measured them.
    estimated: bool,
    pub(super) choices: Vec<Choice>,
}

/// Puts measured figures in place of a choice's estimates, given its core, the number of cores and the device.
pub(crate) type Measure<'a> = &'a (dyn Fn(&mut Choice, &Manifest, usize, Target) -> Result<(), Failure> + Sync);

impl Exploration {
    /// By the planner's estimates.
    pub fn estimate(spec: &Spec) -> Result<Exploration, Failure> {
        Exploration::new(spec, None)
    }

    pub(crate) fn new(spec: &Spec, measure: Option<Measure>) -> Result<Exploration, Failure> {
        let target = spec.options.target.filter(|&target| target != Target::Generic).unwrap_or(Target::Ice40);
        let cores = candidates::plan(spec, target)?;
        let one = |core: &Manifest| {
            let mut choice = Choice::estimated(core);
            measure.map_or(Ok(()), |measure| measure(&mut choice, core, cores.len(), target)).map(|()| choice)
        };
        let mut choices: Vec<Choice> = cores.par_iter().with_max_len(1).map(one).collect::<Result<_, Failure>>()?;
        for at in 0..choices.len() {
            choices[at].beaten = choices.iter().any(|other| other.beats(&choices[at]));
        }
        choices.sort_by_key(|choice| (choice.dsps + choice.block_rams, choice.cells));
        let core = spec.command().replace("cordic generate ", "");
        Ok(Exploration { format: 1, core, target, estimated: measure.is_none(), choices })
    }

    /// The choices that nothing beats, or `all`.
    pub fn table(&self, all: bool) -> String {
        let shown = self.choices.iter().filter(|choice| all || !choice.beaten).map(|choice| self.row(choice).into());
        let rows: Vec<Vec<String>> = [self.header().map(String::from).into()].into_iter().chain(shown).collect();
        format!("{}\n\n{}", self.title(), table(&rows, |column| column < 7).trim_end())
    }

    pub(super) fn title(&self) -> String {
        let best = self.choices.iter().filter(|choice| !choice.beaten).count();
        let source = if self.estimated { "the planner's estimates, not measured" } else { "measured by synthesis" };
        format!("{} on {}: nothing beats {best} of {} ways ({source})", self.core, self.target, self.choices.len())
    }

    pub(super) fn header(&self) -> [&'static str; 8] {
        let cells = if self.target == Target::Xilinx { "LUTs" } else { "cells" };
        [cells, "DSPs", "RAMs", "MHz", "latency", "interval", "bound", "command"]
    }

    pub(super) fn row(&self, choice: &Choice) -> [String; 8] {
        [
            choice.cells.map_or("-".into(), |cells| format!("{}{cells}", if self.estimated { "~" } else { "" })),
            choice.dsps.to_string(),
            choice.block_rams.to_string(),
            choice.mhz.map_or("-".into(), |mhz| format!("{mhz:.0}")),
            choice.latency.to_string(),
            choice.interval.to_string(),
            format!("{:.4}", choice.max_error),
            format!("{}{}", choice.command, choice.remark()),
        ]
    }
}
