//! Chooses the cheapest core that a function's methods can make.

use super::search::{Score, Search};
use crate::bounds::{Knobs, Real, Setting, Sketch};
use crate::functions::{Definition, definition};
use crate::methods::delivery::deliver;
use crate::methods::request::{Request, reach};
use crate::program::{MAX_BITS, Program};
use crate::request::checks;
use crate::schedules::{cost, prices, retime, schedule};
use crate::{Arch, Datapath, Error, Options, Plan, Port, Rounding, Spec};

/// The least and the greatest true value of each output of a binary core, in the counts of its port.
pub(super) fn spans(spec: &Spec, plan: &Plan) -> Option<Vec<(Real, Real)>> {
    let (definition, options) =
        (definition(spec.function)?, &Options { gain: spec.options.gain, base: plan.base, ..Options::default() });
    let knobs =
        Knobs { setting: Setting::default(), iterations: None, guard_bits: None, unbiased: false, read: 0.into() };
    let request = Request { inputs: plan.operands(), outputs: &plan.outputs, options };
    let results = (definition.cordic)(&mut Sketch::new(prices(plan.arch), knobs), &request);
    Some(results.values.into_iter().map(|value| value.span).collect())
}

fn place_registers(program: &mut Program, plan: &Plan, o: &Options) -> Result<(), Error> {
    let cycles = o.latency.unwrap_or(program.stages.div_ceil(o.stages_per_register.unwrap_or(1)));
    if plan.arch == Arch::Iterative && cycles < program.stages {
        let least = program.stages;
        let cause = format!("--latency {cycles} is too short: this iterative core needs {least} cycles");
        return Err(Error::new(cause, format!("use --latency {least}, or --arch pipelined")));
    }
    retime(program, cycles);
    Ok(())
}

#[derive(Clone, Copy)]
pub(super) struct Planner<'p> {
    pub definition: &'p Definition,
    /// The outline.
    pub plan: &'p Plan,
    pub options: &'p Options,
}

/// The core that one setting gives.
struct Attempt {
    program: Program,
    bounds: Vec<f64>,
    gain: Option<Real>,
    knobs_read: u32,
}

impl Planner<'_> {
    pub fn plan(&self) -> Result<Plan, Error> {
        let setting = self.choose().ok_or_else(|| self.refusal())?;
        let Attempt { mut program, bounds, gain, .. } = self.attempt(setting);
        place_registers(&mut program, self.plan, self.options)?;
        Ok(Plan {
            invalid: program.invalid.is_some(),
            saturated: program.saturated.is_some(),
            bounds,
            gain: gain.map(|gain| gain.decimal()),
            datapath: Datapath::Binary(program),
            ..self.plan.clone()
        })
    }

    fn attempt(&self, setting: Setting) -> Attempt {
        let (o, outputs) = (self.options, &self.plan.outputs);
        let request = Request { inputs: self.plan.operands(), outputs, options: o };
        let unbiased = !request.loosened()
            && o.max_error.is_none_or(|error| error <= 1.0)
            && outputs.iter().any(|port| port.width >= 10);
        let [iterations, guard_bits] = [o.iterations, o.guard_bits].map(|count| count.map(|count| count as i32));
        let mut s =
            Sketch::new(prices(self.plan.arch), Knobs { setting, iterations, guard_bits, unbiased, read: 0.into() });
        let results = (self.definition.cordic)(&mut s, &request);
        let delivered = deliver(&mut s, &results, outputs, o.rounding.unwrap_or(Rounding::HalfUp));
        // Four places are enough to publish, and rounding up keeps the bound true.
        let publish = |(&bound, port): (&f64, &Port)| match !s.too_wide && bound <= reach(port).estimate {
            true => (bound * 1e4).ceil() / 1e4,
            false => f64::INFINITY,
        };
        let (bounds, knobs_read) = (delivered.bounds.iter().zip(outputs).map(publish).collect(), s.knobs.read.get());
        let program = schedule(s, self.plan.arch, delivered.outputs, [results.invalid, delivered.saturated]);
        Attempt { program, bounds, gain: results.gain, knobs_read }
    }

    fn search(&self) -> Search<impl FnMut(Setting) -> Score> {
        Search::new(|setting| {
            let Attempt { program, bounds, knobs_read, .. } = self.attempt(setting);
            let (spent, error) = (bounds.iter().sum(), bounds.iter().copied().fold(0.0, f64::max));
            Score { spent, error, cost: cost(&program, self.plan.arch), knobs: knobs_read }
        })
    }

    fn choose(&self) -> Option<Setting> {
        let mut search = self.search();
        let usual = checks::rounding_error(self.options) + 0.5;
        let pinned = self.options.iterations.is_some() || self.options.guard_bits.is_some();
        match self.options.max_error {
            Some(limit) => search.cheapest(limit),
            None => search.cheapest(usual).or_else(|| {
                // The user's counts decide the error. The other choices add little to it.
                let least = search.least_error();
                if pinned && least.is_finite() { search.cheapest(least * 1.05) } else { None }
            }),
        }
    }

    /// Why no setting works, and the nearest request that does.
    fn refusal(&self) -> Error {
        let (o, least) = (self.options, self.search().least_error());
        if let (Some(limit), true) = (o.max_error, least.is_finite()) {
            let cause =
                format!("--max-error {limit} cannot be met: with these options the bound is at least {least} LSB");
            return Error::new(cause, format!("use --max-error {}", (least * 100.0 + 1.0).floor() / 100.0));
        }
        let more = |extra: u32| Options {
            iterations: o.iterations.map(|count| (count + extra).min(checks::MAX_ITERATIONS)),
            guard_bits: o.guard_bits.map(|count| (count + extra).min(checks::MAX_GUARD_BITS)),
            ..o.clone()
        };
        let works = |options: &Options| options != o && Planner { options, ..*self }.search().least_error().is_finite();
        match (1..=8).chain((12..=checks::MAX_ITERATIONS).step_by(8)).map(more).find(works) {
            Some(Options { iterations, guard_bits, .. }) => {
                let nearest = Options { iterations, guard_bits, ..Options::default() }.arguments().join(" ");
                Error::new(
                    "so few iterations or guard bits leave an error as large as the output",
                    format!("use {nearest}"),
                )
            }
            None => Error::new(
                format!(
                    "these formats and options need words of more than {MAX_BITS} bits inside {}",
                    self.plan.function
                ),
                "use narrower ports, fraction bits nearer to each other, or fewer iterations or guard bits",
            ),
        }
    }
}
