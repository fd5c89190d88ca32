//! The true values against outside figures and each other, and the judge against results that are wrong.

mod edges;
mod floats;
mod judge;
mod stimulus;
mod values;

use crate::Problem;
use cordic_ports::internal::fixed_point_functions;
use cordic_ports::{Base, Function, Port, Unit};
use proptest::prelude::*;

fn port(name: &str, width: u32, unity: u128) -> Port {
    Port::new(name, true, width, unity, if name == "phase" { Unit::Turn } else { Unit::One })
}

/// A function with a bound of 0.75 LSB, on the ports that `make` gives for its names.
fn problem_with(function: Function, mut make: impl FnMut(&str) -> Port) -> Problem {
    use Function::*;
    let (inputs, outputs) = match function {
        Rotate | Mixer => ("x y phase", "x y"),
        Vector => ("x y", "magnitude phase"),
        Sincos | Nco => ("phase", "cos sin"),
        HyperbolicRotate => ("x y z", "x y"),
        HyperbolicVector => ("x y", "magnitude z"),
        Atan2 => ("x y", "phase"),
        Magnitude => ("x y", "magnitude"),
        Tan => ("phase", "result"),
        Atan | Asin | Acos => ("x", "phase"),
        Sinhcosh => ("x", "cosh sinh"),
        Multiply | Divide => ("x y", "result"),
        Universal => ("mode x y z", "x y z"),
        _ => ("x", "result"),
    };
    let mut ports = |names: &str| -> Vec<Port> {
        names
            .split(' ')
            .map(|name| if name == "mode" { Port::new(name, false, 3, 1, Unit::One) } else { make(name) })
            .collect()
    };
    Problem { bounds: vec![0.75; outputs.split(' ').count()], ..Problem::new(function, ports(inputs), ports(outputs)) }
}

/// Sixteen bits: 65536 to the turn, and 4096 to the unit.
fn problem(function: Function) -> Problem {
    problem_with(function, |name| port(name, 16, if name == "phase" { 65536 } else { 4096 }))
}

fn any_problem(widths: std::ops::Range<u32>) -> impl Strategy<Value = Problem> {
    let functions: Vec<Function> = fixed_point_functions().collect();
    let format = (widths, -3..6i32, 0..4usize, prop::bool::weighted(0.8), any::<bool>());
    let choices = (prop::sample::select(Base::ALL), prop::option::weighted(0.2, 1..300u64), any::<bool>());
    (prop::sample::select(functions), prop::collection::vec(format, 6), choices).prop_map(
        |(function, mut formats, choices)| {
            let mut problem = problem_with(function, |name| {
                let (width, whole, style, signed, radians) = formats.pop().unwrap();
                let power = 1u128 << width.saturating_add_signed(-whole);
                let port = port(name, width, [power, power, 360, power * 5 / 7 + 1][style]);
                let radians = radians && name == "phase" && !matches!(function, Function::Nco | Function::Mixer);
                Port::new(name, signed, width, port.unity, if radians { Unit::Radian } else { port.unit })
            });
            problem.base = Some(choices.0).filter(|_| matches!(function, Function::Exp | Function::Log));
            problem.min_magnitude = choices.1.filter(|_| matches!(function, Function::Vector | Function::Atan2));
            problem.gain = choices.2.then(|| "1.1644353455".into());
            problem
        },
    )
}

fn cases(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
