//! Every name that a core may have works in every outside tool.

use crate::cores::Core;
use cordic_model::{Function, Spec, Target};
use cordic_testbenches::Engine;
use cordic_testbenches::outside::prove_handshake;

/// Words of our benches, of the core's own signals, of the tools and of C++.
const NAMES: &str = "clock next flush in core ready advance harness Vcore TOP bool wreal wone delete main a__b _ INV \
                     PATHPULSE";

fn cores() -> impl Iterator<Item = Core> {
    NAMES.split_whitespace().map(|name| Core::new(Spec::new(Function::Sincos).width(4).name(name.into())))
}

#[test]
fn awkward_names_run_in_icarus() {
    cores().for_each(|core| core.passes(Engine::Icarus, 16));
}

#[test]
fn awkward_names_run_in_verilator() {
    let risky = ["advance", "harness", "Vcore", "TOP", "delete", "a__b", "_"];
    cores().filter(|core| risky.contains(&core.plan.name.as_str())).for_each(|core| core.passes(Engine::Verilator, 16));
}

#[test]
fn awkward_names_are_proven_and_synthesized() {
    for core in cores().filter(|core| ["core", "INV", "bool"].contains(&core.plan.name.as_str())) {
        assert_eq!(prove_handshake(&core.plan, &core.verilog).unwrap(), None);
        assert!(core.design().gates(Target::Generic).unwrap().contains(&format!("module {}(", core.plan.name)));
    }
}
