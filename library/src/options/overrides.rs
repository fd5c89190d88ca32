//! The table of core options, and a set of them to lay over others.

use super::setting::Setting;
use crate::Failure;
use crate::text::{quoted, suggest};
use cordic_model::{
    Arch, Base, Format, Gain, Interface, Language, Method, Optimize, Options, Reset, Rounding, Target, Timescale,
};

/// A core option, for a front end to offer.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CoreOption {
    /// Its name, with underscores.
    pub key: &'static str,
    /// A word for its value. A switch has none, and takes `true` or `false`.
    pub value: Option<&'static str>,
    /// What it does.
    pub help: &'static str,
    /// Each value that it can have with its meaning, if they are few.
    pub choices: fn() -> Vec<[&'static str; 2]>,
    set: fn(&mut Overrides, &str) -> Result<(), Failure>,
}

/// Core options that were given by name.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub(crate) given: Options,
    formats: Vec<(String, Format)>,
}

macro_rules! options {
    ($(#[doc = $help:literal] $field:ident $value:literal: $type:ty,)+; $(#[doc = $about:literal] $switch:ident,)+) => {
        /// Every core option.
        pub const OPTIONS: &[CoreOption] = &[
            $(CoreOption {
                key: stringify!($field),
                value: Some($value),
                help: $help.trim_ascii(),
                choices: <$type>::choices,
                set: |all, text| Setting::read(text).map(|value| all.given.$field = Some(value)),
            },)+
            CoreOption {
                key: "format",
                value: Some("PORT=s16f15"),
                help: "One port's format: signed or unsigned, total bits, fraction bits. With no fraction bits, as in \
                       phase=u16, it keeps the scale of --unity, --per-turn or --per-radian. May be repeated",
                choices: Vec::new,
                set: |all, text| Setting::read(text).map(|format| all.formats.push(format)),
            },
            $(CoreOption {
                key: stringify!($switch),
                value: None,
                help: $about.trim_ascii(),
                choices: Vec::new,
                set: |all, text| Setting::read(text).map(|on| all.given.$switch = on),
            },)+
        ];

        fn copy(from: &Options, to: &mut Options) {
            $(if from.$field.is_some() { to.$field.clone_from(&from.$field); })+
            $(to.$switch |= from.$switch;)+
        }
    };
}

options! {
    /// Data bits, 4 to 64 [default: 16]
    width "N": u32,
    /// Angle bits, 4 to 64 [default: the width]
    phase_width "N": u32,
    /// A result each clock, one shared stage, or one bit a clock [default: pipelined]
    arch "ARCH": Arch,
    /// Use any method, for the fewest cells or the fewest cycles [default: CORDIC, the same in every release]
    optimize "GOAL": Optimize,
    /// Keep the search to one family; implies --optimize area [default: any]
    method "METHOD": Method,
    /// Use up to N of the target's multipliers; implies --optimize area [default: 0]
    dsp "N": u32,
    /// Use up to N of the target's block RAMs; implies --optimize area [default: 0]
    block_ram "N": u32,
    /// The ports round the data [default: stream]
    interface "KIND": Interface,
    /// What the core is written in [default: verilog]
    language "LANGUAGE": Language,
    /// When the reset acts, and at which level; axis and the buses keep their own level [default: sync]
    reset "KIND": Reset,
    /// The module's and the files' name [default: cordic_FUNCTION]
    name "MODULE": String,
    /// The integer that stands for 1.0 on data ports, such as 10000
    unity "N": u64,
    /// Counts per turn on angle ports, such as 36000
    per_turn "N": u64,
    /// Counts per radian on angle ports, such as 8192
    per_radian "N": u64,
    /// The coding style that maps best, and the cells and blocks that an optimised core counts [default: generic]
    target "FAMILY": Target,
    /// The base of exp and log [default: e]
    base "BASE": Base,
    /// Bits to the turn in the accumulator of nco and mixer [default: 32]
    accumulator_width "N": u32,
    /// Gives nco and mixer an accumulator for each of up to 1024 channels, with in_channel and out_channel [default: 1]
    channels "N": u32,
    /// Samples of nco and mixer in a clock, up to 16, on ports that end in _0, _1 and so on [default: 1]
    parallel "N": u32,
    /// Chooses the widths not given, so that every step keeps its spurs this far down, 30 to 150
    sfdr "DB": f64,
    /// Digits of the decimal core, 6 to 16 [default: 14]
    digits "N": u32,
    /// The error to stay under [default: 1]
    max_error "LSB": f64,
    /// The angle's bound holds only for vectors at least this long, in port integers
    min_magnitude "N": u64,
    /// Whether the gain of the steps is removed [default: unit]
    gain "GAIN": Gain,
    /// The number of steps [default: what the bound needs]
    iterations "N": u32,
    /// Bits kept below the result's LSB [default: what the bound needs]
    guard_bits "N": u32,
    /// How results lose their guard bits [default: half-up]
    rounding "MODE": Rounding,
    /// Stages of logic between pipeline registers [default: 1]
    stages_per_register "N": u32,
    /// Clock edges from an input to its result
    latency "N": u32,
    /// Bits carried from in_user to out_user beside each sample
    user_width "N": u32,
    /// Writes a `timescale directive at the top of the Verilog [default: none]
    timescale "1ns/1ps": Timescale,
    ;
    /// Adds `ce` to the plain interface
    clock_enable,
    /// Adds `in_offset` to nco and mixer: it is added to one sample's angle, and not accumulated
    phase_offset,
    /// Adds `in_sync` to nco and mixer: when it is high, the sum of the earlier steps counts as 0
    sync,
    /// Takes `in_y` from mixer and rotate
    real_input,
}

impl Overrides {
    /// Sets one of [`OPTIONS`] to a value as it would be typed. Each `format` adds to those before.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Failure> {
        (find(key, &[])?.set)(self, text)
    }

    /// Lays these options over others. One that says the same thing another way replaces the old one too.
    pub fn apply(&self, options: &mut Options) -> Result<(), Failure> {
        if self.given.per_turn.is_some() || self.given.per_radian.is_some() {
            (options.per_turn, options.per_radian) = (None, None);
        }
        if self.given.latency.is_some() || self.given.stages_per_register.is_some() {
            (options.latency, options.stages_per_register) = (None, None);
        }
        copy(&self.given, options);
        for (port, format) in &self.formats {
            if let Some((_, other)) = self.formats.iter().find(|other| other.0 == *port && other.1 != *format) {
                return Err(Failure::new(format!("{port} has two formats, {format} and {other}"), "keep one of them"));
            }
            options.format.retain(|old, _| old.split_once('_').is_none_or(|(_, bare)| bare != port));
        }
        options.format.extend(self.formats.iter().cloned());
        Ok(())
    }
}

/// A key as [`OPTIONS`] spell it.
pub(super) fn plain_key(written: &str) -> String {
    written.to_lowercase().replace('-', "_")
}

/// The option of a key. A refusal offers the `others` too.
pub(super) fn find(written: &str, others: &[&str]) -> Result<&'static CoreOption, Failure> {
    OPTIONS.iter().find(|option| option.key == plain_key(written)).ok_or_else(|| {
        let keys = others.iter().copied().chain(OPTIONS.iter().map(|option| option.key));
        let names: Vec<String> = keys.map(|key| key.replace('_', "-")).collect();
        Failure::new(format!("there is no key {}", quoted(written)), suggest(written, &names))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_option_of_a_spec_is_in_the_table() {
        // The error for an unknown field lists all the known ones.
        let error = serde_json::from_str::<Options>(r#"{"?": 0}"#).unwrap_err().to_string();
        let mut fields: Vec<&str> = error.split('`').skip(3).step_by(2).collect();
        let mut keys = OPTIONS.iter().map(|option| option.key).collect::<Vec<_>>();
        fields.sort();
        keys.sort();
        assert_eq!(fields, keys);
    }
}
