//! Requests by the names of their options, and the way out that a refusal gives.

use cordic_model::{Error, Options, Spec};
use serde_json::{Value, json};

/// The name of every core option. The error for an unknown one lists them.
pub fn every_option() -> Vec<String> {
    let error = serde_json::from_str::<Options>(r#"{"?": 0}"#).unwrap_err().to_string();
    let names: Vec<String> = error.split('`').skip(3).step_by(2).map(String::from).collect();
    assert!(names.len() > 30, "{error}");
    names.into_iter().filter(|name| !name.ends_with("_divisor")).collect()
}

/// The names of the options that a request gives.
pub fn given(spec: &Spec) -> Vec<String> {
    json!(spec.options).as_object().unwrap().keys().cloned().collect()
}

/// The request with an option set as on the command line, or left out.
pub fn with(spec: &Spec, option: &str, value: Option<&str>) -> Spec {
    let key = option.trim_start_matches("--").replace('-', "_");
    let mut options = json!(spec.options);
    let (is_scale, divisor) = (["unity", "per_turn", "per_radian"].contains(&key.as_str()), format!("{key}_divisor"));
    options.as_object_mut().unwrap().remove(&divisor);
    match value {
        None => _ = options.as_object_mut().unwrap().remove(&key),
        Some(formats) if key == "format" || key == "range" => {
            formats
                .split(',')
                .filter_map(|one| one.split_once('='))
                .for_each(|(port, format)| options[&key][port] = format.into());
        }
        Some(text) if is_scale && text.contains(['/', '.']) => {
            let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
            let ten = 10u64.pow(top.split_once('.').map_or(0, |(_, places)| places.len() as u32));
            options[&key] = top.replace('.', "").parse::<u64>().unwrap().into();
            options[&divisor] = (bottom.parse::<u64>().unwrap() * ten).into();
        }
        Some(text) if key == "base" => options[&key] = text.into(),
        Some(text) => options[&key] = serde_json::from_str(text).unwrap_or(Value::from(text)),
    }
    let mut changed = spec.clone();
    changed.options = serde_json::from_value(options).unwrap_or_else(|error| panic!("{option} {value:?}: {error}"));
    changed
}

/// The request after the first advice of a refusal, such as `use --latency 9` or `leave --sync out`.
fn advised(spec: &Spec, error: &Error) -> Option<Spec> {
    let advice = error.help().split([',', ';']).next()?.split(" or ").next()?;
    let words: Vec<&str> = advice.split(' ').collect();
    let is_option = |word: &&str| word.starts_with("--");
    let mut spec = spec.clone();
    // The advice stands in the place of a format for a port that is not there.
    spec.options.format.retain(|port, _| !error.cause().ends_with(&format!("has no port {port:?}")));
    spec.options
        .range
        .retain(|port, _| words[0] == "leave" || !error.cause().ends_with(&format!("has no input {port:?}")));
    let changed = if words[0] == "leave" {
        let blamed =
            error.cause().split([' ', ':']).filter(is_option).take(if advice == "leave them out" { 2 } else { 1 });
        let named: Vec<&str> = words.iter().copied().filter(is_option).collect();
        let options = if named.is_empty() { blamed.collect() } else { named };
        options.into_iter().fold(spec.clone(), |spec, option| with(&spec, option, None))
    } else {
        words
            .windows(2)
            .filter(|pair| is_option(&pair[0]))
            .fold(spec.clone(), |spec, pair| with(&spec, pair[0], Some(pair[1])))
    };
    (changed != spec).then_some(changed)
}

/// Follows the advice of each refusal in turn, until the request has a core. No advice may be refused itself.
pub fn way_out(spec: &Spec, mut error: Error) -> Result<Spec, String> {
    let mut spec = spec.clone();
    for _ in 0..12 {
        let next = advised(&spec, &error).ok_or_else(|| format!("{}: no way out in: {error}", spec.command()))?;
        let Err(again) = next.plan() else { return Ok(next) };
        let blamed = again.cause().split(' ').take(2).collect::<Vec<_>>().join(" ");
        if error.help().starts_with(&format!("use {blamed}")) || again == error {
            return Err(format!("{}: {error}\nand then: {again}", spec.command()));
        }
        (spec, error) = (next, again);
    }
    Err(format!("{}: the advice goes round in circles: {error}", spec.command()))
}
