//! The monitor that a proof puts round a core.

use super::yosys::CORE;
use crate::wiring::{Bus, Wires, connections, fill, joined};
use cordic_model::internal::PlanInternals;
use cordic_model::{Direction, Interface, Language, Pin, Pinout, Plan, Side};
use cordic_ports::include_text;

pub(super) fn rules(plan: &Plan, twins: bool) -> String {
    let pinout = plan.pinout();
    let top_bit = |direction| (Bus::new(&pinout, direction).width() - 1).to_string();
    let bit = |set: bool| u8::from(set).to_string();
    let twin =
        Wires { clock: "steps", ready: "twin_ready", valid: "twin_valid", accept: "1'b1", result: "twin_result" };
    let tags = |side: &Side, direction, wire| {
        let bus = Bus::new(&pinout, direction);
        let fields: String = side.user.iter().chain(&side.last).map(|field| bus.field(wire, field) + ", ").collect();
        format!("{{{fields}1'b0}}")
    };
    let blanks = [
        ("TAG_TOP", (plan.user_width + u32::from(pinout.input.last.is_some())).to_string()),
        ("OFFERED_TAG", tags(&pinout.input, Direction::In, "offered")),
        ("RESULT_TAG", tags(&pinout.output, Direction::Out, "result")),
        ("TWIN_TAG", tags(&pinout.output, Direction::Out, "twin_result")),
        ("IN_TOP", top_bit(Direction::In)),
        ("OUT_TOP", top_bit(Direction::Out)),
        ("PIPELINED", bit(plan.has_stages())),
        ("INTERVAL", plan.interval().to_string()),
        ("FIXED_TIME", bit(plan.numbers().has_fixed_latency)),
        ("LATENCY", plan.latency().to_string()),
        ("SKID", bit(plan.interface == Interface::Axis || plan.stall_copies() > 0)),
        ("LATE", bit(plan.stall_copies() > 0)),
        ("WAKES", bit(plan.interface == Interface::Axis)),
        ("ASYNCHRONOUS", bit(pinout.asynchronous_reset)),
        ("ALIASES", aliases(&pinout)),
        ("CHANNELS", channels(plan.interface).into()),
        ("TWINS", bit(twins)),
        ("PORTS", connections(&pinout, &Wires::OWN, Language::Verilog)),
        ("TWIN_PORTS", connections(&pinout, &twin, Language::Verilog)),
        ("NAME", CORE.into()),
    ];
    fill(&if plan.interface.is_bus() { include_text!("bus.v") } else { include_text!("handshake.v") }, &blanks)
}

/// A wire for each port, under the port's name.
fn aliases(pinout: &Pinout) -> String {
    let joined = joined(pinout, &Wires::OWN, Language::Verilog);
    let alias = |pin: &Pin| format!("  wire [{}:0] {} = {};\n", pin.width - 1, pin.name, joined[pin.name.as_str()]);
    pinout.pins.iter().map(alias).collect()
}

/// Each bus's signals, as the channels of `bus.v`.
fn channels(interface: Interface) -> &'static str {
    match interface {
        Interface::AxiLite => {
            "  bus$channel #(36, 2, PATIENCE) writing (clk, reset, was_reset, {s_axi_wvalid, s_axi_awvalid},
    {s_axi_wready, s_axi_awready}, {28'b0, s_axi_awaddr}, {s_axi_wstrb, s_axi_wdata}, s_axi_bvalid, s_axi_bready,
    s_axi_bresp, lawful[0], writes);
  bus$channel #(8, 34, 2 * PATIENCE) reading (clk, reset, was_reset, {2{s_axi_arvalid}}, {2{s_axi_arready}}, s_axi_araddr,
    8'b0, s_axi_rvalid, s_axi_rready, {s_axi_rresp, s_axi_rdata}, lawful[1], reads);"
        }
        Interface::Apb => {
            "  bus$channel #(37, 1, PATIENCE, 1) accessing (clk, reset, was_reset, {2{psel && penable}}, {2{pready}},
    {28'b0, pwrite, paddr}, {1'b0, pstrb, pwdata}, pready, 1'b1, 1'b0, lawful[0], writes);
  assign {lawful[1], reads} = 9'h100;"
        }
        _ => {
            "  wire answered = wb_ack_o || wb_err_o;
  bus$channel #(37, 1, PATIENCE, 1) accessing (clk, reset, was_reset, {2{wb_cyc_i && wb_stb_i}}, {2{answered}},
    {28'b0, wb_we_i, wb_adr_i}, {1'b0, wb_sel_i, wb_dat_i}, answered, 1'b1, 1'b0, lawful[0], writes);
  assign {lawful[1], reads} = {1'b1, 5'b0, wb_ack_o && wb_err_o, 2'b0};"
        }
    }
}
