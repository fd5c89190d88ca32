//! A simulator's trace, as a table with a row for each cycle of its clock.

use super::rows::{Reader, Rows, UNKNOWN};
use super::wants::{PortId, Wants};
use crate::Failure;
use crate::text::shell_word;
use crate::values::{Column, Style};
use cordic_wave::Waveform;
use cordic_wave::internal::{Cycles, clock_beside, has_signal, signals};

/// A time, and the bits of each signal.
type Row = (u64, Vec<Option<u128>>);

pub(crate) struct Trace {
    name: String,
    cycles: Cycles,
    /// Each signal's port and name, and the column that reads its bits. The inputs come first.
    places: Vec<(PortId, String, Column)>,
    /// With no clock, the last row and its time. It counts once the inputs move on, when its results have settled.
    settling: Option<Option<Row>>,
}

/// The signal for a port: the one that is pinned, or else one of our own names.
fn signal(trace: &Waveform, wants: &Wants, port: PortId) -> Result<Option<String>, Failure> {
    if let Some((_, name)) = wants.renamed.iter().find(|(own, _)| *own == port) {
        return Ok(Some(name.clone()));
    }
    let column = wants.column(port);
    let bare = port.is_input.then(|| column.bare_name());
    for name in [column.name.as_str()].into_iter().chain(column.aliases.iter().copied()).chain(bare) {
        if has_signal(trace, name)? {
            return Ok(Some(name.into()));
        }
    }
    Ok(None)
}

/// The refusal of a trace that lacks some ports, with the outermost signals that could be them.
fn unpinned(name: &str, trace: &Waveform, missing: &[&Column], command: &str) -> Failure {
    let mut free = signals(trace);
    free.sort_by_key(|(name, _)| name.matches('.').count());
    let listed =
        Vec::from_iter(free.iter().filter(|it| it.1 > 1).take(24).map(|(name, width)| format!("{name} ({width})")));
    let pin = |column: &&Column| {
        let sides = if column.name.starts_with("in_") { ["i", "in", "s", "din"] } else { ["o", "out", "m", "dout"] };
        let likeness = |name: &str| {
            let leaf = name.rsplit('.').next().unwrap_or(name).to_lowercase();
            2 * usize::from(leaf.split('_').any(|word| sides.contains(&word)))
                + usize::from(leaf.contains(column.bare_name()))
        };
        let at =
            (0..free.len()).rev().filter(|&at| free[at].1 == column.width).max_by_key(|&at| likeness(free[at].0))?;
        Some(format!(" --pin {}", shell_word(&format!("{}={}", column.name, free.remove(at).0))))
    };
    let way = match missing.iter().map(pin).collect::<Option<String>>() {
        Some(pins) => format!(
            "going by their names and widths, try this, and pin any valid, ready and reset too:\n    {command}{pins}"
        ),
        None => "give each a --pin OURS=SIGNAL, and the formats that suit its width".into(),
    };
    let names: Vec<&str> = missing.iter().map(|column| column.name.as_str()).collect();
    Failure::new(
        format!("{name} has no signal {}", names.join(", ")),
        format!("its words, with their bits, include {}; {way}", listed.join(", ")),
    )
}

impl Trace {
    /// `command` is the one so far, to which a refusal adds pins.
    pub(crate) fn new(
        name: String,
        trace: Waveform,
        wants: &Wants,
        clock: Option<&str>,
        command: &str,
    ) -> Result<Trace, Failure> {
        if wants.is_packed() {
            return Err(Failure::new(
                "--packed is for a file of words",
                "pin some bits of a signal, as in --pin 'in_x=data[15:0]'",
            ));
        }
        let (mut places, mut missing) = (Vec::new(), Vec::new());
        for port in wants.inputs().chain(wants.outputs()) {
            match signal(&trace, wants, port)? {
                Some(name) => places.push((port, name, wants.column(port).restyled(Style::default()))),
                None => missing.extend((!wants.column(port).is_flag()).then_some(port)),
            }
        }
        let has_result = places.iter().any(|(port, _, column)| !port.is_input && !column.is_flag());
        let missing: Vec<&Column> =
            missing.into_iter().filter(|port| port.is_input || !has_result).map(|port| wants.column(port)).collect();
        if !missing.is_empty() {
            return Err(unpinned(&name, &trace, &missing, command));
        }
        let found = if clock.is_some() { None } else { clock_beside(&trace, &places[0].1)? };
        match (clock, &found) {
            (None, Some(clock)) => note!("note: {name}: the clock is taken to be {clock}"),
            (None, None) => note!(
                "note: {name} has no clock, so each row is taken just before the inputs change; --pin clk= names one"
            ),
            _ => {}
        }
        let (clock, names) = (clock.or(found.as_deref()), Vec::from_iter(places.iter().map(|place| place.1.clone())));
        let cycles = Cycles::new(trace, clock, &names)?;
        if let Some(((_, signal, column), bits)) =
            places.iter().zip(cycles.widths()).find(|(place, bits)| **bits < place.2.width)
        {
            let cause = format!("{signal} of {name} has {bits} bits, and {} has {}", column.name, column.width);
            return Err(Failure::new(
                cause,
                "give the core the signal's width, with --width, --phase-width or --format",
            ));
        }
        Ok(Trace { name, cycles, places, settling: clock.is_none().then_some(None) })
    }

    fn next(&mut self) -> Result<Option<Row>, Failure> {
        let inputs = self.places.iter().filter(|place| place.0.is_input).count();
        loop {
            let row = self.cycles.advance()?.map(|time| (time, self.cycles.row.clone()));
            let Some(last) = &mut self.settling else { return Ok(row) };
            match (std::mem::replace(last, row), &last) {
                (before, None) => return Ok(before),
                (Some(before), Some((_, now))) if before.1[..inputs] != now[..inputs] => return Ok(Some(before)),
                _ => {}
            }
        }
    }
}

impl Reader for Trace {
    fn name(&self) -> &str {
        &self.name
    }

    fn expected(&self) -> Vec<usize> {
        self.places.iter().filter(|place| !place.0.is_input).map(|place| place.0.index).collect()
    }

    fn heading(&self, port: PortId) -> Option<String> {
        self.places.iter().find(|place| place.0 == port).map(|place| place.1.clone())
    }

    fn place(&self, line: u64) -> String {
        self.cycles.time(line).to_string()
    }

    fn read(&mut self, rows: &mut Rows) -> Result<bool, Failure> {
        let Some((time, row)) = self.next()? else { return Ok(false) };
        let mut results = 0..;
        for ((port, signal, column), bits) in self.places.iter().zip(row) {
            let value = bits.map_or(Ok(UNKNOWN), |bits| column.notation.read(&format!("{bits:#x}")));
            let value =
                value.map_err(|failure| failure.at(format_args!("{}, {}, {signal}", self.name, self.place(time))))?;
            rows.push(
                port.is_input,
                if port.is_input { port.index } else { results.next().unwrap_or_default() },
                value,
            );
        }
        rows.lines.push(time);
        Ok(true)
    }
}
