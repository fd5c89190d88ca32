//! A program folded onto one stage. Words of one name share a register, and their sums share an adder.

mod adder;

use super::control::{ByCycle, Control};
use super::spans;
use crate::datapath::handshake::{Intake, Outlet, Progress, one_at_a_time};
use crate::datapath::step::{Number, Shape, Steering, logic, union};
use crate::netlist::{Bits, Builder, MAX_WIDTH, Register, Signal, ones};
use adder::{Job, Term, adder};
use cordic_model::program::{Int, Program, Sign, Step, Sum, WordId};
use cordic_model::{Arch, Target};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

pub(super) fn build<'b>(b: &'b Builder, program: &Program, target: Target, intake: &Intake<'b>) -> Outlet<'b> {
    one_at_a_time(b, intake, |open, start| {
        let busy = b.wire("stepping", 1);
        let moving = (busy & intake.enable | start).named("moving");
        let mut control = Control::new(b, ("cycle", program.stages), intake.reset, moving);
        b.drive(busy, control.during("busy", |cycle| cycle > 0));
        let finishing =
            if program.stages == 1 { start } else { control.during("last", |cycle| cycle + 1 == program.stages) };
        // While the core waits, its registers may load whatever is offered. That keeps in_valid off their enables.
        let advance = (busy & intake.enable | open).named("advance");
        let results = Machine::new(b, program, target, intake, control).connect(advance);
        Progress { busy, finishing, results }
    })
}

struct Machine<'b, 'p> {
    b: &'b Builder,
    program: &'p Program,
    target: Target,
    intake: &'p Intake<'b>,
    control: Control<'b>,
    lives: Vec<Range<u32>>,
    /// The shape of the registers and the adder of each name.
    shapes: BTreeMap<&'p str, Shape>,
    /// Each register, with its name and the words that it holds in turn.
    registers: Vec<(String, Register<'b>, Vec<WordId>)>,
    /// The result of each shared adder, and its sums.
    adders: BTreeMap<&'p str, (Signal<'b>, Vec<WordId>)>,
    known: HashMap<(WordId, u32), Number<'b>>,
}

impl<'b, 'p> Machine<'b, 'p> {
    fn new(b: &'b Builder, program: &'p Program, target: Target, intake: &'p Intake<'b>, control: Control<'b>) -> Self {
        let lives = program.lives(Arch::Iterative);
        let mut shapes = BTreeMap::new();
        for (word, life) in program.words.iter().zip(&lives) {
            if !life.is_empty() || matches!(word.step, Step::Sum(_)) {
                let shape = (word.bits, word.signed);
                shapes.entry(word.name.as_str()).and_modify(|known| *known = union(*known, shape)).or_insert(shape);
            }
        }
        let (registers, adders, known) = (vec![], BTreeMap::new(), HashMap::new());
        let mut machine = Machine { b, program, target, intake, control, lives, shapes, registers, adders, known };
        (0..program.words.len()).for_each(|id| machine.place(id));
        machine
    }

    /// Finds a word its register, and a sum its adder.
    fn place(&mut self, id: WordId) {
        let (words, life) = (&self.program.words, self.lives[id].clone());
        let name = words[id].name.as_str();
        let Some(&(width, signed)) = self.shapes.get(name) else { return };
        self.b.section(&caption(self.program, name));
        if matches!(words[id].step, Step::Sum(_)) {
            let wire = || (self.b.wire(&self.control.names.fresh(format!("r_{name}_sum")), width), vec![]);
            let (sum, sums) = self.adders.entry(name).or_insert_with(wire);
            if sums.last().is_none_or(|&last| words[last].stage < words[id].stage) {
                sums.push(id);
                self.known.insert((id, words[id].stage), Number { bits: *sum, signed });
            }
        }
        if life.is_empty() {
            return;
        }
        let apart = |&other: &WordId| self.lives[other].end <= life.start || life.end <= self.lives[other].start;
        let free = self.registers.iter().position(|(_, _, held)| words[held[0]].name == name && held.iter().all(apart));
        let index = free.unwrap_or_else(|| {
            let wishes = [format!("r_{name}"), format!("r_{name}_from_cycle_{}", life.start)];
            let name = self.control.names.first_free(wishes);
            self.registers.push((name.clone(), self.b.register(&name, width), vec![]));
            self.registers.len() - 1
        });
        let (_, register, held) = &mut self.registers[index];
        held.push(id);
        self.known.extend(life.map(|cycle| ((id, cycle), Number { bits: register.value(), signed })));
    }

    /// Feeds the adders and the registers, and gives the results.
    fn connect(mut self, advance: Signal<'b>) -> Vec<Signal<'b>> {
        let words = &self.program.words;
        let mut jobs: BTreeMap<&str, ByCycle<Job>> = BTreeMap::new();
        for (name, (wire, sums)) in self.adders.clone() {
            self.b.section(&caption(self.program, name));
            jobs.insert(name, sums.iter().filter_map(|&id| self.job(id, wire.width())).collect());
        }
        for (name, register, held) in std::mem::take(&mut self.registers) {
            let word = words[held[0]].name.as_str();
            self.b.section(&caption(self.program, word));
            let (mut loads, mut writes) = (vec![], vec![]);
            let table = self.one_table(&held, register.value().width());
            for id in held {
                let Range { start, end } = self.lives[id];
                let mut load = table.unwrap_or_else(|| self.value(id, start - 1).window(0, register.value().width()));
                // What passes through an idle adder needs no multiplexer after it, on the longest path.
                let idle = jobs.get_mut(word).filter(|jobs| jobs.iter().all(|&(cycle, _)| cycle != start - 1));
                if let Some(jobs) = idle.filter(|_| !self.follows_a_sum(id, start - 1)) {
                    jobs.push((start - 1, Job { base: std::mem::replace(&mut load, self.adders[word].0), term: None }));
                }
                loads.push((start - 1, load));
                writes.extend((start - 1..end - 1).map(|cycle| (cycle, Bits::from(cycle < start))));
            }
            let write = self.control.table(&format!("{name}_write"), 1, writes);
            register.enable(advance & write).load(self.control.select(&format!("{name}_next"), loads));
        }
        for (name, jobs) in jobs {
            self.b.section(&caption(self.program, name));
            self.b.drive(self.adders[name].0, adder(&mut self.control, &format!("r_{name}"), &jobs, self.target));
        }
        self.program.results().map(|id| self.value(id, self.program.stages).window(0, words[id].bits)).collect()
    }

    /// What a register loads, if all its many words are small tables on the same bits.
    fn one_table(&mut self, held: &[WordId], width: u32) -> Option<Signal<'b>> {
        let (words, mut indices, mut tables) = (&self.program.words, vec![], ByCycle::new());
        for &id in held {
            let Step::Table(index, ref entries) = words[id].step else { return None };
            indices.push(self.value(index, words[id].stage).window(0, words[index].bits));
            tables.push((words[id].stage, entries.iter().map(|entry| entry.as_u256() & ones(width)).collect()));
        }
        (held.len() > 4 && indices[0].width() <= 2 && indices.iter().all(|&index| index == indices[0]))
            .then(|| self.control.look_up(indices[0], width, &tables))
    }

    /// Whether a word, in a cycle, is made from the output of an adder.
    fn follows_a_sum(&self, id: WordId, cycle: u32) -> bool {
        let (mut pending, mut seen) = (vec![id], HashSet::new());
        while let Some(id) = pending.pop() {
            let step = &self.program.words[id].step;
            if !self.lives[id].contains(&cycle) && seen.insert(id) {
                if matches!(step, Step::Sum(_)) {
                    return true;
                }
                pending.extend(step.operands());
            }
        }
        false
    }

    fn job(&mut self, id: WordId, width: u32) -> Option<(u32, Job<'b>)> {
        let (words, cycle) = (&self.program.words, self.program.words[id].stage);
        let Step::Sum(Sum { base, lift, term, shift, sign }) = words[id].step else { return None };
        let mut steering = None;
        if let Sign::PlusDigit(id) = sign
            && let Step::Table(index, ref digits) = words[id].step
            && !digits.contains(&Int::ZERO)
        {
            // A digit that waits in a register is its own index.
            let (index, digits) =
                if words[id].stage == cycle { (index, &digits[..]) } else { (id, &[2, 1, 2, 3].map(Int::new)[..]) };
            steering = Some(Steering::gated(self.value(index, cycle).window(0, words[index].bits), digits));
        }
        let steering = steering.unwrap_or_else(|| {
            let control = sign.control().map(|id| self.value(id, cycle).window(0, words[id].bits));
            Steering::of(self.b, sign, |_| control.unwrap_or(self.b.bit(false)))
        });
        let term = Some(Term { source: self.value(term, cycle), shift, steering });
        Some((cycle, Job { base: self.value(base, cycle).window(-(lift as i32), width), term }))
    }

    /// A word as it is in a cycle. Reading whole registers gives the words of many cycles the same logic.
    fn value(&mut self, id: WordId, cycle: u32) -> Number<'b> {
        if let Some(&known) = self.known.get(&(id, cycle)) {
            return known;
        }
        let (words, word) = (&self.program.words, &self.program.words[id]);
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
            value.bits.hint(&format!("w_{}", word.name));
        }
        self.known.insert((id, cycle), value);
        value
    }
}

/// What the register and the adder of a name do, from the first cycle to the last.
fn caption(program: &Program, name: &str) -> String {
    let words = program.words.iter().filter(|word| word.name == name && !word.step.is_wiring());
    // A run of like deeds: whether it iterates, its first and last notes, and its first and last cycles.
    let mut deeds: Vec<(bool, [&str; 2], (u32, u32))> = vec![];
    for word in words {
        let note = &program.notes[word.note];
        let (iterates, deed) = (note.shift.is_some(), note.text.split(':').next().unwrap_or_default());
        match deeds.last_mut() {
            Some((was, [_, last], (_, end))) if *was && iterates || *last == deed => (*last, *end) = (deed, word.stage),
            _ => deeds.push((iterates, [deed; 2], (word.stage, word.stage))),
        }
    }
    let lines = deeds.into_iter().map(|(_, [first, last], span)| match first == last {
        true => format!("\n  In {}: {first}.", spans::in_words("cycle", &[span])),
        false => format!("\n  In {}: from \"{first}\" to \"{last}\".", spans::in_words("cycle", &[span])),
    });
    format!("The word {name}.{}", lines.collect::<String>())
}
