//! What a user asks for: options, formats and ports.

pub(crate) mod checks;
pub(crate) mod fractions;
mod frequency;
pub(crate) mod identifier;
mod ports;
mod ranges;
mod spec;
mod table;
mod timescale;

pub use frequency::{Clock, Rate};
pub use ports::Accumulator;
pub(crate) use ports::Ports;
pub use spec::{Options, Spec};
pub use timescale::Timescale;
