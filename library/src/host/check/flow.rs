//! A check from its request, or from its shards, to its verdict and its files.

use super::findings::Findings;
use super::record::Record;
use super::request::Check;
use super::{module, recorded, report, rival};
use crate::Failure;
use crate::events::{Event, tell};
use crate::host::outputs::{Outcome, Reserved};
use crate::host::sweeping::Saved;
use cordic_model::Spec;
use cordic_testbenches::internal::{check_shards, stray_shard};
use cordic_testbenches::sweep::Shard;
use std::path::PathBuf;

impl Check {
    /// `spec` has the function and the formats. It passes if every error is under the limit.
    pub fn run(&self, spec: &Spec) -> Result<Outcome, Failure> {
        let contract = self.contract(spec);
        let plan = contract.plan()?;
        contract.signs(&plan)?;
        self.refuse_clashes()?;
        let columns = self.values.columns(&plan)?;
        let libraries = self.source.library.iter().map(|(_, file)| file);
        let read: Vec<PathBuf> = self.rtl.iter().chain(libraries).chain(&self.results).cloned().collect();
        let reserved = Reserved::new(&read, [&self.json, &self.report])?;
        let (record, checkpoint) = match &self.results {
            Some(path) => (recorded::judge(self, path, contract, &plan, columns)?, None),
            None => module::sweep(self, contract, &plan, &columns)?,
        };
        let mut findings = Findings::new(record, self.resume)?;
        if self.synth {
            let compared = rival::compare(self, &findings).inspect_err(|_| {
                let known = findings.summary();
                tell(if reserved.takes_standard_output() { Event::Note(&known) } else { Event::Found(&known) });
            });
            findings.synthesis = Some(compared?);
        }
        let outcome = land(&findings, reserved)?;
        checkpoint.into_iter().for_each(|checkpoint| checkpoint.close(&findings.record));
        Ok(outcome)
    }
}

fn land(findings: &Findings, reserved: Reserved<2>) -> Result<Outcome, Failure> {
    reserved.land([&|| Ok(findings.json()), &|| report::page(findings)], findings.passed(), findings.summary())
}

/// Joins the shards of a check into the result that one run would have given.
pub(in crate::host) fn merge(paths: &[PathBuf], reserved: Reserved<2>) -> Result<Outcome, Failure> {
    let names: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
    let shards = paths.iter().map(|path| Record::read(path)).collect::<Result<Vec<_>, _>>()?;
    for (name, record) in names.iter().zip(&shards) {
        if let Some(how) = shards[0].difference(record) {
            return Err(stray_shard(name, &names[0], &how).into());
        }
        if let [done, all] = record.done()
            && done < all
        {
            let cause = format!("{name} is unfinished: it has {done} of {all} samples");
            return Err(Failure::new(cause, format!("run shard {} again with --resume", record.shard)));
        }
    }
    check_shards(names.iter().map(String::as_str).zip(shards.iter().map(|record| record.shard)).collect())?;
    let mut whole = Record { shard: Shard::WHOLE, tally: Default::default(), ..shards[0].clone() };
    shards.into_iter().for_each(|record| whole.absorb(record.tally, (record.latency, record.full_rate)));
    land(&Findings::new(whole, false)?, reserved)
}
