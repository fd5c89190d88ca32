//! Joins the shards of a sweep into the result that one run would have given.

use super::proof::Proof;
use super::record::{FileCheck, VerilogFile};
use super::{Record, Shard};
use crate::outside::Error;
use crate::sweep::record::RecordInternals;

/// Joins shards, each given with the name of its file, in any order.
pub fn merge(mut shards: Vec<(String, Record)>) -> Result<Record, Error> {
    let none = || Error::new("there is nothing to merge", "name the files that `cordic verify --shard --json` wrote");
    let (first_name, first) = shards.first().cloned().ok_or_else(none)?;

    for (name, record) in &shards {
        if let Some(how) = first.difference(record) {
            return Err(stray_shard(name, &first_name, &how));
        }
        if !record.is_finished() {
            let (done, range) = (record.tally.samples, record.range());
            let cause = format!("{name} is unfinished: it has {done} of {} samples", range.end - range.start);
            return Err(Error::new(cause, format!("run shard {} again with --resume", record.shard)));
        }
    }
    shards.sort_by_key(|(_, record)| record.shard.index);
    check_shards(shards.iter().map(|(name, record)| (name.as_str(), record.shard)).collect())?;
    // A proof must be of the file that every shard has had.
    let text = |record: &Record| {
        let swept = |file: &VerilogFile| {
            if let FileCheck::Swept(own) = &file.check { Some(own.core.fingerprint.clone()) } else { None }
        };
        record.file().map(|file| (file.differs, swept(file)))
    };
    if let Some((proven, proof)) =
        shards.iter().find(|(_, record)| record.proof().is_some_and(|proof| proof.conclusion.scope().is_some()))
        && let Some((name, _)) = shards.iter().find(|(_, record)| text(record) != text(proof))
    {
        return Err(stray_shard(name, proven, "its file is not the one that was proved"));
    }
    let mut whole = shards[0].1.clone();
    whole.spectrum = shards.iter().find_map(|(_, record)| record.spectrum.clone());
    whole.directed_cycles = shards.iter().find_map(|(_, record)| record.directed_cycles);
    whole.core.unproven = shards.iter().any(|(_, record)| record.core.unproven);
    // Each shard checks a saved core's file by itself. A failure counts first, and then a check that was made.
    let weight = |file: &&VerilogFile| (!file.is_wrong(), matches!(file.check, FileCheck::Unchecked(_)));
    whole.file = shards.iter().filter_map(|(_, record)| record.file()).min_by_key(weight).cloned();
    // One shard's proof stands for all. A refutation counts first, and then a proof that ended.
    let weight = |proof: &&Proof| (proof.conclusion.refutation().is_none(), proof.conclusion.scope().is_none());
    whole.set_proof(shards.iter().filter_map(|(_, record)| record.proof()).min_by_key(weight).cloned());
    (whole.shard, whole.tally) = (Shard::WHOLE, whole.empty_tally());
    shards.into_iter().for_each(|(_, record)| whole.tally.absorb(record.tally));
    whole.settle(true);
    Ok(whole)
}

/// The refusal of a shard that differs from the first, in the way `how`.
pub fn stray_shard(name: &str, first: &str, how: &str) -> Error {
    let cause = format!("{name} belongs to another sweep than {first}: {how}");
    Error::new(cause, "give every shard the same options, but for the I of --shard I/N")
}

/// Refuses shards, each with the name of its file, unless they are all those of one split, once each.
pub fn check_shards(mut shards: Vec<(&str, Shard)>) -> Result<(), Error> {
    let Some(&(first, Shard { count, .. })) = shards.first() else { return Ok(()) };
    if let Some((name, other)) = shards.iter().find(|(_, shard)| shard.count != count) {
        return Err(stray_shard(name, first, &format!("it is one of {} shards, not of {count}", other.count)));
    }
    shards.sort_by_key(|(_, shard)| shard.index);
    if let Some([(a, shard), (b, _)]) = shards.windows(2).find(|pair| pair[0].1 == pair[1].1) {
        return Err(Error::new(format!("shard {shard} is repeated: in {a} and {b}"), "give each shard once"));
    }
    if shards.len() == count as usize {
        return Ok(());
    }
    let absent = (0..count).filter(|index| shards.binary_search_by_key(index, |(_, shard)| shard.index).is_err());
    let mut names: Vec<String> = absent.take(6).map(|index| Shard { index, count }.to_string()).collect();
    let missing = count as usize - shards.len();
    names.extend((missing > names.len()).then(|| "...".into()));
    let cause = format!("{missing} of {count} shards missing: {}", names.join(", "));
    Err(Error::new(cause, "run what is missing with --shard, and name every shard's file"))
}
