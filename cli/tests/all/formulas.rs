//! Formulas, ranges, codings and exact results, as a user meets them.

use crate::support::{Folder, cordic, generated};
use serde_json::json;

#[test]
fn the_ports_are_printed_and_a_format_for_none_is_refused() {
    let said = cordic("generate formula --formula 'y = gian*x' --width 6").exits(0).stderr;
    assert!(said.contains("ports: in_gian s6f5, in_x s6f5, out_y"), "{said}");
    cordic("generate formula --formula 'y = gian*x' --format gain=s8f4").refuses(&["no port \"gain\"", "in_gian"]);
    cordic("generate formula --formula 'y = sqrt(-1 - x^2)'").refuses(&["no value at any input"]);
    cordic("generate sincos --exact nearest --width 24").refuses(&["20 bits", "--width 20"]);
}

#[test]
fn an_output_gets_no_more_bits_than_its_range_needs() {
    for (formula, format) in [("a*(1 - t) + b*t", "s6f5"), ("a*b", "s7f5"), ("a - a*b^2", "s6f5")] {
        let options = if formula.contains('t') { "--format t=u4f4" } else { "" };
        let said = cordic(&format!("generate formula --formula 'y = {formula}' --width 6 {options}")).exits(0).stderr;
        assert!(said.contains(&format!("out_y {format}")), "{said}");
    }
}

#[test]
fn a_config_file_gives_a_manifest_that_gives_the_same_core() {
    let folder = Folder::new();
    folder.write("c.toml", "function = 'formula'\nname = 'c'\nformula = 'y = x/2 + phase'\nper-turn = '400/7'\nwidth = 6\n[format]\nx = 'o6f2'\n[range]\nx = '-1..2'\n");
    folder.run("generate --config c.toml").ok();
    let manifest = folder.json("c.json");
    let port = |name: &str| manifest["ports"].as_array().unwrap().iter().find(|port| port["name"] == name).unwrap();
    assert_eq!(
        json!([manifest["format"], port("in_x")["coding"], port("in_x")["signed"]]),
        json!([3, "offset", false])
    );
    assert_eq!(
        json!([port("in_x")["range"], port("in_phase")["unity"], port("in_phase")["unity_divisor"]]),
        json!([[-4, 8], 400, 7])
    );
    folder.run("generate --core c.json -o again").ok();
    assert_eq!(folder.read("c.v"), folder.read("again/c.v"));
    folder.run("verify --core c.json --exhaustive").ok();
}

#[test]
fn check_follows_a_formula_a_coding_a_range_and_a_rounding() {
    let folder = Folder::new();
    folder.write(
        "half.v",
        "module half(input [5:0] in_x, output [5:0] out_y);\n  assign out_y = {1'b1, 1'b0, in_x[4:1]};\nendmodule\n",
    );
    let check = |options: &str| {
        folder.run(&format!("check formula --formula 'y = x/2' --format x=s6f0 --rtl half.v --engine icarus {options}"))
    };
    check("--format y=o6f0 --range x=0..99 --exact floor").ok();
    check("--format y=o6f0 --range x=0..99 --exact nearest").exits(1);
    check("--format y=o6f0 --range x=-1..99").exits(1);
    check("--format y=s6f0 --range x=0..99").exits(1);
}

#[test]
fn a_remainder_is_that_of_c() {
    let folder = generated("divide --width 4 --unity 1 --exact toward-zero --remainder");
    let pairs = Vec::from_iter((-8..8).flat_map(|x| (-8..8).filter(|&y| y != 0).map(move |y: i32| (x, y))));
    folder.write("in.csv", pairs.iter().fold("x,y\n".to_owned(), |text, (x, y)| text + &format!("{x},{y}\n")));
    let wanted = pairs.iter().map(|(x, y)| format!("{x},{y},{},{},0", x / y, x % y));
    let printed = folder.run("simulate --core c.json --input in.csv").ok();
    assert_eq!(Vec::from_iter(printed.lines().skip(1)), Vec::from_iter(wanted));
}

#[test]
fn a_formula_stays_text_in_sources_pages_and_commands() {
    let folder = Folder::new();
    let formula = "'let b = x*x\ny = if(x<b, 1,\n  x)'";
    folder.run(&format!("generate formula --formula {formula} --width 6 --name c --emit c,python")).ok();
    folder.run("verify --core c.json --report r.html").ok();
    assert!(folder.read("r.html").contains("x&lt;b") && !folder.read("r.html").contains("x<b"));
    folder.script("iverilog -o c c.v; cc -fsyntax-only -x c c.h; python c.py").ok();
}

#[test]
fn a_driver_compiles_whatever_the_ports_are_called() {
    let folder =
        generated("formula --formula 'double = base*int + reply - status' --width 4 --interface apb --emit driver");
    folder.shell("cc -std=c99 -Wall -Werror -fsyntax-only -x c c_driver.h").ok();
}

#[test]
fn a_range_across_half_a_turn_is_shown_in_two_parts() {
    let folder = generated("sincos --width 4 --range phase=130deg..230deg");
    assert!(folder.read("c.v").contains("in_phase outside -0.5 to -0.375 and 0.375 to 0.4375 turns"));
}

#[test]
fn the_givens_rotation_gives_the_factors_of_numpy_and_a_reflection_does_not() {
    let folder = Folder::new();
    assert!(folder.script(r#""$root/examples/givens/run" qr"#).ok().ends_with("PASS\n"));
    let reflected = r#"cd qr; awk '{ print $1, -$2 }' turned.txt >other; mv other turned.txt; python "$root/examples/givens/factors.py" judge"#;
    assert!(folder.script(reflected).exits(1).stdout.ends_with("FAIL\n"));
}
