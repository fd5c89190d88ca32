//! `docs/functions.md` tells the truth about every default core.

use cordic_model::{Arch, Function, Port, Spec};
use cordic_ports::internal::fixed_point_functions;

fn row(function: Function) -> String {
    let [pipelined, iterative] =
        [Arch::Pipelined, Arch::Iterative].map(|arch| Spec::new(function).arch(arch).plan().unwrap());
    let list =
        |ports: &[Port]| ports.iter().map(|port| format!("{} `{port}`", port.name)).collect::<Vec<_>>().join(", ");
    let flags = [pipelined.invalid.then_some("invalid"), pipelined.saturated.then_some("saturated")];
    let cells = [
        format!("[`{function}`](#{function})"),
        list(&pipelined.inputs),
        list(&pipelined.outputs),
        flags.into_iter().flatten().collect::<Vec<_>>().join(", "),
        format!("{} / {}", pipelined.latency(), iterative.latency()),
        format!("{:.4} / {:.4}", pipelined.max_error(), iterative.max_error()),
    ];
    format!("| {} |", cells.join(" | "))
}

#[test]
fn each_function_has_its_row_and_its_section() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/functions.md")).unwrap();
    let wanted = fixed_point_functions().flat_map(|function| [row(function), format!("### {function}")]);
    let missing: Vec<String> = wanted.filter(|line| page.lines().all(|present| present != line)).collect();
    assert!(missing.is_empty(), "docs/functions.md lacks:\n{}", missing.join("\n"));
}
