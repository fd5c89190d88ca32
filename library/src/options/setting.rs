//! The text of one option.

use crate::Failure;
use crate::emit::Emit;
use crate::text::quoted;
use crate::values::{Angles, Values};
use cordic_model::{
    Arch, Base, Clock, Format, Function, Gain, Interface, Language, Method, Optimize, Rate, Reset, Rounding, Target,
    Timescale,
};
use cordic_testbenches::Runner;

/// What an option's text can stand for.
pub trait Setting: Clone + Send + Sync + 'static {
    /// The value of a text.
    fn read(text: &str) -> Result<Self, Failure>;

    /// Each name that it can have with its meaning, if it is one of a few.
    fn choices() -> Vec<[&'static str; 2]> {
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

            fn choices() -> Vec<[&'static str; 2]> {
                <$type>::ALL.iter().map(|choice| [choice.name(), choice.about()]).collect()
            }
        }
    )+};
}

macro_rules! parsed_settings {
    ($($type:ty),+) => {$(
        impl Setting for $type {
            fn read(text: &str) -> Result<$type, Failure> {
                Ok(text.parse()?)
            }
        }
    )+};
}

parsed_settings!(Clock, Rate, Timescale);
whole_settings!(u32, u64);
named_settings!(Function, Arch, Base, Gain, Interface, Language, Method, Optimize, Reset, Rounding, Target);
named_settings!(Angles, Emit, Values);

impl Setting for f64 {
    fn read(text: &str) -> Result<f64, Failure> {
        let number = text.parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0);
        number
            .ok_or_else(|| Failure::new(format!("{} is not a number of 0 or more", quoted(text)), "write it like 1.5"))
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

impl Setting for Runner {
    fn read(text: &str) -> Result<Runner, Failure> {
        Ok(text.to_lowercase().parse()?)
    }

    fn choices() -> Vec<[&'static str; 2]> {
        Runner::all().map(|runner| [runner.name(), ""]).collect()
    }
}
