//! The handshake is proven for all time, and each kind of fault in it gives a counterexample.

use crate::cores::Core;
use cordic_model::{Arch, Function, Interface, Spec};
use cordic_testbenches::outside::{Counterexample, prove_handshake};

fn sincos(arch: Arch, interface: Interface) -> Core {
    Core::new(Spec::new(Function::Sincos).width(6).arch(arch).interface(interface).user_width(2))
}

fn counterexample(core: &Core) -> Option<Counterexample> {
    prove_handshake(&core.plan, &core.verilog).unwrap()
}

#[track_caller]
fn assert_breaks(core: &Core, from: &str, to: &str, breach: &str) -> Counterexample {
    let found = counterexample(&core.planted(from, to)).unwrap_or_else(|| panic!("{to:?} is not caught"));
    assert!(found.breach.contains(breach), "{to:?}: {}", found.breach);
    found
}

/// A signal's value in a counterexample's trace, some cycles before the breach.
fn value(found: &Counterexample, signal: &str, before: u32) -> u32 {
    let declared = found.vcd.lines().find(|line| line.starts_with("$var") && line.split(' ').nth(4) == Some(signal));
    let code = format!(" {}", declared.unwrap().split(' ').nth(3).unwrap());
    let time = |line: &str| line.strip_prefix('#')?.parse::<u32>().ok();
    let lines = found.vcd.lines().take_while(|line| time(line).is_none_or(|time| time <= 10 * (found.cycle - before)));
    let bits = lines.filter_map(|line| line.strip_prefix('b')?.strip_suffix(&code)).last().unwrap();
    u32::from_str_radix(bits, 2).unwrap()
}

#[test]
fn stream_and_axis_are_proven_in_both_architectures() {
    for &arch in Arch::ALL {
        // One has an accumulator, and the other has flags.
        for (interface, function) in [(Interface::Stream, Function::Nco), (Interface::Axis, Function::Log)] {
            let core = Core::new(Spec::new(function).width(5).arch(arch).interface(interface).user_width(2));
            assert_eq!(counterexample(&core), None, "{function} {arch} {interface}");
        }
    }
}

#[test]
#[ignore = "Yosys takes long over the microprogram"]
fn the_decimal_core_is_proven() {
    assert_eq!(counterexample(&Core::new(Spec::new(Function::Decimal).digits(6))), None);
}

#[test]
fn a_pipeline_of_one_stage_is_proven() {
    assert_eq!(
        counterexample(&Core::new(Spec::new(Function::Sincos).width(6).latency(1).interface(Interface::Axis))),
        None
    );
}

#[test]
fn a_pipeline_that_loses_repeats_or_keeps_a_result_is_caught() {
    let core = sincos(Arch::Pipelined, Interface::Stream);
    assert_breaks(&core, "{valid[4:0], ", "{valid[4:1], valid[0] & (user_delay[1:0] != 2'd3 | valid[1]), ", "lost");
    assert_breaks(&core, "{valid[4:0], ", "{valid[4:1], valid[0] | valid[1], ", "repeated");
    assert_breaks(&core, "valid <= 6'd0;", "valid <= valid & 6'd2;", "repeated");
    let found = assert_breaks(&core, "valid <= 6'd0;", "valid <= valid & 6'd32;", "outlives a reset");
    assert_eq!([value(&found, "rst", 1), value(&found, "out_valid", 0)], [1, 1], "{}", found.vcd);
}

#[test]
fn a_register_that_ignores_a_stall_is_caught() {
    let core = sincos(Arch::Pipelined, Interface::Stream);
    let free = |register: &str, breach| {
        let load = core.verilog.lines().find(|line| line.contains(&format!(" {register} <= "))).unwrap();
        assert_breaks(&core.planted(load, ""), "endmodule", &format!("always @(posedge clk) {load}\nendmodule"), breach)
    };
    let found = free("s2_y", "a stall changes the results");
    assert!(
        value(&found, "out_valid", 0) == 1 && (1..found.cycle).any(|before| value(&found, "in_ready", before) == 0)
    );
    let found = free("s6_cos", "stalled result changes");
    assert_eq!([value(&found, "out_valid", 1), value(&found, "out_ready", 1)], [1, 0]);
    assert_ne!(value(&found, "out_cos", 1), value(&found, "out_cos", 0));
}

#[test]
fn a_skid_buffer_that_keeps_the_wrong_word_is_caught() {
    for &arch in Arch::ALL {
        let core = sincos(arch, Interface::Axis);
        let newer = core.verilog.split("skid_last <= ").nth(1).unwrap().split(';').next().unwrap();
        let found =
            assert_breaks(&core, &format!("skid_last <= {newer}"), "skid_last <= s_axis_tlast", "result changes");
        assert_eq!([value(&found, "aresetn", found.cycle), value(&found, "aresetn", 0)], [0, 1]);
        assert_ne!(value(&found, "m_axis_tlast", 1), value(&found, "m_axis_tlast", 0));
    }
}

#[test]
fn an_iterative_core_that_drops_or_keeps_a_result_is_caught() {
    let core = sincos(Arch::Iterative, Interface::Stream);
    assert_breaks(&core, "done <= 1'b0;", "done <= done;", "outlives a reset");
    assert_breaks(&core, " done <= last", " done <= held_user != 2'd1 & last", "lost");
    assert_breaks(&core, "assign in_ready = ", "assign in_ready = in_phase == 6'd17 | ", "no room");
}

/// The core with a port's `assign` sent to a wire of its own, and the port driven by `value`, which may read `was`.
fn rewired(core: &Core, port: &str, value: &str) -> Core {
    core.planted(&format!("assign {port} = "), &format!("wire [63:0] was;\nassign {port} = {value};\nassign was = "))
}

#[test]
fn tlast_or_a_user_bit_that_does_not_arrive_beside_its_sample_is_caught() {
    for &arch in Arch::ALL {
        let (axis, stream) = (sincos(arch, Interface::Axis), sincos(arch, Interface::Stream));
        for core in [rewired(&axis, "m_axis_tlast", "1'b0"), rewired(&stream, "out_user", "{was[0], was[1]}")] {
            let found = counterexample(&core).unwrap();
            assert!(found.breach.contains("beside another sample"), "{arch}: {}", found.breach);
        }
    }
}

#[test]
fn a_stall_that_is_ignored_deep_in_the_arithmetic_gives_a_short_counterexample() {
    let core = Core::new(Spec::new(Function::Rotate));
    let load = core.verilog.lines().find(|line| line.contains(" s9_y <= ")).unwrap();
    let core = core.planted(load, "").planted("endmodule", &format!("always @(posedge clk) {load}\nendmodule"));
    let found = counterexample(&core).unwrap();
    assert!(found.breach.contains("a stall changes") && found.cycle < 3 * core.plan.latency(), "{}", found.breach);
}

#[test]
fn a_plain_core_has_nothing_to_prove() {
    let core = sincos(Arch::Pipelined, Interface::Plain);
    assert!(prove_handshake(&core.plan, &core.verilog).unwrap_err().help().contains("--interface stream"));
}
