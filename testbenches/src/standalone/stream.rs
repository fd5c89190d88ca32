//! The testbench of a core with a handshake.

use super::samples::samples;
use crate::wiring::{Bus, Wires, connections, fill};
use cordic_hdl::netlist::{Bits, ones};
use cordic_model::internal::PlanInternals;
use cordic_model::{Direction, Error, Field, Language, Model, Plan, Side};
use cordic_ports::include_text;
use cordic_truth::mix;
use std::collections::HashMap;

pub(super) fn testbench(plan: &Plan) -> Result<String, Error> {
    let vhdl = plan.language == Language::Vhdl;
    let (pinout, samples) = (plan.pinout(), samples(plan));
    let [inputs, outputs] = [Direction::In, Direction::Out].map(|direction| Bus::new(&pinout, direction));
    let mut model = Model::new(plan);
    let mut vectors = Vec::new();
    for (index, sample) in samples.iter().enumerate() {
        let outcome = model.run(sample)?;
        let mut words = Words::default();
        words.side(&pinout.input, sample, index);
        words.side(&pinout.output, &outcome.values, index);
        for (flag, raised) in [(&pinout.invalid, outcome.invalid), (&pinout.saturated, outcome.saturated)] {
            flag.iter().for_each(|field| words.put(field, field.width, raised.into()));
        }
        vectors.push(match vhdl {
            true => format!("    (\"{}\", \"{}\")", words.bits(&inputs), words.bits(&outputs)),
            false => format!(
                "    stimulus[{index}] = {}; expected[{index}] = {};",
                words.literal(&inputs),
                words.literal(&outputs)
            ),
        });
    }

    let shortest = if plan.numbers().has_fixed_latency { plan.latency() } else { 1 };
    let blanks = [
        ("COUNT", samples.len().to_string()),
        ("SHORTEST", shortest.to_string()),
        ("LONGEST", plan.latency().to_string()),
        ("BACK_PRESSURE", u8::from(pinout.output.ready.is_some()).to_string()),
        ("CLOCK_ENABLE", u8::from(pinout.enable.is_some()).to_string()),
        ("ASYNCHRONOUS", u8::from(pinout.asynchronous_reset).to_string()),
        ("READY", if pinout.input.ready.is_some() { "ready" } else { "ready = 1'b1" }.into()),
        ("IN_TOP", (inputs.width() - 1).to_string()),
        ("OUT_TOP", (outputs.width() - 1).to_string()),
        ("INPUTS", inputs.names()),
        ("OUTPUTS", outputs.names()),
        ("PORTS", connections(&pinout, &Wires::OWN, plan.language)),
        ("VECTORS", vectors.join(if vhdl { ",\n" } else { "\n" })),
        ("NAME", plan.name.clone()),
    ];
    Ok(fill(&if vhdl { include_text!("stream.vhd") } else { include_text!("stream.v") }, &blanks))
}

/// The value of each port for one sample.
#[derive(Default)]
struct Words<'a>(HashMap<&'a str, Bits>);

impl<'a> Words<'a> {
    fn put(&mut self, field: &'a Field, width: u32, value: i128) {
        let extended = Bits::from_words((value >> 127) as u128, value as u128);
        *self.0.entry(&field.pin).or_default() |= (extended & ones(width)) << field.offset;
    }

    fn side(&mut self, side: &'a Side, values: &[i128], index: usize) {
        for (field, &value) in side.data.iter().zip(values) {
            // Fields of `tdata` fill whole bytes. A port of its own is cut back when it is printed.
            self.put(field, field.width.next_multiple_of(8), value);
        }
        for (key, field) in [(0, &side.user), (1, &side.last)] {
            let bits = i128::from(mix(key, index as u64)) << 64 | i128::from(mix(!key, index as u64));
            field.iter().for_each(|field| self.put(field, field.width, bits));
        }
    }

    fn bits(&self, bus: &Bus) -> String {
        let is_set = |(pin, bit): &(&str, u32)| self.0.get(pin).is_some_and(|&word| word >> bit & 1 == 1);
        bus.bits().iter().rev().map(|bit| if is_set(bit) { '1' } else { '0' }).collect()
    }

    fn literal(&self, bus: &Bus) -> String {
        bus.concatenation(|pin| {
            let bits = self.0.get(pin.name.as_str()).copied().unwrap_or_default() & ones(pin.width);
            format!("{}'h{bits:0digits$x}", pin.width, digits = pin.width.div_ceil(4) as usize)
        })
    }
}
