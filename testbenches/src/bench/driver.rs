//! One clock cycle at a time: offers words, stalls and resets, and holds the core to its interface.
//!
//! All lanes get the same control inputs, so the handshake is worked out once for a whole word.

use super::device::{Controls, Device};
use super::dice::Dice;
use super::fault::{BenchError, Fault, Symptom};
use super::firmware::Firmware;
use super::queue::Queue;
use super::replay::Recording;
use super::setup::Setup;
use super::value::Value;
use cordic_model::internal::PlanInternals;
use cordic_model::{Interface, Plan};

/// What the plan says of the core's timing.
struct Timing {
    latency: u64,
    interval: u64,
    /// Whether the time depends on the operands, so that the plan gives only the longest.
    variable: bool,
    /// Whether back-pressure can delay a result.
    delayed: bool,
}

pub(super) struct Driver<L> {
    pub device: Device,
    pub queue: Queue<L>,
    pub recording: Option<Recording>,
    pub cycles: u64,
    /// What drives a core on a bus, in place of the handshake.
    pub firmware: Option<Firmware>,
    timing: Timing,
    /// The chances of a gap, of back-pressure or a low `ce`, and of a reset.
    stall: f64,
    back_pressure: f64,
    resets: f64,
    /// Whether an outside engine gets no clock edge during a reset.
    pub clockless: bool,
    /// AXI4-Stream forbids an offer during reset.
    quiet_in_reset: bool,
    /// Whether to offer nothing in the cycle after a reset either, and whether the last cycle was one.
    pub quiet_after_reset: bool,
    was_reset: bool,
    pub dice: Dice,
    must_reset: bool,
    offering: bool,
    /// Cycles with the clock enabled.
    time: u64,
    last_taken: Option<u64>,
    /// Cycles in which a word could have moved, since one did.
    stuck: u64,
    /// The result that was offered and not taken, with its sideband.
    held: Option<[Vec<Vec<i128>>; 2]>,
    /// For a core of variable time: whether every lane is empty and ready, which lanes have answered, and with what.
    all_ready: bool,
    answered: Vec<bool>,
    answers: Vec<Vec<L>>,
}

impl<L: Value> Driver<L> {
    pub fn new(plan: &Plan, device: Device, setup: &Setup, recording: Option<Recording>) -> Driver<L> {
        let (stall, latency) = (setup.stall.clamp(0.0, Setup::MAX_STALL), u64::from(plan.latency()));
        let timing = Timing {
            latency,
            interval: plan.interval().into(),
            variable: !plan.numbers().has_fixed_latency,
            delayed: stall > 0.0 && plan.interface != Interface::Plain,
        };
        Driver {
            queue: Queue::new(plan, device.lanes(), setup.resets),
            answered: vec![false; device.lanes()],
            answers: vec![vec![L::default(); device.lanes()]; plan.outputs.len() + 2],
            device,
            recording,
            cycles: 0,
            firmware: None,
            timing,
            stall,
            back_pressure: stall,
            clockless: false,
            // Rare enough that most words get through, however long the core and however often it stalls.
            resets: if setup.resets {
                (1.0 - stall) / (8 * latency + if plan.interface.is_bus() { 400 } else { 16 }) as f64
            } else {
                0.0
            },
            quiet_in_reset: plan.interface == Interface::Axis,
            quiet_after_reset: false,
            was_reset: false,
            dice: Dice::new(setup.seed),
            must_reset: true,
            offering: false,
            time: 0,
            last_taken: None,
            stuck: 0,
            held: None,
            all_ready: false,
        }
    }

    /// Makes the next cycle a reset.
    pub fn reset(&mut self) {
        self.must_reset = true;
    }

    /// Sets the chances of a gap and of back-pressure.
    pub fn stall_with(&mut self, [gaps, back_pressure]: [f64; 2]) {
        (self.stall, self.back_pressure) = (gaps, back_pressure);
    }

    /// Resets the core, and offers none of its words again.
    pub fn abandon(&mut self, clockless: bool) -> Result<(), BenchError> {
        self.queue.clear();
        (self.must_reset, self.clockless) = (true, clockless);
        self.cycle(&mut [])
    }

    /// Gives an outside engine a pulse of reset that no clock edge sees.
    pub fn glitch(&mut self) {
        if let Some(recording) = &mut self.recording {
            recording.sample(self.device.reset(true));
            recording.stop_clock();
            self.device.reset(false);
            self.cycles += 1;
        }
    }

    /// Ends a cycle whose inputs are set.
    pub fn edge(&mut self, reset: bool) -> Result<(), BenchError> {
        self.record(reset);
        self.cycles += 1;
        Ok(self.device.machine.tick()?)
    }

    fn record(&mut self, reset: bool) {
        if let Some(recording) = &mut self.recording {
            recording.sample(&mut self.device.machine);
            if reset && self.clockless {
                recording.stop_clock();
            }
        }
    }

    pub fn reseed(&mut self, seed: u64) {
        self.dice = Dice::new(seed);
    }

    /// Random user bits and `tlast`.
    pub fn any_sideband(&mut self) -> [u128; 2] {
        let mut wide = || u128::from(self.dice.roll()) << 64 | u128::from(self.dice.roll());
        if self.device.has_sideband() { [wide(), wide()] } else { [0; 2] }
    }

    /// Lanes of variable time finish apart, so each word waits until all have finished the last.
    fn in_lockstep(&self) -> bool {
        self.timing.variable && self.device.lanes() > 1
    }

    /// Runs one cycle, and appends any result that it delivers.
    pub fn cycle(&mut self, results: &mut [Vec<L>]) -> Result<(), BenchError> {
        if let Some(mut firmware) = self.firmware.take() {
            let outcome = self.bus_cycle(&mut firmware, results);
            self.firmware = Some(firmware);
            return outcome;
        }
        let controls = self.drive();
        self.record(controls.reset);
        let seen = match controls.reset {
            true => {
                self.forget();
                Ok(())
            }
            false => self.watch_input(controls).and_then(|()| self.watch_output(controls, results)),
        };
        self.device.machine.tick()?;
        self.time += u64::from(controls.enable);
        self.cycles += 1;
        Ok(seen.map_err(|symptom| Fault { cycle: self.cycles - 1, symptom })?)
    }

    fn bus_cycle(&mut self, firmware: &mut Firmware, results: &mut [Vec<L>]) -> Result<(), BenchError> {
        let reset = self.must_reset || self.dice.chance(self.resets);
        let machine = self.device.reset(reset);
        if reset {
            firmware.forget();
            firmware.master.drive(machine, &mut self.dice, 0.0);
        } else {
            firmware.drive(machine, &mut self.queue, &mut self.dice, self.stall);
        }
        let seen = if reset { Ok(true) } else { firmware.watch(machine, &mut self.queue, results) };
        self.edge(reset)?;
        if reset {
            self.forget();
        }
        self.stuck = if seen == Ok(false) && !firmware.master.is_idle() { self.stuck + 1 } else { 0 };
        let patience = 2 * self.timing.latency + (64.0 / (1.0 - self.stall)) as u64;
        let seen = if self.stuck > patience { Err(Symptom::Hang(self.stuck)) } else { seen.map(drop) };
        Ok(seen.map_err(|symptom| Fault { cycle: self.cycles - 1, symptom })?)
    }

    fn drive(&mut self) -> Controls {
        let reset = self.must_reset || self.dice.chance(self.resets);
        let enable = !(self.device.has_enable() && self.dice.chance(self.back_pressure));
        let ready = !(self.timing.delayed && self.dice.chance(self.back_pressure));
        let waking = std::mem::replace(&mut self.was_reset, reset) && self.quiet_after_reset;
        let allowed = !(self.must_reset || waking || (reset && self.quiet_in_reset));
        if !self.offering {
            let has_word = self.queue.waiting() > 0 && (self.all_ready || !self.in_lockstep());
            self.offering = allowed && has_word && !self.dice.chance(self.stall);
            if self.offering {
                self.device.offer(self.queue.next());
            } else if self.stall > 0.0 {
                // A core must not look at data that is not valid.
                self.device.scramble(self.dice.roll());
            }
        }
        let controls = Controls { reset, enable, valid: self.offering && allowed, ready };
        self.device.control(controls);
        controls
    }

    fn forget(&mut self) {
        self.queue.reset();
        self.answered.fill(false);
        (self.must_reset, self.offering, self.all_ready) = (false, false, false);
        (self.last_taken, self.held, self.stuck) = (None, None, 0);
    }

    fn watch_input(&mut self, controls: Controls) -> Result<(), Symptom> {
        let ready = self.device.input_ready();
        self.all_ready = ready == Some(true) && self.queue.inside() == 0 && !controls.valid;
        self.stuck += u64::from(controls.enable && controls.ready && (controls.valid || self.is_awaited()));
        if self.stuck > 2 * self.timing.latency + 16 {
            return Err(Symptom::Hang(self.stuck));
        }
        if !(controls.valid && controls.enable) {
            return Ok(());
        }
        let ready = ready.ok_or(Symptom::DataDependent)?;
        let Timing { interval, variable, delayed, .. } = self.timing;
        if let Some(last) = self.last_taken.filter(|_| !delayed && !variable)
            && ready != (self.time - last >= interval)
        {
            return Err(Symptom::Interval(interval));
        }
        if ready {
            self.stuck *= u64::from(self.queue.inside() > 0);
            self.queue.take(self.time);
            (self.offering, self.last_taken) = (false, Some(self.time));
        }
        Ok(())
    }

    /// Whether the bench is waiting for the core, though it offers nothing.
    fn is_awaited(&self) -> bool {
        self.queue.inside() > 0 || (self.in_lockstep() && self.queue.waiting() > 0 && !self.all_ready)
    }

    fn watch_output(&mut self, controls: Controls, results: &mut [Vec<L>]) -> Result<(), Symptom> {
        let (valid, moves) = (self.device.output_valid(), controls.ready && controls.enable);
        if self.in_lockstep() {
            return if valid != Some(false) && moves { self.gather(results) } else { Ok(()) };
        }
        let valid = valid.ok_or(Symptom::DataDependent)?;
        if self.held.is_some() || (valid && !moves) {
            let now = [self.device.results(), self.device.sidebands()];
            if !valid || self.held.as_ref().is_some_and(|held| *held != now) {
                return Err(Symptom::Unsteady);
            }
            self.held = (!moves).then_some(now);
        }
        if !valid {
            return Ok(());
        }
        let word = self.queue.oldest().ok_or(Symptom::Unasked)?;
        if moves {
            self.check_latency(word.taken)?;
            self.device.check_sideband(word.sideband, |_| true)?;
            self.device.append_results(results, word.count);
            self.recording.iter_mut().for_each(|recording| recording.deliver(word.count));
            self.queue.retire();
            self.stuck = 0;
        }
        Ok(())
    }

    fn check_latency(&self, taken: u64) -> Result<(), Symptom> {
        let (Timing { latency, variable, delayed, .. }, age) = (&self.timing, self.time - taken);
        let wrong = (age < *latency && !variable) || (age > *latency && !delayed);
        if wrong { Err(Symptom::Latency(age, *latency)) } else { Ok(()) }
    }

    /// Takes the results of the lanes that have one, and delivers the word once all have answered.
    fn gather(&mut self, results: &mut [Vec<L>]) -> Result<(), Symptom> {
        let word = self.queue.oldest().ok_or(Symptom::Unasked)?;
        let (valid, now) = (self.device.valid_lanes(), self.device.results::<L>());
        self.check_latency(word.taken)?;
        self.device.check_sideband(word.sideband, |lane| valid[lane])?;
        for lane in (0..valid.len()).filter(|&lane| valid[lane]) {
            if std::mem::replace(&mut self.answered[lane], true) {
                return Err(Symptom::Unasked);
            }
            self.answers.iter_mut().zip(&now).for_each(|(answers, now)| answers[lane] = now[lane]);
        }
        if !self.answered.contains(&false) {
            results.iter_mut().zip(&self.answers).for_each(|(column, answers)| column.extend(&answers[..word.count]));
            self.answered.fill(false);
            self.queue.retire();
            self.stuck = 0;
        }
        Ok(())
    }
}
