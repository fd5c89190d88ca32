//! Names for the words of a datapath.

use std::collections::HashSet;

/// Hands out each name once.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    pub fn fresh(&mut self, wish: String) -> String {
        let numbered = (2..).map(|count| format!("{wish}_{count}"));
        std::iter::once(wish.clone()).chain(numbered).find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }
}
