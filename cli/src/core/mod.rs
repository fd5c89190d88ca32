//! The core that a command works on: from a function and options, a config file, or a saved manifest.

mod config;
mod options;
#[cfg(test)]
mod tests;

pub(crate) use options::{Setting, parser};

use crate::files::{Files, Force, Kind, is_same_text};
use crate::text::{Lines, shell_word};
use crate::{Failure, activity};
use config::Config;
use cordic_hdl::netlist::Netlist;
use cordic_model::internal::{Progress, plan_with_progress};
use cordic_model::{Function, Language, Manifest, Options, Plan, Spec, Target};
use cordic_testbenches::Runner;
use cordic_testbenches::outside::verilog_from_vhdl;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The most bytes in a manifest.
const MAX_MANIFEST: usize = 16 << 20;

/// Planning that takes less shows no progress.
const QUIET: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
pub(crate) struct CoreArgs {
    /// What the core computes; `cordic list` describes each
    #[arg(value_name = "FUNCTION", value_parser = parser::<FirstWord>(), hide_possible_values = true)]
    function: Option<FirstWord>,
    /// Reads the function and core options from a file; flags override it
    #[arg(long, value_name = "FILE.toml", help_heading = "Core options")]
    config: Option<PathBuf>,
    /// Takes a generated core by its manifest; outside tools read the Verilog beside it
    #[arg(long, value_name = "NAME.json", help_heading = "Core options")]
    core: Option<PathBuf>,
    #[command(flatten)]
    flags: options::Flags,
    /// Ends the heading, so that the command's own options do not fall under it.
    #[command(flatten)]
    end: EndOfHeading,
}

#[derive(clap::Args)]
#[command(next_help_heading = None::<&str>, about = None, long_about = None)]
struct EndOfHeading {}

/// Where the function would stand. With `--config` or `--core`, the first input stands there instead.
#[derive(Clone)]
enum FirstWord {
    Function(Function),
    Input(String),
}

impl Setting for FirstWord {
    fn read(text: &str) -> Result<FirstWord, Failure> {
        let flag = [(".toml", "--config"), (".json", "--core")].into_iter().find(|(end, _)| text.ends_with(end));
        match flag {
            Some((_, flag)) => {
                Err(Failure::new(format!("{text} is not a function"), format!("use {flag} {}", shell_word(text))))
            }
            None if text.contains(['=', '(']) => Ok(FirstWord::Input(text.into())),
            None => Function::read(text).map(FirstWord::Function),
        }
    }

    fn names() -> Vec<&'static str> {
        Function::names()
    }
}

impl CoreArgs {
    /// All the `x=3` words of a command that takes them, given those that clap found after the first word.
    pub(crate) fn inputs(&mut self, later: Vec<String>) -> Vec<String> {
        match self.function.take_if(|word| matches!(word, FirstWord::Input(_))) {
            Some(FirstWord::Input(first)) => [first].into_iter().chain(later).collect(),
            _ => later,
        }
    }

    /// `--target` as the name of a device. A saved core can be put on any, so there it is no core option.
    pub(crate) fn device(&mut self) -> Option<Target> {
        if self.core.is_some() { self.flags.target.take() } else { self.flags.target }
    }

    /// The files that describe the core.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let [verilog, vhdl] =
            ["v", "vhd"].map(|ending| self.core.as_ref().map(|manifest| manifest.with_extension(ending)));
        [self.config.clone(), self.core.clone(), verilog, vhdl].into_iter().flatten().collect()
    }

    /// Plans the core, or reads the saved one, and prints its warnings.
    pub(crate) fn load(&self) -> Result<Core, Failure> {
        activity::doing("planning");
        let core = self.find()?;
        activity::doing("working");
        let warnings =
            core.manifest.warnings().into_iter().chain(cordic_hdl::synthesis_warning(core.plan()).map(String::from));
        warnings.for_each(|warning| note!("warning: {warning}"));
        Ok(core)
    }

    /// What is asked for, without planning it.
    pub(crate) fn spec(&self) -> Result<Spec, Failure> {
        if let Some(path) = &self.core {
            return Ok(self.saved(path, self.function()?)?.manifest.spec());
        }
        let config = match &self.config {
            Some(path) => Config::read(Lines::open(path)?)?,
            None => Config::default(),
        };
        let mut spec = Spec::new(self.function()?.or(config.function).ok_or_else(|| self.no_function())?);
        spec.options = config.options;
        self.flags.apply(&mut spec.options)?;
        Ok(spec)
    }

    fn function(&self) -> Result<Option<Function>, Failure> {
        Ok(match &self.function {
            Some(FirstWord::Function(function)) => Some(*function),
            Some(FirstWord::Input(word)) => Some(Function::read(word)?),
            None => None,
        })
    }

    fn find(&self) -> Result<Core, Failure> {
        if let Some(path) = &self.core {
            return self.saved(path, self.function()?);
        }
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
        Ok(Core { manifest: Manifest::new(&spec, plan), saved: None })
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

    fn saved(&self, path: &Path, function: Option<Function>) -> Result<Core, Failure> {
        let mut options = Options::default();
        self.flags.apply(&mut options)?;
        let flag = options.arguments().into_iter().next().or(self.config.as_ref().map(|_| "--config".into()));
        if let Some(flag) = flag {
            let help = format!("drop {flag}, or name a function in place of --core to plan a new core");
            return Err(Failure::new(format!("{flag} cannot change a core that is already generated"), help));
        }
        let manifest = read_manifest(path)?;
        let saved = manifest.plan().function;
        if let Some(named) = function.filter(|&named| named != saved) {
            let cause = format!("{} computes {saved}, not {named}", path.display());
            return Err(Failure::new(cause, "with --core, leave the function out"));
        }
        Ok(Core { manifest, saved: Some(path.into()) })
    }
}

fn read_manifest(path: &Path) -> Result<Manifest, Failure> {
    if path.extension().is_some_and(|extension| extension == "v" || extension == "vhd") {
        let help = format!("give --core the manifest beside it, {}", path.with_extension("json").display());
        return Err(Failure::new(format!("{} is Verilog, not a manifest", path.display()), help));
    }
    let text = Lines::open(path)?.whole("manifest", MAX_MANIFEST)?;
    Manifest::from_json(&text).map_err(|error| Failure::from(error).at(path.display()))
}

/// A planned core.
pub(crate) struct Core {
    pub(crate) manifest: Manifest,
    /// The manifest's path, if the core came from one.
    saved: Option<PathBuf>,
}

/// How the Verilog beside a manifest stands to what this version writes from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OnDisk {
    Missing,
    AsGenerated,
    Different,
}

impl Core {
    pub(crate) fn plan(&self) -> &Plan {
        self.manifest.plan()
    }

    pub(crate) fn netlist(&self) -> Result<Netlist, Failure> {
        Ok(cordic_hdl::netlist_of(self.plan())?)
    }

    pub(crate) fn is_vhdl(&self) -> bool {
        self.plan().language == Language::Vhdl
    }

    /// The kind of its own text.
    pub(crate) fn kind(&self) -> Kind {
        Kind::of(self.plan().language)[0]
    }

    /// Where a saved core's text is: beside the manifest, under the manifest's name or else the module's.
    pub(crate) fn source_path(&self) -> Option<PathBuf> {
        let manifest = self.saved.as_ref()?;
        let twin = manifest.with_extension(if self.is_vhdl() { "vhd" } else { "v" });
        Some(if twin.exists() { twin } else { manifest.with_file_name(self.kind().file_name(&self.plan().name)) })
    }

    /// Its text: for a saved core, as it is on disk.
    pub(crate) fn source(&self) -> Result<String, Failure> {
        let Some(path) = self.source_path() else { return Ok(cordic_hdl::source_of(&self.manifest)?) };
        let bytes = std::fs::read(&path).map_err(|error| Failure::io("read", &path, error))?;
        Ok(crate::text::decode(&bytes))
    }

    /// Its text as Yosys can read it, which for VHDL is what GHDL's synthesis makes of it.
    pub(crate) fn verilog(&self) -> Result<String, Failure> {
        if self.is_vhdl() { Ok(verilog_from_vhdl(&self.plan().name, &self.source()?)?) } else { self.source() }
    }

    /// The text that an engine runs. Our own simulator needs none.
    pub(crate) fn source_for(&self, engine: Runner) -> Result<String, Failure> {
        match (engine.is_outside(), engine == Runner::ghdl(), self.is_vhdl()) {
            (false, ..) => Ok(String::new()),
            (_, true, false) => Err(Failure::new(
                "GHDL runs VHDL, and this core is Verilog",
                "add --language vhdl, or use --engine verilator",
            )),
            (_, false, true) => {
                Err(Failure::new(format!("{engine} runs Verilog, and this core is VHDL"), "use --engine ghdl"))
            }
            _ => self.source(),
        }
    }

    /// The path of a saved core's Verilog, and what is there.
    pub(crate) fn on_disk(&self) -> Result<Option<(String, OnDisk)>, Failure> {
        let Some(path) = self.source_path() else { return Ok(None) };
        let state = match path.exists() {
            false => OnDisk::Missing,
            true if is_same_text(&self.source()?, &cordic_hdl::source_of(&self.manifest)?) => OnDisk::AsGenerated,
            true => OnDisk::Different,
        };
        Ok(Some((path.display().to_string(), state)))
    }

    /// The shell-quoted words that name this core in another command.
    pub(crate) fn words(&self) -> String {
        let words = match &self.saved {
            Some(path) => vec!["--core".into(), path.display().to_string()],
            None => [vec![self.plan().function.to_string()], self.manifest.spec().options.arguments()].concat(),
        };
        words.iter().map(|word| shell_word(word)).collect::<Vec<_>>().join(" ")
    }

    /// Stages `NAME.v` and `NAME.json` in a folder, and gives their paths.
    ///
    /// A saved core's Verilog is copied as it is, so that edits survive. If it is gone, the plan gives it again.
    pub(crate) fn stage(&self, files: &mut Files, folder: &Path, force: Force) -> Result<[PathBuf; 2], Failure> {
        let paths = [self.kind(), Kind::Manifest].map(|kind| folder.join(kind.file_name(&self.plan().name)));
        let verilog = match self.source_path().filter(|path| path.exists()) {
            Some(path) => std::fs::read(&path).map_err(|error| Failure::io("read", &path, error))?,
            None => self.kind().sealed(&cordic_hdl::source_of(&self.manifest)?).into_bytes(),
        };
        force.allows(self.kind(), &paths[0], Some(&verilog))?;
        files.write(&paths[0], verilog)?;
        files.write_own(Kind::Manifest, &paths[1], &self.manifest.to_json(), force)?;
        Ok(paths)
    }
}
