// cordic_sincos_iterative: the cosine and the sine of phase.
//
// out_cos = cos(in_phase), out_sin = sin(in_phase)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 16 cycles, with a result every 16 cycles.
// Error bound: 0.9708 LSB from the true value, for every input.
//
// Made by: cordic generate sincos --arch iterative --name cordic_sincos_iterative
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

(* romstyle = "logic" *)
module cordic_sincos_iterative (
  input  wire        clk,
  input  wire        rst,
  input  wire        in_valid,
  input  wire [15:0] in_phase,  // s16f16 turns: the angle
  input  wire        out_ready,
  output wire        in_ready,
  output wire        out_valid,
  output wire [15:0] out_cos,   // s16f15: cosine of the angle
  output wire [15:0] out_sin    // s16f15: sine of the angle
);

  // Read before the section that drives them.
  reg  busy;  // set in cycles 1 to 15
  reg  last;  // set in cycle 15
  reg  [22:0] r_y;
  reg  r_upper;
  reg  [17:0] r_z;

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
  function [2:0] r_x_shift_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd1: r_x_shift_table = 3'd1;
      4'd2: r_x_shift_table = 3'd2;
      4'd3: r_x_shift_table = 3'd3;
      4'd4: r_x_shift_table = 3'd4;
      4'd5: r_x_shift_table = 3'd5;
      4'd6: r_x_shift_table = 3'd6;
      4'd7: r_x_shift_table = 3'd7;
      4'd9: r_x_shift_table = 3'd1;
      4'd10: r_x_shift_table = 3'd2;
      4'd11: r_x_shift_table = 3'd3;
      4'd12: r_x_shift_table = 3'd4;
      default: r_x_shift_table = 3'd0;
    endcase
  endfunction
  function [18:0] r_z_source_constant_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: r_z_source_constant_table = 19'h51760;
      4'd1: r_z_source_constant_table = 19'h28bd8;
      4'd2: r_z_source_constant_table = 19'h145f0;
      4'd3: r_z_source_constant_table = 19'h0a2f8;
      4'd4: r_z_source_constant_table = 19'h0517c;
      4'd5: r_z_source_constant_table = 19'h028c0;
      4'd6: r_z_source_constant_table = 19'h01460;
      4'd7: r_z_source_constant_table = 19'h00a30;
      4'd8: r_z_source_constant_table = 19'h00518;
      4'd9: r_z_source_constant_table = 19'h0028c;
      4'd10: r_z_source_constant_table = 19'h00144;
      4'd11, 4'd12, 4'd13, 4'd14: r_z_source_constant_table = 19'h000a4;
      default: r_z_source_constant_table = 19'd0;
    endcase
  endfunction
  reg  [3:0] cycle;  // rests at 0, which is the cycle that takes an input
  reg  at_cycles_1_to_14;
  reg  at_cycle_14;
  reg  at_cycles_1_to_8;
  reg  at_cycles_9_to_13;
  (* romstyle = "logic" *) reg  [2:0] r_x_shift;
  reg  at_cycle_1;
  reg  at_cycles_2_to_13;
  (* romstyle = "logic" *) reg  [18:0] r_z_source_constant;
  wire cycle_is_0 = cycle == 4'd0;
  wire cycle_is_13 = cycle == 4'd13;
  wire cycle_bits_3_to_1_is_7 = cycle[3:1] == 3'd7;
  always @(posedge clk) begin
    if (rst) begin
      busy <= 1'b0;
      cycle <= 4'd0;
      last <= 1'b0;
      at_cycles_1_to_14 <= 1'b0;
      at_cycle_14 <= 1'b0;
      at_cycles_1_to_8 <= 1'b0;
      at_cycles_9_to_13 <= 1'b0;
      r_x_shift <= 3'd0;
      at_cycle_1 <= 1'b0;
      at_cycles_2_to_13 <= 1'b0;
      r_z_source_constant <= 19'd0;
    end else if (moving) begin
      busy <= cycle != 4'd15;
      cycle <= cycle + 4'd1;
      last <= cycle == 4'd14;
      at_cycles_1_to_14 <= ~cycle_bits_3_to_1_is_7;
      at_cycle_14 <= cycle_is_13;
      at_cycles_1_to_8 <= ~cycle[3];
      at_cycles_9_to_13 <= (cycle[3:2] == 2'd2) | (cycle == 4'd12);
      r_x_shift <= r_x_shift_table(cycle);
      at_cycle_1 <= cycle_is_0;
      at_cycles_2_to_13 <= ~cycle_is_0 & ~cycle_is_13 & ~cycle_bits_3_to_1_is_7;
      r_z_source_constant <= r_z_source_constant_table(cycle);
    end
  end

  // The word x.
  //   In cycle 0: look up the nearest start.
  //   In cycles 1 to 13: from "turn by 1.7899 degrees" to "turn by 0.0004 degrees".
  //   In cycle 14: round.
  //   In cycle 15: fit the ports.
  function [20:0] w_start_y_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: w_start_y_table = 21'h0191b3;
      4'd1: w_start_y_table = 21'h04b13c;
      4'd2: w_start_y_table = 21'h07c533;
      4'd3: w_start_y_table = 21'h0ac602;
      4'd4: w_start_y_table = 21'h0dac41;
      4'd5: w_start_y_table = 21'h1070ca;
      4'd6: w_start_y_table = 21'h130ccb;
      4'd7: w_start_y_table = 21'h1579d5;
      4'd8: w_start_y_table = 21'h17b1ec;
      4'd9: w_start_y_table = 21'h19af98;
      4'd10: w_start_y_table = 21'h1b6df1;
      4'd11: w_start_y_table = 21'h1ce8aa;
      4'd12: w_start_y_table = 21'h1e1c1c;
      4'd13: w_start_y_table = 21'h1f0554;
      4'd14: w_start_y_table = 21'h1fa210;
      default: w_start_y_table = 21'h1ff0cf;
    endcase
  endfunction
  function [20:0] w_start_x_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: w_start_x_table = 21'h1ff0cf;
      4'd1: w_start_x_table = 21'h1fa210;
      4'd2: w_start_x_table = 21'h1f0554;
      4'd3: w_start_x_table = 21'h1e1c1c;
      4'd4: w_start_x_table = 21'h1ce8aa;
      4'd5: w_start_x_table = 21'h1b6df1;
      4'd6: w_start_x_table = 21'h19af98;
      4'd7: w_start_x_table = 21'h17b1ec;
      4'd8: w_start_x_table = 21'h1579d5;
      4'd9: w_start_x_table = 21'h130ccb;
      4'd10: w_start_x_table = 21'h1070ca;
      4'd11: w_start_x_table = 21'h0dac41;
      4'd12: w_start_x_table = 21'h0ac602;
      4'd13: w_start_x_table = 21'h07c533;
      4'd14: w_start_x_table = 21'h04b13c;
      default: w_start_x_table = 21'h0191b3;
    endcase
  endfunction
  reg  [22:0] r_x;
  (* romstyle = "logic" *) wire [20:0] w_start_y;
  assign w_start_y = w_start_y_table(in_phase[13:10]);
  (* romstyle = "logic" *) wire [20:0] w_start_x;
  assign w_start_x = w_start_x_table(in_phase[13:10]);
  wire [21:0] w_x = {1'b0, in_phase[14] ? w_start_y : w_start_x} ^ {22{in_phase[15] ^ in_phase[14]}};
  wire [15:0] w_x_limit = r_x[22] ? 16'h8000 : 16'h7fff;
  wire [16:0] w_x_in_cycle_15 = ((r_x[22:21] == 2'd0) | (r_x[22:21] == 2'd3)) ? r_x[22:6] : {w_x_limit[15], w_x_limit};
  wire [22:0] r_x_base = (r_x & {23{at_cycles_1_to_14}}) | ({w_x[21], w_x} & {23{~busy}})
      | ({{6{w_x_in_cycle_15[16]}}, w_x_in_cycle_15} & {23{last}});
  wire [19:0] r_x_source_choice = at_cycle_14 ? 20'h00080 : 20'd0;
  wire [19:0] r_x_source = r_x_source_choice | (r_y[22:3] & {20{at_cycles_1_to_8}})
      | ({{8{r_y[22]}}, r_y[22:11]} & {20{at_cycles_9_to_13}});
  wire [19:0] r_x_shifted = $unsigned($signed(r_x_source) >>> r_x_shift);
  wire r_x_subtract = (r_upper & at_cycle_1) | (~r_z[17] & at_cycles_2_to_13);
  wire [19:0] r_x_sum_term = {r_x_shifted[19], r_x_shifted[19:1]} ^ {20{r_x_subtract}};
  wire [22:0] r_x_sum = r_x_base + {{4{r_x_sum_term[19]}}, r_x_sum_term[19:1]} + {22'd0, r_x_sum_term[0]};
  always @(posedge clk) if (advance) r_x <= r_x_sum;

  // The word y.
  //   In cycle 0: look up the nearest start.
  //   In cycles 1 to 13: from "turn by 1.7899 degrees" to "turn by 0.0004 degrees".
  //   In cycle 14: round.
  //   In cycle 15: fit the ports.
  wire [21:0] w_y = {1'b0, in_phase[14] ? w_start_x : w_start_y} ^ {22{in_phase[15]}};
  wire [15:0] w_y_limit = r_y[22] ? 16'h8000 : 16'h7fff;
  wire [16:0] w_y_in_cycle_15 = ((r_y[22:21] == 2'd0) | (r_y[22:21] == 2'd3)) ? r_y[22:6] : {w_y_limit[15], w_y_limit};
  wire [22:0] r_y_base = (r_y & {23{at_cycles_1_to_14}}) | ({w_y[21], w_y} & {23{~busy}})
      | ({{6{w_y_in_cycle_15[16]}}, w_y_in_cycle_15} & {23{last}});
  wire [19:0] r_y_source = r_x_source_choice | (r_x[22:3] & {20{at_cycles_1_to_8}})
      | ({{8{r_x[22]}}, r_x[22:11]} & {20{at_cycles_9_to_13}});
  wire [19:0] r_y_shifted = $unsigned($signed(r_y_source) >>> r_x_shift);
  wire r_y_subtract = (~r_upper & at_cycle_1) | (r_z[17] & at_cycles_2_to_13);
  wire [19:0] r_y_sum_term = {r_y_shifted[19], r_y_shifted[19:1]} ^ {20{r_y_subtract}};
  wire [22:0] r_y_sum = r_y_base + {{4{r_y_sum_term[19]}}, r_y_sum_term[19:1]} + {22'd0, r_y_sum_term[0]};
  always @(posedge clk) if (advance) r_y <= r_y_sum;

  // The word upper.
  wire r_upper_next = in_phase[9];
  always @(posedge clk) if (advance) r_upper <= r_upper_next;

  // The word offset.
  reg  [8:0] r_offset;
  wire [8:0] r_offset_next = in_phase[8:0];
  always @(posedge clk) if (advance) r_offset <= r_offset_next;

  // The word z.
  //   In cycles 1 to 12: from "turn by 1.7899 degrees" to "turn by 0.0009 degrees".
  wire [17:0] r_z_base = at_cycle_1 ? {~r_upper, r_offset, 8'd0} : r_z;
  wire r_z_subtract = at_cycle_1 ? r_upper : ~r_z[17];
  wire [18:0] r_z_sum_term = {1'b0, r_z_source_constant[18:1]} ^ {19{r_z_subtract}};
  wire [17:0] r_z_sum = r_z_base + r_z_sum_term[18:1] + {17'd0, r_z_sum_term[0]};
  always @(posedge clk) if (advance) r_z <= r_z_sum;

  assign in_ready = ready;
  assign out_valid = done;
  assign out_cos = r_x[15:0];
  assign out_sin = r_y[15:0];

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, r_x_shifted[0], r_y_shifted[0], r_z_source_constant[0]};

endmodule

`default_nettype wire
// cordic checksum d252a76f
