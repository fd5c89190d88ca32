//! Plans, error bounds and bit-exact models of CORDIC cores.
//!
//! ```
//! use cordic_model::{Function, Model, Spec};
//!
//! let plan = Spec::new(Function::Vector).width(16).plan()?;
//! assert!(plan.max_error() < 1.0);
//! assert_eq!(Model::new(&plan).run(&[3, 4])?.values[0], 5);
//! # Ok::<(), cordic_model::Error>(())
//! ```

// From the bottom up. Each folder imports only from those listed before it.
mod request;

pub mod decimal;

#[doc(hidden)]
pub mod program;

mod bounds;

mod methods;

mod functions;

mod schedules;

mod planner;

pub use cordic_ports::{
    Arch, Base, Error, Format, Function, Gain, Interface, Language, Method, Mode, Optimize, Port, Reset, Rounding,
    Target, Unit,
};
#[doc(hidden)]
pub use cordic_truth as truth;
pub use planner::Manifest;
pub use program::model::{Model, Outcome};
pub use program::pins::{Direction, Field, Pin, Pinout, Side};
pub use program::plan::Plan;
pub use program::registers::Register;
pub use program::{Row, emit};
#[doc(hidden)]
pub use program::{batch, plan::Datapath};
#[doc(hidden)]
pub use request::identifier::vhdl_reserves;
pub use request::{Accumulator, Options, Spec, Timescale};
#[doc(hidden)]
pub use {planner::Progress, program::Shown, schedules::Estimate};
