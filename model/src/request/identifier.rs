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
