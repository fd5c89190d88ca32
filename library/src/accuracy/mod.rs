//! Anyone's results against the true values: their errors, and the faults that explain them.

// From the bottom up.
pub(crate) mod contract;
pub(crate) mod judge;

pub(crate) mod corners;
pub(crate) mod shape;
pub(crate) mod tally;

pub(crate) mod diagnosis;
