// Feeds the columns of columns.txt to the rotation, and writes what leaves it to turned.txt.
module givens_tb;
  reg clk = 0, rst = 1, valid = 0, first;
  reg signed [11:0] upper, lower;
  wire out_valid;
  wire signed [12:0] out_upper, out_lower;
  integer columns, turned;

  givens dut (clk, rst, valid, first, upper, lower, out_valid, out_upper, out_lower);

  always #1 clk = !clk;
  always @(posedge clk) if (out_valid && !rst) $fdisplay(turned, "%0d %0d", out_upper, out_lower);

  initial begin
    columns = $fopen("columns.txt", "r");
    turned  = $fopen("turned.txt", "w");
    repeat (2) @(negedge clk);
    {rst, valid} = 2'b01;
    while ($fscanf(columns, "%d %d %d", first, upper, lower) == 3) @(negedge clk);
    valid = 0;
    repeat (200) @(negedge clk);
    $fclose(turned);
    $finish;
  end
endmodule
