//! Finds where faulty hardware first goes wrong, by holding its registers to those of sound hardware.

use crate::bench::{Bench, BenchError, BenchInternals, Runner, Setup};
use crate::outside::Error;
use crate::outside::scratch::Scratch;
use cordic_hdl::netlist::Netlist;
use cordic_model::internal::PlanInternals;
use cordic_model::{Arch, Plan};
use std::collections::HashMap;
use std::io;
use std::path::Path;

/// Nanoseconds in a cycle of a trace.
const PERIOD: u64 = 10;

/// The first register that holds a wrong value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stage {
    /// Its name, which in a pipeline begins with the number of its stage.
    pub register: String,
    /// In a core that uses its registers again and again, the cycle whose edge loads the value.
    pub cycle: Option<u64>,
    /// Its bits in the hardware under test.
    pub found: String,
    /// Its bits in the sound hardware.
    pub expected: String,
}

impl std::fmt::Display for Stage {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} is 'b{}, not 'b{}", self.register, self.found, self.expected)?;
        self.cycle.map_or(Ok(()), |cycle| write!(f, ", from cycle {cycle}"))
    }
}

/// Runs one sample through `sound` in our simulator and through `suspect` under `setup`, and compares their registers.
///
/// `None` means that every register which both have agrees.
pub fn first_stage(
    plan: &Plan,
    sound: &Netlist,
    suspect: &Netlist,
    setup: Setup,
    operands: &[i128],
) -> Result<Option<Stage>, BenchError> {
    first_stage_on(setup.engine.into(), plan, sound, suspect, setup, operands)
}

/// Like [`first_stage`], with `runner` in place of the engine that `setup` names.
pub fn first_stage_on(
    runner: Runner,
    plan: &Plan,
    sound: &Netlist,
    suspect: &Netlist,
    setup: Setup,
    operands: &[i128],
) -> Result<Option<Stage>, BenchError> {
    let folder = Scratch::new()?;
    let history = |runner, netlist, setup| -> Result<History, BenchError> {
        let path = folder.path().join("trace.vcd");
        trace(runner, plan, netlist, Setup { trace: Some(&path), stall: 0.0, ..setup }, &[operands.to_vec()])?;
        Ok(History::read(&path).map_err(Error::file("read", &path))?)
    };
    let (expected, found) = (history(Runner::RUST, sound, Setup::default())?, history(runner, suspect, setup)?);
    // The sample stays on the inputs, so in the end it fills a whole pipeline.
    let pipelined = plan.arch == Arch::Pipelined;
    let cycles = expected.end.min(found.end) / PERIOD;
    let first = if pipelined { cycles.saturating_sub(1) } else { 1 };
    let registers = || sound.registers().iter().filter_map(|update| sound.node(update.value).name.as_deref());
    let differs = |cycle: u64, register: &str| {
        let [expected, found] = [&expected, &found].map(|history| history.after(register, cycle));
        let (expected, found) = expected.zip(found).filter(|(expected, found)| expected != found)?;
        let cycle = (!pipelined).then_some(cycle);
        Some(Stage { register: register.into(), cycle, found, expected })
    };
    Ok((first..cycles).find_map(|cycle| registers().find_map(|register| differs(cycle, register))))
}

/// Runs rows of operands for the sake of the trace in `setup`, which is kept even if the core misbehaves.
pub(crate) fn trace(
    runner: Runner,
    plan: &Plan,
    netlist: &Netlist,
    setup: Setup,
    rows: &[Vec<i128>],
) -> Result<(), BenchError> {
    let word = |row: &Vec<i128>| match (plan.tuning(), plan.accumulator, row.split_last()) {
        (Some(_), Some(size), Some((angle, data))) => {
            plan.plain_word(&[data, &[angle << (size.width - size.phase_width)]].concat())
        }
        _ => plan.plain_word(row),
    };
    let rows: Vec<Vec<i128>> = rows.iter().map(word).collect();
    let mut inputs: Vec<Vec<i128>> =
        (0..plan.inputs.len()).map(|port| rows.iter().map(|row| row[port]).collect()).collect();
    let mut phases = Vec::new();
    if let (Some(accumulator), Some(angles)) = (plan.accumulator.filter(|_| plan.tuning().is_none()), inputs.last_mut())
    {
        phases.extend(
            angles.iter_mut().map(|angle| std::mem::take(angle) << (accumulator.width - accumulator.phase_width)),
        );
    }
    let mut bench = Bench::on(runner, plan, netlist, setup)?;
    let endings = [bench.push_at(&inputs, &phases, &mut Vec::new()), bench.finish().map(drop)];
    endings.into_iter().find(|ending| matches!(ending, Err(BenchError::Tool(_)))).unwrap_or(Ok(()))
}

/// The changes of each signal in a trace that one of our engines wrote.
struct History {
    codes: HashMap<String, (vcd::IdCode, usize)>,
    changes: HashMap<vcd::IdCode, Vec<(u64, String)>>,
    end: u64,
}

impl History {
    fn read(path: &Path) -> io::Result<History> {
        let mut history = History { codes: HashMap::new(), changes: HashMap::new(), end: 0 };
        // VHDL's U is none of the four values of VCD.
        let known = |line: &str| match line.split_once(' ').filter(|_| line.starts_with('b')) {
            Some((bits, code)) => format!("{} {code}\n", bits.replace('U', "x")),
            None => line.strip_prefix('U').map_or(line.into(), |code| format!("x{code}")) + "\n",
        };
        let (text, mut ticks): (String, u64) = (std::fs::read_to_string(path)?.lines().map(known).collect(), 1);
        for command in vcd::Parser::new(text.as_bytes()) {
            let (code, bits) = match command? {
                vcd::Command::ChangeScalar(code, bit) => (code, bit.to_string()),
                vcd::Command::ChangeVector(code, bits) => (code, bits.to_string()),
                vcd::Command::VarDef(_, width, code, name, _) => {
                    history
                        .codes
                        .entry(name.split('[').next().unwrap_or(&name).to_lowercase())
                        .or_insert((code, width as usize));
                    continue;
                }
                vcd::Command::Timescale(_, unit) => {
                    ticks = (unit.divisor() / vcd::TimescaleUnit::NS.divisor()).max(1);
                    continue;
                }
                vcd::Command::Timestamp(time) => {
                    history.end = time / ticks;
                    continue;
                }
                _ => continue,
            };
            history.changes.entry(code).or_default().push((history.end, bits));
        }
        Ok(history)
    }

    /// A signal's bits after the edge of a cycle, if they are all known.
    fn after(&self, name: &str, cycle: u64) -> Option<String> {
        let &(code, width) = self.codes.get(name)?;
        let changes = self.changes.get(&code)?;
        let (_, bits) = changes[..changes.partition_point(|&(time, _)| time < (cycle + 1) * PERIOD)].last()?;
        (!bits.contains(['x', 'z'])).then(|| format!("{bits:0>width$}"))
    }
}
