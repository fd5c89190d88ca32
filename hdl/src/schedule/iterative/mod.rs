//! A datapath folded onto one stage. The words of a unit share its registers and its adder.

mod adder;

use super::control::{ByCycle, Control};
use super::labels::{hint, history, register_names};
use crate::datapath::handshake::{Intake, Outlet, Progress, one_at_a_time};
use crate::datapath::step::{Number, Shape, Steering, logic, union};
use crate::netlist::{Bits, Builder, MAX_WIDTH, Register, Signal, ones};
use adder::{Job, Term, adder};
use cordic_model::Target;
use cordic_model::internal::{Binding, Int, Schedule, Sign, Step, Sum, WordId};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

pub(super) fn build<'b>(b: &'b Builder, schedule: &Schedule, target: Target, intake: &Intake<'b>) -> Outlet<'b> {
    one_at_a_time(b, intake, |advance, start| {
        let busy = b.wire("stepping", 1);
        let moving = (busy & intake.enable | start).named("moving");
        let mut control = Control::new(b, ("cycle", schedule.cycles), intake.reset, moving);
        b.drive(busy, control.during("busy", |cycle| cycle > 0));
        let finishing =
            if schedule.cycles == 1 { start } else { control.during("last", |cycle| cycle + 1 == schedule.cycles) };
        let results = Machine::new(b, (schedule, &Binding::new(schedule)), target, intake, control).connect(advance);
        Progress { busy, finishing, results }
    })
}

struct Machine<'b, 'p> {
    b: &'b Builder,
    schedule: &'p Schedule,
    target: Target,
    intake: &'p Intake<'b>,
    control: Control<'b>,
    binding: &'p Binding,
    /// The shape of the registers and the adder of each unit.
    shapes: HashMap<usize, Shape>,
    /// Each register of the binding, with its name.
    registers: Vec<(String, Register<'b>)>,
    /// The result of each unit's adder.
    adders: BTreeMap<usize, Signal<'b>>,
    known: HashMap<(WordId, u32), Number<'b>>,
}

impl<'b, 'p> Machine<'b, 'p> {
    fn new(
        b: &'b Builder,
        (schedule, binding): (&'p Schedule, &'p Binding),
        target: Target,
        intake: &'p Intake<'b>,
        control: Control<'b>,
    ) -> Self {
        let mut shapes = HashMap::new();
        for (id, word) in schedule.words.iter().enumerate() {
            if !binding.lives[id].is_empty() || matches!(word.step, Step::Sum(_)) {
                let shape = (word.bits, word.signed);
                shapes.entry(binding.unit[id]).and_modify(|known| *known = union(*known, shape)).or_insert(shape);
            }
        }
        let (registers, adders, known) = (vec![], BTreeMap::new(), HashMap::new());
        let mut machine = Machine { b, schedule, target, intake, control, binding, shapes, registers, adders, known };
        (0..schedule.words.len()).for_each(|id| machine.declare(id));
        machine
    }

    /// Declares the adder and the register of a word, if it is their first.
    fn declare(&mut self, id: WordId) {
        let (name, unit, life) = (&self.schedule.words[id].name, self.binding.unit[id], self.binding.lives[id].clone());
        let Some(&(width, signed)) = self.shapes.get(&unit) else { return };
        self.open_section(unit);
        if self.binding.on_adder[id] {
            let wire = || self.b.wire(&self.control.names.fresh(format!("r_{name}_sum")), width);
            let bits = *self.adders.entry(unit).or_insert_with(wire);
            self.known.insert((id, self.schedule.cycle[id]), Number { bits, signed });
        }
        let Some(index) = self.binding.registers.iter().position(|held| held.contains(&id)) else { return };
        if index == self.registers.len() {
            let wishes = register_names(name, &self.schedule.words, id, "cycle", life.start);
            let name = self.control.names.first_free(wishes);
            self.registers.push((name.clone(), self.b.register(&name, width)));
        }
        let bits = self.registers[index].1.value();
        self.known.extend(life.map(|cycle| ((id, cycle), Number { bits, signed })));
    }

    /// Goes on with the part of the text that is about a unit, and gives the unit's name.
    fn open_section(&self, unit: usize) -> &'p str {
        let words: Vec<_> = self.schedule.timed().filter(|&(id, ..)| self.binding.unit[id] == unit).collect();
        self.b.section(&format!("The word {}.{}", words[0].1.name, history(self.schedule, "cycle", &words)));
        &words[0].1.name
    }

    /// Feeds the adders and the registers, and gives the results.
    fn connect(mut self, advance: Signal<'b>) -> Vec<Signal<'b>> {
        let (words, binding) = (&self.schedule.words, self.binding);
        let mut jobs: BTreeMap<usize, ByCycle<Job>> = BTreeMap::new();
        for (unit, wire) in self.adders.clone() {
            self.open_section(unit);
            let sums = (0..words.len()).filter(|&id| binding.on_adder[id] && binding.unit[id] == unit);
            jobs.insert(unit, sums.filter_map(|id| self.job(id, wire.width())).collect());
        }
        for ((name, register), held) in std::mem::take(&mut self.registers).into_iter().zip(&binding.registers) {
            let unit = binding.unit[held[0]];
            self.open_section(unit);
            let (mut loads, mut writes) = (vec![], vec![]);
            let table = self.one_table(held, register.value().width());
            for &id in held {
                let Range { start, end } = binding.lives[id];
                let mut load = table.unwrap_or_else(|| self.value(id, start - 1).window(0, register.value().width()));
                // What passes through an idle adder needs no multiplexer after it, on the longest path.
                let idle = jobs.get_mut(&unit).filter(|jobs| jobs.iter().all(|&(cycle, _)| cycle != start - 1));
                if let Some(jobs) = idle.filter(|_| !self.follows_a_sum(id, start - 1)) {
                    jobs.push((start - 1, Job { base: std::mem::replace(&mut load, self.adders[&unit]), term: None }));
                }
                loads.push((start - 1, load));
                writes.extend((start - 1..end - 1).map(|cycle| (cycle, Bits::from(cycle < start))));
            }
            let write = self.control.table(&format!("{name}_write"), 1, writes);
            register.enable(advance & write).load(self.control.select(&format!("{name}_next"), loads));
        }
        for (unit, jobs) in jobs {
            let name = format!("r_{}", self.open_section(unit));
            self.b.drive(self.adders[&unit], adder(&mut self.control, &name, &jobs, self.target));
        }
        self.schedule.results().map(|id| self.value(id, self.schedule.cycles).window(0, words[id].bits)).collect()
    }

    /// What a register loads, if all its many words are small tables on the same bits.
    fn one_table(&mut self, held: &[WordId], width: u32) -> Option<Signal<'b>> {
        let (words, mut indices, mut tables) = (&self.schedule.words, vec![], ByCycle::new());
        for &id in held {
            let Step::Table(index, ref entries) = words[id].step else { return None };
            let cycle = self.schedule.cycle[id];
            indices.push(self.value(index, cycle).window(0, words[index].bits));
            tables.push((cycle, entries.iter().map(|entry| entry.as_u256() & ones(width)).collect()));
        }
        (held.len() > 4 && indices[0].width() <= 2 && indices.iter().all(|&index| index == indices[0]))
            .then(|| self.control.look_up(indices[0], width, &tables))
    }

    /// Whether a word, in a cycle, is made from the output of an adder.
    fn follows_a_sum(&self, id: WordId, cycle: u32) -> bool {
        let (mut pending, mut seen) = (vec![id], HashSet::new());
        while let Some(id) = pending.pop() {
            let step = &self.schedule.words[id].step;
            if !self.binding.lives[id].contains(&cycle) && seen.insert(id) {
                if matches!(step, Step::Sum(_)) {
                    return true;
                }
                pending.extend(step.operands());
            }
        }
        false
    }

    fn job(&mut self, id: WordId, width: u32) -> Option<(u32, Job<'b>)> {
        let (words, cycle) = (&self.schedule.words, self.schedule.cycle[id]);
        let Step::Sum(Sum { base, lift, term, shift, sign }) = words[id].step else { return None };
        let steering = self.steering(sign, cycle);
        let term = Some(Term { source: self.value(term, cycle), shift, steering });
        Some((cycle, Job { base: self.value(base, cycle).window(-(lift as i32), width), term }))
    }

    fn steering(&mut self, sign: Sign, cycle: u32) -> Steering<'b> {
        /// A digit is held as 2 more than its value. Row 0 is never read, so it stands for a digit of 0 as well.
        const EVERY_DIGIT: [Int; 4] = [Int::new(2), Int::new(1), Int::new(2), Int::new(3)];
        let (b, words, made) = (self.b, &self.schedule.words, &self.schedule.cycle);
        let mut read = |id: WordId| self.value(id, cycle).window(0, words[id].bits);
        if let Sign::PlusDigit(id) = sign
            && let Step::Table(index, ref digits) = words[id].step
            && !digits.contains(&Int::ZERO)
        {
            // A digit that waits in a register is its own index.
            let (index, digits) = if made[id] == cycle { (index, &digits[..]) } else { (id, &EVERY_DIGIT[..]) };
            return Steering::gated(read(index), digits);
        }
        let control = sign.control().map_or(b.bit(false), read);
        Steering::of(b, sign, |_| control)
    }

    /// A word as it is in a cycle. Reading whole registers gives the words of many cycles the same logic.
    fn value(&mut self, id: WordId, cycle: u32) -> Number<'b> {
        if let Some(&known) = self.known.get(&(id, cycle)) {
            return known;
        }
        let (words, word) = (&self.schedule.words, &self.schedule.words[id]);
        let operands: HashMap<WordId, Number> =
            word.step.operands().into_iter().map(|operand| (operand, self.value(operand, cycle))).collect();
        let widened = |id: WordId, by: i32| {
            ((operands[&id].bits.width() as i32 + by).clamp(1, MAX_WIDTH as i32 - 2) as u32, operands[&id].signed)
        };
        let shape = match word.step {
            Step::Shift(a, by) if word.signed == words[a].signed && word.bits as i32 >= words[a].bits as i32 + by => {
                widened(a, by)
            }
            Step::Join(high, low) => widened(high, words[low].bits as i32),
            Step::Select(_, set, clear) => union(operands[&set].shape(), operands[&clear].shape()),
            _ => (word.bits, word.signed),
        };
        let value = match word.step {
            Step::Input(index) => Number { bits: self.intake.operands[index], signed: word.signed },
            _ => logic(self.b, (word, words), shape, self.target, |operand| operands[&operand]),
        };
        if !word.step.is_wiring() {
            hint(value.bits, word, "cycle", cycle);
        }
        self.known.insert((id, cycle), value);
        value
    }
}
