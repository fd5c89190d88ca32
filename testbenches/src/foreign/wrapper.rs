//! A top module of ours round someone's, which sets its parameters and gives its ports plain names and types.

use crate::outside::sources::{Outline, Terminal};
use cordic_model::Direction;

pub(super) const TOP: &str = "cordic_check_top";
pub(super) const CLOCK: &str = "clock";

/// The name of the port at this place in the outline.
pub(super) fn name(port: usize) -> String {
    format!("p{port}")
}

/// The ports but the clock, with their places.
pub(super) fn ports(outline: &Outline, clock: Option<usize>) -> impl Iterator<Item = (usize, &Terminal)> {
    outline.ports.iter().enumerate().filter(move |(at, _)| Some(*at) != clock)
}

fn signal(at: usize, clock: Option<usize>) -> String {
    if Some(at) == clock { CLOCK.into() } else { name(at) }
}

pub(super) fn verilog(outline: &Outline, parameters: &[(String, String)], clock: Option<usize>) -> String {
    let declare = |(at, port): (usize, &Terminal)| {
        format!(
            ", {} wire [{}:0] {}",
            if port.direction == Direction::In { "input" } else { "output" },
            port.width - 1,
            name(at)
        )
    };
    let declared: String = ports(outline, clock).map(declare).collect();
    let set: Vec<String> = parameters.iter().map(|(name, value)| format!(".{name}({value})")).collect();
    let set = if set.is_empty() { String::new() } else { format!("#({})", set.join(", ")) };
    let joined: Vec<String> = outline
        .ports
        .iter()
        .enumerate()
        .map(|(at, port)| format!(".\\{} ({})", port.name, signal(at, clock)))
        .collect();
    format!(
        "module {TOP}(input wire {CLOCK}{declared});\n  \\{} {set} core({});\nendmodule\n",
        outline.name,
        joined.join(", ")
    )
}

/// Arrays are joined bit by bit, which suits `signed`, `unsigned` and `std_logic_vector` alike.
pub(super) fn vhdl(outline: &Outline, parameters: &[(String, String)], clock: Option<usize>) -> String {
    let declare = |(at, port): (usize, &Terminal)| {
        let kind =
            if port.width == 1 { "std_logic".into() } else { format!("std_logic_vector({} downto 0)", port.width - 1) };
        format!(";\n    {} : {} {kind}", name(at), if port.direction == Direction::In { "in" } else { "out" })
    };
    let join = |(at, port): (usize, &Terminal)| -> Vec<String> {
        let (theirs, ours) = (&port.name, signal(at, clock));
        let Some((left, right)) = port.range else { return vec![format!("{theirs} => {ours}")] };
        let bit = |bit: u32| if port.width == 1 { ours.clone() } else { format!("{ours}({bit})") };
        (0..port.width)
            .map(|at| format!("{theirs}({}) => {}", right + (left - right).signum() * i64::from(at), bit(at)))
            .collect()
    };
    let declared: String = ports(outline, clock).map(declare).collect();
    let set: Vec<String> = parameters.iter().map(|(name, value)| format!("{name} => {value}")).collect();
    let set = if set.is_empty() { String::new() } else { format!("generic map ({})", set.join(", ")) };
    let joined: Vec<String> = outline.ports.iter().enumerate().flat_map(join).collect();
    format!(
        "library ieee;\nuse ieee.std_logic_1164.all;\n\nentity {TOP} is\n  port ({CLOCK} : in std_logic{declared});\nend entity;\n\n\
         architecture round of {TOP} is\nbegin\n  core : entity work.{} {set} port map (\n    {});\nend architecture;\n",
        outline.name,
        joined.join(",\n    ")
    )
}
