//! Remembers the last few sizings. Requests that differ only in their clock or their interval share them.

use super::selection::{Breadth, Progress, ranked};
use crate::recent::Recent;
use crate::{Error, Plan, Spec};

/// How many of the best cores of a sizing are kept.
const FINALISTS: usize = 3;

/// Cores with their costs, the cheapest first.
pub(super) type Finalists = Result<Vec<(f64, Plan)>, Error>;

static KNOWN: Recent<Spec, Finalists> = Recent::new(32);

/// The best few cores for a spec; if it allows blocks, of the recipes that can use them.
pub(super) fn finalists(spec: &Spec, progress: &mut dyn FnMut(Progress)) -> Finalists {
    let has_blocks = spec.options.dsp.max(spec.options.block_ram) > Some(0);
    let breadth = if has_blocks { Breadth::WithBlocks } else { Breadth::All };
    KNOWN.get(spec.clone(), || Ok(ranked(spec, breadth, progress)?.into_iter().take(FINALISTS).collect()))
}
