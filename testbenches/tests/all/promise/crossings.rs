//! Where options cross: every pair of option values, and every triple of function, architecture, interface and language.
//!
//! A request either gives a core that passes in our simulator and in an outside one, or is refused with advice that works.
//! A refused request covers nothing, so a pair is done only once a core has it, or the pair alone has been refused.

use super::requests::{every_option, way_out, with};
use super::{is_proved, passes, runs_outside};
use cordic_model::{
    Arch, Base, Exact, Float, Function, Gain, Interface, Language, Method, Optimize, Reset, Rounding, Spec, Target,
};
use cordic_testbenches::sweep::Settings;
use cordic_truth::mix;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// An option, or the function, with one of its values.
type Setting = (&'static str, &'static str);
type Pair = [Setting; 2];
/// The function comes first.
type Request = Vec<Setting>;

/// The most settings in a request. With more, few would have a core.
const MOST: usize = 13;

/// Numbers stand for their kind: a power of two and another, or a value on each side of a threshold.
fn settings() -> Vec<Setting> {
    macro_rules! names {
        ($choice:ty) => {
            <$choice>::ALL.iter().map(|choice| choice.name()).collect::<Vec<_>>()
        };
    }
    let options = [
        ("function", [names!(Function), vec!["formula"]].concat()),
        ("arch", names!(Arch)),
        ("interface", names!(Interface)),
        ("language", names!(Language)),
        ("reset", names!(Reset)),
        ("target", names!(Target)),
        ("optimize", names!(Optimize)),
        ("method", names!(Method)),
        ("base", names!(Base)),
        ("gain", names!(Gain)),
        ("rounding", names!(Rounding)),
        ("exact", names!(Exact)),
        ("formula", vec!["result = x * exp(-x^2); sum = if(x < 0, 0, x)"]),
        ("range", vec!["x=0.25..0.75"]),
        ("remainder", vec!["true"]),
        ("float", vec!["e4m3", "binary32"]),
        ("subnormals", vec!["flush"]),
        ("width", vec!["4", "7"]),
        ("phase_width", vec!["4", "9"]),
        ("clock", vec!["45MHz", "190MHz"]),
        ("interval", vec!["3", "40"]),
        ("rate", vec!["9MHz"]),
        ("dsp", vec!["0", "2"]),
        ("block_ram", vec!["0", "2"]),
        ("name", vec!["busy"]),
        ("unity", vec!["6"]),
        ("per_turn", vec!["360", "200/7"]),
        ("per_radian", vec!["5"]),
        ("format", vec!["x=u8f8", "x=s5f1", "phase=u6", "result=u8f8", "x=o6f4", "result=m7f4"]),
        ("accumulator_width", vec!["10", "40"]),
        ("channels", vec!["2", "17"]),
        ("parallel", vec!["3"]),
        ("sfdr", vec!["31"]),
        ("phase_offset", vec!["true"]),
        ("sync", vec!["true"]),
        ("real_input", vec!["true"]),
        ("digits", vec!["6", "7"]),
        ("max_error", vec!["0.7", "3"]),
        ("min_magnitude", vec!["3"]),
        ("iterations", vec!["5"]),
        ("guard_bits", vec!["3"]),
        ("stages_per_register", vec!["2"]),
        ("latency", vec!["2", "40"]),
        ("user_width", vec!["1", "5"]),
        ("clock_enable", vec!["true"]),
        ("timescale", vec!["1ns/1ps"]),
    ];
    options.into_iter().flat_map(|(option, values)| values.into_iter().map(move |value| (option, value))).collect()
}

fn pair(a: Setting, b: Setting) -> Pair {
    [a.min(b), a.max(b)]
}

fn pairs(settings: &[Setting]) -> impl Iterator<Item = Pair> {
    settings.iter().flat_map(|&a| settings.iter().filter(move |b| a.0 < b.0).map(move |&b| [a, b]))
}

/// A core is small unless the request says otherwise, which keeps the test short.
fn spec(request: &[Setting]) -> Spec {
    let spec = Spec::new(request[0].1.parse().unwrap());
    let has = |option: &str| request.iter().any(|setting| setting.0 == option);
    let is_floating = has("float") || has("subnormals");
    let small = match spec.function {
        Function::Decimal => spec.digits(6),
        Function::Formula if is_floating => {
            spec.formula("result = x * cos(x) + sqrt(abs(x))".into()).float(Float::E5m2)
        }
        _ if is_floating => spec.float(Float::E5m2),
        Function::Formula => spec.formula("result = x * cos(phase) + sqrt(abs(x))".into()).width(5),
        _ if has("sfdr") => spec,
        _ => spec.width(5),
    };
    // A rate needs a clock, and a clock a device.
    let small = if has("rate") { small.clock("100MHz".parse().unwrap()) } else { small };
    let small = if has("rate") || has("clock") { small.target(Target::Ice40) } else { small };
    request[1..].iter().fold(small, |spec, (option, value)| with(&spec, option, Some(value)))
}

/// Whether it passes the checks that need no search. The ports do not depend on the interface, so a stand-in is planned for those.
fn is_plausible(request: &[Setting]) -> bool {
    let of_interface = ["interface", "user_width", "clock_enable", "language", "timescale"];
    let outside = request.iter().copied().filter(|setting| of_interface.contains(&setting.0));
    let stand_in: Request = [("function", "multiply"), ("width", "4")].into_iter().chain(outside).collect();
    spec(request).ports().is_ok()
        && (!of_interface.contains(&request[request.len() - 1].0) || spec(&stand_in).plan().is_ok())
}

/// Adds the settings that bring the most pairs not yet `open`, and takes those pairs for covered.
fn filled(mut request: Request, open: &mut BTreeSet<Pair>, seed: u64) -> Request {
    let mut choices = settings();
    while request.len() < MOST {
        choices.retain(|choice| request.iter().all(|setting| setting.0 != choice.0));
        let gain = |choice: Setting| request.iter().filter(|&&setting| open.contains(&pair(setting, choice))).count();
        let best = (0..choices.len()).max_by_key(|&at| (gain(choices[at]), mix(seed, at as u64)));
        let Some(at) = best.filter(|&at| gain(choices[at]) > 0) else { break };
        request.push(choices.remove(at));
        if !is_plausible(&request) {
            request.pop();
        }
    }
    pairs(&request).for_each(|pair| _ = open.remove(&pair));
    request
}

/// Checks a request's core, and says whether it has one. A refusal must have a way out.
fn attempt(request: &[Setting]) -> Result<bool, String> {
    let spec = spec(request);
    let checked = catch_unwind(AssertUnwindSafe(|| match spec.plan() {
        Ok(plan) => {
            passes(
                &spec,
                &plan,
                Settings { stall: 0.2, ..Settings::random(if plan.interval() > 1000 { 4 } else { 64 }) },
            );
            runs_outside(&spec, &plan);
            is_proved(&spec, &plan, true);
            Ok(true)
        }
        Err(error) => way_out(&spec, error).map(|_| false),
    }));
    checked.unwrap_or_else(|_| Err(format!("{} fails", spec.command())))
}

/// The longest start of a request that has a core, down to its first `least` settings.
fn longest(mut request: Request, least: usize) -> Result<Option<Request>, String> {
    while !attempt(&request)? {
        if request.len() <= least {
            return Ok(None);
        }
        request.pop();
    }
    Ok(Some(request))
}

/// The least requests that have a pair: with each function if it names none, and with the interface that `ce` needs.
fn carriers(pair: Pair) -> Vec<Request> {
    let has = |option: &str| pair.iter().any(|setting| setting.0 == option);
    let functions = settings()
        .into_iter()
        .filter(|setting| setting.0 == "function" && (!has("function") || pair.contains(setting)));
    let plain = (has("clock_enable") && !has("interface")).then_some(("interface", "plain"));
    let options = plain.into_iter().chain(pair.into_iter().filter(|setting| setting.0 != "function"));
    functions.map(|function| [function].into_iter().chain(options.clone()).collect()).collect()
}

/// Runs jobs side by side, and gives the requests that had cores.
fn run<J: Send>(jobs: Vec<J>, work: impl Fn(J) -> Result<Option<Request>, String> + Sync + Send) -> Vec<Request> {
    let outcomes: Vec<_> = jobs.into_par_iter().with_max_len(1).map(work).collect();
    let failures: Vec<String> = outcomes.iter().filter_map(|outcome| outcome.clone().err()).collect();
    assert!(failures.is_empty(), "{} requests fail:\n{}", failures.len(), failures.join("\n\n"));
    outcomes.into_iter().flatten().flatten().collect()
}

/// Every function in every architecture behind every interface. The languages alternate so as to meet each two of those.
fn triples() -> Vec<Request> {
    let mut requests = Vec::new();
    for (f, function) in Function::ALL.iter().enumerate() {
        for (a, arch) in Arch::ALL.iter().enumerate() {
            for (i, interface) in Interface::ALL.iter().enumerate() {
                let start = [("function", function.name()), ("arch", arch.name()), ("interface", interface.name())];
                // The decimal core has one architecture, which must meet both languages.
                let is_due = |l: usize| (f + a + i) % Language::ALL.len() == l || *function == Function::Decimal;
                let languages = Language::ALL.iter().enumerate().filter(|&(l, _)| is_due(l));
                requests.extend(languages.map(|(_, language)| [&start[..], &[("language", language.name())]].concat()));
            }
        }
    }
    requests
}

#[test]
fn every_pair_and_triple_gives_a_core_that_runs_or_a_way_out() {
    let mut open: BTreeSet<Pair> = pairs(&settings()).collect();
    let (total, mut hoped) = (open.len(), open.clone());
    let requests = triples().into_iter().zip(0..).map(|(request, seed)| filled(request, &mut hoped, seed)).collect();
    let mut cores = run(requests, |request| longest(request, 4));

    // Each pair that is left starts a request of its own, which may bring others with it.
    cores.iter().flat_map(|core| pairs(core)).for_each(|pair| _ = open.remove(&pair));
    let (mut hoped, mut requests) = (open.clone(), Vec::new());
    while let Some(pair) = hoped.pop_first() {
        let carriers: Vec<Request> = carriers(pair).into_iter().filter(|request| is_plausible(request)).collect();
        let seed = requests.len() as u64;
        let chosen = carriers.get(mix(1, seed) as usize % carriers.len().max(1));
        requests.extend(chosen.map(|carrier| (filled(carrier.clone(), &mut hoped, seed), carrier.len())));
    }
    cores.extend(run(requests, |(request, least)| longest(request, least)));

    // The rest are tried alone, on every function that could take them.
    cores.iter().flat_map(|core| pairs(core)).for_each(|pair| _ = open.remove(&pair));
    cores.extend(run(open.iter().copied().collect(), |pair| {
        let (plausible, others): (Vec<Request>, _) =
            carriers(pair).into_iter().partition(|request| is_plausible(request));
        let mut outcomes =
            plausible.into_iter().chain(others.into_iter().take(1)).map(|request| longest(request, MOST));
        outcomes.find(|outcome| *outcome != Ok(None)).unwrap_or(Ok(None))
    }));
    cores.iter().flat_map(|core| pairs(core)).for_each(|pair| _ = open.remove(&pair));
    println!("{} cores have {} of {total} pairs; the others are refused", cores.len(), total - open.len());
    assert!(cores.len() > 400 && open.len() < total / 4, "{} cores; refused: {open:?}", cores.len());
}

#[test]
fn the_requests_have_every_option_and_every_triple() {
    let crossed: BTreeSet<&str> = settings().into_iter().map(|setting| setting.0).collect();
    every_option().iter().for_each(|option| assert!(crossed.contains(option.as_str()), "add {option} to settings()"));
    let sizes = [Function::ALL.len(), Arch::ALL.len(), Interface::ALL.len(), Language::ALL.len()];
    for left_out in 0..sizes.len() {
        let others = |mut request: Request| (request.remove(left_out), request).1;
        let met: BTreeSet<Request> = triples().into_iter().map(others).collect();
        assert_eq!(met.len(), sizes.iter().product::<usize>() / sizes[left_out]);
    }
}

#[test]
fn requests_that_once_failed_pass() {
    for line in [
        "nco --width 16 --interface plain --sync true --language vhdl",
        "log --width 16 --format x=u8f8,result=u8f8 --optimize area --language vhdl",
        "vector --width 6 --arch serial --rounding truncate --language vhdl",
        "decimal --interface axi-lite",
        "hyperbolic-rotate --width 5 --clock 100MHz --rate 9MHz --method cordic --dsp 2 --target ecp5 --rounding truncate --range x=0.25..0.75",
        "nco --arch iterative --interface plain --clock-enable true",
        "nco --channels 16 --block-ram 1 --interface axi-lite",
    ] {
        let words: Vec<&str> = ["function"].into_iter().chain(line.split(' ')).collect();
        assert_eq!(attempt(&words.chunks(2).map(|pair| (pair[0], pair[1])).collect::<Request>()), Ok(true), "{line}");
    }
}

#[test]
fn advice_on_an_sfdr_works_and_advice_that_is_refused_shows() {
    let nco = Spec::new(Function::Nco);
    let advised = |spec: Spec| way_out(&spec, spec.plan().unwrap_err()).unwrap().options;
    assert_eq!(advised(nco.clone().sfdr(60.0).width(4)), nco.clone().sfdr(60.0).options);
    assert!(advised(nco.clone().sfdr(96.0).width(12)).sfdr.is_some_and(|sfdr| (60.0..70.0).contains(&sfdr)));
    assert_eq!(advised(nco.clone().sfdr(20.0)).sfdr, Some(30.0));
    let wrong = cordic_model::Error::new("--sfdr 60 is out of reach", "use --sfdr 13.25");
    assert!(way_out(&nco.sfdr(60.0).width(4), wrong).unwrap_err().contains("and then: --sfdr 13.25 is out of range"));
}
