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

/// A module in BTOR2, and the list of its clock edges. Yosys optimises nothing, so what is unknown stays so.
pub fn read_as_btor(top: &str, verilog: &str, goes_on: &dyn Fn() -> bool) -> Result<Option<[String; 2]>, Error> {
    let scratch = Scratch::new()?;
    let script = format!(
        "{}; hierarchy -check -top {CORE}; {RELEASE}; proc -norom; flatten; opt_clean; memory_collect; memory_map; \
         async2sync; dffunmap; opt_clean; write_btor -i clocks.txt core.btor",
        yosys::load(&scratch, top, verilog)?
    );
    let ended = run(&scratch, Tool::Yosys, &["-q", "-p", &script], "read the Verilog", goes_on)?;
    ended.map(|_| Ok([scratch.read("core.btor")?, scratch.read("clocks.txt")?])).transpose()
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
