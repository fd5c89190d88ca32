//! A function's data ports: its defaults, as changed by the user's formats and units.

use super::checks::refuse;
use super::spec::Options;
use crate::{Base, Error, Format, Function, Gain, Port, Unit};
use cordic_ports::internal::{Context, Headroom, Layout, Sign, definition};
use serde::{Deserialize, Serialize};

/// A running phase. It starts at 0, and each input adds its `step` after using the phase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Accumulator {
    /// Bits to the turn.
    pub width: u32,
    /// How many top bits make the angle.
    pub phase_width: u32,
}

/// The ports of a core, as its function declares them.
pub(crate) struct Ports<'o> {
    pub inputs: Vec<Port>,
    pub outputs: Vec<Port>,
    pub accumulator: Option<Accumulator>,
    width: u32,
    function: Function,
    options: &'o Options,
}

/// The radians in a turn, times 2^61 and rounded up.
const TAU_Q61: u128 = 0xc90f_daa2_2168_c235;
const DEFAULT_WIDTH: u32 = 16;
const DEFAULT_ACCUMULATOR: u32 = 32;

impl<'o> Ports<'o> {
    pub fn of(function: Function, options: &'o Options) -> Result<Ports<'o>, Error> {
        let (width, definition) = (options.width.unwrap_or(DEFAULT_WIDTH), definition(function));
        let (base, raw) = (options.base.unwrap_or(Base::E), options.gain == Some(Gain::Raw));
        let mut ports = Ports { width, inputs: vec![], outputs: vec![], accumulator: None, function, options };
        let mut layouts = vec![];
        for (name, _, layout) in definition.inputs.iter().chain(definition.outputs) {
            let (side, name) = name.split_once('_').expect("a port's name has its side");
            let layout = layout(&Context { width, base, raw, inputs: &ports.inputs });
            let port = ports.declare(side, name, layout);
            if side == "in" { &mut ports.inputs } else { &mut ports.outputs }.push(port);
            layouts.push(layout);
        }
        ports.check_names()?;
        ports.check_units()?;
        ports.check_shapes(&layouts)?;
        Ok(ports)
    }

    fn format(&self, side: &str, name: &str) -> Option<Format> {
        let formats = &self.options.format;
        formats.get(&format!("{side}_{name}")).or_else(|| formats.get(name)).copied()
    }

    fn port(&self, side: &str, name: &str, signed: bool, width: u32, unity: u128, unit: Unit) -> Port {
        let Some(format) = self.format(side, name) else { return Port::new(name, signed, width, unity, unit) };
        let (unity, unit) = match format.fraction {
            None => (unity, unit),
            Some(fraction) => (1 << fraction, if unit == Unit::One { unit } else { Unit::Turn }),
        };
        Port::new(name, format.signed, format.width, unity, unit)
    }

    fn angle(&self, side: &str) -> Port {
        let formatted = self.format(side, "phase").map(|format| format.width);
        let width = self.options.phase_width.or(formatted).unwrap_or(self.width);
        let (unity, unit) = match (self.options.per_turn, self.options.per_radian) {
            (_, Some(counts)) => (counts.into(), Unit::Radian),
            (counts, None) => (counts.map_or(1 << width, u128::from), Unit::Turn),
        };
        self.port(side, "phase", true, width, unity, unit)
    }

    fn declare(&mut self, side: &str, name: &str, layout: Layout) -> Port {
        match layout {
            Layout::Number(sign, whole, headroom) => {
                let (signed, unity) =
                    (sign == Sign::Signed, self.options.unity.map_or(1 << (self.width - whole), u128::from));
                let bits = match headroom {
                    Headroom::Bits(more) => self.width + more,
                    Headroom::For(largest) => {
                        // Only a choice: whether a result can saturate is worked out from the port that this gives.
                        let counts = (largest * unity as f64).min(1e30) * (1.0 + 1e-9) + 1.0;
                        let bits = (counts.ceil() as u128).next_power_of_two().ilog2() + u32::from(signed);
                        bits.clamp(self.width, self.width + 8)
                    }
                };
                self.port(side, name, signed, bits, unity, Unit::One)
            }
            Layout::Mode | Layout::Digits => self.port(side, name, false, 3, 1, Unit::One),
            _ if name == "step" => self.step(),
            Layout::Angle | Layout::PositiveAngle => self.angle(side),
        }
    }

    /// The step of a running phase, and the accumulator that it makes.
    fn step(&mut self) -> Port {
        let formatted = self.format("in", "step").map(|format| format.fraction.unwrap_or(format.width).clamp(4, 64));
        let width = self.options.accumulator_width.or(formatted).unwrap_or(DEFAULT_ACCUMULATOR);
        let phase_width = self.options.phase_width.unwrap_or(self.width.min(width));
        self.accumulator = Some(Accumulator { width, phase_width });
        self.port("in", "step", true, width, 1 << width, Unit::Turn)
    }

    fn wrong(&self, port: &str, fault: &str, nearest: &str) -> Error {
        Error::new(format!("{port} of {} {fault}", self.function), format!("use {nearest}"))
    }

    fn all(&self) -> impl Iterator<Item = (&'static str, &Port)> {
        self.inputs.iter().map(|port| ("in", port)).chain(self.outputs.iter().map(|port| ("out", port)))
    }

    fn check_names(&self) -> Result<(), Error> {
        let names: Vec<String> = self.all().map(|(side, port)| format!("{side}_{}", port.name)).collect();
        for (key, format) in &self.options.format {
            if !names.contains(key) && self.all().all(|(_, port)| port.name != *key) {
                let key: String = key.chars().take(64).collect();
                let nearest = names.iter().min_by_key(|name| strsim::levenshtein(name, &key)).expect("some port");
                let help = format!("use --format {nearest}={format}; the ports are {}", names.join(", "));
                return Err(Error::new(format!("{} has no port {key:?}", self.function), help));
            }
        }
        Ok(())
    }

    fn check_units(&self) -> Result<(), Error> {
        let options = self.options;
        let angles = self.all().any(|(_, port)| port.unit != Unit::One);
        let counted = [("--per-turn", options.per_turn.is_some()), ("--per-radian", options.per_radian.is_some())];
        for (option, given) in counted {
            refuse(given && self.accumulator.is_some(), option, self.function, "a turn fills its accumulator")?;
            refuse(given && !angles, option, self.function, "it has no angle port")?;
        }
        let data = self.all().any(|(_, port)| port.unit == Unit::One);
        refuse(options.unity.is_some() && !data, "--unity", self.function, "it has no data port")
    }

    fn check_shapes(&self, layouts: &[Layout]) -> Result<(), Error> {
        let wrong = |port: &str, fault: &str, nearest: String| Err(self.wrong(port, fault, &nearest));
        if let (Some(Accumulator { width, phase_width }), Some(step)) = (self.accumulator, self.inputs.last()) {
            if step.width != width || !step.wraps() {
                return wrong(
                    "in_step",
                    "must be one turn, as wide as the accumulator",
                    format!("--format in_step=s{width}f{width}"),
                );
            }
            if phase_width > width {
                let nearest = format!("--phase-width {width} or --accumulator-width {phase_width}");
                return wrong("the angle", "cannot have more bits than the accumulator", nearest);
            }
        }
        let unsigned = self.outputs.iter().find(|port| port.unit != Unit::One && !port.signed && !port.wraps());
        if let Some(port @ Port { width, .. }) =
            unsigned.filter(|_| !layouts.iter().any(|layout| matches!(layout, Layout::PositiveAngle)))
        {
            if let Some(fraction) = self.format("out", "phase").and_then(|format| format.fraction) {
                let nearest = format!("--format out_phase=u{width}f{width} or --format out_phase=s{width}f{fraction}");
                let fault = "can be unsigned, with fraction bits, only if it spans exactly one turn";
                return wrong("out_phase", fault, format!("{nearest}, or --format out_phase=u{width} with --per-turn"));
            }
            let last = if port.unit == Unit::Turn { port.unity - 1 } else { (port.unity * TAU_Q61).div_ceil(1 << 61) };
            let bits = 128 - last.leading_zeros();
            if bits > *width {
                return wrong(
                    "out_phase",
                    "runs from 0 to a turn, which it cannot hold",
                    format!("--format out_phase=u{bits}"),
                );
            }
        }
        if let ([Layout::Mode, ..], [mode, ..], [.., z]) = (layouts, &self.inputs[..], &self.outputs[..]) {
            if (mode.width, mode.signed, mode.unity) != (3, false, 1) {
                return wrong("in_mode", "is a code of 3 bits", "--format mode=u3f0".into());
            } else if !z.signed || z.max() < z.unity as i128 {
                let fraction = z.unity.ilog2().min(Format::WIDTHS.end() - 2);
                return wrong("out_z", "must hold -1 to 1", format!("--format out_z=s{}f{fraction}", fraction + 2));
            }
        }
        Ok(())
    }
}
