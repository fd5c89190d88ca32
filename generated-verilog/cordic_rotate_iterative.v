// cordic_rotate_iterative: (x, y) turned by phase.
//
// out_x = in_x*cos(in_phase) - in_y*sin(in_phase), out_y = in_y*cos(in_phase) + in_x*sin(in_phase)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 25 cycles, with a result every 25 cycles.
// Error bound: 0.9895 LSB from the true value, for every input.
//
// Made by: cordic generate rotate --arch iterative --name cordic_rotate_iterative
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

(* romstyle = "logic" *)
module cordic_rotate_iterative (
  input  wire        clk,
  input  wire        rst,
  input  wire        in_valid,
  input  wire [15:0] in_x,      // s16f15: real part of the vector
  input  wire [15:0] in_y,      // s16f15: imaginary part of the vector
  input  wire [15:0] in_phase,  // s16f16 turns: angle to turn by, counterclockwise
  input  wire        out_ready,
  output wire        in_ready,
  output wire        out_valid,
  output wire [16:0] out_x,     // s17f15: real part of the turned vector
  output wire [16:0] out_y      // s17f15: imaginary part of the turned vector
);

  // Read before the section that drives them.
  reg  busy;  // set in cycles 1 to 24
  reg  last;  // set in cycle 24
  reg  [23:0] r_y;
  reg  [20:0] r_z;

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
      5'd1: r_x_shift_table = 3'd1;
      5'd2: r_x_shift_table = 3'd2;
      5'd3: r_x_shift_table = 3'd3;
      5'd4: r_x_shift_table = 3'd4;
      5'd5: r_x_shift_table = 3'd5;
      5'd6: r_x_shift_table = 3'd6;
      5'd7: r_x_shift_table = 3'd7;
      5'd9: r_x_shift_table = 3'd1;
      5'd10: r_x_shift_table = 3'd2;
      5'd11: r_x_shift_table = 3'd3;
      5'd12: r_x_shift_table = 3'd4;
      5'd13: r_x_shift_table = 3'd5;
      5'd14: r_x_shift_table = 3'd6;
      5'd15: r_x_shift_table = 3'd7;
      5'd17: r_x_shift_table = 3'd1;
      5'd19: r_x_shift_table = 3'd3;
      5'd20: r_x_shift_table = 3'd5;
      5'd21: r_x_shift_table = 3'd7;
      default: r_x_shift_table = 3'd0;
    endcase
  endfunction
  function [21:0] r_z_source_constant_table(input [4:0] index);
    (* romstyle = "logic" *) case (index)
      5'd0: r_z_source_constant_table = 22'h25c80c;
      5'd1: r_z_source_constant_table = 22'h13f670;
      5'd2: r_z_source_constant_table = 22'h0a2224;
      5'd3: r_z_source_constant_table = 22'h05161c;
      5'd4: r_z_source_constant_table = 22'h028bb0;
      5'd5: r_z_source_constant_table = 22'h0145ec;
      5'd6: r_z_source_constant_table = 22'h00a2f8;
      5'd7: r_z_source_constant_table = 22'h00517c;
      5'd8: r_z_source_constant_table = 22'h0028c0;
      5'd9: r_z_source_constant_table = 22'h001460;
      5'd10: r_z_source_constant_table = 22'h000a30;
      5'd11: r_z_source_constant_table = 22'h000518;
      5'd12: r_z_source_constant_table = 22'h00028c;
      5'd13: r_z_source_constant_table = 22'h000144;
      5'd14: r_z_source_constant_table = 22'h0000a4;
      5'd15: r_z_source_constant_table = 22'h000050;
      5'd16, 5'd17, 5'd18, 5'd19, 5'd20, 5'd21, 5'd22, 5'd23: r_z_source_constant_table = 22'h000028;
      default: r_z_source_constant_table = 22'd0;
    endcase
  endfunction
  reg  [4:0] cycle;                          // rests at 0, which is the cycle that takes an input
  reg  at_cycles_1_to_8;
  reg  at_cycles_19_to_22;
  reg  at_cycles_9_to_16;
  reg  at_cycle_23;
  reg  at_cycles_17_to_18;
  (* romstyle = "logic" *) reg  [2:0] r_x_shift;
  reg  r_x_subtract_constant_from_cycle_19;  // set in cycles 19 to 21, 23
  reg  at_cycles_1_to_18;
  (* romstyle = "logic" *) reg  [21:0] r_z_source_constant;
  wire cycle_bits_4_to_1_is_9 = cycle[4:1] == 4'd9;
  wire cycle_is_22 = cycle == 5'd22;
  wire cycle_bits_4_to_1_is_8 = cycle[4:1] == 4'd8;
  always @(posedge clk) begin
    if (rst) begin
      busy <= 1'b0;
      cycle <= 5'd0;
      last <= 1'b0;
      at_cycles_1_to_8 <= 1'b0;
      at_cycles_19_to_22 <= 1'b0;
      at_cycles_9_to_16 <= 1'b0;
      at_cycle_23 <= 1'b0;
      at_cycles_17_to_18 <= 1'b0;
      r_x_shift <= 3'd0;
      r_x_subtract_constant_from_cycle_19 <= 1'b0;
      at_cycles_1_to_18 <= 1'b0;
      r_z_source_constant <= 22'd0;
    end else if (moving) begin
      busy <= cycle[4:3] != 2'd3;
      cycle <= last ? 5'd0 : (cycle + 5'd1);
      last <= cycle == 5'd23;
      at_cycles_1_to_8 <= cycle[4:3] == 2'd0;
      at_cycles_19_to_22 <= cycle_bits_4_to_1_is_9 | (cycle[4:1] == 4'd10);
      at_cycles_9_to_16 <= cycle[4:3] == 2'd1;
      at_cycle_23 <= cycle_is_22;
      at_cycles_17_to_18 <= cycle_bits_4_to_1_is_8;
      r_x_shift <= r_x_shift_table(cycle);
      r_x_subtract_constant_from_cycle_19 <= cycle_bits_4_to_1_is_9 | (cycle == 5'd20) | cycle_is_22;
      at_cycles_1_to_18 <= ~cycle[4] | cycle_bits_4_to_1_is_8;
      r_z_source_constant <= r_z_source_constant_table(cycle);
    end
  end

  // The word x.
  //   In cycle 0: fold the angle into -45 to 45 degrees.
  //   In cycles 1 to 18: from "turn by 26.5651 degrees" to "turn by 0.0002 degrees".
  //   In cycles 19 to 23: remove the gain.
  //   In cycle 24: round.
  reg  [23:0] r_x;
  wire w_swap = in_phase[14] ^ in_phase[13];
  wire [22:0] w_x = {w_swap ? in_y : in_x, 7'd0} ^ {23{in_phase[15] ^ (in_phase[14] | in_phase[13])}};
  wire [23:0] r_x_base = busy ? r_x : {w_x[22], w_x};
  wire [24:0] r_x_source_choice = last ? 25'h0000100 : 25'd0;
  wire [24:0] r_x_source = r_x_source_choice | ({r_y, 1'b0} & {25{at_cycles_1_to_8}})
      | ({{2{r_x[23]}}, r_x[23:1]} & {25{at_cycles_19_to_22}}) | ({{8{r_y[23]}}, r_y[23:7]} & {25{at_cycles_9_to_16}})
      | ({{15{r_x[23]}}, r_x[23:14]} & {25{at_cycle_23}}) | ({{16{r_y[23]}}, r_y[23:15]} & {25{at_cycles_17_to_18}});
  wire [24:0] r_x_shifted = $unsigned($signed(r_x_source) >>> r_x_shift);
  wire r_x_subtract = r_x_subtract_constant_from_cycle_19 | (~r_z[20] & at_cycles_1_to_18);
  wire [24:0] r_x_sum_term = {r_x_shifted[24], r_x_shifted[24:1]} ^ {25{r_x_subtract}};
  wire [23:0] r_x_sum = r_x_base + r_x_sum_term[24:1] + {23'd0, r_x_sum_term[0]};
  always @(posedge clk) if (advance) r_x <= r_x_sum;

  // The word y.
  //   In cycle 0: fold the angle into -45 to 45 degrees.
  //   In cycles 1 to 18: from "turn by 26.5651 degrees" to "turn by 0.0002 degrees".
  //   In cycles 19 to 23: remove the gain.
  //   In cycle 24: round.
  wire [22:0] w_y = {w_swap ? in_x : in_y, 7'd0} ^ {23{in_phase[15] ^ (in_phase[14] & in_phase[13])}};
  wire [23:0] r_y_base = busy ? r_y : {w_y[22], w_y};
  wire [24:0] r_y_source = r_x_source_choice | ({r_x, 1'b0} & {25{at_cycles_1_to_8}})
      | ({{2{r_y[23]}}, r_y[23:1]} & {25{at_cycles_19_to_22}}) | ({{8{r_x[23]}}, r_x[23:7]} & {25{at_cycles_9_to_16}})
      | ({{15{r_y[23]}}, r_y[23:14]} & {25{at_cycle_23}}) | ({{16{r_x[23]}}, r_x[23:15]} & {25{at_cycles_17_to_18}});
  wire [24:0] r_y_shifted = $unsigned($signed(r_y_source) >>> r_x_shift);
  wire r_y_subtract = r_x_subtract_constant_from_cycle_19 | (r_z[20] & at_cycles_1_to_18);
  wire [24:0] r_y_sum_term = {r_y_shifted[24], r_y_shifted[24:1]} ^ {25{r_y_subtract}};
  wire [23:0] r_y_sum = r_y_base + r_y_sum_term[24:1] + {23'd0, r_y_sum_term[0]};
  always @(posedge clk) if (advance) r_y <= r_y_sum;

  // The word z.
  //   In cycles 1 to 17: from "turn by 26.5651 degrees" to "turn by 0.0004 degrees".
  wire [20:0] r_z_base = busy ? r_z : {in_phase[13:0], 7'd0};
  wire r_z_subtract = ~r_z[20] & busy;
  wire [21:0] r_z_sum_term = {1'b0, r_z_source_constant[21:1]} ^ {22{r_z_subtract}};
  wire [20:0] r_z_sum = r_z_base + r_z_sum_term[21:1] + {20'd0, r_z_sum_term[0]};
  always @(posedge clk) if (advance) r_z <= r_z_sum;

  assign in_ready = ready;
  assign out_valid = done;
  assign out_x = r_x[23:7];
  assign out_y = r_y[23:7];

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, r_x_shifted[0], r_y_shifted[0], r_z_source_constant[0]};

endmodule

`default_nettype wire
// cordic checksum ba2c2896
