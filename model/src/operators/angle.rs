//! Adds up the angle that a vectoring walk has turned through.

use crate::builder::{Builder, Fix, Parameter, Technique};
use crate::datapath::{Effort, Int, Sign, WordId};
use crate::intervals::{Bound, Real, pow2};

/// Index bits of a table that costs one cell for each bit of its entries.
const GROUP: u32 = 4;
/// Bits kept below z's last while entries are added up.
const SPARE: i32 = 20;

/// A part of an angle, which an unsigned word selects.
pub(crate) struct Choice {
    pub word: WordId,
    /// In radians.
    pub values: Vec<Real>,
}

/// An angle that is not yet added up.
#[derive(Default)]
pub(crate) struct Angle {
    pub choices: Vec<Choice>,
    /// How far the sum may be from the true angle, in radians.
    pub error: Bound,
}

impl Angle {
    /// Adds a part, and shows it as a change of z, of which a radian is worth `worth`.
    pub fn push(&mut self, d: &mut Builder, word: WordId, values: Vec<Real>, worth: f64) {
        d.shows_turn(word, values.iter().map(|value| value.to_f64() * worth).collect());
        self.choices.push(Choice { word, values });
    }

    /// `start` + `scale`·angle.
    pub fn total(&self, d: &mut Builder, start: &Real, scale: &Real) -> Fix {
        d.note("add up z");
        let fraction = d.parameters.leaning(Parameter::AngleGuard).max(0);
        let mut fine = |value: Real| d.counts(&value, fraction + SPARE);
        let start = fine(start.clone());
        let parts: Vec<Part> = self
            .choices
            .iter()
            .map(|choice| (choice.word, choice.values.iter().map(|v| fine(v * scale)).collect()))
            .collect();
        let lost = pow2(-fraction - SPARE) * (parts.len() + 1) as f64;
        let sum = if d.uses(Technique::AngleBySteps) {
            one_by_one(d, start, parts, fraction)
        } else {
            in_groups(d, start, parts, fraction)
        };
        sum.worse_by(lost + self.error * scale.bound().abs())
    }
}

/// A selecting word, and its values with [`SPARE`] bits.
type Part = (WordId, Vec<Int>);

fn table(d: &mut Builder, name: &str, (index, values): &Part, start: Int, fraction: i32) -> Fix {
    let rounded = |value: Int| (start + value + (1 << (SPARE - 1))) >> SPARE;
    let word = d.table(name, *index, |entry| rounded(values[entry]));
    let miss = values.iter().map(|&value| ((rounded(value) << SPARE) - start - value).abs()).max().unwrap_or_default();
    Fix { word, fraction, error: Bound::from(miss) * pow2(-fraction - SPARE) }
}

/// Where each adder costs, one table and one adder serve several steps.
fn in_groups(d: &mut Builder, start: Int, parts: Vec<Part>, fraction: i32) -> Fix {
    let mut groups: Vec<Part> = vec![];
    for (word, values) in parts {
        match groups.last_mut() {
            Some((index, sums)) if d.bits(*index) + d.bits(word) <= GROUP => {
                *index = d.join("directions", *index, word);
                *sums = sums.iter().flat_map(|sum| values.iter().map(move |value| sum + value)).collect();
            }
            _ => groups.push((word, values)),
        }
    }
    let first = table(d, "z", &groups[0], start, fraction);
    d.light(first.word);
    groups[1..].iter().fold(first, |z, group| {
        let part = table(d, "angle", group, Int::ZERO, fraction);
        d.light(part.word);
        d.add_exactly("z", z, Sign::Plus, part)
    })
}

/// On one adder, each part after the first is its mean plus or minus a constant.
fn one_by_one(d: &mut Builder, start: Int, parts: Vec<Part>, fraction: i32) -> Fix {
    let half = |values: &[Int]| ((values[1] - values[0]) / 2 + (1 << (SPARE - 1))) >> SPARE;
    // A part that is 0 or something is mostly 0. Keeping that case exact keeps the sum from leaning.
    let mean = |values: &[Int]| if values[0] == 0 { half(values) << SPARE } else { (values[0] + values[1]) / 2 };
    let first =
        table(d, "z", &parts[0], start + parts[1..].iter().map(|(_, values)| mean(values)).sum::<Int>(), fraction);
    // Each direction is added at once, so that none has to be kept.
    parts[1..].iter().fold(first, |z, (word, values)| {
        d.efforts[z.word] = Effort::Urgent;
        let (mean, half) = (mean(values), half(values));
        let miss = (mean - (half << SPARE) - values[0]).abs().max((mean + (half << SPARE) - values[1]).abs());
        let size = Fix { word: d.constant(half.abs()), fraction, error: Bound::from(miss) * pow2(-fraction - SPARE) };
        d.add_exactly("z", z, if half < 0 { Sign::MinusIf(*word) } else { Sign::PlusIf(*word) }, size)
    })
}
