//! Puts questions to ABC, several at a time, and asks none twice in vain.

use super::claim::Pattern;
use crate::effort::{Effort, Stop};
use crate::gates::{Graph, Lit};
use cordic_testbenches::internal::{Satisfied, satisfy};
use foldhash::{HashMap, HashSet};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The most questions for one run of ABC, which takes as long to start as to answer an easy one.
const BATCH: usize = 12;

pub(crate) struct Solver<'s> {
    effort: &'s Effort<'s>,
    proven: HashSet<Vec<u8>>,
    /// The conflicts after which it has given up on a question.
    undecided: HashMap<Vec<u8>, u32>,
}

impl<'s> Solver<'s> {
    pub fn new(effort: &'s Effort<'s>) -> Solver<'s> {
        Solver { effort, proven: HashSet::default(), undecided: HashMap::default() }
    }

    /// Values of its variables for which a bit is 1, if there are any.
    pub fn example(&mut self, graph: &Graph, bit: Lit) -> Result<Option<Pattern>, Stop> {
        let (file, inputs) = graph.aiger(bit);
        match self.answer(&[file], u32::MAX)?.pop() {
            Some(Satisfied::Never) => Ok(None),
            Some(Satisfied::By(levels)) => Ok(Some(inputs.into_iter().zip(levels).collect())),
            _ => Err(Stop::OutOfTime),
        }
    }

    /// For each AIGER file, whether its output can be 1. The solver gives up on one after so many conflicts.
    pub(super) fn answer(&mut self, files: &[Vec<u8>], conflicts: u32) -> Result<Vec<Satisfied>, Stop> {
        let is_open = |file: &Vec<u8>| !self.proven.contains(file) && self.undecided.get(file) < Some(&conflicts);
        let open: Vec<usize> = (0..files.len()).filter(|&at| is_open(&files[at])).collect();
        let (effort, done) = (self.effort, AtomicUsize::new(0));
        let size = open.len().div_ceil(4 * effort.threads).clamp(1, BATCH);
        let (batches, tick) = (Mutex::new(open.chunks(size)), Mutex::new(effort.ticker()));
        let look = || {
            let progress = || format!("{} of {} lemmas", done.load(Ordering::Relaxed), open.len());
            tick.lock().is_ok_and(|mut tick| tick(&progress).is_ok())
        };
        let work = || {
            let mut answers = vec![];
            while let Some(batch) = batches.lock().ok().and_then(|mut batches| batches.next()) {
                let own: Vec<&[u8]> = batch.iter().map(|&at| files[at].as_slice()).collect();
                answers.extend(batch.iter().copied().zip(satisfy(&own, conflicts, &look)?));
                done.fetch_add(batch.len(), Ordering::Relaxed);
                if !look() {
                    return Err(Stop::OutOfTime);
                }
            }
            Ok(answers)
        };
        let parts = std::thread::scope(|scope| {
            let workers: Vec<_> = (0..effort.threads.min(open.len())).map(|_| scope.spawn(work)).collect();
            Vec::from_iter(
                workers
                    .into_iter()
                    .map(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
            )
        });
        let known = |file: &Vec<u8>| if self.proven.contains(file) { Satisfied::Never } else { Satisfied::Undecided };
        let mut answers: Vec<Satisfied> = files.iter().map(known).collect();
        for (at, answer) in parts.into_iter().collect::<Result<Vec<_>, Stop>>()?.into_iter().flatten() {
            self.proven.extend((answer == Satisfied::Never).then(|| files[at].clone()));
            self.undecided.extend((answer == Satisfied::Undecided).then(|| (files[at].clone(), conflicts)));
            answers[at] = answer;
        }
        Ok(answers)
    }
}
