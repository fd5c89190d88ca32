//! A running sweep: how far it has come, how long is left, and its saved place.

use crate::Failure;
use crate::events::{Event, doing, tell};
use crate::host::files;
use crate::units::{duration, grouped};
use cordic_testbenches::internal::RecordInternals;
use cordic_testbenches::sweep::Record;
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
    pub(crate) fn new(record: &Record, place: Option<&'a Path>) -> Progress<'a> {
        let (range, resumed) = (record.range(), record.tally.samples);
        let total = range.end - range.start;
        tell(Event::Progress(0, total, None));
        Progress { place, start: Instant::now(), resumed, total, next_save: QUIET }
    }

    pub(crate) fn update(&mut self, record: &Record) -> Result<(), Failure> {
        let (seconds, done) = (self.start.elapsed().as_secs_f64(), record.tally.samples);
        if done == self.total {
            tell(Event::Progress(done, done, None));
            doing("running the directed tests, and measuring any spectrum");
        }
        if seconds < QUIET || done == self.total {
            return Ok(());
        }
        // Saving grows rarer as the sweep goes on, to spare a shared disk.
        if let Some(path) = self.place.filter(|_| seconds >= self.next_save) {
            files::write(path, record.to_json())?;
            self.next_save = seconds + (seconds / 20.0).clamp(QUIET, 30.0);
        }
        let left = seconds * (self.total - done) as f64 / (done - self.resumed) as f64;
        let failures = if record.passed() { "" } else { ", FAILING" };
        let percent = u128::from(done) * 100 / u128::from(self.total);
        let line = format!("{percent}% of {} samples, {} left{failures}", grouped(self.total), duration(left.ceil()));
        tell(Event::Progress(done, self.total, Some(&line)));
        Ok(())
    }

    pub(crate) fn finish(self, record: &Record, threads: usize) {
        tell(Event::Progress(self.total, self.total, None));
        let (seconds, done) = (self.start.elapsed().as_secs_f64(), record.tally.samples - self.resumed);
        let (rate, plural) = ((done as f64 / seconds) as u64, if threads == 1 { "" } else { "s" });
        note!("swept in {} on {threads} thread{plural}: {} samples a second", duration(seconds), grouped(rate));
    }
}
