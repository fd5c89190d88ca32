//! Looks for the cheapest layout, degree and precisions.

use super::constants::{ANY, Derived, Everywhere, Room, plainest};
use super::design::{Design, filled, offset};
use super::fit::{Samples, rounded};
use super::horner::{Flaws, Level, fractions};
use super::job::Job;
use super::segments::{Cut, Layout, MOST_INDEX_BITS, Segment};
use crate::builder::{Builder, Parameters, Resources, Rules, Technique};
use crate::datapath::{Datapath, WordId, batch};
use crate::intervals::{TaylorModels, ceil_log2, pow2};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// Up to so many values of the word, each design is tried on all of them.
const MOST_TRIED: i64 = 1 << 17;
/// The most bits in the number of a segment that has a polynomial.
const MOST_FITTED_BITS: u32 = 11;
/// How many layouts have their precisions trimmed.
const FINALISTS: usize = 3;

thread_local! {
    static KNOWN: RefCell<HashMap<String, Option<Rc<Design>>>> = RefCell::default();
}

pub(super) fn cheapest(rules: &Rules, job: &Job) -> Option<Rc<Design>> {
    let resources = rules.resources.as_ref()?;
    let key = format!("{} {job:?}", resources.label);
    if let Some(known) = KNOWN.with_borrow(|known| known.get(&key).cloned()) {
        return known;
    }
    let found = Search::new(rules, resources, job).and_then(Search::run).map(Rc::new);
    KNOWN.with_borrow_mut(|known| {
        if known.len() > 64 {
            known.clear();
        }
        known.insert(key, found.clone())
    });
    found
}

struct Search<'s> {
    rules: &'s Rules,
    resources: &'s Resources,
    job: &'s Job,
    enclosures: Vec<TaylorModels>,
    /// Every value of the word and each track there, if designs are tried on all.
    everywhere: Option<(Vec<Vec<i64>>, Vec<Everywhere>)>,
}

/// A layout, with the samples of each track for each segment that is reached.
struct Ground {
    layout: Layout,
    segments: Vec<Option<(Segment, Vec<Samples>)>>,
}

#[derive(Clone)]
struct Trial {
    design: Design,
    price: f64,
    /// The mean room of the tightest segments, in counts of the result.
    slack: f64,
}

impl<'s> Search<'s> {
    fn new(rules: &'s Rules, resources: &'s Resources, job: &'s Job) -> Option<Search<'s>> {
        let enclosures = job
            .tracks
            .iter()
            .map(|track| TaylorModels::new(&track.curve, job.argument.first, job.argument.last, track.clip));
        Some(Search { rules, resources, job, enclosures: enclosures.collect::<Option<_>>()?, everywhere: None })
    }

    fn run(mut self) -> Option<Design> {
        let mut starts: Vec<(Rc<Ground>, Trial)> = vec![];
        let tries = if self.resources.hurried { 1 } else { 2 + usize::from(self.job.blocks.rams > 0) };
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
                    let ground = Rc::new(self.ground(layout, degree));
                    starts.extend(self.starts(&ground, degree).into_iter().map(|trial| (ground.clone(), trial)));
                }
            }
        }
        starts.sort_by(|a, b| a.1.price.total_cmp(&b.1.price));
        let inputs = self.job.argument.inputs();
        if inputs.end() - inputs.start() < MOST_TRIED && !self.resources.hurried {
            let tracks =
                self.enclosures.iter().map(|enclosure| Everywhere::new(enclosure, &self.job.argument, self.job.limit));
            self.everywhere =
                Some((vec![self.job.argument.points().map(|(input, _)| input).collect()], tracks.collect()));
        }
        let least = starts.first()?.1.price;
        let finalists = starts.into_iter().take(FINALISTS).filter(|(_, start)| start.price < 1.3 * least);
        let trimmed =
            finalists.map(|(ground, start)| if self.resources.hurried { start } else { self.trim(&ground, start) });
        let mut design = trimmed.min_by(|a, b| a.price.total_cmp(&b.price))?.design;
        if let Some((inputs, tracks)) = &self.everywhere {
            // The bound is what the finished arithmetic gives for every value of the word.
            design.errors.fill(self.job.limit);
            let results = batch::columns(&self.whole(&design), inputs)?;
            design.errors = tracks.iter().zip(&results).map(|(track, results)| track.error(results)).collect();
        }
        Some(design)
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
                segment.is_some_and(|segment| self.enclosures.iter().any(|enclosure| misses(&segment, enclosure)))
            });
            hardest = failed.unwrap_or(0);
            failed.is_none()
        })
    }

    fn ground(&self, layout: Layout, degree: usize) -> Ground {
        let sampled = |segment: Segment| {
            (segment, self.enclosures.iter().map(|enclosure| Samples::new(enclosure, &segment, degree)).collect())
        };
        let indices = 0..1 << layout.index_bits(&self.job.argument);
        Ground {
            layout,
            segments: indices.map(|index| layout.segment(&self.job.argument, index).map(sampled)).collect(),
        }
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
            guards.into_iter().find_map(|guard| self.trial(ground, (0..degree).map(|j| level(j, guard)).collect()))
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
        let mut best = self.trial(ground, start.design.levels.clone()).unwrap_or(start);
        let mut trades = if self.everywhere.is_some() { 2 } else { 1 };
        loop {
            let levels = &best.design.levels;
            let cheaper = |levels: Vec<Level>| self.trial(ground, levels).filter(|trial| trial.price < best.price);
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

    /// The design with these precisions, if it keeps the limit.
    fn trial(&self, ground: &Ground, levels: Vec<Level>) -> Option<Trial> {
        let (fractions, offset) = (
            fractions(&levels),
            offset(&ground.layout, self.job, self.rules.techniques.has(Technique::ChainedProducts)),
        );
        let flaws: Vec<Flaws> =
            levels.iter().enumerate().map(|(j, level)| level.flaws(offset, fractions[j + 1], fractions[j])).collect();
        let centres: Vec<f64> = flaws.iter().map(|level| level.centre).collect();
        let bias = |degree: usize| flaws.get(degree).map_or(0.0, |level| level.bias);
        let round =
            |degree: usize, value: f64| rounded(value + bias(degree), levels[degree - 1].coefficient) - bias(degree);

        let (mut coefficients, mut derived) = (vec![], vec![]);
        for (track, enclosure) in self.enclosures.iter().enumerate() {
            let mut counts = vec![vec![None; ground.segments.len()]; levels.len() + 1];
            let mut found = vec![None; ground.segments.len()];
            for (index, (segment, samples)) in
                ground.segments.iter().enumerate().filter_map(|(i, at)| Some((i, at.as_ref()?)))
            {
                let mut fitted = samples[track].fit(&centres, round);
                for (degree, level) in (1..).zip(&levels) {
                    counts[degree][index] =
                        Some(((fitted[degree] + bias(degree)) * pow2(level.coefficient)).round() as i64);
                }
                if self.everywhere.is_none() {
                    fitted[0] = -bias(0);
                    let ends = Derived::new(enclosure, segment, &fitted, &flaws, fractions[0]);
                    let (low, high) = ends.room(self.job.limit, fractions[0]);
                    found[index] = Some((low <= high).then_some(ends)?);
                }
            }
            coefficients.push(counts.iter().map(|counts| filled(counts)).collect());
            derived.push(found);
        }
        let mut design =
            Design { layout: ground.layout, levels, coefficients, errors: vec![self.job.limit; derived.len()] };

        let room = |ends: &Option<Derived>| ends.map_or(ANY, |ends| ends.room(self.job.limit, fractions[0]));
        let rooms: Vec<Vec<Room>> = match self.everywhere {
            Some(_) => self.tried_rooms(&design, fractions[0])?,
            None => derived.iter().map(|track| track.iter().map(room).collect()).collect(),
        };
        let mut spares: Vec<i64> = rooms.iter().flatten().map(|(low, high)| high.saturating_sub(*low)).collect();
        spares.sort_unstable();
        spares.truncate(spares.len().div_ceil(8));
        if spares[0] < 0 {
            return None;
        }
        for (track, rooms) in rooms.iter().enumerate() {
            let constants =
                filled(&rooms.iter().map(|&room| (room != ANY).then(|| plainest(room))).collect::<Vec<_>>());
            let error = |(ends, &counts): (&Option<Derived>, &i64)| {
                Some(ends.as_ref()?.error(counts as f64 * pow2(-fractions[0])))
            };
            design.errors[track] =
                derived[track].iter().zip(&constants).filter_map(error).reduce(f64::max).unwrap_or(self.job.limit);
            design.coefficients[track][0] = constants;
        }
        let slack =
            spares.iter().map(|&spare| spare as f64 + 1.0).sum::<f64>() / spares.len() as f64 * pow2(-fractions[0]);
        Some(Trial { price: (self.resources.cost)(self.whole(&design), self.job.blocks), design, slack })
    }

    /// The rooms that a design with constants of 0 leaves, from running it on every value of the word.
    fn tried_rooms(&self, design: &Design, fraction: i32) -> Option<Vec<Vec<Room>>> {
        let (inputs, tracks) = self.everywhere.as_ref()?;
        let datapath = self.on_argument(|d, word| {
            let address = design.layout.address(d, word, &self.job.argument);
            let sums = design.sums(d, &address, self.job);
            [address.index].into_iter().chain(sums.iter().map(|sum| sum.word)).collect()
        });
        let (columns, count) = (batch::columns(&datapath, inputs)?, design.coefficients[0][0].len());
        Some(
            tracks
                .iter()
                .zip(&columns[1..])
                .map(|(track, rests)| track.rooms(count, &columns[0], rests, fraction))
                .collect(),
        )
    }

    fn whole(&self, design: &Design) -> Datapath {
        self.on_argument(|d, word| design.build(d, word, self.job).0.iter().map(|value| value.word).collect())
    }

    /// Some arithmetic on the word alone.
    fn on_argument(&self, outputs: impl FnOnce(&mut Builder, WordId) -> Vec<WordId>) -> Datapath {
        let mut d = Builder::new(self.rules.clone(), Parameters::default());
        let word = d.argument(self.job.argument.word);
        let outputs = outputs(&mut d, word);
        d.finish(outputs, [None; 2]).0
    }
}
