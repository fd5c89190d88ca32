//! Runs a design in Icarus Verilog, under a generated bench that speaks lines of text.

use crate::outside::child::{Child, Decoder};
use crate::outside::design::Design;
use crate::outside::error::{Error, SEE_ABOVE, excerpt};
use crate::outside::rows::{Layout, Rows};
use crate::outside::scratch::Scratch;
use crate::outside::simulator::Simulator;
use crate::outside::tool::Tool;
use crate::outside::trace::TRACE;
use std::fmt::Write as _;
use std::io::{BufRead, BufReader, Read, Write};

pub(crate) static ICARUS: Simulator = Simulator {
    name: "icarus",
    four_states: true,
    instances: false,
    cycle_time: [100_000.0; 2],
    batch: 1 << 13,
    start,
    encode,
};

/// Starts a line of results, and tells it from whatever the design prints.
const MARK: &str = "~row~";
/// The bench flushes this often, so that a slow design is not taken for a hung one.
const FLUSH_CYCLES: usize = 64;

fn start(design: &Design, scratch: &Scratch) -> Result<Child, Error> {
    let file = format!("{}.v", design.top);
    scratch.write(&file, design.verilog)?;
    scratch.write("cosim-bench.v", &bench(design))?;
    let mut compile = scratch.command(Tool::Iverilog)?;
    // Icarus has keywords of its own: `bool` and `wreal` among its extended types, and `wone` from Verilog-2005 on.
    let generation = if design.top == "wone" { "-g2001" } else { "-g2005" };
    compile.args([generation, "-gno-xtypes", "-s", "cosim$bench", "-o", "bench.vvp", "cosim-bench.v", &file]);
    let log = Tool::Iverilog.run(&mut compile, &format!("build {}", design.top), SEE_ABOVE)?;
    if let Some(line) = log.lines().find(|line| line.starts_with("cosim-bench.v") && line.contains(" expects ")) {
        let help = "keep the Verilog's ports as the manifest lists them, or generate both again";
        return Err(Error::new(format!("a port of {} has the wrong width:{}", design.top, excerpt(line)), help));
    }
    let mut run = scratch.command(Tool::Vvp)?;
    run.args(["-n", "bench.vvp"]);
    Child::spawn(run, format!("{} in Icarus", design.top), design.patience, decoder(design.outputs.words))
}

/// One line for each cycle: whether to flush after it, and the row in hexadecimal.
fn encode(batch: &Rows) -> Vec<u8> {
    let mut text = String::new();
    for (cycle, row) in batch.words.chunks(batch.stride).enumerate() {
        let flush = (cycle + 1) % FLUSH_CYCLES == 0 || cycle + 1 == batch.cycles();
        text += if flush { "1 " } else { "0 " };
        row.iter().rev().for_each(|word| _ = write!(text, "{word:016x}"));
        text += "\n";
    }
    text.into_bytes()
}

/// Gives, for each cycle, a row of values and then a row of unknown bits.
fn decoder(words: usize) -> Decoder {
    Box::new(move |stdout, replies, mut log| {
        let (mut stdout, mut line) = (BufReader::new(stdout), Vec::new());
        let longest = (1 << 20) + 64 * words as u64;
        loop {
            line.clear();
            stdout.by_ref().take(longest).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
            let text = String::from_utf8_lossy(&line);
            let Some((_, bits)) = text.rsplit_once(MARK) else {
                log.write_all(&line).ok()?;
                continue;
            };
            let mut rows = vec![0; 2 * words];
            for (index, bit) in
                bits.trim_end().bytes().rev().take(64 * words).enumerate().filter(|&(_, bit)| bit != b'0')
            {
                rows[index / 64 + if bit == b'1' { 0 } else { words }] |= 1 << (index % 64);
            }
            replies.send(rows).ok()?;
        }
    })
}

/// The instance has the module's name, for the trace. No core's name has a `$`, so each of the bench's own does.
fn bench(design: &Design) -> String {
    let connect = |layout: &Layout, row: &str| -> String {
        layout
            .ports
            .iter()
            .map(|(name, slot)| format!(",\n    .{name}({row}[{} +: {}])", slot.offset, slot.width))
            .collect()
    };
    let Design { top, clock, .. } = design;
    let (inputs, outputs) = (connect(&design.inputs, "in$"), connect(&design.outputs, "out$"));
    let (in_top, out_top) = (64 * design.inputs.words - 1, 64 * design.outputs.words - 1);
    let dump = design.trace.map(|_| format!("$dumpfile(\"{TRACE}\"); $dumpvars(0, {top});")).unwrap_or_default();
    format!(
        r#"`timescale 1ns / 1ns
module cosim$bench;
  reg clock$ = 0, flush$;
  reg [{in_top}:0] in$, next$;
  wire [{out_top}:0] out$;
  {top} {top} (.{clock}(clock$){inputs}{outputs});
  initial begin
    {dump}
    while ($fscanf(32'h8000_0000, "%d %h", flush$, next$) == 2) begin
      clock$ = 0;
      in$ = next$;
      #5 $display("{MARK}%b", out$);
      if (flush$) $fflush(32'h8000_0001);
      clock$ = 1;
      #5;
    end
    $finish;
  end
endmodule
"#
    )
}
