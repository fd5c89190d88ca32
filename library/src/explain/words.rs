//! The words of a core that has no CORDIC steps: its segment, its coefficients, and each product.

use crate::table::table;
use cordic_model::internal::Shown;

/// A row for each word, under the step that it belongs to.
pub(super) fn text(words: &[Shown]) -> String {
    let mut rows = vec![["cycle", "word", "integer", "value", "step"].map(String::from).to_vec()];
    for (at, word) in words.iter().enumerate() {
        let value = word
            .value
            .map_or("-".into(), |value| format!("{value:.10}").trim_end_matches('0').trim_end_matches('.').to_owned());
        let repeats = at > 0 && words[at - 1].note == word.note;
        let step = if repeats { String::new() } else { word.note.clone() };
        rows.push(vec![word.stage.to_string(), word.name.clone(), word.integer.clone(), value, step]);
    }
    table(&rows, |column| matches!(column, 0 | 2 | 3))
}
