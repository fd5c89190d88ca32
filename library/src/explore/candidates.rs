//! The plausible ways to build a core.

use crate::Failure;
use cordic_model::internal::PlanInternals;
use cordic_model::{Arch, Manifest, Method, Optimize, Options, Spec, Target};
use rayon::prelude::*;

/// Budgets of multipliers and block RAMs, from the least.
const BUDGETS: [(u32, u32); 8] = [(0, 1), (1, 0), (1, 1), (2, 0), (2, 1), (4, 2), (6, 3), (8, 8)];

/// Each different core that the variants of a spec give, under the plainest command that makes it.
pub(super) fn plan(spec: &Spec, device: Target) -> Result<Vec<Manifest>, Failure> {
    let variants = variants(spec, device);
    note!("planning {} ways to build {}", variants.len(), spec.function);
    let plans: Vec<_> =
        variants.par_iter().map(|variant| variant.plan().map(|plan| Manifest::new(variant, plan))).collect();
    let (mut cores, mut refusal): (Vec<Manifest>, _) = (vec![], None);
    for plan in plans {
        match plan {
            Ok(core) if cores.iter().any(|known| known.plan().arithmetic() == core.plan().arithmetic()) => {}
            Ok(core) => cores.push(core),
            Err(error) => refusal = refusal.or(Some(error)),
        }
    }
    match refusal.filter(|_| cores.is_empty()) {
        Some(error) => Err(error.into()),
        None => Ok(cores),
    }
}

fn variants(spec: &Spec, device: Target) -> Vec<Spec> {
    let given = &spec.options;
    let mut base = spec.clone();
    (base.options.dsp, base.options.block_ram) = (None, None);
    let mut all = vec![base.clone()];
    let mut add = |change: &dyn Fn(&mut Options)| {
        let mut variant = base.clone();
        change(&mut variant.options);
        if !all.contains(&variant) {
            all.push(variant);
        }
    };
    for &arch in Arch::ALL.iter().filter(|&&arch| arch != Arch::Pipelined) {
        add(&|o| o.arch = given.arch.or(Some(arch)));
    }
    for &goal in Optimize::ALL {
        add(&|o| o.optimize = given.optimize.or(Some(goal)));
    }
    for &method in Method::ALL {
        add(&|o| o.method = given.method.or(Some(method)));
    }
    add(&|o| (o.arch, o.optimize) = (given.arch.or(Some(Arch::Iterative)), given.optimize.or(Some(Optimize::Area))));
    if given.latency.is_none() {
        add(&|o| {
            (o.optimize, o.stages_per_register) =
                (given.optimize.or(Some(Optimize::Area)), given.stages_per_register.or(Some(2)))
        });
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
