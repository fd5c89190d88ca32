//! Which words of a datapath can be seen never to overflow. It owes nothing to the planner's own ranges.

use super::pairs::{Pairs, Range};
use cordic_model::internal::{Datapath, Int, Sign, Step, Sum, Word, WordId};

/// Why a word's value fits its bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fit {
    /// It would for any bits in its operands.
    Always,
    /// It does for the values that its operands can have.
    Shown,
    /// Only the derivation of the bound says so.
    Claimed,
}

pub(super) fn fits(datapath: &Datapath) -> Vec<Fit> {
    let (words, mut pairs) = (&datapath.words, Pairs::new(&datapath.words));
    let any = |id: WordId| if let Step::Constant(value) = words[id].step { [value; 2] } else { whole(&words[id]) };
    let fit = |word: &Word| {
        let inside =
            |range: Option<Range>| range.filter(|[low, high]| whole(word)[0] <= *low && *high <= whole(word)[1]);
        let both = [exact(word, words, |id| pairs.known[id].0), pairs.next_range()];
        let shown = inside(both.into_iter().flatten().reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])]));
        pairs.known.push((shown.unwrap_or(whole(word)), shown.is_some()));
        match (inside(exact(word, words, any)), shown) {
            (Some(_), _) => Fit::Always,
            (_, Some(_)) => Fit::Shown,
            _ => Fit::Claimed,
        }
    };
    words.iter().map(fit).collect()
}

fn whole(word: &Word) -> Range {
    let count = Int::ONE << word.bits;
    if word.signed { [-count / 2, count / 2 - 1] } else { [Int::ZERO, count - 1] }
}

fn hull(values: impl IntoIterator<Item = Option<Int>>) -> Option<Range> {
    let values: Vec<Int> = values.into_iter().collect::<Option<_>>()?;
    Some([*values.iter().min()?, *values.iter().max()?])
}

/// ⌊value·2^by⌋, if an integer holds that.
fn shifted(value: Int, by: i32) -> Option<Int> {
    match u32::try_from(by) {
        Ok(by) => value.checked_mul((by < 255).then(|| Int::ONE << by)?),
        Err(_) => Some(value >> by.unsigned_abs().min(255)),
    }
}

/// The range of a step before it is wrapped. Each step is monotonic in each operand, so it is enough to try their ends.
fn exact(word: &Word, words: &[Word], range: impl Fn(WordId) -> Range) -> Option<Range> {
    let pairs = |a: Range, b: Range| a.into_iter().flat_map(move |a| b.map(|b| (a, b)));
    match word.step {
        Step::Input(_) | Step::IsZero(_) | Step::Within(..) => Some(whole(word)),
        Step::Constant(value) => Some([value; 2]),
        Step::Shift(a, by) => hull(range(a).map(|end| shifted(end, by))),
        Step::Join(high, low) => {
            let ([least, most], bits) = (range(high), words[low].bits as i32);
            Some([shifted(least, bits)?, shifted(most + 1, bits)? - 1])
        }
        Step::Select(_, set, clear) => hull(range(set).into_iter().chain(range(clear)).map(Some)),
        Step::Flip(a, _) => hull(range(a).into_iter().flat_map(|end| [Some(end), Some(!end)])),
        Step::Table(_, ref entries) | Step::Rom(_, ref entries) => hull(entries.iter().copied().map(Some)),
        Step::Product(a, b) => hull(pairs(range(a), range(b)).map(|(a, b)| a.checked_mul(b))),
        Step::Multiple(a, _, shift) => {
            let row = |(end, times): (Int, Int)| shifted(end * times - Int::from(times < 0), -(shift as i32));
            hull(pairs(range(a), [Int::new(-2), Int::ONE]).map(row).chain([Some(Int::MINUS_ONE), Some(Int::ZERO)]))
        }
        Step::Sum(Sum { base, lift, term, shift, sign }) => {
            let multiples: &[i32] = match sign {
                Sign::Plus => &[1],
                Sign::Minus => &[-1],
                Sign::PlusIf(_) | Sign::MinusIf(_) => &[-1, 1],
                Sign::PlusDigit(_) => &[-2, -1, 0, 1],
                Sign::MinusDigit(_) => &[-1, 0, 1, 2],
            };
            let rounded = |end: Int, times: i32| {
                Some(((shifted(end, times.abs() - shift)? + 1) >> 1u32) * Int::from(times.signum()))
            };
            let terms = hull(multiples.iter().flat_map(|&times| range(term).map(|end| rounded(end, times))))?;
            hull(pairs(range(base), terms).map(|(base, term)| shifted(base, lift as i32)?.checked_add(term)))
        }
    }
}
