// A self-checking testbench for <NAME>. Compile it with <NAME>.v; it reads no other file.
//
// The first half of the vectors run at full rate, and the rest with gaps and stalls. The expected results come from the
// bit-exact model. It ends with a line that starts with PASS or FAIL, and a failure also calls $fatal. Define NO_FATAL
// for a simulator that lacks that task.

module <NAME>_tb;
  localparam COUNT = <COUNT>;
  localparam SHORTEST_LATENCY = <SHORTEST>;
  localparam LONGEST_LATENCY = <LONGEST>;
  localparam BACK_PRESSURE = 1'b<BACK_PRESSURE>;
  localparam CLOCK_ENABLE = 1'b<CLOCK_ENABLE>;
  localparam ASYNCHRONOUS_RESET = 1'b<ASYNCHRONOUS>;

  reg [<IN_TOP>:0] stimulus[0:COUNT-1];  // <INPUTS>
  reg [<OUT_TOP>:0] expected[0:COUNT-1];  // <OUTPUTS>

  integer cycle = 0;
  integer sent = 0;
  integer received = 0;
  integer started = 0;  // The cycle in which the first input went in.
  integer quiet = 0;  // Enabled cycles since a word last moved.
  reg [31:0] noise = 32'd1;

  reg clk = 1'b0;
  reg starting = 1'b1;
  reg probing = 1'b0;  // A reset that comes and goes between two edges.
  wire reset = starting || probing;
  reg enable = 1'b1;
  reg offer = 1'b0;
  reg accept = 1'b1;
  reg stalled = 1'b0;
  wire <READY>;
  wire valid;
  wire [<IN_TOP>:0] offered = stimulus[sent % COUNT];
  wire [<OUT_TOP>:0] result;

  wire taken = enable && offer && ready;
  wire delivered = enable && valid && accept;
  wire smooth = sent <= COUNT / 2 || received == 0;

  <NAME> core (
<PORTS>
  );

  initial forever #5 clk = !clk;

  task fail(input [8*48-1:0] reason);
    begin
      $display("FAIL: <NAME>, cycle %0d, vector %0d: %0s", cycle, received, reason);
`ifndef NO_FATAL
      $fatal(1);
`endif
      $finish;
    end
  endtask

  always @(posedge clk) begin
    cycle <= cycle + 1;
    noise <= noise * 32'd1664525 + 32'd1013904223;
    starting <= cycle < 1;
    if (!starting) begin
      if (taken) sent <= sent + 1;
      if (taken && sent == 0) started <= cycle;
      if (delivered) received <= received + 1;
      if (enable) quiet <= taken || delivered ? 0 : quiet + 1;
      if (taken || !offer) offer <= sent < (taken ? COUNT - 1 : COUNT) && (smooth || |noise[31:30]);
      if (received == COUNT && sent == COUNT && quiet > LONGEST_LATENCY + 50 && !taken) offer <= 1'b1;
      accept <= !BACK_PRESSURE || smooth || |noise[29:28];
      enable <= !CLOCK_ENABLE || smooth || |noise[27:26];
      stalled <= valid && !delivered;
    end
  end

  always @(posedge clk) if (!starting) begin
    if ((valid ^ ready) !== 1'b0 && (valid ^ ready) !== 1'b1) fail("the handshake is unknown");
    else if (valid && received == sent) fail("a result came that no input asked for");
    else if (stalled && !valid) fail("a stalled result was withdrawn");
    else if (valid && received == 0 && cycle - started < SHORTEST_LATENCY) fail("the first result came early");
    else if (valid && received == 0 && cycle - started > LONGEST_LATENCY) fail("the first result came late");
    else if (valid && result !== expected[received]) begin
      $display("<INPUTS> = %h", stimulus[received]);
      $display("<OUTPUTS> = %h, expected %h", result, expected[received]);
      fail("the result is wrong");
    end else if (quiet > LONGEST_LATENCY + 100) fail("the result never came");
  end

  // After a quiet spell one more input goes in, and its result is there when the reset comes with no clock.
  initial begin
    wait (sent > COUNT);
    @(negedge clk);
    while (valid !== 1'b1) @(negedge clk);
    probing = 1'b1;
    #1;
    if (valid !== !ASYNCHRONOUS_RESET) fail("the reset acts at the wrong time");
    else $display("PASS: <NAME>, %0d vectors", COUNT);
    $finish;
  end

  initial begin
<VECTORS>
  end
endmodule
