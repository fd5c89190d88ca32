//! A table as a function with a `case`.

use super::expression::{literal, range};
use crate::language::outline::Table;
use crate::language::text::{remarked, statement};
use crate::netlist::{Bits, ones};

pub struct Function<'f> {
    pub table: &'f Table<'f>,
    pub name: &'f str,
    /// The names of its argument, and of the variable that it may need.
    pub index: &'f str,
    pub varying: &'f str,
    /// What stands before the `case`.
    pub style: &'f str,
    /// A register with an enable takes the entry. Yosys must then not find both a choice and a constant bit, so the last index
    /// is listed: it would make a choice of whatever lies past the last that is.
    pub is_stalled: bool,
    /// There is a choice on the way to that register all the same, so constant bits stay out of the `case`.
    pub is_chosen: bool,
}

impl Function<'_> {
    pub fn text(&self) -> String {
        let Function { table, name, index, varying, .. } = *self;
        let head = format!("  function {}{name}(input {}{index});\n", range(table.width), range(table.index_width));
        let changing = table.entries.iter().fold(Bits::ZERO, |bits, entry| bits | (entry ^ table.entries[0]));
        let is_split = self.is_chosen || (self.is_stalled && !table.is_full());
        let kept: Vec<u32> = (0..table.width).filter(|&bit| !is_split || changing >> bit & 1 == 1).collect();
        if kept.len() == table.width as usize {
            return head + &self.cases("    ", name, &kept) + "  endfunction\n";
        }
        let (width, cases) = (kept.len() as u32, self.cases("      ", varying, &kept));
        let whole = statement(&format!("      {name} = {{{}}}", self.parts(&kept).join(", ")));
        format!(
            "{head}    reg {}{varying};  // the bits that differ from row to row\n    begin\n{cases}{whole}    end\n  endfunction\n",
            range(width)
        )
    }

    /// The `case` that gives a variable these bits of each entry.
    fn cases(&self, indent: &str, variable: &str, kept: &[u32]) -> String {
        let packed = |entry: Bits| kept.iter().rev().fold(Bits::ZERO, |bits, &bit| bits << 1 | entry >> bit & 1);
        let row = |label: &str, entry: Bits, at: usize| {
            let line =
                statement(&format!("{indent}  {label}: {variable} = {}", literal(kept.len() as u32, packed(entry))));
            remarked(&[(line.trim_end().into(), self.table.remarks.get(at).map(String::as_str))], "//")
        };
        let ((mut rows, usual), last) = (self.table.rows(), self.table.entries.len() - 1);
        if self.is_stalled && !rows.iter().any(|(indices, _)| indices.contains(&last)) {
            rows.push((vec![last], usual));
        }
        let mut text = format!("{indent}{}case ({})\n", self.style, self.index);
        for (indices, entry) in rows {
            let labels: Vec<String> = indices.iter().map(|at| format!("{}'d{at}", self.table.index_width)).collect();
            text += &row(&labels.join(", "), entry, indices[0]);
        }
        text + &row("default", usual, last) + &format!("{indent}endcase\n")
    }

    /// An entry from the top down: runs of the variable's bits, and of constant ones.
    fn parts(&self, kept: &[u32]) -> Vec<String> {
        let bits: Vec<u32> = (0..self.table.width).collect();
        let part = |run: &[u32]| match (kept.iter().position(|&bit| bit == run[0]), run.len()) {
            (None, width) => literal(width as u32, self.table.entries[0] >> run[0] & ones(width as u32)),
            (Some(_), width) if width == kept.len() => self.varying.into(),
            (Some(low), 1) => format!("{}[{low}]", self.varying),
            (Some(low), width) => format!("{}[{}:{low}]", self.varying, low + width - 1),
        };
        bits.chunk_by(|a, b| kept.contains(a) == kept.contains(b)).rev().map(part).collect()
    }
}
