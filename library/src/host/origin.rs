//! Where a core comes from: a function and options, a config file, or a saved manifest.

use super::streams;
use crate::events::doing;
use crate::frequency::{self, Hertz};
use crate::options::{Config, Overrides};
use crate::{Core, Failure};
use cordic_model::internal::{Progress, plan_with_progress};
use cordic_model::{Function, Manifest, Options, Spec, Target};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The most bytes in a manifest.
const MAX_MANIFEST: usize = 16 << 20;

/// Planning that takes less shows no progress.
const QUIET: Duration = Duration::from_secs(1);

/// What names a core.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Origin {
    /// What it computes.
    pub function: Option<Function>,
    /// A file with the function and options.
    pub config: Option<PathBuf>,
    /// The manifest of a generated core, which no option can change.
    pub core: Option<PathBuf>,
    /// Options to lay over those of the config file.
    pub options: Overrides,
}

impl Origin {
    /// `target` as the name of a device. A saved core can be put on any, so there it is taken out of the options.
    pub fn device(&mut self) -> Option<Target> {
        if self.core.is_some() { self.options.given.target.take() } else { self.options.given.target }
    }

    /// Plans the core, or reads the saved one, and notes its warnings.
    pub fn load(&self) -> Result<Core, Failure> {
        doing("planning");
        let manifest = self.core.as_ref().map_or_else(|| self.planned(), |path| self.saved(path))?;
        doing("working");
        let core = Core { manifest, saved: self.core.clone(), read: self.files() };
        core.warnings().iter().for_each(|warning| note!("warning: {warning}"));
        Ok(core)
    }

    /// As [`Core::steps`]. A `rate` among the options is only the rate of the samples, so it needs no clock or target there.
    pub fn steps(mut self, clock: &Hertz, frequencies: &[Hertz]) -> Result<String, Failure> {
        let rate = self.options.given.rate.take();
        let manifest = self.load()?.manifest;
        let mut options = manifest.spec().options;
        options.rate = rate.or(options.rate);
        frequency::steps(manifest.plan(), &options, clock, frequencies)
    }

    /// The files that describe the core.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let [verilog, vhdl] =
            ["v", "vhd"].map(|ending| self.core.as_ref().map(|manifest| manifest.with_extension(ending)));
        [self.config.clone(), self.core.clone(), verilog, vhdl].into_iter().flatten().collect()
    }

    /// What is asked for, without planning it.
    pub(crate) fn spec(&self) -> Result<Spec, Failure> {
        if let Some(path) = &self.core {
            return Ok(self.saved(path)?.spec());
        }
        let config = match &self.config {
            Some(path) => Config::read(streams::lines(path)?)?,
            None => Config::default(),
        };
        let mut spec = Spec::new(self.function.or(config.function).ok_or_else(|| self.no_function())?);
        spec.options = config.options;
        self.options.apply(&mut spec.options)?;
        Ok(spec)
    }

    fn planned(&self) -> Result<Manifest, Failure> {
        let (spec, start) = (self.spec()?, Instant::now());
        let plan = plan_with_progress(&spec, &mut |Progress { method, done, total, .. }| {
            if start.elapsed() > QUIET {
                note!("planning: trying method {} of {total} ({method})", done + 1);
            }
        });
        let plan = plan.map_err(|error| match &self.config {
            Some(path) => Failure::from(error).at(path.display()),
            None => error.into(),
        })?;
        Ok(Manifest::new(&spec, plan))
    }

    fn no_function(&self) -> Failure {
        match &self.config {
            Some(path) => Failure::new(
                format!("{} names no function", path.display()),
                "add a first line such as function = \"rotate\"; `cordic list` shows them all",
            ),
            None => Failure::new(
                "no core is given",
                "name a function, such as rotate (`cordic list` shows them all), or use --config or --core",
            ),
        }
    }

    fn saved(&self, path: &Path) -> Result<Manifest, Failure> {
        let mut options = Options::default();
        self.options.apply(&mut options)?;
        let flag = options.arguments().into_iter().next().or(self.config.as_ref().map(|_| "--config".into()));
        if let Some(flag) = flag {
            let help = format!("drop {flag}, or name a function in place of --core to plan a new core");
            return Err(Failure::new(format!("{flag} cannot change a core that is already generated"), help));
        }
        let manifest = read_manifest(path)?;
        let saved = manifest.plan().function;
        if let Some(named) = self.function.filter(|&named| named != saved) {
            let cause = format!("{} computes {saved}, not {named}", path.display());
            return Err(Failure::new(cause, "with --core, leave the function out"));
        }
        Ok(manifest)
    }
}

fn read_manifest(path: &Path) -> Result<Manifest, Failure> {
    if path.extension().is_some_and(|extension| extension == "v" || extension == "vhd") {
        let help = format!("give --core the manifest beside it, {}", path.with_extension("json").display());
        return Err(Failure::new(format!("{} is Verilog, not a manifest", path.display()), help));
    }
    let text = streams::lines(path)?.whole("manifest", MAX_MANIFEST)?;
    Manifest::from_json(&text).map_err(|error| Failure::from(error).at(path.display()))
}
