use crate::mangle::{mangled, seeded};
use crate::values::{Style, Values};
use cordic_model::internal::Batch;
use cordic_model::{Arch, Function, Manifest, Model, Spec};
use proptest::sample::{Index, select};
use std::sync::LazyLock;

static MANIFESTS: LazyLock<[String; 3]> = LazyLock::new(|| {
    [Spec::new(Function::Vector), Spec::new(Function::Nco), Spec::new(Function::Log).arch(Arch::Iterative)]
        .map(|spec| spec.width(4))
        .map(|spec| Manifest::new(&spec, spec.plan().unwrap()).to_json())
});

/// A manifest that is accepted must be one that the commands can use. They may still refuse it, but not panic.
fn try_out(text: &str) {
    let manifest = match Manifest::from_json(text) {
        Ok(manifest) => manifest,
        Err(error) => return assert!(!error.help().is_empty()),
    };
    let plan = manifest.plan();
    let inputs: Vec<i128> = plan.inputs.iter().map(|port| port.max()).collect();
    let outcome = Model::new(plan).run(&inputs).unwrap();
    let columns = Style { values: Values::Real, angles: None }.columns(plan).unwrap();
    assert!(columns.outputs.iter().zip(outcome.values).all(|(column, value)| !column.text(value).is_empty()));
    Model::new(plan).explain(&inputs).unwrap();
    Batch::new(plan).run(&vec![vec![0i128]; inputs.len()], &mut Vec::new()).unwrap();
    assert!(cordic_hdl::verilog_of(&manifest).map_or(true, |verilog| verilog.contains("endmodule")));
}

proptest::proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_mangled_manifest_is_usable_or_refused_with_help(bytes in mangled(&MANIFESTS.each_ref().map(String::as_str))) {
        try_out(&String::from_utf8_lossy(&bytes));
    }

    #[test]
    fn a_manifest_with_one_number_changed_is_usable_or_refused_with_help(
        which in 0..3usize,
        place: Index,
        number in select(&["0", "1", "2", "7", "31", "64", "127", "250", "-1", "-300", "2147483647", "4294967295"]),
    ) {
        let text = &MANIFESTS[which];
        let starts: Vec<usize> = text.match_indices(char::is_numeric).map(|(at, _)| at).filter(|&at| text[..at].ends_with(' ')).collect();
        let (before, after) = text.split_at(*place.get(&starts));
        try_out(&[before, number, after.trim_start_matches(char::is_numeric)].concat());
    }
}
