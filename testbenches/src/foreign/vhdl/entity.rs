//! The head of an entity, as it was written, so that a wrapper can declare the same things.

use crate::foreign::module::{Module, bad_value};
use crate::foreign::tokens::{self, bracketed, cut, is_expression, parted, written};
use crate::outside::Error;
use cordic_model::Direction;

pub(in crate::foreign) struct Entity {
    pub(super) name: String,
    /// What an instance names, and what a verdict calls that: the entity with perhaps an architecture, or a configuration.
    pub(super) binding: String,
    pub(super) title: String,
    /// Choices that were made for the user.
    pub(in crate::foreign) remarks: Vec<String>,
    /// The library and use clauses in front of it.
    pub(super) context: String,
    /// A declaration for each generic, with the user's value or its default.
    pub(super) constants: String,
    /// What goes in its generic map.
    pub(super) generics: Vec<String>,
    pub(super) ports: Vec<Port>,
}

pub(super) struct Port {
    pub name: String,
    pub direction: Direction,
    pub subtype: String,
    pub default: Option<String>,
}

/// What is inside `generic (…)` and `port (…)`, given the tokens after `entity NAME is`.
pub(super) fn clauses<'t, 'a>(mut tokens: &'t [&'a str]) -> [&'t [&'a str]; 2] {
    ["generic", "port"].map(|word| match tokens {
        [first, "(", ..] if first.eq_ignore_ascii_case(word) => {
            let (inside, rest) = bracketed(&tokens[1..]);
            tokens = rest.get(1..).unwrap_or_default();
            inside
        }
        _ => &[],
    })
}

fn is_one_of(token: Option<&&str>, words: &[&str]) -> bool {
    token.is_some_and(|token| words.iter().any(|word| token.eq_ignore_ascii_case(word)))
}

/// The names of a declaration such as `signal a, b : in t := 0`, its mode, its subtype and its default.
fn parts<'t, 'a>(item: &'t [&'a str]) -> (Vec<&'a str>, Option<&'a str>, &'t [&'a str], &'t [&'a str]) {
    let (names, rest) = cut(&item[usize::from(is_one_of(item.first(), &["signal", "constant"]))..], ":");
    let has_mode = is_one_of(rest.first(), &["in", "out", "inout", "buffer"]);
    let (subtype, default) = cut(&rest[usize::from(has_mode)..], ":=");
    (names.iter().copied().filter(|name| *name != ",").collect(), has_mode.then(|| rest[0]), subtype, default)
}

impl Entity {
    /// Finds the entity `name`, which is in lower case, in a file's text.
    pub(super) fn read(text: &str, name: &str, module: &Module) -> Result<Option<Entity>, Error> {
        let tokens = tokens::vhdl(text);
        let is_head =
            |head: &[&str]| head.iter().zip(["entity", name, "is"]).all(|(own, word)| own.eq_ignore_ascii_case(word));
        let Some(at) = tokens.windows(3).position(is_head) else { return Ok(None) };
        let before = tokens[..at].split(|token| *token == ";").rev().skip(1);
        let mut context: Vec<_> =
            before.take_while(|it| is_one_of(it.first(), &["library", "use", "context"])).collect();
        context.reverse();
        let [generics, ports] = clauses(&tokens[at + 3..]);
        let port = |item| {
            let (names, mode, subtype, default) = parts(item);
            let direction =
                if mode.is_none_or(|mode| mode.eq_ignore_ascii_case("in")) { Direction::In } else { Direction::Out };
            names.into_iter().map(move |name| Port {
                name: name.into(),
                direction,
                subtype: written(text, subtype).into(),
                default: default.first().map(|_| written(text, default).into()),
            })
        };
        let mut entity = Entity {
            name: tokens[at + 1].into(),
            binding: format!("entity work.{}", tokens[at + 1]),
            title: tokens[at + 1].into(),
            remarks: Vec::new(),
            context: context.iter().map(|clause| format!("{};\n", written(text, clause))).collect(),
            constants: String::new(),
            generics: Vec::new(),
            ports: parted(ports, ";").into_iter().flat_map(port).collect(),
        };
        entity.set_generics(text, generics, module).map(|()| Some(entity))
    }

    fn set_generics(&mut self, text: &str, generics: &[&str], module: &Module) -> Result<(), Error> {
        let (mut known, mut missing) = (Vec::new(), Vec::new());
        for item in parted(generics, ";") {
            let item = &item[usize::from(is_one_of(item.first(), &["pure", "impure"]))..];
            let is_type = is_one_of(item.first(), &["type"]);
            let is_value = !is_type && !is_one_of(item.first(), &["package", "function", "procedure"]);
            let (names, _, subtype, default) = parts(item);
            for name in if is_value { names } else { item.iter().copied().skip(1).take(1).collect() } {
                let subtype = written(text, subtype);
                let given = module.parameters.iter().rfind(|(own, _)| own.eq_ignore_ascii_case(name));
                let given = given.map(|(_, value)| typed(value, subtype));
                if let Some(value) = given.as_ref().filter(|value| !is_expression(value, tokens::vhdl)) {
                    return Err(bad_value(name, value));
                }
                known.push(name);
                let Some(value) = given.or(default.first().map(|_| written(text, default).into())) else {
                    missing.extend((is_value || is_type).then_some((name, if is_type { "a type" } else { subtype })));
                    continue;
                };
                self.generics.push(format!("{name} => {}", if is_value || is_type { name } else { &value }));
                if is_value {
                    self.constants += &format!("  constant {name} : {subtype} := {value};\n");
                } else if is_type {
                    self.constants += &format!("  subtype {name} is {value};\n");
                }
            }
        }
        if let Some((name, _)) = module.parameters.iter().find(|(name, _)| !is_one_of(Some(&name.as_str()), &known)) {
            let help = if known.is_empty() {
                "it has none".into()
            } else {
                format!("give --parameter one of: {}", known.join(", "))
            };
            return Err(Error::new(format!("{} has no generic {name}", self.name), help));
        }
        if missing.is_empty() {
            return Ok(());
        }
        let each: Vec<String> = missing.iter().map(|(name, subtype)| format!("{name} ({subtype})")).collect();
        let flags: Vec<String> = missing.iter().map(|(name, _)| format!("--parameter {name}=VALUE")).collect();
        Err(Error::new(
            format!("{} has no default for {}", self.name, each.join(", ")),
            format!("add {}", flags.join(" ")),
        ))
    }
}

/// A value with the quotes that a shell has taken off, or the point that a real needs.
fn typed(value: &str, subtype: &str) -> String {
    let mark = subtype.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default().to_lowercase();
    let is_bits = !value.is_empty() && value.bytes().all(|byte| b"01".contains(&byte));
    match mark.as_str() {
        "string" if !value.starts_with('"') => format!("\"{}\"", value.replace('"', "\"\"")),
        "std_logic" | "std_ulogic" | "bit" | "character" if value.len() == 1 => format!("'{value}'"),
        "std_logic_vector" | "std_ulogic_vector" | "bit_vector" | "signed" | "unsigned" if is_bits => {
            format!("\"{value}\"")
        }
        "boolean" if is_bits && value.len() == 1 => (value == "1").to_string(),
        "real" if value.parse::<f64>().is_ok_and(f64::is_finite) && !value.contains('.') => {
            let (digits, exponent) = value.split_at(value.find(['e', 'E']).unwrap_or(value.len()));
            format!("{digits}.0{exponent}")
        }
        _ => value.into(),
    }
}
