// cordic_sincos: the cosine and the sine of phase.
//
// out_cos = cos(in_phase), out_sin = sin(in_phase)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 15 cycles, with a result every cycle.
// Error bound: 0.9729 LSB from the true value, for every input.
//
// Made by: cordic generate sincos
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

(* romstyle = "logic" *)
module cordic_sincos (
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

  // Which stages hold a sample. All move together, unless a result waits to be taken.
  reg  [14:0] valid;  // a bit for each of stages 1 to 15, from bit 0 up
  wire advance = out_ready | ~valid[14];
  always @(posedge clk) begin
    if (rst) valid <= 15'd0;
    else if (advance) valid <= {valid[13:0], in_valid};
  end

  // Stage 1: look up the nearest start (part 1 of 3); turn by 1.7899 degrees (part 1 of 3).
  reg  [3:0] s1_sector;
  reg  s1_swap;
  reg  s1_negate_x;
  reg  s1_negate_y;
  reg  s1_clockwise;
  reg  [16:0] s1_z;
  wire s0_upper = in_phase[9];
  wire s0_lower = ~s0_upper;
  always @(posedge clk) if (advance) begin
    s1_sector <= in_phase[13:10];
    s1_swap <= in_phase[14];
    s1_negate_x <= in_phase[15] ^ in_phase[14];
    s1_negate_y <= in_phase[15];
    s1_clockwise <= s0_lower;
    s1_z <= {s0_lower, in_phase[8:0], 7'd0} + (s0_lower ? 17'h0a2ec : 17'h15d14);
  end

  // Stage 2: turn by 0.8952 degrees (part 1 of 3).
  reg  [3:0] s2_sector;
  reg  s2_swap;
  reg  s2_negate_x;
  reg  s2_negate_y;
  reg  s2_clockwise_from_s1;
  reg  s2_clockwise;
  reg  [15:0] s2_z;
  always @(posedge clk) if (advance) begin
    s2_sector <= s1_sector;
    s2_swap <= s1_swap;
    s2_negate_x <= s1_negate_x;
    s2_negate_y <= s1_negate_y;
    s2_clockwise_from_s1 <= s1_clockwise;
    s2_clockwise <= s1_z[16];
    s2_z <= s1_z[15:0] + (s1_z[16] ? 16'h517b : 16'hae85);
  end

  // Stage 3: look up the nearest start (part 2 of 3); turn by 0.4476 degrees (part 1 of 3).
  reg  [3:0] s3_sector;
  reg  s3_swap;
  reg  s3_negate_y;
  reg  s3_clockwise_from_s1;
  reg  s3_invert_x;
  reg  s3_clockwise_from_s2;
  reg  s3_clockwise;
  reg  [14:0] s3_z;
  always @(posedge clk) if (advance) begin
    s3_sector <= s2_sector;
    s3_swap <= s2_swap;
    s3_negate_y <= s2_negate_y;
    s3_clockwise_from_s1 <= s2_clockwise_from_s1;
    s3_invert_x <= s2_negate_x ^ ~s2_clockwise_from_s1;
    s3_clockwise_from_s2 <= s2_clockwise;
    s3_clockwise <= s2_z[15];
    s3_z <= s2_z[14:0] + (s2_z[15] ? 15'h28be : 15'h5742);
  end

  // Stage 4: look up the nearest start (part 3 of 3); turn by 1.7899 degrees (part 2 of 3); turn by 0.2238 degrees
  // (part 1 of 2).
  function [19:0] s3_start_x_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s3_start_x_table = 20'hff822;
      4'd1: s3_start_x_table = 20'hfd03d;
      4'd2: s3_start_x_table = 20'hf815c;
      4'd3: s3_start_x_table = 20'hf0c41;
      4'd4: s3_start_x_table = 20'he720c;
      4'd5: s3_start_x_table = 20'hdb439;
      4'd6: s3_start_x_table = 20'hcd49e;
      4'd7: s3_start_x_table = 20'hbd561;
      4'd8: s3_start_x_table = 20'hab8f7;
      4'd9: s3_start_x_table = 20'h9821d;
      4'd10: s3_start_x_table = 20'h833d3;
      4'd11: s3_start_x_table = 20'h6d14f;
      4'd12: s3_start_x_table = 20'h55dfc;
      4'd13: s3_start_x_table = 20'h3dd6f;
      4'd14: s3_start_x_table = 20'h25359;
      default: s3_start_x_table = 20'h0c388;
    endcase
  endfunction
  function [19:0] s3_start_y_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s3_start_y_table = 20'h0ce2b;
      4'd1: s3_start_y_table = 20'h25de2;
      4'd2: s3_start_y_table = 20'h3e7c3;
      4'd3: s3_start_y_table = 20'h56803;
      4'd4: s3_start_y_table = 20'h6daef;
      4'd5: s3_start_y_table = 20'h83cf5;
      4'd6: s3_start_y_table = 20'h98aab;
      4'd7: s3_start_y_table = 20'hac0db;
      4'd8: s3_start_y_table = 20'hbdc88;
      4'd9: s3_start_y_table = 20'hcdaf6;
      4'd10: s3_start_y_table = 20'hdb9b3;
      4'd11: s3_start_y_table = 20'he7699;
      4'd12: s3_start_y_table = 20'hf0fd7;
      4'd13: s3_start_y_table = 20'hf83f2;
      4'd14: s3_start_y_table = 20'hfd1cd;
      default: s3_start_y_table = 20'hff8a8;
    endcase
  endfunction
  reg  [20:0] s4_y;
  reg  [20:0] s4_x_steered;
  reg  s4_clockwise_from_s2;
  reg  s4_invert_x;
  reg  s4_clockwise;
  reg  [3:0] clockwise_delay;  // a bit for each of stages 4 to 7, from bit 0 up
  reg  [13:0] s4_z;
  (* romstyle = "logic" *) wire [19:0] s3_start_x;
  assign s3_start_x = s3_start_x_table(s3_sector);
  (* romstyle = "logic" *) wire [19:0] s3_start_y;
  assign s3_start_y = s3_start_y_table(s3_sector);
  wire [19:0] s3_swapped_x = s3_swap ? s3_start_y : s3_start_x;
  wire [19:0] s3_swapped_y = s3_swap ? s3_start_x : s3_start_y;
  wire s7_clockwise = clockwise_delay[3];
  always @(posedge clk) if (advance) begin
    s4_y <= {1'b0, s3_swapped_y} ^ {21{s3_negate_y}};
    s4_x_steered <= {1'b0, s3_swapped_x} ^ {21{s3_invert_x}};
    s4_clockwise_from_s2 <= s3_clockwise_from_s2;
    s4_invert_x <= s3_clockwise_from_s1 ^ s3_clockwise_from_s2;
    s4_clockwise <= s3_clockwise;
    clockwise_delay <= {clockwise_delay[2:0], s3_z[14]};
    s4_z <= s3_z[13:0] + (s3_z[14] ? 14'h145f : 14'h2ba1);
  end

  // Stage 5: turn by 1.7899 degrees (part 3 of 3); turn by 0.8952 degrees (part 2 of 3); count z in radians: multiply
  // by 1 + 2^-1.
  reg  [20:0] s5_y;  // y - x_steered/32
  reg  [20:0] s5_x_steered;
  reg  s5_clockwise;
  reg  s5_invert_x;
  reg  [13:0] s5_z;
  wire [20:0] s4_x_sum = s4_x_steered + {{5{s4_y[20]}}, s4_y[20:5]} + {20'd0, s4_y[4]};  // x_steered + y/32
  always @(posedge clk) if (advance) begin
    s5_y <= s4_y + {{4{~s4_x_steered[20]}}, ~{s4_x_steered[20], s4_x_steered[20:5]}} + {20'd0, ~s4_x_steered[4]};
    s5_x_steered <= s4_x_sum ^ {21{s4_invert_x}};
    s5_clockwise <= s4_clockwise;
    s5_invert_x <= s4_clockwise_from_s2 ^ s4_clockwise;
    s5_z <= {s4_z[13], s4_z[12:0] + s4_z[13:1] + {12'd0, s4_z[0]}};
  end

  // Stage 6: turn by 0.8952 degrees (part 3 of 3); turn by 0.4476 degrees (part 2 of 3); count z in radians: multiply
  // by 1 + 2^-5.
  reg  [20:0] s6_y;  // y - x_steered/64
  reg  [20:0] s6_x_steered;
  reg  s6_invert_x;
  reg  [13:0] s6_z;
  wire [20:0] s5_x_sum = s5_x_steered + {{6{s5_y[20]}}, s5_y[20:6]} + {20'd0, s5_y[5]};  // x_steered + y/64
  wire s5_clockwise_from_s4 = clockwise_delay[1];
  always @(posedge clk) if (advance) begin
    s6_y <= s5_y + {{5{~s5_x_steered[20]}}, ~{s5_x_steered[20], s5_x_steered[20:6]}} + {20'd0, ~s5_x_steered[5]};
    s6_x_steered <= s5_x_sum ^ {21{s5_invert_x}};
    s6_invert_x <= s5_clockwise ^ s5_clockwise_from_s4;
    s6_z <= {s5_z[13], s5_z[12:0] + {{4{s5_z[13]}}, s5_z[13:5]} + {12'd0, s5_z[4]}};
  end

  // Stage 7: turn by 0.4476 degrees (part 3 of 3); count z in radians: multiply by 1 + 2^-6.
  reg  [20:0] s7_y;  // y - x_steered/2^7
  reg  [20:0] s7_x_steered;
  reg  [14:0] s7_z;
  wire [20:0] s6_x_sum = s6_x_steered + {{7{s6_y[20]}}, s6_y[20:7]} + {20'd0, s6_y[6]};  // x_steered + y/2^7
  wire [13:0] s7_z_sum = {1'b0, s6_z[12:0]} + {1'b0, {{5{s6_z[13]}}, s6_z[13:6]}} + {13'd0, s6_z[5]};
  always @(posedge clk) if (advance) begin
    s7_y <= s6_y + {{6{~s6_x_steered[20]}}, ~{s6_x_steered[20], s6_x_steered[20:7]}} + {20'd0, ~s6_x_steered[6]};
    s7_x_steered <= s6_x_sum ^ {21{s6_invert_x}};
    s7_z <= {s6_z[13], s7_z_sum};
  end

  // Stage 8: turn by 0.2238 degrees (part 2 of 2); split z into digits.
  reg  [21:0] s8_x;
  reg  [21:0] s8_y;          // y - x_steered/2^8
  reg  [1:0] s8_digit_for_s9;
  reg  [1:0] s8_digit_for_s10;
  reg  [1:0] s8_digit_for_s11;
  reg  [7:0] digit_for_s12;  // 2 bits for each of stages 8 to 11, from bit 0 up
  reg  [9:0] digit_for_s13;  // 2 bits for each of stages 8 to 12, from bit 0 up
  wire s7_subtract_x = ~s7_clockwise;
  wire [21:0] s7_x_sum = {s7_x_steered[20], s7_x_steered} + {{9{s7_y[20]}}, s7_y[20:8]} + {21'd0, s7_y[7]};  // x_steered + y/2^8
  wire s7_z_fits = (s7_z[14:13] == 2'd0) | (s7_z[14:13] == 2'd3);
  wire s7_z_negative = s7_z[14];
  wire [13:0] s7_z_limit = s7_z_negative ? 14'h2000 : 14'h1fff;
  wire [13:0] s7_z_chosen = s7_z_fits ? s7_z[13:0] : s7_z_limit;
  wire [1:0] s7_digit = s7_z_chosen[13:12];
  wire [1:0] s11_digit = digit_for_s12[7:6];
  wire [1:0] s12_digit = digit_for_s13[9:8];
  always @(posedge clk) if (advance) begin
    s8_x <= s7_x_sum ^ {22{s7_subtract_x}};
    s8_y <= {s7_y[20], s7_y} + {{8{~s7_x_steered[20]}}, ~{s7_x_steered[20], s7_x_steered[20:8]}}
        + {21'd0, ~s7_x_steered[7]};
    s8_digit_for_s9 <= s7_digit ^ 2'd2;
    s8_digit_for_s10 <= s7_z_chosen[11:10];
    s8_digit_for_s11 <= s7_z_chosen[9:8];
    digit_for_s12 <= {digit_for_s12[5:0], s7_z_chosen[7:6]};
    digit_for_s13 <= {digit_for_s13[7:0], s7_z_chosen[5:4]};
  end

  // Stage 9: turn by -2, -1, 0 or 1 times 2^-9 radians.
  reg  [21:0] s9_x;  // x - (digit - 2) * y/2^9
  reg  [21:0] s9_y;  // y + (digit - 2) * x/2^9
  reg  [1:0] s9_digit_for_s10;
  reg  [1:0] s9_digit_for_s11;
  wire [14:0] s9_x_multiple = (s8_digit_for_s9 == 2'd2) ? 15'd0 : (s8_digit_for_s9 == 2'd0) ? s8_y[21:7]
      : {s8_y[21], s8_y[21:8]};
  wire [14:0] s9_x_term = s9_x_multiple ^ {15{s8_digit_for_s9 == 2'd3}};
  wire [14:0] s9_y_multiple = (s8_digit_for_s9 == 2'd2) ? 15'd0 : (s8_digit_for_s9 == 2'd0) ? s8_x[21:7]
      : {s8_x[21], s8_x[21:8]};
  wire [14:0] s9_y_term = s9_y_multiple ^ {15{~s8_digit_for_s9[1]}};
  always @(posedge clk) if (advance) begin
    s9_x <= s8_x + {{8{s9_x_term[14]}}, s9_x_term[14:1]} + {21'd0, s9_x_term[0]};
    s9_y <= s8_y + {{8{s9_y_term[14]}}, s9_y_term[14:1]} + {21'd0, s9_y_term[0]};
    s9_digit_for_s10 <= s8_digit_for_s10;
    s9_digit_for_s11 <= s8_digit_for_s11;
  end

  // Stage 10: turn by -2, -1, 0 or 1 times 2^-11 radians.
  reg  [21:0] s10_x;  // x - (digit - 2) * y/2^11
  reg  [21:0] s10_y;  // y + (digit - 2) * x/2^11
  reg  [1:0] s10_digit;
  wire [12:0] s10_x_multiple = (s9_digit_for_s10 == 2'd2) ? 13'd0 : (s9_digit_for_s10 == 2'd0) ? s9_y[21:9]
      : {s9_y[21], s9_y[21:10]};
  wire [12:0] s10_x_term = s10_x_multiple ^ {13{s9_digit_for_s10 == 2'd3}};
  wire [12:0] s10_y_multiple = (s9_digit_for_s10 == 2'd2) ? 13'd0 : (s9_digit_for_s10 == 2'd0) ? s9_x[21:9]
      : {s9_x[21], s9_x[21:10]};
  wire [12:0] s10_y_term = s10_y_multiple ^ {13{~s9_digit_for_s10[1]}};
  always @(posedge clk) if (advance) begin
    s10_x <= s9_x + {{10{s10_x_term[12]}}, s10_x_term[12:1]} + {21'd0, s10_x_term[0]};
    s10_y <= s9_y + {{10{s10_y_term[12]}}, s10_y_term[12:1]} + {21'd0, s10_y_term[0]};
    s10_digit <= s9_digit_for_s11;
  end

  // Stage 11: turn by -2, -1, 0 or 1 times 2^-13 radians.
  reg  [21:0] s11_x;  // x - (digit - 2) * y/2^13
  reg  [21:0] s11_y;  // y + (digit - 2) * x/2^13
  wire [10:0] s11_x_multiple = (s10_digit == 2'd2) ? 11'd0 : (s10_digit == 2'd0) ? s10_y[21:11]
      : {s10_y[21], s10_y[21:12]};
  wire [10:0] s11_x_term = s11_x_multiple ^ {11{s10_digit == 2'd3}};
  wire [10:0] s11_y_multiple = (s10_digit == 2'd2) ? 11'd0 : (s10_digit == 2'd0) ? s10_x[21:11]
      : {s10_x[21], s10_x[21:12]};
  wire [10:0] s11_y_term = s11_y_multiple ^ {11{~s10_digit[1]}};
  always @(posedge clk) if (advance) begin
    s11_x <= s10_x + {{12{s11_x_term[10]}}, s11_x_term[10:1]} + {21'd0, s11_x_term[0]};
    s11_y <= s10_y + {{12{s11_y_term[10]}}, s11_y_term[10:1]} + {21'd0, s11_y_term[0]};
  end

  // Stage 12: turn by -2, -1, 0 or 1 times 2^-15 radians.
  reg  [21:0] s12_x;  // x - (digit - 2) * y/2^15
  reg  [21:0] s12_y;  // y + (digit - 2) * x/2^15
  wire [8:0] s12_x_multiple = (s11_digit == 2'd2) ? 9'd0 : (s11_digit == 2'd0) ? s11_y[21:13]
      : {s11_y[21], s11_y[21:14]};
  wire [8:0] s12_x_term = s12_x_multiple ^ {9{s11_digit == 2'd3}};
  wire [8:0] s12_y_multiple = (s11_digit == 2'd2) ? 9'd0 : (s11_digit == 2'd0) ? s11_x[21:13]
      : {s11_x[21], s11_x[21:14]};
  wire [8:0] s12_y_term = s12_y_multiple ^ {9{~digit_for_s12[7]}};
  always @(posedge clk) if (advance) begin
    s12_x <= s11_x + {{14{s12_x_term[8]}}, s12_x_term[8:1]} + {21'd0, s12_x_term[0]};
    s12_y <= s11_y + {{14{s12_y_term[8]}}, s12_y_term[8:1]} + {21'd0, s12_y_term[0]};
  end

  // Stage 13: turn by -2, -1, 0 or 1 times 2^-17 radians.
  reg  [21:0] s13_x;  // x - (digit - 2) * y/2^17
  reg  [21:0] s13_y;  // y + (digit - 2) * x/2^17
  wire [6:0] s13_x_multiple = (s12_digit == 2'd2) ? 7'd0 : (s12_digit == 2'd0) ? s12_y[21:15]
      : {s12_y[21], s12_y[21:16]};
  wire [6:0] s13_x_term = s13_x_multiple ^ {7{s12_digit == 2'd3}};
  wire [6:0] s13_y_multiple = (s12_digit == 2'd2) ? 7'd0 : (s12_digit == 2'd0) ? s12_x[21:15]
      : {s12_x[21], s12_x[21:16]};
  wire [6:0] s13_y_term = s13_y_multiple ^ {7{~digit_for_s13[9]}};
  always @(posedge clk) if (advance) begin
    s13_x <= s12_x + {{16{s13_x_term[6]}}, s13_x_term[6:1]} + {21'd0, s13_x_term[0]};
    s13_y <= s12_y + {{16{s13_y_term[6]}}, s13_y_term[6:1]} + {21'd0, s13_y_term[0]};
  end

  // Stage 14: round.
  reg  [16:0] s14_x;
  reg  [16:0] s14_y;
  always @(posedge clk) if (advance) begin
    s14_x <= s13_x[21:5] + {16'd0, s13_x[4]};
    s14_y <= s13_y[21:5] + {16'd0, s13_y[4]};
  end

  // Stage 15: fit the ports.
  reg  [15:0] s15_cos;
  reg  [15:0] s15_sin;
  wire s14_cos_fits = (s14_x[16:15] == 2'd0) | (s14_x[16:15] == 2'd3);
  wire s14_cos_negative = s14_x[16];
  wire [15:0] s14_cos_limit = s14_cos_negative ? 16'h8000 : 16'h7fff;
  wire s14_sin_fits = (s14_y[16:15] == 2'd0) | (s14_y[16:15] == 2'd3);
  wire s14_sin_negative = s14_y[16];
  wire [15:0] s14_sin_limit = s14_sin_negative ? 16'h8000 : 16'h7fff;
  always @(posedge clk) if (advance) begin
    s15_cos <= s14_cos_fits ? s14_x[15:0] : s14_cos_limit;
    s15_sin <= s14_sin_fits ? s14_y[15:0] : s14_sin_limit;
  end

  assign in_ready = advance;
  assign out_valid = valid[14];
  assign out_cos = s15_cos;
  assign out_sin = s15_sin;

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, s7_z_chosen[3:0], s13_x[3:0], s13_y[3:0]};

endmodule

`default_nettype wire
// cordic checksum 5462cdd8
