// Watches a core on a bus, under any master that keeps the bus's rules. Each bit of `broken` must never rise.

// One kind of access. On AXI4-Lite a write has two parts, its address and its data. Elsewhere both are the same.
module bus$channel #(parameter PARTS = 1, ANSWER = 1, PATIENCE = 1, AT_ONCE = 0) (
    input wire clk, reset, was_reset,
    input wire [1:0] offered, taken,
    input wire [PARTS-1:0] first, second,
    input wire answered, accepted,
    input wire [ANSWER-1:0] answer,
    output wire lawful,
    output wire [7:0] broken
);
  reg [1:0] kept = 0, owed = 0;
  reg [PARTS-1:0] last_first = 0, last_second = 0;
  reg [ANSWER-1:0] last_answer = 0;
  reg stalled = 0;
  reg [$clog2(PATIENCE):0] waited = 0;
  wire [1:0] moves = offered & taken;
  always @(posedge clk) begin
    {last_first, last_second, last_answer} <= {first, second, answer};
    kept <= reset ? 0 : offered & ~taken;
    owed <= reset || answered && accepted ? 0 : owed | moves;
    stalled <= !reset && answered && !accepted;
    waited <= reset || answered || (offered | owed) != 3 ? 0 : waited + 1;
  end
  assign lawful = (kept & ~offered) == 0 && (!kept[0] || first == last_first) && (!kept[1] || second == last_second);
  wire unsteady = stalled && (!answered || answer != last_answer);
  wire unasked = answered && (AT_ONCE ? offered : owed) != 3;
  assign broken = {3'b0, (owed & moves) != 0, waited >= PATIENCE, unasked, unsteady, was_reset && answered};
endmodule

module handshake$proof (
    input wire clk,
    input wire any_reset,
    input wire offer,
    input wire accept,
    input wire [<IN_TOP>:0] offered,
    output wire [7:0] broken
);
  // An access may have to wait for one call to end. On AXI4-Lite a read may wait for the next as well.
  localparam PATIENCE = <LATENCY> + 8;

  reg started = 0, was_reset = 0, outlawed = 0;
  wire reset = !started || any_reset;
  wire ready, valid;
  wire [<OUT_TOP>:0] result;
  <NAME> core (
<PORTS>
  );
<ALIASES>

  wire [1:0] lawful;
  wire [7:0] writes, reads;
  always @(posedge clk) {started, was_reset, outlawed} <= {1'b1, reset, !reset && (outlawed || lawful != 3)};
  assign broken = reset || outlawed || lawful != 3 ? 0 : writes | reads;
<CHANNELS>
endmodule
