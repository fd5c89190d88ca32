//! APB4. Each transfer has at least one wait state.

use super::registers::Registers;
use crate::wrapper::ports::Ports;

pub fn attach<'b>(ports: &Ports<'b>, registers: &Registers<'b, '_>) {
    let (b, asked) = (ports.builder(), ports["psel"] & ports["penable"]);
    let [answering, failed, word] =
        registers.serve(asked, ports["pwrite"], ["paddr", "pwdata", "pstrb"].map(|name| ports[name]));
    [("prdata", word), ("pready", answering), ("pslverr", failed)]
        .into_iter()
        .for_each(|(port, signal)| b.output(port, signal));
}
