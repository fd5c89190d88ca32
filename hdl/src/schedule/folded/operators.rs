//! The operators that several cycles share, with the multiplexers and the shifter before them.

use crate::datapath::step::{Number, Steering, headed, sum, union};
use crate::netlist::{Bits, Blocks, Signal};
use crate::schedule::control::{ByCycle, Control};
use cordic_model::Target;
use cordic_model::internal::taps;

/// What an adder does in one cycle.
pub(super) struct Job<'b> {
    pub base: Signal<'b>,
    /// The base comes inverted while this bit is set.
    pub inverted: Signal<'b>,
    /// Without a term, the base passes through.
    pub term: Option<Term<'b>>,
}

#[derive(Clone, Copy)]
pub(super) struct Term<'b> {
    pub source: Number<'b>,
    pub shift: i32,
    pub steering: Steering<'b>,
}

/// One adder for the jobs of all cycles, at least one of which has a term. Also gives the condition that its sum is inverted,
/// which never holds unless it `inverts_base`.
pub(super) fn adder<'b>(
    control: &mut Control<'b>,
    name: &str,
    jobs: &ByCycle<Job<'b>>,
    inverts_base: bool,
    bare_carry: Option<u32>,
) -> (Signal<'b>, Signal<'b>) {
    let terms: ByCycle<Term> = jobs.iter().filter_map(|(cycle, job)| Some((*cycle, job.term?))).collect();
    let passes: Vec<u32> = jobs.iter().filter(|(_, job)| job.term.is_none()).map(|&(cycle, _)| cycle).collect();
    let (mut steering, never) = (steering(control, name, &terms, &passes), control.builder().bit(false));
    let inverted = if inverts_base { std::mem::replace(&mut steering.subtract, never) } else { never };
    let chosen = control.select(&format!("{name}_base"), jobs.iter().map(|(cycle, job)| (*cycle, job.base)).collect());
    let was_inverted = control
        .select(&format!("{name}_base_inverted"), jobs.iter().map(|(cycle, job)| (*cycle, job.inverted)).collect());
    let (width, flips) = (chosen.width(), control.name(was_inverted ^ inverted, &format!("{name}_invert_base")));
    let flips = control.cut(flips);
    let base = control.name(chosen ^ flips.repeat(width), &format!("{name}_base_steered"));
    let base = headed(base, bare_carry);
    let Term { source, shift, .. } = terms[0].1;
    if passes.is_empty() && terms.iter().all(|(_, term)| (term.source, term.shift) == (source, shift)) && !inverts_base
    {
        return (sum(base, source, shift, steering, control.target), inverted);
    }
    let term = shifter(control, name, width + 2, &terms, &passes, steering);
    if control.target != Target::Xilinx || !control.cuts || jobs.iter().all(|(_, job)| job.base == base) {
        return (steering.apply(base, term, control.target), inverted);
    }
    // The carry chain takes the first operand from a LUT of its own. After a cut the term has one anyway, and the base
    // then needs none.
    let (addend, carry) = steering.addend(term, width);
    ((addend.concat(carry) - !base.concat(never)).slice(1, width), inverted)
}

/// In each cycle, `width` bits of its term: cut short, and then steered.
pub(super) fn steerer<'b>(control: &mut Control<'b>, name: &str, width: u32, terms: &ByCycle<Term<'b>>) -> Signal<'b> {
    let steering = steering(control, name, terms, &[]);
    let halved = terms.iter().map(|&(cycle, term)| (cycle, Term { shift: term.shift + 1, ..term })).collect();
    steering.steer(shifter(control, name, width + 1, &halved, &[], steering), width).resize(width, true)
}

/// In each cycle, `width` bits of the product of its factors.
pub(super) fn multiplier<'b>(
    control: &mut Control<'b>,
    name: &str,
    width: u32,
    factors: &ByCycle<[Number<'b>; 2]>,
) -> Signal<'b> {
    let [(a, is_a_signed), (b, is_b_signed)] = [(0, "wide"), (1, "narrow")].map(|(side, what)| {
        let (bits, signed) = factors.iter().map(|(_, pair)| pair[side].shape()).reduce(union).unwrap_or((1, false));
        let choices = factors.iter().map(|(cycle, pair)| (*cycle, pair[side].window(0, bits)));
        (control.select(&format!("{name}_{what}_factor"), choices.collect()), signed)
    });
    a.times(b, [is_a_signed, is_b_signed], width)
}

fn steering<'b>(control: &mut Control<'b>, name: &str, terms: &ByCycle<Term<'b>>, passes: &[u32]) -> Steering<'b> {
    let line = |pick: fn(Steering<'b>) -> Signal<'b>| -> ByCycle<Signal> {
        terms.iter().map(|&(cycle, term)| (cycle, pick(term.steering))).collect()
    };
    let mut subtract = line(|steering| steering.subtract);
    // Either sign of 0 would do, but one read from a register that is not yet loaded is X in four states.
    if subtract.iter().any(|(_, bit)| bit.constant().is_none()) {
        subtract.extend(passes.iter().map(|&cycle| (cycle, control.builder().bit(false))));
    }
    let lines = [("subtract", subtract), ("double", line(|it| it.double)), ("skip", line(|it| it.skip))];
    let [subtract, double, skip] = lines.map(|(what, choices)| {
        let chosen = control.select(&format!("{name}_{what}"), choices);
        control.cut(chosen)
    });
    Steering { subtract, double, skip }
}

/// The term of each cycle, shifted, with two more bits below it. It is 0 in the cycles of `passes`.
fn shifter<'b>(
    control: &mut Control<'b>,
    name: &str,
    width: u32,
    terms: &ByCycle<Term<'b>>,
    passes: &[u32],
    steering: Steering<'b>,
) -> Number<'b> {
    // Past its sign a term rounds to 0, however far it moves.
    let reach = |term: &Term| term.shift.min(term.source.bits.width() as i32 + 2);
    let mut terms = terms.clone();
    terms.sort_by_key(|(_, term)| reach(term));
    let wanted: Vec<_> = terms
        .iter()
        .map(|(_, term)| (Some(term.source).filter(|it| it.bits.constant().is_none()), reach(term)))
        .collect();
    let taps: Vec<_> = terms.iter().zip(taps(&wanted, control.target)).collect();
    let distances: ByCycle<Bits> =
        taps.iter().map(|((cycle, term), from)| (*cycle, Bits::from((reach(term) - from) as u32))).collect();
    let farthest = distances.iter().map(|(_, distance)| distance.as_u32()).max().unwrap_or(0);
    let used = distances.iter().fold(0, |all, (_, distance)| all | distance.as_u32());
    let shapes = taps
        .iter()
        .map(|((_, Term { source, .. }), from)| ((source.bits.width() as i32 + 2 - from).max(1) as u32, source.signed));
    let (size, signed) = shapes.reduce(union).unwrap_or((1, false));
    let size = size.min(width + farthest);
    let windows = taps.iter().map(|((cycle, term), from)| (*cycle, term.source.window(from - 2, size)));
    let zeros = passes.iter().map(|&cycle| (cycle, control.builder().constant(size, 0u8)));
    let choices: ByCycle<Signal> = windows.chain(zeros).collect();
    let ways = (0..choices.len()).filter(|&at| choices[..at].iter().all(|other| other.1 != choices[at].1)).count();
    let source = control.select(&format!("{name}_source"), choices);
    // The last choice shares its LUTs with an inversion, and with no more.
    let is_crowded =
        control.target == Target::Ecp5 && [steering.double, steering.skip].iter().any(|line| line.constant().is_none());
    let last = |bits: Signal<'b>| Number { bits: if is_crowded { bits.cut() } else { bits }, signed };
    if farthest == 0 {
        // Four ways fill a LUT of six inputs.
        return last(if control.target == Target::Xilinx && ways >= 4 { control.cut(source) } else { source });
    }
    let distance = control.table(&format!("{name}_shift"), farthest.ilog2() + 1, distances);
    if control.target != Target::Ecp5 {
        return last(control.name(source.shift_right(distance, signed), &format!("{name}_shifted")));
    }
    last((0..distance.width()).rev().filter(|level| used >> level & 1 == 1).fold(source, |word, level| {
        let moved = Number { bits: word.cut(), signed }.window(1 << level, size);
        let name = if level == 0 { format!("{name}_shifted") } else { format!("{name}_shifted_by_{}s", 1 << level) };
        control.name(distance.bit(level).mux(moved, word), &name)
    }))
}
