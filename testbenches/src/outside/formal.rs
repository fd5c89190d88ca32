//! Proves a core's handshake for all time, with Yosys and the ABC that comes with it.
//!
//! `handshake.v` and `bus.v` state the rules. Yosys turns it and the core into one graph of gates. ABC tries random runs on that,
//! and then its property-directed reachability either finds an inductive invariant or a run that breaks a rule.

use super::error::{Error, SEE_ABOVE, excerpt};
use super::rules::rules;
use super::scratch::Scratch;
use super::tool::Tool;
use super::yosys::{self, CORE, RELEASE};
use crate::wiring::Bus;
use cordic_model::internal::PlanInternals;
use cordic_model::{Arch, Direction, Interface, Plan};
use std::time::Instant;

const TOP: &str = "handshake$proof";
const SECONDS: u32 = 600;

/// What each bit of `broken` means.
const BREACHES: [&str; 8] = [
    "a result outlives a reset",
    "a stalled result changes or is withdrawn",
    "a result is repeated, early, or comes from no input",
    "a result is lost or late",
    "a result is lost, or an input is taken with no room for it",
    "the core refuses an input while no result waits",
    "a stall changes the results or their order",
    "tlast or the user bits arrive beside another sample, or not at all",
];

/// The bit of `broken` for a result that is lost or late.
const LATE: usize = 3;

/// Makes the twin's clock port an enable.
const CLOCK_AS_ENABLE: &str = r"module \$dff (CLK, D, Q);
  parameter WIDTH = 1, CLK_POLARITY = 1;
  input CLK;
  input [WIDTH-1:0] D;
  output [WIDTH-1:0] Q;
  \$ff #(.WIDTH(WIDTH)) _TECHMAP_REPLACE_ (.D(CLK ? D : Q), .Q(Q));
endmodule
";

/// A run that breaks a rule of the handshake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// What goes wrong.
    pub breach: &'static str,
    /// The cycle in which it does, counted from 0.
    pub cycle: u32,
    /// The text of a VCD file of the run.
    pub vcd: String,
}

/// Proves that no result is lost, repeated or reordered, that a stalled one stays steady, that `tlast` and the user bits
/// arrive beside their sample, and that reset empties the core. Gives `None` if all of that holds. The decimal core is
/// not compared with a twin.
pub fn prove_handshake(plan: &Plan, verilog: &str) -> Result<Option<Counterexample>, Error> {
    prove_handshake_telling(plan, verilog, &|_| {})
}

/// Like [`prove_handshake`]. `tell` gets a line as each step begins, and now and then during a long one.
pub fn prove_handshake_telling(
    plan: &Plan,
    verilog: &str,
    tell: &dyn Fn(&str),
) -> Result<Option<Counterexample>, Error> {
    if plan.interface.is_bus() && !plan.numbers().has_fixed_latency {
        let cause = "a proof that the decimal core answers in time would have to follow all of its arithmetic";
        return Err(Error::new(
            cause,
            "prove the same bus on a binary function, and this core with --interface stream",
        ));
    } else if plan.interface == Interface::Plain {
        let cause = "the plain interface has no back-pressure, so there is no handshake to prove";
        return Err(Error::new(cause, "use --interface stream or --interface axis"));
    }
    Tool::Yosys.find().and(Tool::Abc.find())?;
    tell("proving the rules at the ports, from any power-up state");
    let alone = Problem::new(plan, verilog, false, tell)?.decide("proof.aig")?;
    // ABC cannot match the decimal core's registers with its twin's, and the proof does not end without that.
    if alone.is_some() || !plan.numbers().has_fixed_latency || plan.interface.is_bus() {
        return Ok(alone);
    }

    // A search for a fault deep in the arithmetic must reason through every adder. A random run just meets it.
    tell("looking for a short run in which a stall changes a result");
    let twins = Problem::new(plan, verilog, true, tell)?;
    let log =
        twins.abc(&format!("read proof.aig; strash; sim3 -F {} -W 8 -R 1; {SAVE_RUN}", 4 * plan.latency() + 32))?;
    if let Some(found) = twins.counterexample(&log)? {
        return Ok(Some(found));
    }
    tell("proving that there is none, of any length");
    twins.abc("read proof.aig; strash; scorr; write_aiger merged.aig")?;
    if is_constant_zero(&twins.scratch.read("merged.aig")?) { Ok(None) } else { twins.decide("merged.aig") }
}

const SAVE_RUN: &str = "write_cex -a run.txt";

/// Whether every output of an AIGER file is the literal 0. Merging the twins' registers often leaves no more, and the
/// `pdr` of a newer ABC calls such a problem undecided.
fn is_constant_zero(aiger: &str) -> bool {
    let mut lines = aiger.lines();
    let header: Vec<&str> = lines.next().unwrap_or_default().split(' ').collect();
    matches!(header[..], ["aig", _, _, "0", outputs, "0"] if outputs.parse() == Ok(BREACHES.len()))
        && lines.take(BREACHES.len()).eq(["0"; BREACHES.len()])
}

/// The core and its rules as one graph, `proof.aig`.
struct Problem<'a> {
    plan: &'a Plan,
    scratch: Scratch,
    /// The Yosys commands that read the core.
    read: String,
    /// Twins power up alike, at 0. A core alone powers up in any state.
    twins: bool,
    tell: &'a dyn Fn(&str),
}

impl<'a> Problem<'a> {
    fn new(plan: &'a Plan, verilog: &str, twins: bool, tell: &'a dyn Fn(&str)) -> Result<Problem<'a>, Error> {
        let scratch = Scratch::new()?;
        scratch.write("handshake-rules.v", &rules(plan, twins))?;
        scratch.write("clock-as-enable.v", CLOCK_AS_ENABLE)?;
        let load = yosys::load(&scratch, &plan.name, verilog)?;
        let read =
            format!("{load}; hierarchy -check -top {CORE}; {RELEASE}; proc -norom; flatten; rename -hide w:*$func$*");
        // Words are cut into bits last, since each pass over bits takes seconds.
        let script = format!(
            "{read}; memory -nordff; async2sync; dffunmap; opt_clean; \
             copy {CORE} twin$core; techmap -map clock-as-enable.v twin$core; \
             read_verilog handshake-rules.v; hierarchy -check -top {TOP}; proc; flatten; \
             setundef -undriven -zero{zeros}; opt_clean; aigmap; techmap; setundef -undriven -zero; aigmap; \
             write_aiger -zinit -map proof.map proof.aig",
            zeros = if twins { " -init" } else { "" },
        );
        yosys::run(&scratch, &script, "prepare the proof")?;
        Ok(Problem { plan, scratch, read, twins, tell })
    }

    /// Runs a script in ABC, and gives what it printed.
    fn abc(&self, script: &str) -> Result<String, Error> {
        let mut command = self.scratch.command(Tool::Abc)?;
        let (start, mut next) = (Instant::now(), 10);
        let look = |_: &str| {
            let seconds = start.elapsed().as_secs();
            if seconds >= u64::from(SECONDS) {
                let cause = format!("ABC found neither a proof nor a counterexample in {SECONDS} s");
                return Err(Error::new(cause, "try a smaller --width, whose handshake is the same"));
            }
            if seconds >= next {
                (self.tell)(&format!("still at it after {seconds} s, of at most {SECONDS}"));
                next += next.min(60);
            }
            Ok(())
        };
        let (status, log) = self.scratch.watch(Tool::Abc, command.args(["-s", "-q", script]), "abc.log", look)?;
        if status.success() { Ok(log) } else { Err(Tool::Abc.failed("run the proof", status, &log, SEE_ABOVE)) }
    }

    /// Proves that no output of a graph ever rises, or finds a run in which one does.
    fn decide(&self, graph: &str) -> Result<Option<Counterexample>, Error> {
        // That a result is on time follows from hundreds of states of a few counters. Listing them is far quicker.
        let others: String =
            (0..BREACHES.len()).filter(|&at| at != LATE).map(|at| format!("zeropo -N {at}; ")).collect();
        let list = format!("read {graph}; strash; {others}orpos; scleanup; reach -F 1000000 -B 1000000 -T 120");
        let on_time = self.plan.arch == Arch::Serial
            && !self.twins
            && self.abc(&list).is_ok_and(|log| log.contains("proved unreachable"));
        let rest = if on_time { format!("zeropo -N {LATE}; ") } else { String::new() };
        let log = self.abc(&format!("read {graph}; strash; {rest}pdr; {SAVE_RUN}"))?;
        if log.contains("Property proved") {
            return Ok(None);
        }
        let cause = format!("ABC ended with neither a proof nor a counterexample:{}", excerpt(&log));
        self.counterexample(&log)?.map(Some).ok_or_else(|| Error::new(cause, SEE_ABOVE))
    }

    /// The run that a log of ABC's tells of, if it does.
    fn counterexample(&self, log: &str) -> Result<Option<Counterexample>, Error> {
        let number = |label: &str| {
            let mut numbers = log.split_once(label)?.1.split(|c: char| !c.is_ascii_digit());
            numbers.find(|digits| !digits.is_empty())?.parse::<u32>().ok()
        };
        let breach = number("Output ").and_then(|bit| BREACHES.get(bit as usize));
        let Some((breach, cycle)) = breach.zip(number("was asserted in frame")) else { return Ok(None) };
        Ok(Some(Counterexample { breach, cycle, vcd: replay(&self.scratch, self.plan, &self.read, self.twins)? }))
    }
}

/// Runs the core alone through ABC's counterexample, and gives the trace.
///
/// Yosys's map says which bit of which wire each column of the counterexample drives. Its lines are turned from the
/// monitor's names to the core's.
fn replay(scratch: &Scratch, plan: &Plan, read: &str, twins: bool) -> Result<String, Error> {
    let pinout = plan.pinout();
    let data = Bus::new(&pinout, Direction::In).bits();
    let (mut map, mut reset_column) = (String::new(), None);
    for line in scratch.read("proof.map")?.lines() {
        let [kind @ ("input" | "init"), column, bit, wire] = line.split(' ').collect::<Vec<_>>()[..] else { continue };
        let Ok(bit) = bit.parse::<u32>() else { continue };
        let (wire, bit) = match wire {
            "clk" => (pinout.clock, 0),
            "offer" => (pinout.input.valid, 0),
            "accept" => (pinout.output.ready.unwrap_or_default(), 0),
            "offered" => data[bit as usize],
            "any_reset" => {
                reset_column = column.parse::<usize>().ok();
                (pinout.reset, 0)
            }
            _ => match wire.strip_prefix("core.") {
                Some(register) => (register, bit),
                None => continue,
            },
        };
        map += &format!("{kind} {column} {bit} {wire}\n");
    }
    scratch.write("core.map", &map)?;

    // The first line holds the registers, which start at 0. A column of its own gives a register any other start.
    let mut witness = String::from("1\nb0\n00\n");
    for (cycle, line) in scratch.read("run.txt")?.lines().skip(1).enumerate() {
        for (column, bit) in line.chars().take_while(|bit| matches!(bit, '0' | '1')).enumerate() {
            let resets = cycle == 0 || (bit == '1' && !twins);
            let high = if Some(column) == reset_column { resets == pinout.reset_level } else { bit == '1' };
            witness.push(if high { '1' } else { '0' });
        }
        witness.push('\n');
    }
    scratch.write("run.aiw", &(witness + ".\n"))?;
    let clock = pinout.clock;
    let script = format!("{read}; sim -q -zinit -timescale 1ns -clock {clock} -r run.aiw -map core.map -vcd run.vcd");
    // Yosys 0.23 crashes on some replays, and the rule is broken all the same.
    match yosys::run(scratch, &script, "replay the counterexample") {
        Ok(_) => scratch.read("run.vcd"),
        Err(_) => {
            Ok("$comment Yosys could not replay the run that breaks the rule. $end\n$enddefinitions $end\n".into())
        }
    }
}
