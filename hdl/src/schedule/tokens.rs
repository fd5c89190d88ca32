//! The sequencer of a core with several samples inside: a bit for each cycle, which is set while a sample is in it.

use super::delay::Delay;
use super::spans::{as_name, in_words, spans};
use crate::datapath::handshake::Intake;
use crate::netlist::{Bits, Builder, Names, Signal};
use cordic_model::Target;

/// A name may list so many runs of cycles.
const MOST_NAMED: usize = 4;

pub(super) struct Tokens<'b> {
    b: &'b Builder,
    reset: Signal<'b>,
    /// For each cycle, from the one that takes an input to the one that offers its result.
    bits: Vec<Signal<'b>>,
    /// Whether the stages move, but for the enable.
    pub ready: Signal<'b>,
    /// For each cycle, whether the registers at its end load.
    pub advance: Vec<Signal<'b>>,
    /// The words so far, each with the cycles in which it is not 0.
    words: Vec<(Vec<(u32, Bits)>, Signal<'b>)>,
}

impl<'b> Tokens<'b> {
    pub fn new(b: &'b Builder, names: &mut Names, cycles: u32, target: Target, intake: &Intake<'b>) -> Tokens<'b> {
        let stalls = if intake.taken.constant().is_none() {
            " All move together, unless a result waits to be taken."
        } else {
            ""
        };
        b.section(&format!("Which stages hold a sample.{stalls}"));
        let line = Delay::new(b, names, ["valid".into()], 1, [1, cycles]).reset(intake.reset);
        let ready = intake.taken | !line.tap(cycles - 1);
        let advance = (ready & intake.enable).named("advance");
        match target == Target::Ice40 && !intake.copies.is_empty() {
            true => line.load_by_gates(advance, intake.valid),
            false => line.load(advance, intake.valid),
        }
        let bits = [intake.valid].into_iter().chain((0..cycles).map(|age| line.tap(age))).collect();
        Tokens { b, reset: intake.reset, bits, ready, advance: intake.spread(advance, cycles), words: vec![] }
    }

    /// A result is offered.
    pub fn last(&self) -> Signal<'b> {
        self.bits[self.bits.len() - 1]
    }

    /// A word with these values, which are in order and not all alike. No two samples may be in their cycles at once.
    pub fn word(&mut self, names: &mut Names, purpose: &str, width: u32, values: &[(u32, Bits)]) -> Signal<'b> {
        // Nothing tells of a sample before its cycle 0, so the word rests at that cycle's value.
        let is_mostly_set = width == 1 && 2 * values.iter().filter(|(_, bit)| *bit == 1).count() > values.len();
        let rest = if values[0].0 == 0 { values[0].1 } else { Bits::from(is_mostly_set) };
        let changes: Vec<_> =
            values.iter().map(|&(cycle, value)| (cycle, value ^ rest)).filter(|it| it.1 != 0).collect();
        let known = self.words.iter().find(|(known, word)| *known == changes && word.width() == width);
        let word = match (known, &changes[..]) {
            (Some(&(_, word)), _) => word,
            (_, &[(cycle, _)]) if width == 1 => self.bits[cycle as usize],
            _ => self.register(names, purpose, width, changes),
        };
        word ^ self.b.constant(width, rest)
    }

    fn register(&mut self, names: &mut Names, purpose: &str, width: u32, changes: Vec<(u32, Bits)>) -> Signal<'b> {
        let (b, first, last) = (self.b, changes[0].0, changes[changes.len() - 1].0);
        let runs = spans(&Vec::from_iter((0..=last).map(|cycle| changes.iter().any(|change| change.0 == cycle))));
        let listed = (width == 1 && runs.len() <= MOST_NAMED).then(|| format!("at_{}", as_name("cycle", &runs)));
        let others = [purpose.into(), format!("{purpose}_in_{}", as_name("cycle", &runs))];
        let register = b.register(&names.first_free(listed.clone().into_iter().chain(others)), width);
        let register = register.reset(self.reset, 0u8).enable(self.advance[first as usize - 1]);
        if listed.is_none() {
            register.value().remark(&format!("0 but in {}", in_words("cycle", &runs)));
        }
        let gated =
            |&(cycle, value): &(u32, Bits)| b.constant(width, value) & self.bits[cycle as usize - 1].repeat(width);
        let word = register.load(changes.iter().map(gated).fold(b.constant(width, 0u8), |all, one| all | one));
        self.words.push((changes, word));
        word
    }
}
