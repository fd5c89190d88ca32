//! All six CORDIC modes on one datapath.

mod datapath;
mod entry;
mod gain;
mod mode;
mod steps;

pub(crate) use datapath::describe;
