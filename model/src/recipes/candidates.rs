//! The recipes to try for each function.

use super::request::Request;
use super::{
    arithmetic, circle, circular, exact, formula, graph, hyperbolic, hyperbolic_products, inverse, lookup, pieces,
    ratio, universal,
};
use crate::algebra::Grouping;
use crate::builder::{AsDerived, Builder, Parameters, Rules, Techniques};
use crate::intervals::Real;
use crate::operators::Results;
use crate::operators::cos_sin::{self, Source};
use crate::operators::entrance::with_whole_scales;
use crate::operators::rotation::Gate;
use crate::operators::table_rotation::table_and_product;
use crate::{Function, Method};

/// Some arithmetic for a function, if it suits the request.
pub(crate) type Recipe = Box<dyn Fn(&mut Builder, &Request) -> Option<Results>>;

/// Following whole turns of an angle can pay only up to so many bits.
const MOST_TURN_BITS: u32 = 10;

/// A fixed turn for each bit of an angle can pay only up to so many.
const FEW_ANGLE_BITS: u32 = 5;

const SOURCES: [(Method, Source); 4] = [
    (Method::Table, cos_sin::quadrant_table),
    (Method::Table, table_and_product),
    (Method::Polynomial, cos_sin::octant_polynomials),
    (Method::Polynomial, cos_sin::quadrant_polynomials),
];

/// Up to so many bits, one table of several inputs may be the smallest core.
const SMALL_TABLE: u32 = 11;

/// From so many bits of one input on, parts of a curve may be cheaper than the whole.
const WIDE: u32 = 21;

/// A recipe that is not a function's shifts and adds.
pub(crate) struct Other {
    pub method: Method,
    pub recipe: Recipe,
    /// It is tried only if none before it has given a core.
    pub is_last_resort: bool,
}

/// A CORDIC recipe, and what its words x, y and z hold, where they hold anything.
type Cordic = (fn(&mut Builder, &Request) -> Results, [&'static str; 3]);

fn cordic(function: Function) -> Option<Cordic> {
    use Function::*;
    const QUOTIENT: [&str; 3] = ["power, then divisor", "remainder", "exponent, then quotient"];
    Some(match function {
        Rotate | Mixer => (circular::rotate, ["x", "y", "angle left"]),
        Sincos | Nco => (circular::sincos, ["cos", "sin", "angle left"]),
        Tan => (circular::tan, ["cos", "sin", "angle, then tangent"]),
        Vector | Atan2 => (circular::vector, ["x", "y", "angle"]),
        Magnitude => (circular::vector, ["x", "y", ""]),
        Atan => (circular::atan, ["run", "rise", "angle"]),
        Asin => (circular::asin, ["x", "y", "half angle"]),
        Acos => (circular::acos, ["x", "y", "half angle"]),
        HyperbolicRotate => (hyperbolic::rotate, ["rising half", "falling half", "exponent left"]),
        Sinhcosh => (hyperbolic::sinhcosh, ["e^x / 2", "e^-x / 2", "exponent left"]),
        Exp => (hyperbolic::exp, ["power", "", "exponent left"]),
        Tanh => (hyperbolic::tanh, QUOTIENT),
        Sigmoid => (hyperbolic::sigmoid, QUOTIENT),
        HyperbolicVector => (hyperbolic::vector, ["x", "y", "angle"]),
        Atanh => (hyperbolic::atanh, ["x", "y", "result"]),
        Log => (hyperbolic::log, ["x", "y", "half logarithm"]),
        Multiply => (arithmetic::multiply, ["factor", "product", ""]),
        Divide => (arithmetic::divide, ["divisor", "remainder", "quotient"]),
        Sqrt => (arithmetic::sqrt, ["", "remainder", "root"]),
        Rsqrt | Reciprocal => (inverse::inverse, ["divisor", "remainder", "result"]),
        Universal => (universal::describe, ["x", "y", "z"]),
        _ => return None,
    })
}

/// A recipe of one function, which takes only whole numbers for the scales of its operands.
fn own(recipe: impl Fn(&mut Builder, &Request) -> Option<Results> + 'static) -> Recipe {
    Box::new(move |d, r| {
        let inputs = with_whole_scales(d, r.inputs, r.function != Function::Tan);
        recipe(d, &Request { inputs: &inputs, ..*r })
    })
}

/// A function's own CORDIC recipe, or its integer arithmetic if its results are exact. It may have neither.
pub(crate) fn shifts_and_adds(r: &Request) -> Recipe {
    match (cordic(r.function), r.options.exact) {
        (_, Some(_)) if exact::is_algebraic(r.function) => Box::new(exact::by_integers),
        (Some((recipe, _)), None) => own(move |d, r| Some(recipe(d, r))),
        _ => Box::new(|_, _| None),
    }
}

/// What the words x, y and z of that recipe hold.
pub(crate) fn columns(function: Function) -> [&'static str; 3] {
    cordic(function).map_or([""; 3], |(_, columns)| columns)
}

/// Every other recipe that may suit a request.
pub(crate) fn others(r: &Request) -> Vec<Other> {
    let (is_exact, bits) = (r.options.exact.is_some(), r.inputs.iter().map(|port| port.width).sum::<u32>());
    let usual = |(method, recipe): (Method, Recipe)| Other { method, recipe, is_last_resort: false };
    let of_function = of_function(r).into_iter().map(|(method, recipe)| (method, own(recipe)));
    let mut recipes = Vec::from_iter(of_function.filter(|_| !is_exact).map(usual));
    // A wide sine has symmetries that a graph does not find.
    let is_circle = matches!(r.function, Function::Sincos | Function::Nco) && bits > MOST_TURN_BITS;
    let is_ranged = r.inputs.iter().any(|port| port.range.is_some());
    for folded in [true, false].into_iter().filter(|_| r.inputs.len() == 1 && !is_exact && (!is_circle || is_ranged)) {
        recipes.push(usual((Method::Table, Box::new(move |d, r| graph::table(d, r, folded)))));
        recipes.push(usual((Method::Polynomial, Box::new(move |d, r| graph::polynomial(d, r, folded)))));
    }
    let has_own = cordic(r.function).is_some() && !is_exact && (!is_ranged || r.inputs.len() == 1);
    let Some(read) = (!has_own && !r.options.remainder).then(|| r.study.read()).flatten() else { return recipes };
    let (mut algebra, is_graph) = (read.algebra(), r.inputs.len() == 1 && !is_exact);
    let parts = Vec::from_iter(read.outputs.iter().flat_map(|&output| algebra.parts(output)));
    let has_kink = parts.iter().any(|&part| algebra.has_kink(part));
    let is_plain = read.outputs.iter().all(|&output| algebra.lattice(output).is_some());
    let may_win = !is_graph || bits >= WIDE || is_plain || parts.iter().any(|&part| algebra.is_long_wave(part));
    let styles = [
        (Grouping::Smooth, false, true),
        (Grouping::Kinks, false, has_kink),
        (Grouping::Smooth, true, r.inputs.len() > 1),
    ];
    for (grouping, has_vectors, _) in styles.into_iter().filter(|&(.., applies)| applies) {
        let (style, method) =
            (formula::Style { grouping, has_vectors }, if has_vectors { Method::Cordic } else { Method::Polynomial });
        let recipe: Recipe = match is_exact {
            true => Box::new(move |d, r| exact::by_trial(d, r, style)),
            false => Box::new(move |d, r| formula::results(d, r, style)),
        };
        let is_last_resort = !(may_win || (has_kink && grouping == Grouping::Smooth));
        recipes.push(Other { method, recipe, is_last_resort });
    }
    let is_last_resort = is_graph || bits > SMALL_TABLE;
    recipes.extend((bits <= lookup::MOST_BITS).then(|| Other {
        method: Method::Table,
        recipe: Box::new(lookup::lookup),
        is_last_resort,
    }));
    recipes.extend((is_graph && bits <= pieces::MOST_BITS && parts.len() <= pieces::MOST_PARTS).then(|| Other {
        method: Method::Polynomial,
        recipe: Box::new(pieces::results),
        is_last_resort: true,
    }));
    recipes
}

/// Those of the function alone, each with its family.
fn of_function(r: &Request) -> Vec<(Method, Recipe)> {
    use Function::*;
    let circle = |using: fn(&mut Builder, &Request, Source) -> Option<Results>| -> Vec<(Method, Recipe)> {
        SOURCES
            .map(|(family, source)| (family, Box::new(move |d: &mut _, r: &Request| using(d, r, source)) as _))
            .into()
    };
    let polynomial =
        |recipe: fn(&mut Builder, &Request) -> Option<Results>| (Method::Polynomial, Box::new(recipe) as _);
    match r.function {
        Sincos | Nco => circle(circle::sincos),
        Rotate | Mixer => {
            let gates = [Gate::After, Gate::Before].into_iter().filter(|_| r.inputs[2].width <= FEW_ANGLE_BITS);
            let few =
                |gate| Box::new(move |d: &mut _, r: &Request| Some(circular::rotate_by_few_angles(d, r, gate))) as _;
            circle(circle::rotate).into_iter().chain(gates.map(|gate| (Method::Cordic, few(gate)))).collect()
        }
        Vector | Atan2 => vec![polynomial(ratio::vector)],
        Magnitude => vec![polynomial(ratio::vector), polynomial(ratio::root_of_squares)],
        HyperbolicRotate => vec![polynomial(hyperbolic_products::rotate)],
        Divide => vec![polynomial(ratio::divide)],
        Multiply => vec![(Method::Cordic, Box::new(arithmetic::product) as _)],
        _ => vec![],
    }
}

/// For each output, counts that no true value is below or above. A CORDIC recipe knows them exactly for whole ports.
pub(crate) fn spans(r: &Request) -> Vec<(Real, Real)> {
    let has_spans = !matches!(r.function, Function::Rsqrt | Function::Reciprocal) && r.options.exact.is_none();
    let Some((recipe, _)) = cordic(r.function).filter(|_| has_spans) else { return r.study.spans() };
    let rules = Rules { techniques: Techniques::default(), margins: &AsDerived, resources: None };
    let results = own(move |d, r| Some(recipe(d, r)))(&mut Builder::new(rules, Parameters::default()), r);
    let mut spans = Vec::from_iter(results.into_iter().flat_map(|it| it.values).map(|value| value.span));
    if !r.raw() && r.inputs.iter().any(|port| port.range.is_some()) {
        let narrow = |(span, (low, high)): (&mut (Real, Real), (Real, Real))| {
            *span = (low.max(span.0.clone()), high.min(span.1.clone()))
        };
        spans.iter_mut().zip(r.study.spans()).for_each(narrow);
    }
    spans
}
