//! Which words share a unit, and which a register, in a core that uses them again and again.

use super::circuit::Circuit;
use super::timing::Schedule;
use crate::datapath::{Sign, Step, Word, WordId};
use crate::device::Device;
use crate::{Arch, Target};
use std::ops::Range;

/// For each word, the number of the variable that it is a value of.
///
/// The manifests of released cores store no units, so they need this rule to stay.
pub(crate) fn variables(words: &[Word]) -> Vec<usize> {
    let mut names: Vec<&str> = words.iter().map(|word| word.name.as_str()).collect();
    names.sort_unstable();
    names.dedup();
    words.iter().map(|word| names.partition_point(|&name| name < word.name.as_str())).collect()
}

/// The units and registers of an iterative or folded core.
pub struct Binding {
    /// For each word, its unit. The words of a unit have one shape in hardware, and at most one operator.
    pub unit: Vec<usize>,
    /// For each word, whether that operator makes it. If not, it has logic of its own.
    pub shared: Vec<bool>,
    /// For each word, whether its unit inverts the base in place of the term, and leaves the sum inverted for its readers.
    ///
    /// a − t is ~(~a + t). In LUTs of six inputs that leaves one LUT to choose among four terms, and one to add.
    pub inverts_base: Vec<bool>,
    /// For each word, the cycles in which it is read from a register.
    pub lives: Vec<Range<u32>>,
    /// The registers.
    pub registers: Vec<Holder>,
}

/// A register.
pub struct Holder {
    /// The words that it holds in turn, each with the cycles in which it is read there. They are of one unit.
    pub stays: Vec<(WordId, Range<u32>)>,
    /// It takes a word from another register, which must make way for the next word or the next sample.
    pub is_relay: bool,
}

impl Binding {
    /// Binds the words of a circuit that is no pipeline, and is not bit-serial.
    pub fn new(circuit: &Circuit, target: Target) -> Binding {
        Binding::on(circuit, Device::of(target))
    }

    pub(super) fn on(circuit: &Circuit, device: Device) -> Binding {
        let Some(units) = &circuit.units else { return Binding::by_variables(&circuit.schedule) };
        let (mut binding, words) =
            (Binding::by_units(&circuit.schedule, units, circuit.window()), &circuit.schedule.words);
        let sum = |id: WordId| if let Step::Sum(sum) = words[id].step { Some(sum) } else { None };
        for members in units.iter().filter(|_| device.lut_inputs > 4) {
            // Only another shared adder can take an inverted word at no cost.
            let goes_on = units.iter().any(|next| sum(next[0]).is_some_and(|sum| Some(&sum.base) == members.last()));
            let subtracts = members.iter().filter_map(|&id| sum(id)).any(|sum| sum.sign != Sign::Plus);
            members.iter().for_each(|&id| binding.inverts_base[id] = goes_on && subtracts);
        }
        binding
    }

    /// Each variable has an adder, and each word the first register of its variable that is free for the whole of its life.
    fn by_variables(schedule: &Schedule) -> Binding {
        let (unit, lives) = (variables(&schedule.words), schedule.lives(Arch::Iterative));
        let (mut shared, mut added, mut registers) = (vec![], vec![None; unit.len()], Vec::<Holder>::new());
        for (id, word, cycle) in schedule.timed() {
            shared.push(matches!(word.step, Step::Sum(_)) && added[unit[id]] < Some(cycle));
            if shared[id] {
                added[unit[id]] = Some(cycle);
            }
            let life = lives[id].clone();
            let apart = |(_, other): &(WordId, Range<u32>)| other.end <= life.start || life.end <= other.start;
            match registers.iter_mut().find(|it| unit[it.stays[0].0] == unit[id] && it.stays.iter().all(apart)) {
                _ if life.is_empty() => {}
                Some(holder) => holder.stays.push((id, life)),
                None => registers.push(Holder { stays: vec![(id, life)], is_relay: false }),
            }
        }
        Binding { inverts_base: vec![false; unit.len()], unit, shared, lives, registers }
    }

    /// Each unit has one register, and so has each other word. What outlives its place there moves on by relays.
    fn by_units(schedule: &Schedule, units: &[Vec<WordId>], window: u32) -> Binding {
        let (count, cycle) = (schedule.words.len(), &schedule.cycle);
        let (mut unit, mut shared) = (Vec::from_iter(0..count), vec![false; count]);
        let mut spare: Vec<u32> = cycle.iter().map(|cycle| cycle + window).collect();
        for members in units {
            let writes = members[1..].iter().map(|&next| cycle[next]).chain([cycle[members[0]] + window]);
            for (&id, overwritten) in members.iter().zip(writes) {
                (unit[id], shared[id], spare[id]) = (members[0], true, overwritten);
            }
        }
        for (id, word) in schedule.words.iter().enumerate() {
            if let Step::Shift(..) | Step::Join(..) = word.step {
                let varies = |operand: &WordId| !matches!(schedule.words[*operand].step, Step::Constant(_));
                spare[id] = word.step.operands().into_iter().filter(varies).map(|it| spare[it]).min().unwrap_or(0);
            }
        }
        let lives = schedule.lives_with(&spare, Arch::Folded);
        let (mut registers, mut homes) = (Vec::<Holder>::new(), vec![None; count]);
        for (id, life) in lives.iter().enumerate().filter(|(_, life)| !life.is_empty()) {
            let moved = life.end.min(if shared[id] { spare[id] + 1 } else { life.start + window });
            let home = *homes[unit[id]].get_or_insert_with(|| {
                registers.push(Holder { stays: vec![], is_relay: false });
                registers.len() - 1
            });
            registers[home].stays.push((id, life.start..moved));
            let relay = |from: u32| Holder { stays: vec![(id, from..life.end.min(from + window))], is_relay: true };
            registers.extend((moved..life.end).step_by(window as usize).map(relay));
        }
        Binding { inverts_base: vec![false; count], unit, shared, lives, registers }
    }

    /// The words that each operator makes.
    pub fn operators(&self) -> Vec<Vec<WordId>> {
        let mut shared: Vec<WordId> = (0..self.unit.len()).filter(|&id| self.shared[id]).collect();
        shared.sort_by_key(|&id| self.unit[id]);
        shared.chunk_by(|&a, &b| self.unit[a] == self.unit[b]).map(Vec::from).collect()
    }
}
