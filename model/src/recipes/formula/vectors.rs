//! Lengths, directions and rotations of a vector inside a formula, which CORDIC does in less logic than products do.

use super::geometry::shortest;
use super::lowering::{Built, Lowering, fraction_for};
use super::ways::Way;
use crate::Function;
use crate::algebra::{TermId, common_unit};
use crate::builder::Fix;
use crate::datapath::{Int, WordId};
use crate::intervals::{Bound, Real, pow2};
use cordic_ports::internal::format;

impl Lowering<'_> {
    /// Two values in one unit. If they are exact and on lattices, they stay exact; else each may lose `spare`.
    fn in_one_unit(&mut self, terms: [TermId; 2], sides: [Built; 2], spare: f64) -> Option<([Fix; 2], Real)> {
        let is_exact = sides.iter().all(|side| side.fix.error.high == 0.0);
        let (unit, spare) = match terms.map(|side| self.algebra.lattice(side)) {
            [Some(a), Some(b)] if is_exact => (Real::from(&common_unit(&a, &b)), 0.0),
            _ => (sides[0].unit.abs(), spare / sides[0].unit.to_f64().abs()),
        };
        Some(([self.in_unit("first", &sides[0], &unit, spare)?, self.in_unit("other", &sides[1], &unit, spare)?], unit))
    }

    /// x and y as the inputs of a part, and the fraction bits that those leave out.
    fn as_inputs([x, y]: [Fix; 2]) -> ([(&'static str, WordId, u32); 2], i32) {
        let least = x.fraction.min(y.fraction);
        ([("x", x.word, (x.fraction - least) as u32), ("y", y.word, (y.fraction - least) as u32)], least)
    }

    pub fn length(&mut self, term: TermId, sides: [TermId; 2]) -> Option<Built> {
        let (operands, tolerance) = ([0, 1].map(|at| self.operand(term, at)), self.demand(term).tolerance);
        let ([x, y], unit) = self.in_one_unit(sides, operands, tolerance / 16.0)?;
        let inherited = x.error + y.error;
        let spare = Some((tolerance / unit.bound() - inherited).low).filter(|&spare| spare > 0.0)?;
        let (fraction, values) =
            (fraction_for(spare), (self.algebra.extent(term) + tolerance).spanning(0.0) / unit.bound());
        let (inputs, least) = Lowering::as_inputs([x, y]);
        let inputs = inputs.map(|(name, word, own)| (name, word, own + (least - fraction).max(0) as u32));
        let output = Lowering::format_for(values, fraction, (fraction - least).max(0))?;
        let length = self.part(Function::Magnitude, &inputs, &[("magnitude", output)], spare * pow2(fraction))?[0];
        Some(Built { fix: length.scaled(-fraction).worse_by(inherited), unit })
    }

    /// The two halves of a rotation share one part, which is as close as either needs.
    pub fn rotation(&mut self, operands: [TermId; 3], output: usize, by: &Real) -> Option<Built> {
        if !self.rotations.contains_key(&operands) {
            let tolerances = self.network.ways.iter().filter_map(|(term, way)| match way {
                Way::Rotation { operands: own, by, .. } if *own == operands => {
                    Some(self.demand(*term).tolerance / by.bound().abs().high)
                }
                _ => None,
            });
            let turned = self.turned(operands, tolerances.fold(f64::INFINITY, f64::min) * 0.9999)?;
            self.rotations.insert(operands, turned);
        }
        let Built { fix, unit } = self.rotations[&operands][output].clone();
        Some(Built { fix, unit: unit * by })
    }

    fn turned(&mut self, [x, y, angle]: [TermId; 3], tolerance: f64) -> Option<[Built; 2]> {
        let [width, height] = [x, y].map(|side| self.algebra.extent(side).powi(2));
        let (longest, sides, angle) =
            ((width + height).sqrt().high, [x, y].map(|it| self.built[&it].clone()), self.built[&angle].clone());
        let (pair, unit) = self.in_one_unit([x, y], sides, tolerance / 16.0)?;
        let turns = self.in_unit("turns", &angle, &Real::tau(), tolerance / longest / 100.0)?;
        let inherited = pair[0].error + pair[1].error + turns.error * Bound::TAU * longest / unit.bound();
        let spare = Some((tolerance / unit.bound() - inherited).low).filter(|&spare| spare > 0.0)?;
        let (fraction, turns) = (fraction_for(spare), self.d.resolve("turns_whole", turns, turns.fraction.max(4)));
        let ((inputs, least), phase) =
            (Lowering::as_inputs(pair), self.d.field("phase", turns.word, 0, turns.fraction as u32, true));
        let [x, y] = inputs.map(|(name, word, own)| (name, word, own + (least - fraction).max(0) as u32));
        let values = (longest + tolerance) / unit.bound();
        let result = Lowering::format_for(values.either_sign(), fraction, (fraction - least).max(0))?;
        let (inputs, outputs) = ([x, y, ("phase", phase, turns.fraction as u32)], [("x", result), ("y", result)]);
        let turned = self.part(Function::Rotate, &inputs, &outputs, spare * pow2(fraction))?;
        Some([0, 1].map(|at| Built { fix: turned[at].scaled(-fraction).worse_by(inherited), unit: unit.clone() }))
    }

    /// `below` is the condition that y is negative.
    pub fn angle(&mut self, term: TermId, sides: [TermId; 2], [below, origin]: [WordId; 2]) -> Option<Built> {
        let (operands, least) = ([0, 1].map(|at| self.operand(term, at)), shortest(self.algebra, sides).0);
        let tolerance = self.demand(term).tolerance;
        let ([y, x], unit) = self.in_one_unit(sides, operands, least * tolerance.min(0.3) / 16.0)?;
        let moved = (y.error + x.error) * unit.bound();
        // A vector turns by at most asin(moved/length), which is little more than that share.
        let inherited =
            if moved.high == 0.0 { Bound::ZERO } else { Some(1.02 * moved / least).filter(|it| it.high < 0.33)? };
        let spare = Some(((tolerance - inherited) / Bound::TAU).low).filter(|&spare| spare > 0.0)?;
        let bits = fraction_for(spare).max(4);
        let phase = [("phase", format(true, bits as u32, Some(bits as u32)))];
        let turn = self.part(Function::Atan2, &Lowering::as_inputs([x, y]).0, &phase, spare * pow2(bits))?[0];

        // Near half a turn either end may come, and the sign of y says which is right.
        let top = self.d.field("quadrant", turn.word, bits - 2, 2, false);
        let (key, has_seam) = (self.d.join("side", below, top), self.algebra.extent(sides[1]).low < 0.0);
        let is_negative = |key: usize| if has_seam && matches!(key & 3, 1 | 2) { key >= 4 } else { key & 2 != 0 };
        let sign = self.d.table("sign", key, |key| Int::from(-i32::from(is_negative(key))));
        let (word, zero) = (self.d.join("turns", sign, turn.word), self.d.constant(0));
        let word = if moved.high > 0.0 && self.d.range(origin).1 > 0 {
            self.d.select("own", origin, zero, word)
        } else {
            word
        };
        Some(Built { fix: turn.with(word).scaled(-bits).worse_by(inherited / Bound::TAU), unit: Real::tau() })
    }
}
