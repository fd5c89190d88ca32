//! The make-up of the cores' netlists and Verilog. What they compute is tested with the simulator.

use cordic_hdl::netlist::{Netlist, Op};
use cordic_hdl::{netlist_of, verilog_of};
use cordic_model::{Arch, Function, Gain, Interface, Manifest, Model, Spec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn netlist(spec: &Spec) -> Netlist {
    netlist_of(&spec.plan().unwrap()).unwrap()
}

fn manifest(spec: &Spec) -> Manifest {
    Manifest::new(spec, spec.plan().unwrap())
}

/// The outputs that an input reaches with no register between.
fn feedthrough(netlist: &Netlist) -> Vec<&str> {
    let mut reached: Vec<bool> = vec![];
    for node in netlist.nodes() {
        reached.push(node.op == Op::Input || node.op.operands().iter().any(|id| reached[id.index()]));
    }
    netlist.outputs().iter().filter(|(_, id)| reached[id.index()]).map(|(name, _)| name.as_str()).collect()
}

#[test]
fn no_input_of_an_axis_core_reaches_an_output() {
    for function in [Function::Divide, Function::Mixer] {
        for &arch in Arch::ALL {
            let spec = Spec::new(function).width(6).arch(arch).user_width(3);
            assert_eq!(feedthrough(&netlist(&spec.clone().interface(Interface::Axis))), [""; 0]);
            assert_eq!(feedthrough(&netlist(&spec)), ["in_ready"]);
        }
    }
}

#[test]
fn an_iterative_rotator_has_three_adders_and_a_counter_at_any_width() {
    for width in [8, 24] {
        let netlist = netlist(&Spec::new(Function::Rotate).width(width).arch(Arch::Iterative));
        assert_eq!(netlist.nodes().iter().filter(|node| matches!(node.op, Op::Add(..) | Op::Sub(..))).count(), 4);
    }
}

#[test]
fn the_header_states_what_holds_and_how_to_make_it_again() {
    let manifest = manifest(&Spec::new(Function::Vector).width(8).min_magnitude(32).gain(Gain::Raw));
    let (verilog, plan) = (verilog_of(&manifest).unwrap(), manifest.plan());
    let facts = [
        "// s8f7: real part of the vector".into(),
        format!("Latency: {} cycles", plan.latency()),
        format!("Error bound: {} LSB", plan.max_error()),
        "vectors at least 32 long".into(),
        "a gain of 1.64".into(),
        "cordic generate vector --width 8 --min-magnitude 32 --gain raw".into(),
    ];
    for fact in facts {
        assert!(verilog.contains(&fact), "no {fact:?} in:\n{}", &verilog[..900]);
    }
}

#[test]
fn a_module_may_have_the_name_of_a_word_inside_it() {
    assert!(netlist(&Spec::new(Function::Sqrt).width(4).name("advance".into())).find("advance").is_none());
}

#[test]
fn a_manifest_with_any_number_changed_is_refused_or_builds_without_a_panic() {
    let specs =
        [(Function::Sincos, Arch::Pipelined), (Function::Vector, Arch::Iterative), (Function::Divide, Arch::Iterative)];
    let texts = specs.map(|(function, arch)| manifest(&Spec::new(function).width(5).arch(arch)).to_json());
    let numbers = prop_oneof![-3i64..12, 240i64..260, Just(1000), Just(-1000), Just(i64::from(u32::MAX))];
    let config =
        ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() };
    let opened = std::cell::Cell::new(0);
    proptest!(config, |(which in 0..3usize, place: prop::sample::Index, number in numbers)| {
        let text = &texts[which];
        let starts: Vec<usize> = text.match_indices(' ').map(|(at, _)| at + 1).filter(|&at| text.as_bytes()[at].is_ascii_digit()).collect();
        let (before, rest) = text.split_at(*place.get(&starts));
        let changed = format!("{before}{number}{}", rest.trim_start_matches(|c: char| c.is_ascii_digit()));
        if let Ok(manifest) = Manifest::from_json(&changed) {
            let inputs = vec![1; manifest.plan().inputs.len()];
            prop_assert!(Model::new(manifest.plan()).explain(&inputs).is_ok());
            opened.set(opened.get() + u32::from(verilog_of(&manifest).is_ok()));
        }
    });
    assert!(opened.get() > 50, "only {} changed manifests reached the hardware", opened.get());
}
