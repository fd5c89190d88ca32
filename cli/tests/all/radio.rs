//! Oscillators and mixers with an offset, a sync, channels, lanes, a real input or a guaranteed SFDR.

use crate::support::{Folder, cordic, generated};

const SMALL: &str = "--width 8 --accumulator-width 12";

fn numbers(table: &str) -> Vec<Vec<i64>> {
    table.lines().skip(1).map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect()
}

#[test]
fn each_result_is_the_true_value_at_the_angle_that_the_options_define() {
    let table = cordic(&format!(
        "simulate nco {SMALL} --phase-offset --sync --channels 3 --parallel 3 --random 500 --stall 0.2"
    ))
    .ok();
    assert!(table.starts_with("in_step,in_offset,in_sync,in_channel,out_cos_0,out_sin_0,out_cos_1,"));
    let mut sums = [0; 4];
    for row in numbers(&table) {
        let (step, offset, channel) = (row[0], row[1], row[3] as usize);
        if row[2] == 1 || channel == 3 {
            sums[channel] = 0;
        }
        for pair in row[4..10].chunks(2) {
            let angle = ((sums[channel] + offset) >> 4) as f64 / 256.0 * std::f64::consts::TAU;
            let truth = [angle.cos(), angle.sin()].map(|value| (128.0 * value).min(127.0));
            assert!((pair[0] as f64 - truth[0]).abs() < 1.0 && (pair[1] as f64 - truth[1]).abs() < 1.0, "{row:?}");
            sums[channel] += step;
        }
        assert_eq!(row[10], row[3]);
    }
}

const CORES: [&str; 8] = [
    "nco --phase-offset --sync --interface plain --clock-enable",
    "mixer --channels 5 --phase-offset --real-input --interface axis --user-width 3",
    "mixer --parallel 3 --sync --reset async-low",
    "nco --channels 40 --sync --optimize area",
    "nco --channels 20 --block-ram 1 --sync --phase-offset --parallel 2",
    "nco --channels 2 --sync --phase-offset --arch iterative",
    "mixer --channels 4 --arch serial --interface apb",
    "mixer --real-input --latency 3",
];

#[test]
fn every_combination_passes_its_sweep_its_testbench_and_the_linter() {
    let cores = CORES.map(|core| format!("{core} {SMALL}"));
    for core in cores.into_iter().chain(["rotate --width 6 --real-input".into()]) {
        let folder = generated(&format!("{core} --emit testbench,datasheet"));
        folder.run("verify --core c.json --samples 3000 --stall 0.2 --report r.html").ok();
        folder.run("verify --core c.json --samples 60 --engine icarus").ok();
        folder.shell("verilator --lint-only -Wall c.v && iverilog -o c.vvp c_tb.v c.v && vvp -n c.vvp").ok();
    }
    cordic(&format!("verify {} {SMALL} --language vhdl --engine ghdl --samples 200", CORES[4])).ok();
    cordic("verify nco --width 4 --accumulator-width 4 --channels 2 --sync --formal --samples 100").ok();
}

#[test]
fn the_c_and_python_models_give_the_same_words() {
    for core in [CORES[1], CORES[4], CORES[7]] {
        let folder = generated(&format!("{core} {SMALL} --emit c,python"));
        let table = folder.run("simulate --core c.json --random 300").ok();
        let names: Vec<&str> = table.lines().next().unwrap().split(',').collect();
        let inputs = names.iter().filter(|name| name.starts_with("in_")).count();
        let call = |row: &Vec<i64>| {
            let arguments: String = row[..inputs].iter().map(|value| format!(", {value}")).collect();
            let wrong: String = names
                .iter()
                .zip(row)
                .skip(inputs)
                .map(|(name, value)| format!(" || r.{} != {value}", &name[4..]))
                .collect();
            format!("r = c_run(&s{arguments}); if (r.invalid{wrong}) return 1;\n")
        };
        let calls: String = numbers(&table).iter().map(call).collect();
        folder.write(
            "main.c",
            format!("#include \"c.h\"\nint main(void) {{ c_state s; c_result r; c_reset(&s);\n{calls}}}\n"),
        );
        folder.write("table.csv", &table);
        let python = format!(
            "import c, numpy as np
rows, model = np.loadtxt('table.csv', int, delimiter=',', skiprows=1), c.Model()
words = [model.run(*row[:{inputs}]) for row in rows[:100]]
for part in (rows[100:200], rows[200:]):
    words += zip(*model.run_array(*part[:, :{inputs}].T))
assert (np.array(words)[:, :-2] == rows[:, {inputs}:]).all()"
        );
        folder.write("main.py", python);
        folder.script("cc -std=c99 -pedantic -Wall -Wextra -Werror main.c -o main; ./main; python main.py").ok();
    }
}

#[test]
fn a_sweep_catches_a_swapped_channel_an_offset_that_accumulates_and_a_late_sync() {
    for (from, to) in [
        ("a1_channel <= in_channel", "a1_channel <= ~in_channel"),
        ("in_channel == 1'b1", "in_channel == 1'b0"),
        ("accumulator_0 + in_step", "accumulator_0 + in_step + in_offset"),
        ("in_sync ? in_step", "late ? in_step"),
    ] {
        let folder = generated(&format!("nco {SMALL} --channels 2 --phase-offset --sync"));
        folder.plant("c.v", "\n);\n", "\n);\n  reg late = 0;\n  always @(posedge clk) late <= in_sync;\n");
        folder.run("verify --core c.json --engine icarus --samples 300").ok();
        folder.plant("c.v", from, to);
        folder.run("verify --core c.json --engine icarus --samples 300").exits(1);
    }
}

#[test]
fn the_sfdr_is_met_within_6_db_and_an_overstated_one_fails() {
    for (core, wanted) in [
        ("nco", 30.0),
        ("nco", 61.5),
        ("mixer --real-input --accumulator-width 14", 48.0),
        ("nco", 96.0),
        ("nco", 150.0),
    ] {
        let said = cordic(&format!("verify {core} --sfdr {wanted} --samples 2000")).ok();
        let line = said.lines().find(|line| line.starts_with("sure SFDR")).unwrap();
        let figures: Vec<f64> = line.split(' ').filter_map(|word| word.parse().ok()).collect();
        assert!(wanted <= figures[0] && figures[0] <= figures[1] && figures[1] <= figures[0] + 6.0, "{core}: {line}");
    }
    let folder = generated("nco --sfdr 40 --accumulator-width 12");
    let manifest: serde_json::Value = serde_json::from_str(&folder.read("c.json")).unwrap();
    assert!(folder.read("c.v").contains(&format!("SFDR: at least {} dB", manifest["sfdr"])));
    folder.write("c.json", folder.read("c.json").replace(&format!("\"sfdr\": {}", manifest["sfdr"]), "\"sfdr\": 70.0"));
    assert!(folder.run("verify --core c.json").exits(1).stdout.contains("under its guarantee"));
}

#[test]
fn what_makes_no_sense_is_refused_with_its_reason() {
    for (options, reason) in [
        ("nco --sfdr 96 --width 12", "dB at most"),
        ("nco --sfdr 151", "30 to 150"),
        ("nco --channels 1025", "1 to 1024"),
        ("nco --real-input", "mixer and rotate"),
        ("rotate --sync", "only nco and mixer"),
        ("nco --parallel 2 --arch iterative", "only a pipeline"),
        ("mixer --parallel 2 --format out_x=s16f15", "can saturate"),
    ] {
        cordic(&format!("generate {options}")).refuses(&[reason]);
    }
}

#[test]
fn a_frequency_becomes_a_step() {
    cordic("step nco --clock 100MHz --rate 300M --frequency 1MHz").refuses(&["more than the 100000000 Hz"]);
    let said = cordic("step nco --width 8 --accumulator-width 16 --clock 65.536MHz --frequency 1MHz,-2500.1,40e6").ok();
    let lines = [
        "resolution 1000 Hz",
        "step=1000 (0x3e8) gives 1000000 Hz",
        "step=-3 (0xfffd)",
        "gives -25536000 Hz, an alias",
    ];
    assert!(lines.iter().all(|line| said.contains(line)), "{said}");
}

#[test]
fn the_down_converter_returns_every_tone_and_fails_when_mistuned() {
    let folder = Folder::new();
    assert!(folder.script(r#""$root/examples/down-converter/run" ddc"#).ok().ends_with("PASS\n"));
    assert!(folder.read("ddc/spectra.svg").contains("<polyline"));
    let swapped = r#"cd ddc; tac steps.hex >other; mv other steps.hex; ./simulate; python "$root/examples/down-converter/spectra.py" judge"#;
    assert!(folder.script(swapped).exits(1).stdout.ends_with("FAIL\n"));
}

#[test]
fn a_rotation_with_a_real_input_is_swept_on_every_input() {
    let folder = generated("rotate --width 4 --real-input");
    assert!(folder.run("verify --core c.json --exhaustive").ok().contains("on all 256 inputs"));
    folder.plant(
        "c.v",
        "assign out_x = ",
        "reg [7:0] seen = 0;\n always @(posedge clk) seen <= {in_x, in_phase};\n assign out_x = (seen == 8'h5b) ^ ",
    );
    assert!(
        folder.run("verify --core c.json --exhaustive --engine icarus").exits(1).stdout.contains("on 1 of 256 inputs")
    );
    cordic("verify mixer --width 4 --real-input --exhaustive").refuses(&["cannot choose the angles", "--samples"]);
}
