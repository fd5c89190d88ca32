//! Cores for a clock or an interval: their hardware is right, and synthesis bears out what the planner says of them.

use crate::cores::Core;
use cordic_model::internal::PlanInternals;
use cordic_model::{Arch, Function, Interface, Manifest, Method, Optimize, Spec, Target};
use cordic_ports::internal::fixed_point_functions;
use cordic_testbenches::Engine;
use cordic_testbenches::outside::prove_handshake;
use cordic_testbenches::sweep::Settings;

fn at(spec: Spec, target: Target, mhz: u32) -> Spec {
    spec.target(target).clock(mhz.to_string().parse().unwrap())
}

/// The same at the highest clock rate that the planner accepts, where it cuts the most.
fn at_its_limit(spec: Spec, target: Target) -> Spec {
    let error = at(spec.clone(), target, 5000).plan().unwrap_err();
    spec.target(target).clock(error.help()["use --clock ".len()..].split(',').next().unwrap().parse().unwrap())
}

#[test]
fn every_function_is_right_with_its_steps_cut_to_the_smallest() {
    for (at, function) in fixed_point_functions().enumerate() {
        let target = [Target::Ice40, Target::Ecp5, Target::Xilinx][at % 3];
        let spec = Spec::new(function).width(10).interface(Interface::Plain);
        let spec = if at % 2 == 0 { spec.arch(Arch::Folded).interval(6) } else { spec };
        Core::new(at_its_limit(spec, target)).passes(Engine::Rust, 2000);
    }
}

#[test]
fn a_table_whose_index_only_repeats_a_sign_is_right() {
    let spec = Spec::new(Function::Rotate).width(5).arch(Arch::Iterative).optimize(Optimize::Latency).real_input();
    let spec = spec.method(Method::Table).block_ram(2).per_turn(360).format("phase", "u6".parse().unwrap());
    Core::new(spec.target(Target::Ice40)).passes(Engine::Rust, 2000);
}

#[test]
fn sliced_accumulators_keep_each_channel_apart() {
    let nco = || Spec::new(Function::Nco).width(6);
    let in_logic = [
        nco().sync().phase_offset(),
        nco().parallel(3),
        Spec::new(Function::Mixer).width(5).channels(5).phase_offset().parallel(2).interface(Interface::Plain),
    ];
    let in_ram = [nco().channels(3).sync(), nco().channels(7).arch(Arch::Folded).interval(2)];
    let in_ram = in_ram.map(|spec| at(spec.block_ram(2), Target::Ice40, 130));
    for spec in in_logic.map(|spec| at_its_limit(spec, Target::Ice40)).into_iter().chain(in_ram) {
        let core = Core::new(spec.clone());
        let has_ram = core.plan.tuning().is_some_and(|tuning| tuning.ram);
        assert!(core.plan.angle_slices() > 0 && has_ram == spec.options.block_ram.is_some(), "{}", spec.command());
        core.passes(Engine::Icarus, 400);
    }
}

#[test]
fn the_handshakes_of_folded_cores_and_of_late_stalls_are_proven() {
    let core = || Spec::new(Function::Multiply).width(6).user_width(2);
    let folded = || core().arch(Arch::Folded).interval(3);
    for interface in [Interface::Stream, Interface::Axis] {
        let [late, both] =
            [core(), folded().width(12)].map(|spec| Core::new(at_its_limit(spec.interface(interface), Target::Ecp5)));
        assert!(late.plan.stall_copies() > 0 && both.plan.stall_copies() > 0);
        for core in [late, both, Core::new(folded().interface(interface).target(Target::Ecp5))] {
            assert_eq!(prove_handshake(&core.plan, &core.verilog).unwrap().map(|run| run.breach), None);
        }
    }
}

#[test]
fn a_folded_core_that_takes_inputs_too_soon_is_disproven() {
    let core = Core::new(Spec::new(Function::Multiply).width(6).arch(Arch::Folded).interval(3));
    let hasty = core.verilog.replace("rested != 1'b1", "1'b0").replace("~rested", "1'b0");
    assert_ne!(hasty, core.verilog);
    assert!(prove_handshake(&core.plan, &hasty).unwrap().is_some());
}

#[test]
fn a_folded_core_with_a_wrong_choice_or_a_wrong_carry_is_caught() {
    let core = Core::new(Spec::new(Function::Rotate).width(10).arch(Arch::Folded).interface(Interface::Plain));
    for (from, to) in [("_base = valid[", "_base = ~valid["), ("_subtract = ", "_subtract = valid[1] ^ ")] {
        let settings = Settings { engine: Engine::Icarus, ..Settings::random(40) };
        assert!(!core.planted(from, to).sweep(settings).passed(), "{to}");
    }
}

/// The form of adder that suits a folded core makes an iterative one a tenth larger.
#[test]
fn shared_adders_have_the_form_that_suits_a_xilinx_core() {
    let core = || Spec::new(Function::Rotate).interface(Interface::Plain).target(Target::Xilinx);
    for (spec, most) in [(core().arch(Arch::Iterative), 425), (core().interval(4), 690)] {
        let luts = Core::new(spec.clone()).design().area(Target::Xilinx).unwrap().cells;
        assert!(luts <= most, "{}: {luts}", spec.command());
    }
}

#[test]
fn clocks_are_met_and_estimates_are_near() {
    for spec in [
        at(Spec::new(Function::Magnitude).width(11).interface(Interface::Plain), Target::Ice40, 185),
        at(Spec::new(Function::Sigmoid).width(13), Target::Ice40, 60),
        // The borrow of a difference steers two adders of the same cycle.
        at(Spec::new(Function::HyperbolicVector).width(8), Target::Ice40, 85),
        // Yosys would move a table of each of these to the end of an adder's path.
        at(Spec::new(Function::Nco).width(8), Target::Ice40, 130),
        at(Spec::new(Function::Vector).width(10).interface(Interface::Axis), Target::Ecp5, 196),
        at(Spec::new(Function::Vector).width(9).interval(40).interface(Interface::Axis), Target::Ecp5, 130),
    ] {
        let (core, target) = (Core::new(spec.clone()), spec.options.target.unwrap());
        let estimate = Manifest::new(&spec, core.plan.clone()).estimate().unwrap();
        let (cells, mhz) =
            (core.design().area(target).unwrap().cells, core.design().timing(target, 3).unwrap().unwrap().mhz);
        let told = format!("{}: {cells} cells at {mhz} MHz, for {estimate:?}", spec.command());
        assert!(mhz * 1e6 >= spec.options.clock.unwrap().hertz() as f64, "{told}");
        assert!((f64::from(estimate.cells) / f64::from(cells) - 1.0).abs() < 0.15, "{told}");
        assert!((f64::from(estimate.mhz) / mhz - 1.0).abs() < 0.25, "{told}");
    }
}
