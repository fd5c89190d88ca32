//! A request that is legal but surprising gets a warning, and its advice works.

use cordic_model::{Function, Manifest, Model, Spec};
use cordic_ports::internal::fixed_point_functions;

fn formatted(spec: Spec, formats: &str) -> Spec {
    let pairs = formats.split(' ').map(|pair| pair.split_once('=').unwrap());
    pairs.fold(spec, |spec, (port, format)| spec.format(port, format.parse().unwrap()))
}

fn warnings(spec: &Spec) -> String {
    Manifest::new(spec, spec.plan().unwrap()).warnings().join("\n")
}

fn result(spec: &Spec, inputs: &[i128]) -> i128 {
    Model::new(&spec.plan().unwrap()).run(inputs).unwrap().values[0]
}

#[test]
fn default_cores_have_no_warning() {
    fixed_point_functions().for_each(|function| assert_eq!(warnings(&Spec::new(function).width(8)), "", "{function}"));
}

#[test]
fn a_scale_that_a_format_overrides_is_named() {
    let radians = Spec::new(Function::Sincos).width(8).per_radian(8192);
    let text = warnings(&formatted(radians.clone(), "phase=u16f13"));
    assert!(text.starts_with("--per-radian 8192 has no effect") && text.ends_with("--format phase=u16"), "{text}");
    let kept = formatted(radians, "phase=u16");
    assert_eq!(warnings(&kept), "");
    // 128·cos 5 is 36.31.
    assert!([36, 37].contains(&result(&kept, &[5 * 8192])));
    assert!(warnings(&formatted(Spec::new(Function::Atan).width(8).unity(100), "x=s8f4")).starts_with("--unity 100"));
    assert_eq!(warnings(&formatted(Spec::new(Function::Tanh).width(8).unity(100), "x=s8f4")), "");
}

#[test]
fn an_unsigned_angle_runs_from_0_to_a_turn() {
    let degrees = formatted(Spec::new(Function::Atan2).width(8).per_turn(360), "phase=u9");
    let angles = [[100, 0], [0, 100], [-100, 0], [0, -100], [100, -100]].map(|vector| result(&degrees, &vector));
    assert_eq!(angles, [0, 90, 180, 270, 315]);
    // 1000·(2π − π/4) is 5497.79.
    let radians = formatted(Spec::new(Function::Atan2).width(8).per_radian(1000), "phase=u13");
    assert!([5497, 5498].contains(&result(&radians, &[100, -100])));
    assert_eq!(formatted(degrees, "phase=u8").plan().unwrap_err().help(), "use --format out_phase=u9");
}

#[test]
fn an_output_that_mostly_saturates_is_given_a_format_that_holds_it() {
    for (function, formats, advice) in [
        (Function::Vector, "x=s12f0 y=s12f0", &["out_magnitude=u16f4"][..]),
        (Function::Rotate, "in_x=s8f0 in_y=s8f0", &["out_x=s17f8", "out_y=s17f8"]),
    ] {
        let spec = formatted(Spec::new(function).phase_width(6), formats);
        let text = warnings(&spec);
        assert!(advice.iter().all(|advice| text.contains(&format!("--format {advice} holds every result"))), "{text}");
        assert!(!formatted(spec, &advice.join(" ")).plan().unwrap().saturated);
    }
}
