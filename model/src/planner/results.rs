//! The end of every core: round each result, clamp it to its port, and raise the flags.

use super::fixed::{Fix, MARGIN};
use super::sketch::Sketch;
use crate::kernels::units;
use crate::program::{Int, Sign, WordId};
use crate::real::Real;
use crate::{Port, Rounding, Unit};

/// What a function computes.
#[derive(Default)]
pub(crate) struct Results {
    /// One for each output.
    pub values: Vec<Value>,
    /// The condition that the function has no value.
    pub invalid: Option<WordId>,
    /// The factor left in the lengths by `--gain raw`.
    pub gain: Option<Real>,
}

/// One result, in the counts of its port.
#[derive(Clone)]
pub(crate) struct Value {
    pub fix: Fix,
    /// The least and the greatest true value. They decide whether the core clamps and has a flag.
    pub span: (Real, Real),
    /// The condition that the result is 0, whatever `fix` holds.
    pub zero: Option<WordId>,
}

impl Value {
    pub fn new(fix: Fix, low: impl Into<Real>, high: impl Into<Real>) -> Value {
        Value { fix, span: (low.into(), high.into()), zero: None }
    }
}

impl Results {
    pub fn of(values: impl Into<Vec<Value>>, invalid: Option<WordId>) -> Results {
        Results { values: values.into(), invalid, gain: None }
    }
}

/// The words that leave a core, and the bound of each data output in LSB.
pub(super) struct Delivered {
    pub outputs: Vec<WordId>,
    pub saturated: Option<WordId>,
    pub bounds: Vec<f64>,
}

pub(super) fn deliver(s: &mut Sketch, results: &Results, ports: &[Port], rounding: Rounding) -> Delivered {
    let values: Vec<Value> =
        results.values.iter().zip(ports).map(|(value, port)| within_turn(s, value, port)).collect();
    s.note("round");
    let rounded: Vec<Fix> = values
        .iter()
        .zip(ports)
        .map(|(value, port)| {
            let whole = round(s, value.fix, rounding);
            s.show(whole, units::worth(port))
        })
        .collect();
    s.note("fit the ports");
    let (mut outputs, mut outside, mut flagged) = (vec![], vec![], false);
    for ((value, port), whole) in values.iter().zip(ports).zip(&rounded) {
        let (low, high) = &value.span;
        let excess = (high - port.max()).max(Real::from(port.min()) - low);
        let zero = s.any(&format!("{}_cleared", port.name), results.invalid.into_iter().chain(value.zero));
        let mut word = whole.word;
        // An iterative core's result stays in the register that computed it.
        let name = if s.iterative() { s.words[word].name.clone() } else { port.name.clone() };
        if !port.wraps() && excess.to_f64() + whole.error >= 1.0 {
            let (clamped, inside) = s.clamp(&name, word, port.width, port.signed);
            word = if zero.is_some() { s.quickly(clamped) } else { clamped };
            let zero = zero.unwrap_or_else(|| s.constant(0));
            outside.push(s.logic(&format!("{}_outside", port.name), [inside, zero], |[inside, zero]| !inside && !zero));
            flagged |= excess > Real::from(1.0 + 1e-30);
        }
        if let Some(zero) = zero {
            let nothing = s.constant(0);
            word = s.select(&name, zero, nothing, word);
        }
        outputs.push(s.field(&port.name, word, 0, port.width, port.signed));
    }
    let saturated = if flagged { s.any("saturated", outside) } else { None };
    Delivered { outputs, saturated, bounds: rounded.iter().map(|whole| whole.error * MARGIN).collect() }
}

/// An unsigned angle runs from 0 to a turn, so one that would round to below 0 gains a turn.
fn within_turn(s: &mut Sketch, value: &Value, port: &Port) -> Value {
    if port.unit == Unit::One || port.signed || port.wraps() || value.span.0 > Real::from(-1e-30) {
        return value.clone();
    }
    s.note("add a turn to a negative angle");
    let (name, turn) = (s.words[value.fix.word].name.clone(), units::per_turn(port));
    let fraction = value.fix.fraction.max(s.knobs.guard());
    let half = s.number(0.5, 1);
    let raised = s.add_exactly("raised", value.fix, Sign::Plus, half);
    let negative = s.negative("below_zero", raised.word);
    let lap = s.numbers("lap", negative, &[0.0.into(), turn.clone()], fraction);
    s.quickly(lap.word);
    Value {
        fix: s.add_exactly(&name, value.fix, Sign::Plus, lap),
        span: (0.0.into(), turn.min(port.max().into())),
        ..*value
    }
}

fn round(s: &mut Sketch, value: Fix, rounding: Rounding) -> Fix {
    // The sum keeps the name of the value, so that an iterative core needs no further adder.
    let name = s.words[value.word].name.clone();
    let raised = match rounding {
        _ if value.fraction <= 0 => return s.resolve(&name, value, 0),
        Rounding::Truncate => return s.resolve(&name, value, 0),
        Rounding::HalfUp if !s.iterative() => {
            let zero = s.number(0.0, 0);
            return s.add(&name, zero, Sign::Plus, value, 0);
        }
        Rounding::HalfEven => {
            let odd = s.field("odd", value.word, value.fraction, 1, false);
            let half = s.counts(&Real::from(0.5), value.fraction);
            let half = s.table("half", odd, |odd| half - 1 + Int::from(odd == 1));
            value.exact().with(s.quickly(half))
        }
        _ => s.number(0.5, value.fraction),
    };
    let raised = s.add_exactly(&name, value, Sign::Plus, raised);
    Fix { error: value.error + 0.5, ..s.resolve(&name, raised, 0) }
}
