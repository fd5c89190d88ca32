// cordic_hyperbolic_vector: sqrt(x^2 - y^2) and atanh(y/x), for x > |y|.
//
// out_magnitude = sqrt(in_x^2 - in_y^2), out_z = atanh(in_y/in_x)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 29 cycles, with a result every cycle.
// Error bound: 0.9837 LSB from the true value, for every input.
//
// Made by: cordic generate hyperbolic-vector
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

(* romstyle = "logic" *)
module cordic_hyperbolic_vector (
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

  // Which stages hold a sample. All move together, unless a result waits to be taken.
  reg  [28:0] valid;  // a bit for each of stages 1 to 29, from bit 0 up
  wire advance = out_ready | ~valid[28];
  always @(posedge clk) begin
    if (rst) valid <= 29'd0;
    else if (advance) valid <= {valid[27:0], in_valid};
  end

  // Stage 1: form x + y and x - y.
  reg  [16:0] s1_x;  // x + y
  reg  [16:0] s1_y;  // x - y
  always @(posedge clk) if (advance) begin
    s1_x <= {in_x[15], in_x} + {in_y[15], in_y};
    s1_y <= {in_x[15], in_x} - {in_y[15], in_y};
  end

  // Stage 2: look for an input outside the domain (part 1 of 2); shift left by 8 if there is room.
  reg  s2_difference_negative;
  reg  s2_difference_zero;
  reg  [1:0] s2_conditions;
  reg  [24:0] x_has_room_for_8_delay;  // a bit for each of stages 2 to 26, from bit 0 up
  reg  [15:0] s2_x;
  reg  [21:0] y_has_room_for_8_delay;  // a bit for each of stages 2 to 23, from bit 0 up
  reg  [15:0] s2_y;
  wire s1_sum_zero = s1_x == 17'd0;
  wire s1_sum_negative = s1_x[16];
  wire s1_x_has_room_for_8 = s1_x[15:8] == 8'd0;
  wire s26_x_has_room_for_8 = x_has_room_for_8_delay[24];
  wire s1_y_has_room_for_8 = s1_y[15:8] == 8'd0;
  wire s23_y_has_room_for_8 = y_has_room_for_8_delay[21];
  always @(posedge clk) if (advance) begin
    s2_difference_negative <= s1_y[16];
    s2_difference_zero <= s1_y == 17'd0;
    s2_conditions <= {s1_sum_negative, s1_sum_zero};
    x_has_room_for_8_delay <= {x_has_room_for_8_delay[23:0], s1_x_has_room_for_8};
    s2_x <= s1_x_has_room_for_8 ? {s1_x[7:0], 8'd0} : s1_x[15:0];
    y_has_room_for_8_delay <= {y_has_room_for_8_delay[20:0], s1_y_has_room_for_8};
    s2_y <= s1_y_has_room_for_8 ? {s1_y[7:0], 8'd0} : s1_y[15:0];
  end

  // Stage 3: look for an input outside the domain (part 2 of 2); shift left by 4 if there is room.
  reg  [26:0] invalid_delay;           // a bit for each of stages 3 to 29, from bit 0 up
  reg  [22:0] x_has_room_for_4_delay;  // a bit for each of stages 3 to 25, from bit 0 up
  reg  [15:0] s3_x;
  reg  [19:0] y_has_room_for_4_delay;  // a bit for each of stages 3 to 22, from bit 0 up
  reg  [15:0] s3_y;
  wire s2_invalid = s2_conditions[1] | s2_conditions[0];
  wire s2_invalid_entry = s2_invalid | s2_difference_negative;
  wire s2_new_invalid = s2_invalid_entry | s2_difference_zero;
  wire s2_x_has_room_for_4 = s2_x[15:12] == 4'd0;
  wire s25_x_has_room_for_4 = x_has_room_for_4_delay[22];
  wire s2_y_has_room_for_4 = s2_y[15:12] == 4'd0;
  wire s22_y_has_room_for_4 = y_has_room_for_4_delay[19];
  always @(posedge clk) if (advance) begin
    invalid_delay <= {invalid_delay[25:0], s2_new_invalid};
    x_has_room_for_4_delay <= {x_has_room_for_4_delay[21:0], s2_x_has_room_for_4};
    s3_x <= s2_x_has_room_for_4 ? {s2_x[11:0], 4'd0} : s2_x;
    y_has_room_for_4_delay <= {y_has_room_for_4_delay[18:0], s2_y_has_room_for_4};
    s3_y <= s2_y_has_room_for_4 ? {s2_y[11:0], 4'd0} : s2_y;
  end

  // Stage 4: shift left by 2 if there is room.
  reg  [20:0] x_has_room_for_2_delay;  // a bit for each of stages 4 to 24, from bit 0 up
  reg  [15:0] s4_x;
  reg  [17:0] y_has_room_for_2_delay;  // a bit for each of stages 4 to 21, from bit 0 up
  reg  [15:0] s4_y;
  wire s3_x_has_room_for_2 = s3_x[15:14] == 2'd0;
  wire s24_x_has_room_for_2 = x_has_room_for_2_delay[20];
  wire s3_y_has_room_for_2 = s3_y[15:14] == 2'd0;
  wire s21_y_has_room_for_2 = y_has_room_for_2_delay[17];
  always @(posedge clk) if (advance) begin
    x_has_room_for_2_delay <= {x_has_room_for_2_delay[19:0], s3_x_has_room_for_2};
    s4_x <= s3_x_has_room_for_2 ? {s3_x[13:0], 2'd0} : s3_x;
    y_has_room_for_2_delay <= {y_has_room_for_2_delay[16:0], s3_y_has_room_for_2};
    s4_y <= s3_y_has_room_for_2 ? {s3_y[13:0], 2'd0} : s3_y;
  end

  // Stage 5: start from half the sum and half the difference.
  reg  [16:0] s5_x;  // x + y/2
  reg  [16:0] s5_y;  // x - y/2
  always @(posedge clk) if (advance) begin
    s5_x <= {1'b0, s4_x} + {1'b0, s4_y};
    s5_y <= {1'b0, s4_x} - {1'b0, s4_y};
  end

  // Stage 6: turn by atanh(2^-1).
  reg  [23:0] s6_x;
  reg  [23:0] s6_y;
  reg  [63:0] directions_from_s6;  // 4 bits for each of stages 6 to 21, from bit 0 up
  wire s5_below = s5_y[16];
  wire [23:0] s6_x_term = {s5_y[16], s5_y, 6'd0} ^ {24{~s5_below}};
  wire [24:0] s6_y_term = {2'd0, s5_x, 6'd0} ^ {25{~s5_below}};
  wire [23:0] s6_y_next = {s5_y[16], s5_y, 6'd0} + s6_y_term[24:1] + {23'd0, s6_y_term[0]};
  wire s5_y_has_room_for_4 = y_has_room_for_4_delay[2];
  wire s5_y_has_room_for_2 = y_has_room_for_2_delay[1];
  wire s5_below_field = s6_y_next[23];
  always @(posedge clk) if (advance) begin
    s6_x <= {1'b0, s5_x, 6'd0} + {s6_x_term[23], s6_x_term[23:1]} + {23'd0, s6_x_term[0]};
    s6_y <= s6_y_next;
    directions_from_s6 <= {directions_from_s6[59:0], s5_y_has_room_for_4, s5_y_has_room_for_2, s5_below, s5_below_field};
  end

  // Stage 7: turn by atanh(2^-2).
  reg  [22:0] s7_x;  // x + y/4 if below, else x - y/4
  reg  [22:0] s7_y;  // y + x/4 if below, else y - x/4
  wire s6_below = s6_y[23];
  wire [23:0] s7_x_term = {s6_y[23], s6_y[23:1]} ^ {24{~s6_below}};
  wire [23:0] s7_y_term = {1'b0, s6_x[23:1]} ^ {24{~s6_below}};
  always @(posedge clk) if (advance) begin
    s7_x <= s6_x[22:0] + s7_x_term[23:1] + {22'd0, s7_x_term[0]};
    s7_y <= s6_y[22:0] + s7_y_term[23:1] + {22'd0, s7_y_term[0]};
  end

  // Stage 8: turn by atanh(2^-3).
  reg  [22:0] s8_x;  // x + y/8 if below, else x - y/8
  reg  [21:0] s8_y;  // y + x/8 if below, else y - x/8
  reg  [1:0] s8_directions;
  wire s7_below = s7_y[22];
  wire [21:0] s8_x_term = {s7_y[22], s7_y[22:2]} ^ {22{~s7_below}};
  wire [22:0] s8_y_term = {2'd0, s7_x[22:2]} ^ {23{~s7_below}};
  wire [21:0] s8_y_next = s7_y[21:0] + s8_y_term[22:1] + {21'd0, s8_y_term[0]};
  wire s7_below_field = s8_y_next[21];
  always @(posedge clk) if (advance) begin
    s8_x <= s7_x + {{2{s8_x_term[21]}}, s8_x_term[21:1]} + {22'd0, s8_x_term[0]};
    s8_y <= s8_y_next;
    s8_directions <= {s7_below, s7_below_field};
  end

  // Stage 9: turn by atanh(2^-4).
  reg  [22:0] s9_x;  // x + y/16 if below, else x - y/16
  reg  [20:0] s9_y;  // y + x/16 if below, else y - x/16
  reg  [2:0] s9_directions;
  wire s8_below = s8_y[21];
  wire [19:0] s9_x_term = {s8_y[21], s8_y[21:3]} ^ {20{~s8_below}};
  wire [21:0] s9_y_term = {2'd0, s8_x[22:3]} ^ {22{~s8_below}};
  wire [20:0] s9_y_next = s8_y[20:0] + s9_y_term[21:1] + {20'd0, s9_y_term[0]};
  wire s8_below_field = s9_y_next[20];
  always @(posedge clk) if (advance) begin
    s9_x <= s8_x + {{4{s9_x_term[19]}}, s9_x_term[19:1]} + {22'd0, s9_x_term[0]};
    s9_y <= s9_y_next;
    s9_directions <= {s8_directions, s8_below_field};
  end

  // Stage 10: turn by atanh(2^-4), again.
  reg  [22:0] s10_x;                // x + y/16 if below, else x - y/16
  reg  [19:0] s10_y;                // y + x/16 if below, else y - x/16
  reg  [51:0] directions_from_s10;  // 4 bits for each of stages 10 to 22, from bit 0 up
  wire s9_below = s9_y[20];
  wire [18:0] s10_x_term = {s9_y[20], s9_y[20:3]} ^ {19{~s9_below}};
  wire [20:0] s10_y_term = {1'b0, s9_x[22:3]} ^ {21{~s9_below}};
  wire [19:0] s10_y_next = s9_y[19:0] + s10_y_term[20:1] + {19'd0, s10_y_term[0]};
  wire s9_below_field = s10_y_next[19];
  always @(posedge clk) if (advance) begin
    s10_x <= s9_x + {{5{s10_x_term[18]}}, s10_x_term[18:1]} + {22'd0, s10_x_term[0]};
    s10_y <= s10_y_next;
    directions_from_s10 <= {directions_from_s10[47:0], s9_directions, s9_below_field};
  end

  // Stage 11: turn by atanh(2^-5).
  reg  [22:0] s11_x;  // x + y/32 if below, else x - y/32
  reg  [18:0] s11_y;  // y + x/32 if below, else y - x/32
  wire s10_below = s10_y[19];
  wire [16:0] s11_x_term = {s10_y[19], s10_y[19:4]} ^ {17{~s10_below}};
  wire [19:0] s11_y_term = {1'b0, s10_x[22:4]} ^ {20{~s10_below}};
  always @(posedge clk) if (advance) begin
    s11_x <= s10_x + {{7{s11_x_term[16]}}, s11_x_term[16:1]} + {22'd0, s11_x_term[0]};
    s11_y <= s10_y[18:0] + s11_y_term[19:1] + {18'd0, s11_y_term[0]};
  end

  // Stage 12: turn by atanh(2^-6).
  reg  [22:0] s12_x;  // x + y/64 if below, else x - y/64
  reg  [17:0] s12_y;  // y + x/64 if below, else y - x/64
  reg  [1:0] s12_directions;
  wire s11_below = s11_y[18];
  wire [14:0] s12_x_term = {s11_y[18], s11_y[18:5]} ^ {15{~s11_below}};
  wire [18:0] s12_y_term = {1'b0, s11_x[22:5]} ^ {19{~s11_below}};
  wire [17:0] s12_y_next = s11_y[17:0] + s12_y_term[18:1] + {17'd0, s12_y_term[0]};
  wire s11_below_field = s12_y_next[17];
  always @(posedge clk) if (advance) begin
    s12_x <= s11_x + {{9{s12_x_term[14]}}, s12_x_term[14:1]} + {22'd0, s12_x_term[0]};
    s12_y <= s12_y_next;
    s12_directions <= {s11_below, s11_below_field};
  end

  // Stage 13: turn by atanh(2^-7).
  reg  [22:0] s13_x;  // x + y/2^7 if below, else x - y/2^7
  reg  [16:0] s13_y;  // y + x/2^7 if below, else y - x/2^7
  reg  [2:0] s13_directions;
  wire s12_below = s12_y[17];
  wire [12:0] s13_x_term = {s12_y[17], s12_y[17:6]} ^ {13{~s12_below}};
  wire [17:0] s13_y_term = {1'b0, s12_x[22:6]} ^ {18{~s12_below}};
  wire [16:0] s13_y_next = s12_y[16:0] + s13_y_term[17:1] + {16'd0, s13_y_term[0]};
  wire s12_below_field = s13_y_next[16];
  always @(posedge clk) if (advance) begin
    s13_x <= s12_x + {{11{s13_x_term[12]}}, s13_x_term[12:1]} + {22'd0, s13_x_term[0]};
    s13_y <= s13_y_next;
    s13_directions <= {s12_directions, s12_below_field};
  end

  // Stage 14: turn by atanh(2^-8).
  reg  [22:0] s14_x;                // x + y/2^8 if below, else x - y/2^8
  reg  [15:0] s14_y;                // y + x/2^8 if below, else y - x/2^8
  reg  [39:0] directions_from_s14;  // 4 bits for each of stages 14 to 23, from bit 0 up
  wire s13_below = s13_y[16];
  wire [10:0] s14_x_term = {s13_y[16], s13_y[16:7]} ^ {11{~s13_below}};
  wire [16:0] s14_y_term = {1'b0, s13_x[22:7]} ^ {17{~s13_below}};
  wire [15:0] s14_y_next = s13_y[15:0] + s14_y_term[16:1] + {15'd0, s14_y_term[0]};
  wire s13_below_field = s14_y_next[15];
  always @(posedge clk) if (advance) begin
    s14_x <= s13_x + {{13{s14_x_term[10]}}, s14_x_term[10:1]} + {22'd0, s14_x_term[0]};
    s14_y <= s14_y_next;
    directions_from_s14 <= {directions_from_s14[35:0], s13_directions, s13_below_field};
  end

  // Stage 15: turn by atanh(2^-9).
  reg  [22:0] s15_x;  // x + y/2^9 if below, else x - y/2^9
  reg  [14:0] s15_y;  // y + x/2^9 if below, else y - x/2^9
  wire s14_below = s14_y[15];
  wire [8:0] s15_x_term = {s14_y[15], s14_y[15:8]} ^ {9{~s14_below}};
  wire [15:0] s15_y_term = {1'b0, s14_x[22:8]} ^ {16{~s14_below}};
  always @(posedge clk) if (advance) begin
    s15_x <= s14_x + {{15{s15_x_term[8]}}, s15_x_term[8:1]} + {22'd0, s15_x_term[0]};
    s15_y <= s14_y[14:0] + s15_y_term[15:1] + {14'd0, s15_y_term[0]};
  end

  // Stage 16: shear by 2^-9; remove the gain: multiply by 1 + 2^-2.
  reg  [14:0] s16_y;
  reg  [13:0] s16_divisor;
  reg  [23:0] s16_x;  // x + x/4
  reg  [1:0] s16_directions;
  wire s15_below = s15_y[14];
  wire [15:0] s16_y_term = {1'b0, s15_x[22:8]} ^ {16{~s15_below}};
  wire [14:0] s16_y_next = s15_y + s16_y_term[15:1] + {14'd0, s16_y_term[0]};
  wire s15_below_field = s16_y_next[14];
  always @(posedge clk) if (advance) begin
    s16_y <= s16_y_next;
    s16_divisor <= s15_x[22:9];
    s16_x <= {1'b0, s15_x} + {3'd0, s15_x[22:2]} + {23'd0, s15_x[1]};
    s16_directions <= {s15_below, s15_below_field};
  end

  // Stage 17: shear by 2^-10; remove the gain: multiply by 1 - 2^-5.
  reg  [13:0] s17_y;
  reg  [12:0] s17_divisor;
  reg  [23:0] s17_x;  // x - x/32
  reg  [2:0] s17_directions;
  wire s16_below = s16_y[14];
  wire [14:0] s17_y_term = {1'b0, s16_divisor} ^ {15{~s16_below}};
  wire [13:0] s17_y_next = s16_y[13:0] + s17_y_term[14:1] + {13'd0, s17_y_term[0]};
  wire s16_below_field = s17_y_next[13];
  always @(posedge clk) if (advance) begin
    s17_y <= s17_y_next;
    s17_divisor <= s16_divisor[13:1];
    s17_x <= s16_x + {3'd7, ~{2'd0, s16_x[23:5]}} + {23'd0, ~s16_x[4]};
    s17_directions <= {s16_directions, s16_below_field};
  end

  // Stage 18: shear by 2^-11; remove the gain: multiply by 1 - 2^-7.
  reg  [12:0] s18_y;
  reg  [11:0] s18_divisor;
  reg  [22:0] s18_x;                // x - x/2^7
  reg  [27:0] directions_from_s18;  // 4 bits for each of stages 18 to 24, from bit 0 up
  wire s17_below = s17_y[13];
  wire [13:0] s18_y_term = {1'b0, s17_divisor} ^ {14{~s17_below}};
  wire [12:0] s18_y_next = s17_y[12:0] + s18_y_term[13:1] + {12'd0, s18_y_term[0]};
  wire s17_below_field = s18_y_next[12];
  always @(posedge clk) if (advance) begin
    s18_y <= s18_y_next;
    s18_divisor <= s17_divisor[12:1];
    s18_x <= s17_x[22:0] + {4'd15, ~{2'd0, s17_x[23:7]}} + {22'd0, ~s17_x[6]};
    directions_from_s18 <= {directions_from_s18[23:0], s17_directions, s17_below_field};
  end

  // Stage 19: shear by 2^-12; remove the gain: multiply by 1 + 2^-8.
  reg  [11:0] s19_y;
  reg  [10:0] s19_divisor;
  reg  [22:0] s19_x;  // x + x/2^8
  wire s18_below = s18_y[12];
  wire [12:0] s19_y_term = {1'b0, s18_divisor} ^ {13{~s18_below}};
  always @(posedge clk) if (advance) begin
    s19_y <= s18_y[11:0] + s19_y_term[12:1] + {11'd0, s19_y_term[0]};
    s19_divisor <= s18_divisor[11:1];
    s19_x <= s18_x + {8'd0, s18_x[22:8]} + {22'd0, s18_x[7]};
  end

  // Stage 20: shear by 2^-13; remove the gain: multiply by 1 + 2^-10.
  reg  [10:0] s20_y;
  reg  [9:0] s20_divisor;
  reg  [22:0] s20_x;  // x + x/2^10
  reg  [1:0] s20_directions;
  wire s19_below = s19_y[11];
  wire [11:0] s20_y_term = {1'b0, s19_divisor} ^ {12{~s19_below}};
  wire [10:0] s20_y_next = s19_y[10:0] + s20_y_term[11:1] + {10'd0, s20_y_term[0]};
  wire s19_below_field = s20_y_next[10];
  always @(posedge clk) if (advance) begin
    s20_y <= s20_y_next;
    s20_divisor <= s19_divisor[10:1];
    s20_x <= s19_x + {10'd0, s19_x[22:10]} + {22'd0, s19_x[9]};
    s20_directions <= {s19_below, s19_below_field};
  end

  // Stage 21: shear by 2^-14; remove the gain: multiply by 1 + 2^-13.
  reg  [9:0] s21_y;
  reg  [8:0] s21_divisor;
  reg  [23:0] s21_x;  // x + x/2^13
  reg  [2:0] s21_directions;
  wire s20_below = s20_y[10];
  wire [10:0] s21_y_term = {1'b0, s20_divisor} ^ {11{~s20_below}};
  wire [9:0] s21_y_next = s20_y[9:0] + s21_y_term[10:1] + {9'd0, s21_y_term[0]};
  wire s20_below_field = s21_y_next[9];
  always @(posedge clk) if (advance) begin
    s21_y <= s21_y_next;
    s21_divisor <= s20_divisor[9:1];
    s21_x <= {1'b0, s20_x} + {14'd0, s20_x[22:13]} + {23'd0, s20_x[12]};
    s21_directions <= {s20_directions, s20_below_field};
  end

  // Stage 22: shear by 2^-15; undo a shift by 1; add up z (part 1 of 6).
  function [23:0] s21_z_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s21_z_table = 24'd0;
      4'd1: s21_z_table = 24'h2c5c86;
      4'd2: s21_z_table = 24'hf4e8df;
      4'd3: s21_z_table = 24'h214564;
      4'd4: s21_z_table = 24'he9d1bd;
      4'd5: s21_z_table = 24'h162e43;
      4'd7: s21_z_table = 24'h0b1721;
      4'd8: s21_z_table = 24'hd3a37a;
      4'd9: s21_z_table = 24'd0;
      4'd10: s21_z_table = 24'hc88c59;
      4'd11: s21_z_table = 24'hf4e8df;
      4'd12: s21_z_table = 24'hbd7537;
      4'd13: s21_z_table = 24'he9d1bd;
      4'd14: s21_z_table = 24'hb25e16;
      default: s21_z_table = 24'hdeba9c;
    endcase
  endfunction
  function [22:0] s21_angle_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s21_angle_table = 23'h0ce021;
      4'd1: s21_angle_table = 23'h04b3c9;
      4'd2: s21_angle_table = 23'h7b4c37;
      4'd3: s21_angle_table = 23'h731fdf;
      4'd4: s21_angle_table = 23'h17f742;
      4'd5: s21_angle_table = 23'h0fcaeb;
      4'd6: s21_angle_table = 23'h066358;
      4'd7: s21_angle_table = 23'h7e3701;
      4'd8: s21_angle_table = 23'h230e64;
      4'd9: s21_angle_table = 23'h1ae20c;
      4'd10: s21_angle_table = 23'h117a7a;
      4'd11: s21_angle_table = 23'h094e22;
      4'd12: s21_angle_table = 23'h2e2585;
      4'd13: s21_angle_table = 23'h25f92e;
      4'd14: s21_angle_table = 23'h1c919b;
      default: s21_angle_table = 23'h146544;
    endcase
  endfunction
  reg  [8:0] s22_y;
  reg  [7:0] s22_divisor;
  reg  [23:0] s22_x;
  reg  [15:0] directions_from_s22;  // 4 bits for each of stages 22 to 25, from bit 0 up
  reg  [23:0] s22_z;
  wire s21_below = s21_y[9];
  wire [9:0] s22_y_term = {1'b0, s21_divisor} ^ {10{~s21_below}};
  wire [8:0] s22_y_next = s21_y[8:0] + s22_y_term[9:1] + {8'd0, s22_y_term[0]};
  wire s21_below_field = s22_y_next[8];
  wire s21_x_has_room_for_8 = x_has_room_for_8_delay[19];
  wire s21_x_has_room_for_4 = x_has_room_for_4_delay[18];
  wire s21_x_has_room_for_2 = x_has_room_for_2_delay[17];
  wire s21_y_has_room_for_8 = y_has_room_for_8_delay[19];
  (* romstyle = "logic" *) wire [23:0] s21_z;
  assign s21_z = s21_z_table({s21_x_has_room_for_8, s21_x_has_room_for_4, s21_x_has_room_for_2, s21_y_has_room_for_8});
  (* romstyle = "logic" *) wire [22:0] s21_angle;
  assign s21_angle = s21_angle_table(directions_from_s6[63:60]);
  always @(posedge clk) if (advance) begin
    s22_y <= s22_y_next;
    s22_divisor <= s21_divisor[8:1];
    s22_x <= s21_y_has_room_for_2 ? {1'b0, s21_x[23:1]} : s21_x;
    directions_from_s22 <= {directions_from_s22[11:0], s21_directions, s21_below_field};
    s22_z <= s21_z + {s21_angle[22], s21_angle};
  end

  // Stage 23: shear by 2^-16; undo a shift by 2; add up z (part 2 of 6).
  function [19:0] s22_angle_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s22_angle_table = 20'h48367;
      4'd1: s22_angle_table = 20'h38352;
      4'd2: s22_angle_table = 20'h282bc;
      4'd3: s22_angle_table = 20'h182a6;
      4'd4: s22_angle_table = 20'h282bc;
      4'd5: s22_angle_table = 20'h182a6;
      4'd6: s22_angle_table = 20'h08211;
      4'd7: s22_angle_table = 20'hf81fb;
      4'd8: s22_angle_table = 20'h07e05;
      4'd9: s22_angle_table = 20'hf7def;
      4'd10: s22_angle_table = 20'he7d5a;
      4'd11: s22_angle_table = 20'hd7d44;
      4'd12: s22_angle_table = 20'he7d5a;
      4'd13: s22_angle_table = 20'hd7d44;
      4'd14: s22_angle_table = 20'hc7cae;
      default: s22_angle_table = 20'hb7c99;
    endcase
  endfunction
  reg  [7:0] s23_y;
  reg  [6:0] s23_divisor;
  reg  [23:0] s23_x;
  reg  [23:0] s23_z;
  wire s22_below = s22_y[8];
  wire [8:0] s23_y_term = {1'b0, s22_divisor} ^ {9{~s22_below}};
  (* romstyle = "logic" *) wire [19:0] s22_angle;
  assign s22_angle = s22_angle_table(directions_from_s10[51:48]);
  always @(posedge clk) if (advance) begin
    s23_y <= s22_y[7:0] + s23_y_term[8:1] + {7'd0, s23_y_term[0]};
    s23_divisor <= s22_divisor[7:1];
    s23_x <= s22_y_has_room_for_4 ? {2'd0, s22_x[23:2]} : s22_x;
    s23_z <= s22_z + {{4{s22_angle[19]}}, s22_angle};
  end

  // Stage 24: shear by 2^-17; undo a shift by 4; add up z (part 3 of 6).
  function [15:0] s23_angle_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s23_angle_table = 16'h7802;
      4'd1: s23_angle_table = 16'h6802;
      4'd2: s23_angle_table = 16'h5801;
      4'd3: s23_angle_table = 16'h4801;
      4'd4: s23_angle_table = 16'h3801;
      4'd5: s23_angle_table = 16'h2801;
      4'd6: s23_angle_table = 16'h1801;
      4'd7: s23_angle_table = 16'h0801;
      4'd8: s23_angle_table = 16'hf7ff;
      4'd9: s23_angle_table = 16'he7ff;
      4'd10: s23_angle_table = 16'hd7ff;
      4'd11: s23_angle_table = 16'hc7ff;
      4'd12: s23_angle_table = 16'hb7ff;
      4'd13: s23_angle_table = 16'ha7ff;
      4'd14: s23_angle_table = 16'h97fe;
      default: s23_angle_table = 16'h87fe;
    endcase
  endfunction
  reg  [23:0] s24_x;
  reg  [1:0] s24_directions;
  reg  [23:0] s24_z;
  wire s23_below = s23_y[7];
  wire [7:0] s23_y_sum_term = {1'b0, s23_divisor} ^ {8{~s23_below}};
  wire [6:0] s23_y_sum = s23_y[6:0] + s23_y_sum_term[7:1] + {6'd0, s23_y_sum_term[0]};
  wire s23_below_field = s23_y_sum[6];
  (* romstyle = "logic" *) wire [15:0] s23_angle;
  assign s23_angle = s23_angle_table(directions_from_s14[39:36]);
  always @(posedge clk) if (advance) begin
    s24_x <= s23_y_has_room_for_8 ? {4'd0, s23_x[23:4]} : s23_x;
    s24_directions <= {s23_below, s23_below_field};
    s24_z <= s23_z + {{8{s23_angle[15]}}, s23_angle};
  end

  // Stage 25: undo a shift by 1, again; add up z (part 4 of 6).
  function [12:0] s24_angle_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s24_angle_table = 13'h0f00;
      4'd1: s24_angle_table = 13'h0d00;
      4'd2: s24_angle_table = 13'h0b00;
      4'd3: s24_angle_table = 13'h0900;
      4'd4: s24_angle_table = 13'h0700;
      4'd5: s24_angle_table = 13'h0500;
      4'd6: s24_angle_table = 13'h0300;
      4'd7: s24_angle_table = 13'h0100;
      4'd8: s24_angle_table = 13'h1f00;
      4'd9: s24_angle_table = 13'h1d00;
      4'd10: s24_angle_table = 13'h1b00;
      4'd11: s24_angle_table = 13'h1900;
      4'd12: s24_angle_table = 13'h1700;
      4'd13: s24_angle_table = 13'h1500;
      4'd14: s24_angle_table = 13'h1300;
      default: s24_angle_table = 13'h1100;
    endcase
  endfunction
  reg  [23:0] s25_x;
  reg  [1:0] s25_directions;
  reg  [23:0] s25_z;
  (* romstyle = "logic" *) wire [12:0] s24_angle;
  assign s24_angle = s24_angle_table(directions_from_s18[27:24]);
  always @(posedge clk) if (advance) begin
    s25_x <= s24_x_has_room_for_2 ? {1'b0, s24_x[23:1]} : s24_x;
    s25_directions <= s24_directions;
    s25_z <= s24_z + {{11{s24_angle[12]}}, s24_angle};
  end

  // Stage 26: undo a shift by 2, again; add up z (part 5 of 6).
  function [8:0] s25_angle_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s25_angle_table = 9'h0f0;
      4'd1: s25_angle_table = 9'h0d0;
      4'd2: s25_angle_table = 9'h0b0;
      4'd3: s25_angle_table = 9'h090;
      4'd4: s25_angle_table = 9'h070;
      4'd5: s25_angle_table = 9'h050;
      4'd6: s25_angle_table = 9'h030;
      4'd7: s25_angle_table = 9'h010;
      4'd8: s25_angle_table = 9'h1f0;
      4'd9: s25_angle_table = 9'h1d0;
      4'd10: s25_angle_table = 9'h1b0;
      4'd11: s25_angle_table = 9'h190;
      4'd12: s25_angle_table = 9'h170;
      4'd13: s25_angle_table = 9'h150;
      4'd14: s25_angle_table = 9'h130;
      default: s25_angle_table = 9'h110;
    endcase
  endfunction
  reg  [23:0] s26_x;
  reg  [1:0] s26_directions;
  reg  [23:0] s26_z;
  (* romstyle = "logic" *) wire [8:0] s25_angle;
  assign s25_angle = s25_angle_table(directions_from_s22[15:12]);
  always @(posedge clk) if (advance) begin
    s26_x <= s25_x_has_room_for_4 ? {2'd0, s25_x[23:2]} : s25_x;
    s26_directions <= s25_directions;
    s26_z <= s25_z + {{15{s25_angle[8]}}, s25_angle};
  end

  // Stage 27: undo a shift by 4, again; add up z (part 6 of 6).
  function [4:0] s26_angle_table(input [1:0] index);
    (* romstyle = "logic" *) case (index)
      2'd0: s26_angle_table = 5'd12;
      2'd1: s26_angle_table = 5'd4;
      2'd2: s26_angle_table = 5'd28;
      default: s26_angle_table = 5'd20;
    endcase
  endfunction
  reg  [23:0] s27_x;
  reg  [23:0] s27_z;
  (* romstyle = "logic" *) wire [4:0] s26_angle;
  assign s26_angle = s26_angle_table(s26_directions);
  always @(posedge clk) if (advance) begin
    s27_x <= s26_x_has_room_for_8 ? {4'd0, s26_x[23:4]} : s26_x;
    s27_z <= s26_z + {{19{s26_angle[4]}}, s26_angle};
  end

  // Stage 28: round.
  reg  [16:0] s28_x;
  reg  [18:0] s28_z;
  always @(posedge clk) if (advance) begin
    s28_x <= s27_x[23:7] + {16'd0, s27_x[6]};
    s28_z <= s27_z[23:5] + {18'd0, s27_z[4]};
  end

  // Stage 29: fit the ports.
  reg  [15:0] s29_magnitude;
  reg  [18:0] s29_z;
  wire s28_invalid = invalid_delay[25];
  wire [16:0] s28_magnitude = s28_invalid ? 17'd0 : s28_x;
  always @(posedge clk) if (advance) begin
    s29_magnitude <= s28_magnitude[15:0];
    s29_z <= s28_invalid ? 19'd0 : s28_z;
  end

  assign in_ready = advance;
  assign out_valid = valid[28];
  assign out_magnitude = s29_magnitude;
  assign out_z = s29_z;
  assign out_invalid = invalid_delay[26];

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, s23_y_sum[5:0], s27_x[5:0], s27_z[3:0], s28_magnitude[16]};

endmodule

`default_nettype wire
// cordic checksum 7af53120
