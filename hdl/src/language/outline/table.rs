//! The rows of a table, with repeated entries said once.

use crate::netlist::{Bits, Forms, Id, Netlist, Op, Storage};
use std::collections::BTreeMap;

pub struct Table<'n> {
    pub id: Id,
    pub width: u32,
    pub index_width: u32,
    pub storage: Storage,
    /// It has an entry for every index, and belongs in block RAM.
    pub rom: bool,
    pub entries: &'n [Bits],
    /// A comment for each entry, or none at all.
    pub remarks: &'n [String],
}

impl<'n> Table<'n> {
    pub fn at(netlist: &'n Netlist, id: Id) -> Option<Table<'n>> {
        let node = netlist.node(id);
        let Op::Table(index, ref entries, storage) = node.op else { return None };
        let (index_width, rom) = (netlist.node(index).width, netlist.form(id).is_some());
        Some(Table { id, width: node.width, index_width, storage, rom, entries, remarks: &netlist.note(id).rows })
    }

    pub fn is_full(&self) -> bool {
        self.entries.len().checked_shr(self.index_width) == Some(1)
    }

    /// Indices that share an entry, and then the entry of all other indices.
    pub fn rows(&self) -> (Vec<(Vec<usize>, Bits)>, Bits) {
        let mut counts = BTreeMap::<Bits, usize>::new();
        self.entries.iter().for_each(|&entry| *counts.entry(entry).or_default() += 1);
        let last = self.entries[self.entries.len() - 1];
        let commonest = counts
            .iter()
            .find(|&(_, count)| self.is_full() && self.storage == Storage::Logic && 2 * count > self.entries.len());
        let usual = commonest.map_or(last, |(&entry, _)| entry);
        let mut rows: Vec<(Vec<usize>, Bits)> = vec![];
        for (at, &entry) in self.entries.iter().enumerate() {
            match rows.last_mut() {
                // Yosys takes a case for a memory only if it lists enough of its entries.
                _ if entry == usual && (self.storage == Storage::Logic || at + 1 == self.entries.len()) => {}
                Some((indices, above)) if *above == entry && indices.len() < 8 => indices.push(at),
                _ => rows.push((vec![at], entry)),
            }
        }
        (rows, usual)
    }
}
