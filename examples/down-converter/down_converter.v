// Four channels from one real stream. Each sample stays on `adc` for four clocks, and the channels take turns at one
// mixer. A fifth-order cascaded integrator-comb filter for each keeps one sample in 64.

module down_converter (
    input wire clk,
    input wire rst,
    input wire [15:0] adc,
    // The channel whose turn it is, and its step.
    output reg [1:0] turn,
    input wire [31:0] step,
    output reg out_valid,
    output reg [1:0] out_channel,
    // In units of 2^-50.
    output wire [51:0] out_i,
    output wire [51:0] out_q
);
  always @(posedge clk) turn <= rst ? 2'd0 : turn + 2'd1;

  wire mixed;
  wire [1:0] channel;
  wire [21:0] parts[0:1];
  ddc_mixer mixer (
      .clk(clk), .rst(rst), .in_valid(1'b1), .in_x(adc), .in_step(step), .in_channel(turn),
      .out_valid(mixed), .out_x(parts[0]), .out_y(parts[1]), .out_channel(channel)
  );

  reg [5:0] count;
  wire dump = mixed && count == 6'd63;
  always @(posedge clk) begin
    count <= rst ? 6'd0 : count + {5'd0, mixed && channel == 2'd3};
    {out_valid, out_channel} <= {dump && !rst, channel};
  end

  // Filter 2c + 0 is channel c's I, and 2c + 1 its Q. The sums wrap, and the differences undo that.
  wire [51:0] filtered[0:7];
  genvar filter;
  for (filter = 0; filter < 8; filter = filter + 1) begin : filters
    wire [21:0] in = parts[filter%2];
    wire is_mine = channel == filter[2:1];
    reg [5*52-1:0] sums, lasts, differences;
    wire [5*52-1:0] terms = {sums[0+:4*52], {30{in[21]}}, in};
    wire [5*52-1:0] combed = {differences[0+:4*52], sums[4*52+:52]};
    integer stage;
    always @(posedge clk)
      if (rst) {sums, lasts, differences} <= 0;
      else
        for (stage = 0; stage < 5 * 52; stage = stage + 52) begin
          if (mixed && is_mine) sums[stage+:52] <= sums[stage+:52] + terms[stage+:52];
          if (dump && is_mine) lasts[stage+:52] <= combed[stage+:52];
          if (dump && is_mine) differences[stage+:52] <= combed[stage+:52] - lasts[stage+:52];
        end
    assign filtered[filter] = differences[4*52+:52];
  end
  assign {out_i, out_q} = {filtered[{out_channel, 1'b0}], filtered[{out_channel, 1'b1}]};
endmodule
