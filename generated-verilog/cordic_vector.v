// cordic_vector: the length and the angle of (x, y).
//
// out_magnitude = sqrt(in_x^2 + in_y^2), out_phase = atan2(in_y, in_x)
// Formats: s16f15 is signed (u is unsigned), with 16 bits, 15 of them after the point.
//
// Latency: 24 cycles, with a result every cycle.
// Error bound: 0.9534 LSB from the true value, for every input.
//
// Made by: cordic generate vector
// Written by cordic 0.1.1. This file is yours, with no conditions.

`default_nettype none

(* romstyle = "logic" *)
module cordic_vector (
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

  // Which stages hold a sample. All move together, unless a result waits to be taken.
  reg  [23:0] valid;  // a bit for each of stages 1 to 24, from bit 0 up
  wire advance = out_ready | ~valid[23];
  always @(posedge clk) begin
    if (rst) valid <= 24'd0;
    else if (advance) valid <= {valid[22:0], in_valid};
  end

  // Stage 1: look for the vector (0, 0), whose angle is 0; shift left by 8 if there is room.
  reg  [22:0] origin_delay;       // a bit for each of stages 1 to 23, from bit 0 up
  reg  [21:0] x_shifted_8_delay;  // a bit for each of stages 1 to 22, from bit 0 up
  reg  [15:0] s1_x;
  reg  [15:0] s1_y;
  wire s0_origin = {in_x, in_y} == 32'd0;
  wire s23_origin = origin_delay[22];
  wire s0_x_has_room_for_8 = (in_x[15:7] == 9'd0) | (in_x[15:7] == 9'h1ff);
  wire s0_y_has_room_for_8 = (in_y[15:7] == 9'd0) | (in_y[15:7] == 9'h1ff);
  wire s0_x_shifted_8 = s0_x_has_room_for_8 & s0_y_has_room_for_8;
  wire s22_x_shifted_8 = x_shifted_8_delay[21];
  always @(posedge clk) if (advance) begin
    origin_delay <= {origin_delay[21:0], s0_origin};
    x_shifted_8_delay <= {x_shifted_8_delay[20:0], s0_x_shifted_8};
    s1_x <= s0_x_shifted_8 ? {in_x[7:0], 8'd0} : in_x;
    s1_y <= s0_x_shifted_8 ? {in_y[7:0], 8'd0} : in_y;
  end

  // Stage 2: shift left by 4 if there is room.
  reg  [19:0] x_shifted_4_delay;  // a bit for each of stages 2 to 21, from bit 0 up
  reg  [15:0] s2_x;
  reg  [15:0] s2_y;
  wire s1_x_has_room_for_4 = (s1_x[15:11] == 5'd0) | (s1_x[15:11] == 5'd31);
  wire s1_y_has_room_for_4 = (s1_y[15:11] == 5'd0) | (s1_y[15:11] == 5'd31);
  wire s1_x_shifted_4 = s1_x_has_room_for_4 & s1_y_has_room_for_4;
  wire s21_x_shifted_4 = x_shifted_4_delay[19];
  always @(posedge clk) if (advance) begin
    x_shifted_4_delay <= {x_shifted_4_delay[18:0], s1_x_shifted_4};
    s2_x <= s1_x_shifted_4 ? {s1_x[11:0], 4'd0} : s1_x;
    s2_y <= s1_x_shifted_4 ? {s1_y[11:0], 4'd0} : s1_y;
  end

  // Stage 3: shift left by 2 if there is room.
  reg  [17:0] x_shifted_2_delay;  // a bit for each of stages 3 to 20, from bit 0 up
  reg  [15:0] s3_x;
  reg  [15:0] s3_y;
  wire s2_x_has_room_for_2 = (s2_x[15:13] == 3'd0) | (s2_x[15:13] == 3'd7);
  wire s2_y_has_room_for_2 = (s2_y[15:13] == 3'd0) | (s2_y[15:13] == 3'd7);
  wire s2_x_shifted_2 = s2_x_has_room_for_2 & s2_y_has_room_for_2;
  wire s20_x_shifted_2 = x_shifted_2_delay[17];
  always @(posedge clk) if (advance) begin
    x_shifted_2_delay <= {x_shifted_2_delay[16:0], s2_x_shifted_2};
    s3_x <= s2_x_shifted_2 ? {s2_x[13:0], 2'd0} : s2_x;
    s3_y <= s2_x_shifted_2 ? {s2_y[13:0], 2'd0} : s2_y;
  end

  // Stage 4: shift left by 1 if there is room.
  reg  [15:0] x_shifted_1_delay;  // a bit for each of stages 4 to 19, from bit 0 up
  reg  [15:0] s4_x;
  reg  [15:0] s4_y;
  wire s3_x_has_room_for_1 = (s3_x[15:14] == 2'd0) | (s3_x[15:14] == 2'd3);
  wire s3_y_has_room_for_1 = (s3_y[15:14] == 2'd0) | (s3_y[15:14] == 2'd3);
  wire s3_x_shifted_1 = s3_x_has_room_for_1 & s3_y_has_room_for_1;
  wire s19_x_shifted_1 = x_shifted_1_delay[15];
  always @(posedge clk) if (advance) begin
    x_shifted_1_delay <= {x_shifted_1_delay[14:0], s3_x_shifted_1};
    s4_x <= s3_x_shifted_1 ? {s3_x[14:0], 1'b0} : s3_x;
    s4_y <= s3_x_shifted_1 ? {s3_y[14:0], 1'b0} : s3_y;
  end

  // Stage 5: fold into the right half plane.
  reg  [19:0] s5_x;
  reg  [20:0] s5_y;
  reg  [2:0] s5_directions;
  wire s4_left = s4_x[15];
  wire [20:0] s5_y_next = {s4_y, 5'd0} ^ {21{s4_left}};
  wire s4_below = s4_y[15];
  wire s4_below_field = s5_y_next[20];
  always @(posedge clk) if (advance) begin
    s5_x <= {s4_x[14:0], 5'd0} ^ {20{s4_left}};
    s5_y <= s5_y_next;
    s5_directions <= {s4_left, s4_below, s4_below_field};
  end

  // Stage 6: turn by 45.0000 degrees.
  reg  [20:0] s6_x;                // x - y if below, else x + y
  reg  [21:0] s6_y;                // y + x if below, else y - x
  reg  [51:0] directions_from_s6;  // 4 bits for each of stages 6 to 18, from bit 0 up
  wire s5_below = s5_y[20];
  wire [21:0] s6_x_term = {s5_y, 1'b0} ^ {22{s5_below}};
  wire [22:0] s6_y_term = {2'd0, s5_x, 1'b0} ^ {23{~s5_below}};
  wire [21:0] s6_y_next = {s5_y[20], s5_y} + s6_y_term[22:1] + {21'd0, s6_y_term[0]};
  wire s5_below_field = s6_y_next[21];
  always @(posedge clk) if (advance) begin
    s6_x <= {1'b0, s5_x} + s6_x_term[21:1] + {20'd0, s6_x_term[0]};
    s6_y <= s6_y_next;
    directions_from_s6 <= {directions_from_s6[47:0], s5_directions, s5_below_field};
  end

  // Stage 7: turn by 26.5651 degrees.
  reg  [21:0] s7_x;  // x - y/2 if below, else x + y/2
  reg  [21:0] s7_y;  // y + x/2 if below, else y - x/2
  wire s6_below = s6_y[21];
  wire [22:0] s7_x_term = {s6_y[21], s6_y} ^ {23{s6_below}};
  wire [22:0] s7_y_term = {2'd0, s6_x} ^ {23{~s6_below}};
  always @(posedge clk) if (advance) begin
    s7_x <= {1'b0, s6_x} + s7_x_term[22:1] + {21'd0, s7_x_term[0]};
    s7_y <= s6_y + s7_y_term[22:1] + {21'd0, s7_y_term[0]};
  end

  // Stage 8: turn by 14.0362 degrees.
  reg  [21:0] s8_x;  // x - y/4 if below, else x + y/4
  reg  [20:0] s8_y;  // y + x/4 if below, else y - x/4
  reg  [1:0] s8_directions;
  wire s7_below = s7_y[21];
  wire [21:0] s8_x_term = {s7_y[21], s7_y[21:1]} ^ {22{s7_below}};
  wire [21:0] s8_y_term = {1'b0, s7_x[21:1]} ^ {22{~s7_below}};
  wire [20:0] s8_y_next = s7_y[20:0] + s8_y_term[21:1] + {20'd0, s8_y_term[0]};
  wire s7_below_field = s8_y_next[20];
  always @(posedge clk) if (advance) begin
    s8_x <= s7_x + {s8_x_term[21], s8_x_term[21:1]} + {21'd0, s8_x_term[0]};
    s8_y <= s8_y_next;
    s8_directions <= {s7_below, s7_below_field};
  end

  // Stage 9: turn by 7.1250 degrees.
  reg  [21:0] s9_x;  // x - y/8 if below, else x + y/8
  reg  [19:0] s9_y;  // y + x/8 if below, else y - x/8
  reg  [2:0] s9_directions;
  wire s8_below = s8_y[20];
  wire [19:0] s9_x_term = {s8_y[20], s8_y[20:2]} ^ {20{s8_below}};
  wire [20:0] s9_y_term = {1'b0, s8_x[21:2]} ^ {21{~s8_below}};
  wire [19:0] s9_y_next = s8_y[19:0] + s9_y_term[20:1] + {19'd0, s9_y_term[0]};
  wire s8_below_field = s9_y_next[19];
  always @(posedge clk) if (advance) begin
    s9_x <= s8_x + {{3{s9_x_term[19]}}, s9_x_term[19:1]} + {21'd0, s9_x_term[0]};
    s9_y <= s9_y_next;
    s9_directions <= {s8_directions, s8_below_field};
  end

  // Stage 10: turn by 3.5763 degrees.
  reg  [21:0] s10_x;                // x - y/16 if below, else x + y/16
  reg  [18:0] s10_y;                // y + x/16 if below, else y - x/16
  reg  [35:0] directions_from_s10;  // 4 bits for each of stages 10 to 18, from bit 0 up
  wire s9_below = s9_y[19];
  wire [17:0] s10_x_term = {s9_y[19], s9_y[19:3]} ^ {18{s9_below}};
  wire [19:0] s10_y_term = {1'b0, s9_x[21:3]} ^ {20{~s9_below}};
  wire [18:0] s10_y_next = s9_y[18:0] + s10_y_term[19:1] + {18'd0, s10_y_term[0]};
  wire s9_below_field = s10_y_next[18];
  always @(posedge clk) if (advance) begin
    s10_x <= s9_x + {{5{s10_x_term[17]}}, s10_x_term[17:1]} + {21'd0, s10_x_term[0]};
    s10_y <= s10_y_next;
    directions_from_s10 <= {directions_from_s10[31:0], s9_directions, s9_below_field};
  end

  // Stage 11: turn by 1.7899 degrees.
  reg  [21:0] s11_x;  // x - y/32 if below, else x + y/32
  reg  [17:0] s11_y;  // y + x/32 if below, else y - x/32
  wire s10_below = s10_y[18];
  wire [15:0] s11_x_term = {s10_y[18], s10_y[18:4]} ^ {16{s10_below}};
  wire [18:0] s11_y_term = {1'b0, s10_x[21:4]} ^ {19{~s10_below}};
  always @(posedge clk) if (advance) begin
    s11_x <= s10_x + {{7{s11_x_term[15]}}, s11_x_term[15:1]} + {21'd0, s11_x_term[0]};
    s11_y <= s10_y[17:0] + s11_y_term[18:1] + {17'd0, s11_y_term[0]};
  end

  // Stage 12: turn by 0.8952 degrees.
  reg  [21:0] s12_x;  // x - y/64 if below, else x + y/64
  reg  [16:0] s12_y;  // y + x/64 if below, else y - x/64
  reg  [1:0] s12_directions;
  wire s11_below = s11_y[17];
  wire [13:0] s12_x_term = {s11_y[17], s11_y[17:5]} ^ {14{s11_below}};
  wire [17:0] s12_y_term = {1'b0, s11_x[21:5]} ^ {18{~s11_below}};
  wire [16:0] s12_y_next = s11_y[16:0] + s12_y_term[17:1] + {16'd0, s12_y_term[0]};
  wire s11_below_field = s12_y_next[16];
  always @(posedge clk) if (advance) begin
    s12_x <= s11_x + {{9{s12_x_term[13]}}, s12_x_term[13:1]} + {21'd0, s12_x_term[0]};
    s12_y <= s12_y_next;
    s12_directions <= {s11_below, s11_below_field};
  end

  // Stage 13: turn by 0.4476 degrees.
  reg  [21:0] s13_x;  // x - y/2^7 if below, else x + y/2^7
  reg  [15:0] s13_y;  // y + x/2^7 if below, else y - x/2^7
  reg  [2:0] s13_directions;
  wire s12_below = s12_y[16];
  wire [11:0] s13_x_term = {s12_y[16], s12_y[16:6]} ^ {12{s12_below}};
  wire [16:0] s13_y_term = {1'b0, s12_x[21:6]} ^ {17{~s12_below}};
  wire [15:0] s13_y_next = s12_y[15:0] + s13_y_term[16:1] + {15'd0, s13_y_term[0]};
  wire s12_below_field = s13_y_next[15];
  always @(posedge clk) if (advance) begin
    s13_x <= s12_x + {{11{s13_x_term[11]}}, s13_x_term[11:1]} + {21'd0, s13_x_term[0]};
    s13_y <= s13_y_next;
    s13_directions <= {s12_directions, s12_below_field};
  end

  // Stage 14: turn by 0.2238 degrees.
  reg  [21:0] s14_x;                // x - y/2^8 if below, else x + y/2^8
  reg  [14:0] s14_y;                // y + x/2^8 if below, else y - x/2^8
  reg  [23:0] directions_from_s14;  // 4 bits for each of stages 14 to 19, from bit 0 up
  wire s13_below = s13_y[15];
  wire [9:0] s14_x_term = {s13_y[15], s13_y[15:7]} ^ {10{s13_below}};
  wire [15:0] s14_y_term = {1'b0, s13_x[21:7]} ^ {16{~s13_below}};
  wire [14:0] s14_y_next = s13_y[14:0] + s14_y_term[15:1] + {14'd0, s14_y_term[0]};
  wire s13_below_field = s14_y_next[14];
  always @(posedge clk) if (advance) begin
    s14_x <= s13_x + {{13{s14_x_term[9]}}, s14_x_term[9:1]} + {21'd0, s14_x_term[0]};
    s14_y <= s14_y_next;
    directions_from_s14 <= {directions_from_s14[19:0], s13_directions, s13_below_field};
  end

  // Stage 15: shear by 2^-9; remove the gain: multiply by 1 + 2^-3.
  reg  [13:0] s15_y;
  reg  [12:0] s15_divisor;
  reg  [21:0] s15_x;  // x + x/16
  wire s14_below = s14_y[14];
  wire [14:0] s15_y_term = {1'b0, s14_x[21:8]} ^ {15{~s14_below}};
  always @(posedge clk) if (advance) begin
    s15_y <= s14_y[13:0] + s15_y_term[14:1] + {13'd0, s15_y_term[0]};
    s15_divisor <= s14_x[21:9];
    s15_x <= s14_x + {3'd0, s14_x[21:3]} + {21'd0, s14_x[2]};
  end

  // Stage 16: shear by 2^-10; remove the gain: multiply by 1 + 2^-5.
  reg  [12:0] s16_y;
  reg  [11:0] s16_divisor;
  reg  [21:0] s16_x;  // x + x/32
  reg  [1:0] s16_directions;
  wire s15_below = s15_y[13];
  wire [13:0] s16_y_term = {1'b0, s15_divisor} ^ {14{~s15_below}};
  wire [12:0] s16_y_next = s15_y[12:0] + s16_y_term[13:1] + {12'd0, s16_y_term[0]};
  wire s15_below_field = s16_y_next[12];
  always @(posedge clk) if (advance) begin
    s16_y <= s16_y_next;
    s16_divisor <= s15_divisor[12:1];
    s16_x <= s15_x + {5'd0, s15_x[21:5]} + {21'd0, s15_x[4]};
    s16_directions <= {s15_below, s15_below_field};
  end

  // Stage 17: shear by 2^-11; remove the gain: multiply by 1 + 2^-5, again.
  reg  [11:0] s17_y;
  reg  [10:0] s17_divisor;
  reg  [21:0] s17_x;  // x + x/32
  reg  [2:0] s17_directions;
  wire s16_below = s16_y[12];
  wire [12:0] s17_y_term = {1'b0, s16_divisor} ^ {13{~s16_below}};
  wire [11:0] s17_y_next = s16_y[11:0] + s17_y_term[12:1] + {11'd0, s17_y_term[0]};
  wire s16_below_field = s17_y_next[11];
  always @(posedge clk) if (advance) begin
    s17_y <= s17_y_next;
    s17_divisor <= s16_divisor[11:1];
    s17_x <= s16_x + {5'd0, s16_x[21:5]} + {21'd0, s16_x[4]};
    s17_directions <= {s16_directions, s16_below_field};
  end

  // Stage 18: shear by 2^-12; remove the gain: multiply by 1 + 2^-6.
  reg  [10:0] s18_y;
  reg  [9:0] s18_divisor;
  reg  [21:0] s18_x;  // x + x/64
  reg  [3:0] s18_directions;
  wire s17_below = s17_y[11];
  wire [11:0] s18_y_term = {1'b0, s17_divisor} ^ {12{~s17_below}};
  wire [10:0] s18_y_next = s17_y[10:0] + s18_y_term[11:1] + {10'd0, s18_y_term[0]};
  wire s17_below_field = s18_y_next[10];
  always @(posedge clk) if (advance) begin
    s18_y <= s18_y_next;
    s18_divisor <= s17_divisor[10:1];
    s18_x <= s17_x + {6'd0, s17_x[21:6]} + {21'd0, s17_x[5]};
    s18_directions <= {s17_directions, s17_below_field};
  end

  // Stage 19: shear by 2^-13; remove the gain: multiply by 1 - 2^-11; add up z (part 1 of 4).
  function [21:0] s18_z_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s18_z_table = 22'h065c81;
      4'd1: s18_z_table = 22'h01a37f;
      4'd2: s18_z_table = 22'h3e5c81;
      4'd3: s18_z_table = 22'h39a37f;
      4'd4: s18_z_table = 22'h065c81;
      4'd5: s18_z_table = 22'h01a37f;
      4'd6: s18_z_table = 22'h3e5c81;
      4'd7: s18_z_table = 22'h39a37f;
      4'd8: s18_z_table = 22'h165c81;
      4'd9: s18_z_table = 22'h11a37f;
      4'd10: s18_z_table = 22'h0e5c81;
      4'd11: s18_z_table = 22'h09a37f;
      4'd12: s18_z_table = 22'h365c81;
      4'd13: s18_z_table = 22'h31a37f;
      4'd14: s18_z_table = 22'h2e5c81;
      default: s18_z_table = 22'h29a37f;
    endcase
  endfunction
  function [18:0] s18_angle_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s18_angle_table = 19'h25ba6;
      4'd1: s18_angle_table = 19'h20a30;
      4'd2: s18_angle_table = 19'h1b8e3;
      4'd3: s18_angle_table = 19'h1676d;
      4'd4: s18_angle_table = 19'h11761;
      4'd5: s18_angle_table = 19'h0c5eb;
      4'd6: s18_angle_table = 19'h0749e;
      4'd7: s18_angle_table = 19'h02328;
      4'd8: s18_angle_table = 19'h7dcd8;
      4'd9: s18_angle_table = 19'h78b62;
      4'd10: s18_angle_table = 19'h73a15;
      4'd11: s18_angle_table = 19'h6e89f;
      4'd12: s18_angle_table = 19'h69893;
      4'd13: s18_angle_table = 19'h6471d;
      4'd14: s18_angle_table = 19'h5f5d0;
      default: s18_angle_table = 19'h5a45a;
    endcase
  endfunction
  reg  [9:0] s19_y;
  reg  [8:0] s19_divisor;
  reg  [21:0] s19_x;  // x - x/2^11
  reg  [3:0] s19_directions;
  reg  [21:0] s19_z;
  wire s18_below = s18_y[10];
  wire [10:0] s19_y_term = {1'b0, s18_divisor} ^ {11{~s18_below}};
  (* romstyle = "logic" *) wire [21:0] s18_z;
  assign s18_z = s18_z_table(directions_from_s6[51:48]);
  (* romstyle = "logic" *) wire [18:0] s18_angle;
  assign s18_angle = s18_angle_table(directions_from_s10[35:32]);
  always @(posedge clk) if (advance) begin
    s19_y <= s18_y[9:0] + s19_y_term[10:1] + {9'd0, s19_y_term[0]};
    s19_divisor <= s18_divisor[9:1];
    s19_x <= s18_x + {9'h1ff, ~{2'd0, s18_x[21:11]}} + {21'd0, ~s18_x[10]};
    s19_directions <= s18_directions;
    s19_z <= s18_z + {{3{s18_angle[18]}}, s18_angle};
  end

  // Stage 20: shear by 2^-14; undo a shift by 1; add up z (part 2 of 4).
  function [14:0] s19_angle_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s19_angle_table = 15'h2632;
      4'd1: s19_angle_table = 15'h211a;
      4'd2: s19_angle_table = 15'h1c02;
      4'd3: s19_angle_table = 15'h16eb;
      4'd4: s19_angle_table = 15'h11d3;
      4'd5: s19_angle_table = 15'h0cbb;
      4'd6: s19_angle_table = 15'h07a3;
      4'd7: s19_angle_table = 15'h028c;
      4'd8: s19_angle_table = 15'h7d74;
      4'd9: s19_angle_table = 15'h785d;
      4'd10: s19_angle_table = 15'h7345;
      4'd11: s19_angle_table = 15'h6e2d;
      4'd12: s19_angle_table = 15'h6915;
      4'd13: s19_angle_table = 15'h63fe;
      4'd14: s19_angle_table = 15'h5ee6;
      default: s19_angle_table = 15'h59ce;
    endcase
  endfunction
  reg  [8:0] s20_y;
  reg  [7:0] s20_divisor;
  reg  [21:0] s20_x;
  reg  [3:0] s20_directions_from_s18;
  reg  [1:0] s20_directions;
  reg  [21:0] s20_z;
  wire s19_below = s19_y[9];
  wire [9:0] s20_y_term = {1'b0, s19_divisor} ^ {10{~s19_below}};
  wire [8:0] s20_y_next = s19_y[8:0] + s20_y_term[9:1] + {8'd0, s20_y_term[0]};
  wire s19_below_field = s20_y_next[8];
  (* romstyle = "logic" *) wire [14:0] s19_angle;
  assign s19_angle = s19_angle_table(directions_from_s14[23:20]);
  always @(posedge clk) if (advance) begin
    s20_y <= s20_y_next;
    s20_divisor <= s19_divisor[8:1];
    s20_x <= s19_x_shifted_1 ? {1'b0, s19_x[21:1]} : s19_x;
    s20_directions_from_s18 <= s19_directions;
    s20_directions <= {s19_below, s19_below_field};
    s20_z <= s19_z + {{7{s19_angle[14]}}, s19_angle};
  end

  // Stage 21: shear by 2^-15; undo a shift by 2; add up z (part 3 of 4).
  function [10:0] s20_angle_table(input [3:0] index);
    (* romstyle = "logic" *) case (index)
      4'd0: s20_angle_table = 11'h263;
      4'd1: s20_angle_table = 11'h212;
      4'd2: s20_angle_table = 11'h1c0;
      4'd3: s20_angle_table = 11'h16f;
      4'd4: s20_angle_table = 11'h11d;
      4'd5: s20_angle_table = 11'h0cc;
      4'd6: s20_angle_table = 11'h07a;
      4'd7: s20_angle_table = 11'h029;
      4'd8: s20_angle_table = 11'h7d7;
      4'd9: s20_angle_table = 11'h786;
      4'd10: s20_angle_table = 11'h734;
      4'd11: s20_angle_table = 11'h6e3;
      4'd12: s20_angle_table = 11'h691;
      4'd13: s20_angle_table = 11'h640;
      4'd14: s20_angle_table = 11'h5ee;
      default: s20_angle_table = 11'h59d;
    endcase
  endfunction
  reg  [21:0] s21_x;
  reg  [2:0] s21_directions;
  reg  [21:0] s21_z;
  wire s20_below = s20_y[8];
  wire [8:0] s20_y_sum_term = {1'b0, s20_divisor} ^ {9{~s20_below}};
  wire [7:0] s20_y_sum = s20_y[7:0] + s20_y_sum_term[8:1] + {7'd0, s20_y_sum_term[0]};
  wire s20_below_field = s20_y_sum[7];
  (* romstyle = "logic" *) wire [10:0] s20_angle;
  assign s20_angle = s20_angle_table(s20_directions_from_s18);
  always @(posedge clk) if (advance) begin
    s21_x <= s20_x_shifted_2 ? {2'd0, s20_x[21:2]} : s20_x;
    s21_directions <= {s20_directions, s20_below_field};
    s21_z <= s20_z + {{11{s20_angle[10]}}, s20_angle};
  end

  // Stage 22: undo a shift by 4; add up z (part 4 of 4).
  function [6:0] s21_angle_table(input [2:0] index);
    (* romstyle = "logic" *) case (index)
      3'd0: s21_angle_table = 7'd36;
      3'd1: s21_angle_table = 7'd25;
      3'd2: s21_angle_table = 7'd15;
      3'd3: s21_angle_table = 7'd5;
      3'd4: s21_angle_table = 7'd123;
      3'd5: s21_angle_table = 7'd113;
      3'd6: s21_angle_table = 7'd103;
      default: s21_angle_table = 7'd92;
    endcase
  endfunction
  reg  [21:0] s22_x;
  reg  [21:0] s22_z;
  (* romstyle = "logic" *) wire [6:0] s21_angle;
  assign s21_angle = s21_angle_table(s21_directions);
  always @(posedge clk) if (advance) begin
    s22_x <= s21_x_shifted_4 ? {4'd0, s21_x[21:4]} : s21_x;
    s22_z <= s21_z + {{15{s21_angle[6]}}, s21_angle};
  end

  // Stage 23: undo a shift by 8; round (part 1 of 2).
  reg  [21:0] s23_x;
  reg  [16:0] s23_z;
  always @(posedge clk) if (advance) begin
    s23_x <= s22_x_shifted_8 ? {8'd0, s22_x[21:8]} : s22_x;
    s23_z <= s22_z[21:5] + {16'd0, s22_z[4]};
  end

  // Stage 24: round (part 2 of 2); fit the ports.
  reg  [15:0] s24_x;
  reg  [15:0] s24_phase;
  wire [16:0] s23_phase = s23_origin ? 17'd0 : s23_z;
  always @(posedge clk) if (advance) begin
    s24_x <= s23_x[21:6] + {15'd0, s23_x[5]};
    s24_phase <= s23_phase[15:0];
  end

  assign in_ready = advance;
  assign out_valid = valid[23];
  assign out_magnitude = s24_x;
  assign out_phase = s24_phase;

  // Bits that are dropped on purpose.
  (* maybe_unused *) wire unused;
  assign unused = &{1'b0, s20_y_sum[6:0], s22_z[3:0], s23_x[4:0], s23_phase[16]};

endmodule

`default_nettype wire
// cordic checksum c924fd51
