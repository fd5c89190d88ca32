//! A running sweep: how far it has come, how long is left, and its saved place.

use super::checkpoint::Saved;
use crate::Failure;
use crate::events::{Event, tell};
use crate::host::files;
use crate::units::{duration, grouped};
use std::path::Path;
use std::time::Instant;

/// A sweep shorter than this many seconds shows no progress and saves no place.
const QUIET: f64 = 0.5;

pub(crate) struct Progress<'a> {
    place: Option<&'a Path>,
    start: Instant,
    /// The samples done before this run, and those in the shard.
    resumed: u64,
    total: u64,
    /// When to save next, in seconds from the start.
    next_save: f64,
}

impl<'a> Progress<'a> {
    pub(crate) fn new(record: &impl Saved, place: Option<&'a Path>) -> Progress<'a> {
        let [resumed, total] = record.done();
        tell(Event::Progress(0, total, None));
        Progress { place, start: Instant::now(), resumed, total, next_save: QUIET }
    }

    pub(crate) fn update(&mut self, record: &impl Saved) -> Result<(), Failure> {
        let (seconds, done) = (self.start.elapsed().as_secs_f64(), record.done()[0]);
        if done == self.total {
            tell(Event::Progress(done, done, None));
        }
        if seconds < QUIET || done == self.total {
            return Ok(());
        }
        // Saving grows rarer as the sweep goes on, to spare a shared disk.
        if let Some(path) = self.place.filter(|_| seconds >= self.next_save) {
            files::write(path, record.text())?;
            self.next_save = seconds + (seconds / 20.0).clamp(QUIET, 30.0);
        }
        let left = seconds * (self.total - done) as f64 / (done - self.resumed) as f64;
        let failures = if record.is_failing() { ", FAILING" } else { "" };
        let percent = u128::from(done) * 100 / u128::from(self.total);
        let line = format!("{percent}% of {} samples, {} left{failures}", grouped(self.total), duration(left.ceil()));
        tell(Event::Progress(done, self.total, Some(&line)));
        Ok(())
    }

    pub(crate) fn finish(self, record: &impl Saved, threads: usize) {
        tell(Event::Progress(self.total, self.total, None));
        let (seconds, done) = (self.start.elapsed().as_secs_f64(), record.done()[0] - self.resumed);
        let (rate, plural) = ((done as f64 / seconds) as u64, if threads == 1 { "" } else { "s" });
        note!("swept in {} on {threads} thread{plural}: {} samples a second", duration(seconds), grouped(rate));
    }
}
