//! Arithmetic on words of gates. Bit 0 comes first.

use super::graph::{Graph, Lit};
use cordic_model::internal::Int;

/// A multiplier's pins. Its result is the product of its factors, modulo 2 to the number of bits that each of the three has.
#[derive(Clone)]
pub(crate) struct Product {
    pub factors: [Vec<Lit>; 2],
    pub result: Vec<Lit>,
}

/// The low bits of an integer.
pub(crate) fn constant(value: Int, width: u32) -> Vec<Lit> {
    (0..width).map(|bit| Lit::from(value >> bit.min(255) & 1 == 1)).collect()
}

/// `width` bits of a word from position `low` up, with zeros below it and `fill` above.
pub(crate) fn window(word: &[Lit], fill: Lit, low: i64, width: u32) -> Vec<Lit> {
    let bit = |at: i64| usize::try_from(at).map_or(Lit::FALSE, |at| word.get(at).copied().unwrap_or(fill));
    (low..low + i64::from(width)).map(bit).collect()
}

impl Graph {
    /// The sum of two words of one width, and the carry out of it.
    pub fn add(&mut self, a: &[Lit], b: &[Lit], mut carry: Lit) -> (Vec<Lit>, Lit) {
        let mut sum = Vec::with_capacity(a.len());
        for (&a, &b) in a.iter().zip(b) {
            let differ = self.xor(a, b);
            sum.push(self.xor(differ, carry));
            let (made, passed) = (self.and(a, b), self.and(differ, carry));
            carry = self.or(made, passed);
        }
        (sum, carry)
    }

    /// The low half of the product of two words of one width.
    pub fn multiply(&mut self, a: &[Lit], b: &[Lit]) -> Vec<Lit> {
        let mut product = vec![Lit::FALSE; a.len()];
        for (place, &digit) in b.iter().enumerate().filter(|(_, digit)| **digit != Lit::FALSE) {
            let row = self.masked(&a[..a.len() - place], digit);
            let (sum, _) = self.add(&product[place..], &row, Lit::FALSE);
            product[place..].copy_from_slice(&sum);
        }
        product
    }

    pub fn masked(&mut self, word: &[Lit], keeps: Lit) -> Vec<Lit> {
        word.iter().map(|&bit| self.and(bit, keeps)).collect()
    }

    pub fn flipped(&mut self, word: &[Lit], inverts: Lit) -> Vec<Lit> {
        word.iter().map(|&bit| self.xor(bit, inverts)).collect()
    }

    pub fn select(&mut self, condition: Lit, set: &[Lit], clear: &[Lit]) -> Vec<Lit> {
        set.iter().zip(clear).map(|(&set, &clear)| self.mux(condition, set, clear)).collect()
    }

    pub fn equal(&mut self, a: &[Lit], b: &[Lit]) -> Lit {
        let same: Vec<Lit> = a.iter().zip(b).map(|(&a, &b)| !self.xor(a, b)).collect();
        self.all(same)
    }

    /// The row that an index selects. There is one for each of its values.
    pub fn choose(&mut self, index: &[Lit], mut rows: Vec<Vec<Lit>>) -> Vec<Lit> {
        for &bit in index {
            rows = rows.chunks(2).map(|pair| self.select(bit, &pair[1], &pair[0])).collect();
        }
        rows.swap_remove(0)
    }

    /// A word moved by an unsigned distance: right if `direction` is 1, and left if it is −1.
    pub fn shift(&mut self, word: &[Lit], fill: Lit, distance: &[Lit], direction: i64) -> Vec<Lit> {
        distance.iter().zip(0u32..).filter(|(moves, _)| **moves != Lit::FALSE).fold(
            word.to_vec(),
            |word, (&moves, level)| {
                self.select(moves, &window(&word, fill, direction << level.min(32), word.len() as u32), &word)
            },
        )
    }
}
