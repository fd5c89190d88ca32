//! Requests with a clock, an interval or a rate.

use cordic_model::{Arch, Clock, Function, Interface, Manifest, Optimize, Spec, Target};

fn mhz(mhz: u32) -> Clock {
    mhz.to_string().parse().unwrap()
}

fn manifest(spec: &Spec) -> Manifest {
    Manifest::new(spec, spec.plan().unwrap_or_else(|error| panic!("{}: {error}", spec.command())))
}

#[test]
fn a_slower_clock_or_a_longer_interval_never_gives_more_cells() {
    let cores = [
        Spec::new(Function::Rotate).width(8).target(Target::Ice40),
        Spec::new(Function::Tanh).width(12).target(Target::Ecp5).dsp(1).block_ram(1),
        Spec::new(Function::Nco).width(10).target(Target::Xilinx).channels(3).dsp(1),
    ];
    for core in cores {
        let cells =
            |(clock, interval)| manifest(&core.clone().clock(mhz(clock)).interval(interval)).estimate().unwrap().cells;
        let table = [170, 120, 75, 30].map(|clock| [1, 2, 5, 13, 500].map(|interval| cells((clock, interval))));
        assert!(table.iter().all(|row| row.is_sorted_by(|a, b| a >= b)), "{}: {table:?}", core.command());
        assert!(table.is_sorted_by(|a, b| a.iter().zip(b).all(|(a, b)| a >= b)), "{}: {table:?}", core.command());
        assert!(table[3][4] < table[0][0], "{}: {table:?}", core.command());
    }
}

#[test]
fn a_clock_out_of_reach_is_refused_with_the_highest_that_works() {
    for target in [Target::Ice40, Target::Ecp5, Target::Xilinx] {
        for core in [Spec::new(Function::Atan2).width(7), Spec::new(Function::Exp).width(9).arch(Arch::Iterative)] {
            let core = core.target(target);
            let error = core.clone().clock(mhz(2000)).plan().unwrap_err();
            let highest: u32 =
                error.help().strip_prefix("use --clock ").unwrap().split("MHz").next().unwrap().parse().unwrap();
            assert!(manifest(&core.clone().clock(mhz(highest))).estimate().unwrap().mhz >= highest, "{error}");
            assert!(core.clock(mhz(highest + 1)).plan().is_err(), "{error}");
        }
    }
}

/// A fit of the devices that is a little more wary would put the first of these out of reach.
#[test]
fn clocks_that_are_known_to_be_met_stay_within_reach() {
    let core = |function| Spec::new(function).target(Target::Ice40).interface(Interface::Plain);
    for (spec, clock, most) in [
        (core(Function::Rotate), 200, 3300),
        (core(Function::Rotate).interface(Interface::Stream), 175, 3400),
        (core(Function::Tanh), 200, 700),
        (core(Function::Rotate).target(Target::Ecp5).interval(60), 150, 800),
    ] {
        let estimate = manifest(&spec.clone().clock(mhz(clock))).estimate().unwrap();
        assert!(estimate.cells <= most && estimate.mhz >= clock, "{}: {estimate:?}", spec.command());
    }
}

#[test]
fn a_rate_is_the_interval_that_keeps_up_with_it() {
    let core = Spec::new(Function::Rotate).width(8).target(Target::Ice40).clock(mhz(60));
    let at = |rate: &str| core.clone().rate(rate.parse().unwrap()).plan();
    assert_eq!(at("15MS/s").unwrap(), core.clone().interval(4).plan().unwrap());
    assert_eq!(at("15.1MS/s").unwrap(), core.clone().interval(3).plan().unwrap());
    assert_eq!(at("48k").unwrap().arch, Arch::Serial);
    assert!(at("61M").unwrap_err().help().starts_with("use --rate 60MHz"));
}

#[test]
fn an_interval_over_one_brings_in_ready_whatever_is_chosen() {
    let core = Spec::new(Function::Tanh).width(4).interface(Interface::Plain);
    let has_ready = |spec: Spec| spec.plan().unwrap().pinout().input.ready.is_some();
    assert!(has_ready(core.clone().interval(2)) && has_ready(core.clone().interval(2).arch(Arch::Pipelined)));
    assert!(!has_ready(core.interval(1)));
}

#[test]
fn a_latency_beside_a_clock_is_kept_or_refused_with_the_least() {
    let core = Spec::new(Function::Sqrt).width(10).target(Target::Ice40).clock(mhz(120));
    assert_eq!(core.clone().latency(30).plan().unwrap().latency(), 30);
    let error = core.clone().latency(1).plan().unwrap_err();
    let least: u32 = error.help().strip_prefix("use --latency ").unwrap().parse().unwrap();
    assert_eq!(core.clone().latency(least).plan().unwrap().latency(), least);
    assert!(core.clone().latency(least - 1).plan().is_err());
    assert!(core.clone().optimize(Optimize::Latency).plan().unwrap().latency() < core.plan().unwrap().latency());
}

#[test]
fn a_multiplier_that_is_too_slow_for_the_clock_is_named() {
    let core = Spec::new(Function::Multiply).width(10).target(Target::Ecp5).dsp(1);
    let [slow, fast] = [80, 220].map(|clock| manifest(&core.clone().clock(mhz(clock))));
    assert_eq!((slow.estimate().unwrap().dsps, slow.warnings().len()), (1, 0));
    assert!(fast.estimate().unwrap().dsps == 0 && fast.warnings()[0].starts_with("--dsp goes unused"));
}

#[test]
fn accumulators_leave_a_block_ram_that_is_too_slow_for_the_clock() {
    let core = Spec::new(Function::Nco).width(8).channels(3).target(Target::Ecp5).block_ram(1);
    let [slow, fast] = [80, 150].map(|clock| manifest(&core.clone().clock(mhz(clock))));
    assert_eq!([&slow, &fast].map(|core| core.estimate().unwrap().block_rams), [1, 0]);
    assert!(fast.warnings()[0].starts_with("--block-ram goes unused"));
}

#[test]
fn a_rate_that_a_bus_cannot_keep_is_warned_of() {
    let core = Spec::new(Function::Sqrt).width(6).target(Target::Ice40).clock(mhz(100)).interface(Interface::Apb);
    let warnings = |rate: &str| manifest(&core.clone().rate(rate.parse().unwrap())).warnings();
    assert!(warnings("50M")[0].starts_with("--rate 50MHz is not reached on a bus"));
    assert_eq!(warnings("1k").len(), 0);
}

#[test]
fn the_way_out_of_a_clock_keeps_its_rate_possible() {
    let core = Spec::new(Function::Sqrt).width(6).target(Target::Ice40);
    let error = core.clone().clock(mhz(900)).rate("900M".parse().unwrap()).plan().unwrap_err();
    let (clock, rate) = error.help().strip_prefix("use --clock ").unwrap().split_once(", with --rate ").unwrap();
    assert!(core.clock(clock.parse().unwrap()).rate(rate.parse().unwrap()).plan().is_ok(), "{error}");
}

#[test]
fn the_manifest_of_a_core_that_is_one_block_ram_opens() {
    let core = manifest(&Spec::new(Function::Sincos).width(8).target(Target::Ice40).clock(mhz(100)).block_ram(1));
    assert_eq!((core.plan().latency(), core.estimate().unwrap().block_rams), (1, 1));
    assert_eq!(Manifest::from_json(&core.to_json()).unwrap(), core);
}

#[test]
fn a_manifest_keeps_its_circuit_and_a_damaged_circuit_is_refused() {
    let good = manifest(&Spec::new(Function::Rotate).width(12).target(Target::Xilinx).arch(Arch::Folded));
    assert_eq!(Manifest::from_json(&good.to_json()).unwrap(), good);
    let json: serde_json::Value = serde_json::from_str(&good.to_json()).unwrap();
    assert!(json["format"] == 3 && json["estimate"].as_object().unwrap().len() == 5);
    let first = json["plan"]["circuit"]["units"][0][0].clone();
    for (place, value) in [
        ("/interval", 0.into()),
        ("/interval", serde_json::Value::Null),
        ("/units/0/1", first),
        ("/units/0/1", 1_000_000.into()),
        ("/units/0/0", 0.into()),
        ("/units/0", serde_json::json!([])),
        ("/words/0/stage", 3.into()),
    ] {
        let mut bad = json.clone();
        *bad["plan"]["circuit"].pointer_mut(place).unwrap() = value;
        assert!(Manifest::from_json(&bad.to_string()).unwrap_err().cause().contains("damaged"), "{place}");
    }
}
