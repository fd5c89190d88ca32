//! Faults that no stream of samples shows are caught by the directed tests. `scripts/mutants.py` tries hundreds more.

use crate::cores::Core;
use cordic_hdl::netlist_of;
use cordic_model::{Arch, Function, Interface, Reset, Spec};
use cordic_testbenches::sweep::{Settings, Subject};
use cordic_testbenches::{Engine, Symptom};

/// The core passes, and with any one of these edits it does not.
#[track_caller]
fn catches(core: &Core, engine: Engine, edits: &[(&str, &str)]) {
    let passes = |core: &Core| core.sweep(Settings { engine, ..Settings::random(4) }).passed();
    assert!(passes(core));
    for (from, to) in edits {
        assert!(core.verilog.contains(from), "no {from:?} in:\n{}", core.verilog);
        assert!(
            !passes(&Core { verilog: core.verilog.replace(from, to), ..core.clone() }),
            "{from:?} to {to:?} is not caught"
        );
    }
}

fn on_bus(interface: Interface) -> Core {
    Core::new(Spec::new(Function::Log).width(10).interface(interface))
}

#[test]
fn the_interrupt_the_status_the_strobes_and_the_errors_of_axi_lite_are_tried() {
    let edits = [
        ("assign irq = ", "assign irq = 1'b0 & "),
        ("assign irq = ", "assign irq = unread | "),
        ("s_axi_wstrb[1]", "1'b1"),
        ("wire [3:0] status = ", "wire [3:0] status = 4'hc & "),
        ("assign s_axi_bresp = ", "assign s_axi_bresp = 2'd0 & "),
        ("assign s_axi_rresp = ", "assign s_axi_rresp = 2'd0 & "),
        ("s_axi_awaddr[7:2]", "{1'b0, s_axi_awaddr[6:2]}"),
        ("s_axi_araddr[7:2]", "{s_axi_araddr[7:6], 1'b0, s_axi_araddr[4:2]}"),
        (" & ~write_response_pending", ""),
        (" & ~read_response_pending", ""),
    ];
    catches(&on_bus(Interface::AxiLite), Engine::Icarus, &edits);
}

#[test]
fn the_selects_and_the_errors_of_apb_and_wishbone_are_tried() {
    let apb = [("assign pslverr = ", "assign pslverr = 1'b0 & "), ("pstrb[0]", "1'b1"), ("psel & penable", "penable")];
    catches(&on_bus(Interface::Apb), Engine::Icarus, &apb);
    let wishbone = [
        ("wb_sel_i[1]", "1'b1"),
        ("wb_cyc_i & wb_stb_i", "wb_stb_i"),
        ("wb_cyc_i & wb_stb_i", "wb_cyc_i"),
        ("wb_ack_o = asked & ", "wb_ack_o = "),
    ];
    catches(&on_bus(Interface::Wishbone), Engine::Icarus, &wishbone);
}

#[test]
fn the_register_map_catches_our_own_netlist() {
    // This hardware reads its input back with a sign, which the plan does not give it.
    let plan = Spec::new(Function::Sqrt).width(8).interface(Interface::Apb).plan().unwrap();
    let mut signed_input = plan.clone();
    signed_input.inputs[0].signed = true;
    let tally = Subject { plan: &plan, netlist: &netlist_of(&signed_input).unwrap(), verilog: "" }
        .sweep(Settings::random(1), 1)
        .unwrap();
    assert!(
        matches!(&tally.fault, Some(Symptom::Directed(wrong)) if wrong.contains("the read at offset 8 gives")),
        "{tally:?}"
    );
}

#[test]
fn a_reset_of_the_other_kind_is_caught_even_in_one_register() {
    let nco = Spec::new(Function::Nco).width(6).arch(Arch::Iterative);
    for engine in [Engine::Icarus, Engine::Verilator] {
        // The accumulator comes first, and shows at no port while the reset lasts.
        let core = Core::new(nco.clone().reset(Reset::Async));
        catches(&core, engine, &[]);
        assert!(!core.planted(" or posedge rst", "").sweep(Settings { engine, ..Settings::random(4) }).passed());
    }
    let core = Core::new(Spec::new(Function::Sincos).width(6));
    catches(
        &core,
        Engine::Icarus,
        &[("@(posedge clk) begin\n    if (rst)", "@(posedge clk or posedge rst) begin\n    if (rst)")],
    );
}

#[test]
fn the_lowest_bit_of_each_accumulator_counts() {
    let nco = Spec::new(Function::Nco).width(6);
    let edit = |word: &str, bit: &str| (format!("{word} + {bit}"), format!("{word} + ({bit} & ~32'd1)"));
    for (spec, words) in [
        (nco.clone().channels(5).sync().phase_offset(), &["accumulator_0", "accumulator_2", "accumulator_4"][..]),
        (nco.clone().channels(3).interface(Interface::Apb), &["accumulator_1"]),
        (nco.clone().phase_width(20), &["accumulator"]),
        (Spec::new(Function::Mixer).width(5).arch(Arch::Serial), &["accumulator"]),
    ] {
        let step = if spec.options.interface.is_some() { "step_written" } else { "in_step" };
        let edits: Vec<_> = words.iter().map(|word| edit(word, step)).collect();
        catches(
            &Core::new(spec),
            Engine::Icarus,
            &edits.iter().map(|(from, to)| (&from[..], &to[..])).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn back_pressure_and_resets_are_tried_though_the_sweep_has_none() {
    let core = Core::new(Spec::new(Function::Sincos).width(6));
    catches(&core, Engine::Icarus, &[("out_ready | ", "1'b1 | ")]);
    let core = Core::new(Spec::new(Function::Sincos).width(6).interface(Interface::Axis));
    catches(&core, Engine::Icarus, &[("resetting <= 1'b1", "resetting <= 1'b0")]);
    let core = Core::new(Spec::new(Function::Nco).width(5).channels(3));
    catches(&core, Engine::Verilator, &[("accumulator_2 <= 32'd0", "accumulator_2 <= accumulator_2")]);
}
