//! Reads GHW, GHDL's format, with the wellen crate. It holds the whole trace in memory.

use super::declarations::{Declarations, Header, Kind};
use super::sink::Sink;
use crate::guard::guarded;
use crate::value::Value;
use crate::{Error, Time};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io::{Cursor, Read};
use wellen::simple::Waveform;
use wellen::{Hierarchy, ScopeOrVar, ScopeOrVarRef, SignalRef, SignalValue, VarType};

const DAMAGED: &str = "this is no whole GHW file";

pub(super) fn starts(start: &[u8]) -> bool {
    start.starts_with(b"GHDLwave\n")
}

pub(crate) struct Body {
    name: String,
    trace: Box<Waveform>,
    /// The signal in each slot.
    signals: Vec<SignalRef>,
    scale: Time,
}

pub(super) fn open(name: &str, mut stream: impl Read) -> Result<(Header, Body), Error> {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).map_err(Error::unreadable)?;
    check_counts(&bytes)?;
    let trace =
        guarded(|| wellen::simple::read_from_reader(Cursor::new(bytes))).ok_or_else(|| Error::damaged(DAMAGED))?;
    let trace = Box::new(
        trace.map_err(|error| Error::damaged(format_args!("{DAMAGED}: {}", error.to_string().replace('\n', " "))))?,
    );
    let (hierarchy, mut declarations) = (trace.hierarchy(), Declarations::default());
    declare(hierarchy, &mut hierarchy.items(), "", &mut declarations)?;
    let signals: Vec<SignalRef> = (0..hierarchy.num_unique_signals()).filter_map(SignalRef::from_index).collect();
    // GHDL counts in femtoseconds.
    let scale = Time(1000);
    Ok((declarations.finish(Some(scale), signals.len()), Body { name: name.into(), trace, signals, scale }))
}

/// wellen makes room for as many strings, types and signals as the head of each section claims.
fn check_counts(bytes: &[u8]) -> Result<(), Error> {
    for (section, fields) in [(b"STR\0\0\0\0\0", 1), (b"TYP\0\0\0\0\0", 1), (b"HIE\0\0\0\0\0", 3)] {
        let Some(at) = bytes.windows(8).position(|window| window == section) else {
            return Err(Error::damaged(DAMAGED));
        };
        for &count in bytes[at + 8..].as_chunks::<4>().0.iter().take(fields) {
            let count = if bytes[12] == 2 { u32::from_be_bytes(count) } else { u32::from_le_bytes(count) };
            if count as usize > bytes.len() {
                return Err(Error::damaged(format_args!("{DAMAGED}: it claims more than it holds")));
            }
        }
    }
    Ok(())
}

/// The elements of an array, which wellen puts in a scope, are named `array[0]`.
fn declare(
    all: &Hierarchy,
    items: &mut dyn Iterator<Item = ScopeOrVarRef>,
    array: &str,
    out: &mut Declarations,
) -> Result<(), Error> {
    for item in items {
        match item.deref(all) {
            ScopeOrVar::Scope(scope) => {
                let name = format!("{array}{}", scope.name(all));
                let (own, inner) =
                    if scope.scope_type() == wellen::ScopeType::VhdlArray { ("", &*name) } else { (&*name, "") };
                out.enter(own.as_bytes())?;
                declare(all, &mut scope.items(all), inner, out)?;
                out.leave();
            }
            ScopeOrVar::Var(variable) => {
                let range =
                    variable.index().map(|index| format!("[{}:{}]", index.msb(), index.lsb())).unwrap_or_default();
                let kind = match variable.var_type() {
                    _ if variable.is_real() => Kind::Real,
                    _ if variable.is_string() => Kind::Text,
                    VarType::Integer => Kind::Integer,
                    _ => Kind::Bits,
                };
                let (name, width) = (format!("{array}{}{range}", variable.name(all)), variable.length().unwrap_or(1));
                out.variable(name.as_bytes(), kind, width.into(), variable.signal_ref().index() as u32)?;
            }
        }
    }
    Ok(())
}

impl Body {
    pub(crate) fn read(mut self, sink: &mut impl Sink) -> Result<(), Error> {
        guarded(|| self.send(sink)).flatten().ok_or_else(|| Error::damaged(DAMAGED).at(&self.name))
    }

    fn send(&mut self, sink: &mut impl Sink) -> Option<()> {
        self.signals.retain(|signal| sink.wants(signal.index() as u32));
        self.trace.load_signals(&self.signals);
        let changes = |&signal: &SignalRef| Some(self.trace.get_signal(signal)?.iter_changes().peekable());
        let mut chains: Vec<_> = self.signals.iter().map(changes).collect::<Option<_>>()?;
        let mut due: BinaryHeap<_> =
            chains.iter_mut().enumerate().filter_map(|(at, chain)| Some(Reverse((chain.peek()?.0, at)))).collect();
        for (place, &ticks) in (0..).zip(self.trace.time_table()) {
            if sink.time(Time(self.scale.0 * u128::from(ticks))).is_break() {
                break;
            }
            while due.peek().is_some_and(|Reverse((own, _))| *own <= place) {
                let Reverse((_, at)) = due.pop()?;
                let value = match chains[at].next()?.1 {
                    SignalValue::Real(real) => Value::from_real(real),
                    SignalValue::String(text) => Value::Text(text.as_bytes().into()),
                    bits => Value::from_digits(bits.to_bit_string()?.as_bytes())?,
                };
                sink.change(self.signals[at].index() as u32, value);
                due.extend(chains[at].peek().map(|next| Reverse((next.0, at))));
            }
        }
        Some(())
    }
}
