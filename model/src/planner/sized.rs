//! Remembers the last few sizings. Requests that differ only in their clock or their interval share them.

use super::selection::{Progress, ranked};
use crate::{Error, Plan, Spec};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const REMEMBERED: usize = 32;
/// How many of the best cores of a sizing are kept, and how much dearer than the best they may be.
const FINALISTS: (usize, f64) = (3, 1.4);

type Sizing = Arc<OnceLock<Result<Vec<Plan>, Error>>>;

static KNOWN: Mutex<VecDeque<(Spec, Sizing)>> = Mutex::new(VecDeque::new());

/// The best few cores for a spec, the cheapest first. A thread that asks while another is at it waits for that.
pub(super) fn finalists(spec: &Spec, progress: &mut dyn FnMut(Progress)) -> Result<Vec<Plan>, Error> {
    let sizing = {
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let at = known.iter().position(|(other, _)| other == spec);
        let entry = at.and_then(|at| known.remove(at)).unwrap_or_else(|| (spec.clone(), Sizing::default()));
        known.truncate(REMEMBERED - 1);
        known.push_front(entry);
        known[0].1.clone()
    };
    let size = || {
        let all = ranked(spec, false, progress)?;
        let most = all[0].0 * FINALISTS.1;
        Ok(all.into_iter().take(FINALISTS.0).filter(|(cost, _)| *cost <= most).map(|(_, plan)| plan).collect())
    };
    sizing.get_or_init(size).clone()
}
