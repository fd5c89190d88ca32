//! The ports of a Verilog module, down to the fields of its structs and interfaces, and the wrapper that joins them.
//!
//! Names and directions are read from the text. Every width is the simulator's own.

use super::header::{Declared, Tokens, Unit, declarations, units};
use crate::foreign::hookup::{is_result, polarity};
use crate::foreign::module::{Module, bad_value};
use crate::foreign::outline::{CLOCK, Form, Joint, Outline, TOP, Terminal, port_name};
use crate::foreign::tokens::{self, bracketed, cut, is_expression, is_name, is_plain_name, outermost, parted};
use crate::foreign::tree;
use crate::outside::Error;
use crate::outside::simulator::Elaborator;
use crate::outside::sources::Sources;
use cordic_model::Direction;
use std::collections::HashSet;

/// Types are followed this deep, and an array is a port for each of at most this many elements.
const DEPTH: usize = 8;
const ELEMENTS: i64 = 256;

/// A module, and all that it takes to instantiate it.
pub(in crate::foreign) struct Top {
    pub outline: Outline,
    /// Of the text that the simulator reads.
    pub digest: u32,
    pub reads_memories: bool,
    instance: String,
    ports: Vec<Link>,
    /// For each terminal, the place of its port and what selects it there, such as `.data` or `[1]`.
    paths: Vec<(usize, String)>,
}

/// How a port is reached.
struct Link {
    name: String,
    holder: Holder,
}

/// What the wrapper declares for a port.
enum Holder {
    /// Nothing: the port is a vector.
    None,
    /// An interface with its parameters, and the names of its own ports.
    Interface(String, Vec<String>),
    /// A variable: its type, if that is no vector, and its dimensions.
    Variable(Option<String>, String),
}

/// A signal within a port.
struct Leaf {
    path: String,
    direction: Direction,
    /// The paths of a packed struct's fields, from the top bits down.
    fields: Vec<String>,
}

struct Struct<'a> {
    /// With its package.
    name: String,
    is_packed: bool,
    fields: Vec<Declared<'a>>,
}

/// The expanded text.
struct Text<'a> {
    tokens: Tokens<'a>,
    units: Vec<Unit<'a>>,
    module: &'a Module,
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
fn with_parameters(module: &Module, name: &str, owner: &str, declared: &[Declared]) -> Result<String, Error> {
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
fn spelled(name: &str) -> String {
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

    fn link(&self, port: &Declared<'a>, top: &Unit) -> Result<(Link, Vec<Leaf>), Error> {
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

impl Top {
    pub fn read(module: &Module, name: &str, sources: &Sources, simulator: &Elaborator) -> Result<Top, Error> {
        let expanded = (simulator.expand)(sources)?;
        let tokens = tokens::verilog(&expanded);
        let text = Text { tokens: &tokens, units: units(&tokens).0, module };
        let unit = text.units.iter().find(|unit| unit.kind == "module" && unit.name == name).ok_or_else(|| {
            Error::new(format!("the macros leave no module {name}"), "set those that it stands under with --define")
        })?;
        let mut names = HashSet::new();
        if let Some(Unit { kind, name, .. }) = text.units.iter().find(|unit| !names.insert((unit.kind, unit.name))) {
            return Err(Error::new(
                format!("the files define the {kind} {name} twice"),
                "leave one of them out of --rtl",
            ));
        }
        let (mut ports, mut leaves) = (Vec::new(), Vec::new());
        for port in unit.declared_ports() {
            let (link, own) = text.link(&port, unit)?;
            leaves.extend(own.into_iter().map(|leaf| (ports.len(), leaf)));
            ports.push(link);
        }
        let is_interface =
            |name: &str| ports.iter().any(|it| it.name == name && matches!(it.holder, Holder::Interface(..)));
        if let Some((name, _)) =
            module.parameters.iter().find(|it| it.0.split_once('.').is_some_and(|it| !is_interface(it.0)))
        {
            return Err(Error::new(
                format!("--parameter {name} names no port that is an interface"),
                "write NAME or PORT.NAME",
            ));
        }
        let strings = tokens.iter().copied().filter(|token| token.starts_with('"'));
        let values = module.parameters.iter().map(|(_, value)| value.as_str());
        let mut top = Top {
            outline: Outline { name: name.into(), ports: Vec::new() },
            digest: crc32fast::hash(tokens.join(" ").as_bytes()) ^ sources.data_digest(strings.chain(values)),
            reads_memories: tokens.iter().any(|token| token.starts_with("$readmem")),
            instance: with_parameters(module, name, "", &unit.declared_parameters())?,
            paths: leaves.iter().map(|(port, leaf)| (*port, leaf.path.clone())).collect(),
            ports,
        };
        top.outline.ports = top.terminals(&leaves, |items, signals| (simulator.widths)(sources, items, signals))?;
        Ok(top)
    }

    fn terminals(
        &self,
        leaves: &[(usize, Leaf)],
        widths: impl Fn(&str, &[String]) -> Result<Vec<Option<u32>>, Error>,
    ) -> Result<Vec<Terminal>, Error> {
        let signal = |port: usize, path: &str| match &self.ports[port] {
            Link { holder: Holder::Interface(..), .. } => format!("cordic_h{port}{path}"),
            Link { name, .. } if is_plain_name(name) && !path.is_empty() => format!("cordic_core.{name}{path}"),
            Link { name, .. } => format!("cordic_core.{}{path}", spelled(name)),
        };
        let paths = leaves
            .iter()
            .flat_map(|(port, leaf)| [&leaf.path].into_iter().chain(&leaf.fields).map(|it| signal(*port, it)));
        let mut widths = widths(&self.items(None), &paths.collect::<Vec<_>>())?.into_iter();
        let terminal = |(port, leaf): &(usize, Leaf)| {
            let (name, width) = (|path: &str| self.ports[*port].name.clone() + path, widths.next().flatten());
            let form = if width.is_some() { Form::Bits } else { Form::Other("no vector of bits".into()) };
            let mut terminal = Terminal::new(name(&leaf.path), leaf.direction, width.unwrap_or(1), form);
            let own: Vec<u32> = widths.by_ref().take(leaf.fields.len()).map(|width| width.unwrap_or(0)).collect();
            let mut low = terminal.width;
            // A union's members, or those of a type that a parameter has replaced, do not add up.
            if own.iter().sum::<u32>() == low && !own.contains(&0) {
                for (field, width) in leaf.fields.iter().zip(own) {
                    low -= width;
                    terminal.fields.push((name(field), low, width));
                }
            }
            terminal
        };
        Ok(leaves.iter().map(terminal).collect())
    }

    /// The declarations and the instance. Without `joints`, only interfaces are joined.
    fn items(&self, joints: Option<&[Joint]>) -> String {
        let (mut items, mut joined) = (String::new(), Vec::new());
        for (port, Link { name, holder }) in self.ports.iter().enumerate() {
            let own = (0..self.paths.len()).filter(|&at| self.paths[at].0 == port);
            let signal = |at: usize| joints.and_then(|joints| joints[at].signal(at));
            let (held, first) = (format!("cordic_h{port}"), own.clone().next());
            let mut inputs: &[String] = &[];
            match holder {
                Holder::Interface(instance, ports) => {
                    let join = |name: &String| {
                        Some(format!(
                            ".{name}({})",
                            own.clone().find(|&at| self.paths[at].1[1..] == *name).and_then(signal)?
                        ))
                    };
                    items += &format!(
                        "  {instance} {held}({});\n",
                        Vec::from_iter(ports.iter().filter_map(join)).join(", ")
                    );
                    inputs = ports;
                }
                Holder::Variable(kind, dimensions) if joints.is_some() => {
                    let vector = || format!("logic [{}:0]", first.map_or(0, |at| self.outline.ports[at].width - 1));
                    items += &format!("  {} {held} {dimensions};\n", kind.clone().unwrap_or_else(vector));
                }
                _ => {
                    joined.extend(first.and_then(signal).map(|signal| format!(".{}({signal})", spelled(name))));
                    continue;
                }
            }
            joined.push(format!(".{}({held})", spelled(name)));
            for at in own.filter(|&at| !inputs.iter().any(|name| self.paths[at].1[1..] == *name)) {
                let Some(ours) = signal(at) else { continue };
                let theirs = format!("{held}{}", self.paths[at].1);
                let [to, from] =
                    if self.outline.ports[at].direction == Direction::In { [theirs, ours] } else { [ours, theirs] };
                items += &format!("  assign {to} = {from};\n");
            }
        }
        format!("{items}  {} cordic_core({});", self.instance, joined.join(", "))
    }

    pub fn wrapper(&self, joints: &[Joint]) -> String {
        let declare = |(at, port): (usize, &Terminal)| {
            let side = if port.direction == Direction::In { "input" } else { "output" };
            format!(", {side} wire [{}:0] {}", port.width - 1, port_name(at))
        };
        let declared: String = self.outline.crossing(joints).map(declare).collect();
        format!("module {TOP}(input wire {CLOCK}{declared});\n{}\nendmodule\n", self.items(Some(joints)))
    }
}
