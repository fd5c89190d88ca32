//! Memory images: a run of words, which go to the inputs in turn.

mod coe;
mod mif;
mod readmem;
mod tokens;

use super::radix::Radix;
use super::rows::{Reader, Rows};
use super::wants::{PortId, Wants};
use crate::Failure;
use crate::text::Lines;
use tokens::{Tokens, Words};

/// In a comment, it is followed by the ports that each word holds.
pub(super) const FIELDS: &str = "Each word holds ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Readmem,
    Coe,
    Mif,
}

impl Kind {
    /// The kind of a file, by the end of its name and the start of its text. `None` for a table.
    pub(super) fn of(ending: &str, head: &str, wants: &Wants) -> Option<Kind> {
        let head = head.to_lowercase();
        let starts = |start: &str| head.lines().any(|line| line.trim_start().starts_with(start));
        if ending == "coe" || starts("memory_initialization_") {
            return Some(Kind::Coe);
        }
        if (starts("depth") || starts("width")) && (ending == "mif" || (starts("content") && head.contains("begin"))) {
            return Some(Kind::Mif);
        }
        let names_ports = |line: &str| {
            let mut words = line.trim_start_matches('/').split_whitespace().peekable();
            let is_port = |word: &str| wants.columns.input_named(word).is_some() || word.starts_with("out_");
            words.peek().is_some() && words.all(is_port)
        };
        let is_table = head
            .lines()
            .any(|line| names_ports(line) || line.split("//").next().is_some_and(|text| text.contains([',', ';'])));
        let is_address = |line: &str| {
            line.trim_start().strip_prefix('@').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_hexdigit()))
        };
        let is_image = ["hex", "mem", "memh", "memb", "vmem", "mif"].contains(&ending)
            && wants.radix.is_some_and(|radix| radix != Radix::Dec);
        (head.lines().any(is_address) || head.contains("/*") || (is_image && !is_table)).then_some(Kind::Readmem)
    }
}

pub(super) struct Memory<'a> {
    tokens: Tokens,
    source: Box<dyn Words>,
    wants: Wants<'a>,
    /// The ports in each word of a sample.
    words: Vec<Vec<PortId>>,
    has_rows: bool,
}

impl<'a> Memory<'a> {
    pub(super) fn new(mut lines: Lines, kind: Kind, mut wants: Wants<'a>) -> Result<Memory<'a>, Failure> {
        let head = lines.peek()?;
        if let Some((_, rest)) =
            head.lines().next().and_then(|line| line.split_once(FIELDS)).filter(|_| !wants.is_packed())
        {
            let names = rest.split(", ").filter_map(|field| field.split('[').next());
            wants.pack(names).map_err(|failure| failure.at(lines.name()))?;
        }
        let words = wants.words();
        let syntax = match kind {
            Kind::Readmem => readmem::SYNTAX,
            Kind::Coe => coe::SYNTAX,
            Kind::Mif => mif::SYNTAX,
        };
        let mut tokens = Tokens::new(lines, syntax);
        let source: Box<dyn Words> = match kind {
            Kind::Readmem => {
                Box::new(readmem::Readmem { radix: wants.radix, stride: words.len() as u64, address: None })
            }
            Kind::Coe => Box::new(coe::Coe::new(&mut tokens, wants.radix)?),
            Kind::Mif => Box::new(mif::Mif::new(&mut tokens)?),
        };
        let widest = words.iter().map(|ports| wants.width(ports)).max().unwrap_or(0);
        if let Some(width) = source.width().filter(|&width| width != widest) {
            let help = "give the core the file's width, or name the ports in a word with --packed";
            return Err(tokens.refuse(format!("the file's words have {width} bits, and the ports take {widest}"), help));
        }
        Ok(Memory { tokens, source, wants, words, has_rows: false })
    }
}

impl Reader for Memory<'_> {
    fn name(&self) -> &str {
        self.tokens.lines.name()
    }

    fn expected(&self) -> Vec<usize> {
        self.wants.packed.iter().filter(|port| !port.is_input).map(|port| port.index).collect()
    }

    fn read(&mut self, rows: &mut Rows) -> Result<bool, Failure> {
        let mut results = 0..;
        for (at, ports) in self.words.iter().enumerate() {
            let Some(word) = self.source.next(&mut self.tokens)? else {
                if at == 0 && self.has_rows {
                    return Ok(false);
                }
                let inputs = self.wants.columns.input_names().join(",");
                let help =
                    format!("give a word for each of {inputs} in turn, or add --packed {inputs} if one holds them all");
                return Err(self
                    .tokens
                    .refuse(format!("{} is missing", self.wants.column(ports[0]).bare_name()), help));
            };
            for &port in ports {
                let value = match self.wants.packed.contains(&port) {
                    true => self.wants.unpack(&word, port),
                    false => self.wants.column(port).notation.read(&word),
                };
                let index = if port.is_input { port.index } else { results.next().unwrap_or_default() };
                rows.push(port.is_input, index, value.map_err(|failure| failure.at(self.tokens.place()))?);
            }
        }
        rows.lines.push(self.tokens.lines.number());
        self.has_rows = true;
        Ok(true)
    }
}
