//! What is promised of one output, and how far a result is from it.

use crate::numbers::Big;
use crate::problem::Problem;
use crate::value::TrueValue;
use cordic_ports::internal::PortInternals;
use cordic_ports::{Function, Port, Unit};

#[derive(Clone, Debug)]
pub(crate) struct Limits {
    pub least: TrueValue,
    pub most: TrueValue,
    pub bound: f64,
    /// One turn, if the output is an angle or, in `universal`, can be one.
    pub turn: Option<TrueValue>,
    pub role: Role,
    /// Whether short vectors are excused from the bound.
    pub needs_length: bool,
}

/// How an output is compared with its true value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Clamped, then as a number or modulo a turn.
    Clamped,
    /// Modulo a turn, and never clamped.
    Wrapping,
    /// An unsigned angle: from 0 to a turn, and then as a clamped number.
    FromZero,
    /// The z of `universal`: wrapping in circular vectoring, else a clamped number.
    ByMode,
}

/// One turn, in LSB of an angle port.
pub(crate) fn counts_per_turn(port: &Port) -> TrueValue {
    let per_unit = if port.unit == Unit::Radian { Big::turn() } else { Big::of(1) };
    TrueValue((Big::of(port.unity as i128) / &Big::of(port.divisor() as i128) * &per_unit).fixed(TrueValue::FRACTION))
}

impl Limits {
    pub fn new(problem: &Problem, port: &Port, bound: f64) -> Limits {
        let (turn, role) = match port.unit {
            Unit::One if problem.function == Function::Universal && port.name == "z" => {
                (Some(TrueValue(2 * counts_per_turn(port).0)), Role::ByMode)
            }
            Unit::One => (None, Role::Clamped),
            _ if port.wraps() => (Some(counts_per_turn(port)), Role::Wrapping),
            _ => (Some(counts_per_turn(port)), if port.signed { Role::Clamped } else { Role::FromZero }),
        };
        let (least, most) = (TrueValue::whole(port.min()), TrueValue::whole(port.max()));
        Limits { least, most, bound, turn, role, needs_length: !crate::problem::is_length(port) }
    }

    /// Further outside its port than this, a true value must raise `saturated`.
    pub fn surely_outside(&self) -> f64 {
        self.bound.max(1.0)
    }

    /// No further outside its port than this, which is 0 or less, a true value must not raise it.
    pub fn surely_inside(&self) -> f64 {
        1.0 - self.surely_outside()
    }

    /// The error of a result, and the least and the most that the true value may be taken to lie outside the port.
    ///
    /// The two differ only for an angle within its bound of the seam, which may be read from either side.
    pub fn measure(&self, result: i128, truth: TrueValue, circular: bool) -> (f64, [f64; 2]) {
        let (error, outside) = self.measure_from(result, truth, circular);
        let Some(twin) = self.across_the_seam(truth) else { return (error, [outside; 2]) };
        let (other, beyond) = self.measure_from(result, twin, circular);
        (if other.abs() < error.abs() { other } else { error }, [outside.min(beyond), outside.max(beyond)])
    }

    /// The same angle a turn away, if it is within its bound of an end of the turn that the port counts.
    fn across_the_seam(&self, TrueValue(truth): TrueValue) -> Option<TrueValue> {
        let TrueValue(turn) = self.turn?;
        let from_middle = match self.role {
            Role::Clamped => truth,
            Role::FromZero => truth - turn / 2,
            Role::Wrapping | Role::ByMode => return None,
        };
        let near = TrueValue(turn / 2 - from_middle.abs()).to_f64() <= self.bound;
        near.then_some(TrueValue(truth - from_middle.signum() * turn))
    }

    fn measure_from(&self, result: i128, TrueValue(truth): TrueValue, circular: bool) -> (f64, f64) {
        let wraps = self.role == Role::Wrapping || (self.role == Role::ByMode && circular);
        let error = TrueValue::whole(result).0 - if wraps { truth } else { truth.clamp(self.least.0, self.most.0) };
        let error = match self.turn.filter(|_| wraps || self.role == Role::Clamped) {
            Some(TrueValue(turn)) => (error + turn / 2).rem_euclid(turn) - turn / 2,
            None => error,
        };
        let outside = TrueValue((truth - self.most.0).max(self.least.0 - truth)).to_f64();
        (TrueValue(error).to_f64(), if wraps { f64::NEG_INFINITY } else { outside })
    }
}
