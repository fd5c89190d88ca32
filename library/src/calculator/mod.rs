//! Expressions on a decimal core.

mod derived;
mod desk;
mod expression;
mod keys;

pub use desk::{Answer, Calculator};
pub(crate) use expression::parse;
pub(crate) use keys::{Value, evaluate, written};
