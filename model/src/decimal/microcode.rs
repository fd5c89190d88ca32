//! Assembles the microcode: labels become addresses, and `$names` become constants.

use super::constants;
use super::instruction::{Instruction, damaged};
use crate::Error;
use cordic_ports::decimal::Operation;
use std::collections::HashMap;

const SOURCES: [&str; 4] = [
    include_str!("microcode/operations.txt"),
    include_str!("microcode/arithmetic.txt"),
    include_str!("microcode/circular.txt"),
    include_str!("microcode/exponential.txt"),
];

/// The instructions, and the entry point of each code. Spare codes are invalid.
pub(super) fn assemble(digits: u32) -> Result<(Vec<Instruction>, Vec<usize>), Error> {
    let code = |line: &'static str| line.split('#').next().map(str::trim).filter(|code| !code.is_empty());
    let (mut labels, mut lines) = (HashMap::new(), Vec::new());
    for line in SOURCES.iter().flat_map(|source| source.lines()).filter_map(code) {
        match line.strip_suffix(':') {
            Some(label) if labels.insert(label, lines.len()).is_some() => return Err(damaged(line)),
            Some(_) => {}
            None => lines.push(line),
        }
    }
    let constants: HashMap<_, _> = constants::named(digits).into_iter().collect();
    let resolve = |word: &str| {
        let constant = word.strip_prefix('$').and_then(|name| constants.get(name)).map(i128::to_string);
        constant.or_else(|| labels.get(word).map(usize::to_string)).unwrap_or_else(|| word.into())
    };
    let instruction = |line: &str| {
        let mut previous = "";
        let spaced = line.replace(';', " ;");
        let words = spaced.split_whitespace().map(|word| match std::mem::replace(&mut previous, word) {
            "show" => word.into(),
            _ => resolve(word),
        });
        Instruction::try_from(words.collect::<Vec<_>>().join(" "))
    };
    let entry = |code: usize| {
        let label = Operation::ALL.get(code).map_or("refuse".into(), |operation| format!("op_{operation}"));
        labels.get(label.as_str()).copied().ok_or_else(|| damaged(label))
    };
    let entries = (0..1 << Operation::WIDTH).map(entry).collect::<Result<_, _>>()?;
    Ok((lines.into_iter().map(instruction).collect::<Result<_, _>>()?, entries))
}
