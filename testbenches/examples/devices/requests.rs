//! Requests drawn at random.

use cordic_model::internal::Chip;
use cordic_model::{Arch, Clock, Function, Interface, Manifest, Optimize, Spec, Target};
use cordic_ports::internal::fixed_point_functions;
use cordic_truth::mix;

const SLOWEST_MHZ: f64 = 40.0;
/// The cells of the largest core that is drawn. It leaves an HX8K room for a register on every port.
const MOST_CELLS: u32 = 6000;

struct Dice {
    seed: u64,
    rolls: u64,
}

impl Dice {
    /// From 0 up to 1.
    fn share(&mut self) -> f64 {
        self.rolls += 1;
        (mix(self.seed, self.rolls) >> 11) as f64 / (1u64 << 53) as f64
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[(self.share() * all.len() as f64) as usize]
    }
}

fn clock(mhz: f64) -> Clock {
    format!("{}MHz", mhz.floor()).parse().expect("a clock rate")
}

/// The highest clock rate that the planner accepts, as its refusal of a higher one tells.
fn limit(spec: &Spec) -> Option<f64> {
    let error = spec.clone().clock(clock(5000.0)).plan().err()?;
    let advice: Clock = error.help().strip_prefix("use --clock ")?.split(',').next()?.parse().ok()?;
    Some(advice.hertz() as f64 / 1e6)
}

/// A function, a width from 8 to 32, blocks, an interval and an interface.
fn untimed(dice: &mut Dice, target: Target) -> Spec {
    use Interface::{Apb, AxiLite, Axis, Plain, Stream, Wishbone};
    let binary: Vec<Function> = fixed_point_functions().collect();
    let mut spec = Spec::new(dice.pick(&binary)).width(8 + (dice.share() * 25.0) as u32).target(target);
    let bus = dice.pick(&[AxiLite, Apb, Wishbone]);
    let o = &mut spec.options;
    o.interface = Some(dice.pick(&[Plain, Plain, Plain, Plain, Stream, Stream, Stream, Axis, Axis, bus]));
    o.dsp = dice.pick(&[None, None, None, None, Some(1), Some(2), Some(6)]);
    o.block_ram = dice.pick(&[None, None, None, Some(1), Some(4)]);
    o.interval = dice.pick(&[1, 1, 1, 1, 1, 1, 1, 2, 3, 4, 8, 16, 60, 1000].map(|it| (it > 1).then_some(it)));
    if let Function::Nco | Function::Mixer = spec.function {
        o.channels = dice.pick(&[None, None, Some(4), Some(24)]);
        (o.phase_offset, o.sync) = (dice.share() < 0.3, dice.share() < 0.3);
    }
    spec
}

/// The core of a request with a clock from 40 MHz up to the highest that is accepted, or `None` if it is too large.
pub fn with_a_clock(target: Target, seed: u64) -> Option<Manifest> {
    let dice = &mut Dice { seed, rolls: 0 };
    clocked(untimed(dice, target), dice.share())
}

/// With a clock that is this share of the way to the highest.
fn clocked(spec: Spec, share: f64) -> Option<Manifest> {
    let mhz = SLOWEST_MHZ + share * (limit(&spec)? - SLOWEST_MHZ);
    placeable(spec.clock(clock(mhz)))
}

/// For a fit, which must also suit optimised cores that have no clock, and the chip that has few requests of its own.
pub fn for_a_fit(chip: Chip, seed: u64) -> Option<Manifest> {
    let dice = &mut Dice { seed: !seed, rolls: 0 };
    let target = match chip {
        Chip::Ecp5 => Target::Ecp5,
        Chip::Xilinx => Target::Xilinx,
        Chip::Hx8k | Chip::Up5k => Target::Ice40,
    };
    let mut spec = untimed(dice, target);
    if chip == Chip::Up5k {
        spec = spec.dsp(dice.pick(&[1, 2, 4, 8])).block_ram(dice.pick(&[0, 4]));
        return placeable(if dice.share() < 0.7 { spec.clock(clock(15.0 + 50.0 * dice.share())) } else { spec });
    } else if dice.share() < 0.8 {
        // Fast clocks bring the most kinds of path.
        return clocked(spec, dice.share().sqrt());
    }
    match dice.pick(&[Arch::Pipelined, Arch::Iterative, Arch::Serial, Arch::Folded]) {
        Arch::Folded => {}
        Arch::Pipelined => spec.options.interval = None,
        arch => {
            (spec.options.arch, spec.options.interval, spec.options.dsp, spec.options.block_ram) =
                (Some(arch), None, None, None)
        }
    }
    placeable(spec.optimize(Optimize::Area))
}

/// Requests of the manual that lie near a limit. They meet their clocks, so a fit must not put them out of reach.
pub fn promised() -> Vec<Spec> {
    let at = |function, target, mhz| Spec::new(function).interface(Interface::Plain).target(target).clock(clock(mhz));
    vec![
        at(Function::Rotate, Target::Ice40, 200.0),
        at(Function::Tanh, Target::Ice40, 200.0),
        at(Function::Rotate, Target::Ecp5, 150.0).interval(60),
    ]
}

fn placeable(spec: Spec) -> Option<Manifest> {
    let manifest = Manifest::new(&spec, spec.plan().ok()?);
    let estimate = manifest.estimate()?;
    let most = if Chip::of(manifest.plan().target, estimate.dsps) == Chip::Up5k { MOST_CELLS / 2 } else { MOST_CELLS };
    (estimate.cells <= most).then_some(manifest)
}
