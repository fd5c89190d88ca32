//! AXI4-Lite. Every output is a register, and a write waits for both its address and its data.

use super::registers::{Registers, Write};
use crate::wrapper::ports::Ports;

const SECTION: &str = "AXI4-Lite: a request is taken a cycle after the core allows it, and answered in the next.";

pub fn attach<'b>(ports: &Ports<'b>, registers: &Registers<'b, '_>) {
    let (b, pin) = (ports.builder(), |name: &str| ports[format!("s_axi_{name}").as_str()]);
    b.section(SECTION);
    let names =
        ["writing", "write_response_pending", "write_failed", "reading", "read_response_pending", "read_failed"];
    let [writing, written, unwritten, reading, read, unread] =
        names.map(|name| b.register(name, 1).reset(ports.reset, 0u8));
    let (to, from) = (registers.address("write", pin("awaddr")), registers.address("read", pin("araddr")));
    let write = Write { now: writing.value(), address: to, data: pin("wdata"), strobes: pin("wstrb") };
    let (unwritable, (word, unreadable)) = (registers.write(&write), registers.read(reading.value(), from));

    b.section(SECTION);
    writing.load(pin("awvalid") & pin("wvalid") & !writing.value() & !written.value() & !registers.write_waits());
    written.load(writing.value() | written.value() & !pin("bready"));
    // A write that is taken now may start the core, so a read holds back for a cycle.
    reading.load(pin("arvalid") & !reading.value() & !read.value() & !writing.value() & !registers.read_waits(from));
    read.load(reading.value() | read.value() & !pin("rready"));
    let [write_response, read_response] = [(unwritten, writing, unwritable), (unread, reading, unreadable)]
        .map(|(failed, now, fails)| failed.enable(now.value()).load(fails).concat(b.bit(false)));
    let outputs = [
        ("awready", writing.value()),
        ("wready", writing.value()),
        ("bresp", write_response),
        ("bvalid", written.value()),
        ("arready", reading.value()),
        ("rdata", word),
        ("rresp", read_response),
        ("rvalid", read.value()),
    ];
    outputs.into_iter().for_each(|(port, signal)| b.output(&format!("s_axi_{port}"), signal));
}
