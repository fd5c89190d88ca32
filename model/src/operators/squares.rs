//! Products with no error, and squares, which take half the rows' bits that a product does.

use super::products::{Digit, Term, part_name};
use crate::builder::{Builder, Fix, Technique};
use crate::datapath::{Int, Sign};
use crate::intervals::Bound;

impl Builder {
    /// a·b in multipliers, if enough are spare. The errors of a and b are not counted.
    fn in_multipliers(&mut self, name: &str, a: Fix, b: Fix) -> Option<Fix> {
        let (spare, mark) = (self.spare_blocks().multipliers as usize, self.mark());
        let tiles = self.tiles(&format!("{name}_product"), a, b);
        if tiles.len() > spare {
            self.rewind(mark);
            return None;
        }
        tiles.into_iter().reduce(|sum, tile| self.add_exactly(name, sum, Sign::Plus, tile))
    }

    /// a·b with each row cut to `fraction` bits, which at their sum loses nothing. The errors of a and b are not counted.
    pub fn whole_product(&mut self, name: &str, [a, b]: [Fix; 2], fraction: i32) -> Fix {
        let ([a, b], all) = ([a.exact(), b.exact()], a.fraction + b.fraction);
        let [a, b] = if self.bits(a.word) < self.bits(b.word) { [b, a] } else { [a, b] };
        let product = if let Some(product) = self.in_multipliers(name, a, b) {
            product
        } else if self.uses(Technique::ChainedProducts) {
            let (zero, digits) = (self.number(0.0, fraction.min(all)), self.digits(&format!("{name}_by"), b));
            let add = |sum, digit: Digit| {
                self.add(name, sum, Sign::PlusDigit(digit.word), a.scaled(-digit.place), zero.fraction)
            };
            digits.into_iter().fold(zero, add)
        } else if a.word == b.word && a.fraction == b.fraction {
            self.square(name, a, fraction)
        } else if fraction < all {
            return self.add_product(name, None, [a, b], |_| fraction);
        } else {
            // A negative row is a count short. Those counts are far enough apart to be one more term.
            let digits = self.digits(&format!("{name}_by"), b);
            let mut terms =
                Vec::from_iter(self.rows(name, a, &digits, all).into_iter().map(|(row, bits)| (row.exact(), bits)));
            let counts = digits.iter().rev().fold(None, |high, digit| {
                let negative =
                    self.decode(&part_name(&format!("{name}_negative"), digit.bits), digit.word, |digit| digit < 2);
                let pair = self.field(&part_name(&format!("{name}_count"), digit.bits), negative, 0, 2, false);
                Some(high.map_or(pair, |high| self.join(&part_name(&format!("{name}_counts"), digit.bits), high, pair)))
            });
            terms.extend(counts.map(|word| (Fix { word, fraction: all, error: Bound::ZERO }, None)));
            self.tree(name, terms)
        };
        let ((least, most), (low, high)) = (self.span(a), self.span(b));
        let span =
            if a.word == b.word { least.spanning(most).powi(2) } else { least.spanning(most) * low.spanning(high) };
        self.held(product, span + product.error.either_sign())
    }

    /// With Booth's digits A of x, from −2 to 2, x² is the sum of 16^k·(A² + 8·|A|·H). H is the bits of x above the
    /// digit, inverted if the digit's top bit is set.
    fn square(&mut self, name: &str, x: Fix, fraction: i32) -> Fix {
        let (bits, zero) = (self.size_bits(x.word) as i32 + 1, self.constant(0));
        let row = |low: i32| -> Term {
            let (place, part) = ((low + 1, low), |what: &str| part_name(&format!("{name}_{what}"), (low + 1, low)));
            let triple = self.field(&part("booth"), x.word, low - 1, 3, false);
            let size = |triple: usize| [0, 1, 1, 2, 2, 1, 1, 0][triple];
            let mut word = self.table(&part("own"), triple, |triple| Int::from(size(triple) * size(triple)));
            if low + 3 < bits {
                let (high, top) = (
                    self.shift(&part("above"), x.word, -low - 2),
                    self.field(&part("sign"), x.word, low + 1, 1, false),
                );
                let flipped = self.flip(&part("flipped"), high, top);
                let [once, twice] = [1, 2].map(|times| {
                    self.decode(&part(["once", "twice"][times - 1]), triple, |it| size(it) == times as i32)
                });
                let (single, doubled) =
                    (self.select(&part("single"), once, flipped, zero), self.shift(&part("doubled"), flipped, 1));
                self.light(single);
                let (times, own) =
                    (self.select(&part("times"), twice, doubled, single), self.field(&part("low"), word, 0, 3, false));
                word = self.join(&part("row"), times, own);
            } else if low + 2 < bits {
                // Only the sign is above, so that the whole row is a function of four bits.
                let four = self.field(&part("top"), x.word, low - 1, 4, false);
                let flipped = |four: usize| -i32::from((four >> 3) != (four >> 2 & 1));
                word = self
                    .table(&part("row"), four, |four| Int::from(size(four & 7) * (size(four & 7) + 8 * flipped(four))));
            }
            let row = Fix { word, fraction: 2 * (x.fraction - low), error: Bound::ZERO };
            (self.resolve(&part("cut"), row, row.fraction.min(fraction)), Some(place))
        };
        let rows = (0..bits).step_by(2).map(row).collect();
        self.tree(name, rows)
    }
}
