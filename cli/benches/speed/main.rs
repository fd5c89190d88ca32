//! Times cordic against Verilator and Icarus on the same Verilog: `cargo bench --bench speed [-- CORE…]`.
//!
//! docs/speed.md explains each row.

mod clock;
mod loops;
mod peers;

use clock::{Job, cost, paces, usual};
use cordic_model::Manifest;
use std::path::Path;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const CORES: [(&str, &str); 4] = [
    ("rotate", "rotate"),
    ("vector", "vector"),
    ("iterative", "rotate --arch iterative"),
    ("32-bit", "rotate --width 32"),
];

/// Below this many samples, `--engine verilator` builds its model without optimising, since that is sooner done.
const LONG_RUN: u64 = 1 << 18;

/// A label, and a figure for one core.
type Rows = Vec<(&'static str, f64)>;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    if let [flag, which, count] = &arguments[..]
        && flag == "--loop"
    {
        return loops::run(which, count.parse()?);
    }
    if let Some(unknown) = arguments.iter().find(|&word| CORES.iter().all(|(name, _)| name != word)) {
        return Err(format!("there is no core {unknown}: use {:?}", CORES.map(|(name, _)| name)).into());
    }
    let chosen = CORES.iter().filter(|(name, _)| arguments.is_empty() || arguments.iter().any(|word| word == name));
    let (mut names, mut times, mut ratios) = (Vec::new(), Vec::new(), Vec::new());
    for (name, options) in chosen {
        eprintln!("timing {options}");
        let (time, ratio) = measure(tempfile::tempdir()?.path(), options)?;
        names.push(*name);
        times.push(time);
        ratios.push(ratio);
    }
    let threads = std::thread::available_parallelism()?;
    println!("Vector level {}, {threads} threads.", cordic_sim::VectorLevel::best().name());
    print("ns per result", &names, &times);
    print("Ratio or size (target)", &names, &ratios);
    Ok(())
}

fn measure(folder: &Path, options: &str) -> Result<(Rows, Rows)> {
    let cordic = |arguments: &str| cost(folder, Path::new(env!("CARGO_BIN_EXE_cordic")), arguments);
    cordic(&format!("generate {options} --name core -o ."))?;
    let manifest = Manifest::from_json(&std::fs::read_to_string(folder.join("core.json"))?)?;
    let build = peers::verilator(folder, manifest.plan(), "plain", false)?;
    peers::verilator(folder, manifest.plan(), "traced", true)?;
    peers::icarus(folder, manifest.plan())?;

    let myself = &std::env::current_exe()?;
    let ours = |which: &'static str| -> Job { Box::new(move |n| cost(folder, myself, &format!("--loop {which} {n}"))) };
    let bare = |build: &'static str| -> Job { Box::new(move |n| cost(folder, &folder.join(build), &n.to_string())) };
    let verify = |flags: &'static str| -> Job {
        Box::new(move |n| cordic(&format!("verify --core core.json --samples {n}{flags}")))
    };
    let in_verilator = verify(" --threads 1 --engine verilator");
    let long_run: Job = Box::new(move |n| in_verilator(n + LONG_RUN));
    let jobs = [
        Box::new(|n| cost(folder, Path::new("vvp"), &format!("-n bare.vvp +results={n}"))),
        bare("plain/Vcore"),
        ours("instance"),
        ours("simulate"),
        verify(" --threads 1"),
        ours("lanes"),
        ours("model"),
        bare("traced/Vcore"),
        ours("trace"),
    ];
    let [icarus, verilator, instance, simulate, one, lanes, model, their_trace, our_trace] = paces(jobs, 0.3)?;
    // Threads finish up to a unit of work apart, which only a longer run hides.
    let by_the_clock = [bare("plain/Vcore"), long_run, verify(" --threads 1"), verify("")];
    let [alone, engine, single, all] = paces(by_the_clock, 1.5)?;

    let zeros: String = manifest.plan().inputs.iter().map(|port| format!(" {}=0", port.name)).collect();
    let first = usual(|| cordic(&format!("simulate {options}{zeros}")))?;
    let samples = (4e8 / one.cpu) as u64;
    let (short, long) = (verify("")(samples)?, verify("")(10 * samples)?);
    let times = vec![
        ("Icarus, bare loop", icarus.cpu),
        ("Verilator, bare loop", verilator.cpu),
        ("`verify --engine verilator`, one thread, by the clock", engine.wall),
        ("`Simulator`, tick by tick", instance.cpu),
        ("`simulate`, reading and writing aside", simulate.cpu),
        ("`verify`, one thread", one.cpu),
        ("`verify`, all threads, by the clock", all.wall),
        ("`Lanes` alone", lanes.cpu),
        ("The model alone", model.cpu),
        ("Verilator with its trace", their_trace.cpu),
        ("`Simulator` with its trace", our_trace.cpu),
    ];
    let ratios = vec![
        ("Speed of `verify`, one thread, over Verilator's (≥ 5)", verilator.cpu / one.cpu),
        ("Speed of all threads over one (≥ 1.8 with two)", single.wall / all.wall),
        ("Speed of `Simulator` over Icarus's (≥ 30)", icarus.cpu / instance.cpu),
        ("Speed of `simulate` over Verilator's (> 1)", verilator.cpu / simulate.cpu),
        ("Verilator's build time over the first result's (> 10)", build.cpu / first.cpu),
        ("Time of `--engine verilator` over the bare loop's (≤ 1.25)", engine.wall / alone.wall),
        ("The same in processor time, both processes together", engine.cpu / alone.cpu),
        ("Speed with a trace over Verilator's (≥ 1)", their_trace.cpu / our_trace.cpu),
        ("MB of memory in `verify` (< 100)", short.memory),
        ("MB at ten times the samples (the same)", long.memory),
    ];
    Ok((times, ratios))
}

/// A Markdown table with a column for each core.
fn print(title: &str, names: &[&str], columns: &[Rows]) {
    println!("\n| {title} | {} |\n|---|{}", names.join(" | "), "--:|".repeat(names.len()));
    let figure = |value: f64| format!("{value:.*}", usize::from(value < 10.0) + usize::from(value < 100.0));
    for (row, (label, _)) in columns[0].iter().enumerate() {
        println!("| {label} | {} |", columns.iter().map(|rows| figure(rows[row].1)).collect::<Vec<_>>().join(" | "));
    }
}
