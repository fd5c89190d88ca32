//! `cordic explain decimal`: each decade of rotations or factors, and each guess at a square root.

use crate::Failure;
use crate::calculator::{Value, evaluate, parse, written};
use crate::table::table;
use crate::values::{Style, Values, angle_unit};
use cordic_model::Plan;
use cordic_model::decimal::{AngleUnit, Calculator, Method, Number, Operation, Pass, Request, Step};
use cordic_truth::decimal as truth;

/// Explains the inputs `operation=… x=… y=…`, or each operation of an expression.
pub(super) fn text(plan: &Plan, calculator: &Calculator, words: &[String], style: Style) -> Result<String, Failure> {
    if words.is_empty() {
        let help = "give an expression such as 'tan(32)', or operation=tan x=32 --values real";
        return Err(Failure::new("there is nothing to explain", help));
    }
    if words.iter().any(|word| word.contains('=')) {
        if style.values == Values::Raw && words.iter().any(|word| word.starts_with("x=") && !word.starts_with("x=0x")) {
            note!("note: x is read as the port's integer; add --values real to give a number");
        }
        return Ok(explain(calculator, &style.columns(plan)?.assigned(words)?)?.0);
    }
    let (digits, mut texts) = (calculator.digits(), vec![]);
    let value = evaluate(&parse(&words.join(" "), digits)?, digits, angle_unit(style.angles)?, |request, _| {
        let (text, value) = explain(calculator, &request.to_ports(digits)?)?;
        texts.push(text);
        Ok(value.unwrap_or(Value::Invalid(request)))
    })?;
    Ok(if texts.is_empty() { format!("{value} needs no operation") } else { texts.join("\n") })
}

/// One operation's working, and its value if it could be read.
fn explain(calculator: &Calculator, ports: &[i128]) -> Result<(String, Option<Value>), Failure> {
    let (digits, working) = (calculator.digits(), calculator.explain(ports)?);
    let answer = working.answer;
    let Some(request) = Request::from_ports(ports, digits) else {
        let why = "the operation's code is spare, or an operand is not BCD";
        return Ok((format!("invalid after {} cycles: {why}\n", answer.cycles), None));
    };
    let unit = if request.operation.has_angle() { format!(", in {}", request.angles) } else { String::new() };
    let passes: String = working.passes.iter().map(|pass| describe(pass, request, digits) + "\n").collect();
    let result = Number::from_port(answer.result, digits).unwrap_or(Number::ZERO);
    let flag =
        [(answer.invalid, ", invalid"), (answer.saturated, ", saturated")].into_iter().find(|&(raised, _)| raised);
    let true_value = truth::value(request).filter(|_| !answer.saturated && result != Number::ZERO);
    let rows = [
        Some(("result", format!("{result}{}", flag.map_or("", |(_, name)| name)))),
        true_value.map(|value| ("true value", value.rounded(digits + 4).to_string())),
        Some(("out_result", format!("{:#x}", answer.result))),
        Some(("cycles", answer.cycles.to_string())),
    ];
    let rows: Vec<_> = rows.into_iter().flatten().map(|(name, value)| vec![name.into(), value]).collect();
    let text = format!("{}{unit}\n\n{passes}{}", written(request), table(&rows, |_| false));
    Ok((text, Some(Value::new(request, result, answer.invalid, answer.saturated))))
}

fn describe(pass: &Pass, request: Request, digits: u32) -> String {
    let (title, heading): (_, &[&str]) = match pass.method {
        Method::Rotation if request.operation == Operation::Tan => {
            ("Turn (1, 0) by the reduced angle:", &["tangent", "count", "x", "y", "angle", "y/x"])
        }
        Method::Rotation => ("Turn (1, 0) by half the reduced angle:", &["tangent", "count", "x", "y", "angle", "y/x"]),
        Method::Vectoring => ("Turn (x, y) down to the x axis:", &["tangent", "count", "x", "y", "angle"]),
        Method::Logarithm => ("Multiply up to the target:", &["factor", "count", "product", "lacking", "logarithm"]),
        Method::Exponential => ("Multiply 1 up to the power:", &["factor", "count", "product - 1", "exponent"]),
        Method::Averaging => ("Average a guess g with x/g:", &["step", "guess"]),
    };
    let heading = heading.iter().map(|&name| name.into()).collect();
    let rows = pass.steps.iter().map(|step| row(pass.method, step, request, digits));
    format!("{title}\n{}", table(&std::iter::once(heading).chain(rows).collect::<Vec<_>>(), |_| false))
}

fn row(method: Method, step: &Step, request: Request, digits: u32) -> Vec<String> {
    let quotient =
        |x, y| truth::value(Request { operation: Operation::Divide, x, y, ..request }).unwrap_or(Number::ZERO);
    let tangent = Number::new(1, -(step.index as i32));
    let mut cells = match method {
        Method::Averaging => vec![step.index.to_string()],
        Method::Rotation | Method::Vectoring => vec![tangent.to_string(), step.count.to_string()],
        Method::Logarithm | Method::Exponential => vec![format!("1 + {tangent}"), step.count.to_string()],
    };
    let mut values = step.values.clone();
    if let (Method::Rotation | Method::Vectoring, &[x, y, angle]) = (method, &step.values[..]) {
        if request.angles == AngleUnit::Degrees {
            values[2] = quotient(angle, quotient(Number::PI, Number::new(180, 0)));
        }
        values.extend((method == Method::Rotation).then(|| quotient(y, x)));
    }
    cells.extend(values.iter().map(|value| value.rounded(digits).to_string()));
    cells
}
