//! Cores with what synthesis made of them, kept in a folder so that each is measured once.

use cordic_model::internal::Estimator;
use cordic_model::{Manifest, Target};
use cordic_testbenches::internal::DesignInternals;
use cordic_testbenches::outside::Design;
use serde::{Deserialize, Serialize};
use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// Those of `cordic synth`, and the most that a sample has.
pub const SEEDS: u32 = 3;

pub type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

#[derive(Serialize, Deserialize)]
pub struct Sample {
    pub manifest: Manifest,
    pub cells: u32,
    pub flip_flops: u32,
    /// The median over the seeds. Nothing places a Xilinx design.
    pub mhz: Option<f64>,
    pub critical_path: String,
}

impl Sample {
    /// Measures a core as `cordic synth` does, unless the folder has the same text with as many seeds.
    pub fn of(manifest: Manifest, seeds: u32, folder: &Path) -> Outcome<Sample> {
        let (plan, verilog) = (manifest.plan(), cordic_hdl::verilog_of(&manifest)?);
        let path = folder.join(file_name(&verilog, seeds));
        if let Ok(text) = std::fs::read_to_string(&path) {
            return Ok(Sample { manifest, ..serde_json::from_str(&text)? });
        }
        let design = Design::of(plan, &verilog);
        let area = design.area(plan.target)?;
        let timing = if plan.target == Target::Xilinx { None } else { design.timing(plan.target, seeds)? };
        let ends = timing.iter().flat_map(|timing| [&timing.critical_path.from, &timing.critical_path.to]);
        let critical_path = ends.map(|end| end.as_deref().unwrap_or("?")).collect::<Vec<_>>().join(" to ");
        let mhz = timing.map(|timing| timing.mhz);
        let sample = Sample { manifest, cells: area.cells, flip_flops: area.flip_flops, mhz, critical_path };
        std::fs::create_dir_all(folder)?;
        std::fs::write(path, serde_json::to_string(&sample)?)?;
        Ok(sample)
    }

    /// All that a folder has, but those whose hardware has changed since.
    pub fn all(folder: &Path) -> Outcome<Vec<Sample>> {
        let mut paths = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<_>>>()?;
        paths.sort();
        let read = |path: PathBuf| {
            let sample: Sample = serde_json::from_str(&std::fs::read_to_string(&path)?)?;
            let verilog = cordic_hdl::verilog_of(&sample.manifest)?;
            Ok((0..=SEEDS).any(|seeds| path.ends_with(file_name(&verilog, seeds))).then_some(sample))
        };
        paths.into_iter().map(read).filter_map(Result::transpose).collect()
    }

    pub fn estimator(&self) -> Estimator<'_> {
        Estimator::new(self.manifest.plan()).expect("only binary cores are drawn")
    }

    /// What it measured, beside what was estimated.
    pub fn line(&self, cells: f64, mhz: f64) -> String {
        let (plan, command) = (self.manifest.plan(), self.manifest.spec().command());
        let measured = self.mhz.map_or("-".into(), |mhz| format!("{mhz:.0}"));
        format!(
            "{:>5} ~{cells:<5.0} {measured:>4} ~{mhz:<4.0} {:<9} {:>4}  {}  # {}",
            self.cells,
            plan.arch,
            plan.latency(),
            command.trim_start_matches("cordic generate "),
            self.critical_path
        )
    }
}

fn file_name(verilog: &str, seeds: u32) -> String {
    let mut hasher = DefaultHasher::new();
    (verilog, seeds).hash(&mut hasher);
    format!("{:016x}.json", hasher.finish())
}

/// The value below which this share of some numbers lie.
pub fn quantile(numbers: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut numbers: Vec<f64> = numbers.into_iter().collect();
    numbers.sort_by(f64::total_cmp);
    numbers
        .get(((numbers.len() as f64 * share) as usize).min(numbers.len().saturating_sub(1)))
        .copied()
        .unwrap_or(f64::NAN)
}
