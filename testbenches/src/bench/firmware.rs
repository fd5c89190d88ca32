//! What a processor does for each sample of a core on a bus: write the inputs, then read the results and the status.

use super::dice::Dice;
use super::fault::Symptom;
use super::machine::Machine;
use super::master::{Access, Answer, Master};
use super::queue::Queue;
use super::value::Value;
use crate::outside::Error;
use cordic_hdl::netlist::Netlist;
use cordic_model::internal::PlanInternals;
use cordic_model::{Plan, Port, Register};

pub(super) struct Firmware {
    pub master: Master,
    /// The offset of each word that is written, its port, and its lowest bit there. Likewise for those that are read.
    writes: Vec<(u32, usize, u32)>,
    reads: Vec<(u32, usize, u32)>,
    outputs: Vec<Port>,
    /// How many accesses of this sample are done.
    done: usize,
    inputs: Vec<i128>,
    results: Vec<Vec<i128>>,
}

impl Firmware {
    pub fn new(plan: &Plan, netlist: &Netlist) -> Result<Firmware, Error> {
        let [writes, reads] = plan.data_registers().map(|registers| {
            let words = |(port, register): (usize, &Register)| {
                register.offsets().zip((0..).step_by(32)).map(move |(offset, low)| (offset, port, low))
            };
            registers.iter().enumerate().flat_map(words).collect()
        });
        Ok(Firmware {
            master: Master::new(plan, netlist)?,
            writes,
            reads,
            outputs: plan.outputs.clone(),
            done: 0,
            inputs: vec![],
            results: vec![],
        })
    }

    /// A reset drops the sample in hand.
    pub fn forget(&mut self) {
        self.master.begin(None);
        self.done = 0;
    }

    pub fn drive<L: Value>(&mut self, machine: &mut Machine, queue: &mut Queue<L>, dice: &mut Dice, stall: f64) {
        let lanes = machine.lanes();
        if self.master.is_idle() && (self.done > 0 || queue.waiting() > 0) {
            if self.done == 0 {
                self.inputs = queue.next().data.iter().map(|&value| value.into()).collect();
                self.results = vec![vec![0; lanes]; self.outputs.len()];
            }
            let access = match self.writes.get(self.done) {
                Some(&(offset, port, low)) => Access::write(
                    offset,
                    self.inputs[port * lanes..][..lanes].iter().map(|value| (value >> low) as i64).collect(),
                ),
                None => {
                    Access::read(self.reads.get(self.done - self.writes.len()).map_or(Register::STATUS, |read| read.0))
                }
            };
            self.master.begin(Some(access));
        }
        self.master.drive(machine, dice, stall);
    }

    /// Looks at the outputs before an edge, and says whether an access ends there. It appends any result.
    pub fn watch<L: Value>(
        &mut self,
        machine: &mut Machine,
        queue: &mut Queue<L>,
        results: &mut [Vec<L>],
    ) -> Result<bool, Symptom> {
        let offset = self.master.offset().unwrap_or_default();
        let Some(Answer { failed, words }) = self.master.watch(machine)? else { return Ok(false) };
        if failed {
            return Err(Symptom::Refused(offset));
        }
        self.done += 1;
        match self.done.checked_sub(self.writes.len() + 1).map(|read| self.reads.get(read)) {
            None if self.done == 1 => queue.take(0),
            None => {}
            Some(Some(&(_, port, low))) => {
                self.results[port].iter_mut().zip(words).for_each(|(value, word)| *value |= i128::from(word) << low)
            }
            Some(None) => {
                if words.iter().any(|status| status & !0b1100 != 0) {
                    return Err(Symptom::Status);
                }
                let count = queue.oldest().map_or(0, |word| word.count);
                for ((column, values), port) in results.iter_mut().zip(&self.results).zip(&self.outputs) {
                    let spare = 128 - port.width.next_multiple_of(32);
                    let whole = |&bits: &i128| if port.signed { bits << spare >> spare } else { bits };
                    if values.iter().map(whole).any(|value| port.wrap(value) != value) {
                        return Err(Symptom::Extension(port.name.clone()));
                    }
                    column.extend(values[..count].iter().map(whole).map(L::cut));
                }
                for (column, bit) in results[self.outputs.len()..].iter_mut().zip([2, 3]) {
                    column.extend(words[..count].iter().map(|status| L::cut((status >> bit & 1).into())));
                }
                queue.retire();
                self.done = 0;
            }
        }
        Ok(true)
    }
}
