//! Runs a design in Icarus Verilog, under a generated bench that speaks lines of text.

use super::lines::{MARK, decoder, encode};
use crate::outside::child::Child;
use crate::outside::design::Design;
use crate::outside::error::{Error, excerpt};
use crate::outside::rows::Layout;
use crate::outside::scratch::Scratch;
use crate::outside::simulator::{Elaborator, PROBE, PROBE_FILE, Simulator};
use crate::outside::sources::{Dialect, Sources, refusal};
use crate::outside::tool::Tool;
use crate::outside::trace::TRACE;
use std::process::Command;
use std::time::{Duration, Instant};

pub(crate) static ICARUS: Simulator = Simulator {
    name: "icarus",
    four_states: true,
    instances: false,
    cycle_time: [100_000.0; 2],
    batch: 1 << 13,
    start,
    encode,
    verilog: Some(Elaborator { expand, widths }),
};

fn start(design: &Design, scratch: &Scratch) -> Result<Child, Error> {
    let file = format!("{}.v", design.top);
    scratch.write(&file, design.verilog)?;
    scratch.write("cosim-bench.v", &bench(design))?;
    let mut compile = compiler(scratch, &design.sources, design.top)?;
    compile.args(["-s", "cosim$bench", "cosim-bench.v"]).args(design.sources.names(scratch)?).arg(&file);
    let log = design.sources.run(scratch, Tool::Iverilog, &mut compile, &format!("build {}", design.title))?;
    if let Some(line) = log.lines().find(|line| line.starts_with("cosim-bench.v") && line.contains(" expects ")) {
        let help = "keep the Verilog's ports as the manifest lists them, or generate both again";
        return Err(Error::new(format!("a port of {} has the wrong width:{}", design.top, excerpt(line)), help));
    }
    let mut run = scratch.command(Tool::Vvp)?;
    run.arg("-n").arg(scratch.path().join("bench.vvp"));
    run.current_dir(design.sources.run_folder(scratch)?);
    Child::spawn(run, format!("{} in Icarus", design.title), design.patience, decoder(design.outputs.words))
}

fn compiler(scratch: &Scratch, sources: &Sources, top: &str) -> Result<Command, Error> {
    // Icarus has keywords of its own: `bool` and `wreal` among its extended types, and `wone` from Verilog-2005 on.
    let language: &[&str] = match sources.dialect {
        Dialect::SystemVerilog => &["-g2012"],
        _ => &[if top == "wone" { "-g2001" } else { "-g2005" }, "-gno-xtypes"],
    };
    let mut command = scratch.command(Tool::Iverilog)?;
    command.args(language).args(sources.include_options(scratch)?).args(["-o", "bench.vvp"]);
    Ok(command)
}

const READ: &str = "read the Verilog";

/// Runs the compiler on the sources, and then on `last`. What it only warns of would change the design.
fn compile(scratch: &Scratch, sources: &Sources, options: &[&str], last: Option<&str>) -> Result<(), Error> {
    // The preprocessor joins a last line that has no end to the first of the next file.
    scratch.write("cordic-gap.v", "\n")?;
    let files = sources.names(scratch)?.into_iter().flat_map(|file| [file, "cordic-gap.v".into()]);
    let mut command = compiler(scratch, sources, "")?;
    let log = sources.run(scratch, Tool::Iverilog, command.args(options).args(files).args(last), READ)?;
    let is_grave =
        ["undefined (and assumed", " not found in cordic_", "Include file "].iter().any(|words| log.contains(words));
    if is_grave { Err(refusal(Tool::Iverilog, READ, &log)) } else { Ok(()) }
}

fn expand(sources: &Sources) -> Result<String, Error> {
    let scratch = Scratch::new()?;
    compile(&scratch, sources, &["-E"], None)?;
    scratch.read("bench.vvp")
}

fn widths(sources: &Sources, items: &str, signals: &[String]) -> Result<Vec<Option<u32>>, Error> {
    const PATIENCE: Duration = Duration::from_secs(60);
    let (scratch, file) = (Scratch::new()?, format!("{PROBE_FILE}.v"));
    let shown: String = signals.iter().map(|signal| format!("$display(\"{MARK}%0d\", $bits({signal}));\n")).collect();
    scratch.write(&file, &format!("module {PROBE};\n{items}\ninitial begin\n{shown}$finish;\nend\nendmodule\n"))?;
    compile(&scratch, sources, &["-s", PROBE], Some(&file))?;
    let (mut run, start) = (scratch.command(Tool::Vvp)?, Instant::now());
    let hung = || Error::new("the design does not get past time 0 in Icarus", "look in it for a loop that never ends");
    let look = |_: &str| if start.elapsed() > PATIENCE { Err(hung()) } else { Ok(()) };
    let (_, log) = scratch.watch(Tool::Vvp, run.args(["-n", "bench.vvp"]), "log.txt", look)?;
    let widths: Vec<_> = log.lines().filter_map(|line| Some(line.rsplit_once(MARK)?.1.trim().parse().ok())).collect();
    if widths.len() == signals.len() { Ok(widths) } else { Err(refusal(Tool::Vvp, "start the design", &log)) }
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
    let (Design { top, clock, .. }, half) = (design, design.half_period());
    let (inputs, outputs) = (connect(&design.inputs, "in$"), connect(&design.outputs, "out$"));
    let (in_top, out_top) = (64 * design.inputs.words - 1, 64 * design.outputs.words - 1);
    let rises = design.clock_stop.map_or("1".into(), |stop| format!("!in$[{}]", stop.offset));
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
      #{half} $display("{MARK}%b", out$);
      if (flush$) $fflush(32'h8000_0001);
      clock$ = {rises};
      #{half};
    end
    $finish;
  end
endmodule
"#
    )
}
