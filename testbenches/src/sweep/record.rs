//! A sweep's result as it is saved: enough to show it, to resume it and to merge it.

use super::description::Description;
use super::pictures::Picture;
use super::proof::Proof;
use super::spectrum::Spectrum;
use super::tally::{Errors, Tally};
use super::{Settings, Shard, Subject};
use crate::bench::{Engine, Runner};
use crate::outside::Error;
use cordic_ports::internal::PortInternals;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Changes when the file's form does, or the samples that a number stands for.
const FORMAT: u32 = 1;
/// The format of a result that names a `simulator`. A reader of format 1 would take it for Icarus's.
const FORMAT_WITH_SIMULATOR: u32 = 2;
/// The format of a result with a coding, a range or a fractional scale. An earlier reader would misread its integers.
const FORMAT_WITH_CODINGS: u32 = 3;
/// The format of a result with a `proof`. An earlier reader would drop that from the verdict.
const FORMAT_WITH_PROOF: u32 = 4;

/// A sweep of one core, or of one shard of it, as far as it has come.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    format: u32,
    // These six repeat the tally, for scripts. They take in what a file's own sweep found wrong.
    finished: bool,
    passed: bool,
    samples: u64,
    mismatches: u64,
    violations: u64,
    max_error: f64,
    /// What was swept.
    pub core: Description,
    /// With which samples.
    pub sweep: Settings,
    /// The engine, if `sweep` cannot name it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    simulator: Option<Runner>,
    /// Which part of them.
    pub shard: Shard,
    /// The samples in a unit of work. Shards and saved places lie between units.
    pub(super) unit: u64,
    /// What they showed.
    pub tally: Tally,
    /// The cycles of the directed tests, once they have passed. The shard with the first sample runs them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub directed_cycles: Option<u64>,
    /// The spectrum of an `nco`, with the pictures.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub spectrum: Option<Spectrum>,
    /// The Verilog beside a saved core's manifest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) file: Option<VerilogFile>,
    /// The proof for every input, if one was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    proof: Option<Proof>,
}

/// A Verilog file on disk, and how far it was checked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct VerilogFile {
    /// Its path, as the user gave it.
    pub path: String,
    /// Whether it differs from what this version writes.
    pub differs: bool,
    /// What was done with it.
    pub check: FileCheck,
}

/// What was done with a [`VerilogFile`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FileCheck {
    /// The sweep's own engine ran it, or a proof has settled it.
    Read,
    /// Its text is what this version writes from the netlist that was swept.
    AsGenerated,
    /// Nothing, for this reason.
    Unchecked(String),
    /// It had a sweep of its own.
    Swept(Box<Record>),
    /// A simulator that runs the generated Verilog could not run it, and said this.
    Broken(String),
}

impl VerilogFile {
    /// Whether a check of its own found it wrong.
    pub fn is_wrong(&self) -> bool {
        match &self.check {
            FileCheck::Swept(sweep) => !sweep.passed(),
            check => matches!(check, FileCheck::Broken(_)),
        }
    }
}

impl Record {
    /// A sweep that has not begun. `words` name the core in the commands that replay a sample.
    pub fn new(subject: &Subject, words: &str, sweep: Settings, shard: Shard) -> Record {
        let plan = subject.plan;
        let verilog = if sweep.engine == Engine::Rust && !sweep.formal { "" } else { subject.verilog };
        let core = Description::new(plan, words, verilog);
        let (samples, mismatches, violations, max_error) = (0, 0, 0, 0.0);
        let mut record = Record {
            format: if plan.inputs.iter().chain(&plan.outputs).all(|port| port.is_plain()) {
                FORMAT
            } else {
                FORMAT_WITH_CODINGS
            },
            finished: false,
            passed: false,
            samples,
            mismatches,
            violations,
            max_error,
            core,
            sweep,
            simulator: None,
            shard,
            unit: sweep.unit(plan),
            tally: Tally::default(),
            directed_cycles: None,
            spectrum: None,
            file: None,
            proof: None,
        };
        record.tally = record.empty_tally();
        record
    }

    /// The numbers of this shard's samples.
    pub fn range(&self) -> Range<u64> {
        self.shard.range(self.sweep.samples, self.unit)
    }

    /// Whether the sweep has reached its end, or a fault.
    pub fn is_finished(&self) -> bool {
        self.finished
    }

    /// Ends the sweep as a failure, since the proof of the handshake has failed.
    pub fn disprove(&mut self, found: &crate::outside::Counterexample) {
        self.tally.fault = Some(crate::Symptom::Disproven { breach: found.breach.into(), cycle: found.cycle });
        self.settle(true);
    }

    /// The text of the file.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a record has only strings for keys") + "\n"
    }

    /// Reads the text of a file, and checks that its parts agree.
    pub fn from_json(text: &str) -> Result<Record, Error> {
        #[derive(Deserialize)]
        struct Head {
            format: u32,
        }
        let help = "give a file that `cordic verify --json` wrote, unchanged";
        let unreadable = |error| Error::new(format!("this is not the result of a sweep: {error}"), help);
        let Head { format } = serde_json::from_str(text).map_err(unreadable)?;
        if !(FORMAT..=FORMAT_WITH_PROOF).contains(&format) {
            let cause = format!("this result has format {format}, and this cordic reads up to {FORMAT_WITH_PROOF}");
            return Err(Error::new(cause, "use the version of cordic that wrote it, or run the sweep again"));
        }
        let record: Record = serde_json::from_str(text).map_err(unreadable)?;
        match record.is_sound() {
            true => Ok(record),
            false => Err(Error::new("this result is damaged: its parts do not agree", help)),
        }
    }

    /// How `other` belongs to another sweep, if it does.
    pub fn difference(&self, other: &Record) -> Option<String> {
        let (ours, theirs) = (self.sweep, other.sweep);
        let count = |sweep: Settings| match sweep.exhaustive {
            true => "--exhaustive".to_string(),
            false => format!("--samples {}", sweep.samples),
        };
        let with = |on: bool, flag: &str| format!("{} {flag}", if on { "with" } else { "without" });
        let facts = |record: &Record| {
            let sweep = record.sweep;
            [
                format!("with --engine {}", record.runner()),
                with(sweep.gates, "--gates"),
                with(sweep.formal, "--formal"),
                format!("with {}", count(sweep)),
                format!("with --seed {}", sweep.seed),
                format!("with --stall {}", sweep.stall),
                with(sweep.pictures, "--report or -o"),
            ]
        };
        let option = facts(other).into_iter().zip(facts(self)).find(|(theirs, ours)| theirs != ours);
        if self.core.function == other.core.function
            && let Some((theirs, ours)) = option
        {
            return Some(format!("it ran {theirs}, not {ours}"));
        }
        if self.core.is_same_core(&other.core) && (ours, self.unit) == (theirs, other.unit) {
            return None;
        }
        Some(match self.core.words == other.core.words {
            true => "the core has changed, or another version of cordic swept it".into(),
            false => format!("its core is `{}`, not `{}`", other.core.words, self.core.words),
        })
    }

    pub(super) fn empty_tally(&self) -> Tally {
        let picture = self.sweep.pictures.then(|| Picture::new(&self.core.operands));
        Tally { outputs: vec![Errors { picture, ..Errors::default() }; self.core.outputs.len()], ..Tally::default() }
    }

    /// Brings the head of the file up to date with the tally.
    pub(super) fn settle(&mut self, finished: bool) {
        let (tally, shown) = (&self.tally, &self.shown().tally);
        (self.mismatches, self.max_error) =
            (tally.mismatches.max(shown.mismatches), tally.max_error().max(shown.max_error()));
        (self.samples, self.violations) = (self.tally.samples, self.tally.violations);
        (self.finished, self.passed) = (finished, finished && self.passed());
    }

    fn is_sound(&self) -> bool {
        let (Record { core, sweep, tally, .. }, results) = (self, self.core.outputs.len() + 2);
        let file = self.file.as_ref().map(|file| &file.check);
        if !(core.is_sound()
            && self.proof.iter().all(Proof::is_sound)
            && (1..=1 << 20).contains(&self.unit)
            && sweep.samples <= Settings::MAX_SAMPLES)
            || matches!(file, Some(FileCheck::Swept(own)) if own.file.as_ref().is_some_and(|file| file.check != FileCheck::Read) || !own.is_sound())
        {
            return false;
        }
        let (range, done, empty) = (self.range(), tally.samples, self.empty_tally());
        let whole = done == range.end - range.start;
        let placed = whole || (done < range.end - range.start && done.is_multiple_of(self.unit));
        let fits = |operands: &[i128]| {
            operands.len() == core.operands.len()
                && operands.iter().zip(&core.operands).all(|(&v, port)| port.wrap(v) == v)
        };
        let size =
            |errors: &Errors| errors.picture.as_ref().map(|picture| (picture.histogram.len(), picture.map.len()));
        let sound = |(errors, empty): (&Errors, &Errors)| {
            size(errors) == size(empty)
                && errors.picture.iter().flat_map(|picture| &picture.histogram).all(|&count| count <= done)
                && (errors.terms <= done && errors.sum.unsigned_abs() <= u128::from(done) << 51)
                && errors.worst.iter().all(|case| fits(&case.operands))
        };
        let mut settled = self.clone();
        settled.settle(self.finished && (whole || tally.fault.is_some()));
        (placed && settled == *self)
            && [tally.mismatches, tally.measured_mismatches, tally.violations, tally.invalid, tally.saturated]
                .iter()
                .all(|&count| count <= done)
            && (tally.outputs.len() == empty.outputs.len() && tally.outputs.iter().zip(&empty.outputs).all(sound))
            && (tally.first_mismatches.is_empty(), tally.first_violations.is_empty())
                == (tally.mismatches == 0, tally.violations == 0)
            && (tally.first_mismatches.iter())
                .all(|case| fits(&case.operands) && case.hardware.len() == results && case.model.len() == results)
            && tally.first_violations.iter().all(|case| fits(&case.operands) && case.model.len() == results)
    }
}

/// What the library needs of a record.
#[easy_ext::ext(RecordInternals)]
pub impl Record {
    /// Has the sweep run on `runner`, whose nearest engine its settings name.
    fn on(mut self, runner: Runner) -> Record {
        if runner != self.runner() {
            (self.format, self.simulator) = (self.format.max(FORMAT_WITH_SIMULATOR), Some(runner));
        }
        self
    }

    /// What runs the hardware.
    fn runner(&self) -> Runner {
        self.simulator.unwrap_or(self.sweep.engine.into())
    }

    /// Whether every check so far has held, that of a file and any proof included.
    fn passed(&self) -> bool {
        !self.has_failed() && self.proof.iter().all(|proof| proof.conclusion.scope().is_some())
    }

    /// Whether a check has found something wrong. A proof that did not end has not.
    fn has_failed(&self) -> bool {
        let is_refuted = self.proof.iter().any(|proof| proof.conclusion.refutation().is_some());
        !self.tally.passed() || self.file.iter().any(VerilogFile::is_wrong) || self.spur().is_some() || is_refuted
    }

    /// The proof for every input.
    fn proof(&self) -> Option<&Proof> {
        self.proof.as_ref()
    }

    /// Notes how that ended.
    fn set_proof(&mut self, proof: Option<Proof>) {
        self.format = if proof.is_some() { FORMAT_WITH_PROOF } else { self.format };
        self.proof = proof;
        self.settle(self.finished);
    }

    /// The SFDR that was measured, if it is under the core's guarantee.
    fn spur(&self) -> Option<f64> {
        Some(self.spectrum.as_ref()?.lowest()).filter(|&lowest| self.core.sfdr.is_some_and(|sure| lowest < sure))
    }

    /// The Verilog beside a saved core's manifest.
    fn file(&self) -> Option<&VerilogFile> {
        self.file.as_ref()
    }

    /// Notes how that file was checked.
    fn set_file(&mut self, file: Option<VerilogFile>) {
        self.file = file;
        self.settle(self.finished);
    }

    /// The sweep with most to show: that of the file if it failed, else this one.
    fn shown(&self) -> &Record {
        match self.file.as_ref().map(|file| &file.check) {
            Some(FileCheck::Swept(sweep)) if !sweep.passed() => sweep,
            _ => self,
        }
    }
}
