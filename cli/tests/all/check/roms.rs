//! Memories of results, whose address is the input.

use super::json;
use crate::support::{Folder, Run, intel_record};

/// The cosine and sine of each sixteenth of a turn, in a byte each.
fn rom() -> Vec<u16> {
    let byte = |value: f64| u16::from((128.0 * value).round() as i8 as u8);
    let angles = (0..16).map(|address| f64::from(address) * std::f64::consts::TAU / 16.0);
    angles.map(|angle| byte(angle.cos()) << 8 | byte(angle.sin())).collect()
}

fn listed(word: impl Fn(usize, u16) -> String) -> String {
    rom().into_iter().enumerate().map(|(address, value)| word(address, value)).collect()
}

fn check_rom(name: &str, text: &str, options: &str) -> Run {
    let folder = Folder::new();
    folder.write(name, text);
    folder.run(&format!("check sincos --width 8 --packed cos,sin --results {name} --json - {options}"))
}

#[test]
fn a_memory_of_results_is_a_rom_whose_address_is_the_input() {
    let coe = listed(|at, word| format!("{word}{}\n", if at == 15 { ';' } else { ',' }));
    let mif = listed(|at, word| format!("{at:x} : {word:x};\n"));
    for (name, text, options) in [
        ("a.hex", listed(|_, word| format!("{word:04x}\n")), ""),
        ("a.hex", listed(|at, word| format!("@{at:x} {word:X}\n")), ""),
        ("a.hex", listed(|at, word| format!("{word:04x}{}", if at % 8 == 7 { '\n' } else { ' ' })), ""),
        ("a.mem", listed(|_, word| format!("{word:016b}\n")), "--radix bin"),
        ("a.txt", listed(|_, word| format!("{word}\n")), "--radix dec"),
        ("a.coe", format!("memory_initialization_radix=10;\nmemory_initialization_vector=\n{coe}"), ""),
        ("a.hex", listed(|at, word| intel_record(at as u16, 0, &word.to_be_bytes())) + &intel_record(0, 1, &[]), ""),
        ("a.mif", format!("DEPTH=16;\nWIDTH=16;\nCONTENT BEGIN\n{mif}END;"), ""),
    ] {
        let result = json(&check_rom(name, &text, &format!("--phase-width 4 {options}")).exits(0));
        assert_eq!((&result["samples"], &result["exhaustive"]), (&16.into(), &true.into()), "{text}");
        check_rom(name, &text, options).refuses(&["has 16 words", "--phase-width 4"]);
    }
    check_rom("a.hex", &"7f00\n".repeat(33), "--phase-width 4").refuses(&["has 33 words", "of phase has 16"]);
    let flawed = listed(|at, word| format!("{:04x}\n", word + if at == 13 { 2 } else { 0 }));
    let result = json(&check_rom("a.hex", &flawed, "--phase-width 4").exits(1));
    assert_eq!((&result["failing"], &result["worst"][0]["input"]), (&1.into(), &"phase=-3".into()));
    let shifted = listed(|at, word| format!("@{:x} {word:04x}\n", at + 1));
    check_rom("a.hex", &shifted, "--phase-width 4").refuses(&["no word at address 0"]);
}

#[test]
fn a_rom_of_two_inputs_has_the_first_in_the_top_bits_of_its_address() {
    let folder = Folder::new();
    folder.write("a.hex", (0..512).map(|at| format!("{:x}\n", (at >> 5) * (at & 31))).collect::<String>());
    let formats = "--format x=u4f0 --format y=u5f0 --format result=u9f0";
    let run = folder.run(&format!("check multiply {formats} --packed result --results a.hex")).exits(0);
    assert!(run.stdout.contains("on all 512 inputs") && run.stderr.contains("x in the top bits"), "{run:?}");
}

#[test]
fn results_with_their_inputs_beside_them_are_no_rom() {
    let beside = listed(|at, word| format!("{word:04x} {:04x}\n", at << 12));
    let in_turn = listed(|at, word| format!("{word:04x}\n{:02x}\n", at << 4));
    for (text, options) in [(beside, "--phase-width 16"), (in_turn, "--phase-width 8")] {
        let result = json(&check_rom("a.hex", &text, options).exits(0));
        assert_eq!((&result["samples"], &result["exhaustive"]), (&16.into(), &false.into()), "{text}");
    }
    check_rom("a.hex", &"0001 0002\n".repeat(8), "--phase-width 4").refuses(&["could be a ROM", "one word in each"]);
}
