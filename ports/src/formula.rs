//! A formula: statements that name its outputs, and the inputs that they use.

use crate::choices::parse_choice;
use crate::decimal::Number;
use crate::expression::{FUNCTIONS, Node, NodeId, Primitive};
use crate::syntax::{Arguments, Operator, Source, Vocabulary};
use crate::{Error, Exact};
use std::ops::Range;

const MAX_CHARACTERS: usize = 10_000;
const MAX_NAME: usize = 24;
/// No number is further from 1 than 10 to this power.
const MAX_EXPONENT: i32 = 100;
/// `in_` or `out_` and one of these is a port that cores have already.
const TAKEN: [&str; 6] = ["valid", "ready", "user", "invalid", "saturated", "mode"];

/// Real functions of some inputs.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Formula {
    /// In order of first use.
    pub inputs: Vec<String>,
    /// Where any has no value, none has.
    pub outputs: Vec<(String, NodeId)>,
    /// The values that have a name and no port.
    pub lets: Vec<(String, NodeId)>,
    /// There is a value only where these are above 0. Only the catalogue has any.
    pub positive: Vec<NodeId>,
    /// Each comes after its operands.
    pub nodes: Vec<Node>,
    text: Vec<char>,
}

/// One step of a statement.
#[derive(Clone)]
pub enum Key {
    /// Makes a node of the values before it.
    New(Primitive),
    /// The value of an earlier statement.
    Named(NodeId),
}

impl Formula {
    /// The most inputs, and the most outputs.
    pub const MAX_PORTS: usize = 4;
    /// The most bits in a port.
    pub const MAX_WIDTH: u32 = 32;
    /// The most numbers, inputs and operations, counting each time that one is written.
    pub const MAX_NODES: usize = 200;

    /// Reads a user's formula.
    pub fn parse(text: &str) -> Result<Formula, Error> {
        if text.chars().nth(MAX_CHARACTERS).is_some() {
            return Err(Error::new(format!("the formula has more than {MAX_CHARACTERS} characters"), "shorten it"));
        }
        let formula = Formula::of(text, &[])?;
        match (formula.outputs.is_empty(), formula.inputs.is_empty()) {
            (true, _) => Err(Error::new("the formula has no output", "write one like y = sin(x), with no let")),
            (_, true) => Err(Error::new("the formula has no input", "use a name for one, as in y = sin(x)")),
            _ => Ok(formula),
        }
    }

    /// Reads statements whose first inputs have these names.
    pub(crate) fn of(text: &str, inputs: &[&str]) -> Result<Formula, Error> {
        let (source, inputs) = (Source::new(text), inputs.iter().map(|&name| name.into()).collect());
        let mut formula = Formula { inputs, text: source.0.clone(), ..Formula::default() };
        statements(&source.0).into_iter().try_for_each(|part| formula.read(&source, part))?;
        Ok(formula)
    }

    fn read(&mut self, source: &Source, Range { start, end }: Range<usize>) -> Result<(), Error> {
        let skip = |at: usize, over: fn(&char) -> bool| at + source.0[at..end].iter().take_while(|c| over(c)).count();
        let word = |at: usize| {
            let start = skip(at, |c| c.is_whitespace());
            let end = skip(start, |&c| c.is_alphanumeric() || c == '_');
            (source.0[start..end].iter().collect::<String>(), start, skip(end, |c| c.is_whitespace()))
        };
        let is_let = word(start).0 == "let";
        let (name, place, after) = word(if is_let { word(start).2 } else { start });
        if name.is_empty() || source.0[after..end].first() != Some(&'=') {
            let (at, help) = (if name.is_empty() { place } else { after }, "start each statement like y = or let r =");
            return Err(source.fail(at, "expected a name and =", help));
        }
        let mut stack = vec![];
        for (key, part) in source.parse(after + 1..end, self)? {
            match key {
                Key::Named(node) => stack.push(node),
                Key::New(_) if self.nodes.len() == Formula::MAX_NODES => {
                    let cause = format!("the formula has more than {} numbers, names and operations", self.nodes.len());
                    return Err(source.fail(part.start, cause, "name a repeated part with let, or make two cores"));
                }
                Key::New(primitive) => {
                    let operands = stack.split_off(stack.len() - primitive.arity());
                    stack.push(self.push(primitive, operands, part));
                }
            }
        }
        self.define(name, stack[0], is_let).map_err(|error| source.fail(place, error.cause(), error.help()))
    }

    fn push(&mut self, primitive: Primitive, operands: Vec<NodeId>, part: Range<usize>) -> NodeId {
        self.nodes.push(Node { primitive, operands, part });
        self.nodes.len() - 1
    }

    fn define(&mut self, name: String, node: NodeId, is_let: bool) -> Result<(), Error> {
        self.check_name(&name, !is_let)?;
        if self.value(&name).is_some() {
            return Err(Error::new(format!("{name} is given a value twice"), "give one of them another name"));
        } else if is_let && self.inputs.contains(&name) {
            return Err(Error::new(format!("{name} is used before this gives it a value"), "put the let first"));
        } else if !is_let && self.outputs.len() == Formula::MAX_PORTS {
            let cause = format!("{name} would be one output more than the {} of a formula", Formula::MAX_PORTS);
            return Err(Error::new(cause, "put let before a value that needs no port, or make two cores"));
        }
        if is_let { &mut self.lets } else { &mut self.outputs }.push((name, node));
        Ok(())
    }

    fn value(&self, name: &str) -> Option<NodeId> {
        self.outputs.iter().chain(&self.lets).find(|(own, _)| own == name).map(|&(_, node)| node)
    }

    /// A name has to serve in Verilog, VHDL, C and Python.
    fn check_name(&self, name: &str, is_port: bool) -> Result<(), Error> {
        let (small, shown) = (name.to_lowercase(), name.chars().take(MAX_NAME).collect::<String>());
        let is_plain = name.split('_').all(|word| !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric()));
        let mut others = self.inputs.iter().chain(self.outputs.iter().chain(&self.lets).map(|(name, _)| name));
        let fault = if !is_plain || name.starts_with(|c: char| c.is_ascii_digit()) || name.len() > MAX_NAME {
            format!("a name has up to {MAX_NAME} ASCII letters and digits, a letter first, and single _ between them")
        } else if constant(name).is_some() || name == "let" || FUNCTIONS.iter().any(|(own, _)| *own == name) {
            "it has a meaning in formulas".into()
        } else if is_port && TAKEN.contains(&small.as_str()) {
            "cores have a port of that name already".into()
        } else if let Some(other) = others.find(|other| *other != name && other.to_lowercase() == small) {
            format!("VHDL could not tell it from {other}")
        } else {
            return Ok(());
        };
        Err(Error::new(format!("{shown:?} cannot be a name here: {fault}"), "choose another name"))
    }

    /// Adds what the first output, rounded to an integer, leaves of the first input. That output is a quotient or a root.
    pub(crate) fn add_remainder(&mut self, exact: Exact) {
        let (result, part) = (self.outputs[0].1, 0..0);
        let whole = self.push(Primitive::Whole(exact), vec![result], part.clone());
        let operands = self.nodes[result].operands.clone();
        let product = self.push(Primitive::Multiply, vec![whole, *operands.get(1).unwrap_or(&whole)], part.clone());
        let remainder = self.push(Primitive::Subtract, vec![operands[0], product], part);
        self.outputs.push(("remainder".into(), remainder));
    }

    /// For each node, whether any output depends on it.
    pub fn needed(&self) -> Vec<bool> {
        let mut needed = vec![false; self.nodes.len()];
        self.outputs.iter().map(|output| &output.1).chain(&self.positive).for_each(|&node| needed[node] = true);
        for (id, node) in self.nodes.iter().enumerate().rev() {
            node.operands.iter().for_each(|&operand| needed[operand] |= needed[id]);
        }
        needed
    }

    /// A node as it was written, on one line.
    pub fn written(&self, node: NodeId) -> String {
        one_line(&self.text[self.nodes[node].part.clone()])
    }

    /// The whole on one line. It has no quote, backslash or control character.
    pub fn text(&self) -> String {
        Vec::from_iter(statements(&self.text).into_iter().map(|part| one_line(&self.text[part]))).join("; ")
    }
}

impl Vocabulary for Formula {
    type Key = Key;

    fn number(&mut self, text: &str) -> Result<Key, Error> {
        match text.parse::<Number>()? {
            number if number.exponent().abs() <= MAX_EXPONENT => Ok(Key::New(Primitive::Number(number))),
            _ => Err(Error::new("this number is out of range", format!("keep within 1e-{0} to 1e{0}", MAX_EXPONENT))),
        }
    }

    fn name(&mut self, name: &str, is_called: bool) -> Result<(Key, Arguments<Key>), Error> {
        let alone = |key| Ok((key, Arguments::Exactly(0)));
        let (value, input) = (self.value(name), self.inputs.iter().position(|own| own == name));
        match (value, input, constant(name)) {
            (Some(_), Some(_), _) => {
                let cause = format!("{name} could be the input or the output of that name");
                return Err(Error::new(cause, "give the output another name"));
            }
            (Some(node), ..) => return alone(Key::Named(node)),
            (_, Some(place), _) => return alone(Key::New(Primitive::Input(place))),
            (.., Some(constant)) => return alone(Key::New(constant)),
            _ => {}
        }
        if is_called || FUNCTIONS.iter().any(|(own, _)| *own == name) {
            let (_, primitive) = parse_choice("function", &name.to_lowercase(), FUNCTIONS, |named| named.0)?;
            let arguments = match primitive {
                Primitive::If(_) => Arguments::Choice(|relation| Key::New(Primitive::If(relation))),
                Primitive::Min | Primitive::Max | Primitive::Hypot => Arguments::Several,
                _ => Arguments::Exactly(primitive.arity()),
            };
            return Ok((Key::New(primitive), arguments));
        }
        self.check_name(name, true)?;
        if self.inputs.len() == Formula::MAX_PORTS {
            let cause =
                format!("{name} would be an input past {}, the most that a formula has", self.inputs.join(", "));
            return Err(Error::new(cause, "check the spelling of each, or give a constant its value with let"));
        }
        self.inputs.push(name.into());
        alone(Key::New(Primitive::Input(self.inputs.len() - 1)))
    }

    fn operator(&self, operator: Operator) -> Key {
        Key::New(match operator {
            Operator::Negate => Primitive::Negate,
            Operator::Add => Primitive::Add,
            Operator::Subtract => Primitive::Subtract,
            Operator::Multiply => Primitive::Multiply,
            Operator::Divide => Primitive::Divide,
            Operator::Power => Primitive::Power,
        })
    }
}

fn constant(name: &str) -> Option<Primitive> {
    match name {
        "e" => Some(Primitive::E),
        _ => (name == "π" || name.eq_ignore_ascii_case("pi")).then_some(Primitive::Pi),
    }
}

/// The parts between `;` and line ends, but for blank ones. Inside a bracket a line goes on.
fn statements(text: &[char]) -> Vec<Range<usize>> {
    let (mut parts, mut start, mut depth) = (vec![], 0, 0);
    for (at, &c) in text.iter().chain(&[';']).enumerate() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        if c == ';' || (c == '\n' && depth <= 0) {
            parts.push(start..at);
            (start, depth) = (at + 1, 0);
        }
    }
    parts.retain(|part| !text[part.clone()].iter().all(|c| c.is_whitespace()));
    parts
}

fn one_line(text: &[char]) -> String {
    let line = Vec::from_iter(text.iter().collect::<String>().split_whitespace()).join(" ");
    line.replace('π', "pi").replace('≤', "<=").replace('≥', ">=")
}
