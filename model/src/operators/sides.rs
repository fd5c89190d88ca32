//! Sums and differences with which several functions start.

use crate::Port;
use crate::builder::{Builder, Fix};
use crate::datapath::{Sign, WordId};

/// a + b as x, and a − b as y.
pub(crate) fn sum_and_difference(d: &mut Builder, a: Fix, b: Fix) -> [Fix; 2] {
    [("x", Sign::Plus), ("y", Sign::Minus)].map(|(name, sign)| d.add_exactly(name, a, sign, b))
}

/// 1 + x and 1 − x, in the counts of x's port.
pub(crate) fn one_plus_and_minus(d: &mut Builder, x: Fix, port: &Port) -> [Fix; 2] {
    d.note("form 1 + x and 1 - x");
    d.worth = 1.0 / port.unity as f64;
    let one = d.number(port.unity, 0);
    sum_and_difference(d, one, x)
}

/// An integer, as it is for inputs that put it in 0 to `most`.
pub(crate) fn when_valid(d: &mut Builder, value: Fix, most: u128) -> Fix {
    let (name, high) = (d.words[value.word].name.clone(), d.range(value.word).1);
    let word = d.field(&name, value.word, 0, d.size_bits(value.word), false);
    d.narrow(word, (0.into(), high.min(most.into())));
    value.with(word)
}

/// The condition that one of these is not above 0.
pub(crate) fn any_not_positive<const N: usize>(d: &mut Builder, values: [(&str, Fix); N]) -> Option<WordId> {
    d.note("look for an input outside the domain");
    let conditions = values.map(|(name, value)| d.not_positive(name, value.word));
    d.any("invalid", conditions.concat())
}
