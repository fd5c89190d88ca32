//! The ports of a Verilog module, with the widths that a simulator tells, and the wrapper that joins them.

use super::header::{Unit, units};
use super::signals::{Holder, Leaf, Link, Text, spelled, with_parameters};
use crate::foreign::module::Module;
use crate::foreign::outline::{CLOCK, Form, Joint, Outline, TOP, Terminal, port_name};
use crate::foreign::tokens::{self, is_plain_name};
use crate::outside::Error;
use crate::outside::simulator::Elaborator;
use crate::outside::sources::Sources;
use cordic_model::Direction;
use std::collections::HashSet;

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
