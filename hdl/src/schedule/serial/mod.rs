//! A datapath on adders of one bit.
//!
//! Each step starts with a clock in which the registers are at rest, and all that is no sum is loaded whole. If the
//! step has sums, every long register then shifts right through its adder, least bit first, until it is at rest again.

mod adder;

use super::control::{ByCycle, Control};
use super::labels::{hint, history, register_names};
use super::spans::{as_name, spans};
use crate::datapath::handshake::{Intake, Outlet, Progress, one_at_a_time};
use crate::datapath::step::{Number, Steering, logic};
use crate::netlist::{Bits, Builder, MAX_WIDTH, Register, Signal};
use adder::{Clocks, Operands, Ring, Term};
use cordic_model::Target;
use cordic_model::internal::{Feed, Job, SERIAL_LEAD, Schedule, Slot, Slots, Step, WordId};
use std::collections::HashMap;

pub(super) fn build<'b>(b: &'b Builder, schedule: &Schedule, target: Target, intake: &Intake<'b>) -> Outlet<'b> {
    one_at_a_time(b, intake, |advance, start| {
        let (length, reset) = (schedule.serial_bits(), intake.reset);
        let (busy, ending) = (b.register("busy", 1).reset(reset, 0u8), b.wire("step_ends", 1));
        let moving = (busy.value() & intake.enable | start).named("moving");
        let mut control =
            Control::new(b, ("step", schedule.cycles), reset, (moving & ending).named("next_step"), target);
        let (adds, last) = (
            control.during("adds", |step| schedule.adds_in(step)),
            control.during("last", |step| step + 1 == schedule.cycles),
        );

        b.section(&format!("A step takes a clock to load, and {} more if it adds.", length + SERIAL_LEAD));
        let width = (length + SERIAL_LEAD).ilog2() + 1;
        let [shifting, closing, priming] =
            ["shifting", "closing", "priming"].map(|name| b.register(name, 1).reset(reset, 0u8).enable(moving));
        // The count rests during a stall like every other register, or the proof that stalls change nothing never ends.
        let count = b.register("count", width).enable(advance);
        let (running, counted) = (shifting.value(), count.value().remark("the shifts that this step has made"));
        count.load(running.mux(counted + b.constant(width, 1u8), b.constant(width, 0u8)));
        closing.load(running & counted.is(length + SERIAL_LEAD - 2)).remark("the last shift");
        priming
            .load(running & counted.is(0u8))
            .remark("the second shift, whose bit of the term rounds it and sets the carry");
        b.drive(ending, running.mux(closing.value(), !adds));
        shifting.load(!ending);
        let finishing = (ending & last).hint("last_step_ends");
        busy.enable(moving).load(!finishing);
        (advance & !running).hint("loading");

        let clocks = Clocks { advance, shifting: running, priming: priming.value(), count: counted, length };
        let results = Machine::new(b, schedule, target, intake, control).connect(clocks);
        Progress { busy: busy.value(), finishing: finishing & (busy.value() | start), results }
    })
}

struct Machine<'b, 'p> {
    b: &'b Builder,
    schedule: &'p Schedule,
    target: Target,
    intake: &'p Intake<'b>,
    control: Control<'b>,
    homes: HashMap<WordId, usize>,
    steps: Vec<u32>,
    slots: Vec<Slot>,
    /// For each slot.
    registers: Vec<(String, Register<'b>)>,
    known: HashMap<(WordId, u32), Number<'b>>,
}

impl<'b, 'p> Machine<'b, 'p> {
    fn new(
        b: &'b Builder,
        schedule: &'p Schedule,
        target: Target,
        intake: &'p Intake<'b>,
        mut control: Control<'b>,
    ) -> Self {
        let Slots { slots, homes, steps } = Slots::new(schedule);
        let register = |slot: &Slot| {
            let wishes = register_names(&slot.name, &schedule.words, slot.words[0], "step", steps[slot.words[0]]);
            let name = control.names.first_free(wishes);
            let widest = slot.words.iter().map(|&id| schedule.words[id].bits).max().unwrap_or(1);
            b.section(&caption(schedule, &name, slot));
            (name.clone(), b.register(&name, if slot.shifts { schedule.serial_bits() } else { widest }))
        };
        let registers = slots.iter().map(register).collect();
        Machine { b, schedule, target, intake, control, homes, steps, slots, registers, known: HashMap::new() }
    }

    /// Feeds the registers, and gives the results.
    fn connect(mut self, clocks: Clocks<'b>) -> Vec<Signal<'b>> {
        let (words, slots) = (&self.schedule.words, std::mem::take(&mut self.slots));
        let ring = |(slot, (name, register)): (&Slot, &(String, Register<'b>))| {
            self.b.section(&caption(self.schedule, name, slot));
            slot.shifts.then(|| Ring::new(name, register.value(), clocks))
        };
        let rings: Vec<Option<Ring>> = slots.iter().zip(&self.registers).map(ring).collect();
        for ((slot, ring), (name, register)) in slots.iter().zip(&rings).zip(self.registers.clone()) {
            self.b.section(&caption(self.schedule, &name, slot));
            let (width, mut loads) = (register.value().width(), ByCycle::new());
            for &id in &slot.words {
                let (step, job) = (self.steps[id], slot.jobs.iter().find(|job| job.sum == id));
                match (&words[id].step, job) {
                    (Step::Sum(sum), Some(Job { lift: None, .. })) => {
                        loads.push((step, self.value(sum.base, step).window(-(sum.lift as i32), width)))
                    }
                    (_, Some(_)) => {}
                    _ => loads.push((step, self.value(id, step).window(0, width))),
                }
            }
            let whens =
                (0..self.schedule.cycles).map(|step| (step, Bits::from(loads.iter().any(|load| load.0 == step))));
            let steps = spans(&whens.clone().map(|(_, loads)| loads == 1).collect::<Vec<_>>());
            let moving = if loads.is_empty() {
                "shifts".into()
            } else {
                format!("shifts_or_loads_in_{}", as_name("step", &steps))
            };
            let loading = self.control.table(&format!("{name}_load"), 1, whens.collect());
            let loaded =
                if loads.is_empty() { register.value() } else { self.control.select(&format!("{name}_loaded"), loads) };
            let Some(ring) = ring else {
                register.enable(clocks.advance & !clocks.shifting & loading).load(loaded);
                continue;
            };
            let jobs = slot.jobs.iter().filter_map(|job| self.operands(job, &rings)).collect();
            let shifted = ring.sum(&mut self.control, self.schedule, jobs).concat(register.value().slice(1, width - 1));
            let moves = (clocks.advance & (clocks.shifting | loading)).hint(&moving);
            register.enable(moves).load(clocks.shifting.mux(shifted, loaded));
        }
        self.schedule.results().map(|id| self.value(id, self.schedule.cycles + 1).window(0, words[id].bits)).collect()
    }

    fn operands(&mut self, job: &Job, rings: &[Option<Ring<'b>>]) -> Option<(u32, Operands<'b>)> {
        let (words, step) = (&self.schedule.words, self.steps[job.sum]);
        let Step::Sum(sum) = &words[job.sum].step else { return None };
        let control = sum.sign.control().map(|id| self.value(id, step).window(0, words[id].bits));
        let steering = Steering::of(self.b, sum.sign, |_| control.unwrap_or(self.b.bit(false)));
        let term = match job.feed {
            Feed::Tap(of, shift) => Term::Tap(rings[*self.homes.get(&of)?].as_ref()?.at(shift - 1), shift),
            Feed::Gated(when, value) => {
                let size = Number { bits: self.b.constant(MAX_WIDTH, value.as_u256()), signed: true };
                let bits = size.window(sum.shift - 1, self.schedule.serial_bits() + 1).constant()?;
                Term::Constant(bits, self.value(when, step).window(0, 1))
            }
            feed => {
                let (term, width) = (self.value(sum.term, step), self.schedule.serial_bits() + 1);
                let multiple =
                    steering.double.mux(term.window(sum.shift - 2, width), term.window(sum.shift - 1, width));
                let whole = steering.skip.mux(self.b.constant(width, 0u8), multiple);
                for (signal, role) in [(multiple, "multiple"), (whole, "term")] {
                    signal.hint(&format!("w_{}_{role}_in_step_{step}", words[job.sum].name));
                }
                if let (Feed::Constant, Some(bits)) = (feed, whole.constant()) {
                    Term::Constant(bits, self.b.bit(true))
                } else {
                    Term::Loaded(whole)
                }
            }
        };
        Some((step, Operands { lift: job.lift.unwrap_or(0), term, subtract: steering.subtract }))
    }

    /// A word as it is in the first clock of a step.
    fn value(&mut self, id: WordId, step: u32) -> Number<'b> {
        let (words, word) = (&self.schedule.words, &self.schedule.words[id]);
        if let Some(&home) = self.homes.get(&id).filter(|_| self.steps[id] < step) {
            let register = self.registers[home].1.value();
            // Every bit of a long register from a word's sign up is the same, so many words can share their logic.
            let whole = word.signed && register.width() == self.schedule.serial_bits();
            return Number { bits: if whole { register } else { register.slice(0, word.bits) }, signed: word.signed };
        } else if let Some(&known) = self.known.get(&(id, step)) {
            return known;
        }
        let value = match word.step {
            Step::Input(index) => Number { bits: self.intake.operands[index], signed: word.signed },
            _ => {
                let operands: HashMap<WordId, Number> =
                    word.step.operands().into_iter().map(|id| (id, self.value(id, step))).collect();
                logic(self.b, (word, words), (word.bits, word.signed), self.target, |operand| operands[&operand])
            }
        };
        if !word.step.is_wiring() {
            hint(value.bits, word, "step", step);
        }
        self.known.insert((id, step), value);
        value
    }
}

fn caption(schedule: &Schedule, register: &str, slot: &Slot) -> String {
    let how = if slot.jobs.is_empty() { "" } else { ", which shifts through an adder of one bit" };
    let words: Vec<_> = schedule.timed().filter(|(id, ..)| slot.words.contains(id)).collect();
    format!("The word {} in {register}{how}.{}", slot.name, history(schedule, "step", &words))
}
