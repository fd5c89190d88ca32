//! Area and clock rate of small modules whose make-up is known.

use cordic_model::Target;
use cordic_testbenches::internal::DesignInternals;
use cordic_testbenches::outside::{Cosim, Design};

/// Three stages, of which only the second has a carry chain.
fn pipeline(width: u32) -> String {
    format!(
        "module pipeline(input clk, input [{top}:0] a, input [{top}:0] b, output [{top}:0] result);
           reg [{top}:0] s1_a, s1_b, s2_sum, s3_gray;
           always @(posedge clk) {{s1_a, s1_b, s2_sum, s3_gray}} <= {{a, b, s1_a + s1_b, s2_sum ^ s2_sum >> 1}};
           assign result = s3_gray;
         endmodule",
        top = width - 1
    )
}

fn design(verilog: &str, width: u32) -> Design<'_> {
    Design::with_ports("pipeline", verilog, "clk", &[("a", width), ("b", width)], &[("result", width)])
}

#[test]
fn every_target_counts_the_flip_flops_and_blames_the_adder() {
    let verilog = pipeline(32);
    let design = design(&verilog, 32);
    for (target, seeds) in [(Target::Ice40, 3), (Target::Ecp5, 1), (Target::Xilinx, 1)] {
        let area = design.area(target).unwrap();
        assert_eq!((area.flip_flops, area.block_rams, area.dsps, &area.too_large), (128, 0, 0, &None), "{area:?}");
        // An iCE40 cell holds a LUT and a flip-flop. Elsewhere only the sum and the 31 XORs take cells.
        let least = if target == Target::Ice40 { 128 } else { 63 };
        assert!((least..least + 12).contains(&area.cells), "{area:?}");

        let timing = design.timing(target, seeds).unwrap();
        assert_eq!(timing.is_none(), target == Target::Xilinx);
        let Some(mut timing) = timing else { continue };
        assert_eq!((timing.critical_path.to.as_deref(), timing.critical_path.stage), (Some("s2_sum"), Some(2)));
        assert!(matches!(timing.critical_path.from.as_deref(), Some("s1_a" | "s1_b")), "{timing:?}");
        timing.mhz_by_seed.sort_by(f64::total_cmp);
        assert_eq!((timing.mhz_by_seed.len(), timing.mhz), (seeds as usize, timing.mhz_by_seed[seeds as usize / 2]));
    }
}

#[test]
fn logic_at_the_ports_counts_toward_the_clock_rate() {
    let verilog = "module pipeline(input clk, input [31:0] a, input [31:0] b, output [31:0] result);
                     assign result = a + b;
                   endmodule";
    let path = design(verilog, 32).timing(Target::Ice40, 1).unwrap().unwrap().critical_path;
    assert_eq!((path.to.as_deref(), path.stage), (Some("result"), None));
}

#[test]
fn a_design_with_more_ports_than_the_package_has_pins_is_still_timed() {
    let verilog = pipeline(96);
    let design = design(&verilog, 96);
    assert_eq!(design.area(Target::Ice40).unwrap().too_large, None);
    let timing = design.timing(Target::Ice40, 1).unwrap().unwrap();
    assert_eq!(timing.critical_path.stage, Some(2));
    // Each bit of an iCE40 carry chain takes 0.126 ns.
    assert!(timing.mhz < 1000.0 / (95.0 * 0.126), "{timing:?}");
}

#[test]
fn a_design_too_large_for_the_device_says_what_it_lacks() {
    let verilog = "module pipeline(input clk, input [15:0] a, input [15:0] b, output reg [15:0] result);
                     reg [15:0] memory [0:16383];
                     always @(posedge clk) if (a[15]) memory[a[13:0]] <= b; else result <= memory[a[13:0]];
                   endmodule";
    let error = design(verilog, 16).area(Target::Ice40).unwrap().require_fit("pipeline").unwrap_err();
    assert_eq!(
        error.cause(),
        "pipeline is too large for the iCE40 HX8K: it needs 64 ICESTORM_RAM, and the device has 32"
    );
}

/// One product of 16 by 16 bits, a ROM of 1024 words of 32 bits, and a delay of 10 cycles.
const BLOCKS: &str = "
module pipeline(input clk, input [15:0] a, input [15:0] b, output reg [15:0] result);
  reg [31:0] rom [0:1023];
  integer row;
  initial for (row = 0; row < 1024; row = row + 1) rom[row] = row * row * 32'd2654435761 + row * 32'd40503;
  reg [15:0] s1_a, s1_b;
  reg [31:0] s2_product, s2_read;
  reg [9:0] delay;
  always @(posedge clk) begin
    {s1_a, s1_b, delay} <= {a, b, delay[8:0], a[0]};
    s2_product <= s1_a * s1_b;
    s2_read <= rom[s1_b[9:0]];
    result <= s2_product[31:16] ^ s2_read[31:16] ^ s2_read[15:0] ^ delay[9];
  end
endmodule";

#[test]
fn each_target_counts_its_blocks() {
    let design = design(BLOCKS, 16).dsps(true);
    for (target, block_rams, memory_luts) in [(Target::Ice40, 8, 0), (Target::Ecp5, 2, 0), (Target::Xilinx, 2, 1)] {
        let area = design.area(target).unwrap();
        assert_eq!((area.dsps, area.block_rams, area.memory_luts), (1, block_rams, memory_luts), "{area:?}");
        assert!(target != Target::Ice40 || (area.device, area.available_cells) == ("iCE40 UP5K", Some(5280)));
    }
    assert!(design.timing(Target::Ice40, 1).unwrap().is_some());
}

#[test]
fn the_gates_of_each_target_compute_a_product() {
    let verilog = "module pipeline(input clk, input signed [15:0] a, input signed [15:0] b, output [15:0] result);
                     reg signed [31:0] product;
                     always @(posedge clk) product <= a * b;
                     assign result = product[27:12];
                   endmodule";
    for target in [Target::Ice40, Target::Ecp5, Target::Xilinx] {
        let gates = design(verilog, 16).dsps(true).gates(target).unwrap();
        let mut cosim = Cosim::icarus(&design(&gates, 16)).unwrap();
        let ([a, b, result], mut batch) = (["a", "b", "result"].map(|pin| cosim.pin(pin).unwrap()), cosim.batch(2));
        batch.set(0, a, -3000_i128 as u128);
        batch.set(0, b, 8192);
        assert_eq!(cosim.run(&batch).unwrap().values.get(1, result) as i16, -6000, "{target}");
    }
}
