//! Prints a core's netlist as one entity, valid as VHDL-93 and VHDL-2008.

mod entity;
mod expression;
mod helpers;

use super::text::comment;
use crate::netlist::Netlist;
use cordic_model::Target;

pub(crate) fn source(netlist: &Netlist, header: &str, target: Target) -> String {
    let libraries = "library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;";
    format!("{}\n{libraries}\n\n{}", comment(header, "--"), entity::entity(netlist, target))
}
