//! The heads of modules, interfaces and packages, and the declarations in them.

use crate::foreign::tokens::{bracketed, cut, is_name, outermost, parted};
use cordic_model::Direction;

pub(super) type Tokens<'a> = &'a [&'a str];

/// A module, an interface or a package.
#[derive(Clone, Copy)]
pub(super) struct Unit<'a> {
    /// The word that starts it.
    pub kind: &'a str,
    pub name: &'a str,
    pub parameters: Tokens<'a>,
    pub ports: Tokens<'a>,
    pub body: Tokens<'a>,
}

/// One name of a declaration.
#[derive(Clone, Copy)]
pub(super) struct Declared<'a> {
    pub name: &'a str,
    pub direction: Option<Direction>,
    /// What stands between the direction and the name.
    pub kind: Tokens<'a>,
    /// The brackets of an unpacked array.
    pub dimensions: Tokens<'a>,
    /// What follows any `=`.
    pub value: Tokens<'a>,
}

/// The units of a text, and the tokens that are outside them all.
pub(super) fn units<'a>(mut tokens: Tokens<'a>) -> (Vec<Unit<'a>>, Vec<&'a str>) {
    let (mut units, mut outside) = (Vec::new(), Vec::new());
    loop {
        let (kind, rest) = match tokens {
            [] => return (units, outside),
            [kind @ ("module" | "macromodule" | "interface" | "package"), "automatic" | "static", rest @ ..]
            | [kind @ ("module" | "macromodule" | "interface" | "package"), rest @ ..]
                if rest.first().is_some_and(|name| is_name(name) && *name != "class") =>
            {
                (kind.trim_start_matches("macro"), rest)
            }
            [other, rest @ ..] => {
                outside.push(*other);
                tokens = rest;
                continue;
            }
        };
        let length = rest.iter().position(|token| token.strip_prefix("end") == Some(kind)).unwrap_or(rest.len());
        units.extend(Unit::new(kind, &rest[..length]));
        tokens = &rest[length..];
    }
}

impl<'a> Unit<'a> {
    fn new(kind: &'a str, tokens: Tokens<'a>) -> Option<Unit<'a>> {
        let (name, mut rest) = tokens.split_first()?;
        let (mut parameters, mut ports): (Tokens, Tokens) = (&[], &[]);
        loop {
            match rest {
                ["import", ..] => rest = cut(rest, ";").1,
                ["#", "(", ..] => (parameters, rest) = bracketed(&rest[1..]),
                ["(", ..] => (ports, rest) = bracketed(rest),
                // Before the macros are worked in, a head may hold `ifdef and the like.
                [first, after @ ..] if *first != ";" => rest = after,
                _ => return Some(Unit { kind, name: name.trim_start_matches('\\'), parameters, ports, body: rest }),
            }
        }
    }

    /// The ports in their order, whether the head or the body declares them.
    pub fn declared_ports(&self) -> Vec<Declared<'a>> {
        let listed = declarations(self.ports);
        if listed.first().is_none_or(|first| first.direction.is_some() || !first.kind.is_empty()) {
            return listed;
        }
        let is_port = |statement: &Tokens| direction(statement[0]).is_some();
        let below: Vec<Declared> = self.statements().into_iter().filter(is_port).flat_map(declarations).collect();
        listed.iter().map(|port| *below.iter().find(|own| own.name == port.name).unwrap_or(port)).collect()
    }

    /// The statements of the body, but for those in functions, tasks and other blocks.
    pub fn statements(&self) -> Vec<Tokens<'a>> {
        let (mut statements, mut depth, mut start) = (Vec::new(), 0u32, 0);
        for (at, token) in outermost(self.body) {
            let is_prototype = || ["import", "extern", "export"].contains(&self.body[start.min(at)]);
            match token {
                "function" | "task" if is_prototype() => {}
                "function" | "task" | "begin" | "case" | "casez" | "casex" | "clocking" => depth += 1,
                "endfunction" | "endtask" | "end" | "endcase" | "endclocking" => {
                    depth = depth.saturating_sub(1);
                    start = at + if self.body.get(at + 1) == Some(&":") { 3 } else { 1 };
                }
                "generate" | "endgenerate" => start = at + 1,
                ";" => {
                    statements.extend(self.body.get(start..at).filter(|tokens| depth == 0 && !tokens.is_empty()));
                    start = at + 1;
                }
                _ => {}
            }
        }
        statements
    }

    /// Its parameters, each with its default.
    pub fn declared_parameters(&self) -> Vec<Declared<'a>> {
        let below = self.statements().into_iter().filter(|statement| statement[0] == "parameter");
        below.chain([self.parameters]).flat_map(declarations).collect()
    }
}

fn direction(token: &str) -> Option<Direction> {
    match token {
        "input" => Some(Direction::In),
        "output" | "inout" | "ref" => Some(Direction::Out),
        _ => None,
    }
}

/// The names in a list such as `input signed [7:0] x, y, output z`. Each takes what it lacks from the one before.
pub(super) fn declarations<'a>(list: Tokens<'a>) -> Vec<Declared<'a>> {
    let mut all: Vec<Declared> = Vec::new();
    for item in parted(list, ",") {
        let (item, value) = cut(item, "=");
        let Some((at, name)) = outermost(item).filter(|(_, token)| is_name(token)).last() else { continue };
        let own = direction(item[0]).filter(|_| at > 0);
        let (kind, before) = (&item[usize::from(own.is_some())..at], all.last());
        let kind = before.filter(|_| at == 0).map_or(kind, |before| before.kind);
        let direction = own.or(before.and_then(|before| before.direction));
        all.push(Declared { name: name.trim_start_matches('\\'), direction, kind, dimensions: &item[at + 1..], value });
    }
    all
}
