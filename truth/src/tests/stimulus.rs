//! What the samples of a sweep cover.

use super::{any_problem, cases, port, problem, problem_with};
use crate::Stimulus;
use cordic_ports::Function;
use cordic_ports::internal::Lane;
use proptest::prelude::*;
use std::collections::HashSet;

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_sample_depends_on_its_number_alone(problem in any_problem(2..73), start in 0..6000u64) {
        fn block<L: Lane>(stimulus: &Stimulus, operands: usize, start: u64) -> Vec<Vec<i128>> {
            let mut columns = vec![vec![L::default(); 520]; operands];
            stimulus.fill(start, &mut columns);
            (0..520).map(|i| columns.iter().map(|column| column[i].into()).collect()).collect()
        }
        let (stimulus, ports) = (Stimulus::random(&problem, 7), &problem.operands);
        let rows = match ports.iter().map(|port| port.width + u32::from(!port.signed)).max().unwrap() {
            ..=32 => block::<i32>(&stimulus, ports.len(), start),
            33..=64 => block::<i64>(&stimulus, ports.len(), start),
            _ => block::<i128>(&stimulus, ports.len(), start),
        };
        for (row, index) in rows.iter().zip(start..).step_by(13) {
            prop_assert_eq!(row, &stimulus.sample(index));
            prop_assert!(row.iter().zip(ports).all(|(&value, port)| port.wrap(value) == value));
        }
    }
}

#[test]
fn exhaustive_stimulus_has_each_input_once() {
    let problem = problem_with(Function::Universal, |name| port(name, 3, 4));
    let stimulus = Stimulus::exhaustive(&problem);
    let rows: HashSet<_> = (0..1 << stimulus.bits()).map(|index| stimulus.sample(index)).collect();
    assert_eq!(rows.len(), 8 * 8 * 8 * 8);
    assert!(rows.contains(&vec![7, -4, 3, -1]));
}

#[test]
fn random_stimulus_has_the_corners_and_then_the_hard_kinds() {
    let stimulus = Stimulus::random(problem(Function::Vector), 1);
    let corners: HashSet<_> = (0..stimulus.corners()).map(|index| stimulus.sample(index)).collect();
    for corner in [[-32768, -32768], [0, 0], [1, 2], [-32768, -1], [32767, 32766]] {
        assert!(corners.contains(&corner[..]), "{corner:?}");
    }
    let rows: Vec<_> = (4096..12288).map(|index| (stimulus.uniform_run(index).0, stimulus.sample(index))).collect();
    let count = |uniform, test: fn(i128, i128) -> bool| {
        rows.iter().filter(|(kind, row)| *kind == uniform && test(row[0].abs(), row[1].abs())).count()
    };
    assert!(count(false, |x, y| x < 16 && y < 16) > 200);
    assert!(count(false, |x, y| x > 8192 && (x - y).abs() < 16) > 150);
    assert!(count(false, |x, y| x > 1024 && y < 4) > 50);
    assert!((900..1150).contains(&count(true, |x, y| x < 16384 && y >= 16384)));
}
