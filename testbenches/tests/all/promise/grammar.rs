//! Draws formulas from the grammar, with formats for their ports.

use cordic_model::{Arch, Exact, Function, Spec};
use cordic_ports::internal::{FUNCTIONS, Primitive};
use cordic_truth::mix;

/// Numbers that depend on a seed alone.
pub struct Dice(pub u64, pub u64);

impl Dice {
    pub fn roll(&mut self, sides: usize) -> usize {
        self.1 += 1;
        (mix(self.0, self.1) >> 20) as usize % sides
    }

    pub fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.roll(all.len())]
    }

    fn expression(&mut self, names: &[&str], depth: usize) -> String {
        let kind = if depth == 0 { self.roll(3) } else { 2 + self.roll(14) };
        let inner = |dice: &mut Dice| {
            let depth = depth - 1 - dice.roll(2).min(depth - 1);
            dice.expression(names, depth)
        };
        match kind {
            0 => self.pick(&["1", "2", "3", "0.5", "0.25", "0.1", "1.7", "10", "pi", "e"]).into(),
            1 | 2 => self.pick(names).into(),
            3..=8 => format!("({} {} {})", inner(self), self.pick(&["+", "+", "-", "*", "*", "/"]), inner(self)),
            9 => format!("(-{})", inner(self)),
            10 => format!("{}^{}", inner(self), self.pick(&["2", "2", "3", "-1", "0.5", "1.5", "(1/3)"])),
            _ => match self.pick(FUNCTIONS) {
                (_, Primitive::If(_)) => {
                    let (first, relation) = (inner(self), self.pick(&["<", "<=", ">", ">="]));
                    format!("if({first} {relation} {}, {}, {})", inner(self), inner(self), inner(self))
                }
                (name, primitive) => {
                    format!("{name}({})", Vec::from_iter((0..primitive.arity()).map(|_| inner(self))).join(", "))
                }
            },
        }
    }

    fn format(&mut self, width: usize) -> String {
        format!(
            "{}{width}f{}",
            self.pick(&["s", "s", "s", "s", "u", "u", "o", "m"]),
            width.saturating_sub(self.roll(5))
        )
    }

    /// A formula whose inputs have up to so many bits in all.
    pub fn spec(&mut self, bits: usize) -> Spec {
        let mut names = ["a", "b", "c", "phase"][..self.pick(&[1, 1, 2, 2, 2, 3, 4])].to_vec();
        let (count, mut text) = (names.len(), String::new());
        if self.roll(4) == 0 {
            text += &format!("let t = {}; ", self.expression(&names, 2));
            names.push("t");
        }
        for output in &["y", "z"][..self.pick(&[1, 1, 1, 2])] {
            let depth = 2 + self.roll(3);
            text += &format!("{output} = {}; ", self.expression(&names, depth));
        }
        let mut spec = Spec::new(Function::Formula).formula(text);
        let Ok((inputs, outputs)) = spec.ports() else { return self.spec(bits) };
        let width = (bits / count.min(inputs.len())).min(32);
        for port in inputs {
            let own = width - self.roll(3).min(width - 2);
            let format = if port.name == "phase" { format!("s{own}f{own}") } else { self.format(own) };
            spec = spec.format(&port.name, format.parse().unwrap());
            if self.roll(8) == 0 && port.name != "phase" {
                spec = spec.range(&port.name, self.pick(&["0.1..100", "-0.4..0.3", "0..0.45"]).parse().unwrap());
            }
        }
        for port in outputs {
            let width = 4 + self.roll(width.clamp(8, 28));
            spec = if self.roll(3) == 0 { spec } else { spec.format(&port.name, self.format(width).parse().unwrap()) };
        }
        let spec = if self.roll(8) == 0 && bits <= 20 { spec.exact(self.pick(Exact::ALL)) } else { spec };
        if self.roll(6) == 0 { spec.arch(self.pick(Arch::ALL)) } else { spec }
    }
}
