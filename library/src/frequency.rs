//! Frequencies, as steps for an oscillator or a mixer.

use crate::Failure;
use crate::options::Setting;
use crate::text::quoted;
use crate::values::Number;
use cordic_model::internal::PlanInternals;
use cordic_model::{Options, Plan, Unit};
use num_bigint::BigInt;
use num_integer::Integer;

/// An exact frequency, read from a text such as `10.7MHz`.
#[derive(Clone, Debug)]
pub struct Hertz(BigInt, BigInt);

impl std::str::FromStr for Hertz {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Hertz, Failure> {
        let bare = text.trim().trim_end_matches("Hz").trim_end_matches("hz");
        let prefixed = [("k", 3), ("M", 6), ("G", 9)]
            .into_iter()
            .find_map(|(prefix, power)| Some((bare.strip_suffix(prefix)?, power)));
        let (number, power) = prefixed.unwrap_or((bare, 0));
        let fraction = Number::parse(number).filter(|_| !number.contains(',')).and_then(|number| number.fraction());
        let wrong =
            || Failure::new(format!("{} is not a frequency", quoted(text)), "write it like 455kHz, 10.7MHz or 1e8");
        fraction.map(|(top, bottom)| Hertz(top * 10u64.pow(power), bottom)).ok_or_else(wrong)
    }
}

impl Hertz {
    /// To twelve significant digits.
    fn text(&self) -> String {
        let float = |part: &BigInt| part.to_string().parse().unwrap_or(f64::NAN);
        let rounded: f64 = format!("{:.11e}", float(&self.0) / float(&self.1)).parse().unwrap_or(f64::NAN);
        format!("{rounded} Hz")
    }
}

pub(crate) fn steps(plan: &Plan, asked: &Options, clock: &Hertz, frequencies: &[Hertz]) -> Result<String, Failure> {
    let Some(port) = plan.inputs.iter().find(|port| port.name == "step" && port.unit == Unit::Turn) else {
        return Err(Failure::new(format!("{} has no step", plan.function), "name nco or mixer"));
    };
    if clock.0 <= BigInt::ZERO {
        return Err(Failure::new("--clock is not above 0", "give the clock rate, such as 100MHz"));
    }
    let (lanes, channels) = plan.tuning().map_or((1, 1), |tuning| (tuning.lanes, tuning.channels));
    let rate = match asked.rate {
        Some(rate) if rate.hertz() * &clock.1 > &clock.0 * lanes => {
            let most = Hertz(&clock.0 * lanes, clock.1.clone()).text();
            let cause = format!("--rate {rate} is more than the {most} that one input a clock brings");
            return Err(Failure::new(cause, "use a lower --rate, a faster --clock or more lanes with --parallel"));
        }
        Some(rate) => Hertz(rate.hertz().into(), channels.into()),
        None => Hertz(&clock.0 * lanes, &clock.1 * channels * asked.interval.unwrap_or(plan.interval())),
    };
    let of_step = |step: &BigInt| Hertz(&rate.0 * step, &rate.1 * port.unity);
    let mut text = format!("sample rate {}, resolution {}", rate.text(), of_step(&1.into()).text());
    for wanted in frequencies {
        let (top, bottom) = (&wanted.0 * &rate.1 * port.unity, &wanted.1 * &rate.0);
        let nearest = (top * 2u32 + &bottom).div_floor(&(bottom * 2u32));
        let bits = i128::try_from(nearest.mod_floor(&port.unity.into()))?;
        let step = port.wrap(bits);
        let alias = if nearest == step.into() { "" } else { ", an alias" };
        text += &format!("\n{}: step={step} ({bits:#x}) gives {}{alias}", wanted.text(), of_step(&step.into()).text());
    }
    Ok(text)
}

impl Setting for Hertz {
    fn read(text: &str) -> Result<Hertz, Failure> {
        text.parse()
    }
}
