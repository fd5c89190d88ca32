//! The six modes of CORDIC. A circular z counts half turns.

use super::rotations::{circular, hyperbolic, quick_circular, quick_hyperbolic, quick_vectoring, vectoring};
use crate::entry::{Entry, quick};
use crate::numbers::{Big, Real, pick};
use crate::problem::Problem;
use crate::scales::{CIRCULAR, INVALID, ORDINARY, Scales, reach, valid_if};
use crate::value::TrueValue;
use cordic_ports::internal::PortInternals;
use cordic_ports::{Mode, Port};

pub(super) fn entry() -> Entry {
    Entry {
        precise: Some(|v, counts, problem| precise([&v[1], &v[2], &v[3]], counts, problem).map(Vec::from)),
        largest_term: |problem, output| reach(problem.data()) * output.unity as f64,
        ..quick!(3, |[mode, x, y, z], s| every_mode([mode, x, y, z], s))
    }
}

fn precise([x, y, z]: [&Big; 3], counts: &[i128], problem: &Problem) -> Option<[Big; 3]> {
    let (zero, unity) = (|| Big::of(0), |port: &Port| Big::of(port.unity as i128));
    let rotates = z.abs() <= Big::of(1);
    // Whole numbers, so that the edge of the domain is exact.
    let divisor = |operand: usize| Big::of(problem.operands[operand].divisor() as i128);
    let whole_x = Big::of(counts[1]) * &divisor(1) * &unity(&problem.operands[2]);
    let whole_y = Big::of(counts[2].abs()) * &divisor(2) * &unity(&problem.operands[1]);
    let within = |quarters| counts[1] > 0 && &whole_y * &Big::of(4) <= &whole_x * &Big::of(quarters);
    match Mode::ALL.get(usize::try_from(counts[0]).ok()?)? {
        Mode::CircularRotate => Some(circular(x, y, &(z * &Big::pi()))).map(|[x, y]| [x, y, zero()]),
        Mode::CircularVector => {
            // Whole turns of z change nothing, and so many that they pass what a true value can hold are left out.
            let far = (z * &unity(&problem.outputs[2])).abs() > Big::of(TrueValue::LIMIT / 2);
            let z = if far { z - &Big::of(z.floor() & !1) } else { z.clone() };
            Some([x.hypot(y), zero(), y.atan2(x) / &Big::pi() + &z])
        }
        Mode::LinearRotate => rotates.then(|| [x.clone(), x * z + y, zero()]),
        Mode::LinearVector => within(4).then(|| [x.clone(), zero(), y / x + z]),
        Mode::HyperbolicRotate => rotates.then(|| hyperbolic(x, y, z)).map(|[x, y]| [x, y, zero()]),
        Mode::HyperbolicVector => vectoring(x, y).filter(|_| within(3)).map(|[x, angle]| [x, zero(), angle + z]),
        _ => None,
    }
}

/// Works out all six modes and keeps one, since neighbouring lanes differ.
#[inline(always)]
fn every_mode<R: Real>([mode, x, y, z_counts]: [R; 4], s: &Scales<R>) -> ([R; 3], f64) {
    let (mode, x, y, z, zero) = (mode.rough(), x * s.to_x, y * s.to_y, z_counts * s.last_unit, R::ZERO);
    let (real_x, real_y) = (x * s.unit, y * s.unit);
    let [turned_x, turned_y] = quick_circular(real_x, real_y, z_counts.cos_sin(s.last * 0.5));
    let [moved_x, moved_y] = quick_hyperbolic(x, y, z, s.unit);
    let [interval, rapidity] = quick_vectoring(x, y, s.unit);
    let rotates = valid_if(z_counts.abs() <= s.last);
    let (linear, hyperbolic) = (valid_if((x > zero) & (y.abs() <= x)), valid_if((x > zero) & (y.abs() <= x * 0.75)));
    let outputs = [
        by_mode(mode, [turned_x, (x * x + y * y).sqrt() * s.unit, real_x, real_x, moved_x, interval]),
        by_mode(mode, [turned_y, zero, real_y + real_x * z, zero, moved_y, zero]),
        by_mode(mode, [zero, z + y.atan2(x) * (R::ONE / R::PI), zero, z + y / x, zero, z + rapidity]),
    ];
    (outputs, pick(mode < 6.0, by_mode(mode, [ORDINARY, CIRCULAR, rotates, linear, rotates, hyperbolic]), INVALID))
}

#[inline(always)]
fn by_mode<T>(mode: f64, [a, b, c, d, e, f]: [T; 6]) -> T {
    let (circular, linear, hyperbolic) = (pick(mode < 1.0, a, b), pick(mode < 3.0, c, d), pick(mode < 5.0, e, f));
    pick(mode < 2.0, circular, pick(mode < 4.0, linear, hyperbolic))
}
