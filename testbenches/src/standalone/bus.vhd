-- A self-checking testbench for <NAME>. Analyse it after <NAME>.vhd; it reads no other file.
--
-- It makes a list of accesses, and holds each word that it reads to the bit-exact model. It ends with a report that
-- starts with PASS, or with a failure that starts with FAIL.

library ieee;
use ieee.std_logic_1164.all;

entity <NAME>_tb is
end entity;

architecture bench of <NAME>_tb is
  constant COUNT : natural := <COUNT>;
  constant PATIENCE : natural := <LONGEST> + 100;

  type access_list is array (0 to COUNT - 1) of std_logic_vector(40 downto 0);  -- writes & address & word
  constant ACCESSES : access_list := (
<VECTORS>
  );

  signal clk, asking, second, writes, write_offered, read_offered : std_logic := '0';
  signal reset : std_logic := '1';
  signal not_reset : std_logic;
  signal address : std_logic_vector(7 downto 0) := (others => '0');
  signal word : std_logic_vector(31 downto 0) := (others => '0');
<WIRES>
begin
  not_reset <= not reset;
  core : entity work.<NAME> port map (
<PORTS>
  );

  process
    variable sent, answered : boolean;
  begin
    wait for 5 ns; clk <= '1'; wait for 5 ns; clk <= '0';
    reset <= '0';
    wait for 5 ns; clk <= '1'; wait for 5 ns; clk <= '0';
    for done in 0 to COUNT - 1 loop
      writes <= ACCESSES(done)(40);
      address <= ACCESSES(done)(39 downto 32);
      word <= ACCESSES(done)(31 downto 0);
      write_offered <= ACCESSES(done)(40);
      read_offered <= not ACCESSES(done)(40);
      asking <= '1';
      second <= '0';
      for quiet in 0 to PATIENCE loop
        assert quiet < PATIENCE report "FAIL: <NAME>, access " & integer'image(done) & ": the answer never came" severity failure;
        wait for 5 ns;
        sent := (<TAKEN>) = '1';
        answered := (<ANSWERED>) = '1';
        assert not answered or (<FAILED>) = '0'
          report "FAIL: <NAME>, access " & integer'image(done) & ": the answer is an error" severity failure;
        assert not answered or writes = '1' or <WORD> = word
          report "FAIL: <NAME>, access " & integer'image(done) & ": the result is wrong" severity failure;
        clk <= '1'; wait for 5 ns; clk <= '0';
        exit when answered;
        second <= '1';
        if sent then
          write_offered <= '0';
          read_offered <= '0';
        end if;
      end loop;
    end loop;
    report "PASS: <NAME>, " & integer'image(COUNT) & " accesses";
    wait;
  end process;
end architecture;
