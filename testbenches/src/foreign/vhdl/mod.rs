//! Someone's VHDL: which files make the entity and in which libraries, what its ports are, and a wrapper round it.

mod entity;
mod survey;
mod types;
mod wrapper;

pub(super) use entity::Entity;
pub(super) use survey::sort;
pub(super) use wrapper::Top;
