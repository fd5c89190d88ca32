//! The end of every core: round each result, clamp it to its port, and raise the flags.

use crate::bounds::{Fix, Real, Results, Sketch, Value, per_turn, worth};
use crate::program::{Int, Sign, Step, Sum, WordId};
use crate::{Port, Rounding, Unit};

/// The words that leave a core, and the bound of each data output in LSB.
pub(crate) struct Delivered {
    pub outputs: Vec<WordId>,
    pub saturated: Option<WordId>,
    pub bounds: Vec<f64>,
}

pub(crate) fn deliver(s: &mut Sketch, results: &Results, ports: &[Port], rounding: Rounding) -> Delivered {
    let values: Vec<Value> =
        results.values.iter().zip(ports).map(|(value, port)| within_turn(s, value, port)).collect();
    s.note("round");
    let rounded: Vec<Fix> = values
        .iter()
        .zip(ports)
        .map(|(value, port)| {
            let whole = round(s, value.fix, rounding);
            s.show(whole, worth(port))
        })
        .collect();
    s.note("fit the ports");
    let (mut outputs, mut outside, mut flagged) = (vec![], vec![], false);
    for ((value, port), whole) in values.iter().zip(ports).zip(&rounded) {
        let (low, high) = &value.span;
        let excess = (high - port.max()).max(Real::from(port.min()) - low);
        let zero = s.any(&format!("{}_cleared", port.name), results.invalid.into_iter().chain(value.zero));
        let mut word = whole.word;
        // A word that keeps its name costs nothing more to hold.
        let name = if s.prices.reused_adders { s.words[word].name.clone() } else { port.name.clone() };
        let (needs_flag, (least, most)) = (excess > Real::from(1.0 + 1e-30), s.range(word));
        let fits = s.prices.offer.is_some() && !needs_flag && least >= port.min() && most <= port.max();
        if (s.prices.dear_loads || s.gates_sums())
            && port.signed
            && !port.wraps()
            && !needs_flag
            && least >= port.min()
            && most == port.max() + 1
        {
            word = back_from_the_top(s, word, port);
        } else if !port.wraps() && !fits && (excess.bound() + whole.error).high >= 1.0 {
            let (clamped, inside) = s.clamp(&name, word, port.width, port.signed);
            word = if zero.is_some() { s.light(clamped) } else { clamped };
            let zero = zero.unwrap_or_else(|| s.constant(0));
            outside.push(s.logic(&format!("{}_outside", port.name), [inside, zero], |[inside, zero]| !inside && !zero));
            flagged |= needs_flag;
        }
        if let Some(zero) = zero {
            if s.prices.is_open() && s.prices.free_shifts && matches!(s.words[word].step, Step::Sum(_)) {
                // The register of the sum can clear itself.
                s.light(word);
            }
            let zero = if results.invalid.is_some() && value.zero.is_some() { s.lazy(zero) } else { zero };
            let nothing = s.constant(0);
            word = match s.words[word].step {
                // Cleared where it stands, it needs no other way into its register.
                Step::Shift(sum, by) if s.gates_sums() && matches!(s.words[sum].step, Step::Sum(_)) => {
                    let cleared = s.select(&name, zero, nothing, sum);
                    s.field(&name, cleared, -by, s.bits(word), s.words[word].signed)
                }
                _ => s.select(&name, zero, nothing, word),
            };
        }
        outputs.push(s.field(&port.name, word, 0, port.width, port.signed));
    }
    let saturated = if flagged { s.any("saturated", outside) } else { None };
    Delivered { outputs, saturated, bounds: rounded.iter().map(|whole| whole.error.ceiling()).collect() }
}

/// Clamps a word that passes its port by 1 at most, and only upward, with a subtraction in place of a multiplexer.
fn back_from_the_top(s: &mut Sketch, word: WordId, port: &Port) -> WordId {
    let (sum, below) = match s.words[word].step {
        Step::Shift(sum, by @ ..0) if s.bits(word) as i32 == s.bits(sum) as i32 + by => (sum, -by),
        _ => (word, 0),
    };
    let (name, top) = (s.words[sum].name.clone(), s.field("top", sum, below + port.width as i32 - 1, 2, false));
    let over = s.table(&format!("{name}_over"), top, |top| Int::from(top == 1));
    let term = s.table("excess", over, |over| Int::from(over == 1) << below);
    s.light(term);
    let lowered = s.sum(&name, Sum { base: sum, lift: 0, term, shift: 0, sign: Sign::Minus });
    s.shift(&name, lowered, -below)
}

/// An unsigned angle runs from 0 to a turn, so one that would round to below 0 gains a turn.
fn within_turn(s: &mut Sketch, value: &Value, port: &Port) -> Value {
    if port.unit == Unit::One || port.signed || port.wraps() || value.span.0 > Real::from(-1e-30) {
        return value.clone();
    }
    s.note("add a turn to a negative angle");
    let (name, turn) = (s.words[value.fix.word].name.clone(), per_turn(port));
    let fraction = value.fix.fraction.max(s.knobs.guard());
    let half = s.number(0.5, 1);
    let raised = s.add_exactly("raised", value.fix, Sign::Plus, half);
    let negative = s.negative("below_zero", raised.word);
    let lap = s.numbers("lap", negative, &[0.0.into(), turn.clone()], fraction);
    s.light(lap.word);
    Value {
        fix: s.add_exactly(&name, value.fix, Sign::Plus, lap),
        span: (0.0.into(), turn.min(port.max().into())),
        ..*value
    }
}

fn round(s: &mut Sketch, value: Fix, rounding: Rounding) -> Fix {
    // The sum keeps the name of the value, so that it can reuse an adder.
    let name = s.words[value.word].name.clone();
    let raised = match rounding {
        _ if value.fraction <= 0 => return s.resolve(&name, value, 0),
        Rounding::Truncate => return s.resolve(&name, value, 0),
        Rounding::HalfUp if s.prices.free_shifts => {
            let zero = s.number(0.0, 0);
            return s.add(&name, zero, Sign::Plus, value, 0);
        }
        Rounding::HalfEven => {
            let odd = s.field("odd", value.word, value.fraction, 1, false);
            let half = s.counts(&Real::from(0.5), value.fraction);
            let half = s.table("half", odd, |odd| half - 1 + Int::from(odd == 1));
            value.exact().with(s.light(half))
        }
        _ => s.number(0.5, value.fraction),
    };
    let raised = s.add_exactly(&name, value, Sign::Plus, raised);
    Fix { error: value.error + 0.5, ..s.resolve(&name, raised, 0) }
}
