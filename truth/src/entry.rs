//! A function's definition as a value, so that the judge needs no type for each.

use crate::definition::{Definition, Input};
use crate::numbers::{Big, Double};
use crate::problem::Problem;
use crate::quick::{Loop, Quick};
use cordic_ports::Port;

/// The items of a [`Definition`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    /// How many operands and outputs it has.
    pub ports: [usize; 2],
    pub one_sided: bool,
    pub range: Option<[i128; 2]>,
    pub hyperbolic: bool,
    pub precise: fn(&[Big], &Input) -> Option<Vec<Big>>,
    pub single: Loop<f64>,
    pub double: Loop<Double>,
    pub largest_term: fn(&Problem, &Port) -> f64,
    pub has_inexact_poles: fn(&Problem) -> bool,
    pub hard_inputs: fn(&Problem) -> Vec<Big>,
}

impl Entry {
    pub fn of<const OPERANDS: usize, const OUTPUTS: usize, D: Definition<OPERANDS, OUTPUTS>>(_: D) -> Entry {
        Entry {
            ports: [OPERANDS, OUTPUTS],
            one_sided: D::ONE_SIDED,
            range: D::RANGE,
            hyperbolic: D::HYPERBOLIC,
            precise: |operands, input| D::precise(operands.try_into().ok()?, input).map(Vec::from),
            single: Quick::each::<OPERANDS, OUTPUTS, D>,
            double: Quick::each::<OPERANDS, OUTPUTS, D>,
            largest_term: D::largest_term,
            has_inexact_poles: D::has_inexact_poles,
            hard_inputs: D::hard_inputs,
        }
    }
}
