//! What a user asks for: options, formats and ports.

pub(crate) mod checks;
pub(crate) mod identifier;
mod ports;
mod spec;
mod table;
mod timescale;

pub use ports::Accumulator;
pub(crate) use ports::Ports;
pub use spec::{Options, Spec};
pub use timescale::Timescale;
