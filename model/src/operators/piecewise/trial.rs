//! Works out one design: its coefficients, whether it keeps the limit, and its price.

use super::constants::{ANY, Derived, Everywhere, Room, plainest};
use super::design::{Design, filled, offset};
use super::fit::{Samples, rounded};
use super::horner::{Flaws, Level, fractions};
use super::job::Job;
use super::segments::{Layout, Segment};
use crate::builder::{Blocks, Builder, Parameters, Resources, Rules, Technique};
use crate::datapath::{Datapath, WordId, batch, count_products};
use crate::intervals::{TaylorModels, pow2};
use crate::recent::Recent;
use std::sync::{Arc, OnceLock};

/// Up to so many values of the word, each design is tried on all of them.
const MOST_TRIED: i64 = 1 << 17;

/// One value in so many is tried first. A design that fails on those needs no run on the rest.
const GLANCE: usize = 31;

/// Values of the word, and each track there.
type Values = (Vec<Vec<i64>>, Vec<Everywhere>);

/// All that a trial depends on besides its job: the levels, the layout, whether on every value, the RAMs and the label.
type Setting = (Vec<Level>, Layout, bool, u32, String);

/// What is known of a job, whatever its blocks. A timed core asks for the same job with many budgets.
struct Study {
    enclosures: Vec<TaylorModels>,
    /// Those of a glance, and all.
    values: OnceLock<[Values; 2]>,
    /// They are priced as if there were multipliers enough.
    trials: Recent<Setting, Option<Trial>>,
}

static STUDIES: Recent<String, Option<Arc<Study>>> = Recent::new(16);

/// A layout, with the samples of each track for each segment that is reached.
pub(super) struct Ground {
    pub layout: Layout,
    pub segments: Vec<Option<(Segment, Vec<Samples>)>>,
}

#[derive(Clone)]
pub(super) struct Trial {
    pub design: Arc<Design>,
    pub price: f64,
    /// The mean room of the tightest segments, in counts of the result.
    pub slack: f64,
    multipliers: u32,
}

/// Tries designs for one job.
pub(super) struct Trials<'t> {
    rules: &'t Rules,
    resources: &'t Resources,
    job: &'t Job,
    study: Arc<Study>,
    /// Designs are run on every value of the word. If not, their errors are derived.
    pub is_exhaustive: bool,
}

impl<'t> Trials<'t> {
    pub fn new(rules: &'t Rules, resources: &'t Resources, job: &'t Job) -> Option<Trials<'t>> {
        let study = STUDIES.get(format!("{:?}", Job { blocks: Blocks::default(), ..job.clone() }), || {
            let (first, last) = (job.argument.first, job.argument.last);
            let enclosures = job.tracks.iter().map(|track| TaylorModels::new(&track.curve, first, last, track.clip));
            let (enclosures, trials) = (enclosures.collect::<Option<_>>()?, Recent::new(512));
            Some(Arc::new(Study { enclosures, values: OnceLock::new(), trials }))
        })?;
        Some(Trials { rules, resources, job, study, is_exhaustive: false })
    }

    pub fn enclosures(&self) -> &[TaylorModels] {
        &self.study.enclosures
    }

    /// From now on, runs designs on every value of the word, if it has few enough.
    pub fn look_closely(&mut self) {
        let inputs = self.job.argument.inputs();
        self.is_exhaustive = inputs.end() - inputs.start() < MOST_TRIED;
    }

    fn values(&self) -> &[Values; 2] {
        let apart = |step: usize| {
            let (inputs, points): (Vec<i64>, Vec<i64>) = self.job.argument.points().step_by(step).unzip();
            let tracks = self.enclosures().iter().map(|enclosure| Everywhere::new(enclosure, &points, self.job.limit));
            (vec![inputs], tracks.collect())
        };
        self.study.values.get_or_init(|| [GLANCE, 1].map(apart))
    }

    /// The design of a trial. If it was run on every value, its bound is what the finished arithmetic gives for those.
    pub fn finished(&self, trial: &Trial) -> Option<Design> {
        let mut design = Design::clone(&trial.design);
        if self.is_exhaustive {
            let [_, (inputs, tracks)] = self.values();
            design.errors.fill(self.job.limit);
            let results = batch::columns(&self.whole(&design), inputs)?;
            design.errors = tracks.iter().zip(&results).map(|(track, results)| track.error(results)).collect();
        }
        Some(design)
    }

    pub fn ground(&self, layout: Layout, degree: usize) -> Ground {
        let sampled = |segment: Segment| {
            (segment, self.enclosures().iter().map(|enclosure| Samples::new(enclosure, &segment, degree)).collect())
        };
        let indices = 0..1 << layout.index_bits(&self.job.argument);
        Ground {
            layout,
            segments: indices.map(|index| layout.segment(&self.job.argument, index).map(sampled)).collect(),
        }
    }

    /// The design with these precisions, if it keeps the limit.
    pub fn trial(&self, ground: &Ground, levels: Vec<Level>) -> Option<Trial> {
        let blocks = self.job.blocks;
        let setting = (levels.clone(), ground.layout, self.is_exhaustive, blocks.rams, self.resources.label.clone());
        let mut trial = self.study.trials.get(setting, || self.afresh(ground, levels))?;
        if trial.multipliers > blocks.multipliers {
            trial.price = (self.resources.cost)(self.whole(&trial.design), blocks);
        }
        Some(trial)
    }

    fn afresh(&self, ground: &Ground, levels: Vec<Level>) -> Option<Trial> {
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
        for (track, enclosure) in self.enclosures().iter().enumerate() {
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
                if !self.is_exhaustive {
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
        let rooms: Vec<Vec<Room>> = match self.is_exhaustive {
            true => self.tried_rooms(&design, fractions[0])?,
            false => derived.iter().map(|track| track.iter().map(room).collect()).collect(),
        };
        let mut spares: Vec<i64> = rooms.iter().flatten().map(|(low, high)| high.saturating_sub(*low)).collect();
        spares.sort_unstable();
        spares.truncate(spares.len().div_ceil(8));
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
        let datapath = self.whole(&design);
        let multipliers = count_products(&datapath.words);
        let price = (self.resources.cost)(datapath, Blocks { multipliers: u32::MAX, ..self.job.blocks });
        Some(Trial { design: Arc::new(design), price, slack, multipliers })
    }

    /// The rooms that a design with constants of 0 leaves, from running it on every value of the word, if each segment has one.
    fn tried_rooms(&self, design: &Design, fraction: i32) -> Option<Vec<Vec<Room>>> {
        let datapath = self.on_argument(|d, word| {
            let address = design.layout.address(d, word, &self.job.argument);
            let sums = design.sums(d, &address, self.job);
            [address.index].into_iter().chain(sums.iter().map(|sum| sum.word)).collect()
        });
        let rooms = |(inputs, tracks): &Values| {
            let (columns, count) = (batch::columns(&datapath, inputs)?, design.coefficients[0][0].len());
            let rooms = tracks.iter().zip(&columns[1..]);
            let rooms = Vec::from_iter(rooms.map(|(track, rests)| track.rooms(count, &columns[0], rests, fraction)));
            rooms.iter().flatten().all(|(low, high)| low <= high).then_some(rooms)
        };
        let [some, all] = self.values();
        rooms(some).and_then(|_| rooms(all))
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
