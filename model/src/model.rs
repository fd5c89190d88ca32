//! The bit-exact model: plain integer arithmetic over a plan.

use crate::program::{Int, Program, Sign, Step, Sum, Word};
use crate::{Datapath, Error, Plan};

/// Gives the same bits as a core's hardware.
#[derive(Clone, Debug)]
pub struct Model {
    plan: Plan,
    /// The accumulator of `nco` and `mixer`.
    phase: i128,
}

/// What a core delivers for one input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The integer on each data output.
    pub values: Vec<i128>,
    /// The function has no value here, and the data is 0.
    pub invalid: bool,
    /// A value was clamped to its port.
    pub saturated: bool,
}

/// The state after one step, in real numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The clock cycle of the step, from 0.
    pub stage: u32,
    /// What the step does.
    pub note: String,
    /// The shift, if the step is an iteration.
    pub shift: Option<i32>,
    /// How often an iteration adds its term to y, or to x where there is no y: ±1, or −2 to 1.
    pub direction: Option<i32>,
    /// x, where the function has one.
    pub x: Option<f64>,
    /// y, likewise.
    pub y: Option<f64>,
    /// z, likewise. It counts turns in a function that has an angle port.
    pub z: Option<f64>,
}

impl Model {
    /// The model of a core just after reset.
    pub fn new(plan: &Plan) -> Model {
        Model { plan: plan.clone(), phase: 0 }
    }

    /// Clears the accumulator of `nco` and `mixer`.
    pub fn reset(&mut self) {
        self.phase = 0;
    }

    /// The result for the integers on the data inputs.
    pub fn run(&mut self, inputs: &[i128]) -> Result<Outcome, Error> {
        let operands = self.operands(inputs)?;
        if let (Some(_), Some(port), Some(step)) = (self.plan.accumulator, self.plan.inputs.last(), inputs.last()) {
            self.phase = (self.phase + step) << (128 - port.width) >> (128 - port.width);
        }
        match &self.plan.datapath {
            Datapath::Binary(program) => {
                let words = evaluate(program, &operands);
                let flag = |id: Option<usize>| id.is_some_and(|id| words[id] != 0);
                let values = program.outputs.iter().map(|&id| words[id].as_i128()).collect();
                Ok(Outcome { values, invalid: flag(program.invalid), saturated: flag(program.saturated) })
            }
            Datapath::Decimal(calculator) => {
                let answer = calculator.run(&operands)?;
                Ok(Outcome { values: vec![answer.result], invalid: answer.invalid, saturated: answer.saturated })
            }
        }
    }

    /// The steps that [`Model::run`] would take next for these inputs.
    pub fn explain(&self, inputs: &[i128]) -> Result<Vec<Row>, Error> {
        match &self.plan.datapath {
            Datapath::Binary(program) => Ok(rows(program, &evaluate(program, &self.operands(inputs)?))),
            Datapath::Decimal(_) => Err(Error::new("the decimal core has no fixed steps", "call Calculator::explain")),
        }
    }

    fn operands(&self, inputs: &[i128]) -> Result<Vec<i128>, Error> {
        let ports = &self.plan.inputs;
        if inputs.len() != ports.len() {
            let names: Vec<&str> = ports.iter().map(|port| port.name.as_str()).collect();
            let cause = format!("{} takes {} inputs, not {}", self.plan.function, ports.len(), inputs.len());
            return Err(Error::new(cause, format!("give {}, in that order", names.join(", "))));
        }
        if let Some((value, port)) = inputs.iter().zip(ports).find(|&(value, port)| port.wrap(*value) != *value) {
            let help = format!("give {} to {}, or widen the port", port.min(), port.max());
            return Err(Error::new(format!("{value} does not fit in_{}", port.name), help));
        }
        let mut operands = inputs.to_vec();
        if let (Some(accumulator), Some(angle)) = (self.plan.accumulator, operands.last_mut()) {
            *angle = self.phase >> (accumulator.width - accumulator.phase_width);
        }
        Ok(operands)
    }
}

/// The value of every word.
fn evaluate(program: &Program, operands: &[i128]) -> Vec<Int> {
    let mut values: Vec<Int> = Vec::with_capacity(program.words.len());
    for word in &program.words {
        let value = match word.step {
            Step::Input(index) => operands[index].into(),
            Step::Constant(value) => value,
            Step::Shift(a, by) => shifted(values[a], by),
            Step::Join(high, low) => {
                let bits = program.words[low].bits;
                shifted(values[high], bits as i32) | (values[low] & ((Int::ONE << bits) - 1))
            }
            Step::Sum(Sum { base, lift, term, shift, sign }) => {
                let times = times(sign, &values);
                let halves = shifted(values[term], times.abs() - shift);
                let term = (halves >> 1u32).wrapping_add(halves & 1).wrapping_mul(times.signum().into());
                shifted(values[base], lift as i32).wrapping_add(term)
            }
            Step::Select(condition, set, clear) => values[if values[condition] != 0 { set } else { clear }],
            Step::Flip(a, condition) if values[condition] != 0 => -1 - values[a],
            Step::Flip(a, _) => values[a],
            Step::Table(index, ref entries) => entries[values[index].as_usize()],
            Step::IsZero(a) => (values[a] == 0).into(),
            Step::Within(a, n) => (-(Int::ONE << n)..Int::ONE << n).contains(&values[a]).into(),
        };
        values.push(wrapped(value, word));
    }
    values
}

/// How often a term is added.
fn times(sign: Sign, values: &[Int]) -> i32 {
    match sign {
        Sign::Plus => 1,
        Sign::PlusIf(condition) => 2 * values[condition].as_i32() - 1,
        Sign::PlusDigit(digit) => values[digit].as_i32() - 2,
        Sign::Minus | Sign::MinusIf(_) | Sign::MinusDigit(_) => -times(-sign, values),
    }
}

/// ⌊value·2^by⌋, modulo 2^256.
fn shifted(value: Int, by: i32) -> Int {
    if by < 0 { value >> by.unsigned_abs().min(255) } else { value.checked_shl(by as u32).unwrap_or_default() }
}

fn wrapped(value: Int, word: &Word) -> Int {
    let spare = 256 - word.bits;
    if word.signed { value << spare >> spare } else { ((value << spare).as_u256() >> spare).as_i256() }
}

/// One row for each iteration, and for each other group of words that changes x, y or z.
fn rows(program: &Program, values: &[Int]) -> Vec<Row> {
    let mut state: [Option<f64>; 3] = [None; 3];
    let mut rows: Vec<Row> = vec![];
    for (index, note) in program.notes.iter().enumerate() {
        let words = || program.words.iter().zip(values).filter(|(word, _)| word.note == index);
        let shown = |name: &str| {
            let named = words().filter(|(word, _)| word.name == name || (name == "z" && word.name == "phase"));
            named.filter_map(|(word, value)| Some((word.stage, word.lsb? * value.as_f64()))).next_back()
        };
        let news = ["x", "y", "z"].map(shown);
        if let Some(turn) = &note.turn {
            state[2] = Some(state[2].unwrap_or(0.0) + turn.by[values[turn.word].as_usize()]);
        }
        state = std::array::from_fn(|i| news[i].map(|(_, value)| value).or(state[i]));
        let steered = |name: &str| {
            words().find_map(|(word, _)| match word.step {
                Step::Sum(Sum { sign, .. }) if word.name == name => Some(times(sign, values)),
                _ => None,
            })
        };
        let stage = news.iter().flatten().map(|&(stage, _)| stage).next();
        if stage.is_some() || note.shift.is_some() {
            let stage =
                stage.or_else(|| words().map(|(word, _)| word.stage).max()).or(rows.last().map(|row| row.stage));
            let direction = note.shift.and_then(|_| steered("y").or_else(|| steered("x")));
            let [x, y, z] = state;
            rows.push(Row {
                stage: stage.unwrap_or(0),
                note: note.text.clone(),
                shift: note.shift,
                direction,
                x,
                y,
                z,
            });
        }
    }
    rows
}
