//! One table for each output, over all the inputs' bits at once. It serves any formula, if those are few.

use super::request::Request;
use crate::builder::{Builder, Fix, worth};
use crate::datapath::{Int, WordId};
use crate::intervals::{Bound, Curve, Doubt};
use crate::operators::Results;
use crate::{Exact, Port, Unit};
use cordic_ports::internal::PortInternals;
use std::cmp::Ordering::{Equal, Less};

/// The most bits in a table's index.
pub(super) const MOST_BITS: u32 = 14;
/// A value is known to this share of an LSB.
const SHARP: f64 = 1e-3;

/// A true value that is known to be within a quarter of `halves`/2, rounded.
pub(super) fn rounded(curve: &Curve, point: &[i128], halves: i128, exact: Exact) -> Result<i128, Doubt> {
    let (floor, is_half) = (halves >> 1, halves & 1 == 1);
    if is_half != (exact == Exact::Nearest) {
        return Ok(floor + i128::from(is_half && exact == Exact::TowardZero && floor < 0));
    }
    let side = (curve - Bound::from(halves) / 2.0).sign_at(point)?;
    Ok(match exact {
        Exact::Nearest => floor + if side == Equal { floor & 1 } else { i128::from(side != Less) },
        Exact::TowardZero if floor <= 0 => floor + i128::from(floor < 0 && side.is_gt()),
        _ => floor - i128::from(side == Less),
    })
}

/// The entry for one input, and its error. One that is far outside its port is just outside.
fn entry(r: &Request, curve: &Curve, point: &[i128], port: &Port) -> Result<(i128, f64), Doubt> {
    let reach = if port.wraps() || (port.unit != Unit::One && !port.signed) { 1e14 } else { r.limit().ceil() + 1.0 };
    let [least, most] = [port.min() as f64 - reach, port.max() as f64 + reach];
    let mut value = curve.within(&Vec::from_iter(point.iter().map(|&count| Bound::from(count))));
    if value.low < most && value.high > least && (value.high - value.low).partial_cmp(&SHARP) != Some(Less) {
        value = curve.at(point)?.bound();
    }
    let held = value.max(least).min(most);
    let middle = Some(held.low.midpoint(held.high)).filter(|it| held.high - held.low < SHARP && it.abs() < 1e13);
    let middle = middle.ok_or(Doubt::Unsure)?;
    // The even neighbour leaves the last bit nearly constant.
    let (even, error) = (2.0 * (middle / 2.0).round(), |entry: f64| (held - entry).abs().high);
    Ok(match r.options.exact {
        Some(exact) if held == value => (rounded(curve, point, (2.0 * middle).round() as i128, exact)?, 0.0),
        _ if error(even) <= r.limit().min(0.99) && r.options.exact.is_none() => (even as i128, error(even)),
        _ => (middle.round() as i128, error(middle.round())),
    })
}

pub(super) fn lookup(d: &mut Builder, r: &Request) -> Option<Results> {
    let read = r.study.read().filter(|_| r.inputs.iter().map(|port| port.width).sum::<u32>() <= MOST_BITS)?;
    let (algebra, mut index) = (read.algebra(), None::<WordId>);
    for (place, port) in r.inputs.iter().enumerate() {
        let word = d.input(place, port);
        d.show(Fix::integer(word), worth(port));
        let bits = d.field(&format!("{}_bits", port.name.to_lowercase()), word, 0, port.width, false);
        index = Some(index.map_or(bits, |high| d.join("index", high, bits)));
    }
    let (index, test) = (index?, algebra.test_of_counts(read.valid));
    let point = |mut entry: i128| {
        let mut counts = vec![0; r.inputs.len()];
        for (count, port) in counts.iter_mut().zip(r.inputs).rev() {
            (*count, entry) = (port.wrap(entry), entry >> port.width);
        }
        let is_asked = r.inputs.iter().zip(&counts).all(|(port, &count)| port.admits(count));
        match is_asked.then(|| test.at(&counts)) {
            None => Some((None, false)),
            Some(Err(Doubt::Unsure)) => None,
            Some(value) => {
                Some(value.is_ok_and(|it| it.bound().high < 0.0)).map(|holds| (holds.then_some(counts), !holds))
            }
        }
    };
    let points = (0..1 << d.bits(index)).map(point).collect::<Option<Vec<_>>>()?;

    d.note("look up the result");
    let mut values = vec![];
    for (&output, port) in read.outputs.iter().zip(r.outputs) {
        let curve = algebra.curve_of_counts(output);
        let entries = points.iter().map(|(point, _)| point.as_ref().map(|it| entry(r, &curve, it, port)).transpose());
        let entries = entries.collect::<Result<Vec<_>, _>>().ok()?;
        // An angle that may still gain a turn needs fraction bits.
        let is_signed = entries.iter().flatten().any(|entry| entry.0 < 0);
        (!is_signed || port.signed || port.wraps() || port.unit == Unit::One).then_some(())?;
        let spare = entries.iter().flatten().map(|entry| entry.0).min_by_key(|entry| entry.abs()).unwrap_or(0);
        let error = entries.iter().flatten().map(|entry| entry.1).fold(0.0, f64::max);
        let error = r.options.exact.map_or(error, |exact| if exact == Exact::Nearest { 0.5 } else { 1.0 });
        let word = d.table(&format!("{}_entry", port.name.to_lowercase()), index, |at| {
            Int::from(entries[at].map_or(spare, |it| it.0))
        });
        values.push(d.show(Fix::integer(word).worse_by(error), worth(port)));
    }
    let invalid = d.table("no_value", index, |at| points[at].1.into());
    let invalid = d.any("invalid", [invalid]);
    Some(r.results(values, invalid))
}
