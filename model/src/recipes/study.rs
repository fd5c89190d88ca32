//! What the formula of one request says on its ports. Recipes ask for it again and again, so it is worked out once.

use super::curves::Graph;
use crate::algebra::{Algebra, ConditionId, Form, Reading, Term, TermId, ratio};
use crate::datapath::Int;
use crate::intervals::{Ratio, Real, enclosed};
use crate::operators::entrance::inner;
use crate::{Base, Function, Options, Port, Unit};
use cordic_ports::internal::{Declaration, Formula, PortInternals, definition};
use std::cell::{OnceCell, RefCell, RefMut};

/// No count of any port is as large.
const VAST: f64 = 1e60;

/// Why a formula has no core, and the term that is to blame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Snag {
    pub term: TermId,
    pub why: Why,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Why {
    /// It comes near 0, where its sign decides a branch or the domain, at too many inputs to list.
    Sign,
    /// It divides, and how near it comes to 0 is not known.
    Pole,
    /// No operator computes it as closely as the result needs.
    Precision,
    /// Some true value is too near a point where its rounding changes.
    Tie,
    /// It is an unsigned angle, and may be more than a turn from 0.
    Laps,
}

pub(super) struct Read {
    algebra: RefCell<Algebra>,
    pub formula: Formula,
    values: Vec<Form>,
    /// Each output, in the counts of its port.
    pub outputs: Vec<TermId>,
    pub valid: ConditionId,
}

pub(crate) struct Study {
    function: Function,
    options: Options,
    /// The operands and the outputs, as recipes see them.
    pub inputs: Vec<Port>,
    pub outputs: Vec<Port>,
    read: OnceCell<Option<Read>>,
    graph: OnceCell<Option<Graph>>,
    /// The last that a recipe met.
    pub snag: RefCell<Option<Snag>>,
}

/// A function of the catalogue that a formula spells out.
pub(crate) struct Alias {
    pub function: Function,
    pub base: Option<Base>,
    /// For each of its inputs and each of its outputs, the place of the formula's.
    pub places: [Vec<usize>; 2],
}

impl Read {
    pub fn algebra(&self) -> RefMut<'_, Algebra> {
        self.algebra.borrow_mut()
    }

    /// The name that a statement gives a term.
    pub fn name(&self, term: TermId) -> Option<String> {
        let mut named = self.formula.lets.iter().chain(&self.formula.outputs);
        named.find(|(_, node)| self.values[*node].term == Some(term)).map(|(name, _)| name.to_lowercase())
    }

    /// The first part of the formula that is a multiple of a term, as it is written, and how many times the term it is.
    pub fn written(&self, algebra: &Algebra, term: TermId) -> Option<(String, f64)> {
        let own = algebra.form(if let &Term::Rounded(inner) = algebra.term(term) { inner } else { term });
        let is_it = |value: &Form| {
            value.term.is_some() && value.term == own.term && &value.offset * &own.scale == &own.offset * &value.scale
        };
        let node = self.values.iter().position(is_it)?;
        Some((self.formula.written(node), enclosed(&(&self.values[node].scale / &own.scale)).estimate))
    }
}

impl Study {
    pub fn new(function: Function, options: &Options, operands: &[Port], outputs: &[Port]) -> Study {
        let (inputs, outputs) = (operands.iter().map(inner).collect(), outputs.iter().map(Port::decoded).collect());
        let (read, graph, snag) = Default::default();
        Study { function, options: options.clone(), inputs, outputs, read, graph, snag }
    }

    /// `None` for a function that only words describe.
    pub(super) fn read(&self) -> Option<&Read> {
        let read = || {
            let formula = self.options.formula_of(self.function).ok().filter(|it| !it.outputs.is_empty())?;
            let mut algebra = Algebra::new(&self.inputs);
            let Reading { values, valid } = algebra.read(&formula, &[0, 1, 2, 3]);
            let in_counts = |((_, node), port): (&(String, usize), &Port)| {
                let mut counts = algebra.in_counts(&values[*node], port);
                // Elsewhere the last rounding adds the turn.
                if self.options.exact.is_some() && port.laps() {
                    let turn = algebra.make(Term::Pi).times(&ratio(2, 1));
                    let (turn, negative) = (algebra.in_counts(&turn, port), algebra.negative(&counts));
                    let lapped = algebra.add(&counts, &turn);
                    counts = algebra.choose(negative, &lapped, &counts);
                }
                algebra.term_of(&counts)
            };
            let outputs = formula.outputs.iter().zip(&self.outputs).map(in_counts).collect();
            Some(Read { algebra: algebra.into(), formula, values, outputs, valid })
        };
        self.read.get_or_init(read).as_ref()
    }

    /// `None` if the function has other inputs too, or no formula, or a domain that cannot be found.
    pub(super) fn graph(&self) -> Option<&Graph> {
        let graph = || {
            let (read, [port]) = (self.read()?, &self.inputs[..]) else { return None };
            let (mut algebra, [first, last]) = (read.algebra(), port.ends());
            let input = algebra.intern(Term::Input(0));
            let unit = algebra.lattice(input)?;
            let mut periods = algebra.periods_of_tests(read.valid);
            periods.extend(read.outputs.iter().map(|&term| algebra.period(term)));
            let bits = |period: &Option<Ratio>| {
                let counts = period
                    .as_ref()
                    .map(|it| it / &unit)
                    .filter(|it| it.is_integer() && it.numer().magnitude().count_ones() == 1)?;
                Some(counts.numer().bits() as u32 - 1)
            };
            let period_bits =
                periods.iter().map(bits).collect::<Option<Vec<u32>>>().and_then(|bits| bits.into_iter().max());
            let period_bits = period_bits.filter(|&bits| (2..port.width).contains(&bits) && last - first >= 1 << bits);
            let counts = period_bits.map_or([first, last], |bits| [-1 << (bits - 1), (1 << (bits - 1)) - 1]);
            let runs = algebra.runs_where(read.valid, (input, &unit), counts)?;
            let curves = read.outputs.iter().map(|&output| algebra.curve_of_count(output, input, &unit)).collect();
            Graph::new(curves, runs, period_bits)
        };
        self.graph.get_or_init(graph).as_ref()
    }

    /// For each output, counts that no true value is below or above.
    pub fn spans(&self) -> Vec<(Real, Real)> {
        let Some(read) = self.read() else { return vec![] };
        let within = |end: Real| end.max((-VAST).into()).min(VAST.into());
        let by_boxes = |&output: &TermId| {
            let extent = read.algebra().refined(output, read.valid, Some(0.25));
            (extent.low.clamp(-VAST, VAST).into(), extent.high.clamp(-VAST, VAST).into())
        };
        match self.graph() {
            Some(graph) => graph.spans().into_iter().map(|(low, high)| (within(low), within(high))).collect(),
            None => read.outputs.iter().map(by_boxes).collect(),
        }
    }

    /// Whether it is sure that no input has a value.
    pub fn has_no_value(&self) -> bool {
        let Some(read) = self.read() else { return false };
        let mut algebra = read.algebra();
        algebra.decide(read.valid).is_ok_and(|valid| algebra.verdict(valid) == Some(false))
    }

    /// How many inputs there are.
    pub fn count(&self) -> Int {
        let size = |port: &Port| port.runs().iter().map(|[first, last]| last - first + 1).sum::<i128>();
        self.inputs.iter().fold(Int::ONE, |count, port| count.saturating_mul(size(port).into()))
    }

    /// The part of the formula that a term is, and the places of the inputs that it depends on.
    pub fn blame(&self, term: TermId) -> (String, Vec<usize>) {
        let Some(read) = self.read() else { return Default::default() };
        let algebra = read.algebra();
        let inner = algebra
            .parts(term)
            .into_iter()
            .rev()
            .find(|&it| !matches!(algebra.term(it), Term::Affine(_) | Term::Rounded(_)));
        let has_it = |own: TermId| inner.is_some_and(|inner| algebra.parts(own).contains(&inner));
        // A term that is written nowhere goes by another function of its operands, as the cosine in a tangent does,
        // or else by what has all its inputs.
        let is_akin = |own: TermId| inner.is_some_and(|inner| algebra.operands(own) == algebra.operands(inner));
        let covers = |own: TermId| algebra.inputs(own) == algebra.inputs(term);
        let names = (0..read.values.len()).filter(|&node| read.formula.inputs.contains(&read.formula.written(node)));
        let names = Vec::from_iter(names.filter_map(|node| read.values[node].term));
        let is_input = |own: TermId| names.contains(&own) || matches!(algebra.term(own), Term::Input(_));
        let first = |test: &dyn Fn(TermId) -> bool| {
            read.values.iter().position(|value| value.term.is_some_and(|own| !is_input(own) && test(own)))
        };
        let node = first(&has_it).or_else(|| first(&is_akin)).or_else(|| first(&covers));
        let itself = read.written(&algebra, term).filter(|_| !inner.is_some_and(is_input));
        let text = itself.map(|found| found.0).or(node.map(|node| read.formula.written(node)));
        (text.unwrap_or_else(|| read.formula.text()), algebra.inputs(term))
    }

    pub fn alias(&self) -> Option<Alias> {
        let read = self.read().filter(|_| self.function == Function::Formula && self.options.exact.is_none())?;
        let (mut algebra, count) = (read.algebra(), self.inputs.len());
        let own = Vec::from_iter(read.formula.outputs.iter().map(|&(_, node)| &read.values[node]));
        let orders = (0..count.pow(count as u32))
            .map(|at| Vec::from_iter((0..count).map(|it| at / count.pow(it as u32) % count)));
        let orders = Vec::from_iter(orders.filter(|order| (0..count).all(|place| order.contains(&place))));
        let mut matches = |function: Function, base: Option<Base>, order: &Vec<usize>| {
            let (definition, formula) = (definition(function), definition(function).formula(base));
            let Reading { values, valid } = algebra.read(&formula, order);
            let outputs = formula.outputs.iter().map(|&(_, node)| own.iter().position(|own| **own == values[node]));
            let outputs = outputs.collect::<Option<Vec<usize>>>().filter(|_| valid == read.valid)?;
            let ports = order.iter().map(|&at| &self.inputs[at]).chain(outputs.iter().map(|&at| &self.outputs[at]));
            let is_alike =
                |(port, (name, ..)): (&Port, &Declaration)| (port.unit != Unit::One) == name.ends_with("phase");
            let places = [order.clone(), outputs.clone()];
            ports.zip(definition.inputs.iter().chain(definition.outputs)).all(is_alike).then_some(Alias {
                function,
                base,
                places,
            })
        };
        let shape = |function: &Function| {
            let definition = definition(*function);
            [definition.inputs.len(), definition.formula.len()] == [count, own.len()] && !definition.accumulates()
        };
        Function::binary().filter(shape).find_map(|function| {
            let has_base = matches!(function, Function::Exp | Function::Log);
            let bases = if has_base { Base::ALL.iter().copied().map(Some).collect() } else { vec![None] };
            bases.into_iter().find_map(|base| orders.iter().find_map(|order| matches(function, base, order)))
        })
    }
}
