//! What `cordic check` is asked.

use crate::Failure;
use crate::accuracy::contract::Contract;
use crate::host::rtl::{Rtl, argument};
use crate::options::Setting;
use crate::text::quoted;
use crate::values::{Style, Values};
use crate::vectors::FileForm;
use cordic_model::{Spec, Target};
use cordic_testbenches::Runner;
use cordic_testbenches::internal::foreign::{Hookup, Level, Module};
use cordic_testbenches::sweep::Shard;
use std::path::PathBuf;

/// Holds anyone's module, or recorded results, to the true values.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Check {
    /// The only input to try, in words such as `x=3`.
    pub words: Vec<String>,
    /// The module's Verilog, SystemVerilog or VHDL.
    pub rtl: Vec<PathBuf>,
    /// Or a vector file or a trace, of inputs and results.
    pub results: Option<PathBuf>,
    /// The module, if the files have more than one root.
    pub top: Option<String>,
    /// Its parameters or generics.
    pub parameter: Vec<(String, String)>,
    /// How its files are read.
    pub source: Rtl,
    /// Our ports, each with its name in the module, the trace or the table.
    pub pin: Vec<(String, String)>,
    /// Other inputs, each with the value to hold it at.
    pub tie: Vec<(String, i128)>,
    /// The same for inputs of a VHDL enumeration, each with the name of a value.
    pub tie_by_name: Vec<(String, String)>,
    /// Ports that have the other sign than ours.
    pub negate: Vec<String>,
    /// Without it, it is found by trial.
    pub latency: Option<u16>,
    /// A gain to divide out before judging.
    pub gain: Option<Gain>,
    /// The error to stay under, if not 1 LSB.
    pub max_error: Option<f64>,
    /// How many inputs to check. Without it, up to a million.
    pub samples: Option<u64>,
    /// Check each input exactly once.
    pub exhaustive: bool,
    /// What runs the module.
    pub engine: Option<Runner>,
    /// The chance of a gap or of back-pressure in each cycle.
    pub stall: Option<f64>,
    /// For random inputs and stalls, if not 1.
    pub seed: Option<u64>,
    /// How values are read.
    pub values: Style,
    /// The form of the vector file.
    pub file: FileForm,
    /// Where to write the result for scripts.
    pub json: Option<PathBuf>,
    /// Where to write a page.
    pub report: Option<PathBuf>,
    /// Without it, one for each processor.
    pub threads: Option<u32>,
    /// Run only this part.
    pub shard: Option<Shard>,
    /// Continue from the place saved in `json`.
    pub resume: bool,
    /// End with the module's cells and clock rate beside those of our core.
    pub synth: bool,
    /// The family for that, if not iCE40.
    pub device: Option<Target>,
}

/// A factor in someone's results.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Gain {
    /// Measure it.
    Fit,
    /// This one.
    Known(f64),
}

impl Check {
    /// The contract before any gain is fitted.
    pub(super) fn contract(&self, spec: &Spec) -> Contract {
        let mut subject = match &self.results {
            Some(path) => vec!["--results".into(), argument(path)],
            None => ["--rtl".into()].into_iter().chain(self.rtl.iter().map(|file| argument(file))).collect(),
        };
        let ties =
            self.tie.iter().map(|(name, value)| (name.clone(), value.to_string())).chain(self.tie_by_name.clone());
        let pairs =
            self.parameter.iter().cloned().map(|pair| ("--parameter", pair)).chain(ties.map(|tie| ("--tie", tie)));
        let singles = [
            ("--top", self.top.clone()),
            ("--latency", self.latency.map(|latency| latency.to_string())),
            ("--engine", self.engine.map(|engine| engine.to_string())),
            ("--values", (self.values.values != Values::Raw).then(|| self.values.values.to_string())),
            ("--angles", self.values.angles.map(|angles| angles.to_string())),
        ];
        let options = pairs.map(|(flag, (name, value))| (flag, format!("{name}={value}"))).chain(self.source.options());
        let options = options
            .chain(singles.into_iter().filter_map(|(flag, value)| Some((flag, value?))))
            .chain(self.file.options());
        subject.extend(options.flat_map(|(flag, value)| [flag.into(), value]));
        let columns = self.file.column.iter().filter_map(|pair| pair.split_once('='));
        let sampling = [
            self.samples.map(|samples| format!("--samples {samples}")),
            self.exhaustive.then(|| "--exhaustive".into()),
            self.seed.filter(|&seed| seed != 1).map(|seed| format!("--seed {seed}")),
            self.stall.map(|stall| format!("--stall {stall}")),
        ];
        Contract {
            sampling: sampling.into_iter().flatten().collect(),
            function: spec.function,
            options: spec.options.clone(),
            subject,
            pins: columns.map(|(ours, theirs)| (ours.into(), theirs.into())).chain(self.pin.clone()).collect(),
            packed: self.file.packed.clone(),
            negated: self.negate.clone(),
            gain: self.gain.map(|gain| if let Gain::Known(gain) = gain { gain } else { 1.0 }),
            limit: self.max_error.unwrap_or(1.0),
        }
    }

    pub(super) fn refuse_clashes(&self) -> Result<(), Failure> {
        let for_files = self.file.reading_option().or(self.file.packed.first().map(|_| "--packed"));
        let for_modules = [("--shard", self.shard.is_some()), ("--resume", self.resume), ("--synth", self.synth)];
        let for_modules =
            for_modules.into_iter().find(|it| it.1).map(|it| it.0).or(self.source.options().next().map(|it| it.0));
        let cause = match self.results {
            None => for_files.map(|option| format!("{option} describes a file of results, and there is none")),
            Some(_) => for_modules.map(|option| format!("{option} is for a module, and --results gives a file")),
        };
        let cause = cause.or_else(|| {
            (self.device.is_some() && !self.synth).then(|| "--target has no effect without --synth".into())
        });
        cause.map_or(Ok(()), |cause| Err(Failure::new(cause, "leave it out")))
    }

    pub(super) fn module(&self) -> Module {
        let numbers = self.tie.iter().map(|(port, value)| (port.clone(), Level::Number(*value)));
        let ties = numbers.chain(self.tie_by_name.iter().map(|(port, name)| (port.clone(), Level::Name(name.clone()))));
        let hookup = Hookup { pins: self.pin.clone(), ties: ties.collect() };
        Module { hookup, ..self.source.module(&self.rtl, &self.top, &self.parameter) }
    }
}

impl Setting for Gain {
    fn read(text: &str) -> Result<Gain, Failure> {
        match text.parse::<f64>() {
            _ if text.eq_ignore_ascii_case("fit") => Ok(Gain::Fit),
            Ok(gain) if (1e-9..1e9).contains(&gain.abs()) => Ok(Gain::Known(gain)),
            _ => Err(Failure::new(format!("{} is not a gain", quoted(text)), "write fit, or a number such as 1.64676")),
        }
    }
}
