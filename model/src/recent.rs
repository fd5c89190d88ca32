//! Remembers the last few results of a costly function, for all threads.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

pub(crate) struct Recent<K, V> {
    most: usize,
    /// The latest first.
    known: Mutex<VecDeque<(K, Arc<OnceLock<V>>)>>,
}

impl<K: PartialEq, V: Clone> Recent<K, V> {
    pub const fn new(most: usize) -> Self {
        Recent { most, known: Mutex::new(VecDeque::new()) }
    }

    /// The value of a key. A thread that asks while another works it out waits, so `work` must not wait for a pool's jobs.
    pub fn get(&self, key: K, work: impl FnOnce() -> V) -> V {
        let value = {
            let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
            let at = known.iter().position(|(other, _)| *other == key);
            let entry = at.and_then(|at| known.remove(at)).unwrap_or_else(|| (key, Arc::default()));
            known.truncate(self.most - 1);
            known.push_front(entry);
            known[0].1.clone()
        };
        value.get_or_init(work).clone()
    }
}

#[cfg(test)]
mod tests {
    use super::Recent;

    #[test]
    fn the_key_that_has_waited_longest_is_forgotten() {
        let recent = Recent::new(2);
        let asked = [("a", 1), ("b", 2), ("a", 3), ("c", 4), ("a", 5), ("b", 6)];
        assert_eq!(asked.map(|(key, fresh)| recent.get(key, || fresh)), [1, 2, 1, 4, 1, 6]);
    }
}
