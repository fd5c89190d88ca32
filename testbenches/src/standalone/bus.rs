//! The testbench of a core on a bus.

use super::samples::samples;
use crate::wiring::{fill, port_list};
use cordic_model::internal::PlanInternals;
use cordic_model::{Direction, Error, Interface, Language, Model, Pin, Plan, Register};
use cordic_ports::include_text;

/// How many samples it writes.
const MOST: usize = 200;

pub(super) fn testbench(plan: &Plan) -> Result<String, Error> {
    let (pinout, vhdl, [inputs, outputs]) = (plan.pinout(), plan.language == Language::Vhdl, plan.data_registers());
    let (mut model, mut accesses) = (Model::new(plan), Vec::<u64>::new());
    for sample in samples(plan).iter().take(MOST) {
        let outcome = model.run(sample)?;
        let status = (Register::STATUS, 4 * i128::from(outcome.invalid) + 8 * i128::from(outcome.saturated));
        let words = |registers: &[Register], values: &[i128]| -> Vec<(u32, i128)> {
            let words = |(register, &value): (&Register, &i128)| {
                register.offsets().zip((0..).step_by(32).map(move |low: u32| value >> low))
            };
            registers.iter().zip(values).flat_map(words).collect()
        };
        for (writes, words) in [(1, words(&inputs, sample)), (0, words(&outputs, &outcome.values)), (0, vec![status])] {
            accesses.extend(
                words.into_iter().map(|(offset, word)| writes << 40 | u64::from(offset) << 32 | u64::from(word as u32)),
            );
        }
    }
    let vector = |(at, access): (usize, &u64)| match vhdl {
        true => format!("    \"{access:041b}\""),
        false => format!("    accesses[{at}] = 41'h{access:011x};"),
    };

    let ones = |pin: &Pin, bit: &str| match (vhdl, pin.width) {
        (true, 1) => format!("'{bit}'"),
        (true, width) => format!("\"{}\"", bit.repeat(width as usize)),
        (false, width) => format!("{width}'b{}", bit.repeat(width as usize)),
    };
    let wire = |pin: &Pin| match pin.name.trim_start_matches("s_axi_") {
        name if name == pinout.clock => "clk".into(),
        name if name == pinout.reset => if pinout.reset_level {
            "reset"
        } else if vhdl {
            "not_reset"
        } else {
            "!reset"
        }
        .into(),
        _ if pin.direction == Direction::Out => pin.name.clone(),
        "awaddr" | "araddr" | "paddr" | "wb_adr_i" => "address".into(),
        "wdata" | "pwdata" | "wb_dat_i" => "word".into(),
        "awvalid" | "wvalid" => "write_offered".into(),
        "arvalid" => "read_offered".into(),
        "psel" | "wb_cyc_i" | "wb_stb_i" => "asking".into(),
        "penable" => "second".into(),
        "pwrite" | "wb_we_i" => "writes".into(),
        "awprot" | "arprot" => ones(pin, "0"),
        _ => ones(pin, "1"),
    };
    let declare = |pin: &Pin| match (vhdl, pin.width) {
        (true, 1) => format!("  signal {} : std_logic;", pin.name),
        (true, width) => format!("  signal {} : std_logic_vector({} downto 0);", pin.name, width - 1),
        (false, width) => format!("  wire [{}:0] {};", width - 1, pin.name),
    };
    let signals = match plan.interface {
        Interface::AxiLite => [
            "s_axi_awready | s_axi_arready",
            "s_axi_bvalid | s_axi_rvalid",
            "s_axi_bresp[1] | s_axi_rresp[1]",
            "s_axi_rdata",
        ],
        Interface::Apb => ["pready", "pready", "pslverr", "prdata"],
        _ => ["wb_ack_o", "wb_ack_o | wb_err_o", "wb_err_o", "wb_dat_o"],
    };
    let spelt = |text: &str| if vhdl { text.replace('|', "or").replace("[1]", "(1)") } else { text.into() };
    let mut blanks = vec![
        ("COUNT", accesses.len().to_string()),
        ("LONGEST", plan.latency().to_string()),
        (
            "WIRES",
            pinout
                .pins
                .iter()
                .filter(|pin| pin.direction == Direction::Out)
                .map(declare)
                .collect::<Vec<_>>()
                .join("\n"),
        ),
        ("PORTS", port_list(&pinout, plan.language, wire)),
        ("VECTORS", accesses.iter().enumerate().map(vector).collect::<Vec<_>>().join(if vhdl { ",\n" } else { "\n" })),
    ];
    blanks.extend(["TAKEN", "ANSWERED", "FAILED", "WORD"].into_iter().zip(signals.map(spelt)));
    blanks.push(("NAME", plan.name.clone()));
    Ok(fill(&if vhdl { include_text!("bus.vhd") } else { include_text!("bus.v") }, &blanks))
}
