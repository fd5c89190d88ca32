//! Finds a cheap setting of the parameters whose bound holds, by descent.
//!
//! Optimised cores borrow this search. To improve on it, give them another.

use crate::builder::{PARAMETERS, Parameter, Setting};
use crate::intervals::ceil_log2;
use std::collections::HashMap;

/// How a setting fares.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Score {
    /// The proven bound of each output, added up.
    pub spent: f64,
    /// The largest of them.
    pub error: f64,
    pub cost: f64,
    /// A bit for each parameter that matters.
    pub parameters: u32,
}

pub(crate) struct Search<F> {
    try_out: F,
    tried: HashMap<Setting, Score>,
}

/// Every parameter about equally generous.
fn level(bits: i32) -> Setting {
    let mut setting = [bits; PARAMETERS];
    setting[Parameter::Guard as usize] += 3;
    setting[Parameter::AngleGuard as usize] += 3;
    setting[Parameter::Table as usize] = 4;
    setting[Parameter::Aside as usize] = 2;
    setting[Parameter::Narrowing as usize..].fill(0);
    setting
}

/// `lowered`, with two notches more on each parameter that it shares with `from` and that buys only accuracy.
fn raise_others(from: Setting, lowered: Setting) -> Setting {
    std::array::from_fn(|parameter| {
        lowered[parameter]
            + if parameter < Parameter::Table as usize && lowered[parameter] == from[parameter] { 2 } else { 0 }
    })
}

impl<F: FnMut(Setting) -> Score> Search<F> {
    pub fn new(try_out: F) -> Self {
        Search { try_out, tried: HashMap::new() }
    }

    fn score(&mut self, setting: Setting) -> Score {
        *self.tried.entry(setting).or_insert_with(|| (self.try_out)(setting))
    }

    /// The least bound that generous settings reach.
    pub fn least_error(&mut self) -> f64 {
        [4, 8, 14].map(|bits| self.score(level(bits)).error).into_iter().fold(f64::INFINITY, f64::min)
    }

    /// The cheapest setting found whose bound is under `limit`.
    pub fn cheapest(&mut self, limit: f64) -> Option<Setting> {
        let floor = -ceil_log2(limit) - 2;
        let last = if self.score(level(floor + 6)).parameters == 0 { floor + 6 } else { 14 };
        let start = (floor + 6..=last).map(level).find(|&setting| self.score(setting).error < limit)?;
        let mut best = self.descend(start, limit, floor);
        // Descent spends the error on whatever comes first. Let each parameter in turn go first instead.
        loop {
            let starts = self.moves(best, &[-1, -2], floor).into_iter().map(|lowered| raise_others(best, lowered));
            let starts: Vec<Setting> = starts.filter(|&start| self.score(start).error < limit).collect();
            let ends: Vec<Setting> = starts.into_iter().map(|start| self.descend(start, limit, floor)).collect();
            match ends.into_iter().min_by(|&a, &b| self.score(a).cost.total_cmp(&self.score(b).cost)) {
                Some(end) if self.score(end).cost < self.score(best).cost => best = end,
                _ => return Some(best),
            }
        }
    }

    fn moves(&mut self, from: Setting, by: &[i32], floor: i32) -> Vec<Setting> {
        let parameters = self.score(from).parameters;
        let turned = |parameter: usize, by: i32| {
            let mut setting = from;
            setting[parameter] += by;
            (setting[parameter] >= floor - 4).then_some(setting)
        };
        let live = (0..PARAMETERS).filter(|parameter| parameters >> parameter & 1 == 1);
        live.flat_map(|parameter| by.iter().filter_map(move |&by| turned(parameter, by))).collect()
    }

    /// Again and again, takes the saving that spends the least error.
    fn descend(&mut self, mut best: Setting, limit: f64, floor: i32) -> Setting {
        loop {
            let now = self.score(best);
            let options = self.moves(best, &[-1, -2], floor).into_iter().filter_map(|setting| {
                let then = self.score(setting);
                let price = (then.spent - now.spent + limit * 1e-3) / (now.cost - then.cost);
                (then.error < limit && then.cost < now.cost).then_some((price, setting))
            });
            match options.min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((_, setting)) => best = setting,
                None => return best,
            }
        }
    }
}
