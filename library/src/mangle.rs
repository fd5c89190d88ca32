//! Damaged copies of sample files, for the tests of the parsers.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// The same cases on every run.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// Pieces that mean something to one parser or another, between bars.
const PIECES: &str = "\"|'|,|;|\t| |\n|\r|#|-|+|.|=|[|]|{|}|0|1|9|e|0x|x|out_|e999999999999|e-999|\u{feff}|−|°|\0|\
                      99999999999999999999999999999999999999999|4294967295|170141183460469231731687303715884105727";

/// One of the samples with a few runs of bytes cut out, and pieces or stray bytes put in their place.
pub(crate) fn mangled(samples: &[&str]) -> impl Strategy<Value = Vec<u8>> + use<> {
    let pieces: Vec<Vec<u8>> = PIECES.split('|').map(Vec::from).collect();
    let piece = prop_oneof![4 => select(pieces), 1 => prop::collection::vec(any::<u8>(), 0..3)];
    let edits = prop::collection::vec((any::<Index>(), 0..4usize, piece), 1..5);
    (select(samples.iter().map(|&sample| Vec::from(sample)).collect::<Vec<_>>()), edits).prop_map(
        |(mut bytes, edits)| {
            for (place, cut, piece) in edits {
                let start = place.index(bytes.len() + 1);
                bytes.splice(start..bytes.len().min(start + cut), piece);
            }
            bytes
        },
    )
}
