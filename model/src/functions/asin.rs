//! `asin`: the angle with a given sine, which is a quarter turn less `acos`.

use super::acos;
use super::definition::{Definition, Way};
use crate::bounds::{Results, Sketch};
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::request::Request;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_phase = asin(in_x)",
    meanings: &[("in_x", "the sine; invalid outside -1 to 1"), ("out_phase", "its angle, within a quarter turn of 0")],
    takes: &[],
    cordic,
    ways: &[Way::Graph(graph)],
    ..acos::DEFINITION
};

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    acos::from_acos(s, r, 0.25, -1.0)
}

fn graph(r: &Request) -> Option<Graph> {
    Some(Graph::of([(acos::arcsine(r), Symmetry::odd())]).up_to(r.inputs[0].unity as i128))
}
