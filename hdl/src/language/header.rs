//! The comment at the top of a core's source.

use cordic_model::decimal::{Calculator, Operation};
use cordic_model::{Arch, Function, Manifest, Plan, Port};

pub fn header(manifest: &Manifest) -> String {
    let plan = manifest.plan();
    let mut lines = vec![format!("{}: {}.", plan.name, plan.function.summary()), String::new()];
    lines.extend(plan.base.map(|base| format!("The base is {base}.")));
    lines.extend(plan.calculator().map_or_else(|| formats(plan), decimal_formats));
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

/// How to drive the decimal core's ports.
fn decimal_formats(calculator: &Calculator) -> Vec<String> {
    let (digits, unit) = (calculator.digits(), Operation::WIDTH);
    let codes: Vec<_> = Operation::ALL.iter().map(|&name| format!("{:>3} {name:<8}", name as u8)).collect();
    let mut lines = vec![
        format!(
            "in_x, in_y and out_result are {{sign, exponent's sign, 2 BCD digits of exponent, {digits} BCD digits}},"
        ),
        "with the point after the first digit. in_y is read by codes 0 to 4; power is y^x.".into(),
        format!("in_operation[{unit}] is 0 for degrees and 1 for radians, and in_operation[{}:0] is:", unit - 1),
    ];
    lines.extend(codes.chunks(6).map(|row| format!(" {}", row.join(" ").trim_end())));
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
