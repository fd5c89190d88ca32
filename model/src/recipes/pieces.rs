//! A function of one narrow input, piece by piece. It serves a domain of several runs, and curves too wild to follow whole.

use super::curves::Graph;
use super::graph::Wanted;
use super::request::Request;
use crate::builder::{Builder, Fix};
use crate::datapath::{Sign, WordId};
use crate::intervals::{Bound, Curve};
use crate::operators::Results;
use crate::operators::piecewise::DEGREES;

/// The most bits in the input. Halving soon brings so few down to what a table holds.
pub(super) const MOST_BITS: u32 = 20;
/// The most parts in the formula. Each piece of a longer one is too slow to try.
pub(super) const MOST_PARTS: usize = 80;
const MOST_PIECES: usize = 24;

/// The curves on one run of an argument, and the condition that it is outside that.
fn piece(
    d: &mut Builder,
    graph: &Graph,
    argument: WordId,
    [first, last]: [i128; 2],
    wanted: &Wanted,
) -> Option<(Vec<Fix>, Option<WordId>)> {
    d.note(format!("count from {first}"));
    let origin = d.number(first, 0);
    let distance = d.add_exactly("distance", Fix::integer(argument), Sign::Minus, origin).word;
    let curves = graph.curves.iter().map(|curve| curve.after(&(Curve::variable() + Bound::from(first))));
    Graph::new(curves.collect(), vec![[0, last - first]], None)?.follow(d, distance, wanted, false, 0..=*DEGREES.end())
}

pub(super) fn results(d: &mut Builder, r: &Request) -> Option<Results> {
    let graph = r.study.graph().filter(|graph| graph.runs.len() <= MOST_PIECES)?;
    let (argument, mut open, mut pieces) = (graph.argument(d, r), graph.runs.clone(), vec![]);
    while let Some([first, last]) = open.pop() {
        let (mark, middle) = (d.mark(), first + (last - first) / 2);
        let wanted = Wanted { ports: r.outputs, spans: r.spans, limit: r.limit(), blocks: d.spare_blocks() };
        match piece(d, graph, argument, [first, last], &wanted) {
            Some(piece) => pieces.push(piece),
            None if first < middle && pieces.len() + open.len() + 2 <= MOST_PIECES => {
                d.rewind(mark);
                open.extend([[first, middle], [middle + 1, last]]);
            }
            None => return None,
        }
    }
    d.note("choose the piece");
    let (mut values, mut outside) = pieces.pop()?;
    for (own, elsewhere) in pieces {
        let elsewhere = elsewhere?;
        values = values.into_iter().zip(own).map(|(other, own)| d.either("piece", elsewhere, other, own)).collect();
        outside = Some(d.logic("in_no_piece", [outside?, elsewhere], |[a, b]| a && b));
    }
    let is_whole = matches!(graph.runs[..], [run] if d.range(argument) == (run[0].into(), run[1].into()));
    Some(r.results(values, outside.filter(|_| !is_whole)))
}
