//! `calc`, and the other commands on the decimal core.

use crate::support::{Folder, cordic, repository};
use cordic_model::decimal::{Calculator, Operation};

/// Asserts that each expression prints its number.
#[track_caller]
fn prints(options: &str, cases: &[(&str, &str)]) {
    let expressions: String = cases.iter().map(|(expression, _)| format!(" '{expression}'")).collect();
    let expected: String = cases.iter().map(|(_, number)| format!("{number}\n")).collect();
    assert_eq!(cordic(&format!("calc{expressions} {options}")).ok(), expected);
}

/// The cells of the table under a title.
fn rows<'t>(text: &'t str, title: &str) -> Vec<Vec<&'t str>> {
    let lines = text.lines().skip_while(|line| !line.starts_with(title)).skip(2).take_while(|line| !line.is_empty());
    lines.map(|line| line.split_whitespace().collect()).collect()
}

/// Asserts that a cell rounds to a figure, at the figure's number of places.
#[track_caller]
fn rounds_to(cell: &str, figure: &str) {
    let places = figure.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    assert_eq!(format!("{:.places$}", cell.parse::<f64>().unwrap()), figure);
}

#[test]
fn known_values_come_out_to_fourteen_digits() {
    let degrees = [
        ("tan(32)", "0.62486935190933"),
        ("tan(380)", "0.3639702342662"),
        ("tan(1.234e10)", "-5.6712818196177"),
        ("sin(180)", "0"),
        ("sin(30)", "0.5"),
        ("tan(45)", "1"),
        ("sqrt(5.71)", "2.3895606290697"),
        ("ln(10)", "2.302585092994"),
        ("ln(1.0000000000001)", "9.9999999999995e-14"),
        ("exp(ln(2.02))", "2.02"),
        ("expm1(1e-10)", "1.00000000005e-10"),
        ("exp(230)", "7.7220184999838e99"),
        ("2^10", "1024"),
        ("log10(1000)", "3"),
        ("sqrt(144)", "12"),
    ];
    prints("", &degrees);
    prints("--angles radians", &[("atan(tan(1.23))", "1.23"), ("sin(355)", "-3.0144353359488e-5")]);
}

#[test]
fn an_expression_may_start_with_a_minus_and_options_may_stand_anywhere() {
    prints("--digits 6", &[("-2^2", "-4"), ("--1/3", "0.333333"), ("-pi", "-3.14159"), ("2^3^2 - 10/4*2", "507")]);
    assert_eq!(
        cordic("calc --digits 16 'acos(-1)' --angles=radians -- --e").ok(),
        "3.141592653589793\n2.718281828459045\n"
    );
    cordic("calc 1 --digit 6").refuses(&["--digits"]);
    cordic("calc 1 --digits 17").refuses(&["--digits 16"]);
    cordic("calc 1 --angles turns").refuses(&["degrees or radians"]);
}

#[test]
fn a_flag_prints_nan_or_inf_and_says_why() {
    let run =
        cordic("calc 'tan(90)' 'ln(0)' 'sqrt(-1)' 1/0 'asin(1.1)' 'exp(231)' '-exp(231)' '1/exp(231)' 1+1").exits(1);
    assert_eq!(run.stdout, "nan\nnan\nnan\nnan\nnan\ninf\n-inf\nnan\n2\n");
    for part in ["tan(90) is invalid", "1 / 0 is invalid", "asin needs a value from -1 to 1", "exp(231) overflows"] {
        assert!(run.stderr.contains(part), "{}", run.stderr);
    }
}

#[test]
fn a_syntax_error_points_at_its_column() {
    cordic("calc '1 + * 2'").refuses(&["column 5", "\n    1 + * 2\n        ^\n"]);
    cordic("calc 1 '2*sqr(4)'").refuses(&["expression 2: column 3", "did you mean sqrt?"]);
    cordic("calc 'sin(1'").refuses(&["column 6", "bracket from column 4"]);
    cordic("calc '1)'").refuses(&["column 2", "closes nothing"]);
    cordic("calc '2 pi'").refuses(&["column 3", "expected an operator"]);
    cordic("calc 1,5").refuses(&["column 2", "with a point"]);
    cordic("calc 1.2.3").refuses(&["column 1", "not a number"]);
    cordic("calc 1+1e100").refuses(&["column 3", "too large"]);
    cordic("calc ''").refuses(&["column 1"]);
}

#[test]
fn each_line_of_standard_input_gets_one_line_back() {
    let folder = Folder::new();
    assert_eq!(folder.feed("calc", "\u{feff}1+1\r\n\r\n# a note\r\n2*3 # six").ok(), "2\n6\n");
    let run = folder.feed("calc", format!("1+\n{}\n7\n", "(".repeat(100_000))).exits(2);
    assert_eq!(run.stdout, "nan\nnan\n7\n");
    assert!(run.stderr.contains("line 1: column 3") && run.stderr.contains("line 2: column 201"), "{}", run.stderr);
}

#[test]
fn tan_32_degrees_takes_five_six_none_and_one_rotations() {
    let text = cordic("explain decimal 'tan(32)'").ok();
    let expected = [
        ["1", "0", "1", "0", "0"],
        ["0.1", "5", "0.9005", "0.49001", "28.55297"],
        ["0.01", "6", "0.869759", "0.543287", "31.9906"],
        ["0.001", "0", "0.869759", "0.543287", "31.9906"],
        ["0.0001", "1", "0.869704", "0.543374", "31.99633"],
    ];
    let rows = rows(&text, "Turn (1, 0)");
    rows[..5]
        .iter()
        .zip(expected)
        .flat_map(|(row, figures)| row.iter().zip(figures))
        .for_each(|(a, b)| rounds_to(a, b));
    rounds_to(rows[4][5], "0.62478023");
    assert_eq!(cordic("explain decimal operation=tan x=32 --values real").ok(), text);
    assert_eq!(cordic("explain decimal operation=8 x=0x0132000000000000 y=0").ok(), text);
}

#[test]
fn the_root_of_5_71_is_averaged_from_0_571() {
    let text = cordic("explain decimal 'sqrt(5.71)'").ok();
    let (rows, guesses) = (rows(&text, "Average"), ["0.571", "5.2855", "3.182907", "2.488432", "2.391525", "2.389561"]);
    guesses.iter().enumerate().for_each(|(step, guess)| rounds_to(rows[step][1], guess));
}

#[test]
fn simulate_reads_and_writes_operations_by_name_and_numbers_as_text() {
    let folder = Folder::new();
    folder.write("in.csv", "operation,x,y\nsin,30,0\nACOS-radians,-1,0\npower,-2,4\nln,0,0\nexp,1e3,0\nadd,0xf,1\n");
    folder.run("simulate decimal --digits 6 --values real --input in.csv --output out.csv").ok();
    let expected = "in_operation,in_x,in_y,out_result,out_invalid,out_saturated\nsin,30,0,0.5,0,0\n\
        acos-radians,-1,0,3.14159,0,0\npower,-2,4,0.0625,0,0\nln,0,0,0,1,0\nexp,1000,0,9.99999e99,0,1\nadd,0xf,1,0,1,0\n";
    assert_eq!(folder.read("out.csv"), expected);
    cordic("simulate decimal operation=sine x=1 --values real").refuses(&["did you mean sin"]);
    cordic("simulate decimal operation=sin x=0.5").refuses(&["--values real"]);
    cordic("simulate decimal operation=add x=1 --values real").refuses(&["y is missing"]);
}

#[test]
fn a_saved_core_verifies_in_every_engine() {
    let folder = Folder::new();
    folder.run("generate decimal --digits 6").ok();
    for (engine, samples) in [("rust", 1500), ("verilator", 150), ("icarus", 12)] {
        folder.run(&format!("verify --core cordic_decimal.json --engine {engine} --samples {samples}")).ok();
    }
}

#[test]
fn options_of_the_binary_cores_are_refused() {
    cordic("generate decimal --width 20").refuses(&["--width", "--digits"]);
    cordic("generate decimal --arch pipelined").refuses(&["iterative"]);
}

#[test]
fn the_manual_gives_each_operation_its_code_and_longest_time() {
    let page = std::fs::read_to_string(repository().join("docs/decimal.md")).unwrap();
    let calculator = Calculator::new(14).unwrap();
    for &operation in Operation::ALL {
        let start = format!("| {} | `{operation}` |", operation as u8);
        let row = page.lines().find(|line| line.starts_with(&start)).expect(&start);
        assert_eq!(row.split(" | ").nth(4).unwrap(), calculator.longest_for(operation).to_string(), "{row}");
    }
}

#[test]
fn the_spellings_that_people_type_are_taken_and_a_huge_expression_is_not() {
    let said = cordic(
        "calc 'arcsin(0.5)' 'artanh(0)' 'abs(-3)' 'log2(1024)' 'log2(10)' 'log1p(1e-10)' 'log1p(1e-30)' 'log1p(0.5)'",
    )
    .ok();
    assert_eq!(said, "30\n0\n3\n10\n3.3219280948874\n9.9999999995e-11\n1e-30\n0.40546510810816\n");
    assert_eq!(cordic("calc 'log2(0.125)' --digits 16").ok(), "-3\n");
    assert_eq!(cordic("calc 'log1p(-1)'").exits(1).stdout, "nan\n");
    crate::support::Folder::new().feed("calc", "1+".repeat(400_000) + "1").refuses(&["more than 2000"]);
}
