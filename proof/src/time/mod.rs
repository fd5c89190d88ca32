//! Takes time out of the question: follows one sample through the registers, and shows that nothing else disturbs it.

mod control;
mod journey;
mod phase;
mod progress;
mod script;
mod stalls;
mod step;

pub(crate) use journey::{Buffers, Control, Given, Journey};
pub(crate) use phase::Phase;
pub(crate) use script::{Script, Want, Word};
pub(crate) use stalls::prove_undisturbed;
