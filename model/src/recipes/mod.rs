//! From a function to a datapath: the ways to put operators together, from the ports' words to the results.
//!
//! Any function has the recipes that its formula gives, in `graph` and `lowering`. Some have recipes of their own too.

mod arithmetic;
mod candidates;
mod circle;
mod circular;
mod curves;
mod graph;
mod hyperbolic;
mod hyperbolic_products;
mod lowering;
mod poles;
mod ratio;
mod request;
mod universal;

pub(crate) use candidates::{Recipe, columns, others, shifts_and_adds, spans};
pub(crate) use request::{Request, reach};
