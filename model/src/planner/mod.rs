//! Turns a spec into a plan.
//!
//! A function describes its arithmetic on a [`Sketch`], which tracks a bound on each value's error.
//! The search runs that description under many settings, and keeps the cheapest whose bound holds.

mod cost;
mod factors;
mod fixed;
mod knobs;
pub(crate) mod options;
mod ports;
mod results;
mod schedule;
mod search;
mod sketch;

pub(crate) use {
    factors::Factors, fixed::Fix, knobs::Knob, ports::Ports, results::Results, results::Value, sketch::Pace,
    sketch::Sketch, sketch::whole,
};

use crate::catalogue::{Entry, entry};
use crate::program::{MAX_BITS, Program};
use crate::real::Real;
use crate::{Arch, Base, Datapath, Error, Function, Gain, Interface, Options, Plan, Port, Rounding, Spec, Target};
use knobs::{Knobs, Setting};
use search::{Score, Search};

/// What a function's description works from.
pub(crate) struct Request<'r> {
    /// The operands: the inputs, with the angle in place of an accumulator's step.
    pub inputs: Vec<Port>,
    pub outputs: &'r [Port],
    options: &'r Options,
}

impl Request<'_> {
    pub fn raw(&self) -> bool {
        self.options.gain == Some(Gain::Raw)
    }

    pub fn min_magnitude(&self) -> u64 {
        self.options.min_magnitude.unwrap_or(1).max(1)
    }

    /// The natural logarithm of `--base`.
    pub fn ln_base(&self) -> Real {
        match self.options.base {
            Some(Base::Two) => Real::ln2(),
            Some(Base::Ten) => Real::from(10.0).ln(),
            _ => Real::from(1.0),
        }
    }

    /// The size, in counts, past which a true value only has to saturate its port.
    pub fn cap(&self, port: &Port) -> f64 {
        // No bound is larger than `reach`, and by default none is larger than 2.
        reach(port) * if self.traded() { 2.0 } else { 1.0 }
    }

    fn traded(&self) -> bool {
        let o = self.options;
        o.max_error.is_some_and(|error| error > 2.0) || o.iterations.is_some() || o.guard_bits.is_some()
    }
}

fn reach(port: &Port) -> f64 {
    port.max().max(-port.min()) as f64 + 2.0
}

impl Spec {
    /// Works out the steps, the widths and the bound of the cheapest core that meets this spec.
    pub fn plan(&self) -> Result<Plan, Error> {
        options::check_interface(&self.options)?;
        let plan = match entry(self.function) {
            Some(entry) => binary(self, &entry)?,
            None => crate::decimal::plan(&self.options)?,
        };
        plan.check_name()?;
        Ok(plan)
    }

    /// The data inputs and outputs that [`Spec::plan`] would give, without the search.
    pub fn ports(&self) -> Result<(Vec<Port>, Vec<Port>), Error> {
        let plan = match entry(self.function) {
            Some(entry) => outline(self, &entry)?,
            None => self.plan()?,
        };
        Ok((plan.inputs, plan.outputs))
    }
}

/// A plan that lacks only its arithmetic.
fn outline(Spec { function, options: o }: &Spec, entry: &Entry) -> Result<Plan, Error> {
    options::check_binary(*function, o)?;
    let Ports { inputs, outputs, accumulator, .. } = Ports::of(*function, o, entry.ports)?;
    if let (Some(shortest), [x, y]) = (o.min_magnitude, &inputs[..]) {
        let side = |port: &Port| (reach(port) - 2.0) * x.unity as f64 / port.unity as f64;
        let longest = (side(x) * side(x) + side(y) * side(y)).sqrt() as u64;
        if shortest > longest {
            let cause = format!("--min-magnitude {shortest} leaves no input: the longest vector is {longest}");
            return Err(Error::new(cause, format!("use --min-magnitude {longest} or less")));
        }
    }
    Ok(Plan {
        name: o.name.clone().unwrap_or_else(|| format!("cordic_{}", function.name().replace('-', "_"))),
        function: *function,
        arch: o.arch.unwrap_or(Arch::Pipelined),
        interface: o.interface.unwrap_or(Interface::Stream),
        target: o.target.unwrap_or(Target::Generic),
        user_width: o.user_width.unwrap_or(0),
        clock_enable: o.clock_enable,
        inputs,
        outputs,
        invalid: false,
        saturated: false,
        bounds: vec![],
        base: matches!(function, Function::Exp | Function::Log).then(|| o.base.unwrap_or(Base::E)),
        gain: None,
        min_magnitude: o.min_magnitude,
        accumulator,
        datapath: Datapath::Binary(Program::default()),
    })
}

fn binary(spec: &Spec, entry: &Entry) -> Result<Plan, Error> {
    let plan = outline(spec, entry)?;
    let planner = Planner { entry, plan: &plan, options: &spec.options };
    let setting = planner.choose().ok_or_else(|| planner.refusal())?;
    let Attempt { mut program, bounds, gain, .. } = planner.attempt(setting);
    place_registers(&mut program, &plan, &spec.options)?;
    Ok(Plan {
        invalid: program.invalid.is_some(),
        saturated: program.saturated.is_some(),
        bounds,
        gain: gain.map(|gain| gain.decimal()),
        datapath: Datapath::Binary(program),
        ..plan
    })
}

/// The least and the greatest true value of each output of a binary core, in the counts of its port.
pub(crate) fn spans(spec: &Spec, plan: &Plan) -> Option<Vec<(Real, Real)>> {
    let (entry, options) =
        (entry(spec.function)?, &Options { gain: spec.options.gain, base: plan.base, ..Options::default() });
    let knobs =
        Knobs { setting: Setting::default(), iterations: None, guard_bits: None, unbiased: false, read: 0.into() };
    let request = Request { inputs: plan.operands(), outputs: &plan.outputs, options };
    let results = (entry.describe)(&mut Sketch::new(plan.arch, knobs), &request);
    Some(results.values.into_iter().map(|value| value.span).collect())
}

fn place_registers(program: &mut Program, plan: &Plan, o: &Options) -> Result<(), Error> {
    let cycles = o.latency.unwrap_or(program.stages.div_ceil(o.stages_per_register.unwrap_or(1)));
    if plan.arch == Arch::Iterative && cycles < program.stages {
        let least = program.stages;
        let cause = format!("--latency {cycles} is too short: this iterative core needs {least} cycles");
        return Err(Error::new(cause, format!("use --latency {least}, or --arch pipelined")));
    }
    schedule::retime(program, cycles);
    Ok(())
}

#[derive(Clone, Copy)]
struct Planner<'p> {
    entry: &'p Entry,
    plan: &'p Plan,
    options: &'p Options,
}

/// The core that one setting gives.
struct Attempt {
    program: Program,
    bounds: Vec<f64>,
    gain: Option<Real>,
    knobs_read: u32,
}

impl Planner<'_> {
    fn attempt(&self, setting: Setting) -> Attempt {
        let (o, outputs) = (self.options, &self.plan.outputs);
        let request = Request { inputs: self.plan.operands(), outputs, options: o };
        let unbiased = !request.traded()
            && o.max_error.is_none_or(|error| error <= 1.0)
            && outputs.iter().any(|port| port.width >= 10);
        let [iterations, guard_bits] = [o.iterations, o.guard_bits].map(|count| count.map(|count| count as i32));
        let mut s = Sketch::new(self.plan.arch, Knobs { setting, iterations, guard_bits, unbiased, read: 0.into() });
        let results = (self.entry.describe)(&mut s, &request);
        let delivered = results::deliver(&mut s, &results, outputs, o.rounding.unwrap_or(Rounding::HalfUp));
        // Four places are enough to publish, and rounding up keeps the bound true.
        let publish = |(&bound, port): (&f64, &Port)| match !s.too_wide && bound <= reach(port) {
            true => (bound * 1e4).ceil() / 1e4,
            false => f64::INFINITY,
        };
        let (bounds, knobs_read) = (delivered.bounds.iter().zip(outputs).map(publish).collect(), s.knobs.read.get());
        let program = schedule::schedule(s, delivered.outputs, [results.invalid, delivered.saturated]);
        Attempt { program, bounds, gain: results.gain, knobs_read }
    }

    fn search(&self) -> Search<impl FnMut(Setting) -> Score> {
        Search::new(|setting| {
            let Attempt { program, bounds, knobs_read, .. } = self.attempt(setting);
            let (spent, error) = (bounds.iter().sum(), bounds.iter().copied().fold(0.0, f64::max));
            Score { spent, error, cost: cost::cost(&program, self.plan.arch), knobs: knobs_read }
        })
    }

    fn choose(&self) -> Option<Setting> {
        let mut search = self.search();
        let usual = options::rounding_error(self.options) + 0.5;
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
            iterations: o.iterations.map(|count| (count + extra).min(options::MAX_ITERATIONS)),
            guard_bits: o.guard_bits.map(|count| (count + extra).min(options::MAX_GUARD_BITS)),
            ..o.clone()
        };
        let works = |options: &Options| options != o && Planner { options, ..*self }.search().least_error().is_finite();
        match (1..=8).chain((12..=options::MAX_ITERATIONS).step_by(8)).map(more).find(works) {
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
