//! The result of `verify`, as a file to resume from or to merge.

use crate::Failure;
use crate::host::streams;
use crate::host::sweeping::Saved;
use cordic_testbenches::internal::RecordInternals;
use cordic_testbenches::sweep::{Record, Shard};
use std::path::Path;

/// The most bytes in a saved result.
const MAX_RESULT: usize = 4 << 20;

impl Saved for Record {
    fn read(path: &Path) -> Result<Record, Failure> {
        let text = streams::lines(path)?.whole("result", MAX_RESULT)?;
        Record::from_json(&text).map_err(|error| Failure::from(error).at(path.display()))
    }

    fn text(&self) -> String {
        self.to_json()
    }

    fn difference(&self, other: &Record) -> Option<String> {
        Record::difference(self, other)
    }

    fn shard(&self) -> Shard {
        self.shard
    }

    fn done(&self) -> [u64; 2] {
        [self.tally.samples, self.range().end - self.range().start]
    }

    fn is_finished(&self) -> bool {
        Record::is_finished(self)
    }

    fn is_failing(&self) -> bool {
        self.has_failed()
    }
}
