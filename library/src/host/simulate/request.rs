//! What `cordic simulate` is asked.

use crate::host::run::Run;
use crate::values::Style;
use crate::vectors::FileForm;
use std::path::PathBuf;

/// Runs inputs through a core, clock by clock, and checks each result against the model.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Simulate {
    /// One input, in words such as `x=3`.
    pub words: Vec<String>,
    /// Or a vector file of inputs, perhaps with expected results.
    pub input: Option<PathBuf>,
    /// Or so many inputs at random.
    pub random: Option<u64>,
    /// The form of the vector files.
    pub file: FileForm,
    /// How values are read and written.
    pub values: Style,
    /// How many LSB a result may be from the expected one.
    pub tolerance: Option<f64>,
    /// Where to write the results, if not to standard output.
    pub output: Option<PathBuf>,
    /// Where to write the trace.
    pub vcd: Option<PathBuf>,
    /// What runs the hardware.
    pub run: Run,
    /// Note the time spent on each task.
    pub timing: bool,
}
