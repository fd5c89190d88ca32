//! The ways to compute. Each adds its arithmetic to a sketch and bounds its error, as `docs/accuracy.md` derives.
//!
//! A method knows nothing of cycles or registers. The sketch's prices tell it what things cost.

pub mod angle;
pub mod boost;
pub mod circle;
pub mod delivery;
pub mod exponential;
pub mod factors;
pub mod gated;
mod geometry;
pub mod graph;
pub mod last_product;
pub mod linear;
pub mod normaliser;
pub(crate) mod nudges;
pub mod piecewise;
pub mod polynomial;
pub mod products;
pub mod ratio;
pub mod request;
pub mod rotation;
pub mod sides;
pub mod table;
pub mod table_rotation;
pub mod tangent;
pub mod units;
pub mod universal;
pub mod vectoring;
