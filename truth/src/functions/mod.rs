//! A quick formula for each function that has one, and what is hard about it.

mod rotations;
mod universal;

use crate::entry::{Entry, PLAIN, quick};
use crate::numbers::{Big, Real, pick};
use crate::problem::{Problem, span, unity};
use crate::scales::{INVALID, ORDINARY, ln_base, reach, reduction_loss, valid_if};
use cordic_ports::{Function, Port, Unit};
use rotations::{hyperbolic, quick_circular, quick_hyperbolic, quick_vectoring};

pub(crate) fn entry(function: Function) -> Entry {
    match function {
        Function::Rotate | Function::Mixer => Entry {
            largest_term: |problem, output| largest_coordinate(problem, output) * reduction_loss(problem),
            ..quick!(2, |[x, y, phase], s| {
                (quick_circular(x * (s.to_x * s.unit), y * (s.to_y * s.unit), phase.cos_sin(s.quarter)), ORDINARY)
            })
        },
        Function::Vector => quick!(2, |[x, y], s| {
            let (x, y) = (x * s.to_x, y * s.to_y);
            let square = x * x + y * y;
            ([square.sqrt() * s.unit, y.atan2(x)], s.by_length(square))
        }),
        Function::Sincos | Function::Nco => Entry {
            range: Some([-1, 1]),
            largest_term: |problem, output| output.unity as f64 * reduction_loss(problem),
            ..quick!(2, |[phase], s| (phase.cos_sin(s.quarter), ORDINARY))
        },
        Function::HyperbolicRotate => Entry {
            precise: Some(|v, _, _| Some(hyperbolic(&v[0], &v[1], &v[2]).into())),
            largest_term: largest_coordinate,
            ..quick!(2, |[x, y, z], s| (quick_hyperbolic(x * s.to_x, y * s.to_y, z * s.last_unit, s.unit), ORDINARY))
        },
        Function::HyperbolicVector => Entry {
            one_sided: true,
            hyperbolic: true,
            ..quick!(2, |[x, y], s| {
                let (x, y) = (x * s.to_x, y * s.to_y);
                (quick_vectoring(x, y, s.unit), pick(x > y.abs(), s.by_length((x + y) * (x - y)), INVALID))
            })
        },
        Function::Atan2 => quick!(1, |[x, y], s| {
            let (x, y) = (x * s.to_x, y * s.to_y);
            ([y.atan2(x)], s.by_length(x * x + y * y))
        }),
        Function::Magnitude => quick!(1, |[x, y], s| {
            let (x, y) = (x * s.to_x, y * s.to_y);
            ([(x * x + y * y).sqrt() * s.unit], ORDINARY)
        }),
        Function::Tan => tangent(),
        Function::Atan => quick!(1, |[x], s| ([x.atan2(s.one)], ORDINARY)),
        Function::Asin => quick!(1, |[x], s| ([x.atan2(other_side(x, s.one))], valid_if(x.abs() <= s.one))),
        Function::Acos => quick!(1, |[x], s| ([other_side(x, s.one).atan2(x)], valid_if(x.abs() <= s.one))),
        Function::Sinhcosh => Entry {
            hard_inputs: |problem| ends_of_growth(problem, &Big::of(1)),
            ..quick!(2, |[x], s| (quick_hyperbolic(R::ONE, R::ZERO, x * s.unit, R::ONE), ORDINARY))
        },
        Function::Sigmoid => Entry {
            range: Some([0, 1]),
            hard_inputs: |problem| ends_of_growth(problem, &Big::of(1)),
            ..quick!(1, |[x], s| ([R::ONE - R::ONE / ((x * s.unit).exp() + R::ONE)], ORDINARY))
        },
        Function::Tanh => Entry {
            range: Some([-1, 1]),
            hard_inputs: |problem| ends_of_growth(problem, &Big::of(2)),
            ..quick!(1, |[x], s| ([R::ONE - R::of(2.0) / ((x * (s.unit * 2.0)).exp() + R::ONE)], ORDINARY))
        },
        Function::Atanh => quick!(1, |[x], s| ([quick_vectoring(s.one, x, s.unit)[1]], valid_if(x.abs() < s.one))),
        Function::Exp => Entry {
            hard_inputs: |problem| ends_of_growth(problem, &ln_base(problem)),
            ..quick!(1, |[x], s| ([(x * (s.unit * s.ln_base)).exp()], ORDINARY))
        },
        Function::Log => Entry {
            one_sided: true,
            ..quick!(1, |[x], s| ([(x * s.unit).ln() * (R::ONE / s.ln_base)], valid_if(x > R::ZERO)))
        },
        Function::Sqrt => {
            Entry { one_sided: true, ..quick!(1, |[x], s| ([(x * s.unit).abs().sqrt()], valid_if(x >= R::ZERO))) }
        }
        Function::Multiply => quick!(1, |[x, y], s| ([x * y * (s.to_x * s.to_y * s.unit * s.unit)], ORDINARY)),
        Function::Divide => quick!(1, |[x, y], s| ([(x * s.to_x) / (y * s.to_y)], valid_if(y != R::ZERO))),
        Function::Rsqrt => {
            Entry { one_sided: true, ..quick!(1, |[x], s| ([(s.one / x).abs().sqrt()], valid_if(x > R::ZERO))) }
        }
        Function::Reciprocal => quick!(1, |[x], s| ([s.one / x], valid_if(x != R::ZERO))),
        Function::Universal => universal::entry(),
        _ => PLAIN,
    }
}

fn tangent() -> Entry {
    Entry {
        // An error in the angle meets a slope of 1 + tan².
        largest_term: |problem, output| {
            let (unity, range) = (output.unity as f64, span(output));
            if problem.last().unit == Unit::Radian {
                (unity + range * range / unity) * reduction_loss(problem)
            } else {
                0.0
            }
        },
        has_inexact_poles: |problem| problem.last().unit == Unit::Radian,
        ..quick!(1, |[phase], s| {
            let [cos, sin] = phase.cos_sin(s.quarter);
            ([sin / cos], valid_if((cos != R::ZERO) | !s.counts_turns))
        })
    }
}

fn largest_coordinate(problem: &Problem, output: &Port) -> f64 {
    reach(&problem.operands[..2]) * output.unity as f64
}

/// √(`one`² − x²).
#[inline(always)]
fn other_side<R: Real>(x: R, one: R) -> R {
    ((one - x) * (one + x)).abs().sqrt()
}

/// The x at which e^(`rate`·x) reaches the top of the first output, twice that, and half an LSB.
fn ends_of_growth(problem: &Problem, rate: &Big) -> Vec<Big> {
    let output = &problem.outputs[0];
    let (top, lsb) = (Big::of(output.max().max(1)), Big::of(1) / &unity(output));
    [&top * &lsb, top * &lsb * &Big::of(2), lsb / &Big::of(2)].map(|level| level.ln() / rate).into()
}
