//! A condition that is given at a few inputs and free at all others, as a decision tree on the inputs' bits.

use crate::builder::Builder;
use crate::datapath::WordId;
use std::collections::BTreeSet;

/// A tree with more choices is not built.
const MOST_CHOICES: usize = 3000;
/// A part of a tree that reads so few bits is one table.
const TABLE_BITS: usize = 4;

enum Tree {
    Leaf(bool),
    /// A bit, and the trees for when it is clear and set.
    Choice(u32, Box<[Tree; 2]>),
}

impl Tree {
    /// Each choice takes the bit that leaves the least mixing. `None` once it has taken all that are `spare`.
    fn grow(points: &[(u128, bool)], bits: u32, spare: &mut usize) -> Option<Tree> {
        let held = points.iter().filter(|point| point.1).count();
        if held == 0 || held == points.len() {
            return Some(Tree::Leaf(held > 0));
        }
        *spare = spare.checked_sub(1)?;
        let mixing = |bit: u32| {
            let mut counts = [[0.0f64; 2]; 2];
            points.iter().for_each(|&(key, holds)| counts[(key >> bit & 1) as usize][usize::from(holds)] += 1.0);
            counts
                .iter()
                .all(|[no, yes]| no + yes > 0.0)
                .then(|| (counts.iter().map(|[no, yes]| (no * yes).sqrt()).sum::<f64>(), bit))
        };
        let (_, bit) = (0..bits).filter_map(mixing).min_by(|a, b| a.0.total_cmp(&b.0))?;
        let (set, clear): (Vec<_>, Vec<_>) = points.iter().partition(|point| point.0 >> bit & 1 == 1);
        Some(Tree::Choice(bit, Box::new([Tree::grow(&clear, bits, spare)?, Tree::grow(&set, bits, spare)?])))
    }

    fn bits(&self) -> BTreeSet<u32> {
        let Tree::Choice(bit, sides) = self else { return BTreeSet::new() };
        sides.iter().flat_map(Tree::bits).chain([*bit]).collect()
    }

    fn holds(&self, is_set: &impl Fn(u32) -> bool) -> bool {
        match self {
            Tree::Leaf(holds) => *holds,
            Tree::Choice(bit, sides) => sides[usize::from(is_set(*bit))].holds(is_set),
        }
    }

    fn build(&self, d: &mut Builder, name: &str, path: u128, wires: &[WordId]) -> WordId {
        let (bits, own) = (Vec::from_iter(self.bits()), &format!("{name}_{path:x}"));
        match self {
            Tree::Leaf(holds) => d.constant(u8::from(*holds)),
            Tree::Choice(bit, sides) if bits.len() > TABLE_BITS => {
                let [clear, set] = [0, 1].map(|side| sides[side].build(d, name, path << 1 | side as u128, wires));
                d.select(own, wires[*bit as usize], set, clear)
            }
            _ => {
                let join = |high, (at, &bit): (usize, &u32)| {
                    d.join(&format!("{own}_bits{}", at + 2), high, wires[bit as usize])
                };
                let index = bits[1..].iter().enumerate().fold(wires[bits[0] as usize], join);
                d.decode(own, index, |index| {
                    self.holds(&|bit| index >> bits.iter().filter(|&&it| it > bit).count() & 1 == 1)
                })
            }
        }
    }
}

/// A condition that holds, or does not, as listed for some values of these words. `None` if that takes too much logic.
pub(crate) fn listed(d: &mut Builder, name: &str, words: &[WordId], points: &[(Vec<i128>, bool)]) -> Option<WordId> {
    let places =
        Vec::from_iter(words.iter().enumerate().flat_map(|(at, &word)| (0..d.bits(word)).map(move |bit| (at, bit))));
    (places.len() <= 128).then_some(())?;
    let key =
        |counts: &[i128]| places.iter().rev().fold(0, |key, &(at, bit)| key << 1 | (counts[at] >> bit & 1) as u128);
    let points = Vec::from_iter(points.iter().map(|(counts, holds)| (key(counts), *holds)));
    let tree = Tree::grow(&points, places.len() as u32, &mut { MOST_CHOICES })?;
    let wire = |&(at, bit): &(usize, u32)| {
        let name = format!("{name}_{}_bit{bit}", d.words[words[at]].name);
        d.field(&name, words[at], bit as i32, 1, false)
    };
    let wires = Vec::from_iter(places.iter().map(wire));
    Some(tree.build(d, name, 1, &wires))
}
