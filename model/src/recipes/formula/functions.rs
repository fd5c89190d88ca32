//! Functions of one term: by polynomials, by a core of the catalogue, or as a logarithm.

use super::budget::Response;
use super::lowering::{Built, Lowering, fraction_for};
use crate::algebra::{Term, TermId, Unary, ratio};
use crate::builder::Fix;
use crate::datapath::{Int, Sign};
use crate::intervals::{Bound, Curve, Real, ceil_log2, pow2};
use crate::operators::octaves;
use crate::operators::piecewise::DEGREES;
use crate::recipes::curves::Graph;
use crate::recipes::graph::Wanted;
use crate::{Function, Port, Unit};
use cordic_ports::internal::format;

/// An argument of so few bits may be looked up whole.
const FEW_BITS: u32 = 12;
/// The error of a curve is at most this many of its last bit, and at least half that.
const ULPS: f64 = 1.5;

impl Lowering<'_> {
    /// The argument of a curve, kept to where the curve is followed.
    fn argument(&mut self, term: TermId, response: &Response) -> Built {
        let Built { mut fix, mut unit } = self.operand(term, 0);
        let (signed, active) = (self.d.words[fix.word].signed, response.active / (unit.bound() * fix.ulp()));
        if response.level > 0.0 {
            let bits = (active.abs() + 1.0).bits().max(1) as u32 + u32::from(signed);
            fix.word = self.d.confine("argument_held", fix.word, bits, signed);
        }
        if response.power < 1.0 && unit < Real::from(0.0) {
            let zero = self.d.number(0.0, fix.fraction);
            (fix, unit) = (self.d.add_exactly("argument", zero, Sign::Minus, fix), unit.abs());
        }
        // A root takes 0 for an argument that an error has made negative.
        if response.power < 1.0 && self.d.words[fix.word].signed {
            let (negative, zero) = (self.d.negative("argument_negative", fix.word), self.d.constant(0));
            fix.word = self.d.select("argument_size", negative, zero, fix.word);
        }
        let reach = response.reach / unit.bound();
        Built { fix: self.d.held(fix, reach + (reach.abs() * 1e-12).either_sign()), unit }
    }

    pub fn curve(&mut self, term: TermId, of: TermId, part: Option<Function>) -> Option<Built> {
        let (response, demand) = (&self.budget.responses[&term], self.demand(term));
        let argument = self.argument(term, response);
        let values = demand.within(self.algebra.extent(term)) + Bound::from(2.0 * demand.tolerance).either_sign();
        if let Some(function) = part {
            return self.by_part(term, function, argument, values);
        }
        let (unit, inherited) = (self.unit(term), response.moved(argument.error()));
        let spare = Some(((demand.tolerance - inherited) / unit.bound().abs()).low).filter(|&spare| spare > 0.0)?;
        let fraction = if self.is_rounded(term) { 0 } else { -ceil_log2(spare / ULPS) };
        let (ulp, (low, high)) = (&unit * pow2(-fraction), self.d.range(argument.fix.word));
        let counts =
            Some([low, high]).filter(|ends| ends.iter().all(|end| end.abs() < Int::ONE << 100))?.map(Int::as_i128);

        let is_exact = argument.fix.error.high == 0.0
            && (self.network.exact.contains(&of) || matches!(self.algebra.term(of), Term::Input(_)));
        let (curve, runs) = match self.algebra.lattice(of).filter(|_| is_exact) {
            Some(lattice) => {
                let (domain, count) = (self.algebra.domain(term), lattice * ratio(2, 1).pow(-argument.fix.fraction));
                (self.algebra.curve_of_count(term, of, &count), self.algebra.runs_where(domain, (of, &count), counts)?)
            }
            None => (
                self.algebra.curve(term, [(of, Curve::variable() * (&argument.unit * argument.fix.ulp()))]),
                vec![counts],
            ),
        };
        let graph = Graph::new(vec![curve / ulp.clone()], runs, None)?;
        let fix = self.follow(&graph, argument.fix, values / ulp.bound(), spare * pow2(fraction) * 0.9999)?;
        let fix = match self.is_rounded(term) && fix.fraction > 0 {
            true => {
                let half = self.d.number(0.5, 1);
                let raised = self.d.add_exactly("raised", fix, Sign::Plus, half);
                self.d.cut_after_half("rounded", raised)
            }
            false => fix,
        };
        Some(Built { fix: fix.scaled(-fraction).worse_by(inherited / unit.bound().abs()), unit })
    }

    /// One curve in counts, of which only these `values` matter.
    fn follow(&mut self, graph: &Graph, argument: Fix, values: Bound, limit: f64) -> Option<Fix> {
        let spans = Vec::from_iter(
            graph.spans().into_iter().map(|(low, high)| (low.max((-1e60).into()), high.min(1e60.into()))),
        );
        let values = values.max(spans[0].0.bound().low).min(spans[0].1.bound().high);
        let [first, last] = graph.ends();
        if first == last || (values.high - values.low) / 2.0 < limit - 0.51 {
            let level = values.low.midpoint(values.high).round();
            return Some(self.d.number(level, 0).worse_by((values - level).abs())).filter(|_| values.is_finite());
        }
        let width = Some((values.abs() + 2.0 * limit + 4.0).bits() + 1).filter(|&width| width < 62)?;
        let signed = values.low < 0.0 || spans[0].0 < Real::from(0.0);
        let ports = [Port::new("own", signed, width.max(3) as u32 - u32::from(!signed), 1, Unit::One)];
        let (wanted, mark) = (Wanted { ports: &ports, spans: &spans, limit, blocks: self.blocks() }, self.d.mark());
        let degrees = if self.d.bits(argument.word) <= FEW_BITS { 0..=*DEGREES.end() } else { DEGREES };
        [true, false].into_iter().find_map(|folded| {
            self.d.rewind(mark);
            Some(graph.follow(self.d, argument.word, &wanted, folded, degrees.clone())?.0[0])
        })
    }

    fn by_part(&mut self, term: TermId, function: Function, argument: Built, values: Bound) -> Option<Built> {
        let (response, tolerance, allowed) =
            (&self.budget.responses[&term], self.demand(term).tolerance, self.budget.allowed[&term][0]);
        let (inner, unit) = match function {
            Function::Sqrt => (argument.unit.abs(), argument.unit.abs().sqrt()),
            Function::Log => (argument.unit.abs(), 1.0.into()),
            Function::Sincos => (Real::tau(), 1.0.into()),
            Function::Atan => (1.0.into(), Real::tau()),
            _ => (1.0.into(), 1.0.into()),
        };
        // A change of unit may lose a little, but not so much as to leave where the slope is known.
        let x =
            self.in_unit("argument", &argument, &inner, ((allowed - argument.error()) / inner.bound()).low.max(0.0))?;
        let inherited = response.moved(x.error * inner.bound()) / unit.bound();
        let spare = Some((tolerance / unit.bound() - inherited).low).filter(|&spare| spare > 0.0)?;
        let (fraction, x) = (fraction_for(spare).max(4), self.d.resolve("argument_whole", x, x.fraction.max(4)));
        let (limit, bits) = (spare * pow2(fraction), x.fraction as u32);
        let fix = if function == Function::Sincos {
            let (phase, result) = (
                self.d.field("phase", x.word, 0, bits, true),
                format(true, fraction as u32 + 2, Some(fraction as u32)),
            );
            let known = self
                .parts
                .iter()
                .find(|part| part.0.function == function && self.d.words[part.1[0]].step == self.d.words[phase].step);
            let (phase, is_sine) =
                (known.map_or(phase, |part| part.1[0]), matches!(self.algebra.term(term), Term::Apply(Unary::Sin, _)));
            self.part(function, &[("phase", phase, bits)], &[("cos", result), ("sin", result)], limit)?
                [usize::from(is_sine)]
        } else if function == Function::Log {
            // The logarithm of the unit is added after.
            let (start, result) =
                (inner.ln(), Lowering::format_for(values - inner.ln().bound(), fraction + 1, fraction + 1)?);
            let log = self.part(function, &[("x", x.word, bits)], &[("result", result)], limit * 1.5)?[0].scaled(-1);
            let start = self.constant(&(start * pow2(fraction)), limit / 5.0);
            self.d.add_exactly("own", log, Sign::Plus, start)
        } else if function == Function::Atan {
            self.part(
                function,
                &[("x", x.word, bits)],
                &[("phase", format(true, fraction as u32, Some(fraction as u32)))],
                limit,
            )?[0]
        } else {
            self.part(
                function,
                &[("x", x.word, bits)],
                &[("result", Lowering::format_for(values / unit.bound(), fraction, fraction)?)],
                limit,
            )?[0]
        };
        Some(Built { fix: fix.scaled(-fraction).worse_by(inherited), unit })
    }

    pub fn logarithm(&mut self, term: TermId, of: TermId, [by, plus]: &[Real; 2]) -> Option<Built> {
        let (operand, unit) = (self.operand(term, 0), self.unit(term));
        let (fix, least) =
            (self.in_unit("argument", &operand, &operand.unit.abs(), 0.0)?, self.algebra.gap(of) - operand.error());
        let inherited = by.bound().abs() * operand.error() / least / unit.bound().abs();
        let spare = Some((self.demand(term).tolerance / unit.bound().abs() - inherited).low)
            .filter(|&spare| spare > 0.0 && least.low > 0.0)?;
        let (count, word, blocks) =
            (operand.unit.abs() * fix.ulp(), self.d.restricted(fix.word, (Int::ZERO, Int::MAX)), self.blocks());
        let [by, plus] = [by / &unit, (count.ln() * by + plus) / &unit];
        let fix = octaves::logarithm(self.d, word, (least / count.bound()).low, [&by, &plus], spare * 0.999, blocks)?;
        Some(Built { fix: fix.worse_by(inherited), unit })
    }
}
