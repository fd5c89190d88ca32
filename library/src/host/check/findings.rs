//! What a check found, as text and as JSON.

use super::record::{FORMAT, Record};
use crate::Failure;
use crate::accuracy::contract::typed_words;
use crate::accuracy::corners::Corner;
use crate::accuracy::diagnosis::{Diagnosis, diagnose};
use crate::accuracy::judge::{Case, Judge};
use crate::accuracy::tally::Errors;
use crate::events::doing;
use crate::table::table;
use crate::units::{counted, grouped};
use cordic_ports::internal::{PortInternals, error_unit, typed};
use cordic_testbenches::sweep::Shard;
use serde::Serialize;
use serde_json::{Value, json};

pub(super) struct Findings {
    pub(super) record: Record,
    pub(super) judge: Judge,
    diagnosis: Diagnosis,
    /// Whether the JSON holds the record too.
    is_saved: bool,
    pub(super) synthesis: Option<Synthesis>,
}

/// Their module beside our core, on one device.
#[derive(Serialize)]
pub(super) struct Synthesis {
    pub(super) device: &'static str,
    pub(super) theirs: Figures,
    pub(super) ours: Figures,
    /// The command for our core.
    pub(super) command: String,
}

#[derive(Serialize)]
pub(super) struct Figures {
    pub(super) cells: u32,
    pub(super) flip_flops: u32,
    pub(super) dsps: u32,
    pub(super) block_rams: u32,
    pub(super) mhz: Option<f64>,
    pub(super) latency: usize,
}

impl Synthesis {
    /// A row for each, under a row of headings.
    pub(super) fn rows(&self) -> Vec<Vec<String>> {
        let row = |name: &str, it: &Figures| {
            let counts = [it.cells, it.flip_flops, it.dsps, it.block_rams].map(|count| count.to_string());
            let mhz = it.mhz.map_or("-".into(), |mhz| format!("{mhz:.1}"));
            [name.into()].into_iter().chain(counts).chain([mhz, it.latency.to_string()]).collect()
        };
        let headings = [self.device, "cells", "flip-flops", "DSPs", "block RAMs", "MHz", "latency"];
        vec![headings.map(String::from).into(), row("this module", &self.theirs), row("our core", &self.ours)]
    }
}

impl Findings {
    /// A shard is always saved, and a whole check if it `may_resume`.
    pub(super) fn new(mut record: Record, may_resume: bool) -> Result<Findings, Failure> {
        let (judge, is_shard) = (record.judge()?, record.shard != Shard::WHOLE);
        record.tally.finish(&judge);
        let Record { contract, wiring, tally, file, .. } = &record;
        if tally.overall().count == 0 && tally.failing == 0 && !is_shard {
            let cause = if tally.excused > 0 {
                "a flag excuses every result"
            } else {
                "no input has a true value to hold a result to"
            };
            return Err(Failure::new(cause, "check the formats, --range, --latency and --min-magnitude"));
        }
        doing("looking for the cause");
        let mut diagnosis = diagnose(contract, &judge.plan, wiring, tally, !file.is_real);
        diagnosis.faults.extend(file.breaches.iter().map(|breach| format!("handshake: {breach}")));
        Ok(Findings { record, judge, diagnosis, is_saved: is_shard || may_resume, synthesis: None })
    }

    pub(super) fn passed(&self) -> bool {
        self.record.tally.failing == 0 && self.record.file.breaches.is_empty()
    }

    pub(super) fn unit(&self) -> &'static str {
        error_unit(&self.judge.plan.outputs)
    }

    /// Each output that was judged.
    pub(super) fn outputs(&self) -> impl Iterator<Item = (usize, String, &Errors)> {
        let all = self.judge.plan.outputs.iter().zip(&self.record.tally.outputs).enumerate();
        all.filter(|(_, (_, errors))| errors.count > 0)
            .map(|(at, (port, errors))| (at, format!("out_{}", port.name), errors))
    }

    fn input(&self, case: &Case) -> String {
        typed(&self.judge.plan.inputs, &case.operands)
    }

    fn case(&self, error: f64, case: &Case) -> Option<String> {
        let (judged, gain) =
            (self.judge.judge(case).judged()?, if self.judge.gain == 1.0 { "" } else { " before the gain" });
        let result = |(at, name, _): (usize, String, _)| {
            let (port, result) = (&self.judge.plan.outputs[at], case.results[at]);
            let decoded = port.float_text(result).or(port.coding.map(|_| port.decode(result).to_string()));
            let decoded = decoded.map(|value| format!(" for {value}")).unwrap_or_default();
            format!("{name} {}{decoded} (true {}{gain})", port.typed(result), judged.truth[at].text(port))
        };
        let place =
            self.record.file.places.iter().find(|place| place.0 == case.index).map(|place| format!("{}: ", place.1));
        let results: Vec<String> = self.outputs().map(result).collect();
        Some(format!(
            "{error:.3} {} at {}{} gives {}",
            self.unit(),
            place.unwrap_or_default(),
            self.input(case),
            results.join(", ")
        ))
    }

    /// The command that tries one input again: on the module, or on our own core if there is none.
    fn replay(&self, case: &Case) -> String {
        let contract = &self.record.contract;
        match self.record.sweep {
            Some(_) => contract.command(&self.input(case)),
            None => format!(
                "cordic simulate {} {} {}",
                contract.function,
                self.input(case),
                typed_words(&contract.options.arguments())
            )
            .trim_end()
            .into(),
        }
    }

    /// Labels and their texts.
    pub(super) fn lines(&self) -> Vec<(String, String)> {
        let Record { contract, tally, latency, .. } = &self.record;
        let mut lines = Vec::new();
        let mut line = |label: &str, text: String| lines.push((label.to_string(), text));
        let pace = match self.record.full_rate {
            Some(true) => ", with an input on every clock",
            Some(false) => ", with one input at a time",
            None => " rows",
        };
        line("latency", format!("{latency}{pace}"));
        if contract.options.float.is_none() {
            line(
                "gain",
                contract.gain.map_or("1, as none was divided out".into(), |gain| format!("{gain:.7}, divided out")),
            );
        }
        for (_, name, errors) in self.outputs() {
            line(
                &name,
                format!(
                    "largest error {:.3}, RMS {:.3}, mean {:+.3} {}",
                    errors.largest,
                    errors.rms(),
                    errors.mean(),
                    self.unit()
                ),
            );
        }
        let absent = self.judge.plan.outputs.iter().zip(&self.judge.present).filter(|(_, present)| !**present);
        absent.for_each(|(port, _)| line(&format!("out_{}", port.name), "not there, and not checked".into()));
        self.unjudged().into_iter().for_each(|text| line("not judged", text));
        for (text, case) in tally.worst.iter().filter_map(|(error, case)| Some((self.case(*error, case)?, case))) {
            line("worst", text);
            line("", self.replay(case));
        }
        if let Some((_, case)) = tally.corners.get(&Corner::StrayFlag) {
            line("flagged", format!("{}, whose result exists and fits", self.input(case)));
            line("", self.replay(case));
        }
        self.diagnosis.faults.iter().for_each(|fault| line("fault", fault.clone()));
        self.diagnosis.remedy.iter().for_each(|command| line("try", command.clone()));
        lines
    }

    fn unjudged(&self) -> Vec<String> {
        let Record { contract, tally, wiring, file, .. } = &self.record;
        let undefined = match (contract.options.float, contract.options.range.is_empty()) {
            (Some(_), _) => "that are outside the range",
            (None, true) => "at which the function has no value",
            (None, false) => "at which the function has no value, or that are outside the range",
        };
        let excused = format!("for which {} is raised, with cause", wiring.flags.join(" or "));
        let counts =
            [(tally.undefined, undefined), (tally.excused, &excused)].into_iter().filter(|(count, _)| *count > 0);
        counts
            .map(|(count, which)| format!("{} {which}", counted(count, "input")))
            .chain(file.unpaired.clone())
            .collect()
    }

    fn is_exhaustive(&self) -> bool {
        self.record.is_whole && self.record.shard == Shard::WHOLE
    }

    pub(super) fn verdict(&self) -> String {
        let (Record { subject, tally, shard, .. }, plan) = (&self.record, &self.judge.plan);
        let mut inputs =
            format!("{}{}", if self.is_exhaustive() { "all " } else { "" }, counted(tally.samples, "input"));
        if self.record.sweep.is_some() && plan.inputs.iter().any(|port| port.range.is_some()) {
            inputs += " in the range";
        }
        inputs.extend((*shard != Shard::WHOLE).then(|| format!(", in shard {shard}")));
        let names = self.outputs().map(|(_, name, _)| name).collect::<Vec<_>>().join(" and ");
        let names = if names.is_empty() { "no result" } else { &names };
        let (function, failing, limit) =
            (plan.function, grouped(tally.failing), format!("{} {}", self.judge.limit, self.unit()));
        let excused = if tally.excused > 0 { ", or flagged with cause," } else { "" };
        let stray = if tally.corners.contains_key(&Corner::StrayFlag) { ", or flagged without cause," } else { "" };
        match (self.passed(), plan.exact) {
            (false, _) if tally.failing == 0 => {
                format!("FAIL: {subject}: its handshake leaves {}", self.record.file.breaches.join(", and "))
            }
            (true, None) => {
                format!("PASS: {subject}: {names} within {limit} of the true {function}{excused} on {inputs}")
            }
            (false, None) => {
                format!("FAIL: {subject}: {limit} or more from the true {function}{stray} on {failing} of {inputs}")
            }
            (true, Some(exact)) => {
                format!("PASS: {subject}: {names} just as the true {function} rounds ({exact}){excused} on {inputs}")
            }
            (false, Some(exact)) => {
                format!("FAIL: {subject}: not as the true {function} rounds ({exact}){stray} on {failing} of {inputs}")
            }
        }
    }

    /// The command for our core with the same formats.
    pub(super) fn ours(&self) -> String {
        let spec = self.record.contract.spec();
        let words = [vec![spec.function.to_string()], spec.options.arguments()].concat();
        self.synthesis
            .as_ref()
            .map_or_else(|| format!("cordic generate {} --optimize area", typed_words(&words)), |it| it.command.clone())
    }

    pub(super) fn summary(&self) -> String {
        let lines: String = self.lines().iter().map(|(label, text)| format!("{label:14} {text}\n")).collect();
        let figures =
            self.synthesis.as_ref().map(|it| format!("\n\n{}", table(&it.rows(), |column| column > 0).trim_end()));
        format!(
            "{lines}{}\nOur core with these formats: {}{}",
            self.verdict(),
            self.ours(),
            figures.unwrap_or_default()
        )
    }

    pub(super) fn json(&self) -> String {
        let Record { tally, subject, latency, full_rate, shard, .. } = &self.record;
        let figures = |errors: &Errors| json!({"max_error": errors.largest, "rms_error": errors.rms(), "mean_error": errors.mean()});
        let worst = |(error, case): &(f64, Case)| json!({"input": self.input(case), "error": error, "replay": self.replay(case)});
        let (all, stray) = (tally.overall(), tally.corners.get(&Corner::StrayFlag).map_or(0, |stray| stray.0));
        let result = json!({
            "format": FORMAT, "function": self.judge.plan.function.name(), "checked": subject, "finished": true, "passed": self.passed(),
            "limit": self.judge.limit, "unit": self.unit(), "latency": latency, "full_rate": full_rate, "gain": self.judge.gain,
            "samples": tally.samples, "exhaustive": self.is_exhaustive(), "shard": shard,
            "failing": tally.failing, "undefined": tally.undefined, "excused": tally.excused, "stray_flags": stray,
            "max_error": all.largest, "rms_error": all.rms(), "mean_error": all.mean(),
            "outputs": Value::from_iter(self.outputs().map(|(_, name, errors)| (name, figures(errors)))),
            "worst": Value::from_iter(tally.worst.iter().map(worst)),
            "faults": self.diagnosis.faults, "remedy": self.diagnosis.remedy, "synthesis": self.synthesis,
        });
        let text = format!("{result:#}");
        // A `Value` cannot hold the widest integers, and the thousands of samples need no line each.
        match self.is_saved.then(|| serde_json::to_string(&self.record).expect("a record is plain data")) {
            Some(saved) => format!("{},\n  \"saved\": {saved}\n}}\n", text.trim_end_matches('}').trim_end()),
            None => text + "\n",
        }
    }
}
