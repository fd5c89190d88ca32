//! True values of the decimal core, and its promise. Errors are in units of the true value's last digit.

mod hard_places;
mod judge;
mod stimulus;
mod values;

pub use hard_places::nearest_to_quarter_turns;
pub use judge::{judge, returns};
pub use stimulus::{Sample, Stimulus};
pub use values::value;
