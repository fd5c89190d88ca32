//! A layout, its precisions and its coefficients: all that is needed to build the arithmetic.

use super::horner::{Level, Offset, Place, fractions};
use super::job::{Job, Track};
use super::segments::{Address, Cut, Layout};
use crate::builder::{Builder, Fix, Technique};
use crate::datapath::{Int, WordId};
use crate::intervals::Bound;

#[derive(Clone, Debug)]
pub(super) struct Design {
    pub layout: Layout,
    /// From the outermost in.
    pub levels: Vec<Level>,
    /// For each track and each degree, the counts of each segment's coefficient.
    pub coefficients: Vec<Vec<Vec<i64>>>,
    /// For each track.
    pub errors: Vec<f64>,
}

/// Gives each segment that no argument reaches a copy of another, so that it takes no logic.
pub(super) fn filled(entries: &[Option<i64>]) -> Vec<i64> {
    let (low, high) = entries.split_at(entries.len() / 2);
    let unused = |half: &[Option<i64>]| half.iter().all(Option::is_none);
    match entries {
        [only] => vec![only.unwrap_or(0)],
        _ if unused(high) => filled(low).repeat(2),
        _ if unused(low) => filled(high).repeat(2),
        _ => [filled(low), filled(high)].concat(),
    }
}

pub(super) fn offset(layout: &Layout, job: &Job, chained: bool) -> Offset {
    Offset { bits: layout.offset_bits(&job.argument), carry: layout.cut == Cut::Inverted, chained }
}

impl Design {
    /// The result of each track, and the condition that the argument is outside its range.
    pub fn build(&self, d: &mut Builder, word: WordId, job: &Job) -> (Vec<Fix>, Option<WordId>) {
        let address = self.layout.address(d, word, &job.argument);
        let sums = self.sums(d, &address, job);
        let result = |((sum, track), &error): ((Fix, &Track), &f64)| {
            let Track { span: (low, high), clip, .. } = *track;
            // Past a level of the clip, a result may use all the room, even where the curve itself does not.
            let low = if low <= clip.bottom { clip.bottom - clip.room } else { low.min(clip.top) };
            let high = if high >= clip.top { clip.top + clip.room } else { high.max(clip.bottom) };
            let ends = [(Bound::from(low) - error).low.ceil(), (Bound::from(high) + error).high.floor()];
            let whole = d.field(
                &track.name,
                sum.word,
                sum.fraction,
                (d.bits(sum.word) as i32 - sum.fraction).max(1) as u32,
                d.words[sum.word].signed,
            );
            let [least, most] = <[Int; 2]>::from(d.range(sum.word)).map(|end| end >> sum.fraction as u32);
            d.narrow(whole, (least.max((ends[0] as i128).into()), most.min((ends[1] as i128).into())));
            d.show(Fix::integer(whole).worse_by(error), track.worth)
        };
        (sums.into_iter().zip(&job.tracks).zip(&self.errors).map(result).collect(), address.outside)
    }

    /// The sum of each track, before it is cut to an integer.
    pub fn sums(&self, d: &mut Builder, address: &Address, job: &Job) -> Vec<Fix> {
        let (fractions, offset) =
            (fractions(&self.levels), offset(&self.layout, job, d.uses(Technique::ChainedProducts)));
        let used = self.levels.iter().map(|level| level.offset_bits).max().unwrap_or(1);
        let word = d.field("offset", address.key, offset.bits as i32 - used as i32, used, false);
        d.show(Fix::integer(word).scaled(-(used as i32)), 1.0);
        let (at, mut sums) = (Place { offset, word, carry: address.carry }, Vec::<Fix>::new());
        for degree in (0..=self.levels.len()).rev() {
            d.note(match degree {
                0 if self.levels.is_empty() => "look up the result".into(),
                _ if degree == self.levels.len() => format!("look up coefficient {degree}"),
                _ => format!("multiply by the offset, and add coefficient {degree}"),
            });
            for (index, track) in job.tracks.iter().enumerate() {
                let prefix = if job.tracks.len() > 1 { format!("{}_", track.name) } else { String::new() };
                let counts = &self.coefficients[index][degree];
                let zeros = counts.iter().fold(0, |all, count| all | count).trailing_zeros() % 64;
                let name = if self.levels.is_empty() {
                    format!("{prefix}entry")
                } else {
                    format!("{prefix}{}", NAMES[degree])
                };
                let word = d.table(&name, address.index, |segment| Int::from(counts[segment] >> zeros));
                let fraction = degree.checked_sub(1).map_or(fractions[0], |outer| self.levels[outer].coefficient);
                let coefficient =
                    d.show(Fix { word, fraction: fraction - zeros as i32, error: Bound::ZERO }, track.worth);
                let Some(level) = self.levels.get(degree) else {
                    sums.push(d.resolve(&name, coefficient, fractions[degree]));
                    continue;
                };
                let sum = level.build(d, &name, &at, [coefficient, sums[index]], fractions[degree]);
                sums[index] = d.show(sum, track.worth);
            }
        }
        sums
    }
}

/// The coefficient of each degree.
const NAMES: [&str; super::fit::MOST_DEGREE + 1] = ["height", "slope", "quadratic", "cubic", "quartic", "quintic"];
