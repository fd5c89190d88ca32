//! Removes the gain of the circle or of the hyperbola, whichever a sample has walked. The line has none.

use super::mode::Mode;
use crate::builder::{Builder, Fix, Technique};
use crate::datapath::{Int, Sign, WordId};
use crate::intervals::{Bound, Real, pow2};
use crate::operators::factors::Factors;
use crate::operators::geometry::Geometry::{Circular, Hyperbolic};

/// 1 + `sign`·2^−`shift`.
#[derive(Clone, Copy)]
struct Factor {
    sign: i32,
    shift: i32,
}

/// What one addition multiplies by: on the circle, and on the hyperbola.
type Stage = [Option<Factor>; 2];

/// The steps `miss` their target by so much. If y `holds_z` in vectoring, it then passes unchanged.
pub(super) fn remove_gain(
    d: &mut Builder,
    mode: Mode,
    mut pair: [Fix; 2],
    route: &[i32],
    ([side, weight], miss): ([f64; 2], Bound),
    holds_z: bool,
) -> [Fix; 2] {
    let (noise, size) = (pair[0].error, Bound::E * side);
    let lists = [Circular, Hyperbolic].map(|geometry| {
        let gain = geometry.total_gain(route);
        d.factors_of(
            &(Real::from(1.0) / &gain),
            size * gain.bound(),
            d.parameters.tolerance() / weight,
            d.uses(Technique::BareFactors),
        )
    });
    // A word that passes keeps its size. One that is multiplied is its result times the gain.
    let spans = pair.map(|value| d.span(value));
    let passed = d.size(pair[0]).max(d.size(pair[1]));
    let reach = [(Circular, Bound::SQRT_2), (Hyperbolic, Bound::E)]
        .map(|(geometry, growth)| ((growth * side + miss + noise) * geometry.total_gain(route).bound()).min(passed));
    let (mut most, mut rounding) = (reach.map(|size| d.rules.margins.mode_size(size, passed)), [Bound::ZERO; 2]);
    let passing = holds_z.then(|| mode.is(d, "y_passes", &[1, 2, 3, 5])).map(|passes| d.lazy(passes));
    for stage in stages(&lists, d.uses(Technique::GainsInTurn)) {
        d.note(caption(stage));
        pair = [("x", pair[0], None), ("y", pair[1], passing)]
            .map(|(name, value, passes)| multiply(d, name, (mode, passes), value.exact(), stage));
        for (geometry, Factor { sign, shift }) in factors(stage) {
            let factor = Bound::ONE + f64::from(sign) * pow2(-shift);
            most[geometry] = most[geometry] * factor.max(1.0) + pair[0].error;
            rounding[geometry] = rounding[geometry] * factor + pair[0].error;
        }
        let most = most[0].max(most[1]);
        pair = std::array::from_fn(|at| d.between(pair[at], -most.max(-spans[at].0), most.max(spans[at].1)));
    }
    let worst = lists
        .iter()
        .zip(rounding)
        .map(|(list, rounding)| rounding + size * list.mismatch)
        .fold(Bound::ZERO, Bound::max);
    pair.map(|value| Fix { error: noise + worst + miss, ..value })
}

/// Both lists side by side, or one after the other.
fn stages(lists: &[Factors; 2], in_turn: bool) -> Vec<Stage> {
    let [circle, hyperbola] = lists.each_ref().map(|list| {
        let two = if list.exponent < 0 { Factor { sign: -1, shift: 1 } } else { Factor { sign: 1, shift: 0 } };
        let fine = list.shifts.iter().map(|&k| Factor { sign: k.signum(), shift: k.abs() });
        fine.chain(std::iter::repeat_n(two, list.exponent.unsigned_abs() as usize)).collect::<Vec<_>>()
    });
    let wait = if in_turn { circle.len() } else { 0 };
    let stage = |at: usize| [circle.get(at).copied(), at.checked_sub(wait).and_then(|at| hyperbola.get(at).copied())];
    (0..circle.len().max(wait + hyperbola.len())).map(stage).collect()
}

/// Each factor of a stage, after its place in it.
fn factors(stage: Stage) -> impl Iterator<Item = (usize, Factor)> {
    stage.into_iter().enumerate().filter_map(|(geometry, factor)| Some((geometry, factor?)))
}

fn caption(stage: Stage) -> String {
    let text = |(geometry, Factor { sign, shift }): (usize, Factor)| {
        format!("1 {} 2^-{shift} on the {}", if sign < 0 { '-' } else { '+' }, ["circle", "hyperbola"][geometry])
    };
    format!("remove the gain: multiply by {}", factors(stage).map(text).collect::<Vec<_>>().join(", and "))
}

fn multiply(d: &mut Builder, name: &str, (mode, passes): (Mode, Option<WordId>), value: Fix, stage: Stage) -> Fix {
    if d.uses(Technique::GainsInTurn)
        && let Some((geometry, Factor { sign, shift })) = factors(stage).next()
    {
        if d.uses(Technique::GatedSums) {
            let times = |code: usize| sign * i32::from(code == 2 * geometry);
            return d.add_gated(name, value, value.scaled(-shift), mode.geometry, times);
        }
        let digit = d.table("gain_digit", mode.geometry, |code| Int::from(2 + sign * i32::from(code == 2 * geometry)));
        return d.add(name, value, Sign::PlusDigit(digit), value.scaled(-shift), value.fraction);
    }
    // Each bit of the term depends on two bits of the value and two of the mode, and so fits one table of four inputs.
    let [circle, hyperbola] = stage.map(|factor| half_counts(d, value.word, factor));
    let (hyperbolic, linear, zero) = (mode.hyperbolic(d), passes.unwrap_or_else(|| mode.linear(d)), d.constant(0));
    let curved = d.select("curved_term", hyperbolic, hyperbola, circle);
    d.light(curved);
    let term = d.select("term", linear, zero, curved);
    let term = value.with(d.light(term)).scaled(-1);
    d.add(name, value, Sign::Plus, term, value.fraction)
}

/// What a factor adds to a word, with one more bit to round by. Inverting that bit too negates the rounded term.
fn half_counts(d: &mut Builder, word: WordId, factor: Option<Factor>) -> WordId {
    let Some(Factor { sign, shift }) = factor else { return d.constant(0) };
    let shifted = d.shift("shifted", word, 1 - shift);
    if sign > 0 {
        return shifted;
    }
    let always = d.constant(1);
    let inverted = d.flip("inverted", shifted, always);
    d.light(inverted)
}
