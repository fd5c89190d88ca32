//! The spurious-free dynamic range that an oscillator is sure to have, and the widths that give one.

use crate::request::{Ports, checks};
use crate::{Accumulator, Error, Options, Plan, Port, Spec};
use cordic_ports::internal::PortInternals;
use std::f64::consts::{FRAC_PI_2, SQRT_2};

/// The sizes, against the carrier's, of the largest line from the cut phase and of the largest from the amplitude's error.
///
/// docs/accuracy.md derives them.
fn spurs(size: Accumulator, [inputs, outputs]: [&[Port]; 2], bound: f64) -> [f64; 2] {
    // tan x < x + x³ for x up to π/32.
    let quarter = FRAC_PI_2 / (1u128 << size.phase_width) as f64;
    let cut = if size.phase_width < size.width { quarter + quarter * quarter * quarter } else { 0.0 };
    let amplitude = outputs
        .iter()
        .map(|port| (port.unity / port.divisor()).min(port.decoded().max() as u128 + 1))
        .min()
        .unwrap_or(1);
    // A mixer's x may stop short of 1.
    let share =
        inputs.iter().find(|port| port.name == "x").map_or(1.0, |x| (x.decoded().max() as f64 / x.scale()).min(1.0));
    // The carrier keeps over 99% of its size with any phase of 4 bits or more.
    [cut, SQRT_2 / 0.99 * bound / (share * amplitude as f64)]
}

/// In hundredths of a dB, rounded down by far more than `f64` can have lost.
fn decibels([cut, error]: &[f64; 2]) -> f64 {
    let ratio = (cut + error) / (1.0 - error);
    // Powers of 10^(1/2000) need no library, so every machine agrees.
    let levels = std::iter::successors(Some(ratio * (1.0 + 1e-9)), |level| Some(level * 1.001_151_955_538_169));
    (levels.skip(1).take(40_000).take_while(|level| (0.0..=1.0).contains(level)).count() as f64) / 100.0
}

/// What a planned core guarantees.
pub(super) fn guarantee(plan: &Plan) -> Option<f64> {
    Some(decibels(&spurs(plan.accumulator?, [&plan.inputs, &plan.outputs], plan.max_error())))
}

/// The options with the narrowest widths that reach `--sfdr`, of those that the user left open.
pub(super) fn widened(Spec { function, options }: &Spec) -> Result<Options, Error> {
    let Some(wanted) = options.sfdr else { return Ok(options.clone()) };
    checks::check_binary(*function, options)?;
    let bound = options.max_error.unwrap_or(checks::rounding_error(options) + 0.5);
    let choices = |given: Option<u32>| given.map_or(4..=36, |bits| bits..=bits);
    let (mut reached, mut refusal) = (Vec::new(), None);
    for (width, phase_width) in
        choices(options.width).flat_map(|width| choices(options.phase_width).map(move |phase| (width, phase)))
    {
        let tried = Options { width: Some(width), phase_width: Some(phase_width), ..options.clone() };
        match Ports::of(*function, &tried) {
            Ok(Ports { accumulator: Some(size), inputs, outputs, .. }) => {
                let spurs = spurs(size, [&inputs, &outputs], bound);
                // The cut phase's line is reached by some word, and the other seldom is. A core that is short of
                // amplitude has the looser guarantee.
                let is_loose = spurs[0] < 1.05 * spurs[1];
                reached.push((decibels(&spurs), (is_loose, width + phase_width, width), tried));
            }
            Ok(_) => {}
            Err(error) => refusal = refusal.or(Some(error)),
        }
    }
    let best = reached.iter().map(|choice| choice.0).reduce(f64::max);
    let is_free = options.width.is_none() && options.phase_width.is_none();
    let enough = reached.into_iter().filter(|choice| choice.0 >= wanted);
    match (enough.min_by_key(|(_, (is_loose, bits, width), _)| (is_free && *is_loose, *bits, *width)), best, refusal) {
        (Some((.., options)), ..) => Ok(options),
        (_, None, Some(refusal)) => Err(refusal),
        (_, best, _) => Err(out_of_reach(options, wanted, best.unwrap_or(0.0))),
    }
}

fn out_of_reach(o: &Options, wanted: f64, best: f64) -> Error {
    let limits = [
        ("--width", o.width.is_some()),
        ("--phase-width", o.phase_width.is_some()),
        ("--accumulator-width", o.accumulator_width.is_some()),
        ("--unity", o.unity.is_some()),
        ("--format", !o.format.is_empty()),
        ("--max-error", o.max_error.is_some()),
    ];
    let given: Vec<&str> = limits.into_iter().filter_map(|(option, given)| given.then_some(option)).collect();
    let lower = checks::SFDRS.contains(&best).then(|| format!("use --sfdr {best}"));
    let freer = (!given.is_empty()).then(|| format!("leave {} out", given.join(" and ")));
    Error::new(
        format!("--sfdr {wanted} is out of reach: the widths and formats that are given guarantee {best} dB at most"),
        lower.into_iter().chain(freer).collect::<Vec<_>>().join(", or "),
    )
}
