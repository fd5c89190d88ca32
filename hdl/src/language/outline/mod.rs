//! What the text of a netlist says, in any language.

pub mod attributes;
