//! One model for each family of devices: what it is made of, and the area and the delay of each step on it.

mod area;
mod delay;
mod families;
mod tables;

pub(crate) use families::Device;
pub(crate) use tables::Parts;
