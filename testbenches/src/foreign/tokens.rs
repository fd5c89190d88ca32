//! Verilog and VHDL as words and marks. That is enough to find units, ports and the names that they use; the tools do
//! the rest, and refuse what is no design.

/// The tokens of Verilog, without comments and attributes. A macro keeps its `` ` ``, and an escaped name its `\`.
pub(super) fn verilog(text: &str) -> Vec<&str> {
    split(text, |rest| match rest.as_bytes() {
        [b'/', b'/', ..] => Piece::Comment(through(rest, 2, "\n")),
        [b'/', b'*', ..] => Piece::Comment(through(rest, 2, "*/")),
        [b'(', b'*', ..] if !rest[2..].trim_start().starts_with(')') => Piece::Comment(through(rest, 2, "*)")),
        [b'"', tail @ ..] => {
            let mut is_escaped = false;
            let ends = |&byte: &u8| {
                let was_escaped = is_escaped;
                is_escaped = byte == b'\\' && !was_escaped;
                !was_escaped && b"\"\n".contains(&byte)
            };
            Piece::Token(tail.iter().position(ends).map_or(rest.len(), |at| at + 2))
        }
        [b'\\', ..] => Piece::Token(rest.find(char::is_whitespace).unwrap_or(rest.len())),
        [b'`', ..] => Piece::Token(1 + word(&rest[1..])),
        [b':', b':', ..] => Piece::Token(2),
        _ => Piece::Token(word(rest)),
    })
}

/// The tokens of VHDL, without comments.
pub(super) fn vhdl(text: &str) -> Vec<&str> {
    split(text, |rest| match rest.as_bytes() {
        [b'-', b'-', ..] => Piece::Comment(rest.find(['\n', '\r']).unwrap_or(rest.len())),
        [b'/', b'*', ..] => Piece::Comment(through(rest, 2, "*/")),
        [b'"', ..] => Piece::Token(through(rest, 1, "\"")),
        [b'\\', ..] => Piece::Token(through(rest, 1, "\\")),
        // In `std_logic'('1')` the first mark is no quote.
        [b'\'', b'(', b'\'', _, b'\'', ..] => Piece::Token(1),
        [b'\'', _, b'\'', ..] => Piece::Token(3),
        [b':', b'=', ..] => Piece::Token(2),
        _ => Piece::Token(word(rest)),
    })
}

/// What a text starts with, and its length. A token of length 0 is one character.
enum Piece {
    Comment(usize),
    Token(usize),
}

fn split(text: &str, first: fn(&str) -> Piece) -> Vec<&str> {
    let (mut rest, mut tokens) = (text.trim_start_matches('\u{feff}').trim_start(), Vec::new());
    while let Some(character) = rest.chars().next() {
        let piece = first(rest);
        let (Piece::Comment(length) | Piece::Token(length)) = piece;
        let (token, after) = rest.split_at(length.max(character.len_utf8()));
        tokens.extend(matches!(piece, Piece::Token(_)).then_some(token));
        rest = after.trim_start();
    }
    tokens
}

fn through(text: &str, from: usize, end: &str) -> usize {
    text[from..].find(end).map_or(text.len(), |at| from + at + end.len())
}

fn word(text: &str) -> usize {
    text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(byte)).count()
}

pub(super) fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_alphabetic() || "_\\".contains(c))
}

/// Whether a text is a name with nothing in it but letters, digits and underscores.
pub(super) fn is_plain_name(text: &str) -> bool {
    is_name(text) && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

fn nesting(token: &str) -> i32 {
    i32::from(matches!(token, "(" | "[" | "{")) - i32::from(matches!(token, ")" | "]" | "}"))
}

/// Each token's place, for those that are outside all brackets. The outermost brackets themselves count.
pub(super) fn outermost<'a>(tokens: &[&'a str]) -> impl Iterator<Item = (usize, &'a str)> {
    let mut depth = 0;
    tokens.iter().copied().enumerate().filter(move |(_, token)| {
        depth += nesting(token);
        depth == nesting(token).max(0)
    })
}

/// Whether every bracket is closed, and none before it is opened.
pub(super) fn is_balanced(tokens: &[&str]) -> bool {
    tokens.iter().try_fold(0, |depth, token| Some(depth + nesting(token)).filter(|&depth| depth >= 0)) == Some(0)
}

/// What is inside the bracket that `tokens` starts with, and what follows it.
pub(super) fn bracketed<'t, 'a>(tokens: &'t [&'a str]) -> (&'t [&'a str], &'t [&'a str]) {
    match outermost(tokens).nth(1) {
        Some((close, _)) => (&tokens[1..close], &tokens[close + 1..]),
        None => (&[], &[]),
    }
}

/// The runs between each `mark` that is outside all brackets. Empty ones are left out.
pub(super) fn parted<'t, 'a>(tokens: &'t [&'a str], mark: &str) -> Vec<&'t [&'a str]> {
    let ends = outermost(tokens).filter(|(_, token)| *token == mark).map(|(at, _)| at).chain([tokens.len()]);
    let mut start = 0;
    ends.map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end]).filter(|run| !run.is_empty()).collect()
}

/// The tokens before the first `mark` that is outside all brackets, and those after it.
pub(super) fn cut<'t, 'a>(tokens: &'t [&'a str], mark: &str) -> (&'t [&'a str], &'t [&'a str]) {
    let at = outermost(tokens).find(|(_, token)| *token == mark);
    at.map_or((tokens, &[]), |(at, _)| (&tokens[..at], &tokens[at + 1..]))
}

/// The text from the first of some tokens of `text` to the last, as it was written.
pub(super) fn written<'a>(text: &'a str, tokens: &[&str]) -> &'a str {
    let offset = |token: &str| token.as_ptr().addr() - text.as_ptr().addr();
    tokens.first().zip(tokens.last()).map_or("", |(first, last)| &text[offset(first)..offset(last) + last.len()])
}

/// Whether a user's text is one expression, which cannot end the statement that it is put in or hide what follows.
pub(super) fn is_expression(text: &str, lex: fn(&str) -> Vec<&str>) -> bool {
    let fenced = format!("{text} ;");
    let tokens = lex(&fenced);
    let Some((&";", own)) = tokens.split_last() else { return false };
    let is_code = |token: &&str| *token == ";" || token.starts_with(['`', '$', '\\']);
    let is_whole = !own.is_empty() && written(&fenced, own) == text.trim() && parted(own, ",").len() == 1;
    is_whole && is_balanced(own) && !own.iter().any(is_code) && !text.contains(char::is_control)
}
