//! A module's cells and clock rate, beside those of our core for the same formats.

use super::findings::{Figures, Findings, Synthesis};
use super::module::wanted;
use super::request::Check;
use crate::accuracy::contract::typed_words;
use crate::events::doing;
use crate::host::measured::{self, SEEDS};
use crate::{Core, Failure};
use cordic_model::{Interface, Optimize, Target};
use cordic_testbenches::internal::DesignInternals;
use cordic_testbenches::internal::foreign::Synthesizable;
use cordic_testbenches::outside::Design;

pub(super) fn compare(check: &Check, findings: &Findings) -> Result<Synthesis, Failure> {
    let (record, target) =
        (&findings.record, check.device.filter(|&target| target != Target::Generic).unwrap_or(Target::Ice40));
    let module = Synthesizable::new(&check.module(), Some(&wanted(&record.contract, &findings.judge.plan)))?;
    let (device, theirs) = figures(&module.design(), module.name(), target, record.latency)?;
    // Ours may use as many blocks as theirs, and take its inputs as seldom.
    let mut spec = record.contract.spec().optimize(Optimize::Area).target(target);
    let options = &mut spec.options;
    options.interface = record.sweep.filter(|sweep| !sweep.has_back_pressure).map(|_| Interface::Plain);
    options.interval = (record.full_rate == Some(false) && record.latency > 1).then_some(record.latency as u32);
    [options.dsp, options.block_ram] = [theirs.dsps, theirs.block_rams].map(|count| (count > 0).then_some(count));
    doing("planning");
    let core = Core::new(&spec)?;
    let (plan, verilog) = (core.plan(), core.verilog()?);
    let (_, ours) = figures(&Design::of(plan, &verilog), &plan.name, target, plan.latency() as usize)?;
    let command = format!("cordic generate {} {}", spec.function, typed_words(&spec.options.arguments()));
    Ok(Synthesis { device, theirs, ours, command })
}

/// A design that is too large for the device has no clock rate.
fn figures(design: &Design, name: &str, target: Target, latency: usize) -> Result<(&'static str, Figures), Failure> {
    let area = measured::area(design, name, target)?;
    let timing = if area.too_large.is_some() { None } else { measured::timing(design, name, &area, SEEDS)? };
    let (cells, mhz) = (area.all_cells(), timing.map(|timing| timing.mhz));
    Ok((
        area.device,
        Figures { cells, flip_flops: area.flip_flops, dsps: area.dsps, block_rams: area.block_rams, mhz, latency },
    ))
}
