//! The bounds of the first release, where the operators now derive tighter ones. Each holds too.

use crate::builder::Margins;
use crate::intervals::Bound;

pub(super) struct FirstRelease;

impl Margins for FirstRelease {
    /// Every step rounds, and either part may have all of the vector's noise.
    fn rotation_noise(&self, _: Bound, before: Bound, gain: Bound, rounding: Bound) -> Bound {
        before * gain + Bound::SQRT_2 * rounding
    }

    /// Both parts may be as wrong as the worse.
    fn fold_noise(&self, _: Bound, part: Bound) -> Bound {
        Bound::SQRT_2 * part
    }

    /// All noise may lie along x, and the slack of y shortens it once more.
    fn length_error(&self, _: Bound, noise: Bound, [most, slope, slack]: [Bound; 3], mean: f64) -> Bound {
        noise + ((most * slope + slack).powi(2) / (2.0 * most) - most * mean).max(slack)
    }

    /// Rounding that has misled a step counts again as slack.
    fn quotient_error(&self, derived: Bound, slack: Bound, least: Bound) -> Bound {
        derived + slack / least
    }

    fn mode_stretch(&self, derived: Bound) -> Bound {
        Bound::SQRT_2.max(derived)
    }

    fn mode_angle(&self, derived: Bound) -> Bound {
        2.0 * derived
    }

    fn mode_turn(&self, _: Bound, drift: Bound) -> Bound {
        drift
    }

    fn mode_size(&self, _: Bound, held: Bound) -> Bound {
        held
    }
}
