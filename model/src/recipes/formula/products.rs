//! Products and quotients of terms, and cores of the catalogue as parts.

use super::budget::least_divisor;
use super::lowering::{Built, Lowering, fraction_for};
use crate::algebra::TermId;
use crate::builder::Fix;
use crate::datapath::{Int, WordId};
use crate::intervals::{Bound, Real, pow2};
use crate::operators::octaves;
use crate::operators::reciprocal::shifted_alike;
use crate::operators::sign::size;
use crate::{Format, Function, Optimize, Spec};
use cordic_ports::internal::format;
use std::rc::Rc;

/// A divisor with this many more bits than its quotient is normalised and inverted, and not divided by.
const WIDER: i32 = 8;

impl Lowering<'_> {
    /// a·b with at most `spare` more error than that of a and b brings, which is not counted.
    fn multiply(&mut self, factors: [Fix; 2], spare: f64) -> Option<Fix> {
        let (all, first) = (factors[0].fraction + factors[1].fraction, fraction_for(spare));
        match spare > 0.0 && first < all {
            true => self.fitted(first, spare, |d, fraction| d.whole_product("own", factors, fraction)),
            false => Some(self.d.whole_product("own", factors, all)),
        }
    }

    pub fn product(&mut self, term: TermId) -> Option<Built> {
        let (ids, a) = (self.network.ways[&term].operands(), self.operand(term, 0));
        let b = if ids[0] == ids[1] { a.clone() } else { self.operand(term, 1) };
        let ([first, other], unit) = ([0, 1].map(|at| self.algebra.extent(ids[at]).abs()), &a.unit * &b.unit);
        let inherited = (first * b.error() + (other + b.error()) * a.error()) / unit.bound().abs();
        let inherited = Bound::from(inherited.high);
        let spare = (self.demand(term).tolerance / unit.bound().abs() - inherited).low;
        Some(Built { fix: self.multiply([a.fix, b.fix], spare)?.worse_by(inherited), unit })
    }

    /// The outputs of a core of the catalogue. Each input has a name, a word and fraction bits.
    pub fn part(
        &mut self,
        function: Function,
        inputs: &[(&str, WordId, u32)],
        outputs: &[(&str, Format)],
        limit: f64,
    ) -> Option<Vec<Fix>> {
        let (mut spec, o) = (Spec::new(function).max_error((limit.min(1.9) * 100.0).floor() / 100.0), self.r.options);
        let spare = Some(self.d.spare_blocks().multipliers).filter(|&spare| spare > 0);
        (spec.options.arch, spec.options.target, spec.options.dsp) = (o.arch, o.target, spare);
        let input = |&(name, word, fraction): &(&str, WordId, u32)| {
            (format!("in_{name}"), format(self.d.words[word].signed, self.d.bits(word).max(2), Some(fraction)))
        };
        spec.options.format =
            inputs.iter().map(input).chain(outputs.iter().map(|(name, it)| (format!("out_{name}"), *it))).collect();
        let fits = |it: &Format| Format::WIDTHS.contains(&it.width) && it.fraction <= Some(Format::MAX_FRACTION);
        let words = Vec::from_iter(inputs.iter().map(|input| input.1));
        if let Some((.., outputs)) = self.parts.iter().find(|part| {
            part.0.options.format == spec.options.format
                && part.0.function == function
                && part.1 == words
                && part.2.iter().all(|it| it.error.high <= limit)
        }) {
            return Some(outputs.clone());
        }
        spec.options.format.values().all(fits).then_some(())?;
        let outputs = (self.r.parts)(spec.clone().optimize(o.goal().unwrap_or(Optimize::Area)))?.build(self.d, &words);
        self.parts.push((spec, words, outputs.clone()));
        Some(outputs)
    }

    /// The format of a part's output that holds some values with so many fraction bits, where its port has `own` of them.
    pub fn format_for(values: Bound, fraction: i32, own: i32) -> Option<Format> {
        let (signed, bits) = (values.low < 0.0, (values.abs() * pow2(fraction) + 3.0).bits());
        Some(format(signed, (bits + i32::from(signed)).clamp(4, 255) as u32, Some(own.try_into().ok()?)))
    }

    pub fn quotient(&mut self, term: TermId, divisor: TermId, is_root: bool) -> Option<Built> {
        let (top, mut bottom, demand) = (self.operand(term, 0), self.operand(term, 1), self.demand(term));
        if is_root {
            bottom = Built { fix: self.in_unit("divisor", &bottom, &bottom.unit.abs(), 0.0)?, unit: bottom.unit.abs() };
        }
        let least = self.algebra.gap(divisor) - bottom.error();
        let root = |it: Bound| if is_root { it.sqrt() } else { it };
        // With an error e in the top and a share s in the bottom, a quotient q moves by e/bottom + q·s at most.
        let values = demand.within(self.algebra.extent(term)) + Bound::from(2.0 * demand.tolerance).either_sign();
        let pair = [self.network.ways[&term].operands()[0], divisor];
        let counting =
            if is_root { least } else { least_divisor(self.algebra, pair, values.abs().high) - bottom.error() };
        let inherited = Bound::from((top.error() / root(counting) + values.abs() * (bottom.error() / counting)).high);
        let unit = &top.unit / if is_root { bottom.unit.sqrt() } else { bottom.unit.clone() };
        let (values, inherited) = (values / unit.bound(), inherited / unit.bound().abs());
        let spare = Some((demand.tolerance / unit.bound().abs() - inherited).low)
            .filter(|&spare| spare > 0.0 && least.low > 0.0)?;

        let (fraction, mark) = (fraction_for(spare), self.d.mark());
        let is_wide = self.d.bits(bottom.fix.word) as i32 > values.abs().bits() + fraction + WIDER;
        let divided = (!is_root && !is_wide).then(|| self.divided([top.fix, bottom.fix], values, spare)).flatten();
        if let Some(fix) = divided {
            return Some(Built { fix: fix.worse_by(inherited), unit });
        }
        self.d.rewind(mark);

        // The top moves as the bottom did, and is then multiplied by a number from 1 to 2.
        let (step, counts) = (1 + i32::from(is_root), (least / (bottom.unit.bound().abs() * bottom.fix.ulp())).low);
        let (positive, negative) = if is_root {
            (bottom.fix.word, None)
        } else {
            Some(size(self.d, "divisor", bottom.fix)).map(|it| (it.0, Some(it.1)))?
        };
        let positive = self.d.restricted(positive, (Int::ZERO, Int::MAX));
        let power = self.d.size_bits(positive).max(step as u32 + 1) as i32 - bottom.fix.fraction;
        let scale = if is_root { Real::from(pow2(-power)).sqrt() } else { pow2(-power).into() };
        let (values, spare, inherited) =
            (values / scale.bound(), (spare / scale.bound()).low, inherited / scale.bound());
        let (largest, key) = (values.abs().high, (divisor, is_root));
        let (allowed, is_exact) = (0.5 * spare / largest, bottom.fix.word == self.built[&divisor].fix.word);
        let (inverse, mantissa) =
            match self.inverses.get(&key).filter(|known| is_exact && known.0.error.high <= 1.5 * allowed) {
                Some(known) => known.clone(),
                None => {
                    let blocks = self.blocks();
                    let (mut inverse, mantissa) =
                        octaves::inverse(self.d, positive, counts, step, allowed.min(0.125), blocks)?;
                    if let Some(negative) = negative.filter(|&negative| self.d.range(negative).1 > 0) {
                        inverse.word = self.d.negated("inverse", inverse.word, negative, negative);
                    }
                    let found = (inverse, Rc::new(mantissa));
                    self.inverses.extend(is_exact.then(|| (key, found.clone())));
                    found
                }
            };
        let shifts = Vec::from_iter(mantissa.shifts.iter().map(|&(taken, distance)| (taken, distance / step)));
        let (signed, is_cut) =
            (self.d.words[top.fix.word].signed, demand.window.low.is_finite() || demand.window.high.is_finite());
        // Past the window, a top that is clamped must still give a quotient that is past it.
        let bits = (Bound::from(largest / top.fix.ulp() * 1.15) + 1.0).bits().max(1) as u32 + u32::from(signed);
        let moved = shifted_alike(self.d, "top", top.fix.word, &shifts, if is_cut { u32::MAX } else { bits });
        let moved = top.fix.exact().with(if is_cut { self.d.confine("top_held", moved, bits, signed) } else { moved });
        let moved = if is_cut { moved } else { self.d.held(moved, Bound::from(largest).either_sign()) };
        let lost = largest * inverse.error;
        let cut = self.d.resolve("top_cut", moved, moved.fraction.min(fraction_for((spare - lost.high) / 8.0)));
        let lost = lost + cut.error * (2.0 + inverse.error);
        self.d.note("multiply by the inverse");
        let product = self.multiply([cut, inverse], Some(spare - lost.high).filter(|&spare| spare > 0.0)?)?;
        Some(Built { fix: product.worse_by(lost + inherited), unit: unit * scale })
    }

    fn divided(&mut self, [top, bottom]: [Fix; 2], values: Bound, spare: f64) -> Option<Fix> {
        let fraction = fraction_for(spare);
        let lift = fraction - top.fraction + bottom.fraction;
        let (inputs, result) = (
            [("x", top.word, (-lift).max(0) as u32), ("y", bottom.word, 0)],
            Lowering::format_for(values, fraction, lift.max(0))?,
        );
        Some(self.part(Function::Divide, &inputs, &[("result", result)], spare * pow2(fraction))?[0].scaled(-fraction))
    }
}
