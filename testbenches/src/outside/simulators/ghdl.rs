//! Runs VHDL in GHDL, under a generated bench that speaks lines of text.

use super::lines::{MARK, decoder, encode};
use crate::outside::child::Child;
use crate::outside::design::Design;
use crate::outside::error::Error;
use crate::outside::ghdl::{self, QUIET};
use crate::outside::rows::{Layout, Slot};
use crate::outside::scratch::Scratch;
use crate::outside::simulator::Simulator;
use crate::outside::trace::TRACE;

pub(crate) static GHDL: Simulator = Simulator {
    name: "ghdl",
    four_states: true,
    instances: false,
    cycle_time: [200_000.0; 2],
    batch: 1 << 13,
    start,
    encode,
    verilog: None,
};

const BENCH: &str = "cordic_cosim_bench";

fn start(design: &Design, scratch: &Scratch) -> Result<Child, Error> {
    let (file, job) = (format!("{}.vhd", design.top), format!("build {}", design.title));
    scratch.write(&file, design.verilog)?;
    scratch.write("cosim-bench.vhd", &bench(design))?;
    ghdl::make(scratch, &design.sources, &[&file, "cosim-bench.vhd"], BENCH, &job)?;
    let mut run = ghdl::command(scratch, &design.sources, "-r")?;
    // VHDL-93 has no way to flush a file.
    run.args([BENCH, QUIET, "--unbuffered"]);
    if design.trace.is_some() {
        scratch.write("traced.txt", &format!("$ version 1.1\n/{BENCH}/{}/*\n", design.top.to_lowercase()))?;
        run.args([&format!("--vcd={TRACE}"), "--read-wave-opt=traced.txt"]);
    }
    Child::spawn(run, format!("{} in GHDL", design.title), design.patience, decoder(design.outputs.words))
}

/// It is both VHDL-93 and VHDL-2008.
///
/// The instance has the entity's name, for the trace. The bench's own names are extended identifiers, which it cannot be.
fn bench(design: &Design) -> String {
    let connect = |layout: &Layout, row: &str| -> String {
        let port = |(name, Slot { offset, width }): &(String, Slot)| match width {
            1 => format!(",\n    {name} => {row}({offset})"),
            _ => format!(",\n    {name} => {row}({} downto {offset})", offset + width - 1),
        };
        layout.ports.iter().map(port).collect()
    };
    let (Design { top, clock, .. }, half) = (design, design.half_period());
    let (inputs, outputs) = (connect(&design.inputs, r"\in\"), connect(&design.outputs, r"\out\"));
    let rises = design.clock_stop.map_or("'1'".into(), |stop| format!(r"not \in\({})", stop.offset));
    let (in_top, out_top) = (64 * design.inputs.words - 1, 64 * design.outputs.words - 1);
    format!(
        r#"library ieee;
use ieee.std_logic_1164.all;

entity {BENCH} is
end entity;

architecture \lines\ of {BENCH} is
  signal \clock\ : std_logic := '0';
  signal \in\ : std_logic_vector({in_top} downto 0) := (others => '0');
  signal \out\ : std_logic_vector({out_top} downto 0) := (others => '0');
begin
  {top} : entity work.{top} port map ({clock} => \clock\{inputs}{outputs});
  process
    type \digits\ is array (0 to 15) of ieee.std_logic_1164.std_logic_vector(3 downto 0);
    type \letters\ is array (ieee.std_logic_1164.std_ulogic) of std.standard.character;
    constant \digit\ : \digits\ :=
      (x"0", x"1", x"2", x"3", x"4", x"5", x"6", x"7", x"8", x"9", x"a", x"b", x"c", x"d", x"e", x"f");
    constant \letter\ : \letters\ := "XX01XX01X";
    variable \line\ : std.textio.line;
    variable \code\ : std.standard.integer;
    variable \next\ : ieee.std_logic_1164.std_logic_vector({in_top} downto 0);
    variable \row\ : std.standard.string({out_top} + 1 downto 1);
  begin
    while not std.textio.endfile(std.textio.input) loop
      std.textio.readline(std.textio.input, \line\);
      for \i\ in 0 to {in_top} / 4 loop
        \code\ := std.standard.character'pos(\line\(\line\'high - \i\));
        \next\(4 * \i\ + 3 downto 4 * \i\) := \digit\(\code\ mod 16 + \code\ / 64 * 9);
      end loop;
      std.textio.deallocate(\line\);
      \clock\ <= '0';
      \in\ <= \next\;
      wait for {half} ns;
      for \i\ in \out\'range loop
        \row\(\i\ + 1) := \letter\(\out\(\i\));
      end loop;
      std.textio.write(\line\, "{MARK}" & \row\);
      std.textio.writeline(std.textio.output, \line\);
      \clock\ <= {rises};
      wait for {half} ns;
    end loop;
    wait;
  end process;
end architecture;
"#
    )
}
