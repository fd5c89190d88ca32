//! The hardware of a datapath, as data.

use super::timing::Schedule;
use crate::datapath::{Step, WordId, is_default};
use serde::{Deserialize, Serialize};

/// Steps that give a datapath's results bit for bit, each with its cycle and its unit.
///
/// They need not be the datapath's own steps: a fast clock cuts those into smaller ones. The model never reads them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Circuit {
    /// The steps and their cycles.
    #[serde(flatten)]
    pub schedule: Schedule,
    /// The clocks from one input of a folded core to the next. A sample uses each unit and register for no longer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub interval: Option<u32>,
    /// The words that each shared unit makes, in the order of their cycles. If an iterative core has no such list, each
    /// variable has a unit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub units: Option<Vec<Vec<WordId>>>,
    /// If not 0, a stall reaches the core a clock late, from so many copies of one register, and a skid buffer takes the
    /// result that it lets go.
    #[serde(default, skip_serializing_if = "is_default")]
    pub stall_copies: u32,
    /// If not 0, each sum of a running phase is cut into so many slices, with a stage for each.
    #[serde(default, skip_serializing_if = "is_default")]
    pub angle_slices: u32,
}

impl From<Schedule> for Circuit {
    fn from(schedule: Schedule) -> Circuit {
        Circuit { schedule, ..Circuit::default() }
    }
}

impl Circuit {
    /// The cycles for which a sample may keep a unit or a register, if it shares them at all.
    pub fn window(&self) -> u32 {
        self.interval.unwrap_or(self.schedule.cycles)
    }
}

/// What a shared unit is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operator {
    /// It makes sums.
    Adder,
    /// It shifts a word, and may invert, double or clear it.
    Steerer,
    /// It makes products.
    Multiplier,
}

impl Operator {
    /// The unit that can take a step.
    pub fn of(step: &Step) -> Option<Operator> {
        match step {
            Step::Sum(_) => Some(Operator::Adder),
            Step::Flip(..) | Step::Multiple(..) => Some(Operator::Steerer),
            Step::Product(..) => Some(Operator::Multiplier),
            _ => None,
        }
    }
}
