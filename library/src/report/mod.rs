//! Pictures and self-contained pages.

pub(crate) mod chart;
pub(crate) mod comparison;
pub(crate) mod page;
