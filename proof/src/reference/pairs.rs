//! The values that two words can have together.
//!
//! Each word of a rotation alone could grow by half at every turn, but the pair keeps its length. So the values of a pair are
//! held in a polygon. For each value of its conditions a step is linear but for a rounding, and takes a polygon to a polygon.

use super::polygon::{Point, Polygon, rectangle};
use cordic_model::internal::{Int, Sign, Step, Sum, Word, WordId};
use foldhash::HashMap;
use num_bigint::BigInt;
use std::rc::Rc;

/// The least and the greatest value.
pub(super) type Range = [Int; 2];

/// The bits below the point in a corner of a polygon.
const FINE: u32 = 12;
/// The sides that a polygon is cut down to; and the same where a word has under 1% of room left.
const SIDES: usize = 64;
const FINE_SIDES: usize = 1024;

/// `(terms + rest) / 2^scale`, for some rest in a range.
#[derive(Clone)]
struct Linear {
    terms: Vec<(WordId, BigInt)>,
    rest: [BigInt; 2],
    scale: u32,
}

impl Linear {
    fn constant(value: BigInt) -> Linear {
        Linear { terms: vec![], rest: [value.clone(), value], scale: 0 }
    }

    fn times(mut self, factor: &BigInt) -> Linear {
        self.terms.iter_mut().map(|term| &mut term.1).chain(&mut self.rest).for_each(|value| *value *= factor);
        self.rest.sort();
        self
    }

    fn plus(self, other: Linear) -> Linear {
        let scale = self.scale.max(other.scale);
        let [a, b] = [self, other].map(|one| (power(scale - one.scale), one)).map(|(factor, one)| one.times(&factor));
        Linear { rest: [0, 1].map(|end| &a.rest[end] + &b.rest[end]), terms: [a.terms, b.terms].concat(), scale }
    }

    /// ⌊value·2^by⌋, for a value that is an integer.
    fn shifted(self, by: i32) -> Linear {
        let Ok(right) = u32::try_from(-by) else { return self.times(&power(by as u32)) };
        let lost = Linear { terms: vec![], rest: [1 - power(right), BigInt::ZERO], scale: right };
        Linear { scale: self.scale + right, ..self }.plus(lost)
    }

    /// The values that it can have at a corner, where the words are `roots`.
    fn at(&self, roots: [WordId; 2], corner: &Point) -> [BigInt; 2] {
        let sum: BigInt =
            self.terms.iter().map(|(word, factor)| factor * &corner[usize::from(*word != roots[0])]).sum();
        let [low, high] = self.rest.each_ref().map(|rest| &sum + (rest << FINE));
        [low >> self.scale, -(-high >> self.scale)]
    }
}

fn power(bits: u32) -> BigInt {
    BigInt::from(1) << bits
}

fn big(value: Int) -> BigInt {
    BigInt::from_signed_bytes_le(&value.to_le_bytes())
}

fn fine(value: Int) -> BigInt {
    big(value) << FINE
}

/// A value of each of some conditions and digits.
type Case = Vec<(WordId, i32)>;

pub(super) struct Pairs<'p> {
    words: &'p [Word],
    /// For each word so far, its range, and whether its step is known to stay in that without a wrap.
    pub known: Vec<(Range, bool)>,
    polygons: HashMap<[WordId; 2], Rc<Polygon>>,
}

impl<'p> Pairs<'p> {
    pub fn new(words: &'p [Word]) -> Pairs<'p> {
        Pairs { words, known: vec![], polygons: HashMap::default() }
    }

    /// The range of the next word's step, before it is wrapped.
    pub fn next_range(&mut self) -> Option<Range> {
        let points = self.image([self.known.len(); 2], [true; 2])?;
        let values = points.iter().map(|point| &point[0]);
        let [low, high] =
            [-(-values.clone().min()? >> FINE), values.max()? >> FINE].map(|end| end.to_string().parse().ok());
        Some([low?, high?])
    }

    /// The values of two words, the later first.
    fn polygon(&mut self, pair @ [late, early]: [WordId; 2]) -> Rc<Polygon> {
        if let Some(polygon) = self.polygons.get(&pair) {
            return polygon.clone();
        }
        let (spans, [steps_late, steps_early]) =
            (pair.map(|word| self.known[word].0.map(fine)), pair.map(|word| self.known[word].1));
        let points = match (&self.words[late].step, &self.words[early].step) {
            _ if late == early => Some(Vec::from_iter(spans[0].iter().map(|end| [end.clone(), end.clone()]))),
            _ if !steps_late => None,
            (Step::Table(index, a) | Step::Rom(index, a), Step::Table(other, b) | Step::Rom(other, b))
                if steps_early && index == other =>
            {
                Some(a.iter().zip(b).map(|(&a, &b)| [a, b].map(fine)).collect())
            }
            _ => self.image(pair, [true, steps_early]).or_else(|| self.image(pair, [true, false])),
        };
        let limit = Int::ONE << (self.words[late].bits - u32::from(self.words[late].signed));
        let sides = if self.known[late].0[1] > limit - (limit >> 7) { FINE_SIDES } else { SIDES };
        let polygon = Polygon::round(points.unwrap_or_else(|| rectangle(&spans))).simplified(sides);
        let polygon = Rc::new(polygon.between(0, &spans[0]).between(1, &spans[1]));
        self.polygons.insert(pair, polygon.clone());
        polygon
    }

    /// Points whose hull holds the values of two words, if those that it `opens` are made of no more than one pair.
    fn image(&mut self, pair: [WordId; 2], opens: [bool; 2]) -> Option<Vec<Point>> {
        let mut cases: Vec<Case> = vec![vec![]];
        for control in [0, 1].into_iter().filter(|&side| opens[side]).flat_map(|side| self.controls(pair[side])) {
            if cases[0].iter().all(|(word, _)| *word != control) {
                let [low, high] = self.known[control].0.map(|end| end.as_i32());
                cases = cases
                    .iter()
                    .flat_map(|case| (low..=high).map(|value| [&case[..], &[(control, value)]].concat()))
                    .collect();
            }
        }
        let mut parts = vec![];
        for case in cases {
            let [a, b] =
                [0, 1].map(|side| if opens[side] { self.step(pair[side], &case) } else { Some(self.word(pair[side])) });
            let sides = [a?, b?];
            let mut roots: Vec<WordId> = sides.iter().flat_map(|side| &side.terms).map(|term| term.0).collect();
            roots.sort_unstable();
            roots.dedup();
            let roots = match roots[..] {
                [] => [0; 2],
                [only] => [only; 2],
                [early, late] => [late, early],
                _ => return None,
            };
            parts.push((case, sides, roots));
        }
        let mut points = vec![];
        for (case, sides, roots) in parts {
            let mut polygon = self.polygon(roots);
            for (word, range) in case.iter().filter_map(|&(control, value)| self.implied(control, value == 1)) {
                if let Some(axis) = roots.iter().position(|&root| root == word) {
                    polygon = Rc::new(polygon.between(axis, &range.map(fine)));
                }
            }
            points.extend(
                polygon
                    .corners()
                    .iter()
                    .flat_map(|corner| rectangle(&sides.each_ref().map(|side| side.at(roots, corner)))),
            );
        }
        Some(points)
    }

    /// A word that is known, seen through any shifts that lose no high bit.
    fn word(&self, id: WordId) -> Linear {
        match (&self.words[id].step, self.known[id]) {
            (_, ([low, high], _)) if low == high => Linear::constant(big(low)),
            (&Step::Shift(source, by), (_, true)) => self.word(source).shifted(by),
            _ => Linear { terms: vec![(id, 1.into())], ..Linear::constant(BigInt::ZERO) },
        }
    }

    /// A word's step in one case of its condition.
    fn step(&self, id: WordId, case: &Case) -> Option<Linear> {
        let step = &self.words[id].step;
        let decided = |control: Option<WordId>| case.iter().find(|(word, _)| Some(*word) == control).map(|case| case.1);
        let operand =
            |id: WordId| match self.choice(id).and_then(|(index, entries)| entries.get(decided(Some(index))? as usize))
            {
                Some(&entry) => Linear::constant(big(entry)),
                None => self.word(id),
            };
        let value = decided(control(step)).unwrap_or(0);
        Some(match *step {
            Step::Select(_, set, clear) => operand(if value == 1 { set } else { clear }),
            Step::Flip(word, _) => operand(word).times(&(1 - 2 * value).into()).plus(Linear::constant((-value).into())),
            Step::Sum(Sum { base, lift, term, shift, sign }) => {
                let times = match sign {
                    Sign::Plus | Sign::MinusIf(_) => 1 - 2 * value,
                    Sign::Minus | Sign::PlusIf(_) => 2 * value - 1,
                    Sign::PlusDigit(_) => value - 2,
                    Sign::MinusDigit(_) => 2 - value,
                };
                let rounded = match times.abs() - 1 - shift {
                    by @ 0.. => operand(term).shifted(by),
                    by => operand(term).plus(Linear::constant(power(by.unsigned_abs() - 1))).shifted(by),
                };
                operand(base).shifted(lift as i32).plus(rounded.times(&times.signum().into()))
            }
            _ => return None,
        })
    }

    /// The condition and the entries of a word that is one of two constants.
    fn choice(&self, id: WordId) -> Option<(WordId, &[Int])> {
        let Step::Table(index, entries) = &self.words[id].step else { return None };
        (entries.len() == 2 && self.known[id].1).then_some((*index, entries))
    }

    /// The conditions and digits that make a word's step linear.
    fn controls(&self, id: WordId) -> Vec<WordId> {
        let step = &self.words[id].step;
        let choices = step.operands().into_iter().filter(|&operand| Some(operand) != control(step));
        control(step).into_iter().chain(choices.filter_map(|operand| Some(self.choice(operand)?.0))).collect()
    }

    /// A word, and the range that a condition keeps it in, if the condition is a sign or says that the word is small.
    fn implied(&self, condition: WordId, holds: bool) -> Option<(WordId, Range)> {
        match self.words[condition] {
            Word { step: Step::Shift(word, by @ -254..=0), bits: 1, .. } => {
                let ([low, high], limit) = (self.known[word].0, Int::ONE << by.unsigned_abs());
                let source = self.word(word).terms.first().filter(|_| -limit <= low && high < limit)?.0;
                let [least, most] = self.known[source].0;
                Some((source, if holds { [least, Int::MINUS_ONE] } else { [Int::ZERO, most] }))
            }
            Word { step: Step::Within(word, bits @ ..255), .. } if holds => {
                Some((word, [-(Int::ONE << bits), (Int::ONE << bits) - 1]))
            }
            _ => None,
        }
    }
}

fn control(step: &Step) -> Option<WordId> {
    match *step {
        Step::Select(condition, ..) | Step::Flip(_, condition) => Some(condition),
        Step::Sum(sum) => sum.sign.control(),
        _ => None,
    }
}
