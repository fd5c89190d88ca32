//! The comment at the top of a core's Verilog.

use cordic_model::{Arch, Function, Manifest, Plan, Port};

pub(super) fn header(manifest: &Manifest) -> String {
    let plan = manifest.plan();
    let mut lines = vec![format!("{}: {}.", plan.name, plan.function.summary()), String::new()];
    lines.extend(plan.base.map(|base| format!("The base is {base}.")));
    lines.extend(plan.calculator().map_or_else(|| formats(plan), super::decimal::formats));
    lines.push(String::new());
    lines.push(match (plan.function, plan.arch) {
        (Function::Decimal, _) => format!("Latency: at most {} cycles, one operation at a time.", plan.latency()),
        (_, Arch::Pipelined) => format!("Latency: {} cycles, with a result every cycle.", plan.latency()),
        _ => format!("Latency: {} cycles, with a result every {} cycles.", plan.latency(), plan.interval()),
    });
    lines.extend(promise(plan));
    lines.extend([String::new(), format!("Made by: {}", manifest.spec().command())]);
    lines.push(format!("Written by cordic {}. This file is yours, with no conditions.", env!("CARGO_PKG_VERSION")));
    lines.join("\n")
}

fn formats(plan: &Plan) -> Vec<String> {
    let port = |side: &str, port: &Port| format!("  {:<14} {port}", format!("{side}_{}", port.name));
    let mut lines = vec!["Formats (s16f15 is signed, 16 bits, 15 of them after the point; /N puts 1 at N):".into()];
    lines.extend(plan.inputs.iter().map(|input| port("in", input)));
    lines.extend(plan.outputs.iter().map(|output| port("out", output)));
    lines
}

fn promise(plan: &Plan) -> Vec<String> {
    let kind = if plan.function == Function::Decimal { "units in the last digit" } else { "LSB" };
    let mut lines = vec![format!("Error bound: {} {kind} from the true value, for every input.", plan.max_error())];
    lines.extend(plan.min_magnitude.map(|least| format!("The angle's bound holds for vectors at least {least} long.")));
    lines.extend(plan.gain.as_ref().map(|gain| format!("Lengths keep a gain of {gain}.")));
    lines.extend(plan.invalid.then(|| "The invalid flag is high, and the data 0, where there is no value.".into()));
    lines.extend(plan.saturated.then(|| "The saturated flag is high where a value is clamped to its port.".into()));
    lines
}
