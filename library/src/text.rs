//! Users' text files, in whatever encoding and with whatever line ends they were saved.

use crate::Failure;
pub use cordic_ports::internal::shell_word;
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

/// The most bytes in a line.
pub(crate) const MAX_LINE: usize = 1 << 20;

const READ_SIZE: usize = 1 << 18;

/// The lines of a file, one at a time.
///
/// Everything that we interpret is ASCII, which UTF-8 and every Windows code page write alike. So the code page need
/// not be known: a line that is not UTF-8 is read as Windows-1252, which can garble only titles and comments.
pub(crate) struct Lines {
    name: String,
    source: Box<dyn Read>,
    buffer: Vec<u8>,
    /// Where the unread part of the buffer starts.
    start: usize,
    after_return: bool,
    number: u64,
}

impl Lines {
    pub(crate) fn new(name: &str, mut source: impl Read + 'static) -> Result<Lines, Failure> {
        let mut head = Vec::new();
        source.by_ref().take(2).read_to_end(&mut head).map_err(|error| Failure::io("read", Path::new(name), error))?;
        let encoding = match head[..] {
            [0xff, 0xfe] | [1..=255, 0] => Some(UTF_16LE),
            [0xfe, 0xff] | [0, 1..=255] => Some(UTF_16BE),
            _ => None,
        };
        let source = io::Cursor::new(head).chain(source);
        let source: Box<dyn Read> = match encoding {
            Some(_) => Box::new(encoding_rs_io::DecodeReaderBytesBuilder::new().encoding(encoding).build(source)),
            None => Box::new(source),
        };
        Ok(Lines { name: name.into(), source, buffer: Vec::new(), start: 0, after_return: false, number: 0 })
    }

    /// The file's name, for messages.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The number of the last line read, from 1.
    pub(crate) fn number(&self) -> u64 {
        self.number
    }

    /// The start of what is unread: as much as has come, up to `most` bytes.
    pub(crate) fn peek(&mut self, most: usize) -> Result<String, Failure> {
        while self.buffer.len() < most && !self.has_line_ready() && self.fill()? {}
        let unread = &self.buffer[self.start..];
        Ok(decode(&unread[..unread.len().min(most)]).replace('\r', "\n"))
    }

    /// Whether a line with something on it can be had without waiting for the source.
    pub(crate) fn has_line_ready(&self) -> bool {
        memchr::memchr2(b'\n', b'\r', self.buffer[self.start..].trim_ascii_start()).is_some()
    }

    /// Appends the next line to `text`, without its end. Gives `false` at the end of the file.
    pub(crate) fn read(&mut self, text: &mut String) -> Result<bool, Failure> {
        let Some(length) = self.find_line()? else { return Ok(false) };
        let bytes = &self.buffer[self.start..][..length];
        let end = self.buffer.get(self.start + length);
        self.start += length + usize::from(end.is_some());
        self.after_return = end == Some(&b'\r');
        self.number += 1;
        let line = match std::str::from_utf8(bytes) {
            Ok(line) => Cow::Borrowed(line),
            Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)).0,
        };
        // DOS tools end a file with Ctrl-Z, and joined files have a byte-order mark at each joint.
        text.push_str(line.trim_start_matches('\u{feff}').trim_end_matches('\x1a'));
        Ok(true)
    }

    /// Reads until the buffer starts with a whole line, and gives its length.
    fn find_line(&mut self) -> Result<Option<usize>, Failure> {
        let mut searched = 0;
        loop {
            if self.start < self.buffer.len() && std::mem::take(&mut self.after_return) {
                self.start += usize::from(self.buffer[self.start] == b'\n');
            }
            let unread = &self.buffer[self.start..];
            let end = memchr::memchr3(b'\n', b'\r', 0, &unread[searched..]).map(|at| searched + at);
            searched = end.unwrap_or(unread.len());
            if end.is_some_and(|end| unread[end] == 0) {
                let help =
                    "save it as plain text in UTF-8 or UTF-16; a spreadsheet as CSV; unpack it if it is compressed";
                return Err(self.refuse("this is not a text file, for it has a zero byte", help));
            }
            if searched > MAX_LINE {
                return Err(self.refuse(&format!("the line is longer than {MAX_LINE} bytes"), "break it into lines"));
            }
            if end.is_some() || !self.fill()? {
                return Ok(end.or((searched > 0).then_some(searched)));
            }
        }
    }

    fn fill(&mut self) -> Result<bool, Failure> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let kept = self.buffer.len();
        self.buffer.resize(kept + READ_SIZE, 0);
        let count = loop {
            match self.source.read(&mut self.buffer[kept..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result.map_err(|error| Failure::io("read", Path::new(&self.name), error))?,
            }
        };
        self.buffer.truncate(kept + count);
        Ok(count > 0)
    }

    fn refuse(&self, cause: &str, help: &str) -> Failure {
        Failure::new(cause, help).at(format_args!("{}, line {}", self.name, self.number + 1))
    }

    /// The whole text, with `\n` after each line. `what` names the kind of file, should it pass `limit` bytes.
    pub(crate) fn whole(mut self, what: &str, limit: usize) -> Result<String, Failure> {
        let mut text = String::new();
        while self.read(&mut text)? {
            text.push('\n');
            if text.len() > limit {
                let cause = format!("{} is over {limit} bytes, the limit for a {what}", self.name);
                return Err(Failure::new(cause, format!("check that it is the {what} you meant")));
            }
        }
        Ok(text)
    }
}

/// A whole file's text, in the encoding of its byte-order mark or else in UTF-8.
pub(crate) fn decode(bytes: &[u8]) -> String {
    encoding_rs::UTF_8.decode(bytes).0.into_owned()
}

/// A user's text for a message: in quotes, cut short, and with control characters spelled out.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// A number's text for a message, cut short.
pub(crate) fn shortened(text: &str) -> String {
    text.char_indices().nth(60).map_or(text.into(), |(end, _)| format!("{}...", &text[..end]))
}

/// The help for a word that is none of `names`: the nearest, if one is near, and the whole list.
pub(crate) fn suggest(word: &str, names: &[impl AsRef<str>]) -> String {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    let word: String = word.to_lowercase().chars().take(64).collect();
    let likeness = |name: &str| strsim::normalized_damerau_levenshtein(&word, name) + strsim::jaro_winkler(&word, name);
    match names.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).filter(|name| likeness(name) > 1.1) {
        Some(nearest) => format!("did you mean {nearest}? The choices are {}", names.join(", ")),
        None => format!("use one of {}", names.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives one byte at a time, so that every line end and every character is cut in two.
    struct Trickle(std::vec::IntoIter<u8>);

    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            Ok(buffer.first_mut().and_then(|slot| self.0.next().map(|byte| *slot = byte)).map_or(0, |()| 1))
        }
    }

    fn read(bytes: Vec<u8>) -> String {
        Lines::new("f", Trickle(bytes.into_iter())).unwrap().whole("file", 100).unwrap()
    }

    #[test]
    fn every_encoding_and_line_end_gives_the_same_lines_however_it_is_cut() {
        let (text, lines) = ("a°\r\n\r\nb\rc\n\nd", "a°\n\nb\nc\n\nd\n");
        for text in [text.to_string(), format!("\u{feff}{text}")] {
            assert_eq!(read(text.clone().into_bytes()), lines);
            assert_eq!(read(text.encode_utf16().flat_map(u16::to_le_bytes).collect()), lines);
            assert_eq!(read(text.encode_utf16().flat_map(u16::to_be_bytes).collect()), lines);
        }
        assert_eq!(read(WINDOWS_1252.encode(text).0.into_owned()), lines);
    }

    #[test]
    fn an_endless_line_is_refused() {
        let failure = Lines::new("f", io::repeat(b'1')).unwrap().read(&mut String::new()).unwrap_err();
        assert!(failure.to_string().starts_with("f, line 1: the line is longer than 1048576 bytes"));
    }
}
