//! `cordic explore`, and the ways in which a user learns of optimised cores.

use crate::support::Folder;
use serde_json::Value;

fn choices(folder: &Folder) -> (Value, Vec<Value>) {
    let survey: Value = serde_json::from_str(&folder.read("ways.json")).unwrap();
    (survey["estimated"].clone(), survey["choices"].as_array().unwrap().clone())
}

#[test]
fn each_command_that_explore_shows_makes_the_core_that_it_measured() {
    let folder = Folder::new();
    let shown = folder
        .run("explore tanh --width 6 --arch pipelined --dsp 0 --block-ram 0 --json ways.json --report ways.html")
        .ok();
    let (estimated, choices) = choices(&folder);
    assert!(estimated == false && choices.len() >= 3 && folder.read("ways.html").contains("<svg"));
    let default = choices.iter().find(|choice| choice["options"].as_object().unwrap().len() == 2).unwrap();
    assert!(default["beaten"] == true && !shown.contains("--arch pipelined\n"), "{shown}");
    let best = choices.iter().find(|choice| choice["beaten"] == false).unwrap();
    let command = best["command"].as_str().unwrap();
    assert!(shown.contains(command) && best["mhz"].as_f64().unwrap() > 50.0, "{shown}");
    let again = folder.run(&(command.replace("cordic generate", "synth") + " --counts-only --json -")).ok();
    assert_eq!(serde_json::from_str::<Value>(&again).unwrap()["cells"], best["cells"]);
}

#[test]
fn without_yosys_explore_shows_estimates_and_says_so() {
    let folder = Folder::new();
    let shown = folder
        .shell("own=$(command -v cordic); PATH= CORDIC_PATH= \"$own\" explore atan --width 8 --json ways.json")
        .ok();
    let (estimated, choices) = choices(&folder);
    assert!(estimated == true && shown.contains("not measured") && shown.contains('~'), "{shown}");
    assert!(choices.iter().all(|choice| choice["mhz"].as_f64() > Some(20.0) && choice["mhz_estimated"] == true));
}

#[test]
fn explore_keeps_to_a_clock_a_rate_and_limits_or_names_the_nearest_limit() {
    let folder = Folder::new();
    let ask = |limits: &str| {
        let core = "rotate --width 8 --target ecp5 --clock 90MHz --rate 10MS/s --dsp 0 --block-ram 0";
        folder.run(&format!("explore {core} --estimate --json ways.json {limits}"))
    };
    let figures = |key: &str| Vec::from_iter(choices(&folder).1.iter().map(|choice| choice[key].as_f64().unwrap()));
    ask("").ok();
    assert!(figures("mhz").iter().all(|&mhz| mhz >= 90.0) && figures("interval").iter().all(|&it| it <= 9.0));
    let [fewest, soonest] = ["cells", "latency"].map(|key| figures(key).into_iter().reduce(f64::min).unwrap());
    let all = figures("cells").len();
    for (option, key, least) in [("--max-cells", "cells", fewest), ("--max-latency", "latency", soonest)] {
        ask(&format!("{option} {least}")).ok();
        assert!(figures(key).len() < all && figures(key).iter().all(|&figure| figure == least), "{option}");
        ask(&format!("{option} {}", least - 1.0)).refuses(&[&format!("use {option} {least}")]);
    }
}

#[cfg(unix)]
#[test]
fn a_stopped_exploration_keeps_what_it_has_measured_and_told_of() {
    let folder = Folder::new();
    let script = "cordic explore rotate --width 8 --dsp 0 --block-ram 0 --json ways.json 2>log &
        until grep -q '^1 of ' log; do kill -0 $!; sleep 0.05; done; kill $!; wait $!";
    folder.shell(script).exits(143);
    let measured = Vec::from_iter(choices(&folder).1.into_iter().filter(|choice| choice["estimated"] == false));
    assert!(measured.iter().any(|choice| folder.read("log").contains(choice["command"].as_str().unwrap())));
}

#[test]
fn generate_points_to_a_large_saving_and_to_no_other() {
    let folder = Folder::new();
    assert!(folder.run("generate tanh --width 10").stderr.contains("hint: --optimize area would save about"));
    for core in ["rotate --width 10", "tanh --width 10 --optimize area"] {
        assert!(!folder.run(&format!("generate {core}")).stderr.contains("hint"), "{core}");
    }
}

#[test]
fn an_optimised_core_is_pinned_by_its_manifest_and_works_in_every_engine() {
    let folder = Folder::new();
    for core in [
        "asin --width 10 --method polynomial",
        "sincos --width 13 --method table --dsp 2 --block-ram 1 --target ecp5 --interface axis",
    ] {
        folder.run(&format!("generate {core} --name c")).ok();
        assert_eq!(serde_json::from_str::<Value>(&folder.read("c.json")).unwrap()["format"], 2);
        for how in ["--engine icarus --stall 0.3", "--engine verilator --gates", "--formal"] {
            assert!(
                folder.run(&format!("verify --core c.json --samples 300 {how}")).ok().contains("PASS"),
                "{core} {how}"
            );
        }
    }
}

#[test]
fn explain_shows_the_segment_its_coefficients_and_each_product() {
    let shown = Folder::new().run("explain exp --width 12 --method polynomial x=300").ok();
    for word in [" segment ", " offset ", " slope ", " height ", " height_row_"] {
        assert!(shown.contains(word), "no {word:?} in:\n{shown}");
    }
}
