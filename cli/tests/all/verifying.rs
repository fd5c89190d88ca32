//! `cordic verify` and `cordic merge`.

use crate::support::{Folder, Run, cordic};
use serde_json::Value;
use std::process::Stdio;

fn json(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

/// The rest of the first line that begins with `label`.
#[track_caller]
fn line<'a>(text: &'a str, label: &str) -> &'a str {
    text.lines()
        .find_map(|line| line.trim().strip_prefix(label))
        .unwrap_or_else(|| panic!("no {label} in\n{text}"))
        .trim()
}

#[test]
fn the_summary_fits_a_screen_and_the_folder_keeps_four_files() {
    let folder = Folder::new();
    let summary = folder.run("verify rotate -o 'my out' --json result.json --samples 50000").ok();
    assert!(summary.lines().count() <= 24 && summary.lines().all(|line| line.len() <= 100), "{summary}");
    let (result, manifest) = (json(&folder, "result.json"), json(&folder, "my out/cordic_rotate.json"));
    assert_eq!((&result["samples"], &result["mismatches"]), (&50_000.into(), &0.into()));
    let largest = result["max_error"].as_f64().unwrap();
    assert!(0.5 < largest && largest <= manifest["max_error"].as_f64().unwrap());
    let shown: f64 = line(&summary, "largest error").trim_end_matches(" LSB").parse().unwrap();
    assert!((0.0..1e-4).contains(&(shown - largest)));
    assert!(line(&summary, "latency").starts_with(&format!("{} ", manifest["latency"])));
    assert!(line(&summary, "out_x").starts_with("s17f15") && line(&summary, "out_x").contains("phase="));
    assert!(folder.read("my out/cordic_rotate.v").contains("module cordic_rotate"));
    assert!(folder.read("my out/cordic_rotate.vcd").contains("out_valid"));
    assert_eq!(folder.read("my out/cordic_rotate.html").matches("<svg").count(), 2);
}

#[test]
fn a_core_with_few_inputs_gets_them_all_and_json_can_take_standard_output() {
    let run = cordic("verify sincos --width 10 --json -").exits(0);
    assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap()["samples"], 1024);
    assert_eq!(line(&run.stderr, "samples"), "1,024 (every input)");
}

#[test]
fn threads_and_vector_instructions_change_no_byte_but_the_seed_does() {
    let result = |options: &str, vectors: &str| {
        let line = format!("verify universal --samples 20000 --json - {options}");
        Run::of(Folder::new().command(&line).env("CORDIC_VECTORS", vectors)).ok()
    };
    let first = result("--threads 1", "");
    assert_eq!(result("--threads 3", "portable"), first);
    assert_ne!(result("--seed 2", "").replace("\"seed\": 2", "\"seed\": 1"), first);
}

#[test]
fn edited_verilog_shows_its_mismatch_its_stage_and_a_command_that_replays_it() {
    for function in ["rotate", "mixer"] {
        let folder = Folder::new();
        folder.run(&format!("generate {function} --width 8 --name core -o .")).ok();
        let verilog = folder.read("core.v");
        let load = verilog.lines().find(|line| line.contains("s3_y <= ")).unwrap();
        folder.write("core.v", verilog.replace(load, &load.replace("s3_y <= ", "s3_y <= 32 ^ ")));
        let summary = folder.run("verify --core core.json --samples 200 --engine icarus --json r.json").exits(1).stdout;
        assert!(json(&folder, "r.json")["mismatches"].as_u64().unwrap() > 20);
        assert_ne!(line(&summary, "hardware"), line(&summary, "model"));
        assert!(line(&summary, "first stage that differs").starts_with("s3_y is "), "{summary}");
        folder.shell(line(&summary, "replay")).exits(1);
        folder.write("core.v", verilog);
        folder.shell(line(&summary, "replay")).ok();
    }
}

#[test]
fn a_manifest_that_promises_too_much_fails() {
    let folder = Folder::new();
    folder.run("generate sincos --width 8 --name core -o .").ok();
    let mut manifest = json(&folder, "core.json");
    (manifest["plan"]["bounds"], manifest["max_error"]) = (serde_json::json!([1.0, 0.25]), 1.0.into());
    folder.write("core.json", manifest.to_string());
    let summary = folder.run("verify --core core.json --engine icarus").exits(1).stdout;
    assert!(line(&summary, "violation at").ends_with("exceeds the bound of out_sin"), "{summary}");
    assert!(line(&summary, "true value").starts_with("cos="));
}

const SWEEP: &str = "verify vector --width 7 --exhaustive";

fn shards() -> Folder {
    let folder = Folder::new();
    for shard in 0..3 {
        folder.run(&format!("{SWEEP} --shard {shard}/3 --json {shard}.json")).ok();
    }
    folder
}

#[test]
fn merged_shards_are_the_unsharded_result_byte_for_byte() {
    let folder = shards();
    assert_eq!(
        folder.run("merge 2.json 0.json 1.json --json merged.json").ok(),
        folder.run(&format!("{SWEEP} --json whole.json")).ok()
    );
    assert_eq!(folder.read("merged.json"), folder.read("whole.json"));
}

#[test]
fn the_slurm_script_runs_the_shard_of_its_task() {
    let folder = shards();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../scripts/slurm-sweep.sh");
    let arguments = SWEEP.trim_start_matches("verify");
    folder.shell(&format!("SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=3 '{script}' 'my shards' {arguments}")).ok();
    assert_eq!(folder.read("my shards/shard-1.json"), folder.read("1.json"));
}

#[test]
fn merge_refuses_missing_repeated_foreign_and_damaged_shards() {
    let folder = shards();
    folder.write("kept.json", "earlier");
    let merge = |files: &str| folder.run(&format!("merge {files} --json kept.json"));
    merge("0.json 2.json").refuses(&["missing: 1/3"]);
    merge("0.json 1.json 1.json 2.json").refuses(&["1/3 is repeated"]);
    let foreign = [
        ("vector --width 7 --exhaustive --shard 2/4", "one of 4 shards"),
        ("vector --width 7 --exhaustive --shard 2/3 --arch iterative", "--arch iterative"),
        ("vector --width 7 --samples 16384 --shard 2/3", "--samples 16384"),
        ("vector --width 7 --exhaustive --shard 2/3 --seed 9", "--seed 9"),
    ];
    for (options, why) in foreign {
        folder.run(&format!("verify {options} --json other.json")).ok();
        merge("0.json 1.json other.json").refuses(&["other.json belongs to another sweep", why]);
    }
    let whole = folder.read("2.json");
    let damaged = [
        (whole[..whole.len() / 2].to_string(), "not the result of a sweep"),
        (whole.replacen("\"mismatches\": 0", "\"mismatches\": 1", 1), "damaged"),
        (whole.replace("\"2/3\"", "\"2/9\""), "damaged"),
        (whole.replacen("\"format\": 1", "\"format\": 9", 1), "format 9"),
    ];
    for (text, why) in damaged {
        folder.write("bad.json", text);
        merge("0.json 1.json bad.json").refuses(&["bad.json", why]);
    }
    assert_eq!(folder.read("kept.json"), "earlier");
}

#[test]
fn a_killed_sweep_resumes_to_the_same_result() {
    let folder = Folder::new();
    // A place is saved after half a second, so lengthen the sweep until it lasts that long on this machine.
    let killed = |samples: &u64| {
        let mut command = folder.command(&format!("verify rotate --samples {samples} --threads 1 --json place.json"));
        let _ = std::fs::remove_file(folder.path("place.json"));
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        while !folder.path("place.json").exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        child.kill().and_then(|()| child.wait()).unwrap();
        json(&folder, "place.json")["finished"] == false
    };
    let sweep = format!("verify rotate --samples {}", (21..34).map(|bits| 1 << bits).find(killed).unwrap());
    folder.run("merge place.json").refuses(&["place.json is unfinished", "--resume"]);
    folder.run(&format!("{sweep} --json place.json")).refuses(&["saved place", "--resume"]);
    folder.run(&format!("{sweep} --json place.json --resume --seed 5")).refuses(&["another sweep", "--seed 1"]);
    assert!(folder.run(&format!("{sweep} --json place.json --resume")).exits(0).stderr.contains("resuming after"));
    folder.run(&format!("{sweep} --json whole.json")).ok();
    assert_eq!(folder.read("place.json"), folder.read("whole.json"));
}

#[test]
fn impossible_sweeps_are_refused_with_the_way_out() {
    cordic("verify rotate --exhaustive").refuses(&["281,474,976,710,656 samples would take about", "--shard"]);
    cordic("verify rotate --width 32 --exhaustive").refuses(&["2^96 inputs", "years", "--samples"]);
    cordic("verify rotate --samples 0").refuses(&["--samples 0"]);
    cordic("verify rotate --threads 0").refuses(&["--threads 0"]);
    cordic("verify rotate --shard 4/4").refuses(&["0/4 to 3/4"]);
    cordic("verify rotate --resume").refuses(&["--json"]);
    cordic("verify rotate --samples 5 --exhaustive").refuses(&["--exhaustive"]);
    cordic("verify vector --exhaustive --report .").refuses(&["cannot write"]);
}

#[test]
fn a_report_needs_no_other_file_and_a_path_in_it_stays_text() {
    let folder = Folder::new();
    folder.run("generate nco --width 10 --accumulator-width 12 -o '<script>'").ok();
    folder.run("verify --core '<script>/cordic_nco.json' --report page.html").ok();
    assert!(!["src=", "href=", "url("].iter().any(|link| folder.read("page.html").contains(link)));
    let page = folder.browse("page.html");
    assert!(page.contains("&lt;script&gt;/cordic_nco.json") && !page.contains("<script"));
    assert!(["PASS", "Spectrum: SFDR", "histogram", "worst cases"].iter().all(|part| page.contains(part)));
    assert_eq!(page.matches("<svg").count(), 3);
}
