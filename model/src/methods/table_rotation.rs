//! A table of cosines and sines, and one product each to turn through the angle δ that is left: c − s·δ and s + c·δ.

use super::circle::{Folded, Wanted};
use crate::bounds::{Bound, Fix, Knob, Real, Sketch, ceil_log2, pow2};
use crate::program::{Int, Sign};

const MOST_INDEX_BITS: i32 = 12;
/// Up to so many bits, an offset is changed to radians by a table.
const MOST_LISTED_BITS: i32 = 7;

pub(crate) fn table_and_product(s: &mut Sketch, wanted: &Wanted) -> Option<Folded> {
    let (phase, size) = (wanted.phase, wanted.amplitude.bound());
    let spare = ceil_log2(wanted.limit);
    let bits = ceil_log2(size.estimate) - spare;
    if bits > 2 * MOST_INDEX_BITS + 2 || !(wanted.blocks.rams > 0 || wanted.at_any_area) {
        return None;
    }
    let index_bits = ((bits + s.knobs.get(Knob::Head)) / 2 - 1).clamp(1, MOST_INDEX_BITS.min(phase.fraction - 3));
    let (below, fraction) = (phase.fraction - 2 - index_bits, s.knobs.get(Knob::Guard) - 2 - spare);

    // The length is short by half of what the widest δ adds, and the angle falls short of δ by under δ³/3.
    let middle = (pow2(below) - 1.0) / 2.0;
    let widest = Bound::TAU * middle * phase.ulp();
    let shrink = 1.0 - (widest * widest / 4.0).estimate;
    let miss =
        size * ((1.0 - Bound::from(shrink)).max(shrink * (1.0 + widest * widest / 2.0) - 1.0) + widest.powi(3) / 3.0);

    s.note("look up the nearest cosine and sine");
    let index = s.field("sector", phase.word, below, index_bits as u32, false);
    let half = if fraction > 0 { 0.5 } else { 0.0 };
    let start = |sector: u32| (Bound::TAU * ((f64::from(sector) * pow2(below) + middle) * phase.ulp())).sin_cos();
    let starts: Vec<[Bound; 2]> = (0..1 << index_bits).map(start).collect();
    let [sin, cos] = [("sin", 0), ("cos", 1)].map(|(name, which)| {
        let value =
            listed(s, &format!("near_{name}"), index, fraction, |sector| starts[sector][which] * size * shrink + half);
        s.show(value, 1.0 / size.estimate)
    });

    s.note("count the angle that is left in radians");
    let fine = bits + s.knobs.get(Knob::Conversion) - 2;
    let offset = phase.with(s.field("offset", phase.word, 0, below as u32, false));
    let offset = s.resolve("offset", offset, phase.fraction.min(fine + 4).max(index_bits + 3));
    let centre = middle * phase.ulp() - offset.error.estimate / 2.0;
    let offset = Fix { error: offset.error / 2.0, ..offset };
    let [rest, minus_rest] = if s.bits(offset.word) as i32 <= MOST_LISTED_BITS {
        [("rest", 1.0), ("minus_rest", -1.0)].map(|(name, sign)| {
            let rest = listed(s, name, offset.word, fine, |counts| {
                Bound::TAU * (sign * (counts as f64 * offset.ulp() - centre))
            });
            rest.worse_by(Bound::TAU * offset.error)
        })
    } else {
        let centre = s.number(-centre, offset.fraction + 1);
        let turns = s.add_exactly("rest", offset, Sign::Plus, centre);
        let [rest] = s.times("count the angle that is left in radians", [("rest", turns)], &Real::tau(), |_| {
            (pow2(-fine - 1), fine + 2)
        });
        let always = s.constant(1);
        [rest, s.flip_if("minus_rest", rest, always)]
    };
    s.show(rest, 1.0 / Bound::TAU.estimate);

    s.note("turn through that angle");
    let pair = [("cos", cos, sin, minus_rest), ("sin", sin, cos, rest)].map(|(name, own, other, rest)| {
        let coarse = other.fraction.min(s.knobs.get(Knob::Inner) - index_bits - spare);
        let slope = s.resolve(&format!("{name}_slope"), other.worse_by(half), coarse);
        let sum =
            s.add_product(name, Some(own), [slope, rest], |s| s.knobs.get(Knob::AngleGuard) - spare).worse_by(miss);
        let whole = if half > 0.0 { s.cut_after_half(name, sum) } else { s.resolve(name, sum, 0) };
        let whole = whole.with(s.field(name, whole.word, 0, s.bits(whole.word), s.words[whole.word].signed));
        s.between(whole, -whole.error, size + whole.error);
        s.show(whole, 1.0 / size.estimate)
    });
    Some(Folded { pair, mirrored: false })
}

/// A table of the counts nearest to some values.
fn listed(s: &mut Sketch, name: &str, index: usize, fraction: i32, value: impl Fn(usize) -> Bound) -> Fix {
    let mut error = Bound::ZERO;
    let word = s.table(name, index, |entry| {
        let exact = value(entry) * pow2(fraction);
        let counts = exact.estimate.round();
        error = error.max((exact - counts).abs() * pow2(-fraction));
        Int::from(counts as i128)
    });
    Fix { word, fraction, error }
}
