//! The inputs that CORDIC cores most often get wrong.

use crate::limits::counts_per_turn;
use crate::mix::mix;
use crate::numbers::Big;
use crate::problem::{Problem, unity};
use cordic_ports::internal::{PortInternals, pair};
use cordic_ports::{Port, Unit};
use std::collections::HashSet;

/// Rows of operands, each once, the plainest first.
pub(crate) fn corners(problem: &Problem) -> Vec<Vec<i128>> {
    let ports = &problem.operands;
    let extremes: Vec<Vec<i128>> = ports.iter().map(extremes).collect();
    let mut rows = product(&extremes);
    if let Some(x) = pair(ports) {
        for (a, b) in pairs(&ports[x], &ports[x + 1]) {
            rows.extend(beside(&extremes, rows.len(), &[(x, a), (x + 1, b)]));
        }
    }
    for (index, port) in ports.iter().enumerate() {
        for landmark in landmarks(problem, port) {
            for value in [landmark, landmark - 1, landmark + 1] {
                rows.extend(beside(&extremes, rows.len(), &[(index, value)]));
            }
        }
    }
    let mut seen = HashSet::new();
    rows.retain(|row| row.iter().zip(ports).all(|(&value, port)| holds(port, value)) && seen.insert(row.clone()));
    rows
}

/// Values near which a core changes its ways: powers of two, seams of the fold, poles and edges of the domain.
fn landmarks(problem: &Problem, port: &Port) -> Vec<i128> {
    let mut values = special(problem, port);
    values.extend((1..port.width).flat_map(|bit| [1 << bit, -1 << bit]));
    values.retain(|&value| holds(port, value));
    values
}

/// The landmarks that the function or the port's ends give.
pub(crate) fn special(problem: &Problem, port: &Port) -> Vec<i128> {
    let (scale, unity) = (unity(port), (port.unity / port.divisor()) as i128);
    let mut values = if port.unit == Unit::One {
        let mut values = vec![unity, unity / 2, unity * 3 / 4, unity * 2];
        let hard = (crate::functions::entry(problem.function).hard_inputs)(problem);
        values.extend(hard.iter().map(|real| (real * &scale).fixed(0)));
        values
    } else {
        // Each eighth of the first turn, and the last seams that the port can reach.
        let eighth = (counts_per_turn(port).to_f64() / 8.0).max(f64::MIN_POSITIVE);
        let last = (port.max() as f64 / eighth).min(1e30) as i128;
        let per_unit = if port.unit == Unit::Radian { Big::pi() / &Big::of(4) } else { Big::of(1) / &Big::of(8) };
        let seam = |eighths| (Big::of(eighths) * &per_unit * &scale).fixed(0);
        (1..=8).chain((last - 3).max(9)..=last).map(seam).collect()
    };
    values.extend(values.clone().iter().map(|value| -value));
    values.extend([0, port.min(), port.max()].into_iter().chain(port.range.into_iter().flatten()));
    values.retain(|&value| holds(port, value));
    values
}

fn holds(port: &Port, value: i128) -> bool {
    (port.min()..=port.max()).contains(&value)
}

fn extremes(port: &Port) -> Vec<i128> {
    if port.name == "mode" {
        return (0..=port.max()).collect();
    }
    let (unity, [least, most]) = ((port.unity / port.divisor()) as i128, port.ends());
    let right = if port.unit == Unit::Turn { unity / 8 } else { unity };
    let mut values = Vec::new();
    for value in [least, most, 0, 1, -1, right, -right] {
        if holds(port, value) && !values.contains(&value) {
            values.push(value);
        }
    }
    values
}

fn product(lists: &[Vec<i128>]) -> Vec<Vec<i128>> {
    lists.iter().fold(vec![Vec::new()], |rows, list| {
        rows.iter().flat_map(|row| list.iter().map(move |&value| [&row[..], &[value]].concat())).collect()
    })
}

/// Very short vectors, and long ones on the lines |y| = |x| and 4|y| = 3|x| and beside them.
fn pairs(x: &Port, y: &Port) -> Vec<(i128, i128)> {
    let mut pairs: Vec<_> = (-4..=4).flat_map(|a| (-4..=4).map(move |b| (a, b))).collect();
    let ratio = unity(y) / &unity(x);
    let lengths = (2..x.width).step_by(x.width.div_ceil(8) as usize).map(|bit| 1 << bit);
    for a in lengths.chain([x.max(), x.max() - 3, x.min()]) {
        for quarters in [4, -4, 3, -3] {
            let b = (Big::of(a * quarters) * &ratio / &Big::of(4)).clamp(1 << 100).fixed(0);
            pairs.extend([(a, b), (a, b - 1), (a, b + 1)]);
        }
    }
    pairs
}

/// A few rows with the given values, and extremes elsewhere: one for each mode, if there are modes.
fn beside(extremes: &[Vec<i128>], salt: usize, given: &[(usize, i128)]) -> Vec<Vec<i128>> {
    let has_modes = extremes.len() == 4 && extremes[0].iter().copied().eq(0..8);
    let row = |variant: usize| {
        let choose = |(port, list): (usize, &Vec<i128>)| match given.iter().find(|&&(index, _)| index == port) {
            Some(&(_, value)) => value,
            None if has_modes && port == 0 => variant as i128,
            // The first variant keeps the other operands long, so that the given one shows in the result.
            None if variant == 0 => list[1],
            None => list[(mix((salt + variant) as u64, port as u64) >> 40) as usize % list.len()],
        };
        extremes.iter().enumerate().map(choose).collect()
    };
    (0..if has_modes { 6 } else { 3 }).map(row).collect()
}
