// cordic_hyperbolic_rotate_iterative: x cosh z + y sinh z and y cosh z + x sinh z.
//
// out_x = in_x*cosh(in_z) + in_y*sinh(in_z), out_y = in_y*cosh(in_z) + in_x*sinh(in_z)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 40 cycles, with a result every 40 cycles.
// Error bound: 0.9997 LSB from the true value, for every input.
//
// Made by: cordic generate hyperbolic-rotate --arch iterative --name cordic_hyperbolic_rotate_iterative
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

(* romstyle = "logic" *)
module cordic_hyperbolic_rotate_iterative (
  input  wire        clk,
  input  wire        rst,
  input  wire        in_valid,
  input  wire [15:0] in_x,   // s16f15: first coordinate
  input  wire [15:0] in_y,   // s16f15: second coordinate
  input  wire [15:0] in_z,   // s16f14: hyperbolic angle to move by
  input  wire        out_ready,
  output wire        in_ready,
  output wire        out_valid,
  output wire [18:0] out_x,  // s19f15: first coordinate of the moved point
  output wire [18:0] out_y   // s19f15: second coordinate of the moved point
);

  // Read before the section that drives them.
  reg  busy;  // set in cycles 1 to 39
  reg  last;  // set in cycle 39
  reg  [28:0] r_y;
  reg  [2:0] r_x_shift;
  reg  [26:0] r_z;
  reg  [2:0] r_y_shift;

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
  function [2:0] r_x_shift_by_cycle_table(input [5:0] index);
    (* romstyle = "logic" *) case (index)
      6'd11: r_x_shift_by_cycle_table = 3'd1;
      6'd12, 6'd13: r_x_shift_by_cycle_table = 3'd2;
      6'd14: r_x_shift_by_cycle_table = 3'd3;
      6'd15: r_x_shift_by_cycle_table = 3'd4;
      6'd16: r_x_shift_by_cycle_table = 3'd5;
      6'd17: r_x_shift_by_cycle_table = 3'd6;
      6'd18: r_x_shift_by_cycle_table = 3'd7;
      6'd20: r_x_shift_by_cycle_table = 3'd1;
      6'd21: r_x_shift_by_cycle_table = 3'd2;
      6'd22, 6'd23: r_x_shift_by_cycle_table = 3'd3;
      6'd24: r_x_shift_by_cycle_table = 3'd4;
      6'd25: r_x_shift_by_cycle_table = 3'd5;
      6'd26: r_x_shift_by_cycle_table = 3'd6;
      6'd27: r_x_shift_by_cycle_table = 3'd7;
      6'd29: r_x_shift_by_cycle_table = 3'd1;
      6'd30, 6'd32: r_x_shift_by_cycle_table = 3'd2;
      6'd33: r_x_shift_by_cycle_table = 3'd4;
      6'd34: r_x_shift_by_cycle_table = 3'd3;
      6'd35: r_x_shift_by_cycle_table = 3'd4;
      6'd36: r_x_shift_by_cycle_table = 3'd6;
      6'd37: r_x_shift_by_cycle_table = 3'd4;
      default: r_x_shift_by_cycle_table = 3'd0;
    endcase
  endfunction
  function [2:0] r_y_shift_by_cycle_table(input [5:0] index);
    (* romstyle = "logic" *) case (index)
      6'd10: r_y_shift_by_cycle_table = 3'd2;
      6'd11: r_y_shift_by_cycle_table = 3'd3;
      6'd12, 6'd13: r_y_shift_by_cycle_table = 3'd4;
      6'd14: r_y_shift_by_cycle_table = 3'd5;
      6'd15: r_y_shift_by_cycle_table = 3'd6;
      6'd16: r_y_shift_by_cycle_table = 3'd7;
      6'd18: r_y_shift_by_cycle_table = 3'd1;
      6'd19: r_y_shift_by_cycle_table = 3'd2;
      6'd20: r_y_shift_by_cycle_table = 3'd3;
      6'd21: r_y_shift_by_cycle_table = 3'd4;
      6'd22, 6'd23: r_y_shift_by_cycle_table = 3'd5;
      6'd24: r_y_shift_by_cycle_table = 3'd6;
      6'd25: r_y_shift_by_cycle_table = 3'd7;
      6'd27: r_y_shift_by_cycle_table = 3'd1;
      6'd28: r_y_shift_by_cycle_table = 3'd2;
      6'd29: r_y_shift_by_cycle_table = 3'd3;
      6'd30, 6'd32: r_y_shift_by_cycle_table = 3'd4;
      6'd33: r_y_shift_by_cycle_table = 3'd6;
      6'd34: r_y_shift_by_cycle_table = 3'd5;
      6'd35, 6'd37: r_y_shift_by_cycle_table = 3'd6;
      default: r_y_shift_by_cycle_table = 3'd0;
    endcase
  endfunction
  function [26:0] r_z_source_constant_table(input [5:0] index);
    (* romstyle = "logic" *) case (index)
      6'd10: r_z_source_constant_table = 27'h179538c;
      6'd11: r_z_source_constant_table = 27'h0b9a2c8;
      6'd12, 6'd13: r_z_source_constant_table = 27'h05c73f8;
      6'd14: r_z_source_constant_table = 27'h02e2e68;
      6'd15: r_z_source_constant_table = 27'h01715c4;
      6'd16: r_z_source_constant_table = 27'h00b8ab4;
      6'd17: r_z_source_constant_table = 27'h005c554;
      6'd18: r_z_source_constant_table = 27'h002e2a8;
      6'd19: r_z_source_constant_table = 27'h0017154;
      6'd20: r_z_source_constant_table = 27'h000b8ac;
      6'd21: r_z_source_constant_table = 27'h0005c54;
      6'd22, 6'd23: r_z_source_constant_table = 27'h0002e2c;
      6'd24: r_z_source_constant_table = 27'h0001714;
      6'd25: r_z_source_constant_table = 27'h0000b8c;
      6'd26: r_z_source_constant_table = 27'h00005c4;
      6'd27: r_z_source_constant_table = 27'h00002e4;
      6'd28: r_z_source_constant_table = 27'h0000170;
      6'd29, 6'd30, 6'd31, 6'd32, 6'd33, 6'd34, 6'd35, 6'd36: r_z_source_constant_table = 27'h00000b8;
      6'd37, 6'd38: r_z_source_constant_table = 27'h00000b8;
      default: r_z_source_constant_table = 27'd0;
    endcase
  endfunction
  function [2:0] r_z_shift_table(input [5:0] index);
    (* romstyle = "logic" *) case (index)
      6'd1: r_z_shift_table = 3'd1;
      6'd2: r_z_shift_table = 3'd2;
      6'd3: r_z_shift_table = 3'd6;
      6'd4: r_z_shift_table = 3'd7;
      default: r_z_shift_table = 3'd0;
    endcase
  endfunction
  reg  [5:0] cycle;                         // rests at 0, which is the cycle that takes an input
  reg  r_x_base_chosen_from_cycle_7;        // set in cycles 7, 11 to 39
  reg  at_cycle_8;
  reg  at_cycle_9;
  reg  at_cycle_10;
  reg  r_x_source_chosen_from_cycle_7;      // set in cycles 7, 32
  reg  r_x_source_chosen_from_cycle_11;     // set in cycles 11 to 19, 33 to 34
  reg  r_x_source_chosen_from_cycle_20;     // set in cycles 20 to 28, 35 to 37
  reg  r_x_source_chosen_from_cycle_29;     // set in cycles 29 to 31, 38
  (* romstyle = "logic" *) reg  [2:0] r_x_shift_by_cycle;
  reg  at_cycles_34_to_36;
  reg  at_cycle_11;
  reg  at_cycles_12_to_31;
  reg  r_y_base_chosen_from_cycle_11;       // set in cycles 11 to 31, 33 to 39
  reg  r_y_source_chosen_from_cycle_7;      // set in cycles 7, 11 to 17, 32 to 34
  reg  r_y_source_chosen_from_cycle_18;     // set in cycles 18 to 26, 35 to 36
  reg  r_y_source_chosen_from_cycle_27;     // set in cycles 27 to 31, 37 to 38
  (* romstyle = "logic" *) reg  [2:0] r_y_shift_by_cycle;
  reg  r_y_subtract_constant_from_cycle_7;  // set in cycles 7, 32, 34 to 36
  reg  r_z_base_chosen_from_cycle_1;        // set in cycles 1 to 10, 12 to 39
  (* romstyle = "logic" *) reg  [26:0] r_z_source_constant;
  reg  at_cycles_1_to_5;
  reg  at_cycles_6_to_10;
  (* romstyle = "logic" *) reg  [2:0] r_z_shift;
  reg  at_cycles_3_to_39;
  reg  at_cycles_1_to_6;
  reg  at_cycles_7_to_10;
  reg  at_cycle_7;
  wire cycle_is_39 = cycle == 6'd39;
  wire cycle_bits_5_to_2_is_0 = cycle[5:2] == 4'd0;
  wire cycle_bits_5_to_1_is_2 = cycle[5:1] == 5'd2;
  wire cycle_bits_5_to_1_is_3 = cycle[5:1] == 5'd3;
  wire cycle_bits_5_to_1_is_4 = cycle[5:1] == 5'd4;
  wire cycle_is_6 = cycle == 6'd6;
  wire cycle_is_33 = cycle == 6'd33;
  wire cycle_bits_5_to_1_is_17 = cycle[5:1] == 5'd17;
  wire cycle_is_10 = cycle == 6'd10;
  wire at_cycles_12_to_31_condition = (cycle[5:3] != 3'd0) & ~cycle_bits_5_to_1_is_4;
  wire cycle_is_31 = cycle == 6'd31;
  wire cycle_is_7 = cycle == 6'd7;
  wire r_x_source_chosen_from_cycle_7_next = cycle_is_6 | cycle_is_31;
  wire cycle_bits_5_to_1_is_5 = cycle[5:1] == 5'd5;
  wire cycle_bits_5_to_2_is_3 = cycle[5:2] == 4'd3;
  wire cycle_bits_5_to_1_is_16 = cycle[5:1] == 5'd16;
  wire cycle_bits_5_to_2_is_5 = cycle[5:2] == 4'd5;
  wire cycle_bits_5_to_1_is_14 = cycle[5:1] == 5'd14;
  wire cycle_is_30 = cycle == 6'd30;
  always @(posedge clk) begin
    if (rst) begin
      busy <= 1'b0;
      cycle <= 6'd0;
      last <= 1'b0;
      r_x_base_chosen_from_cycle_7 <= 1'b0;
      at_cycle_8 <= 1'b0;
      at_cycle_9 <= 1'b0;
      at_cycle_10 <= 1'b0;
      r_x_source_chosen_from_cycle_7 <= 1'b0;
      r_x_source_chosen_from_cycle_11 <= 1'b0;
      r_x_source_chosen_from_cycle_20 <= 1'b0;
      r_x_source_chosen_from_cycle_29 <= 1'b0;
      r_x_shift_by_cycle <= 3'd0;
      at_cycles_34_to_36 <= 1'b0;
      at_cycle_11 <= 1'b0;
      at_cycles_12_to_31 <= 1'b0;
      r_y_base_chosen_from_cycle_11 <= 1'b0;
      r_y_source_chosen_from_cycle_7 <= 1'b0;
      r_y_source_chosen_from_cycle_18 <= 1'b0;
      r_y_source_chosen_from_cycle_27 <= 1'b0;
      r_y_shift_by_cycle <= 3'd0;
      r_y_subtract_constant_from_cycle_7 <= 1'b0;
      r_z_base_chosen_from_cycle_1 <= 1'b0;
      r_z_source_constant <= 27'd0;
      at_cycles_1_to_5 <= 1'b0;
      at_cycles_6_to_10 <= 1'b0;
      r_z_shift <= 3'd0;
      at_cycles_3_to_39 <= 1'b0;
      at_cycles_1_to_6 <= 1'b0;
      at_cycles_7_to_10 <= 1'b0;
      at_cycle_7 <= 1'b0;
    end else if (moving) begin
      busy <= ~cycle_is_39;
      cycle <= last ? 6'd0 : (cycle + 6'd1);
      last <= cycle == 6'd38;
      r_x_base_chosen_from_cycle_7 <= ~cycle_bits_5_to_2_is_0 & ~cycle_bits_5_to_1_is_2 & ~cycle_is_7
          & ~cycle_bits_5_to_1_is_4 & ~cycle_is_39;
      at_cycle_8 <= cycle_is_7;
      at_cycle_9 <= cycle == 6'd8;
      at_cycle_10 <= cycle == 6'd9;
      r_x_source_chosen_from_cycle_7 <= r_x_source_chosen_from_cycle_7_next;
      r_x_source_chosen_from_cycle_11 <= cycle_bits_5_to_1_is_5 | cycle_bits_5_to_2_is_3 | (cycle[5:1] == 5'd8)
          | (cycle == 6'd18) | cycle_bits_5_to_1_is_16;
      r_x_source_chosen_from_cycle_20 <= (cycle == 6'd19) | cycle_bits_5_to_2_is_5 | (cycle[5:2] == 4'd6)
          | cycle_bits_5_to_1_is_17 | (cycle == 6'd36);
      r_x_source_chosen_from_cycle_29 <= cycle_bits_5_to_1_is_14 | cycle_is_30 | (cycle == 6'd37);
      r_x_shift_by_cycle <= r_x_shift_by_cycle_table(cycle);
      at_cycles_34_to_36 <= cycle_is_33 | cycle_bits_5_to_1_is_17;
      at_cycle_11 <= cycle_is_10;
      at_cycles_12_to_31 <= at_cycles_12_to_31_condition & ~cycle_is_10 & ~cycle_is_31 & ~cycle[5];
      r_y_base_chosen_from_cycle_11 <= at_cycles_12_to_31_condition & ~cycle_is_31 & ~cycle_is_39;
      r_y_source_chosen_from_cycle_7 <= cycle_is_6 | cycle_bits_5_to_1_is_5 | cycle_bits_5_to_2_is_3 | (cycle == 6'd16)
          | cycle_is_31 | cycle_bits_5_to_1_is_16;
      r_y_source_chosen_from_cycle_18 <= (cycle == 6'd17) | (cycle[5:1] == 5'd9) | cycle_bits_5_to_2_is_5
          | (cycle[5:1] == 5'd12) | cycle_bits_5_to_1_is_17;
      r_y_source_chosen_from_cycle_27 <= (cycle[5:1] == 5'd13) | cycle_bits_5_to_1_is_14 | cycle_is_30
          | (cycle[5:1] == 5'd18);
      r_y_shift_by_cycle <= r_y_shift_by_cycle_table(cycle);
      r_y_subtract_constant_from_cycle_7 <= r_x_source_chosen_from_cycle_7_next | cycle_is_33 | cycle_bits_5_to_1_is_17;
      r_z_base_chosen_from_cycle_1 <= ~cycle_is_10 & ~cycle_is_39;
      r_z_source_constant <= r_z_source_constant_table(cycle);
      at_cycles_1_to_5 <= cycle_bits_5_to_2_is_0 | (cycle == 6'd4);
      at_cycles_6_to_10 <= (cycle == 6'd5) | cycle_bits_5_to_1_is_3 | cycle_bits_5_to_1_is_4;
      r_z_shift <= r_z_shift_table(cycle);
      at_cycles_3_to_39 <= (cycle[5:1] != 5'd0) & ~cycle_is_39;
      at_cycles_1_to_6 <= cycle_bits_5_to_2_is_0 | cycle_bits_5_to_1_is_2;
      at_cycles_7_to_10 <= cycle_bits_5_to_1_is_3 | cycle_bits_5_to_1_is_4;
      at_cycle_7 <= cycle_is_6;
    end
  end

  // The word x.
  //   In cycle 7: form half the sum and half the difference.
  //   In cycles 8 to 10: shift by the whole part of the exponent.
  //   In cycles 11 to 31: from "multiply by 1 + 2^-2 or 1 - 2^-2" to "multiply by 1 + 2^-20 or 1 - 2^-20".
  //   In cycle 32: form the sum and the difference.
  //   In cycles 33 to 38: remove the gain.
  //   In cycle 39: round.
  reg  [28:0] r_x;
  wire [38:0] w_x = r_x_shift[2] ? {{4{r_x[28]}}, r_x, 6'd0} : {r_x, 10'd0};
  wire [28:0] r_x_base_masked = (r_x_shift[1] ? {{2{r_x[28]}}, r_x[28:2]} : r_x) & {29{at_cycle_9}};
  wire [28:0] r_x_base_masked_of_r_x_shift = (r_x_shift[0] ? {r_x[28], r_x[28:1]} : r_x) & {29{at_cycle_10}};
  wire [28:0] r_x_base = (r_x & {29{r_x_base_chosen_from_cycle_7}}) | ({{13{in_x[15]}}, in_x} & {29{~busy}})
      | (w_x[28:0] & {29{at_cycle_8}}) | r_x_base_masked | r_x_base_masked_of_r_x_shift;
  wire [30:0] r_x_source_choice = last ? 31'h00000200 : 31'd0;
  wire [30:0] r_x_source = r_x_source_choice | ({r_y, 2'd0} & {31{r_x_source_chosen_from_cycle_7}})
      | ({{2{r_x[28]}}, r_x} & {31{r_x_source_chosen_from_cycle_11}})
      | ({{10{r_x[28]}}, r_x[28:8]} & {31{r_x_source_chosen_from_cycle_20}})
      | ({{18{r_x[28]}}, r_x[28:16]} & {31{r_x_source_chosen_from_cycle_29}});
  wire [30:0] r_x_shifted = $unsigned($signed(r_x_source) >>> r_x_shift_by_cycle);
  wire r_x_subtract = at_cycles_34_to_36 | (r_z[23] & at_cycle_11) | (r_z[26] & at_cycles_12_to_31);
  wire [29:0] r_x_sum_term = r_x_shifted[30:1] ^ {30{r_x_subtract}};
  wire [28:0] r_x_sum = r_x_base + r_x_sum_term[29:1] + {28'd0, r_x_sum_term[0]};
  wire advance_and_not_at_cycles_1_to_6 = advance & ~at_cycles_1_to_6;
  always @(posedge clk) if (advance_and_not_at_cycles_1_to_6) r_x <= r_x_sum;

  // The word y.
  //   In cycle 7: form half the sum and half the difference.
  //   In cycles 8 to 10: shift by the whole part of the exponent.
  //   In cycles 11 to 31: from "multiply by 1 + 2^-2 or 1 - 2^-2" to "multiply by 1 + 2^-20 or 1 - 2^-20".
  //   In cycle 32: form the sum and the difference.
  //   In cycles 33 to 38: remove the gain.
  //   In cycle 39: round.
  wire [38:0] w_y = r_y_shift[2] ? {{4{r_y[28]}}, r_y, 6'd0} : {r_y, 10'd0};
  wire [28:0] r_y_base_masked = (r_y_shift[1] ? {{2{r_y[28]}}, r_y[28:2]} : r_y) & {29{at_cycle_9}};
  wire [28:0] r_y_base_masked_of_r_y_shift = (r_y_shift[0] ? {r_y[28], r_y[28:1]} : r_y) & {29{at_cycle_10}};
  wire [28:0] r_y_base = (r_x & {29{r_x_source_chosen_from_cycle_7}}) | (r_y & {29{r_y_base_chosen_from_cycle_11}})
      | ({{13{in_y[15]}}, in_y} & {29{~busy}}) | (w_y[28:0] & {29{at_cycle_8}}) | r_y_base_masked
      | r_y_base_masked_of_r_y_shift;
  wire [30:0] r_y_source = r_x_source_choice | ({r_y, 2'd0} & {31{r_y_source_chosen_from_cycle_7}})
      | ({{8{r_y[28]}}, r_y[28:6]} & {31{r_y_source_chosen_from_cycle_18}})
      | ({{16{r_y[28]}}, r_y[28:14]} & {31{r_y_source_chosen_from_cycle_27}});
  wire [30:0] r_y_shifted = $unsigned($signed(r_y_source) >>> r_y_shift_by_cycle);
  wire r_y_subtract_condition = ~r_z[23] & at_cycle_11;
  wire r_y_subtract_condition_of_r_z = ~r_z[26] & at_cycles_12_to_31;
  wire r_y_subtract = r_y_subtract_constant_from_cycle_7 | r_y_subtract_condition | r_y_subtract_condition_of_r_z;
  wire [29:0] r_y_sum_term = r_y_shifted[30:1] ^ {30{r_y_subtract}};
  wire [28:0] r_y_sum = r_y_base + r_y_sum_term[29:1] + {28'd0, r_y_sum_term[0]};
  always @(posedge clk) if (advance_and_not_at_cycles_1_to_6) r_y <= r_y_sum;

  // The word z.
  //   In cycles 0 to 6: count the exponent in powers of two.
  //   In cycles 11 to 30: from "multiply by 1 + 2^-2 or 1 - 2^-2" to "multiply by 1 + 2^-19 or 1 - 2^-19".
  wire [26:0] r_z_base_masked = {in_z, 11'd0} & {27{~busy}};
  wire [26:0] r_z_base = r_z_base_masked | (r_z & {27{r_z_base_chosen_from_cycle_1}})
      | ({{3{r_z[23]}}, r_z[23:0]} & {27{at_cycle_11}});
  wire [26:0] r_z_source = r_z_source_constant | r_z_base_masked | ({{3{r_z[26]}}, r_z[26:3]} & {27{at_cycles_1_to_5}})
      | ({{13{r_z[26]}}, r_z[26:13]} & {27{at_cycles_6_to_10}});
  wire [26:0] r_z_shifted = $unsigned($signed(r_z_source) >>> r_z_shift);
  wire r_z_subtract = ~at_cycles_3_to_39 | r_y_subtract_condition | r_y_subtract_condition_of_r_z;
  wire [26:0] r_z_sum_term = {r_z_shifted[26], r_z_shifted[26:1]} ^ {27{r_z_subtract}};
  wire [26:0] r_z_sum = r_z_base + {r_z_sum_term[26], r_z_sum_term[26:1]} + {26'd0, r_z_sum_term[0]};
  always @(posedge clk) if (advance & ~at_cycles_7_to_10) r_z <= r_z_sum;

  // The word x_shift.
  //   In cycle 7: shift by the whole part of the exponent.
  wire [2:0] r_x_shift_sum = 3'd3 + ~r_z[26:24] + {2'd0, ~r_z[23]};
  wire advance_and_at_cycle_7 = advance & at_cycle_7;
  always @(posedge clk) if (advance_and_at_cycle_7) r_x_shift <= r_x_shift_sum;

  // The word y_shift.
  //   In cycle 7: shift by the whole part of the exponent.
  wire [2:0] r_y_shift_sum = 3'd3 + r_z[26:24] + {2'd0, r_z[23]};
  always @(posedge clk) if (advance_and_at_cycle_7) r_y_shift <= r_y_shift_sum;

  assign in_ready = ready;
  assign out_valid = done;
  assign out_x = r_x[26:8];
  assign out_y = r_y[26:8];

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, w_x[38:29], r_x_shifted[0], w_y[38:29], r_y_shifted[0], r_z_shifted[0]};

endmodule

`default_nettype wire
// cordic checksum 3ad504c0
