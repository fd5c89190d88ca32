//! Prints a netlist as one Verilog-2005 module.

mod expression;
mod module;

use super::text::comment;
use crate::netlist::Netlist;
use cordic_model::Target;

/// The module's source, under a comment made of the lines of `header`.
///
/// ```
/// use cordic_hdl::{netlist::Builder, verilog};
///
/// let b = Builder::new("delay", "clk");
/// b.output("q", b.register("q", 8).load(!b.input("d", 8)));
/// assert!(verilog::emit(&b.finish()?, "Inverts a byte.").contains("q <= ~d;"));
/// # Ok::<(), cordic_hdl::netlist::NetlistError>(())
/// ```
pub fn emit(netlist: &Netlist, header: &str) -> String {
    emit_for(netlist, header, Target::Generic)
}

/// Like [`emit`], with the attributes that a target's tools read.
#[doc(hidden)]
pub fn emit_for(netlist: &Netlist, header: &str, target: Target) -> String {
    let header = comment(header, "//");
    let gap = if header.is_empty() { "" } else { "\n" };
    format!("{header}{gap}`default_nettype none\n\n{}\n`default_nettype wire\n", module::module(netlist, target))
}
