//! All that a check has seen. A sweep of a module saves it, to be resumed or merged.

use crate::Failure;
use crate::accuracy::contract::Contract;
use crate::accuracy::judge::{Case, Judge};
use crate::accuracy::tally::Tally;
use crate::host::streams;
use crate::host::sweeping::Saved;
use cordic_testbenches::internal::foreign::Wiring;
use cordic_testbenches::internal::shard_range;
use cordic_testbenches::sweep::Shard;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::path::Path;

/// The version of the JSON. A release that does not know the key `saved` still reads the rest rightly.
pub(super) const FORMAT: u32 = 1;

/// The most bytes in a saved result.
const MAX_RESULT: usize = 64 << 20;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Record {
    pub contract: Contract,
    /// What was checked, in words.
    pub subject: String,
    pub wiring: Wiring,
    pub latency: usize,
    /// Unknown for a file.
    pub full_rate: Option<bool>,
    /// Whether every input is tried, in all shards together.
    pub is_whole: bool,
    /// `None` for a file.
    pub sweep: Option<Sweep>,
    pub shard: Shard,
    pub tally: Tally,
    #[serde(skip)]
    pub file: FileNotes,
}

/// Which samples a module is given, and how.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Sweep {
    pub samples: u64,
    /// The samples that a thread takes at a time. Shards and saved places lie between units.
    pub unit: u64,
    pub seed: u64,
    pub stall: f64,
    /// Of the module's source.
    pub digest: u32,
    pub has_back_pressure: bool,
}

/// What only a file has to add.
#[derive(Clone, Default)]
pub(super) struct FileNotes {
    /// Where each of the worst cases stands.
    pub places: Vec<(u64, String)>,
    /// Inputs and results whose partners lie outside the file, and those that have none, in words.
    pub unpaired: Vec<String>,
    pub breaches: Vec<String>,
    /// Whether its values are real numbers, which would be other integers in another format.
    pub is_real: bool,
}

#[derive(Serialize, Deserialize)]
struct File<R> {
    format: u32,
    /// `verify` has no such key.
    checked: String,
    #[serde(default)]
    finished: bool,
    #[serde(default)]
    passed: bool,
    saved: Option<R>,
}

fn read_file<R: serde::de::DeserializeOwned>(path: &Path) -> Result<File<R>, Failure> {
    let text = streams::lines(path)?.whole("result", MAX_RESULT)?;
    let help = "name a file that `cordic check --shard --json` wrote";
    serde_json::from_str(&text)
        .map_err(|error| Failure::new(format!("this is no result of a check: {error}"), help).at(path.display()))
}

/// Whether `check` wrote a file.
pub(in crate::host) fn is_result(path: &Path) -> bool {
    path.is_file() && read_file::<serde::de::IgnoredAny>(path).is_ok()
}

impl Record {
    pub fn judge(&self) -> Result<Judge, Failure> {
        Judge::new(&self.contract, self.contract.plan()?, self.wiring.outputs.iter().map(Option::is_some).collect())
    }

    /// The numbers of this shard's samples.
    pub fn range(&self) -> Range<u64> {
        self.sweep.map_or(0..self.tally.samples, |sweep| shard_range(self.shard, sweep.samples, sweep.unit))
    }

    /// Adds more samples, which ran with this latency and this pace.
    pub fn absorb(&mut self, tally: Tally, (latency, full_rate): (usize, Option<bool>)) {
        self.tally.absorb(tally);
        (self.latency, self.full_rate) = (self.latency.max(latency), self.full_rate.min(full_rate));
    }

    /// Whether its parts agree, as those of a stored one may not.
    fn is_sound(&self) -> bool {
        let Some((plan, sweep)) = self.contract.plan().ok().zip(self.sweep) else { return false };
        let holds = |ports: &[cordic_model::Port], values: &[i128]| {
            ports.len() == values.len() && values.iter().all(|it| it.unsigned_abs() < 1 << 72)
        };
        let fits = |case: &Case| {
            let is_input = plan.inputs.iter().zip(&case.operands).all(|(port, &it)| port.wrap(it) == it);
            is_input
                && holds(&plan.inputs, &case.operands)
                && holds(&plan.outputs, &case.results)
                && case.spare.len() == self.wiring.spare.len()
        };
        let is_wired =
            self.wiring.outputs.len() == plan.outputs.len() && self.wiring.spare.iter().all(|spare| spare.1 < 128);
        let is_counted = sweep.unit > 0 && sweep.samples.max(sweep.unit) <= 1 << 62 && self.done()[0] <= self.done()[1];
        is_wired
            && is_counted
            && [0, plan.outputs.len()].contains(&self.tally.outputs.len())
            && self.tally.cases().chain(self.tally.notable()).all(fits)
    }
}

impl Saved for Record {
    fn read(path: &Path) -> Result<Record, Failure> {
        let refuse = |cause: &str, help: &str| Err(Failure::new(cause, help).at(path.display()));
        match read_file::<Record>(path)? {
            File { format, .. } if format > FORMAT => refuse("a later release wrote this result", "use that release"),
            File { saved: Some(record), .. } if record.is_sound() => Ok(record),
            File { saved: Some(_), .. } => refuse("this result is damaged", "run its shard again"),
            _ => {
                refuse("this is the result of a whole check", "name the files that `cordic check --shard --json` wrote")
            }
        }
    }

    /// It is written only while the sweep runs.
    fn text(&self) -> String {
        let file =
            File { format: FORMAT, checked: self.subject.clone(), finished: false, passed: false, saved: Some(self) };
        serde_json::to_string(&file).expect("a record is plain data") + "\n"
    }

    fn difference(&self, other: &Record) -> Option<String> {
        let digest = |record: &Record| record.sweep.map(|sweep| sweep.digest);
        // The same files may lie elsewhere on another machine, and the digest speaks for them.
        let terms = |record: &Record| {
            (
                record.contract.flags(),
                Vec::from_iter(record.contract.subject.iter().filter(|it| it.contains('=')).cloned()),
            )
        };
        match () {
            () if digest(self) != digest(other) => Some("the module's source differs".into()),
            () if self.contract.function != other.contract.function || terms(self) != terms(other) => {
                Some(format!("it is of `{}`", other.contract.command("")))
            }
            () if (self.sweep, self.is_whole) != (other.sweep, other.is_whole) => {
                Some("its samples, seed or stalls differ".into())
            }
            () => (self.subject != other.subject).then(|| format!("it is of {}", other.subject)),
        }
    }

    fn shard(&self) -> Shard {
        self.shard
    }

    fn done(&self) -> [u64; 2] {
        [self.tally.samples, self.range().end - self.range().start]
    }

    fn is_finished(&self) -> bool {
        self.done()[0] == self.done()[1]
    }

    fn is_failing(&self) -> bool {
        self.tally.failing > 0
    }
}
