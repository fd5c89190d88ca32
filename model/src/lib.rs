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

#[doc(hidden)]
pub mod batch;
mod catalogue;
pub mod decimal;
pub mod emit;
mod functions;
mod identifier;
mod kernels;
mod manifest;
mod model;
mod pins;
mod plan;
mod planner;
#[doc(hidden)]
pub mod program;
mod real;
mod soundness;
mod spec;
mod timescale;
mod warnings;

pub use cordic_ports::{Arch, Base, Error, Format, Function, Gain, Interface, Mode, Port, Rounding, Target, Unit};
#[doc(hidden)]
pub use cordic_truth as truth;
pub use manifest::Manifest;
pub use model::{Model, Outcome, Row};
pub use pins::{Direction, Field, Pin, Pinout, Side};
#[doc(hidden)]
pub use plan::Datapath;
pub use plan::{Accumulator, Plan};
pub use spec::{Options, Spec};
pub use timescale::Timescale;
