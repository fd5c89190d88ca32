//! Tries every method that suits a request, and takes the cheapest.

use super::choice::{Entry, Planner, spans};
use super::outline::outline;
use crate::functions::Definition;
use crate::methods::request::Request;
use crate::schedules::Terms;
use crate::{Datapath, Error, Method, Optimize, Options, Plan, Spec};

/// Estimates are rough, so CORDIC planned afresh must beat the released core by the first factor, and any other
/// method by the second.
const DOUBT: [f64; 2] = [1.01, 1.1];

/// CORDIC in logic, planned afresh, is not tried against a core this many times smaller than the released one.
const OUT_OF_REACH: f64 = 2.5;

/// What kind of entry is tried.
#[derive(Clone, Copy, PartialEq)]
enum Round {
    Released,
    /// CORDIC in logic, with each cycle filled, or with a cycle for each step.
    Afresh,
    BySteps,
    Other,
}

/// How far the planning of an optimised core has got.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The family of the method that is tried next.
    pub method: Method,
    /// How many methods have been tried.
    pub done: usize,
    /// How many there are.
    pub total: usize,
}

pub(super) struct Contest<'c> {
    pub spec: &'c Spec,
    pub definition: &'c Definition,
    pub hurried: bool,
}

/// The option, if any, that has a meaning only for CORDIC.
fn cordic_only(o: &Options, request: &Request) -> Option<&'static str> {
    let options = [
        ("--iterations", o.iterations.is_some()),
        ("--guard-bits", o.guard_bits.is_some()),
        ("--gain raw", request.raw()),
        ("--rounding", !request.rounds_half_up()),
    ];
    options.into_iter().find_map(|(option, given)| given.then_some(option))
}

impl Contest<'_> {
    pub fn winner(&self, progress: &mut dyn FnMut(Progress)) -> Result<Plan, Error> {
        let (o, plan) = (&self.spec.options, &outline(self.spec, self.definition)?);
        let released = Planner { definition: self.definition, plan, options: o, entry: None };
        let (terms, spans) = (Terms::new(plan, o), spans(self.spec, plan).unwrap_or_default());
        let only = cordic_only(o, &Request { inputs: vec![], outputs: &[], options: o, spans: &[] });
        if let (Some(option), Some(method @ (Method::Table | Method::Polynomial))) = (only, o.method) {
            let cause = format!("{option} is for CORDIC, and does not apply to --method {method}");
            return Err(Error::new(cause, format!("leave {option} out, or use --method cordic")));
        }

        let recipes = if only.is_some() { vec![] } else { self.definition.recipes() };
        let entry = |terms: Terms, recipe| Some(Entry { recipe, terms, spans: &spans, hurried: self.hurried });
        let mut entries: Vec<(Round, Method, Option<Entry>)> = vec![];
        // In a hurry the released core is the one to beat, and CORDIC seldom beats it by much.
        let is_rough = self.hurried && o.method.is_none();
        entries.extend((!is_rough).then_some((Round::Released, Method::Cordic, None)));
        entries.extend(recipes.iter().map(|(method, recipe)| (Round::Other, *method, entry(terms, Some(recipe)))));
        let afresh = [
            (Round::Afresh, Some(terms.in_logic()).filter(|_| !is_rough || recipes.is_empty())),
            (Round::BySteps, terms.in_logic().by_steps().filter(|_| !self.hurried)),
            (Round::Other, Some(terms).filter(|_| terms.budget.multipliers > 0)),
        ];
        entries
            .extend(afresh.into_iter().filter_map(|(round, terms)| Some((round, Method::Cordic, entry(terms?, None)))));
        entries.retain(|&(_, method, _)| o.method.is_none_or(|wanted| wanted == method));

        let (mut best, mut failure): (Option<(f64, Plan)>, Option<Error>) = (None, None);
        // The price and the cycles of the released core, and whether filling the cycles has taken more of them.
        let (mut usual, mut is_longer) = (None::<(f64, u32)>, false);
        for (done, &(round, method, entry)) in entries.iter().enumerate() {
            progress(Progress { method, done, total: entries.len() });
            let is_hopeless = o.goal() == Some(Optimize::Area)
                && usual.zip(best.as_ref()).is_some_and(|((usual, _), (least, _))| least * OUT_OF_REACH < usual);
            if (round == Round::Afresh && is_hopeless) || (round == Round::BySteps && !is_longer) {
                continue;
            }
            match (Planner { entry, ..released }).plan() {
                Some(Ok((mut plan, depth))) => {
                    let Datapath::Binary(program) = &mut plan.datapath else { continue };
                    terms.economise(program);
                    let price = terms.price(program, depth)
                        * entry.map_or(1.0, |entry| DOUBT[usize::from(entry.recipe.is_some())]);
                    usual = usual.or((round == Round::Released).then_some((price, program.stages)));
                    is_longer |= round == Round::Afresh && usual.is_some_and(|(_, cycles)| program.stages > cycles);
                    if terms.is_within_budget(program) && best.as_ref().is_none_or(|(least, _)| price < *least) {
                        best = Some((price, plan));
                    }
                }
                Some(Err(error)) => failure = failure.or(Some(error)),
                None => {}
            }
        }
        match (best, failure, o.method) {
            (Some((_, plan)), ..) => Ok(plan),
            (_, Some(error), _) => Err(error),
            (_, _, Some(method)) if method != Method::Cordic && !self.hurried => {
                Err(self.refusal(method, entries.is_empty()))
            }
            _ => Err(released.refusal()),
        }
    }

    /// Why a family has no core, and the nearest request that has one.
    fn refusal(&self, method: Method, never: bool) -> Error {
        let (function, o) = (self.spec.function, &self.spec.options);
        let works = |options: &Options| {
            let spec = &Spec { function, options: options.clone() };
            Contest { spec, hurried: true, ..*self }.winner(&mut |_| {}).is_ok()
        };
        let others = [Method::Polynomial, Method::Table].into_iter().filter(|&other| other != method);
        let other = others
            .into_iter()
            .find(|&other| works(&Options { method: Some(other), ..o.clone() }))
            .unwrap_or(Method::Cordic);
        if never {
            return Error::new(
                format!("--method {method} does not apply to {function}"),
                format!("use --method {other}"),
            );
        }
        let widths = [40, 32, 24, 16, 14, 12, 8]
            .into_iter()
            .filter(|&width| width < o.width.unwrap_or(16) && o.format.is_empty());
        let narrower =
            widths.into_iter().find(|&width| works(&Options { width: Some(width), phase_width: None, ..o.clone() }));
        let reason = match method {
            Method::Table => "its table would need more than 2^14 entries",
            _ => "no polynomials of degree 5 or less, on 2^11 segments or fewer, can be shown to keep the bound",
        };
        Error::new(
            format!("--method {method} has no {function} core for these formats: {reason}"),
            format!(
                "use --method {other}{}",
                narrower.map(|width| format!(", or --width {width}")).unwrap_or_default()
            ),
        )
    }
}
