//! Looks for the cheapest layout, degree and precisions.

use super::constants::Derived;
use super::design::Design;
use super::fit::Samples;
use super::horner::{Flaws, Level};
use super::job::Job;
use super::segments::{Cut, Layout, MOST_INDEX_BITS, Segment};
use super::trial::{Ground, Trial, Trials};
use crate::builder::Rules;
use crate::intervals::{TaylorModels, ceil_log2};
use crate::recent::Recent;
use std::rc::Rc;
use std::sync::Arc;

/// The most bits in the number of a segment that has a polynomial.
const MOST_FITTED_BITS: u32 = 11;
/// How many layouts have their precisions trimmed.
const FINALISTS: usize = 3;

static KNOWN: Recent<String, Option<Arc<Design>>> = Recent::new(128);

pub(super) fn cheapest(rules: &Rules, job: &Job) -> Option<Arc<Design>> {
    let resources = rules.resources.as_ref()?;
    KNOWN.get(format!("{} {job:?}", resources.label), || {
        Search { job, hurried: resources.hurried, trials: Trials::new(rules, resources, job)? }.run().map(Arc::new)
    })
}

struct Search<'s> {
    job: &'s Job,
    hurried: bool,
    trials: Trials<'s>,
}

impl Search<'_> {
    fn run(mut self) -> Option<Design> {
        let mut starts: Vec<(Rc<Ground>, Trial)> = vec![];
        let tries = if self.hurried { 1 } else { 2 + usize::from(self.job.blocks.rams > 0) };
        for cut in Cut::all(&self.job.argument) {
            let mut enough = None;
            for degree in self.job.degrees.clone() {
                // A higher degree is no use once the tables are as small as tables get.
                if enough.is_some_and(|layout: Layout| layout.index_bits(&self.job.argument) <= 4) {
                    break;
                }
                enough = self.coarsest(cut, degree);
                let finer =
                    enough.into_iter().flat_map(|least| (least.bits..=least.bits + 2).map(|bits| Layout { cut, bits }));
                for layout in finer.take(tries).filter(|layout| self.suits(layout, degree)) {
                    let ground = Rc::new(self.trials.ground(layout, degree));
                    starts.extend(self.starts(&ground, degree).into_iter().map(|trial| (ground.clone(), trial)));
                }
            }
        }
        starts.sort_by(|a, b| a.1.price.total_cmp(&b.1.price));
        if !self.hurried {
            self.trials.look_closely();
        }
        let least = starts.first()?.1.price;
        let finalists = starts.into_iter().take(FINALISTS).filter(|(_, start)| start.price < 1.3 * least);
        let trimmed = finalists.map(|(ground, start)| if self.hurried { start } else { self.trim(&ground, start) });
        self.trials.finished(&trimmed.min_by(|a, b| a.price.total_cmp(&b.price))?)
    }

    fn suits(&self, layout: &Layout, degree: usize) -> bool {
        let argument = &self.job.argument;
        let most = if degree == 0 { MOST_INDEX_BITS } else { MOST_FITTED_BITS };
        layout.bits + u32::from(degree > 0) <= layout.cut.free_bits(argument)
            && (1..=most).contains(&layout.index_bits(argument))
    }

    /// The fewest segments on which polynomials with exact arithmetic would leave some room for rounding.
    fn coarsest(&self, cut: Cut, degree: usize) -> Option<Layout> {
        let exact = vec![Flaws { centre: 0.5, slip: 0.0, reach: 0.5, bias: 0.0, noise: 0.0 }; degree];
        let mut hardest = 0;
        let layouts = (0..=MOST_INDEX_BITS).map(|bits| Layout { cut, bits });
        layouts.filter(|layout| self.suits(layout, degree)).find(|layout| {
            let misses = |segment: &Segment, enclosure: &TaylorModels| {
                let coefficients = Samples::new(enclosure, segment, degree).fit(&vec![0.5; degree], |_, value| value);
                let derived = Derived::new(enclosure, segment, &coefficients, &exact, 0);
                let (low, high) = derived.room(self.job.limit, 0);
                if degree == 0 { low > high } else { derived.least() > self.job.limit - 0.58 }
            };
            // The halves of the segment that failed last are the likeliest to fail.
            let count = 1 << layout.index_bits(&self.job.argument);
            let failed = (0..count).map(|index| (index + 2 * hardest) % count).find(|&index| {
                let segment = layout.segment(&self.job.argument, index);
                segment
                    .is_some_and(|segment| self.trials.enclosures().iter().any(|enclosure| misses(&segment, enclosure)))
            });
            hardest = failed.unwrap_or(0);
            failed.is_none()
        })
    }

    /// For each number of levels in multipliers that is worth trying, the least even precision that is enough.
    fn starts(&self, ground: &Ground, degree: usize) -> Vec<Trial> {
        let mut sizes = vec![0.0; degree + 1];
        for samples in ground.segments.iter().flatten().flat_map(|(_, samples)| samples) {
            let coefficients = samples.fit(&vec![0.5; degree], |_, value| value);
            sizes.iter_mut().zip(coefficients).for_each(|(size, found)| *size = found.abs().max(*size));
        }
        let bits = ground.layout.offset_bits(&self.job.argument) as i32;
        let start = |in_multipliers: usize| {
            let level = |j: usize, guard: i32| Level {
                coefficient: guard - 2 * j as i32 - 2,
                fraction: (guard - j as i32 + i32::from(j >= in_multipliers)).max(if j == 0 { 0 } else { i32::MIN }),
                offset_bits: (ceil_log2(sizes[j + 1]) + guard - j as i32 - 1).clamp(1, bits) as u32,
                in_multiplier: j < in_multipliers,
            };
            let guards = (2 - ceil_log2(self.job.limit)..9).take(if degree == 0 { 1 } else { usize::MAX });
            guards
                .into_iter()
                .find_map(|guard| self.trials.trial(ground, (0..degree).map(|j| level(j, guard)).collect()))
        };
        let most = degree.min(self.job.blocks.multipliers as usize / self.job.tracks.len());
        (most.saturating_sub(2)..=most).filter_map(start).collect()
    }

    /// Again and again, takes the saving that spends the least room. When none is left, trades one bit for another.
    fn trim(&self, ground: &Ground, start: Trial) -> Trial {
        let bits = ground.layout.offset_bits(&self.job.argument);
        let turned = |levels: &[Level], parameter: usize, by: i32| {
            let mut levels = levels.to_vec();
            let level = &mut levels[parameter / 3];
            match parameter % 3 {
                0 => level.coefficient += by,
                1 => level.fraction += by,
                _ => {
                    level.offset_bits =
                        level.offset_bits.checked_add_signed(by).filter(|used| (1..=bits).contains(used))?
                }
            }
            (levels[0].fraction >= 0).then_some(levels)
        };
        let parameters = 0..3 * start.design.levels.len();
        let mut best = self.trials.trial(ground, start.design.levels.clone()).unwrap_or(start);
        let mut trades = if self.trials.is_exhaustive { 2 } else { 1 };
        loop {
            let levels = &best.design.levels;
            let cheaper =
                |levels: Vec<Level>| self.trials.trial(ground, levels).filter(|trial| trial.price < best.price);
            let lowered: Vec<(usize, Vec<Level>)> =
                parameters.clone().filter_map(|parameter| Some((parameter, turned(levels, parameter, -1)?))).collect();
            let spent = |trial: &Trial| (best.slack - trial.slack + 0.002) / (best.price - trial.price);
            let mut next = lowered
                .iter()
                .filter_map(|(_, levels)| cheaper(levels.clone()))
                .min_by(|a, b| spent(a).total_cmp(&spent(b)));
            if next.is_none() && trades > 0 {
                trades -= 1;
                let others = |parameter: usize| {
                    parameters
                        .clone()
                        .filter(move |&other| other != parameter && (other / 3).abs_diff(parameter / 3) < 2)
                };
                let traded = lowered
                    .iter()
                    .flat_map(|(parameter, levels)| others(*parameter).filter_map(|other| turned(levels, other, 1)));
                next = traded.filter_map(cheaper).min_by(|a, b| a.price.total_cmp(&b.price));
            }
            match next {
                Some(next) => best = next,
                None => return best,
            }
        }
    }
}
