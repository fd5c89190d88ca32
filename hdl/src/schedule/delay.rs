//! A delay line: a narrow word that only waits is one shift register, not a register in every stage.

use crate::netlist::{Builder, Names, Register, Signal};

/// A register stays within a machine word, which keeps simulators fast.
const MOST_BITS: u32 = 64;

pub struct Delay<'b> {
    width: u32,
    /// Each holds the copies of some stages, the oldest on top.
    registers: Vec<Register<'b>>,
}

impl<'b> Delay<'b> {
    /// Whether a word that waits so long is clearer in a line.
    pub fn suits(width: u32, stages: usize) -> bool {
        width <= 4 && stages >= 4
    }

    /// A line for a word of `width` bits, from stage `first` to stage `last`.
    pub fn new(
        b: &'b Builder,
        names: &mut Names,
        wishes: impl IntoIterator<Item = String>,
        width: u32,
        [first, last]: [u32; 2],
    ) -> Delay<'b> {
        let name = names.first_free(wishes);
        let register = |from: u32| {
            let to = last.min(from + MOST_BITS / width - 1);
            let name = if from == first { name.clone() } else { names.fresh(format!("{name}_from_s{from}")) };
            let register = b.register(&name, width * (to - from + 1));
            let each = if width == 1 { "a bit".into() } else { format!("{width} bits") };
            register.value().remark(&format!("{each} for each of stages {from} to {to}, from bit 0 up"));
            register
        };
        Delay { width, registers: (first..=last).step_by((MOST_BITS / width) as usize).map(register).collect() }
    }

    /// The same line, cleared by a reset.
    pub fn reset(self, reset: Signal<'b>) -> Delay<'b> {
        Delay { registers: self.registers.into_iter().map(|register| register.reset(reset, 0u8)).collect(), ..self }
    }

    /// Says what enters at each edge where `enable` is set.
    pub fn load(&self, enable: Signal<'b>, entering: Signal<'b>) {
        self.shift(entering, |register, next| _ = register.enable(enable).load(next));
    }

    /// The same through gates, in which Yosys finds no enable. An iCE40 resets only what is enabled, so it would put
    /// a gate for the reset on the enable's long way.
    pub fn load_by_gates(&self, enable: Signal<'b>, entering: Signal<'b>) {
        self.shift(entering, |register, next| {
            let [moves, rests] = [enable, !enable].map(|bit| bit.repeat(next.width()));
            register.load(next & moves | register.value() & rests);
        });
    }

    fn shift(&self, mut entering: Signal<'b>, load: impl Fn(Register<'b>, Signal<'b>)) {
        for &register in &self.registers {
            let (value, kept) = (register.value(), register.value().width() - self.width);
            load(register, if kept == 0 { entering } else { value.slice(0, kept).concat(entering) });
            entering = value.slice(kept, self.width);
        }
    }

    /// The word that entered `age` + 1 stages ago.
    pub fn tap(&self, age: u32) -> Signal<'b> {
        let each = MOST_BITS / self.width;
        self.registers[(age / each) as usize].value().slice(age % each * self.width, self.width)
    }
}
