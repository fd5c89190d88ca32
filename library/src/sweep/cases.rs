//! Samples and failures in words, each with the command that replays it.

use cordic_model::Port;
use cordic_ports::internal::{PortInternals, definition, error_unit};
use cordic_testbenches::internal::{FileCheck, RecordInternals, Refutation};
use cordic_testbenches::sweep::{Description, Record};
use cordic_truth::Breach;

/// A failure: what it is, and labelled lines about it.
pub(super) struct Finding {
    pub title: String,
    pub lines: Vec<(&'static str, String)>,
}

/// What a sweep's errors are counted in.
pub(super) fn unit(core: &Description) -> &'static str {
    error_unit(&core.outputs)
}

/// A port's integer. Those of the decimal core are BCD, which reads best in hexadecimal.
pub(super) fn integer(core: &Description, port: &Port, value: i128) -> String {
    if !definition(core.function).numbers.are_binary && value > 255 { format!("{value:#x}") } else { port.typed(value) }
}

/// Such as `x=3 y=4`.
pub(super) fn named(core: &Description, ports: &[Port], values: &[i128]) -> String {
    let words = ports.iter().zip(values).map(|(port, &value)| format!("{}={}", port.name, integer(core, port, value)));
    words.collect::<Vec<_>>().join(" ")
}

/// The data, and the flags that are high.
fn result(core: &Description, outputs: &[Port], values: &[i128]) -> String {
    let flags = [" invalid", " saturated"].into_iter().zip(&values[outputs.len()..]);
    let real = |(port, &value): (&Port, &i128)| Some(format!(" ({})", port.float_text(value)?));
    named(core, outputs, values)
        + &outputs.iter().zip(values).filter_map(real).collect::<String>()
        + &flags.filter(|(_, high)| **high != 0).map(|(name, _)| name).collect::<String>()
}

/// The command that runs one sample again.
pub(super) fn replay(record: &Record, operands: &[i128]) -> String {
    // Only a sweep runs gates, or knows what led up to a sample of a core with tuning.
    if record.sweep.gates || record.core.tuned {
        return command(record);
    }
    let core = &record.core;
    let mut command = format!("cordic simulate {}", core.words);
    if record.runner().is_outside() {
        command += &format!(" --engine {}", record.runner());
    }
    let (Some(accumulator), Some(step), Some((angle, data))) =
        (core.accumulator, core.inputs.last(), operands.split_last())
    else {
        return format!("{command} {}", named(core, &core.inputs, operands));
    };
    // The first row steps to the angle, and the second is the sample.
    let step = step.wrap(angle << (accumulator.width - accumulator.phase_width));
    fed(&command, &core.inputs, &[step, 0].map(|step| [data, &[step]].concat()))
}

/// A `simulate` command that gets several rows of inputs.
fn fed(command: &str, inputs: &[Port], rows: &[Vec<i128>]) -> String {
    let names = Vec::from_iter(inputs.iter().map(|port| port.name.as_str())).join(",");
    let line =
        |row: &Vec<i128>| Vec::from_iter(inputs.iter().zip(row).map(|(port, &value)| port.typed(value))).join(",");
    format!("printf '%s\\n' {names} {} | {command} --input -", Vec::from_iter(rows.iter().map(line)).join(" "))
}

/// What has refuted a proof.
fn counterexample(record: &Record) -> Option<Finding> {
    let (core, proof) = (&record.core, record.proof()?);
    let Refutation { inputs, outputs, words, hardware, model, fault, needs } = proof.conclusion.refutation()?;
    let (last, earlier) = words.split_last()?;
    let mut lines = Vec::from_iter(earlier.iter().map(|word| ("earlier input", named(core, inputs, word))));
    lines.push(("input", named(core, inputs, last)));
    lines.extend([("hardware", result(core, outputs, hardware)), ("model", result(core, outputs, model))]);
    lines.extend(
        [("fault", fault), ("only with", needs)].into_iter().filter_map(|(label, text)| Some((label, text.clone()?))),
    );
    let command = format!("cordic simulate {} --engine {}", core.words, proof.evidence.simulator);
    let replay = if earlier.is_empty() {
        format!("{command} {}", named(core, inputs, last))
    } else {
        fed(&command, inputs, words)
    };
    lines.push(("replay", replay));
    Some(Finding { title: "counterexample".into(), lines })
}

/// The command that runs the whole sweep again.
pub(super) fn command(record: &Record) -> String {
    let sweep = record.sweep;
    let words = [
        Some(format!("cordic verify {}", record.core.words)),
        Some(if sweep.exhaustive { "--exhaustive".into() } else { format!("--samples {}", sweep.samples) }),
        (!sweep.exhaustive || sweep.stall > 0.0).then(|| format!("--seed {}", sweep.seed)),
        (sweep.stall > 0.0).then(|| format!("--stall {}", sweep.stall)),
        record.runner().is_outside().then(|| format!("--engine {}", record.runner())),
        sweep.gates.then(|| "--gates".into()),
        sweep.formal.then(|| "--formal".into()),
        record.proof().map(|_| "--prove".into()),
        (record.shard.count() > 1).then(|| format!("--shard {}", record.shard)),
    ];
    words.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The labelled lines about a sample on which the hardware differs from the model.
pub(crate) fn mismatch_lines(
    record: &Record,
    operands: &[i128],
    hardware: &[i128],
    model: &[i128],
    stage: Option<String>,
) -> Vec<(&'static str, String)> {
    let core = &record.core;
    let input = ("input", named(core, &core.operands, operands));
    let mut lines =
        vec![input, ("hardware", result(core, &core.outputs, hardware)), ("model", result(core, &core.outputs, model))];
    lines.extend(stage.map(|stage| ("first stage that differs", stage)));
    lines.push(("replay", replay(record, operands)));
    lines
}

/// The first `most` failures of each kind. `stage` says where the hardware goes wrong on the first mismatch.
pub(super) fn findings(whole: &Record, mut stage: Option<&str>, most: usize) -> Vec<Finding> {
    let record = whole.shown();
    let (core, tally) = (&record.core, &record.tally);
    let input = |operands: &[i128]| ("input", named(core, &core.operands, operands));
    let mut findings = Vec::from_iter(counterexample(whole));
    for case in tally.first_mismatches.iter().take(most) {
        let lines = mismatch_lines(record, &case.operands, &case.hardware, &case.model, stage.take().map(String::from));
        findings.push(Finding { title: format!("mismatch at sample {}", case.sample), lines });
    }
    for case in tally.first_violations.iter().take(most) {
        let truth = case.truth.iter().flat_map(|values| core.outputs.iter().zip(values));
        let truth: Vec<String> = truth.map(|(port, value)| format!("{}={value}", port.name)).collect();
        let mut lines = vec![input(&case.operands), ("model", result(core, &core.outputs, &case.model))];
        lines.extend((!truth.is_empty()).then(|| ("true value", truth.join(" "))));
        lines.push(("replay", replay(record, &case.operands)));
        let port = if let Breach::Bound(output) = case.breach { core.outputs.get(output) } else { None };
        let what =
            port.map_or(case.breach.to_string(), |port| format!("an error exceeds the bound of out_{}", port.name));
        findings.push(Finding { title: format!("violation at sample {}: {what}", case.sample), lines });
    }
    let fault = |symptom| Finding { title: format!("fault: {symptom}"), lines: vec![("replay", command(record))] };
    findings.extend(tally.fault.as_ref().map(fault));
    if let Some(FileCheck::Broken(said)) = record.file().map(|file| &file.check) {
        findings.push(Finding { title: format!("fault: {said}"), lines: vec![("replay", command(record))] });
    }
    findings
}
