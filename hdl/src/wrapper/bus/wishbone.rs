//! Wishbone B4, with classic cycles.

use super::registers::Registers;
use crate::wrapper::ports::Ports;

pub fn attach<'b>(ports: &Ports<'b>, registers: &Registers<'b, '_>) {
    let (b, asked) = (ports.builder(), (ports["wb_cyc_i"] & ports["wb_stb_i"]).named("asked"));
    let [answering, failed, word] =
        registers.serve(asked, ports["wb_we_i"], ["wb_adr_i", "wb_dat_i", "wb_sel_i"].map(|name| ports[name]));
    // A master that has given up gets no answer.
    let outputs = [("wb_dat_o", word), ("wb_ack_o", asked & answering & !failed), ("wb_err_o", asked & failed)];
    outputs.into_iter().for_each(|(port, signal)| b.output(port, signal));
}
