//! Hands out each name once.

use std::collections::HashSet;

/// In lower case, since VHDL does not tell cases apart.
#[derive(Default)]
pub(crate) struct Names(HashSet<String>);

impl Names {
    pub fn fresh(&mut self, wish: String) -> String {
        self.first_free([wish])
    }

    /// The first free one of several ways to say what a word is.
    ///
    /// If all are taken, the description has not said enough. The text is then still right, but the tests refuse it.
    pub fn first_free(&mut self, wishes: impl IntoIterator<Item = String>) -> String {
        let mut first = None;
        let mut wishes = wishes.into_iter().inspect(|wish| _ = first.get_or_insert_with(|| wish.clone()));
        let found = wishes.find(|name| self.0.insert(name.to_lowercase()));
        let mut counted = (2..).map(|count| format!("{}_clash{count}", first.as_deref().unwrap_or_default()));
        found.or_else(|| counted.find(|name| self.0.insert(name.to_lowercase()))).unwrap_or_default()
    }
}

impl<'n> FromIterator<&'n str> for Names {
    fn from_iter<I: IntoIterator<Item = &'n str>>(taken: I) -> Names {
        Names(taken.into_iter().map(str::to_lowercase).collect())
    }
}
