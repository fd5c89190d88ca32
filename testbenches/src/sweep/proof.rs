//! What a proof of the arithmetic has shown, as it is saved with a sweep.

use crate::bench::Runner;
use cordic_model::Port;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A proof, and what it was run on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Proof {
    // These two repeat the conclusion, for scripts.
    proved: bool,
    counterexample: Option<BTreeMap<String, i128>>,
    /// How it ended.
    pub conclusion: Conclusion,
    /// What it read, and with which tools.
    pub evidence: Evidence,
}

/// What a reader needs to run a proof again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    /// The file's path as the user gave it, or "the Verilog" or "the VHDL" for a core that is not saved.
    pub file: String,
    /// The digest of its bytes.
    pub sha256: String,
    /// The version of each program that took part.
    pub tools: Vec<String>,
    /// A simulator that reads the file.
    pub simulator: Runner,
}

impl Proof {
    /// Puts the two together.
    pub fn new(conclusion: Conclusion, evidence: Evidence) -> Proof {
        let named = |refutation: &Refutation| {
            let names = refutation.inputs.iter().map(|port| format!("in_{}", port.name));
            Some(names.zip(refutation.words.last()?.clone()).collect())
        };
        let (proved, counterexample) = (conclusion.scope().is_some(), conclusion.refutation().and_then(named));
        Proof { proved, counterexample, conclusion, evidence }
    }

    /// Whether its parts agree.
    pub(super) fn is_sound(&self) -> bool {
        self.conclusion.refutation().is_none_or(Refutation::is_sound)
            && *self == Proof::new(self.conclusion.clone(), self.evidence.clone())
    }
}

/// How a proof ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Conclusion {
    /// The file gives the model's results.
    Proved(Scope),
    /// It does not.
    Refuted(Refutation),
    /// The time ran out. There may be a word of the model that could not be shown to equal the file's.
    OutOfTime(Option<String>),
    /// The method does not reach the file, for this reason.
    Open(String),
}

impl Conclusion {
    /// What is proved, if anything is.
    pub fn scope(&self) -> Option<&Scope> {
        if let Conclusion::Proved(scope) = self { Some(scope) } else { None }
    }

    /// The run that fails, if one was found.
    pub fn refutation(&self) -> Option<&Refutation> {
        if let Conclusion::Refuted(refutation) = self { Some(refutation) } else { None }
    }
}

/// What a proof covers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scope {
    /// The bits of all data inputs.
    pub input_bits: u32,
    /// The lemmas that it took, or `None` if every input was tried.
    pub lemmas: Option<usize>,
    /// The words that the file keeps in wider registers than the model, and that are taken to stay in their derived ranges.
    pub assumed_ranges: usize,
    /// What it does not cover.
    pub left_out: Vec<Omission>,
}

/// A part of a core that a proof leaves to the sweep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Omission {
    /// All that comes before the angles of an oscillator or a mixer.
    RunningPhase,
    /// Any use of a bus but calls at one pace, which write each input whole, and then read each result and the status.
    OtherAccesses,
    /// What Yosys or GHDL skips in an edited file, under a condition or a pragma.
    SkippedCode,
}

/// A run from a reset, with no stall, whose last word fails.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refutation {
    /// The data inputs, of all lanes.
    pub inputs: Vec<Port>,
    /// The data outputs, likewise.
    pub outputs: Vec<Port>,
    /// The integers on the inputs, for each word.
    pub words: Vec<Vec<i128>>,
    /// The outputs of the file, and then both flags.
    pub hardware: Vec<i128>,
    /// Those of the model.
    pub model: Vec<i128>,
    /// Any other pin that is wrong.
    pub fault: Option<String>,
    /// What else it takes to fail, which a replay does not give.
    pub needs: Option<String>,
}

impl Refutation {
    fn is_sound(&self) -> bool {
        let fits =
            |values: &[i128], ports: &[Port]| values.iter().zip(ports).all(|(&value, port)| port.wrap(value) == value);
        let is_word = |word: &Vec<i128>| word.len() == self.inputs.len() && fits(word, &self.inputs);
        let is_result = |values: &Vec<i128>| values.len() == self.outputs.len() + 2 && fits(values, &self.outputs);
        self.inputs.iter().chain(&self.outputs).all(|port| (1..=126).contains(&port.width))
            && (!self.words.is_empty() && self.words.iter().all(is_word))
            && [&self.hardware, &self.model].into_iter().all(is_result)
    }
}
