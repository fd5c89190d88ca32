//! The plausible ways to build a core.

use crate::Failure;
use cordic_model::internal::{PlanInternals, estimate, plan_roughly};
use cordic_model::{Arch, Manifest, Method, Optimize, Options, Plan, Spec, Target};
use rayon::prelude::*;

/// Budgets of multipliers and block RAMs, from the least.
const BUDGETS: [(u32, u32); 6] = [(0, 1), (1, 0), (1, 1), (2, 1), (4, 2), (8, 8)];
/// Intervals to try where none is given.
const INTERVALS: [u32; 3] = [2, 4, 8];
/// Clock rates to try where none is given, as multiples of that of the smallest pipeline.
const PACES: [f64; 2] = [0.4, 1.25];

/// Each different core that the variants of a spec give, under the plainest command that makes it.
pub(super) fn plan(spec: &Spec, device: Target) -> Result<Vec<Manifest>, Failure> {
    let variants = variants(spec, device);
    note!("planning {} ways to build {}", variants.len(), spec.function);
    let plans: Vec<_> = variants
        .par_iter()
        .with_max_len(1)
        .map(|variant| variant.plan().map(|plan| Manifest::new(variant, plan)))
        .collect();
    let (mut cores, mut refusal): (Vec<Manifest>, _) = (vec![], None);
    for plan in plans {
        match plan {
            Ok(core) if cores.iter().any(|known| is_alike(known.plan(), core.plan())) => {}
            Ok(core) => cores.push(core),
            Err(error) => refusal = refusal.or(Some(error)),
        }
    }
    match refusal.filter(|_| cores.is_empty()) {
        Some(error) => Err(error.into()),
        None => Ok(cores),
    }
}

fn is_alike(a: &Plan, b: &Plan) -> bool {
    a.arch == b.arch
        && a.circuit().map_or_else(|| a.arithmetic() == b.arithmetic(), |circuit| Some(circuit) == b.circuit())
}

fn variants(spec: &Spec, device: Target) -> Vec<Spec> {
    let given = &spec.options;
    let mut base = spec.clone();
    (base.options.dsp, base.options.block_ram) = (None, None);
    let is_paced = given.clock.is_some() || given.interval.is_some() || given.rate.is_some();
    let mut all = vec![base.clone()];
    let mut add = |change: &dyn Fn(&mut Options)| {
        let mut variant = base.clone();
        change(&mut variant.options);
        if !all.contains(&variant) {
            all.push(variant);
        }
    };
    for &arch in Arch::ALL.iter().filter(|&&arch| {
        if is_paced {
            given.rate.is_some() || given.interval > Some(1)
        } else {
            matches!(arch, Arch::Iterative | Arch::Serial)
        }
    }) {
        add(&|o| o.arch = given.arch.or(Some(arch)));
    }
    // A clock or an interval asks for the least area already.
    for &goal in Optimize::ALL.iter().filter(|&&goal| !is_paced || goal != Optimize::Area) {
        add(&|o| o.optimize = given.optimize.or(Some(goal)));
    }
    for &method in Method::ALL {
        add(&|o| o.method = given.method.or(Some(method)));
    }
    if !is_paced {
        add(&|o| {
            (o.arch, o.optimize) = (given.arch.or(Some(Arch::Iterative)), given.optimize.or(Some(Optimize::Area)))
        });
        for interval in INTERVALS.into_iter().filter(|_| given.arch.is_none_or(|arch| arch == Arch::Folded)) {
            add(&|o| o.interval = Some(interval));
        }
    }
    if given.clock.is_none() && given.latency.or(given.stages_per_register).is_none() {
        let usual = plan_roughly(&base.clone().optimize(Optimize::Area).target(device)).ok();
        for mhz in usual.as_ref().and_then(estimate).into_iter().flat_map(|it| PACES.map(|by| by * f64::from(it.mhz))) {
            add(&|o| (o.clock, o.target) = (format!("{}0", (mhz / 10.0).ceil()).parse().ok(), Some(device)));
        }
    }
    let most = (given.dsp.unwrap_or(8), given.block_ram.unwrap_or(8));
    for (dsps, rams) in BUDGETS.into_iter().chain([most]).map(|(dsps, rams)| (dsps.min(most.0), rams.min(most.1))) {
        if dsps + rams > 0 {
            // Blocks differ from family to family.
            add(&|o| {
                (o.dsp, o.block_ram, o.target) = ((dsps > 0).then_some(dsps), (rams > 0).then_some(rams), Some(device))
            });
        }
    }
    all
}
