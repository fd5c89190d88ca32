//! How long each step takes, in nanoseconds.

use super::families::{Delays, Device, ICE40};
use crate::datapath::{Sign, Step, Sum, Word};

impl Device {
    /// The period when no clock is asked for: as many LUTs deep as a CORDIC step of so many bits is on iCE40.
    pub fn usual_period(&self, width: u32) -> f64 {
        let Delays { lut, carry, fan_out, .. } = ICE40.delays;
        (2.0 * lut + fan_out + carry * f64::from(width)) * (self.delays.lut / lut)
    }

    /// A sum of three bits, which is as good as one LUT.
    pub fn shortest_sum(&self) -> f64 {
        self.delays.lut + 3.0 * self.delays.carry
    }

    /// How long the logic of a word takes.
    pub fn delay(&self, word: &Word, words: &[Word]) -> f64 {
        let Delays { lut, carry, fan_out, product } = self.delays;
        let gates = |inputs: u32| lut * f64::from((inputs.max(2) - 1).ilog(self.lut_inputs) + 1);
        match word.step {
            Step::Input(_) | Step::Constant(_) | Step::Shift(..) | Step::Join(..) => 0.0,
            Step::Product(..) => product,
            Step::Rom(..) => lut,
            Step::Sum(Sum { term, shift, sign, .. }) => {
                let steering = match sign {
                    Sign::Plus => 0.0,
                    Sign::Minus if matches!(words[term].step, Step::Constant(_)) => 0.0,
                    Sign::Minus => lut,
                    _ => lut + fan_out,
                };
                steering + lut + carry * f64::from((word.bits as i32 + shift.min(0)).max(1))
            }
            Step::Flip(of, _) if self.lut_inputs == 4 && matches!(words[of].step, Step::Sum(_)) => 0.0,
            Step::Flip(of, _) if matches!(words[of].step, Step::Select(..)) => 0.0,
            // An iCE40's adder can pass its base on in place of its sum.
            Step::Select(_, set, clear)
                if self.paired && matches!(words[set].step, Step::Sum(Sum { base, lift: 0, .. }) if base == clear) =>
            {
                0.0
            }
            // A register clears itself.
            Step::Select(_, set, _) if words[set].step == Step::Constant(0.into()) => 0.0,
            Step::Select(..) | Step::Flip(..) | Step::Multiple(..) => lut + fan_out,
            Step::Table(index, _) if words[index].bits == 1 => 0.0,
            Step::Table(index, _) => lut * (1.0 + 0.8 * f64::from(words[index].bits.saturating_sub(self.lut_inputs))),
            Step::IsZero(of) => gates(words[of].bits),
            Step::Within(of, n) => gates(words[of].bits.saturating_sub(n)),
        }
    }
}
