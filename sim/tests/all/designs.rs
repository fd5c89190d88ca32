//! Random netlists and random inputs for them.

use cordic_hdl::internal::{Blocks, Rams};
use cordic_hdl::netlist::{Bits, Builder, MAX_WIDTH, Netlist, Signal, Storage, ones};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRng};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Numbers that follow from a seed.
pub struct Dice(TestRng);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(TestRng::from_seed(RngAlgorithm::ChaCha, [seed.to_le_bytes(); 4].as_flattened()))
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        self.0.next_u32() % limit
    }

    pub fn coin(&mut self) -> bool {
        self.below(2) == 1
    }

    /// A word that is often 0, all ones, small or the most negative.
    pub fn word(&mut self, width: u32) -> Bits {
        let word = match self.below(8) {
            0 => Bits::ZERO,
            1 => Bits::MAX,
            2 => Bits::ONE << (width - 1),
            3 => self.below(70).into(),
            _ => (0..4).fold(Bits::ZERO, |high, _| high << 64 | Bits::from(self.0.next_u64())),
        };
        word & ones(width)
    }
}

/// A design as a list of choices, which proptest can shorten.
#[derive(Clone, Debug)]
pub struct Recipe {
    widest: u32,
    /// With no arithmetic, a wide word is spread over several narrow ones.
    only_bits: bool,
    pub seed: u64,
    steps: Vec<(u32, u64)>,
}

const OPERATIONS: u32 = 26;
const BITWISE: [u32; 12] = [0, 1, 2, 3, 7, 10, 11, 12, 13, 17, 18, 24];

/// Words stop at or just past the sizes at which the simulators change their integers.
pub fn recipes() -> impl Strategy<Value = Recipe> {
    let widest = prop::sample::select(vec![3, 9, 9, 33, 64, 65, 128, 129, MAX_WIDTH]);
    let steps = prop::collection::vec((0..OPERATIONS, any::<u64>()), 1..60);
    let parts = (widest, prop::bool::weighted(0.2), any::<u64>(), steps);
    parts.prop_map(|(widest, only_bits, seed, steps)| Recipe { widest, only_bits, seed, steps })
}

struct Pool<'b> {
    builder: &'b Builder,
    words: Vec<Signal<'b>>,
    read: Vec<Signal<'b>>,
    widest: u32,
    dice: Dice,
}

impl<'b> Pool<'b> {
    fn width(&mut self) -> u32 {
        if self.dice.below(4) == 0 { self.widest } else { 1 + self.dice.below(self.widest) }
    }

    /// Often the newest word, so that expressions nest deeply.
    fn any(&mut self) -> Signal<'b> {
        let count = self.words.len() as u32;
        let word = self.words[if self.dice.coin() { count - 1 } else { self.dice.below(count) } as usize];
        self.read.push(word);
        word
    }

    fn sized(&mut self, width: u32) -> Signal<'b> {
        self.any().resize(width, self.dice.coin())
    }

    fn bit(&mut self) -> Signal<'b> {
        let word = self.any();
        word.bit(self.dice.below(word.width()))
    }

    /// A shift distance or an index: mostly short, sometimes a whole input.
    fn amount(&mut self) -> Signal<'b> {
        let width = 1 + self.dice.below(9);
        if self.dice.below(4) == 0 { self.words[1] } else { self.sized(width) }
    }

    fn operation(&mut self, which: u32) -> Signal<'b> {
        let a = self.any();
        let (width, flag) = (a.width(), self.dice.coin());
        match which {
            0 => !a,
            1 => a & self.sized(width),
            2 => a | self.sized(width),
            3 => a ^ self.sized(width),
            4 => a + self.sized(width),
            5 => a - self.sized(width),
            6 => a.add_with_carry(self.sized(width), self.bit()),
            7 => a.equals(self.sized(width)),
            8 | 9 => a.less(self.sized(width), flag),
            10 => self.bit().mux(a, self.sized(width)),
            11 => {
                let low = self.dice.below(width);
                a.slice(low, 1 + self.dice.below(width - low))
            }
            12 if width < self.widest => {
                let low = self.any();
                a.concat(low.slice(0, low.width().min(self.widest - width)))
            }
            12 | 13 => a.resize(self.width(), flag),
            14 => a.shift_left(self.amount()),
            15 => a.shift_right(self.amount(), flag),
            16 => {
                let index = self.amount();
                let most = if self.dice.below(4) == 0 { 8 } else { 5 };
                let entries =
                    (0..=self.dice.below(1 << index.width().min(most))).map(|_| self.dice.word(width)).collect();
                index.lookup(width, entries, if flag { Storage::Logic } else { Storage::Block })
            }
            17 => self.builder.constant(width, self.dice.word(width)),
            18 => a ^ self.bit().repeat(width),
            19 => {
                let (other, most) = (self.any(), 1 + self.dice.below(if flag { 12 } else { 33 }));
                let a = a.slice(0, width.min(30 + self.dice.below(6) * self.dice.below(6)));
                a.times(other.slice(0, other.width().min(most)), [self.dice.coin(), self.dice.coin()], self.width())
            }
            20 => {
                let bits = 1 + self.dice.below(4);
                let entries = (0..=self.dice.below(1 << bits)).map(|_| self.dice.word(width)).collect();
                self.sized(bits).rom(width, entries)
            }
            21 => {
                let bits = 1 + self.dice.below(3);
                let ram = self.builder.ram(&format!("m{}", self.words.len()), bits, width, Storage::Logic);
                ram.write(self.bit(), self.sized(bits), a);
                ram.read(self.sized(bits))
            }
            22 => a.add_with_carry(self.sized(width), self.bit()) ^ self.bit().repeat(width),
            23 if width > 1 => {
                let low = 1 + self.dice.below(width - 1);
                let term = if self.dice.coin() { a } else { !a };
                self.sized(width).add_with_carry(term.slice(low, width - low).resize(width, flag), term.bit(low - 1))
            }
            24 => self.bit().mux(
                self.builder.constant(width, self.dice.word(width)),
                if flag { a } else { self.builder.constant(width, self.dice.word(width)) },
            ),
            _ => {
                let flip = self.bit().repeat(width);
                a.add_with_carry(self.sized(width) ^ flip, self.bit())
            }
        }
    }
}

impl Recipe {
    /// Every word that nothing else reads is an output, so no step goes unseen.
    pub fn build(&self, name: &str) -> Netlist {
        let builder = Builder::new(name, "clk");
        let (widest, dice) = (self.widest, Dice::new(self.seed));
        let mut pool = Pool { builder: &builder, words: vec![], read: vec![], widest, dice };
        let enable = builder.input("enable", 1);
        let mut registers = Vec::new();
        for at in 0..=pool.dice.below(5) {
            builder.section(&format!("Part {}", pool.dice.below(3)));
            let (input, register) = (pool.width(), pool.width());
            registers.push(builder.register(&format!("r{at}"), register));
            pool.words.extend([registers[at as usize].value(), builder.input(&format!("i{at}"), input)]);
        }
        for (at, &(which, seed)) in self.steps.iter().enumerate() {
            pool.dice = Dice::new(seed);
            builder.section(&format!("Part {}", pool.dice.below(3)));
            let word = pool.operation(if self.only_bits { BITWISE[which as usize % BITWISE.len()] } else { which });
            pool.words.push(if pool.dice.below(8) == 0 { word.named(&format!("w{at}")) } else { word });
        }
        for mut register in registers {
            let width = register.value().width();
            register = match pool.dice.below(4) {
                0 => register,
                1 => register.enable(pool.bit()),
                _ => register.enable(enable),
            };
            if pool.dice.below(3) == 0 {
                register = register.reset(pool.bit(), pool.dice.word(width));
            }
            register.load(pool.sized(width));
        }
        for (at, &word) in pool.words.iter().enumerate() {
            if at + 1 == pool.words.len() || !pool.read.contains(&word) || pool.dice.below(8) == 0 {
                builder.output(&format!("o{at}"), word);
            }
        }
        builder.finish().unwrap()
    }
}

/// A value for each input in each cycle. `enable` is set in two cycles of three, whatever the seed.
pub fn stimulus(netlist: &Netlist, seed: u64, cycles: usize) -> Vec<Vec<Bits>> {
    let mut dice = Dice::new(seed);
    let row = |cycle: usize| {
        let mut row: Vec<_> = netlist.inputs().iter().map(|&id| dice.word(netlist.node(id).width)).collect();
        row[0] |= Bits::from(cycle % 3 != 2);
        row
    };
    (0..cycles).map(row).collect()
}
