//! The recipes to try for each function.

use super::curves::Graph;
use super::request::Request;
use super::{arithmetic, circle, circular, graph, hyperbolic, hyperbolic_products, lowering, ratio, universal};
use crate::builder::{AsDerived, Builder, Parameters, Rules, Techniques};
use crate::intervals::Real;
use crate::operators::Results;
use crate::operators::cos_sin::{self, Source};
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
        Universal => (universal::describe, ["x", "y", "z"]),
        _ => return None,
    })
}

/// A function's own CORDIC recipe, or else the recurrences that its formula may give.
pub(crate) fn shifts_and_adds(function: Function) -> Recipe {
    match cordic(function) {
        Some((recipe, _)) => Box::new(move |d, r| Some(recipe(d, r))),
        None => Box::new(lowering::lower),
    }
}

/// What the words x, y and z of that recipe hold.
pub(crate) fn columns(function: Function) -> [&'static str; 3] {
    cordic(function).map_or(["divisor", "remainder", "result"], |(_, columns)| columns)
}

/// Every other recipe that may suit a request, each with its family.
pub(crate) fn others(r: &Request) -> Vec<(Method, Recipe)> {
    use Function::*;
    let circle = |using: fn(&mut Builder, &Request, Source) -> Option<Results>| -> Vec<(Method, Recipe)> {
        SOURCES
            .map(|(family, source)| (family, Box::new(move |d: &mut _, r: &Request| using(d, r, source)) as _))
            .into()
    };
    let polynomial =
        |recipe: fn(&mut Builder, &Request) -> Option<Results>| (Method::Polynomial, Box::new(recipe) as _);
    let mut recipes = match r.function {
        Sincos | Nco if r.inputs[0].width > MOST_TURN_BITS => return circle(circle::sincos),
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
    };
    for folded in [true, false].into_iter().filter(|_| r.inputs.len() == 1) {
        recipes.push((Method::Table, Box::new(move |d, r| graph::table(d, r, folded))));
        recipes.push((Method::Polynomial, Box::new(move |d, r| graph::polynomial(d, r, folded))));
    }
    recipes
}

/// For each output, counts that no true value is below or above. A CORDIC recipe knows them exactly.
pub(crate) fn spans(r: &Request) -> Vec<(Real, Real)> {
    let Some((recipe, _)) = cordic(r.function) else {
        return Graph::of(r).map_or(vec![], |graph| graph.spans(r.outputs));
    };
    let rules = Rules { techniques: Techniques::default(), margins: &AsDerived, resources: None };
    recipe(&mut Builder::new(rules, Parameters::default()), r).values.into_iter().map(|value| value.span).collect()
}
