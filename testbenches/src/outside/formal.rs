//! Proves a core's handshake for all time, with Yosys and the ABC that comes with it.
//!
//! `handshake.v` states the rules. Yosys turns it and the core into one graph of gates, and ABC's property-directed
//! reachability either finds an inductive invariant or a run that breaks a rule.

use super::error::{Error, excerpt};
use super::scratch::Scratch;
use super::tool::Tool;
use super::yosys::{self, CORE};
use crate::wiring::{Bus, Wires, connections, fill};
use cordic_model::{Arch, Direction, Function, Interface, Plan};

const RULES: &str = include_str!("handshake.v");
const TOP: &str = "handshake$proof";
const SECONDS: u32 = 600;

/// What each bit of `broken` means.
const BREACHES: [&str; 7] = [
    "a result outlives a reset",
    "a stalled result changes or is withdrawn",
    "a result is repeated, early, or comes from no input",
    "a result is lost or late",
    "a result is lost, or an input is taken with no room for it",
    "the core refuses an input while no result waits",
    "a stall changes the results or their order",
];

/// Makes the twin's clock port an enable.
const CLOCK_AS_ENABLE: &str = r"module \$_DFF_P_ (input C, D, output Q);
  \$_FF_ _TECHMAP_REPLACE_ (.D(C ? D : Q), .Q(Q));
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

/// Proves that no result is lost, repeated or reordered, that a stalled one stays steady, and that reset empties the
/// core. Gives `None` if all of that holds. The decimal core is not compared with a twin.
pub fn prove_handshake(plan: &Plan, verilog: &str) -> Result<Option<Counterexample>, Error> {
    if plan.interface == Interface::Plain {
        let cause = "the plain interface has no back-pressure, so there is no handshake to prove";
        return Err(Error::new(cause, "use --interface stream or --interface axis"));
    }
    Tool::Yosys.find().and(Tool::Abc.find())?;
    match attempt(plan, verilog, false)? {
        // ABC cannot match the decimal core's registers with its twin's, and the proof does not end without that.
        None if plan.function != Function::Decimal => attempt(plan, verilog, true),
        found => Ok(found),
    }
}

/// Twins power up alike, at 0. A core alone powers up in any state.
fn attempt(plan: &Plan, verilog: &str, twins: bool) -> Result<Option<Counterexample>, Error> {
    let (scratch, name) = (Scratch::new()?, CORE);
    scratch.write("handshake-rules.v", &rules(plan, twins))?;
    scratch.write("clock-as-enable.v", CLOCK_AS_ENABLE)?;
    let load = yosys::load(&scratch, &plan.name, verilog)?;
    let read = format!("{load}; hierarchy -check -top {name}; proc -norom; flatten; rename -hide w:*$func$*");
    let script = format!(
        "{read}; memory -nordff; techmap; opt_expr; \
         dffunmap; opt_clean; copy {name} twin$core; techmap -map clock-as-enable.v twin$core; \
         read_verilog handshake-rules.v; hierarchy -check -top {TOP}; proc; flatten; techmap; \
         setundef -undriven -zero{zeros}; opt_expr; opt_clean; aigmap; opt_clean; \
         write_aiger -zinit -map proof.map proof.aig",
        zeros = if twins { " -init" } else { "" },
    );
    yosys::run(&scratch, &script, "prepare the proof")?;

    // Merging the registers that the twins share leaves only the handshake.
    let merge = if twins { "scorr; " } else { "" };
    let script = format!("read proof.aig; strash; {merge}pdr -T {SECONDS}; print_status; write_cex -a run.txt");
    let log = Tool::Abc.run(
        scratch.command(Tool::Abc)?.args(["-s", "-q", &script]),
        "run the proof",
        "install Yosys again",
    )?;
    if log.contains("Property proved") {
        return Ok(None);
    }
    let undecided = || {
        let cause = format!("ABC found neither a proof nor a counterexample in {SECONDS} s:{}", excerpt(&log));
        Error::new(cause, "try a smaller --width, whose handshake is the same")
    };
    let number = |label: &str| {
        log.split_once(label)?
            .1
            .split(|c: char| !c.is_ascii_digit())
            .find(|digits| !digits.is_empty())?
            .parse::<u32>()
            .ok()
    };
    let (bit, cycle) = number("Output ").zip(number("was asserted in frame")).ok_or_else(undecided)?;
    let breach = BREACHES.get(bit as usize).ok_or_else(undecided)?;
    Ok(Some(Counterexample { breach, cycle, vcd: replay(&scratch, plan, &read, twins)? }))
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
    yosys::run(scratch, &script, "replay the counterexample")?;
    scratch.read("run.vcd")
}

fn rules(plan: &Plan, twins: bool) -> String {
    let pinout = plan.pinout();
    let top_bit = |direction| (Bus::new(&pinout, direction).width() - 1).to_string();
    let bit = |set: bool| u8::from(set).to_string();
    let twin =
        Wires { clock: "steps", ready: "twin_ready", valid: "twin_valid", accept: "1'b1", result: "twin_result" };
    let blanks = [
        ("IN_TOP", top_bit(Direction::In)),
        ("OUT_TOP", top_bit(Direction::Out)),
        ("PIPELINED", bit(plan.arch == Arch::Pipelined)),
        ("FIXED_TIME", bit(plan.function != Function::Decimal)),
        ("LATENCY", plan.latency().to_string()),
        ("SKID", bit(plan.interface == Interface::Axis)),
        ("TWINS", bit(twins)),
        ("PORTS", connections(&pinout, &Wires::OWN)),
        ("TWIN_PORTS", connections(&pinout, &twin)),
        ("NAME", CORE.into()),
    ];
    fill(RULES, &blanks)
}
