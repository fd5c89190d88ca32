//! A memory of results alone. A word's address is the bits of the inputs side by side, the first at the top.

use super::image::{Image, Word};
use crate::Failure;
use crate::values::Column;
use crate::vectors::rows::{Reader, Rows};
use crate::vectors::wants::Wants;

/// The samples that are looked at to tell a ROM from results with their inputs.
const HEAD: usize = 32;

/// What a memory is, when a word of it holds results alone.
pub(super) enum Shape {
    Rom,
    /// Each word of results is followed by its inputs, unless the file turns out to have `rom_length` words.
    Samples {
        rom_length: Option<u64>,
    },
}

impl Shape {
    /// It is a ROM, unless the words' lengths or their lines set the inputs apart from the results.
    pub(super) fn of(image: &mut Image, wants: &Wants) -> Result<Shape, Failure> {
        let widths: Vec<u32> = wants.words().iter().map(|ports| wants.width(ports)).collect();
        if image.states_width() {
            return Ok(Shape::Rom);
        }
        let head = image.peek(HEAD * widths.len())?;
        let is_even = head.iter().all(|word| word.text.len() == head[0].text.len());
        if !is_even && head.iter().zip(widths.iter().cycle()).all(|(word, &width)| is_padded_to(word, width)) {
            return Ok(Shape::Samples { rom_length: None });
        }
        if head.is_empty() || head.chunk_by(|a, b| a.line == b.line).any(|line| line.len() != widths.len()) {
            return Ok(Shape::Rom);
        }
        let inputs = wants.columns.input_names().join(",");
        note!("note: {}: each line is read as results and then {inputs}; a ROM has one word in a line", image.name());
        Ok(Shape::Samples { rom_length: length(wants) })
    }
}

fn is_padded_to(word: &Word, width: u32) -> bool {
    let has = |prefix, digits: u32| word.text.strip_prefix(prefix).is_some_and(|rest| rest.len() == digits as usize);
    has("0x", width.div_ceil(4)) || has("0b", width)
}

fn address_bits(wants: &Wants) -> u32 {
    wants.columns.inputs.iter().map(|input| input.width).sum()
}

/// The words in a whole ROM, if a file could have that many.
fn length(wants: &Wants) -> Option<u64> {
    1u64.checked_shl(address_bits(wants))
}

pub(super) struct Rom<'a> {
    image: Image,
    wants: Wants<'a>,
    /// Of the next word.
    address: u64,
}

impl<'a> Rom<'a> {
    pub(super) fn new(image: Image, wants: Wants<'a>) -> Result<Rom<'a>, Failure> {
        image.check_width(wants.width(&wants.packed))?;
        if let names @ [top, _, ..] = &wants.columns.input_names()[..] {
            note!("note: {}: a ROM's address is read as {}, with {top} in the top bits", image.name(), names.join(","));
        }
        Ok(Rom { image, wants, address: 0 })
    }

    fn wrong_length(&self) -> Failure {
        let (count, bits, names) = (self.image.count, address_bits(&self.wants), self.wants.columns.input_names());
        let wanted = length(&self.wants).map_or(format!("2^{bits}"), |length| length.to_string());
        let cause = format!(
            "{} has {count} word{}, and a ROM whose address is the {bits} bits of {} has {wanted}",
            self.image.name(),
            if count == 1 { "" } else { "s" },
            names.join(" and ")
        );
        let way = match (&self.wants.columns.inputs[..], count.checked_ilog2().filter(|_| count.is_power_of_two())) {
            ([angle], Some(bits @ 4..)) if angle.is_angle() => {
                format!("use --phase-width {bits} if it covers a whole turn")
            }
            (inputs, Some(bits @ 2..)) if !inputs.iter().all(Column::is_angle) => {
                format!("give {} {bits} bits in all, with --format", names.join(" and "))
            }
            _ => "give a word for every address".into(),
        };
        Failure::new(cause, format!("{way}; or put the inputs beside the results, in a table with a header"))
    }
}

impl Reader for Rom<'_> {
    fn name(&self) -> &str {
        self.image.name()
    }

    fn expected(&self) -> Vec<usize> {
        self.wants.packed.iter().map(|port| port.index).collect()
    }

    fn is_rom(&self) -> bool {
        true
    }

    fn read(&mut self, rows: &mut Rows) -> Result<bool, Failure> {
        let is_whole = Some(self.address) == length(&self.wants);
        let word = match self.image.next()? {
            None if is_whole => return Ok(false),
            Some(word) if !is_whole => word,
            _ => {
                while self.image.next()?.is_some() {}
                return Err(self.wrong_length());
            }
        };
        if word.address != self.address {
            let cause = format!("the ROM has no word at address {:X}", self.address);
            return Err(Failure::new(cause, "give a word for every address, from 0").at(self.image.place(&word)));
        }
        let mut rest = u128::from(self.address);
        for (index, input) in self.wants.columns.inputs.iter().enumerate().rev() {
            let above = rest.checked_shr(input.width).unwrap_or(0);
            let bits = rest - above.checked_shl(input.width).unwrap_or(0);
            rows.push(true, index, input.notation.read(&format!("{bits:#x}"))?);
            rest = above;
        }
        for (index, &port) in self.wants.packed.iter().enumerate() {
            let value = self.wants.unpack(&word.text, port).map_err(|failure| failure.at(self.image.place(&word)))?;
            rows.push(false, index, value);
        }
        rows.lines.push(word.line);
        self.address += 1;
        Ok(true)
    }
}
