//! The names that a module may have.

use crate::Error;

/// Verilator hashes longer names, and some file systems refuse them.
const LONGEST: usize = 100;

/// The keywords of IEEE 1800-2017, which include Verilog's, and the names of its built-in package.
const RESERVED: &str = "accept_on alias always always_comb always_ff always_latch and assert assign assume automatic \
    before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle checker class \
    clocking cmos config const constraint context continue cover covergroup coverpoint cross deassign default \
    defparam design disable dist do edge else end endcase endchecker endclass endclocking endconfig endfunction \
    endgenerate endgroup endinterface endmodule endpackage endprimitive endprogram endproperty endsequence \
    endspecify endtable endtask enum event eventually expect export extends extern final first_match for force \
    foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins \
    illegal_bins implements implies import incdir include initial inout input inside instance int integer \
    interconnect interface intersect join join_any join_none large let liblist library local localparam logic \
    longint macromodule mailbox matches medium modport module nand negedge nettype new nexttime nmos nor \
    noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive priority \
    process program property protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand \
    randc randcase randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos \
    rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared semaphore sequence \
    shortint shortreal showcancelled signed small soft solve specify specparam static std string strong strong0 \
    strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout time \
    timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0 \
    unsigned until until_with untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 \
    while wildcard wire with within wor xnor xor";

/// The reserved words of VHDL-2019, and the names that any design needs.
const VHDL_RESERVED: &str = "abs access after alias all and architecture array assert assume assume_guarantee attribute begin \
    block body buffer bus case component configuration constant context cover default disconnect downto else elsif end \
    entity exit fairness file for force function generate generic group guarded if impure in inertial inherit inout is \
    label library linkage literal loop map mod nand new next nor not null of on open or others out package parameter \
    port postponed private procedure process property protected pure range record register reject release rem report \
    restrict restrict_guarantee return rol ror select sequence severity shared signal sla sll sra srl strong subtype \
    then to transport type unaffected units until use variable view vmode vpkg vprop vunit wait when while with xnor \
    xor ieee std work natural std_logic std_logic_vector";

/// The names from VHDL's libraries that a core's text uses, which its entity would hide.
const VHDL_USED: &str =
    "boolean positive string signed unsigned resize shift_left shift_right to_integer to_unsigned is_x rising_edge";

/// Whether VHDL cannot take a name as it is.
pub fn vhdl_reserves(name: &str) -> bool {
    name.split('_').any(str::is_empty) || VHDL_RESERVED.split_whitespace().any(|word| word.eq_ignore_ascii_case(name))
}

/// Refuses an entity name that VHDL would not take. It tells no capitals from small letters.
pub(crate) fn check_vhdl<'p>(name: &str, mut ports: impl Iterator<Item = &'p str>) -> Result<(), Error> {
    let tidy = name.split('_').filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    let is_it = |word: &str| word.eq_ignore_ascii_case(&tidy);
    let taken = vhdl_reserves(&tidy) || VHDL_USED.split(' ').any(is_it) || ports.any(is_it) || !is_plain(&tidy);
    let fault = match (tidy == name, taken) {
        (true, false) => return Ok(()),
        (true, true) => "VHDL, its libraries or one of the ports has that name",
        (false, _) => "VHDL allows no _ at either end, and no two in a row",
    };
    let nearest = if taken { format!("cordic_{tidy}").trim_end_matches('_').into() } else { tidy };
    Err(Error::new(format!("the entity cannot be named {name:?}: {fault}"), format!("use --name {nearest}")))
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Whether a text is made of letters, digits and `_`, and starts with no digit.
pub(crate) fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit()) && name.chars().all(is_letter) && name.len() <= LONGEST
}

/// Refuses a module name that Verilog, or a file system, would not take.
pub(crate) fn check<'p>(name: &str, mut ports: impl Iterator<Item = &'p str>) -> Result<(), Error> {
    let shown: String = name.chars().take(LONGEST).collect();
    let letters: String = shown.chars().map(|c| if is_letter(c) { c } else { '_' }).take(LONGEST - 7).collect();
    let (fault, nearest) = if !is_plain(name) {
        let nearest = if is_plain(&letters) { letters } else { format!("cordic_{letters}") };
        (format!("it may have up to {LONGEST} letters, digits and _, and no digit first"), nearest)
    } else if RESERVED.split(' ').any(|word| word == name) {
        ("Verilog or SystemVerilog reserves it".into(), format!("cordic_{name}"))
    } else if ports.any(|port| port == name) {
        ("one of its ports has that name".into(), format!("cordic_{name}"))
    } else {
        return Ok(());
    };
    Err(Error::new(format!("the module cannot be named {shown:?}: {fault}"), format!("use --name {nearest}")))
}
