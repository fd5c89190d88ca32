//! The bits of the model that a bit of the hardware may be, found by their values on real inputs.

use crate::gates::{Lanes, Lit};
use crate::reference::{Bit, Reference, Source};
use foldhash::HashMap;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Candidate {
    pub word: usize,
    /// Its place in the word. The last stands for all that are higher, too.
    pub place: usize,
    pub bit: Bit,
    /// The hardware has it inverted where this bit of the claim is set.
    pub inverts: Lit,
}

/// Candidates by the lanes in which they are defined, and then by their values there.
#[derive(Default)]
struct Index(HashMap<Lanes, HashMap<Lanes, Vec<Candidate>>>);

/// A bit's values in some lanes, inverted if that makes the first of them 0, and whether it is.
pub(super) fn normal(values: Lanes, lanes: Lanes) -> (Lanes, bool) {
    let inverts = lanes.first().is_some_and(|lane| values.get(lane));
    ((values ^ inverts) & lanes, inverts)
}

impl Index {
    fn insert(&mut self, candidate: Candidate, values: Lanes, lanes: Lanes) {
        let (values, inverts) = normal(values, lanes);
        self.0
            .entry(lanes)
            .or_default()
            .entry(values)
            .or_default()
            .push(Candidate { inverts: inverts.into(), ..candidate });
    }

    fn get(&self, values: Lanes) -> Vec<Candidate> {
        let mut found = vec![];
        for (&lanes, classes) in &self.0 {
            let (values, inverts) = normal(values, lanes);
            found.extend(
                classes
                    .get(&values)
                    .into_iter()
                    .flatten()
                    .map(|&like| Candidate { inverts: like.inverts ^ inverts, ..like }),
            );
        }
        found.sort_unstable_by_key(|like| (like.word, like.place));
        found
    }
}

/// The bits of the model's sums and large tables.
pub(super) struct Candidates {
    /// The value of each node of the claim on real inputs.
    real: Vec<Lanes>,
    by_value: Index,
    /// By where each differs from the next bit up, which stays the same if the whole word is inverted.
    by_change: Index,
}

impl Candidates {
    pub fn new(reference: &Reference, real: Vec<Lanes>) -> Candidates {
        let (mut by_value, mut by_change) = (Index::default(), Index::default());
        for (word, made) in reference.words.iter().enumerate() {
            let bits = if matches!(made.source, Source::Adder | Source::Table) { &made.number.0[..] } else { &[] };
            for (place, &bit) in bits.iter().enumerate() {
                let [values, lanes] = [bit.value, bit.defined].map(|bit| Lanes::of(bit, &real));
                let candidate = Candidate { word, place, bit, inverts: Lit::FALSE };
                by_value.insert(candidate, values, lanes);
                bits.get(place + 1)
                    .into_iter()
                    .for_each(|next| by_change.insert(candidate, values ^ Lanes::of(next.value, &real), lanes));
            }
        }
        Candidates { real, by_value, by_change }
    }

    pub fn real(&self, bit: Lit) -> Lanes {
        Lanes::of(bit, &self.real)
    }

    /// Those that a bit equals wherever they are defined, but for an inversion, in the model's order.
    pub fn like(&self, bit: Lit, inverts: Lit) -> Vec<Candidate> {
        let likes = self.by_value.get(self.real(bit) ^ self.real(inverts)).into_iter();
        likes.map(|like| Candidate { inverts: inverts ^ like.inverts.is_inverted(), ..like }).collect()
    }

    /// Where a word of the hardware is the inverse of one of the model, and the lanes in which that is known. An adder that
    /// cannot subtract keeps its sum so, as a − b is the inverse of ~a + b.
    pub fn inversion(&self, bits: &[Lit]) -> Option<(Lanes, Lanes)> {
        let seen = |pair: &[Lit]| match self.by_change.get(self.real(pair[0]) ^ self.real(pair[1]))[..] {
            [Candidate { bit, .. }] => Some((
                normal(self.real(pair[0]) ^ self.real(bit.value), self.real(bit.defined)).0,
                self.real(bit.defined),
            )),
            _ => None,
        };
        let all: Vec<(Lanes, Lanes)> = bits.windows(2).filter_map(seen).collect();
        all.iter().copied().max_by_key(|one| all.iter().filter(|other| one == *other).count())
    }
}
