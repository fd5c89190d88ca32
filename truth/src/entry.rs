//! What the judge knows of a function beyond its formula. A function needs none of it to be judged rightly.

use crate::numbers::{Big, Double};
use crate::problem::Problem;
use crate::quick::Loop;
use cordic_ports::Port;

/// The outputs of an input, or `None` where there are none. It is given as real numbers, and as it is on the ports.
type Values = fn(&[Big], &[i128], &Problem) -> Option<Vec<Big>>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    /// Its quick formula in `f64` and in pairs of them. Without one, the formula is evaluated with a running error.
    pub quick: Option<(Loop<f64>, Loop<Double>)>,
    /// What stands in for a formula that cancels too much, or that leaves part of the domain unsaid.
    pub precise: Option<Values>,
    /// Whether it has no value where its first operand is negative, so that few samples need go there.
    pub one_sided: bool,
    /// Two whole numbers that every output lies between, if there are such.
    pub range: Option<[i128; 2]>,
    /// Whether the length of its vector is √(x² − y²).
    pub hyperbolic: bool,
    /// The size, in LSB of an output, of any term in `quick` that is larger than that port's range and its unity.
    pub largest_term: fn(&Problem, &Port) -> f64,
    /// Whether `quick` may give an input the wrong side of a pole.
    pub has_inexact_poles: fn(&Problem) -> bool,
    /// Values of a lone operand at which the result does something hard. Simple fractions and edges need no listing.
    pub hard_inputs: fn(&Problem) -> Vec<Big>,
}

pub(crate) const PLAIN: Entry = Entry {
    quick: None,
    precise: None,
    one_sided: false,
    range: None,
    hyperbolic: false,
    largest_term: |_, _| 0.0,
    has_inexact_poles: |_| false,
    hard_inputs: |_| Vec::new(),
};

/// An entry with a quick formula of so many outputs, written like a closure over the operands and the scales.
macro_rules! quick {
    ($outputs:literal, |[$($count:ident),+], $scales:ident| $body:expr) => {{
        use $crate::scales::{Floating, Scales};
        use $crate::quick::Quick;
        struct Own;
        impl Floating<$outputs> for Own {
            #[inline(always)]
            fn at<R: Real>([$($count,)+ ..]: [R; 4], $scales: &Scales<R>) -> ([R; $outputs], f64) {
                $body
            }
        }
        Entry { quick: Some((Quick::each::<$outputs, Own>, Quick::each::<$outputs, Own>)), ..$crate::entry::PLAIN }
    }};
}
pub(crate) use quick;
