//! Words with a range and an error, in arithmetic that rounds outward.

mod bound;
mod curve;
mod fixed;
mod knobs;
mod prices;
mod real;
mod results;
mod series;
mod sketch;
mod survey;
#[cfg(test)]
mod tests;
mod units;

pub(crate) use bound::{Bound, ceil_log2, pow2};
pub(crate) use curve::Curve;
pub(crate) use fixed::Fix;
pub(crate) use knobs::{KNOBS, Knob, Knobs, Setting};
pub(crate) use prices::{Blocks, Offer, Prices};
pub(crate) use real::Real;
pub(crate) use results::{Results, Value};
pub(crate) use sketch::{Effort, Sketch};
pub(crate) use survey::{Clip, Patch, ROUNDING, Survey, chebyshev};
pub(crate) use units::{ends, extremes, finest, per_turn, worth};
