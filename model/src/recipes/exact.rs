//! Results that are the true value, rounded: by integer arithmetic at any width, or by settling the ties of a finer result.
//!
//! A result with more bits and an error under its last one is on the same side of every tie as the true value, unless it
//! is on a tie. Trying every input finds those few, and a list of them says which way each goes.

use super::formula;
use super::lookup::rounded;
use super::request::Request;
use super::study::{Snag, Why};
use crate::algebra::common_unit;
use crate::builder::{Builder, Fix, worth};
use crate::datapath::{Datapath, Int, Sign, Step, WordId, batch};
use crate::intervals::{Ratio, Real};
use crate::operators::exact::{Floor, quotient, root, with_sticky_bit};
use crate::operators::listing::listed;
use crate::operators::sign::size;
use crate::operators::{Results, Value};
use crate::request::fractions::exact_scale;
use crate::{Exact, Function, Port};
use cordic_ports::internal::PortInternals;
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

/// Up to 2 to this power, every input is tried.
pub(crate) const MOST_TRIED_BITS: u32 = 20;
/// The result gets bits enough to leave about 2 to one of these powers on a tie.
const TIES: [i32; 2] = [9, 12];
const CHUNK: i128 = 1 << 16;

/// A value times a whole number, exactly.
fn times(d: &mut Builder, name: &str, value: Fix, by: &BigInt) -> Option<Fix> {
    let zeros = by.trailing_zeros().unwrap_or(0);
    Some(d.times_whole(name, value, (by >> zeros).to_u128()?).scaled(zeros as i32))
}

/// A size times a fraction, to `fraction` bits unless it is exact, with any rest.
fn share(d: &mut Builder, size: Fix, by: &Ratio, fraction: i32, cap: f64) -> Option<(Fix, Vec<Fix>)> {
    let zeros = by.denom().trailing_zeros().unwrap_or(0);
    let (top, bottom) = (times(d, "scaled", size, by.numer())?.scaled(-(zeros as i32)), by.denom() >> zeros);
    if bottom.is_one() {
        return Some((top, vec![]));
    }
    let bottom = Fix::integer(d.constant(bottom.to_u128()?));
    let Floor { size, rest } = quotient(d, [top, bottom], fraction, cap);
    Some((size, vec![rest]))
}

/// Whether a function's exact results come from integer arithmetic.
pub(crate) fn is_algebraic(function: Function) -> bool {
    matches!(function, Function::Divide | Function::Sqrt | Function::Multiply | Function::Magnitude)
}

pub(super) fn by_integers(d: &mut Builder, r: &Request) -> Option<Results> {
    let (exact, port, scales) = (r.options.exact?, &r.outputs[0], Vec::from_iter(r.inputs.iter().map(exact_scale)));
    let operands = Vec::from_iter((0..r.inputs.len()).map(|at| Fix::integer(d.input(at, &r.inputs[at]))));
    operands.iter().zip(r.inputs).for_each(|(&operand, port)| _ = d.show(operand, worth(port)));
    let (halves, cap) =
        (i32::from(exact == Exact::Nearest), if r.options.remainder { f64::MAX } else { r.cap(port).high });
    let (x, y, zero) = (operands[0], operands[operands.len() - 1], d.constant(0));
    let by_signs = |d: &mut Builder| {
        d.note("take the sizes");
        let [(a, x_negative), (b, y_negative)] = [("x", x), ("y", y)].map(|(name, value)| size(d, name, value));
        let differ = d.logic("signs_differ", [x_negative, y_negative], |[x, y]| x != y);
        (
            [a, b].map(Fix::integer),
            if d.words[x.word].signed || d.words[y.word].signed { differ } else { zero },
            [x_negative, y_negative],
        )
    };
    let (mut invalid, mut remainder) = (None, None);
    let (floor, rests, negative) = match r.function {
        Function::Multiply => {
            let by = exact_scale(port) / &scales[0] / &scales[1];
            let is_dyadic = by.denom().magnitude().count_ones() == 1;
            let (factors, negative) =
                if is_dyadic { ([x, y], zero) } else { Some(by_signs(d)).map(|it| (it.0, it.1))? };
            d.note("multiply x by y");
            let product = d.whole_product("product", factors, 0);
            let (value, rests) = share(d, product, &by, halves, cap)?;
            (value, rests, negative)
        }
        Function::Divide => {
            let (by, ([a, b], differ, [x_negative, y_negative])) =
                (exact_scale(port) * &scales[1] / &scales[0], by_signs(d));
            invalid = Some(d.is_zero("invalid", y.word));
            let pair = [times(d, "dividend", a, by.numer())?, times(d, "divisor", b, by.denom())?];
            let Floor { size, rest } = quotient(d, pair, halves, cap);
            if r.options.remainder {
                d.note("give the remainder its sign");
                let mut rest = d.resolve("remainder", rest, 0);
                rest = d.held(rest, (d.size(b) - 1.0).spanning(0.0));
                if exact == Exact::Floor && differ != zero {
                    let nothing = d.is_zero("divides", rest.word);
                    let (steps, other) = (
                        d.logic("steps_down", [differ, nothing], |[a, b]| a && !b),
                        d.add_exactly("other_rest", b, Sign::Minus, rest),
                    );
                    let either = d.either("nearer_rest", steps, other, rest);
                    rest = d.held(either, d.size(rest).spanning(0.0));
                }
                let negative = if exact == Exact::Floor { y_negative } else { x_negative };
                remainder =
                    Some(if d.range(negative).1 > 0 { d.negate_if("signed_rest", rest, negative) } else { rest });
            }
            (size, vec![rest], differ)
        }
        _ => {
            let square = exact_scale(port).pow(2);
            let (radicand, by) = if r.function == Function::Sqrt {
                let negative = d.negative("invalid", x.word);
                invalid = d.any("invalid", [negative]);
                (x.with(d.restricted(x.word, (Int::ZERO, Int::MAX))), square / &scales[0])
            } else {
                d.note("add up the squares");
                let weights = [0, 1].map(|at| &square / scales[at].pow(2));
                let by = common_unit(&weights[0], &weights[1]);
                let [a, b] =
                    [("x_squared", x, &weights[0]), ("y_squared", y, &weights[1])].map(|(name, side, weight)| {
                        let square = d.whole_product(name, [side; 2], 0);
                        times(d, &format!("{name}_scaled"), square, &(weight / &by).to_integer())
                    });
                (d.add_exactly("squares", a?, Sign::Plus, b?), by)
            };
            let (radicand, mut rests) = share(d, radicand, &by, 2 * halves, f64::MAX)?;
            let Floor { size, rest } = root(d, radicand, halves);
            remainder = r.options.remainder.then_some(rest);
            rests.push(rest);
            (size, rests, zero)
        }
    };
    let (may_be_negative, mut value) = (d.range(negative).1 > 0, floor);
    if !rests.is_empty() {
        let needs_rest = exact == Exact::Nearest || (exact == Exact::Floor && may_be_negative);
        value = if needs_rest { with_sticky_bit(d, floor, &rests) } else { floor.worse_by(1.0) };
    }
    if may_be_negative {
        d.note("restore the sign");
        value.word = d.negated("result", value.word, negative, negative);
    }
    let mut results = r.results(vec![d.show(value, worth(port))], invalid);
    if let Some(rest) = remainder {
        let ((low, high), port) = (d.range(rest.word), &r.outputs[1]);
        let largest = if r.function == Function::Sqrt { 2 * (r.inputs[0].max().isqrt()) } else { i128::MAX };
        let [low, high] = [low, high.min(largest.into())].map(|end| Real::from(end) * rest.ulp());
        let [least, most] = r.inputs[r.inputs.len() - 1].ends().map(|end| Real::from(end.signum() * (end.abs() - 1)));
        let is_floor = r.function == Function::Divide && exact == Exact::Floor;
        let (low, high) =
            if is_floor { (low.max(least.min(0.0.into())), high.min(most.max(0.0.into()))) } else { (low, high) };
        results.values.push(Value::new(d.show(rest, worth(port)), low, high));
    }
    Some(results)
}

/// The inputs at which a value with `fraction` bits is on a tie, each with its number of halves.
fn ties(
    d: &Builder,
    r: &Request,
    operands: &[WordId],
    [value, invalid]: [WordId; 2],
    fraction: i32,
) -> Option<Vec<(Vec<i128>, i128)>> {
    let mut datapath = Datapath { words: d.words.clone(), outputs: vec![value, invalid], ..Datapath::default() };
    for (id, word) in datapath.words.iter_mut().enumerate() {
        match operands.iter().position(|&operand| operand == id) {
            Some(place) => word.step = Step::Input(place),
            None if matches!(word.step, Step::Input(_)) => word.step = Step::Constant(Int::ZERO),
            None => {}
        }
    }
    datapath.prune();
    let values = |port: &Port| Vec::from_iter(port.runs().into_iter().flat_map(|[first, last]| first..=last));
    let (values, count, mut ties) = (Vec::from_iter(r.inputs.iter().map(values)), r.study.count().as_i128(), vec![]);
    let (parity, mask) = (i128::from(r.options.exact == Some(Exact::Nearest)), (1 << fraction) - 1);
    for start in (0..count).step_by(CHUNK as usize) {
        let mut stride = 1;
        let column = |values: &Vec<i128>| {
            let step = stride;
            stride *= values.len() as i128;
            Vec::from_iter((start..count.min(start + CHUNK)).map(|at| values[(at / step) as usize % values.len()]))
        };
        let columns = Vec::from_iter(values.iter().map(column));
        let results = batch::wide_columns(&datapath, &columns)?;
        let on_tie = (0..columns[0].len())
            .filter(|&at| results[1][at] == 0 && results[0][at] & mask == parity << (fraction - 1));
        ties.extend(
            on_tie.map(|at| (columns.iter().map(|column| column[at]).collect(), results[0][at] >> (fraction - 1))),
        );
    }
    Some(ties)
}

/// Moves a value off each tie on which its true value rounds the other way.
fn settled(
    d: &mut Builder,
    r: &Request,
    operands: &[WordId],
    (at, value): (usize, Fix),
    invalid: Option<WordId>,
) -> Option<Fix> {
    let (exact, port, read, zero) = (r.options.exact?, &r.outputs[at], r.study.read()?, d.constant(0));
    let (curve, name, fraction) =
        (read.algebra().curve_of_counts(read.outputs[at]), &port.name.to_lowercase(), value.fraction);
    let mut points = vec![];
    for (point, halves) in ties(d, r, operands, [value.word, invalid.unwrap_or(zero)], fraction)? {
        let usual = (halves >> 1) + i128::from(halves & 3 == 3);
        if port.wraps() || (port.min() - 1..=port.max() + 1).contains(&usual) {
            let snag = |_: &_| *r.study.snag.borrow_mut() = Some(Snag { term: read.outputs[at], why: Why::Tie });
            let right = rounded(&curve, &point, halves, exact).inspect_err(snag).ok()?;
            points.push((point, right != usual));
        }
    }
    if points.iter().all(|point| !point.1) {
        return Some(value);
    }
    d.note("settle the results that are on a tie");
    let half = if exact == Exact::Nearest { Int::ONE << (fraction - 1) } else { Int::ZERO };
    let (other, rest) = (
        listed(d, &format!("{name}_other_way"), operands, &points)?,
        d.field(&format!("{name}_rest"), value.word, 0, fraction as u32, false),
    );
    let off = d.outside(&format!("{name}_off_tie"), rest, &[[half; 2]])?;
    let rises = match exact {
        Exact::Nearest => {
            let odd = d.field(&format!("{name}_odd"), value.word, fraction, 1, false);
            d.decode(&format!("{name}_even"), odd, |odd| odd == 0)
        }
        Exact::TowardZero => d.negative(&format!("{name}_below"), value.word),
        _ => zero,
    };
    let moves = d.logic(&format!("{name}_moves"), [other, off], |[other, off]| other && !off);
    let both = d.join(&format!("{name}_way"), moves, rises);
    let nudge = d.table(&format!("{name}_nudge"), both, |both| Int::from([0, 0, -1, 1][both]));
    Some(d.add_exactly(&format!("{name}_settled"), value, Sign::Plus, value.with(nudge)))
}

pub(super) fn by_trial(d: &mut Builder, r: &Request, style: formula::Style) -> Option<Results> {
    let (count, mark) = (r.study.count(), d.mark());
    (count <= 1 << MOST_TRIED_BITS).then_some(())?;
    let bits = 128 - (count.as_i128() - 1).leading_zeros() as i32;
    TIES.into_iter().find_map(|ties| {
        d.rewind(mark);
        let fraction = (bits - ties).max(2);
        let formula::Lowered { operands, values, invalid } = formula::lower(d, r, style, fraction, 0.9998)?;
        let settle = |(at, value): (usize, Fix)| {
            let value = d.resolve("result", value, fraction).exact();
            settled(d, r, &operands, (at, value), invalid)
        };
        let values = values.into_iter().enumerate().map(settle).collect::<Option<_>>()?;
        Some(r.results(values, invalid))
    })
}
