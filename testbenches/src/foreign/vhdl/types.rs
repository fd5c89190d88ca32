//! What a VHDL type is made of, from the declarations that GHDL lists when a design is elaborated.
//!
//! Each is a line such as `ghdl_rtik_subtype_array: t is pair (0 to 1) of unresolved_signed (7 downto 0)`. A record's
//! is followed by one such as `ghdl_rtik_element: root: natural` for each field.

use std::collections::HashMap;

/// Types are followed this deep.
const DEPTH: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Type {
    Logic,
    Bit,
    Boolean,
    /// The name of the base type, and the least and the greatest value.
    Integer(String, [i64; 2]),
    Enumeration(Vec<String>),
    /// `indices` are the left and the right one, and are `None` if it is unconstrained.
    Array {
        base: String,
        indices: Option<[i64; 2]>,
        element: Box<Type>,
    },
    Record(Vec<(String, Type)>),
    /// In words.
    Other(String),
}

/// What follows `NAME is`, and a record's fields with their types.
type Definition<'a> = (&'a str, Vec<(&'a str, &'a str)>);

pub(super) struct Types<'a> {
    known: HashMap<&'a str, Definition<'a>>,
}

impl<'a> Types<'a> {
    /// The list has the design first, and then its packages, each after those that it uses.
    pub fn new(list: &'a str) -> Types<'a> {
        let (mut known, mut last) = (HashMap::new(), "");
        for (kind, rest) in list.lines().filter_map(|line| line.trim().strip_prefix("ghdl_rtik_")?.split_once(": ")) {
            if let Some((name, text)) = rest.split_once(" is ").filter(|_| kind.contains("type_")) {
                known.insert(name, (text, Vec::new()));
                last = name;
            } else if let Some(field) = rest.split_once(": ").filter(|_| kind == "element") {
                known.entry(last).and_modify(|(_, fields): &mut (_, Vec<_>)| fields.push(field));
            }
        }
        Types { known }
    }

    /// The subtype `name`, which was declared as `written`.
    pub fn of(&self, name: &str, written: &str) -> Type {
        // GHDL does not say what a subtype of two values is a subtype of.
        let is_mute = self.known.get(name).is_some_and(|known| known.0 == name);
        self.resolve(&if is_mute { written.to_lowercase() } else { name.into() }, 0)
    }

    /// `text` is a name, with any constraints and any `of` and an element's type.
    fn resolve(&self, text: &str, depth: usize) -> Type {
        let (head, element) = text.split_once(" of ").map_or((text, None), |(head, element)| (head, Some(element)));
        let (name, constraints) = head.split_once(' ').unwrap_or((head, ""));
        let other = || Type::Other(format!("of the type {name}"));
        let inner = |text: &str, constraints: &str| self.resolve(format!("{text} {constraints}").trim(), depth + 1);
        let array = |element: &str| {
            let (first, rest) = group(constraints);
            match (first.is_empty(), bounds(first)) {
                (false, None) => Type::Other(format!("an array over ({first})")),
                (_, indices) => Type::Array { base: name.into(), indices, element: inner(element, rest).into() },
            }
        };
        let (definition, fields) = match (name, element, self.known.get(name).filter(|_| depth < DEPTH)) {
            ("std_ulogic" | "std_logic", ..) => return Type::Logic,
            ("bit", ..) => return Type::Bit,
            ("boolean", ..) => return Type::Boolean,
            (_, Some(element), _) => return array(element),
            (_, _, Some(known)) => known,
            // GHDL does not list what an instance of a generic package declares.
            _ if name.ends_with("fixed") || name.ends_with("float") => return array("std_ulogic"),
            _ => return other(),
        };
        if let Some((_, element)) = definition.strip_prefix("array ").and_then(|rest| rest.split_once(" of ")) {
            array(element)
        } else if *definition == "record" {
            let own =
                |field: &str| listed(group(constraints).0).find_map(|item| item.strip_prefix(field)?.strip_prefix(' '));
            Type::Record(
                fields.iter().map(|(field, text)| (field.to_string(), inner(text, own(field).unwrap_or("")))).collect(),
            )
        } else if definition.starts_with('(') && !definition.contains('\'') {
            Type::Enumeration(listed(group(definition).0).map(String::from).collect())
        } else if let Some(whole) = bounds(definition) {
            let [left, right] = constraints.strip_prefix("range ").and_then(bounds).unwrap_or(whole);
            Type::Integer(name.into(), [left.min(right), left.max(right)])
        } else if !definition.starts_with(char::is_alphabetic) {
            other()
        } else if constraints.starts_with("range ") {
            inner(definition.split(' ').next().unwrap_or_default(), constraints)
        } else {
            inner(definition, constraints)
        }
    }
}

/// What is inside the brackets that a text starts with, and what follows them.
fn group(text: &str) -> (&str, &str) {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    text.find(closes).filter(|&close| close > 0).map_or(("", ""), |close| (&text[1..close], text[close + 1..].trim()))
}

fn listed(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let parts = move |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && c == ','
    };
    text.split(parts).map(str::trim)
}

/// The left and the right end of a range that is not empty.
fn bounds(range: &str) -> Option<[i64; 2]> {
    let [left, way, right] = range.split(' ').collect::<Vec<_>>()[..] else { return None };
    let (left, right) = (left.parse().ok()?, right.parse().ok()?);
    (if way == "to" { left <= right } else { left >= right }).then_some([left, right])
}
