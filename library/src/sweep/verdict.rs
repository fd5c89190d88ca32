//! A sweep's last line: whether it passed, and what was checked.

use super::proof;
use crate::units::counted;
use cordic_testbenches::internal::{FileCheck, RecordInternals};
use cordic_testbenches::sweep::Record;
use cordic_testbenches::{Runner, Symptom};

pub(super) fn verdict(record: &Record) -> String {
    let file = record.file().map(|file| (&file.path, &file.check));
    let mut clauses = vec![outcome(record)];
    match file {
        Some((_, FileCheck::AsGenerated)) if record.proof().is_some() => {}
        Some((path, FileCheck::Unchecked(why))) if record.proof().is_some() => {
            clauses.push(format!("{path} was not simulated: {why}"));
        }
        Some((path, FileCheck::AsGenerated)) => clauses.push(format!("{path} was not run, but is that netlist's text")),
        Some((path, FileCheck::Unchecked(why))) => clauses.push(format!("{path} was NOT checked: {why}")),
        Some((path, FileCheck::Broken(_))) => clauses.insert(0, format!("{path} cannot be simulated")),
        Some((_, FileCheck::Swept(own))) => clauses.insert(0, outcome(own)),
        Some((_, FileCheck::Read)) => {}
        None if record.core.words.starts_with("--core") && !record.runner().is_outside() => {
            clauses.push("the Verilog file was NOT checked".into());
        }
        None => {}
    }
    if record.sweep.formal && !is_disproven(record) {
        clauses.push("the Verilog's handshake is proven".into());
    }
    if let Some(proof) = record.proof() {
        // What has failed comes first.
        let is_beside = record.has_failed() && proof.conclusion.refutation().is_none();
        clauses.insert(if is_beside { clauses.len() } else { 0 }, proof::clause(record, proof));
    }
    let word = match record.has_failed() {
        true => "FAIL",
        false if record.passed() => "PASS",
        false => "NOT PROVED",
    };
    format!("{word}: {}", clauses.join("; "))
}

pub(super) fn is_disproven(record: &Record) -> bool {
    matches!(record.tally.fault, Some(Symptom::Disproven { .. }))
}

/// What an engine runs, such as "the netlist" or "top.v in verilator".
pub(crate) fn hardware(engine: Runner, path: Option<&str>) -> String {
    match engine.is_outside() {
        false => "the netlist".into(),
        true => {
            format!("{} in {engine}", path.unwrap_or(if engine == Runner::ghdl() { "the VHDL" } else { "the Verilog" }))
        }
    }
}

/// What one sweep ran, on which inputs, and what came of it.
fn outcome(record: &Record) -> String {
    let (sweep, tally, path) = (record.sweep, &record.tally, record.file().map(|file| file.path.as_str()));
    if is_disproven(record) {
        return format!("the handshake of {} is disproven, so no input was swept", path.unwrap_or("the Verilog"));
    }
    let gates = if sweep.gates { "the gate netlist of " } else { "" };
    let hardware = format!("{gates}{}", hardware(record.runner(), path));
    let inputs = match counted(tally.samples, "input") {
        some if record.shard.count() > 1 => format!("the {some} of shard {}", record.shard),
        all if sweep.exhaustive && tally.samples == sweep.samples => format!("all {all}"),
        some => some,
    };
    let bound = if record.core.unproven { "stated bound" } else { "error bound" };
    let failures = [
        (tally.mismatches > 0)
            .then(|| format!("{hardware} differs from the model on {}", share(tally.mismatches, &inputs))),
        (tally.violations > 0).then(|| {
            format!("the model exceeds its error bound, or has a wrong flag, on {}", share(tally.violations, &inputs))
        }),
        record.spur().map(|sfdr| format!("the netlist's SFDR is {sfdr:.2} dB, under its guarantee")),
        tally
            .fault
            .as_ref()
            .map(|_| format!("a fault in {hardware} ended the sweep after {}", counted(tally.samples, "input"))),
    ];
    match failures.into_iter().flatten().collect::<Vec<_>>() {
        failures if !failures.is_empty() => failures.join("; "),
        _ if tally.samples == 0 => format!("nothing was swept: shard {} is empty", record.shard),
        _ => format!("{hardware} matches the model, within the {bound}, on {inputs}"),
    }
}

fn share(count: u64, inputs: &str) -> String {
    format!("{} of {}", crate::units::grouped(count), inputs.trim_start_matches("all "))
}
