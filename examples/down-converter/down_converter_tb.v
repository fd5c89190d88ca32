// Plays adc.hex through the down-converter with the steps in steps.hex, and writes channels.txt.

module down_converter_tb;
  localparam SAMPLES = 64 * 1056;
  reg [15:0] samples[0:SAMPLES-1];
  reg [31:0] steps[0:3];
  integer file, sample = 0;
  reg clk = 1'b0, rst = 1'b1;
  initial forever #5 clk = !clk;
  initial begin
    $readmemh("adc.hex", samples);
    $readmemh("steps.hex", steps);
    file = $fopen("channels.txt", "w");
    #20 rst = 1'b0;
  end

  wire valid;
  wire [1:0] turn, channel;
  wire signed [51:0] i, q;
  down_converter converter (
      .clk(clk), .rst(rst), .adc(samples[sample]), .turn(turn), .step(steps[turn]),
      .out_valid(valid), .out_channel(channel), .out_i(i), .out_q(q)
  );

  always @(posedge clk) begin
    if (valid) $fdisplay(file, "%0d %0d %0d", channel, i, q);
    if (turn == 2'd3) sample <= sample + 1;
    if (sample == SAMPLES - 1) begin
      $fflush(file);
      $finish;
    end
  end
endmodule
