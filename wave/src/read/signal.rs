//! Named signals, and how their values are read from the variables that a file stores.

use super::Kind;
use crate::value::Value;

/// A range of bit indices, as in `[7:0]` or `[0:7]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub left: i64,
    pub right: i64,
}

impl Span {
    /// Takes a range or an index off the end of a name.
    pub(crate) fn split_off(name: &str) -> Option<(&str, Span)> {
        let (base, inside) = name.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = inside.split_once(':').unwrap_or((inside, inside));
        let index = |text: &str| text.trim().parse::<i32>().ok().map(i64::from);
        let span = Span { left: index(left)?, right: index(right)? };
        Some((base.trim_end(), span)).filter(|(base, _)| !base.is_empty())
    }

    pub(crate) fn low(self) -> i64 {
        self.left.min(self.right)
    }

    pub(crate) fn high(self) -> i64 {
        self.left.max(self.right)
    }

    pub(crate) fn width(self) -> u64 {
        self.left.abs_diff(self.right) + 1
    }

    fn overlap(self, other: Span) -> Option<Span> {
        let span = Span { left: self.high().min(other.high()), right: self.low().max(other.low()) };
        (span.left >= span.right).then_some(span)
    }
}

impl std::fmt::Display for Span {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        if self.left == self.right { write!(f, "[{}]", self.left) } else { write!(f, "[{}:{}]", self.left, self.right) }
    }
}

/// Bits of a signal that one variable holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Piece {
    pub slot: u32,
    /// The indices of the whole variable.
    pub declared: Span,
    /// Those that belong to the signal.
    pub used: Span,
}

/// One variable, or the bits and slices that a file declares under one name.
#[derive(Clone, Debug)]
pub(crate) struct Signal {
    /// Scopes and name, joined by dots.
    pub name: String,
    pub kind: Kind,
    /// Never empty. They do not overlap, and the highest comes first.
    pub pieces: Vec<Piece>,
    /// Whether it was declared by single indices or in several pieces, and so may lack bits.
    pub split: bool,
}

impl Signal {
    pub(crate) fn width(&self) -> u32 {
        self.pieces.iter().map(|piece| piece.used.width() as u32).sum()
    }

    pub(crate) fn low(&self) -> i64 {
        self.pieces.last().map_or(0, |piece| piece.used.low())
    }

    /// Whether its indices rise from left to right.
    pub(crate) fn ascends(&self) -> bool {
        self.pieces.iter().any(|piece| piece.declared.left < piece.declared.right)
    }

    pub(crate) fn spans(&self) -> Vec<Span> {
        self.pieces.iter().map(|piece| piece.used).collect()
    }

    /// The bits that lie in `spans`, which must not overlap and have the highest first. `None` if there are none.
    pub(crate) fn within(&self, spans: &[Span]) -> Option<Signal> {
        let mut pieces = Vec::new();
        for piece in &self.pieces {
            let first = spans.partition_point(|span| span.low() > piece.used.high());
            let overlaps = spans[first..].iter().map_while(|span| span.overlap(piece.used));
            pieces.extend(overlaps.map(|used| Piece { used, ..*piece }));
        }
        (!pieces.is_empty()).then(|| Signal { name: self.name.clone(), pieces, ..*self })
    }

    /// The stretches of its bits that lie outside `spans`, which are ordered as for `within`.
    pub(crate) fn outside(&self, spans: &[Span]) -> Vec<Span> {
        let highs = std::iter::once(i64::MAX).chain(spans.iter().map(|span| span.low() - 1));
        let lows = spans.iter().map(|span| span.high() + 1).chain([i64::MIN]);
        let gaps: Vec<Span> =
            highs.zip(lows).filter(|(h, l)| h >= l).map(|(left, right)| Span { left, right }).collect();
        let mut stretches = self.within(&gaps).map_or_else(Vec::new, |rest| rest.spans());
        stretches.dedup_by(|lower, upper| {
            let touch = upper.right == lower.left + 1;
            upper.right = if touch { lower.right } else { upper.right };
            touch
        });
        stretches
    }

    /// Reads the signal with its lowest index leftmost if `ascending`, and else with its highest.
    pub(crate) fn probe(&self, ascending: bool) -> Probe {
        if let [piece] = self.pieces[..]
            && piece.used.width() == piece.declared.width()
            && (ascending == self.ascends() || piece.used.width() == 1)
        {
            return Probe::Whole(piece.slot);
        }
        let run = |piece: &Piece| {
            let position = |index: i64| index.abs_diff(piece.declared.right) as u32;
            let (high, low) = (position(piece.used.high()), position(piece.used.low()));
            let (first, last) = if ascending { (low, high) } else { (high, low) };
            Run { slot: piece.slot, first, last }
        };
        let mut runs: Vec<Run> = self.pieces.iter().map(run).collect();
        if ascending {
            runs.reverse();
        }
        Probe::Runs(runs)
    }
}

/// Neighbouring bits of a slot, by their positions from its right end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Run {
    slot: u32,
    first: u32,
    last: u32,
}

/// Reads a signal from the values of the slots.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Probe {
    Whole(u32),
    /// The leftmost comes first.
    Runs(Vec<Run>),
}

impl Probe {
    pub(crate) fn slots(&self) -> Vec<u32> {
        match self {
            Probe::Whole(slot) => vec![*slot],
            Probe::Runs(runs) => runs.iter().map(|run| run.slot).collect(),
        }
    }

    /// The slot and the position of a signal of one bit.
    pub(crate) fn first_bit(&self) -> (usize, u32) {
        match self {
            Probe::Whole(slot) => (*slot as usize, 0),
            Probe::Runs(runs) => (runs[0].slot as usize, runs[0].first),
        }
    }

    /// `scratch` saves an allocation.
    #[inline]
    pub(crate) fn read(&self, slots: &[Value], scratch: &mut Vec<u8>) -> Value {
        match self {
            Probe::Whole(slot) => match &slots[*slot as usize] {
                // The general clone goes through memory, which costs a sixth of a comparison.
                &Value::Word(word) => Value::Word(word),
                other => other.clone(),
            },
            Probe::Runs(runs) => gather(runs, slots, scratch),
        }
    }
}

fn gather(runs: &[Run], slots: &[Value], digits: &mut Vec<u8>) -> Value {
    digits.clear();
    for &Run { slot, first, last } in runs {
        let position = |step| if first > last { first - step } else { first + step };
        digits.extend((0..=first.abs_diff(last)).map(|step| slots[slot as usize].digit(position(step))));
    }
    Value::from_digits(digits).unwrap_or_default()
}
