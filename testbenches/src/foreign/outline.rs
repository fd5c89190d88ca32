//! The ports of someone's module, in terms that suit both languages, and our wrapper's ports for them.

use cordic_model::Direction;

/// The top module that we put round someone's. It sets the parameters, and gives the ports plain names and types.
pub(super) const TOP: &str = "cordic_check_top";
pub(super) const CLOCK: &str = "cordic_clock";

/// A module, once its parameters are set.
#[derive(Clone, Debug)]
pub(super) struct Outline {
    pub name: String,
    pub ports: Vec<Terminal>,
}

/// A port, or a field of a record, a struct or an interface that is one.
#[derive(Clone, Debug)]
pub(super) struct Terminal {
    /// With the names above it, as in `bus.data`.
    pub name: String,
    /// A port that points both ways counts as an output.
    pub direction: Direction,
    /// 0 for an unconstrained array, until it has been given the width of one of our ports.
    pub width: u32,
    /// The bits after the point, if its type has a point.
    pub fraction: Option<i64>,
    pub form: Form,
    /// The fields of a packed struct, each with its whole name, its lowest bit and its width.
    pub fields: Vec<(String, u32, u32)>,
    /// Whether it has a value of its own when nothing drives it.
    pub has_default: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Form {
    Bits,
    /// The least and the greatest value. It crosses the wrapper in two's complement if the least is negative.
    Integer([i128; 2]),
    /// The names of an enumeration, which crosses as its position.
    Named(Vec<String>),
    /// A type that does not cross, in words.
    Other(String),
}

impl Terminal {
    pub fn new(name: String, direction: Direction, width: u32, form: Form) -> Terminal {
        Terminal { name, direction, width, fraction: None, form, fields: Vec::new(), has_default: false }
    }
}

/// What the wrapper does with a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Joint {
    Clock,
    Port,
    Open,
}

/// The wrapper's name for the terminal at this place.
pub(super) fn port_name(at: usize) -> String {
    format!("cordic_p{at}")
}

impl Outline {
    /// The wrapper's ports but the clock, each with its place.
    pub fn crossing<'a>(&'a self, joints: &'a [Joint]) -> impl Iterator<Item = (usize, &'a Terminal)> {
        self.ports.iter().enumerate().filter(|(at, _)| joints[*at] == Joint::Port)
    }
}

impl Joint {
    /// The wrapper's signal for the terminal at this place.
    pub fn signal(self, at: usize) -> Option<String> {
        match self {
            Joint::Clock => Some(CLOCK.into()),
            Joint::Port => Some(port_name(at)),
            Joint::Open => None,
        }
    }
}
