//! Why a formula, or an exact result, has no core: the term that is to blame, and a request that does have one.

use crate::recipes::{MOST_TRIED_BITS, Snag, Study, Why, is_algebraic};
use crate::{Error, Format, Function, Options, Plan, Port, Range, Spec, Unit};
use cordic_ports::internal::{PortInternals, definition, format};

/// The bits in all of the inputs that are tried for a request that works. With the fewest, one table holds any formula.
const FEWER_BITS: [u32; 3] = [32, 20, 12];

/// Formats with at most so many bits in all, which give up their last ones.
fn coarser(inputs: &[Port], bits: u32) -> Vec<(String, Format)> {
    let total = |most: u32| inputs.iter().map(|port| port.width.min(most)).sum::<u32>();
    let most = (2..=*Format::WIDTHS.end()).rev().find(|&most| total(most) <= bits).unwrap_or(2);
    let cut = |port: &Port| {
        let fraction = (port.scale().log2() as u32).saturating_sub(port.width - most);
        let mut coarse = format(port.signed, most, Some(if port.unit == Unit::One { fraction } else { most }));
        coarse.coding = port.coding;
        (format!("in_{}", port.name.to_lowercase()), coarse)
    };
    inputs.iter().filter(|port| port.width > most && port.name != "mode").map(cut).collect()
}

/// Refuses a formula that would only ever raise its flag.
pub(super) fn check_domain(spec: &Spec, outline: &Plan, study: &Study) -> Result<(), Error> {
    let is_ranged = !spec.options.range.is_empty();
    if (spec.function == Function::Formula || is_ranged) && study.has_no_value() {
        let help = if is_ranged {
            "leave --range out, or widen it"
        } else {
            "give the inputs a --format that reaches its domain"
        };
        return Err(Error::new(format!("{} has no value at any input", shortened(outline.formula())), help));
    }
    Ok(())
}

fn shortened(text: String) -> String {
    if text.len() > 200 { format!("{}...", text.chars().take(200).collect::<String>()) } else { text }
}

/// Refuses exact results that neither integer arithmetic nor a trial of every input can give.
pub(super) fn check_exact(Spec { function, options: o }: &Spec, study: &Study) -> Result<(), Error> {
    if o.exact.is_none() || is_algebraic(*function) {
        return Ok(());
    } else if *function != Function::Formula && definition(*function).formula.is_empty() {
        return Err(Error::new(
            format!("--exact needs a formula to round, and {function} has six"),
            "leave --exact out",
        ));
    } else if study.count() <= 1 << MOST_TRIED_BITS {
        return Ok(());
    }
    let cause = format!(
        "--exact is shown by trying every input, which takes up to {MOST_TRIED_BITS} bits of them, and {function} has {}. \
         Only divide, sqrt, multiply and magnitude are exact at any width",
        256 - (study.count() - 1).leading_zeros()
    );
    let width = MOST_TRIED_BITS / study.inputs.len() as u32;
    let is_usual = o.format.is_empty() && o.phase_width.is_none() && o.accumulator_width.is_none();
    let way = if is_usual { format!("use --width {width}") } else { "give the inputs fewer bits or a --range".into() };
    Err(Error::new(cause, format!("leave --exact out, or {way}")))
}

/// Ranges for some inputs that keep them away from 0, from each other, and from their ends.
fn narrower(inputs: &[Port], places: &[usize]) -> Vec<Vec<(String, Range)>> {
    let part = |port: &Port, [from, to]: [f64; 2]| {
        let ([first, last], unit) =
            (port.ends().map(|end| end as f64 / port.scale()), ["", "turn", "rad"][port.unit as usize]);
        let [low, high] = [from, to].map(|share| format!("{:.2e}", (share * last.max(-first)).clamp(first, last)));
        Some((port.name.to_lowercase(), format!("{low}{unit}..{high}{unit}").parse().ok()?))
    };
    let parts = |shares: &dyn Fn(usize) -> [f64; 2]| {
        places.iter().enumerate().filter_map(|(at, &place)| part(&inputs[place], shares(at))).collect()
    };
    let apart = |at: usize| if at == 0 { [0.75, 1.0] } else { [0.0625, 0.25] };
    vec![parts(&|_| [0.0625, 1.0]), parts(&|_| [-0.125, 0.125]), parts(&apart)]
}

pub(super) fn refusal(spec: &Spec, outline: &Plan, study: &Study, works: &dyn Fn(&Spec) -> bool) -> Error {
    let snag = *study.snag.borrow();
    let (text, places) = snag.map_or((outline.formula(), (0..study.inputs.len()).collect()), |it| study.blame(it.term));
    let text = shortened(text);
    let why = match snag.map_or(Why::Precision, |Snag { why, .. }| why) {
        Why::Sign => "needs the sign of a value that is too near 0 at too many inputs to list them",
        Why::Pole => "may come nearer to 0 than can be found out, and it is a divisor or has its logarithm taken",
        Why::Precision => "would need more bits than any operator gives, for the result to be within its bound",
        Why::Tie => "is too near a tie at some inputs to tell which way it rounds",
        Why::Laps => "may be more than a turn from 0, which an unsigned angle cannot show",
    };
    let (inputs, change) = (outline.operands(), |edit: &dyn Fn(&mut Options)| {
        let (mut own, mut whole) = (Options::default(), spec.clone());
        [&mut own, &mut whole.options].into_iter().for_each(edit);
        (own != Options::default() && works(&whole)).then(|| format!("use {}", own.arguments().join(" ")))
    });
    let bare = |key: &str| key.strip_prefix("in_").unwrap_or(key).to_owned();
    let by_range = narrower(&inputs, &places).into_iter().find_map(|ranges| {
        change(&|o| {
            o.range.retain(|key, _| ranges.iter().all(|range| range.0 != bare(key)));
            o.range.extend(ranges.clone());
        })
    });
    let by_format = FEWER_BITS.into_iter().find_map(|bits| change(&|o| o.format.extend(coarser(&inputs, bits))));
    let by_outputs = || {
        let each = |port: &Port| {
            coarser(std::slice::from_ref(port), 12).pop().map(|it| (format!("out_{}", port.name.to_lowercase()), it.1))
        };
        change(&|o| {
            o.format.extend(coarser(&inputs, FEWER_BITS[2]).into_iter().chain(outline.outputs.iter().filter_map(each)))
        })
    };
    let mut ways = Vec::from_iter(by_range.into_iter().chain(by_format.or_else(by_outputs)));
    ways.extend(spec.options.exact.map(|_| "leave --exact out".into()));
    let help = if ways.is_empty() {
        "give its inputs a --range that avoids that, or formats with fewer bits".into()
    } else {
        ways.join(", or ")
    };
    Error::new(format!("{} has no core for these formats: {text} {why}", spec.function), help)
}
