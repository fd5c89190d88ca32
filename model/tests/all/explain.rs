//! The rows of `explain` show the algorithm at work.

use cordic_model::{Arch, Function, Model, Row, Spec};

fn iterations(spec: Spec, inputs: &[i128]) -> Vec<Row> {
    let mut rows = Model::new(&spec.plan().unwrap()).explain(inputs).unwrap();
    rows.retain(|row| row.shift.is_some());
    rows
}

fn near(value: Option<f64>, expected: f64) -> bool {
    value.is_some_and(|value| (value - expected).abs() < 1e-3)
}

#[test]
fn a_rotation_drives_z_to_zero() {
    for &arch in Arch::ALL {
        // (0.5, 0) by 30 degrees: the first step turns it by 26.565 to (0.5, 0.25), or in a serial core by 45.
        let (shift, y, left, back) = if arch == Arch::Serial { (0, 0.5, -15.0, 1) } else { (1, 0.25, 3.435, 2) };
        let rows = iterations(Spec::new(Function::Rotate).arch(arch), &[16384, 0, 5461]);
        let (first, last) = (&rows[0], &rows[rows.len() - 1]);
        assert_eq!((first.shift, first.direction, rows[back].direction), (Some(shift), Some(1), Some(-1)));
        assert!(near(first.x, 0.5) && near(first.y, y) && near(first.z, left / 360.0), "{first:?}");
        assert!(near(last.z, 0.0) && near(last.y.zip(last.x).map(|(y, x)| y / x), 0.57735), "{last:?}");
    }
}

#[test]
fn the_last_row_shows_the_result() {
    let last = |function, inputs: &[i128]| {
        Model::new(&Spec::new(function).plan().unwrap()).explain(inputs).unwrap().pop().unwrap()
    };
    assert!(near(last(Function::Log, &[3 << 8]).z, 1.0986));
    assert!(near(last(Function::Exp, &[1 << 13]).x, std::f64::consts::E));
    assert!(near(last(Function::Divide, &[3000, -4000]).z, -0.75));
    assert!(near(last(Function::Sqrt, &[1 << 13]).z, 0.5));
    assert!(near(last(Function::Acos, &[1 << 13]).z, 1.0 / 6.0));
}

#[test]
fn vectoring_drives_y_to_zero_and_gathers_the_angle() {
    for &arch in Arch::ALL {
        let rows = iterations(Spec::new(Function::Vector).arch(arch), &[-18000, 24000]);
        let last = &rows[rows.len() - 1];
        assert!(near(last.y, 0.0) && near(last.z, 126.87 / 360.0), "{last:?}");
    }
}
