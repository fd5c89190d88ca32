//! A calculator that works on the simulated decimal core.

use super::expression::parse;
use super::keys::{Value, evaluate};
use crate::Failure;
use crate::values::{Angles, angle_unit};
use cordic_model::decimal::{AngleUnit, Number, Request};
use cordic_model::{Function, Spec};
use cordic_testbenches::{Bench, Setup};
use std::collections::hash_map::{Entry, HashMap};

/// The decimal core in our simulator, behind a parser of expressions.
pub struct Calculator {
    /// By their digits.
    benches: HashMap<u32, Bench<i128>>,
    digits: u32,
    angles: AngleUnit,
}

/// What an expression comes to.
#[derive(Debug)]
#[non_exhaustive]
pub struct Answer {
    /// A number, `nan`, `inf` or `-inf`.
    pub text: String,
    /// Why it is no number.
    pub complaint: Option<Failure>,
}

impl Calculator {
    /// One of so many digits. Without a unit, its angles are in degrees.
    pub fn new(digits: u32, angles: Option<Angles>) -> Result<Calculator, Failure> {
        let mut calculator = Calculator { benches: HashMap::new(), digits, angles: angle_unit(angles)? };
        calculator.bench(digits)?;
        Ok(calculator)
    }

    /// Works an expression through, one operation at a time.
    pub fn evaluate(&mut self, expression: &str) -> Result<Answer, Failure> {
        let keys = parse(expression, self.digits)?;
        let value = evaluate(&keys, self.digits, self.angles, |request, digits| self.operate(request, digits))?;
        Ok(Answer { text: value.to_string(), complaint: value.complaint() })
    }

    fn bench(&mut self, digits: u32) -> Result<&mut Bench<i128>, Failure> {
        Ok(match self.benches.entry(digits) {
            Entry::Occupied(bench) => bench.into_mut(),
            Entry::Vacant(place) => {
                let plan = Spec::new(Function::Decimal).digits(digits).plan()?;
                place.insert(Bench::new(&plan, &cordic_hdl::netlist_of(&plan)?, Setup::default())?)
            }
        })
    }

    fn operate(&mut self, request: Request, digits: u32) -> Result<Value, Failure> {
        let (bench, mut results) = (self.bench(digits)?, Vec::new());
        bench.push(&request.to_ports(digits)?.map(|port| vec![port]), &mut results)?;
        bench.drain(&mut results)?;
        let result = Number::from_port(results[0][0], digits).ok_or_else(|| {
            Failure::new(format!("the core gave {:#x}, which is not BCD", results[0][0]), "run `cordic verify decimal`")
        })?;
        Ok(Value::new(request, result, results[1][0] != 0, results[2][0] != 0))
    }
}
