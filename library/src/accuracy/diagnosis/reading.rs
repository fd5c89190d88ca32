//! Looks for another way to read a core's ports: a coding, a scale, an angle's unit, some other bits, a sign or a swap.
//!
//! Each way to read the inputs gives true values, and for those each output has a best reading of its own.

use super::fit::{self, Tap, Word, codings, counts, discounted, rescaled, scales};
use super::trial::Trial;
use crate::accuracy::contract::{Contract, named_ports};
use crate::accuracy::judge::{Case, Judge};
use cordic_model::{Base, Coding, Port, Unit};
use cordic_testbenches::internal::foreign::Wiring;
use rayon::prelude::*;

/// The samples that a reading is tried on.
const SAMPLES: usize = 128;

/// A reading with less merit explains nothing.
const LEAST_MERIT: f64 = 0.4;

/// The narrowest slice that is tried.
const NARROWEST: u32 = 4;

#[derive(Clone)]
struct Reading {
    /// The inputs and then the outputs.
    taps: Vec<Tap>,
    base: Option<Base>,
}

struct Search<'a> {
    trial: &'a Trial,
    wiring: &'a Wiring,
    /// Whether formats may change.
    rereads: bool,
    inputs: usize,
    plain: Reading,
    cases: Vec<Case>,
    /// For each output, the taps to try.
    offers: Vec<Vec<Tap>>,
}

/// The trial under the best reading, if that is another than the contract's.
pub(super) fn find(trial: &Trial, wiring: &Wiring, rereads: bool) -> Option<Trial> {
    if 10 * trial.failing() < trial.verdicts(0.0).count() || !trial.contract.negated.is_empty() {
        return None;
    }
    let search = Search::new(trial, wiring, rereads);
    let mut best = search.complete(search.plain.clone())?;
    for _ in 0..3 {
        let tried: Vec<_> = search.neighbours(&best.1).into_par_iter().filter_map(|it| search.complete(it)).collect();
        let Some(better) = tried.into_iter().rev().filter(|it| it.0 > best.0).max_by(|a, b| a.0.total_cmp(&b.0)) else {
            break;
        };
        best = better;
    }
    (best.0 >= LEAST_MERIT).then(|| search.apply(&search.evened(&best).unwrap_or(best.1))).flatten()
}

fn is_number(tap: &Tap) -> bool {
    tap.port.unit == Unit::One && tap.port.name != "mode"
}

fn narrowed(port: &Port, width: u32) -> Port {
    let mut part = port.clone();
    part.width = width;
    part
}

impl<'a> Search<'a> {
    fn new(trial: &'a Trial, wiring: &'a Wiring, rereads: bool) -> Search<'a> {
        let plan = &trial.judge.plan;
        let inputs = plan.inputs.iter().enumerate().map(|(at, port)| Tap::new(Word::Operand(at), port));
        let taps =
            inputs.chain(plan.outputs.iter().enumerate().map(|(at, port)| Tap::new(Word::Result(at), port))).collect();
        let unflagged = trial.cases.iter().filter(|case| !case.flag);
        let cases = unflagged.take(SAMPLES).map(|case| Case { flag: false, ..case.clone() }).collect();
        let plain = Reading { taps, base: plan.base };
        let mut search = Search { trial, wiring, rereads, inputs: plan.inputs.len(), plain, cases, offers: Vec::new() };
        search.offers = (0..plan.outputs.len()).map(|at| search.output_taps(at)).collect();
        search
    }

    /// Their name for a word, if a pin can name it.
    fn name(&self, word: Word) -> Option<&str> {
        let name = match word {
            Word::Operand(at) => self.wiring.inputs.get(at)?,
            Word::Result(at) => self.wiring.outputs[at].as_ref()?,
            Word::Spare(at) => &self.wiring.spare[at].0,
        };
        Some(name.as_str()).filter(|name| !name.is_empty())
    }

    fn takes_slices(&self, word: Word) -> bool {
        self.wiring.takes_slices && self.name(word).is_some_and(|name| !name.ends_with(']'))
    }

    fn output_taps(&self, at: usize) -> Vec<Tap> {
        let (outputs, own) = (&self.plain.taps[self.inputs..], &self.plain.taps[self.inputs + at]);
        let (mut taps, width) = (vec![own.clone()], own.port.width);
        let is_twin =
            |other: &&Tap| other.word != own.word && other.port.width == width && self.name(other.word).is_some();
        taps.extend(outputs.iter().filter(is_twin).map(|other| Tap { word: other.word, ..own.clone() }));
        let narrower = (NARROWEST..width).filter(|_| self.takes_slices(own.word));
        taps.extend(narrower.map(|width| Tap { port: narrowed(&own.port, width), ..own.clone() }));
        for (spare, (_, bits)) in self.wiring.spare.iter().enumerate().filter(|(_, spare)| spare.1 >= width) {
            taps.extend((0..=bits - width).map(|low| Tap { word: Word::Spare(spare), low, ..own.clone() }));
        }
        let recoded = |tap: Tap| codings(&tap.port).into_iter().map(move |port| Tap { port, ..tap.clone() });
        if self.rereads { taps.into_iter().flat_map(recoded).collect() } else { taps }
    }

    /// The readings that differ from one in the inputs alone, and there in one input or in all of a kind alike.
    fn neighbours(&self, reading: &Reading) -> Vec<Reading> {
        let (inputs, mut found) = (&reading.taps[..self.inputs], Vec::new());
        let mut offer = |group: &[usize], change: &dyn Fn(&mut Tap)| {
            let mut next = reading.clone();
            group.iter().for_each(|&at| change(&mut next.taps[at]));
            found.push(next);
        };
        let data: Vec<usize> = (0..self.inputs).filter(|&at| inputs[at].port.name != "mode").collect();
        let numbers: Vec<usize> = (0..self.inputs).filter(|&at| is_number(&inputs[at])).collect();
        let singles = data.iter().map(|&at| (vec![at], numbers.len() < 2 || !numbers.contains(&at)));
        let groups = singles.chain((numbers.len() > 1).then(|| (numbers.clone(), true)));
        for (group, crosses) in groups.filter(|_| self.rereads) {
            let first = &inputs[group[0]];
            for (kind, coded) in codings(&first.port).into_iter().enumerate() {
                let others = scales(&coded).into_iter().filter(|_| crosses || kind == 0);
                for like in [coded.clone()].into_iter().chain(others) {
                    offer(&group, &|tap| {
                        (tap.port.signed, tap.port.coding) = (like.signed, like.coding);
                        if (like.unity, like.unit) != (first.port.unity, first.port.unit) {
                            tap.port = rescaled(&tap.port, like.unity, like.unit);
                        }
                    });
                }
            }
            let is_whole =
                group.iter().all(|&at| self.takes_slices(inputs[at].word) && inputs[at].port.width == first.port.width);
            for width in (NARROWEST..first.port.width).filter(|_| is_whole && crosses) {
                for unity in [first.port.unity, (first.port.unity >> (first.port.width - width)).max(1)] {
                    offer(&group, &|tap| tap.port = rescaled(&narrowed(&tap.port, width), unity, tap.port.unit));
                }
            }
        }
        data.iter().filter(|&&at| inputs[at].port.wraps()).for_each(|&at| offer(&[at], &|tap| tap.is_negated ^= true));
        if let [x, y, ..] = numbers[..]
            && inputs[x].port.width == inputs[y].port.width
            && self.name(inputs[x].word).and(self.name(inputs[y].word)).is_some()
        {
            offer(&[x, y], &|tap| tap.word = if tap.word == inputs[x].word { inputs[y].word } else { inputs[x].word });
        }
        let bases = Base::ALL.iter().filter(|_| reading.base.is_some());
        found.extend(bases.map(|&base| Reading { base: Some(base), ..reading.clone() }));
        found
    }

    /// The contract that says what a reading does, but for its pins.
    fn contract(&self, reading: &Reading) -> Option<(Contract, cordic_model::Plan)> {
        let mut contract = self.trial.contract.clone();
        if reading.base != self.plain.base {
            contract.options.base = reading.base;
        }
        let names = named_ports(&self.trial.judge.plan).zip(&reading.taps);
        contract.negated = names.filter(|(_, tap)| tap.is_negated).map(|((name, _), _)| name).collect();
        contract.with_ports(&Vec::from_iter(reading.taps.iter().map(|tap| tap.port.clone())))
    }

    fn reread(&self, reading: &Reading, case: &Case) -> Case {
        let [operands, results] = <[_; 2]>::from(reading.taps.split_at(self.inputs))
            .map(|taps| taps.iter().map(|tap| tap.read(case)).collect());
        Case { operands, results, ..case.clone() }
    }

    /// Gives a reading of the inputs the best one of the outputs, and the whole its merit.
    fn complete(&self, mut reading: Reading) -> Option<(f64, Reading)> {
        reading.taps[self.inputs..].clone_from_slice(&self.plain.taps[self.inputs..]);
        let (contract, plan) = self.contract(&reading)?;
        let judge = Judge::new(&contract, plan, self.trial.judge.present.clone()).ok()?;
        let judged: Vec<_> = self.cases.iter().map(|case| judge.judge(&self.reread(&reading, case)).judged()).collect();
        let mut merit = 0.0;
        for (at, port) in judge.plan.outputs.iter().enumerate().filter(|(at, _)| judge.present[*at]) {
            let truth = judged
                .iter()
                .map(|it| it.as_ref().and_then(|it| it.errors[at].map(|_| it.truth[at].to_f64() / counts(port))));
            let (own, tap) = fit::best(
                &self.offers[at],
                &self.cases,
                &Vec::from_iter(truth),
                [judge.gain, judge.limit],
                self.rereads,
            );
            merit += own;
            reading.taps[self.inputs + at] = tap;
        }
        let changes =
            reading.taps.iter().zip(&self.plain.taps).take(self.inputs).map(|(tap, plain)| tap.changes(plain));
        let changes = changes.max().unwrap_or(0) + i32::from(reading.base != self.plain.base);
        // Where a change to the inputs does the same as one to the outputs, the outputs are blamed.
        Some((discounted(merit, changes) * if changes > 0 { 0.98 } else { 1.0 }, reading))
    }

    /// Only a ratio of scales may show, as in a product. If some scale is wrong, one for all the numbers is the likeliest.
    fn evened(&self, (merit, reading): &(f64, Reading)) -> Option<Reading> {
        let unities =
            |reading: &Reading| Vec::from_iter(reading.taps.iter().filter(|it| is_number(it)).map(|it| it.port.unity));
        let first = reading.taps[..self.inputs]
            .iter()
            .find(|tap| is_number(tap))
            .filter(|_| unities(reading) != unities(&self.plain))?;
        let even = |like: Port| {
            let mut next = reading.clone();
            next.taps
                .iter_mut()
                .filter(|tap| is_number(tap))
                .for_each(|tap| tap.port = rescaled(&tap.port, like.unity, Unit::One));
            let is_even = |next: &Reading| {
                let has_new_gain = next.taps.iter().zip(&reading.taps).any(|(new, old)| new.has_gain && !old.has_gain);
                !has_new_gain && unities(next).iter().all(|&unity| unity == like.unity)
            };
            self.complete(next).filter(|(own, next)| *own > 0.75 * merit && is_even(next))
        };
        scales(&first.port).into_iter().filter_map(even).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, reading)| reading)
    }

    fn apply(&self, reading: &Reading) -> Option<Trial> {
        let (mut contract, _) = self.contract(reading)?;
        let mut faults: Vec<(&str, Vec<String>)> = Vec::new();
        let mut blame = |kind: &'static str, words: String| match faults.iter_mut().find(|fault| fault.0 == kind) {
            Some((_, all)) => all.push(words),
            None => faults.push((kind, vec![words])),
        };
        for ((name, old), (tap, plain)) in
            named_ports(&self.trial.judge.plan).zip(reading.taps.iter().zip(&self.plain.taps))
        {
            let new = &tap.port;
            if (tap.word, tap.low, new.width) != (plain.word, 0, old.width) {
                let is_swap = !matches!(tap.word, Word::Spare(_)) && new.width == old.width;
                let is_whole = is_swap || matches!(tap.word, Word::Spare(at) if self.wiring.spare[at].1 == new.width);
                let slice = if is_whole { String::new() } else { format!("[{}:{}]", tap.low + new.width - 1, tap.low) };
                let theirs = format!("{}{slice}", self.name(tap.word)?);
                blame(if is_whole { "swapped" } else { "slice" }, format!("our {name} is their {theirs}"));
                match self.trial.contract.packed.iter().position(|own| *own == theirs) {
                    Some(at) => contract.packed[at] = self.name(plain.word)?.into(),
                    None => contract.pin(&name, theirs),
                }
            }
            if (new.signed, new.coding) != (old.signed, old.coding) {
                blame("coding", format!("{name} is {}", coding(new)));
            }
            if (new.unity, new.unit) != (old.unity, old.unit) {
                match new.unit {
                    Unit::One => blame("scale", format!("{name} has {} bits after the point", new.unity.ilog2())),
                    unit => blame("angle unit", format!("{name} counts {} to the {unit}", new.unity)),
                }
            }
            if tap.is_negated {
                blame("negated", format!("{name} has the other sign"));
            }
        }
        reading
            .base
            .filter(|_| reading.base != self.plain.base)
            .into_iter()
            .for_each(|base| blame("base", format!("it is {base}")));
        let words = Vec::from_iter(reading.taps.iter().map(|tap| (tap.word, tap.low)));
        let is_shared = (1..words.len()).any(|at| words[..at].contains(&words[at]) && self.name(words[at].0).is_some());
        let cases: Vec<Case> = self.trial.cases.iter().map(|case| self.reread(reading, case)).collect();
        let mut trial = self.trial.with_cases(cases, |own| *own = contract).filter(|_| !is_shared)?;
        trial.faults = faults.iter().map(|(kind, words)| format!("{kind}: {}", words.join(", and "))).collect();
        let last = trial.faults.pop()?;
        Some(trial.blaming(self.trial, &last))
    }
}

fn coding(port: &Port) -> &'static str {
    match (port.coding, port.signed) {
        (Some(Coding::Offset), _) => "offset binary",
        (Some(_), _) => "a sign and a magnitude",
        (None, true) => "two's complement",
        (None, false) => "unsigned",
    }
}
