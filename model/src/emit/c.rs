//! The model as one C99 header.
//!
//! All arithmetic is on unsigned words, so that none of it is undefined or left to the compiler.

use super::steps::{Language, Steps, list};
use super::text::{datapath, description, identifier, variable};
use crate::datapath::Int;
use crate::plan::{Plan, PlanInternals, Tuning};
use cordic_ports::{Error, Port, include_text};

pub(super) const WIDE: &str = "\
#ifndef CORDIC_WIDE
#define CORDIC_WIDE
// The integer on a port of more than 64 bits: high * 2^64 + low.
typedef struct { int64_t high; uint64_t low; } cordic_wide;
#endif
";

/// C with words of this many bits: a native integer up to 64, and above that an array of 32-bit limbs.
struct C(u32);

impl C {
    fn word(&self) -> String {
        format!("cordic{}_word", self.0)
    }

    /// The word's type and operations. Models with words of one size share them.
    fn helpers(&self) -> String {
        let basics = if self.0 <= 64 { include_text!("native.h") } else { include_text!("limbs.h") };
        [basics, include_text!("common.h")].concat().replace("BITS", &self.0.to_string())
    }

    fn initializer(&self, value: Int) -> String {
        match self.0 {
            32 => format!("{:#x}u", value.as_u32()),
            64 => format!("{:#x}u", value.as_u64()),
            bits => {
                let limbs: Vec<_> = (0..bits / 32).map(|at| format!("{:#x}u", (value >> (32 * at)).as_u32())).collect();
                format!("{{{{{}}}}}", limbs.join(", "))
            }
        }
    }

    /// A port's integer as a word, cut to the port's bits.
    fn argument(&self, port: &Port) -> String {
        let sign = if port.signed { "signed" } else { "unsigned" };
        let whole = self.call(&format!("from_{}", if port.width > 64 { "wide" } else { sign }), &[&variable(port)]);
        self.call(sign, &[&whole, &port.width.to_string()])
    }

    fn result(&self, port: &Port, word: &str) -> String {
        match port.width {
            65.. => self.call("to_wide", &[word]),
            _ => format!("({}){}", port_type(port), self.call(if port.signed { "to_signed" } else { "low" }, &[word])),
        }
    }
}

impl Language for C {
    fn comment(&self, text: &str) -> String {
        format!("// {text}")
    }

    fn define(&self, name: &str, value: &str) -> String {
        format!("const {} {name} = {value};", self.word())
    }

    fn constant(&self, value: Int) -> String {
        match i32::try_from(value) {
            _ if self.0 <= 64 => self.initializer(value),
            Ok(small) => self.call("from_signed", &[&small.to_string()]),
            Err(_) => format!("({}){}", self.word(), self.initializer(value)),
        }
    }

    fn call(&self, helper: &str, arguments: &[&str]) -> String {
        format!("cordic{}_{helper}({})", self.0, arguments.join(", "))
    }

    fn add(&self, a: &str, b: &str) -> String {
        if self.0 <= 64 { format!("({a} + {b})") } else { self.call("add", &[a, b]) }
    }

    fn subtract(&self, a: &str, b: &str) -> String {
        if self.0 <= 64 { format!("({a} - {b})") } else { self.call("subtract", &[a, b]) }
    }

    fn multiply(&self, a: &str, b: &str) -> String {
        if self.0 <= 64 { format!("({a} * {b})") } else { self.call("multiply", &[a, b]) }
    }

    fn select(&self, condition: &str, set: &str, clear: &str) -> String {
        match self.0 {
            ..=64 => format!("({condition} ? {set} : {clear})"),
            _ => self.call("select", &[condition, set, clear]),
        }
    }

    fn entry(&self, table: &str, index: &str) -> String {
        format!("{table}[{}]", self.call("low", &[index]))
    }
}

pub(super) fn port_type(port: &Port) -> String {
    match port.width.next_power_of_two().max(8) {
        128.. => "cordic_wide".into(),
        bits => format!("{}int{bits}_t", if port.signed { "" } else { "u" }),
    }
}

/// A C99 header with the function `NAME_run`, which takes the integers on the input ports and gives a `NAME_result`.
///
/// A core with a running phase also has `NAME_state` and `NAME_reset`.
pub fn c(plan: &Plan) -> Result<String, Error> {
    let datapath = datapath(plan, "C")?;
    let words = datapath.words.iter().map(|word| word.bits + u32::from(!word.signed));
    let bits = words.chain(plan.accumulator.map(|sum| sum.width)).fold(1, u32::max).next_multiple_of(32);
    let steps = Steps { datapath, language: C(bits) };
    let (name, helpers, function) = (identifier(&plan.name), steps.language.helpers(), function(plan, &steps));
    let about: String =
        description(plan).iter().map(|line| format!("// {line}").trim_end().to_owned() + "\n").collect();
    let field = |port: &Port| format!("    {} {};\n", port_type(port), variable(port));
    let fields: String = plan.outputs.iter().map(field).collect();
    Ok(format!(
        "{about}
#ifndef CORDIC_MODEL_{name}_H
#define CORDIC_MODEL_{name}_H

#include <stdbool.h>
#include <stdint.h>

{WIDE}
#ifndef CORDIC_WORD_{bits}
#define CORDIC_WORD_{bits}
// Two's complement in {bits} bits.
{helpers}#endif

typedef struct {{
{fields}    bool invalid;
    bool saturated;
}} {name}_result;

{function}
#endif
"
    ))
}

/// `NAME_run` for a core with tuning, on top of a function for one lane.
fn tuned(plan: &Plan, tuning: &Tuning, steps: &Steps<C>) -> String {
    let (name, lane) = (identifier(&plan.name), Plan { name: format!("{}_lane", plan.name), ..plan.stateless() });
    let fields: String = lane.outputs.iter().map(|port| format!(" {} {};", port_type(port), port.name)).collect();
    let mut text = format!(
        "typedef struct {{{fields} bool invalid, saturated; }} {name}_lane_result;\n\n{}\n",
        function(&lane, steps)
    );
    let mut parameters: Vec<_> =
        plan.inputs.iter().map(|port| format!("{} {}", port_type(port), variable(port))).collect();
    let (parts, channels) = (tuning.parts(plan.inputs.iter().map(variable)), tuning.channels);
    let (mut body, mut results) = (String::new(), Vec::new());
    if plan.accumulator.is_some() {
        parameters.insert(0, format!("{name}_state *state"));
        text += &format!(
            "// The running phases, and a spare for a channel that is not there. Reset them before the first input.\n\
             typedef struct {{ uint64_t sums[{channels} + 1]; }} {name}_state;\n\n\
             static inline void {name}_reset({name}_state *state) {{\n    for (int i = 0; i <= {channels}; i++) state->sums[i] = 0;\n}}\n\n"
        );
        let channel =
            parts.channel.as_ref().map_or("0".into(), |_| format!("channel & {}u", channels.next_power_of_two() - 1));
        let sync = if tuning.sync { "(sync & 1u) || " } else { "" };
        body += &format!(
            "    const unsigned own = {channel};\n    uint64_t *sum = &state->sums[own < {channels} ? own : {channels}];\n    \
             if ({sync}own >= {channels}) *sum = 0;\n"
        );
    }
    for (at, data) in parts.data.iter().enumerate() {
        let zero = |port: &Port| if port.width > 64 { "(cordic_wide){0, 0}".into() } else { "0".to_string() };
        let mut arguments: Vec<String> =
            data.iter().zip(&lane.inputs).map(|(name, port)| name.clone().unwrap_or_else(|| zero(port))).collect();
        arguments.push(plan.accumulator.map_or(parts.step.clone(), |size| {
            let (kind, offset) =
                (port_type(&lane.inputs[data.len()]), if tuning.offset { " + (uint64_t)offset" } else { "" });
            format!("({kind})((*sum{offset}) >> {})", size.width - size.phase_width)
        }));
        body += &format!("    const {name}_lane_result lane_{at} = {name}_lane_run({});\n", arguments.join(", "));
        body.extend(plan.accumulator.map(|_| "    *sum += (uint64_t)step;\n"));
        results.extend(lane.outputs.iter().map(|port| format!("lane_{at}.{}", port.name)));
    }
    results.extend(plan.outputs.last().filter(|_| channels > 1).map(|port| format!("({})own", port_type(port))));
    let (parameters, results) = (parameters.join(", "), results.join(", "));
    format!(
        "{text}// The results for one word.\nstatic inline {name}_result {name}_run({parameters}) {{\n{body}    \
         const {name}_result outcome = {{{results}, lane_0.invalid, lane_0.saturated}};\n    return outcome;\n}}\n"
    )
}

fn function(plan: &Plan, steps: &Steps<C>) -> String {
    if let Some(tuning) = &plan.tuning {
        return tuned(plan, tuning, steps);
    }
    let (c, name, word) = (&steps.language, identifier(&plan.name), steps.language.word());
    let parameter = |port: &Port| format!("{} {}", port_type(port), variable(port));
    let mut parameters: Vec<_> = plan.inputs.iter().map(parameter).collect();
    let mut operands: Vec<_> = plan.inputs.iter().map(|port| c.argument(port)).collect();
    let table = |(table, entries): (String, &[Int])| {
        let entries = list(entries.iter().map(|&entry| c.initializer(entry)), "        ");
        format!("    static const {word} {table}[] = {{\n{entries}\n    }};\n")
    };
    let (mut state, mut body) = (String::new(), steps.tables().map(table).collect::<String>());
    if let (Some(accumulator), Some(step)) = (plan.accumulator, operands.last_mut()) {
        let (angle, next) = steps.accumulate(accumulator, "state->sum", step);
        body += &format!("    {}\n    state->sum = {next};\n", c.define("phase", &angle));
        *step = "phase".into();
        parameters.insert(0, format!("{name}_state *state"));
        state = format!(
            "// The running phase. Reset it before the first input.\ntypedef struct {{ {word} sum; }} {name}_state;\n\n\
             static inline void {name}_reset({name}_state *state) {{ state->sum = {}; }}\n\n",
            c.constant(Int::ZERO)
        );
    }
    body += &steps.body(&operands);
    let flag = |word: Option<_>| word.map_or("false".into(), |word| c.call("any", &[&steps.name(word)]));
    let data = plan.outputs.iter().zip(&steps.datapath.outputs).map(|(port, &word)| c.result(port, &steps.name(word)));
    let results = list(data.chain([flag(steps.datapath.invalid), flag(steps.datapath.saturated)]), "        ");
    format!(
        "{state}// The result for one input. As on a port, only the low bits of each argument count.
static inline {name}_result {name}_run({}) {{
{body}    const {name}_result outcome = {{
{results}
    }};
    return outcome;
}}
",
        parameters.join(", ")
    )
}
