//! Some signals of one trace, as a table with a row for each clock cycle.

use super::feed::Feed;
use super::names::{Directory, Found, leaf};
use super::sampler::start;
use super::trigger::{Trigger, is_bit, usual_clock};
use crate::read::Kind;
use crate::value::{Value, level};
use crate::{Error, Time, Waveform};

/// The widest signal that makes a column.
const MAX_WIDTH: u32 = 128;

/// The values that some signals have just before each rising edge of a clock, or with no clock after each change.
pub struct Cycles {
    feed: Feed,
    scale: Time,
    widths: Vec<u32>,
    /// Each signal's bits in the last row. `None` if one of them is unknown.
    pub row: Vec<Option<u128>>,
}

/// VHDL's names have no letter case, and a simulator writes them in either.
fn find(file: &Directory, name: &str) -> Result<Option<Found>, Error> {
    let spellings = [name.into(), name.to_lowercase(), name.to_uppercase()];
    spellings
        .iter()
        .find_map(|name: &String| file.find(&name.trim_start_matches('/').replace('/', ".")).transpose())
        .transpose()
}

fn require(file: &Directory, name: &str) -> Result<Found, Error> {
    let found = find(file, name)?.map_or_else(|| file.require("--pin", name), Ok)?;
    if matches!(found.signal.kind, Kind::Real | Kind::Text) || found.signal.width() > MAX_WIDTH {
        let cause = format!("{name} of {} is not a word of up to {MAX_WIDTH} bits", file.file);
        return Err(Error::new(cause, "pin the port's own signal, or some bits of one as in 'data[15:0]'"));
    }
    Ok(found)
}

/// Each signal's name, without the top scope, and its width.
pub fn signals(trace: &Waveform) -> Vec<(&str, u32)> {
    trace.header.signals.iter().map(|signal| (trace.header.short(signal), signal.width())).collect()
}

/// Whether the trace has a signal of this name, in any scope.
pub fn has_signal(trace: &Waveform, name: &str) -> Result<bool, Error> {
    Ok(find(&Directory::new(&trace.name, &trace.header), name)?.is_some())
}

/// The clock beside the signal `near`: one of a usual name, or else the only one whose name says that it is a clock.
pub fn clock_beside(trace: &Waveform, near: &str) -> Result<Option<String>, Error> {
    let file = Directory::new(&trace.name, &trace.header);
    if let Some(clock) = usual_clock(&file, find(&file, near)?.as_ref()) {
        return Ok(Some(clock.signal.name));
    }
    let is_clock =
        |found: &Found| ["clk", "clock"].iter().any(|it| leaf(&found.signal.name).to_lowercase().contains(it));
    let mut clocks: Vec<Found> =
        (0..file.header.signals.len()).map(|at| file.whole(at)).filter(|it| is_bit(it) && is_clock(it)).collect();
    let depth = |found: &Found| found.signal.name.matches('.').count();
    let outermost = clocks.iter().map(depth).min();
    clocks.retain(|found| Some(depth(found)) == outermost);
    match &clocks[..] {
        [first, second, ..] => Err(Error::new(
            format!("{} has several clocks, such as {} and {}", file.file, first.signal.name, second.signal.name),
            format!("name one, as with --pin clk={}", first.signal.name),
        )),
        _ => Ok(clocks.pop().map(|clock| clock.signal.name)),
    }
}

impl Cycles {
    /// Starts to read the signals of these names.
    pub fn new(trace: Waveform, clock: Option<&str>, names: &[String]) -> Result<Cycles, Error> {
        let file = Directory::new(&trace.name, &trace.header);
        let found = names.iter().map(|name| require(&file, name)).collect::<Result<Vec<_>, _>>()?;
        let clock = clock.map(|name| require(&file, name)).transpose()?;
        if let Some(wide) = clock.as_ref().filter(|clock| !is_bit(clock)) {
            return Err(Error::new(format!("the clock {} is not one bit", wide.signal.name), "check --pin clk="));
        }
        let trigger = Trigger { clock: clock.map(|clock| clock.signal.probe(false)), ..Trigger::default() };
        let probes = found.iter().map(|it| (it.signal.probe(it.signal.ascends()), false)).collect();
        let (scale, widths) = (trace.header.scale(), found.iter().map(|it| it.signal.width()).collect());
        Ok(Cycles {
            feed: start(trace, probes, trigger, &(Time(0)..=Time::NEVER))?,
            scale,
            widths,
            row: vec![None; names.len()],
        })
    }

    /// The width of each signal.
    pub fn widths(&self) -> &[u32] {
        &self.widths
    }

    /// Moves to the next row, and gives its time in the steps of the trace. `None` at the end.
    pub fn advance(&mut self) -> Result<Option<u64>, Error> {
        let Some(time) = self.feed.next_time()? else { return Ok(None) };
        let bits = |value: Value, width: u32| match value {
            Value::Word(word) => Some(word.into()),
            _ => value.digits(width).try_fold(0, |word, digit| Some(word << 1 | u128::from(level(digit)?))),
        };
        self.feed.take(|at, value| self.row[at as usize] = bits(value, self.widths[at as usize]));
        Ok(Some((time.0 / self.scale.0.max(1)).try_into().unwrap_or(u64::MAX)))
    }

    /// The time after so many steps.
    pub fn time(&self, steps: u64) -> Time {
        Time(self.scale.0.saturating_mul(steps.into()))
    }
}
