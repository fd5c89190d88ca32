//! The shared adder of an iterative core, with its shifter.

use crate::datapath::step::{Number, Steering, union};
use crate::netlist::{Bits, Signal};
use crate::schedule::control::{ByCycle, Control};
use cordic_model::Target;

/// The shifter moves by less than this. Longer shifts are further sources, which is both smaller and faster.
const SPAN: i32 = 8;

/// What an adder does in one cycle.
pub(super) struct Job<'b> {
    pub base: Signal<'b>,
    /// Without a term, the base passes through.
    pub term: Option<Term<'b>>,
}

#[derive(Clone, Copy)]
pub(super) struct Term<'b> {
    pub source: Number<'b>,
    pub shift: i32,
    pub steering: Steering<'b>,
}

/// One adder for the jobs of all cycles, at least one of which has a term.
pub(super) fn adder<'b>(control: &mut Control<'b>, name: &str, jobs: &ByCycle<Job<'b>>, target: Target) -> Signal<'b> {
    let terms: ByCycle<Term> = jobs.iter().filter_map(|(cycle, job)| Some((*cycle, job.term?))).collect();
    let passes = jobs.iter().filter(|(_, job)| job.term.is_none()).map(|&(cycle, _)| cycle);
    let line = |pick: fn(Steering<'b>) -> Signal<'b>| -> ByCycle<Signal> {
        terms.iter().map(|&(cycle, term)| (cycle, pick(term.steering))).collect()
    };
    let mut subtract = line(|steering| steering.subtract);
    // Either sign of 0 would do, but one read from a register that is not yet loaded is X in four states.
    if subtract.iter().any(|(_, bit)| bit.constant().is_none()) {
        subtract.extend(passes.clone().map(|cycle| (cycle, control.builder().bit(false))));
    }
    let steering = Steering {
        subtract: control.select(&format!("{name}_subtract"), subtract),
        double: control.select(&format!("{name}_double"), line(|steering| steering.double)),
        skip: control.select(&format!("{name}_skip"), line(|steering| steering.skip)),
    };
    let base = control.select(&format!("{name}_base"), jobs.iter().map(|(cycle, job)| (*cycle, job.base)).collect());
    steering.apply(base, shifter(control, name, base.width() + 2, &terms, passes), target)
}

/// The term of each cycle, shifted, with two more bits below it. It is 0 in the cycles of `passes`.
fn shifter<'b>(
    control: &mut Control<'b>,
    name: &str,
    width: u32,
    terms: &ByCycle<Term<'b>>,
    passes: impl Iterator<Item = u32>,
) -> Number<'b> {
    // Past its sign a term rounds to 0, however far it moves.
    let reach = |term: &Term| term.shift.min(term.source.bits.width() as i32 + 2);
    let mut terms = terms.clone();
    terms.sort_by_key(|(_, term)| reach(term));
    let (mut taps, mut distances): (ByCycle<(Number, i32)>, ByCycle<Bits>) = (vec![], vec![]);
    for (cycle, term) in &terms {
        let near = |&(source, from): &(Number, i32)| source == term.source && reach(term) - from < SPAN;
        let shared = taps.iter().map(|&(_, tap)| tap).find(near).filter(|_| term.source.bits.constant().is_none());
        let tap = shared.unwrap_or((term.source, reach(term)));
        taps.push((*cycle, tap));
        distances.push((*cycle, Bits::from((reach(term) - tap.1) as u32)));
    }
    let farthest = distances.iter().map(|(_, distance)| distance.as_u32()).max().unwrap_or(0);
    let shapes =
        taps.iter().map(|(_, (source, from))| ((source.bits.width() as i32 + 2 - from).max(1) as u32, source.signed));
    let (size, signed) = shapes.reduce(union).unwrap_or((1, false));
    let size = size.min(width + farthest);
    let windows = taps.iter().map(|&(cycle, (source, from))| (cycle, source.window(from - 2, size)));
    let zeros = passes.map(|cycle| (cycle, control.builder().constant(size, 0u8)));
    let choices = windows.chain(zeros).collect();
    let source = control.select(&format!("{name}_source"), choices);
    if farthest == 0 {
        return Number { bits: source, signed };
    }
    let distance = control.table(&format!("{name}_shift"), farthest.ilog2() + 1, distances);
    Number { bits: control.name(source.shift_right(distance, signed), &format!("{name}_shifted")), signed }
}
