//! The registers and operators of a binding, and the logic between them.

use super::operators::{Job, Term, adder, multiplier, steerer};
use crate::datapath::handshake::Intake;
use crate::datapath::step::{Number, Shape, Steering, bare_carry, logic, union};
use crate::datapath::{chains, pre_adder};
use crate::netlist::{Bits, Builder, MAX_WIDTH, Register, Signal, ones};
use crate::schedule::control::{ByCycle, Control};
use crate::schedule::labels::{hint, history, or_by_origin, register_names};
use cordic_model::Target;
use cordic_model::internal::{Binding, Circuit, Holder, Int, Operator, Schedule, Sign, Step, Sum, WordId};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

pub(super) struct Machine<'b, 'p> {
    b: &'b Builder,
    schedule: &'p Schedule,
    intake: &'p Intake<'b>,
    control: Control<'b>,
    binding: &'p Binding,
    /// If it was planned for a clock or an interval, the cycles for which a register keeps a word.
    window: Option<u32>,
    /// The shape of the registers and the operator of each unit.
    shapes: HashMap<usize, Shape>,
    /// What each unit's first register and its operator's wires are called after.
    stems: HashMap<usize, String>,
    /// Each register of the binding, with its name.
    registers: BTreeMap<usize, (String, Register<'b>)>,
    /// The result of each unit's operator.
    operators: BTreeMap<usize, Signal<'b>>,
    /// For each unit that inverts its base, the condition that its sum is inverted, and the register that keeps that.
    inversions: HashMap<usize, Signal<'b>>,
    kept_inversions: HashMap<usize, Register<'b>>,
    known: HashMap<(WordId, u32), Number<'b>>,
    /// The words that wait inverted at times, as their registers have them, each with that condition.
    raw: HashMap<(WordId, u32), (Number<'b>, Signal<'b>)>,
}

impl<'b, 'p> Machine<'b, 'p> {
    pub fn new(circuit: &'p Circuit, binding: &'p Binding, intake: &'p Intake<'b>, control: Control<'b>) -> Self {
        let (schedule, window) = (&circuit.schedule, circuit.units.is_some().then(|| circuit.window()));
        let mut shapes = HashMap::new();
        for (id, word) in schedule.words.iter().enumerate() {
            if !binding.lives[id].is_empty() || binding.shared[id] || matches!(word.step, Step::Sum(_)) {
                let shape = (word.bits, word.signed);
                shapes.entry(binding.unit[id]).and_modify(|known| *known = union(*known, shape)).or_insert(shape);
            }
        }
        let (b, stems, registers, operators, known) = (control.builder(), [].into(), [].into(), [].into(), [].into());
        let (inversions, kept_inversions, raw) = Default::default();
        let mut machine = Machine {
            b,
            schedule,
            intake,
            control,
            binding,
            window,
            shapes,
            stems,
            registers,
            operators,
            inversions,
            kept_inversions,
            known,
            raw,
        };
        let mut homes = vec![vec![]; schedule.words.len()];
        for (index, holder) in binding.registers.iter().enumerate() {
            holder.stays.iter().for_each(|(id, cycles)| homes[*id].push((index, cycles.clone())));
        }
        homes.into_iter().enumerate().for_each(|(id, homes)| machine.declare(id, homes));
        machine
    }

    /// Declares the operator and the registers of a word, if it is their first.
    fn declare(&mut self, id: WordId, homes: Vec<(usize, std::ops::Range<u32>)>) {
        let (words, unit, made) = (&self.schedule.words, self.binding.unit[id], self.schedule.cycle[id]);
        if homes.is_empty() && !self.binding.shared[id] {
            return;
        }
        self.open_section(id);
        let (word, shape @ (width, signed)) = (&words[id], self.shapes[&unit]);
        let mut name =
            |cycle: u32| self.control.names.first_free(register_names(&word.name, words, id, "cycle", cycle));
        let start = homes.first().map_or(made + 1, |(_, cycles)| cycles.start);
        let stem = self.stems.entry(unit).or_insert_with(|| name(start)).clone();
        if self.binding.shared[id] {
            let what = if matches!(word.step, Step::Sum(_)) { "sum" } else { "made" };
            let wire = || self.b.wire(&self.control.names.fresh(format!("{stem}_{what}")), width);
            let mut bits = *self.operators.entry(unit).or_insert_with(wire);
            if self.binding.inverts_base[id] {
                let wire = || self.b.wire(&self.control.names.fresh(format!("{stem}_sum_inverted")), 1);
                bits = (bits ^ self.inversions.entry(unit).or_insert_with(wire).repeat(width))
                    .hint(&format!("{stem}_sum_value"));
            }
            self.known.insert((id, made), Number { bits, signed });
        }
        for (index, cycles) in homes {
            let (width, signed) = if self.binding.registers[index].is_relay { (word.bits, word.signed) } else { shape };
            if !self.registers.contains_key(&index) {
                let relay =
                    self.binding.registers[index].is_relay.then(|| format!("{stem}_kept_from_{}", cycles.start));
                let name = match self.registers.values().any(|(name, _)| *name == stem) {
                    true => self.control.names.first_free(relay.into_iter().chain(register_names(
                        &word.name,
                        words,
                        id,
                        "cycle",
                        cycles.start,
                    ))),
                    false => stem.clone(),
                };
                self.registers.insert(index, (name.clone(), self.b.register(&name, width)));
            }
            let mut bits = self.registers[&index].1.value();
            if self.binding.inverts_base[id] && !self.binding.registers[index].is_relay {
                let register = || self.b.register(&self.control.names.fresh(format!("{stem}_inverted")), 1);
                let inverted = *self.kept_inversions.entry(unit).or_insert_with(register);
                let raw = Number { bits: if signed { bits } else { inverted.value().concat(bits) }, signed: true };
                self.raw.extend(cycles.clone().map(|cycle| ((id, cycle), (raw, inverted.value()))));
                bits = (bits ^ inverted.value().repeat(width)).hint(&format!("{stem}_value"));
            }
            self.known.extend(cycles.map(|cycle| ((id, cycle), Number { bits, signed })));
        }
    }

    /// Goes on with the part of the text that is about a word's unit.
    fn open_section(&self, id: WordId) {
        let unit = self.binding.unit[id];
        let words: Vec<_> = self.schedule.timed().filter(|&(id, ..)| self.binding.unit[id] == unit).collect();
        self.b.section(&format!("The word {}.{}", words[0].1.name, history(self.schedule, "cycle", &words)));
    }

    /// Feeds the operators and the registers, and gives the results. `advance` has the enable of each cycle.
    pub fn connect(mut self, advance: &[Signal<'b>]) -> Vec<Signal<'b>> {
        let (words, binding, operators) = (&self.schedule.words, self.binding, self.binding.operators());
        let mut jobs: BTreeMap<usize, ByCycle<Job>> = BTreeMap::new();
        for members in operators.iter().filter(|members| matches!(words[members[0]].step, Step::Sum(_))) {
            self.open_section(members[0]);
            let (unit, width) = (binding.unit[members[0]], self.shapes[&binding.unit[members[0]]].0);
            jobs.insert(unit, members.iter().filter_map(|&id| self.job(id, width)).collect());
        }
        for (index, (name, register)) in std::mem::take(&mut self.registers) {
            let holder = &binding.registers[index];
            let (first, cycles) = &holder.stays[0];
            self.open_section(*first);
            let jobs = jobs.get_mut(&binding.unit[*first]).filter(|_| !holder.is_relay);
            let (loads, writes) = self.loads(holder, register.value().width(), jobs);
            let write = self.control.table(&format!("{name}_write"), 1, writes);
            let next = self.control.select(&format!("{name}_next"), loads);
            let enable = advance[cycles.start as usize - 1] & write;
            register.enable(enable).load(next);
            if let Some(kept) = self.kept_inversions.get(&binding.unit[*first]).filter(|_| !holder.is_relay) {
                kept.enable(enable).load(self.inversions[&binding.unit[*first]]);
            }
        }
        for members in operators {
            self.open_section(members[0]);
            let unit = binding.unit[members[0]];
            let made = self.operator(&members, jobs.get(&unit));
            self.b.drive(self.operators[&unit], made);
        }
        self.schedule.results().map(|id| self.value(id, self.schedule.cycles).window(0, words[id].bits)).collect()
    }

    /// What a register loads and when. It may do so through its unit's adder, by a further job of that.
    fn loads(
        &mut self,
        holder: &Holder,
        width: u32,
        mut jobs: Option<&mut ByCycle<Job<'b>>>,
    ) -> (ByCycle<Signal<'b>>, ByCycle<Bits>) {
        let (mut loads, mut writes) = (vec![], vec![]);
        let table = self.one_table(&Vec::from_iter(holder.stays.iter().map(|stay| stay.0)), width);
        for &(id, std::ops::Range { start, end }) in &holder.stays {
            let raw = self
                .operators
                .get(&self.binding.unit[id])
                .filter(|_| self.binding.inverts_base[id] && !holder.is_relay);
            let mut load = raw.copied().or(table).unwrap_or_else(|| self.value(id, start - 1).window(0, width));
            // What passes through an idle adder needs no multiplexer after it, on the longest path.
            let idle = jobs.as_mut().filter(|jobs| jobs.iter().all(|&(cycle, _)| cycle != start - 1));
            if let Some(jobs) = idle.filter(|_| !self.follows_a_sum(id, start - 1)) {
                let base = std::mem::replace(&mut load, self.operators[&self.binding.unit[id]]);
                jobs.push((start - 1, Job { base, inverted: self.b.bit(false), term: None }));
            }
            loads.push((start - 1, load));
            writes.extend((start - 1..end - 1).map(|cycle| (cycle, Bits::from(cycle < start))));
        }
        (loads, writes)
    }

    fn operator(&mut self, members: &[WordId], jobs: Option<&ByCycle<Job<'b>>>) -> Signal<'b> {
        let (words, cycle, unit) = (&self.schedule.words, &self.schedule.cycle, self.binding.unit[members[0]]);
        let (name, width) = (self.stems[&unit].clone(), self.shapes[&unit].0);
        if let Some(jobs) = jobs {
            let exposed: BTreeSet<u32> =
                members.iter().filter_map(|&id| pre_adder::exposed_bit(id, words, self.control.target)).collect();
            let carry = |&id: &WordId| if let Step::Sum(sum) = &words[id].step { bare_carry(sum, words) } else { None };
            let carry = members.iter().try_fold(0, |top, id| Some(top.max(carry(id)?)));
            let carry = carry.filter(|_| jobs.len() == members.len());
            let (sum, inverted) = adder(&mut self.control, &name, jobs, self.binding.inverts_base[members[0]], carry);
            self.inversions.get(&unit).into_iter().for_each(|&wire| self.b.drive(wire, inverted));
            return exposed.into_iter().fold(sum, |sum, bit| self.detour(sum, (bit, pre_adder::HARM), &name));
        }
        if Operator::of(&words[members[0]].step) == Some(Operator::Steerer) {
            let terms = members.iter().filter_map(|&id| Some((cycle[id], self.steered(id)?))).collect();
            return steerer(&mut self.control, &name, width, &terms);
        }
        let factors =
            |&id: &WordId| (cycle[id], [0, 1].map(|side| self.value(words[id].step.operands()[side], cycle[id])));
        let factors = members.iter().map(factors).collect();
        multiplier(&mut self.control, &name, width, &factors)
    }

    fn detour(&mut self, sum: Signal<'b>, (bit, harm): (u32, &str), name: &str) -> Signal<'b> {
        pre_adder::detour(sum, bit, &self.control.names.fresh(format!("{name}_bit{bit}")), harm)
    }

    /// The term of a steerer's word. Any shift before it is left to the steerer's own shifter.
    fn steered(&mut self, id: WordId) -> Option<Term<'b>> {
        let (words, cycle) = (&self.schedule.words, self.schedule.cycle[id]);
        let (mut of, mut shift, sign) = match words[id].step {
            Step::Flip(of, condition) => (of, 0, Sign::MinusIf(condition)),
            Step::Multiple(of, digit, shift) => (of, shift as i32, Sign::PlusDigit(digit)),
            _ => return None,
        };
        while let Step::Shift(whole, by) = words[of].step
            && self.is_plain_shift(of, cycle)
            // A term that moves left or is doubled would show bits that a right shift has dropped.
            && (by >= 0 || shift >= i32::from(matches!(sign, Sign::PlusDigit(_))))
        {
            (of, shift) = (whole, shift - by);
        }
        Some(Term { source: self.value(of, cycle), shift, steering: self.steering(sign, cycle) })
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
        let mut steering = self.steering(sign, cycle);
        // A doubled term reaches two bits below the one at its shift.
        let (source, term_inverted, below) = self.as_stored(term, cycle, 2 - shift.min(0));
        steering.subtract = steering.subtract ^ term_inverted;
        let term = Some(Term { source, shift: shift + below, steering });
        let (base, inverted, below) = self.as_stored(base, cycle, lift as i32);
        Some((cycle, Job { base: base.window(below - lift as i32, width), inverted, term }))
    }

    /// A word that may be inverted, the condition that it is, and how many of the zeros below it have been inverted with it.
    fn as_stored(&mut self, id: WordId, cycle: u32, zeros: i32) -> (Number<'b>, Signal<'b>, i32) {
        let words = &self.schedule.words;
        let (whole, by) = match words[id].step {
            Step::Shift(whole, by) if self.is_plain_shift(id, cycle) => (whole, by),
            _ => (id, 0),
        };
        let Some(&(raw, inverted)) = self
            .raw
            .get(&(whole, cycle))
            .filter(|it| (it.0.bits.width() as i32) + zeros + by.max(0) <= MAX_WIDTH as i32 - 2)
        else {
            return (self.value(id, cycle), self.b.bit(false), 0);
        };
        let (kept, fill) =
            (raw.window((-by).max(0), (raw.bits.width() as i32 + by.min(0)).max(1) as u32), zeros + by.max(0));
        let bits = if fill > 0 { kept.concat(inverted.repeat(fill as u32)) } else { kept };
        (Number { bits, signed: true }, inverted, zeros)
    }

    /// Whether a word is, in a cycle, only a shifted copy of another that has lost none of its top bits.
    fn is_plain_shift(&self, id: WordId, cycle: u32) -> bool {
        let (words, word) = (&self.schedule.words, &self.schedule.words[id]);
        let Step::Shift(whole, by) = word.step else { return false };
        word.signed == words[whole].signed
            && word.bits as i32 >= words[whole].bits as i32 + by
            && !self.binding.lives[id].contains(&cycle)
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
        let mut operands: HashMap<WordId, Number> =
            word.step.operands().into_iter().map(|operand| (operand, self.value(operand, cycle))).collect();
        let index = self.window.and_then(|window| chains::would_retime(self.schedule, id, window));
        // A register may give fewer bits than the word has, if the rest only repeat its sign.
        if let Some(index) = index.and_then(|index| operands.get_mut(&index)).filter(|index| index.bits.width() > 1) {
            let names = or_by_origin(format!("w_{}_index_bit1_in_cycle_{cycle}", word.name), words, id);
            index.bits = pre_adder::detour(index.bits, 1, &self.control.names.first_free(names), chains::RETIMED);
        }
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
        let mut value = match word.step {
            Step::Input(index) => Number { bits: self.intake.operands[index], signed: word.signed },
            _ => logic(self.b, (word, words), shape, self.control.target, |operand| operands[&operand]),
        };
        let merges = chains::would_merge(self.schedule, id).then_some((word.bits - 1, chains::HARM));
        let exposed = pre_adder::exposed_bit(id, words, self.control.target).map(|bit| (bit, pre_adder::HARM));
        if let Some(detour) = exposed.or(merges) {
            value.bits = self.detour(value.bits, detour, &format!("w_{}_in_cycle_{cycle}", word.name));
        }
        let may_cut = self.control.target == Target::Xilinx && self.control.cuts && value.bits.is_nameless();
        if may_cut && chains::would_crowd(self.schedule, id, &self.binding.shared) {
            let names = or_by_origin(format!("w_{}_flipped", word.name), words, id);
            value.bits.named(&self.control.names.first_free(names)).cut();
        }
        if self.window.is_some()
            && value.bits.is_nameless()
            && chains::would_widen(self.schedule, id, self.control.target)
        {
            // The levels of a shifter have one name.
            let level = words[..=id].iter().filter(|it| it.name == word.name && !it.step.is_wiring()).count();
            let name = format!("w_{}_in_cycle_{cycle}", word.name);
            value.bits.named(&self.control.names.first_free([name.clone(), format!("{name}_level_{level}")])).cut();
        }
        if !word.step.is_wiring() {
            hint(value.bits, word, "cycle", cycle);
        }
        self.known.insert((id, cycle), value);
        value
    }
}
