//! The signals within each port of a Verilog module, through its structs, interfaces and arrays, as its text declares them.

use super::header::{Declared, Tokens, Unit, declarations, units};
use crate::foreign::hookup::{is_result, polarity};
use crate::foreign::module::{Module, bad_value};
use crate::foreign::tokens::{self, bracketed, cut, is_expression, is_name, outermost, parted};
use crate::foreign::tree;
use crate::outside::Error;
use crate::outside::sources::Sources;
use cordic_model::Direction;

/// Types are followed this deep, and an array is a port for each of at most this many elements.
const DEPTH: usize = 8;
const ELEMENTS: i64 = 256;

/// How a port is reached.
pub(super) struct Link {
    pub name: String,
    pub holder: Holder,
}

/// What the wrapper declares for a port.
pub(super) enum Holder {
    /// Nothing: the port is a vector.
    None,
    /// An interface with its parameters, and the names of its own ports.
    Interface(String, Vec<String>),
    /// A variable: its type, if that is no vector, and its dimensions.
    Variable(Option<String>, String),
}

/// A signal within a port.
pub(super) struct Leaf {
    pub path: String,
    pub direction: Direction,
    /// The paths of a packed struct's fields, from the top bits down.
    pub fields: Vec<String>,
}

struct Struct<'a> {
    /// With its package.
    name: String,
    is_packed: bool,
    fields: Vec<Declared<'a>>,
}

/// The expanded text.
pub(super) struct Text<'a> {
    pub tokens: Tokens<'a>,
    pub units: Vec<Unit<'a>>,
    pub module: &'a Module,
}

/// A module's name with the user's parameters, ready for the name of an instance. `None` if a port is an interface, which must be joined.
///
/// It looks at the files as they are, and so needs no simulator.
pub(in crate::foreign) fn instance(module: &Module, name: &str, sources: &Sources) -> Result<Option<String>, Error> {
    let all = sources.files.iter().map(|file| tree::read(file)).collect::<Result<Vec<_>, _>>()?.join("\n");
    let tokens = tokens::verilog(&all);
    let text = Text { tokens: &tokens, units: units(&tokens).0, module };
    let unit = text.units.iter().find(|unit| unit.kind == "module" && unit.name == name);
    if unit.is_some_and(|unit| unit.declared_ports().iter().any(|port| text.interface(port).is_some())) {
        return Ok(None);
    }
    with_parameters(module, name, "", &unit.map(Unit::declared_parameters).unwrap_or_default()).map(Some)
}

/// `owner` is the start of the names that are meant, such as `bus.` for those of an interface.
pub(super) fn with_parameters(
    module: &Module,
    name: &str,
    owner: &str,
    declared: &[Declared],
) -> Result<String, Error> {
    let own = module.parameters.iter().filter_map(|(name, value)| Some((name.strip_prefix(owner)?, value)));
    let set = own.filter(|(name, _)| !name.contains('.')).map(|(name, value)| {
        // A shell takes the quotes off a string.
        let takes_text =
            |it: &Declared| it.name == name && (it.kind.contains(&"string") || it.value.concat().starts_with('"'));
        let is_bare = declared.iter().any(takes_text) && !value.starts_with('"');
        let value = if is_bare { format!("\"{}\"", value.replace('\\', "\\\\")) } else { value.clone() };
        is_expression(&value, tokens::verilog)
            .then(|| format!(".{name}({value})"))
            .ok_or_else(|| bad_value(name, &value))
    });
    let set = set.collect::<Result<Vec<_>, _>>()?;
    Ok(if set.is_empty() { spelled(name) } else { format!("{} #({})", spelled(name), set.join(", ")) })
}

/// A name of the user's may be a keyword in the wrapper's language.
pub(super) fn spelled(name: &str) -> String {
    format!("\\{name} ")
}

impl<'a> Text<'a> {
    fn interface(&self, port: &Declared) -> Option<&Unit<'a>> {
        let mut all = self.units.iter().filter(|unit| unit.kind == "interface");
        match *port.kind.first()? {
            "interface" => all.next().filter(|_| all.next().is_none()),
            name => all.find(|unit| unit.name == name),
        }
    }

    /// The struct that a type is, through any typedefs and type parameters.
    fn structure(&self, kind: Tokens<'a>, depth: usize) -> Option<Struct<'a>> {
        let outer: Vec<(usize, &str)> = outermost(kind).collect();
        let &(last, name) = outer.last().filter(|_| depth < DEPTH)?;
        if name == "}" && outer.iter().any(|(_, token)| *token == "struct") {
            let members = parted(bracketed(&kind[outer[outer.len() - 2].0..]).0, ";");
            let is_packed = outer.iter().any(|(_, token)| *token == "packed");
            return Some(Struct {
                name: String::new(),
                is_packed,
                fields: members.into_iter().flat_map(declarations).collect(),
            });
        }
        let package = kind[..last].strip_suffix(&["::"]).and_then(<[_]>::last);
        let packages =
            self.units.iter().filter(|unit| unit.kind == "package" && package.is_none_or(|it| *it == unit.name));
        let mut scopes =
            packages.map(|unit| (format!("{}::", unit.name), unit.body)).chain([(String::new(), self.tokens)]);
        let (scope, defined) = scopes.find_map(|(scope, tokens)| Some((scope, definition(tokens, name)?)))?;
        let found = self.structure(defined, depth + 1)?;
        Some(if found.name.is_empty() { Struct { name: scope + name, ..found } } else { found })
    }

    /// The signals in something of this declaration, whose own path is `path`.
    fn leaves(&self, declared: &Declared<'a>, path: &str, direction: Direction, depth: usize) -> Vec<Leaf> {
        if let Some(indices) = indices(declared.dimensions) {
            let element = Declared { dimensions: bracketed(declared.dimensions).1, ..*declared };
            return indices.flat_map(|at| self.leaves(&element, &format!("{path}[{at}]"), direction, depth)).collect();
        }
        let inner = |found: &Struct<'a>| -> Vec<Leaf> {
            let field = |field| self.leaves(field, &format!("{path}.{}", field.name), direction, depth + 1);
            found.fields.iter().flat_map(field).collect()
        };
        match self.structure(declared.kind, depth) {
            Some(found) if !found.is_packed => inner(&found),
            found => {
                let parts = found.iter().flat_map(inner);
                let fields = parts.flat_map(|leaf| if leaf.fields.is_empty() { vec![leaf.path] } else { leaf.fields });
                vec![Leaf { path: path.into(), direction, fields: fields.collect() }]
            }
        }
    }

    /// The signals of an interface that the port `port` of `top` sees.
    fn members(&self, interface: &Unit<'a>, port: &Declared<'a>, top: &Unit) -> Vec<Leaf> {
        let (statements, own) = (interface.statements(), interface.declared_ports());
        let variables = statements.iter().filter(|statement| is_variable(statement)).flat_map(|it| declarations(it));
        let modports = statements.iter().filter(|it| it[0] == "modport").flat_map(|it| parted(&it[1..], ","));
        let modport = modports.into_iter().find(|modport| port.kind.get(2) == modport.first());
        let listed = modport.map(|modport| declarations(bracketed(&modport[1..]).0));
        let member = |member: Declared<'a>| {
            let is_own = |it: &Declared| it.name == member.name;
            let is_pinned = |(ours, theirs): &(String, String)| {
                is_result(ours) && polarity(theirs).0.split(['.', '[']).take(2).eq([port.name, member.name])
            };
            let is_driven =
                || self.module.hookup.pins.iter().any(is_pinned) || assigns(top.body, &[port.name, ".", member.name]);
            let direction = match (own.iter().find(|it| is_own(it)), &listed) {
                (Some(own), _) => own.direction?,
                _ if !member.value.is_empty() && member.kind.contains(&"wire") => Direction::Out,
                _ if statements.iter().any(|it| it.starts_with(&["assign", member.name])) => Direction::Out,
                (None, Some(listed)) => listed.iter().find(|it| is_own(it))?.direction?,
                (None, None) if is_driven() => Direction::Out,
                (None, None) => Direction::In,
            };
            Some(self.leaves(&member, &format!(".{}", member.name), direction, 0))
        };
        own.iter().copied().chain(variables).filter_map(member).flatten().collect()
    }

    pub(super) fn link(&self, port: &Declared<'a>, top: &Unit) -> Result<(Link, Vec<Leaf>), Error> {
        let (name, direction) = (port.name.to_string(), port.direction.unwrap_or(Direction::Out));
        let refuse = |what: &str| {
            let help = "put the module in one whose ports are vectors, structs or single interfaces of a named type";
            Err(Error::new(format!("port {name} of {} is {what}", top.name), help))
        };
        if let Some(interface) = self.interface(port) {
            if !port.dimensions.is_empty() {
                return refuse("an array of interfaces");
            }
            let instance =
                with_parameters(self.module, interface.name, &format!("{name}."), &interface.declared_parameters())?;
            let own = interface.declared_ports().iter().map(|own| own.name.into()).collect();
            return Ok((Link { holder: Holder::Interface(instance, own), name }, self.members(interface, port, top)));
        }
        if port.kind.first() == Some(&"interface") {
            return refuse("an interface of any type, and the files do not have just one");
        }
        if !port.dimensions.is_empty() && indices(port.dimensions).is_none() {
            return refuse(&format!(
                "an unpacked array whose bounds are not plain numbers, or of over {ELEMENTS} elements"
            ));
        }
        let holder = match self.structure(port.kind, 0).filter(|found| !found.is_packed || !port.dimensions.is_empty())
        {
            None if port.dimensions.is_empty() => Holder::None,
            found => Holder::Variable(found.map(|found| found.name), port.dimensions.concat()),
        };
        Ok((Link { name, holder }, self.leaves(port, "", direction, 0)))
    }
}

/// What a typedef or a type parameter of this name stands for.
fn definition<'a>(tokens: Tokens<'a>, name: &'a str) -> Option<Tokens<'a>> {
    (0..tokens.len()).find_map(|at| match &tokens[at..] {
        ["typedef", rest @ ..] => {
            cut(rest, ";").0.strip_suffix(&[name]).filter(|kind| kind.len() > 1 || kind != &["struct"])
        }
        ["type", own, "=", rest @ ..] if *own == name => Some(&rest[..rest.iter().position(|it| ",;)".contains(it))?]),
        _ => None,
    })
}

/// The indices of an array's first dimension, if its bounds are plain numbers.
fn indices(dimensions: Tokens) -> Option<std::ops::RangeInclusive<i64>> {
    let bounds = bracketed(dimensions).0.split(|token| *token == ":").map(|bound| bound.concat().parse::<i32>().ok());
    let indices = match bounds.map(|bound| bound.map(i64::from)).collect::<Option<Vec<_>>>()?[..] {
        [count] => 0..=count - 1,
        [left, right] => left.min(right)..=left.max(right),
        _ => return None,
    };
    (indices.end() - indices.start() < ELEMENTS).then_some(indices)
}

fn is_variable(statement: Tokens) -> bool {
    const OTHERS: &str = "modport typedef parameter localparam import export assign genvar timeunit timeprecision default \
                          event string initial always always_comb always_ff always_latch if else for input output inout";
    let outer: Vec<&str> = outermost(cut(statement, "=").0).map(|(_, token)| token).collect();
    let is_other = OTHERS.split_whitespace().any(|word| word == statement[0]) || outer.contains(&"(");
    !is_other && outer.iter().filter(|token| is_name(token)).count() > 1
}

/// Whether a statement starts with `target`, and so assigns to it or to some of its bits.
fn assigns(body: Tokens, target: Tokens) -> bool {
    let starts = [";", ")", ":", "begin", "end", "else", "assign", "always_comb", "endcase"];
    body.windows(1 + target.len()).any(|tokens| starts.contains(&tokens[0]) && tokens[1..] == *target)
}
