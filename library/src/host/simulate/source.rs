//! Where the inputs come from.

use super::request::Simulate;
use crate::Failure;
use crate::host::{streams, vectors};
use crate::values::Columns;
use crate::vectors::{Reader, Rows, Wants};
use cordic_model::{Plan, Port};
use cordic_truth::{decimal, mix};
use std::ops::Range;

/// Samples that are read, run, checked and written together.
const BATCH: usize = 4096;

pub(super) enum Source<'a> {
    /// One sample, until it is taken.
    Words(Option<Vec<i128>>),
    File {
        reader: Box<dyn Reader + 'a>,
        /// Whether to answer the rows that have come before waiting for more, as a program at the other end may need.
        prompt: bool,
    },
    Random {
        plan: &'a Plan,
        seed: u64,
        samples: Range<u64>,
    },
}

/// What follows a batch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    More,
    /// More may come, but not yet.
    Pause,
    End,
}

impl<'a> Source<'a> {
    pub(super) fn new(
        request: &Simulate,
        plan: &'a Plan,
        columns: &Columns,
        wants: Wants<'a>,
    ) -> Result<Self, Failure> {
        let ways = || format!("give one of: values such as {}, --input FILE, --random N", columns.example());
        match (&request.words[..], &request.input, request.random) {
            ([], None, None) => Err(Failure::new("there are no inputs to simulate", ways())),
            ([], None, Some(0)) => Err(Failure::new("--random 0 gives no inputs", "ask for 1 or more")),
            ([], None, Some(count)) => Ok(Source::Random { plan, seed: request.run.seed, samples: 0..count }),
            ([], Some(path), None) => {
                let reader = vectors::open(path, wants)?;
                // A pause would show in a trace, which must not depend on when the rows came.
                Ok(Source::File { reader, prompt: request.vcd.is_none() && !path.is_file() })
            }
            (_, None, None) => Ok(Source::Words(Some(columns.assigned(&request.words)?))),
            _ => Err(Failure::new("the inputs are given in two ways", ways())),
        }
    }

    /// Puts the next batch in `rows`, which may leave it empty at the end.
    pub(super) fn read(&mut self, rows: &mut Rows) -> Result<Next, Failure> {
        rows.clear();
        match self {
            Source::Words(values) => {
                rows.inputs = values.take().into_iter().flatten().map(|value| vec![value]).collect();
                Ok(Next::End)
            }
            Source::File { reader, prompt } => {
                while rows.len() < BATCH {
                    if !reader.read(rows)? {
                        return Ok(Next::End);
                    }
                    if *prompt && !reader.is_ready() {
                        return Ok(Next::Pause);
                    }
                }
                Ok(Next::More)
            }
            Source::Random { plan, seed, samples } => {
                let batch = samples.start..samples.end.min(samples.start.saturating_add(BATCH as u64));
                samples.start = batch.end;
                rows.inputs = random_inputs(plan, *seed, batch);
                Ok(if samples.is_empty() { Next::End } else { Next::More })
            }
        }
    }

    /// Whether nothing is gained by going on: no one reads the results, and no expected ones are left to check.
    pub(super) fn is_pointless(&self, has_trace: bool) -> bool {
        streams::closed() && !has_trace && !matches!(self, Source::File { reader, .. } if !reader.expected().is_empty())
    }
}

/// A column of random values for each input. A sample depends on the seed and on its number alone.
fn random_inputs(plan: &Plan, seed: u64, samples: Range<u64>) -> Vec<Vec<i128>> {
    if let Some(calculator) = plan.calculator() {
        // Few bit patterns are BCD, so these come from anywhere among a sweep's samples.
        let stimulus = decimal::Stimulus::new(calculator.digits(), seed);
        let draw = |sample| stimulus.sample(stimulus.corners() + (mix(seed, sample) >> 24), |[_, x, _]| x).ports;
        let rows: Vec<[i128; 3]> = samples.map(draw).collect();
        return (0..3).map(|port| rows.iter().map(|row| row[port]).collect()).collect();
    }
    let column = |(port, index): (&Port, u64)| {
        let [low, high] = [2 * index, 2 * index + 1].map(|stream| mix(seed, stream));
        let bits = |sample| i128::from(mix(high, sample)) << 64 | i128::from(mix(low, sample));
        samples.clone().map(|sample| port.wrap(bits(sample))).collect()
    };
    plan.inputs.iter().zip(0..).map(column).collect()
}
