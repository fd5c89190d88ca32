// PicoRV32 on Wishbone, with a RAM at 0, the core at 0x1000_0000 and a console at 0x2000_0000.
// A word written to 0x2000_0004 ends the run, and counts the wrong results.

module system;
  reg clk = 1'b0, reset = 1'b1;
  initial forever #5 clk = !clk;
  initial #100 reset = 1'b0;

  wire [31:0] address, written, from_core;
  wire [3:0] bytes;
  wire cycle, strobe, writes, trapped, core_answers, core_objects;
  wire is_core = address[31:28] == 4'h1;
  reg [31:0] from_ram;
  reg answers = 1'b0;

  picorv32_wb #(.BARREL_SHIFTER(1), .STACKADDR(32'h1_0000)) cpu (
    .wb_clk_i(clk), .wb_rst_i(reset), .trap(trapped),
    .wbm_cyc_o(cycle), .wbm_stb_o(strobe), .wbm_we_o(writes), .wbm_adr_o(address), .wbm_sel_o(bytes),
    .wbm_dat_o(written), .wbm_dat_i(is_core ? from_core : from_ram), .wbm_ack_i(answers | core_answers)
  );

  trig core (
    .wb_clk_i(clk), .wb_rst_i(reset),
    .wb_cyc_i(cycle), .wb_stb_i(strobe & is_core), .wb_we_i(writes), .wb_adr_i(address[7:0]), .wb_sel_i(bytes),
    .wb_dat_i(written), .wb_dat_o(from_core), .wb_ack_o(core_answers), .wb_err_o(core_objects), .irq()
  );

  reg [7:0] ram[0:65535];
  initial $readmemh("firmware.hex", ram);

  wire asked = cycle && strobe && !is_core && !answers;
  integer lane;
  always @(posedge clk) begin
    answers <= asked;
    for (lane = 0; lane < 4; lane = lane + 1) begin
      from_ram[8*lane+:8] <= ram[{address[15:2], lane[1:0]}];
      if (asked && writes && bytes[lane] && address[31:28] == 4'h0) ram[{address[15:2], lane[1:0]}] <= written[8*lane+:8];
    end
    if (asked && writes && address == 32'h2000_0000) $write("%c", written[7:0]);
    if (asked && writes && address == 32'h2000_0004) begin
      if (written != 0) $fatal(1, "FAIL: %0d results are wrong", written);
      $display("PASS");
      $finish;
    end
    if (!reset && (trapped || core_objects)) $fatal(1, "FAIL: the CPU trapped, or the core refused an access");
  end

  integer cycles = 0;
  always @(posedge clk) begin
    cycles <= cycles + 1;
    if (cycles == 10_000_000) $fatal(1, "FAIL: the firmware hangs");
  end
endmodule
