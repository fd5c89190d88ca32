//! The core options, as flags and as the keys of a config file.

use crate::Failure;
use crate::text::quoted;
use clap::builder::{PossibleValue, TypedValueParser};
use cordic_model::{
    Arch, Base, Format, Gain, Interface, Language, Method, Optimize, Options, Reset, Rounding, Target, Timescale,
};
use std::ffi::OsStr;
use std::marker::PhantomData;

/// What an option's text can stand for.
pub(crate) trait Setting: Clone + Send + Sync + 'static {
    fn read(text: &str) -> Result<Self, Failure>;

    /// The names to list in help and to complete, if it is one of a few.
    fn names() -> Vec<&'static str> {
        Vec::new()
    }
}

macro_rules! whole_settings {
    ($($type:ty),+) => {$(
        impl Setting for $type {
            fn read(text: &str) -> Result<$type, Failure> {
                let number = crate::values::whole_number(text);
                number.and_then(|number| number.try_into().ok()).ok_or_else(|| {
                    let cause = format!("{} is not a whole number from 0 to {}", quoted(text), <$type>::MAX);
                    Failure::new(cause, "write it in digits, such as 16")
                })
            }
        }
    )+};
}

macro_rules! named_settings {
    ($($type:ty),+) => {$(
        impl Setting for $type {
            fn read(text: &str) -> Result<$type, Failure> {
                Ok(text.to_lowercase().replace('_', "-").parse()?)
            }

            fn names() -> Vec<&'static str> {
                <$type>::ALL.iter().map(|choice| choice.name()).collect()
            }
        }
    )+};
}

whole_settings!(u32, u64);
named_settings!(
    cordic_model::Function,
    Arch,
    Base,
    Gain,
    Interface,
    Language,
    Method,
    Optimize,
    Reset,
    Rounding,
    Target
);

impl Setting for f64 {
    fn read(text: &str) -> Result<f64, Failure> {
        let number = text.parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0);
        number
            .ok_or_else(|| Failure::new(format!("{} is not a number of 0 or more", quoted(text)), "write it like 1.5"))
    }
}

impl Setting for Timescale {
    fn read(text: &str) -> Result<Timescale, Failure> {
        Ok(text.parse()?)
    }
}

impl Setting for String {
    fn read(text: &str) -> Result<String, Failure> {
        Ok(text.into())
    }
}

impl Setting for bool {
    fn read(text: &str) -> Result<bool, Failure> {
        let help = "write true or false";
        text.to_lowercase().parse().map_err(|_| Failure::new(format!("{} is not a switch", quoted(text)), help))
    }
}

/// `PORT=s16f15`.
impl Setting for (String, Format) {
    fn read(text: &str) -> Result<(String, Format), Failure> {
        let missing = || Failure::new(format!("{} names no port", quoted(text)), "write PORT=FORMAT, such as x=s16f15");
        let (port, format) = text.split_once('=').ok_or_else(missing)?;
        Ok((port.trim().to_lowercase(), format.parse()?))
    }
}

/// Has clap read a flag as a config file's value is read, with the same messages.
#[derive(Clone)]
pub(crate) struct Parser<T>(PhantomData<T>);

pub(crate) fn parser<T: Setting>() -> Parser<T> {
    Parser(PhantomData)
}

impl<T: Setting> TypedValueParser for Parser<T> {
    type Value = T;

    fn parse_ref(&self, _: &clap::Command, arg: Option<&clap::Arg>, value: &OsStr) -> Result<T, clap::Error> {
        T::read(&value.to_string_lossy()).map_err(|failure| {
            let flag = arg.and_then(clap::Arg::get_long).map(|long| format!("--{long}: ")).unwrap_or_default();
            clap::Error::raw(clap::error::ErrorKind::InvalidValue, format!("{flag}{failure}\n"))
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let names = T::names();
        (!names.is_empty()).then(|| Box::new(names.into_iter().map(PossibleValue::new)) as _)
    }
}

macro_rules! flags {
    ($($(#[$doc:meta])* $field:ident $value:literal: $type:ty,)+) => {
        #[derive(clap::Args, Clone, Default)]
        #[command(next_help_heading = "Core options")]
        pub(super) struct Flags {
            $(
                $(#[$doc])*
                #[arg(long, value_name = $value, value_parser = parser::<$type>(), allow_negative_numbers = true)]
                pub(super) $field: Option<$type>,
            )+
            /// One port's format: signed or unsigned, total bits, fraction bits. With no fraction bits, as in
            /// phase=u16, it keeps the scale of --unity, --per-turn or --per-radian. May be repeated
            #[arg(long, value_name = "PORT=s16f15", value_parser = parser::<(String, Format)>())]
            pub(super) format: Vec<(String, Format)>,
            /// Adds `ce` to the plain interface
            #[arg(long)]
            clock_enable: bool,
            /// Adds `in_offset` to nco and mixer: it is added to one sample's angle, and not accumulated
            #[arg(long)]
            phase_offset: bool,
            /// Adds `in_sync` to nco and mixer: when it is high, the sum of the earlier steps counts as 0
            #[arg(long)]
            sync: bool,
            /// Takes `in_y` from mixer and rotate
            #[arg(long)]
            real_input: bool,
        }

        impl Flags {
            /// The options' names, with underscores.
            pub(super) const KEYS: &[&str] = &[$(stringify!($field),)+ "format", "clock_enable", "phase_offset", "sync", "real_input"];

            /// Sets the option of one of `KEYS`.
            pub(super) fn set(&mut self, key: &str, text: &str) -> Result<(), Failure> {
                match key {
                    $(stringify!($field) => self.$field = Some(Setting::read(text)?),)+
                    "format" => self.format.push(Setting::read(text)?),
                    "phase_offset" => self.phase_offset = Setting::read(text)?,
                    "sync" => self.sync = Setting::read(text)?,
                    "real_input" => self.real_input = Setting::read(text)?,
                    _ => self.clock_enable = Setting::read(text)?,
                }
                Ok(())
            }

            fn copy_values(&self, options: &mut Options) {
                $(if self.$field.is_some() {
                    options.$field.clone_from(&self.$field);
                })+
            }
        }
    };
}

flags! {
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
}

impl Flags {
    /// Lays these options over others. One that says the same thing another way replaces the old one too.
    pub(super) fn apply(&self, options: &mut Options) -> Result<(), Failure> {
        if self.per_turn.is_some() || self.per_radian.is_some() {
            (options.per_turn, options.per_radian) = (None, None);
        }
        if self.latency.is_some() || self.stages_per_register.is_some() {
            (options.latency, options.stages_per_register) = (None, None);
        }
        self.copy_values(options);
        options.clock_enable |= self.clock_enable;
        options.phase_offset |= self.phase_offset;
        options.sync |= self.sync;
        options.real_input |= self.real_input;
        for (port, format) in &self.format {
            if let Some((_, other)) = self.format.iter().find(|other| other.0 == *port && other.1 != *format) {
                return Err(Failure::new(format!("{port} has two formats, {format} and {other}"), "keep one of them"));
            }
            options.format.retain(|old, _| old.split_once('_').is_none_or(|(_, bare)| bare != port));
        }
        options.format.extend(self.format.iter().cloned());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_option_of_the_library_is_a_flag() {
        // The error for an unknown field lists all the known ones.
        let error = serde_json::from_str::<Options>(r#"{"?": 0}"#).unwrap_err().to_string();
        let mut fields: Vec<&str> = error.split('`').skip(3).step_by(2).collect();
        let mut keys = Flags::KEYS.to_vec();
        fields.sort();
        keys.sort();
        assert_eq!(fields, keys);
    }
}
