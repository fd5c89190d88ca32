//! Rounds of matching and solving, until every lemma is proved or a real input is found for which the results differ.

use super::candidates::Candidates;
use super::claim::{Claim, Pattern, Simulation};
use super::lemmas::{Lemma, Question, Reach};
use super::matching::Matcher;
use super::rewriting::Rewriter;
use super::solver::Solver;
use super::tail;
use crate::effort::{Effort, Stop};
use crate::gates::{LANES, Lit};
use cordic_testbenches::internal::Satisfied;
use foldhash::HashMap;

/// Every input is tried, in place of lemmas, up to the first amount of work: about a second. Where lemmas do not settle the
/// claim without an assumption, it is tried up to the second.
const QUICK: f64 = 1e8;
const AFFORDABLE: f64 = 1.5e9;
/// The work of the first random search.
const GLANCE: usize = 20_000_000;
/// How much longer it is where a word is in doubt.
const DOUBT: usize = 128;
/// The conflicts that the solver is first allowed for a question. Each attempt has four times those of the last.
const CONFLICTS: u32 = 20_000;
/// How often a lemma may fail for real inputs that change no result, in the first attempt.
const HARMLESS: u32 = 4;

/// How a claim was proved.
#[derive(Clone, Copy, Default)]
pub(crate) struct Established {
    /// The questions that it took, or `None` if every input was tried.
    pub lemmas: Option<usize>,
    /// The words that are taken not to overflow where a result depends on them.
    pub assumed: usize,
}

pub(crate) enum Finding {
    Holds(Established),
    Fails(Pattern),
}

/// `doubt` is kept up to date with the word for which a lemma has failed, for when the time runs out.
pub(crate) fn decide(
    claim: Claim,
    solver: &mut Solver,
    effort: &Effort,
    doubt: &mut Option<String>,
) -> Result<Finding, Stop> {
    let mut goals = Simulation::of_goals(&claim);
    let work = if effort.enumerates { goals.work_for_all() } else { f64::INFINITY };
    let enumerate = |goals: &mut Simulation| {
        (effort.tell)("trying every input on both");
        Ok(goals.try_all(effort)?.map_or(Finding::Holds(Established::default()), Finding::Fails))
    };
    if work <= QUICK {
        return enumerate(&mut goals);
    }
    let mut all = Simulation::of_all(&claim);
    if let Some(wrong) = all.try_random(0) {
        return Ok(Finding::Fails(wrong));
    }
    let tail = tail::find(&claim, &all.values);
    let matcher = Matcher::new(&claim, Rewriter::new(&claim, Candidates::new(claim.reference, all.values)), tail);
    let mut search =
        Search { claim: &claim, goals, matcher, solver, effort, doubt, blocks: 1, harmless: HashMap::default() };
    (effort.tell)("matching the file's words with the model's, and proving each from its operands");
    for attempt in 0.. {
        match search.attempt(attempt)? {
            Some(Finding::Holds(how)) if how.assumed > 0 && work <= AFFORDABLE => break,
            Some(finding) => return Ok(finding),
            None if work <= AFFORDABLE * f64::from(attempt).exp2() => break,
            None => (effort.tell)("trying harder"),
        }
    }
    enumerate(&mut search.goals)
}

struct Search<'s, 'e> {
    claim: &'s Claim<'s>,
    goals: Simulation<'s>,
    matcher: Matcher<'s>,
    solver: &'s mut Solver<'e>,
    effort: &'s Effort<'s>,
    doubt: &'s mut Option<String>,
    /// The lots of random inputs so far.
    blocks: u64,
    /// For each bit, the real inputs so far that make it differ from the model's, and change no result.
    harmless: HashMap<Lit, u32>,
}

impl Search<'_, '_> {
    /// `None` if the solver needs more than this attempt allows.
    fn attempt(&mut self, attempt: u32) -> Result<Option<Finding>, Stop> {
        let scale = 1u32 << (2 * attempt).min(16);
        if let Some(wrong) = self.sample(scale as usize)? {
            return Ok(Some(Finding::Fails(wrong)));
        }
        self.matcher.given_up.clear();
        loop {
            let mut questions = self.matcher.round(self.effort)?.0;
            let lemmas = Some(questions.len());
            questions.retain(|_, question| !question.is_trivial());
            let (files, inputs): (Vec<_>, Vec<_>) = questions.values_mut().map(Question::file).unzip();
            // The hard questions come last, and wait until the easy ones are settled.
            let (narrow, whole) = files.split_at(questions.keys().filter(|(reach, _)| *reach == Reach::Cuts).count());
            let mut answers = self.solver.answer(narrow, CONFLICTS * scale)?;
            if !answers.iter().any(|answer| matches!(answer, Satisfied::By(_))) {
                answers.extend(self.solver.answer(whole, CONFLICTS * scale)?);
            }
            if answers.iter().all(|answer| *answer == Satisfied::Never) {
                return Ok(Some(Finding::Holds(Established { lemmas, assumed: self.assumed() })));
            }
            let mut has_learnt = false;
            for (((&(reach, word), question), answer), inputs) in questions.iter().zip(answers).zip(inputs) {
                let mut lost: Vec<Lemma> = vec![];
                match answer {
                    Satisfied::Never => {}
                    Satisfied::Undecided if reach == Reach::Cuts => {}
                    Satisfied::Undecided => lost.extend(question.lemmas()),
                    Satisfied::By(levels) => {
                        let pattern: Pattern = inputs.into_iter().zip(levels).collect();
                        let refuted = question.refuted(&pattern);
                        if refuted.is_empty() {
                            return Err(Stop::stuck("ABC gave a counterexample that is none"));
                        } else if let Some(wrong) = self.goals.try_near(&pattern) {
                            // Even at the cuts, a lemma may read the very inputs that make it fail.
                            return Ok(Some(Finding::Fails(wrong)));
                        } else if reach == Reach::Cuts {
                            self.matcher.learn(&pattern, &refuted);
                            has_learnt = true;
                        } else {
                            lost = self.excuse(&pattern, refuted, HARMLESS * scale);
                            has_learnt |= lost.is_empty();
                        }
                    }
                }
                for lemma in lost {
                    let is_suspect = reach == Reach::Inputs && self.doubt.is_none();
                    let title = self.claim.reference.words.get(word).map_or("the results", |word| &word.title);
                    *self.doubt = is_suspect.then(|| title.into()).or(self.doubt.take());
                    has_learnt |= self.matcher.given_up.insert(lemma.point);
                }
            }
            if !has_learnt {
                return Ok(None);
            }
        }
    }

    /// Looks for a fault among random inputs. Once a word is in doubt it looks far longer, at uniform ones, which are quick.
    fn sample(&mut self, scale: usize) -> Result<Option<Pattern>, Stop> {
        let (blocks, mut tick) = ((GLANCE / self.claim.graph.size()).clamp(4, 64) * scale, self.effort.ticker());
        for block in 0..blocks * if self.doubt.is_some() { DOUBT } else { 1 } {
            self.blocks += 1;
            tick(&|| format!("{} million random inputs", self.blocks * LANES as u64 / 1_000_000))?;
            let wrong =
                if block < blocks { self.goals.try_random(self.blocks) } else { self.goals.try_uniform(self.blocks) };
            if wrong.is_some() {
                return Ok(wrong);
            }
        }
        Ok(None)
    }

    /// Leaves out of later questions a real input that has been tried. Gives the lemmas that have failed too often.
    fn excuse(&mut self, pattern: &Pattern, mut refuted: Vec<Lemma>, most: u32) -> Vec<Lemma> {
        let Rewriter { graph, untried, .. } = &mut self.matcher.rewriter;
        let value = |node: usize| Lit::of(node) ^ !pattern.get(&node).is_some_and(|&level| level);
        let is_tried = graph.all(self.goals.variables().iter().copied().map(value));
        *untried = graph.and(*untried, !is_tried);
        refuted.retain(|lemma| {
            let count = self.harmless.entry(lemma.point).or_default();
            *count += 1;
            *count > most
        });
        refuted
    }

    fn assumed(&self) -> usize {
        let cone = self.claim.graph.cone(self.matcher.conditional.iter().map(|bit| bit.defined), |_| false);
        let doubts = self.claim.reference.words.iter().filter(|word| word.is_claimed).map(|word| word.fits);
        doubts.filter(|fits| cone.contains(&fits.node())).count()
    }
}
