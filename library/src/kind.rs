//! The kinds of file that cordic names for itself. Each but the manifest ends with a checksum of the rest.

use cordic_model::Language;

/// What stands before the checksum's eight digits.
const LABEL: &str = "cordic checksum ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Verilog,
    Entity,
    VhdlTestbench,
    Driver,
    Manifest,
    Testbench,
    C,
    Python,
    Fusesoc,
    Vhdl,
    Datasheet,
    Trace,
    Report,
    Gates,
    Counterexample,
    ManPage,
}

impl Kind {
    /// The kinds of a core's own text and of its testbench.
    pub(crate) fn of(language: Language) -> [Kind; 2] {
        if language == Language::Vhdl { [Kind::Entity, Kind::VhdlTestbench] } else { [Kind::Verilog, Kind::Testbench] }
    }

    /// The name of a core's file of this kind.
    pub(crate) fn file_name(self, name: &str) -> String {
        format!("{name}{}", self.ending())
    }

    pub(crate) fn ending(self) -> &'static str {
        match self {
            Kind::Verilog => ".v",
            Kind::Entity => ".vhd",
            Kind::VhdlTestbench => "_tb.vhd",
            Kind::Driver => "_driver.h",
            Kind::Manifest => ".json",
            Kind::Testbench => "_tb.v",
            Kind::C => ".h",
            Kind::Python => ".py",
            Kind::Fusesoc => ".core",
            Kind::Vhdl => "_pkg.vhd",
            Kind::Datasheet => ".md",
            Kind::Trace => ".vcd",
            Kind::Report => ".html",
            Kind::Gates => "_gates.v",
            Kind::Counterexample => "_counterexample.vcd",
            Kind::ManPage => ".1",
        }
    }

    /// The text with its checksum in a last comment.
    pub(crate) fn sealed(self, text: &str) -> String {
        let (gap, open, close) = match self {
            Kind::Manifest => return text.into(),
            Kind::Verilog | Kind::Testbench | Kind::Gates | Kind::C | Kind::Driver => ("", "//", ""),
            Kind::Python => ("\n\n", "#", ""),
            Kind::Fusesoc => ("", "#", ""),
            Kind::Vhdl | Kind::Entity | Kind::VhdlTestbench => ("", "--", ""),
            Kind::Datasheet | Kind::Report => ("\n", "<!--", " -->"),
            Kind::Trace | Kind::Counterexample => ("", "$comment", " $end"),
            Kind::ManPage => ("", ".\\\"", ""),
        };
        let text = format!("{}\n{gap}", text.trim_end_matches('\n'));
        format!("{text}{open} {LABEL}{:08x}{close}\n", checksum(&plain(&text)))
    }
}

/// Whether a file's text is the generated one, but for its line ends and its checksum.
pub(crate) fn is_same_text(on_disk: &str, generated: &str) -> bool {
    unsealed(&plain(on_disk)).0.trim_end() == generated.trim_end()
}

/// Git may change the line ends, which is no edit.
pub(crate) fn plain(text: &str) -> String {
    text.replace("\r\n", "\n")
}

pub(crate) fn checksum(text: &str) -> u32 {
    crc32fast::hash(text.as_bytes())
}

/// The text without the comment that holds its checksum, and that checksum.
pub(crate) fn unsealed(text: &str) -> (String, Option<u32>) {
    let stated = |line: &str| {
        let (open, rest) = line.trim_end().split_once(LABEL)?;
        let (digits, close) = rest.split_at_checked(8)?;
        let alone = ["// ", "# ", "-- ", "<!-- ", "$comment ", ".\\\" "].contains(&open);
        u32::from_str_radix(digits, 16).ok().filter(|_| alone && ["", " -->", " $end"].contains(&close))
    };
    let lines = || text.split_inclusive('\n');
    (lines().filter(|line| stated(line).is_none()).collect(), lines().rev().find_map(stated))
}
