//! `cordic generate`.

use super::files::{Files, Force};
use super::stale;
use super::streams::is_standard_output;
use crate::{Core, Emit, Failure};
use cordic_model::internal::saving;
use std::path::PathBuf;

/// The share of the cells from which a saving is pointed out.
const WORTH_SAYING: f64 = 0.2;

/// Writes a core's Verilog or VHDL, and its manifest.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Generate {
    /// The folder, which is made if need be.
    pub output: PathBuf,
    /// More files to write.
    pub emit: Vec<Emit>,
    /// Replace files even if cordic did not write them, or they were edited since.
    pub force: bool,
}

impl Generate {
    /// Gives the paths of the files.
    pub fn run(&self, core: &Core) -> Result<Vec<PathBuf>, Failure> {
        let is_verilog = self
            .output
            .extension()
            .is_some_and(|extension| ["v", "sv", "vhd"].iter().any(|&ending| extension == ending));
        if is_standard_output(&self.output) || (is_verilog && !self.output.is_dir()) {
            let cause = format!("-o takes a folder, and {} is none", self.output.display());
            return Err(Failure::new(cause, "use -o DIR --name NAME to write DIR/NAME.v and its manifest"));
        }
        let mut files = Files::new();
        let mut paths = core.stage(&mut files, &self.output, Force(self.force))?.to_vec();
        for (kind, text) in
            self.emit.iter().map(|emit| emit.files(&core.manifest)).collect::<Result<Vec<_>, _>>()?.concat()
        {
            let path = self.output.join(kind.file_name(&core.plan().name));
            // Two kinds may need the same file.
            if !paths.contains(&path) {
                files.write_own(kind, &path, &text, Force(self.force))?;
                paths.push(path);
            }
        }
        let neighbours = stale::refresh(core, &self.output, &mut files)?;
        files.commit()?;
        neighbours.iter().for_each(|line| note!("{line}"));
        note!("{}", core.summary());
        core.ports().into_iter().chain(core.estimate()).for_each(|line| note!("{line}"));
        let asked = core.manifest.spec().options;
        if let Some((rate, clock)) = asked.rate.zip(asked.clock) {
            note!("planned for {} samples a second at {clock}", rate.hertz());
        }
        let is_fresh = core.source_path().is_none();
        if let Some(saving) = is_fresh
            .then(|| saving(&core.manifest.spec(), core.plan()))
            .flatten()
            .filter(|&saving| saving >= WORTH_SAYING)
        {
            note!(
                "hint: --optimize area would save about {:.0}% of the arithmetic's cells, with other last bits and latency",
                // Rounded down, since some cells always remain.
                (saving * 20.0).floor().min(19.0) * 5.0
            );
        }
        Ok(paths)
    }
}
