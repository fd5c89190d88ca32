//! Reads an expression into postfix order. What its numbers and names stand for is up to a vocabulary.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = ("+" | "-") signed | atom [ ("^" | "**") signed ]
//! atom    = number | name | "(" sum ")" | name "(" sum [ ("<" | "<=" | ">" | ">=") sum ] { "," sum } ")"
//! ```

use crate::Error;
use std::ops::Range;

/// The most brackets, signs and powers that one part of an expression can be inside.
pub const MAX_NESTING: usize = 200;
/// The most numbers and operations in an expression.
const MAX_KEYS: usize = 2000;
/// The characters shown on each side of a mistake.
const CONTEXT: usize = 40;

/// An operation that is written as a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "they are as in mathematics")]
pub enum Operator {
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

/// How the first value of a choice stands to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "they are as in mathematics")]
pub enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// What follows a name.
pub enum Arguments<K> {
    /// So many values, in brackets if there are any.
    Exactly(usize),
    /// Two or more, which are joined from the left.
    Several,
    /// A comparison and two values. The key depends on the comparison.
    Choice(fn(Relation) -> K),
}

/// What the parts of an expression stand for.
pub trait Vocabulary {
    /// One step, on a stack of values.
    type Key: Clone;

    /// The key that pushes a number.
    fn number(&mut self, text: &str) -> Result<Self::Key, Error>;
    /// The key of a name, and what it takes. It `is_called` if a bracket follows.
    fn name(&mut self, name: &str, is_called: bool) -> Result<(Self::Key, Arguments<Self::Key>), Error>;
    /// The key of a sign.
    fn operator(&self, operator: Operator) -> Self::Key;
}

/// A text with plain signs and spaces, and one element for each column.
pub(crate) struct Source(pub Vec<char>);

impl Source {
    pub fn new(text: &str) -> Source {
        let plain = |c| match c {
            '×' | '·' => '*',
            '÷' => '/',
            '−' => '-',
            c if c != '\n' && c.is_whitespace() => ' ',
            c => c,
        };
        Source(text.chars().map(plain).collect())
    }

    /// The steps of the expression in a part of the text, each with the part that it stands for.
    pub fn parse<V: Vocabulary>(&self, part: Range<usize>, vocabulary: &mut V) -> Result<Steps<V::Key>, Error> {
        let (text, at) = (&self.0[..part.end], part.start);
        let mut parser = Parser { source: self, text, at, depth: 0, vocabulary, keys: vec![] };
        parser.sum()?;
        match parser.peek() {
            None => Ok(parser.keys),
            Some(')') => Err(parser.fail("this bracket closes nothing", "remove it, or open one before it")),
            Some(_) => Err(parser.no_operator()),
        }
    }

    /// A mistake at a place, with the line around it and a mark beneath.
    pub fn fail(&self, at: usize, cause: impl AsRef<str>, help: impl AsRef<str>) -> Error {
        let first = self.0[..at].iter().rposition(|&c| c == '\n').map_or(0, |end| end + 1);
        let last = at + self.0[at..].iter().take_while(|&&c| c != '\n').count();
        let (start, end) = (at.saturating_sub(CONTEXT).max(first), last.min(at + CONTEXT));
        let shown: String = self.0[start..end].iter().map(|&c| if c.is_control() { '?' } else { c }).collect();
        let [before, after] = [start > first, end < last].map(|cut| if cut { "..." } else { "" });
        let indent = " ".repeat(before.len() + at - start);
        let line = match self.0.contains(&'\n') {
            true => format!("line {}, ", self.0[..at].iter().filter(|&&c| c == '\n').count() + 1),
            false => String::new(),
        };
        let (column, cause) = (at - first + 1, cause.as_ref());
        Error::new(format!("{line}column {column}: {cause}\n    {before}{shown}{after}\n    {indent}^"), help.as_ref())
    }
}

type Steps<K> = Vec<(K, Range<usize>)>;

/// The steps of an expression. An error points at its column.
pub fn parse<V: Vocabulary>(text: &str, vocabulary: &mut V) -> Result<Vec<V::Key>, Error> {
    let source = Source::new(&text.replace('\n', " "));
    Ok(source.parse(0..source.0.len(), vocabulary)?.into_iter().map(|(key, _)| key).collect())
}

struct Parser<'p, V: Vocabulary> {
    source: &'p Source,
    /// Up to the end of the expression.
    text: &'p [char],
    at: usize,
    depth: usize,
    vocabulary: &'p mut V,
    keys: Steps<V::Key>,
}

impl<V: Vocabulary> Parser<'_, V> {
    fn sum(&mut self) -> Result<(), Error> {
        self.chain([('+', Operator::Add), ('-', Operator::Subtract)], Parser::product)
    }

    fn product(&mut self) -> Result<(), Error> {
        self.chain([('*', Operator::Multiply), ('/', Operator::Divide)], Parser::signed)
    }

    fn chain(
        &mut self,
        operators: [(char, Operator); 2],
        operand: fn(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let start = self.at;
        operand(self)?;
        while let Some((_, operation)) = operators.into_iter().find(|&(symbol, _)| self.eat(symbol)) {
            operand(self)?;
            self.push(self.vocabulary.operator(operation), start);
        }
        Ok(())
    }

    fn signed(&mut self) -> Result<(), Error> {
        if self.keys.len() >= MAX_KEYS {
            return Err(self.fail(
                format!("the expression has more than {MAX_KEYS} numbers and operations"),
                "work it out in parts",
            ));
        }
        let start = self.at;
        if self.eat('+') {
            return self.nested(Parser::signed);
        }
        let operator = if self.eat('-') {
            Operator::Negate
        } else {
            self.atom()?;
            let is_doubled = self.peek() == Some('*') && self.text.get(self.at + 1) == Some(&'*');
            self.at += 2 * usize::from(is_doubled);
            if !is_doubled && !self.eat('^') {
                return Ok(());
            }
            Operator::Power
        };
        self.nested(Parser::signed)?;
        self.push(self.vocabulary.operator(operator), start);
        Ok(())
    }

    fn push(&mut self, key: V::Key, start: usize) {
        self.keys.push((key, start..self.at));
    }

    /// Reads what follows a bracket, sign or `^`.
    fn nested(&mut self, rule: fn(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        if self.depth == MAX_NESTING {
            self.at -= 1;
            let cause = format!("brackets, signs and powers nest more than {MAX_NESTING} deep");
            return Err(self.fail(cause, "work the inner part out by itself"));
        }
        self.depth += 1;
        rule(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn atom(&mut self) -> Result<(), Error> {
        let help = "write a number, pi, e, a function or a bracket here";
        match self.peek() {
            Some('(') => self.values(self.at, 1),
            Some('0'..='9' | '.') => self.number(),
            Some(c) if c.is_alphabetic() => self.name(),
            Some(c) => Err(self.fail(format!("expected a value, but found {c:?}"), help)),
            None => Err(self.fail("the expression ends where a value should be", help)),
        }
    }

    /// Steps over a bracket, a comma or a comparison, and reads the value after it.
    fn value(&mut self) -> Result<(), Error> {
        self.at += 1;
        self.nested(Parser::sum)
    }

    /// Reads so many more values, and the end of the bracket that opens at `open`.
    fn values(&mut self, open: usize, count: usize) -> Result<(), Error> {
        for place in 1..=count {
            self.value()?;
            self.expect(if place == count { ')' } else { ',' }, open)?;
        }
        self.at += 1;
        Ok(())
    }

    fn expect(&mut self, end: char, open: usize) -> Result<(), Error> {
        let column = self.text[..open].iter().rev().take_while(|&&c| c != '\n').count() + 1;
        match self.peek() {
            Some(next) if next == end => Ok(()),
            Some(')') => Err(self.fail("a value is missing", "give the function all its values, with commas between")),
            Some(_) => Err(self.no_operator()),
            None => Err(self.fail(format!("the bracket from column {column} is never closed"), "add \")\"")),
        }
    }

    /// Reads up to the last character of a comparison.
    fn relation(&mut self) -> Result<Relation, Error> {
        let (first, or_equal) = (self.peek(), self.text.get(self.at + 1) == Some(&'='));
        let relation = match (first, or_equal) {
            (Some('<'), false) => Relation::Less,
            (Some('<'), true) | (Some('≤'), _) => Relation::AtMost,
            (Some('>'), false) => Relation::Greater,
            (Some('>'), true) | (Some('≥'), _) => Relation::AtLeast,
            _ => return Err(self.fail("expected <, <=, > or >=", "write it like if(a < b, c, d)")),
        };
        self.at += usize::from(or_equal);
        Ok(relation)
    }

    fn number(&mut self) -> Result<(), Error> {
        let mut end = self.end_of(self.at, |c| c.is_ascii_digit() || c == '.');
        if let ['e' | 'E', '+' | '-', '0'..='9', ..] | ['e' | 'E', '0'..='9', ..] = self.text[end..] {
            end = self.end_of(end + 2, |c| c.is_ascii_digit());
        }
        let key = self.vocabulary.number(&self.text[self.at..end].iter().collect::<String>());
        self.keys.push((key.map_err(|error| self.fail(error.cause(), error.help()))?, self.at..end));
        self.at = end;
        Ok(())
    }

    fn name(&mut self) -> Result<(), Error> {
        let start = self.at;
        self.at = self.end_of(start, |c| c.is_alphanumeric() || c == '_');
        let (name, is_called) = (self.text[start..self.at].iter().collect::<String>(), self.peek() == Some('('));
        let (open, known) = (self.at, self.vocabulary.name(&name, is_called));
        let (mut key, arguments) = known.map_err(|error| self.source.fail(start, error.cause(), error.help()))?;
        match arguments {
            Arguments::Exactly(0) => {}
            _ if !is_called => {
                let name = name.to_lowercase();
                return Err(self.fail(format!("{name} needs a bracket"), format!("write it like {name}(1)")));
            }
            Arguments::Exactly(count) => self.values(open, count)?,
            Arguments::Several => {
                self.value()?;
                self.expect(',', open)?;
                self.value()?;
                while self.peek() == Some(',') {
                    self.push(key.clone(), start);
                    self.value()?;
                }
                self.expect(')', open)?;
                self.at += 1;
            }
            Arguments::Choice(key_of) => {
                self.value()?;
                key = key_of(self.relation()?);
                self.values(open, 3)?;
            }
        }
        self.push(key, start);
        Ok(())
    }

    fn end_of(&self, start: usize, belongs: impl Fn(char) -> bool) -> usize {
        start + self.text[start..].iter().take_while(|&&c| belongs(c)).count()
    }

    /// Moves to the next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.at = self.end_of(self.at, |c| c == ' ' || c == '\n');
        self.text.get(self.at).copied()
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(symbol);
        self.at += usize::from(found);
        found
    }

    fn no_operator(&self) -> Error {
        let help = match self.text[self.at] {
            ',' => "write a fraction with a point and no separators; a function takes no more values",
            '<' | '>' => "a comparison stands only as the first value of if, as in if(a < b, c, d)",
            _ => "join values with + - * / or ^",
        };
        self.fail(format!("expected an operator, but found {:?}", self.text[self.at]), help)
    }

    fn fail(&self, cause: impl AsRef<str>, help: impl AsRef<str>) -> Error {
        self.source.fail(self.at, cause, help)
    }
}
