// cordic_hyperbolic_vector_iterative: sqrt(x^2 - y^2) and atanh(y/x), for x > |y|.
//
// out_magnitude = sqrt(in_x^2 - in_y^2), out_z = atanh(in_y/in_x)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 37 cycles, with a result every 37 cycles.
// Error bound: 0.9511 LSB from the true value, for every input.
//
// Made by: cordic generate hyperbolic-vector --arch iterative --name cordic_hyperbolic_vector_iterative
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

(* romstyle = "logic" *)
module cordic_hyperbolic_vector_iterative (
  input  wire        clk,
  input  wire        rst,
  input  wire        in_valid,
  input  wire [15:0] in_x,           // s16f15: first coordinate; invalid unless above |in_y|
  input  wire [15:0] in_y,           // s16f15: second coordinate
  input  wire        out_ready,
  output wire        in_ready,
  output wire        out_valid,
  output wire [15:0] out_magnitude,  // u16f15: hyperbolic length
  output wire [18:0] out_z,          // s19f15: hyperbolic angle
  output wire        out_invalid     // there is no value, and the data is 0
);

  // Read before the section that drives them.
  reg  busy;  // set in cycles 1 to 36
  reg  last;  // set in cycle 36
  wire r_x_has_room_for_4_next;
  wire r_x_has_room_for_2_next;
  reg  r_y_has_room_for_2;
  reg  r_y_has_room_for_4;
  reg  r_y_has_room_for_8;
  reg  r_x_has_room_for_2;
  reg  r_x_has_room_for_4;
  reg  r_x_has_room_for_8;
  reg  r_invalid;
  reg  [22:0] r_y;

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
  function [2:0] r_x_shift_table(input [5:0] index);
    (* romstyle = "logic" *) case (index)
      6'd5: r_x_shift_table = 3'd2;
      6'd6: r_x_shift_table = 3'd4;
      6'd7: r_x_shift_table = 3'd6;
      6'd8: r_x_shift_table = 3'd7;
      6'd10: r_x_shift_table = 3'd2;
      6'd11: r_x_shift_table = 3'd4;
      6'd12: r_x_shift_table = 3'd6;
      6'd14: r_x_shift_table = 3'd2;
      6'd15, 6'd16, 6'd17, 6'd18, 6'd19, 6'd20, 6'd21: r_x_shift_table = 3'd4;
      6'd24: r_x_shift_table = 3'd2;
      6'd25: r_x_shift_table = 3'd3;
      6'd27, 6'd28, 6'd29, 6'd30, 6'd31, 6'd32, 6'd33: r_x_shift_table = 3'd6;
      default: r_x_shift_table = 3'd0;
    endcase
  endfunction
  function [23:0] r_z_source_constant_table(input [5:0] index);
    (* romstyle = "logic" *) case (index)
      6'd1: r_z_source_constant_table = 24'h58b90c;
      6'd2: r_z_source_constant_table = 24'h2c5c84;
      6'd3: r_z_source_constant_table = 24'hb17218;
      6'd4: r_z_source_constant_table = 24'h58b90c;
      6'd5: r_z_source_constant_table = 24'h2c5c84;
      6'd6: r_z_source_constant_table = 24'h464fa8;
      6'd7: r_z_source_constant_table = 24'h20b15c;
      6'd8: r_z_source_constant_table = 24'h101588;
      6'd9, 6'd10: r_z_source_constant_table = 24'h0802ac;
      6'd11: r_z_source_constant_table = 24'h040054;
      6'd12: r_z_source_constant_table = 24'h02000c;
      6'd13: r_z_source_constant_table = 24'h010000;
      6'd14: r_z_source_constant_table = 24'h008000;
      6'd15: r_z_source_constant_table = 24'h004000;
      6'd16: r_z_source_constant_table = 24'h002000;
      6'd17, 6'd18: r_z_source_constant_table = 24'h001000;
      6'd19: r_z_source_constant_table = 24'h000800;
      6'd20: r_z_source_constant_table = 24'h000400;
      6'd21: r_z_source_constant_table = 24'h000200;
      6'd22: r_z_source_constant_table = 24'h000100;
      6'd23: r_z_source_constant_table = 24'h000080;
      6'd24, 6'd25, 6'd26, 6'd27, 6'd28, 6'd29, 6'd30, 6'd31: r_z_source_constant_table = 24'h000040;
      6'd32: r_z_source_constant_table = 24'h000040;
      6'd33: r_z_source_constant_table = 24'h000020;
      6'd34: r_z_source_constant_table = 24'h000080;
      default: r_z_source_constant_table = 24'd0;
    endcase
  endfunction
  reg  [5:0] cycle;                             // rests at 0, which is the cycle that takes an input
  reg  r_x_base_chosen_from_cycle_4;            // set in cycles 4, 6 to 28, 35
  reg  at_cycle_5;
  reg  at_cycle_1;
  reg  at_cycle_2;
  reg  at_cycle_3;
  reg  at_cycle_29;
  reg  at_cycle_30;
  reg  at_cycle_31;
  reg  at_cycle_32;
  reg  at_cycle_33;
  reg  at_cycle_34;
  reg  at_cycle_35;
  reg  r_x_source_chosen_from_cycle_4;          // set in cycles 4, 6 to 9
  reg  at_cycles_23_to_26;
  reg  at_cycles_10_to_13;
  reg  at_cycles_27_to_28;
  reg  at_cycles_14_to_22;
  (* romstyle = "logic" *) reg  [2:0] r_x_shift;
  reg  r_x_subtract_constant_from_cycle_25;     // set in cycles 25 to 26, 28
  reg  at_cycles_6_to_22;
  reg  at_cycle_4;
  reg  r_y_base_chosen_from_cycle_6;            // set in cycles 6 to 16, 18 to 36
  reg  at_cycle_17;
  reg  at_cycles_6_to_36;
  reg  at_cycles_6_to_8;
  reg  not_r_y_subtract_constant_from_cycle_1;  // set in cycles 1 to 3, 5 to 36
  reg  at_cycles_2_to_35;
  (* romstyle = "logic" *) reg  [23:0] r_z_source_constant;
  reg  at_cycle_6;
  reg  r_z_subtract_chosen_from_cycle_7;        // set in cycles 7, 9, 11, 13, 15, 17, 19, 21, 23, 25 to 33
  reg  r_z_subtract_chosen_from_cycle_8;        // set in cycles 8, 10, 12, 14, 16, 18, 20, 22, 24
  reg  at_cycles_17_to_22;
  reg  at_cycles_24_to_36;
  reg  r_below_write_from_cycle_5;              // set in cycles 5, 7, 9, 11, 13, 15, 17, 19, 21, 23
  reg  at_cycles_5_to_6;
  reg  r_z_write_from_cycle_1;                  // set in cycles 1 to 25, 34 to 36
  wire cycle_is_35 = cycle == 6'd35;
  wire cycle_bits_5_to_2_is_9 = cycle[5:2] == 4'd9;
  wire cycle_bits_5_to_2_is_4 = cycle[5:2] == 4'd4;
  wire cycle_bits_5_to_1_is_10 = cycle[5:1] == 5'd10;
  wire cycle_is_23 = cycle == 6'd23;
  wire cycle_bits_5_to_3_is_3 = cycle[5:3] == 3'd3;
  wire cycle_is_0 = cycle == 6'd0;
  wire cycle_is_4 = cycle == 6'd4;
  wire cycle_is_6 = cycle == 6'd6;
  wire cycle_is_8 = cycle == 6'd8;
  wire cycle_is_10 = cycle == 6'd10;
  wire cycle_is_12 = cycle == 6'd12;
  wire cycle_is_14 = cycle == 6'd14;
  wire cycle_is_16 = cycle == 6'd16;
  wire cycle_is_18 = cycle == 6'd18;
  wire cycle_is_20 = cycle == 6'd20;
  wire cycle_is_22 = cycle == 6'd22;
  wire cycle_bits_5_to_3_is_2 = cycle[5:3] == 3'd2;
  wire cycle_is_33 = cycle == 6'd33;
  wire cycle_bits_5_to_1_is_12 = cycle[5:1] == 5'd12;
  wire cycle_is_5 = cycle == 6'd5;
  wire cycle_bits_5_to_1_is_3 = cycle[5:1] == 5'd3;
  wire at_cycles_6_to_8_next = cycle_is_5 | cycle_bits_5_to_1_is_3;
  wire cycle_bits_5_to_3_is_1 = cycle[5:3] == 3'd1;
  wire cycle_is_3 = cycle == 6'd3;
  wire r_x_base_chosen_from_cycle_4_condition = cycle_is_3 | cycle_is_5 | cycle_bits_5_to_1_is_3;
  wire cycle_is_34 = cycle == 6'd34;
  wire cycle_is_32 = cycle == 6'd32;
  wire cycle_is_9 = cycle == 6'd9;
  wire cycle_is_13 = cycle == 6'd13;
  wire at_cycles_6_to_36_condition = (cycle[5:2] != 4'd0) & ~cycle_is_4;
  always @(posedge clk) begin
    if (rst) begin
      busy <= 1'b0;
      cycle <= 6'd0;
      last <= 1'b0;
      r_x_base_chosen_from_cycle_4 <= 1'b0;
      at_cycle_5 <= 1'b0;
      at_cycle_1 <= 1'b0;
      at_cycle_2 <= 1'b0;
      at_cycle_3 <= 1'b0;
      at_cycle_29 <= 1'b0;
      at_cycle_30 <= 1'b0;
      at_cycle_31 <= 1'b0;
      at_cycle_32 <= 1'b0;
      at_cycle_33 <= 1'b0;
      at_cycle_34 <= 1'b0;
      at_cycle_35 <= 1'b0;
      r_x_source_chosen_from_cycle_4 <= 1'b0;
      at_cycles_23_to_26 <= 1'b0;
      at_cycles_10_to_13 <= 1'b0;
      at_cycles_27_to_28 <= 1'b0;
      at_cycles_14_to_22 <= 1'b0;
      r_x_shift <= 3'd0;
      r_x_subtract_constant_from_cycle_25 <= 1'b0;
      at_cycles_6_to_22 <= 1'b0;
      at_cycle_4 <= 1'b0;
      r_y_base_chosen_from_cycle_6 <= 1'b0;
      at_cycle_17 <= 1'b0;
      at_cycles_6_to_36 <= 1'b0;
      at_cycles_6_to_8 <= 1'b0;
      not_r_y_subtract_constant_from_cycle_1 <= 1'b0;
      at_cycles_2_to_35 <= 1'b0;
      r_z_source_constant <= 24'd0;
      at_cycle_6 <= 1'b0;
      r_z_subtract_chosen_from_cycle_7 <= 1'b0;
      r_z_subtract_chosen_from_cycle_8 <= 1'b0;
      at_cycles_17_to_22 <= 1'b0;
      at_cycles_24_to_36 <= 1'b0;
      r_below_write_from_cycle_5 <= 1'b0;
      at_cycles_5_to_6 <= 1'b0;
      r_z_write_from_cycle_1 <= 1'b0;
    end else if (moving) begin
      busy <= ~cycle_bits_5_to_2_is_9;
      cycle <= last ? 6'd0 : (cycle + 6'd1);
      last <= cycle_is_35;
      r_x_base_chosen_from_cycle_4 <= r_x_base_chosen_from_cycle_4_condition | cycle_bits_5_to_3_is_1
          | cycle_bits_5_to_3_is_2 | (cycle[5:2] == 4'd6) | cycle_is_34;
      at_cycle_5 <= cycle_is_4;
      at_cycle_1 <= cycle_is_0;
      at_cycle_2 <= cycle == 6'd1;
      at_cycle_3 <= cycle == 6'd2;
      at_cycle_29 <= cycle == 6'd28;
      at_cycle_30 <= cycle == 6'd29;
      at_cycle_31 <= cycle == 6'd30;
      at_cycle_32 <= cycle == 6'd31;
      at_cycle_33 <= cycle_is_32;
      at_cycle_34 <= cycle_is_33;
      at_cycle_35 <= cycle_is_34;
      r_x_source_chosen_from_cycle_4 <= r_x_base_chosen_from_cycle_4_condition | cycle_is_8;
      at_cycles_23_to_26 <= (cycle[5:1] == 5'd11) | cycle_bits_5_to_1_is_12;
      at_cycles_10_to_13 <= cycle_is_9 | (cycle[5:1] == 5'd5) | cycle_is_12;
      at_cycles_27_to_28 <= cycle[5:1] == 5'd13;
      at_cycles_14_to_22 <= cycle_is_13 | (cycle[5:1] == 5'd7) | cycle_bits_5_to_2_is_4 | cycle_bits_5_to_1_is_10;
      r_x_shift <= r_x_shift_table(cycle);
      r_x_subtract_constant_from_cycle_25 <= cycle_bits_5_to_1_is_12 | (cycle == 6'd27);
      at_cycles_6_to_22 <= at_cycles_6_to_8_next | cycle_bits_5_to_3_is_1 | cycle_bits_5_to_2_is_4
          | cycle_bits_5_to_1_is_10;
      at_cycle_4 <= cycle_is_3;
      r_y_base_chosen_from_cycle_6 <= at_cycles_6_to_36_condition & ~cycle_is_16 & ~cycle_bits_5_to_2_is_9;
      at_cycle_17 <= cycle_is_16;
      at_cycles_6_to_36 <= at_cycles_6_to_36_condition & ~cycle_bits_5_to_2_is_9;
      at_cycles_6_to_8 <= at_cycles_6_to_8_next;
      not_r_y_subtract_constant_from_cycle_1 <= ~cycle_is_3 & ~cycle_bits_5_to_2_is_9;
      at_cycles_2_to_35 <= ~cycle_is_0 & ~cycle_is_35 & ~cycle_bits_5_to_2_is_9;
      r_z_source_constant <= r_z_source_constant_table(cycle);
      at_cycle_6 <= cycle_is_5;
      r_z_subtract_chosen_from_cycle_7 <= cycle_is_6 | cycle_is_8 | cycle_is_10 | cycle_is_12 | cycle_is_14
          | cycle_is_16 | cycle_is_18 | cycle_is_20 | cycle_is_22 | cycle_bits_5_to_3_is_3 | cycle_is_32;
      r_z_subtract_chosen_from_cycle_8 <= (cycle == 6'd7) | cycle_is_9 | (cycle == 6'd11) | cycle_is_13
          | (cycle == 6'd15) | (cycle == 6'd17) | (cycle == 6'd19) | (cycle == 6'd21) | cycle_is_23;
      at_cycles_17_to_22 <= cycle_bits_5_to_2_is_4 | cycle_bits_5_to_1_is_10;
      at_cycles_24_to_36 <= cycle_is_23 | cycle_bits_5_to_3_is_3 | (cycle[5:2] == 4'd8);
      r_below_write_from_cycle_5 <= cycle_is_4 | cycle_is_6 | cycle_is_8 | cycle_is_10 | cycle_is_12 | cycle_is_14
          | cycle_is_16 | cycle_is_18 | cycle_is_20 | cycle_is_22;
      at_cycles_5_to_6 <= cycle[5:1] == 5'd2;
      r_z_write_from_cycle_1 <= (cycle[5:4] == 2'd0) | cycle_bits_5_to_3_is_2 | (cycle == 6'd24) | cycle_is_33
          | (cycle[5:1] == 5'd17);
    end
  end

  // The word x.
  //   In cycle 0: form x + y and x - y.
  //   In cycle 1: shift left by 8 if there is room.
  //   In cycle 2: shift left by 4 if there is room.
  //   In cycle 3: shift left by 2 if there is room.
  //   In cycle 4: start from half the sum and half the difference.
  //   In cycles 5 to 16: from "turn by atanh(2^-1)" to "turn by atanh(2^-11)".
  //   In cycles 23 to 28: remove the gain.
  //   In cycle 29: undo a shift by 1.
  //   In cycle 30: undo a shift by 2.
  //   In cycle 31: undo a shift by 4.
  //   In cycle 32: undo a shift by 1.
  //   In cycle 33: undo a shift by 2.
  //   In cycle 34: undo a shift by 4.
  //   In cycle 35: round.
  //   In cycle 36: fit the ports.
  reg  [23:0] r_x;
  wire r_x_has_room_for_8_next = r_x[15:8] == 8'd0;
  wire [23:0] r_x_base_masked = {8'd0, r_x_has_room_for_8_next ? {r_x[7:0], 8'd0} : r_x[15:0]} & {24{at_cycle_1}};
  wire [23:0] r_x_base_masked_of_r_x_has_room_for_4_next = (r_x_has_room_for_4_next ? {8'd0, r_x[11:0], 4'd0} : r_x)
      & {24{at_cycle_2}};
  wire [23:0] r_x_base_masked_of_r_x_has_room_for_2_next = (r_x_has_room_for_2_next ? {8'd0, r_x[13:0], 2'd0} : r_x)
      & {24{at_cycle_3}};
  wire [23:0] r_x_base_masked_of_r_y_has_room_for_2 = (r_y_has_room_for_2 ? {r_x[23], r_x[23:1]} : r_x)
      & {24{at_cycle_29}};
  wire [23:0] r_x_base_masked_of_r_y_has_room_for_4 = (r_y_has_room_for_4 ? {{2{r_x[23]}}, r_x[23:2]} : r_x)
      & {24{at_cycle_30}};
  wire [23:0] r_x_base_masked_of_r_y_has_room_for_8 = (r_y_has_room_for_8 ? {{4{r_x[23]}}, r_x[23:4]} : r_x)
      & {24{at_cycle_31}};
  wire [23:0] r_x_base_masked_of_r_x_has_room_for_2 = (r_x_has_room_for_2 ? {r_x[23], r_x[23:1]} : r_x)
      & {24{at_cycle_32}};
  wire [23:0] r_x_base_masked_of_r_x_has_room_for_4 = (r_x_has_room_for_4 ? {{2{r_x[23]}}, r_x[23:2]} : r_x)
      & {24{at_cycle_33}};
  wire [23:0] r_x_base_masked_of_r_x_has_room_for_8 = (r_x_has_room_for_8 ? {{4{r_x[23]}}, r_x[23:4]} : r_x)
      & {24{at_cycle_34}};
  wire [17:0] w_x = r_invalid ? 18'd0 : r_x[23:6];
  wire [23:0] r_x_base = ({{8{in_x[15]}}, in_x} & {24{~busy}}) | (r_x & {24{r_x_base_chosen_from_cycle_4}})
      | ({r_x[18:0], 5'd0} & {24{at_cycle_5}}) | r_x_base_masked | r_x_base_masked_of_r_x_has_room_for_4_next
      | r_x_base_masked_of_r_x_has_room_for_2_next | r_x_base_masked_of_r_y_has_room_for_2
      | r_x_base_masked_of_r_y_has_room_for_4 | r_x_base_masked_of_r_y_has_room_for_8
      | r_x_base_masked_of_r_x_has_room_for_2 | r_x_base_masked_of_r_x_has_room_for_4
      | r_x_base_masked_of_r_x_has_room_for_8 | ({{6{w_x[17]}}, w_x} & {24{last}});
  wire [28:0] r_x_source = (at_cycle_35 ? 29'h00000080 : 29'd0) | ({{{11{in_y[15]}}, in_y}, 2'd0} & {29{~busy}})
      | ({{{4{r_y[22]}}, r_y}, 2'd0} & {29{r_x_source_chosen_from_cycle_4}}) | ({r_y, 6'd0} & {29{at_cycle_5}})
      | ({{6{r_x[23]}}, r_x[23:1]} & {29{at_cycles_23_to_26}}) | ({{13{r_y[22]}}, r_y[22:7]} & {29{at_cycles_10_to_13}})
      | ({{14{r_x[23]}}, r_x[23:9]} & {29{at_cycles_27_to_28}})
      | ({{21{r_y[22]}}, r_y[22:15]} & {29{at_cycles_14_to_22}});
  wire [28:0] r_x_shifted = $unsigned($signed(r_x_source) >>> r_x_shift);
  wire r_x_subtract_condition = ~r_y[22] & at_cycle_5;
  wire r_difference_negative_next = r_y[22];
  wire r_x_subtract = r_x_subtract_constant_from_cycle_25 | r_x_subtract_condition
      | (~r_difference_negative_next & at_cycles_6_to_22);
  wire [24:0] r_x_sum_term = r_x_shifted[25:1] ^ {25{r_x_subtract}};
  wire [23:0] r_x_sum = r_x_base + r_x_sum_term[24:1] + {23'd0, r_x_sum_term[0]};
  always @(posedge clk) if (advance & ~at_cycles_17_to_22) r_x <= r_x_sum;

  // The word y.
  //   In cycle 0: form x + y and x - y.
  //   In cycle 1: shift left by 8 if there is room.
  //   In cycle 2: shift left by 4 if there is room.
  //   In cycle 3: shift left by 2 if there is room.
  //   In cycle 4: start from half the sum and half the difference.
  //   In cycles 5 to 23: from "turn by atanh(2^-1)" to "shear by 2^-17".
  wire r_y_has_room_for_8_next = r_y[15:8] == 8'd0;
  wire [22:0] r_y_base_masked = {7'd0, r_y_has_room_for_8_next ? {r_y[7:0], 8'd0} : r_y[15:0]} & {23{at_cycle_1}};
  wire r_y_has_room_for_4_next = (r_y[22:12] == 11'd0) | (r_y[22:12] == 11'h7ff);
  wire [22:0] r_y_base_masked_of_r_y_has_room_for_4_next = (r_y_has_room_for_4_next ? {7'd0, r_y[11:0], 4'd0} : r_y)
      & {23{at_cycle_2}};
  wire r_y_has_room_for_2_next = (r_y[22:14] == 9'd0) | (r_y[22:14] == 9'h1ff);
  wire [22:0] r_y_base_masked_of_r_y_has_room_for_2_next = (r_y_has_room_for_2_next ? {7'd0, r_y[13:0], 2'd0} : r_y)
      & {23{at_cycle_3}};
  wire [22:0] r_y_base = ({{7{in_x[15]}}, in_x} & {23{~busy}}) | (r_x[22:0] & {23{at_cycle_4}})
      | ({r_y[17:0], 5'd0} & {23{at_cycle_5}}) | ({r_y[21:0], 1'b0} & {23{r_y_base_chosen_from_cycle_6}})
      | (r_y & {23{at_cycle_17}}) | r_y_base_masked | r_y_base_masked_of_r_y_has_room_for_4_next
      | r_y_base_masked_of_r_y_has_room_for_2_next;
  wire [25:0] r_y_source = ({{{8{in_y[15]}}, in_y}, 2'd0} & {26{~busy}}) | ({{r_y[22], r_y}, 2'd0} & {26{at_cycle_4}})
      | ({r_x, 2'd0} & {26{at_cycles_6_to_36}}) | ({r_x[19:0], 6'd0} & {26{at_cycle_5}});
  wire [25:0] r_y_shifted = $unsigned($signed(r_y_source) >>> at_cycles_6_to_8);
  wire r_y_subtract = ~not_r_y_subtract_constant_from_cycle_1 | r_x_subtract_condition
      | (~r_difference_negative_next & at_cycles_6_to_36);
  wire [23:0] r_y_sum_term = r_y_shifted[24:1] ^ {24{r_y_subtract}};
  wire [22:0] r_y_sum = r_y_base + r_y_sum_term[23:1] + {22'd0, r_y_sum_term[0]};
  always @(posedge clk) if (advance & ~at_cycles_24_to_36) r_y <= r_y_sum;

  // The word difference_negative.
  reg  r_difference_negative;
  always @(posedge clk) if (advance) r_difference_negative <= r_difference_negative_next;

  // The word difference_zero.
  //   In cycle 1: look for an input outside the domain.
  reg  r_difference_zero;
  wire r_difference_zero_next = r_y == 23'd0;
  always @(posedge clk) if (advance) r_difference_zero <= r_difference_zero_next;

  // The word conditions.
  reg  [1:0] r_conditions;
  wire [1:0] r_conditions_next = {r_x[23], r_x == 24'd0};
  always @(posedge clk) if (advance) r_conditions <= r_conditions_next;

  // The word invalid.
  //   In cycle 2: look for an input outside the domain.
  wire w_invalid = r_conditions[1] | r_conditions[0];
  wire w_invalid_in_cycle_2 = w_invalid | r_difference_negative;
  wire r_invalid_next = w_invalid_in_cycle_2 | r_difference_zero;
  wire advance_and_at_cycle_2 = advance & at_cycle_2;
  always @(posedge clk) if (advance_and_at_cycle_2) r_invalid <= r_invalid_next;

  // The word x_has_room_for_8.
  //   In cycle 1: shift left by 8 if there is room.
  wire advance_and_at_cycle_1 = advance & at_cycle_1;
  always @(posedge clk) if (advance_and_at_cycle_1) r_x_has_room_for_8 <= r_x_has_room_for_8_next;

  // The word x_has_room_for_4.
  //   In cycle 2: shift left by 4 if there is room.
  always @(posedge clk) if (advance_and_at_cycle_2) r_x_has_room_for_4 <= r_x_has_room_for_4_next;

  // The word x_has_room_for_2.
  //   In cycle 3: shift left by 2 if there is room.
  wire advance_and_at_cycle_3 = advance & at_cycle_3;
  always @(posedge clk) if (advance_and_at_cycle_3) r_x_has_room_for_2 <= r_x_has_room_for_2_next;

  // The word y_has_room_for_8.
  //   In cycle 1: shift left by 8 if there is room.
  always @(posedge clk) if (advance_and_at_cycle_1) r_y_has_room_for_8 <= r_y_has_room_for_8_next;

  // The word y_has_room_for_4.
  //   In cycle 2: shift left by 4 if there is room.
  always @(posedge clk) if (advance_and_at_cycle_2) r_y_has_room_for_4 <= r_y_has_room_for_4_next;

  // The word y_has_room_for_2.
  //   In cycle 3: shift left by 2 if there is room.
  always @(posedge clk) if (advance_and_at_cycle_3) r_y_has_room_for_2 <= r_y_has_room_for_2_next;

  // The word below.
  reg  r_below;
  reg  r_below_from_cycle_7;
  wire r_below_next = at_cycles_5_to_6 ? r_y[22] : r_difference_negative_next;
  always @(posedge clk) begin
    if (advance & r_below_write_from_cycle_5) r_below <= r_below_next;
    if (advance & ~r_below_write_from_cycle_5) r_below_from_cycle_7 <= r_difference_negative_next;
  end

  // The word z.
  //   In cycles 1 to 34: add up z.
  //   In cycle 35: round.
  //   In cycle 36: fit the ports.
  reg  [24:0] r_z;
  assign r_x_has_room_for_4_next = (r_x[23:12] == 12'd0) | (r_x[23:12] == 12'hfff);
  assign r_x_has_room_for_2_next = (r_x[23:14] == 10'd0) | (r_x[23:14] == 10'h3ff);
  wire [22:0] w_z = r_x_has_room_for_8_next ? 23'h53a37a : 23'h2c5c86;
  wire [18:0] w_z_in_cycle_36 = r_invalid ? 19'd0 : r_z[24:6];
  wire [24:0] r_z_base = (r_z & {25{at_cycles_2_to_35}}) | ({{2{w_z[22]}}, w_z} & {25{at_cycle_1}})
      | ({{6{w_z_in_cycle_36[18]}}, w_z_in_cycle_36} & {25{last}});
  wire r_z_subtract = (r_x_has_room_for_4_next & at_cycle_2) | (r_x_has_room_for_2_next & at_cycle_3)
      | (~r_y_has_room_for_8 & ~not_r_y_subtract_constant_from_cycle_1) | (~r_y_has_room_for_4 & at_cycle_5)
      | (~r_y_has_room_for_2 & at_cycle_6) | (r_below & r_z_subtract_chosen_from_cycle_7)
      | (r_below_from_cycle_7 & r_z_subtract_chosen_from_cycle_8) | (r_difference_negative_next & at_cycle_34);
  wire [24:0] r_z_sum_term = {2'd0, r_z_source_constant[23:1]} ^ {25{r_z_subtract}};
  wire [24:0] r_z_sum = r_z_base + {r_z_sum_term[24], r_z_sum_term[24:1]} + {24'd0, r_z_sum_term[0]};
  always @(posedge clk) if (advance & r_z_write_from_cycle_1) r_z <= r_z_sum;

  assign in_ready = ready;
  assign out_valid = done;
  assign out_magnitude = r_x[15:0];
  assign out_z = r_z[18:0];
  assign out_invalid = r_invalid;

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, r_x_shifted[0], r_x_shifted[28:26], r_y_shifted[0], r_y_shifted[25], r_z_source_constant[0]};

endmodule

`default_nettype wire
// cordic checksum 49091181
