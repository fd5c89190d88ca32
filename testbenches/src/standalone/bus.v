// A self-checking testbench for <NAME>. Compile it with <NAME>.v; it reads no other file.
//
// It makes a list of accesses, and holds each word that it reads to the bit-exact model. It ends with a line that starts
// with PASS or FAIL, and a failure also calls $fatal. Define NO_FATAL for a simulator that lacks that task.

module <NAME>_tb;
  localparam COUNT = <COUNT>;
  localparam PATIENCE = <LONGEST> + 100;

  reg [40:0] accesses[0:COUNT-1];  // {writes, address, word}

  integer done = 0;
  integer quiet = 0;
  reg clk = 1'b0;
  reg reset = 1'b1;
  reg asking = 1'b0;
  reg second = 1'b0;  // The access is past its first cycle.
  reg sent = 1'b0;  // Its request has been taken.
  wire writes = accesses[done % COUNT][40];
  wire [7:0] address = accesses[done % COUNT][39:32];
  wire [31:0] word = accesses[done % COUNT][31:0];
  wire write_offered = asking && !sent && writes;
  wire read_offered = asking && !sent && !writes;
<WIRES>
  wire taken = <TAKEN>;
  wire answered = asking && (<ANSWERED>);

  <NAME> core (
<PORTS>
  );

  initial forever #5 clk = !clk;

  task fail(input [8*48-1:0] reason);
    begin
      $display("FAIL: <NAME>, access %0d, at offset %0d: %0s", done, address, reason);
`ifndef NO_FATAL
      $fatal(1);
`endif
      $finish;
    end
  endtask

  always @(posedge clk) begin
    reset <= 1'b0;
    asking <= !reset && !(asking && answered);
    second <= asking && !answered;
    sent <= asking && !answered && (sent || taken);
    quiet <= answered ? 0 : quiet + 1;
    if (answered) done <= done + 1;
    if (done == COUNT) begin
      $display("PASS: <NAME>, %0d accesses", COUNT);
      $finish;
    end else if (quiet > PATIENCE || answered === 1'bx) fail("the answer never came");
    else if (answered && (<FAILED>) !== 1'b0) fail("the answer is an error");
    else if (answered && !writes && <WORD> !== word) fail("the result is wrong");
  end

  initial begin
<VECTORS>
  end
endmodule
