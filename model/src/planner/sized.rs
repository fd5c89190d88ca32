//! Remembers the last few sizings. Requests that differ only in their clock or their interval share them.

use super::selection::{Breadth, Progress, ranked};
use crate::{Error, Plan, Spec};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const REMEMBERED: usize = 32;
/// How many of the best cores of a sizing are kept.
const FINALISTS: usize = 3;

/// Cores with their costs, the cheapest first.
pub(super) type Finalists = Result<Vec<(f64, Plan)>, Error>;

type Sizing = Arc<OnceLock<Finalists>>;

static KNOWN: Mutex<VecDeque<(Spec, Sizing)>> = Mutex::new(VecDeque::new());

/// The best few cores for a spec; if it allows blocks, of the recipes that can use them. A thread that asks while another
/// is at it waits for that.
pub(super) fn finalists(spec: &Spec, progress: &mut dyn FnMut(Progress)) -> Finalists {
    let sizing = {
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let at = known.iter().position(|(other, _)| other == spec);
        let entry = at.and_then(|at| known.remove(at)).unwrap_or_else(|| (spec.clone(), Sizing::default()));
        known.truncate(REMEMBERED - 1);
        known.push_front(entry);
        known[0].1.clone()
    };
    let has_blocks = spec.options.dsp.max(spec.options.block_ram) > Some(0);
    let breadth = if has_blocks { Breadth::WithBlocks } else { Breadth::All };
    sizing.get_or_init(|| Ok(ranked(spec, breadth, progress)?.into_iter().take(FINALISTS).collect())).clone()
}
