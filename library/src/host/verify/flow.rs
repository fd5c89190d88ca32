//! `cordic verify`: a sweep of the hardware against the model, and of the model against true values.

use super::{file, limits, proving};
use crate::events::doing;
use crate::host::files::{self, Files, Force};
use crate::host::outputs::Outcome;
use crate::host::run::{Run, stage_of};
use crate::host::stale;
use crate::host::streams::{is_standard_output, is_stream};
use crate::host::sweeping::{self, Checkpoint, Earlier, Progress};
use crate::kind::Kind;
use crate::sweep::{report, summary, unproved};
use crate::{Core, Failure};
use cordic_model::{Plan, Target};
use cordic_testbenches::internal::{DesignInternals, RecordInternals, prove_handshake_telling};
use cordic_testbenches::outside::Design;
use cordic_testbenches::sweep::{Record, Settings, Shard, Subject};
use cordic_testbenches::{Engine, Runner, Setup};
use std::ops::ControlFlow;
use std::path::PathBuf;

/// Sweeps a core: the hardware against the model, and the model against true values.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Verify {
    /// What runs the hardware.
    pub run: Run,
    /// How many inputs to check. Without it, up to a million.
    pub samples: Option<u64>,
    /// Check each input exactly once.
    pub exhaustive: bool,
    /// Without it, one for each processor.
    pub threads: Option<u32>,
    /// Run only this part.
    pub shard: Option<Shard>,
    /// Synthesize the core, and sweep its gates.
    pub gates: bool,
    /// The family of those gates, if it is not the core's target.
    pub device: Option<Target>,
    /// Also prove the handshake.
    pub formal: bool,
    /// Also prove that the Verilog or VHDL gives the model's results for every input.
    pub prove: bool,
    /// The seconds that this proof may take. Without it, half an hour.
    pub time_limit: Option<f64>,
    /// Where to write the result for scripts.
    pub json: Option<PathBuf>,
    /// Continue from the place saved in `json`.
    pub resume: bool,
    /// Where to write a page.
    pub report: Option<PathBuf>,
    /// Where to keep the text, the manifest, a short trace and the page.
    pub folder: Option<PathBuf>,
    /// Replace files even if cordic did not write them, or they were edited since.
    pub force: bool,
}

/// The temporaries that will become the output files.
struct Outputs {
    json: Option<PathBuf>,
    report: Option<PathBuf>,
    /// These two are those of the -o folder.
    trace: Option<PathBuf>,
    page: Option<PathBuf>,
}

impl Verify {
    /// It passes if every check holds. A proof that does not end is a failure to run, though the files are written.
    pub fn run(&self, core: &Core) -> Result<Outcome, Failure> {
        let (Run { engine, stall, seed }, family, threads) = (self.run, self.device, sweeping::threads(self.threads)?);
        let has_no_gates = !engine.is_outside() || engine == Runner::ghdl();
        let runner = if self.gates && has_no_gates { Engine::Verilator.into() } else { engine };
        let (plan, netlist) = (core.plan(), cordic_hdl::netlist_of(core.plan())?);
        let mut verilog = if self.gates { core.verilog()? } else { core.source_for(runner)? };
        let pictures = self.report.is_some() || self.folder.is_some();
        let (engine, gates, formal) = (runner.nearest(), self.gates, self.formal);
        let settings = Settings { engine, stall, seed, pictures, gates, formal, ..Settings::random(0) };
        let settings = limits::choose_samples(plan, settings, self.samples, self.exhaustive)?;
        let time_limit = proving::time_limit(self.time_limit)?;
        // Staged and dropped, so that a path that cannot be written is refused before the work and not after it.
        self.stage(core, &mut Files::new())?;
        let mut counterexample = None;
        if self.formal {
            doing("proving");
            note!("proving the handshake of {}", plan.name);
            counterexample = prove_handshake_telling(plan, &core.verilog()?, &|step| note!("  {step}"))?;
        }
        if self.gates {
            doing("synthesizing");
            note!("synthesizing {}", plan.name);
            verilog = Design::of(plan, &verilog).gates(family.unwrap_or(plan.target))?;
        }
        let subject = Subject { plan, netlist: &netlist, verilog: &verilog };
        let mut words = core.words();
        words.extend(family.filter(|&family| family != plan.target).map(|family| format!(" --target {family}")));
        let fresh = Record::new(&subject, &words, settings, self.shard.unwrap_or(Shard::WHOLE)).on(runner);
        let described = fresh.core.clone();
        let (mut record, checkpoint) = match &self.json {
            Some(json) => Checkpoint::open(json, if self.resume { Earlier::Resume } else { Earlier::Keep }, fresh)?,
            None => (fresh, None),
        };
        record.core = described;
        record.core.unproven = !core.manifest.bound_is_proven();
        counterexample.iter().for_each(|found| record.disprove(found));
        limits::check_length(&subject, &record, threads)?;
        record.set_proof(self.prove.then(|| proving::prove(core, time_limit, threads)).transpose()?);
        doing(if runner.is_outside() { "building or sweeping" } else { "sweeping" });
        let is_refuted = record.proof().is_some_and(|proof| proof.conclusion.refutation().is_some());
        let is_read = settings.engine != Engine::Rust || counterexample.is_some() || is_refuted;
        record.set_file(file::check(core, &subject, &record, is_read, threads)?);

        let mut progress = Progress::new(&record, checkpoint.as_ref().map(|checkpoint| checkpoint.path.as_path()));
        let mut saved = Ok(());
        subject.advance(&mut record, threads, &mut |record| {
            saved = progress.update(record);
            if record.tally.samples == record.range().end - record.range().start {
                doing("running the directed tests, and measuring any spectrum");
            }
            if saved.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        saved?;
        progress.finish(&record, threads);
        doing("writing the results");

        // A failure of the file's own sweep is followed into the file.
        let shown = record.shown();
        let failing = (shown.sweep.engine != settings.engine).then(|| core.source()).transpose()?;
        let subject = Subject { verilog: failing.as_ref().unwrap_or(&verilog), ..subject };
        let Settings { engine, gates, stall, seed, .. } = shown.sweep;
        let setup = Setup { engine, verilog: subject.verilog, gates, ..Setup::default() };
        let first = shown.tally.first_mismatches.first();
        let stage = first.map_or(Ok(None), |case| stage_of(shown.runner(), &subject, setup, &case.operands))?;
        let mut files = Files::new();
        let Outputs { json, report, trace, page } = self.stage(core, &mut files)?;
        if let Some(trace) = &trace {
            subject.trace(shown, Setup { trace: Some(trace), stall, seed, ..setup })?;
            Kind::Trace.seal(trace)?;
        }
        let fill =
            |path: &PathBuf, text: &str| std::fs::write(path, text).map_err(|error| Failure::io("write", path, error));
        json.iter().try_for_each(|path| fill(path, &record.to_json()))?;
        report.iter().chain(&page).try_for_each(|path| fill(path, &report::page(&record, stage.as_deref())?))?;
        page.iter().try_for_each(|page| Kind::Report.seal(page))?;
        let extras = [
            counterexample.as_ref().map(|found| (Kind::Counterexample, &found.vcd)),
            (self.gates && self.folder.is_some()).then_some((Kind::Gates, &verilog)),
        ];
        let extras: Vec<_> =
            extras.into_iter().flatten().map(|(kind, text)| (kind, self.own(plan, kind), text)).collect();
        extras.iter().try_for_each(|(kind, path, text)| files.write_own(*kind, path, text, Force(self.force)))?;
        let neighbours = self
            .folder
            .as_ref()
            .map(|folder| stale::refresh(core, folder, &mut files))
            .transpose()?
            .unwrap_or_default();
        files.commit()?;
        checkpoint.into_iter().for_each(|checkpoint| checkpoint.close(&record));
        neighbours.iter().for_each(|line| note!("{line}"));
        extras.iter().for_each(|(_, path, _)| note!("wrote {}", path.display()));
        for path in self.json.iter().chain(&self.report).filter(|path| !is_stream(path)) {
            note!("wrote {}", path.display());
        }
        if let Some(folder) = &self.folder {
            let (name, text) = (&plan.name, core.kind().file_name(&plan.name));
            note!("kept {text}, {name}.json, {name}.vcd and {name}.html in {}", folder.display());
        }
        let is_aside = self.json.iter().chain(&self.report).any(|path| is_standard_output(path));
        Outcome { passed: record.passed(), summary: summary::text(&record, stage.as_deref()), is_aside }
            .unless(unproved(&record))
    }

    /// The path of a file that the command names for itself.
    fn own(&self, plan: &Plan, kind: Kind) -> PathBuf {
        self.folder.clone().unwrap_or_default().join(kind.file_name(&plan.name))
    }

    fn stage(&self, core: &Core, files: &mut Files) -> Result<Outputs, Failure> {
        let read = [core.read.clone(), core.source_path().into_iter().collect()].concat();
        self.json.iter().chain(&self.report).try_for_each(|output| files::spare(&read, output))?;
        if let Some(folder) = &self.folder {
            core.stage(files, folder, Force(self.force))?;
        }
        let claim = |kind, wanted: bool| {
            let path = self.own(core.plan(), kind);
            let wanted = wanted && self.report.as_ref() != Some(&path);
            wanted.then(|| Force(self.force).allows(kind, &path, None).map(|()| path)).transpose()
        };
        let keeps = self.folder.is_some();
        claim(Kind::Gates, keeps && self.gates)?;
        claim(Kind::Counterexample, self.formal)?;
        let (trace, page) = (claim(Kind::Trace, keeps)?, claim(Kind::Report, keeps)?);
        let mut stage = |path: &Option<PathBuf>| path.as_ref().map(|path| files.stage(path)).transpose();
        Ok(Outputs {
            json: stage(&self.json)?,
            trace: stage(&trace)?,
            report: stage(&self.report)?,
            page: stage(&page)?,
        })
    }
}
