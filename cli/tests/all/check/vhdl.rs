//! VHDL as it lies in source trees.

use super::{ROOT, passes, proposed, tree};

const IEEE: &str = "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;";

const MATHS: &str = "-- √ in a comment
    package maths_pkg is function root(x : natural) return natural; end;
    package body maths_pkg is
      function root(x : natural) return natural is
        variable r : natural := 0;
      begin
        while (r + 1) * (r + 1) <= x loop r := r + 1; end loop;
        return r;
      end;
    end;";

#[test]
fn libraries_are_found_from_the_names_that_the_files_use() {
    let top = format!(
        "{IEEE} library Maths, parts; use maths.maths_pkg.all;
        entity Top is port (clk : in std_logic; in_x : in unsigned(7 downto 0); out_result : out unsigned(0 to 3)); end;
        architecture rtl of top is
          signal r : unsigned(3 downto 0);
        begin
          r <= to_unsigned(root(to_integer(in_x)), 4);
          u : entity parts.delay port map (clk, r, out_result);
        end;"
    );
    let ports = "port (clk : in std_logic; d : in unsigned(3 downto 0); q : out unsigned(3 downto 0));";
    let delay = format!(
        "{IEEE} entity delay is {ports} end;
        architecture rtl of delay is component flop is {ports} end component; begin u : flop port map (clk, d, q); end;"
    );
    let folder = tree(&[
        ("top.vhd", &top),
        ("maths.vhd", MATHS),
        ("twin.vhd", &MATHS.replace("return r;", "return 0 * r + x mod 2;")),
        ("delay.vhd", &delay),
        ("flop.vhd", &format!("{IEEE} entity flop is {ports} end;")),
        ("flop_rtl.vhd", "architecture rtl of flop is begin q <= d when rising_edge(clk); end;"),
        (
            "bench.vhd",
            "library vendor; entity bench is end; architecture a of bench is begin u : entity work.top; end;",
        ),
    ]);
    let check = format!("{ROOT} --rtl bench.vhd flop_rtl.vhd top.vhd delay.vhd");
    assert_eq!(passes(&folder, &format!("{check} flop.vhd maths.vhd"), 256)["latency"], 1);
    passes(&folder, &format!("{check} flop.vhd --library maths=maths.vhd --library other=twin.vhd"), 256);
    folder.run(&format!("{check} flop.vhd --library other=maths.vhd --library maths=twin.vhd")).exits(1);
    folder.run(&format!("{check} flop.vhd maths.vhd twin.vhd")).refuses(&["maths_pkg is in both", "--library"]);
    let run = folder.run(&format!("{check} flop.vhd"));
    assert!(!run.stderr.contains("Verilog"));
    run.refuses(&["top.vhd:1", "library \"maths\"", "--library NAME=FILE"]);
    folder.run(&format!("{ROOT} --rtl top.vhd delay.vhd maths.vhd")).refuses(&["flop", "not bound", "add the file"]);
}

#[test]
fn the_standard_is_found_by_trial_and_unconstrained_ports_take_our_widths() {
    let text = format!(
        "{IEEE} entity old is port (in_x : in unsigned; out_result : out std_logic_vector); end;
        architecture rtl of old is begin
          process (in_x) variable force : natural; begin
            force := work.maths_pkg.root(to_integer(in_x));
            out_result <= std_logic_vector(to_unsigned(force, out_result'length));
          end process;
        end;"
    );
    let folder = tree(&[("old.vhd", &text), ("maths.vhd", MATHS)]);
    let check = format!("{ROOT} --rtl old.vhd maths.vhd");
    passes(&folder, &check, 256);
    passes(&folder, &format!("{check} --vhdl 93 --format x=u10f0 --format result=u5f0"), 1024);
    folder.run(&format!("{check} --vhdl 08")).refuses(&["old.vhd:3", "force"]);
    folder.run("synth --rtl old.vhd maths.vhd").refuses(&["in_x of old is unconstrained", "check --synth"]);
}

#[test]
fn generics_and_ports_may_be_of_any_type() {
    let text = format!(
        "{IEEE} use ieee.fixed_pkg.all;
        package types is
          type way_t is (down, nearest, up);
          type format_t is record whole, fraction : natural; end record;
          type pair_t is array (0 to 1) of sfixed(2 downto -3);
          type request_t is record go : boolean; pair : pair_t; spare : bit_vector(1 to 2); end record;
          type answer_t is record done : bit; product : integer range -1024 to 1024; end record;
        end;
        {IEEE} use ieee.fixed_pkg.all, work.types.all;
        entity typed is
          generic (SCALE : real; WAY : way_t; FORMAT : format_t := (1, 1); NAME : string := \"a;b\"; LEVEL : std_logic := '0';
                   DELAY : time := 0 ns; TWICE : natural := 2 * FORMAT.whole);
          port (clk : in bit; request : in request_t; mode : in way_t; step : in positive := 1; unused : out real;
                answer : out answer_t; wide : in sfixed; narrow : out sfixed; count : in natural range 3 to 40);
        end;
        architecture rtl of typed is begin
          assert SCALE = 1.0 and WAY = up and NAME = \"x y\" and LEVEL = '1' and DELAY = 1 ns and TWICE = 6 severity failure;
          process (clk) begin
            if clk'event and clk = '1' then
              answer.done <= '1' when request.go else '0';
              answer.product <= step * to_integer(signed(to_slv(request.pair(0)))) * to_integer(signed(to_slv(request.pair(1)))) when mode = nearest else 0;
              narrow <= resize(wide * to_sfixed(count, 6, 0), narrow'left, narrow'right);
            end if;
          end process;
        end;"
    );
    let folder = tree(&[("typed.vhd", &text)]);
    folder
        .run("check multiply --rtl typed.vhd")
        .refuses(&["no default for SCALE (real), WAY (way_t)", "--parameter SCALE="]);
    let check = "check multiply --rtl typed.vhd --parameter SCALE=1 --parameter way=up --parameter 'FORMAT=(3, 3)' --parameter 'NAME=x y' \
        --parameter LEVEL=1 --parameter 'DELAY=1 ns' --tie request.spare=0 --tie mode=nearest \
        --pin start=request.go --pin done=answer.done";
    let records = format!(
        "{check} --samples 300 --format x=s6f3 --format y=s6f3 --format result=s12f6 --pin in_x=request.pair[0] --pin in_y=request.pair[1] \
         --pin out_result=answer.product"
    );
    assert_eq!(passes(&folder, &proposed(folder.run(&records)), 300)["max_error"], 0.0);
    let fixed = format!(
        "{check} --format x=s4f3 --format y=u6f0 --format result=s9f2 --pin in_x=wide --pin in_y=count --pin out_result=narrow \
         --tie request.pair[0]=0 --tie request.pair[1]=0"
    );
    folder.run(&fixed).refuses(&["count takes 3 to 40", "--range y="]);
    passes(&folder, &format!("{fixed} --range y=3..40"), 16 * 38);
    folder.run(&format!("{fixed} --tie mode=sideways")).refuses(&["down, nearest, up"]);
    folder.run(&format!("{fixed} --parameter DEPTH=1")).refuses(&["no generic DEPTH", "SCALE, WAY"]);
    for value in ["1.0; constant c : bit", "1.0)", "1.0 -- remark", "1.0, 2.0"] {
        folder.run(&format!("{fixed} --parameter 'SCALE={value}'")).refuses(&["--parameter \"SCALE\" cannot be"]);
    }
}

#[test]
fn a_table_that_is_read_with_textio_is_found_beside_the_source() {
    let text = "use std.textio.all;
        entity rom is port (in_x : in integer; out_result : out integer); end;
        architecture rtl of rom is
          type table is array (0 to 255) of natural;
          impure function load return table is
            file source : text open read_mode is \"roots.txt\";
            variable row : line;
            variable words : table;
          begin
            for i in words'range loop readline(source, row); read(row, words(i)); end loop;
            return words;
          end;
          constant ROOTS : table := load;
        begin out_result <= ROOTS(in_x mod 256); end;";
    let roots =
        |last: u32| (0..256u32).map(|x| format!("{}\n", if x == 255 { last } else { x.isqrt() })).collect::<String>();
    let (folder, check) = (tree(&[("rtl/rom.vhd", text)]), format!("{ROOT} --rtl rtl/rom.vhd"));
    folder.run(&check).refuses(&["reads \"roots.txt\""]);
    folder.write("rtl/roots.txt", roots(15));
    passes(&folder, &check, 256);
    // Its low four bits would be right.
    folder.write("rtl/roots.txt", roots(31));
    folder.run(&check).exits(1);
}

#[test]
fn an_architecture_or_a_configuration_is_named_in_the_verdict() {
    let text = "entity r is port (in_x : in natural range 0 to 255; out_result : out natural); end;
        architecture bad of r is begin out_result <= in_x mod 3; end;
        architecture good of r is begin out_result <= work.maths_pkg.root(in_x); end;
        configuration chosen of r is for bad end for; end;";
    let folder = tree(&[("r.vhd", text), ("maths.vhd", MATHS)]);
    let check = |top: &str| folder.run(&format!("{ROOT} --rtl r.vhd maths.vhd {top}"));
    let run = check("").exits(0);
    assert!(
        run.stdout.contains("PASS: r(good) ") && run.stderr.contains("'r(bad)'") && run.stderr.contains("--top chosen"),
        "{run:?}"
    );
    assert!(check("--top 'r(bad)'").exits(1).stdout.contains("FAIL: r(bad) "));
    assert!(check("--top chosen").exits(1).stdout.contains("FAIL: chosen "));
    check("--top 'r(other)'").refuses(&["bad, good"]);
}
