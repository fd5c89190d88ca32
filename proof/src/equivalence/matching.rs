//! Goes through the hardware in order, and guesses by simulation which bit of the model each of its bits is.

use super::candidates::{Candidate, normal};
use super::claim::{Claim, Pattern};
use super::lemmas::{Lemma, Questions, Reach};
use super::rewriting::Rewriter;
use crate::circuit::Site;
use crate::effort::{Effort, Stop};
use crate::gates::{Lanes, Lit, Node};
use crate::reference::{Bit, Source};
use foldhash::{HashMap, HashSet};
use std::cmp::Reverse;

/// The layers of cuts that a word may have taken away.
const MOST_WIDENINGS: usize = 3;

/// What one pass over the hardware has seen so far.
#[derive(Default)]
struct Seen {
    /// The bits of the hardware that have been looked for.
    points: HashSet<Node>,
    /// The word of each that was found.
    homes: HashMap<Node, usize>,
    /// The words and places of the bits that were found, and of those that could have begun a word.
    found: HashSet<(usize, usize)>,
    sighted: HashSet<(usize, usize)>,
    /// For each word, the places that a bit of the hardware is on real inputs, but not at the cuts.
    missed: HashMap<usize, Vec<usize>>,
}

impl Seen {
    /// The words of which several bits were missed.
    fn lost(&self) -> impl Iterator<Item = usize> {
        let lacks = |word: usize, places: &[usize]| {
            places.iter().filter(|&&place| !self.found.contains(&(word, place))).count() > 2
        };
        self.missed.iter().filter(move |&(&word, places)| lacks(word, places)).map(|lost| *lost.0)
    }
}

pub(super) struct Matcher<'m> {
    claim: &'m Claim<'m>,
    pub rewriter: Rewriter<'m>,
    /// Bits whose lemma the solver has refuted. If no other suits, that lemma is put to it again, for real inputs alone.
    pub suspects: HashMap<Lit, Candidate>,
    /// Those for which it has not been able to decide that.
    pub given_up: HashSet<Lit>,
    /// The last words, which hide what is not defined. They are not looked for. `None` if simulation shows it in a result.
    tail: Option<Vec<usize>>,
    /// The nodes of the model that its results depend on. A cut at another that has the same value would hide that.
    read: HashSet<Node>,
    seen: Seen,
    /// The words for which fewer cuts have been tried.
    widened: HashSet<usize>,
    /// The goals that have been shown only where an overflow does not change them.
    pub conditional: Vec<Bit>,
}

impl<'m> Matcher<'m> {
    pub fn new(claim: &'m Claim<'m>, rewriter: Rewriter<'m>, tail: Option<Vec<usize>>) -> Matcher<'m> {
        let (suspects, given_up, seen, widened, conditional) = Default::default();
        let read = claim.graph.cone(claim.goals.iter().map(|goal| goal.1.value), |_| false).into_iter().collect();
        Matcher { claim, rewriter, suspects, given_up, tail, read, seen, widened, conditional }
    }

    /// Questions to which the answer must be no, for the claim to hold.
    pub fn round(&mut self, effort: &Effort) -> Result<Questions, Stop> {
        if self.rewriter.wraps_alike {
            self.rewriter.wraps_alike = false;
            let most = self.pass(effort)?;
            self.rewriter.wraps_alike = true;
            self.rewriter.wraps_alike =
                self.pass(effort)? >= most && self.rewriter.questions.0.keys().all(|topic| topic.0 == Reach::Cuts);
        }
        if !self.rewriter.wraps_alike {
            self.pass(effort)?;
            while let Some(word) = self.seen.lost().filter(|word| !self.widened.contains(word)).min() {
                // The words after one that stays lost are lost through it.
                if !self.widen(word, effort)? {
                    break;
                }
            }
        }
        Ok(std::mem::take(&mut self.rewriter.questions))
    }

    /// Does without the cuts nearest to a word that is lost, in case they hide what it needs. If that does not help, it puts them
    /// back and gives `false`.
    fn widen(&mut self, word: usize, effort: &Effort) -> Result<bool, Stop> {
        self.widened.insert(word);
        let before = self.rewriter.window.is_spared.clone();
        for _ in 0..MOST_WIDENINGS {
            if !self.rewriter.window.widen(word) {
                break;
            }
            self.pass(effort)?;
            if self.seen.lost().all(|lost| lost != word) {
                return Ok(true);
            }
        }
        let is_bare = before == self.rewriter.window.is_spared;
        if !is_bare {
            self.rewriter.window.is_spared = before;
            self.pass(effort)?;
        }
        Ok(is_bare)
    }

    /// Takes note of values at the cuts that have refuted some lemmas.
    pub fn learn(&mut self, pattern: &Pattern, refuted: &[Lemma]) {
        self.rewriter.window.learn(pattern);
        let inner = refuted.iter().filter(|lemma| lemma.candidate.word < self.claim.reference.words.len());
        self.suspects.extend(inner.map(|lemma| (lemma.point, lemma.candidate)));
    }

    /// Gives the number of words that it has found.
    fn pass(&mut self, effort: &Effort) -> Result<usize, Stop> {
        let (claim, mut tick) = (self.claim, effort.ticker());
        self.rewriter.clear();
        (self.seen, self.conditional) = Default::default();
        for (at, site) in claim.sites.iter().enumerate() {
            tick(&|| format!("matched {}% of the hardware", 100 * at / claim.sites.len()))?;
            match site {
                Site::Operand(bits) => self.word(bits, false),
                Site::Word(bits) => self.word(bits, true),
                Site::Multiplier(product) => {
                    let mut ways = (0..claim.reference.words.len()).flat_map(|word| [(word, false), (word, true)]);
                    if ways.any(|(word, is_swapped)| self.rewriter.adopt_product(product, word, is_swapped)) {
                        self.seen.points.extend(product.result.iter().map(|bit| bit.node()));
                    }
                }
            }
        }
        let lemmas: Vec<Lemma> = claim.goals.iter().map(|&goal| self.goal(goal)).collect();
        self.rewriter.ask(&lemmas);
        Ok(self.rewriter.window.progress.iter().flatten().count())
    }

    /// A goal cannot go without a lemma. That may have a condition only if every real input so far has met it.
    fn goal(&mut self, (point, bit): (Lit, Bit)) -> Lemma {
        let rewriter = &mut self.rewriter;
        let condition = match rewriter.condition(bit) {
            defined if rewriter.candidates.real(defined) == Lanes::ALL => defined,
            _ if self.tail.is_some() => rewriter.is_unmoved(point, bit.value),
            _ => Lit::TRUE,
        };
        self.conditional.extend((condition != Lit::TRUE).then_some(bit));
        let candidate = Candidate { word: self.claim.reference.words.len(), place: 0, bit, inverts: Lit::FALSE };
        let reach = if rewriter.holds_at_cuts(point, candidate, condition) { Reach::Cuts } else { Reach::Inputs };
        rewriter.lemma(point, candidate, condition, reach)
    }

    /// The bit of the claim by which a word of the hardware is inverted, if any.
    fn inversion(&self, bits: &[Lit]) -> Option<Lit> {
        let candidates = &self.rewriter.candidates;
        let (wanted, lanes) = candidates.inversion(bits).filter(|(wanted, _)| *wanted != Lanes::NONE)?;
        let cone = self.claim.graph.cone(bits.iter().copied(), |node| self.seen.homes.contains_key(&node));
        cone.into_iter().map(Lit::of).filter(|&bit| normal(candidates.real(bit), lanes).0 == wanted).max()
    }

    fn word(&mut self, bits: &[Lit], may_be_sum: bool) {
        let is_open = |bit: &Lit| self.claim.is_hardware(bit.node()) && !self.seen.points.contains(&bit.node());
        let mut points: Vec<Lit> = bits.iter().map(|bit| Lit::of(bit.node())).filter(is_open).collect();
        points.dedup();
        self.seen.points.extend(points.iter().filter(|_| may_be_sum).map(|point| point.node()));
        let inverts = self.inversion(if may_be_sum { &points } else { &[] }).unwrap_or_default();
        let tail = self.tail.as_deref().filter(|_| !self.rewriter.wraps_alike).unwrap_or_default();
        let suits = |like: &Candidate| {
            (may_be_sum || matches!(self.claim.reference.words[like.word].source, Source::Table))
                && !tail.contains(&like.word)
        };
        let with_likes = |point: Lit| {
            (point, Vec::from_iter(self.rewriter.candidates.like(point, inverts).into_iter().filter(suits)))
        };
        let (fresh, points): (_, Vec<_>) =
            (points.clone(), points.into_iter().map(with_likes).filter(|(_, likes)| !likes.is_empty()).collect());
        if points.is_empty() {
            return;
        }
        let currents: Vec<Lit> = points.iter().map(|&(point, _)| self.rewriter.current(point)).collect();
        let (is_near, mut lemmas) = (self.rewriter.window.neighbours(&self.rewriter.graph, currents), vec![]);
        for (point, mut likes) in points {
            let below = bits.windows(2).find(|pair| pair[1].node() == point.node());
            let home = below.and_then(|pair| self.seen.homes.get(&pair[0].node())).copied();
            likes.retain(|like| self.may_follow(like, home, is_near[like.word]));
            let suspect = self.suspects.get(&point).filter(|_| !self.given_up.contains(&point)).copied();
            match self.find(point, &likes).map(|found| (found, Reach::Cuts)).or(suspect.map(|old| (old, Reach::Inputs)))
            {
                Some((candidate, reach)) => {
                    self.rewriter.window.note(candidate.word, candidate.place);
                    lemmas.push(self.lemma(point, candidate, reach));
                }
                None if likes.len() == 1 && !self.rewriter.is_plausible(point, likes[0]) => {
                    self.seen.missed.entry(likes[0].word).or_default().push(likes[0].place);
                }
                None => {}
            }
        }
        self.fill_in(bits, &fresh, inverts, &mut lemmas);
        self.seen.found.extend(lemmas.iter().map(|lemma| (lemma.candidate.word, lemma.candidate.place)));
        self.rewriter.adopt(&lemmas);
    }

    fn lemma(&mut self, point: Lit, candidate: Candidate, reach: Reach) -> Lemma {
        self.seen.points.insert(point.node());
        self.seen.homes.insert(point.node(), candidate.word);
        self.rewriter.lemma(point, candidate, self.rewriter.condition(candidate.bit), reach)
    }

    /// Whether a bit may be this candidate, given the word of the bit below it and whether it reads what the word does.
    /// Only the next bit up may be a word's sign again, or a constant of it.
    fn may_follow(&self, like: &Candidate, home: Option<usize>, is_near: bool) -> bool {
        let next = self.rewriter.window.progress[like.word].map(|(_, next)| next);
        let is_spent =
            self.claim.graph.buffered(like.bit.value.node()).is_none() || next.is_some_and(|next| like.place < next);
        (is_near || next.is_none_or(|next| like.place == next)) && (!is_spent || home == Some(like.word))
    }

    /// The bit of the model that a bit of the hardware seems to be.
    ///
    /// Hardware makes a word from its lowest bit up, so the best is one that goes on with a word that has been begun. A word is
    /// begun only by two neighbours that can be no others, since the lowest bits of different words are often equal. Or it is
    /// begun by its sign, which may be all that the hardware keeps.
    fn find(&mut self, point: Lit, likes: &[Candidate]) -> Option<Candidate> {
        let (rewriter, words) = (&mut self.rewriter, &self.claim.reference.words);
        let current = rewriter.current(point);
        let is_deep = rewriter.window.is_deep(&rewriter.graph, current);
        let rank = |like: &Candidate| {
            let (when, next) = rewriter.window.progress[like.word]?;
            let gap = like.place.checked_sub(next.min(words[like.word].number.0.len() - 1))?;
            let node = like.bit.value.node();
            (is_deep || (gap == 0 && !rewriter.window.stops_at(node))).then_some((
                !self.read.contains(&node),
                gap,
                Reverse(when),
            ))
        };
        let mut begun: Vec<_> = likes.iter().filter_map(|like| Some((rank(like)?, *like))).collect();
        begun.sort_by_key(|begun| begun.0);
        if let Some((_, next)) = begun.into_iter().find(|&(_, like)| rewriter.is_plausible(point, like)) {
            return Some(next);
        }
        let mut fresh = likes.iter().copied().filter(|&like| is_deep && rewriter.is_plausible(point, like));
        let first = fresh.next()?;
        if fresh.any(|other| other.bit != first.bit) || !rewriter.window.is_deep(&rewriter.graph, first.bit.value) {
            return None;
        }
        self.seen.sighted.insert((first.word, first.place));
        let is_sign = first.place + 1 == words[first.word].number.0.len();
        (is_sign || self.seen.sighted.contains(&(first.word, first.place.checked_sub(1)?))).then_some(first)
    }

    /// Adds lemmas for the bits below those that have one, which could not begin their word.
    ///
    /// If one of the `fresh` bits is not what it would have to be, the word only looks like the model's, as one does before
    /// it is rounded. Its lemmas are then dropped.
    fn fill_in(&mut self, bits: &[Lit], fresh: &[Lit], inverts: Lit, lemmas: &mut Vec<Lemma>) {
        let (mut above, mut unlike): (Option<(usize, usize)>, _) = (None, vec![]);
        for point in bits.iter().rev().map(|bit| Lit::of(bit.node())) {
            above = above.and_then(|(word, place)| Some((word, place.checked_sub(1)?)));
            if let Some(Lemma { candidate, .. }) = lemmas.iter().find(|lemma| lemma.point == point) {
                above = Some((candidate.word, candidate.place));
            } else if let Some((word, place)) = above
                && self.claim.is_hardware(point.node())
                && !self.seen.homes.contains_key(&point.node())
            {
                let like = self
                    .rewriter
                    .candidates
                    .like(point, inverts)
                    .into_iter()
                    .find(|like| (like.word, like.place) == (word, place));
                match like {
                    Some(like) if self.rewriter.is_plausible(point, like) => {
                        lemmas.push(self.lemma(point, like, Reach::Cuts))
                    }
                    None if fresh.contains(&point) && !self.seen.found.contains(&(word, place)) => unlike.push(word),
                    _ => {}
                }
            }
        }
        for word in unlike {
            lemmas
                .extract_if(.., |lemma| lemma.candidate.word == word)
                .for_each(|lemma| _ = self.seen.homes.remove(&lemma.point.node()));
            self.seen.sighted.retain(|bit| bit.0 != word);
            self.rewriter.window.progress[word] = None;
        }
    }
}
