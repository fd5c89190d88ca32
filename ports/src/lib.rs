//! What a core looks like from outside: its function, its ports and the names of its choices.
//!
//! The planner and the true values both stand on this crate, and so neither needs the other. Use it through
//! `cordic_model`, which exports all of it.

#[macro_use]
mod choices;

mod catalogue;
mod columns;
pub mod decimal;
mod definition;
mod error;
mod expression;
mod float;
mod format;
mod formula;
mod port;
mod range;
mod syntax;
mod text;
mod vectors;

pub use catalogue::Function;
pub use choices::{
    Arch, Base, Coding, Exact, Gain, Interface, Language, Method, Mode, Optimize, Reset, Rounding, Target, Unit,
};
pub use error::Error;
pub use float::{Float, Subnormals};
pub use format::Format;
pub use port::Port;
pub use range::Range;

/// For this project's other crates. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::catalogue::{definition, fixed_point_functions, formula_of};
    pub use crate::choices::parse_choice;
    pub use crate::columns::*;
    pub use crate::decimal::number::{Fields, ten_to};
    pub use crate::definition::*;
    pub use crate::expression::{FUNCTIONS, Node, NodeId, Primitive};
    pub use crate::float::{FloatInternals, float_text, true_text};
    pub use crate::format::format;
    pub use crate::formula::Formula;
    pub use crate::port::{PortInternals, error_unit, pair, typed};
    pub use crate::range::{AngleUnit, range_parts};
    pub use crate::syntax::*;
    pub use crate::text::shell_word;
    pub use crate::vectors::*;
}
