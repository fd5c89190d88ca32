//! A program as a pipeline: each word has its own logic, and a register for each cycle that it waits.

use crate::datapath::handshake::{Intake, Outlet};
use crate::datapath::names::Names;
use crate::datapath::step::{Number, logic};
use crate::netlist::{Builder, Signal};
use cordic_model::program::{Program, Step, WordId};
use cordic_model::{Arch, Target};
use std::collections::HashMap;

pub(super) fn build<'b>(b: &'b Builder, program: &Program, target: Target, intake: &Intake<'b>) -> Outlet<'b> {
    b.section("The whole pipeline moves, unless a result waits to be taken.");
    let offered = b.wire("offered", 1);
    let ready = intake.taken | !offered;
    let advance = (ready & intake.enable).named("advance");
    let lives = program.lives(Arch::Pipelined);
    let mut pipeline = Pipeline { b, program, target, intake, known: HashMap::new(), names: Names::default() };
    let (mut valid, mut tags) = (intake.valid, intake.tags.clone());
    for cycle in 1..=program.stages {
        b.section(&caption(program, cycle));
        let register = |pipeline: &mut Pipeline, name: &str, width: u32| {
            b.register(&pipeline.names.fresh(format!("s{cycle}_{name}")), width).enable(advance)
        };
        valid = register(&mut pipeline, "valid", 1).reset(intake.reset, 0u8).load(valid);
        for (name, tag) in &mut tags {
            *tag = register(&mut pipeline, name, tag.width()).load(*tag);
        }
        for (id, word) in program.words.iter().enumerate() {
            // Going through the words in order keeps the Verilog in the order of the description.
            if lives[id].contains(&cycle) {
                let (register, next) =
                    (register(&mut pipeline, &word.name, word.bits), pipeline.value(id, cycle - 1, false));
                pipeline.known.insert((id, cycle), Number { bits: register.load(next.bits), ..next });
            } else if word.stage + 1 == cycle && !word.step.is_wiring() {
                pipeline.value(id, cycle - 1, true);
            }
        }
    }
    b.drive(offered, valid);
    let results = program.results().map(|id| pipeline.value(id, program.stages, false).bits).collect();
    Outlet { ready, valid, results, tags: tags.into_iter().map(|(_, tag)| tag).collect() }
}

/// What the logic before a cycle's registers does.
fn caption(program: &Program, cycle: u32) -> String {
    let mut notes: Vec<usize> = program
        .words
        .iter()
        .filter(|word| word.stage + 1 == cycle && !word.step.is_wiring())
        .map(|word| word.note)
        .collect();
    notes.dedup();
    let texts: Vec<&str> = notes.into_iter().map(|note| program.notes[note].text.as_str()).collect();
    format!("Stage {cycle}: {}.", if texts.is_empty() { "wait".into() } else { texts.join("; ") })
}

struct Pipeline<'b, 'p> {
    b: &'b Builder,
    program: &'p Program,
    target: Target,
    intake: &'p Intake<'b>,
    known: HashMap<(WordId, u32), Number<'b>>,
    names: Names,
}

impl<'b> Pipeline<'b, '_> {
    /// A word as it is in a cycle: its register if it has one, or else its logic.
    fn value(&mut self, id: WordId, cycle: u32, named: bool) -> Number<'b> {
        if let Some(&known) = self.known.get(&(id, cycle)) {
            return known;
        }
        let (words, word) = (&self.program.words, &self.program.words[id]);
        let operands: HashMap<WordId, Number> = word
            .step
            .operands()
            .into_iter()
            .map(|operand| (operand, self.value(operand, cycle, words[operand].bits <= 6)))
            .collect();
        let mut value =
            logic(self.b, (word, words), (word.bits, word.signed), self.target, |operand| operands[&operand]);
        if let Step::Input(index) = word.step {
            value.bits = self.intake.operands[index];
        } else if named {
            self.name(value.bits, format!("s{cycle}_{}", word.name));
        }
        self.known.insert((id, cycle), value);
        value
    }

    fn name(&mut self, signal: Signal, wish: String) {
        if signal.is_nameless() {
            signal.named(&self.names.fresh(wish));
        }
    }
}
