//! One Markdown page about a core.

use super::example;
use super::markdown::{escaped, significant, table};
use cordic_model::{Direction, Field, Function, Interface, Manifest, Pin, Pinout, Plan, Port, Side, Unit};

pub(super) fn page(manifest: &Manifest) -> String {
    let plan = manifest.plan();
    let pinout = plan.pinout();
    let sections = [
        format!("# `{}`\n\n`{}`: {}", plan.name, plan.function, escaped(plan.function.summary())),
        format!("```text\n{}\n```", plan.formula()),
        format!("Made by:\n\n```text\n{}\n```", manifest.spec().command()),
        format!("## Ports\n\n{}", ports(plan, &pinout)),
        format!("## Formats\n\n{}", formats(plan, &pinout)),
        format!("## Example\n\n{}", example::worked(plan)),
        format!("## Timing\n\n{}\n\n```text\n{}```", timing(plan, &pinout), example::diagram(plan, &pinout)),
        format!("## Accuracy\n\n{}", accuracy(manifest)),
        format!("## Instantiation\n\n```verilog\n{}```\n", instantiation(plan, &pinout)),
    ];
    sections.join("\n\n")
}

fn ports(plan: &Plan, pinout: &Pinout) -> String {
    let row = |pin: &Pin| {
        let direction = if pin.direction == Direction::In { "in" } else { "out" };
        [format!("`{}`", pin.name), direction.into(), pin.width.to_string(), meanings(plan, pinout, pin).join("; ")]
    };
    table(["Port", "Direction", "Bits", "Meaning"], pinout.pins.iter().map(row))
}

/// What a port does, or what each of its fields holds.
fn meanings(plan: &Plan, pinout: &Pinout, pin: &Pin) -> Vec<String> {
    let Pinout { input, output, .. } = pinout;
    let reset = format!("synchronous reset, active {}", if pinout.reset_level { "high" } else { "low" });
    let controls = [
        (Some(pinout.clock), "clock, rising edge"),
        (Some(pinout.reset), &reset),
        (pinout.enable, "clock enable: while it is low nothing moves, but reset still acts"),
        (Some(input.valid), "an input is offered"),
        (input.ready, "the core can take an input"),
        (Some(output.valid), "a result is offered"),
        (output.ready, "the result can be taken"),
    ];
    let controls = controls.into_iter().filter(|(name, _)| *name == Some(&pin.name)).map(|(_, text)| text.to_string());

    let sides = [("in", input, &plan.inputs), ("out", output, &plan.outputs)];
    let data = sides.into_iter().flat_map(|(prefix, side, ports)| {
        side.data.iter().zip(ports).map(move |(field, port)| {
            let meaning = escaped(plan.meaning(&format!("{prefix}_{}", port.name)).unwrap_or_default());
            (field, if field.pin.starts_with(prefix) { meaning } else { format!("{}: {meaning}", port.name) })
        })
    });
    let others = [
        (&pinout.invalid, "invalid: the function has no value here, and the data is 0"),
        (&pinout.saturated, "saturated: the true value lies outside its port"),
        (&input.user, "user bits, carried beside the sample"),
        (&output.user, "the user bits that came with this sample"),
        (&input.last, "last of a frame, carried beside the sample"),
        (&output.last, "as it came with this sample"),
    ];
    let others = others.into_iter().filter_map(|(field, text)| Some((field.as_ref()?, text.to_string())));
    let fields = data.chain(others);
    let describe = |(field, text): (&Field, String)| match field.width == pin.width {
        true => text,
        false => format!("`{}` {text}", bits(field)),
    };
    let mut meanings: Vec<String> =
        controls.chain(fields.filter(|(field, _)| field.pin == pin.name).map(describe)).collect();
    if pin.name == "m_axis_tuser" && !(plan.invalid && plan.saturated) {
        meanings.push("a flag that this core never raises is 0".into());
    }
    meanings
}

fn bits(field: &Field) -> String {
    match field.width {
        1 => format!("[{}]", field.offset),
        width => format!("[{}:{}]", field.offset + width - 1, field.offset),
    }
}

fn formats(plan: &Plan, pinout: &Pinout) -> String {
    if plan.function == Function::Decimal {
        return "A number is, from its top bit: its sign, its exponent's sign, two BCD digits of exponent, and the BCD \
                digits d.ddd…. The manual's page on the decimal core lists the codes of the operations."
            .into();
    }
    let axis = plan.interface == Interface::Axis;
    let rows = |side: &Side, ports: &[Port]| -> Vec<_> {
        let row = |(field, port): (&Field, &Port)| {
            let value = |integer: i128| significant(integer as f64 / port.unity as f64);
            let unit = if port.unit == Unit::One { String::new() } else { format!(" {}s", port.unit) };
            [
                if axis {
                    format!("`{}{}`, {}", field.pin, bits(field), port.name)
                } else {
                    format!("`{}`", field.pin)
                },
                port.to_string(),
                format!("{} to {}", port.min(), port.max()),
                format!("integer / {}", port.unity),
                format!("{} to {}{unit}", value(port.min()), value(port.max())),
            ]
        };
        side.data.iter().zip(ports).map(row).collect()
    };
    let rows = rows(&pinout.input, &plan.inputs).into_iter().chain(rows(&pinout.output, &plan.outputs));
    let mut text = table(["Data", "Format", "Integers", "Value", "Range"], rows);
    text.extend(axis.then_some("\n\nEach field of `tdata` is extended to whole bytes."));
    text.extend(plan.accumulator.map(|accumulator| {
        format!(
            "\n\nEach input adds its step to a {}-bit accumulator, which reset clears. A sample's angle is the top {} \
             bits of the sum of the steps before it.",
            accumulator.width, accumulator.phase_width
        )
    }));
    text
}

fn timing(plan: &Plan, pinout: &Pinout) -> String {
    let most = if plan.function == Function::Decimal { "at most " } else { "" };
    let rows = [
        [
            "Latency",
            &format!("{most}{}", plan.latency()),
            "from the edge that takes an input to the one that delivers its result",
        ]
        .map(String::from),
        ["Interval", &format!("{most}{}", plan.interval()), "between inputs at full rate"].map(String::from),
    ];
    let stalls = match pinout.output.ready {
        Some(ready) => format!("A result stays as it is until `{ready}` takes it."),
        None => "A result is there for one cycle, and cannot be held back.".into(),
    };
    format!(
        "{}\n\nThe core is {}. A word moves on a rising edge where valid and any ready are high. {stalls} Reset the core \
         before its first input. Output data means nothing while `{}` is low.",
        table(["", "Rising edges", "Counted"], rows.into_iter()),
        plan.arch,
        pinout.output.valid
    )
}

fn accuracy(manifest: &Manifest) -> String {
    let plan = manifest.plan();
    let unit = if plan.function == Function::Decimal { "units in the last digit" } else { "LSB" };
    let row = |(port, &bound): (&Port, &f64)| [port.name.clone(), format!("{bound} {unit}")];
    let mut text = table(["Output", "Error at most"], plan.outputs.iter().zip(&plan.bounds).map(row));
    text +=
        "\n\nThe error is taken from the true value, clamped to the port's range, and angles compare modulo a turn.";
    text.extend((!manifest.bound_is_proven()).then_some(match plan.function {
        Function::Decimal => " This bound is derived, not proven.",
        _ => " **This bound is unchecked**: the plan in the manifest was edited.",
    }));
    text.extend(plan.gain.as_ref().map(|gain| format!(" Lengths keep a gain of {gain}.")));
    text.extend(
        plan.min_magnitude.map(|least| format!(" The angle's bound holds for vectors of length {least} or more.")),
    );
    text
}

fn instantiation(plan: &Plan, pinout: &Pinout) -> String {
    let declare = |pin: &Pin| {
        let signed = if pin.signed == Some(true) { "signed " } else { "" };
        let range = if pin.width == 1 { String::new() } else { format!("[{}:0] ", pin.width - 1) };
        format!("wire {signed}{range}{};\n", pin.name)
    };
    let shared = [pinout.clock, pinout.reset];
    let wires: String = pinout.pins.iter().filter(|pin| !shared.contains(&pin.name.as_str())).map(declare).collect();
    let ports: Vec<String> = pinout.pins.iter().map(|pin| format!("    .{0}({0})", pin.name)).collect();
    format!("{wires}\n{0} u_{0} (\n{1}\n);\n", plan.name, ports.join(",\n"))
}
