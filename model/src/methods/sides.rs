//! Sums and differences with which several functions start.

use crate::Port;
use crate::bounds::{Fix, Sketch};
use crate::program::{Sign, WordId};

/// a + b as x, and a − b as y.
pub(crate) fn sum_and_difference(s: &mut Sketch, a: Fix, b: Fix) -> [Fix; 2] {
    [("x", Sign::Plus), ("y", Sign::Minus)].map(|(name, sign)| s.add_exactly(name, a, sign, b))
}

/// 1 + x and 1 − x, in the counts of x's port.
pub(crate) fn one_plus_and_minus(s: &mut Sketch, x: Fix, port: &Port) -> [Fix; 2] {
    s.note("form 1 + x and 1 - x");
    s.worth = 1.0 / port.unity as f64;
    let one = s.number(port.unity, 0);
    sum_and_difference(s, one, x)
}

/// An integer, as it is for inputs that put it in 0 to `most`.
pub(crate) fn when_valid(s: &mut Sketch, value: Fix, most: u128) -> Fix {
    let (name, high) = (s.words[value.word].name.clone(), s.range(value.word).1);
    let word = s.field(&name, value.word, 0, s.size_bits(value.word), false);
    s.narrow(word, (0.into(), high.min(most.into())));
    value.with(word)
}

/// The condition that one of these is not above 0.
pub(crate) fn any_not_positive<const N: usize>(s: &mut Sketch, values: [(&str, Fix); N]) -> Option<WordId> {
    s.note("look for an input outside the domain");
    let conditions = values.map(|(name, value)| s.not_positive(name, value.word));
    s.any("invalid", conditions.concat())
}
