//! `cordic calc`.

use crate::calculator::{Key, Value, evaluate, parse};
use crate::text::Lines;
use crate::values::{Angles, angle_unit};
use crate::{Failure, Verdict, console};
use clap::Parser;
use cordic_model::decimal::{AngleUnit, DEFAULT_DIGITS, Number, Request};
use cordic_model::{Function, Spec};
use cordic_testbenches::{Bench, Setup};
use std::collections::hash_map::{Entry, HashMap};
use std::path::Path;

/// Evaluates expressions on the simulated decimal core, one result per line
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Args {
    /// What to evaluate; with none, each line of standard input
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expressions: Vec<String>,
    #[command(flatten)]
    options: Options,
}

#[derive(clap::Args)]
struct Options {
    /// Significant digits, 6 to 16 [default: 14]
    #[arg(long, value_name = "N")]
    digits: Option<u32>,
    /// The unit of angles: degrees or radians [default: degrees]
    #[arg(long, value_name = "UNIT", ignore_case = true, hide_possible_values = true)]
    angles: Option<Angles>,
}

#[derive(Parser)]
#[command(name = "cordic calc", about = None, after_help = AFTER_HELP)]
struct LaterOptions {
    #[command(flatten)]
    options: Options,
}

const AFTER_HELP: &str = "\
Expressions have + - * / ^, brackets up to 200 deep, pi, e, and the functions
  abs sqrt ln log1p log2 log10 exp exp10 expm1 sin cos tan asin acos atan
  sinh cosh tanh coth sech csch asinh acosh atanh acoth asech acsch
An inverse may also start with arc or ar, as in arcsin and artanh. An expression has at most 2000 numbers and operations.

An invalid expression prints nan, and one that overflows inf or -inf; the exit status is then 1.

Examples:
  cordic calc 'sqrt(5.71)' '2^10'
  cordic calc 'atan(tan(1.23))' --angles radians";

impl Args {
    /// An expression may start with a minus, so clap takes all that follows the first for expressions.
    fn sorted(self) -> (Vec<String>, Options) {
        let (mut expressions, mut later) = (Vec::new(), vec!["cordic calc".to_owned()]);
        let mut words = self.expressions.into_iter();
        while let Some(word) = words.next() {
            if word == "--" {
                expressions.extend(words.by_ref());
            } else if word == "-h" || word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic))
            {
                let value = if word.contains('=') { None } else { words.next() };
                later.extend([word].into_iter().chain(value));
            } else {
                expressions.push(word);
            }
        }
        let later = LaterOptions::parse_from(later).options;
        (
            expressions,
            Options { digits: later.digits.or(self.options.digits), angles: later.angles.or(self.options.angles) },
        )
    }
}

pub(crate) fn run(args: Args) -> Result<Verdict, Failure> {
    let (expressions, options) = args.sorted();
    let mut desk = Desk::new(options.digits.unwrap_or(DEFAULT_DIGITS), angle_unit(options.angles)?)?;
    if expressions.is_empty() {
        desk.answer_lines(Lines::open(Path::new("-"))?)?;
    }
    let read = |(text, place): (&String, u64)| {
        let placed = |failure: Failure| failure.at(format_args!("expression {place}"));
        parse(text, desk.digits).map_err(|failure| if expressions.len() > 1 { placed(failure) } else { failure })
    };
    for keys in expressions.iter().zip(1..).map(read).collect::<Result<Vec<_>, _>>()? {
        desk.answer(&keys, |failure| failure)?;
    }
    Ok(Verdict::of(!desk.flagged))
}

/// The simulated core.
struct Desk {
    /// By their digits.
    benches: HashMap<u32, Bench<i128>>,
    digits: u32,
    angles: AngleUnit,
    flagged: bool,
}

impl Desk {
    fn new(digits: u32, angles: AngleUnit) -> Result<Desk, Failure> {
        let mut desk = Desk { benches: HashMap::new(), digits, angles, flagged: false };
        desk.bench(digits)?;
        Ok(desk)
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

    /// Every line with an expression gets a line of output, even one that cannot be read.
    fn answer_lines(&mut self, mut lines: Lines) -> Result<(), Failure> {
        let (mut line, mut unread) = (String::new(), 0);
        while !console::closed() && lines.read(&mut line)? {
            let place = |failure: Failure| failure.at(format_args!("line {}", lines.number()));
            let text = line.split('#').next().filter(|text| !text.trim().is_empty());
            match text.map(|text| parse(text, self.digits)) {
                Some(Ok(keys)) => self.answer(&keys, place)?,
                Some(Err(failure)) => {
                    unread += 1;
                    note!("error: {}", place(failure));
                    say!("nan")?;
                }
                None => {}
            }
            line.clear();
        }
        match unread {
            0 => Ok(()),
            _ => Err(Failure::new(
                format!("{unread} of the lines could not be read"),
                "each is named above, and gave nan",
            )),
        }
    }

    fn answer(&mut self, keys: &[Key], place: impl Fn(Failure) -> Failure) -> Result<(), Failure> {
        let value = evaluate(keys, self.digits, self.angles, |request, digits| self.operate(request, digits))?;
        if let Some(complaint) = value.complaint() {
            self.flagged = true;
            note!("error: {}", place(complaint));
        }
        say!("{value}")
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
