//! The few functions that VHDL-93 lacks. An architecture declares those that it calls.

/// The name of each, and its text.
pub const HELPERS: [(&str, &str); 7] = [
    (
        "pick",
        "  function pick(condition : std_logic; set, clear : unsigned) return unsigned is
  begin
    if condition = '1' then return set; else return clear; end if;
  end function;
",
    ),
    (
        "pick_bit",
        "  function pick_bit(condition, set, clear : std_logic) return std_logic is
  begin
    if condition = '1' then return set; else return clear; end if;
  end function;
",
    ),
    (
        "bit_of",
        "  function bit_of(holds : boolean) return std_logic is
  begin
    if holds then return '1'; else return '0'; end if;
  end function;
",
    ),
    (
        "copies",
        "  function copies(single : std_logic; times : positive) return unsigned is
    variable word : unsigned(times - 1 downto 0);
  begin
    word := (others => single);
    return word;
  end function;
",
    ),
    (
        "low_bit",
        "  function low_bit(word : unsigned) return std_logic is
  begin
    return word(word'right);
  end function;
",
    ),
    (
        "entry",
        "  -- The row that an index selects from rows side by side. Synthesis builds this in logic, and never in a RAM.
  function entry(rows, index : unsigned) return unsigned is
    alias all_rows : unsigned(0 to rows'length - 1) is rows;
    alias bits : unsigned(index'length - 1 downto 0) is index;
    constant half : natural := rows'length / 2;
    variable row : unsigned(rows'length / 2 ** index'length - 1 downto 0);
  begin
    if bits'length = 1 then
      if bits(0) = '1' then row := all_rows(half to all_rows'right); else row := all_rows(0 to half - 1); end if;
    elsif bits(bits'left) = '1' then
      row := entry(all_rows(half to all_rows'right), bits(bits'left - 1 downto 0));
    else
      row := entry(all_rows(0 to half - 1), bits(bits'left - 1 downto 0));
    end if;
    return row;
  end function;
",
    ),
    (
        "number",
        "  -- Data that is not valid may be unknown, which is no cause for a warning.
  function number(word : unsigned) return natural is
  begin
    -- pragma translate_off
    if is_x(std_logic_vector(word)) then return 0; end if;
    -- pragma translate_on
    return to_integer(word);
  end function;
",
    ),
];
