//! Products, quotients and square roots. Their steps have no gain, and a remainder loses nothing.

use crate::builder::{Builder, Fix, Parameter, Technique};
use crate::datapath::{Int, Sign, WordId};
use crate::intervals::{Bound, Real, ceil_log2, pow2};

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
    pub fn past(d: &Builder, weight: f64) -> Depth {
        Depth::Fraction(ceil_log2(weight) + d.parameters.get(Parameter::Inner))
    }

    /// The same, unless the user has said how far.
    pub fn chosen(d: &Builder, weight: f64) -> Depth {
        match (d.parameters.iterations, d.parameters.guard_bits) {
            (Some(count), _) => Depth::Steps(count),
            (None, Some(bits)) => Depth::Fraction(ceil_log2(weight) + bits),
            (None, None) => Depth::past(d, weight),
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
pub(crate) fn multiply(d: &mut Builder, x: Fix, y: Fix, fraction: i32) -> Fix {
    let useful = d
        .parameters
        .iterations
        .map_or(fraction + ceil_log2(d.size(x).estimate) + 1, |steps| 2 * steps - 2 - ceil_log2(d.size(y).estimate));
    let y = d.resolve("y", y, y.fraction.min(useful));
    let (low, high) = d.range(y.word);
    let (mut digits, mut ones) = (1, Int::ONE);
    while ones < high || -2 * ones > low {
        (digits, ones) = (digits + 1, 4 * ones + 1);
    }
    d.note("split y into digits");
    let twos = y.exact().with(d.constant(2 * ones));
    let z = d.add_exactly("z", y.exact(), Sign::Plus, twos);
    let fraction = fraction.min(x.fraction + y.fraction);
    let mut product = d.number(0.0, fraction);
    for place in (0..digits).map(|digit| 2 * digit) {
        d.iteration(format!("add -2, -1, 0 or 1 times x times bit {place} of y"), y.fraction - place);
        let digit = d.field("digit", z.word, place, 2, false);
        product = d.add("y", product, Sign::PlusDigit(digit), x.scaled(place - y.fraction), fraction);
    }
    product.worse_by(d.size(x) * y.error)
}

/// The quotient of two values as they are, whose size is at most `largest`.
///
/// A quotient larger than `cap` may come out as any other past it on the same side.
pub(crate) fn divide(d: &mut Builder, dividend: Fix, divisor: Fix, (largest, cap): (f64, f64), depth: Depth) -> Fix {
    let (mut remainder, mut divisor) = (dividend.exact(), divisor.exact());
    if d.words[divisor.word].signed {
        d.note("make the divisor positive");
        let negative = d.negative("negative", divisor.word);
        (remainder, divisor) = (d.negate_if("y", remainder, negative), d.negate_if("x", divisor, negative));
        d.between(divisor, 0.0, f64::INFINITY);
    }
    // If the first step leaves the sign as it was, the quotient is past 2^top whatever digits follow.
    let top = ceil_log2((largest / 2.0).min(1.25 * cap));
    let (mut signs, mut last) = (None, top);
    for weight in depth.weights(top) {
        d.iteration(format!("take off or put back 2^{weight} times the divisor"), -weight);
        let below = d.negative("below", remainder.word);
        d.shows_turn(below, vec![pow2(weight), -pow2(weight)]);
        remainder = reduce(d, "y", remainder, below, divisor.scaled(weight), 1);
        if weight < top {
            d.at_most(remainder, d.size(divisor) * pow2(weight));
        }
        (signs, last) = (Some(signs.map_or(below, |signs| d.join("signs", signs, below))), weight);
    }
    d.note("add up the quotient");
    let signs = Fix { word: signs.expect("at least two steps"), fraction: -last - 1, error: Bound::ZERO };
    let all = d.number(Real::from(pow2(top + 1)) - pow2(last), -last);
    d.add_exactly("z", all, Sign::Minus, signs).worse_by(pow2(last))
}

/// The square roots of exact values, side by side. That of a negative value means nothing.
pub(crate) fn square_roots<const N: usize>(d: &mut Builder, values: [(&str, Fix); N], depth: Depth) -> [Fix; N] {
    let largest = values.iter().map(|&(_, value)| d.span(value).1.high).fold(0.0, f64::max);
    roots_and_rests(d, values, largest, depth).map(|(root, _)| root)
}

/// The same for values up to `largest`, each with what the square of its root leaves. The last bit of a root is 1.
pub(super) fn roots_and_rests<const N: usize>(
    d: &mut Builder,
    values: [(&str, Fix); N],
    largest: f64,
    depth: Depth,
) -> [(Fix, Fix); N] {
    let top = (ceil_log2(largest) + 1).div_euclid(2) - 1;
    d.note("start from half the largest root");
    // A guess is the bits so far and then a 1. Moving it by w changes its square by w·(2·guess ± w).
    let mut roots = values.map(|(name, value)| {
        let square = d.number(pow2(2 * top), value.fraction.max(-2 * top));
        (name, d.add_exactly(name, value, Sign::Minus, square), d.constant(0))
    });
    let mut last = top;
    for weight in depth.weights(top - 1) {
        d.iteration(format!("move the root by 2^{weight}"), -weight);
        for (name, remainder, bits) in &mut roots {
            let over = d.negative(&format!("{name}_over"), remainder.word);
            if N == 1 {
                let start = if last == top { pow2(top) } else { 0.0 };
                d.shows_turn(over, vec![start + pow2(weight), start - pow2(weight)]);
            }
            let ending = d.table(&format!("{name}_ending"), over, |over| Int::from([5, 3][over]));
            let (ending, next) = (d.light(ending), d.decode(&format!("{name}_under"), over, |over| over == 0));
            let change = Fix::integer(d.join(&format!("{name}_change"), *bits, ending)).scaled(2 * weight);
            *remainder = reduce(d, name, *remainder, over, change, 2);
            d.at_most(*remainder, pow2(weight + top + 2).into());
            *bits = d.join(&format!("{name}_root"), *bits, next);
        }
        last = weight;
    }
    let one = d.constant(1);
    roots.map(|(name, rest, bits)| {
        (Fix { word: d.join(&format!("{name}_root"), bits, one), fraction: -last, error: pow2(last).into() }, rest)
    })
}

/// A remainder moved toward 0. If it is scaled, it moves left by `lift` bits, so that the term need not move.
pub(super) fn reduce(d: &mut Builder, name: &str, remainder: Fix, negative: WordId, term: Fix, lift: i32) -> Fix {
    let fraction =
        if d.uses(Technique::ScaledRemainder) { term.fraction.max(remainder.fraction + lift) } else { term.fraction };
    d.add(name, remainder, Sign::PlusIf(negative), term, fraction)
}
