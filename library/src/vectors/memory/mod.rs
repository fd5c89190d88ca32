//! Memory images: a run of words, which go to the inputs in turn or are the results in a ROM.

mod coe;
mod image;
mod intel;
mod mif;
mod readmem;
mod rom;
mod samples;
mod tokens;

use super::radix::{Radix, is_bare_word};
use super::rows::Reader;
use super::wants::Wants;
use crate::Failure;
use crate::text::Lines;
use crate::values::whole_number;
use image::Image;
use tokens::{Tokens, Words};

/// In a comment, it is followed by the ports that each word holds.
pub(crate) const FIELDS: &str = "Each word holds ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Readmem,
    Coe,
    Mif,
    Intel,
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
        if head.lines().filter_map(|line| line.split_whitespace().next()).any(intel::is_record) {
            return Some(Kind::Intel);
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
        let is_lone_word = |line: &str| {
            let text = line.split("//").next().unwrap_or_default().trim().trim_end_matches(',');
            text.is_empty() || is_bare_word(text) || whole_number(text).is_some()
        };
        // AMD's .mif is a plain list of words.
        let is_list = (wants.packs_results_alone() || (ending == "mif" && wants.radix.is_none() && is_binary(&head)))
            && head.lines().all(is_lone_word);
        (head.lines().any(is_address) || head.contains("/*") || (is_image && !is_table) || is_list)
            .then_some(Kind::Readmem)
    }
}

fn is_binary(text: &str) -> bool {
    text.split_whitespace().all(|word| word.len() > 3 && word.bytes().all(|byte| b"01".contains(&byte)))
}

/// Reads as far as the first word.
pub(super) fn open<'a>(mut lines: Lines, kind: Kind, mut wants: Wants<'a>) -> Result<Box<dyn Reader + 'a>, Failure> {
    let head = lines.peek(super::HEAD)?;
    if let Some((_, rest)) = head.lines().next().and_then(|line| line.split_once(FIELDS)).filter(|_| !wants.is_packed())
    {
        let names = rest.split(", ").filter_map(|field| field.split('[').next());
        wants.pack(names).map_err(|failure| failure.at(lines.name()))?;
    }
    let syntax = match kind {
        Kind::Readmem => readmem::SYNTAX,
        Kind::Coe => coe::SYNTAX,
        Kind::Mif => mif::SYNTAX,
        Kind::Intel => intel::SYNTAX,
    };
    let mut tokens = Tokens::new(lines, syntax);
    let source: Box<dyn Words> = match kind {
        Kind::Readmem => Box::new(readmem::Readmem { radix: wants.radix, address: None }),
        Kind::Coe => Box::new(coe::Coe::new(&mut tokens, wants.radix)?),
        Kind::Mif => Box::new(mif::Mif::new(&mut tokens)?),
        Kind::Intel => {
            let words = if wants.packs_results_alone() { vec![wants.packed.clone()] } else { wants.words() };
            let bits = words.iter().map(|ports| wants.width(ports)).max().unwrap_or(1);
            Box::new(intel::Intel::new(&mut tokens, bits, wants.byte_order)?)
        }
    };
    let mut image = Image::new(tokens, source);
    if !wants.packs_results_alone() {
        return Ok(Box::new(samples::Samples::new(image, wants, None)?));
    }
    Ok(match if kind == Kind::Intel { rom::Shape::Rom } else { rom::Shape::of(&mut image, &wants)? } {
        rom::Shape::Rom => Box::new(rom::Rom::new(image, wants)?),
        rom::Shape::Samples { rom_length } => Box::new(samples::Samples::new(image, wants, rom_length)?),
    })
}
