//! Reads the BTOR2 that Yosys writes. Each line is a word: a number, an operator, a sort and the operands.

use super::machine::{Machine, Site};
use crate::effort::{Effort, Stop};
use crate::gates::{Graph, Lit, Product, window};
use cordic_testbenches::internal::Btor;
use foldhash::HashMap;

/// The most bits in one word, and the most gates in all.
const MOST_BITS: u32 = 1 << 20;
const MOST_GATES: usize = 30_000_000;

impl Machine {
    /// Every register must be loaded by the rising edge of the port `clock`.
    ///
    /// Initial values are not read: a register may power up in any state.
    pub fn read(Btor { text, clocks, flaw }: &Btor, clock: &str, effort: &Effort) -> Result<Machine, Stop> {
        if let Some(flaw) = flaw {
            return Err(Stop::stuck(format!("it has {flaw}")));
        }
        let mut reader = Reader::default();
        for line in text.lines() {
            effort.check()?;
            let fields: Vec<&str> = line.split(';').next().unwrap_or_default().split_whitespace().collect();
            let cause = || {
                format!(
                    "it has an operation that is too wide, or that a proof cannot follow: {}",
                    fields.get(1).unwrap_or(&"")
                )
            };
            if !fields.is_empty() {
                reader.line(&fields).ok_or_else(|| Stop::stuck(cause()))?;
            }
            if reader.machine.graph.size() > MOST_GATES {
                return Err(Stop::stuck(format!("it has over {MOST_GATES} gates")));
            }
        }
        let Reader { mut machine, words, loads, .. } = reader;
        machine.next = vec![None; machine.graph.size()];
        loads.into_iter().for_each(|(latch, next)| machine.next[latch.node()] = Some(next));
        let is_foreign = |line: &str| match line.split_once(' ') {
            Some(("posedge", word)) => words.get(word) != machine.inputs.get(clock),
            other => matches!(other, Some(("negedge" | "event", _))),
        };
        match clocks.lines().any(is_foreign) {
            true => Err(Stop::stuck(format!("it has a register that is not loaded by the rising edge of {clock}"))),
            false => Ok(machine),
        }
    }
}

#[derive(Default)]
struct Reader<'t> {
    machine: Machine,
    widths: HashMap<&'t str, u32>,
    words: HashMap<&'t str, Vec<Lit>>,
    /// What each sum is the sum of.
    addends: HashMap<Vec<Lit>, [Vec<Lit>; 2]>,
    loads: Vec<(Lit, Lit)>,
}

impl<'t> Reader<'t> {
    fn line(&mut self, fields: &[&'t str]) -> Option<()> {
        match *fields {
            [id, "sort", "bitvec", width] => {
                self.widths.insert(id, width.parse().ok().filter(|&width| width <= MOST_BITS)?);
            }
            [_, "output", word, name] => _ = self.machine.outputs.insert(name.into(), self.words.get(word)?.clone()),
            [_, "next", _, state, word, ..] => {
                self.loads.extend(self.words.get(state)?.iter().copied().zip(self.words.get(word)?.iter().copied()));
            }
            [_, "init", ..] => {}
            [id, operator, sort, ref rest @ ..] => {
                let width = *self.widths.get(sort)?;
                let word = self.word(operator, width, rest).filter(|word| word.len() == width as usize)?;
                self.words.insert(id, word);
            }
            _ => return None,
        }
        Some(())
    }

    fn word(&mut self, operator: &str, width: u32, rest: &[&str]) -> Option<Vec<Lit>> {
        let (Machine { graph, inputs, registers, sites, .. }, words) = (&mut self.machine, &self.words);
        let operand = |at: usize| words.get(rest.get(at)?).map(Vec::as_slice);
        Some(match operator {
            "input" => {
                let bits = graph.variables(width);
                inputs.extend(rest.first().map(|&name| (name.into(), bits.clone())));
                bits
            }
            "state" => {
                registers.push(graph.variables(width));
                registers.last()?.clone()
            }
            "const" => rest
                .first()
                .filter(|digits| digits.bytes().all(|digit| b"01".contains(&digit)))?
                .bytes()
                .rev()
                .map(|digit| Lit::from(digit == b'1'))
                .collect(),
            "uext" => window(operand(0)?, Lit::FALSE, 0, width),
            "sext" => window(operand(0)?, *operand(0)?.last()?, 0, width),
            "slice" => window(operand(0)?, Lit::FALSE, rest.get(2)?.parse().ok()?, width),
            "concat" => [operand(1)?, operand(0)?].concat(),
            "ite" => graph.select(*operand(0)?.first()?, operand(1)?, operand(2)?),
            "add" | "sub" | "mul" => {
                let (a, b) = (operand(0)?, operand(1).filter(|b| b.len() == width as usize)?);
                let is_carry = operator == "add" && b.iter().skip(1).all(|&bit| bit == Lit::FALSE);
                let result = match self.addends.get(a).filter(|_| is_carry) {
                    // It is one adder. The sum that lacks its carry is so like the whole that it would be taken for it.
                    Some([x, y]) => {
                        sites.retain(|site| !matches!(site, Site::Word(partial) if partial == a));
                        graph.add(x, y, *b.first()?).0
                    }
                    None => {
                        sites.extend([Site::Operand(a.into()), Site::Operand(b.into())]);
                        binary(graph, operator, a, b)?
                    }
                };
                let (result, operands) =
                    (Vec::from_iter(result.into_iter().map(|bit| graph.buffer(bit))), [a.into(), b.into()]);
                sites.push(match operator {
                    "mul" => Site::Multiplier(Product { factors: operands, result: result.clone() }),
                    _ => {
                        self.addends.extend((operator == "add" && !is_carry).then(|| (result.clone(), operands)));
                        Site::Word(result.clone())
                    }
                });
                result
            }
            _ => unary(graph, operator, operand(0)?).or_else(|| binary(graph, operator, operand(0)?, operand(1)?))?,
        })
    }
}

fn inverted(word: &[Lit]) -> Vec<Lit> {
    word.iter().map(|&bit| !bit).collect()
}

fn unary(graph: &mut Graph, operator: &str, a: &[Lit]) -> Option<Vec<Lit>> {
    Some(match operator {
        "not" => inverted(a),
        "neg" => graph.add(&inverted(a), &vec![Lit::FALSE; a.len()], Lit::TRUE).0,
        "redand" => vec![graph.all(a.iter().copied())],
        "redor" => vec![graph.any(a.iter().copied())],
        "redxor" => vec![a.iter().fold(Lit::FALSE, |parity, &bit| graph.xor(parity, bit))],
        _ => return None,
    })
}

fn binary(graph: &mut Graph, operator: &str, a: &[Lit], b: &[Lit]) -> Option<Vec<Lit>> {
    let (sign, other_sign) = a.last().copied().zip(b.last().copied()).filter(|_| a.len() == b.len())?;
    // A product has a row for each bit of its second operand, and a shift a level.
    let rows = b.iter().filter(|&&bit| bit != Lit::FALSE).count();
    if matches!(operator, "mul" | "sll" | "srl" | "sra") && 10 * rows * a.len() > MOST_GATES {
        return None;
    }
    let mut bitwise = |gate: fn(&mut Graph, Lit, Lit) -> Lit| -> Vec<Lit> {
        a.iter().zip(b).map(|(&a, &b)| gate(graph, a, b) ^ matches!(operator, "nand" | "nor" | "xnor")).collect()
    };
    Some(match operator {
        "and" | "nand" => bitwise(Graph::and),
        "or" | "nor" => bitwise(Graph::or),
        "xor" | "xnor" => bitwise(Graph::xor),
        "add" => graph.add(a, b, Lit::FALSE).0,
        "sub" => graph.add(a, &inverted(b), Lit::TRUE).0,
        "mul" => graph.multiply(a, b),
        "sll" => graph.shift(a, Lit::FALSE, b, -1),
        "srl" => graph.shift(a, Lit::FALSE, b, 1),
        "sra" => graph.shift(a, sign, b, 1),
        "eq" | "neq" => vec![graph.equal(a, b) ^ (operator == "neq")],
        "ugt" | "ugte" | "ult" | "ulte" | "sgt" | "sgte" | "slt" | "slte" => {
            // a − b carries if a ≥ b, and a − b − 1 if a > b. Unlike signs turn the answer round.
            let (_, more) = graph.add(a, &inverted(b), matches!(&operator[1..], "gte" | "lt").into());
            let turns = if operator.starts_with('s') { graph.xor(sign, other_sign) } else { Lit::FALSE };
            vec![graph.xor(more, turns) ^ operator.contains('l')]
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::Run;
    use cordic_testbenches::internal::read_as_btor;
    use std::time::{Duration, Instant};

    #[test]
    fn each_operator_of_verilog_gives_its_value_for_every_pair_of_four_bits() {
        fn signed(value: i32) -> i32 {
            value << 28 >> 28
        }
        type Value = fn(i32, i32) -> i32;
        let operators: [(&str, Value); 25] = [
            ("a + b", |a, b| a + b),
            ("a + b + a[0]", |a, b| a + b + a % 2),
            ("a - b", |a, b| a - b),
            ("-a", |a, _| -a),
            ("a * b", |a, b| a * b),
            ("c * d", |a, b| signed(a) * signed(b)),
            ("a & ~b | a ^ 6'd5", |a, b| a & !b | a ^ 5),
            ("a ~^ b", |a, b| !(a ^ b)),
            ("a << b", |a, b| a << b),
            ("a >> b", |a, b| a >> b),
            ("c >>> b", |a, b| signed(a) >> b),
            ("{a[2:1], b}", |a, b| (a >> 1 & 3) << 4 | b),
            ("a[0] ? a : b", |a, b| if a % 2 == 1 { a } else { b }),
            ("{&a, |a, ^a, !b}", |a, b| {
                8 * i32::from(a == 15) + 4 * a.min(1) + 2 * (a.count_ones() % 2) as i32 + 1 - b.min(1)
            }),
            ("a[b[0] +: 2]", |a, b| a >> (b % 2) & 3),
            ("a == b", |a, b| (a == b).into()),
            ("a != b", |a, b| (a != b).into()),
            ("a < b", |a, b| (a < b).into()),
            ("a <= b", |a, b| (a <= b).into()),
            ("a > b", |a, b| (a > b).into()),
            ("a >= b", |a, b| (a >= b).into()),
            ("c < d", |a, b| (signed(a) < signed(b)).into()),
            ("c <= d", |a, b| (signed(a) <= signed(b)).into()),
            ("c > d", |a, b| (signed(a) > signed(b)).into()),
            ("c >= d", |a, b| (signed(a) >= signed(b)).into()),
        ];
        let lines = operators.iter().enumerate().map(|(at, (text, _))| format!("assign y[{} +: 6] = {text};", 6 * at));
        let body: String = lines.collect();
        let verilog =
            format!("module m(input [3:0] a, b, output [149:0] y); wire signed [3:0] c = a, d = b; {body} endmodule");
        let btor = read_as_btor("m", &verilog, &|| true).unwrap().unwrap();
        let effort =
            Effort { threads: 1, deadline: Instant::now() + Duration::from_secs(600), enumerates: true, tell: &|_| {} };
        let machine = Machine::read(&btor, "clk", &effort).unwrap();
        let nodes = machine.influence(machine.port("y").iter().copied());
        let mut run = Run::new(&machine, &nodes, || false);
        for pair in 0..256 {
            let pins = machine.port("a").iter().chain(machine.port("b"));
            pins.enumerate().for_each(|(place, &pin)| run.set(pin, pair >> place & 1 == 1));
            run.settle();
            for (bits, (text, right)) in machine.port("y").chunks(6).zip(operators) {
                let value = bits.iter().rev().fold(0, |all, &bit| all << 1 | i32::from(run.get(bit)));
                assert_eq!(value, right(pair % 16, pair / 16) & 63, "{text} at {pair:#x}");
            }
        }
    }
}
