// cordic_vector_iterative: the length and the angle of (x, y).
//
// out_magnitude = sqrt(in_x^2 + in_y^2), out_phase = atan2(in_y, in_x)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 21 cycles, with a result every 21 cycles.
// Error bound: 0.9862 LSB from the true value, for every input.
//
// Made by: cordic generate vector --arch iterative --name cordic_vector_iterative
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

(* romstyle = "logic" *)
module cordic_vector_iterative (
  input  wire        clk,
  input  wire        rst,
  input  wire        in_valid,
  input  wire [15:0] in_x,           // s16f15: real part of the vector
  input  wire [15:0] in_y,           // s16f15: imaginary part of the vector
  input  wire        out_ready,
  output wire        in_ready,
  output wire        out_valid,
  output wire [15:0] out_magnitude,  // u16f15: length of the vector
  output wire [15:0] out_phase       // s16f16 turns: angle of the vector from the x axis; 0 for (0, 0)
);

  // Read before the section that drives them.
  reg  busy;  // set in cycles 1 to 20
  reg  last;  // set in cycle 20
  reg  [36:0] r_y;

  // Handshake: a result is held until it is taken, and the next input may go in at that edge.
  reg  done;
  wire waiting = done & ~out_ready;
  wire ready = ~busy & ~waiting;
  wire advance = busy | ready;
  wire start = ready & in_valid;
  wire moving = busy | start;
  always @(posedge clk) begin
    if (rst) done <= 1'b0;
    else done <= last | waiting;
  end

  // Control. Each word is worked out one count ahead, which keeps that logic off the adders' paths.
  function [2:0] r_x_shift_table(input [4:0] index);
    (* romstyle = "logic" *) case (index)
      5'd1: r_x_shift_table = 3'd2;
      5'd2: r_x_shift_table = 3'd4;
      5'd3: r_x_shift_table = 3'd6;
      5'd5: r_x_shift_table = 3'd2;
      5'd6: r_x_shift_table = 3'd4;
      5'd7: r_x_shift_table = 3'd6;
      5'd9: r_x_shift_table = 3'd2;
      5'd10, 5'd11, 5'd12, 5'd13: r_x_shift_table = 3'd4;
      5'd15: r_x_shift_table = 3'd3;
      5'd16: r_x_shift_table = 3'd7;
      5'd18: r_x_shift_table = 3'd6;
      default: r_x_shift_table = 3'd0;
    endcase
  endfunction
  function [20:0] r_z_source_constant_table(input [4:0] index);
    (* romstyle = "logic" *) case (index)
      5'd0: r_z_source_constant_table = 21'h100000;
      5'd1: r_z_source_constant_table = 21'h097204;
      5'd2: r_z_source_constant_table = 21'h04fd9c;
      5'd3: r_z_source_constant_table = 21'h028888;
      5'd4: r_z_source_constant_table = 21'h014588;
      5'd5: r_z_source_constant_table = 21'h00a2ec;
      5'd6: r_z_source_constant_table = 21'h00517c;
      5'd7: r_z_source_constant_table = 21'h0028c0;
      5'd8: r_z_source_constant_table = 21'h001460;
      5'd9: r_z_source_constant_table = 21'h000a30;
      5'd10: r_z_source_constant_table = 21'h000518;
      5'd11: r_z_source_constant_table = 21'h00028c;
      5'd12: r_z_source_constant_table = 21'h000144;
      5'd13: r_z_source_constant_table = 21'h0000a4;
      5'd14, 5'd15, 5'd16: r_z_source_constant_table = 21'h000050;
      5'd17: r_z_source_constant_table = 21'h000028;
      5'd18: r_z_source_constant_table = 21'h000040;
      default: r_z_source_constant_table = 21'd0;
    endcase
  endfunction
  reg  [4:0] cycle;  // rests at 0, which is the cycle that takes an input
  reg  at_cycles_1_to_4;
  reg  at_cycles_15_to_17;
  reg  at_cycles_5_to_8;
  reg  at_cycles_18_to_19;
  reg  at_cycles_9_to_14;
  (* romstyle = "logic" *) reg  [2:0] r_x_shift;
  reg  at_cycle_16;
  reg  at_cycles_1_to_14;
  reg  at_cycles_1_to_19;
  (* romstyle = "logic" *) reg  [20:0] r_z_source_constant;
  reg  at_cycles_1_to_18;
  reg  at_cycles_12_to_14;
  reg  at_cycles_16_to_20;
  reg  at_cycles_16_to_17;
  wire cycle_is_19 = cycle == 5'd19;
  wire cycle_bits_4_to_2_is_5 = cycle[4:2] == 3'd5;
  wire cycle_bits_4_to_1_is_6 = cycle[4:1] == 4'd6;
  wire cycle_is_15 = cycle == 5'd15;
  wire cycle_is_16 = cycle == 5'd16;
  wire cycle_bits_4_to_1_is_7 = cycle[4:1] == 4'd7;
  always @(posedge clk) begin
    if (rst) begin
      busy <= 1'b0;
      cycle <= 5'd0;
      last <= 1'b0;
      at_cycles_1_to_4 <= 1'b0;
      at_cycles_15_to_17 <= 1'b0;
      at_cycles_5_to_8 <= 1'b0;
      at_cycles_18_to_19 <= 1'b0;
      at_cycles_9_to_14 <= 1'b0;
      r_x_shift <= 3'd0;
      at_cycle_16 <= 1'b0;
      at_cycles_1_to_14 <= 1'b0;
      at_cycles_1_to_19 <= 1'b0;
      r_z_source_constant <= 21'd0;
      at_cycles_1_to_18 <= 1'b0;
      at_cycles_12_to_14 <= 1'b0;
      at_cycles_16_to_20 <= 1'b0;
      at_cycles_16_to_17 <= 1'b0;
    end else if (moving) begin
      busy <= ~cycle_bits_4_to_2_is_5;
      cycle <= last ? 5'd0 : (cycle + 5'd1);
      last <= cycle_is_19;
      at_cycles_1_to_4 <= cycle[4:2] == 3'd0;
      at_cycles_15_to_17 <= cycle_bits_4_to_1_is_7 | cycle_is_16;
      at_cycles_5_to_8 <= cycle[4:2] == 3'd1;
      at_cycles_18_to_19 <= (cycle == 5'd17) | (cycle == 5'd18);
      at_cycles_9_to_14 <= (cycle[4:2] == 3'd2) | cycle_bits_4_to_1_is_6;
      r_x_shift <= r_x_shift_table(cycle);
      at_cycle_16 <= cycle_is_15;
      at_cycles_1_to_14 <= ~cycle_bits_4_to_1_is_7 & ~cycle[4];
      at_cycles_1_to_19 <= ~cycle_is_19 & ~cycle_bits_4_to_2_is_5;
      r_z_source_constant <= r_z_source_constant_table(cycle);
      at_cycles_1_to_18 <= ~cycle[4] | (cycle[4:1] == 4'd8);
      at_cycles_12_to_14 <= (cycle == 5'd11) | cycle_bits_4_to_1_is_6;
      at_cycles_16_to_20 <= cycle_is_15 | (cycle[4:2] == 3'd4);
      at_cycles_16_to_17 <= cycle_is_15 | cycle_is_16;
    end
  end

  // The word origin.
  //   In cycle 0: look for the vector (0, 0), whose angle is 0.
  reg  r_origin;
  wire r_origin_next = {in_x, in_y} == 32'd0;
  always @(posedge clk) if (advance & ~busy) r_origin <= r_origin_next;

  // The word x.
  //   In cycle 0: fold into the right half plane.
  //   In cycles 1 to 11: from "turn by 45.0000 degrees" to "turn by 0.0560 degrees".
  //   In cycles 15 to 19: remove the gain.
  //   In cycle 20: round.
  reg  [35:0] r_x;
  wire [35:0] r_x_base = busy ? r_x : {2'd0, {in_x[14:0], 19'd0} ^ {34{in_x[15]}}};
  wire [39:0] r_x_source = (last ? 40'h0000200000 : 40'd0) | ({r_y, 3'd0} & {40{at_cycles_1_to_4}})
      | ({4'd0, r_x} & {40{at_cycles_15_to_17}}) | ({{8{r_y[36]}}, r_y[36:5]} & {40{at_cycles_5_to_8}})
      | ({12'd0, r_x[35:8]} & {40{at_cycles_18_to_19}}) | ({{16{r_y[36]}}, r_y[36:13]} & {40{at_cycles_9_to_14}});
  wire [39:0] r_x_shifted = $unsigned($signed(r_x_source) >>> r_x_shift);
  wire r_x_subtract = at_cycle_16 | (r_y[36] & at_cycles_1_to_14);
  wire [36:0] r_x_sum_term = r_x_shifted[37:1] ^ {37{r_x_subtract}};
  wire [35:0] r_x_sum = r_x_base + r_x_sum_term[36:1] + {35'd0, r_x_sum_term[0]};
  always @(posedge clk) if (advance & ~at_cycles_12_to_14) r_x <= r_x_sum;

  // The word y.
  //   In cycle 0: fold into the right half plane.
  //   In cycles 1 to 15: from "turn by 45.0000 degrees" to "shear by 2^-14".
  wire [33:0] w_y = {in_y, 18'd0} ^ {34{in_x[15]}};
  wire [36:0] r_y_base = busy ? {r_y[35:0], 1'b0} : {{3{w_y[33]}}, w_y};
  wire [37:0] r_y_source = {r_x, 2'd0} & {38{busy}};
  wire r_y_subtract = ~r_y[36] & busy;
  wire [37:0] r_y_sum_term = {1'b0, r_y_source[37:1]} ^ {38{r_y_subtract}};
  wire [36:0] r_y_sum = r_y_base + r_y_sum_term[37:1] + {36'd0, r_y_sum_term[0]};
  always @(posedge clk) if (advance & ~at_cycles_16_to_20) r_y <= r_y_sum;

  // The word z.
  //   In cycles 0 to 18: add up z.
  //   In cycle 19: round.
  //   In cycle 20: fit the ports.
  function [21:0] w_z_table(input [1:0] index);
    (* romstyle = "logic" *) case (index)
      2'd0, 2'd1: w_z_table = 22'd0;
      2'd2: w_z_table = 22'h100000;
      default: w_z_table = 22'h300000;
    endcase
  endfunction
  reg  [21:0] r_z;
  wire [16:0] w_z = r_origin ? 17'd0 : r_z[21:5];
  (* romstyle = "logic" *) wire [21:0] r_z_base;
  assign r_z_base = (r_z & {22{at_cycles_1_to_19}}) | (w_z_table({in_x[15], in_y[15]}) & {22{~busy}})
      | ({{5{w_z[16]}}, w_z} & {22{last}});
  wire r_z_subtract = r_y[36] & at_cycles_1_to_18;
  wire [21:0] r_z_sum_term = {2'd0, r_z_source_constant[20:1]} ^ {22{r_z_subtract}};
  wire [21:0] r_z_sum = r_z_base + {r_z_sum_term[21], r_z_sum_term[21:1]} + {21'd0, r_z_sum_term[0]};
  always @(posedge clk) if (advance & ~at_cycles_16_to_17) r_z <= r_z_sum;

  assign in_ready = ready;
  assign out_valid = done;
  assign out_magnitude = r_x[35:20];
  assign out_phase = r_z[15:0];

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, r_x_shifted[0], r_x_shifted[39:38], r_y_source[0], r_z_source_constant[0]};

endmodule

`default_nettype wire
// cordic checksum 5be6609d
