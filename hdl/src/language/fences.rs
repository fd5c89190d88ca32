//! The registers and tables that Yosys gets wrong unless the text keeps it from doing so.
//!
//! - Its `ice40_dsp` pass can give one register both to the `SB_MAC16` that loads it and to the one that reads it. The
//!   second then reads a net with no driver. The pass also crashes on some products that have two registers after them.
//! - Its `xilinx_srl` pass, in version 0.23, drops the enable of the flip-flops that it turns into a shift register. Such
//!   a chain may show only once the logic has been optimised, so every register with an enable is at risk.
//! - Its `opt_mem` pass, on finding that a bit of a table never changes, rebuilds that bit's register. If a choice of a constant
//!   has become that register's reset, the reset then acts during a stall too.

use crate::netlist::{Form, Forms, Id, Netlist, Op};
use cordic_model::Target;
use std::collections::BTreeSet;

/// The registers to fence off. A generic design may be meant for iCE40.
pub fn fenced(netlist: &Netlist, target: Target) -> BTreeSet<Id> {
    match target {
        Target::Xilinx => stalled(netlist),
        Target::Ecp5 => BTreeSet::new(),
        _ => after_products(netlist),
    }
}

/// What is said beside the fence.
pub fn reason(target: Target) -> &'static str {
    match target {
        Target::Xilinx => "Yosys 0.23 would put these registers in shift registers, and drop their enable.",
        _ => "Yosys would pack these registers into the DSPs of an iCE40, and connect them wrongly.",
    }
}

/// The nodes that a register with an enable takes through wiring and choices, and those of them that pass through a choice.
pub fn before_enables(netlist: &Netlist) -> [BTreeSet<Id>; 2] {
    let stalled = netlist.registers().iter().filter(|update| update.enable.is_some() && update.reset.is_none());
    let is_choice = |op: &Op| matches!(op, Op::Mux(..));
    let behind = |ends: Vec<Id>| netlist.behind(ends, |op| op.is_wiring() || is_choice(op));
    let all = behind(stalled.map(|update| update.next).collect());
    let chosen = behind(all.iter().copied().filter(|&id| is_choice(&netlist.node(id).op)).collect());
    [all, chosen]
}

fn is_product(netlist: &Netlist, id: Id) -> bool {
    matches!(netlist.form(id), Some(Form::Product(_)))
}

/// The registers that load something made from a `source`.
fn loaded_from(netlist: &Netlist, source: impl Fn(Id) -> bool) -> BTreeSet<Id> {
    let mut follows = Vec::new();
    for id in netlist.ids() {
        follows.push(source(id) || netlist.reads(id).iter().any(|operand| follows[operand.index()]));
    }
    netlist.registers().iter().filter(|update| follows[update.next.index()]).map(|update| update.value).collect()
}

/// A DSP can take the register after its product, and the one after that.
fn after_products(netlist: &Netlist) -> BTreeSet<Id> {
    let first = loaded_from(netlist, |id| is_product(netlist, id));
    &first | &loaded_from(netlist, |id| first.contains(&id))
}

/// The registers with an enable and no reset, but for those that only products read.
///
/// A DSP takes a factor's register only if it has no fence, and such a register ends any chain that it is in. The
/// registers after a product or a table go into their blocks with a fence or without.
fn stalled(netlist: &Netlist) -> BTreeSet<Id> {
    let details = netlist.details();
    let readers = netlist.ids().filter(|&id| !details[id.index()] && !netlist.node(id).op.is_wiring());
    let mut read: Vec<Id> = readers.filter(|&id| !is_product(netlist, id)).flat_map(|id| netlist.reads(id)).collect();
    read.extend(netlist.registers().iter().map(|update| update.next));
    let factors = &netlist.wired_to(|form| matches!(form, Form::Product(_))) - &netlist.behind(read, Op::is_wiring);
    let at_risk = netlist.registers().iter().filter(|update| update.enable.is_some() && update.reset.is_none());
    at_risk.map(|update| update.value).filter(|id| !details[id.index()] && !factors.contains(id)).collect()
}
