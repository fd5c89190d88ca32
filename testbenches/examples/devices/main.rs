//! Fits the models of the devices to synthesis, and holds the planner to the clocks that it accepts. `scripts/devices` runs it.

mod fit;
mod requests;
mod samples;

use cordic_model::internal::{Calibration, Chip};
use cordic_model::{Manifest, Spec, Target};
use fit::FEWEST;
use rayon::prelude::*;
use samples::{Outcome, SEEDS, Sample, quantile};
use std::collections::BTreeMap;
use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "usage: devices measure hx8k|up5k|ecp5|xilinx [COUNT [FIRST [SEEDS]]] | fit | check ice40|ecp5|xilinx [COUNT [FIRST]]";
const FITTED: &str = "model/src/device/fitted.json";
/// The samples of a fit, and those of a check, which no fit sees.
const FOLDERS: [&str; 2] = ["target/devices/fit", "target/devices/check"];
const CHIPS: [Chip; 4] = [Chip::Hx8k, Chip::Up5k, Chip::Ecp5, Chip::Xilinx];
/// Keeps the draws of a check apart from those of a fit.
const UNSEEN: u64 = 1 << 38;

fn main() -> Outcome<ExitCode> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let number = |at: usize, usual: u64| words.get(at).map_or(Ok(usual), |word| word.parse());
    match Vec::from_iter(words.iter().map(String::as_str))[..] {
        ["measure", chip, ..] => {
            let chip: Chip = serde_json::from_value(chip.into())?;
            measure(
                &|seed| requests::for_a_fit(chip, seed),
                [number(2, 120)?, number(3, 0)?],
                number(4, 1)?.min(SEEDS.into()) as u32,
                FOLDERS[0],
            );
        }
        ["fit"] => fit_all()?,
        ["check", target, ..] => {
            let target: Target = target.parse()?;
            let draw = |seed| requests::with_a_clock(target, UNSEEN + seed);
            let count = number(2, 60)?;
            if !passes(&measure(&draw, [count, number(3, 0)?], SEEDS, FOLDERS[1]), count as usize) {
                return Ok(ExitCode::FAILURE);
            }
        }
        _ => return Err(USAGE.into()),
    }
    Ok(ExitCode::SUCCESS)
}

/// Draws so many cores, and prints each as it is measured. One that a tool fails on is told of and left out.
fn measure(
    draw: &(dyn Fn(u64) -> Option<Manifest> + Sync),
    [count, first]: [u64; 2],
    seeds: u32,
    folder: &str,
) -> Vec<Sample> {
    println!("cells ~est.   MHz ~est. arch   latency  request  # critical path");
    let one = |number: u64| {
        let manifest = (0..).find_map(|again| draw(number << 8 | again))?;
        let (command, estimate) = (manifest.spec().command(), manifest.estimate()?);
        let sample = Sample::of(manifest, seeds, Path::new(folder))
            .inspect_err(|error| println!("FAILED {command}: {error}"))
            .ok()?;
        println!("{}", sample.line(estimate.cells.into(), estimate.mhz.into()));
        Some(sample)
    };
    // Threads of their own, since a rayon worker that waits for its seeds would take up another core's whole run.
    let (next, threads) = (std::sync::Mutex::new(first..first + count), rayon::current_num_threads());
    std::thread::scope(|scope| {
        let work = || std::iter::from_fn(|| next.lock().ok()?.next()).filter_map(one).collect::<Vec<_>>();
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("a worker ends")).collect()
    })
}

fn fit_all() -> Outcome<()> {
    let samples = Sample::all(Path::new(FOLDERS[0]))?;
    let measured = |spec: Spec| Sample::of(Manifest::new(&spec, spec.plan()?), SEEDS, Path::new(FOLDERS[1]));
    let promised: Vec<Sample> = requests::promised().into_iter().map(measured).collect::<Outcome<_>>()?;
    if let Some(slow) = promised.iter().find(|sample| spare(sample) < Some(0.0)) {
        return Err(format!("{} misses its clock", slow.manifest.spec().command()).into());
    }
    let mut all: BTreeMap<Chip, Calibration> = BTreeMap::new();
    for chip in CHIPS {
        let own: Vec<&Sample> = samples.par_iter().filter(|sample| sample.estimator().chip() == chip).collect();
        if own.len() < FEWEST {
            println!("{}: kept as it is, since it has under {FEWEST} samples\n", chip.name());
            all.insert(chip, *chip.calibration());
            continue;
        }
        let promised: Vec<&Sample> = promised.iter().filter(|sample| sample.estimator().chip() == chip).collect();
        let fitted = fit::fit(&own, &promised, chip.calibration());
        let mut errors = vec![];
        for sample in own {
            let estimator = sample.estimator();
            let (cells, mhz) = (estimator.counts().weighed(&fitted.cells), 1e3 / estimator.period(&fitted.delays));
            errors.push([cells / f64::from(sample.cells), sample.mhz.map_or(1.0, |measured| mhz / measured)]);
            if errors[errors.len() - 1].iter().any(|ratio| (ratio - 1.0).abs() > 0.11) {
                println!("{}", sample.line(cells, mhz));
            }
        }
        let [cells, mhz] = [0, 1].map(|at| 100.0 * quantile(errors.iter().map(|ratios| (ratios[at] - 1.0).abs()), 0.9));
        let (name, count) = (chip.name(), errors.len());
        println!("{name}: nine in ten of {count} are within {cells:.0}% in cells and {mhz:.0}% in MHz\n");
        all.insert(chip, fitted);
    }
    // An UP5K has the cells of an HX8K, which has far more samples.
    all.insert(Chip::Up5k, Calibration { cells: all[&Chip::Hx8k].cells, ..all[&Chip::Up5k] });
    Ok(std::fs::write(FITTED, serde_json::to_string_pretty(&all)? + "\n")?)
}

/// The share by which a core is faster than its clock.
fn spare(sample: &Sample) -> Option<f64> {
    Some(sample.mhz? * 1e6 / sample.manifest.spec().options.clock?.hertz() as f64 - 1.0)
}

/// Says how the samples of a check fared. One of the `drawn` that has no sample counts as a miss.
fn passes(samples: &[Sample], drawn: usize) -> bool {
    let share = |holds: &dyn Fn(&Sample) -> bool| samples.iter().filter(|it| holds(it)).count() as f64 / drawn as f64;
    let is_near = |sample: &Sample| {
        let estimate = sample.manifest.estimate().unwrap_or_default();
        (f64::from(estimate.cells) / f64::from(sample.cells) - 1.0).abs() <= 0.15
            && sample.mhz.is_none_or(|mhz| (f64::from(estimate.mhz) / mhz - 1.0).abs() <= 0.25)
    };
    let near = share(&is_near);
    println!("{:.0}% of {drawn} estimates are within 15% in cells, and 25% in MHz where it is placed", 100.0 * near);
    if samples.iter().all(|sample| sample.mhz.is_none()) {
        return near >= 0.9;
    }
    let met = share(&|sample| spare(sample).is_some_and(|spare| spare >= 0.0));
    let median = quantile(samples.iter().filter(|it| it.manifest.plan().latency() > 1).filter_map(spare), 0.5);
    println!(
        "{:.0}% meet their clock; of those with more than one stage, the median has {:.0}% to spare",
        100.0 * met,
        100.0 * median
    );
    near >= 0.9 && met >= 0.95 && median < 0.25
}
