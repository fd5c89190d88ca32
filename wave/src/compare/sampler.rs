//! Turns one file's changes into the points to compare: settled time steps, cycles or words.

use super::feed::{Batch, Feed, Message};
use super::marks::Marks;
use super::outcome::Extent;

use super::trigger::Trigger;
use crate::read::{Body, Probe, Sink};
use crate::value::{Value, level};
use crate::{Error, Time, Waveform};
use std::ops::{ControlFlow, RangeInclusive};
use std::sync::mpsc::SyncSender;

#[derive(Clone, Default)]
struct Slot {
    /// The last value given in the present time step.
    next: Option<Value>,
    /// The pairs that read it.
    readers: Vec<u32>,
    wanted: bool,
    is_event: bool,
}

struct Sampler {
    slots: Vec<Slot>,
    /// Each slot's value at the end of the last time step.
    settled: Vec<Value>,
    /// The slots that have a `next`.
    touched: Vec<u32>,
    probes: Vec<Probe>,
    /// The pairs that have changed since the last point.
    stale: Marks,
    trigger: Trigger,
    window: RangeInclusive<Time>,
    /// `None` until the file gives a time or a value.
    now: Option<Time>,
    points: u64,
    /// Whether the gates were high at the end of the last time step.
    was_open: bool,
    batch: Batch,
    out: SyncSender<Message>,
    stopped: bool,
    scratch: Vec<u8>,
}

/// Reads a file on a thread of its own, which is never joined: after an error it may be waiting on a pipe.
///
/// Each probe comes with whether it reads an event.
pub(super) fn start(
    file: Waveform,
    probes: Vec<(Probe, bool)>,
    trigger: Trigger,
    window: &RangeInclusive<Time>,
) -> Result<Feed, Error> {
    let (out, feed) = Feed::new();
    let sampler = Sampler::new(file.header.slots, probes, trigger, window.clone(), out);
    let Waveform { name, body, .. } = file;
    match std::thread::Builder::new().spawn(move || sampler.run(&name, body)) {
        Ok(_) => Ok(feed),
        Err(error) => Err(Error::new(format!("cannot start a thread: {error}"), "run fewer programs at once")),
    }
}

impl Sampler {
    fn new(
        slot_count: usize,
        probes: Vec<(Probe, bool)>,
        trigger: Trigger,
        window: RangeInclusive<Time>,
        out: SyncSender<Message>,
    ) -> Sampler {
        let mut slots = vec![Slot::default(); slot_count];
        for (number, (probe, is_event)) in probes.iter().enumerate() {
            for slot in probe.slots() {
                let slot = &mut slots[slot as usize];
                slot.readers.push(number as u32);
                slot.wanted = true;
                slot.is_event |= is_event;
            }
        }
        for slot in trigger.clock.iter().chain(&trigger.gates).flat_map(Probe::slots) {
            slots[slot as usize].wanted = true;
        }
        Sampler {
            settled: vec![Value::Unknown; slot_count],
            slots,
            touched: Vec::new(),
            stale: Marks::all(probes.len()),
            probes: probes.into_iter().map(|(probe, _)| probe).collect(),
            trigger,
            window,
            now: None,
            points: 0,
            was_open: false,
            batch: Batch::default(),
            out,
            stopped: false,
            scratch: Vec::new(),
        }
    }

    /// Reads the whole file, or until nobody listens.
    fn run(mut self, name: &str, body: Body) {
        let ending = body.read(&mut self).and_then(|()| {
            let end = self.now.ok_or_else(|| Error::cut_short("before its first value").at(name))?;
            if !self.stopped {
                self.settle(end, None);
            }
            Ok(Extent { end, points: self.points })
        });
        // If nobody listens, the comparison has ended for a reason of its own.
        let _ = self.out.send(Message::Batch(self.batch));
        let _ = self.out.send(Message::End(ending));
    }

    /// Ends the time step at `now`. The next is at `next`.
    fn settle(&mut self, now: Time, next: Option<Time>) {
        let from = *self.window.start();
        if self.trigger.clock.is_some() {
            // As a flip-flop does, an edge finds the values from before its own time step.
            if now >= from && self.clock_rises() && self.gates_open() {
                self.emit(now);
            }
            self.commit();
            return;
        }
        self.commit();
        if now >= from || next.is_some_and(|next| next > from) {
            let open = self.gates_open();
            if open && !(self.was_open && self.stale.is_empty()) {
                self.emit(now.max(from));
            }
            self.was_open = open;
        }
    }

    fn clock_rises(&self) -> bool {
        let Some((slot, position)) = self.trigger.clock.as_ref().map(Probe::first_bit) else { return false };
        let is = |value: &Value, high| level(value.digit(position)) == Some(high);
        self.slots[slot].next.as_ref().is_some_and(|next| is(next, true) && is(&self.settled[slot], false))
    }

    fn gates_open(&self) -> bool {
        let mut bits = self.trigger.gates.iter().map(Probe::first_bit);
        bits.all(|(slot, position)| level(self.settled[slot].digit(position)) == Some(true))
    }

    fn commit(&mut self) {
        for number in self.touched.drain(..) {
            let (slot, settled) = (&mut self.slots[number as usize], &mut self.settled[number as usize]);
            if let Some(next) = slot.next.take()
                && (next != *settled || slot.is_event)
            {
                *settled = next;
                slot.readers.iter().for_each(|&pair| self.stale.mark(pair));
            }
        }
    }

    fn emit(&mut self, time: Time) {
        self.stale.drain(|pair| self.batch.push(pair as u32, self.probes[pair].read(&self.settled, &mut self.scratch)));
        self.batch.close_step(time);
        self.points += 1;
        if self.batch.is_full() {
            let next = self.batch.like();
            self.stopped |= self.out.send(Message::Batch(std::mem::replace(&mut self.batch, next))).is_err();
        }
    }
}

impl Sink for Sampler {
    fn wants(&self, slot: u32) -> bool {
        self.slots[slot as usize].wanted
    }

    fn time(&mut self, time: Time) -> ControlFlow<()> {
        if let Some(now) = self.now.filter(|&now| time > now) {
            self.settle(now, Some(time));
        }
        self.stopped |= time > *self.window.end();
        self.now = Some(time.min(*self.window.end()));
        if self.stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    #[inline(always)]
    fn change(&mut self, number: u32, value: Value) {
        self.now.get_or_insert(Time(0));
        let slot = &mut self.slots[number as usize];
        if slot.wanted && slot.next.replace(value).is_none() {
            self.touched.push(number);
        }
    }
}
