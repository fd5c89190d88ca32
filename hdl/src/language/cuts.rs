//! Keeps the multiplexers of an ECP5 core in LUTs of four inputs.
//!
//! `synth_ecp5` maps for the least depth, and takes a function of 5, 6 or 7 inputs to be as quick as one of 4. It builds those
//! from 2, 4 and 8 LUTs, which doubles a shifter. No attribute of a wire stops that, in Yosys 0.23 or 0.69, but the port of a
//! module that is not flattened does. So for Yosys alone, each level of a multiplexer passes through an empty module.

use crate::netlist::{Id, Netlist};
use cordic_model::Target;

pub const MACRO: &str = "CORDIC_CUT";

/// The wires that pass through one.
pub fn wires(netlist: &Netlist, target: Target) -> impl Iterator<Item = Id> {
    netlist.ids().filter(move |&id| target == Target::Ecp5 && netlist.note(id).is_cut)
}

/// The text of module `name`, with the macro and the empty module.
pub fn defined_round(text: &str, name: &str) -> String {
    format!(
        "// Yosys would map these multiplexers to wide LUTs, at twice the size, so it alone sees a boundary between their levels.
`ifdef YOSYS
`define {MACRO}(bits, label, source, sink) {name}$cut #(bits) label (source, sink);
`else
`define {MACRO}(bits, label, source, sink) assign sink = source;
`endif

{text}
`ifdef YOSYS
(* keep_hierarchy *)
module {name}$cut #(parameter BITS = 1) (input wire [BITS-1:0] before_cut, output wire [BITS-1:0] after_cut);
  assign after_cut = before_cut;
endmodule
`endif

`undef {MACRO}"
    )
}
