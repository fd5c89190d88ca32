//! What tells shared units what to do: registered conditions and tables that follow a cycle counter or, where several
//! samples are inside at once, their tokens.

use super::spans::{as_name, comparison, in_words, spans};
use super::tokens::Tokens;
use crate::netlist::{Bits, Builder, Names, Signal, Storage};
use cordic_model::Target;

const SECTION: &str = "Control. Each word is worked out one count ahead, which keeps that logic off the adders' paths.";

/// Something for each of the cycles in which it matters.
pub(super) type ByCycle<T> = Vec<(u32, T)>;

pub(super) struct Control<'b> {
    b: &'b Builder,
    pub names: Names,
    /// What it counts, for names and comments.
    noun: &'static str,
    cycles: u32,
    reset: Signal<'b>,
    moving: Signal<'b>,
    counter: Signal<'b>,
    /// If there are any, they take the place of the counter.
    tokens: Option<Tokens<'b>>,
    pub target: Target,
    /// Whether mapping is to stop at the words that steer an operator.
    pub cuts: bool,
    /// The tables so far, with their value in every cycle.
    tables: Vec<(Vec<Bits>, Signal<'b>)>,
    /// The bits that [`Control::until`] has made, by the count that ends each.
    windows: Vec<[Signal<'b>; 2]>,
}

impl<'b> Control<'b> {
    /// The counter rests at 0, and goes on by one at each edge where `moving` is set.
    pub fn new(
        b: &'b Builder,
        (noun, cycles): (&'static str, u32),
        reset: Signal<'b>,
        moving: Signal<'b>,
        target: Target,
    ) -> Control<'b> {
        let width = (cycles - 1).max(1).ilog2() + 1;
        let register = b.within(SECTION, || b.register(noun, width).reset(reset, 0u8).enable(moving));
        let (counter, names) = (
            register.value().remark(&format!("rests at 0, which is the {noun} that takes an input")),
            Names::default(),
        );
        let tables = vec![((0..cycles).map(Bits::from).collect(), counter)];
        let mut control = Control {
            b,
            names,
            noun,
            cycles,
            reset,
            moving,
            counter,
            tokens: None,
            target,
            cuts: false,
            tables,
            windows: vec![],
        };
        let last = control.during("last", |cycle| cycle + 1 == cycles);
        let wraps = if cycles == 1 << width { b.bit(false) } else { last };
        b.within(SECTION, || register.load(wraps.mux(b.constant(width, 0u8), counter + b.constant(width, 1u8))));
        control
    }

    /// The control of a folded core, for tables and choices alone. Each must lie within one interval.
    pub fn by_tokens(b: &'b Builder, names: Names, tokens: Tokens<'b>, target: Target) -> Control<'b> {
        let (never, cycles, tokens) = (b.bit(false), tokens.advance.len() as u32, Some(tokens));
        let (reset, moving, counter, tables, windows) = (never, never, never, vec![], vec![]);
        Control {
            b,
            names,
            noun: "cycle",
            cycles,
            reset,
            moving,
            counter,
            tokens,
            target,
            cuts: false,
            tables,
            windows,
        }
    }

    pub fn builder(&self) -> &'b Builder {
        self.b
    }

    /// Names a signal that has no name yet.
    pub fn name(&mut self, signal: Signal<'b>, wish: &str) -> Signal<'b> {
        if signal.is_nameless() { signal.named(&self.names.fresh(wish.into())) } else { signal }
    }

    pub fn cut(&self, signal: Signal<'b>) -> Signal<'b> {
        if self.cuts { signal.cut() } else { signal }
    }

    /// A bit that is set in just these cycles.
    pub fn during(&mut self, name: &str, holds: impl Fn(u32) -> bool) -> Signal<'b> {
        self.word(Some(name), name, 1, (0..self.cycles).map(|cycle| (cycle, u8::from(holds(cycle)).into())).collect())
    }

    /// A word with these values. It is a register, so that the tables are off the datapath's clock period.
    pub fn table(&mut self, purpose: &str, width: u32, values: ByCycle<Bits>) -> Signal<'b> {
        self.word(None, purpose, width, values)
    }

    /// A bit with no `name` of its own may come to serve others, so it is named for its cycles where that is short.
    fn word(&mut self, name: Option<&str>, purpose: &str, width: u32, mut values: ByCycle<Bits>) -> Signal<'b> {
        values.sort();
        let first = values.first().map_or(Bits::ZERO, |&(_, value)| value);
        if values.iter().all(|&(_, value)| value == first) {
            return self.b.constant(width, first);
        }
        for (known, signal) in self.tables.iter().filter(|(_, signal)| signal.width() == width) {
            let agreeing = values.iter().filter(|&&(cycle, value)| known[cycle as usize] == value).count();
            match agreeing {
                0 if width == 1 => return !*signal,
                _ if agreeing == values.len() => return *signal,
                _ => {}
            }
        }
        let other = values.iter().map(|&(_, value)| value).find(|&value| value != first).unwrap_or(first);
        if width > 1 && values.iter().all(|&(_, value)| value == first || value == other) {
            let when = values.iter().map(|&(cycle, value)| (cycle, Bits::from(value == other))).collect();
            return self.table(purpose, 1, when).mux(self.b.constant(width, other), self.b.constant(width, first));
        }
        if let Some(tokens) = &mut self.tokens {
            return self.b.within(SECTION, || tokens.word(&mut self.names, purpose, width, &values));
        }
        let mut all = vec![Bits::ZERO; self.cycles as usize];
        for &(cycle, value) in &values {
            all[cycle as usize..].fill(value);
        }
        // The register holds the difference from cycle 0, so that a core which powers up at 0 needs no reset.
        let next: Vec<Bits> = all.iter().cycle().skip(1).take(all.len()).map(|&value| value ^ all[0]).collect();
        let changed = spans(&all.iter().map(|&value| value != all[0]).collect::<Vec<_>>());
        let when = as_name(self.noun, &changed);
        let wishes = match (name, &changed[..]) {
            (Some(name), _) if all[0] == 0 => vec![name.into()],
            (_, [_]) if width == 1 => vec![format!("at_{when}")],
            _ if width == 1 => {
                let name = if all[0] == 0 { purpose.into() } else { format!("not_{purpose}") };
                vec![format!("{name}_from_{}_{}", self.noun, changed[0].0)]
            }
            _ => vec![if all[0] == 0 { purpose.into() } else { format!("{purpose}_flipped") }],
        };
        let signal = self.b.within(SECTION, || {
            let name = self.names.first_free(
                wishes.into_iter().chain([format!("{purpose}_by_{}", self.noun), format!("{purpose}_in_{when}")]),
            );
            let register = self.b.register(&name, width).reset(self.reset, 0u8).enable(self.moving);
            if width == 1 && !name.starts_with("at_") {
                register.value().remark(&format!("set in {}", in_words(self.noun, &changed)));
            } else if all[0] != 0 && width > 1 {
                register.value().remark("the bits that differ from those of cycle 0, so that 0 is idle");
            }
            let next = match width {
                1 => comparison(self.counter, &next.iter().map(|&bit| bit == 1).collect::<Vec<_>>()),
                _ => self.counter.lookup(width, next, Storage::Logic),
            };
            register.load(next) ^ self.b.constant(width, all[0])
        });
        self.tables.push((all, signal));
        signal
    }

    /// What is given for each cycle, or else for the nearest one that has something.
    fn in_every_cycle<'g, T>(&self, given: &'g ByCycle<T>) -> impl Iterator<Item = &'g T> + use<'g, T> {
        (0..self.cycles).filter_map(|cycle| Some(&given.iter().min_by_key(|(at, _)| at.abs_diff(cycle))?.1))
    }

    /// In each cycle, the entry that a short word selects from the table given for it.
    pub fn look_up(&self, index: Signal<'b>, width: u32, tables: &ByCycle<Vec<Bits>>) -> Signal<'b> {
        let entries = self.in_every_cycle(tables).flatten().copied().collect();
        self.counter.concat(index).lookup(width, entries, Storage::Logic)
    }

    /// In each cycle, the bit given for it, where there are many to choose from.
    pub fn pick(&mut self, name: &str, choices: ByCycle<Signal<'b>>) -> Signal<'b> {
        let mut sources: Vec<Signal> = vec![];
        choices.iter().for_each(|&(_, bit)| sources.extend((!sources.contains(&bit)).then_some(bit)));
        if sources.len() <= 2 {
            return self.select(name, choices);
        }
        if 3 * sources.len() >= 2 * self.cycles as usize {
            // Nearly every cycle has a bit of its own, so the counter can choose.
            return self.choose(name, &self.in_every_cycle(&choices).copied().collect::<Vec<_>>(), self.counter);
        }
        let place = |bit: Signal| Bits::from(sources.iter().position(|&source| source == bit).unwrap_or(0) as u32);
        let width = (sources.len() - 1).ilog2() + 1;
        let index = self.table(
            &format!("{name}_place"),
            width,
            choices.iter().map(|&(cycle, bit)| (cycle, place(bit))).collect(),
        );
        self.choose(name, &sources, index)
    }

    fn choose(&mut self, name: &str, sources: &[Signal<'b>], index: Signal<'b>) -> Signal<'b> {
        let all = sources[1..].iter().fold(sources[0], |low, high| high.concat(low));
        let all = self.name(all, &format!("{name}s"));
        self.name(all.shift_right(index, false).bit(0), name)
    }

    /// A bit that is set from before `running` rises until `count` has passed the value given for the cycle.
    pub fn until(
        &mut self,
        name: &str,
        count: Signal<'b>,
        ends: ByCycle<Bits>,
        [enable, running]: [Signal<'b>; 2],
    ) -> Signal<'b> {
        let end = self.table(&format!("{name}_end"), count.width(), ends);
        if let Some(&[_, open]) = self.windows.iter().find(|[known, _]| *known == end) {
            return open;
        }
        let register = self.b.register(&self.names.fresh(format!("{name}_open")), 1).enable(enable);
        let open = register
            .load(!running | register.value() & !count.equals(end))
            .remark("the tap has yet to reach its word's sign");
        self.windows.push([end, open]);
        open
    }

    /// In each cycle, the signal given for it.
    pub fn select(&mut self, name: &str, choices: ByCycle<Signal<'b>>) -> Signal<'b> {
        let width = choices[0].1.width();
        let mut sources: Vec<Signal> = vec![];
        for &(_, signal) in &choices {
            sources.extend((signal.constant().is_none() && !sources.contains(&signal)).then_some(signal));
        }
        let when = |control: &mut Self, source: Signal| {
            let values = choices.iter().map(|&(cycle, signal)| (cycle, u8::from(signal == source).into()));
            control.table(&format!("{name}_chosen"), 1, values.collect())
        };
        let constants = choices.iter().map(|&(cycle, signal)| (cycle, signal.constant()));
        let chosen = match sources[..] {
            [first, second] if constants.clone().all(|(_, value)| value.is_none()) => {
                when(self, first).mux(first, second)
            }
            // Four words and two bits that choose fill a LUT of six inputs.
            [_, _, _] | [_, _, _, _]
                if self.target == Target::Xilinx && width > 2 && constants.clone().all(|it| it.1.is_none()) =>
            {
                let place = |signal: Signal| sources.iter().position(|&source| source == signal).unwrap_or(0);
                let [odd, upper] = [(1, "odd"), (2, "upper")].map(|(bit, what)| {
                    let matters = choices.iter().filter(|it| bit == 2 || place(it.1) | 1 < sources.len());
                    let values = matters.map(|&(cycle, signal)| (cycle, Bits::from(place(signal) & bit != 0)));
                    self.table(&format!("{name}_{what}"), 1, values.collect())
                });
                upper.mux(odd.mux(sources[sources.len() - 1], sources[2]), odd.mux(sources[1], sources[0]))
            }
            // Each source is gated by a bit of its own. The constants come from one table, which is 0 otherwise.
            _ => {
                let values = constants.map(|(cycle, value)| (cycle, value.unwrap_or_default())).collect();
                let constant = self.table(&format!("{name}_constant"), width, values);
                let gated = |control: &mut Self, source: Signal<'b>| source & when(control, source).repeat(width);
                if self.target != Target::Ecp5 || width <= 2 || sources.len() <= 2 {
                    sources.iter().fold(constant, |word, &source| word | gated(self, source))
                } else {
                    sources.chunks(2).fold(constant, |word, pair| match *pair {
                        [first, second] => {
                            let (cycle, _) = choices.iter().find(|it| it.1 == first).expect("a source has a cycle");
                            let both = gated(self, first) | gated(self, second);
                            word | self.name(both, &format!("{name}_from_{}_{cycle}", self.noun)).cut()
                        }
                        _ => word | gated(self, pair[0]),
                    })
                }
            }
        };
        self.name(chosen, name)
    }
}
