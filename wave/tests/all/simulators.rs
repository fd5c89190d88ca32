//! Traces of one counter, as real simulators write them.

use crate::support::*;
use std::path::Path;

const VERILOG: &str = "`timescale 1ns/1ps
module tb;
  reg clk = 0;
  reg [7:0] count = 0;
  real level = 0.0;
  always #5 clk = !clk;
  always @(posedge clk) begin count <= count + 8'd3; level <= level + 0.1; end
  initial begin $dumpfile(`FILE); $dumpvars; #52 $dumpflush; #50 $finish; end
endmodule
";

const VHDL: &str = "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity tb is end;
architecture sim of tb is
  signal clk : std_logic := '0';
  signal count : unsigned(7 downto 0) := x\"00\";
begin
  clk <= not clk after 5 ns;
  count <= count + 3 when rising_edge(clk);
end;
";

/// Asserts that a file has the counter, and that a counter with one wrong value is told from it.
#[track_caller]
fn has_the_counter(file: &Path, scope: &str) {
    let cycle = |n: u32| format!(" #{} 0c #{} 1c b{:b} n", 10 * n, 10 * n + 5, 3 * n + 3);
    let right = trace("1 c clk, 8 n count", &format!("b0 n{} #100 0c", (0..10).map(cycle).collect::<String>()));
    let bytes = std::fs::read(file).unwrap();
    let against =
        |text: &str| with(text, &bytes, |o| (o.scopes, o.to) = (vec![scope.parse().unwrap()], "100".parse().ok()));
    let found = against(&right);
    assert!(found.equal() && found.signals == 2, "{}: {found:#?}", file.display());
    assert_eq!(listed(&against(&right.replace("b1001 n", "b1000 n"))), ["count 1 25 ns 00001000 00001001"]);
}

fn folder_with(name: &str, source: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), source).unwrap();
    folder
}

#[test]
fn icarus_traces_are_read_and_its_vcd_equals_its_fst() {
    let folder = folder_with("tb.v", VERILOG);
    let files = [("vcd", "vcd"), ("fst", "fst"), ("fst-space", "fst"), ("fst-speed", "fst")].map(|(format, ending)| {
        let file = format!("{format}.{ending}");
        run(folder.path(), &format!("iverilog -DFILE=\"{file}\" tb.v"));
        run(folder.path(), &format!("vvp a.out -{format}"));
        has_the_counter(&folder.path().join(&file), "top=tb");
        std::fs::read(folder.path().join(file)).unwrap()
    });
    assert_eq!(blocks(&files[1]).iter().filter(|&&(kind, _)| kind == 8).count(), 2, "$dumpflush starts a block");
    files[1..].iter().for_each(|fst| same(&files[0], fst));
    agrees_with_wellen(&folder.path().join("fst.fst"));
}

#[test]
fn ghdl_traces_are_read() {
    let folder = folder_with("tb.vhd", VHDL);
    run(folder.path(), "ghdl -c tb.vhd -r tb --stop-time=110ns --vcd=tb.vcd --fst=tb.fst --wave=tb.ghw");
    has_the_counter(&folder.path().join("tb.vcd"), "top=tb");
    has_the_counter(&folder.path().join("tb.fst"), "top=");
    agrees_with_wellen(&folder.path().join("tb.fst"));
    has_the_counter(&folder.path().join("tb.ghw"), "top=tb");

    let ghw = std::fs::read(folder.path().join("tb.ghw")).unwrap();
    assert!(attempt(&ghw, &ghw[..ghw.len() / 2], |_| {}).is_err());
    for (at, flip) in (9..ghw.len()).flat_map(|at| [(at, 0x01), (at, 0x80)]) {
        let mut damaged = ghw.clone();
        damaged[at] ^= flip;
        if let Err(error) = attempt(&ghw, &damaged, |_| {}) {
            assert!(error.to_string().contains("help: "), "byte {at}: {error}");
        }
    }
}

/// Asserts that every variable of bits in an FST file has the changes that the wellen crate reads.
#[track_caller]
fn agrees_with_wellen(file: &Path) {
    let mut theirs = wellen::simple::read(file).unwrap();
    let is_bits = |variable: &&wellen::Var| variable.is_bit_vector() && variable.var_type() != wellen::VarType::Event;
    let variables: Vec<wellen::Var> = theirs.hierarchy().iter_vars().filter(is_bits).cloned().collect();
    theirs.load_signals(&variables.iter().map(wellen::Var::signal_ref).collect::<Vec<_>>());
    let (all, ours) = (theirs.hierarchy(), std::fs::read(file).unwrap());
    let scale =
        all.timescale().map(|scale| format!("{}e{} s", scale.factor, scale.unit.to_exponent().unwrap())).unwrap();
    let mut held = 0;
    // wellen has names of its own for the elements of arrays.
    for variable in variables.iter().filter(|variable| !variable.full_name(all).contains('[')) {
        let change = |(at, value): (u32, wellen::SignalValue)| {
            format!("#{}\nb{} !\n", theirs.time_table()[at as usize], value.to_bit_string().unwrap())
        };
        let changes: String = theirs.get_signal(variable.signal_ref()).unwrap().iter_changes().map(change).collect();
        let (width, end) = (variable.length().unwrap(), theirs.time_table().last().unwrap());
        let text =
            format!("$timescale {scale} $end $var wire {width} ! v $end $enddefinitions $end\n{changes}#{end}\n");
        let name = variable.full_name(all);
        let found = with(&text, &ours, |options| options.maps = vec![format!("v={name}").parse().unwrap()]);
        assert!(found.differences.is_empty() && found.signals == 1, "{name}: {found:#?}");
        held += 1;
    }
    assert!(held >= 1);
}

#[test]
fn parameters_arrays_and_events_are_the_same_in_vcd_and_fst() {
    let source = "`timescale 1ns/1ps
        module tb;
          parameter P = 5;
          reg [7:0] count = 0, memory[0:1];
          event tick;
          always #5 begin count = count + 8'd1; memory[count[0]] = count; -> tick; end
          initial begin #12 $dumpfile(`FILE); $dumpvars; #40 $finish; end
        endmodule
    ";
    let folder = folder_with("tb.v", source);
    let read = |name: &str| std::fs::read(folder.path().join(name)).unwrap();
    for format in ["vcd", "fst"] {
        run(folder.path(), &format!("iverilog -DFILE=\"icarus.{format}\" tb.v"));
        run(folder.path(), &format!("vvp a.out -{format}"));
        verilate(folder.path(), format);
    }
    for simulator in ["icarus", "verilator"] {
        same(read(&format!("{simulator}.vcd")), read(&format!("{simulator}.fst")));
    }
    agrees_with_wellen(&folder.path().join("icarus.fst"));
}

/// Builds and runs `tb.v`, which leaves `verilator.vcd` or `verilator.fst`.
fn verilate(folder: &Path, format: &str) {
    // conda-forge's Verilator would ask for conda-forge's compiler.
    let make = ["CXX=c++", "LINK=c++", "AR=ar", "OPT_FAST=-O0", "OPT_GLOBAL=-O0"]
        .map(|flag| format!("-MAKEFLAGS {flag}"))
        .join(" ");
    let trace = if format == "vcd" { "--trace" } else { "--trace-fst" };
    run(
        folder,
        &format!(
            "verilator --binary {trace} -Wno-fatal -j 2 {make} --Mdir {format} -DFILE=\"verilator.{format}\" tb.v"
        ),
    );
    run(folder, &format!("{}/{format}/Vtb", folder.display()));
}

/// The design has no array, since wellen cannot read those of Verilator 5.052.
#[test]
fn verilators_fst_is_read_as_wellen_reads_it() {
    let folder = folder_with("tb.v", &VERILOG.replace("$dumpflush", ""));
    verilate(folder.path(), "fst");
    agrees_with_wellen(&folder.path().join("verilator.fst"));
}

#[test]
fn a_time_scale_of_zero_counts_as_none() {
    let plain = trace("1 c clk", "#0 0c #5 1c");
    same(&plain, plain.replace("1ns", "0 ns"));
}

#[test]
fn signals_that_change_alike_for_a_while_are_each_reported() {
    let source = "module tb;
          reg [3:0] a = 0, b = 0, c = 0;
          always #1 begin a = a + 1; b = b + 1; c = c + 1; end
          initial begin $dumpfile(`FILE); $dumpvars; #40 $dumpflush; #10 `CHANGE; #10 $finish; end
        endmodule
    ";
    let folder = folder_with("tb.v", source);
    let [plain, one, two] = ["a=a", "c<=0", "{a,b}<=0"].map(|change| {
        run(folder.path(), &format!("iverilog -DFILE=\"t.fst\" -DCHANGE={change} tb.v"));
        run(folder.path(), "vvp a.out -fst");
        std::fs::read(folder.path().join("t.fst")).unwrap()
    });
    let names = |other: &[u8]| {
        with(&plain, other, |_| {}).differences.iter().map(|found| found.names[0].clone()).collect::<Vec<_>>()
    };
    assert_eq!([names(&one), names(&two)], [vec!["c"], vec!["a", "b"]]);
}
