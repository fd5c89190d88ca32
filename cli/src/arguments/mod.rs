//! The groups of arguments that several commands take.

mod core;
mod groups;
mod parser;
mod rtl;

pub(crate) use core::{CoreArgs, Flags};
pub(crate) use groups::{Chance, FileArgs, Force, RunArgs, ValueArgs};
pub(crate) use parser::{described, parser};
pub(crate) use rtl::{Pair, RtlArgs, pairs};
