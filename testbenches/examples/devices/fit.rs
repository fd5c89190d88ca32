//! Fits a chip's numbers to its samples, for the least relative error.

use crate::samples::{Sample, quantile};
use cordic_model::internal::{Calibration, Chip, Counts, Delay, Delays, Estimator, Part};
use rayon::prelude::*;

/// The samples that a chip needs to be fitted again.
pub const FEWEST: usize = 10;
/// How firmly a weight of cells, a likely delay and a sure one are held to where they start, in samples. That keeps those which
/// few cores show, and keeps a delay from dropping so low that no path through it is ever the longest. The sure delays
/// go by the few slowest cores, and would fit those alone if they were free.
const INERTIA: [f64; 3] = [0.3, 0.2, 0.4];
/// A relative error past this counts as if it grew no faster than linearly, so that a few odd cores do not rule. The
/// first is for cells, and the second for periods.
const OUTLYING: [f64; 2] = [0.12, 0.05];
/// The error of a core with fewer cells is taken against so many, or one cell in it would outweigh all other cores.
const TINY: u32 = 60;
/// A relative error under this counts as none.
const NEAR: f64 = 0.01;
/// The share of a promised period that the sure delays aim at, and the samples that this counts for.
const PROMISE: (f64, f64) = (0.99, 40.0);
/// Where a reserve is waived, that is for carry chains. The sure delay of a table keeps so many nanoseconds of it.
const TABLE_RESERVE: f64 = 0.5;
const ROUNDS: usize = 16;
/// The share of the samples that must be no slower than the sure delays say.
const COVERED: f64 = 0.97;
/// A flip-flop that is no part of a cell still counts for this much. Else a slow clock would keep every register.
const LEAST_FLIP_FLOP: f64 = 0.02;

/// One sample's relative error as a plane: its present value, and its slope in each number.
struct Plane {
    error: f64,
    slopes: Vec<f64>,
    weight: f64,
}

impl Plane {
    fn new(error: f64, slopes: Vec<f64>, outlying: f64) -> Plane {
        Plane { error, slopes, weight: (outlying / error.abs()).min(1.0) }
    }
}

/// Moves numbers to the least weighted squares of the planes, each staying at or above its `least`.
fn descend(numbers: &mut [f64], mut planes: Vec<Plane>, (start, least): (&[f64], &[f64]), inertia: f64) {
    for at in (0..numbers.len()).cycle().take(200 * numbers.len()) {
        let hold = inertia / (start[at] * start[at]).max(1e-2);
        let (mut pull, mut stiffness) = (hold * (numbers[at] - start[at]), hold);
        for plane in &planes {
            pull += plane.weight * plane.error * plane.slopes[at];
            stiffness += plane.weight * plane.slopes[at] * plane.slopes[at];
        }
        let step = (numbers[at] - pull / stiffness).max(least[at]) - numbers[at];
        numbers[at] += step;
        planes.iter_mut().for_each(|plane| plane.error += step * plane.slopes[at]);
    }
}

fn rounded<const N: usize>(numbers: [f64; N]) -> [f64; N] {
    numbers.map(|number| (number * 1e3).round() / 1e3)
}

fn cells(samples: &[&Sample], start: Counts) -> Counts {
    let counts: Vec<Counts> = samples.par_iter().map(|sample| sample.estimator().counts()).collect();
    let (mut weights, mut least) = (start, Counts::default());
    least[Part::FlipFlop] = LEAST_FLIP_FLOP;
    for _ in 0..ROUNDS {
        let plane = |(counts, sample): (&Counts, &&Sample)| {
            let (off, whole) = (counts.weighed(&weights) - f64::from(sample.cells), f64::from(sample.cells.max(TINY)));
            Plane::new(off / whole, counts.0.iter().map(|count| count / whole).collect(), OUTLYING[0])
        };
        let planes = counts.iter().zip(samples).map(plane).collect();
        descend(&mut weights.0, planes, (&start.0, &least.0), INERTIA[0]);
    }
    Counts(rounded(weights.0))
}

/// A core, with its measured period and any period that it must stay sure of.
struct Timed<'s> {
    estimator: Estimator<'s>,
    measured: f64,
    promised: Option<f64>,
}

impl<'s> Timed<'s> {
    /// Whether it is promised the very period at which a pipeline needs no reserve.
    fn is_waived(&self) -> bool {
        self.promised == Some(self.estimator.chip().calibration().reserve.waived_at)
    }

    /// The longest path is the greatest of many sums of delays, so it is a plane near any one choice of them.
    fn plane(&self, delays: Delays, period: f64, longest: impl Fn(&Estimator<'s>, &Delays) -> f64) -> Plane {
        let slope = |&delay: &Delay| {
            // A long step also feels the paths that are nearly the longest.
            let step = 0.2 * delays[delay].max(0.02);
            let [below, above] = [-step, step].map(|by| {
                let mut moved = delays;
                moved[delay] += by;
                longest(&self.estimator, &moved)
            });
            (above - below) / (2.0 * step * period)
        };
        Plane::new(
            longest(&self.estimator, &delays) / period - 1.0,
            Delay::ALL.iter().map(slope).collect(),
            OUTLYING[1],
        )
    }
}

/// Moves delays to the least of some errors.
fn settled(
    timed: &[Timed],
    (start, least): (Delays, Delays),
    inertia: f64,
    plane: impl Fn(&Timed, Delays) -> Plane + Sync,
) -> Delays {
    let step = |delays: Delays, round: usize| {
        let mut next = delays;
        descend(&mut next.0, timed.par_iter().map(|it| plane(it, delays)).collect(), (&start.0, &least.0), inertia);
        // Only part of a step, since another path may become the longest on the way.
        let share = 4.0 / (8 + round) as f64;
        Delays(std::array::from_fn(|at| delays.0[at] + share * (next.0[at] - delays.0[at])))
    };
    Delays(rounded((0..2 * ROUNDS).fold(start, step).0))
}

/// The delays under which a core is as likely to be faster as slower.
fn likely(timed: &[Timed], start: Delays) -> Delays {
    let mut least = Delays::default();
    [Delay::Register, Delay::Lut, Delay::Adder, Delay::Carry].into_iter().for_each(|it| least[it] = start[it] / 2.0);
    // nextpnr does not time the multipliers of an UP5K, for which IceStorm's `timings_up5k.txt` gives this.
    least[Delay::Product] = if timed[0].estimator.chip() == Chip::Up5k { 9.05 } else { 0.0 };
    settled(timed, (start, least), INERTIA[1], |it, delays| it.plane(delays, it.measured, Estimator::period))
}

/// The delays under which few cores are slower. They start evenly stretched, and a core that is slower weighs the most.
/// None drops below the likely one, since the planner would favour whatever it underrates.
fn sure(timed: &[Timed], likely: Delays) -> Delays {
    let stretch = quantile(timed.iter().map(|it| it.measured / it.estimator.reserved(&likely)), COVERED).max(1.0);
    let is_time = |delay: Delay| !matches!(delay, Delay::Crowding | Delay::Contention);
    let start = Delays(std::array::from_fn(|at| likely.0[at] * if is_time(Delay::ALL[at]) { stretch } else { 1.0 }));
    let (mut least, reserve) = (likely, timed[0].estimator.chip().calibration().reserve);
    least[Delay::LargeTable] += if reserve.waived_at > 0.0 { TABLE_RESERVE } else { 0.0 };
    let start = Delays(std::array::from_fn(|at| start.0[at].max(least.0[at])));
    settled(timed, (start, least), INERTIA[2], |it, delays| {
        let longest = if it.is_waived() { Estimator::period } else { Estimator::reserved };
        let kept = it.promised.map(|period| it.plane(delays, PROMISE.0 * period, longest));
        kept.filter(|plane| plane.error > -NEAR).map(|plane| Plane { weight: PROMISE.1, ..plane }).unwrap_or_else(
            || {
                let plane = it.plane(delays, it.measured, Estimator::reserved);
                let lean = if plane.error < 0.0 { COVERED } else { 1.0 - COVERED };
                Plane { weight: lean * OUTLYING[1] / plane.error.abs().max(NEAR), ..plane }
            },
        )
    })
}

/// A chip with few placed samples keeps its delays. The cores that are `promised` meet their clocks, and must stay sure of them.
pub fn fit(samples: &[&Sample], promised: &[&Sample], start: &Calibration) -> Calibration {
    let drawn = samples.iter().map(|sample| (sample, None));
    let timed: Vec<Timed> = drawn
        .chain(promised.iter().map(|sample| (sample, sample.manifest.spec().options.clock)))
        .filter_map(|(sample, clock)| {
            let promised = clock.map(|clock| 1e9 / clock.hertz() as f64);
            Some(Timed { estimator: sample.estimator(), measured: 1e3 / sample.mhz?, promised })
        })
        .collect();
    let mut fitted = Calibration { cells: cells(&[samples, promised].concat(), start.cells), ..*start };
    if timed.len() >= FEWEST + promised.len() {
        fitted.delays = likely(&timed, start.delays);
        fitted.sure = sure(&timed, fitted.delays);
    }
    fitted
}
