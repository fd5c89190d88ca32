//! Verilog and SystemVerilog as it lies in source trees.

use super::{ROOT, passes, proposed, tree};

const MATHS: &str = "package maths;
  function automatic logic [3:0] root(input logic [7:0] x);
    root = 0;
    for (int i = 0; i < 16; i++) if (i * i <= x) root = 4'(i);
  endfunction
endpackage";

#[test]
fn files_come_in_any_order_with_their_packages_macros_and_includes() {
    let top = "`include \"widths.svh\"
        module top import maths::*; (input logic clk, input logic [`BITS-1:0] in_x, output logic [`HALF-1:0] out_result);
          if (`ONE) begin : chosen part #(.N(`HALF)) u(.clk, .d(root(in_x)), .q(out_result)); end
          else begin : other spare u(.clk); end
        endmodule";
    let folder = tree(&[
        ("top.sv", top),
        ("maths_pkg.sv", MATHS),
        (
            "parts.sv",
            "module part #(N = 1) (input clk, input [N-1:0] d, output logic [N-1:0] q); always_ff @(posedge clk) q <= d; endmodule",
        ),
        ("spare.sv", "module spare(input clk); endmodule"),
        ("bench.sv", "module bench; top dut(); this is not even Verilog endmodule"),
        ("macros.sv", "`define ONE 1\n"),
        ("inc/widths.svh", "`define HALF (`BITS / 2)\n"),
    ]);
    let options = "--include inc --define BITS=8";
    for files in [
        "top.sv parts.sv spare.sv bench.sv macros.sv maths_pkg.sv",
        "bench.sv maths_pkg.sv spare.sv parts.sv top.sv macros.sv top.sv",
    ] {
        assert!(
            passes(&folder, &format!("{ROOT} {options} --rtl {files}"), 256)["checked"]
                .as_str()
                .unwrap()
                .starts_with("top ")
        );
    }
    let check =
        |files: &str, options: &str| folder.run(&format!("{ROOT} {options} --rtl top.sv macros.sv spare.sv {files}"));
    check("maths_pkg.sv parts.sv", "--define BITS=8").refuses(&["widths.svh", "--include DIR"]);
    check("maths_pkg.sv parts.sv", "--include inc").refuses(&["`BITS", "--define NAME"]);
    check("parts.sv", options).refuses(&["top.sv:2", "maths", "add the file that defines it"]);
    check("maths_pkg.sv", options).refuses(&["'part'", "add the file that defines it"]);
    check("maths_pkg.sv parts.sv", &format!("{options} --parameter DEPTH=2"))
        .refuses(&["DEPTH", "the name in --parameter"]);
    check("maths_pkg.sv parts.sv", "--include absent").refuses(&["not a folder"]);
    check("maths_pkg.sv parts.sv", "--vhdl 93").refuses(&["--vhdl is for VHDL"]);
    check("maths_pkg.sv parts.sv", "--define 'A=1\n`undef B'").refuses(&["on one line"]);
}

#[test]
fn ports_may_be_declared_in_the_body_and_the_root_is_the_one_with_our_ports() {
    let text = r#"module other(input a, output b); assign b = a; endmodule
        `include "part.v"
        (* keep *) module old (out_result, \in_x , /* spare, */ logic);
          parameter MODE = "up";
          function [3:0] root; input [7:0] in_x; root = $rtoi($sqrt(in_x)); endfunction
          output [3:0] out_result;
          input [7:0] in_x;
          output logic;
          part u(MODE == "down" ? root(in_x) : 4'd0, out_result);
        endmodule"#;
    let folder =
        tree(&[("old.v", text), ("part.v", "module part(input [3:0] d, output [3:0] q); assign q = d; endmodule")]);
    passes(&folder, &format!("{ROOT} --rtl part.v old.v --parameter MODE=down"), 256);
    // A part that is named after its file is found beside the others.
    folder.plant("old.v", "`include \"part.v\"", "");
    passes(&folder, &format!("{ROOT} --rtl old.v --parameter MODE=down --engine icarus"), 256);
    folder.run("check sincos --rtl old.v").refuses(&["several top modules: old, other", "--top"]);
    folder.write("twin.v", "module part(input [3:0] d, output [3:0] q); assign q = 0; endmodule");
    folder.run(&format!("{ROOT} --rtl old.v part.v twin.v")).refuses(&["the module part twice"]);
    folder.run("check sincos --rtl old.v --top new").refuses(&["no module new", "old, other, part"]);
}

#[test]
fn the_fields_of_structs_interfaces_and_arrays_are_pinned() {
    let types = "package types;
          typedef enum logic [1:0] {OFF, ON} mode_t;
          typedef struct packed { logic valid; logic [7:0] x; } word_t;
          typedef struct packed { mode_t mode; word_t word; } request_t;
          typedef struct { logic done; logic [3:0] root; } answer_t;
        endpackage
        interface stream #(parameter N = 1) (input logic clk);
          logic [N-1:0] data;
          logic valid, ready;
          modport sink(input clk, data, valid, output ready);
          modport source(input clk, ready, output data, valid);
        endinterface";
    let top = "module top import types::*; (input request_t request, input mode_t mode, stream.sink s, stream m,
            input logic [3:0] halves [2], output answer_t answer);
          assign s.ready = 1;
          always_ff @(posedge s.clk) begin
            m.valid <= s.valid;
            m.data <= maths::root(s.data | {halves[1], halves[0]});
          end
          assign answer.root = request.mode == ON && mode == ON ? maths::root(request.word.x) : 0;
          assign answer.done = request.word.valid;
        endmodule";
    let folder = tree(&[("top.sv", top), ("types.sv", types), ("maths_pkg.sv", MATHS)]);
    let check = format!(
        "{ROOT} --rtl top.sv types.sv maths_pkg.sv --parameter s.N=8 --parameter m.N=4 --pin out_result=m.data --pin in_x=s.data"
    );
    let streams =
        proposed(folder.run(&format!("{check} --pin in_valid=s.valid --pin out_valid=m.valid --tie request=0")));
    assert_eq!(passes(&folder, &streams, 256)["latency"], 1);
    let structs = "--pin in_x=request.word.x --pin out_result=answer.root --tie request.mode=1 --tie mode=1 --pin start=request.word.valid \
        --tie s.data=0 --tie s.valid=0 --tie m.ready=1 --tie halves[0]=0 --tie halves[1]=0";
    assert_eq!(
        passes(&folder, &format!("{check} {structs}").replace("--pin out_result=m.data --pin in_x=s.data", ""), 256)["latency"],
        0
    );
}

#[test]
fn memory_files_are_found_beside_any_source_and_a_missing_one_is_named() {
    let top = "module top #(parameter FILE = \"\") (input [7:0] in_x, output [3:0] out_result);
          reg [3:0] low [0:127];
          wire [3:0] high;
          initial $readmemh(FILE, low);
          upper u(in_x[6:0], high);
          assign out_result = in_x[7] ? high : low[in_x[6:0]];
        endmodule";
    let upper = "module upper(input [6:0] a, output [3:0] q);
        reg [3:0] rom [0:127]; initial $readmemh(\"../data/high.mem\", rom); assign q = rom[a]; endmodule";
    let roots = |from: u32| (from..from + 128).map(|x| format!("{:x}\n", x.isqrt())).collect::<String>();
    let folder =
        tree(&[("a/top.v", top), ("a/low.mem", &roots(0)), ("b/rtl/upper.v", upper), ("b/data/high.mem", &roots(128))]);
    for engine in ["icarus", "verilator"] {
        let check = format!("{ROOT} --rtl a/top.v b/rtl/upper.v --engine {engine} --parameter FILE=");
        passes(&folder, &format!("{check}low.mem"), 256);
        folder.run(&format!("{check}absent.mem")).refuses(&["reads \"absent.mem\"", "--include"]);
    }
    let check = format!("{ROOT} --rtl a/top.v b/rtl/upper.v --parameter FILE=a/low.mem --json a.json --resume");
    for file in ["a/low.mem", "b/data/high.mem"] {
        folder.run(&check).ok();
        folder.write(file, folder.read(file) + "// edited");
        folder.run(&check).refuses(&["source differs"]);
        std::fs::remove_file(folder.path("a.json")).unwrap();
    }
}
