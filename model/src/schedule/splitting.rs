//! Cuts each step that is too slow for a clock into steps that are not. The results stay the same, bit for bit.
//!
//! A sum first gives its steering a step of its own. Only if the bare adder is still too slow is that cut as well.

use super::loads::loads;
use super::pace::Timing;
use super::wiring::Wiring;
use crate::datapath::{Datapath, Int, Sign, Step, Sum, Word, WordId};
use crate::device::{Arrival, Delay, Timer, Ways};

/// Shorter pieces of an adder gain less than their registers lose: on an iCE40, and where carries are much quicker.
const SHORTEST_ADDER: [u32; 2] = [4, 12];
/// A table is cut into at most 2^this smaller ones.
const MOST_TABLE_LEVELS: u32 = 5;

/// The same arithmetic in steps that each take at most `time`, as far as they can. `ways` has an entry for each word.
pub(super) fn split(datapath: &Datapath, timing: Timing, time: f64, ways: &[Ways]) -> Datapath {
    let Timing { timer, share_products, is_short_on_top, .. } = timing;
    let loads = loads(&datapath.words, timer.device.lut_inputs);
    let mut splitter =
        Splitter { new: Wiring::default(), old: &datapath.words, loads, moved: vec![], timer, time, is_short_on_top };
    for (word, &ways) in datapath.words.iter().zip(ways) {
        splitter.new.note = word.note;
        let made = splitter.word(word, ways, share_products);
        splitter.moved.push(made);
    }
    let mut split = datapath.with_words(splitter.new.words, &splitter.moved);
    split.notes.iter_mut().for_each(|note| note.turn = None);
    split.prune();
    split
}

struct Splitter<'s> {
    new: Wiring,
    old: &'s [Word],
    loads: Vec<u32>,
    moved: Vec<WordId>,
    timer: Timer,
    time: f64,
    is_short_on_top: bool,
}

/// A term as it enters an adder: its bit `first` is added at the sum's bit `from`, and any bit below that is the carry.
#[derive(Clone, Copy)]
struct Addend {
    word: WordId,
    first: i32,
    from: u32,
}

impl Splitter<'_> {
    /// If `copy_factors`, each factor of a product passes through a step of its own, to be the register of a shared multiplier.
    fn word(&mut self, old: &Word, ways: Ways, copy_factors: bool) -> WordId {
        let fits =
            self.timer.arrival(self.moved.len(), (self.old, &self.loads), ways, |_| Arrival::of_sum()).top <= self.time;
        let mut word = old.clone();
        word.step.renumber(&self.moved);
        match word.step {
            // A field that has the top bit waits for the last piece anyway.
            Step::Shift(of, by) if self.new.is_pieced(of) && word.bits as i32 - by < self.new.shape(of).0 as i32 => {
                let field = self.new.field(&word.name, of, -by, (word.bits, word.signed));
                self.new.alias(word, field)
            }
            Step::Product(a, b) if copy_factors => {
                let never = self.new.constant(Int::ZERO);
                let [a, b] = [(a, "wide_factor"), (b, "narrow_factor")]
                    .map(|(factor, name)| self.new.push(name, self.new.shape(factor), Step::Flip(factor, never)));
                self.new.keep(Word { step: Step::Product(a, b), ..word })
            }
            Step::Flip(of, condition) if ways.bits == 0 && self.new.is_pieced(of) => self.flip(word, of, condition),
            _ if fits => self.new.keep(word),
            Step::Sum(sum) => self.sum(word, sum, ways),
            Step::Table(..) => self.table(word),
            Step::IsZero(of) => self.test(word, of, None),
            Step::Within(of, n) => self.test(word, of, Some(n)),
            _ => self.new.keep(word),
        }
    }

    /// Each piece is inverted by itself, so that none waits for another, and each can do so in its adder's LUTs.
    fn flip(&mut self, word: Word, of: WordId, condition: WordId) -> WordId {
        let (mut low, mut whole) = (0, None);
        for high in self.new.seams(of).into_iter().filter(|&seam| seam < word.bits).chain([word.bits]) {
            let (name, shape) =
                (format!("{}_from_bit{low}", word.name), (high - low, high == word.bits && word.signed));
            let mut piece = self.new.field(&format!("{name}_plain"), of, low as i32, shape);
            while let Step::Shift(source, 0) = self.new.words[piece].step
                && self.new.shape(piece).0 >= shape.0
            {
                piece = source;
            }
            let piece = self.new.push(&name, shape, Step::Flip(piece, condition));
            whole = Some(whole.map_or(piece, |below| self.new.join(&format!("{name}_and_below"), piece, below)));
            low = high;
        }
        self.new.alias(word, whole.expect("a word has bits"))
    }

    fn sum(&mut self, word: Word, sum: Sum, ways: Ways) -> WordId {
        let from = (-sum.shift).max(0) as u32;
        if from >= word.bits {
            return self.new.keep(word);
        }
        let is_bare = sum.sign == Sign::Plus && ways.term < 2;
        // A shifter that is too slow even by itself leaves its last level to the adder's cycle.
        let is_deep = ways.term > 4 && self.timer.fan_out(ways.bits) + self.timer.multiplexer(ways.term) > self.time;
        let late = if is_deep && sum.shift > 0 { (sum.shift - 1) % 2 } else { 0 };
        let addend = match is_bare {
            true => Addend { word: sum.term, first: sum.shift.max(0), from },
            false => {
                Addend { word: self.steered(&word, Sum { shift: sum.shift - late, ..sum }), first: 1 + late, from }
            }
        };
        // The carry into a piece comes from another adder, and so may a term that has no steering.
        let (widest, neighbour) = (word.bits.max(ways.bits), self.timer.delays[Delay::Neighbour]);
        let select = (ways.base > 1).then(|| self.timer.fan_out(ways.bits) + self.timer.multiplexer(ways.base));
        let fits = |bits: u32, wire: f64| select.unwrap_or(wire) + self.timer.adder(bits) <= self.time;
        let shortest = SHORTEST_ADDER[usize::from(!self.timer.device.paired)];
        let longest = match fits(widest, if is_bare { neighbour } else { 0.0 }) {
            true => widest.max(shortest),
            false => (shortest..widest).take_while(|&bits| fits(bits, neighbour)).last().unwrap_or(shortest),
        };
        if from == 0 && widest <= longest {
            let step = Step::Sum(Sum { term: addend.word, shift: addend.first, sign: Sign::Plus, ..sum });
            return self.new.keep(Word { step, ..word });
        }
        let whole = match sum.own_part(word.bits, &self.new.words).filter(|_| is_bare) {
            // The sum keeps the sign of its base, which then feeds no adder twice.
            Some(_) => {
                let (name, base) = (&word.name, sum.base);
                let below = (self.new.shape(base).0 + sum.lift - 1).max(1);
                let low = self.new.field(name, base, -(sum.lift as i32), (below, false));
                let size = below.saturating_add_signed(sum.shift).max(1);
                let addend = Addend { word: self.new.field(name, sum.term, 0, (size, false)), ..addend };
                let bits = (below + 1).min(word.bits - 1);
                let sum = self.pieces(name, (low, 0), addend, [bits, bits], longest);
                let sign = self.new.field(name, base, self.new.shape(base).0 as i32 - 1, (1, true));
                self.new.join(name, sign, sum)
            }
            None => self.pieces(&word.name, (sum.base, sum.lift), addend, [word.bits, widest], longest),
        };
        self.new.alias(word, whole)
    }

    /// The term with its sign, above the bit that rounds it. Inverting both negates the rounded term.
    fn steered(&mut self, word: &Word, Sum { term, shift, sign, .. }: Sum) -> WordId {
        let (name, (bits, signed)) = (format!("{}_term", word.name), self.new.shape(term));
        let low = shift.max(0) - 1;
        let size = |extra: i32| (bits as i32 + i32::from(!signed) - low + extra).max(1) as u32;
        let moved = |new: &mut Wiring, low: i32| {
            new.push(
                &format!("{}_moved", word.name),
                ((bits as i32 - low).max(1) as u32, signed),
                Step::Shift(term, -low),
            )
        };
        let condition = match sign {
            Sign::Plus | Sign::Minus => self.new.constant(Int::from(sign == Sign::Minus)),
            Sign::MinusIf(condition) => condition,
            Sign::PlusIf(condition) => {
                let name = format!("subtract_{}", word.name);
                self.new.push(&name, (1, false), Step::Table(condition, vec![Int::ONE, Int::ZERO]))
            }
            Sign::PlusDigit(digit) | Sign::MinusDigit(digit) => {
                let step = Step::Multiple(moved(&mut self.new, low.min(0)), digit, low.max(0) as u32);
                if matches!(sign, Sign::PlusDigit(_)) {
                    return self.new.push(&name, (size(1), true), step);
                }
                let row = self.new.push(&format!("{}_row_in_step_{}", word.name, word.note), (size(1), true), step);
                let always = self.new.constant(Int::ONE);
                return self.new.push(&name, (size(1), true), Step::Flip(row, always));
            }
        };
        let step = Step::Flip(moved(&mut self.new, low), condition);
        self.new.push(&name, (size(0), true), step)
    }

    /// The low `bits` bits of a sum, from adders of at most `longest` bits that are cut as for the `widest` of its kind.
    fn pieces(
        &mut self,
        name: &str,
        (base, lift): (WordId, u32),
        Addend { word: term, first, from }: Addend,
        [bits, widest]: [u32; 2],
        longest: u32,
    ) -> WordId {
        let of_base = |new: &mut Wiring, name: &str, low: u32, high: u32| {
            new.field(&format!("{name}_base"), base, low as i32 - lift as i32, (high - low, false))
        };
        let mut whole = (from > 0).then(|| of_base(&mut self.new, name, 0, from.min(bits)));
        let mut carry = (first > 0).then(|| self.new.field(&format!("{name}_half"), term, first - 1, (1, false)));
        // Each adder has a bit more, for its carry. Nothing reads that of the top one.
        let mut ends = vec![widest];
        while let Some(&end) = ends.last().filter(|&&end| end + u32::from(end < widest) > from + longest) {
            ends.push(end + u32::from(end < widest) - longest);
        }
        if self.is_short_on_top {
            let count = ends.len() as u32;
            (1..count).for_each(|level| ends[level as usize] = from + (count - level) * (longest - 1));
        }
        let mut low = from;
        for (level, high) in ends.iter().map(|&end| end.min(bits)).enumerate().rev() {
            if high <= low {
                continue;
            }
            let name = match level {
                _ if ends.len() == 1 => name.into(),
                0 => format!("{name}_high"),
                1 => format!("{name}_low"),
                _ => format!("{name}_low_{level}_down"),
            };
            let (base, addend) = (of_base(&mut self.new, &name, low, high), format!("{name}_addend"));
            let bare = self.new.field(&addend, term, first + (low - from) as i32, (high - low, false));
            let term = carry.map_or(bare, |carry| self.new.join(&addend, bare, carry));
            let step = Step::Sum(Sum { base, lift: 0, term, shift: carry.is_some().into(), sign: Sign::Plus });
            let sum = self.new.push(&name, (high - low + 1, false), step);
            carry = Some(self.new.field(&format!("{name}_carry"), sum, (high - low) as i32, (1, false)));
            let piece = self.new.field(&name, sum, 0, (high - low, false));
            whole = Some(whole.map_or(piece, |below| self.new.join(&format!("{name}_and_below"), piece, below)));
            low = high;
        }
        whole.expect("a word has bits")
    }

    /// Smaller tables on the low bits of the index, and a tree of choices on the others.
    fn table(&mut self, word: Word) -> WordId {
        let Step::Table(index, entries) = &word.step else { return self.new.keep(word) };
        let (bits, shape, least) = (self.new.shape(*index).0, (word.bits, word.signed), self.timer.device.lut_inputs);
        let fits = |&low: &u32| self.timer.table(low, word.bits << (bits - low)) <= self.time;
        let low = (least..bits).take_while(fits).last().unwrap_or(least);
        if low >= bits || bits - low > MOST_TABLE_LEVELS {
            return self.new.keep(word);
        }
        let name =
            |first: usize, bits: u32| format!("{}_{}_to_{}", word.name, first << bits, ((first + 1) << bits) - 1);
        let row = self.new.field(&format!("{}_row", word.name), *index, 0, (low, false));
        let part =
            |(at, entries): (usize, &[Int])| self.new.push(&name(at, low), shape, Step::Table(row, entries.into()));
        let mut parts: Vec<WordId> = entries.chunks(1 << low).enumerate().map(part).collect();
        for bit in low..bits {
            let upper = self.new.field(&format!("{}_index_bit{bit}", word.name), *index, bit as i32, (1, false));
            let choose = |(at, pair): (usize, &[WordId])| {
                self.new.push(&name(at, bit + 1), shape, Step::Select(upper, pair[1], pair[0]))
            };
            parts = parts.chunks(2).enumerate().map(choose).collect();
        }
        self.new.rename(parts[0], word)
    }

    /// Tests of a few bits each, and a tree of gates on them. Without `within`, all bits must be 0.
    fn test(&mut self, word: Word, of: WordId, within: Option<u32>) -> WordId {
        let ((bits, signed), inputs) = (self.new.shape(of), self.timer.device.lut_inputs);
        let each = if self.timer.gates(inputs * inputs) <= self.time { inputs * inputs } else { inputs };
        // Bits that must all be alike are tested in runs that overlap.
        let (alike, first) = (signed && within.is_some(), within.unwrap_or(0));
        if first + each >= bits {
            return self.new.keep(word);
        }
        let test = |low: u32| {
            let name = format!("{}_from_bit{low}", word.name);
            let run = self.new.field(&format!("{name}_run"), of, low as i32, (each.min(bits - low), alike));
            self.new.push(&name, (1, false), if alike { Step::Within(run, 0) } else { Step::IsZero(run) })
        };
        let lows = (first..bits - u32::from(alike)).step_by((each - u32::from(alike)) as usize);
        let mut tests: Vec<WordId> = lows.map(test).collect();
        while tests.len() > 1 {
            let all = |tests: &[WordId]| {
                let name = format!("{}_up", self.new.words[tests[0]].name);
                let joined = format!("{name}_tests");
                let index = tests[1..].iter().fold(tests[0], |low, &high| self.new.join(&joined, high, low));
                let entries = (1..=1 << tests.len()).map(|row: u32| Int::from(row == 1 << tests.len()));
                self.new.push(&name, (1, false), Step::Table(index, entries.collect()))
            };
            tests = tests.chunks(4).map(all).collect();
        }
        self.new.rename(tests[0], word)
    }
}
