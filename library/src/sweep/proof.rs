//! A proof for every input, in words.

use crate::Failure;
use crate::units::counted;
use cordic_testbenches::internal::{Conclusion, Evidence, Omission, Proof, RecordInternals, Scope};
use cordic_testbenches::sweep::Record;

/// Its part of the verdict. Only a sweep that has passed may join the bound to it.
pub(super) fn clause(record: &Record, Proof { conclusion, evidence: Evidence { file, .. }, .. }: &Proof) -> String {
    let scope = match conclusion {
        Conclusion::Proved(scope) => scope,
        Conclusion::Refuted(_) => {
            return format!("the proof has found an input for which {file} differs from the model");
        }
        Conclusion::OutOfTime(_) => return format!("{file} is not proved: the time ran out"),
        Conclusion::Open(reason) => return format!("{file} is not proved: {reason}"),
    };
    let bound = match record.core.unproven {
        true => ", but the model's bound is only stated",
        false if record.tally.violations > 0 => "",
        false => ", and the model is within its proven bound",
    };
    let assumed = (scope.assumed_ranges > 0).then(|| {
        format!(
            "the proof takes from that bound that no result depends on an overflow in {}",
            counted(scope.assumed_ranges as u64, "word")
        )
    });
    let omitted = scope.left_out.iter().map(|omission| format!("it leaves out {}", part(*omission)));
    let head = format!("{file} is proved to equal the model for {}{bound}", inputs(record, scope));
    Vec::from_iter([head].into_iter().chain(assumed).chain(omitted)).join("; ")
}

fn inputs(record: &Record, scope: &Scope) -> String {
    let phase = match scope.left_out.contains(&Omission::RunningPhase) {
        true => " at any angle",
        false if record.core.accumulator.is_some() => " at any phase",
        false => "",
    };
    format!("all 2^{} inputs{phase}", scope.input_bits)
}

fn part(omission: Omission) -> &'static str {
    match omission {
        Omission::SkippedCode => "any code that Yosys or GHDL skips, under `ifdef or translate_off",
        Omission::RunningPhase => "the running phase that makes the angles",
        Omission::OtherAccesses => {
            "any use of the bus but calls with no pause, which write each input whole and then read each result and the status"
        }
    }
}

/// How it was done and on what, each with its label.
pub(super) fn facts(record: &Record) -> Vec<(&'static str, String)> {
    let Some(Proof { conclusion, evidence: Evidence { file, sha256, tools, .. }, .. }) = record.proof() else {
        return vec![];
    };
    let how = match conclusion {
        Conclusion::Proved(scope) => {
            let stalls = if record.core.interface.is_bus() { "" } else { ", under any stalls" };
            let means = match scope.lemmas {
                None => "by trying each".into(),
                Some(0) => "by their having the same gates".into(),
                Some(lemmas) => format!("by {}", counted(lemmas as u64, "lemma")),
            };
            format!("{}, {means}; from any power-up state{stalls}", inputs(record, scope))
        }
        Conclusion::Refuted(_) => "refuted".into(),
        Conclusion::OutOfTime(Some(word)) => format!("out of time; the first word in doubt is {word}"),
        Conclusion::OutOfTime(None) => "out of time".into(),
        Conclusion::Open(_) => "not proved".into(),
    };
    vec![("proof", how), ("SHA-256", format!("{sha256} ({file})")), ("tools", tools.join("; "))]
}

/// The failure of a run that found nothing wrong, but whose proof did not end.
pub(crate) fn unproved(record: &Record) -> Option<Failure> {
    let Proof { conclusion, evidence, .. } = record.proof().filter(|_| !record.has_failed())?;
    let help = match conclusion {
        Conclusion::OutOfTime(_) => "allow more seconds with --time-limit",
        Conclusion::Open(_) => {
            "without --prove, the verdict is that of the sweep alone; docs/proof.md says what a proof can follow"
        }
        Conclusion::Proved(_) | Conclusion::Refuted(_) => return None,
    };
    Some(Failure::new(format!("{} is not proved", evidence.file), help))
}
