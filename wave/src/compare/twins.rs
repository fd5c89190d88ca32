//! Pairs that read the same variables in the same way, such as a clock in a thousand instances, are compared once.

use super::outcome::{Difference, Reading};
use super::pairing::Pair;
use foldhash::HashMap;

/// For the names of each pair that is compared, the place and names of every pair that it stands for.
#[derive(Default)]
pub(super) struct Twins(HashMap<[String; 2], Vec<(usize, [String; 2])>>);

impl Twins {
    /// Leaves the first pair of each kind.
    pub(super) fn take(pairs: &mut Vec<Pair>) -> Twins {
        let (mut firsts, mut twins, mut places) = (HashMap::default(), Twins::default(), 0..);
        pairs.retain(|pair| {
            let (kind, mut is_first) = ((pair.probes.clone(), pair.kinds, pair.word.widths, pair.word.number), false);
            let first = firsts.entry(kind).or_insert_with(|| {
                is_first = true;
                pair.names.clone()
            });
            twins.0.entry(first.clone()).or_default().extend(places.next().map(|place| (place, pair.names.clone())));
            is_first
        });
        twins
    }

    /// Each difference under every name that it stands for, the earliest first.
    pub(super) fn restore(&self, differences: Vec<Difference>) -> Vec<Difference> {
        let mut all = Vec::new();
        for found in &differences {
            let values = || {
                found.values.each_ref().map(|reading| Reading { value: reading.value.clone(), width: reading.width })
            };
            let named = |(place, names): &(usize, [String; 2])| {
                (*place, Difference { names: names.clone(), values: values(), ..*found })
            };
            all.extend(self.0.get(&found.names).into_iter().flatten().map(named));
        }
        all.sort_by_key(|(place, found)| (found.first.index, *place));
        all.into_iter().map(|(_, found)| found).collect()
    }
}
