//! Finds the bits that a name stands for, and refuses pins that do not fit or are missing.

use super::hookup::{CONTROLS, Hookup, Level, Wanted, polarity};
use super::outline::{Form, Outline, Terminal};
use super::proposal;
use crate::outside::Error;
use cordic_model::{Direction, Port};
use cordic_ports::internal::PortInternals;

/// Outputs of our own cores that only carry a tag along.
const ECHOES: [&str; 2] = ["out_user", "m_axis_tuser"];

/// Some bits of a terminal, which is given by its place in the outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Bits {
    pub port: usize,
    pub low: u32,
    pub width: u32,
    /// Whether it is a control that acts when it is low.
    pub is_inverted: bool,
}

impl Bits {
    fn meets(self, other: Bits) -> bool {
        self.port == other.port && self.low < other.low + other.width && other.low < self.low + self.width
    }
}

pub(super) struct Finder<'a> {
    outline: &'a Outline,
    hookup: &'a Hookup,
    /// All that has a name: each terminal, and each field of a packed struct.
    pub named: Vec<(Terminal, Bits)>,
}

fn named(outline: &Outline) -> Vec<(Terminal, Bits)> {
    let mut all = Vec::new();
    for (port, terminal) in outline.ports.iter().enumerate() {
        let whole = Bits { port, low: 0, width: terminal.width, is_inverted: false };
        all.push((terminal.clone(), whole));
        for (name, low, width) in terminal.fields.iter().cloned() {
            all.push((Terminal::new(name, terminal.direction, width, Form::Bits), Bits { low, width, ..whole }));
        }
    }
    all
}

/// What a user would write for some bits.
pub(super) fn name_of(outline: &Outline, bits: Bits) -> String {
    let exact = named(outline).into_iter().find(|(_, own)| *own == Bits { is_inverted: false, ..bits });
    exact.map_or_else(
        || format!("{}[{}:{}]", outline.ports[bits.port].name, bits.low + bits.width - 1, bits.low),
        |it| it.0.name,
    )
}

impl<'a> Finder<'a> {
    pub fn new(outline: &'a Outline, hookup: &'a Hookup) -> Finder<'a> {
        Finder { outline, hookup, named: named(outline) }
    }

    pub fn whole(&self, name: &str) -> Option<&(Terminal, Bits)> {
        let exact = self.named.iter().find(|(own, _)| own.name == name);
        exact.or_else(|| self.named.iter().find(|(own, _)| own.name.eq_ignore_ascii_case(name)))
    }

    /// `name`, `name[3]` or `name[15:0]`, with bits counted from the least significant.
    fn given(&self, text: &str, direction: Direction) -> Result<Bits, Error> {
        let sliced =
            text.strip_suffix(']').and_then(|text| text.rsplit_once('[')).filter(|_| self.whole(text).is_none());
        let (name, range) = sliced.unwrap_or((text, ""));
        let side = if direction == Direction::In { "input" } else { "output" };
        let (terminal, whole) = self.whole(name).filter(|(own, _)| own.direction == direction).ok_or_else(|| {
            let names =
                self.named.iter().filter(|(own, _)| own.direction == direction).map(|(own, _)| own.name.as_str());
            let help = format!("give --pin or --tie one of: {}", Vec::from_iter(names).join(", "));
            Error::new(format!("{} has no {side} {name:?}", self.outline.name), help)
        })?;
        if let Form::Other(words) = &terminal.form {
            return Err(self.unfit(name, words));
        }
        let (high, low) = range.split_once(':').unwrap_or((range, range));
        match (range, high.parse::<u32>(), low.parse::<u32>()) {
            ("", ..) => Ok(*whole),
            (_, Ok(high), Ok(low)) if low <= high && high < whole.width => {
                Ok(Bits { low: whole.low + low, width: high - low + 1, ..*whole })
            }
            _ => Err(Error::new(
                format!("{text:?} is not within {name}"),
                format!("write it like {name}[{}:0]", whole.width - 1),
            )),
        }
    }

    fn unfit(&self, name: &str, words: &str) -> Error {
        let help = "put the module in one whose ports are bits, words, integers, enumerations, or records of those";
        Error::new(format!("port {name} of {} is {words}", self.outline.name), help)
    }

    /// The bits that the user has pinned to one of `names`, or else each free port or field of such a name.
    fn find(&self, names: &[&str], direction: Direction) -> Result<Vec<Bits>, Error> {
        let pinned =
            self.hookup.pins.iter().filter(|(ours, _)| names.contains(&ours.as_str())).map(|pin| polarity(&pin.1));
        let pinned = pinned.map(|(name, is_inverted)| Ok(Bits { is_inverted, ..self.given(name, direction)? }));
        let pinned = pinned.collect::<Result<Vec<_>, Error>>()?;
        if !pinned.is_empty() {
            return Ok(pinned);
        }
        let taken =
            || self.hookup.pins.iter().map(|pin| polarity(&pin.1).0).chain(self.hookup.ties.iter().map(|tie| &*tie.0));
        let is_free =
            |own: &Terminal| own.direction == direction && !taken().any(|name| name.eq_ignore_ascii_case(&own.name));
        let is_called =
            |own: &Terminal, name: &str| own.name.rsplit('.').next().is_some_and(|it| it.eq_ignore_ascii_case(name));
        // A plain port of our own name comes last, since the last is the one that counts.
        let mut found: Vec<_> =
            names.iter().rev().flat_map(|name| self.named.iter().filter(move |it| is_called(&it.0, name))).collect();
        found.sort_by_key(|(own, _)| !own.name.contains('.'));
        found.into_iter().filter(|(own, _)| is_free(own)).map(|(own, _)| self.given(&own.name, direction)).collect()
    }

    pub fn control(&self, (names, direction): (&[&str], Direction)) -> Result<Vec<Bits>, Error> {
        let found = self.find(names, direction)?;
        let Some(&wide) = found.iter().find(|bits| bits.width > 1) else { return Ok(found) };
        let (ours, theirs) = (names[0], name_of(self.outline, wide));
        Err(Error::new(
            format!("{theirs} has {} bits, and {ours} has 1", wide.width),
            format!("use --pin '{ours}={theirs}[0]'"),
        ))
    }

    /// The data ports of one side. In AXI4-Stream's `tdata`, each is padded to whole bytes.
    pub fn data(&self, ports: &[Port], direction: Direction) -> Result<Vec<Option<Bits>>, Error> {
        let (side, stream) = if direction == Direction::In { ("in", "s_axis_tdata") } else { ("out", "m_axis_tdata") };
        let padded = |ports: &[Port]| ports.iter().map(|port| port.width.next_multiple_of(8)).sum::<u32>();
        let stream = self.whole(stream).map(|it| it.1).filter(|bits| bits.width == padded(ports));
        let find = |(at, port): (usize, &Port)| {
            let ours = format!("{side}_{}", port.name);
            let field = stream.map(|bits| Bits { low: padded(&ports[..at]), width: port.width, ..bits });
            let found = self.find(&[&ours], direction)?.pop().or(field);
            found.iter().try_for_each(|&bits| self.check_data(&ours, port, bits)).map(|()| found)
        };
        ports.iter().enumerate().map(find).collect()
    }

    fn check_data(&self, ours: &str, port: &Port, bits: Bits) -> Result<(), Error> {
        let (terminal, theirs) = (&self.outline.ports[bits.port], name_of(self.outline, bits));
        if bits.is_inverted {
            return Err(Error::new(
                format!("{ours} is no control, and so takes no !"),
                "use --negate for a result of the other sign",
            ));
        }
        if let Some([least, most]) = integer(terminal, bits) {
            let [low, high] =
                if port.coding.is_some() || port.float.is_some() { [port.min(), port.max()] } else { port.ends() };
            let is_turn = port.wraps() && least == 0 && most >= port.max() - port.min();
            if terminal.direction == Direction::Out || is_turn || (least <= low && high <= most) {
                return Ok(());
            }
            let format = proposal::format_option(ours, port, terminal);
            let help = format!("use {format}, or keep it within those ends with --range {}=LOW..HIGH", port.name);
            return Err(Error::new(
                format!("{theirs} takes {least} to {most}, and {ours} runs from {low} to {high}"),
                help,
            ));
        }
        if bits.width == port.width {
            return Ok(());
        }
        let part = (bits.width > port.width && !theirs.ends_with(']'))
            .then(|| format!(", or --pin '{ours}={theirs}[{}:0]'", port.width - 1));
        let way = match port.float {
            Some(_) => format!("give --float a format of {} bits", bits.width),
            None => {
                let theirs = Terminal { width: bits.width, ..terminal.clone() };
                format!("use --width or --phase-width, or {}", proposal::format_option(ours, port, &theirs))
            }
        };
        Err(Error::new(
            format!("{theirs} has {} bits, and {ours} has {}", bits.width, port.width),
            way + &part.unwrap_or_default(),
        ))
    }

    pub fn tie(&self, name: &str, level: &Level) -> Result<(Bits, i128), Error> {
        let bits = self.given(name, Direction::In)?;
        let (half, form) = (1i128 << (bits.width - 1).min(125), &self.outline.ports[bits.port].form);
        let (value, choices) = match (form, level) {
            (Form::Named(names), level) => {
                let is_it = |&at: &usize| match level {
                    Level::Number(number) => at as i128 == *number,
                    Level::Name(own) => names[at].eq_ignore_ascii_case(own),
                };
                ((0..names.len()).find(is_it).map(|at| at as i128), format!("one of: {}", names.join(", ")))
            }
            (_, Level::Name(own)) => {
                (own.to_lowercase().parse::<bool>().ok().map(i128::from), "a whole number, such as 1 or 0x1F".into())
            }
            (Form::Integer([least, most]), Level::Number(number)) => {
                (Some(*number).filter(|it| (least..=most).contains(&it)), format!("a value from {least} to {most}"))
            }
            (_, Level::Number(number)) => (
                Some(*number).filter(|it| (-half..2 * half).contains(it)),
                format!("a value that fits {} bits", bits.width),
            ),
        };
        let wrong = || Error::new(format!("--tie: {name} cannot hold that value"), format!("give it {choices}"));
        Ok((bits, value.ok_or_else(wrong)?))
    }

    pub fn refuse_strangers(&self, wanted: &Wanted) -> Result<(), Error> {
        let is_ours =
            |name: &str| wanted.data().any(|own| own.0 == name) || CONTROLS.iter().any(|it| it.0.contains(&name));
        let Some((ours, _)) = self.hookup.pins.iter().find(|(ours, _)| !is_ours(ours)) else { return Ok(()) };
        let names: Vec<String> =
            CONTROLS.iter().map(|it| it.0[0].into()).chain(wanted.data().map(|own| own.0)).collect();
        let help = format!("write --pin OURS=THEIRS, with one of: {}", names.join(", "));
        Err(Error::new(format!("--pin: {ours:?} is none of our ports"), help))
    }

    /// Refuses a module whose inputs are not all driven, or whose results may be under other names, and proposes pins.
    pub fn refuse_gaps(
        &self,
        wanted: &Wanted,
        data: &[Option<Bits>],
        controls: &[Vec<Bits>],
        used: &[Bits],
    ) -> Result<(), Error> {
        let is_free = |(own, bits): &&(Terminal, Bits)| own.fields.is_empty() && !used.iter().any(|it| it.meets(*bits));
        let mut free: Vec<&Terminal> = self.named.iter().filter(is_free).map(|(own, _)| own).collect();
        let needs_driver = |own: &Terminal| {
            let is_control =
                proposal::control(&own.name, Direction::In).is_some_and(|it| own.width == 1 && it.0 != "ce");
            own.direction == Direction::In && (!own.has_default || is_control)
        };
        for own in free.iter().filter(|own| needs_driver(own)) {
            if let Form::Other(words) = &own.form {
                return Err(self.unfit(&own.name, words));
            }
        }
        free.retain(|own| !matches!(own.form, Form::Other(_)) && !ECHOES.contains(&own.name.as_str()));
        // A module may give fewer results than ours, but one under another name must not go unjudged by accident.
        let has_pinned_result =
            wanted.data().any(|own| own.2 == Direction::Out && self.hookup.pins.iter().any(|pin| pin.0 == own.0));
        let has_other_result = free.iter().any(|own| own.direction == Direction::Out && own.width > 1);
        let needs_results =
            data[wanted.inputs.len()..].iter().all(Option::is_none) || (has_other_result && !has_pinned_result);
        let is_missing = |((_, _, direction), bits): &((String, &Port, Direction), &Option<Bits>)| {
            bits.is_none() && (*direction == Direction::In || needs_results)
        };
        let missing: Vec<_> = wanted.data().zip(data).filter(is_missing).map(|(ours, _)| ours).collect();
        let undriven: Vec<&str> = free.iter().filter(|own| needs_driver(own)).map(|own| own.name.as_str()).collect();
        let cause = match (&missing[..], &undriven[..]) {
            ([], []) => return Ok(()),
            ([], _) => format!("nothing drives {} of {}", undriven.join(", "), self.outline.name),
            _ => format!(
                "{} has no port {}",
                self.outline.name,
                Vec::from_iter(missing.iter().map(|it| &*it.0)).join(", ")
            ),
        };
        let taken: Vec<&str> =
            CONTROLS.iter().zip(controls).filter(|it| !it.1.is_empty()).map(|it| it.0.0[0]).collect();
        let listed: Vec<String> = free.iter().map(|own| format!("{} ({})", own.name, own.width)).collect();
        let options = proposal::options(free, &missing, &taken, wanted);
        let help = match options.is_empty() {
            true => "give each a --pin OURS=THEIRS; it may name some bits, as in --pin 'in_x=data[15:0]'".into(),
            false => format!("going by their names and widths, try:\n    {} {}", wanted.command, options.join(" ")),
        };
        let listed = if listed.is_empty() { "none".into() } else { listed.join(", ") };
        Err(Error::new(cause, format!("its free ports, with their bits, are: {listed}; {help}")))
    }
}

/// The ends of an integer, if some bits are the whole of one.
pub(super) fn integer(terminal: &Terminal, bits: Bits) -> Option<[i128; 2]> {
    if let Form::Integer(ends) = terminal.form { (bits.width == terminal.width).then_some(ends) } else { None }
}
