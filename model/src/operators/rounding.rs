//! The end of every core: round each result, clamp it to its port, and raise the flags.

use crate::builder::{Builder, Fix, Technique, per_turn, worth};
use crate::datapath::{Int, Sign, Step, Sum, WordId};
use crate::intervals::Real;
use crate::operators::{Results, Value};
use crate::{Port, Rounding, Unit};

/// The words that leave a core, and the bound of each data output in LSB.
pub(crate) struct Rounded {
    pub outputs: Vec<WordId>,
    pub saturated: Option<WordId>,
    pub bounds: Vec<f64>,
}

pub(crate) fn round_to_ports(d: &mut Builder, results: &Results, ports: &[Port], rounding: Rounding) -> Rounded {
    let values: Vec<Value> =
        results.values.iter().zip(ports).map(|(value, port)| within_turn(d, value, port)).collect();
    d.note("round");
    let rounded: Vec<Fix> = values
        .iter()
        .zip(ports)
        .map(|(value, port)| {
            let whole = round(d, value.fix, rounding);
            d.show(whole, worth(port))
        })
        .collect();
    d.note("fit the ports");
    let (mut outputs, mut outside, mut flagged) = (vec![], vec![], false);
    for ((value, port), whole) in values.iter().zip(ports).zip(&rounded) {
        let (low, high) = &value.span;
        let excess = (high - port.max()).max(Real::from(port.min()) - low);
        let zero = d.any(&format!("{}_cleared", port.name), results.invalid.into_iter().chain(value.zero));
        let mut word = whole.word;
        // A word that keeps its name costs nothing more to hold.
        let name = if d.uses(Technique::InPlace) { d.words[word].name.clone() } else { port.name.clone() };
        let (needs_flag, (least, most)) = (excess > Real::from(1.0 + 1e-30), d.range(word));
        let fits = d.uses(Technique::ProvenFit) && !needs_flag && least >= port.min() && most <= port.max();
        if d.uses(Technique::ClampBySubtraction)
            && port.signed
            && !port.wraps()
            && !needs_flag
            && least >= port.min()
            && most == port.max() + 1
        {
            word = back_from_the_top(d, word, port);
        } else if !port.wraps() && !fits && (excess.bound() + whole.error).high >= 1.0 {
            let (clamped, inside) = d.clamp(&name, word, port.width, port.signed);
            word = if zero.is_some() { d.light(clamped) } else { clamped };
            let zero = zero.unwrap_or_else(|| d.constant(0));
            outside.push(d.logic(&format!("{}_outside", port.name), [inside, zero], |[inside, zero]| !inside && !zero));
            flagged |= needs_flag;
        }
        if let Some(zero) = zero {
            if d.uses(Technique::ClearedSum) && matches!(d.words[word].step, Step::Sum(_)) {
                // The register of the sum can clear itself.
                d.light(word);
            }
            let zero = if results.invalid.is_some() && value.zero.is_some() { d.lazy(zero) } else { zero };
            let nothing = d.constant(0);
            word = match d.words[word].step {
                // Cleared where it stands, it needs no other way into its register.
                Step::Shift(sum, by) if d.uses(Technique::GatedSums) && matches!(d.words[sum].step, Step::Sum(_)) => {
                    let cleared = d.select(&name, zero, nothing, sum);
                    d.field(&name, cleared, -by, d.bits(word), d.words[word].signed)
                }
                _ => d.select(&name, zero, nothing, word),
            };
        }
        outputs.push(d.field(&port.name, word, 0, port.width, port.signed));
    }
    let saturated = if flagged { d.any("saturated", outside) } else { None };
    Rounded { outputs, saturated, bounds: rounded.iter().map(|whole| whole.error.ceiling()).collect() }
}

/// Clamps a word that passes its port by 1 at most, and only upward, with a subtraction in place of a multiplexer.
fn back_from_the_top(d: &mut Builder, word: WordId, port: &Port) -> WordId {
    let (sum, below) = match d.words[word].step {
        Step::Shift(sum, by @ ..0) if d.bits(word) as i32 == d.bits(sum) as i32 + by => (sum, -by),
        _ => (word, 0),
    };
    let (name, top) = (d.words[sum].name.clone(), d.field("top", sum, below + port.width as i32 - 1, 2, false));
    let over = d.table(&format!("{name}_over"), top, |top| Int::from(top == 1));
    let term = d.table("excess", over, |over| Int::from(over == 1) << below);
    d.light(term);
    let lowered = d.sum(&name, Sum { base: sum, lift: 0, term, shift: 0, sign: Sign::Minus });
    d.shift(&name, lowered, -below)
}

/// An unsigned angle runs from 0 to a turn, so one that would round to below 0 gains a turn.
fn within_turn(d: &mut Builder, value: &Value, port: &Port) -> Value {
    if port.unit == Unit::One || port.signed || port.wraps() || value.span.0 > Real::from(-1e-30) {
        return value.clone();
    }
    d.note("add a turn to a negative angle");
    let (name, turn) = (d.words[value.fix.word].name.clone(), per_turn(port));
    let fraction = value.fix.fraction.max(d.parameters.guard());
    let half = d.number(0.5, 1);
    let raised = d.add_exactly("raised", value.fix, Sign::Plus, half);
    let negative = d.negative("below_zero", raised.word);
    let lap = d.numbers("lap", negative, &[0.0.into(), turn.clone()], fraction);
    d.light(lap.word);
    Value {
        fix: d.add_exactly(&name, value.fix, Sign::Plus, lap),
        span: (0.0.into(), turn.min(port.max().into())),
        ..*value
    }
}

fn round(d: &mut Builder, value: Fix, rounding: Rounding) -> Fix {
    // The sum keeps the name of the value, so that it can reuse an adder.
    let name = d.words[value.word].name.clone();
    let raised = match rounding {
        _ if value.fraction <= 0 => return d.resolve(&name, value, 0),
        Rounding::Truncate => return d.resolve(&name, value, 0),
        Rounding::HalfUp if d.uses(Technique::RoundByCarry) => {
            let zero = d.number(0.0, 0);
            return d.add(&name, zero, Sign::Plus, value, 0);
        }
        Rounding::HalfEven => {
            let odd = d.field("odd", value.word, value.fraction, 1, false);
            let half = d.counts(&Real::from(0.5), value.fraction);
            let half = d.table("half", odd, |odd| half - 1 + Int::from(odd == 1));
            value.exact().with(d.light(half))
        }
        _ => d.number(0.5, value.fraction),
    };
    let raised = d.add_exactly(&name, value, Sign::Plus, raised);
    Fix { error: value.error + 0.5, ..d.resolve(&name, raised, 0) }
}
