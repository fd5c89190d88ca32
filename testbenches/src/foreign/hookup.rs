//! Our names for a module's ports, and what a user says of theirs.

use cordic_model::{Direction, Port};

/// The controls, each with the names that need no `--pin`.
pub const CONTROLS: [(&[&str], Direction); 10] = [
    (&["clk", "aclk"], Direction::In),
    (&["rst"], Direction::In),
    (&["rst_n", "aresetn"], Direction::In),
    (&["ce"], Direction::In),
    (&["in_valid", "start", "s_axis_tvalid"], Direction::In),
    (&["in_ready", "s_axis_tready"], Direction::Out),
    (&["out_valid", "done", "m_axis_tvalid"], Direction::Out),
    (&["out_ready", "m_axis_tready"], Direction::In),
    (&["out_invalid"], Direction::Out),
    (&["out_saturated"], Direction::Out),
];

/// What the user has said of a module's ports.
#[derive(Clone, Debug, Default)]
pub struct Hookup {
    /// Our name, and theirs with any range of bits.
    pub pins: Vec<(String, String)>,
    /// Inputs to hold at a value.
    pub ties: Vec<(String, Level)>,
}

/// What an input is held at.
#[derive(Clone, Debug)]
pub enum Level {
    /// Its bits, or an integer's value.
    Number(i128),
    /// A value of a VHDL enumeration.
    Name(String),
}

/// What a module is to be driven as.
#[derive(Clone)]
pub struct Wanted<'a> {
    /// Our data ports.
    pub inputs: &'a [Port],
    /// It may lack some of these.
    pub outputs: &'a [Port],
    /// Some inputs that it must take, on which its timing is tried.
    pub trials: Vec<Vec<i128>>,
    /// The command so far, to which a refusal adds options.
    pub command: String,
}

impl Wanted<'_> {
    /// Each data port with its whole name, the inputs first.
    pub(super) fn data(&self) -> impl Iterator<Item = (String, &Port, Direction)> {
        let inputs = self.inputs.iter().map(|port| (format!("in_{}", port.name), port, Direction::In));
        inputs.chain(self.outputs.iter().map(|port| (format!("out_{}", port.name), port, Direction::Out)))
    }
}

/// Their name in a pin, and whether it has a `!` or a `~` in front and so acts when it is low.
pub fn polarity(theirs: &str) -> (&str, bool) {
    theirs.strip_prefix(['!', '~']).map_or((theirs, false), |name| (name, true))
}

/// Whether one of our names is that of an output.
pub(super) fn is_result(ours: &str) -> bool {
    let control = CONTROLS.iter().find(|(names, _)| names.contains(&ours));
    control.map_or(ours.starts_with("out_"), |(_, direction)| *direction == Direction::Out)
}
