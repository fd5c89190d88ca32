//! The ports of an entity, down to the fields of its records, and the wrapper that joins them.
//!
//! The wrapper has the entity's own context, generics and subtypes, so they may be anything. It is both VHDL-93 and VHDL-2008.

use super::entity::Entity;
use super::types::{Type, Types};
use crate::foreign::outline::{CLOCK, Form, Joint, Outline, TOP, Terminal, port_name};
use crate::outside::simulator::PROBE;
use crate::outside::sources::Sources;
use crate::outside::{Error, ghdl};
use cordic_model::Direction;

/// An array of words is a port for each of at most this many.
const ELEMENTS: u64 = 256;
const LOGIC: &str = "ieee.std_logic_1164";
const NUMERIC: &str = "ieee.numeric_std";

pub(in crate::foreign) struct Top<'a> {
    pub outline: Outline,
    entity: &'a Entity,
    /// For each terminal, the place of its port, what selects it there, and its type.
    leaves: Vec<(usize, String, Type)>,
}

impl<'a> Top<'a> {
    pub fn read(entity: &'a Entity, sources: &Sources) -> Result<Top<'a>, Error> {
        let Entity { context, constants, ports, .. } = entity;
        let subtypes: String =
            (0..ports.len()).map(|at| format!("  subtype cordic_t{at} is {};\n", ports[at].subtype)).collect();
        let probe = format!(
            "{context}entity {PROBE} is end;\narchitecture types of {PROBE} is\n{constants}{subtypes}begin\nend;\n"
        );
        let list = ghdl::declarations(sources, &probe)?;
        let (types, mut leaves) = (Types::new(&list), Vec::new());
        for (at, port) in ports.iter().enumerate() {
            flatten(types.of(&format!("cordic_t{at}"), &port.subtype), String::new(), &mut |path, leaf| {
                leaves.push((at, path, leaf))
            });
        }
        let terminal = |(at, path, leaf): &(usize, String, Type)| {
            let (port, (width, form, fraction)) = (&ports[*at], crossing(leaf));
            let name = port.name.clone() + &path.replace('(', "[").replace(')', "]");
            Terminal {
                fraction,
                has_default: port.default.is_some(),
                ..Terminal::new(name, port.direction, width, form)
            }
        };
        let outline = Outline { name: entity.title.clone(), ports: leaves.iter().map(terminal).collect() };
        Ok(Top { outline, entity, leaves })
    }

    /// The left and the right index of the array that is the terminal at this place.
    fn indices(&self, at: usize) -> [i64; 2] {
        let Terminal { width, fraction, .. } = self.outline.ports[at];
        match self.leaves[at].2 {
            Type::Array { indices: Some(indices), .. } => indices,
            _ => [i64::from(width) - 1 - fraction.unwrap_or(0), -fraction.unwrap_or(0)],
        }
    }

    fn signal(&self, port: usize) -> String {
        let is_open = |(_, (own, _, leaf)): &(usize, &(usize, String, Type))| {
            *own == port && matches!(leaf, Type::Array { indices: None, .. })
        };
        let constraint = |(at, (_, path, _)): (usize, &(usize, String, Type))| {
            let [left, right] = self.indices(at);
            path.rsplit('.')
                .filter(|it| !it.is_empty())
                .fold(format!("({left} downto {right})"), |inner, field| format!("({field}{inner})"))
        };
        let constraints: Vec<String> = self.leaves.iter().enumerate().filter(is_open).map(constraint).collect();
        let declared = &self.entity.ports[port];
        let default =
            declared.default.as_ref().filter(|_| declared.direction == Direction::In && constraints.is_empty());
        let default = default.map(|value| format!(" := {value}")).unwrap_or_default();
        format!(
            "  signal cordic_h{port} : {}{}{default};\n",
            declared.subtype,
            constraints.concat().replace("))(", "), ")
        )
    }

    /// The statements that join one terminal to `ours`.
    fn join(&self, at: usize, ours: &str) -> String {
        let ((port, path, leaf), terminal) = (&self.leaves[at], &self.outline.ports[at]);
        let (theirs, is_input, width) =
            (format!("cordic_h{port}{path}"), terminal.direction == Direction::In, terminal.width);
        let bit = |kind: &Type, theirs: &str, ours: &str| match (kind, is_input) {
            (Type::Logic, true) => format!("{theirs} <= {ours};"),
            (Type::Logic, false) => format!("{ours} <= {theirs};"),
            (Type::Bit, true) => format!("{theirs} <= {LOGIC}.to_bit({ours});"),
            (Type::Bit, false) => format!("{ours} <= {LOGIC}.to_stdulogic({theirs});"),
            (_, true) => format!("{theirs} <= {ours} = '1';"),
            (_, false) => format!("{ours} <= '1' when {theirs} else '0';"),
        };
        let number = |kind: &str| match width {
            1 => format!("{NUMERIC}.to_integer({NUMERIC}.{kind}'(0 => {ours}))"),
            _ => format!("{NUMERIC}.to_integer({NUMERIC}.{kind}({ours}))"),
        };
        let bits = |kind: &str, number: String| match width {
            1 => format!("{NUMERIC}.to_{kind}({number}, 1)(0)"),
            _ => format!("{LOGIC}.std_logic_vector({NUMERIC}.to_{kind}({number}, {width}))"),
        };
        match leaf {
            Type::Array { element, .. } if width == 1 => {
                bit(element, &format!("{theirs}({})", self.indices(at)[0]), ours)
            }
            // One process for all the bits is much quicker than one for each.
            Type::Array { element, .. } => {
                let [left, right] = self.indices(at);
                let index = format!("({right}) {} cordic_i", if left < right { '-' } else { '+' });
                let (theirs_bit, ours_bit) = (format!("{theirs}({index})"), format!("{ours}(cordic_i)"));
                let from = if is_input { ours } else { &theirs };
                let (value, target) = if is_input { (ours_bit, theirs_bit) } else { (theirs_bit, ours_bit) };
                let value = match (&**element, is_input) {
                    (Type::Logic, _) => value,
                    (_, true) => format!("{LOGIC}.to_bit({value})"),
                    (_, false) => format!("{LOGIC}.to_stdulogic({value})"),
                };
                format!(
                    "process ({from}) begin for cordic_i in 0 to {} loop {target} <= {value}; end loop; end process;",
                    width - 1
                )
            }
            Type::Integer(base, [least, most]) => {
                let kind = if *least < 0 { "signed" } else { "unsigned" };
                let value = number(kind);
                match is_input {
                    // Until the first input comes, the bits are 0, which may be outside the range.
                    true if *least > 0 || *most < 0 => {
                        format!("{theirs} <= {base}({value}) when {value} /= 0 else {least};")
                    }
                    true => format!("{theirs} <= {base}({value});"),
                    false => format!("{ours} <= {};", bits(kind, format!("integer({theirs})"))),
                }
            }
            Type::Enumeration(names) => {
                let choice = |(position, name): (usize, &String)| match is_input {
                    true => (name.clone(), format!("{} = {position}", number("unsigned"))),
                    false => (bits("unsigned", position.to_string()), format!("{theirs} = {name}")),
                };
                let choices: Vec<_> = names.iter().enumerate().map(choice).collect();
                let tested: String =
                    choices[1..].iter().map(|(value, test)| format!("{value} when {test} else ")).collect();
                format!("{} <= {tested}{};", if is_input { &theirs } else { ours }, choices[0].0)
            }
            _ => bit(leaf, &theirs, ours),
        }
    }

    pub fn wrapper(&self, joints: &[Joint]) -> String {
        let Entity { binding, context, constants, generics, ports, .. } = self.entity;
        let declare = |(at, port): (usize, &Terminal)| {
            let kind = if port.width == 1 {
                "std_logic".into()
            } else {
                format!("std_logic_vector({} downto 0)", port.width - 1)
            };
            format!(
                ";\n    {} : {} {LOGIC}.{kind}",
                port_name(at),
                if port.direction == Direction::In { "in" } else { "out" }
            )
        };
        let declared: String = self.outline.crossing(joints).map(declare).collect();
        let signals: String = (0..ports.len()).map(|port| self.signal(port)).collect();
        let join = |(at, joint): (usize, &Joint)| Some(format!("  {}\n", self.join(at, &joint.signal(at)?)));
        let joins: String = joints.iter().enumerate().filter_map(join).collect();
        let map = |kind: &str, items: &[String]| {
            if items.is_empty() { String::new() } else { format!(" {kind} map ({})", items.join(", ")) }
        };
        let joined: Vec<String> =
            ports.iter().enumerate().map(|(at, port)| format!("{} => cordic_h{at}", port.name)).collect();
        format!(
            "library ieee;\nuse {LOGIC}.all;\n{context}\nentity {TOP} is\n  port ({CLOCK} : in {LOGIC}.std_logic{declared});\nend;\n\n\
             architecture round of {TOP} is\n{constants}{signals}begin\n{joins}  cordic_core : {binding}{}{};\nend;\n",
            map("generic", generics),
            map("port", &joined)
        )
    }
}

/// Hands each word or single value in a type to `visit`, with what selects it.
fn flatten(kind: Type, path: String, visit: &mut dyn FnMut(String, Type)) {
    match kind {
        Type::Record(fields) => {
            fields.into_iter().for_each(|(name, field)| flatten(field, format!("{path}.{name}"), visit))
        }
        Type::Array { ref element, .. } if matches!(**element, Type::Logic | Type::Bit) => visit(path, kind),
        Type::Array { indices: Some([left, right]), element, .. } if left.abs_diff(right) < ELEMENTS => {
            (left.min(right)..=left.max(right))
                .for_each(|at| flatten((*element).clone(), format!("{path}({at})"), visit));
        }
        Type::Array { base, .. } => {
            visit(path, Type::Other(format!("an array of the type {base}, unconstrained or long")))
        }
        _ => visit(path, kind),
    }
}

/// The width, the form and any fraction bits with which a leaf crosses the wrapper.
fn crossing(leaf: &Type) -> (u32, Form, Option<i64>) {
    let bits = |most: i64| most.max(1).ilog2() + 1;
    match leaf {
        Type::Array { base, indices, .. } => {
            let width = indices.map_or(0, |[left, right]| left.abs_diff(right) as u32 + 1);
            (width, Form::Bits, base.ends_with("fixed").then(|| indices.map_or(0, |[_, right]| -right)))
        }
        &Type::Integer(_, [least, most]) => {
            (bits(most.max(!least)) + u32::from(least < 0), Form::Integer([least.into(), most.into()]), None)
        }
        Type::Enumeration(names) => (bits(names.len() as i64 - 1), Form::Named(names.clone()), None),
        Type::Other(words) => (1, Form::Other(words.clone()), None),
        _ => (1, Form::Bits, None),
    }
}
