//! The working of one sample, for people to read.

use crate::datapath::{Int, Step, Sum, Word, WordId, times};
use crate::schedule::Schedule;

/// The state after one step, in real numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The clock cycle of the step, from 0.
    pub stage: u32,
    /// What the step does.
    pub note: String,
    /// The shift, if the step is an iteration.
    pub shift: Option<i32>,
    /// How often an iteration adds its term to y, or to x where there is no y: ±1, or −2 to 1.
    pub direction: Option<i32>,
    /// x, where the function has one.
    pub x: Option<f64>,
    /// y, likewise.
    pub y: Option<f64>,
    /// z, likewise. It counts turns in a function that has an angle port.
    pub z: Option<f64>,
}

/// One row for each iteration, and for each other group of words that changes x, y or z.
pub(super) fn rows(schedule: &Schedule, values: &[Int]) -> Vec<Row> {
    let mut state: [Option<f64>; 3] = [None; 3];
    let mut rows: Vec<Row> = vec![];
    for (index, note) in schedule.notes.iter().enumerate() {
        let words = || schedule.timed().filter(|(_, word, _)| word.note == index);
        let shown = |name: &str| {
            let named = words().filter(|(_, word, _)| word.name == name || (name == "z" && word.name == "phase"));
            named.filter_map(|(id, word, cycle)| Some((cycle, word.lsb? * values[id].as_f64()))).next_back()
        };
        let news = ["x", "y", "z"].map(shown);
        if let Some(turn) = &note.turn {
            state[2] = Some(state[2].unwrap_or(0.0) + turn.by[values[turn.word].as_usize()]);
        }
        state = std::array::from_fn(|i| news[i].map(|(_, value)| value).or(state[i]));
        let steered = |name: &str| {
            words().find_map(|(_, word, _)| match word.step {
                Step::Sum(Sum { sign, .. }) if word.name == name => Some(times(sign, values)),
                _ => None,
            })
        };
        let stage = news.iter().flatten().map(|&(stage, _)| stage).next();
        if stage.is_some() || note.shift.is_some() {
            let stage = stage.or_else(|| words().map(|(.., cycle)| cycle).max()).or(rows.last().map(|row| row.stage));
            let direction = note.shift.and_then(|_| steered("y").or_else(|| steered("x")));
            let [x, y, z] = state;
            rows.push(Row {
                stage: stage.unwrap_or(0),
                note: note.text.clone(),
                shift: note.shift,
                direction,
                x,
                y,
                z,
            });
        }
    }
    rows
}

/// One word of a core, as people see it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shown {
    /// The clock cycle that computes it, from 0.
    pub stage: u32,
    /// The step that it belongs to.
    pub note: String,
    /// Its name in the hardware.
    pub name: String,
    /// Its integer, in decimal.
    pub integer: String,
    /// What that stands for, if it is a number. Angles count turns.
    pub value: Option<f64>,
}

/// The words that stand for numbers, and the products.
pub(super) fn shown(schedule: &Schedule, values: &[Int]) -> Vec<Shown> {
    let words = schedule
        .timed()
        .filter(|(_, word, _)| word.lsb.is_some() || matches!(word.step, Step::Multiple(..) | Step::Product(..)));
    let show = |(id, word, stage): (WordId, &Word, u32)| Shown {
        stage,
        note: schedule.notes[word.note].text.clone(),
        name: word.name.clone(),
        integer: values[id].to_string(),
        value: word.lsb.map(|lsb| lsb * values[id].as_f64()),
    };
    words.map(show).collect()
}
