//! Turns the scopes and variables that a file declares into signals with unique names.

use super::signal::{Piece, Signal, Span};
use crate::value::printable;
use crate::{Error, Time, limits};
use foldhash::{HashMap, HashSet};

/// What a variable is declared to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Bits,
    /// Bits in two's complement.
    Integer,
    Event,
    Real,
    Text,
}

/// All that a file says before its first value.
pub(crate) struct Header {
    /// `None` if the file states no time scale.
    pub scale: Option<Time>,
    pub slots: usize,
    pub signals: Vec<Signal>,
    /// The length of the top scope's name and its dot where that is the only root, and else 0.
    pub top: usize,
}

impl Header {
    pub(crate) fn scale(&self) -> Time {
        self.scale.unwrap_or(Time::NANOSECOND)
    }

    /// A signal's name without the top scope.
    pub(crate) fn short<'a>(&self, signal: &'a Signal) -> &'a str {
        &signal.name[self.top..]
    }
}

#[derive(Clone, Copy)]
struct Variable {
    kind: Kind,
    piece: Piece,
    /// Whether its declaration gave its indices.
    indexed: bool,
}

/// A header in the making.
#[derive(Default)]
pub(super) struct Declarations {
    /// The open scopes, each followed by a dot.
    path: String,
    /// The length of `path` outside each open scope.
    outside: Vec<usize>,
    /// What all names so far start with: the top scope and its dot, or nothing.
    root: Option<String>,
    /// Each name's place in the order of declaration, and its variables.
    names: HashMap<String, (usize, Vec<Variable>)>,
    count: usize,
    bytes: usize,
}

impl Declarations {
    /// A scope with no name adds nothing to the names within it. `vcd2fst` calls such a scope `$end`.
    pub(super) fn enter(&mut self, name: &[u8]) -> Result<(), Error> {
        if self.outside.len() == limits::DEPTH {
            return Err(Error::past_limit("the depth of scopes", limits::DEPTH, "levels"));
        }
        self.outside.push(self.path.len());
        if !matches!(name.trim_ascii(), b"" | b"$end") {
            self.path += &unescaped(name);
            self.path.push('.');
        }
        self.spend(name.len())
    }

    pub(super) fn leave(&mut self) {
        self.path.truncate(self.outside.pop().unwrap_or(0));
    }

    /// `reference` is a name, and perhaps a range after it.
    pub(super) fn variable(&mut self, reference: &[u8], kind: Kind, width: u64, slot: u32) -> Result<(), Error> {
        if width > limits::WIDTH.into() {
            return Err(Error::past_limit(&format!("a width of {width}"), limits::WIDTH, "bits"));
        }
        self.count += 1;
        if self.count > limits::VARIABLES {
            return Err(Error::past_limit("the header", limits::VARIABLES, "variables"));
        }
        let holds_bits = matches!(kind, Kind::Bits | Kind::Integer);
        let width = if holds_bits { width.max(1) } else { 1 };
        let reference = unescaped(reference);
        let (name, span) = match Span::split_off(&reference) {
            Some((name, span)) if holds_bits && span.width() == width => (name, Some(span)),
            // A range that does not fit the width says nothing of the bits, but an index picks from an array.
            Some((name, span)) if span.width() > 1 => (name, None),
            _ => (reference.as_str(), None),
        };
        let name = self.path.clone() + &name.replace(" [", "[");
        self.spend(name.len())?;
        self.note_root();
        let declared = span.unwrap_or(Span { left: width as i64 - 1, right: 0 });
        let variable = Variable { kind, piece: Piece { slot, declared, used: declared }, indexed: span.is_some() };
        let place = self.names.len();
        self.names.entry(name).or_insert((place, Vec::with_capacity(1))).1.push(variable);
        Ok(())
    }

    /// The second signal of one name is called `name#2`, and so on.
    pub(super) fn finish(self, scale: Option<Time>, slots: usize) -> Header {
        let mut names: Vec<_> = self.names.iter().collect();
        names.sort_unstable_by_key(|(_, (place, _))| place);
        let mut signals = Vec::with_capacity(names.len());
        for (name, (_, variables)) in names {
            let others = (2..).map(|number| format!("{name}#{number}")).filter(|name| !self.names.contains_key(name));
            for (group, name) in groups(variables).into_iter().zip(std::iter::once(name.clone()).chain(others)) {
                let split = group.len() > 1 || (group[0].indexed && group[0].piece.used.width() == 1);
                let pieces = group.iter().map(|variable| variable.piece).collect();
                signals.push(Signal { name, kind: group[0].kind, pieces, split });
            }
        }
        Header { scale, slots, signals, top: self.root.map_or(0, |root| root.len()) }
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes += bytes;
        if self.bytes > limits::NAMES {
            return Err(Error::past_limit("the text of all names", limits::NAMES, "bytes"));
        }
        Ok(())
    }

    /// Only scopes that hold variables count as roots: some simulators list every package.
    fn note_root(&mut self) {
        let top = &self.path[..self.outside.iter().copied().find(|&length| length > 0).unwrap_or(self.path.len())];
        match &mut self.root {
            Some(root) if root != top => root.clear(),
            Some(_) => {}
            None => self.root = Some(top.into()),
        }
    }
}

/// Verilog's escaped names start with a backslash, which some simulators write, some double and some drop.
fn unescaped(name: &[u8]) -> String {
    let backslashes = name.iter().take_while(|&&byte| byte == b'\\').count();
    printable(if backslashes < name.len() { &name[backslashes..] } else { name })
}

/// Sorts the variables of one name into signals: bits and slices that do not overlap form one.
fn groups(variables: &[Variable]) -> Vec<Vec<Variable>> {
    if variables.len() == 1 {
        return vec![variables.to_vec()];
    }
    let mut seen = HashSet::default();
    let distinct = variables.iter().copied().filter(|variable| seen.insert(variable.piece));
    let (indexed, plain): (Vec<_>, Vec<_>) = distinct.partition(|variable| variable.indexed);
    let mut groups: Vec<Vec<Variable>> = plain.into_iter().map(|variable| vec![variable]).collect();
    if let Some(group) = joined(&indexed) {
        groups.push(group);
        return groups;
    }
    // The file holds the vector more than once, or both whole and in bits.
    let mut repeats = HashMap::<Span, usize>::default();
    let mut layers = std::collections::BTreeMap::<_, Vec<Variable>>::new();
    for variable in indexed {
        let repeat = repeats.entry(variable.piece.used).or_default();
        layers.entry((variable.piece.used.width() == 1, *repeat)).or_default().push(variable);
        *repeat += 1;
    }
    for layer in layers.into_values() {
        match joined(&layer) {
            Some(group) => groups.push(group),
            None => groups.extend(layer.into_iter().map(|variable| vec![variable])),
        }
    }
    groups
}

/// The variables with the highest first, if they can be one signal.
fn joined(variables: &[Variable]) -> Option<Vec<Variable>> {
    let mut sorted = variables.to_vec();
    sorted.sort_by_key(|variable| -variable.piece.used.high());
    let apart = sorted.windows(2).all(|pair| pair[0].piece.used.low() > pair[1].piece.used.high());
    let width: u64 = sorted.iter().map(|variable| variable.piece.used.width()).sum();
    (apart && (1..=limits::WIDTH.into()).contains(&width)).then_some(sorted)
}
