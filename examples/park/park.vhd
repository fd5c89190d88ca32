-- The Park transform and its inverse, on one bit-serial rotator.
--
-- Forward, (a, b) is (alpha, beta) and the result is (d, q). Inverse, it is the other way round. A motor's control loop
-- needs each once in a period of its PWM, which leaves time to share the rotator.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity park is
  port (
    clk, rst_n : in  std_logic;
    start      : in  std_logic;             -- taken while ready is high
    inverse    : in  std_logic;
    a, b       : in  signed(15 downto 0);   -- 32768 stands for 1
    theta      : in  signed(15 downto 0);   -- the rotor's angle, 65536 to the turn
    ready      : out std_logic;
    done       : out std_logic;             -- high for one cycle, with the result
    p, q       : out signed(16 downto 0)    -- 32768 stands for 1
  );
end entity;

architecture rtl of park is
  signal angle : signed(15 downto 0);
  signal x, y  : std_logic_vector(16 downto 0);
begin
  -- Seen from the rotor, the stator's frame turns backward.
  angle <= theta when inverse = '1' else -theta;

  rotator : entity work.park_rotate port map (
    clk => clk, rst_n => rst_n,
    in_valid => start, in_ready => ready,
    in_x => std_logic_vector(a), in_y => std_logic_vector(b), in_phase => std_logic_vector(angle),
    out_valid => done, out_x => x, out_y => y
  );

  p <= signed(x);
  q <= signed(y);
end architecture;
