//! A sweep's result on one screen.

use super::cases::{findings, named, unit};
use super::verdict::{is_disproven, verdict};
use crate::table::table;
use crate::units::grouped;
use cordic_ports::internal::definition;
use cordic_testbenches::internal::RecordInternals;
use cordic_testbenches::sweep::{Record, Spectrum, Tone};

/// The columns of [`ports`].
pub(super) const PORT_HEADER: [&str; 6] = ["port", "format", "bound", "largest", "mean", "largest at"];

/// The whole summary, with no newline at its end.
pub(crate) fn text(whole: &Record, stage: Option<&str>) -> String {
    let record = whole.shown();
    let labelled = |indent: &str, lines: Vec<(&str, String)>| {
        let rows: Vec<_> = lines.into_iter().map(|(label, text)| vec![format!("{indent}{label}"), text]).collect();
        table(&rows, |_| false)
    };
    let mut parts = vec![title(record) + "\n"];
    parts.push(table(&[vec![PORT_HEADER.map(String::from).to_vec()], ports(record)].concat(), |column| {
        (2..5).contains(&column)
    }));
    parts.push(labelled("", facts(whole)));
    for finding in findings(whole, stage, 1) {
        parts.push(format!("{}\n{}", finding.title, labelled("  ", finding.lines)));
    }
    parts.push(verdict(whole));
    parts.join("\n")
}

pub(super) fn title(record: &Record) -> String {
    let core = &record.core;
    let what = core.formula.as_deref().unwrap_or(core.function.name());
    format!("{}: {what}, {}, {} interface", core.name, core.arch, core.interface)
}

/// A row for each data port and flag.
pub(super) fn ports(record: &Record) -> Vec<Vec<String>> {
    let (core, tally) = (&record.core, &record.tally);
    let mut rows: Vec<_> = core.inputs.iter().map(|port| vec![format!("in_{}", port.name), port.to_string()]).collect();
    for ((port, &bound), errors) in core.outputs.iter().zip(&core.bounds).zip(&tally.outputs) {
        let mut row = vec![format!("out_{}", port.name), port.to_string(), lsb(bound)];
        if let Some(worst) = errors.worst.first() {
            let mean = errors.mean().map_or("-".into(), |mean| format!("{mean:+.4}"));
            row.extend([lsb(worst.error.abs()), mean, named(core, &core.operands, &worst.operands)]);
        }
        rows.push(row);
    }
    let flags = ["out_invalid", "out_saturated"].into_iter().zip(core.flags).filter(|&(_, present)| present);
    rows.extend(flags.map(|(name, _)| vec![name.into(), "flag".into()]));
    rows.iter_mut().for_each(|row| row.resize(PORT_HEADER.len(), String::new()));
    rows
}

/// Timing and counts, each with its label.
pub(super) fn facts(whole: &Record) -> Vec<(&'static str, String)> {
    let record = whole.shown();
    let (core, sweep, tally) = (&record.core, record.sweep, &record.tally);
    let which = match sweep.exhaustive {
        true if core.accumulator.is_some() => "every input, with the angle in place of the step".into(),
        true => "every input".into(),
        false => format!("the corners, then random with seed {}", sweep.seed),
    };
    let samples = match (grouped(tally.samples), grouped(sweep.samples)) {
        (done, all) if record.shard.count() > 1 => format!("{done}: shard {} of {all} ({which})", record.shard),
        (done, all) if done != all => format!("{done} of {all} ({which})"),
        (done, _) => format!("{done} ({which})"),
    };
    let gates = if sweep.gates { " on the gates" } else { "" };
    let stalls = if sweep.stall > 0.0 {
        format!(", with {}a stall chance of {}", if core.tuned { "" } else { "resets and " }, sweep.stall)
    } else {
        String::new()
    };
    let flags = [(tally.invalid, "invalid"), (tally.saturated, "saturated")].into_iter().zip(core.flags);
    let flags: Vec<_> =
        flags.filter(|flag| flag.1).map(|((count, name), _)| format!("{} {name}", grouped(count))).collect();
    let excused =
        core.min_magnitude.map(|least| format!("; for the angle, only from length {least}")).unwrap_or_default();
    let numbers = definition(core.function).numbers;
    let most = numbers.at_most();
    let mut facts = vec![
        ("latency", format!("{most}{} clock edges, interval {most}{}", core.latency, core.interval)),
        ("engine", format!("{}{gates}{stalls}", record.runner())),
        ("samples", samples),
    ];
    let tried = [
        Some("stalls"),
        Some("resets"),
        core.accumulator.map(|_| "carries of the phase"),
        core.interface.is_bus().then_some("registers"),
    ];
    let tried = tried.into_iter().flatten().collect::<Vec<_>>().join(", ");
    facts.extend(
        record.directed_cycles.map(|cycles| ("directed tests", format!("{} cycles ({tried})", grouped(cycles)))),
    );
    let proof = if is_disproven(record) { "disproven" } else { "proven for all time" };
    facts.extend(sweep.formal.then(|| ("handshake", proof.into())));
    facts.extend((!flags.is_empty()).then(|| ("flags raised", flags.join(", "))));
    facts.extend(record.spectrum.iter().flat_map(spurs));
    let seen = record.spectrum.as_ref().map(|spectrum| format!("; the lowest measured is {:.2} dB", spectrum.lowest()));
    facts.extend(
        core.sfdr.map(|sure| ("sure SFDR", format!("{sure:.2} dB for every step{}", seen.unwrap_or_default()))),
    );
    let whose = match tally.mismatches {
        0 => "",
        all if all == tally.measured_mismatches => " (the hardware's)",
        _ => " (the model's, where an earlier version swept)",
    };
    let standing = match (numbers.is_proven, core.unproven) {
        (false, _) => "; derived, not proven",
        (_, true) => "; unchecked, for the plan was edited",
        _ => "",
    };
    let largest = match tally.outputs.iter().any(|errors| !errors.worst.is_empty()) {
        true => format!("{} {}{whose}", lsb(tally.max_error()), unit(core)),
        false => "none was measured".into(),
    };
    facts.extend([
        (
            bound_name(record),
            format!("{} {}{standing}{excused}", lsb(core.bounds.iter().copied().fold(0.0, f64::max)), unit(core)),
        ),
        ("largest error", largest),
        ("mismatches", format!("{} (hardware against the model)", grouped(tally.mismatches))),
        ("violations", format!("{} (the model against true values)", grouped(tally.violations))),
    ]);
    facts.extend(super::proof::facts(whole));
    facts
}

/// An `nco`'s SFDR at the step of its spectrum, and at the worst step with a period no longer.
fn spurs(spectrum: &Spectrum) -> Vec<(&'static str, String)> {
    let Spectrum { step, sfdr, .. } = spectrum;
    let mut lines = vec![("SFDR", format!("{sfdr:.1} dB at step {step:#x}, period {}", grouped(spectrum.samples)))];
    lines.extend(spectrum.worst.map(|Tone { step, samples, sfdr, .. }| {
        let (period, longest) = (grouped(samples), grouped(spectrum.samples));
        (
            "worst SFDR",
            format!("{sfdr:.1} dB at odd multiples of {step:#x}, period {period} (of periods up to {longest})"),
        )
    }));
    lines.extend(
        spectrum
            .half
            .map(|Tone { step, sfdr, .. }| ("cut phase", format!("a line {sfdr:.1} dB down at step {step:#x}"))),
    );
    lines
}

/// What to call the bound.
pub(super) fn bound_name(record: &Record) -> &'static str {
    if record.core.unproven || !definition(record.core.function).numbers.is_proven {
        "stated bound"
    } else {
        "proven bound"
    }
}

/// An error, rounded up to four places, or to as many more as keep it under 1.
pub(super) fn lsb(error: f64) -> String {
    if error >= 1e12 {
        return format!("{error:.3e}");
    }
    let up = |places: usize| (error * 10f64.powi(places as i32)).ceil() / 10f64.powi(places as i32);
    let places = (4..15).find(|&places| error >= 1.0 || up(places) < 1.0).unwrap_or(15);
    format!("{:.places$}", up(places))
}
