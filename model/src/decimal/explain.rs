//! The working of one operation, read from the model's registers.

use super::calculator::Calculator;
use super::instruction::{Mark, Register};
use super::machine::{Answer, Machine};
use crate::Error;
use cordic_ports::decimal::Number;

/// An answer, and the iterations that led to it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// Each run of iterations, in order.
    pub passes: Vec<Pass>,
    /// What the core delivers.
    pub answer: Answer,
}

/// One run of iterations.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pass {
    /// What it does.
    pub method: Method,
    /// One row for each decade or guess.
    pub steps: Vec<Step>,
}

/// The kinds of iteration, and the values in their rows. Angles are in radians.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// (1, 0) turned by an angle: x, y and the angle so far.
    Rotation,
    /// (x, y) turned to the x axis: x, y and the angle so far.
    Vectoring,
    /// A product multiplied up to a target: the product, what it still lacks, and the logarithm so far.
    Logarithm,
    /// 1 multiplied up to an exponential: the product less 1, and the exponent so far.
    Exponential,
    /// A guess g averaged with x/g: the guess.
    Averaging,
}

/// The state after one decade or guess.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The j of the tangent 10^−j or the factor 1 + 10^−j; or the number of the guess, from 0.
    pub index: u32,
    /// How often the rotation or factor was applied.
    pub count: u32,
    /// The values that the pass's [`Method`] lists.
    pub values: Vec<Number>,
}

impl Calculator {
    /// The working for the values of `in_operation`, `in_x` and `in_y`.
    pub fn explain(&self, ports: &[i128]) -> Result<Explanation, Error> {
        let mut notes = Notes { places: self.places as i32, ..Notes::default() };
        let answer = self.watch(ports, |mark, machine| notes.take(mark, machine))?;
        Ok(Explanation { passes: notes.passes, answer })
    }
}

#[derive(Default)]
struct Notes {
    places: i32,
    passes: Vec<Pass>,
    in_pass: bool,
    count: u32,
    /// What c and be held when the pass began.
    first: (i128, i32),
}

impl Notes {
    fn take(&mut self, mark: Mark, machine: &Machine) {
        use Register::*;
        let [a, b, c, ae, be, i, j] = [A, B, C, Ae, Be, I, J].map(|register| machine.get(register).unwrap_or(0));
        let number = |word, exponent: i128| Number::new(word, exponent as i32 - self.places);
        // c is what is left of its first value, moved up a digit in each decade.
        let used = || number(self.first.0 - c / 10i128.saturating_pow(i as u32), ae);
        let scale = i128::from(self.first.1) + 1;
        let ratio = || vec![number(b, scale), number(a, scale - j), number(c, ae)];
        let (method, values) = match mark {
            Mark::Start => {
                (self.in_pass, self.first) = (false, (c, be as i32));
                return;
            }
            Mark::Step => return self.count += 1,
            Mark::Rotation => (Method::Rotation, vec![number(b, 0), number(a, ae), used()]),
            Mark::Vectoring => (Method::Vectoring, ratio()),
            Mark::Logarithm => (Method::Logarithm, ratio()),
            Mark::Exponential => (Method::Exponential, vec![number(a, ae), used()]),
            Mark::FirstGuess | Mark::Guess => (Method::Averaging, vec![number(b, ae)]),
        };
        if !std::mem::replace(&mut self.in_pass, true) || mark == Mark::FirstGuess {
            self.passes.push(Pass { method, steps: Vec::new() });
        }
        if let Some(Pass { steps, .. }) = self.passes.last_mut() {
            let index = if method == Method::Averaging { steps.len() as u32 } else { j as u32 };
            steps.push(Step { index, count: std::mem::take(&mut self.count), values });
        }
    }
}
