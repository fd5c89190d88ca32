//! Prints a netlist as one Verilog-2005 module.

mod expression;
mod function;
mod module;

use super::text::comment;
use crate::netlist::Netlist;
use cordic_model::{Target, Timescale};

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
    source(netlist, header, Target::Generic, None)
}

pub(crate) fn source(netlist: &Netlist, header: &str, target: Target, timescale: Option<Timescale>) -> String {
    let timescale = timescale.map(|timescale| format!("`timescale {timescale}\n")).unwrap_or_default();
    let header = comment(header, "//");
    let gap = if header.is_empty() { "" } else { "\n" };
    format!(
        "{header}{gap}{timescale}`default_nettype none\n\n{}\n`default_nettype wire\n",
        module::module(netlist, target)
    )
}
