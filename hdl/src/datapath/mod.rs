//! What every schedule is made of: the logic of a step, and the signals that pass to and from a wrapper.

pub mod chains;
mod formula;
pub mod handshake;
pub mod pre_adder;
pub mod step;
