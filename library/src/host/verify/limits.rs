//! How many samples a sweep takes, and the refusal of one that would never end.

use crate::Failure;
use crate::units::{duration, grouped};
use cordic_model::Plan;
use cordic_model::internal::PlanInternals;
use cordic_testbenches::Engine;
use cordic_testbenches::sweep::{Record, Settings, Subject};
use cordic_truth::decimal;
use std::time::Instant;

/// The default number of samples, where they take no more than `DEFAULT_SECONDS` on one thread.
const DEFAULT_SAMPLES: u64 = 1_000_000;
const DEFAULT_SECONDS: f64 = 2.0;
/// The longest that one process may be asked to run.
const MAX_SECONDS: f64 = 86_400.0;
/// The length of the shards that a refusal advises.
const SHARD_SECONDS: f64 = 3600.0;

/// Fills in the number of samples, and whether they are every input.
pub(crate) fn choose_samples(
    plan: &Plan,
    settings: Settings,
    samples: Option<u64>,
    exhaustive: bool,
) -> Result<Settings, Failure> {
    let every = Settings::exhaustive(plan).map(|all| Settings { samples: all.samples, exhaustive: true, ..settings });
    match samples {
        Some(samples @ 1..=Settings::MAX_SAMPLES) => Ok(Settings { samples, ..settings }),
        Some(samples) => Err(Failure::new(format!("--samples {samples} is out of range"), "use from 1 sample to 2^62")),
        None if exhaustive && plan.tuning().is_some() && plan.accumulator.is_some() => Err(Failure::new(
            "--exhaustive cannot choose the angles of an oscillator or a mixer with an offset, a sync, channels, lanes or a real input",
            "use --samples N; the same core without those options has the same arithmetic",
        )),
        None if exhaustive => every.ok_or_else(|| {
            let bits = Settings::input_bits(plan);
            let time = duration(f64::from(bits).exp2() * settings.cost(plan) / 1e9);
            let cause = format!("this core has 2^{bits} inputs, which would take about {time} on one thread");
            Failure::new(cause, "use --samples N or a smaller --width; --shard I/N can split up to 2^62 inputs")
        }),
        None => {
            if let Some(calculator) = plan.calculator().filter(|_| settings.engine == Engine::Rust) {
                let samples = decimal::Stimulus::new(calculator.digits(), settings.seed).every_exponent();
                return Ok(Settings { samples, ..settings });
            }
            let samples = affordable(plan, settings, DEFAULT_SECONDS).min(DEFAULT_SAMPLES);
            Ok(every.filter(|every| every.samples <= samples).unwrap_or(Settings { samples, ..settings }))
        }
    }
}

/// A round number of samples, ten or more, that takes about this long on one thread. It is the same on every machine.
pub(super) fn affordable(plan: &Plan, settings: Settings, seconds: f64) -> u64 {
    let samples = ((seconds * 1e9 / settings.cost(plan)) as u64).max(10);
    let magnitude = 10u64.pow(samples.ilog10());
    samples / magnitude * magnitude
}

/// Refuses a sweep whose remaining samples would take over a day.
pub(crate) fn check_length(subject: &Subject, record: &Record, threads: usize) -> Result<(), Failure> {
    let (range, settings) = (record.range(), record.sweep);
    let left = range.end - range.start - record.tally.samples;
    let mut each = settings.cost(subject.plan) / 1e9;
    if record.is_finished() || left as f64 * each < MAX_SECONDS / 100.0 {
        return Ok(());
    }
    if settings.engine == Engine::Rust {
        let trial = Settings { samples: (0.1 / each) as u64 + 1, exhaustive: false, ..settings };
        let start = Instant::now();
        subject.sweep(trial, 1)?;
        each = start.elapsed().as_secs_f64() / trial.samples as f64;
    }
    let threads = threads.min(std::thread::available_parallelism().map_or(1, usize::from));
    let seconds = |samples: u64| samples as f64 * each / threads as f64;
    if seconds(left) <= MAX_SECONDS {
        return Ok(());
    }
    let shards = (seconds(settings.samples) / SHARD_SECONDS).ceil() as u64;
    let cause =
        format!("{} samples would take about {} here, and the limit is a day", grouped(left), duration(seconds(left)));
    let split = match shards {
        ..=1_000_000 => format!("split it over machines with --shard I/{shards} (an hour each) and `cordic merge`"),
        _ => "even with --shard I/N it is over a million hours of work".into(),
    };
    Err(Failure::new(cause, format!("{split}; or use fewer --samples or a smaller --width")))
}
