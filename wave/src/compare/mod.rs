//! Compares two waveforms as they stream.
//!
//! Each file has a thread that reads it and samples the paired signals. The calling thread walks both in step.

pub(crate) mod cycles;
mod diff;
mod excerpt;
mod feed;
mod marks;
mod names;
mod offset;
pub(crate) mod options;
pub(crate) mod outcome;
mod pairing;
mod rule;
mod sampler;
mod tally;
mod trigger;
mod twins;

use crate::read::Body;
use crate::{Error, Moment, Time, Waveform};
use feed::Feed;
use options::{Offset, Options};
use outcome::{Basis, Comparison, Extent};
use pairing::Pairing;
use std::io::Write;
use std::ops::RangeInclusive;
use tally::Tally;
use trigger::Trigger;

/// Compares two waveforms, in memory that does not grow with their length.
///
/// `diff` receives a VCD file with both sides and a marker of where they differ.
///
/// # Errors
///
/// If a file is damaged, if an option names what is not there, or if there is nothing to compare.
pub fn compare(a: Waveform, b: Waveform, options: &Options, diff: Option<&mut dyn Write>) -> Result<Comparison, Error> {
    let mut notes = assumed_scales([&a, &b]);
    let window = window(options, a.header.scale())?;
    let files = [names::Directory::new(&a.name, &a.header), names::Directory::new(&b.name, &b.header)];
    let (pairing, triggers) = choose(Pairing::new(files, options)?, options, &mut notes)?;
    let (unpaired, widths, mut pairs) = (pairing.unpaired(), pairing.unequal_widths(), pairing.pairs);
    // A drawing shows every name, and every name has a vote on the offset.
    let needs_all = diff.is_some() || options.excerpt || matches!(options.offset, Some(Offset::Auto));
    let (signals, twins) = (pairs.len(), (!needs_all).then(|| twins::Twins::take(&mut pairs)));
    let basis = triggers[0].basis();
    let rule = rule::Rule::new(options, matches!(a.body, Body::Fst(_)) != matches!(b.body, Body::Fst(_)));
    let subjects = [(a.name.clone(), triggers[0].names.clone()), (b.name.clone(), triggers[1].names.clone())];
    let clock = triggers[0].clock.as_ref().map(|_| triggers[0].names[0].clone());
    let [trigger_a, trigger_b] = triggers;
    let probes = |side: usize| pairs.iter().map(|pair| (pair.probes[side].clone(), pair.is_event())).collect();
    let mut feeds =
        [sampler::start(a, probes(0), trigger_a, &window)?, sampler::start(b, probes(1), trigger_b, &window)?];

    let offset = match options.offset {
        Some(Offset::Auto) => offset::find(&mut feeds, &pairs, &rule)?,
        Some(Offset::Fixed(offset)) => offset,
        None => 0,
    };
    let mut tally = Tally::new(&pairs, &rule, basis);
    tally.diff = diff.is_some().then(|| diff::DiffWriter::new(&pairs)).transpose()?;
    tally.recorder = options.excerpt.then(|| excerpt::Recorder::new(pairs.len(), basis));
    match basis {
        Basis::Time => walk_times(&mut feeds, &mut tally)?,
        _ => walk_samples(&mut feeds, &mut tally, offset)?,
    }
    let extents = [feeds[0].finish()?, feeds[1].finish()?];
    let ends_early = ends_early(basis, &extents, offset, &window);
    if tally.points == 0 && (ends_early.is_none() || extents.iter().all(|extent| extent.points == 0)) {
        return Err(nothing_compared(basis, &subjects, &extents, &window));
    }
    if let (Some(writer), Some(out)) = (tally.diff.take(), diff) {
        // Samples are written at the first file's times.
        let ends = if basis == Basis::Time { extents.map(|extent| extent.end) } else { [extents[0].end; 2] };
        writer.finish(&pairs, ends_early.map(|side| ends[side]), ends[0].max(ends[1]), out)?;
    }
    Ok(Comparison {
        basis,
        offset,
        signals,
        points: tally.points,
        differences: match twins {
            Some(twins) => twins.restore(tally.differences()),
            None => tally.differences(),
        },
        extents,
        ends_early,
        unpaired,
        widths,
        strict: options.strict,
        notes,
        excerpt: tally.recorder.map(|recorder| recorder.finish(&pairs, clock.as_deref())),
    })
}

fn assumed_scales(files: [&Waveform; 2]) -> Vec<String> {
    let lacking = files.iter().filter(|file| file.header.scale.is_none());
    let mut notes: Vec<_> =
        lacking.map(|file| format!("{} has no time scale, so it is read as 1 ns", file.name)).collect();
    notes.dedup();
    notes
}

fn window(options: &Options, scale: Time) -> Result<RangeInclusive<Time>, Error> {
    let time = |moment: &Option<Moment>, otherwise| match moment {
        Some(moment) => moment.in_scale(scale).ok_or_else(|| Error::new("the time is too large", "give a smaller one")),
        None => Ok(otherwise),
    };
    let (from, to) = (time(&options.from, Time(0))?, time(&options.to, Time::NEVER)?);
    if from > to {
        return Err(Error::new(format!("--from {from} lies after --to {to}"), "swap them, or check their units"));
    }
    Ok(from..=to)
}

/// Settles which pairs are compared, and when. A clock need not be among them.
fn choose<'a>(
    mut pairing: Pairing<'a>,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<(Pairing<'a>, [Trigger; 2]), Error> {
    let triggers = trigger::plan(&pairing, options, notes)?;
    if let Some([a, b]) = &triggers.word {
        let before = pairing.pairs.len();
        pairing.narrow([a, b]);
        if let left @ 1.. = before - pairing.pairs.len() {
            notes
                .push(format!("the word is {a}*, which leaves out {left} of {before} signals; --include names others"));
        }
    }
    pairing.select(options, notes)?;
    Ok((pairing, triggers.sides))
}

/// Compares at each time at which either file changes, until one ends.
fn walk_times(feeds: &mut [Feed; 2], tally: &mut Tally) -> Result<(), Error> {
    loop {
        let next = [feeds[0].next_time()?, feeds[1].next_time()?];
        let Some(now) = next.into_iter().flatten().min() else { return Ok(()) };
        if feeds.iter().any(|feed| feed.extent.is_some_and(|extent| extent.end < now)) {
            return Ok(());
        }
        for (side, feed) in feeds.iter_mut().enumerate().filter(|(side, _)| next[*side] == Some(now)) {
            feed.take(|pair, value| tally.set(side, pair, value));
        }
        tally.check([now; 2])?;
    }
}

/// Compares sample with sample, until one file has no more.
fn walk_samples(feeds: &mut [Feed; 2], tally: &mut Tally, offset: i64) -> Result<(), Error> {
    let late = usize::from(offset > 0);
    for _ in 0..offset.unsigned_abs() {
        if feeds[late].next_time()?.is_none() {
            break;
        }
        feeds[late].take(|pair, value| tally.set(late, pair, value));
        tally.replace_in_events(&crate::value::Value::Word(1));
    }
    while let (Some(a), Some(b)) = (feeds[0].next_time()?, feeds[1].next_time()?) {
        for (side, feed) in feeds.iter_mut().enumerate() {
            feed.take(|pair, value| tally.set(side, pair, value));
        }
        tally.check([a, b])?;
    }
    Ok(())
}

/// A missing cycle is only a shorter run, but a missing word is a lost result, unless `--to` has cut its file off.
fn ends_early(basis: Basis, extents: &[Extent; 2], offset: i64, window: &RangeInclusive<Time>) -> Option<usize> {
    let lesser = |a: i128, b: i128| (a != b).then_some(usize::from(b < a));
    match basis {
        Basis::Time => lesser(extents[0].end.cmp(&extents[1].end) as i128, 0),
        Basis::Cycle => None,
        // Runs of one length have nothing missing, though an offset pushes the last words of one out of reach.
        Basis::Word if extents[0].points == extents[1].points => None,
        Basis::Word => {
            let short = lesser(extents[0].points.into(), i128::from(extents[1].points) - i128::from(offset))?;
            (extents[short].end < *window.end()).then_some(short)
        }
    }
}

/// `subjects` holds each file's name, and those of its clock and gates.
fn nothing_compared(
    basis: Basis,
    subjects: &[(String, Vec<String>); 2],
    extents: &[Extent; 2],
    window: &RangeInclusive<Time>,
) -> Error {
    let Some(side) = extents.iter().position(|extent| extent.points == 0) else {
        let cause =
            format!("--offset leaves nothing to compare of {} and {} samples", extents[0].points, extents[1].points);
        return Error::new(cause, "give a smaller offset");
    };
    let ((file, signals), end) = (&subjects[side], extents[side].end);
    match basis {
        _ if end < *window.start() => {
            Error::new(format!("{file} ends at {end}, before --from"), "give an earlier time")
        }
        Basis::Time => Error::new(format!("{file} starts after --to"), "give a later time"),
        Basis::Cycle => {
            Error::new(format!("{} never rises in {file} up to {end}", signals[0]), "check --clock, --from and --to")
        }
        Basis::Word => Error::new(
            format!("{file} has no valid word up to {end}, going by {}", signals.join(", ")),
            "check --when, --clock, --from and --to",
        ),
    }
}
