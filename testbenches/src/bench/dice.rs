//! Seeded chances.

use cordic_truth::mix;

pub(super) struct Dice {
    key: u64,
    rolls: u64,
}

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice { key: mix(seed, 1), rolls: 0 }
    }

    pub fn roll(&mut self) -> u64 {
        self.rolls += 1;
        mix(self.key, self.rolls)
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        probability > 0.0 && ((self.roll() >> 11) as f64) < probability * (1u64 << 53) as f64
    }
}
