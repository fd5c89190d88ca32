// cordic_hyperbolic_rotate: x cosh z + y sinh z and y cosh z + x sinh z.
//
// out_x = in_x*cosh(in_z) + in_y*sinh(in_z), out_y = in_y*cosh(in_z) + in_x*sinh(in_z)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 40 cycles, with a result every cycle.
// Error bound: 0.9734 LSB from the true value, for every input.
//
// Made by: cordic generate hyperbolic-rotate
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

module cordic_hyperbolic_rotate (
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

  // Which stages hold a sample. All move together, unless a result waits to be taken.
  reg  [39:0] valid;  // a bit for each of stages 1 to 40, from bit 0 up
  wire advance = out_ready | ~valid[39];
  always @(posedge clk) begin
    if (rst) valid <= 40'd0;
    else if (advance) valid <= {valid[38:0], in_valid};
  end

  // Stage 1: count the exponent in powers of two: multiply by 1 + 2^-1.
  reg  [15:0] s1_x;
  reg  [15:0] s1_y;
  reg  [27:0] s1_z;
  always @(posedge clk) if (advance) begin
    s1_x <= in_x;
    s1_y <= in_y;
    s1_z <= {in_z[15], {1'b0, in_z[14:0], 1'b0} + {1'b0, in_z}, 10'd0};
  end

  // Stage 2: count the exponent in powers of two: multiply by 1 - 2^-5.
  reg  [15:0] s2_x;
  reg  [15:0] s2_y;
  reg  [27:0] s2_z;
  always @(posedge clk) if (advance) begin
    s2_x <= s1_x;
    s2_y <= s1_y;
    s2_z <= s1_z + {{4{~s1_z[27]}}, ~{s1_z[27], s1_z[27:5]}} + {27'd0, ~s1_z[4]};
  end

  // Stage 3: count the exponent in powers of two: multiply by 1 - 2^-6.
  reg  [15:0] s3_x;
  reg  [15:0] s3_y;
  reg  [27:0] s3_z;
  always @(posedge clk) if (advance) begin
    s3_x <= s2_x;
    s3_y <= s2_y;
    s3_z <= s2_z + {{5{~s2_z[27]}}, ~{s2_z[27], s2_z[27:6]}} + {27'd0, ~s2_z[5]};
  end

  // Stage 4: count the exponent in powers of two: multiply by 1 + 2^-7.
  reg  [15:0] s4_x;
  reg  [15:0] s4_y;
  reg  [27:0] s4_z;
  always @(posedge clk) if (advance) begin
    s4_x <= s3_x;
    s4_y <= s3_y;
    s4_z <= {s3_z[27], s3_z[26:0] + {{6{s3_z[27]}}, s3_z[27:7]} + {26'd0, s3_z[6]}};
  end

  // Stage 5: count the exponent in powers of two: multiply by 1 + 2^-11.
  reg  [15:0] s5_x;
  reg  [15:0] s5_y;
  reg  [27:0] s5_z;
  always @(posedge clk) if (advance) begin
    s5_x <= s4_x;
    s5_y <= s4_y;
    s5_z <= {s4_z[27], s4_z[26:0] + {{10{s4_z[27]}}, s4_z[27:11]} + {26'd0, s4_z[10]}};
  end

  // Stage 6: count the exponent in powers of two: multiply by 1 + 2^-12.
  reg  [15:0] s6_x;
  reg  [15:0] s6_y;
  reg  [27:0] s6_z;
  always @(posedge clk) if (advance) begin
    s6_x <= s5_x;
    s6_y <= s5_y;
    s6_z <= {s5_z[27], s5_z[26:0] + {{11{s5_z[27]}}, s5_z[27:12]} + {26'd0, s5_z[11]}};
  end

  // Stage 7: count the exponent in powers of two: multiply by 1 + 2^-15.
  reg  [15:0] s7_x;
  reg  [15:0] s7_y;
  reg  [27:0] s7_z;
  always @(posedge clk) if (advance) begin
    s7_x <= s6_x;
    s7_y <= s6_y;
    s7_z <= {s6_z[27], s6_z[26:0] + {{14{s6_z[27]}}, s6_z[27:15]} + {26'd0, s6_z[14]}};
  end

  // Stage 8: form half the sum and half the difference; shift by the whole part of the exponent (part 1 of 3); multiply
  // by 1 + 2^-2 or 1 - 2^-2 (part 1 of 2).
  reg  [16:0] s8_x;  // x + y/2
  reg  [16:0] s8_y;  // x - y/2
  reg  s8_x_shift_4;
  reg  s8_x_shift_2;
  reg  s8_x_shift_1;
  reg  s8_y_shift_4;
  reg  s8_y_shift_2;
  reg  s8_y_shift_1;
  reg  s8_shrink;
  reg  [24:0] s8_z;
  wire [2:0] s7_x_shift = 3'd3 + ~s7_z[27:25] + {2'd0, ~s7_z[24]};
  wire [2:0] s7_y_shift = 3'd3 + s7_z[27:25] + {2'd0, s7_z[24]};
  always @(posedge clk) if (advance) begin
    s8_x <= {s7_x[15], s7_x} + {s7_y[15], s7_y};
    s8_y <= {s7_x[15], s7_x} - {s7_y[15], s7_y};
    s8_x_shift_4 <= s7_x_shift[2];
    s8_x_shift_2 <= s7_x_shift[1];
    s8_x_shift_1 <= s7_x_shift[0];
    s8_y_shift_4 <= s7_y_shift[2];
    s8_y_shift_2 <= s7_y_shift[1];
    s8_y_shift_1 <= s7_y_shift[0];
    s8_shrink <= s7_z[24];
    s8_z <= s7_z[24:0] + (s7_z[24] ? 25'h0bca9c7 : 25'h1435639);
  end

  // Stage 9: shift by the whole part of the exponent (part 2 of 3); multiply by 1 + 2^-3 or 1 - 2^-3 (part 1 of 2).
  reg  [25:0] s9_x;
  reg  s9_x_shift_2;
  reg  s9_x_shift_1;
  reg  [25:0] s9_y;
  reg  s9_y_shift_2;
  reg  s9_y_shift_1;
  reg  s9_shrink_from_s8;
  reg  s9_shrink;
  reg  [23:0] s9_z;
  always @(posedge clk) if (advance) begin
    s9_x <= s8_x_shift_4 ? {{4{s8_x[16]}}, s8_x, 5'd0} : {s8_x, 9'd0};
    s9_x_shift_2 <= s8_x_shift_2;
    s9_x_shift_1 <= s8_x_shift_1;
    s9_y <= s8_y_shift_4 ? {{4{s8_y[16]}}, s8_y, 5'd0} : {s8_y, 9'd0};
    s9_y_shift_2 <= s8_y_shift_2;
    s9_y_shift_1 <= s8_y_shift_1;
    s9_shrink_from_s8 <= s8_shrink;
    s9_shrink <= s8_z[24];
    s9_z <= s8_z[23:0] + (s8_z[24] ? 24'h5cd165 : 24'ha32e9b);
  end

  // Stage 10: shift by the whole part of the exponent (part 3 of 3); multiply by 1 + 2^-4 or 1 - 2^-4 (part 1 of 2).
  reg  [25:0] s10_x;
  reg  [25:0] s10_y;
  reg  s10_shrink_from_s8;
  reg  s10_shrink_from_s9;
  reg  s10_shrink;
  reg  [22:0] s10_z;
  wire [25:0] s9_x_chosen = s9_x_shift_2 ? {{2{s9_x[25]}}, s9_x[25:2]} : s9_x;
  wire [25:0] s9_y_chosen = s9_y_shift_2 ? {{2{s9_y[25]}}, s9_y[25:2]} : s9_y;
  always @(posedge clk) if (advance) begin
    s10_x <= s9_x_shift_1 ? {s9_x_chosen[25], s9_x_chosen[25:1]} : s9_x_chosen;
    s10_y <= s9_y_shift_1 ? {s9_y_chosen[25], s9_y_chosen[25:1]} : s9_y_chosen;
    s10_shrink_from_s8 <= s9_shrink_from_s8;
    s10_shrink_from_s9 <= s9_shrink;
    s10_shrink <= s9_z[23];
    s10_z <= s9_z[22:0] + (s9_z[23] ? 23'h2e39fc : 23'h51c604);
  end

  // Stage 11: multiply by 1 + 2^-2 or 1 - 2^-2 (part 2 of 2); multiply by 1 + 2^-4 or 1 - 2^-4 (part 1 of 2).
  reg  [26:0] s11_x;  // x - x/4 if shrink, else x + x/4
  reg  [26:0] s11_y;  // y + y/4 if shrink, else y - y/4
  reg  s11_shrink_from_s9;
  reg  s11_shrink_from_s10;
  reg  s11_shrink;
  reg  [22:0] s11_z;
  wire [25:0] s11_x_term = {s10_x[25], s10_x[25:1]} ^ {26{s10_shrink_from_s8}};
  wire [25:0] s11_y_term = {s10_y[25], s10_y[25:1]} ^ {26{~s10_shrink_from_s8}};
  always @(posedge clk) if (advance) begin
    s11_x <= {s10_x[25], s10_x} + {{2{s11_x_term[25]}}, s11_x_term[25:1]} + {26'd0, s11_x_term[0]};
    s11_y <= {s10_y[25], s10_y} + {{2{s11_y_term[25]}}, s11_y_term[25:1]} + {26'd0, s11_y_term[0]};
    s11_shrink_from_s9 <= s10_shrink_from_s9;
    s11_shrink_from_s10 <= s10_shrink;
    s11_shrink <= s10_z[22];
    s11_z <= s10_z + (s10_z[22] ? 23'h2e39fc : 23'h51c604);
  end

  // Stage 12: multiply by 1 + 2^-3 or 1 - 2^-3 (part 2 of 2); multiply by 1 + 2^-5 or 1 - 2^-5 (part 1 of 2).
  reg  [26:0] s12_x;  // x - x/8 if shrink, else x + x/8
  reg  [26:0] s12_y;  // y + y/8 if shrink, else y - y/8
  reg  s12_shrink_from_s10;
  reg  s12_shrink_from_s11;
  reg  s12_shrink;
  reg  [21:0] s12_z;
  wire [25:0] s12_x_term = {s11_x[26], s11_x[26:2]} ^ {26{s11_shrink_from_s9}};
  wire [25:0] s12_y_term = {s11_y[26], s11_y[26:2]} ^ {26{~s11_shrink_from_s9}};
  always @(posedge clk) if (advance) begin
    s12_x <= s11_x + {{2{s12_x_term[25]}}, s12_x_term[25:1]} + {26'd0, s12_x_term[0]};
    s12_y <= s11_y + {{2{s12_y_term[25]}}, s12_y_term[25:1]} + {26'd0, s12_y_term[0]};
    s12_shrink_from_s10 <= s11_shrink_from_s10;
    s12_shrink_from_s11 <= s11_shrink;
    s12_shrink <= s11_z[22];
    s12_z <= s11_z[21:0] + (s11_z[22] ? 22'h171734 : 22'h28e8cc);
  end

  // Stage 13: multiply by 1 + 2^-4 or 1 - 2^-4 (part 2 of 2); multiply by 1 + 2^-6 or 1 - 2^-6 (part 1 of 2).
  reg  [26:0] s13_x;  // x - x/16 if shrink, else x + x/16
  reg  [26:0] s13_y;  // y + y/16 if shrink, else y - y/16
  reg  s13_shrink_from_s11;
  reg  s13_shrink_from_s12;
  reg  s13_shrink;
  reg  [20:0] s13_z;
  wire [24:0] s13_x_term = {s12_x[26], s12_x[26:3]} ^ {25{s12_shrink_from_s10}};
  wire [24:0] s13_y_term = {s12_y[26], s12_y[26:3]} ^ {25{~s12_shrink_from_s10}};
  always @(posedge clk) if (advance) begin
    s13_x <= s12_x + {{3{s13_x_term[24]}}, s13_x_term[24:1]} + {26'd0, s13_x_term[0]};
    s13_y <= s12_y + {{3{s13_y_term[24]}}, s13_y_term[24:1]} + {26'd0, s13_y_term[0]};
    s13_shrink_from_s11 <= s12_shrink_from_s11;
    s13_shrink_from_s12 <= s12_shrink;
    s13_shrink <= s12_z[21];
    s13_z <= s12_z[20:0] + (s12_z[21] ? 21'h0b8ae1 : 21'h14751f);
  end

  // Stage 14: multiply by 1 + 2^-4 or 1 - 2^-4 (part 2 of 2); multiply by 1 + 2^-7 or 1 - 2^-7 (part 1 of 2).
  reg  [26:0] s14_x;  // x - x/16 if shrink, else x + x/16
  reg  [26:0] s14_y;  // y + y/16 if shrink, else y - y/16
  reg  s14_shrink_from_s12;
  reg  s14_shrink_from_s13;
  reg  s14_shrink;
  reg  [19:0] s14_z;
  wire [24:0] s14_x_term = {s13_x[26], s13_x[26:3]} ^ {25{s13_shrink_from_s11}};
  wire [24:0] s14_y_term = {s13_y[26], s13_y[26:3]} ^ {25{~s13_shrink_from_s11}};
  always @(posedge clk) if (advance) begin
    s14_x <= s13_x + {{3{s14_x_term[24]}}, s14_x_term[24:1]} + {26'd0, s14_x_term[0]};
    s14_y <= s13_y + {{3{s14_y_term[24]}}, s14_y_term[24:1]} + {26'd0, s14_y_term[0]};
    s14_shrink_from_s12 <= s13_shrink_from_s12;
    s14_shrink_from_s13 <= s13_shrink;
    s14_shrink <= s13_z[20];
    s14_z <= s13_z[19:0] + (s13_z[20] ? 20'h5c55a : 20'ha3aa6);
  end

  // Stage 15: multiply by 1 + 2^-5 or 1 - 2^-5 (part 2 of 2); multiply by 1 + 2^-8 or 1 - 2^-8 (part 1 of 2).
  reg  [26:0] s15_x;  // x - x/32 if shrink, else x + x/32
  reg  [26:0] s15_y;  // y + y/32 if shrink, else y - y/32
  reg  s15_shrink_from_s13;
  reg  s15_shrink_from_s14;
  reg  s15_shrink;
  reg  [18:0] s15_z;
  wire [23:0] s15_x_term = {s14_x[26], s14_x[26:4]} ^ {24{s14_shrink_from_s12}};
  wire [23:0] s15_y_term = {s14_y[26], s14_y[26:4]} ^ {24{~s14_shrink_from_s12}};
  always @(posedge clk) if (advance) begin
    s15_x <= s14_x + {{4{s15_x_term[23]}}, s15_x_term[23:1]} + {26'd0, s15_x_term[0]};
    s15_y <= s14_y + {{4{s15_y_term[23]}}, s15_y_term[23:1]} + {26'd0, s15_y_term[0]};
    s15_shrink_from_s13 <= s14_shrink_from_s13;
    s15_shrink_from_s14 <= s14_shrink;
    s15_shrink <= s14_z[19];
    s15_z <= s14_z[18:0] + (s14_z[19] ? 19'h2e2aa : 19'h51d56);
  end

  // Stage 16: multiply by 1 + 2^-6 or 1 - 2^-6 (part 2 of 2); multiply by 1 + 2^-9 or 1 - 2^-9 (part 1 of 2).
  reg  [26:0] s16_x;  // x - x/64 if shrink, else x + x/64
  reg  [26:0] s16_y;  // y + y/64 if shrink, else y - y/64
  reg  s16_shrink_from_s14;
  reg  s16_shrink_from_s15;
  reg  s16_shrink;
  reg  [17:0] s16_z;
  wire [22:0] s16_x_term = {s15_x[26], s15_x[26:5]} ^ {23{s15_shrink_from_s13}};
  wire [22:0] s16_y_term = {s15_y[26], s15_y[26:5]} ^ {23{~s15_shrink_from_s13}};
  always @(posedge clk) if (advance) begin
    s16_x <= s15_x + {{5{s16_x_term[22]}}, s16_x_term[22:1]} + {26'd0, s16_x_term[0]};
    s16_y <= s15_y + {{5{s16_y_term[22]}}, s16_y_term[22:1]} + {26'd0, s16_y_term[0]};
    s16_shrink_from_s14 <= s15_shrink_from_s14;
    s16_shrink_from_s15 <= s15_shrink;
    s16_shrink <= s15_z[18];
    s16_z <= s15_z[17:0] + (s15_z[18] ? 18'h17155 : 18'h28eab);
  end

  // Stage 17: multiply by 1 + 2^-7 or 1 - 2^-7 (part 2 of 2); multiply by 1 + 2^-10 or 1 - 2^-10 (part 1 of 2).
  reg  [26:0] s17_x;  // x - x/2^7 if shrink, else x + x/2^7
  reg  [26:0] s17_y;  // y + y/2^7 if shrink, else y - y/2^7
  reg  s17_shrink_from_s15;
  reg  s17_shrink_from_s16;
  reg  s17_shrink;
  reg  [16:0] s17_z;
  wire [21:0] s17_x_term = {s16_x[26], s16_x[26:6]} ^ {22{s16_shrink_from_s14}};
  wire [21:0] s17_y_term = {s16_y[26], s16_y[26:6]} ^ {22{~s16_shrink_from_s14}};
  always @(posedge clk) if (advance) begin
    s17_x <= s16_x + {{6{s17_x_term[21]}}, s17_x_term[21:1]} + {26'd0, s17_x_term[0]};
    s17_y <= s16_y + {{6{s17_y_term[21]}}, s17_y_term[21:1]} + {26'd0, s17_y_term[0]};
    s17_shrink_from_s15 <= s16_shrink_from_s15;
    s17_shrink_from_s16 <= s16_shrink;
    s17_shrink <= s16_z[17];
    s17_z <= s16_z[16:0] + (s16_z[17] ? 17'h0b8aa : 17'h14756);
  end

  // Stage 18: multiply by 1 + 2^-8 or 1 - 2^-8 (part 2 of 2); multiply by 1 + 2^-11 or 1 - 2^-11 (part 1 of 2).
  reg  [26:0] s18_x;  // x - x/2^8 if shrink, else x + x/2^8
  reg  [26:0] s18_y;  // y + y/2^8 if shrink, else y - y/2^8
  reg  s18_shrink_from_s16;
  reg  s18_shrink_from_s17;
  reg  s18_shrink;
  reg  [15:0] s18_z;
  wire [20:0] s18_x_term = {s17_x[26], s17_x[26:7]} ^ {21{s17_shrink_from_s15}};
  wire [20:0] s18_y_term = {s17_y[26], s17_y[26:7]} ^ {21{~s17_shrink_from_s15}};
  always @(posedge clk) if (advance) begin
    s18_x <= s17_x + {{7{s18_x_term[20]}}, s18_x_term[20:1]} + {26'd0, s18_x_term[0]};
    s18_y <= s17_y + {{7{s18_y_term[20]}}, s18_y_term[20:1]} + {26'd0, s18_y_term[0]};
    s18_shrink_from_s16 <= s17_shrink_from_s16;
    s18_shrink_from_s17 <= s17_shrink;
    s18_shrink <= s17_z[16];
    s18_z <= s17_z[15:0] + (s17_z[16] ? 16'h5c55 : 16'ha3ab);
  end

  // Stage 19: multiply by 1 + 2^-9 or 1 - 2^-9 (part 2 of 2); multiply by 1 + 2^-12 or 1 - 2^-12 (part 1 of 2).
  reg  [26:0] s19_x;  // x - x/2^9 if shrink, else x + x/2^9
  reg  [26:0] s19_y;  // y + y/2^9 if shrink, else y - y/2^9
  reg  s19_shrink_from_s17;
  reg  s19_shrink_from_s18;
  reg  s19_shrink;
  reg  [14:0] s19_z;
  wire [19:0] s19_x_term = {s18_x[26], s18_x[26:8]} ^ {20{s18_shrink_from_s16}};
  wire [19:0] s19_y_term = {s18_y[26], s18_y[26:8]} ^ {20{~s18_shrink_from_s16}};
  always @(posedge clk) if (advance) begin
    s19_x <= s18_x + {{8{s19_x_term[19]}}, s19_x_term[19:1]} + {26'd0, s19_x_term[0]};
    s19_y <= s18_y + {{8{s19_y_term[19]}}, s19_y_term[19:1]} + {26'd0, s19_y_term[0]};
    s19_shrink_from_s17 <= s18_shrink_from_s17;
    s19_shrink_from_s18 <= s18_shrink;
    s19_shrink <= s18_z[15];
    s19_z <= s18_z[14:0] + (s18_z[15] ? 15'h2e2b : 15'h51d5);
  end

  // Stage 20: multiply by 1 + 2^-10 or 1 - 2^-10 (part 2 of 2); multiply by 1 + 2^-13 or 1 - 2^-13 (part 1 of 2).
  reg  [26:0] s20_x;  // x - x/2^10 if shrink, else x + x/2^10
  reg  [26:0] s20_y;  // y + y/2^10 if shrink, else y - y/2^10
  reg  s20_shrink_from_s18;
  reg  s20_shrink_from_s19;
  reg  s20_shrink;
  reg  [14:0] s20_z;
  wire [18:0] s20_x_term = {s19_x[26], s19_x[26:9]} ^ {19{s19_shrink_from_s17}};
  wire [18:0] s20_y_term = {s19_y[26], s19_y[26:9]} ^ {19{~s19_shrink_from_s17}};
  always @(posedge clk) if (advance) begin
    s20_x <= s19_x + {{9{s20_x_term[18]}}, s20_x_term[18:1]} + {26'd0, s20_x_term[0]};
    s20_y <= s19_y + {{9{s20_y_term[18]}}, s20_y_term[18:1]} + {26'd0, s20_y_term[0]};
    s20_shrink_from_s18 <= s19_shrink_from_s18;
    s20_shrink_from_s19 <= s19_shrink;
    s20_shrink <= s19_z[14];
    s20_z <= s19_z + (s19_z[14] ? 15'h1715 : 15'h68eb);
  end

  // Stage 21: multiply by 1 + 2^-11 or 1 - 2^-11 (part 2 of 2); multiply by 1 + 2^-13 or 1 - 2^-13 (part 1 of 2).
  reg  [26:0] s21_x;  // x - x/2^11 if shrink, else x + x/2^11
  reg  [26:0] s21_y;  // y + y/2^11 if shrink, else y - y/2^11
  reg  s21_shrink_from_s19;
  reg  s21_shrink_from_s20;
  reg  s21_shrink;
  reg  [13:0] s21_z;
  wire [17:0] s21_x_term = {s20_x[26], s20_x[26:10]} ^ {18{s20_shrink_from_s18}};
  wire [17:0] s21_y_term = {s20_y[26], s20_y[26:10]} ^ {18{~s20_shrink_from_s18}};
  always @(posedge clk) if (advance) begin
    s21_x <= s20_x + {{10{s21_x_term[17]}}, s21_x_term[17:1]} + {26'd0, s21_x_term[0]};
    s21_y <= s20_y + {{10{s21_y_term[17]}}, s21_y_term[17:1]} + {26'd0, s21_y_term[0]};
    s21_shrink_from_s19 <= s20_shrink_from_s19;
    s21_shrink_from_s20 <= s20_shrink;
    s21_shrink <= s20_z[14];
    s21_z <= s20_z[13:0] + (s20_z[14] ? 14'h1715 : 14'h28eb);
  end

  // Stage 22: multiply by 1 + 2^-12 or 1 - 2^-12 (part 2 of 2); multiply by 1 + 2^-14 or 1 - 2^-14 (part 1 of 2).
  reg  [26:0] s22_x;  // x - x/2^12 if shrink, else x + x/2^12
  reg  [26:0] s22_y;  // y + y/2^12 if shrink, else y - y/2^12
  reg  s22_shrink_from_s20;
  reg  s22_shrink_from_s21;
  reg  s22_shrink;
  reg  [12:0] s22_z;
  wire [16:0] s22_x_term = {s21_x[26], s21_x[26:11]} ^ {17{s21_shrink_from_s19}};
  wire [16:0] s22_y_term = {s21_y[26], s21_y[26:11]} ^ {17{~s21_shrink_from_s19}};
  always @(posedge clk) if (advance) begin
    s22_x <= s21_x + {{11{s22_x_term[16]}}, s22_x_term[16:1]} + {26'd0, s22_x_term[0]};
    s22_y <= s21_y + {{11{s22_y_term[16]}}, s22_y_term[16:1]} + {26'd0, s22_y_term[0]};
    s22_shrink_from_s20 <= s21_shrink_from_s20;
    s22_shrink_from_s21 <= s21_shrink;
    s22_shrink <= s21_z[13];
    s22_z <= s21_z[12:0] + (s21_z[13] ? 13'h0b8b : 13'h1475);
  end

  // Stage 23: multiply by 1 + 2^-13 or 1 - 2^-13 (part 2 of 2); multiply by 1 + 2^-15 or 1 - 2^-15 (part 1 of 2).
  reg  [26:0] s23_x;  // x - x/2^13 if shrink, else x + x/2^13
  reg  [26:0] s23_y;  // y + y/2^13 if shrink, else y - y/2^13
  reg  s23_shrink_from_s21;
  reg  s23_shrink_from_s22;
  reg  s23_shrink;
  reg  [11:0] s23_z;
  wire [15:0] s23_x_term = {s22_x[26], s22_x[26:12]} ^ {16{s22_shrink_from_s20}};
  wire [15:0] s23_y_term = {s22_y[26], s22_y[26:12]} ^ {16{~s22_shrink_from_s20}};
  always @(posedge clk) if (advance) begin
    s23_x <= s22_x + {{12{s23_x_term[15]}}, s23_x_term[15:1]} + {26'd0, s23_x_term[0]};
    s23_y <= s22_y + {{12{s23_y_term[15]}}, s23_y_term[15:1]} + {26'd0, s23_y_term[0]};
    s23_shrink_from_s21 <= s22_shrink_from_s21;
    s23_shrink_from_s22 <= s22_shrink;
    s23_shrink <= s22_z[12];
    s23_z <= s22_z[11:0] + (s22_z[12] ? 12'h5c5 : 12'ha3b);
  end

  // Stage 24: multiply by 1 + 2^-13 or 1 - 2^-13 (part 2 of 2); multiply by 1 + 2^-16 or 1 - 2^-16 (part 1 of 2).
  reg  [26:0] s24_x;  // x - x/2^13 if shrink, else x + x/2^13
  reg  [26:0] s24_y;  // y + y/2^13 if shrink, else y - y/2^13
  reg  s24_shrink_from_s22;
  reg  s24_shrink_from_s23;
  reg  s24_shrink;
  reg  [10:0] s24_z;
  wire [15:0] s24_x_term = {s23_x[26], s23_x[26:12]} ^ {16{s23_shrink_from_s21}};
  wire [15:0] s24_y_term = {s23_y[26], s23_y[26:12]} ^ {16{~s23_shrink_from_s21}};
  always @(posedge clk) if (advance) begin
    s24_x <= s23_x + {{12{s24_x_term[15]}}, s24_x_term[15:1]} + {26'd0, s24_x_term[0]};
    s24_y <= s23_y + {{12{s24_y_term[15]}}, s24_y_term[15:1]} + {26'd0, s24_y_term[0]};
    s24_shrink_from_s22 <= s23_shrink_from_s22;
    s24_shrink_from_s23 <= s23_shrink;
    s24_shrink <= s23_z[11];
    s24_z <= s23_z[10:0] + (s23_z[11] ? 11'h2e3 : 11'h51d);
  end

  // Stage 25: multiply by 1 + 2^-14 or 1 - 2^-14 (part 2 of 2); multiply by 1 + 2^-17 or 1 - 2^-17 (part 1 of 2).
  reg  [26:0] s25_x;  // x - x/2^14 if shrink, else x + x/2^14
  reg  [26:0] s25_y;  // y + y/2^14 if shrink, else y - y/2^14
  reg  s25_shrink_from_s23;
  reg  s25_shrink_from_s24;
  reg  s25_shrink;
  reg  [9:0] s25_z;
  wire [14:0] s25_x_term = {s24_x[26], s24_x[26:13]} ^ {15{s24_shrink_from_s22}};
  wire [14:0] s25_y_term = {s24_y[26], s24_y[26:13]} ^ {15{~s24_shrink_from_s22}};
  always @(posedge clk) if (advance) begin
    s25_x <= s24_x + {{13{s25_x_term[14]}}, s25_x_term[14:1]} + {26'd0, s25_x_term[0]};
    s25_y <= s24_y + {{13{s25_y_term[14]}}, s25_y_term[14:1]} + {26'd0, s25_y_term[0]};
    s25_shrink_from_s23 <= s24_shrink_from_s23;
    s25_shrink_from_s24 <= s24_shrink;
    s25_shrink <= s24_z[10];
    s25_z <= s24_z[9:0] + (s24_z[10] ? 10'h171 : 10'h28f);
  end

  // Stage 26: multiply by 1 + 2^-15 or 1 - 2^-15 (part 2 of 2); multiply by 1 + 2^-18 or 1 - 2^-18 (part 1 of 2).
  reg  [26:0] s26_x;  // x - x/2^15 if shrink, else x + x/2^15
  reg  [26:0] s26_y;  // y + y/2^15 if shrink, else y - y/2^15
  reg  s26_shrink_from_s24;
  reg  s26_shrink_from_s25;
  reg  s26_shrink;
  reg  [8:0] s26_z;
  wire [13:0] s26_x_term = {s25_x[26], s25_x[26:14]} ^ {14{s25_shrink_from_s23}};
  wire [13:0] s26_y_term = {s25_y[26], s25_y[26:14]} ^ {14{~s25_shrink_from_s23}};
  always @(posedge clk) if (advance) begin
    s26_x <= s25_x + {{14{s26_x_term[13]}}, s26_x_term[13:1]} + {26'd0, s26_x_term[0]};
    s26_y <= s25_y + {{14{s26_y_term[13]}}, s26_y_term[13:1]} + {26'd0, s26_y_term[0]};
    s26_shrink_from_s24 <= s25_shrink_from_s24;
    s26_shrink_from_s25 <= s25_shrink;
    s26_shrink <= s25_z[9];
    s26_z <= s25_z[8:0] + (s25_z[9] ? 9'h0b9 : 9'h147);
  end

  // Stage 27: multiply by 1 + 2^-16 or 1 - 2^-16 (part 2 of 2); multiply by 1 + 2^-19 or 1 - 2^-19 (part 1 of 2).
  reg  [26:0] s27_x;  // x - x/2^16 if shrink, else x + x/2^16
  reg  [26:0] s27_y;  // y + y/2^16 if shrink, else y - y/2^16
  reg  s27_shrink_from_s25;
  reg  s27_shrink_from_s26;
  reg  s27_shrink;
  reg  [7:0] s27_z;
  wire [12:0] s27_x_term = {s26_x[26], s26_x[26:15]} ^ {13{s26_shrink_from_s24}};
  wire [12:0] s27_y_term = {s26_y[26], s26_y[26:15]} ^ {13{~s26_shrink_from_s24}};
  always @(posedge clk) if (advance) begin
    s27_x <= s26_x + {{15{s27_x_term[12]}}, s27_x_term[12:1]} + {26'd0, s27_x_term[0]};
    s27_y <= s26_y + {{15{s27_y_term[12]}}, s27_y_term[12:1]} + {26'd0, s27_y_term[0]};
    s27_shrink_from_s25 <= s26_shrink_from_s25;
    s27_shrink_from_s26 <= s26_shrink;
    s27_shrink <= s26_z[8];
    s27_z <= s26_z[7:0] + (s26_z[8] ? 8'h5c : 8'ha4);
  end

  // Stage 28: multiply by 1 + 2^-17 or 1 - 2^-17 (part 2 of 2); multiply by 1 + 2^-20 or 1 - 2^-20 (part 1 of 2).
  reg  [26:0] s28_x;        // x - x/2^17 if shrink, else x + x/2^17
  reg  [26:0] s28_y;        // y + y/2^17 if shrink, else y - y/2^17
  reg  s28_shrink_from_s26;
  reg  s28_shrink_from_s27;
  reg  s28_shrink;
  reg  [3:0] shrink_delay;  // a bit for each of stages 28 to 31, from bit 0 up
  wire [11:0] s28_x_term = {s27_x[26], s27_x[26:16]} ^ {12{s27_shrink_from_s25}};
  wire [11:0] s28_y_term = {s27_y[26], s27_y[26:16]} ^ {12{~s27_shrink_from_s25}};
  wire [6:0] s27_z_sum = s27_z[6:0] + (s27_z[7] ? 7'd46 : 7'd82);
  wire s31_shrink = shrink_delay[3];
  always @(posedge clk) if (advance) begin
    s28_x <= s27_x + {{16{s28_x_term[11]}}, s28_x_term[11:1]} + {26'd0, s28_x_term[0]};
    s28_y <= s27_y + {{16{s28_y_term[11]}}, s28_y_term[11:1]} + {26'd0, s28_y_term[0]};
    s28_shrink_from_s26 <= s27_shrink_from_s26;
    s28_shrink_from_s27 <= s27_shrink;
    s28_shrink <= s27_z[7];
    shrink_delay <= {shrink_delay[2:0], s27_z_sum[6]};
  end

  // Stage 29: multiply by 1 + 2^-18 or 1 - 2^-18 (part 2 of 2).
  reg  [26:0] s29_x;  // x - x/2^18 if shrink, else x + x/2^18
  reg  [26:0] s29_y;  // y + y/2^18 if shrink, else y - y/2^18
  reg  s29_shrink_from_s27;
  reg  s29_shrink;
  wire [10:0] s29_x_term = {s28_x[26], s28_x[26:17]} ^ {11{s28_shrink_from_s26}};
  wire [10:0] s29_y_term = {s28_y[26], s28_y[26:17]} ^ {11{~s28_shrink_from_s26}};
  always @(posedge clk) if (advance) begin
    s29_x <= s28_x + {{17{s29_x_term[10]}}, s29_x_term[10:1]} + {26'd0, s29_x_term[0]};
    s29_y <= s28_y + {{17{s29_y_term[10]}}, s29_y_term[10:1]} + {26'd0, s29_y_term[0]};
    s29_shrink_from_s27 <= s28_shrink_from_s27;
    s29_shrink <= s28_shrink;
  end

  // Stage 30: multiply by 1 + 2^-19 or 1 - 2^-19 (part 2 of 2).
  reg  [26:0] s30_x;  // x - x/2^19 if shrink, else x + x/2^19
  reg  [26:0] s30_y;  // y + y/2^19 if shrink, else y - y/2^19
  reg  s30_shrink;
  wire [9:0] s30_x_term = {s29_x[26], s29_x[26:18]} ^ {10{s29_shrink_from_s27}};
  wire [9:0] s30_y_term = {s29_y[26], s29_y[26:18]} ^ {10{~s29_shrink_from_s27}};
  always @(posedge clk) if (advance) begin
    s30_x <= s29_x + {{18{s30_x_term[9]}}, s30_x_term[9:1]} + {26'd0, s30_x_term[0]};
    s30_y <= s29_y + {{18{s30_y_term[9]}}, s30_y_term[9:1]} + {26'd0, s30_y_term[0]};
    s30_shrink <= s29_shrink;
  end

  // Stage 31: multiply by 1 + 2^-20 or 1 - 2^-20 (part 2 of 2).
  reg  [26:0] s31_x;  // x - x/2^20 if shrink, else x + x/2^20
  reg  [26:0] s31_y;  // y + y/2^20 if shrink, else y - y/2^20
  wire [8:0] s31_x_term = {s30_x[26], s30_x[26:19]} ^ {9{s30_shrink}};
  wire [8:0] s31_y_term = {s30_y[26], s30_y[26:19]} ^ {9{~s30_shrink}};
  always @(posedge clk) if (advance) begin
    s31_x <= s30_x + {{19{s31_x_term[8]}}, s31_x_term[8:1]} + {26'd0, s31_x_term[0]};
    s31_y <= s30_y + {{19{s31_y_term[8]}}, s31_y_term[8:1]} + {26'd0, s31_y_term[0]};
  end

  // Stage 32: multiply by 1 + 2^-21 or 1 - 2^-21.
  reg  [26:0] s32_x;  // x - x/2^21 if shrink, else x + x/2^21
  reg  [26:0] s32_y;  // y + y/2^21 if shrink, else y - y/2^21
  wire [7:0] s32_x_term = {s31_x[26], s31_x[26:20]} ^ {8{s31_shrink}};
  wire [7:0] s32_y_term = {s31_y[26], s31_y[26:20]} ^ {8{~s31_shrink}};
  always @(posedge clk) if (advance) begin
    s32_x <= s31_x + {{20{s32_x_term[7]}}, s32_x_term[7:1]} + {26'd0, s32_x_term[0]};
    s32_y <= s31_y + {{20{s32_y_term[7]}}, s32_y_term[7:1]} + {26'd0, s32_y_term[0]};
  end

  // Stage 33: form the sum and the difference.
  reg  [27:0] s33_x;  // x + y
  reg  [27:0] s33_y;  // x - y
  always @(posedge clk) if (advance) begin
    s33_x <= {s32_x[26], s32_x} + {s32_y[26], s32_y};
    s33_y <= {s32_x[26], s32_x} - {s32_y[26], s32_y};
  end

  // Stage 34: remove the gain: multiply by 1 + 2^-4.
  reg  [27:0] s34_x;  // x + x/16
  reg  [27:0] s34_y;  // y + y/16
  always @(posedge clk) if (advance) begin
    s34_x <= {s33_x[27], s33_x[26:0] + {{3{s33_x[27]}}, s33_x[27:4]} + {26'd0, s33_x[3]}};
    s34_y <= {s33_y[27], s33_y[26:0] + {{3{s33_y[27]}}, s33_y[27:4]} + {26'd0, s33_y[3]}};
  end

  // Stage 35: remove the gain: multiply by 1 - 2^-6.
  reg  [27:0] s35_x;  // x - x/64
  reg  [27:0] s35_y;  // y - y/64
  always @(posedge clk) if (advance) begin
    s35_x <= s34_x + {{5{~s34_x[27]}}, ~{s34_x[27], s34_x[27:6]}} + {27'd0, ~s34_x[5]};
    s35_y <= s34_y + {{5{~s34_y[27]}}, ~{s34_y[27], s34_y[27:6]}} + {27'd0, ~s34_y[5]};
  end

  // Stage 36: remove the gain: multiply by 1 - 2^-12.
  reg  [27:0] s36_x;  // x - x/2^12
  reg  [27:0] s36_y;  // y - y/2^12
  always @(posedge clk) if (advance) begin
    s36_x <= s35_x + {{11{~s35_x[27]}}, ~{s35_x[27], s35_x[27:12]}} + {27'd0, ~s35_x[11]};
    s36_y <= s35_y + {{11{~s35_y[27]}}, ~{s35_y[27], s35_y[27:12]}} + {27'd0, ~s35_y[11]};
  end

  // Stage 37: remove the gain: multiply by 1 + 2^-14.
  reg  [27:0] s37_x;  // x + x/2^14
  reg  [27:0] s37_y;  // y + y/2^14
  always @(posedge clk) if (advance) begin
    s37_x <= {s36_x[27], s36_x[26:0] + {{13{s36_x[27]}}, s36_x[27:14]} + {26'd0, s36_x[13]}};
    s37_y <= {s36_y[27], s36_y[26:0] + {{13{s36_y[27]}}, s36_y[27:14]} + {26'd0, s36_y[13]}};
  end

  // Stage 38: remove the gain: multiply by 1 + 2^-16.
  reg  [27:0] s38_x;  // x + x/2^16
  reg  [27:0] s38_y;  // y + y/2^16
  always @(posedge clk) if (advance) begin
    s38_x <= {s37_x[27], s37_x[26:0] + {{15{s37_x[27]}}, s37_x[27:16]} + {26'd0, s37_x[15]}};
    s38_y <= {s37_y[27], s37_y[26:0] + {{15{s37_y[27]}}, s37_y[27:16]} + {26'd0, s37_y[15]}};
  end

  // Stage 39: remove the gain: multiply by 1 + 2^-22.
  reg  [27:0] s39_x;  // x + x/2^22
  reg  [27:0] s39_y;  // y + y/2^22
  always @(posedge clk) if (advance) begin
    s39_x <= {s38_x[27], s38_x[26:0] + {{21{s38_x[27]}}, s38_x[27:22]} + {26'd0, s38_x[21]}};
    s39_y <= {s38_y[27], s38_y[26:0] + {{21{s38_y[27]}}, s38_y[27:22]} + {26'd0, s38_y[21]}};
  end

  // Stage 40: round.
  reg  [18:0] s40_x;
  reg  [18:0] s40_y;
  wire [20:0] s39_x_sum = s39_x[27:7] + {20'd0, s39_x[6]};
  wire [20:0] s39_y_sum = s39_y[27:7] + {20'd0, s39_y[6]};
  always @(posedge clk) if (advance) begin
    s40_x <= s39_x_sum[18:0];
    s40_y <= s39_y_sum[18:0];
  end

  assign in_ready = advance;
  assign out_valid = valid[39];
  assign out_x = s40_x;
  assign out_y = s40_y;

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, s27_z_sum[5:0], s39_x[5:0], s39_y[5:0], s39_x_sum[20:19], s39_y_sum[20:19]};

endmodule

`default_nettype wire
// cordic checksum 91fee526
