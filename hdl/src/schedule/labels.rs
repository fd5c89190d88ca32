//! What a pipeline's registers are called, and what its comments say.

use cordic_model::internal::{Schedule, Sign, Step, Sum, Word, WordId};
use std::ops::Range;

/// What tells a word from `others` of the same name: the stage that makes it, or else the last that reads it.
pub fn qualifier(life: &Range<u32>, mut others: impl Iterator<Item = Range<u32>>) -> String {
    match others.any(|other| other.start == life.start) {
        false => format!("_from_s{}", life.start),
        true => format!("_for_s{}", life.end),
    }
}

/// What a word is, by the step that makes it.
pub fn role(step: &Step) -> &'static str {
    match step {
        Step::Sum(_) => "sum",
        Step::Select(..) => "chosen",
        Step::Flip(..) => "flipped",
        Step::Table(..) => "entry",
        Step::Shift(..) => "field",
        Step::Join(..) => "joined",
        _ => "result",
    }
}

/// What the logic before a cycle's registers does.
pub fn caption(schedule: &Schedule, cycle: u32) -> String {
    let mut texts: Vec<&str> = vec![];
    for (_, word, _) in schedule.timed().filter(|(_, word, made)| made + 1 == cycle && !word.step.is_wiring()) {
        let text = schedule.notes[word.note].text.as_str();
        texts.extend((!texts.contains(&text)).then_some(text));
    }
    format!("Stage {cycle}: {}.", if texts.is_empty() { "wait".into() } else { texts.join("; ") })
}

/// A sum of two variables in the terms of the maths, such as `x + y/4 if clockwise, else -`.
pub fn equation(words: &[Word], id: WordId) -> Option<String> {
    let Step::Sum(Sum { base, term, shift, sign, .. }) = words[id].step else { return None };
    let constant = |id: WordId| matches!(words[id].step, Step::Constant(_));
    let scale = (words[id].lsb? / words[term].lsb?).log2();
    if constant(base) || constant(term) || !scale.is_finite() || (scale - scale.round()).abs() > 1e-9 {
        return None;
    }
    let (base, term) = (&words[base].name, &words[term].name);
    let term = match shift - scale.round() as i32 {
        0 => term.clone(),
        down @ 1..=6 => format!("{term}/{}", 1 << down),
        down @ 7.. => format!("{term}/2^{down}"),
        down => format!("{term}*2^{}", -down),
    };
    let control = sign.control().map_or("", |id| &words[id].name);
    Some(match sign {
        Sign::Plus => format!("{base} + {term}"),
        Sign::Minus => format!("{base} - {term}"),
        Sign::PlusIf(_) => format!("{base} + {term} if {control}, else {base} - {term}"),
        Sign::MinusIf(_) => format!("{base} - {term} if {control}, else {base} + {term}"),
        Sign::PlusDigit(_) => format!("{base} + ({control} - 2) * {term}"),
        Sign::MinusDigit(_) => format!("{base} - ({control} - 2) * {term}"),
    })
}
