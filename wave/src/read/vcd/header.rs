//! Reads the declarations of a VCD file.

use super::codes::Codes;
use super::lexer::Lexer;
use crate::error::quoted;
use crate::read::declarations::Declarations;
use crate::read::{Header, Kind, Span};
use crate::{Error, Moment, Time, limits};

/// More than any declaration has.
const MOST_WORDS: usize = 64;

pub(super) fn read(lexer: &mut Lexer) -> Result<(Header, Codes), Error> {
    let (mut declarations, mut codes, mut scale) = (Declarations::default(), Codes::default(), None);
    find_start(lexer)?;
    loop {
        match lexer.word_of("its declarations")? {
            b"$scope" => declarations.enter(&arguments(lexer, 0)?.get(1..).unwrap_or_default().join(&b' '))?,
            b"$upscope" => arguments(lexer, 0).map(|_| declarations.leave())?,
            b"$var" => variable(&arguments(lexer, 3)?, &mut declarations, &mut codes)?,
            b"$timescale" => scale = Some(time_scale(&arguments(lexer, 0)?.concat())?).filter(|scale| scale.0 > 0),
            b"$enddefinitions" => break,
            b"$end" => {}
            // Migen leaves out $enddefinitions.
            word if word.starts_with(b"$dump") || word.starts_with(b"#") => {
                let length = word.len();
                lexer.unread(length);
                break;
            }
            [b'$', ..] => lexer.skip_command()?,
            word => return Err(Error::damaged(format_args!("{} stands where a declaration should", quoted(word)))),
        }
    }
    Ok((declarations.finish(scale, codes.len()), codes))
}

/// Makes sure that this is VCD at all. sigrok may write its sample rate first.
fn find_start(lexer: &mut Lexer) -> Result<(), Error> {
    let help = "give a VCD, FST or GHW file, plain or gzipped; convert other formats first";
    loop {
        match lexer.word()? {
            None => return Err(Error::new("the file is empty", help)),
            Some(b"META") => (0..2).try_for_each(|_| lexer.word().map(drop))?,
            Some(word @ [b'$', ..]) => {
                let length = word.len();
                lexer.unread(length);
                return Ok(());
            }
            Some(word) => {
                return Err(Error::new(format!("this is no waveform: it starts with {}", quoted(word)), help));
            }
        }
    }
}

/// The words up to `$end`. The first `free` of them may look like keywords, as a code can.
fn arguments(lexer: &mut Lexer, free: usize) -> Result<Vec<Vec<u8>>, Error> {
    let mut words = Vec::new();
    loop {
        let word = lexer.word_of("a declaration")?;
        let keyword = [&b"$var"[..], b"$scope", b"$upscope", b"$enddefinitions"].contains(&word);
        if words.len() >= free && word == b"$end" {
            return Ok(words);
        }
        if words.len() == MOST_WORDS || (words.len() >= free && keyword) {
            return Err(Error::damaged(format_args!("the declaration before {} has no $end", quoted(word))));
        }
        words.push(word.to_vec());
    }
}

fn variable(words: &[Vec<u8>], declarations: &mut Declarations, codes: &mut Codes) -> Result<(), Error> {
    let [kind, size, code, _, ..] = words else {
        return Err(Error::damaged("$var needs a type, a width, a code and a name"));
    };
    let kind = match &kind[..] {
        b"event" => Kind::Event,
        b"real" | b"realtime" | b"real_parameter" | b"shortreal" => Kind::Real,
        b"string" => Kind::Text,
        b"integer" | b"int" | b"shortint" | b"longint" | b"byte" => Kind::Integer,
        _ => Kind::Bits,
    };
    // Extended VCD gives a range in place of the width.
    let text = String::from_utf8_lossy(size);
    let width = text.parse().ok().or_else(|| Span::split_off(&format!("port{text}")).map(|(_, span)| span.width()));
    let width = width.ok_or_else(|| Error::damaged(format_args!("{} is no width", quoted(size))))?;
    let room = if matches!(kind, Kind::Real | Kind::Text) { u64::MAX } else { width };
    let slot = codes.declare(code, room.min(limits::WIDTH.into()) as u32);
    declarations.variable(&words[3..].join(&b' '), kind, width, slot)
}

fn time_scale(text: &[u8]) -> Result<Time, Error> {
    let scale = String::from_utf8_lossy(text).parse::<Moment>().ok().and_then(|scale| scale.in_scale(Time::NANOSECOND));
    let wrong = || Error::damaged(format_args!("{} is no time scale, such as 1 ns", quoted(text)));
    scale.ok_or_else(wrong)
}
