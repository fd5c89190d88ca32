//! Finds a module's latency and pace by trial, and then runs inputs through it.
//!
//! No trial looks at the true values, so a module's errors cannot mislead it.

use super::hookup::Wanted;
use super::module::Module;
use super::rig::{Answer, Rig, Seen, Step, Wiring};
use crate::Runner;
use crate::outside::Error;

use cordic_truth::mix;

/// The most cycles that a module with a valid output may take to answer.
const PATIENCE: usize = 20_000;
/// The longest latency that is found for a module with none.
const SETTLING: usize = 1100;
/// What the trials found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pace {
    /// The most rising edges from an input to its result.
    pub latency: usize,
    /// Whether an input on every clock gives the same results as one at a time.
    pub full_rate: bool,
}

/// A module that is ready for inputs.
pub struct Driven {
    rig: Rig,
    pace: Pace,

    /// Whether the last cycle had a valid output.
    was_valid: bool,
    stall: f64,
    /// The seed, and the number of draws so far.
    dice: (u64, u64),
}

fn idle(operands: &[i128]) -> Step<'_> {
    Step { operands, valid: false, ready: true, reset: false }
}

fn offer(operands: &[i128]) -> Step<'_> {
    Step { valid: true, ..idle(operands) }
}

impl Driven {
    /// Builds and resets the module, and tries it on some inputs. `latency` is found unless it is given.
    pub fn start(module: &Module, engine: Runner, wanted: &Wanted, latency: Option<usize>) -> Result<Driven, Error> {
        let (rig, trials) = (Rig::start(module, engine, wanted)?, &wanted.trials);
        let mut driven = Driven { rig, pace: Pace::default(), was_valid: false, stall: 0.0, dice: (0, 0) };
        driven.step(&[idle(&trials[0])])?;
        if driven.rig.pins.out_valid.is_none() || driven.rig.pins.in_valid.is_none() {
            driven.pace.latency = latency.map_or_else(|| driven.settling(trials), Ok)?;
        }
        let slow = driven.run(trials)?;
        if let Some(given) = latency.filter(|&given| given != driven.pace.latency) {
            let cause = format!("{} answers after {} edges, not {given}", driven.name(), driven.pace.latency);
            return Err(Error::new(cause, "leave --latency out: the valid output tells it"));
        }
        driven.pace.full_rate = driven.at_full_rate(trials)?.is_some_and(|fast| fast == slow);
        // What a slower module made of that burst must not reach the next result.
        if !driven.pace.full_rate {
            driven.step(&vec![idle(&trials[0]); 3 * driven.pace.latency + 8])?;
            driven.doubt_ready(trials)?;
        }
        Ok(driven)
    }

    /// Adds gaps and back-pressure with this chance in each cycle, where the module has ports for them.
    pub fn stall(&mut self, chance: f64, seed: u64) -> Result<(), Error> {
        if chance > 0.0 && !self.has_handshake() {
            return Err(Error::new(
                "--stall needs a module with a handshake",
                "pin in_valid and out_valid, or leave it out",
            ));
        }
        (self.stall, self.dice) = (chance, (seed, 0));
        Ok(())
    }

    /// The module's name.
    pub fn name(&self) -> &str {
        &self.rig.outline.name
    }

    /// What has been seen of its timing so far.
    pub fn pace(&self) -> Pace {
        self.pace
    }

    /// How its ports stand to ours.
    pub fn wiring(&self) -> Wiring {
        self.rig.wiring()
    }

    /// What a user should know of how it is run.
    pub fn remarks(&self) -> &[String] {
        &self.rig.remarks
    }

    /// A digest of its source.
    pub fn digest(&self) -> u32 {
        self.rig.digest
    }

    /// Whether its results can be held back.
    pub fn has_back_pressure(&self) -> bool {
        self.rig.pins.out_ready.is_some()
    }

    /// The answer to each input.
    pub fn run(&mut self, samples: &[Vec<i128>]) -> Result<Vec<Answer>, Error> {
        if self.stall > 0.0 && (self.pace.full_rate || self.rig.pins.in_ready.is_some()) {
            return self.stalled(samples);
        }
        if self.pace.full_rate
            && let Some(answers) = self.at_full_rate(samples)?
        {
            return Ok(answers);
        }
        if std::mem::take(&mut self.pace.full_rate) {
            self.step(&vec![idle(&samples[0]); PATIENCE])?;
        }
        if self.has_handshake() {
            return samples.iter().map(|operands| self.ask(operands)).collect();
        }
        let (latency, mut answers) = (self.pace.latency, Vec::new());
        for samples in samples.chunks((PATIENCE / (latency + 2)).max(1)) {
            let steps = samples
                .iter()
                .flat_map(|operands| [offer(operands)].into_iter().chain(vec![idle(operands); latency + 1]));
            answers.extend(
                self.step(&steps.collect::<Vec<_>>())?
                    .into_iter()
                    .skip(latency)
                    .step_by(latency + 2)
                    .map(|seen| seen.answer),
            );
        }
        Ok(answers)
    }

    /// Remarks on a ready that stays high for inputs that the module, as the trials have shown, cannot take.
    fn doubt_ready(&mut self, trials: &[Vec<i128>]) -> Result<(), Error> {
        let Some(ready) = self.rig.pins.in_ready.filter(|_| self.has_handshake()) else { return Ok(()) };
        if self.step(&Vec::from_iter(trials.iter().map(|operands| offer(operands))))?.iter().all(|seen| seen.ready) {
            let ready = self.rig.name_of(ready);
            let doubt = "stays high for an input on every clock, but the results then come late, wrong or not at all";
            self.rig.remarks.push(format!("{ready} {doubt}; --stall 0.1 holds it to its handshake"));
        }
        self.step(&vec![idle(&trials[0]); trials.len() * (self.pace.latency + 2)]).map(drop)
    }

    fn has_handshake(&self) -> bool {
        self.rig.pins.in_valid.is_some() && self.rig.pins.out_valid.is_some()
    }

    fn step(&mut self, steps: &[Step]) -> Result<Vec<Seen>, Error> {
        let seen = self.rig.run(steps)?;
        self.was_valid = seen.last().map_or(self.was_valid, |last| last.valid);
        Ok(seen)
    }

    fn chance(&mut self) -> bool {
        self.dice.1 += 1;
        (mix(self.dice.0, self.dice.1) as f64) < self.stall * u64::MAX as f64
    }

    /// The most edges after a new input that the outputs still change.
    fn settling(&mut self, trials: &[Vec<i128>]) -> Result<usize, Error> {
        let (mut latency, mut last) = (None, None);
        for (trial, operands) in trials.iter().enumerate() {
            // Uneven waits meet a module that runs round by itself in several of its steps.
            let wait = trial + latency.filter(|_| trial > 3).map_or(SETTLING, |latency| 4 * latency + 8);
            let seen = self.step(&[vec![offer(operands)], vec![idle(operands); wait]].concat())?;
            let answers: Vec<Answer> = seen.into_iter().map(|seen| seen.answer).collect();
            let change = answers.windows(2).rposition(|pair| pair[0] != pair[1]).map(|at| at + 1);
            if change.is_some_and(|change| change + 4 > wait) {
                let cause = format!("the results of {} never settle", self.name());
                return Err(Error::new(
                    cause,
                    format!("say when they are valid, with --latency N, or --pin in_valid= and {}", self.valid_pin()),
                ));
            }
            if let Some(before) = last.replace(answers[wait].clone()) {
                latency = latency.max(change.or((before != answers[0]).then_some(0)));
            }
        }
        let is_unknown = last.is_some_and(|answer| answer.results.contains(&None));
        latency
            .or(is_unknown.then_some(SETTLING))
            .ok_or_else(|| self.silent("its results do not change with its inputs"))
    }

    fn valid_pin(&self) -> String {
        let bit = self.rig.pins.spare.iter().find(|bits| bits.width == 1);
        format!("--pin out_valid={}", bit.map_or("PORT".into(), |&bits| self.rig.name_of(bits)))
    }

    fn silent(&self, how: &str) -> Error {
        let help = "check that no reset is held and no enable is low: --pin rst= is active high, --pin rst_n= active low, and --tie PORT=1 holds an enable";
        Error::new(format!("{} never answers: {how}", self.name()), help)
    }

    fn never(&self, valid: bool, operands: &[i128]) -> Error {
        let pin = if valid { self.rig.pins.out_valid } else { self.rig.pins.in_ready };
        self.silent(&format!(
            "{} did not rise in {PATIENCE} cycles, for {}",
            pin.map_or("valid".into(), |bits| self.rig.name_of(bits)),
            self.rig.typed(operands)
        ))
    }

    /// One input, and a wait for its result. A `done` that stays high from the last result must first fall.
    fn ask(&mut self, operands: &[i128]) -> Result<Answer, Error> {
        let (mut is_stale, mut tries) = (self.was_valid, 0);
        let mut seen = loop {
            // With no ready to wait for, the whole wait goes in one batch.
            let wait = if self.rig.pins.in_ready.is_none() { self.pace.latency + 1 } else { 0 };
            let seen = self.step(&[vec![offer(operands)], vec![idle(operands); wait]].concat())?;
            if seen[0].ready {
                break seen;
            }
            (is_stale, tries) = (seen[0].valid, tries + 1);
            if tries == PATIENCE {
                return Err(self.never(false, operands));
            }
        };
        let mut edges = 0;
        while edges < PATIENCE {
            let last = edges + seen.len() - 1;
            for seen in seen {
                is_stale &= seen.valid;
                if seen.valid && !is_stale {
                    self.pace.latency = self.pace.latency.max(edges);
                    if edges == last {
                        self.step(&[idle(operands)])?;
                    }
                    return Ok(seen.answer);
                }
                edges += 1;
            }
            seen =
                self.step(&vec![idle(operands); (self.pace.latency + 2).saturating_sub(edges).max(1 + edges / 64)])?;
        }
        Err(self.never(true, operands))
    }

    /// An input on every clock. `None` if the handshake shows that the module cannot keep up.
    fn at_full_rate(&mut self, samples: &[Vec<i128>]) -> Result<Option<Vec<Answer>>, Error> {
        let (latency, Some(last)) = (self.pace.latency, samples.last()) else { return Ok(Some(Vec::new())) };
        let steps: Vec<Step> =
            samples.iter().map(|operands| offer(operands)).chain(vec![idle(last); latency + 1]).collect();
        let seen = self.step(&steps)?;
        let keeps_up = seen[..samples.len()].iter().all(|seen| seen.ready)
            && seen[latency..][..samples.len()].iter().all(|seen| seen.valid);
        Ok(keeps_up.then(|| seen.into_iter().skip(latency).take(samples.len()).map(|seen| seen.answer).collect()))
    }

    fn stalled(&mut self, samples: &[Vec<i128>]) -> Result<Vec<Answer>, Error> {
        let (mut answers, mut sent, mut valid, mut quiet) = (Vec::new(), 0, false, 0);
        while answers.len() < samples.len() {
            valid = sent < samples.len() && (valid || !self.chance());
            let ready = self.rig.pins.out_ready.is_none() || !self.chance();
            let step = Step { operands: &samples[sent.min(samples.len() - 1)], valid, ready, reset: false };
            let seen = self.step(&[step])?.swap_remove(0);
            if valid && seen.ready {
                (sent, valid) = (sent + 1, false);
            }
            quiet += 1;
            if seen.valid && ready {
                answers.push(seen.answer);
                quiet = 0;
            }
            if quiet == PATIENCE {
                return Err(self.silent(&format!(
                    "under stalls, {} of {sent} results are lost",
                    sent.saturating_sub(answers.len())
                )));
            }
        }
        Ok(answers)
    }
}
