//! What users stored with a release opens whole. The release wrote everything under `released/`.

use crate::support::{Folder, repository};
use serde_json::Value;

/// A folder that holds a copy of the release's files of one kind, and their names without the ending.
fn stored(kind: &str, ending: &str) -> (Folder, Vec<String>) {
    let (folder, mut stems) = (Folder::new(), Vec::new());
    for entry in repository().join("cli/tests/released").join(kind).read_dir().unwrap() {
        let name = entry.as_ref().unwrap().file_name().into_string().unwrap();
        std::fs::copy(entry.unwrap().path(), folder.path(&name)).unwrap();
        stems.extend(name.strip_suffix(ending).map(String::from));
    }
    assert!(!stems.is_empty());
    (folder, stems)
}

fn json(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

/// Every key of the old file is still there, with its value. Later releases may add keys.
///
/// A fingerprint may change, since it hashes the text of a plan. The tests show that the old one is still accepted.
#[track_caller]
fn assert_keeps(old: &Value, new: &Value, place: &str) {
    match (old, new) {
        (Value::String(_), Value::String(_)) if place.ends_with(".fingerprint") => {}
        (Value::Object(old), _) => {
            old.iter().for_each(|(key, value)| assert_keeps(value, &new[key], &format!("{place}.{key}")))
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            old.iter().zip(new).for_each(|(old, new)| assert_keeps(old, new, place));
        }
        _ => assert_eq!(old, new, "{place}"),
    }
}

#[test]
fn released_manifests_give_the_same_results_and_are_written_again_whole() {
    let (folder, names) = stored("manifests", ".json");
    for name in names {
        let results = folder.run(&format!("simulate --core {name}.json --random 20")).ok();
        assert_eq!(results, folder.read(&format!("{name}.csv")), "{name}");
        folder.run(&format!("generate --core {name}.json -o again")).ok();
        assert_keeps(&json(&folder, &format!("{name}.json")), &json(&folder, &format!("again/{name}.json")), &name);
    }
}

#[test]
fn released_config_files_give_the_same_results() {
    let (folder, names) = stored("configs", ".toml");
    for name in names {
        let results = folder.run(&format!("simulate --config {name}.toml --random 20")).ok();
        assert_eq!(results, folder.read(&format!("{name}.csv")), "{name}");
    }
}

#[test]
fn released_shards_merge_into_the_released_result() {
    let (folder, _) = stored("sweeps", ".json");
    folder.run("merge shard0.json shard1.json --json merged.json").ok();
    assert_keeps(&json(&folder, "whole.json"), &json(&folder, "merged.json"), "merged");
}

#[test]
fn a_released_shard_merges_with_a_new_one() {
    let (folder, _) = stored("sweeps", ".json");
    folder.run("verify vector --width 8 --exhaustive --shard 1/2 --json new.json").ok();
    folder.run("merge shard0.json new.json --json merged.json").ok();
    assert_keeps(&json(&folder, "whole.json"), &json(&folder, "merged.json"), "merged");
}

#[test]
fn a_finished_sweep_is_shown_again_and_repeats() {
    let (folder, _) = stored("sweeps", ".json");
    let sweep = "verify rotate --width 10 --arch iterative --samples 20000 --seed 7 --stall 0.1";
    let released = json(&folder, "sampled.json");
    assert!(folder.run(&format!("{sweep} --json sampled.json --resume")).ok().contains("PASS"));
    folder.run(&format!("{sweep} --json again.json")).ok();
    assert_keeps(&released, &json(&folder, "again.json"), "again");
}

#[test]
fn an_unfinished_sweep_resumes_to_the_released_result() {
    let (folder, _) = stored("sweeps", ".json");
    assert_ne!(folder.read("unfinished.json"), folder.read("resumed.json"));
    folder.run("verify vector --width 13 --exhaustive --json unfinished.json --resume").ok();
    assert_keeps(&json(&folder, "resumed.json"), &json(&folder, "unfinished.json"), "resumed");
}
