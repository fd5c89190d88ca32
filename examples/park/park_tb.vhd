-- Holds both transforms to their true values, all round the turn, and resets them with the clock stopped.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;

entity park_tb is
end entity;

architecture bench of park_tb is
  signal clk, rst_n, start, inverse, ready, done : std_logic := '0';
  signal a, b, theta : signed(15 downto 0) := (others => '0');
  signal p, q : signed(16 downto 0);
begin
  transforms : entity work.park port map (clk, rst_n, start, inverse, a, b, theta, ready, done, p, q);

  process
    variable worst : real := 0.0;

    procedure tick is
    begin
      wait for 5 ns; clk <= '1'; wait for 5 ns; clk <= '0';
    end procedure;

    -- Leaves the result on p and q.
    procedure transform(backward : std_logic; first, second, angle : integer) is
      variable turn : real := MATH_2_PI * real(angle) / 65536.0;
    begin
      inverse <= backward;
      a <= to_signed(first, 16);
      b <= to_signed(second, 16);
      theta <= to_signed(angle, 16);
      start <= '1';
      tick;
      start <= '0';
      for waited in 1 to 1000 loop
        exit when done = '1';
        tick;
      end loop;
      if backward = '0' then turn := -turn; end if;
      worst := realmax(worst, abs(real(to_integer(p)) - real(first) * cos(turn) + real(second) * sin(turn)));
      worst := realmax(worst, abs(real(to_integer(q)) - real(first) * sin(turn) - real(second) * cos(turn)));
      assert done = '1' and worst < 1.0 report "FAIL: at angle " & integer'image(angle) severity failure;
    end procedure;

    variable angle, alpha, beta : integer;
  begin
    wait for 10 ns;
    rst_n <= '1';
    for step in 0 to 63 loop
      -- The currents lead the rotor by a steady angle, so d and q are steady.
      angle := 1031 * step - 32768;
      alpha := integer(30000.0 * cos(MATH_2_PI * real(angle) / 65536.0 + 1.0));
      beta := integer(30000.0 * sin(MATH_2_PI * real(angle) / 65536.0 + 1.0));
      transform('0', alpha, beta, angle);
      transform('1', to_integer(p), to_integer(q), angle);
      assert abs(to_integer(p) - alpha) <= 2 and abs(to_integer(q) - beta) <= 2
        report "FAIL: the inverse does not undo the transform" severity failure;
    end loop;
    rst_n <= '0';
    wait for 1 ns;
    assert done = '0' and ready = '1' report "FAIL: the reset waits for a clock" severity failure;
    report "PASS: 128 transforms, the worst " & integer'image(integer(100.0 * worst)) & " hundredths of an LSB out";
    wait;
  end process;
end architecture;
