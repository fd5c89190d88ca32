//! A bus master in our simulator. It makes one access at a time, and holds the core to its bus's rules.

use super::dice::Dice;
use super::fault::Symptom;
use super::machine::{Handle, Machine};
use crate::outside::Error;
use cordic_hdl::netlist::Netlist;
use cordic_model::{Interface, Plan};
use std::collections::HashMap;

/// A read or a write of one word.
pub(super) struct Access {
    pub offset: u32,
    /// The word of each lane, if it is a write.
    pub words: Option<Vec<i64>>,
}

pub(super) struct Master {
    bus: Interface,
    pins: HashMap<String, Handle>,
    access: Option<Access>,
    /// Which of the address and the data are on offer, and which have been taken.
    offered: [bool; 2],
    taken: [bool; 2],
    accepts: bool,
    /// The word of an answer that has not been taken.
    held: Option<Vec<i64>>,
}

impl Master {
    pub fn new(plan: &Plan, netlist: &Netlist) -> Result<Master, Error> {
        let pinout = plan.pinout();
        let pins = pinout.pins.iter().filter(|pin| pin.name != pinout.clock);
        let pins =
            pins.map(|pin| Ok((pin.name.replace("s_axi_", ""), Handle::find(netlist, &pin.name, 0, pin.width)?)));
        let pins = pins.collect::<Result<_, Error>>()?;
        Ok(Master {
            bus: plan.interface,
            pins,
            access: None,
            offered: [false; 2],
            taken: [false; 2],
            accepts: false,
            held: None,
        })
    }

    pub fn is_idle(&self) -> bool {
        self.access.is_none()
    }

    /// Starts an access, or drops the present one.
    pub fn begin(&mut self, access: Option<Access>) {
        (self.access, self.offered, self.taken, self.held) = (access, [false; 2], [false; 2], None);
    }

    fn writes(&self) -> bool {
        self.access.as_ref().is_some_and(|access| access.words.is_some())
    }

    /// Sets the inputs of a cycle. Each offer is put off, and each answer held back, with the chance `stall`.
    pub fn drive(&mut self, machine: &mut Machine, dice: &mut Dice, stall: f64) {
        let (writes, was_offered) = (self.writes(), self.offered[0]);
        for part in 0..2 {
            self.offered[part] =
                self.access.is_some() && !self.taken[part] && (self.offered[part] || !dice.chance(stall));
        }
        self.accepts = !dice.chance(stall);
        let ([address, data], noise) = (self.offered, u128::from(dice.roll()));
        let (levels, [addresses, word, strobes]): (Vec<(&str, bool)>, [&[&str]; 3]) = match self.bus {
            Interface::AxiLite => (
                vec![
                    ("awvalid", writes && address),
                    ("wvalid", writes && data),
                    ("arvalid", !writes && address),
                    ("bready", self.accepts),
                    ("rready", self.accepts),
                ],
                [&["awaddr", "araddr"], &["wdata"], &["wstrb"]],
            ),
            Interface::Apb => (
                vec![("psel", address), ("penable", address && was_offered), ("pwrite", writes)],
                [&["paddr"], &["pwdata"], &["pstrb"]],
            ),
            _ => (
                vec![("wb_cyc_i", address), ("wb_stb_i", address), ("wb_we_i", writes)],
                [&["wb_adr_i"], &["wb_dat_i"], &["wb_sel_i"]],
            ),
        };
        levels.into_iter().for_each(|(pin, level)| machine.fill(self.pins[pin], level.into()));
        let offset = self.access.as_ref().filter(|_| address).map_or(noise >> 32, |access| access.offset.into());
        addresses.iter().for_each(|&pin| machine.fill(self.pins[pin], offset));
        machine.fill(self.pins[strobes[0]], if writes { 0xf } else { 0 });
        match self
            .access
            .as_ref()
            .and_then(|access| access.words.as_ref())
            .filter(|_| data || self.bus != Interface::AxiLite)
        {
            Some(words) => machine.set(self.pins[word[0]], words),
            None => machine.fill(self.pins[word[0]], noise),
        }
    }

    /// Looks at the outputs before an edge. If the access ends there, it gives the word that each lane has read.
    pub fn watch(&mut self, machine: &mut Machine) -> Result<Option<Vec<i64>>, Symptom> {
        let writes = self.writes();
        let mut high = |pin: &str| machine.uniform(self.pins[pin]).ok_or(Symptom::DataDependent);
        let (answered, failed, word) = match self.bus {
            Interface::AxiLite => {
                let [own, other, response] =
                    if writes { ["bvalid", "rvalid", "bresp"] } else { ["rvalid", "bvalid", "rresp"] };
                let (answered, complete) = (high(own)?, self.taken[0] && (self.taken[1] || !writes));
                if high(other)? || (answered && !complete) {
                    return Err(Symptom::Unasked);
                }
                self.taken[0] |= self.offered[0] && high(if writes { "awready" } else { "arready" })?;
                self.taken[1] |= self.offered[1] && high("wready")?;
                (answered, high(response)?, "rdata")
            }
            Interface::Apb => (high("pready")? && high("penable")?, high("pslverr")?, "prdata"),
            _ => (high("wb_ack_o")? || high("wb_err_o")?, high("wb_err_o")?, "wb_dat_o"),
        };
        let Some(access) = self.access.as_ref().filter(|_| answered) else {
            return if self.held.is_some() {
                Err(Symptom::Unsteady)
            } else if answered {
                Err(Symptom::Unasked)
            } else {
                Ok(None)
            };
        };
        if failed {
            return Err(Symptom::Refused(access.offset));
        }
        let mut words = vec![0; machine.lanes()];
        machine.get(self.pins[word], false, &mut words);
        if self.held.as_ref().is_some_and(|held| *held != words) {
            return Err(Symptom::Unsteady);
        } else if self.bus == Interface::AxiLite && !self.accepts {
            self.held = Some(words);
            return Ok(None);
        }
        self.begin(None);
        Ok(Some(words))
    }
}
