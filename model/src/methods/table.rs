//! A plain table: one entry for each input, or for each run of inputs that can share one.
//!
//! Most entries may be either neighbour of the true value. Taking the even one leaves the last bit nearly constant.

use super::graph::Graph;
use super::request::Request;
use crate::bounds::{Results, Sketch};

pub(crate) fn table(s: &mut Sketch, r: &Request, graph: &Graph, folded: bool) -> Option<Results> {
    graph.follow(s, r, folded, 0..=0)
}
