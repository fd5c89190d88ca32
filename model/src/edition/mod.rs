//! The released cores. A command that asks for no optimised core gives the same ports, bits and latency for ever.
//!
//! All that such a core is planned by, and an optimised one need not be, is here: the techniques that it may use, the
//! looser bounds that size its words, the cost that it is chosen by, and the search. **Nothing here may change.**
//!
//! The operators and the scheduler below are shared. Improve an operator by a new [`Technique`], which no released core
//! has, and the scheduler by a new pass. The digests in `cli/tests/released` fail if a released bit moves.

mod cost;
mod margins;
mod search;

pub(crate) use cost::cost;
pub(crate) use search::{Score, Search};

use crate::builder::{AsDerived, Rules, Technique, Techniques};
use crate::{Arch, Function};
use Technique::*;

const PIPELINED: &[Technique] = &[Radix4Tail, PairedShifts, RoundByCarry];
const ITERATIVE: &[Technique] = &[InPlace, ScaledRemainder, AngleBySteps, GainsInTurn];
/// Serial cores came a release later. They have these too, and no margins.
const SERIAL: &[Technique] = &[
    LateConditions,
    LeanGuards,
    HalfTurnFold,
    DoubledAngle,
    SmallestTable,
    MirrorFold,
    CentredGain,
    EarlyHalf,
    BareFactors,
    ClampBySubtraction,
];

/// Whether a function has released cores. Those that came after `sigmoid` have only optimised ones.
pub(crate) fn has(function: Function) -> bool {
    function as usize <= Function::Sigmoid as usize
}

pub(crate) fn rules(arch: Arch) -> Rules {
    let techniques = Techniques::of(if arch == Arch::Pipelined { PIPELINED } else { ITERATIVE });
    match arch {
        Arch::Serial => Rules { techniques: techniques.and(SERIAL), margins: &AsDerived, resources: None },
        _ => Rules { techniques, margins: &margins::FirstRelease, resources: None },
    }
}
