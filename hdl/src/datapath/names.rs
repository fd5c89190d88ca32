//! Names for the words of a datapath.

use std::collections::HashSet;

/// Hands out each name once.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    pub fn fresh(&mut self, wish: String) -> String {
        self.first_free([wish])
    }

    /// The first of several ways to say what a word is. If all are taken, the last one is counted.
    pub fn first_free(&mut self, wishes: impl IntoIterator<Item = String>) -> String {
        let wishes: Vec<String> = wishes.into_iter().collect();
        let last = wishes.last().cloned().unwrap_or_default();
        let counted = (2..).map(|count| format!("{last}_copy{count}"));
        wishes.into_iter().chain(counted).find(|name| self.0.insert(name.to_lowercase())).unwrap_or_default()
    }
}
