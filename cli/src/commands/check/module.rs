//! Sweeps someone's module.

use super::args::{Args, Gain};
use super::judge::{Case, Judge};
use super::outcome::Outcome;
use super::tally::Tally;
use crate::Failure;
use crate::values::Columns;
use cordic_model::Plan;
use cordic_testbenches::foreign::Driven;
use cordic_testbenches::outside::Tool;
use cordic_testbenches::{Engine, Runner};
use cordic_truth::Stimulus;

const BATCH: u64 = 4096;
/// The cycles that are worth running in a simulator with four states, and the samples in Verilator.
const SLOW_CYCLES: u64 = 1 << 16;
const FAST_SAMPLES: u64 = 1 << 20;
const MOST_BITS: u32 = 40;

struct Run<'a> {
    driven: Driven,
    engine: Runner,
    plan: &'a Plan,
}

impl<'a> Run<'a> {
    fn start(args: &Args, plan: &'a Plan, engine: Runner) -> Result<Run<'a>, Failure> {
        let mut driven =
            Driven::start(&args.module()?, engine, [&plan.inputs, &plan.outputs], args.latency.map(usize::from))?;
        driven.stall(args.stall.map_or(0.0, |chance| chance.0), args.seed)?;
        Ok(Run { driven, engine, plan })
    }

    /// As many samples as take some seconds.
    fn affordable(&self, args: &Args) -> u64 {
        let pace = self.driven.pace();
        let cycles = if pace.full_rate { 1 } else { pace.latency as u64 + 2 };
        match (self.engine == Engine::Verilator.into(), args.stall.is_some()) {
            (true, false) if pace.full_rate => FAST_SAMPLES,
            (true, false) => (FAST_SAMPLES * 16 / cycles).min(FAST_SAMPLES / 16),
            _ => (SLOW_CYCLES / cycles).max(256),
        }
    }

    fn cases(&mut self, samples: Vec<Vec<i128>>, judge: &Judge) -> Result<Vec<Case>, Failure> {
        let answers = self.driven.run(&samples)?;
        let case = |(operands, answer): (Vec<i128>, Vec<Option<i128>>)| {
            let case =
                Case { operands, results: answer.iter().map(|result| result.unwrap_or(0)).collect(), line: None };
            let Some(at) = answer.iter().position(Option::is_none).filter(|_| judge.judge(case.clone()).is_some())
            else {
                return Ok(case);
            };
            let (theirs, input) =
                (self.driven.results()[at].unwrap_or_default(), super::outcome::typed(self.plan, &case.operands));
            let help = "a register may need a reset, with --pin rst= or --pin rst_n=, or an enable, with --tie; or a table is read past its end";
            Err(Failure::new(
                format!("{theirs} of {} has an X or a Z in its result for {input}", self.driven.name()),
                help,
            ))
        };
        samples.into_iter().zip(answers).map(case).collect()
    }
}

pub(super) fn sweep<'a>(args: &Args, plan: &'a Plan, columns: &Columns) -> Result<Outcome<'a>, Failure> {
    let (icarus, verilator) = (Runner::from(Engine::Icarus), Runner::from(Engine::Verilator));
    let mut run = match args.engine.or(args.module()?.is_vhdl().then(Runner::ghdl)) {
        Some(engine) => Run::start(args, plan, engine)?,
        None => match Run::start(args, plan, icarus) {
            Err(_) if Tool::Verilator.find().is_ok() => Run::start(args, plan, verilator)?,
            run => run?,
        },
    };
    let mut judge = Judge::new(plan, run.driven.results().iter().map(Option::is_some).collect(), args.max_error);
    let (random, every) = (Stimulus::random(plan, args.seed), Stimulus::exhaustive(plan));
    let inputs = Some(every.bits()).filter(|&bits| bits <= MOST_BITS).map(|bits| 1u64 << bits);
    if args.exhaustive && inputs.is_none() {
        return Err(Failure::new(format!("2^{} inputs are too many to try", every.bits()), "use --samples N"));
    }
    let wanted = |run: &Run| match (args.samples, inputs) {
        _ if !args.words.is_empty() => (1, false),
        (Some(samples), _) => (samples, false),
        (None, Some(inputs)) if args.exhaustive || inputs <= run.affordable(args) => (inputs, true),
        (None, _) => (run.affordable(args), false),
    };
    let draw = |stimulus: &Stimulus, range: std::ops::Range<u64>| {
        range.map(|index| stimulus.sample(index)).collect::<Vec<_>>()
    };
    let mut engines = run.engine.to_string();
    let (count, is_whole) = wanted(&run);
    let is_short = count <= run.affordable(args) / 8 && (is_whole || args.samples.is_some() || !args.words.is_empty());
    if args.engine.is_none() && run.engine == icarus && !is_short {
        match Run::start(args, plan, verilator) {
            Ok(fast) => {
                let tried = (run.affordable(args) / 32).max(64);
                run.cases(draw(&random, 0..tried), &judge)?;
                (engines, run) = (format!("verilator, with no X in {tried} samples in icarus"), fast);
            }
            Err(_) => note!("staying in Icarus, which is slow; --engine verilator shows why Verilator cannot run it"),
        }
    } else if run.engine == verilator {
        engines += ", which shows no X";
    }
    judge.gain = match args.gain {
        Some(Gain::Known(gain)) => gain,
        Some(Gain::Fit) => {
            let cases = run.cases(
                draw(&random, random.corners()..random.corners() + run.affordable(args).min(4 * BATCH)),
                &judge,
            )?;
            judge.fitted(cases)?
        }
        None => 1.0,
    };
    let ((count, is_whole), mut tally) = (wanted(&run), Tally::default());
    let bar = crate::activity::bar(count);
    for start in (0..count).step_by(BATCH as usize) {
        let samples = match &args.words[..] {
            [] => draw(if is_whole { &every } else { &random }, start..count.min(start + BATCH)),
            words => vec![columns.assigned(words)?],
        };
        run.cases(samples, &judge)?.into_iter().for_each(|case| tally.add(&judge, case));
        bar.set_position(tally.samples);
    }
    bar.finish_and_clear();
    let pace = run.driven.pace();
    let subject = format!("{} in {engines}", run.driven.name());
    Ok(Outcome {
        subject,
        latency: pace.latency,
        full_rate: Some(pace.full_rate),
        is_whole,
        judge,
        tally,
        faults: Vec::new(),
    })
}
