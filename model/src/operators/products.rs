//! Products of two words: in a multiplier, or as rows of two bits that a tree adds up.

use crate::builder::{Blocks, Builder, Fix};
use crate::datapath::{Int, Sign, Step, WordId, count_products};
use crate::intervals::{Bound, Real, pow2};

/// A digit d that stands for (d − 2)·2^−`place` if it has two bits, and for d·2^−`place` if it has one.
#[derive(Clone, Copy)]
pub(crate) struct Digit {
    pub word: WordId,
    pub place: i32,
    /// The highest and the lowest of its bits in the word that it is cut from, for its name.
    pub bits: (i32, i32),
}

/// A name for some bits of a word.
pub(crate) fn part_name(name: &str, (high, low): (i32, i32)) -> String {
    if high == low { format!("{name}_bit{low}") } else { format!("{name}_{high}to{low}") }
}

/// Something to add up, and the bits of the multiplier that it stands for if it is only rows.
pub(crate) type Term = (Fix, Option<(i32, i32)>);

impl Builder {
    /// The blocks of the budget that no product has taken yet.
    pub fn spare_blocks(&self) -> Blocks {
        let taken = count_products(&self.words);
        let budget = self.rules.resources.as_ref().map(|resources| resources.budget).unwrap_or_default();
        Blocks { multipliers: budget.multipliers.saturating_sub(taken), ..budget }
    }

    /// The bits of a multiplier's wider and narrower operand, each with its sign.
    pub fn multiplier(&self) -> [u32; 2] {
        self.rules.resources.as_ref().map_or([18; 2], |resources| resources.multiplier)
    }

    fn signed_bits(&self, value: Fix) -> u32 {
        self.size_bits(value.word) + 1
    }

    /// a·b as terms that each take a multiplier, smallest first. The errors of a and b are not counted.
    pub fn tiles(&mut self, name: &str, a: Fix, b: Fix) -> Vec<Fix> {
        let [wide, narrow] = self.multiplier();
        let count = |a: Fix, b: Fix| {
            self.size_bits(a.word).div_ceil(wide - 1).max(1) * self.size_bits(b.word).div_ceil(narrow - 1).max(1)
        };
        let turned = (count(b, a), self.signed_bits(a)) < (count(a, b), self.signed_bits(b));
        let (a, b) = if turned { (b, a) } else { (a, b) };
        let (firsts, seconds) = (self.pieces(a, wide), self.pieces(b, narrow));
        let pairs = firsts.iter().flat_map(|a| seconds.iter().map(move |b| (a, b)));
        let (several, least) = (firsts.len() * seconds.len() > 1, [firsts[0].fraction, seconds[0].fraction]);
        let from = |a: &Fix, b: &Fix| format!("{name}_from_bit{}_bit{}", least[0] - a.fraction, least[1] - b.fraction);
        let tile = |(a, b): (&Fix, &Fix)| Fix {
            word: self.product(&if several { from(a, b) } else { name.into() }, a.word, b.word),
            fraction: a.fraction + b.fraction,
            error: Bound::ZERO,
        };
        let mut tiles: Vec<Fix> = pairs.map(tile).collect();
        tiles.sort_by_key(|tile| -tile.fraction);
        tiles
    }

    /// Words of at most `bits` bits with a sign, which add up to a value.
    fn pieces(&mut self, mut value: Fix, bits: u32) -> Vec<Fix> {
        let (name, mut pieces) = (self.words[value.word].name.clone(), vec![]);
        while self.signed_bits(value) > bits {
            pieces.push(value.with(self.field(&format!("{name}_low"), value.word, 0, bits - 1, false)));
            value = self.resolve(&format!("{name}_high"), value, value.fraction - (bits as i32 - 1));
        }
        pieces.push(value);
        pieces
    }

    /// A row for each digit, cut to `fraction` bits. Each falls short of its multiple by 0 to its error.
    pub fn rows(&mut self, name: &str, value: Fix, digits: &[Digit], fraction: i32) -> Vec<Term> {
        let row = |digit: &Digit| {
            let (name, shift) =
                (part_name(&format!("{name}_row"), digit.bits), (value.fraction + digit.place - fraction).max(0));
            let word = if self.bits(digit.word) == 1 {
                let (cut, zero) = (self.shift(&format!("{name}_term"), value.word, -shift), self.constant(0));
                self.select(&name, digit.word, cut, zero)
            } else {
                self.multiple(&name, value.word, digit.word, shift as u32)
            };
            let fraction = value.fraction + digit.place - shift;
            (Fix { word, fraction, error: pow2(-fraction).into() }, Some(digit.bits))
        };
        digits.iter().map(row).collect()
    }

    /// The sum of terms, by pairs of neighbours. The last term is the last to be needed.
    pub fn tree(&mut self, name: &str, mut terms: Vec<Term>) -> Fix {
        while terms.len() > 1 {
            let is_last = terms.len() == 2;
            let pair = |pair: &[Term]| {
                let &[(a, lower), (b, upper)] = pair else { return pair[0] };
                let bits = lower.zip(upper).map(|(lower, upper)| (upper.0, lower.1));
                let name = match bits {
                    _ if is_last => name.into(),
                    Some(bits) => part_name(&format!("{name}_rows"), bits),
                    None => format!("{name}_so_far"),
                };
                let (finer, coarser) = if a.fraction >= b.fraction { (a, b) } else { (b, a) };
                (self.add_exactly(&name, finer, Sign::Plus, coarser), bits)
            };
            terms = terms.chunks(2).map(pair).collect();
        }
        terms[0].0
    }

    /// The digits of any value, least first.
    pub fn digits(&mut self, name: &str, value: Fix) -> Vec<Digit> {
        let (low, high) = self.range(value.word);
        let (mut count, mut ones) = (1, Int::ONE);
        while ones < high || -2 * ones > low {
            (count, ones) = (count + 1, 4 * ones + 1);
        }
        let twos = value.exact().with(self.constant(2 * ones));
        let raised = self.add_exactly(&format!("{name}_digits"), value.exact(), Sign::Plus, twos);
        let digit = |place: i32| Digit {
            bits: (place + 1, place),
            word: self.field(&part_name(name, (place + 1, place)), raised.word, place, 2, false),
            place: value.fraction - place,
        };
        (0..count).map(|digit| 2 * digit).map(digit).collect()
    }

    /// `base` + a·b, in multipliers if enough are spare, and else in rows of `fraction` bits on the digits of b.
    pub fn add_product(
        &mut self,
        name: &str,
        base: Option<Fix>,
        [a, b]: [Fix; 2],
        fraction: impl FnOnce(&Builder) -> i32,
    ) -> Fix {
        let inherited = self.size(a) * b.error + (self.size(b) + b.error) * a.error;
        let (spare, product) = (self.spare_blocks().multipliers as usize, format!("{name}_product"));
        let start = self.words.len();
        let tiles = self.tiles(&product, a, b);
        if tiles.len() <= spare {
            let sum = base.into_iter().chain(tiles).reduce(|sum, tile| self.add_exactly(name, sum, Sign::Plus, tile));
            return sum.expect("some tile").worse_by(inherited);
        }
        self.forget(start);
        let digits = self.digits(&self.words[b.word].name.clone(), b);
        // A negative row is a count short, so even the top one has to have all the fraction bits.
        let (fraction, top) = (fraction(self), digits[digits.len() - 1].place);
        let a = self.resolve(&format!("{name}_factor"), a, a.fraction.max(fraction - top));
        let mut terms = self.rows(name, a, &digits, fraction);
        let short: Bound = terms.iter().map(|row| row.0.error).sum();
        let fixed =
            base.filter(|base| matches!(self.words[base.word].step, Step::Constant(_)) && base.error == Bound::ZERO);
        let sum = if let Some(base) = fixed {
            // A constant is added anyway, so it makes up for half of what the rows may lose.
            let finest = terms.iter().map(|row| row.0.fraction).fold(base.fraction, i32::max);
            let made_up = (short.estimate / 2.0 * pow2(finest)).round() * pow2(-finest);
            terms.insert(0, (self.number(Real::from(self.range(base.word).0) * base.ulp() + made_up, finest), None));
            Fix { error: (short - made_up).max(made_up), ..self.tree(name, terms) }
        } else {
            terms.extend(base.map(|base| (base, None)));
            self.tree(name, terms)
        };
        sum.worse_by(inherited)
    }
}
