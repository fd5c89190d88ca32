//! Works out from the options when each file is sampled.

use super::names::{Directory, Found, leaf};
use super::options::{Names, Options};
use super::outcome::Basis;
use super::pairing::Pairing;
use crate::Error;
use crate::read::{Kind, Probe};

/// When one file is sampled. With neither a clock nor gates, it is at every change.
#[derive(Default)]
pub(super) struct Trigger {
    pub clock: Option<Probe>,
    /// All must be high.
    pub gates: Vec<Probe>,
    /// The names of the clock and the gates.
    pub names: Vec<String>,
}

impl Trigger {
    pub(super) fn basis(&self) -> Basis {
        match (&self.clock, &self.gates[..]) {
            (None, []) => Basis::Time,
            (Some(_), []) => Basis::Cycle,
            _ => Basis::Word,
        }
    }
}

pub(super) struct Triggers {
    pub sides: [Trigger; 2],
    /// What the names of the word's signals start with, such as `out_` for `out_valid`.
    pub word: Option<[String; 2]>,
}

pub(super) fn plan(pairing: &Pairing, options: &Options, notes: &mut Vec<String>) -> Result<Triggers, Error> {
    let mut gates: [Vec<Found>; 2] = Default::default();
    for names in &options.when {
        let [a, b] = resolve(pairing, "--when", names)?;
        gates[0].push(a);
        gates[1].push(b);
    }
    let clocks = match &options.clock {
        Some(names) => Some(resolve(pairing, "--clock", names)?),
        None if options.when.is_empty() && options.offset.is_none() => None,
        None => {
            let [a, b] = [0, 1].map(|side| usual_clock(&pairing.files[side], gates[side].first()));
            let clocks = a.zip(b).map(<[Found; 2]>::from);
            notes.push(match &clocks {
                Some([a, _]) => format!("the clock is taken to be {}", pairing.files[0].short(a.number)),
                None if options.when.is_empty() => {
                    return Err(Error::new("--offset counts cycles, and no clock was found", "name it with --clock"));
                }
                None => "no clock was found, so equal words in a row count as one; name it with --clock".into(),
            });
            clocks
        }
    };
    let word = word_starts(pairing, &gates).filter(|_| options.include.is_empty());
    let mut sides: [Trigger; 2] = Default::default();
    for (side, (trigger, gates)) in sides.iter_mut().zip(&mut gates).enumerate() {
        let file = &pairing.files[side];
        for ready in missing_readies(file, gates) {
            let note = format!("a word counts only while {} is high too", file.short(ready.number));
            if !notes.contains(&note) {
                notes.push(note);
            }
            gates.push(ready);
        }
        let clock = clocks.as_ref().map(|clocks| &clocks[side]);
        trigger.names = clock.into_iter().chain(&*gates).map(|found| file.header.short(&found.signal).into()).collect();
        trigger.clock = clock.map(|clock| clock.signal.probe(false));
        trigger.gates = gates.iter().map(|gate| gate.signal.probe(false)).collect();
    }
    Ok(Triggers { sides, word })
}

/// One name that only one file has stands for its partner in the other.
fn resolve(pairing: &Pairing, option: &str, Names(names): &Names) -> Result<[Found; 2], Error> {
    let find = |side: usize| -> Result<Found, Error> {
        let (file, other) = (&pairing.files[side], &pairing.files[1 - side]);
        let own = file.find(&names[side]);
        let theirs = other.find(&names[side]).ok().flatten().filter(|_| names[0] == names[1]);
        let partner = theirs.and_then(|theirs| pairing.partner(1 - side, theirs.number)).map(|at| file.whole(at));
        let found = match (own, partner) {
            (Ok(Some(own)), _) => own,
            (_, Some(partner)) => partner,
            _ => file.require(option, &names[side])?,
        };
        if !is_bit(&found) {
            let help = format!("name a signal of one bit, or one bit as in '{}[0]'", names[side]);
            return Err(Error::new(format!("{option}: {} of {} is not one bit", names[side], file.file), help));
        }
        Ok(found)
    };
    Ok([find(0)?, find(1)?])
}

pub(super) fn is_bit(found: &Found) -> bool {
    found.signal.width() == 1 && !matches!(found.signal.kind, Kind::Real | Kind::Text)
}

/// A signal with a usual name for a clock: the one beside the gate, or else the outermost.
pub(super) fn usual_clock(file: &Directory, gate: Option<&Found>) -> Option<Found> {
    let gate = gate.map_or("", |gate| file.short(gate.number));
    let scope = &gate[..gate.len() - leaf(gate).len()];
    let usual = ["clk", "clock", "aclk", "clk_i", "i_clk"];
    let rank = |number: usize| {
        let (name, leaf) = (file.short(number), leaf(file.short(number)));
        let place = usual.iter().position(|usual| usual.eq_ignore_ascii_case(leaf))?;
        Some((name.strip_suffix(leaf) != Some(scope), name.matches('.').count(), place, number))
    };
    let (.., number) = (0..file.header.signals.len()).filter_map(rank).min()?;
    Some(file.whole(number)).filter(is_bit)
}

/// The start of a name that ends in `valid`.
fn before_valid(name: &str) -> Option<&str> {
    name.strip_suffix("valid").or(name.strip_suffix("VALID"))
}

/// A word that is held under back-pressure is one word, so `out_valid` brings `out_ready` with it.
fn missing_readies(file: &Directory, gates: &[Found]) -> Vec<Found> {
    let ready = |gate: &Found| {
        let start = before_valid(file.short(gate.number))?;
        ["ready", "READY"].iter().find_map(|end| file.by_short_name(&[start, end].concat()))
    };
    let missing = gates.iter().filter_map(ready).filter(|&ready| gates.iter().all(|gate| gate.number != ready));
    missing.map(|ready| file.whole(ready)).filter(is_bit).collect()
}

/// `None` unless the start picks out some signal besides the handshake.
fn word_starts(pairing: &Pairing, gates: &[Vec<Found>; 2]) -> Option<[String; 2]> {
    let start = |side: usize| {
        let mut starts = gates[side].iter().filter_map(|gate| before_valid(pairing.files[side].short(gate.number)));
        starts.find(|start| !leaf(start).is_empty()).map(String::from)
    };
    let starts = [start(0)?, start(1)?];
    let mut rests = pairing.pairs.iter().filter_map(|pair| pair.names[0].strip_prefix(&starts[0]));
    rests.any(|rest| !["valid", "ready"].iter().any(|end| end.eq_ignore_ascii_case(rest))).then_some(starts)
}
