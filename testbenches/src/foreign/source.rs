//! A module's files, sorted, and the trials that find how a tool can read them.

use super::hookup::Wanted;
use super::module::Module;
use super::outline::{Joint, Outline};
use super::vhdl::Entity;
use super::{verilog, vhdl};
use crate::outside::Error;
use crate::outside::simulator::Simulator;
use crate::outside::sources::Sources;

/// The root of some files.
pub(super) enum Root {
    Verilog(String),
    /// With a digest of its files.
    Vhdl(Entity, u32),
}

/// The root, once a tool has told its ports.
pub(super) enum Top<'a> {
    Verilog(verilog::Top),
    Vhdl(vhdl::Top<'a>, u32),
}

/// Why an attempt has ended.
pub(super) enum Stop {
    /// A tool did not take the files, and may in another dialect.
    Unread(Error),
    /// What a tool has printed, in which it may ask for data.
    Said(String),
    Refused(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Unread(error)
    }
}

/// Sorts a module's files, and calls `attempt` in each dialect until one serves, and again when it has found more data.
///
/// If no port is pinned, the root is one that has the inputs that are `wanted`.
pub(super) fn try_ways<T>(
    module: &Module,
    wanted: Option<&Wanted>,
    attempt: impl Fn(&Root, &Sources) -> Result<T, Stop>,
) -> Result<T, Error> {
    let ours = wanted.iter().flat_map(|it| it.data().take(it.inputs.len())).map(|(name, ..)| name.to_lowercase());
    let (mut sources, wanted) = (module.sources()?, module.port_names(ours.collect()));
    let root = match module.is_vhdl() {
        true => vhdl::sort(module, &wanted, &mut sources).map(|(entity, digest)| Root::Vhdl(entity, digest))?,
        false => Root::Verilog(verilog::sort(module, &wanted, &mut sources)?),
    };
    let mut first: Option<Error> = None;
    for &dialect in module.dialects() {
        sources.dialect = dialect;
        let error = loop {
            match attempt(&root, &sources) {
                Ok(done) => return Ok(done),
                Err(Stop::Refused(error)) => return Err(error),
                Err(Stop::Said(said)) => _ = sources.find_data(&said)?,
                Err(Stop::Unread(error)) if !sources.find_data(error.cause())? => break error,
                Err(Stop::Unread(_)) => {}
            }
        };
        first = Some(match first {
            Some(first) if first.cause().lines().nth(1) != error.cause().lines().nth(1) => both(module, &first, &error),
            first => first.unwrap_or(error),
        });
    }
    Err(first.unwrap_or_else(|| unreachable!("every module has a dialect")))
}

/// The refusals in two dialects. The help is that of the one that names a way out.
fn both(module: &Module, first: &Error, second: &Error) -> Error {
    let [one, other] = [0, 1].map(|at| module.dialects()[at].name());
    let help = if first.help().contains("--") || !second.help().contains("--") { first.help() } else { second.help() };
    Error::new(format!("as {one}, {}\n  as {other}, {}", first.cause(), second.cause()), help)
}

impl Root {
    /// Asks a simulator for the ports.
    pub fn top(&self, module: &Module, sources: &Sources, simulator: &Simulator) -> Result<Top<'_>, Stop> {
        match (self, &simulator.verilog) {
            (Root::Verilog(name), Some(tool)) => Ok(Top::Verilog(verilog::Top::read(module, name, sources, tool)?)),
            (Root::Vhdl(entity, digest), None) => {
                Ok(Top::Vhdl(vhdl::Top::read(entity, sources)?, digest ^ sources.data_digest([].into_iter())))
            }
            _ => Err(Stop::Refused(cannot_run(simulator.name))),
        }
    }
}

pub(super) fn cannot_run(engine: impl std::fmt::Display) -> Error {
    Error::new(format!("the engine {engine} cannot run these files"), "leave --engine out")
}

impl Top<'_> {
    pub fn outline(&mut self) -> &mut Outline {
        match self {
            Top::Verilog(top) => &mut top.outline,
            Top::Vhdl(top, _) => &mut top.outline,
        }
    }

    pub fn digest(&self) -> u32 {
        match self {
            Top::Verilog(top) => top.digest,
            Top::Vhdl(_, digest) => *digest,
        }
    }

    pub fn wrapper(&self, joints: &[Joint]) -> String {
        match self {
            Top::Verilog(top) => top.wrapper(joints),
            Top::Vhdl(top, _) => top.wrapper(joints),
        }
    }
}
