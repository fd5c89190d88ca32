//! A planned core, and all that can be made of it with no host.

use crate::Failure;
use crate::emit::Emit;
use crate::explain::Explanation;
use crate::frequency::{self, Hertz};
use crate::kind::Kind;
use crate::text::shell_word;
use crate::values::Style;
use cordic_model::internal::{Chip, PlanInternals};
use cordic_model::{Estimate, Function, Language, Manifest, Plan, Spec, Target};
use std::path::PathBuf;

/// A core with every choice made.
#[derive(Clone, Debug)]
pub struct Core {
    pub(crate) manifest: Manifest,
    /// The manifest's path, if the core came from one.
    pub(crate) saved: Option<PathBuf>,
    /// The files that describe it, which no output may replace.
    pub(crate) read: Vec<PathBuf>,
}

impl From<Manifest> for Core {
    fn from(manifest: Manifest) -> Core {
        Core { manifest, saved: None, read: Vec::new() }
    }
}

impl Core {
    /// Plans a core.
    pub fn new(spec: &Spec) -> Result<Core, Failure> {
        Ok(Manifest::new(spec, spec.plan()?).into())
    }

    /// What it can be built again from.
    pub fn manifest(&self) -> &Manifest {
        &self.manifest
    }

    /// Its ports, latency and bounds.
    pub fn plan(&self) -> &Plan {
        self.manifest.plan()
    }

    /// Its latency, interval and bound in a line.
    pub fn summary(&self) -> String {
        let plan = self.plan();
        let (most, unit) = (plan.numbers().at_most(), plan.numbers().error_unit);
        let standing = if self.manifest.bound_is_proven() { "" } else { " (stated, not proven)" };
        let exact = plan.exact.map(|exact| format!(", exact ({exact})")).unwrap_or_default();
        let (latency, interval, bound) = (plan.latency(), plan.interval(), plan.max_error());
        format!(
            "{}: latency {most}{latency}, interval {most}{interval}, error bound {bound} {unit}{exact}{standing}",
            plan.name
        )
    }

    /// The data ports of a formula in a line, so that a misspelt name shows.
    pub(crate) fn ports(&self) -> Option<String> {
        let plan = Some(self.plan()).filter(|plan| plan.function == Function::Formula)?;
        let sides = [("in", &plan.inputs), ("out", &plan.outputs)];
        let ports =
            sides.iter().flat_map(|(side, ports)| ports.iter().map(move |port| format!("{side}_{} {port}", port.name)));
        Some(format!("ports: {}", Vec::from_iter(ports).join(", ")))
    }

    /// What synthesis is likely to make of it, in a line. Only an optimised core for a named target has an estimate.
    pub fn estimate(&self) -> Option<String> {
        let Estimate { cells, flip_flops, dsps, block_rams, mhz, .. } = self.manifest.estimate()?;
        let target = self.plan().target;
        let counts = [
            (cells, if target == Target::Xilinx { "LUT" } else { "cell" }),
            (flip_flops, "flip-flop"),
            (dsps, "DSP"),
            (block_rams, "block RAM"),
        ];
        let counted = |(count, what): (u32, &str)| {
            (count > 0).then(|| format!("{count} {what}{}, ", if count == 1 { "" } else { "s" }))
        };
        let device = Chip::of(target, dsps).name();
        Some(format!(
            "estimate for the {device}: {}{mhz} MHz",
            counts.into_iter().filter_map(counted).collect::<String>()
        ))
    }

    /// What the user should know before relying on it, each with its way out.
    pub fn warnings(&self) -> Vec<String> {
        let of_synthesis = cordic_hdl::internal::synthesis_warning(self.plan()).map(String::from);
        self.manifest.warnings().into_iter().chain(of_synthesis).collect()
    }

    /// Its Verilog or VHDL, as `cordic generate` writes it.
    pub fn text(&self) -> Result<String, Failure> {
        Ok(self.kind().sealed(&cordic_hdl::source_of(&self.manifest)?))
    }

    /// The name and the text of a file that goes with it, after any that the file needs.
    pub fn emit(&self, emit: Emit) -> Result<Vec<(String, String)>, Failure> {
        let named = |(kind, text): (Kind, String)| (kind.file_name(&self.plan().name), kind.sealed(&text));
        Ok(emit.files(&self.manifest)?.into_iter().map(named).collect())
    }

    /// The way of one input through it. The input is in words such as `x=3`.
    pub fn explain(&self, words: &[String], style: Style) -> Result<Explanation, Failure> {
        Explanation::new(self.plan(), words, style)
    }

    /// The sample rate of an oscillator or a mixer at a clock rate, and the nearest step to each frequency, a line each.
    pub fn steps(&self, clock: &Hertz, frequencies: &[Hertz]) -> Result<String, Failure> {
        frequency::steps(self.plan(), &self.manifest.spec().options, clock, frequencies)
    }

    pub(crate) fn is_vhdl(&self) -> bool {
        self.plan().language == Language::Vhdl
    }

    /// The kind of its own text.
    pub(crate) fn kind(&self) -> Kind {
        Kind::of(self.plan().language)[0]
    }

    /// The shell-quoted words that name this core in another command.
    pub(crate) fn words(&self) -> String {
        let words = match &self.saved {
            Some(path) => vec!["--core".into(), path.display().to_string()],
            None => [vec![self.plan().function.to_string()], self.manifest.spec().options.arguments()].concat(),
        };
        words.iter().map(|word| shell_word(word)).collect::<Vec<_>>().join(" ")
    }
}
