//! Products, quotients and square roots. Their steps have no gain, and a remainder loses nothing.

use super::request::Request;
use super::units;
use crate::bounds::{Bound, Fix, Knob, Real, Results, Sketch, ceil_log2, pow2, worth};
use crate::program::{Int, Sign, WordId};

/// How far a recurrence goes.
#[derive(Clone, Copy)]
pub(crate) enum Depth {
    /// To this many fraction bits.
    Fraction(i32),
    /// This many steps.
    Steps(i32),
}

impl Depth {
    /// Somewhat past the LSB, for a result of which 1 is worth `weight` LSB.
    pub fn past(s: &Sketch, weight: f64) -> Depth {
        Depth::Fraction(ceil_log2(weight) + s.knobs.get(Knob::Inner))
    }

    /// The same, unless the user has said how far.
    pub fn chosen(s: &Sketch, weight: f64) -> Depth {
        match (s.knobs.iterations, s.knobs.guard_bits) {
            (Some(count), _) => Depth::Steps(count),
            (None, Some(bits)) => Depth::Fraction(ceil_log2(weight) + bits),
            (None, None) => Depth::past(s, weight),
        }
    }

    /// The weights, as powers of two, of the steps from `top` down.
    fn weights(self, top: i32) -> impl Iterator<Item = i32> {
        let count = match self {
            Depth::Fraction(fraction) => top + fraction + 1,
            Depth::Steps(count) => count,
        };
        (0..count.max(2)).map(move |step| top - step)
    }
}

/// x·y to `fraction` bits, by digits of y from −2 to 1.
pub(crate) fn multiply(s: &mut Sketch, x: Fix, y: Fix, fraction: i32) -> Fix {
    let useful = s
        .knobs
        .iterations
        .map_or(fraction + ceil_log2(s.size(x).estimate) + 1, |steps| 2 * steps - 2 - ceil_log2(s.size(y).estimate));
    let y = s.resolve("y", y, y.fraction.min(useful));
    let (low, high) = s.range(y.word);
    let (mut digits, mut ones) = (1, Int::ONE);
    while ones < high || -2 * ones > low {
        (digits, ones) = (digits + 1, 4 * ones + 1);
    }
    s.note("split y into digits");
    let twos = y.exact().with(s.constant(2 * ones));
    let z = s.add_exactly("z", y.exact(), Sign::Plus, twos);
    let fraction = fraction.min(x.fraction + y.fraction);
    let mut product = s.number(0.0, fraction);
    for place in (0..digits).map(|digit| 2 * digit) {
        s.iteration(format!("add -2, -1, 0 or 1 times x times bit {place} of y"), y.fraction - place);
        let digit = s.field("digit", z.word, place, 2, false);
        product = s.add("y", product, Sign::PlusDigit(digit), x.scaled(place - y.fraction), fraction);
    }
    product.worse_by(s.size(x) * y.error)
}

/// The quotient of two values as they are, whose size is at most `largest`.
///
/// A quotient larger than `cap` may come out as any other past it on the same side.
pub(crate) fn divide(s: &mut Sketch, dividend: Fix, divisor: Fix, (largest, cap): (f64, f64), depth: Depth) -> Fix {
    let (mut remainder, mut divisor) = (dividend.exact(), divisor.exact());
    if s.words[divisor.word].signed {
        s.note("make the divisor positive");
        let negative = s.negative("negative", divisor.word);
        (remainder, divisor) = (s.negate_if("y", remainder, negative), s.negate_if("x", divisor, negative));
        s.between(divisor, 0.0, f64::INFINITY);
    }
    // If the first step leaves the sign as it was, the quotient is past 2^top whatever digits follow.
    let top = ceil_log2((largest / 2.0).min(1.25 * cap));
    let (mut signs, mut last) = (None, top);
    for weight in depth.weights(top) {
        s.iteration(format!("take off or put back 2^{weight} times the divisor"), -weight);
        let below = s.negative("below", remainder.word);
        s.shows_turn(below, vec![pow2(weight), -pow2(weight)]);
        remainder = reduce(s, "y", remainder, below, divisor.scaled(weight), 1);
        if weight < top {
            s.at_most(remainder, s.size(divisor) * pow2(weight));
        }
        (signs, last) = (Some(signs.map_or(below, |signs| s.join("signs", signs, below))), weight);
    }
    s.note("add up the quotient");
    let signs = Fix { word: signs.expect("at least two steps"), fraction: -last - 1, error: Bound::ZERO };
    let all = s.number(Real::from(pow2(top + 1)) - pow2(last), -last);
    s.add_exactly("z", all, Sign::Minus, signs).worse_by(pow2(last))
}

/// The square roots of exact values, side by side. That of a negative value means nothing.
pub(crate) fn square_roots<const N: usize>(s: &mut Sketch, values: [(&str, Fix); N], depth: Depth) -> [Fix; N] {
    let largest = values.iter().map(|&(_, value)| s.span(value).1.high).fold(0.0, f64::max);
    let top = (ceil_log2(largest) + 1).div_euclid(2) - 1;
    s.note("start from half the largest root");
    // A guess is the bits so far and then a 1. Moving it by w changes its square by w·(2·guess ± w).
    let mut roots = values.map(|(name, value)| {
        let square = s.number(pow2(2 * top), value.fraction.max(-2 * top));
        (name, s.add_exactly(name, value, Sign::Minus, square), s.constant(0))
    });
    let mut last = top;
    for weight in depth.weights(top - 1) {
        s.iteration(format!("move the root by 2^{weight}"), -weight);
        for (name, remainder, bits) in &mut roots {
            let over = s.negative(&format!("{name}_over"), remainder.word);
            if N == 1 {
                let start = if last == top { pow2(top) } else { 0.0 };
                s.shows_turn(over, vec![start + pow2(weight), start - pow2(weight)]);
            }
            let ending = s.table(&format!("{name}_ending"), over, |over| Int::from([5, 3][over]));
            let (ending, next) = (s.light(ending), s.decode(&format!("{name}_under"), over, |over| over == 0));
            let change = Fix::integer(s.join(&format!("{name}_change"), *bits, ending)).scaled(2 * weight);
            *remainder = reduce(s, name, *remainder, over, change, 2);
            s.at_most(*remainder, pow2(weight + top + 2).into());
            *bits = s.join(&format!("{name}_root"), *bits, next);
        }
        last = weight;
    }
    let one = s.constant(1);
    roots.map(|(name, _, bits)| Fix {
        word: s.join(&format!("{name}_root"), bits, one),
        fraction: -last,
        error: pow2(last).into(),
    })
}

/// A remainder moved toward 0. Where shifts cost, it moves left by `pace` bits, so that the term need not move.
fn reduce(s: &mut Sketch, name: &str, remainder: Fix, negative: WordId, term: Fix, pace: i32) -> Fix {
    let fraction = if s.prices.free_shifts { term.fraction } else { term.fraction.max(remainder.fraction + pace) };
    s.add(name, remainder, Sign::PlusIf(negative), term, fraction)
}

/// x·y in multipliers, or by a tree of rows, which keeps x and y waiting for less long than a chain does.
pub(crate) fn product(s: &mut Sketch, r: &Request) -> Option<Results> {
    let [x, y] = s.operands(&r.inputs);
    let (port, unity) = (&r.outputs[0], Real::from(r.inputs[0].unity) * r.inputs[1].unity);
    let (weight, exponent) = (Real::from(port.unity) / &unity, ceil_log2(port.unity as f64 / unity.to_f64()));
    s.note("multiply x by y");
    let value = if weight == Real::from(pow2(exponent)) && exponent < 0 {
        let half = s.number(0.5, 1);
        let sum = s.add_product("result", Some(half), [x.scaled(exponent), y], |s| s.knobs.guard());
        s.cut_after_half("result", sum)
    } else {
        let product = s.add_product("product", None, [x, y], |s| s.knobs.guard() + exponent);
        units::for_port(s, product, &unity, port)
    };
    Some(r.results(vec![s.show(value, worth(port))], None))
}
