//! What `cordic check` is asked.

use crate::Failure;
use crate::options::Setting;
use crate::text::{quoted, shell_word};
use crate::values::Style;
use crate::vectors::FileForm;
use cordic_model::Spec;
use cordic_testbenches::Runner;
use cordic_testbenches::internal::foreign::{Hookup, Module};
use std::path::PathBuf;

/// Holds anyone's module, or recorded results, to the true values.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Check {
    /// The only input to try, in words such as `x=3`.
    pub words: Vec<String>,
    /// The module's Verilog, SystemVerilog or VHDL.
    pub rtl: Vec<PathBuf>,
    /// Or a vector file of inputs and results.
    pub results: Option<PathBuf>,
    /// The module, if the files have more than one root.
    pub top: Option<String>,
    /// Its parameters or generics.
    pub parameter: Vec<(String, String)>,
    /// Our ports, each with its name in the module.
    pub pin: Vec<(String, String)>,
    /// Other inputs, each with the value to hold it at.
    pub tie: Vec<(String, i128)>,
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
    /// A result that is to be exact is held to its rounded value, from which it is 0 or else 1 LSB or more.
    pub(super) fn limit(&self) -> f64 {
        self.max_error.unwrap_or(1.0)
    }

    pub(super) fn module(&self) -> Module {
        let hookup = Hookup { pins: self.pin.clone(), ties: self.tie.clone() };
        Module { files: self.rtl.clone(), top: self.top.clone(), parameters: self.parameter.clone(), hookup }
    }

    /// The command that tries one input again: on the module, or on our own core if there is none.
    pub(super) fn replay(&self, spec: &Spec, input: &str, gain: f64) -> String {
        let mut words = spec.options.arguments();
        if self.results.is_none() {
            words.push("--rtl".into());
            let files = self.rtl.iter().map(|file| file.display().to_string());
            words.extend(files.map(|file| if file.starts_with('-') { format!("./{file}") } else { file }));
            let ties = self.tie.iter().map(|(name, value)| (name.clone(), value.to_string())).collect();
            let pairs = [("--parameter", &self.parameter), ("--pin", &self.pin), ("--tie", &ties)];
            let pairs = pairs.into_iter().flat_map(|(flag, pairs)| {
                pairs.iter().map(move |(name, value)| (flag, Some(format!("{name}={value}"))))
            });
            let singles = [
                ("--top", self.top.clone()),
                ("--latency", self.latency.map(|latency| latency.to_string())),
                ("--gain", self.gain.map(|_| gain.to_string())),
                ("--max-error", self.max_error.filter(|&limit| limit != 1.0).map(|limit| limit.to_string())),
                ("--engine", self.engine.map(|engine| engine.to_string())),
            ];
            words.extend(pairs.chain(singles).filter_map(|(flag, value)| Some([flag.into(), value?])).flatten());
        }
        let words: String = words.iter().map(|word| format!(" {}", shell_word(word))).collect();
        format!("cordic {} {} {input}{words}", if self.results.is_some() { "simulate" } else { "check" }, spec.function)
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
