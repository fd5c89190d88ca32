//! An adder of one bit, with the register that shifts through it.
//!
//! The term comes through a register, and starts with the bit that rounds it, which becomes the first carry. So the
//! base is held back for two clocks, and the first two bits into the long register have left it again by the end.

use crate::netlist::{Bits, Signal};
use crate::schedule::control::{ByCycle, Control};
use crate::schedule::spans::{as_name, spans};
use cordic_model::internal::{MOST_LIFT, SERIAL_LEAD, Schedule};

/// Where a step is.
#[derive(Clone, Copy)]
pub struct Clocks<'b> {
    pub advance: Signal<'b>,
    pub shifting: Signal<'b>,
    /// The second shift, at which the rounding bit is at hand.
    pub priming: Signal<'b>,
    pub count: Signal<'b>,
    /// The bits of a long register.
    pub length: u32,
}

#[derive(Clone, Copy)]
pub enum Term<'b> {
    /// With its rounding bit below it. It is 0 unless the condition holds.
    Constant(Bits, Signal<'b>),
    /// The place where its rounding bit starts in a long register, and its shift.
    Tap(Signal<'b>, i32),
    /// With its rounding bit below it.
    Loaded(Signal<'b>),
}

pub struct Operands<'b> {
    pub lift: u32,
    pub term: Term<'b>,
    pub subtract: Signal<'b>,
}

/// A long register, and the bits that have just left it.
pub struct Ring<'b> {
    name: String,
    register: Signal<'b>,
    /// The latest first. They start each step at 0.
    left: Vec<Signal<'b>>,
    clocks: Clocks<'b>,
}

impl<'b> Ring<'b> {
    pub fn new(name: &str, register: Signal<'b>, clocks: Clocks<'b>) -> Ring<'b> {
        let mut left = vec![register.bit(0)];
        for age in 1..=SERIAL_LEAD as usize + MOST_LIFT as usize {
            let later = register.builder().register(&format!("{name}_{age}_behind"), 1).enable(clocks.advance);
            left.push(later.load(left[age - 1] & clocks.shifting));
        }
        Ring { name: name.into(), register, left: left.split_off(1), clocks }
    }

    /// The bit at a position, which may be below the register.
    pub fn at(&self, position: i32) -> Signal<'b> {
        u32::try_from(position)
            .map_or_else(|_| self.left[(-1 - position) as usize], |position| self.register.bit(position))
    }

    /// The bit that enters the register. In a step with no job, that is the one that left it.
    pub fn sum(&self, control: &mut Control<'b>, schedule: &Schedule, jobs: ByCycle<Operands<'b>>) -> Signal<'b> {
        let (b, name, Clocks { advance, shifting, priming, .. }) = (control.builder(), &self.name, self.clocks);
        let job = |step: u32| jobs.iter().find(|job| job.0 == step).map(|job| &job.1);
        let steps: Vec<(u32, Option<&Operands>)> =
            (0..schedule.cycles).filter(|&step| schedule.adds_in(step)).map(|step| (step, job(step))).collect();
        let lead = |job: Option<&Operands>| self.at(-((SERIAL_LEAD + job.map_or(0, |job| job.lift)) as i32));
        if jobs.is_empty() {
            return lead(None);
        }
        let base =
            control.select(&format!("{name}_base"), steps.iter().map(|&(step, job)| (step, lead(job))).collect());
        // Subtracting 0 does no harm, but a simulator cannot tell so from a direction that is still unknown.
        let fixed = jobs[0].1.subtract.constant().map_or(b.bit(false), |_| jobs[0].1.subtract);
        let subtracts = steps.iter().map(|&(step, job)| (step, job.map_or(fixed, |job| job.subtract)));
        let subtracts = control.select(&format!("{name}_subtract_next"), subtracts.collect());
        let subtract = match subtracts.constant() {
            Some(_) => subtracts,
            None => b.register(&format!("{name}_subtract"), 1).enable(advance & !shifting).load(subtracts),
        };
        let terms = steps
            .iter()
            .map(|&(step, job)| (step, job.map_or(Term::Constant(Bits::ZERO, b.bit(true)), |job| job.term)));
        let term = self.term(control, terms.collect());
        let addend = control.name(term ^ subtract, &format!("{name}_addend"));
        let carry = b.register(&format!("{name}_carry"), 1).enable(advance);
        let differ = control.name(base ^ addend, &format!("{name}_half_sum"));
        control.name(differ ^ carry.load((differ & !priming).mux(carry.value(), addend)), &format!("{name}_sum"))
    }

    /// The term's bit, a clock after it is found. Once a tap has passed the end of its word, it stays at the sign.
    fn term(&self, control: &mut Control<'b>, terms: ByCycle<Term<'b>>) -> Signal<'b> {
        let (b, name, Clocks { advance, shifting, count, length, .. }) = (control.builder(), &self.name, self.clocks);
        let (mut loads, mut ends) = (ByCycle::new(), ByCycle::new());
        for &(step, term) in &terms {
            if let Term::Loaded(whole) = term {
                loads.push((step, whole));
            }
            let last = if let Term::Tap(_, shift) = term { length as i32 - shift } else { length as i32 };
            ends.extend(
                (!matches!(term, Term::Constant(Bits::ZERO, _)))
                    .then(|| (step, Bits::from(last.min(length as i32) as u32))),
            );
        }
        let loaded = (!loads.is_empty()).then(|| {
            let register = b.register(&format!("{name}_operand"), length + 1).enable(advance);
            let shifted = register.value().slice(1, length).resize(length + 1, true);
            register.load(shifting.mux(shifted, control.select(&format!("{name}_operand_loaded"), loads))).bit(0)
        });
        let sources = terms.iter().map(|&(step, term)| match term {
            Term::Constant(Bits::ZERO, _) => (step, b.bit(false)),
            Term::Constant(bits, when) => {
                let digits = b.constant(length + 1, bits).shift_right(count, false);
                let has = |at: u32| {
                    terms.iter().any(|term| term.0 == at && matches!(term.1, Term::Constant(own, _) if own == bits))
                };
                let steps = spans(&(0..=terms[terms.len() - 1].0).map(has).collect::<Vec<_>>());
                let constant = format!("constant_of_{}", as_name("step", &steps));
                (step, digits.hint(&constant).hint(&format!("{constant}_for_{name}")).bit(0) & when)
            }
            Term::Tap(bit, _) => (step, bit),
            Term::Loaded(_) => (step, loaded.unwrap_or(b.bit(false))),
        });
        let found = control.pick(&format!("{name}_tap"), sources.collect());
        let mut reading = b.bit(true);
        if terms.iter().any(|(_, term)| matches!(term, Term::Tap(_, 1..))) {
            reading = control.until(&format!("{name}_tap"), count, ends, [advance, shifting]);
        }
        b.register(&format!("{name}_term"), 1).enable(advance & reading).load(found)
    }
}
