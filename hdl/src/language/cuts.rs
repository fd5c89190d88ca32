//! Keeps Yosys from mapping logic across a wire.
//!
//! It maps for the least depth, and will copy logic to gain a level. `synth_ecp5` also takes a function of 5, 6 or 7 inputs to be as quick as one of 4. It builds those
//! from 2, 4 and 8 LUTs, which doubles a shifter. No attribute of a wire stops that, in Yosys 0.23 or 0.69, but the port of a
//! module that is not flattened does. So for Yosys alone, such a wire passes through an empty module.

use crate::netlist::{Id, Netlist};

pub const MACRO: &str = "CORDIC_CUT";

/// The wires that pass through one.
pub fn wires(netlist: &Netlist) -> impl Iterator<Item = Id> {
    netlist.ids().filter(|&id| netlist.note(id).is_cut)
}

/// The text of module `name`, with the macro and the empty module.
pub fn defined_round(text: &str, name: &str) -> String {
    format!(
        "// Yosys would copy logic to make it shallower, at up to twice the size. So it alone sees a boundary at some wires.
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
