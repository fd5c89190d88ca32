//! Real mathematics as a tree. The planner and the judge each evaluate it by code of their own.

use crate::Error;
use crate::choices::parse_choice;
use crate::decimal::Number;
use crate::syntax::{Operator, Vocabulary, parse};

/// A real function of some inputs. Angles count radians.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    /// The input at this place.
    Input(usize),
    /// A number, exactly as it was written.
    Number(Number),
    /// A primitive, with as many operands as it takes.
    Apply(Primitive, Vec<Expression>),
}

/// What a node of an expression does. `Log` is natural, and `Atan2` takes y first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "they are as in mathematics")]
pub enum Primitive {
    Pi,
    E,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Sinh,
    Cosh,
    Tanh,
    Atanh,
    Sigmoid,
}

/// Each name, and how many operands it takes.
const NAMED: [(&str, Primitive, usize); 17] = {
    use Primitive::*;
    [
        ("pi", Pi, 0),
        ("e", E, 0),
        ("sqrt", Sqrt, 1),
        ("exp", Exp, 1),
        ("log", Log, 1),
        ("sin", Sin, 1),
        ("cos", Cos, 1),
        ("tan", Tan, 1),
        ("asin", Asin, 1),
        ("acos", Acos, 1),
        ("atan", Atan, 1),
        ("atan2", Atan2, 2),
        ("sinh", Sinh, 1),
        ("cosh", Cosh, 1),
        ("tanh", Tanh, 1),
        ("atanh", Atanh, 1),
        ("sigmoid", Sigmoid, 1),
    ]
};

/// The names of the inputs. A key is a node that still lacks so many operands.
struct Inputs<'i>(&'i [&'i str]);

impl Vocabulary for Inputs<'_> {
    type Key = (Expression, usize);

    fn number(&self, text: &str) -> Result<Self::Key, Error> {
        Ok((Expression::Number(text.parse()?), 0))
    }

    fn name(&self, name: &str) -> Result<(Self::Key, usize), Error> {
        if let Some(place) = self.0.iter().position(|&input| input == name) {
            return Ok(((Expression::Input(place), 0), 0));
        }
        let (_, primitive, count) = parse_choice("function or constant", name, &NAMED, |named| named.0)?;
        Ok(((Expression::Apply(primitive, vec![]), count), count))
    }

    fn operator(&self, operator: Operator) -> Self::Key {
        let primitive = match operator {
            Operator::Negate => Primitive::Negate,
            Operator::Add => Primitive::Add,
            Operator::Subtract => Primitive::Subtract,
            Operator::Multiply => Primitive::Multiply,
            Operator::Divide => Primitive::Divide,
            Operator::Power => Primitive::Power,
        };
        (Expression::Apply(primitive, vec![]), if operator == Operator::Negate { 1 } else { 2 })
    }
}

impl Expression {
    /// Reads a formula in inputs of these names.
    pub fn parse(text: &str, inputs: &[&str]) -> Result<Expression, Error> {
        let mut stack = vec![];
        for (mut node, count) in parse(text, &Inputs(inputs))? {
            if let Expression::Apply(_, operands) = &mut node {
                *operands = stack.split_off(stack.len() - count);
            }
            stack.push(node);
        }
        Ok(stack.remove(0))
    }
}
