//! The numbers and names of a calculator's expressions.

use super::derived::Derived;
use crate::Failure;
use crate::text::{quoted, suggest};
use crate::values::ascii;
use cordic_model::Error;
use cordic_model::decimal::{Number, Operation};
use cordic_ports::internal::{Arguments, Operator, Vocabulary};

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
    Ok(cordic_ports::internal::parse(&ascii(text), &mut Digits(digits))?)
}

struct Digits(u32);

impl Digits {
    fn rounded(&self, number: Number) -> Result<Key, Error> {
        Ok(Key::Number(Number::from_port(number.to_port(self.0)?, self.0).unwrap_or(Number::ZERO)))
    }
}

impl Vocabulary for Digits {
    type Key = Key;

    fn number(&mut self, text: &str) -> Result<Key, Error> {
        self.rounded(text.parse()?)
    }

    fn name(&mut self, name: &str, _: bool) -> Result<(Key, Arguments<Key>), Error> {
        let name = &name.to_lowercase()[..];
        let unary = || Operation::ALL.iter().filter(|operation| !operation.takes_y());
        let own = || unary().map(|&operation| (operation.name(), Key::Apply(operation)));
        let functions = || own().chain(Derived::ALL.map(|(name, derived)| (name, Key::Derive(derived))));
        // As in arcsin, arsinh and argtanh.
        let inverse = ["arc", "arg", "ar"].iter().filter_map(|prefix| Some(format!("a{}", name.strip_prefix(prefix)?)));
        let spellings: Vec<String> = inverse.filter(|name| name != "abs").chain([name.into()]).collect();
        let help = match (functions().find(|(own, _)| spellings.iter().any(|name| name == own)), name) {
            (Some((_, function)), _) => return Ok((function, Arguments::Exactly(1))),
            (_, "pi" | "π") => return Ok((self.rounded(Number::PI)?, Arguments::Exactly(0))),
            (_, "e") => return Ok((self.rounded(Number::E)?, Arguments::Exactly(0))),
            (_, "log") => "write ln or log10, or log2".into(),
            (_, "pow" | "power") => "write y^x".into(),
            _ => suggest(name, &functions().map(|(name, _)| name).chain(["pi", "e"]).collect::<Vec<_>>()),
        };
        Err(Error::new(format!("there is no function or constant {}", quoted(name)), help))
    }

    fn operator(&self, operator: Operator) -> Key {
        Key::Apply(match operator {
            Operator::Negate => return Key::Negate,
            Operator::Add => Operation::Add,
            Operator::Subtract => Operation::Subtract,
            Operator::Multiply => Operation::Multiply,
            Operator::Divide => Operation::Divide,
            Operator::Power => Operation::Power,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mangle::{mangled, seeded};
    use cordic_ports::internal::MAX_NESTING;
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
