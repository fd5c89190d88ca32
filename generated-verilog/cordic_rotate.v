// cordic_rotate: (x, y) turned by phase.
//
// out_x = in_x*cos(in_phase) - in_y*sin(in_phase), out_y = in_y*cos(in_phase) + in_x*sin(in_phase)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 21 cycles, with a result every cycle.
// Error bound: 0.9714 LSB from the true value, for every input.
//
// Made by: cordic generate rotate
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

module cordic_rotate (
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

  // Which stages hold a sample. All move together, unless a result waits to be taken.
  reg  [20:0] valid;  // a bit for each of stages 1 to 21, from bit 0 up
  wire advance = out_ready | ~valid[20];
  always @(posedge clk) begin
    if (rst) valid <= 21'd0;
    else if (advance) valid <= {valid[19:0], in_valid};
  end

  // Stage 1: fold the angle into -45 to 45 degrees; turn by 26.5651 degrees (part 1 of 2).
  reg  [21:0] s1_y;
  reg  [21:0] s1_x_steered;
  reg  [21:0] s1_z;
  reg  s1_invert_x;
  wire s0_swap = in_phase[14] ^ in_phase[13];
  wire s0_negate_x = in_phase[15] ^ (in_phase[14] | in_phase[13]);
  wire [15:0] s0_swapped_x = s0_swap ? in_y : in_x;
  wire s0_negate_y = in_phase[15] ^ (in_phase[14] & in_phase[13]);
  wire [15:0] s0_swapped_y = s0_swap ? in_x : in_y;
  wire s0_clockwise = in_phase[13];
  wire s0_invert_x = s0_negate_x ^ ~s0_clockwise;
  wire [21:0] s0_angle = s0_clockwise ? 22'h12eace : 22'h2d22c4;
  wire [21:0] s1_z_next = {in_phase[13:0], 8'd0} + s0_angle;
  wire s0_clockwise_field = s1_z_next[21];
  always @(posedge clk) if (advance) begin
    s1_y <= {s0_swapped_y, 6'd0} ^ {22{s0_negate_y}};
    s1_x_steered <= {s0_swapped_x, 6'd0} ^ {22{s0_invert_x}};
    s1_z <= s1_z_next;
    s1_invert_x <= s0_clockwise ^ s0_clockwise_field;
  end

  // Stage 2: turn by 26.5651 degrees (part 2 of 2); turn by 14.0362 degrees (part 1 of 2).
  reg  [22:0] s2_y;  // y - x_steered/2
  reg  [22:0] s2_x_steered;
  reg  [20:0] s2_z;
  reg  s2_invert_x;
  wire [22:0] s1_x_sum = {s1_x_steered[21], s1_x_steered} + {{2{s1_y[21]}}, s1_y[21:1]} + {22'd0, s1_y[0]};  // x_steered + y/2
  wire s1_clockwise = s1_z[21];
  wire [20:0] s2_z_next = s1_z[20:0] + (s1_clockwise ? 21'h09fb38 : 21'h1604c8);
  wire s1_clockwise_field = s2_z_next[20];
  always @(posedge clk) if (advance) begin
    s2_y <= {s1_y[21], s1_y} + {~s1_x_steered[21], ~{s1_x_steered[21], s1_x_steered[21:1]}} + {22'd0, ~s1_x_steered[0]};
    s2_x_steered <= s1_x_sum ^ {23{s1_invert_x}};
    s2_z <= s2_z_next;
    s2_invert_x <= s1_clockwise ^ s1_clockwise_field;
  end

  // Stage 3: turn by 14.0362 degrees (part 2 of 2); turn by 7.1250 degrees (part 1 of 2).
  reg  [22:0] s3_y;  // y - x_steered/4
  reg  [22:0] s3_x_steered;
  reg  [19:0] s3_z;
  reg  s3_invert_x;
  wire [22:0] s2_x_sum = s2_x_steered + {{2{s2_y[22]}}, s2_y[22:2]} + {22'd0, s2_y[1]};  // x_steered + y/4
  wire s2_clockwise = s2_z[20];
  wire [19:0] s3_z_next = s2_z[19:0] + (s2_clockwise ? 20'h51112 : 20'haeeee);
  wire s2_clockwise_field = s3_z_next[19];
  always @(posedge clk) if (advance) begin
    s3_y <= s2_y + {~s2_x_steered[22], ~{s2_x_steered[22], s2_x_steered[22:2]}} + {22'd0, ~s2_x_steered[1]};
    s3_x_steered <= s2_x_sum ^ {23{s2_invert_x}};
    s3_z <= s3_z_next;
    s3_invert_x <= s2_clockwise ^ s2_clockwise_field;
  end

  // Stage 4: turn by 7.1250 degrees (part 2 of 2); turn by 3.5763 degrees (part 1 of 2).
  reg  [22:0] s4_y;  // y - x_steered/8
  reg  [22:0] s4_x_steered;
  reg  [18:0] s4_z;
  reg  s4_invert_x;
  wire [22:0] s3_x_sum = s3_x_steered + {{3{s3_y[22]}}, s3_y[22:3]} + {22'd0, s3_y[2]};  // x_steered + y/8
  wire s3_clockwise = s3_z[19];
  wire [18:0] s4_z_next = s3_z[18:0] + (s3_clockwise ? 19'h28b0d : 19'h574f3);
  wire s3_clockwise_field = s4_z_next[18];
  always @(posedge clk) if (advance) begin
    s4_y <= s3_y + {{2{~s3_x_steered[22]}}, ~{s3_x_steered[22], s3_x_steered[22:3]}} + {22'd0, ~s3_x_steered[2]};
    s4_x_steered <= s3_x_sum ^ {23{s3_invert_x}};
    s4_z <= s4_z_next;
    s4_invert_x <= s3_clockwise ^ s3_clockwise_field;
  end

  // Stage 5: turn by 3.5763 degrees (part 2 of 2); turn by 1.7899 degrees (part 1 of 2).
  reg  [22:0] s5_y;  // y - x_steered/16
  reg  [22:0] s5_x_steered;
  reg  [17:0] s5_z;
  reg  s5_invert_x;
  wire [22:0] s4_x_sum = s4_x_steered + {{4{s4_y[22]}}, s4_y[22:4]} + {22'd0, s4_y[3]};  // x_steered + y/16
  wire s4_clockwise = s4_z[18];
  wire [17:0] s5_z_next = s4_z[17:0] + (s4_clockwise ? 18'h145d8 : 18'h2ba28);
  wire s4_clockwise_field = s5_z_next[17];
  always @(posedge clk) if (advance) begin
    s5_y <= s4_y + {{3{~s4_x_steered[22]}}, ~{s4_x_steered[22], s4_x_steered[22:4]}} + {22'd0, ~s4_x_steered[3]};
    s5_x_steered <= s4_x_sum ^ {23{s4_invert_x}};
    s5_z <= s5_z_next;
    s5_invert_x <= s4_clockwise ^ s4_clockwise_field;
  end

  // Stage 6: turn by 1.7899 degrees (part 2 of 2); turn by 0.8952 degrees (part 1 of 2).
  reg  [22:0] s6_y;  // y - x_steered/32
  reg  [22:0] s6_x_steered;
  reg  [16:0] s6_z;
  reg  s6_invert_x;
  wire [22:0] s5_x_sum = s5_x_steered + {{5{s5_y[22]}}, s5_y[22:5]} + {22'd0, s5_y[4]};  // x_steered + y/32
  wire s5_clockwise = s5_z[17];
  wire [16:0] s6_z_next = s5_z[16:0] + (s5_clockwise ? 17'h0a2f6 : 17'h15d0a);
  wire s5_clockwise_field = s6_z_next[16];
  always @(posedge clk) if (advance) begin
    s6_y <= s5_y + {{4{~s5_x_steered[22]}}, ~{s5_x_steered[22], s5_x_steered[22:5]}} + {22'd0, ~s5_x_steered[4]};
    s6_x_steered <= s5_x_sum ^ {23{s5_invert_x}};
    s6_z <= s6_z_next;
    s6_invert_x <= s5_clockwise ^ s5_clockwise_field;
  end

  // Stage 7: turn by 0.8952 degrees (part 2 of 2); turn by 0.4476 degrees (part 1 of 2).
  reg  [22:0] s7_y;  // y - x_steered/64
  reg  [22:0] s7_x_steered;
  reg  [15:0] s7_z;
  reg  s7_invert_x;
  wire [22:0] s6_x_sum = s6_x_steered + {{6{s6_y[22]}}, s6_y[22:6]} + {22'd0, s6_y[5]};  // x_steered + y/64
  wire s6_clockwise = s6_z[16];
  wire [15:0] s7_z_next = s6_z[15:0] + (s6_clockwise ? 16'h517c : 16'hae84);
  wire s6_clockwise_field = s7_z_next[15];
  always @(posedge clk) if (advance) begin
    s7_y <= s6_y + {{5{~s6_x_steered[22]}}, ~{s6_x_steered[22], s6_x_steered[22:6]}} + {22'd0, ~s6_x_steered[5]};
    s7_x_steered <= s6_x_sum ^ {23{s6_invert_x}};
    s7_z <= s7_z_next;
    s7_invert_x <= s6_clockwise ^ s6_clockwise_field;
  end

  // Stage 8: turn by 0.4476 degrees (part 2 of 2); turn by 0.2238 degrees (part 1 of 2).
  reg  [22:0] s8_y;  // y - x_steered/2^7
  reg  [22:0] s8_x_steered;
  reg  [14:0] s8_z;
  reg  s8_invert_x;
  wire [22:0] s7_x_sum = s7_x_steered + {{7{s7_y[22]}}, s7_y[22:7]} + {22'd0, s7_y[6]};  // x_steered + y/2^7
  wire s7_clockwise = s7_z[15];
  wire [14:0] s8_z_next = s7_z[14:0] + (s7_clockwise ? 15'h28be : 15'h5742);
  wire s7_clockwise_field = s8_z_next[14];
  always @(posedge clk) if (advance) begin
    s8_y <= s7_y + {{6{~s7_x_steered[22]}}, ~{s7_x_steered[22], s7_x_steered[22:7]}} + {22'd0, ~s7_x_steered[6]};
    s8_x_steered <= s7_x_sum ^ {23{s7_invert_x}};
    s8_z <= s8_z_next;
    s8_invert_x <= s7_clockwise ^ s7_clockwise_field;
  end

  // Stage 9: turn by 0.2238 degrees (part 2 of 2).
  reg  [22:0] s9_y;  // y - x_steered/2^8
  reg  [14:0] s9_z;
  reg  [22:0] s9_x_steered;
  wire [22:0] s8_x_sum = s8_x_steered + {{8{s8_y[22]}}, s8_y[22:8]} + {22'd0, s8_y[7]};  // x_steered + y/2^8
  always @(posedge clk) if (advance) begin
    s9_y <= s8_y + {{7{~s8_x_steered[22]}}, ~{s8_x_steered[22], s8_x_steered[22:8]}} + {22'd0, ~s8_x_steered[7]};
    s9_z <= s8_z;
    s9_x_steered <= s8_x_sum ^ {23{s8_invert_x}};
  end

  // Stage 10: turn by 0.1119 degrees.
  reg  [22:0] s10_x;
  reg  [22:0] s10_y;  // y - x_steered/2^9
  reg  [13:0] s10_z;
  wire s9_clockwise = s9_z[14];
  wire s9_subtract_x = ~s9_clockwise;
  wire [22:0] s9_x_sum = s9_x_steered + {{9{s9_y[22]}}, s9_y[22:9]} + {22'd0, s9_y[8]};  // x_steered + y/2^9
  always @(posedge clk) if (advance) begin
    s10_x <= s9_x_sum ^ {23{s9_subtract_x}};
    s10_y <= s9_y + {{8{~s9_x_steered[22]}}, ~{s9_x_steered[22], s9_x_steered[22:9]}} + {22'd0, ~s9_x_steered[8]};
    s10_z <= s9_z[13:0] + (s9_clockwise ? 14'h145f : 14'h2ba1);
  end

  // Stage 11: remove the gain: multiply by 1 - 2^-3; count z in radians: multiply by 1 + 2^-1.
  reg  [22:0] s11_x;  // x - x/8
  reg  [22:0] s11_y;  // y - y/8
  reg  [13:0] s11_z;
  always @(posedge clk) if (advance) begin
    s11_x <= s10_x + {{2{~s10_x[22]}}, ~{s10_x[22], s10_x[22:3]}} + {22'd0, ~s10_x[2]};
    s11_y <= s10_y + {{2{~s10_y[22]}}, ~{s10_y[22], s10_y[22:3]}} + {22'd0, ~s10_y[2]};
    s11_z <= {s10_z[13], s10_z[12:0] + s10_z[13:1] + {12'd0, s10_z[0]}};
  end

  // Stage 12: remove the gain: multiply by 1 - 2^-6; count z in radians: multiply by 1 + 2^-5.
  reg  [22:0] s12_x;  // x - x/64
  reg  [22:0] s12_y;  // y - y/64
  reg  [13:0] s12_z;
  always @(posedge clk) if (advance) begin
    s12_x <= s11_x + {{5{~s11_x[22]}}, ~{s11_x[22], s11_x[22:6]}} + {22'd0, ~s11_x[5]};
    s12_y <= s11_y + {{5{~s11_y[22]}}, ~{s11_y[22], s11_y[22:6]}} + {22'd0, ~s11_y[5]};
    s12_z <= {s11_z[13], s11_z[12:0] + {{4{s11_z[13]}}, s11_z[13:5]} + {12'd0, s11_z[4]}};
  end

  // Stage 13: remove the gain: multiply by 1 - 2^-8.
  reg  [22:0] s13_x;  // x - x/2^8
  reg  [22:0] s13_y;  // y - y/2^8
  reg  [13:0] s13_z;
  always @(posedge clk) if (advance) begin
    s13_x <= s12_x + {{7{~s12_x[22]}}, ~{s12_x[22], s12_x[22:8]}} + {22'd0, ~s12_x[7]};
    s13_y <= s12_y + {{7{~s12_y[22]}}, ~{s12_y[22], s12_y[22:8]}} + {22'd0, ~s12_y[7]};
    s13_z <= s12_z;
  end

  // Stage 14: remove the gain: multiply by 1 + 2^-10; count z in radians: multiply by 1 + 2^-6.
  reg  [22:0] s14_x;  // x + x/2^10
  reg  [22:0] s14_y;  // y + y/2^10
  reg  [14:0] s14_z;
  wire [13:0] s14_z_sum = {1'b0, s13_z[12:0]} + {1'b0, {{5{s13_z[13]}}, s13_z[13:6]}} + {13'd0, s13_z[5]};
  always @(posedge clk) if (advance) begin
    s14_x <= {s13_x[22], s13_x[21:0] + {{9{s13_x[22]}}, s13_x[22:10]} + {21'd0, s13_x[9]}};
    s14_y <= {s13_y[22], s13_y[21:0] + {{9{s13_y[22]}}, s13_y[22:10]} + {21'd0, s13_y[9]}};
    s14_z <= {s13_z[13], s14_z_sum};
  end

  // Stage 15: remove the gain: multiply by 1 - 2^-16; split z into digits.
  reg  [22:0] s15_x;         // x - x/2^16
  reg  [22:0] s15_y;         // y - y/2^16
  reg  [1:0] s15_digit_for_s16;
  reg  [1:0] s15_digit_for_s17;
  reg  [1:0] s15_digit_for_s18;
  reg  [7:0] digit_for_s19;  // 2 bits for each of stages 15 to 18, from bit 0 up
  reg  [9:0] digit_for_s20;  // 2 bits for each of stages 15 to 19, from bit 0 up
  wire s14_z_fits = (s14_z[14:13] == 2'd0) | (s14_z[14:13] == 2'd3);
  wire s14_z_negative = s14_z[14];
  wire [13:0] s14_z_limit = s14_z_negative ? 14'h2000 : 14'h1fff;
  wire [13:0] s14_z_chosen = s14_z_fits ? s14_z[13:0] : s14_z_limit;
  wire [1:0] s14_digit = s14_z_chosen[13:12];
  wire [1:0] s18_digit = digit_for_s19[7:6];
  wire [1:0] s19_digit = digit_for_s20[9:8];
  always @(posedge clk) if (advance) begin
    s15_x <= s14_x + {{15{~s14_x[22]}}, ~{s14_x[22], s14_x[22:16]}} + {22'd0, ~s14_x[15]};
    s15_y <= s14_y + {{15{~s14_y[22]}}, ~{s14_y[22], s14_y[22:16]}} + {22'd0, ~s14_y[15]};
    s15_digit_for_s16 <= s14_digit ^ 2'd2;
    s15_digit_for_s17 <= s14_z_chosen[11:10];
    s15_digit_for_s18 <= s14_z_chosen[9:8];
    digit_for_s19 <= {digit_for_s19[5:0], s14_z_chosen[7:6]};
    digit_for_s20 <= {digit_for_s20[7:0], s14_z_chosen[5:4]};
  end

  // Stage 16: turn by -2, -1, 0 or 1 times 2^-10 radians.
  reg  [22:0] s16_x;  // x - (digit - 2) * y/2^10
  reg  [22:0] s16_y;  // y + (digit - 2) * x/2^10
  reg  [1:0] s16_digit_for_s17;
  reg  [1:0] s16_digit_for_s18;
  wire [14:0] s16_x_multiple = (s15_digit_for_s16 == 2'd2) ? 15'd0 : (s15_digit_for_s16 == 2'd0) ? s15_y[22:8]
      : {s15_y[22], s15_y[22:9]};
  wire [14:0] s16_x_term = s16_x_multiple ^ {15{s15_digit_for_s16 == 2'd3}};
  wire [14:0] s16_y_multiple = (s15_digit_for_s16 == 2'd2) ? 15'd0 : (s15_digit_for_s16 == 2'd0) ? s15_x[22:8]
      : {s15_x[22], s15_x[22:9]};
  wire [14:0] s16_y_term = s16_y_multiple ^ {15{~s15_digit_for_s16[1]}};
  always @(posedge clk) if (advance) begin
    s16_x <= s15_x + {{9{s16_x_term[14]}}, s16_x_term[14:1]} + {22'd0, s16_x_term[0]};
    s16_y <= s15_y + {{9{s16_y_term[14]}}, s16_y_term[14:1]} + {22'd0, s16_y_term[0]};
    s16_digit_for_s17 <= s15_digit_for_s17;
    s16_digit_for_s18 <= s15_digit_for_s18;
  end

  // Stage 17: turn by -2, -1, 0 or 1 times 2^-12 radians.
  reg  [22:0] s17_x;  // x - (digit - 2) * y/2^12
  reg  [22:0] s17_y;  // y + (digit - 2) * x/2^12
  reg  [1:0] s17_digit;
  wire [12:0] s17_x_multiple = (s16_digit_for_s17 == 2'd2) ? 13'd0 : (s16_digit_for_s17 == 2'd0) ? s16_y[22:10]
      : {s16_y[22], s16_y[22:11]};
  wire [12:0] s17_x_term = s17_x_multiple ^ {13{s16_digit_for_s17 == 2'd3}};
  wire [12:0] s17_y_multiple = (s16_digit_for_s17 == 2'd2) ? 13'd0 : (s16_digit_for_s17 == 2'd0) ? s16_x[22:10]
      : {s16_x[22], s16_x[22:11]};
  wire [12:0] s17_y_term = s17_y_multiple ^ {13{~s16_digit_for_s17[1]}};
  always @(posedge clk) if (advance) begin
    s17_x <= s16_x + {{11{s17_x_term[12]}}, s17_x_term[12:1]} + {22'd0, s17_x_term[0]};
    s17_y <= s16_y + {{11{s17_y_term[12]}}, s17_y_term[12:1]} + {22'd0, s17_y_term[0]};
    s17_digit <= s16_digit_for_s18;
  end

  // Stage 18: turn by -2, -1, 0 or 1 times 2^-14 radians.
  reg  [22:0] s18_x;  // x - (digit - 2) * y/2^14
  reg  [22:0] s18_y;  // y + (digit - 2) * x/2^14
  wire [10:0] s18_x_multiple = (s17_digit == 2'd2) ? 11'd0 : (s17_digit == 2'd0) ? s17_y[22:12]
      : {s17_y[22], s17_y[22:13]};
  wire [10:0] s18_x_term = s18_x_multiple ^ {11{s17_digit == 2'd3}};
  wire [10:0] s18_y_multiple = (s17_digit == 2'd2) ? 11'd0 : (s17_digit == 2'd0) ? s17_x[22:12]
      : {s17_x[22], s17_x[22:13]};
  wire [10:0] s18_y_term = s18_y_multiple ^ {11{~s17_digit[1]}};
  always @(posedge clk) if (advance) begin
    s18_x <= s17_x + {{13{s18_x_term[10]}}, s18_x_term[10:1]} + {22'd0, s18_x_term[0]};
    s18_y <= s17_y + {{13{s18_y_term[10]}}, s18_y_term[10:1]} + {22'd0, s18_y_term[0]};
  end

  // Stage 19: turn by -2, -1, 0 or 1 times 2^-16 radians.
  reg  [22:0] s19_x;  // x - (digit - 2) * y/2^16
  reg  [22:0] s19_y;  // y + (digit - 2) * x/2^16
  wire [8:0] s19_x_multiple = (s18_digit == 2'd2) ? 9'd0 : (s18_digit == 2'd0) ? s18_y[22:14]
      : {s18_y[22], s18_y[22:15]};
  wire [8:0] s19_x_term = s19_x_multiple ^ {9{s18_digit == 2'd3}};
  wire [8:0] s19_y_multiple = (s18_digit == 2'd2) ? 9'd0 : (s18_digit == 2'd0) ? s18_x[22:14]
      : {s18_x[22], s18_x[22:15]};
  wire [8:0] s19_y_term = s19_y_multiple ^ {9{~digit_for_s19[7]}};
  always @(posedge clk) if (advance) begin
    s19_x <= s18_x + {{15{s19_x_term[8]}}, s19_x_term[8:1]} + {22'd0, s19_x_term[0]};
    s19_y <= s18_y + {{15{s19_y_term[8]}}, s19_y_term[8:1]} + {22'd0, s19_y_term[0]};
  end

  // Stage 20: turn by -2, -1, 0 or 1 times 2^-18 radians.
  reg  [22:0] s20_x;  // x - (digit - 2) * y/2^18
  reg  [22:0] s20_y;  // y + (digit - 2) * x/2^18
  wire [6:0] s20_x_multiple = (s19_digit == 2'd2) ? 7'd0 : (s19_digit == 2'd0) ? s19_y[22:16]
      : {s19_y[22], s19_y[22:17]};
  wire [6:0] s20_x_term = s20_x_multiple ^ {7{s19_digit == 2'd3}};
  wire [6:0] s20_y_multiple = (s19_digit == 2'd2) ? 7'd0 : (s19_digit == 2'd0) ? s19_x[22:16]
      : {s19_x[22], s19_x[22:17]};
  wire [6:0] s20_y_term = s20_y_multiple ^ {7{~digit_for_s20[9]}};
  always @(posedge clk) if (advance) begin
    s20_x <= s19_x + {{17{s20_x_term[6]}}, s20_x_term[6:1]} + {22'd0, s20_x_term[0]};
    s20_y <= s19_y + {{17{s20_y_term[6]}}, s20_y_term[6:1]} + {22'd0, s20_y_term[0]};
  end

  // Stage 21: round.
  reg  [16:0] s21_x;
  reg  [16:0] s21_y;
  always @(posedge clk) if (advance) begin
    s21_x <= s20_x[22:6] + {16'd0, s20_x[5]};
    s21_y <= s20_y[22:6] + {16'd0, s20_y[5]};
  end

  assign in_ready = advance;
  assign out_valid = valid[20];
  assign out_x = s21_x;
  assign out_y = s21_y;

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, s14_z_chosen[3:0], s20_x[4:0], s20_y[4:0]};

endmodule

`default_nettype wire
// cordic checksum 8d6a29aa
