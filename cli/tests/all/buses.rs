//! Cores behind registers: under other people's bus masters, in sweeps and proofs, and through their drivers.

use crate::support::{cordic, generated};

const BUSES: [&str; 3] = ["axi-lite", "apb", "wishbone"];

#[test]
fn masters_that_we_did_not_write_drive_each_bus_and_find_a_fault() {
    let bench = r#"python "$root/testbenches/cocotb/bus_bench.py" c.json"#;
    for (bus, core) in
        BUSES.into_iter().zip(["divide --width 6 --arch iterative", "multiply --width 40", "log --width 8"])
    {
        let folder = generated(&format!("{core} --interface {bus} --emit python"));
        assert!(folder.script(bench).ok().contains("TESTS=4 PASS=4"), "{bus}");
        folder.plant("c.v", "assign irq = ", "assign irq = unread | ");
        assert!(folder.script(bench).exits(1).stdout.contains("TESTS=4 PASS=3 FAIL=1"), "{bus}");
    }
}

#[test]
fn each_bus_is_proved_and_swept_and_a_fault_fails_both() {
    for (bus, answer) in BUSES.into_iter().zip(["s_axi_bvalid", "pready", "wb_ack_o"]) {
        let folder = generated(&format!("sincos --width 5 --arch iterative --interface {bus} --emit testbench"));
        folder.run("verify --core c.json --formal --engine icarus --stall 0.3").ok();
        folder.plant("c.v", &format!("assign {answer} = "), &format!("assign {answer} = 1'b0 & "));
        folder.run("verify --core c.json --formal").exits(1);
        folder.run("verify --core c.json --engine icarus").exits(1);
        folder.shell("iverilog -o c.vvp c_tb.v c.v && vvp -n c.vvp").exits(1);
    }
}

#[test]
fn the_manifest_and_the_datasheet_list_the_registers() {
    let folder = generated("multiply --width 40 --interface apb --emit datasheet");
    let manifest: serde_json::Value = serde_json::from_str(&folder.read("c.json")).unwrap();
    let register =
        |entry: &serde_json::Value| (entry["name"].as_str().unwrap().to_string(), entry["offset"].as_u64().unwrap());
    let registers: Vec<_> = manifest["registers"].as_array().unwrap().iter().map(register).collect();
    let expected = [("status", 0), ("control", 4), ("in_x", 8), ("in_y", 16), ("out_result", 24)];
    assert_eq!(registers, expected.map(|(name, offset)| (name.to_string(), offset)));
    assert!(expected.iter().all(|(name, _)| folder.read("c.md").contains(&format!("`{name}`"))));
}

#[test]
fn the_driver_splits_wide_ports_into_words_and_converts_reals() {
    let folder = generated("multiply --width 40 --interface apb --emit driver");
    folder.write(
        "main.c",
        r#"#include <assert.h>
        #include <stdint.h>
        static uint32_t bus[8] = {[6] = 0x89abcdef, [7] = 0xfffffffe};
        #define CORDIC_READ(address) bus[(address) / 4]
        #define CORDIC_WRITE(address, word) (bus[(address) / 4] = (word))
        #include "c_driver.h"
        int main(void) {
            c_reply reply = c_call(0, -2, c_in_y_from_real(0.5));
            assert(bus[2] == 0xfffffffe && bus[3] == 0xffffffff && bus[4] == 0 && bus[5] == 0x40);
            assert(reply.result == -0x176543211 && !reply.invalid);
            assert(c_in_x_from_real(7) == 0x7fffffffff && c_in_x_from_real(-7) == -0x8000000000);
        }"#,
    );
    folder.shell("cc -std=c99 -pedantic -Wall -Wextra -Werror main.c -o main && ./main").ok();
    cordic("generate sincos --width 6 --emit driver").refuses(&["--interface axi-lite"]);
}

#[test]
fn a_bus_adds_at_most_150_cells_to_a_16_bit_core() {
    let cells = |interface: &str| {
        let report =
            cordic(&format!("synth rotate --arch iterative --interface {interface} --counts-only --json -")).ok();
        serde_json::from_str::<serde_json::Value>(&report).unwrap()["cells"].as_u64().unwrap()
    };
    let plain = cells("plain");
    BUSES.into_iter().for_each(|bus| assert!(cells(bus) <= plain + 150, "{bus}: {} against {plain}", cells(bus)));
}
