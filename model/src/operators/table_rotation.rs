//! A table of cosines and sines, and one product each to turn through the angle δ that is left: c − s·δ and s + c·δ.

use super::cos_sin::{Folded, Wanted};
use crate::builder::{Builder, Fix, Parameter};
use crate::datapath::{Int, Sign};
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::recent::Recent;
use std::sync::Arc;

const MOST_INDEX_BITS: i32 = 12;
/// Up to so many bits, an offset is changed to radians by a table.
const MOST_LISTED_BITS: i32 = 7;

/// The sine and cosine at the middle of each sector, for the bits of the index and of the phase. Sizing asks again and again.
static STARTS: Recent<[i32; 2], Arc<[[Bound; 2]]>> = Recent::new(16);

pub(crate) fn table_and_product(d: &mut Builder, wanted: &Wanted) -> Option<Folded> {
    let (phase, size) = (wanted.phase, wanted.amplitude.bound());
    let spare = ceil_log2(wanted.limit);
    let bits = ceil_log2(size.estimate) - spare;
    if bits > 2 * MOST_INDEX_BITS + 2 || !(wanted.blocks.rams > 0 || wanted.at_any_area) {
        return None;
    }
    let index_bits =
        ((bits + d.parameters.get(Parameter::Head)) / 2 - 1).clamp(1, MOST_INDEX_BITS.min(phase.fraction - 3));
    let (below, fraction) = (phase.fraction - 2 - index_bits, d.parameters.get(Parameter::Guard) - 2 - spare);

    // The length is short by half of what the widest δ adds, and the angle falls short of δ by under δ³/3.
    let middle = (pow2(below) - 1.0) / 2.0;
    let widest = Bound::TAU * middle * phase.ulp();
    let shrink = 1.0 - (widest * widest / 4.0).estimate;
    let miss =
        size * ((1.0 - Bound::from(shrink)).max(shrink * (1.0 + widest * widest / 2.0) - 1.0) + widest.powi(3) / 3.0);

    d.note("look up the nearest cosine and sine");
    let index = d.field("sector", phase.word, below, index_bits as u32, false);
    let half = if fraction > 0 { 0.5 } else { 0.0 };
    let start = |sector: u32| (Bound::TAU * ((f64::from(sector) * pow2(below) + middle) * phase.ulp())).sin_cos();
    let starts = STARTS.get([index_bits, phase.fraction], || (0..1 << index_bits).map(start).collect());
    let [sin, cos] = [("sin", 0), ("cos", 1)].map(|(name, which)| {
        let value =
            listed(d, &format!("near_{name}"), index, fraction, |sector| starts[sector][which] * size * shrink + half);
        d.show(value, 1.0 / size.estimate)
    });

    d.note("count the angle that is left in radians");
    let fine = bits + d.parameters.get(Parameter::Conversion) - 2;
    let offset = phase.with(d.field("offset", phase.word, 0, below as u32, false));
    let offset = d.resolve("offset", offset, phase.fraction.min(fine + 4).max(index_bits + 3));
    let centre = middle * phase.ulp() - offset.error.estimate / 2.0;
    let offset = Fix { error: offset.error / 2.0, ..offset };
    let [rest, minus_rest] = if d.bits(offset.word) as i32 <= MOST_LISTED_BITS {
        [("rest", 1.0), ("minus_rest", -1.0)].map(|(name, sign)| {
            let rest = listed(d, name, offset.word, fine, |counts| {
                Bound::TAU * (sign * (counts as f64 * offset.ulp() - centre))
            });
            rest.worse_by(Bound::TAU * offset.error)
        })
    } else {
        let centre = d.number(-centre, offset.fraction + 1);
        let turns = d.add_exactly("rest", offset, Sign::Plus, centre);
        let [rest] = d.times("count the angle that is left in radians", [("rest", turns)], &Real::tau(), |_| {
            (pow2(-fine - 1), fine + 2)
        });
        let always = d.constant(1);
        [rest, d.flip_if("minus_rest", rest, always)]
    };
    d.show(rest, 1.0 / Bound::TAU.estimate);

    d.note("turn through that angle");
    let pair = [("cos", cos, sin, minus_rest), ("sin", sin, cos, rest)].map(|(name, own, other, rest)| {
        let coarse = other.fraction.min(d.parameters.get(Parameter::Inner) - index_bits - spare);
        let slope = d.resolve(&format!("{name}_slope"), other.worse_by(half), coarse);
        let sum = d
            .add_product(name, Some(own), [slope, rest], |d| d.parameters.get(Parameter::AngleGuard) - spare)
            .worse_by(miss);
        let whole = if half > 0.0 { d.cut_after_half(name, sum) } else { d.resolve(name, sum, 0) };
        let whole = whole.with(d.field(name, whole.word, 0, d.bits(whole.word), d.words[whole.word].signed));
        d.between(whole, -whole.error, size + whole.error);
        d.show(whole, 1.0 / size.estimate)
    });
    Some(Folded { pair, mirrored: false })
}

/// A table of the counts nearest to some values.
fn listed(d: &mut Builder, name: &str, index: usize, fraction: i32, value: impl Fn(usize) -> Bound) -> Fix {
    let mut error = Bound::ZERO;
    let word = d.table(name, index, |entry| {
        let exact = value(entry) * pow2(fraction);
        let counts = exact.estimate.round();
        error = error.max((exact - counts).abs() * pow2(-fraction));
        Int::from(counts as i128)
    });
    Fix { word, fraction, error }
}
