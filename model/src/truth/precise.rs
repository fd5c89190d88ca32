//! True values from the definitions, in arbitrary precision.

use super::big::Big;
use super::{Problem, TrueValue};
use crate::{Base, Function, Mode, Port, Unit};

/// The true value of each output in LSB, or `None` where the function has no value.
pub(super) fn values(problem: &Problem, operands: &[i128]) -> Option<Vec<TrueValue>> {
    let reals = evaluate(problem, operands)?;
    let scale = |(real, port): (Big, &Port)| {
        let gain = problem.gain.as_ref().filter(|_| super::is_length(port));
        let real = gain.map_or_else(|| real.clone(), |gain| &real * gain);
        let real = if port.unit == Unit::Turn { real / &turn() } else { real };
        TrueValue((real * &unity(port)).clamp(TrueValue::LIMIT).fixed(TrueValue::FRACTION))
    };
    Some(reals.into_iter().zip(&problem.outputs).map(scale).collect())
}

/// Whether the vector is under the length from which its angle is promised, and is not (0, 0).
pub(super) fn is_short(problem: &Problem, operands: &[i128]) -> bool {
    let (Some(least), [x_port, y_port], &[x, y]) = (problem.min_magnitude, &problem.operands[..], operands) else {
        return false;
    };
    let square = |count: i128, factor: &Port| {
        let product = Big::of(count) * &unity(factor);
        &product * &product
    };
    let (xx, yy) = (square(x, y_port), square(y, x_port));
    let length = if problem.function == Function::HyperbolicVector { xx - &yy } else { xx + &yy };
    (x, y) != (0, 0) && length < square(least.into(), y_port)
}

/// One turn, in LSB of an angle port.
pub(super) fn counts_per_turn(port: &Port) -> TrueValue {
    let counts = if port.unit == Unit::Radian { unity(port) * &turn() } else { unity(port) };
    TrueValue(counts.fixed(TrueValue::FRACTION))
}

fn unity(port: &Port) -> Big {
    Big::of(port.unity as i128)
}

fn turn() -> Big {
    Big::pi() * &Big::of(2)
}

/// The outputs as real numbers, with angles in radians.
fn evaluate(problem: &Problem, operands: &[i128]) -> Option<Vec<Big>> {
    let real = |(&count, port): (&i128, &Port)| {
        let value = Big::of(count) / &unity(port);
        if port.unit == Unit::Turn { value * &turn() } else { value }
    };
    let reals: Vec<Big> = operands.iter().zip(&problem.operands).map(real).collect();
    let (x, y, last) = (&reals[0], &reals[reals.len().min(2) - 1], &reals[reals.len() - 1]);
    let (zero, one) = (&Big::of(0), &Big::of(1));
    let cathetus = || (x.abs() <= *one).then(|| ((one - x) * &(one + x)).sqrt());
    let ln_base = || match problem.base {
        Some(Base::Two) => Big::of(2).ln(),
        Some(Base::Ten) => Big::of(10).ln(),
        _ => Big::of(1),
    };
    Some(match problem.function {
        Function::Rotate | Function::Mixer => rotate(x, y, last).into(),
        Function::Sincos | Function::Nco => vec![x.cos(), x.sin()],
        Function::Vector => vec![length(x, y), atan2(y, x)],
        Function::Atan2 => vec![atan2(y, x)],
        Function::Magnitude => vec![length(x, y)],
        Function::HyperbolicRotate => boost(x, y, last).into(),
        Function::HyperbolicVector => unboost(x, y)?.into(),
        Function::Tan => vec![(!is_pole(operands[0], &problem.operands[0])).then(|| x.sin() / &x.cos())?],
        Function::Atan => vec![x.atan()],
        Function::Asin => vec![atan2(x, &cathetus()?)],
        Function::Acos => vec![atan2(&cathetus()?, x)],
        Function::Sinhcosh => boost(one, zero, x).into(),
        Function::Tanh => {
            let [cosh, sinh] = boost(one, zero, x);
            vec![sinh / &cosh]
        }
        Function::Atanh => unboost(one, x)?[1..].into(),
        Function::Exp => vec![exp(&(x * &ln_base()))],
        Function::Log => vec![(x > zero).then(|| x.ln() / &ln_base())?],
        Function::Sqrt => vec![(x >= zero).then(|| x.sqrt())?],
        Function::Multiply => vec![x * y],
        Function::Divide => vec![(y != zero).then(|| x / y)?],
        Function::Universal => universal(problem, operands, &reals[1], &reals[2], last)?.into(),
        _ => return None,
    })
}

fn universal(problem: &Problem, operands: &[i128], x: &Big, y: &Big, z: &Big) -> Option<[Big; 3]> {
    let zero = || Big::of(0);
    let rotates = z.abs() <= Big::of(1);
    // Whole numbers, so that the edge of the domain is exact.
    let whole_x = Big::of(operands[1]) * &unity(&problem.operands[2]);
    let whole_y = Big::of(operands[2].abs()) * &unity(&problem.operands[1]);
    let within = |quarters| operands[1] > 0 && &whole_y * &Big::of(4) <= &whole_x * &Big::of(quarters);
    match Mode::ALL.get(usize::try_from(operands[0]).ok()?)? {
        Mode::CircularRotate => Some(rotate(x, y, &(z * &Big::pi()))).map(|[x, y]| [x, y, zero()]),
        Mode::CircularVector => {
            // Whole turns of z change nothing, and so many that they pass what a true value can hold are left out.
            let far = (z * &unity(&problem.outputs[2])).abs() > Big::of(TrueValue::LIMIT / 2);
            let z = if far { z - &Big::of(z.floor() & !1) } else { z.clone() };
            Some([length(x, y), zero(), atan2(y, x) / &Big::pi() + &z])
        }
        Mode::LinearRotate => rotates.then(|| [x.clone(), x * z + y, zero()]),
        Mode::LinearVector => within(4).then(|| [x.clone(), zero(), y / x + z]),
        Mode::HyperbolicRotate => rotates.then(|| boost(x, y, z)).map(|[x, y]| [x, y, zero()]),
        Mode::HyperbolicVector => unboost(x, y).filter(|_| within(3)).map(|[x, angle]| [x, zero(), angle + z]),
        _ => None,
    }
}

fn is_pole(count: i128, port: &Port) -> bool {
    let unity = port.unity as i128;
    port.unit == Unit::Turn && (4 * count).rem_euclid(2 * unity) == unity
}

fn rotate(x: &Big, y: &Big, angle: &Big) -> [Big; 2] {
    let (cos, sin) = (angle.cos(), angle.sin());
    [x * &cos - &(y * &sin), y * &cos + &(x * &sin)]
}

fn length(x: &Big, y: &Big) -> Big {
    (x * x + &(y * y)).sqrt()
}

fn atan2(y: &Big, x: &Big) -> Big {
    let zero = Big::of(0);
    let half_turn = || if *y < zero { &zero - &Big::pi() } else { Big::pi() };
    match (*x == zero, *x > zero) {
        (true, _) if *y == zero => Big::of(0),
        (true, _) => half_turn() / &Big::of(2),
        (_, true) => (y / x).atan(),
        (_, false) => (y / x).atan() + &half_turn(),
    }
}

/// Past e^±400 every port has long since saturated or reached 0.
fn exp(x: &Big) -> Big {
    x.clamp(400).exp()
}

/// A hyperbolic rotation stretches x + y and shrinks x − y, which cancels nothing however large z is.
fn boost(x: &Big, y: &Big, z: &Big) -> [Big; 2] {
    let (stretch, two) = (exp(z), Big::of(2));
    let (sum, difference) = ((x + y) * &stretch, (x - y) / &stretch);
    [(&sum + &difference) / &two, (&sum - &difference) / &two]
}

fn unboost(x: &Big, y: &Big) -> Option<[Big; 2]> {
    let (sum, difference) = (x + y, x - y);
    (*x > y.abs()).then(|| [(&sum * &difference).sqrt(), (&sum / &difference).ln() / &Big::of(2)])
}
