//! The three kinds of number that true values are worked out in.
//!
//! | Type | Bits | A sample takes | For |
//! |---|---|---|---|
//! | `f64` | 53 | Nanoseconds | Ports of up to about 36 bits |
//! | [`Double`] | 106 | Tens of nanoseconds | Wider ports |
//! | [`Big`] | 256 | About 100 µs | A result so near a limit that the others cannot tell |

mod big;
mod double;
mod real;
mod single;

pub(crate) use big::Big;
pub(crate) use double::Double;
pub(crate) use real::{Real, pick};
