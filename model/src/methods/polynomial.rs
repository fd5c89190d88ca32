//! A polynomial for each segment of the input, on equal segments or on octaves.

use super::graph::{Graph, Symmetry};
use super::piecewise::DEGREES;
use super::request::Request;
use crate::bounds::{Results, Sketch};

/// Up to so many input bits, tables are so small that folding out the sign may cost more than it saves.
const SMALL: u32 = 10;

pub(crate) fn polynomial(s: &mut Sketch, r: &Request, graph: &Graph, folded: bool) -> Option<Results> {
    let folds = r.inputs[0].signed && graph.curves.iter().all(|(_, symmetry)| !matches!(symmetry, Symmetry::None));
    let roomy = r.inputs[0].width <= SMALL || s.spare_blocks().rams > 0 || r.at_any_area();
    (folded || !folds || roomy).then(|| graph.follow(s, r, folded, DEGREES))?
}
