//! Reads an expression into postfix order. What its numbers and names stand for is up to a vocabulary.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = ("+" | "-") signed | atom [ "^" signed ]
//! atom    = number | name | "(" sum ")" | name "(" sum { "," sum } ")"
//! ```

use crate::Error;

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

/// What the parts of an expression stand for.
pub trait Vocabulary {
    /// One step, on a stack of values.
    type Key;

    /// The key that pushes a number.
    fn number(&self, text: &str) -> Result<Self::Key, Error>;
    /// The key of a name in small letters, and how many values it takes.
    fn name(&self, name: &str) -> Result<(Self::Key, usize), Error>;
    /// The key of a sign.
    fn operator(&self, operator: Operator) -> Self::Key;
}

/// The steps of an expression. An error points at its column.
pub fn parse<V: Vocabulary>(text: &str, vocabulary: &V) -> Result<Vec<V::Key>, Error> {
    let plain = |c| match c {
        '×' | '·' => '*',
        '÷' => '/',
        c if c.is_whitespace() => ' ',
        c => c,
    };
    let mut parser = Parser { text: text.chars().map(plain).collect(), at: 0, depth: 0, vocabulary, keys: vec![] };
    parser.sum()?;
    match parser.peek() {
        None => Ok(parser.keys),
        Some(')') => Err(parser.fail("this bracket closes nothing", "remove it, or open one before it")),
        Some(_) => Err(parser.no_operator()),
    }
}

struct Parser<'v, V: Vocabulary> {
    text: Vec<char>,
    at: usize,
    depth: usize,
    vocabulary: &'v V,
    keys: Vec<V::Key>,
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
        operand(self)?;
        while let Some((_, operation)) = operators.into_iter().find(|&(symbol, _)| self.eat(symbol)) {
            operand(self)?;
            self.keys.push(self.vocabulary.operator(operation));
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
        if self.eat('+') {
            return self.nested(Parser::signed, None);
        }
        if self.eat('-') {
            return self.nested(Parser::signed, Some(Operator::Negate));
        }
        self.atom()?;
        if self.eat('^') { self.nested(Parser::signed, Some(Operator::Power)) } else { Ok(()) }
    }

    /// Reads what follows a bracket, sign or `^`, and then applies the `sign`.
    fn nested(&mut self, rule: fn(&mut Self) -> Result<(), Error>, sign: Option<Operator>) -> Result<(), Error> {
        if self.depth == MAX_NESTING {
            self.at -= 1;
            let cause = format!("brackets, signs and powers nest more than {MAX_NESTING} deep");
            return Err(self.fail(cause, "work the inner part out by itself"));
        }
        self.depth += 1;
        rule(self)?;
        self.depth -= 1;
        self.keys.extend(sign.map(|sign| self.vocabulary.operator(sign)));
        Ok(())
    }

    fn atom(&mut self) -> Result<(), Error> {
        let help = "write a number, pi, e, a function or a bracket here";
        match self.peek() {
            Some('(') => self.bracket(1),
            Some('0'..='9' | '.') => self.number(),
            Some(c) if c.is_alphabetic() => self.name(),
            Some('*') if self.text[..self.at].ends_with(&['*']) => {
                Err(self.fail("there is no **", "write ^ for a power"))
            }
            Some(c) => Err(self.fail(format!("expected a value, but found {c:?}"), help)),
            None => Err(self.fail("the expression ends where a value should be", help)),
        }
    }

    /// Reads so many values between brackets.
    fn bracket(&mut self, count: usize) -> Result<(), Error> {
        let column = self.at + 1;
        for end in (1..=count).map(|place| if place == count { ')' } else { ',' }) {
            self.at += 1;
            self.nested(Parser::sum, None)?;
            match self.peek() {
                Some(next) if next == end => {}
                Some(')') => return Err(self.fail("a value is missing", format!("give {count}, with commas between"))),
                Some(_) => return Err(self.no_operator()),
                None => return Err(self.fail(format!("the bracket from column {column} is never closed"), "add \")\"")),
            }
        }
        self.at += 1;
        Ok(())
    }

    fn number(&mut self) -> Result<(), Error> {
        let mut end = self.end_of(self.at, |c| c.is_ascii_digit() || c == '.');
        if let ['e' | 'E', '+' | '-', '0'..='9', ..] | ['e' | 'E', '0'..='9', ..] = self.text[end..] {
            end = self.end_of(end + 2, |c| c.is_ascii_digit());
        }
        let key = self.vocabulary.number(&self.text[self.at..end].iter().collect::<String>());
        self.keys.push(key.map_err(|error| self.fail(error.cause(), error.help()))?);
        self.at = end;
        Ok(())
    }

    fn name(&mut self) -> Result<(), Error> {
        let end = self.end_of(self.at, |c| c.is_alphanumeric() || c == '_');
        let name = self.text[self.at..end].iter().collect::<String>().to_lowercase();
        let (key, count) = self.vocabulary.name(&name).map_err(|error| self.fail(error.cause(), error.help()))?;
        self.at = end;
        match self.peek() {
            _ if count == 0 => {}
            Some('(') => self.bracket(count)?,
            _ => return Err(self.fail(format!("{name} needs a bracket"), format!("write it like {name}(1)"))),
        }
        self.keys.push(key);
        Ok(())
    }

    fn end_of(&self, start: usize, belongs: impl Fn(char) -> bool) -> usize {
        start + self.text[start..].iter().take_while(|&&c| belongs(c)).count()
    }

    /// Moves to the next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.at = self.end_of(self.at, |c| c == ' ');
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
            _ => "join values with + - * / or ^",
        };
        self.fail(format!("expected an operator, but found {:?}", self.text[self.at]), help)
    }

    /// A mistake at the present column, with the text around it and a mark beneath.
    fn fail(&self, cause: impl AsRef<str>, help: impl AsRef<str>) -> Error {
        let (start, end) = (self.at.saturating_sub(CONTEXT), self.text.len().min(self.at + CONTEXT));
        let shown: String = self.text[start..end].iter().map(|&c| if c.is_control() { '?' } else { c }).collect();
        let [before, after] = [start > 0, end < self.text.len()].map(|cut| if cut { "..." } else { "" });
        let indent = " ".repeat(before.len() + self.at - start);
        let cause = format!("column {}: {}\n    {before}{shown}{after}\n    {indent}^", self.at + 1, cause.as_ref());
        Error::new(cause, help.as_ref())
    }
}
