//! The state in which terms become words, and what all their operators share.

use super::budget::{Budget, Demand, power_of_two};
use super::network::Network;
use super::ways::Way;
use crate::Spec;
use crate::algebra::{Algebra, ConditionId, Term, TermId};
use crate::builder::{Blocks, Builder, Fix, worth};
use crate::datapath::{Sign, WordId};
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::operators::octaves::Mantissa;
use crate::recipes::request::Request;
use crate::recipes::study::{Read, Snag, Why};
use cordic_ports::internal::PortInternals;
use foldhash::{HashMap, HashSet};
use std::rc::Rc;

/// A name that says more than this is too long to read.
const LONGEST_NAME: usize = 28;

/// A term's value is its `fix` times its `unit`, which may be negative.
#[derive(Clone)]
pub(super) struct Built {
    pub fix: Fix,
    pub unit: Real,
}

impl Built {
    /// In the term's own terms.
    pub fn error(&self) -> Bound {
        self.fix.error * self.unit.bound().abs()
    }
}

pub(super) struct Lowering<'l> {
    pub d: &'l mut Builder,
    pub r: &'l Request<'l>,
    read: &'l Read,
    pub algebra: &'l mut Algebra,
    pub network: &'l Network,
    pub budget: &'l Budget,
    pub operands: Vec<WordId>,
    pub built: HashMap<TermId, Built>,
    pub tests: HashMap<ConditionId, WordId>,
    /// What may serve a second term: the outputs of a part on some words, an inverse, and a rotation.
    pub parts: Vec<(Spec, Vec<WordId>, Vec<Fix>)>,
    pub inverses: HashMap<(TermId, bool), (Fix, Rc<Mantissa>)>,
    pub rotations: HashMap<[TermId; 3], [Built; 2]>,
    pub names: HashMap<TermId, String>,
    taken: HashSet<String>,
}

/// The fraction bits whose last one is worth this much at most.
pub(super) fn fraction_for(worth: f64) -> i32 {
    1 - ceil_log2(worth.next_up())
}

impl<'l> Lowering<'l> {
    pub fn new(
        d: &'l mut Builder,
        r: &'l Request,
        read: &'l Read,
        algebra: &'l mut Algebra,
        network: &'l Network,
        budget: &'l Budget,
    ) -> Self {
        let operand = |(place, port)| {
            let word = d.input(place, port);
            d.show(Fix::integer(word), worth(port)).word
        };
        let (operands, (built, tests, parts, inverses, rotations, names)) =
            (r.inputs.iter().enumerate().map(operand).collect(), Default::default());
        let taken = r.inputs.iter().chain(r.outputs).map(|port| port.name.to_lowercase()).collect();
        Lowering {
            d,
            r,
            read,
            algebra,
            network,
            budget,
            operands,
            built,
            tests,
            parts,
            inverses,
            rotations,
            names,
            taken,
        }
    }

    pub fn demand(&self, term: TermId) -> &'l Demand {
        &self.budget.demands[&term]
    }

    pub fn is_rounded(&self, term: TermId) -> bool {
        matches!(self.algebra.term(term), Term::Rounded(_))
    }

    /// A curve's share of the blocks.
    pub fn blocks(&self) -> Blocks {
        let spare = self.d.spare_blocks();
        Blocks { rams: spare.rams / self.network.curves().max(1) as u32, ..spare }
    }

    pub fn build(&mut self, term: TermId) -> Result<(), Snag> {
        let (way, demand, snag) = (&self.network.ways[&term], self.demand(term), Snag { term, why: Why::Precision });
        let tests =
            way.conditions().into_iter().map(|condition| self.test(condition)).collect::<Result<Vec<_>, _>>()?;
        let (start, notes, name) = (self.d.words.len(), self.d.notes.len(), self.name(term));
        let (written, multiple) =
            self.read.written(self.algebra, term).filter(|it| it.0.len() <= 60).unwrap_or((name.clone(), 1.0));
        self.d.note(format!("compute {written}"));
        let built = match way {
            &Way::Input(place) => {
                let [first, last] = self.r.inputs[place].ends();
                let word = self.d.restricted(self.operands[place], (first.into(), last.into()));
                let unit = self.algebra.lattice(term).ok_or(snag)?;
                self.built.insert(term, Built { fix: Fix::integer(word), unit: (&unit).into() });
                self.d.notes.truncate(notes);
                self.d.words[start..].iter_mut().for_each(|word| word.note = notes - 1);
                return Ok(());
            }
            Way::Linear(terms, constant) => self.linear(term, terms, constant),
            Way::Product(_) => self.product(term),
            &Way::Quotient { bottom, is_root, .. } => self.quotient(term, bottom, is_root),
            &Way::Curve(argument, part) => self.curve(term, argument, part),
            Way::Log(of, scale) => self.logarithm(term, *of, scale),
            Way::Abs(_) => Some(self.size(term)),
            Way::Max(_) => self.choice(term, None),
            Way::If(..) => self.choice(term, Some(tests[0])),
            &Way::Length(sides) => self.length(term, sides),
            Way::Rotation { operands, output, by } => self.rotation(*operands, *output, by),
            &Way::Angle(sides, _) => self.angle(term, sides, [tests[0], tests[1]]),
        };
        let mut built = built.filter(|it| it.error().low <= demand.tolerance && !self.d.too_wide).ok_or(snag)?;
        let (extent, slack) = (self.algebra.extent(term), built.error().high);
        let low = if demand.window.low.is_finite() { f64::NEG_INFINITY } else { extent.low };
        let high = if demand.window.high.is_finite() { f64::INFINITY } else { extent.high };
        let held = (Bound::from(low).spanning(high) + Bound::from(slack).either_sign()) / built.unit.bound();
        built.fix = self.d.held(built.fix, held + (held.abs().min(1e300) * 1e-12).either_sign());

        for word in &mut self.d.words[start..] {
            word.name = match word.name.trim_start_matches("own_") {
                "own" => name.clone(),
                // The adder of an iterative core is named so.
                "sum" => format!("{name}_total"),
                part => format!("{name}_{part}"),
            };
            word.lsb = None;
        }
        self.d.notes[notes + 1..].iter_mut().for_each(|note| note.text = format!("{written}: {}", note.text));
        if built.fix.word >= start && !self.is_rounded(term) {
            self.d.show(built.fix, built.unit.to_f64() * multiple);
        }
        self.built.insert(term, built);
        Ok(())
    }

    /// A name that says what a term is, and that no other has.
    fn name(&mut self, term: TermId) -> String {
        let (way, mut core) = (&self.network.ways[&term], term);
        while let Some(inner) = match self.algebra.term(core) {
            Term::Affine(form) => form.term,
            &Term::Rounded(inner) => Some(inner),
            _ => None,
        } {
            core = inner;
        }
        let operands = Vec::from_iter(
            way.operands().iter().filter(|it| !self.algebra.is_constant(**it)).map(|it| self.names[it].as_str()),
        );
        let kind = match (way, self.algebra.term(core)) {
            (&Way::Input(place), _) => {
                return self.names.entry(term).or_insert(self.r.inputs[place].name.to_lowercase()).clone();
            }
            (Way::Linear(terms, _), _) => ["constant", "scaled", "sum"][terms.len().min(2)].into(),
            (Way::Product([a, b]), _) => if a == b { "square" } else { "product" }.into(),
            (Way::Quotient { .. }, _) => "quotient".into(),
            (Way::Max(_), _) => "extreme".into(),
            (Way::If(..), _) => "choice".into(),
            (Way::Length(_), _) => "length".into(),
            (Way::Rotation { .. }, _) => "rotation".into(),
            (Way::Angle(..), _) => "angle".into(),
            (_, Term::Apply(function, _)) => format!("{function:?}").to_lowercase(),
            (_, Term::Product(factors)) if factors.len() == 1 => "power".into(),
            _ => "curve".into(),
        };
        let output = self.read.outputs.iter().position(|&output| self.algebra.form(output).term == Some(core));
        let output = output
            .filter(|_| self.is_rounded(term))
            .map(|at| format!("{}_value", self.r.outputs[at].name.to_lowercase()));
        let full = (!operands.is_empty()).then(|| {
            format!("{kind}_of_{}", Vec::from_iter(operands.chunk_by(|a, b| a == b).map(|run| run[0])).join("_and_"))
        });
        let wishes = [output, self.read.name(core), full.filter(|it| it.len() <= LONGEST_NAME), Some(kind.clone())]
            .into_iter()
            .flatten();
        let places = ["second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"].map(String::from);
        let others =
            places.into_iter().chain((10..).map(|place| format!("term{place}"))).map(|place| format!("{place}_{kind}"));
        let name = wishes.chain(others).find(|name| !self.taken.contains(name)).unwrap_or_default();
        self.taken.insert(name.clone());
        self.names.entry(term).or_insert(name).clone()
    }

    /// An operand of a term, without the bits that the term has no use for.
    pub fn operand(&mut self, term: TermId, at: usize) -> Built {
        let id = self.network.ways[&term].operands()[at];
        let Built { fix, unit } = self.built[&id].clone();
        let spare = (self.budget.allowed[&term][at] / unit.bound().abs() - fix.error).low;
        let fraction = fraction_for(spare + fix.ulp()).max(fix.fraction - self.d.size_bits(fix.word) as i32 + 1);
        let is_cut = spare > 0.0 && fraction < fix.fraction && !self.is_rounded(id);
        Built {
            fix: if is_cut {
                self.d.resolve(&format!("{}_cut", ["first", "other"][at.min(1)]), fix, fraction)
            } else {
                fix
            },
            unit,
        }
    }

    /// The first of some values, with ever more fraction bits from `first` on, whose error is `allowed`.
    pub fn fitted(&mut self, first: i32, allowed: f64, mut value: impl FnMut(&mut Builder, i32) -> Fix) -> Option<Fix> {
        let mark = self.d.mark();
        (first..first + 14).filter(|_| allowed > 0.0 && first.abs() < 500).find_map(|fraction| {
            self.d.rewind(mark);
            Some(value(self.d, fraction)).filter(|value| value.error.high <= allowed)
        })
    }

    /// The size of a constant times a value, with at most `spare` more error than that product has already.
    pub fn times(&mut self, name: &str, value: Fix, by: &Real, spare: f64) -> Option<Fix> {
        if let Some(exponent) = power_of_two(by) {
            return Some(value.scaled(exponent));
        }
        let (by, top) = (by.abs(), ceil_log2(by.to_f64().abs()));
        let digits = Some(&by * pow2(100 - top)).filter(|it| (it - (it + 0.5).floor()).abs() < Real::from(1e-50));
        let digits = digits
            .and_then(|it| it.fixed(0))
            .map(|it| (it.as_u128() >> it.trailing_zeros(), it.trailing_zeros() as i32));
        // Three times an integer differs from it where its signed digits are.
        if let Some((whole, zeros)) =
            digits.filter(|(whole, _)| spare <= 0.0 || ((3 * whole) ^ whole).count_ones() <= 3)
        {
            // Its digits of both signs share one error.
            let product = self.d.times_whole(name, value.exact(), whole).worse_by(value.error * whole);
            return Some(product.scaled(zeros + top - 100));
        }
        let (allowed, why) = ((value.error * by.bound()).high + spare, format!("scale by {:.6e}", by.to_f64()));
        let scaled = |d: &mut Builder, fraction| d.times(&why, [(name, value)], &by, |_| (spare / 2.0, fraction))[0];
        self.fitted(fraction_for(spare), allowed, scaled).filter(|_| spare > 0.0)
    }

    /// A value in another unit, with at most `spare` more error there.
    pub fn in_unit(&mut self, name: &str, built: &Built, unit: &Real, spare: f64) -> Option<Fix> {
        let by = &built.unit / unit;
        let size = self.times(&format!("{name}_scaled"), built.fix, &by, spare)?;
        let zero = self.d.number(0.0, size.fraction);
        Some(if by < Real::from(0.0) {
            self.d.add_exactly(&format!("{name}_negated"), zero, Sign::Minus, size)
        } else {
            size
        })
    }

    /// The unit that a term is to have: its lattice's if it is exact.
    pub fn unit(&mut self, term: TermId) -> Real {
        let exact = self.algebra.lattice(term).filter(|_| self.network.exact.contains(&term));
        exact.map(|unit| (&unit).into()).or(self.demand(term).unit.clone()).unwrap_or(1.0.into())
    }
}
