//! A memory whose words go to the ports in turn.

use super::image::Image;
use crate::Failure;
use crate::vectors::rows::{Reader, Rows};
use crate::vectors::wants::{PortId, Wants};

pub(super) struct Samples<'a> {
    image: Image,
    wants: Wants<'a>,
    /// The ports in each word of a sample.
    words: Vec<Vec<PortId>>,
    first_address: Option<u64>,
    /// With this many words, the file could as well be a ROM.
    rom_length: Option<u64>,
}

impl<'a> Samples<'a> {
    pub(super) fn new(image: Image, wants: Wants<'a>, rom_length: Option<u64>) -> Result<Samples<'a>, Failure> {
        let words = wants.words();
        image.check_width(words.iter().map(|ports| wants.width(ports)).max().unwrap_or(0))?;
        Ok(Samples { image, wants, words, first_address: None, rom_length })
    }

    /// Takes the end of the file, where the word at place `at` in a sample would have been.
    fn end(&self, at: usize) -> Result<(), Failure> {
        let inputs = self.wants.columns.input_names().join(",");
        if self.rom_length == Some(self.image.count) {
            let cause = format!("{} could be a ROM, or have results and then {inputs} in each line", self.image.name());
            return Err(Failure::new(cause, "give a ROM one word in each line, or give the columns a header"));
        }
        if at == 0 && self.first_address.is_some() {
            return Ok(());
        }
        let help = format!("give a word for each of {inputs} in turn, or add --packed {inputs} if one holds them all");
        let missing = self.wants.column(self.words[at][0]).bare_name();
        Err(self.image.tokens.refuse(format!("{missing} is missing"), help))
    }
}

impl Reader for Samples<'_> {
    fn name(&self) -> &str {
        self.image.name()
    }

    fn expected(&self) -> Vec<usize> {
        self.wants.packed.iter().filter(|port| !port.is_input).map(|port| port.index).collect()
    }

    fn read(&mut self, rows: &mut Rows) -> Result<bool, Failure> {
        let (mut results, mut line) = (0.., 0);
        for (at, ports) in self.words.iter().enumerate() {
            let Some(word) = self.image.next()? else { return self.end(at).map(|()| false) };
            if (word.address - *self.first_address.get_or_insert(word.address)) % self.words.len() as u64 != at as u64 {
                let cause = format!("address {:X} jumps into the middle of a sample", word.address);
                return Err(Failure::new(cause, "leave out whole samples only").at(self.image.place(&word)));
            }
            for &port in ports {
                let value = match self.wants.packed.contains(&port) {
                    true => self.wants.unpack(&word.text, port),
                    false => self.wants.column(port).notation.read(&word.text),
                };
                let index = if port.is_input { port.index } else { results.next().unwrap_or_default() };
                rows.push(port.is_input, index, value.map_err(|failure| failure.at(self.image.place(&word)))?);
            }
            line = word.line;
        }
        rows.lines.push(line);
        Ok(true)
    }
}
