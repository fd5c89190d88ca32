-- A self-checking testbench for <NAME>. Analyse it after <NAME>.vhd; it reads no other file.
--
-- The first half of the vectors run at full rate, and the rest with gaps and stalls. The expected results come from the
-- bit-exact model. It ends with a report that starts with PASS, or with a failure that starts with FAIL.

library ieee;
use ieee.std_logic_1164.all;

entity <NAME>_tb is
end entity;

architecture bench of <NAME>_tb is
  constant COUNT : natural := <COUNT>;
  constant SHORTEST_LATENCY : natural := <SHORTEST>;
  constant LONGEST_LATENCY : natural := <LONGEST>;
  constant BACK_PRESSURE : boolean := <BACK_PRESSURE> = 1;
  constant CLOCK_ENABLE : boolean := <CLOCK_ENABLE> = 1;
  constant ASYNCHRONOUS_RESET : boolean := <ASYNCHRONOUS> = 1;

  type vector is record
    stimulus : std_logic_vector(<IN_TOP> downto 0);  -- <INPUTS>
    expected : std_logic_vector(<OUT_TOP> downto 0);  -- <OUTPUTS>
  end record;
  type vector_list is array (0 to COUNT - 1) of vector;
  constant VECTORS : vector_list := (
<VECTORS>
  );

  signal clk, offer : std_logic := '0';
  signal reset, enable, accept, ready : std_logic := '1';
  signal not_reset, valid : std_logic;
  signal offered : std_logic_vector(<IN_TOP> downto 0) := (others => '0');
  signal result : std_logic_vector(<OUT_TOP> downto 0);
begin
  not_reset <= not reset;
  core : entity work.<NAME> port map (
<PORTS>
  );

  process
    variable cycle, sent, received, started, quiet, noise : natural := 0;
    variable taken, delivered, stalled, smooth : boolean := false;

    procedure check(holds : boolean; reason : string) is
    begin
      assert holds report "FAIL: <NAME>, cycle " & integer'image(cycle) & ", vector " & integer'image(received) & ": "
        & reason severity failure;
    end procedure;

    function level(holds : boolean) return std_logic is
    begin
      if holds then return '1'; else return '0'; end if;
    end function;
  begin
    wait for 5 ns; clk <= '1'; wait for 5 ns; clk <= '0';
    reset <= '0';
    while quiet <= LONGEST_LATENCY + 100 loop
      noise := (75 * noise + 74) mod 65537;
      smooth := sent <= COUNT / 2 or received = 0;
      if taken or offer = '0' then
        offer <= level(sent < COUNT and cycle > 0 and (smooth or noise mod 4 > 0));
      end if;
      offered <= VECTORS(sent mod COUNT).stimulus;
      accept <= level(not BACK_PRESSURE or smooth or noise / 4 mod 4 > 0);
      enable <= level(not CLOCK_ENABLE or smooth or noise / 16 mod 4 > 0);
      wait for 5 ns;
      check(not is_x(valid xor ready), "the handshake is unknown");
      check(valid = '0' or received < sent, "a result came that no input asked for");
      check(valid = '1' or not stalled, "a stalled result was withdrawn");
      if valid = '1' then
        check(received > 0 or cycle - started >= SHORTEST_LATENCY, "the first result came early");
        check(received > 0 or cycle - started <= LONGEST_LATENCY, "the first result came late");
        check(result = VECTORS(received).expected, "the result is wrong");
      end if;
      taken := (enable and offer and ready) = '1';
      delivered := (enable and valid and accept) = '1';
      stalled := valid = '1' and not delivered;
      if taken and sent = 0 then started := cycle; end if;
      if taken then sent := sent + 1; end if;
      if delivered then received := received + 1; end if;
      if taken or delivered then quiet := 0; elsif enable = '1' then quiet := quiet + 1; end if;
      cycle := cycle + 1;
      clk <= '1'; wait for 5 ns; clk <= '0';
    end loop;
    check(received = COUNT, "the result never came");

    -- One more result waits while the reset comes with no clock.
    offer <= '1';
    enable <= '1';
    for waited in 0 to LONGEST_LATENCY loop
      wait for 5 ns;
      exit when valid = '1';
      clk <= '1'; wait for 5 ns; clk <= '0';
    end loop;
    reset <= '1';
    wait for 1 ns;
    check(valid = level(not ASYNCHRONOUS_RESET), "the reset acts at the wrong time");
    report "PASS: <NAME>, " & integer'image(COUNT) & " vectors";
    wait;
  end process;
end architecture;
