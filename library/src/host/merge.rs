//! `cordic merge`.

use super::check;
use super::outputs::{Outcome, Reserved};
use super::sweeping::Saved;
use crate::Failure;
use crate::sweep::{report, summary, unproved};
use cordic_testbenches::internal::RecordInternals;
use cordic_testbenches::sweep::Record;
use std::path::PathBuf;

/// Joins the shards of a sweep into the result that one run would have given.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Merge {
    /// The JSON of every shard, in any order.
    pub shards: Vec<PathBuf>,
    /// Where to write the result for scripts.
    pub json: Option<PathBuf>,
    /// Where to write a page.
    pub report: Option<PathBuf>,
}

impl Merge {
    /// Reads the shards, and gives the verdict of the whole.
    pub fn run(&self) -> Result<Outcome, Failure> {
        let reserved = Reserved::new(&self.shards, [&self.json, &self.report])?;
        if self.shards.first().is_some_and(|first| check::is_result(first)) {
            return check::merge(&self.shards, reserved);
        }
        let shards =
            self.shards.iter().map(|path| Record::read(path).map(|record| (path.display().to_string(), record)));
        let record = cordic_testbenches::sweep::merge(shards.collect::<Result<_, _>>()?)?;
        let summary = summary::text(&record, None);
        reserved
            .land([&|| Ok(record.to_json()), &|| report::page(&record, None)], record.passed(), summary)?
            .unless(unproved(&record))
    }
}
