//! `cordic calc`.

use crate::arguments::parser;
use clap::Parser;
use cordic::internal::each_input_line;
use cordic::model::decimal::DEFAULT_DIGITS;
use cordic::{Angles, Answer, Calculator, Failure};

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
    #[arg(long, value_name = "UNIT", value_parser = parser::<Angles>(), hide_possible_values = true)]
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

/// Gives whether every expression came to a number.
pub(crate) fn run(args: Args) -> Result<bool, Failure> {
    let (expressions, options) = args.sorted();
    let mut calculator = Calculator::new(options.digits.unwrap_or(DEFAULT_DIGITS), options.angles)?;
    if expressions.is_empty() {
        return answer_lines(&mut calculator);
    }
    let evaluate = |(text, place): (&String, u64)| {
        let placed = |failure: Failure| failure.at(format_args!("expression {place}"));
        calculator.evaluate(text).map_err(|failure| if expressions.len() > 1 { placed(failure) } else { failure })
    };
    let answers = expressions.iter().zip(1..).map(evaluate).collect::<Result<Vec<_>, _>>()?;
    answers.into_iter().try_fold(true, |passed, answer| Ok(passed & show(answer, |failure| failure)?))
}

/// Every line with an expression gets a line of output, even one that cannot be read.
fn answer_lines(calculator: &mut Calculator) -> Result<bool, Failure> {
    let (mut passed, mut unread) = (true, 0);
    each_input_line(|line, number| {
        let place = |failure: Failure| failure.at(format_args!("line {number}"));
        match line.split('#').next().filter(|text| !text.trim().is_empty()).map(|text| calculator.evaluate(text)) {
            Some(Ok(answer)) => show(answer, place).map(|is_number| passed &= is_number),
            Some(Err(failure)) => {
                unread += 1;
                note!("error: {}", place(failure));
                say!("nan")
            }
            None => Ok(()),
        }
    })?;
    let cause = format!("{unread} of the lines could not be read");
    if unread == 0 { Ok(passed) } else { Err(Failure::new(cause, "each is named above, and gave nan")) }
}

/// Gives whether it is a number.
fn show(answer: Answer, place: impl Fn(Failure) -> Failure) -> Result<bool, Failure> {
    let complaint = answer.complaint.map(place).inspect(|complaint| note!("error: {complaint}"));
    say!("{}", answer.text).map(|()| complaint.is_none())
}
