//! The spectrum of a simulated `nco`.

use crate::{Bench, BenchError, Setup};
use cordic_hdl::netlist::Netlist;
use cordic_model::{Function, Plan};
use rustfft::FftPlanner;
use rustfft::num_complex::Complex64;
use serde::{Deserialize, Serialize};

/// A run has at most 2 to the power of this many samples.
const MAX_BITS: u32 = 20;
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
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub worst: Option<Tone>,
}

/// The SFDR at one step, and at every odd multiple of it.
#[doc(hidden)]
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
    /// Runs an `nco` in our simulator. Any other core has no spectrum.
    ///
    /// The step is odd, so that the period visits every phase. An accumulator of over 20 bits gets it in its top 20.
    pub fn measure(plan: &Plan, netlist: &Netlist) -> Result<Option<Spectrum>, BenchError> {
        let Some(accumulator) = plan.accumulator.filter(|_| plan.function == Function::Nco) else { return Ok(None) };
        let bits = accumulator.width.min(MAX_BITS);
        let count = 1usize << bits;
        // The golden ratio keeps the harmonics of the carrier apart from each other.
        let carrier = (count as f64 * 0.1545085) as usize | 1;
        let step = (carrier as u64) << (accumulator.width - bits);
        let mut bench = Bench::<i128>::new(plan, netlist, Setup { wide: true, ..Setup::default() })?;
        let (steps, mut results, mut lines) = ([vec![step.into(); count.min(1 << 14)]], Vec::new(), Vec::new());
        while lines.len() < count {
            bench.push(&steps, &mut results)?;
            bench.drain(&mut results)?;
            let real =
                |output: usize, sample: usize| results[output][sample] as f64 / plan.outputs[output].unity as f64;
            lines.extend((0..steps[0].len()).map(|sample| Complex64::new(real(0, sample), real(1, sample))));
            results.clear();
        }
        let worst = worst_period(&lines, carrier, accumulator.width);
        FftPlanner::new().plan_fft_forward(count).process(&mut lines);
        let (sfdr, reference) = (sfdr(&lines, carrier), lines[carrier].norm_sqr());
        lines.rotate_left(count / 2);
        let levels = lines.chunks(count.div_ceil(LEVELS)).map(|band| level(largest(band), reference)).collect();
        Ok(Some(Spectrum { step, samples: count as u64, sfdr, levels, worst }))
    }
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
