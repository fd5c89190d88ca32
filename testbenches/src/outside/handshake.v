// Watches a core's ports under any inputs at all. Each bit of `broken` is one rule, and must never rise.

module handshake$proof (
    input wire clk,
    input wire any_reset,
    input wire offer,
    input wire accept,
    input wire [<IN_TOP>:0] offered,
    output wire [7:0] broken
);
  // Whether several words are inside at once, as in a folded core too.
  localparam PIPELINED = <PIPELINED>;
  localparam FIXED_TIME = <FIXED_TIME>;
  localparam LATENCY = <LATENCY>;
  localparam INTERVAL = <INTERVAL>;
  // Whether the core has room for a second finished result.
  localparam SKID = <SKID>;
  // Whether it stands still whenever that room is taken, and not only when a further result is due.
  localparam LATE = <LATE>;
  // Whether this run compares the core with its twin, from one reset on. Otherwise it checks the other rules.
  localparam TWINS = <TWINS>;

  reg started = 0, was_reset = 0;
  wire reset = !started || (any_reset && !TWINS);
  always @(posedge clk) {started, was_reset} <= {1'b1, reset};

  wire ready, valid;
  wire [<OUT_TOP>:0] result;
  <NAME> core (
<PORTS>
  );
  wire taken = offer && ready;
  wire delivered = valid && accept;
  // The user bits and tlast, above a 0 that stands in where there are none.
  wire [<TAG_TOP>:0] offered_tag = <OFFERED_TAG>;
  wire [<TAG_TOP>:0] result_tag = <RESULT_TAG>;

  reg stalled = 0;
  reg [<OUT_TOP>:0] last_result = 0;
  always @(posedge clk) {stalled, last_result} <= {valid && !accept && !reset, result};

  wire kept = was_reset && valid;
  wire unsteady = stalled && (!valid || result != last_result);
  // An AXI4-Stream core takes nothing until the first edge after a reset.
  wire waking = <WAKES> && was_reset;
  wire repeated, lost, overfull, refusing, disturbed, strayed, twin_strayed;
  wire [7:0] broken_alone = {strayed, 1'b0, refusing, overfull, lost, repeated, unsteady, kept};
  assign broken = reset ? <ASYNCHRONOUS> && valid : TWINS ? {twin_strayed, disturbed, 6'b0} : broken_alone;

  generate if (PIPELINED) begin : pipeline
    // One bit for each word inside. They move on whenever the core is ready, and a word that has moved LATENCY times
    // is due at the output, behind any that are due already.
    reg [LATENCY:0] moved = 0;
    wire [LATENCY:0] moving = {moved[LATENCY-1:0], taken};
    reg [1:0] due = 0;
    // A folded core also moves while it rests after an input, unless a result holds it up.
    wire resting = |(moved & ~({(LATENCY + 1) {1'b1}} << INTERVAL - 1));
    wire moves = !resting ? ready : LATE ? !stalled : SKID ? due < 2 : due == 0 || accept;
    always @(posedge clk) begin
      moved <= reset ? 0 : moves ? moving : moved;
      due <= reset ? 0 : due + (moves && moving[LATENCY-1]) - delivered;
    end
    assign repeated = due == 0 && valid;
    assign lost = due != 0 && !valid;
    assign overfull = due > 1 + SKID || (resting && ready);
    assign refusing = due == 0 && !ready && !waking && !resting;
    // A pipeline's tags are followed in its twin, where they move with no stall.
    assign strayed = 0;
  end else begin : iteration
    // Where the time depends on the operands, only a cycle in which the core says that it is idle counts as a wait.
    localparam PATIENCE = FIXED_TIME ? LATENCY : 1;
    reg [1:0] pending = 0;
    reg [$clog2(PATIENCE):0] waited = 0;
    always @(posedge clk) begin
      pending <= reset ? 0 : pending + taken - delivered;
      waited <= reset || valid || pending == 0 ? 0 : waited + (FIXED_TIME || ready);
    end
    assign repeated = pending == 0 && valid;
    assign lost = waited >= PATIENCE;
    assign overfull = pending > 1 + SKID;
    assign refusing = pending == 0 && !ready && !waking;
    // The tags of the words inside, the oldest first.
    reg [<TAG_TOP>:0] first = 0, second = 0;
    wire enters_first = taken && pending == delivered;
    always @(posedge clk) begin
      first <= enters_first ? offered_tag : delivered ? second : first;
      second <= taken && !enters_first ? offered_tag : second;
    end
    assign strayed = valid && pending != 0 && result_tag != first;
  end endgenerate

  generate if (TWINS) begin : twins
    // The twin is the same Verilog, and never meets back-pressure: time stands still for it while a queue of its
    // results is full. The core must take the same words, and offer the head of that queue.
    wire steps, twin_ready, twin_valid;
    wire [<OUT_TOP>:0] twin_result;
    twin$core twin (
<TWIN_PORTS>
    );
    reg behind = 0;
    reg [<OUT_TOP>:0] older = 0;
    wire [<OUT_TOP>:0] expected = behind ? older : twin_result;
    assign steps = LATE ? !behind : !twin_valid || (SKID ? !behind : accept);
    always @(posedge clk) {behind, older} <= {SKID && !reset && (behind || twin_valid) && !accept, expected};
    assign disturbed = ready != (steps && twin_ready) || valid != (behind || twin_valid) || (valid && result != expected);
    if (PIPELINED) begin : tags
      // The twin shares any fault of the core, so its tags are held to a delay line that is written here.
      localparam BITS = <TAG_TOP> + 1;
      reg [BITS*LATENCY-1:0] line = 0;
      always @(posedge clk) if (steps) line <= {line, offered_tag};
      assign twin_strayed = twin_valid && <TWIN_TAG> != line[BITS*LATENCY-1-:BITS];
    end else begin : no_tags
      assign twin_strayed = 0;
    end
  end else begin : alone
    assign {disturbed, twin_strayed} = 0;
  end endgenerate
endmodule
