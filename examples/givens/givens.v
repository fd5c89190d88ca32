// Makes two rows of a matrix upper triangular. They come a column a clock, and leave in the same way.
// Inputs are s12f11 and outputs s13f11.
module givens (
    input wire clk,
    input wire rst,
    input wire in_valid,
    // High with the first column, which sets the rotation.
    input wire in_first,
    input wire signed [11:0] in_upper,
    input wire signed [11:0] in_lower,
    output wire out_valid,
    output wire signed [12:0] out_upper,
    output wire signed [12:0] out_lower
);
  reg signed [11:0] a, b, x, y;
  reg valid;
  always @(posedge clk) begin
    valid <= in_valid && !rst;
    {x, y} <= {in_upper, in_lower};
    if (in_valid && in_first) {a, b} <= {in_upper, in_lower};
  end

  // A result that is truly 0 is under 1 LSB from it, so the first column ends in an exact 0.
  wire unused_saturated;
  givens_rotation rotation (
      .clk(clk),
      .rst(rst),
      .in_valid(valid),
      .in_a(a),
      .in_b(b),
      .in_x(x),
      .in_y(y),
      .out_valid(out_valid),
      .out_u(out_upper),
      .out_v(out_lower),
      .out_saturated(unused_saturated)
  );
endmodule
