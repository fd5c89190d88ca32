//! Intel's `.mif`: settings, and then addresses or ranges of them with their words.

use super::tokens::{Syntax, Tokens, Words};
use crate::Failure;
use crate::text::quoted;
use crate::values::whole_number;
use crate::vectors::radix::Radix;

pub(super) const SYNTAX: Syntax =
    Syntax { remark: "--", comment: Some(["%", "%"]), marks: &["=", ";", ":", "[", "]", ".."] };

const MAX_DEPTH: u64 = 1 << 26;
/// The most words in the pattern of a range, and the most ranges that lie over each other.
const MAX_HELD: usize = 1 << 10;

/// Addresses, and the words that repeat over them.
struct Span {
    first: u64,
    last: u64,
    words: Vec<String>,
}

pub(super) struct Mif {
    depth: u64,
    width: u32,
    address_radix: Radix,
    radix: Radix,
    /// Of the next word.
    address: u64,
    /// The spans that cover it. The last one counts, so that a range can give a default for later lines to override.
    open: Vec<Span>,
    ahead: Option<Span>,
    /// Where the next word goes, in a line of several words after one address.
    run: Option<u64>,
    ended: bool,
    /// The addresses that have had no word.
    missing: u64,
}

impl Mif {
    /// Reads as far as `CONTENT BEGIN`.
    pub(super) fn new(tokens: &mut Tokens) -> Result<Mif, Failure> {
        let (mut depth, mut width, mut address_radix, mut radix) = (None, None, Radix::Hex, Radix::Hex);
        loop {
            let key = tokens.need()?.to_uppercase();
            if key == "CONTENT" {
                break tokens.expect("BEGIN")?;
            }
            tokens.expect("=")?;
            let value = tokens.need()?;
            let wrong = || {
                tokens.refuse(
                    format!("{key} cannot be {}", quoted(&value)),
                    "give a number, or BIN, OCT, DEC, UNS or HEX",
                )
            };
            match key.as_str() {
                "DEPTH" => depth = Some(value.parse::<u64>().map_err(|_| wrong())?),
                "WIDTH" => width = Some(value.parse().map_err(|_| wrong())?),
                "ADDRESS_RADIX" => address_radix = Radix::named(&value).ok_or_else(wrong)?,
                "DATA_RADIX" => radix = Radix::named(&value).ok_or_else(wrong)?,
                _ => {}
            }
            tokens.expect(";")?;
        }
        let Some((depth @ ..=MAX_DEPTH, width)) = depth.zip(width) else {
            return Err(tokens.refuse(
                "DEPTH or WIDTH is missing or too large",
                format!("state both; the limit is {MAX_DEPTH} words"),
            ));
        };
        let radix = if radix == Radix::Dec { Radix::Unsigned } else { radix };
        Ok(Mif {
            depth,
            width,
            address_radix,
            radix,
            address: 0,
            open: Vec::new(),
            ahead: None,
            run: None,
            ended: false,
            missing: 0,
        })
    }

    fn read_address(&self, text: &str, tokens: &Tokens) -> Result<u64, Failure> {
        let address = whole_number(&Radix::spell(Some(self.address_radix), text)).and_then(|at| at.try_into().ok());
        address.ok_or_else(|| tokens.refuse(format!("{} is no address", quoted(text)), "check ADDRESS_RADIX"))
    }

    fn span(&mut self, tokens: &mut Tokens) -> Result<Option<Span>, Failure> {
        loop {
            let token = tokens.need()?;
            match self.run.take() {
                Some(_) if token == ";" => {}
                Some(at) => {
                    self.run = Some(at.saturating_add(1));
                    return Ok(Some(Span { first: at, last: at, words: vec![token] }));
                }
                None if token.eq_ignore_ascii_case("END") => return Ok(None),
                None if token == "[" => return self.range(tokens).map(Some),
                None => {
                    self.run = Some(self.read_address(&token, tokens)?);
                    tokens.expect(":")?;
                }
            }
        }
    }

    fn range(&self, tokens: &mut Tokens) -> Result<Span, Failure> {
        let first = self.read_address(&tokens.need()?, tokens)?;
        tokens.expect("..")?;
        let last = self.read_address(&tokens.need()?, tokens)?;
        ["]", ":"].into_iter().try_for_each(|mark| tokens.expect(mark))?;
        let mut words = Vec::new();
        loop {
            match tokens.need()? {
                end if end == ";" && !words.is_empty() && first <= last => return Ok(Span { first, last, words }),
                word if word != ";" && words.len() < MAX_HELD => words.push(word),
                _ => {
                    return Err(tokens
                        .refuse("this range is empty or damaged", format!("give [low..high] 1 to {MAX_HELD} words")));
                }
            }
        }
    }
}

impl Words for Mif {
    fn next(&mut self, tokens: &mut Tokens) -> Result<Option<String>, Failure> {
        let address = self.address;
        self.open.retain(|span| span.last >= address);
        loop {
            if self.ahead.is_none() && !self.ended {
                self.ahead = self.span(tokens)?;
                self.ended = self.ahead.is_none();
            }
            match self.ahead.take_if(|span| span.first <= address || span.last >= self.depth) {
                Some(span) if span.first < address || span.last >= self.depth || self.open.len() == MAX_HELD => {
                    return Err(tokens.refuse("this address goes back, or past DEPTH", "write the addresses in order"));
                }
                Some(span) => self.open.push(span),
                None => break,
            }
        }
        let Some(span) = self.open.last() else {
            let resumes = self.ahead.as_ref().map_or(self.depth, |span| span.first);
            self.missing += resumes - address;
            self.address = resumes;
            if self.ahead.is_some() {
                return self.next(tokens);
            }
            if self.missing > 0 {
                note!(
                    "note: {}: DEPTH is {}; words that are not given, and are passed over: {}",
                    tokens.lines.name(),
                    self.depth,
                    std::mem::take(&mut self.missing)
                );
            }
            return Ok(None);
        };
        self.address += 1;
        Ok(Some(Radix::spell(Some(self.radix), &span.words[(address - span.first) as usize % span.words.len()]).into()))
    }

    fn address(&self) -> Option<u64> {
        self.address.checked_sub(1)
    }

    fn width(&self) -> Option<u32> {
        Some(self.width)
    }
}
