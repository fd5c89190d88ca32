//! Checks the Verilog beside a manifest, which our own simulator does not read.

use super::limits::affordable;
use crate::host::saved::OnDisk;
use crate::{Core, Failure};
use cordic_testbenches::internal::{FileCheck, RecordInternals, VerilogFile};
use cordic_testbenches::outside::Tool;
use cordic_testbenches::sweep::{Error, Record, Settings, Shard, Subject};
use cordic_testbenches::{BenchError, Engine, Runner};
use std::ops::ControlFlow;

/// About the longest that the file's own sweep takes on one thread.
const SECONDS: f64 = 10.0;
/// Its chance of a stall, if none was asked for. An edit may break the handshake as well as the data.
const STALL: f64 = 0.2;

/// How a saved core's Verilog stands beside the sweep in `record`. A file that differs gets a sweep of its own.
pub(crate) fn check(
    core: &Core,
    subject: &Subject,
    record: &Record,
    is_read: bool,
    threads: usize,
) -> Result<Option<VerilogFile>, Failure> {
    let Some((path, on_disk)) = core.on_disk()? else { return Ok(None) };
    let mut file = VerilogFile { path, differs: on_disk == OnDisk::Different, check: FileCheck::Read };
    file.check = match on_disk {
        _ if is_read => FileCheck::Read,
        OnDisk::Missing => FileCheck::Unchecked("it is missing".into()),
        OnDisk::AsGenerated => FileCheck::AsGenerated,
        OnDisk::Different => run(core, subject, record, &file, threads)?,
    };
    Ok(Some(file))
}

fn run(
    core: &Core,
    subject: &Subject,
    record: &Record,
    file: &VerilogFile,
    threads: usize,
) -> Result<FileCheck, Failure> {
    let (on_disk, generated) = (core.source()?, cordic_hdl::source_of(&core.manifest)?);
    let sweep = |engine: Runner, verilog: &str, settings: Settings| {
        let subject = Subject { verilog, ..*subject };
        let mut own = Record::new(&subject, &record.core.words, settings, Shard::WHOLE).on(engine);
        own.core.unproven = record.core.unproven;
        own.set_file(Some(file.clone()));
        subject.advance(&mut own, threads, &mut |_| ControlFlow::Continue(())).map(|()| own)
    };
    let lack = if core.is_vhdl() { "GHDL is not" } else { "neither Verilator nor Icarus is" };
    let mut outcome = FileCheck::Unchecked(format!("it differs, and {lack} installed"));
    for engine in installed(core) {
        let settings = settings(subject, record.sweep, engine.nearest());
        note!("{} is not what this version would write, so it runs in {engine} too", file.path);
        let said = match sweep(engine, &on_disk, settings) {
            Ok(own) => return Ok(FileCheck::Swept(Box::new(own))),
            Err(Error::Bench(BenchError::Tool(error))) => error,
            Err(error) => return Err(error.into()),
        };
        // The fault is the file's only if the same tool can run the generated text.
        let is_sound = sweep(engine, &generated, Settings { samples: 1, exhaustive: false, ..settings }).is_ok();
        match (is_sound, &outcome) {
            (_, FileCheck::Broken(_)) => {}
            (true, _) => outcome = FileCheck::Broken(said.cause().into()),
            (false, _) => {
                note!("warning: {said}");
                outcome = FileCheck::Unchecked(format!("it differs, and {engine} does not work here"));
            }
        }
    }
    Ok(outcome)
}

/// The outside engines that read the core's language and whose tools are there, the fastest first.
pub(super) fn installed(core: &Core) -> impl Iterator<Item = Runner> {
    let engines = match core.is_vhdl() {
        true => vec![(Runner::ghdl(), [Tool::Ghdl; 2])],
        false => vec![
            (Engine::Verilator.into(), [Tool::Verilator, Tool::Compiler]),
            (Engine::Icarus.into(), [Tool::Iverilog, Tool::Vvp]),
        ],
    };
    engines.into_iter().filter_map(|(engine, tools)| tools.iter().all(|tool| tool.find().is_ok()).then_some(engine))
}

/// The samples that were asked for, or as many as the time allows.
fn settings(subject: &Subject, asked: Settings, engine: Engine) -> Settings {
    let stall = if asked.stall > 0.0 { asked.stall } else { STALL };
    let settings = Settings { engine, stall, formal: false, ..asked };
    match affordable(subject.plan, settings, SECONDS) {
        most if most < asked.samples => Settings { samples: most, exhaustive: false, ..settings },
        _ => settings,
    }
}
