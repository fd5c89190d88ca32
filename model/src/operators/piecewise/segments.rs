//! Cuts the range of an argument into segments, and finds an argument's segment and its offset there.

use super::job::Argument;
use crate::builder::{Builder, Fix};
use crate::datapath::{Int, Sign, WordId};
use crate::intervals::pow2;
use crate::operators::normaliser::normalise;

/// The most bits in the number of a segment.
pub(super) const MOST_INDEX_BITS: u32 = 14;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cut {
    /// Segments of one length.
    Equal,
    /// The same, where a negative word is only inverted, and the 1 that it then lacks joins the offset.
    Inverted,
    /// Segments that halve toward one end of the range, up to `halvings` times. They suit poles and steep starts.
    Octaves { toward_last: bool, halvings: u32 },
}

/// A cut into 2^`bits` segments, or into so many for each octave.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Layout {
    pub cut: Cut,
    pub bits: u32,
}

/// The integers `first` to `last`, at offset (n − `origin`)/`length`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub first: i64,
    pub last: i64,
    pub origin: f64,
    pub length: f64,
}

impl Segment {
    pub fn offset(&self, at: f64) -> f64 {
        (at - self.origin) / self.length
    }
}

/// Where an argument lies.
pub(super) struct Address {
    pub index: WordId,
    /// Its low [`Layout::offset_bits`] are the offset.
    pub key: WordId,
    /// A count more of offset.
    pub carry: Option<WordId>,
    pub outside: Option<WordId>,
}

fn bits_of(size: i64) -> u32 {
    (64 - size.leading_zeros()).max(1)
}

impl Cut {
    /// The cuts worth trying.
    pub fn all(argument: &Argument) -> Vec<Cut> {
        let mut cuts = vec![Cut::Equal];
        cuts.extend(argument.folded.then_some(Cut::Inverted));
        for toward_last in [false, true] {
            let most = Cut::Octaves { toward_last, halvings: 0 }.key_bits(argument) - 1;
            let counts = [2, 6, 14, 30].into_iter().filter(|&count| count < most).chain((most > 0).then_some(most));
            cuts.extend(counts.map(|halvings| Cut::Octaves { toward_last, halvings }));
        }
        cuts
    }

    /// The least and the greatest key, which is the word that is cut.
    fn keys(self, a: &Argument) -> (i64, i64) {
        match self {
            Cut::Equal => (a.first, a.last),
            Cut::Inverted => (0, (a.last - 1).max(*a.inputs().end())),
            Cut::Octaves { toward_last: false, .. } => (a.first - a.first.min(0), a.last - a.first.min(0)),
            Cut::Octaves { toward_last: true, .. } => (0, a.last - a.first),
        }
    }

    fn key_bits(self, argument: &Argument) -> u32 {
        let (least, most) = self.keys(argument);
        bits_of(most.max(-1 - least)) + u32::from(least < 0)
    }

    /// The bits that [`Layout::bits`] may take.
    pub fn free_bits(self, argument: &Argument) -> u32 {
        self.key_bits(argument) - u32::from(matches!(self, Cut::Octaves { .. }))
    }

    /// The octaves, and one more for the keys below the last if there are any.
    fn groups(self, argument: &Argument) -> u32 {
        match self {
            Cut::Octaves { halvings, .. } => {
                halvings + 1 + u32::from(self.keys(argument).0 < 1 << (self.free_bits(argument) - halvings))
            }
            _ => 1,
        }
    }
}

impl Layout {
    pub fn offset_bits(&self, argument: &Argument) -> u32 {
        self.cut.free_bits(argument) - self.bits
    }

    pub fn index_bits(&self, argument: &Argument) -> u32 {
        self.bits + self.cut.groups(argument).next_power_of_two().ilog2()
    }

    /// The segment of an index, if any argument has that index.
    pub fn segment(&self, a: &Argument, index: usize) -> Option<Segment> {
        let (group, place) = ((index >> self.bits) as u32, (index % (1 << self.bits)) as f64);
        let free = self.cut.free_bits(a) as i32;
        let (start, length) = match self.cut {
            Cut::Octaves { halvings, .. } => {
                let octave = pow2(free - group.min(halvings) as i32);
                let length = octave * pow2(-(self.bits as i32));
                (if group > halvings { 0.0 } else { octave } + place * length, length)
            }
            _ => {
                let length = pow2(free - self.bits as i32);
                let wraps = a.first < 0 && 2.0 * place >= pow2(self.bits as i32);
                (place * length - if wraps { pow2(free) } else { 0.0 }, length)
            }
        };
        let (low, high) = (start.ceil() as i64, (start + length).ceil() as i64 - 1);
        let (first, last, origin, length) = match self.cut {
            Cut::Equal => (low, high, start, length),
            Cut::Inverted => (low, high + 1, start, length),
            Cut::Octaves { toward_last: true, .. } => (a.last - high, a.last - low, a.last as f64 - start, -length),
            Cut::Octaves { .. } => (low + a.first.min(0), high + a.first.min(0), start + a.first.min(0) as f64, length),
        };
        let segment = Segment { first: first.max(a.first), last: last.min(a.last), origin, length };
        (group < self.cut.groups(a) && segment.first <= segment.last).then_some(segment)
    }

    pub fn address(&self, d: &mut Builder, word: WordId, a: &Argument) -> Address {
        d.note("find the segment");
        let negative = d.negative("negative", word);
        let (mut outside, x) = (vec![], Fix::integer(word));
        let (last, first) = (d.number(i128::from(a.last), 0), d.number(i128::from(a.first), 0));
        let to_last = d.add_exactly("distance", last, if a.folded { Sign::PlusIf(negative) } else { Sign::Minus }, x);
        outside.push(d.negative("too_large", to_last.word));
        match a.first {
            _ if a.folded || a.word.0 == Int::from(a.first) => {}
            0 => outside.push(negative),
            1 => outside.extend(d.not_positive("argument", word)),
            _ => {
                let above = d.add_exactly("above_least", x, Sign::Minus, first);
                outside.push(d.negative("too_small", above.word));
            }
        }
        if a.folded && a.word.1.max(-a.word.0) == Int::from(a.last) {
            outside.clear();
        }
        if a.folded && a.first > 0 {
            outside.push(d.is_zero("argument_zero", word));
        }
        let outside = d.any("invalid", outside);

        let key = match self.cut {
            Cut::Octaves { toward_last: true, .. } => to_last.word,
            Cut::Inverted => d.flip("size", word, negative),
            _ if a.folded => d.negated("size", word, negative, negative),
            Cut::Octaves { .. } if a.first < 0 => d.add_exactly("distance", x, Sign::Minus, first).word,
            _ => word,
        };
        let (name, free) = (d.words[key].name.clone(), self.cut.free_bits(a));
        let mut key = d.field(&name, key, 0, self.cut.key_bits(a), false);
        let octave = match self.cut {
            Cut::Octaves { halvings, .. } => Some(octave(d, &mut key, halvings, self.cut.groups(a))),
            _ => None,
        };
        let low = (free - self.bits) as i32;
        let index = match octave {
            Some(octave) if self.bits == 0 => octave,
            Some(octave) => {
                let place = d.field("place", key, low, self.bits, false);
                d.join("segment", octave, place)
            }
            None => d.field("segment", key, low, self.bits, false),
        };
        d.show(Fix::integer(index), 1.0);
        Address { index, key, carry: (self.cut == Cut::Inverted).then_some(negative), outside }
    }
}

/// Shifts a key left until its top bit is set, by at most `halvings`. Gives the number of its group.
fn octave(d: &mut Builder, key: &mut WordId, halvings: u32, groups: u32) -> WordId {
    let (bits, levels) = (d.bits(*key), halvings.ilog2());
    let distances: Vec<i32> =
        [halvings as i32 + 1 - (1 << levels)].into_iter().chain((0..levels).rev().map(|level| 1 << level)).collect();
    let mut words = [("scaled", *key)];
    let shifts = normalise(d, &mut words, bits, &distances, None);
    *key = words[0].1;
    let top = d.field("leading", *key, bits as i32 - 1, 1, false);
    let taken = shifts.iter().fold(top, |rest, &(taken, _)| d.join("shifts", taken, rest));
    d.table("octave", taken, |taken| {
        let moved = distances.iter().enumerate().map(|(level, distance)| distance * (taken as i32 >> (level + 1) & 1));
        Int::from(if taken & 1 == 0 && groups > halvings + 1 { groups as i32 - 1 } else { moved.sum() })
    })
}
