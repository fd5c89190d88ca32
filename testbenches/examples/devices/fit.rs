//! Fits a chip's numbers to its samples, for the least relative error.

use crate::samples::{Sample, quantile};
use cordic_model::internal::{Calibration, Chip, Counts, Delay, Delays, Estimator, Part};
use rayon::prelude::*;

/// How firmly a weight of cells and a delay are held to their last values, in samples. That keeps those which few cores
/// show, and keeps a delay from dropping so low that no path through it is ever the longest.
const INERTIA: [f64; 2] = [0.005, 0.6];
/// A relative error past this counts as if it grew no faster than linearly, so that a few odd cores do not rule.
const OUTLYING: f64 = 0.05;
const ROUNDS: usize = 16;
/// The share of the samples that must be no slower than the sure delays say.
const COVERED: f64 = 0.9;
/// A flip-flop that is no part of a cell still counts for this much. Else a slow clock would keep every register.
const LEAST_FLIP_FLOP: f64 = 0.02;

/// One sample's relative error as a plane: its present value, and its slope in each number.
struct Plane {
    error: f64,
    slopes: Vec<f64>,
}

/// Moves numbers to the least weighted squares of the planes, each staying at or above its `least`.
fn descend(numbers: &mut [f64], mut planes: Vec<Plane>, (start, least): (&[f64], &[f64]), inertia: f64) {
    let weights: Vec<f64> = planes.iter().map(|plane| (OUTLYING / plane.error.abs()).min(1.0)).collect();
    for at in (0..numbers.len()).cycle().take(200 * numbers.len()) {
        let hold = inertia / (start[at] * start[at]).max(1e-2);
        let (mut pull, mut stiffness) = (hold * (numbers[at] - start[at]), hold);
        for (plane, weight) in planes.iter().zip(&weights) {
            pull += weight * plane.error * plane.slopes[at];
            stiffness += weight * plane.slopes[at] * plane.slopes[at];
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
        let plane = |(counts, sample): (&Counts, &&Sample)| Plane {
            error: counts.weighed(&weights) / f64::from(sample.cells.max(1)) - 1.0,
            slopes: counts.0.iter().map(|count| count / f64::from(sample.cells.max(1))).collect(),
        };
        let planes = counts.iter().zip(samples).map(plane).collect();
        descend(&mut weights.0, planes, (&start.0, &least.0), INERTIA[0]);
    }
    Counts(rounded(weights.0))
}

/// The longest path is the greatest of many sums of delays, so it is a plane near any one choice of them.
fn delays(timed: &[(Estimator, f64)], start: Delays) -> Delays {
    let (mut delays, mut least) = (start, Delays::default());
    [Delay::Register, Delay::Lut, Delay::Adder, Delay::Carry].into_iter().for_each(|it| least[it] = start[it] / 2.0);
    // nextpnr does not time the multipliers of an UP5K, for which IceStorm's `timings_up5k.txt` gives this.
    least[Delay::Product] = if timed[0].0.chip() == Chip::Up5k { 9.05 } else { 0.0 };
    for _ in 0..ROUNDS {
        let plane = |(estimator, measured): &(Estimator, f64)| {
            let slope = |&delay: &Delay| {
                let step = 0.05 * delays[delay].max(0.02);
                let [below, above] = [-step, step].map(|by| {
                    let mut moved = delays;
                    moved[delay] += by;
                    estimator.period(&moved)
                });
                (above - below) / (2.0 * step * measured)
            };
            Plane { error: estimator.period(&delays) / measured - 1.0, slopes: Delay::ALL.iter().map(slope).collect() }
        };
        let mut next = delays;
        descend(&mut next.0, timed.par_iter().map(plane).collect(), (&start.0, &least.0), INERTIA[1]);
        // Half a step, since another path may become the longest on the way.
        delays = Delays(std::array::from_fn(|at| (delays.0[at] + next.0[at]) / 2.0));
    }
    covering(timed, delays, 0.5)
}

/// How much a delay varies from core to core, beside the others. A wire with many loads goes furthest, and a carry has none.
fn doubt(delay: Delay) -> f64 {
    use Delay::*;
    match delay {
        Crowding | Contention | Carry => 0.0,
        Register | Adder | Neighbour | Spread | Ram | Product => 0.4,
        Lut | Gate | Steering | Multiplexer | Ways | Stall => 1.0,
        Enable | EnableLoads | Handshake | Bus | Serial => 1.5,
        FanOut | Broadcast | IndexBit | Port | Address | Congestion => 2.0,
        Cascade => 4.0,
        Sharing => 8.0,
    }
}

/// The same delays, each just so much longer by its doubt that this share of the samples is no slower.
fn covering(timed: &[(Estimator, f64)], delays: Delays, share: f64) -> Delays {
    let stretched =
        |by: f64| Delays(rounded(std::array::from_fn(|at| delays.0[at] * (1.0 + by * doubt(Delay::ALL[at])))));
    let short =
        |by: f64| quantile(timed.iter().map(|(it, measured)| measured / it.period(&stretched(by))), share) - 1.0;
    stretched((0..ROUNDS).fold(0.0, |by, _| by + short(by)))
}

/// A chip that cannot be placed keeps its delays.
pub fn fit(samples: &[&Sample], start: &Calibration) -> Calibration {
    let timed: Vec<_> = samples.iter().filter_map(|sample| Some((sample.estimator(), 1e3 / sample.mhz?))).collect();
    let mut fitted = Calibration { cells: cells(samples, start.cells), ..*start };
    if !timed.is_empty() {
        fitted.delays = delays(&timed, start.delays);
        fitted.sure = covering(&timed, fitted.delays, COVERED);
    }
    fitted
}
