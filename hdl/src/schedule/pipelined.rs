//! A datapath as a pipeline: each word has its own logic, and a register for each cycle that it waits.

use super::delay::Delay;
use super::labels::{caption, equation, or_by_origin, origins, qualifier, role};
use super::tokens::Tokens;
use crate::datapath::handshake::{Intake, Outlet};
use crate::datapath::step::{Number, logic};
use crate::datapath::{chains, pre_adder};
use crate::netlist::{Builder, Names, Signal};
use cordic_model::internal::{Schedule, Step, WordId};
use cordic_model::{Arch, Target};
use std::collections::HashMap;
use std::ops::Range;

pub(super) fn build<'b>(
    b: &'b Builder,
    schedule: &Schedule,
    (target, is_timed): (Target, bool),
    intake: &Intake<'b>,
) -> Outlet<'b> {
    let (mut names, last) = (Names::default(), schedule.cycles);
    let tokens = Tokens::new(b, &mut names, last, target, intake);
    let advance = &tokens.advance[..];

    let mut tags = intake.tags.clone();
    let lined = |tag: Signal| Delay::suits(tag.width(), last as usize);
    for (name, tag) in tags.iter_mut().filter(|(_, tag)| lined(*tag)) {
        let line = Delay::new(b, &mut names, [format!("{name}_delay")], tag.width(), [1, last]);
        line.load(advance[0], *tag);
        *tag = line.tap(last - 1);
    }
    let (lives, known, lines) = (schedule.lives(Arch::Pipelined), HashMap::new(), HashMap::new());
    let mut pipeline = Pipeline { b, schedule, target, is_timed, intake, advance, lives, known, lines, names };
    for cycle in 1..=last {
        b.section(&caption(schedule, cycle));
        for (name, tag) in tags.iter_mut().filter(|(_, tag)| !lined(*tag)) {
            let name = pipeline.names.fresh(format!("s{cycle}_{name}"));
            *tag = b.register(&name, tag.width()).enable(advance[cycle as usize - 1]).load(*tag);
        }
        // Going through the words in order keeps the text in the order of the description.
        (0..schedule.words.len()).for_each(|id| pipeline.place(id, cycle));
    }
    b.section("Results.");
    let results = schedule.results().map(|id| pipeline.value(id, last, false).bits).collect();
    Outlet { ready: tokens.ready, valid: tokens.last(), results, tags: tags.into_iter().map(|(_, tag)| tag).collect() }
}

struct Pipeline<'b, 'p> {
    b: &'b Builder,
    schedule: &'p Schedule,
    target: Target,
    /// Its steps were chained for a clock, and its estimate counts on their staying apart.
    is_timed: bool,
    intake: &'p Intake<'b>,
    advance: &'p [Signal<'b>],
    lives: Vec<Range<u32>>,
    known: HashMap<(WordId, u32), Number<'b>>,
    lines: HashMap<WordId, Delay<'b>>,
    names: Names,
}

impl<'b> Pipeline<'b, '_> {
    /// Gives a word what it needs in the stage that ends in a cycle: a register, a delay line, logic or nothing.
    fn place(&mut self, id: WordId, cycle: u32) {
        let (words, life, advance) = (&self.schedule.words, self.lives[id].clone(), self.advance[cycle as usize - 1]);
        let word = &words[id];
        if self.is_lined(id) && life.start == cycle {
            let others: Vec<_> = self.namesakes(id).filter(|&other| self.is_lined(other)).collect();
            let end = if others.is_empty() { "_delay".into() } else { self.qualifier(id, &others) };
            let name = word.name.clone() + &end;
            let wishes = [name.clone()].into_iter().chain(origins(words, id).map(|origin| format!("{name}_{origin}")));
            let line = Delay::new(self.b, &mut self.names, wishes, word.bits, [cycle, life.end - 1]);
            let entering = self.value(id, cycle - 1, !word.step.is_wiring());
            line.load(advance, entering.bits);
            self.lines.insert(id, line);
        } else if !self.is_lined(id) && life.contains(&cycle) {
            let beside = |&other: &WordId| !self.is_lined(other) && self.lives[other].contains(&cycle);
            let others: Vec<_> = self.namesakes(id).filter(beside).collect();
            let newest = others.iter().all(|&other| self.lives[other].start < life.start);
            let end = if newest { String::new() } else { self.qualifier(id, &others) };
            let name = format!("s{cycle}_{}", word.name);
            let longer = origins(words, id).map(|origin| format!("{name}_{origin}"));
            let name = self.names.first_free([format!("{name}{end}")].into_iter().chain(longer));
            let register = self.b.register(&name, word.bits).enable(advance);
            let next = self.value(id, cycle - 1, false);
            if let Some(equation) = equation(words, id).filter(|_| life.start == cycle) {
                register.value().remark(&equation);
            }
            self.known.insert((id, cycle), Number { bits: register.load(next.bits), ..next });
        } else if self.schedule.cycle[id] + 1 == cycle && !word.step.is_wiring() {
            self.value(id, cycle - 1, true);
        }
    }

    fn is_lined(&self, id: WordId) -> bool {
        Delay::suits(self.schedule.words[id].bits, self.lives[id].len())
    }

    fn namesakes(&self, id: WordId) -> impl Iterator<Item = WordId> {
        let words = &self.schedule.words;
        (0..words.len()).filter(move |&other| other != id && words[other].name == words[id].name)
    }

    fn qualifier(&self, id: WordId, others: &[WordId]) -> String {
        qualifier(&self.lives[id], others.iter().map(|&other| self.lives[other].clone()))
    }

    fn name(&mut self, wish: String, id: WordId) -> String {
        self.names.first_free(or_by_origin(wish, &self.schedule.words, id))
    }

    /// A word as it is in a cycle: its register if it has one, or else its logic.
    fn value(&mut self, id: WordId, cycle: u32, named: bool) -> Number<'b> {
        if let Some(&known) = self.known.get(&(id, cycle)) {
            return known;
        }
        let (words, word, life) = (&self.schedule.words, &self.schedule.words[id], self.lives[id].clone());
        let value = match (&word.step, self.lines.get(&id).filter(|_| life.contains(&cycle))) {
            (_, Some(line)) => Number { bits: line.tap(cycle - life.start), signed: word.signed },
            (&Step::Input(index), _) => Number { bits: self.intake.operands[index], signed: word.signed },
            (step, _) => {
                // A short field is a decision, which deserves its name. Bits side by side speak for themselves.
                let named = |id: WordId| words[id].bits <= 6 && !matches!(words[id].step, Step::Join(..));
                let mut operands: HashMap<WordId, Number> =
                    step.operands().into_iter().map(|id| (id, self.value(id, cycle, named(id)))).collect();
                let index = self.is_timed.then(|| chains::would_retime(self.schedule, id, 1)).flatten();
                if let Some(index) = index.and_then(|index| operands.get_mut(&index)) {
                    let name = self.name(format!("s{cycle}_{}_index_bit1", word.name), id);
                    index.bits = pre_adder::detour(index.bits, 1, &name, chains::RETIMED);
                }
                let mut value =
                    logic(self.b, (word, words), (word.bits, word.signed), self.target, |operand| operands[&operand]);
                let merges =
                    (self.is_timed && chains::would_merge(self.schedule, id)).then_some((word.bits - 1, chains::HARM));
                let exposed = pre_adder::exposed_bit(id, words, self.target).map(|bit| (bit, pre_adder::HARM));
                if let Some((bit, harm)) = exposed.or(merges) {
                    let name = self.name(format!("s{cycle}_{}_top", word.name), id);
                    value.bits = pre_adder::detour(value.bits, bit, &name, harm);
                }
                value
            }
        };
        let widens =
            self.is_timed && cycle == self.schedule.cycle[id] && chains::would_widen(self.schedule, id, self.target);
        if (named || widens) && value.bits.is_nameless() {
            let name = format!("s{cycle}_{}", word.name);
            let longer = origins(words, id).map(|origin| format!("{name}_{origin}"));
            let wishes = match life.contains(&cycle) {
                true => vec![name.clone(), format!("{name}_from_s{}", life.start)],
                false => {
                    vec![name.clone(), format!("{name}_{}", role(&word.step)), format!("s{cycle}_new_{}", word.name)]
                }
            };
            value.bits.named(&self.names.first_free(wishes.into_iter().chain(longer)));
            equation(words, id).into_iter().for_each(|equation| _ = value.bits.remark(&equation));
        }
        if widens || (named && self.is_timed && chains::would_be_copied(self.schedule, id, self.target)) {
            value.bits.cut();
        }
        self.known.insert((id, cycle), value);
        value
    }
}
