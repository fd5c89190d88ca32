//! A C99 header that drives a core on a bus.

use super::c::{WIDE, port_type};
use super::conversions::conversions;
use super::text::{identifier, variable};
use crate::plan::PlanInternals;
use crate::{Error, Function, Mode, Plan, Port, Register};

/// A header with the offsets of the registers, `NAME_call`, and conversions for the formats.
pub fn driver(plan: &Plan) -> Result<String, Error> {
    if !plan.interface.is_bus() {
        return Err(Error::new("only a core on a bus has a driver", "add --interface axi-lite, apb or wishbone"));
    }
    let (name, function) = (identifier(&plan.name), plan.function);
    let upper = name.to_uppercase();
    let offset =
        |register: &Register| format!("#define {upper}_{} 0x{:02x}u\n", register.name.to_uppercase(), register.offset);
    let offsets: String = plan.registers().iter().map(offset).collect();
    let bit = |(at, bit): (usize, &&str)| format!("#define {upper}_STATUS_{} 0x{:x}u\n", bit.to_uppercase(), 1 << at);
    let bits: String = Register::STATUS_BITS.iter().enumerate().map(bit).collect();
    let fields: String =
        plan.outputs.iter().map(|port| format!("    {} {};\n", port_type(port), variable(port))).collect();
    let (call, modes, conversions, version) =
        (call(plan, &name), modes(plan, &name), conversions(plan, &name), env!("CARGO_PKG_VERSION"));
    Ok(format!(
        "// Driver for {name}, a {function} core. Arguments and results are the integers on its ports.
//
// Made by cordic {version}. It is yours, with no conditions.

#ifndef CORDIC_DRIVER_{name}_H
#define CORDIC_DRIVER_{name}_H

#include <stdbool.h>
#include <stdint.h>

{WIDE}
// Define these first to reach the bus in another way.
#ifndef CORDIC_READ
#define CORDIC_READ(address) (*(volatile uint32_t *)(address))
#define CORDIC_WRITE(address, word) (*(volatile uint32_t *)(address) = (word))
#endif

// Offsets in bytes, and the bits of status and control.
{offsets}{bits}#define {upper}_CONTROL_IRQ_ENABLE 0x1u

typedef struct {{
{fields}    bool invalid;
    bool saturated;
}} {name}_reply;

{call}{modes}{conversions}
#endif
"
    ))
}

fn parameters(ports: &[Port]) -> String {
    ports.iter().map(|port| format!(", {} {}", port_type(port), variable(port))).collect()
}

fn call(plan: &Plan, name: &str) -> String {
    let (upper, [inputs, outputs]) = (name.to_uppercase(), plan.data_registers());
    let address = |register: &Register, word: u32| {
        format!(
            "base + {upper}_{}{}",
            register.name.to_uppercase(),
            if word > 0 { format!(" + {}u", 4 * word) } else { String::new() }
        )
    };
    let mut body = format!("    {name}_reply reply;\n");
    for (register, port) in inputs.iter().zip(&plan.inputs) {
        let name = variable(port);
        let low = if port.width > 64 { format!("{name}.low") } else { name.clone() };
        let words = [low.clone(), format!("((uint64_t){low} >> 32)"), format!("{name}.high")];
        body.extend(
            (0..register.words)
                .zip(words)
                .map(|(at, word)| format!("    CORDIC_WRITE({}, (uint32_t){word});\n", address(register, at))),
        );
    }
    for (register, port) in outputs.iter().zip(&plan.outputs) {
        let (read, field, kind) =
            (|word: u32| format!("CORDIC_READ({})", address(register, word)), variable(port), port_type(port));
        let both = format!("(uint64_t){} << 32 | {}", read(1), read(0));
        body += &match register.words {
            1 => format!("    reply.{field} = ({kind}){};\n", read(0)),
            2 => format!("    reply.{field} = ({kind})({both});\n"),
            _ => format!("    reply.{field}.low = {both};\n    reply.{field}.high = (int32_t){};\n", read(2)),
        };
    }
    let status =
        if plan.invalid || plan.saturated { format!("CORDIC_READ(base + {upper}_STATUS)") } else { "0".into() };
    body += &format!("    const uint32_t status = {status};\n");
    body.extend(
        ["invalid", "saturated"]
            .map(|flag| format!("    reply.{flag} = (status & {upper}_STATUS_{}) != 0;\n", flag.to_uppercase())),
    );
    format!(
        "// One call on the core at `base`. The first read waits for the result.\n\
         static inline {name}_reply {name}_call(uintptr_t base{}) {{\n{body}    return reply;\n}}\n",
        parameters(&plan.inputs)
    )
}

fn modes(plan: &Plan, name: &str) -> String {
    let function = |(code, mode): (usize, &Mode)| {
        let (mode, parameters) = (mode.name().replace('-', "_"), parameters(&plan.inputs[1..]));
        format!(
            "\nstatic inline {name}_reply {name}_{mode}(uintptr_t base{parameters}) {{\n    return {name}_call(base, {code}, x, y, z);\n}}\n"
        )
    };
    Mode::ALL.iter().enumerate().filter(|_| plan.function == Function::Universal).map(function).collect()
}
