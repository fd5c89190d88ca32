//! The lines of text that a bench in Verilog or VHDL reads and writes, one of each for a cycle.

use crate::outside::child::Decoder;
use crate::outside::rows::Rows;
use std::fmt::Write as _;
use std::io::{BufRead, BufReader, Read, Write};

/// Starts a line of results, and tells it from whatever the design prints.
pub(super) const MARK: &str = "~row~";
/// The bench flushes this often, so that a slow design is not taken for a hung one.
const FLUSH_CYCLES: usize = 64;

/// One line for each cycle: whether to flush after it, and the row in hexadecimal.
pub(super) fn encode(batch: &Rows) -> Vec<u8> {
    let mut text = String::new();
    for (cycle, row) in batch.words.chunks(batch.stride).enumerate() {
        let flush = (cycle + 1) % FLUSH_CYCLES == 0 || cycle + 1 == batch.cycles();
        text += if flush { "1 " } else { "0 " };
        row.iter().rev().for_each(|word| _ = write!(text, "{word:016x}"));
        text += "\n";
    }
    text.into_bytes()
}

/// Gives, for each cycle, a row of values and then a row of unknown bits.
pub(super) fn decoder(words: usize) -> Decoder {
    Box::new(move |stdout, replies, mut log| {
        let (mut stdout, mut line) = (BufReader::new(stdout), Vec::new());
        let longest = (1 << 20) + 64 * words as u64;
        loop {
            line.clear();
            stdout.by_ref().take(longest).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
            let text = String::from_utf8_lossy(&line);
            let Some((_, bits)) = text.rsplit_once(MARK) else {
                log.write_all(&line).ok()?;
                continue;
            };
            let mut rows = vec![0; 2 * words];
            for (index, bit) in
                bits.trim_end().bytes().rev().take(64 * words).enumerate().filter(|&(_, bit)| bit != b'0')
            {
                rows[index / 64 + if bit == b'1' { 0 } else { words }] |= 1 << (index % 64);
            }
            replies.send(rows).ok()?;
        }
    })
}
