//! Reads an expression into the order in which a calculator works it.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = ("+" | "-") signed | atom [ "^" signed ]
//! atom    = number | "pi" | "e" | [ function ] "(" sum ")"
//! ```

use super::derived::Derived;
use crate::Failure;
use crate::text::{quoted, suggest};
use crate::values::ascii;
use cordic_model::decimal::{Number, Operation};

/// The most brackets, signs and powers that one part of an expression can be inside.
pub(crate) const MAX_NESTING: usize = 200;
/// The most numbers and operations in an expression.
const MAX_KEYS: usize = 2000;
/// The characters shown on each side of a mistake.
const CONTEXT: usize = 40;

/// One step, on a stack of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Number(Number),
    Negate,
    Apply(Operation),
    Derive(Derived),
}

/// The steps of an expression. Its numbers are rounded to `digits`.
pub(crate) fn parse(text: &str, digits: u32) -> Result<Vec<Key>, Failure> {
    let plain = |c| match c {
        '×' | '·' => '*',
        '÷' => '/',
        c if c.is_whitespace() => ' ',
        c => c,
    };
    let mut parser = Parser { text: ascii(text).chars().map(plain).collect(), at: 0, depth: 0, digits, keys: vec![] };
    parser.sum()?;
    match parser.peek() {
        None => Ok(parser.keys),
        Some(')') => Err(parser.fail("this bracket closes nothing", "remove it, or open one before it")),
        Some(_) => Err(parser.no_operator()),
    }
}

struct Parser {
    text: Vec<char>,
    at: usize,
    depth: usize,
    digits: u32,
    keys: Vec<Key>,
}

impl Parser {
    fn sum(&mut self) -> Result<(), Failure> {
        self.chain([('+', Operation::Add), ('-', Operation::Subtract)], Parser::product)
    }

    fn product(&mut self) -> Result<(), Failure> {
        self.chain([('*', Operation::Multiply), ('/', Operation::Divide)], Parser::signed)
    }

    fn chain(&mut self, operators: [(char, Operation); 2], operand: Rule) -> Result<(), Failure> {
        operand(self)?;
        while let Some((_, operation)) = operators.into_iter().find(|&(symbol, _)| self.eat(symbol)) {
            operand(self)?;
            self.keys.push(Key::Apply(operation));
        }
        Ok(())
    }

    fn signed(&mut self) -> Result<(), Failure> {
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
            return self.nested(Parser::signed, Some(Key::Negate));
        }
        self.atom()?;
        if self.eat('^') { self.nested(Parser::signed, Some(Key::Apply(Operation::Power))) } else { Ok(()) }
    }

    /// Reads what follows a bracket, sign or `^`, and then applies `key`.
    fn nested(&mut self, rule: Rule, key: Option<Key>) -> Result<(), Failure> {
        if self.depth == MAX_NESTING {
            self.at -= 1;
            let cause = format!("brackets, signs and powers nest more than {MAX_NESTING} deep");
            return Err(self.fail(cause, "work the inner part out by itself"));
        }
        self.depth += 1;
        rule(self)?;
        self.depth -= 1;
        self.keys.extend(key);
        Ok(())
    }

    fn atom(&mut self) -> Result<(), Failure> {
        let help = "write a number, pi, e, a function or a bracket here";
        match self.peek() {
            Some('(') => self.bracket(None),
            Some('0'..='9' | '.') => self.number(),
            Some(c) if c.is_alphabetic() => self.name(),
            Some('*') if self.text[..self.at].ends_with(&['*']) => {
                Err(self.fail("there is no **", "write ^ for a power"))
            }
            Some(c) => Err(self.fail(format!("expected a value, but found {c:?}"), help)),
            None => Err(self.fail("the expression ends where a value should be", help)),
        }
    }

    fn bracket(&mut self, key: Option<Key>) -> Result<(), Failure> {
        self.at += 1;
        let column = self.at;
        self.nested(Parser::sum, key)?;
        match self.peek() {
            _ if self.eat(')') => Ok(()),
            Some(_) => Err(self.no_operator()),
            None => Err(self.fail(format!("the bracket from column {column} is never closed"), "add \")\"")),
        }
    }

    fn number(&mut self) -> Result<(), Failure> {
        let mut end = self.end_of(self.at, |c| c.is_ascii_digit() || c == '.');
        if let ['e' | 'E', '+' | '-', '0'..='9', ..] | ['e' | 'E', '0'..='9', ..] = self.text[end..] {
            end = self.end_of(end + 2, |c| c.is_ascii_digit());
        }
        let number = self.text[self.at..end].iter().collect::<String>().parse::<Number>();
        self.push(number.map_err(|error| self.fail(error.cause(), error.help()))?, end)
    }

    fn push(&mut self, number: Number, end: usize) -> Result<(), Failure> {
        let bits = number.to_port(self.digits).map_err(|error| self.fail(error.cause(), error.help()))?;
        self.keys.extend(Number::from_port(bits, self.digits).map(Key::Number));
        self.at = end;
        Ok(())
    }

    fn name(&mut self) -> Result<(), Failure> {
        let end = self.end_of(self.at, char::is_alphanumeric);
        let name = self.text[self.at..end].iter().collect::<String>().to_lowercase();
        let own = || {
            Operation::ALL
                .iter()
                .filter(|operation| !operation.takes_y())
                .map(|&operation| (operation.name(), Key::Apply(operation)))
        };
        let functions = || own().chain(Derived::ALL.map(|(name, derived)| (name, Key::Derive(derived))));
        // As in arcsin, arsinh and argtanh.
        let inverse = ["arc", "arg", "ar"].iter().filter_map(|prefix| Some(format!("a{}", name.strip_prefix(prefix)?)));
        let spellings: Vec<String> = inverse.filter(|name| name != "abs").chain([name.clone()]).collect();
        let Some((_, function)) = functions().find(|(own, _)| spellings.iter().any(|name| name == own)) else {
            let help = match name.as_str() {
                "pi" | "π" => return self.push(Number::PI, end),
                "e" => return self.push(Number::E, end),
                "log" => "write ln or log10, or log2".into(),
                "pow" | "power" => "write y^x".into(),
                _ => suggest(&name, &functions().map(|(name, _)| name).chain(["pi", "e"]).collect::<Vec<_>>()),
            };
            return Err(self.fail(format!("there is no function or constant {}", quoted(&name)), help));
        };
        self.at = end;
        match self.peek() {
            Some('(') => self.bracket(Some(function)),
            _ => Err(self.fail(format!("{name} needs a bracket"), format!("write it like {name}(1)"))),
        }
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

    fn no_operator(&self) -> Failure {
        let help = match self.text[self.at] {
            ',' => "write a fraction with a point and no separators; every function takes one value",
            _ => "join values with + - * / or ^",
        };
        self.fail(format!("expected an operator, but found {:?}", self.text[self.at]), help)
    }

    /// A mistake at the present column, with the text around it and a mark beneath.
    fn fail(&self, cause: impl AsRef<str>, help: impl AsRef<str>) -> Failure {
        let (start, end) = (self.at.saturating_sub(CONTEXT), self.text.len().min(self.at + CONTEXT));
        let shown: String = self.text[start..end].iter().map(|&c| if c.is_control() { '?' } else { c }).collect();
        let [before, after] = [start > 0, end < self.text.len()].map(|cut| if cut { "..." } else { "" });
        let indent = " ".repeat(before.len() + self.at - start);
        let cause = format!("column {}: {}\n    {before}{shown}{after}\n    {indent}^", self.at + 1, cause.as_ref());
        Failure::new(cause, help.as_ref())
    }
}

type Rule = fn(&mut Parser) -> Result<(), Failure>;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mangle::{mangled, seeded};
    use proptest::prelude::*;

    fn keys(text: &str) -> String {
        let word = |key: &Key| match key {
            Key::Number(number) => number.to_string(),
            Key::Negate => "negate".into(),
            Key::Apply(operation) => operation.to_string(),
            Key::Derive(derived) => format!("{derived:?}"),
        };
        parse(text, 6).unwrap().iter().map(word).collect::<Vec<_>>().join(" ")
    }

    /// An expression with every bracket written, and its keys.
    fn trees() -> impl Strategy<Value = (String, String)> {
        let operators = [("+", "add"), ("-", "subtract"), ("*", "multiply"), ("/", "divide"), ("^", "power")];
        (0..1000u32).prop_map(|n| (n.to_string(), n.to_string())).prop_recursive(6, 40, 2, move |inner| {
            let pair = (inner.clone(), inner.clone(), prop::sample::select(operators.to_vec()));
            prop_oneof![
                pair.prop_map(|(a, b, o)| (format!("({} {}{})", a.0, o.0, b.0), format!("{} {} {}", a.1, b.1, o.1))),
                inner.clone().prop_map(|a| (format!("(-{})", a.0), format!("{} negate", a.1))),
                inner.prop_map(|a| (format!("sinh( {})", a.0), format!("{} sinh", a.1))),
            ]
        })
    }

    #[test]
    fn operators_bind_as_in_mathematics() {
        assert_eq!(keys("1-2-3*4/5"), "1 2 subtract 3 4 multiply 5 divide subtract");
        assert_eq!(keys("-2^-3^4*5"), "2 3 4 power negate power negate 5 multiply");
        assert_eq!(keys("2e-3-e+2E+1"), "0.002 2.71828 subtract 20 add");
        assert_eq!(keys("−SIN (π)×.5\t÷ 1e-200"), "3.14159 sin negate 0.5 multiply 0 divide");
    }

    #[test]
    fn nesting_stops_exactly_at_its_limit() {
        for (open, close) in [("(", ")"), ("-", ""), ("1^", ""), ("exp(", ")")] {
            let nested = |depth| parse(&format!("{}1{}", open.repeat(depth), close.repeat(depth)), 6);
            assert!(nested(MAX_NESTING).is_ok());
            let column = format!("column {}: brackets", open.len() * (MAX_NESTING + 1));
            assert!(nested(100_000).unwrap_err().to_string().starts_with(&column));
        }
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn a_tree_is_read_back_as_it_was_written((text, expected) in trees()) {
            prop_assert_eq!(keys(&text), expected);
        }

        #[test]
        fn mangled_text_leaves_one_value_or_an_error_at_a_column(
            bytes in mangled(&["atan(tan(1.23))", "-2^(1e-3*pi)/e", "((1+2)*sqrt(5.71e+10))", "7"]),
        ) {
            let text = String::from_utf8_lossy(&bytes);
            match parse(&text, 14) {
                Ok(keys) => {
                    let height = keys.iter().try_fold(0usize, |height, key| match key {
                        Key::Number(_) => Some(height + 1),
                        Key::Apply(operation) if operation.takes_y() => (height > 1).then(|| height - 1),
                        _ => (height > 0).then_some(height),
                    });
                    prop_assert_eq!(height, Some(1));
                }
                Err(failure) => {
                    let message = failure.to_string();
                    let column: usize = message["column ".len()..].split(':').next().unwrap().parse().unwrap();
                    prop_assert!((1..=text.chars().count() + 1).contains(&column));
                    prop_assert_eq!(message.lines().count(), 4);
                }
            }
        }
    }
}
