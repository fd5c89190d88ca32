//! Each diagnosis names the planted fault and no other, and its command passes.

use super::{faults, json, tree};

/// A module of these ports and statements, in which `PI` and `near`, which rounds and saturates, may be used.
fn module(ports: &str, body: &str) -> String {
    format!(
        "module m({ports});
          localparam real PI = 3.141592653589793;
          function integer near(input real v, input integer most); near = v > most ? most : v < -most - 1 ? -most - 1 : v; endfunction
          real c, s;
          integer n;
          always @* begin {body} end
        endmodule"
    )
}

/// `advice` is options that the command must have.
#[track_caller]
fn assert_diagnosed(check: &str, text: &str, names: &[&str], advice: &str) {
    let folder = tree(&[("m.v", text)]);
    let result = json(&folder.run(&format!("check {check} --rtl m.v --json -")).exits(1));
    assert_eq!(faults(&result), names, "{text}\n{result:#}");
    let replay = result["worst"][0]["replay"].as_str().unwrap();
    assert_eq!(json(&folder.shell(&format!("{replay} --json -")).exits(1))["max_error"], result["max_error"]);
    let Some(remedy) = result["remedy"].as_str() else { return assert!(names.is_empty(), "{result:#}") };
    assert!(remedy.contains(advice) && folder.shell(remedy).ok().contains("PASS"), "{text}\n{remedy}");
}

#[test]
fn each_fault_of_a_sine_and_cosine_is_named_and_undone() {
    let turn = "in_phase * PI / 128";
    for (angle, cos, sin, names, advice) in [
        (turn, "near(c, 127) + 128", "near(s, 127) + 128", &["coding"][..], "--format cos=o8f7 --format sin=o8f7"),
        (turn, "near(c / 2, 127)", "near(s / 2, 127)", &["scale"], "--format cos=s8f6"),
        (turn, "c * 0.8", "s * 0.8", &["gain"], "--gain 0."),
        (turn, "near(s, 127)", "near(c, 127)", &["swapped"], "--pin out_cos=out_sin"),
        (turn, "near(-c, 127)", "near(s, 127)", &["negated"], "--negate out_cos"),
        (turn, "c", "s", &["wrap"], "--range phase="),
        (turn, "near(c < 0 ? -c : c, 127)", "near(s, 127)", &["missing quadrant"], "--range phase=-90deg..90deg"),
        (
            turn,
            "c < 0 ? 0 : near(c, 127)",
            "c < 0 ? 0 : near(s, 127)",
            &["missing quadrant"],
            "--range phase=-90deg..90deg",
        ),
        (turn, "in_phase > 40 ? 0 : near(c, 127)", "near(s, 127)", &["range"], "--range phase=-180deg..57deg"),
        (turn, "near($floor(c) + 2, 127)", "near(s, 127)", &["bias"], "--max-error 3"),
        ("in_phase / 32.0", "near(c, 127)", "near(s, 127)", &["angle unit"], "--per-radian 32"),
        ("in_phase * PI / 180", "near(c, 127)", "near(s, 127)", &["angle unit"], "--per-turn 360"),
        ("in_phase * PI / 256", "near(c, 127) + 128", "near(s, 127) + 128", &["angle unit", "coding"], "phase=s8f9"),
        // No option undoes these.
        (turn, "near(c, 127)", "in_phase == 77 ? 0 : near(s, 127)", &[], ""),
        (turn, "in_phase * in_phase * 37", "in_phase * 101", &[], ""),
        (turn, "near(c + (in_phase * 37 & 7) - 3.5, 127)", "near(s, 127)", &[], ""),
        (turn, "near(c, 127)", "near(s, 127) + (in_phase % 23 == 0 ? 9 : 0)", &[], ""),
    ] {
        let body = format!("c = 128 * $cos({angle}); s = 128 * $sin({angle}); out_cos = {cos}; out_sin = {sin};");
        let text = module("input signed [7:0] in_phase, output reg [7:0] out_cos, out_sin", &body);
        assert_diagnosed("sincos --width 8", &text, names, advice);
    }
}

#[test]
fn each_fault_of_a_product_is_named_and_undone() {
    let ports = "input signed [5:0] in_x, in_y, output reg [5:0] out_result, output reg over";
    let check = "multiply --format x=s6f5 --format y=s6f5 --format result=s6f5 --samples 2000";
    for (body, names, advice) in [
        (
            "n = in_x[4:0] * in_y[4:0] + 16; out_result = {in_x[5] ^ in_y[5], n[9:5]};",
            &["coding"][..],
            "--format y=m6f5",
        ),
        ("out_result = near(1.0 * in_x * in_y / 8.0, 31);", &["scale"], "--format result=s6f3 --format x=s6f3"),
        (
            "n = 1.0 * in_x * in_y / 8.0; out_result = n; over = n != near(n, 31);",
            &["scale", "flag"],
            "--pin out_saturated=over",
        ),
        (
            "out_result = in_x == -32 || in_y == -32 ? 7 : near(1.0 * in_x * in_y / 32.0, 31);",
            &["range"],
            "--range x=-0.97..0.97",
        ),
    ] {
        assert_diagnosed(check, &module(ports, body), names, advice);
    }
}

#[test]
fn each_fault_of_an_angle_is_named_and_undone() {
    let ports = "input signed [4:0] in_x, in_y, output reg [7:0] out_phase";
    for (angle, names, advice) in [
        ("in_x == 0 && in_y == 0 ? 32 : c * 128 / PI", &["short vectors"][..], "--min-magnitude 1"),
        ("c * 128 / PI + (in_x * in_x + in_y * in_y < 9 ? 9 : 0)", &["short vectors"], "--min-magnitude 3"),
        ("c * 32", &["angle unit"], "--per-radian 32"),
        ("$atan2(in_x, in_y) * 128 / PI", &["swapped"], "--pin in_x=in_y"),
        ("(in_x < 0 ? c + PI : c) * 128 / PI", &["missing quadrant"], "--range x=0.."),
    ] {
        let text = module(ports, &format!("c = $atan2(in_y, in_x); n = {angle}; out_phase = n;"));
        assert_diagnosed("atan2 --width 5 --phase-width 8", &text, names, advice);
    }
}

#[test]
fn the_right_bits_of_a_wider_port_the_base_and_the_rounding_are_found() {
    let ports = "input [7:0] in_x, output reg [15:0] out_result";
    let root = "sqrt --format x=u8f0 --format result=u8f4";
    let text = module(ports, "out_result = near($sqrt(in_x) * 16, 255) << 5;");
    assert_diagnosed(&format!("{root} --pin 'out_result=out_result[7:0]'"), &text, &["slice"], "out_result[12:5]");
    let text = module(ports, "out_result = in_x * 37 << 8 | near($sqrt(in_x) * 16, 255);");
    assert_diagnosed("sqrt --format x=u8f0 --format result=u16f4", &text, &["slice"], "out_result[7:0]");
    let text = module(ports, "out_result = $sqrt(in_x) * 16;");
    assert_diagnosed(
        "sqrt --format x=u8f0 --format result=u16f4 --exact floor",
        &text,
        &["rounding"],
        "--exact nearest",
    );
    assert_diagnosed("sqrt --format x=u8f0 --format result=u16f0", &module(ports, "out_result = in_x[3:0];"), &[], "");
    let text = module(ports, "out_result = $exp($signed(in_x) / -64.0) * 64;");
    assert_diagnosed("exp --format x=s8f6 --format result=u16f6", &text, &[], "");
    let text = module(ports, "out_result = $pow(2, in_x / 64.0) * 1024;");
    assert_diagnosed("exp --format x=u8f6 --format result=u16f10", &text, &["base"], "--base 2");
}
