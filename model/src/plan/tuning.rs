//! What stands between the ports of an oscillator or a mixer and its arithmetic: offset, sync, channels and lanes.

use crate::datapath::is_default;
use crate::{Arch, Options, Port, Unit};
use serde::{Deserialize, Serialize};

/// The options that add or remove ports.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tuning {
    /// Whether there is `in_offset`.
    pub offset: bool,
    /// Whether there is `in_sync`.
    pub sync: bool,
    /// The number of accumulators.
    pub channels: u32,
    /// Whether they are in block RAM.
    #[serde(default, skip_serializing_if = "is_default")]
    pub ram: bool,
    /// The samples in a word.
    pub lanes: u32,
    /// Whether y is 0, and has no port.
    #[serde(default, skip_serializing_if = "is_default")]
    pub real_input: bool,
    /// The ports of the same core with none of these.
    pub(crate) inputs: Vec<Port>,
    pub(crate) outputs: Vec<Port>,
}

/// One word's inputs, or anything else that has a value for each input.
#[derive(Clone, Debug)]
pub struct Parts<T> {
    /// For each lane, its x and y, with `None` for a y that has no port. An oscillator has neither.
    pub data: Vec<Vec<Option<T>>>,
    /// The step, or the angle of `rotate`.
    pub step: T,
    /// Added to the angle.
    pub offset: Option<T>,
    /// Starts the sum again.
    pub sync: Option<T>,
    /// Picks the accumulator.
    pub channel: Option<T>,
}

pub(crate) fn has_stages(arch: Arch) -> bool {
    matches!(arch, Arch::Pipelined | Arch::Folded)
}

impl Tuning {
    /// Up to so many accumulators have an adder each, which keeps their multiplexer out of the loop.
    pub const OWN_ADDERS: u32 = 16;

    /// The ports that it may add, and what they carry.
    pub(super) const MEANINGS: [(&str, &str); 4] = [
        ("in_offset", "added to this sample's angle, and not accumulated"),
        ("in_sync", "makes the sum of the steps before this sample 0"),
        ("in_channel", "whose accumulator to use"),
        ("out_channel", "the channel that came with this sample"),
    ];

    /// One that leaves these ports as they are.
    pub(crate) fn plain(inputs: Vec<Port>, outputs: Vec<Port>) -> Tuning {
        Tuning { offset: false, sync: false, channels: 1, ram: false, lanes: 1, real_input: false, inputs, outputs }
    }

    /// `None` if the options ask for none of this.
    pub(crate) fn of(o: &Options, inputs: Vec<Port>, outputs: Vec<Port>) -> Option<Tuning> {
        let (channels, lanes, plain) =
            (o.channels.unwrap_or(1), o.parallel.unwrap_or(1), Tuning::plain(inputs, outputs));
        let tuning =
            Tuning { offset: o.phase_offset, sync: o.sync, channels, lanes, real_input: o.real_input, ..plain.clone() };
        (tuning != plain).then_some(tuning)
    }

    /// The pipeline stages that make the angles: one to read an accumulator, or two from RAM, and one for each sum after that.
    ///
    /// With `slices`, a sum takes a stage for each, and it takes three more to fetch a channel's accumulator.
    pub fn stages(&self, arch: Arch, slices: u32) -> u32 {
        let (has_channels, levels) = (self.channels > 1, self.lanes.next_power_of_two().ilog2());
        let first = u32::from(self.offset || self.sync || has_channels) + u32::from(self.offset && has_channels);
        match slices {
            _ if !has_stages(arch) => 0,
            0 => u32::from(self.ram) + first + levels,
            _ => 3 * u32::from(has_channels) + slices * (self.lanes.count_ones() + u32::from(self.offset) + levels),
        }
    }

    /// Sorts a value for each input by what it is for.
    pub fn parts<T>(&self, inputs: impl IntoIterator<Item = T>) -> Parts<T> {
        let mut inputs = inputs.into_iter();
        let mut take = |has: bool| has.then(|| inputs.next()).flatten();
        let operands = self.inputs.len() - 1;
        let data =
            (0..self.lanes).map(|_| (0..operands).map(|at| take(at == 0 || !self.real_input)).collect()).collect();
        let step = take(true).expect("a value for each input");
        Parts { data, step, offset: take(self.offset), sync: take(self.sync), channel: take(self.channels > 1) }
    }

    pub(super) fn ports(&self) -> [Vec<Port>; 2] {
        let lanes = |ports: &[Port]| -> Vec<Port> {
            let named = |port: &Port, lane| {
                let mut own = port.clone();
                own.name = format!("{}_{lane}", port.name);
                own
            };
            if self.lanes == 1 {
                ports.into()
            } else {
                (0..self.lanes).flat_map(|lane| ports.iter().map(move |port| named(port, lane))).collect()
            }
        };
        let (data, step) = self.inputs.split_at(self.inputs.len() - 1);
        let offset =
            self.offset.then(|| Port::new("offset", step[0].signed, step[0].width, step[0].unity, step[0].unit));
        let sync = self.sync.then(|| Port::new("sync", false, 1, 1, Unit::One));
        let channel = (self.channels > 1)
            .then(|| Port::new("channel", false, self.channels.next_power_of_two().ilog2(), 1, Unit::One));
        let data = lanes(&data[..data.len().min(if self.real_input { 1 } else { 2 })]);
        let inputs = data.into_iter().chain([step[0].clone()]).chain(offset).chain(sync).chain(channel.clone());
        [inputs.collect(), lanes(&self.outputs).into_iter().chain(channel).collect()]
    }
}
