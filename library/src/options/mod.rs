//! Core options by name, as flags, config files and forms give them.

mod config;
mod overrides;
mod setting;

pub(crate) use config::Config;
pub use config::read_config;
pub use overrides::{CoreOption, OPTIONS, Overrides};
pub use setting::Setting;
