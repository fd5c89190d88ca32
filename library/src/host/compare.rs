//! `cordic compare`.

use super::outputs::{Outcome, Reserved};
use super::streams::is_standard_output;
use crate::comparison::Account;
use crate::events::{Event, tell};
use crate::{Failure, report};
use cordic_wave::{Options, Waveform};
use std::io::Write;
use std::path::{Path, PathBuf};

/// Compares two waveforms.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Compare {
    /// A VCD, FST or GHW file, plain or gzipped.
    pub a: PathBuf,
    /// The other.
    pub b: PathBuf,
    /// When and what to compare, and what counts as equal.
    pub options: Options,
    /// Where to write both sides and a mismatch marker, as a VCD.
    pub diff: Option<PathBuf>,
    /// Where to write the result for scripts.
    pub json: Option<PathBuf>,
    /// Where to write a page.
    pub report: Option<PathBuf>,
}

impl Compare {
    /// It passes if they are equal.
    pub fn run(&self) -> Result<Outcome, Failure> {
        self.check_paths()?;
        let (a, b) = (open(&self.a)?, open(&self.b)?);
        let (mut reserved, mut options) = (Reserved::new(&[], [&self.json, &self.report])?, self.options.clone());
        options.excerpt = self.report.is_some();
        let mut diff = self.diff.as_deref().map(|path| reserved.files.create(path)).transpose()?;
        let found = cordic_wave::compare(a, b, &options, diff.as_mut().map(|out| out as &mut dyn Write))?;
        drop(diff);
        let account =
            Account { found: &found, files: [name(&self.a), name(&self.b)], leeway: self.leeway(found.offset) };
        let outcome = reserved.land(
            [&|| Ok(account.json()), &|| report::comparison::page(&account)],
            found.equal(),
            account.summary(),
        )?;
        Ok(Outcome { is_aside: self.outputs().any(is_standard_output), ..outcome })
    }

    fn leeway(&self, offset: i64) -> Vec<String> {
        let options = &self.options;
        let patterns = |verb: &str, list: &[String]| (!list.is_empty()).then(|| format!("{verb} {}", list.join(" ")));
        let terms = [
            (options.tolerance > 0).then(|| format!("tolerance {} LSB", options.tolerance)),
            (options.epsilon > 0.0).then(|| format!("reals within {:e}", options.epsilon)),
            options.ignore_x.then(|| "X matches any bit".into()),
            (offset != 0).then(|| format!("offset {offset}")),
            (options.from.is_some() || options.to.is_some()).then(|| "in the times given".into()),
            patterns("only", &options.include),
            patterns("without", &options.exclude),
        ];
        terms.into_iter().flatten().collect()
    }

    fn outputs(&self) -> impl Iterator<Item = &Path> {
        [&self.diff, &self.report, &self.json].into_iter().filter_map(Option::as_deref)
    }

    fn check_paths(&self) -> Result<(), Failure> {
        if is_standard_input(&self.a) && is_standard_input(&self.b) {
            return Err(Failure::new("only one waveform can come from standard input", "give the other as a file"));
        }
        if self.outputs().filter(|path| is_standard_output(path)).count() > 1 {
            return Err(Failure::new("only one output can go to standard output", "give the others a file each"));
        }
        let inputs: Vec<PathBuf> = [&self.a, &self.b].iter().filter_map(|path| path.canonicalize().ok()).collect();
        match self.outputs().find(|path| path.canonicalize().is_ok_and(|path| inputs.contains(&path))) {
            Some(path) => {
                Err(Failure::new(format!("{} is one of the inputs", path.display()), "write to another file"))
            }
            None => Ok(()),
        }
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

fn open(path: &Path) -> Result<Waveform, cordic_wave::Error> {
    if !is_standard_input(path) {
        return Waveform::open(path);
    }
    tell(Event::ReadingInput);
    Waveform::from_reader(name(path), std::io::stdin())
}
