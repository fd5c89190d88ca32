//! The kinds of number that true values are worked out in.
//!
//! | Type | Bits | A sample takes | For |
//! |---|---|---|---|
//! | `f64` | 53 | Nanoseconds | Ports of up to about 36 bits |
//! | [`Double`] | 106 | Tens of nanoseconds | Wider ports |
//! | [`Ball`] | 53, and a margin | Nanoseconds for each node | A formula that has no quick form of its own |
//! | [`Enclosure`] | 192 or more, and a margin | About 100 µs | A result so near a limit that the others cannot tell |
//! | [`Big`] | 256 | The same | Scales, and what no formula says |

mod ball;
mod big;
mod double;
mod enclosure;
mod real;
mod single;

pub(crate) use ball::Ball;
pub(crate) use big::Big;
pub(crate) use double::Double;
pub(crate) use enclosure::{Enclosure, Precision};
pub(crate) use real::{Real, pick};
