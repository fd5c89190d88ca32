//! The Verilog of real cores, in the tools that users will give it to.

use crate::cores::Core;
use cordic_model::{Arch, Function, Interface, Spec, Target};
use cordic_ports::internal::fixed_point_functions;
use cordic_testbenches::sweep::Settings;
use cordic_testbenches::{Engine, Symptom};
use std::path::{Path, PathBuf};
use std::process::Command;

fn main_cores() -> impl Iterator<Item = Core> {
    use Function::{HyperbolicRotate, HyperbolicVector, Rotate, Sincos, Vector};
    let functions = [Rotate, Vector, Sincos, HyperbolicRotate, HyperbolicVector].into_iter();
    functions.flat_map(|function| {
        [Arch::Pipelined, Arch::Iterative].map(move |arch| Core::new(Spec::new(function).arch(arch)))
    })
}

/// Every function in each architecture, with the interfaces and the coding styles in turn.
fn every_function() -> Vec<Core> {
    let binary =
        fixed_point_functions().flat_map(|function| Arch::ALL.iter().map(move |&arch| Spec::new(function).arch(arch)));
    let vary = |(index, spec): (usize, Spec)| {
        let spec = spec.interface(Interface::ALL[index % 3]).target(Target::ALL[index / 2 % 4]);
        let name = format!("{}_{index}", spec.function).replace('-', "_");
        Core::new(spec.name(name))
    };
    binary.enumerate().map(vary).chain([Core::new(Spec::new(Function::Decimal))]).collect()
}

/// All that Verilator's lint, Icarus's and slang say against these cores.
fn complaints(cores: &[Core]) -> [String; 3] {
    let folder = tempfile::tempdir().unwrap();
    let save = |core: &Core| {
        let file = format!("{}.v", core.plan.name);
        std::fs::write(folder.path().join(&file), &core.verilog).unwrap();
        file
    };
    let files: Vec<String> = cores.iter().map(save).collect();
    let said = |program: &Path, options: &[&str], files: &[String]| {
        let output = Command::new(program).args(options).args(files).current_dir(folder.path()).output();
        let output = output.unwrap_or_else(|error| panic!("{program:?}: {error}; scripts/test installs it"));
        // Verilator 5.022 and later print statistics to standard output.
        let failure = if output.status.success() { "" } else { "failed" };
        format!("{}{failure}", String::from_utf8_lossy(&output.stderr))
    };
    let python = PathBuf::from_iter([env!("CARGO_MANIFEST_DIR"), "../target/venv/bin/python"]);
    let slang = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/slang.py");
    [
        files.chunks(1).map(|file| said(Path::new("verilator"), &["--lint-only", "-Wall"], file)).collect(),
        said(Path::new("iverilog"), &["-g2005", "-Wall", "-t", "null"], &files),
        said(&python, &[slang, "-Wextra", "-Wpedantic", "-Wconversion", "-Wunused"], &files),
    ]
}

#[test]
fn the_ten_main_cores_pass_in_verilator_and_icarus() {
    for core in main_cores() {
        core.passes(Engine::Verilator, 2000);
        core.passes(Engine::Icarus, 100);
    }
}

#[test]
fn the_ten_main_cores_lint_clean() {
    let (pipelined, iterative): (Vec<_>, _) = main_cores().partition(|core| core.plan.arch == Arch::Pipelined);
    assert_eq!([complaints(&pipelined), complaints(&iterative)].concat().concat(), "");
}

#[test]
fn the_ten_main_cores_synthesize_with_no_latch() {
    for core in main_cores() {
        let gates = core.design().gates(Target::Generic).unwrap();
        let blocks: Vec<&str> = gates.lines().map(str::trim).filter(|line| line.starts_with("always")).collect();
        assert!(blocks.len() > 32 && blocks.iter().all(|&line| line == "always @(posedge clk)"), "{}", core.plan.name);
    }
}

#[test]
fn every_function_lints_clean_and_passes_in_icarus() {
    let cores = every_function();
    let complaints = complaints(&cores).concat();
    assert!(complaints.is_empty(), "{complaints}");
    for core in cores {
        // A sample of a serial core takes hundreds of cycles, and one of the decimal core thousands.
        core.passes(Engine::Icarus, u64::from(2000 / core.plan.interval()).clamp(6, 40));
    }
}

#[test]
#[ignore = "minutes long: scripts/sweep runs it"]
fn long_every_function_passes_in_icarus() {
    every_function().iter().for_each(|core| core.passes(Engine::Icarus, 100));
}

#[test]
fn each_linter_objects_to_a_bit_that_is_not_there() {
    let core =
        Core::new(Spec::new(Function::Sincos).width(6)).planted("{valid[4:0], in_valid}", "{valid[4:0], in_phase[9]}");
    for complaint in complaints(&[core]) {
        assert!(complaint.contains("cordic_sincos.v:"), "{complaint}");
    }
}

/// The first difference from the Rust simulator, as it is reported.
fn difference(core: &Core, engine: Engine) -> String {
    match core.sweep(Settings { engine, stall: 0.3, ..Settings::random(200) }).fault {
        Some(symptom @ Symptom::Engines { .. }) => symptom.to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn icarus_catches_a_valid_result_that_may_be_unknown() {
    let core = Core::new(Spec::new(Function::Sincos).width(6).user_width(4));
    let found = difference(&core.planted(", in_user}", ", in_user ^ (out_user ^ out_user)}"), Engine::Icarus);
    assert!(found.contains("out_user is 4'hx"), "{found}");
}

#[test]
fn icarus_catches_a_valid_bit_that_reset_misses() {
    let core = Core::new(Spec::new(Function::Sincos).width(6)).planted("valid <= 6'd0;", "valid <= valid & 6'd2;");
    let found = difference(&core, Engine::Icarus);
    assert!(found.contains("is 1'hx"), "{found}");
}

#[test]
fn verilator_catches_a_difference_in_data_that_is_not_valid() {
    let core = Core::new(Spec::new(Function::Sincos).width(6).user_width(4));
    let found = difference(&core.planted(", in_user}", ", in_user ^ {4{!in_valid}}}"), Engine::Verilator);
    assert!(found.contains("out_user is 4'h"), "{found}");
}

#[test]
fn the_gates_of_each_target_match_the_model_and_show_a_fault_that_only_synthesis_sees() {
    let settings = Settings { engine: Engine::Verilator, gates: true, stall: 0.2, ..Settings::random(1000) };
    let sweep =
        |core: &Core, target| Core { verilog: core.design().gates(target).unwrap(), ..core.clone() }.sweep(settings);
    let spec = Spec::new(Function::Vector).width(5).interface(Interface::Axis);
    for (&target, arch) in Target::ALL.iter().zip(&[Arch::Pipelined, Arch::Serial, Arch::Pipelined, Arch::Iterative]) {
        let tally = sweep(&Core::new(spec.clone().arch(*arch).target(target)), target);
        assert!(tally.passed() && tally.samples == 1000, "{target}: {:?} {tally:?}", tally.fault);
    }
    let faulty = Core::new(spec).planted(", s_axis_tlast}", ",\n`ifdef SYNTHESIS\n~\n`endif\ns_axis_tlast}");
    faulty.passes(Engine::Icarus, 50);
    assert!(!sweep(&faulty, Target::Generic).passed());
}
