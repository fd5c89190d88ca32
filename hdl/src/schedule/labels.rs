//! What a schedule's words are called, and what a pipeline's comments say.

use super::spans;
use crate::netlist::Signal;
use cordic_model::internal::{Schedule, Sign, Step, Sum, Word, WordId};
use std::collections::BTreeSet;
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

/// Endings that tell a word from others of its name: what it is made of, which bits of that, the step of the
/// recipe that makes it, and what reads it.
pub fn origins(words: &[Word], id: WordId) -> impl Iterator<Item = String> {
    let (word, by) = (&words[id], if words[id].step.is_wiring() { "of" } else { "by" });
    let differs = |other: &&Word| other.name != word.name;
    let source = word.step.operands().into_iter().map(|operand| &words[operand]).find(differs);
    let origin = source.map_or(role(&word.step).into(), |source| format!("{by}_{}", source.name));
    let bits =
        if let Step::Shift(_, by @ ..=0) = word.step { Some(format!("{origin}_from_bit_{}", -by)) } else { None };
    // Each of the later words that it goes into, the nearest first.
    let mut fed = BTreeSet::from([id]);
    let readers = (id + 1..words.len()).filter(move |&reader| {
        words[reader].step.operands().iter().any(|operand| fed.contains(operand)) && fed.insert(reader)
    });
    let readers = readers.map(|reader| &words[reader]).filter(move |other| other.name != word.name);
    let (near, step) = ([origin].into_iter().chain(bits), format!("in_step_{}", word.note));
    let closer = [role(&word.step).into()]
        .into_iter()
        .chain(near.clone())
        .chain(readers.map(|reader| format!("for_{}", reader.name)));
    near.chain([step.clone()]).chain(closer.map(move |origin| format!("{origin}_{step}")))
}

/// A name for something of a word, and then the same with each of its origins.
pub fn or_by_origin(name: String, words: &[Word], id: WordId) -> impl Iterator<Item = String> {
    [name.clone()].into_iter().chain(origins(words, id).map(move |origin| format!("{name}_{origin}")))
}

/// Names for a register that is first written for a word in a cycle or a step, as `noun` says.
pub fn register_names(name: &str, words: &[Word], id: WordId, noun: &str, cycle: u32) -> impl Iterator<Item = String> {
    let name = format!("r_{name}");
    let timed = format!("{name}_from_{noun}_{cycle}");
    let made = format!("of_{}_bits", words[id].bits);
    [name, timed.clone()]
        .into_iter()
        .chain(origins(words, id).chain([made]).map(move |origin| format!("{timed}_{origin}")))
}

/// Offers names for the logic of a word in a core that counts cycles or steps, as `noun` says.
pub fn hint(logic: Signal, word: &Word, noun: &str, cycle: u32) {
    let (name, role) = (format!("w_{}", word.name), role(&word.step));
    logic.hint(&name).hint(&format!("{name}_in_{noun}_{cycle}")).hint(&format!("{name}_{role}_in_{noun}_{cycle}"));
}

/// What the logic before a cycle's registers does.
pub fn caption(schedule: &Schedule, cycle: u32) -> String {
    let logic = || schedule.timed().filter(|(_, word, _)| !word.step.is_wiring());
    let deeds = || logic().map(|(_, word, made)| (word.note, made + 1));
    let mut texts: Vec<String> = vec![];
    for (note, _) in deeds().filter(|&(_, stage)| stage == cycle) {
        let deed = &schedule.notes[note].text;
        let stages: BTreeSet<u32> = deeds().filter(|&(other, _)| other == note).map(|(_, stage)| stage).collect();
        let is_repeat =
            deeds().any(|(other, stage)| stage < cycle && other != note && schedule.notes[other].text == *deed);
        let text = match stages.len() {
            1 => format!("{deed}{}", if is_repeat { ", again" } else { "" }),
            parts => format!("{deed} (part {} of {parts})", stages.range(..=cycle).count()),
        };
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

/// What some words are for, with a line for each run of cycles or steps.
pub fn history(schedule: &Schedule, noun: &str, words: &[(WordId, &Word, u32)]) -> String {
    // A run of like deeds: whether it iterates, its first and last notes, and its first and last cycles.
    let mut deeds: Vec<(bool, [&str; 2], (u32, u32))> = vec![];
    for &(_, word, cycle) in words.iter().filter(|(_, word, _)| !word.step.is_wiring()) {
        let note = &schedule.notes[word.note];
        let (iterates, deed) = (note.shift.is_some(), note.text.split(':').next().unwrap_or_default());
        match deeds.last_mut() {
            Some((was, [_, last], (_, end))) if *was && iterates || *last == deed => (*last, *end) = (deed, cycle),
            _ => deeds.push((iterates, [deed; 2], (cycle, cycle))),
        }
    }
    let lines = deeds.into_iter().map(|(_, [first, last], span)| match first == last {
        true => format!("\n  In {}: {first}.", spans::in_words(noun, &[span])),
        false => format!("\n  In {}: from \"{first}\" to \"{last}\".", spans::in_words(noun, &[span])),
    });
    lines.collect()
}
