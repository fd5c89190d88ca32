//! The options of every command that runs a core.

use crate::Failure;
use crate::core::{Setting, parser};
use crate::text::quoted;
use cordic_testbenches::{Runner, Setup};

#[derive(clap::Args, Clone, Copy)]
pub(crate) struct RunArgs {
    /// What runs the hardware
    #[arg(long, default_value = "rust", value_parser = parser::<Runner>())]
    pub(crate) engine: Runner,
    /// The chance of a gap or of back-pressure in each cycle, 0 to 0.99
    #[arg(long, value_name = "P", default_value = "0", allow_negative_numbers = true)]
    #[arg(value_parser = clap::builder::TypedValueParser::map(parser::<Chance>(), |chance| chance.0))]
    pub(crate) stall: f64,
    /// For random inputs and stalls
    #[arg(long, value_name = "S", default_value = "1", value_parser = parser::<u64>(), allow_negative_numbers = true)]
    pub(crate) seed: u64,
}

impl Setting for Runner {
    fn read(text: &str) -> Result<Runner, Failure> {
        Ok(text.to_lowercase().parse()?)
    }

    fn names() -> Vec<&'static str> {
        Runner::all().map(Runner::name).collect()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Chance(pub(crate) f64);

impl Setting for Chance {
    fn read(text: &str) -> Result<Chance, Failure> {
        let cause = || format!("{} is not a chance from 0 to {}", quoted(text), Setup::MAX_STALL);
        let chance = text.parse().ok().filter(|chance| (0.0..=Setup::MAX_STALL).contains(chance));
        chance.map(Chance).ok_or_else(|| Failure::new(cause(), "write 0.3 to stall three cycles in ten"))
    }
}
