//! The model's side of a proof, printed from the datapath. It knows nothing of the hardware.

mod pairs;
mod polygon;
mod ranges;
mod steps;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use steps::{Bit, Number, Reference, Source};
pub(crate) use words::{Outputs, running_phase};
