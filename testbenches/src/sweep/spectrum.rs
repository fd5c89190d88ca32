//! The spectrum of a simulated `nco`.

use crate::{Bench, BenchError, Runner, Setup};
use cordic_hdl::netlist::Netlist;
use cordic_model::internal::PlanInternals;
use cordic_model::{Accumulator, Function, Plan};
use rustfft::FftPlanner;
use rustfft::num_complex::Complex64;
use serde::{Deserialize, Serialize};

/// A run has at most 2 to the power of this many samples.
const MAX_BITS: u32 = 20;
/// The words that are run at a time, which fill the instances of a bench evenly.
const WORDS: usize = 1 << 14;
/// The most levels that are kept.
const LEVELS: usize = 512;
/// The level given to a line with no power at all, in dB.
const FLOOR: f64 = -300.0;
/// Keeps the levels of a silent core finite.
const TINY: f64 = 1e-60;

/// The spectrum of cos + i·sin over one whole period, which needs no window.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Spectrum {
    /// The step that was held.
    pub step: u64,
    /// The samples in its period.
    pub samples: u64,
    /// The spurious-free dynamic range: how far the largest other line lies below the carrier, in dB.
    pub sfdr: f64,
    /// The largest line in each of some equal bands from −½ to ½ of the sample rate, in dB against the carrier.
    pub levels: Vec<f64>,
    /// The lowest SFDR of all the steps whose period is `samples` or shorter.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub worst: Option<Tone>,
    /// The line at half the sample rate, for the step that is worst for the cut phase, if its period is longer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub half: Option<Tone>,
}

/// The SFDR at one step, and at every odd multiple of it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tone {
    /// The least such step.
    pub step: u64,
    /// The samples in its period.
    pub samples: u64,
    /// In dB.
    pub sfdr: f64,
}

impl Spectrum {
    /// Runs an `nco`, or a `mixer` with a guarantee, in our simulator. Any other core has no spectrum.
    ///
    /// The step is odd, so that the period visits every phase. An accumulator of over 20 bits gets it in its top 20.
    pub fn measure(plan: &Plan, netlist: &Netlist) -> Result<Option<Spectrum>, BenchError> {
        let has_one = plan.function == Function::Nco || plan.sfdr.is_some();
        let Some(accumulator) = plan.accumulator.filter(|_| has_one) else { return Ok(None) };
        let bits = accumulator.width.min(MAX_BITS);
        let count = 1usize << bits;
        // The golden ratio keeps the harmonics of the carrier apart from each other.
        let carrier = (count as f64 * 0.1545085) as usize | 1;
        let step = (carrier as u64) << (accumulator.width - bits);
        let mut lines = tone(plan, netlist, step, count)?;
        let is_long = plan.sfdr.is_some() && (bits..accumulator.width).contains(&accumulator.phase_width);
        let half = is_long.then(|| half_rate(plan, netlist, accumulator)).transpose()?;
        let worst = worst_period(&lines, carrier, accumulator.width);
        FftPlanner::new().plan_fft_forward(count).process(&mut lines);
        let (sfdr, reference) = (sfdr(&lines, carrier), lines[carrier].norm_sqr());
        lines.rotate_left(count / 2);
        let levels = lines.chunks(count.div_ceil(LEVELS)).map(|band| level(largest(band), reference)).collect();
        Ok(Some(Spectrum { step, samples: count as u64, sfdr, levels, worst, half }))
    }

    /// The lowest SFDR that was seen.
    pub fn lowest(&self) -> f64 {
        self.worst.iter().chain(&self.half).fold(self.sfdr, |lowest, tone| tone.sfdr.min(lowest))
    }
}

/// The first samples at a held step. A mixer is given its largest x.
fn tone(plan: &Plan, netlist: &Netlist, step: u64, count: usize) -> Result<Vec<Complex64>, BenchError> {
    let (single, lanes) = (plan.single(), plan.tuning().map_or(1, |tuning| tuning.lanes as usize));
    let operands = match &single.inputs[..] {
        [x, _, port] => vec![x.max(), 0, port.wrap(step.into())],
        ports => vec![ports[0].wrap(step.into())],
    };
    let word = plan.plain_word(&operands);
    let mut bench = Bench::<i128>::unordered(Runner::RUST, plan, netlist, Setup { wide: true, ..Setup::default() })?;
    // The bench steers a plain accumulator from sample to sample. Each instance of any other core gets a stretch of the tone,
    // and a first word that steps to its start.
    let instances = if plan.tuning().is_some() { bench.instances() } else { 1 };
    let (stretch, mut results) = (count.div_ceil(lanes * instances), Vec::new());
    if let Some(at) = plan.tuning().map(|tuning| tuning.parts(0..).step) {
        let mut first: Vec<Vec<i128>> = word.iter().map(|&value| vec![value; instances]).collect();
        first[at] = (0..instances)
            .map(|instance| plan.inputs[at].wrap((instance * stretch) as i128 * i128::from(step)))
            .collect();
        bench.push(&first, &mut results)?;
        bench.drain(&mut results)?;
    }
    let (mut samples, total) = (vec![Complex64::ZERO; stretch * lanes * instances], stretch * instances);
    for start in (0..total).step_by(WORDS) {
        results.clear();
        bench
            .push(&word.iter().map(|&value| vec![value; WORDS.min(total - start)]).collect::<Vec<_>>(), &mut results)?;
        bench.drain(&mut results)?;
        for (row, number) in (0..results[0].len()).zip(start..) {
            let real = |output: usize| results[output][row] as f64 / plan.outputs[output].unity as f64;
            let place = (number % instances * stretch + number / instances) * lanes;
            (0..lanes).for_each(|lane| samples[place + lane] = Complex64::new(real(2 * lane), real(2 * lane + 1)));
        }
    }
    samples.truncate(count);
    Ok(samples)
}

/// A step whose lowest bit lies just under the cut makes every other angle half a count short. With the carrier taken
/// out, that is a line at half the sample rate, which a part of the period shows.
fn half_rate(plan: &Plan, netlist: &Netlist, size: Accumulator) -> Result<Tone, BenchError> {
    let (period, count) = (1u128 << (size.phase_width + 1), 1 << 14);
    let turns = (period as f64 * 0.1545085) as u128 | 1;
    let step = (turns as u64) << (size.width - size.phase_width - 1);
    let mut sums = [Complex64::ZERO; 2];
    for (sample, at) in tone(plan, netlist, step, count)?.into_iter().zip(0u128..) {
        sums[at as usize % 2] +=
            sample * Complex64::cis(-std::f64::consts::TAU * (at * turns % period) as f64 / period as f64);
    }
    let sfdr = -level((sums[0] - sums[1]).norm_sqr(), (sums[0] + sums[1]).norm_sqr());
    Ok(Tone { step, samples: count as u64, sfdr })
}

/// The worst of every period up to that of `samples`, which make `carrier` turns.
///
/// All steps of one period visit the same phases from 0, each in its own order. That only reorders the lines of the
/// spectrum, so one step stands for them all. Every other sample of a period is a whole period of half the length.
fn worst_period(samples: &[Complex64], carrier: usize, accumulator_width: u32) -> Option<Tone> {
    let mut planner = FftPlanner::new();
    let tone = |bits: u32| {
        let count = 1usize << bits;
        let mut lines: Vec<Complex64> = samples.iter().step_by(samples.len() / count).copied().collect();
        planner.plan_fft_forward(count).process(&mut lines);
        Tone { step: 1 << (accumulator_width - bits), samples: count as u64, sfdr: sfdr(&lines, carrier % count) }
    };
    (1..=samples.len().ilog2()).map(tone).min_by(|a, b| a.sfdr.total_cmp(&b.sfdr))
}

fn sfdr(lines: &[Complex64], carrier: usize) -> f64 {
    -level(largest(&lines[..carrier]).max(largest(&lines[carrier + 1..])), lines[carrier].norm_sqr())
}

fn largest(lines: &[Complex64]) -> f64 {
    lines.iter().map(Complex64::norm_sqr).fold(0.0, f64::max)
}

/// In hundredths of a dB, so that the last bits of one machine's logarithm never show.
fn level(power: f64, reference: f64) -> f64 {
    (1000.0 * ((power + TINY) / (reference + TINY)).log10().max(FLOOR / 10.0)).round() / 100.0
}
