//! The outside tools of a proof of the arithmetic: Yosys reads the Verilog, and ABC decides questions about gates.

use super::error::{Error, SEE_ABOVE, excerpt};
use super::scratch::Scratch;
use super::tool::Tool;
use super::yosys::{self, CORE, RELEASE};

/// Runs a tool while `goes_on`, and gives all that it printed. Gives `None` if it had to be ended.
fn run(
    scratch: &Scratch,
    tool: Tool,
    arguments: &[&str],
    job: &str,
    goes_on: &dyn Fn() -> bool,
) -> Result<Option<String>, Error> {
    let mut is_late = false;
    let look = |_: &str| {
        is_late = !goes_on();
        if is_late { Err(Error::new("the time is up", "allow more")) } else { Ok(()) }
    };
    match scratch.watch(tool, scratch.command(tool)?.args(arguments), "tool.log", look) {
        Ok((status, log)) if status.success() => Ok(Some(log)),
        Ok((status, log)) => Err(tool.failed(job, status, &log, SEE_ABOVE)),
        Err(_) if is_late => Ok(None),
        Err(error) => Err(error),
    }
}

/// A module, as Yosys has read it.
pub struct Btor {
    /// Its logic and registers in BTOR2.
    pub text: String,
    /// The list of its clock edges.
    pub clocks: String,
    /// What it has that BTOR2 would hide, in words that can follow "it has".
    pub flaw: Option<String>,
}

/// Yosys would write a select that is out of range as 0, though it is unknown.
const SELECT: &str = r#"(* techmap_celltype = "$shiftx" *)
module select #(parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1)
    (input [A_WIDTH-1:0] A, input [B_WIDTH-1:0] B, output [Y_WIDTH-1:0] Y);
  wire [A_WIDTH+Y_WIDTH-1:0] moved = {{Y_WIDTH{1'bx}}, A} >> B;
  assign Y = (B_SIGNED && B[B_WIDTH-1]) || B >= A_WIDTH ? {Y_WIDTH{1'bx}} : moved[Y_WIDTH-1:0];
endmodule
"#;

/// Reads a module with no optimising. A bit that is unknown, undriven or `z` becomes an input.
pub fn read_as_btor(top: &str, verilog: &str, goes_on: &dyn Fn() -> bool) -> Result<Option<Btor>, Error> {
    let scratch = Scratch::new()?;
    scratch.write("select.map", SELECT)?;
    // A buffer for each assignment keeps two drivers of one net apart, so that `check` sees both.
    let script = format!(
        "{}; hierarchy -check -top {CORE}; {RELEASE}; proc -norom -noopt; flatten; techmap -map select.map t:$shiftx; \
         design -save whole; insbuf; tee -q -o drivers.txt check; design -load whole; \
         opt_expr -keepdc; opt_clean; tee -q -o latches.txt select -list t:$*latch* t:$sr; memory_collect; memory_map; \
         setundef -undriven -undef; async2sync; dffunmap; opt_clean; write_btor -i clocks.txt core.btor",
        yosys::load(&scratch, top, verilog)?
    );
    if run(&scratch, Tool::Yosys, &["-q", "-p", &script], "read the Verilog", goes_on)?.is_none() {
        return Ok(None);
    }
    let (drivers, latches) = (scratch.read("drivers.txt")?, scratch.read("latches.txt")?);
    let net = drivers.lines().find_map(|line| line.split_once("multiple conflicting drivers for ")?.1.split_once('.'));
    let clash = net.map(|(_, net)| format!("two drivers of {}", net.trim_matches(['\\', ':'])));
    let flaw = clash.or((!latches.trim().is_empty()).then(|| "a latch".into()));
    Ok(Some(Btor { text: scratch.read("core.btor")?, clocks: scratch.read("clocks.txt")?, flaw }))
}

/// Whether the output of a graph of gates can be 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Satisfied {
    /// It cannot.
    Never,
    /// It is for these inputs.
    By(Vec<bool>),
    /// The solver gave up, or was ended.
    Undecided,
}

/// Decides AIGER files of one output and no latch, in one run of ABC. It gives up on each after so many conflicts.
pub fn satisfy(files: &[&[u8]], conflicts: u32, goes_on: &dyn Fn() -> bool) -> Result<Vec<Satisfied>, Error> {
    const MARK: &str = "next_question";
    let (scratch, mut script) = (Scratch::new()?, String::new());
    let conflicts = conflicts.min(i32::MAX as u32);
    // Equal nodes are merged first, each within a part of that.
    let merging = conflicts / 20;
    for (at, file) in files.iter().enumerate() {
        scratch.write_bytes(&format!("{at}.aig"), file)?;
        script += &format!(
            "echo {MARK}; read_aiger {at}.aig; ifraig -C {merging}; dsat -C {conflicts}; write_cex -n {at}.txt; "
        );
    }
    let Some(log) = run(&scratch, Tool::Abc, &["-s", "-q", &script], "decide a lemma", goes_on)? else {
        return Ok(vec![Satisfied::Undecided; files.len()]);
    };
    let said: Vec<&str> = log.split(MARK).skip(1).collect();
    let answer = |at: usize| {
        let verdicts = ["UNSATISFIABLE", "SATISFIABLE", "UNDECIDED"];
        match said.get(at).and_then(|said| said.split_whitespace().find(|word| verdicts.contains(word))) {
            Some("UNSATISFIABLE") => Ok(Satisfied::Never),
            Some("UNDECIDED") => Ok(Satisfied::Undecided),
            Some(_) => {
                let inputs = scratch.read(&format!("{at}.txt"))?;
                Ok(Satisfied::By(
                    inputs.lines().filter_map(|line| Some(line.split_once('=')?.1.starts_with('1'))).collect(),
                ))
            }
            None => Err(Error::new(format!("ABC gave no answer:{}", excerpt(&log)), SEE_ABOVE)),
        }
    };
    (0..files.len()).map(answer).collect()
}
