//! Writes, reads and compares waveforms.
//!
//! ```
//! use cordic_wave::{Options, Waveform, compare};
//!
//! let a = "$timescale 1 ns $end $var wire 4 ! n $end $enddefinitions $end #0 b0 ! #5 b11 ! #9";
//! let b = "$timescale 1 ps $end $var wire 4 n n $end $enddefinitions $end #0 b0 n #5000 b10 n #9000";
//! let (a, b) = (Waveform::from_reader("a", a.as_bytes())?, Waveform::from_reader("b", b.as_bytes())?);
//! let found = compare(a, b, &Options::default(), None)?;
//! assert!(!found.equal());
//! assert_eq!(found.differences[0].first.times[0].to_string(), "5 ns");
//! assert_eq!(found.differences[0].values[1].to_string(), "0x2 (2)");
//! # Ok::<(), cordic_wave::Error>(())
//! ```

mod compare;
mod error;
mod guard;
pub mod limits;
mod read;
mod time;
mod value;
mod writer;

pub use compare::compare;
pub use compare::options::{Names, Number, Offset, Options};
pub use compare::outcome::{Basis, Comparison, Difference, Excerpt, Extent, Lane, Point, Reading, Widths};
pub use error::Error;
pub use read::Waveform;
pub use time::{Moment, Time};
pub use writer::VcdWriter;

/// For this project's other crates. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::compare::cycles::{Cycles, clock_beside, has_signal, signals};
    pub use crate::guard::guarded;
}
