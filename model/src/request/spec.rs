//! What a user asks for.

use crate::{
    Arch, Base, Format, Function, Gain, Interface, Language, Method, Optimize, Reset, Rounding, Target, Timescale,
};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A function and its options.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spec {
    /// What the core computes.
    pub function: Function,
    /// How it differs from the default core.
    pub options: Options,
}

macro_rules! options {
    ($($(#[$doc:meta])* $field:ident: $type:ty,)+) => {
        /// The core options, named as on the command line. `None` takes the default.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Options {
            $($(#[$doc])* #[serde(skip_serializing_if = "Option::is_none")] pub $field: Option<$type>,)+
            /// Formats by port: `x` for both directions, or `in_x` or `out_x` for one.
            #[serde(skip_serializing_if = "BTreeMap::is_empty")]
            pub format: BTreeMap<String, Format>,
            /// Adds `ce` to the plain interface.
            #[serde(skip_serializing_if = "std::ops::Not::not")]
            pub clock_enable: bool,
            /// Adds `in_offset` to `nco` and `mixer`.
            #[serde(skip_serializing_if = "std::ops::Not::not")]
            pub phase_offset: bool,
            /// Adds `in_sync` to `nco` and `mixer`.
            #[serde(skip_serializing_if = "std::ops::Not::not")]
            pub sync: bool,
            /// Takes `in_y` from `mixer` and `rotate`.
            #[serde(skip_serializing_if = "std::ops::Not::not")]
            pub real_input: bool,
        }

        impl Options {
            /// The command-line arguments that ask for these options.
            pub fn arguments(&self) -> Vec<String> {
                let mut words = Vec::new();
                $(if let Some(value) = &self.$field {
                    words.extend([format!("--{}", stringify!($field).replace('_', "-")), value.to_string()]);
                })+
                for (port, format) in &self.format {
                    words.extend(["--format".into(), format!("{port}={format}")]);
                }
                words.extend(self.clock_enable.then(|| "--clock-enable".into()));
                words.extend(self.phase_offset.then(|| "--phase-offset".into()));
                words.extend(self.sync.then(|| "--sync".into()));
                words.extend(self.real_input.then(|| "--real-input".into()));
                words
            }
        }

        impl Spec {
            $($(#[$doc])* pub fn $field(mut self, value: $type) -> Spec {
                self.options.$field = Some(value);
                self
            })+
        }
    };
}

options! {
    /// Data bits, 4 to 64.
    width: u32,
    /// Angle bits, 4 to 64.
    phase_width: u32,
    /// Pipelined or iterative.
    arch: Arch,
    /// Allows any method, and says what to have least of. Such a core may improve from release to release.
    optimize: Optimize,
    /// Keeps the search to one family of methods. It implies `optimize`.
    method: Method,
    /// The most of the target's multipliers to use. It implies `optimize`.
    dsp: u32,
    /// The most of the target's block RAMs to use. It implies `optimize`.
    block_ram: u32,
    /// The ports round the data.
    interface: Interface,
    /// What the core is written in.
    language: Language,
    /// When the reset acts, and at which level. AXI4-Stream and the buses keep their own level.
    reset: Reset,
    /// The module's name.
    name: String,
    /// The integer that stands for 1.0 on data ports.
    unity: u64,
    /// Counts per turn on angle ports.
    per_turn: u64,
    /// Counts per radian on angle ports.
    per_radian: u64,
    /// The coding style.
    target: Target,
    /// The base of `exp` and `log`.
    base: Base,
    /// Bits to the turn in the accumulator of `nco` and `mixer`.
    accumulator_width: u32,
    /// The accumulators of `nco` and `mixer`, 1 to 1024.
    channels: u32,
    /// The samples that `nco` and `mixer` take in a clock, 1 to 16.
    parallel: u32,
    /// How far down the spurs of `nco` and `mixer` must be, in dB. It chooses the widths that are not given.
    sfdr: f64,
    /// Decimal digits, 6 to 16.
    digits: u32,
    /// The error to stay under, in LSB.
    max_error: f64,
    /// The angle's bound holds only for vectors at least this long, in port integers.
    min_magnitude: u64,
    /// Whether the gain of the steps is removed.
    gain: Gain,
    /// The number of steps.
    iterations: u32,
    /// Bits kept below the result's LSB.
    guard_bits: u32,
    /// How results lose their guard bits.
    rounding: Rounding,
    /// Stages of logic between pipeline registers.
    stages_per_register: u32,
    /// Clock edges from an input to its result.
    latency: u32,
    /// Bits carried from `in_user` to `out_user`.
    user_width: u32,
    /// The `timescale` directive at the top of the Verilog.
    timescale: Timescale,
}

impl Options {
    /// What to have least of, if any option asks for an optimised core.
    pub(crate) fn goal(&self) -> Option<Optimize> {
        let implied = self.method.is_some() || self.dsp.is_some() || self.block_ram.is_some();
        self.optimize.or(implied.then_some(Optimize::Area))
    }

    /// Whether the first release has all that these options ask for.
    pub(crate) fn suits_first_release(&self) -> bool {
        let later = self.goal().is_some() || self.language.is_some() || self.reset.is_some();
        let tuned = self.phase_offset || self.sync || self.real_input || self.sfdr.is_some();
        !later
            && !tuned
            && self.channels.or(self.parallel).is_none()
            && self.arch != Some(Arch::Serial)
            && !self.interface.is_some_and(Interface::is_bus)
    }
}

impl Spec {
    /// The default core for a function.
    pub fn new(function: Function) -> Spec {
        Spec { function, options: Options::default() }
    }

    /// Sets one port's format.
    pub fn format(mut self, port: &str, format: Format) -> Spec {
        self.options.format.insert(port.into(), format);
        self
    }

    /// Adds `ce` to the plain interface.
    pub fn clock_enable(mut self) -> Spec {
        self.options.clock_enable = true;
        self
    }

    /// Adds `in_offset` to `nco` and `mixer`.
    pub fn phase_offset(mut self) -> Spec {
        self.options.phase_offset = true;
        self
    }

    /// Adds `in_sync` to `nco` and `mixer`.
    pub fn sync(mut self) -> Spec {
        self.options.sync = true;
        self
    }

    /// Takes `in_y` from `mixer` and `rotate`.
    pub fn real_input(mut self) -> Spec {
        self.options.real_input = true;
        self
    }

    /// The command that generates this core.
    pub fn command(&self) -> String {
        let mut words = vec!["cordic".into(), "generate".into(), self.function.to_string()];
        words.extend(self.options.arguments());
        words.join(" ")
    }
}
