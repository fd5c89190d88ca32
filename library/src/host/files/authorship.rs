//! A file that cordic names for itself replaces only one that cordic wrote, and that has not been edited since.
//!
//! The first release wrote no checksums, so its files are known by their headers, and an edit to one cannot be seen.

use crate::Failure;
use crate::kind::{Kind, checksum, plain, unsealed};
use cordic_model::Manifest;
use std::path::Path;

/// A file of more bytes is taken for someone else's, unread.
const MAX_BYTES: u64 = 256 << 20;

/// Whether to replace files even if cordic did not write them, or they were edited since.
#[derive(Clone, Copy)]
pub(crate) struct Force(pub bool);

/// Who wrote a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Authorship {
    Unedited,
    Edited,
    /// It is cordic's, and has no checksum that would show an edit.
    Unsealed,
    Foreign,
}

fn read(path: &Path) -> std::io::Result<Vec<u8>> {
    if path.metadata()?.len() > MAX_BYTES { Ok(Vec::new()) } else { std::fs::read(path) }
}

impl Force {
    /// Refuses to put a file of this kind over whatever is at `path`, if something would be lost.
    pub(crate) fn allows(self, kind: Kind, path: &Path, new: Option<&[u8]>) -> Result<(), Failure> {
        let size = path.metadata().ok().filter(|file| file.is_file()).map_or(0, |file| file.len());
        if self.0 || size == 0 {
            return Ok(());
        }
        let old = read(path).map_err(|error| Failure::io("read", path, error))?;
        let why = match kind.judge(path, &old) {
            _ if new == Some(&old) => return Ok(()),
            Authorship::Unedited | Authorship::Unsealed => return Ok(()),
            Authorship::Edited => "has been edited since cordic wrote it",
            Authorship::Foreign => "is not a file that cordic wrote",
        };
        let help = "move it away, write to another folder with -o, or add --force to replace it";
        Err(Failure::new(format!("{} {why}, and would be replaced", path.display()), help))
    }
}

impl Kind {
    /// The files that describe a core, beside its manifest.
    pub(crate) const OF_A_CORE: [Kind; 13] = {
        use Kind::*;
        [Verilog, Entity, Testbench, VhdlTestbench, C, Python, Driver, Fusesoc, Vhdl, Datasheet, Trace, Report, Gates]
    };

    pub(crate) fn authorship(self, path: &Path) -> Authorship {
        self.judge(path, &read(path).unwrap_or_default())
    }

    fn judge(self, path: &Path, bytes: &[u8]) -> Authorship {
        let text = plain(&crate::text::decode(bytes));
        match unsealed(&text) {
            (rest, Some(stated)) if stated == checksum(&rest) => Authorship::Unedited,
            (_, Some(_)) => Authorship::Edited,
            (_, None) if self.is_recognised(path, &text) => Authorship::Unsealed,
            (_, None) => Authorship::Foreign,
        }
    }

    /// Adds the checksum to a temporary that has been filled.
    pub(crate) fn seal(self, path: &Path) -> Result<(), Failure> {
        let sealed = std::fs::read_to_string(path).and_then(|text| std::fs::write(path, self.sealed(&text)));
        sealed.map_err(|error| Failure::io("write", path, error))
    }

    /// Whether a text with no checksum bears the marks of cordic.
    fn is_recognised(self, path: &Path, text: &str) -> bool {
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let name = file.strip_suffix(self.ending()).unwrap_or(&file);
        let head = &text[..text.char_indices().nth(4096).map_or(text.len(), |(end, _)| end)];
        let opens = |start: String, mark: &str| head.starts_with(&start) && head.contains(mark);
        let is_rooted =
            || head.split_once("$scope module ").is_some_and(|(_, rest)| rest.starts_with(&format!("{name} ")));
        // A simulator's trace and Yosys's gates say nothing of cordic. The report that came with them does.
        let came_with_report = |mark: &str| {
            let report = path.with_file_name(Kind::Report.file_name(name));
            let read = |text: String| text.contains(mark) && Kind::Report.is_recognised(&report, &plain(&text));
            report.is_file() && std::fs::read_to_string(&report).is_ok_and(read)
        };
        match self {
            Kind::Entity | Kind::VhdlTestbench | Kind::Driver => false,
            Kind::Manifest => Manifest::from_json(text).is_ok(),
            Kind::Verilog => opens(format!("// {name}: "), "cordic generate "),
            Kind::Testbench => opens(format!("// A self-checking testbench for {name}. Compile it"), "NO_FATAL"),
            Kind::C => opens(format!("// Bit-exact model of {name}, "), "Made by cordic "),
            Kind::Python => opens(format!("\"\"\"Bit-exact model of {name}, "), "Made by cordic "),
            Kind::Fusesoc => head.starts_with("CAPI=2:\n# Made by: cordic generate "),
            Kind::Vhdl => opens("-- Declares the Verilog module in ".into(), "Made by: cordic generate "),
            Kind::Datasheet => opens(format!("# `{name}`\n"), "Made by:\n\n```text\ncordic generate "),
            Kind::Report => opens("<!DOCTYPE html>".into(), "<pre>cordic verify "),
            Kind::Trace => is_rooted() && (head.starts_with("$version\n    cordic ") || came_with_report("")),
            Kind::Gates => head.starts_with("/* Generated by Yosys") && came_with_report(" on the gates"),
            Kind::Counterexample => head.starts_with("$version Yosys") && is_rooted(),
            Kind::ManPage => opens(".ie \\n(.g .ds Aq".into(), &format!("\n.TH {name} 1  \"cordic ")),
        }
    }
}
