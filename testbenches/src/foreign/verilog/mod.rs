//! Someone's Verilog or SystemVerilog: which files make the module, what its ports are, and a wrapper round it.

mod header;
mod signals;
mod survey;
mod wrapper;

pub(super) use signals::instance;
pub(super) use survey::sort;
pub(super) use wrapper::Top;
