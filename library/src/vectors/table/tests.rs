use super::*;
use crate::mangle::{mangled, seeded};
use crate::values::Style;
use crate::vectors::FileForm;
use cordic_model::{Function, Spec};
use std::sync::LazyLock;

static VECTOR: LazyLock<cordic_model::Plan> = LazyLock::new(|| Spec::new(Function::Vector).plan().unwrap());
static SINCOS: LazyLock<cordic_model::Plan> = LazyLock::new(|| Spec::new(Function::Sincos).plan().unwrap());

fn read_as(plan: &cordic_model::Plan, values: Values, bytes: impl Into<Vec<u8>>) -> Result<Rows, String> {
    let columns = Style { values, angles: None }.columns(plan).unwrap();
    let all = || {
        let mut reader =
            Table::new(Lines::new("f", std::io::Cursor::new(bytes.into()))?, FileForm::default().wants(&columns)?)?;
        let mut rows = Rows::default();
        while reader.read(&mut rows)? {}
        Ok(rows)
    };
    all().map_err(|failure: Failure| failure.to_string())
}

#[track_caller]
fn each_gives(plan: &cordic_model::Plan, values: Values, files: &[&str], inputs: &[&[i128]]) {
    for &file in files {
        assert_eq!(
            read_as(plan, values, file).unwrap_or_else(|error| panic!("{file:?}: {error}")).inputs,
            inputs,
            "{file:?}"
        );
    }
}

#[track_caller]
fn each_fails(plan: &cordic_model::Plan, values: Values, files: &[(&str, &str)]) {
    for &(file, start) in files {
        let message = read_as(plan, values, file).expect_err(file);
        assert!(message.starts_with(start) && message.contains("\n  help: "), "{file:?}: {message}");
    }
}

const RAW: &[&str] = &[
    "x,y\n3,4\n-5,1200\n",
    "x;y\r\n3;4\r\n-5;1200",
    "x\ty\n3\t4\n-5\t1200\n",
    "x\t\ty\n3\t\t4\n-5\t\t1200\n",
    "   x     y\n   3 \t 4  \n  -5  1200\n",
    "| x | y |\n|---|---|\n| 3 | 4 |\n| -5 | 1200 |\n",
    "\"x\", \"y\"\n\"3\", \" 4\"\n=\"-5\",'1200\n",
    "3,4\n-5,1200\n",
    "3, 4,\n-5, 1200,\n",
    ",3,4\n,-5,1200\n",
    "3 4 # the first\n-5 1200 // the second\n",
    "My vectors\n3,4\n-5,1200\n",
    "\"A title, quoted\"\n3,4\n-5,1200\n",
    "Vectors for x and y\n3,4\n-5,1200\n",
    "# Columns: y, x\n4,3\n1200,-5\n",
    "# y,x,note\n4,3\n1200,-5,late\n",
    "x,y\n16'h3,3'b100\n16'hFFFB,12'H4B0\n",
    "sep=;\nx;y\n3;4\n-5;1200\n",
    "Vectors of x and y\nRun,7\n2024\n\n,,\nx,y\n\n3,4\n,\n# a comment\n#9,9\n-5,1200 # last\n\n",
    "# y and x are inputs\n3,4\n-5,1200\n",
    "# y x\n4,3\n1200,-5\n",
    "% y,x\nx,y\n3,4\n-5,1200\n",
    "#,y,x\n1,4,3\n2,1200,-5\n",
    "IN_Y,In X\n4,3\n1200,-5\n",
    ",note,y,,x,\n0,\"a, \"\"b\"\"\nc\",4,,3,\n1,run #2,1200,7,-5\n",
    "x,y\n3,4,a remark\nx,y\n-5,1200\n",
    "x,y\n0x0003,0b100\n0xFFFB,0X4b0\n",
    "x,y\n+3,004\n0xFFFFFFFB,1'200\n",
    "x,y\n3.0e+00,4.000\n−5.,1.2E3\n",
    "x;y\n3,0;4,00E+00\n-5;1\u{a0}200\n",
];

const REAL: &[&str] = &[
    "x,y\n0.5,-0.25\n0,0.125\n",
    "x;y\n0,5;-0,25\n0;0,125\n",
    "0,5 -0,25\n0 1,25e-1\n",
    "0,5\t-0,25\n0\t0,125\n",
    "x,y\n\"0,5\",\"-0,25\"\n0,\"0,125\"\n",
    "x,y\n.50001,-25D-2\n1e-999999999999,0x1000\n",
];

#[test]
fn every_form_gives_the_clean_files_rows() {
    each_gives(&VECTOR, Values::Raw, RAW, &[&[3, -5], &[4, 1200]]);
    each_gives(&VECTOR, Values::Real, REAL, &[&[16384, 0], &[-8192, 4096]]);
}

#[test]
fn in_a_file_of_one_column_a_comma_is_a_decimal_comma() {
    let files =
        ["phase\n22,5\n-90\n", "22,5\n270\n", "A sweep\n# phase sweep\n382.5\n-450,0\n", "phase,\n22.5,\n-90,\n"];
    each_gives(&SINCOS, Values::Real, &files, &[&[4096, -16384]]);
}

#[test]
fn between_semicolons_a_point_starts_a_fraction_where_the_other_numbers_show_it() {
    let files = ["n;phase\n1;5.625\n2;90.0", "n;phase\n1;5.625\n2;90.000", "n;phase\n1;5.625\n2;1170"];
    each_gives(&SINCOS, Values::Real, &files, &[&[1024, 16384]]);
}

#[test]
fn a_fault_is_named_with_its_line_and_column() {
    each_fails(
        &VECTOR,
        Values::Raw,
        &[
            (
                "x,y\n\n40000,1",
                "f, line 3, column \"x\": 40000 does not fit in_x (signed 16 bits, -32768 to 32767)\n  \
                           help: use --width 17, or --format in_x=s17f15",
            ),
            ("1,2\n3,0x10000", "f, line 2, column 2: 0x10000 does not fit in_y"),
            ("1,2\n3,1e99999999999", "f, line 2, column 2: 1e99999999999 does not fit in_y"),
            (
                "x,y\n1,0.5",
                "f, line 2, column \"y\": 0.5 is not a whole number, as a port's integer must be\n  help: use --values real",
            ),
            ("x,y\n1,\n2,3", "f, line 2, column \"y\": in_y is missing"),
            ("x,y\n1,2\n3", "f, line 3, column \"y\": in_y is missing"),
            ("1\n2,3", "f, line 1, column 2: y is missing"),
            ("1,2x\n2,3", "f, line 1, column 2: \"2x\" is not a number"),
            ("x,y\nFFFD,nan", "f, line 2, column \"x\": \"FFFD\" is not a number\n  help: put 0x in front"),
            ("x,y\n1,2\n#N/A,4", "f, line 3, column \"x\": \"#N/A\" is not a number"),
            ("x,y\n1,2\n\"3,4\n5,6", "f, line 3, column \"x\": a quote opens here and does not close"),
            ("x,z\n1,2", "f, line 1: \"x,z\" has no column \"y\""),
            ("im,re\n1,2", "f, line 1: \"im,re\" has no column \"x\""),
            (
                "x,y,out_magnitud\n1,2,3",
                "f, line 1: column \"out_magnitud\" is not a result of this core\n  help: did you mean out_magnitude?",
            ),
            ("x,y,out_phase\n1,2,", "f, line 2, column \"out_phase\": out_phase is missing"),
            ("# y x out_phase\n3 4", "f, line 2, column \"out_phase\": a value is missing"),
            ("x,y\n", "f has no rows"),
            ("", "f has no rows"),
            ("PK\x03\x04\0\0", "f, line 1: this is not a text file"),
        ],
    );
}

#[test]
fn what_could_be_read_two_ways_is_refused() {
    each_fails(
        &VECTOR,
        Values::Raw,
        &[
            ("x,y,in_x\n1,2,3", "f, line 1: columns 1 and 3 both name \"in_x\""),
            ("x,y,out_phase,OUT_PHASE\n1,2,3,3", "f, line 1: columns 3 and 4 both name"),
            ("1,2,3\n4,5,6", "f, line 1, column 3: 3 values for 2 inputs (x, y)"),
            ("x,y\n1,2,3", "f, line 2, column 3: \"3\" is one value too many"),
            (",1,2\n3,4,5", "f, line 2, column 1: \"3\" is one value too many"),
            ("x y n\n1 2 3\n5 6", "f, line 3, column \"n\": a value is missing"),
            ("x;y\n1,000;2", "f, line 2, column \"x\": the comma in 1,000 could mark thousands"),
            ("x;y\n1.000;2", "f, line 2, column \"x\": 1.000 could be 1000"),
            ("n,x,y\n#1,3,4\n", "f, line 2, column \"n\": this could be a comment or a row"),
        ],
    );
    each_fails(
        &VECTOR,
        Values::Real,
        &[
            ("x,y\n0,5,0,25", "f, line 2, column 3: \"0\" is one value too many"),
            ("x;y\n0,5", "f, line 2, column \"y\": in_y is missing"),
            (
                "x,y\n1.01,0",
                "f, line 2, column \"x\": 1.01 does not fit in_x (signed 16 bits, -1 to 0.999969482421875)\n  help: use --format in_x=s17f15",
            ),
        ],
    );
    each_fails(
        &SINCOS,
        Values::Real,
        &[
            ("n,phase\n1,\"1,080\"", "f, line 2, column \"phase\": 1,080 could be 1080"),
            ("phase\n1,080\n0.5", "f, line 3, column \"phase\": the file has both points and commas"),
            ("n;phase\n1;10\n2;8.192", "f, line 3: 8.192 could be 8192"),
            ("angle\n30", "f, line 1: \"angle\" has no column \"phase\""),
        ],
    );
}

#[test]
fn expected_results_keep_their_lines() {
    let rows =
        read_as(&SINCOS, Values::Real, "out_sin,phase,Out_Cos,out_invalid\n\n0,0,1,FALSE\n-1,-90,0,0\n").unwrap();
    assert_eq!(rows.lines, [3, 4]);
    assert_eq!(rows.expected, [[0, -32768], [32767, 0], [0, 0]]);
}

#[test]
fn endless_titles_and_endless_quotes_are_refused() {
    let message = read_as(&VECTOR, Values::Raw, "a line of text\n".repeat(2000)).unwrap_err();
    assert!(message.starts_with("f has no header or row in its first 1000 lines"), "{message}");
    let message = read_as(&VECTOR, Values::Raw, format!("1,2\n\"{}\",3", "\n".repeat(200))).unwrap_err();
    assert!(message.contains("a row may take 100 lines"), "{message}");
}

proptest::proptest! {
    #![proptest_config(seeded(10_000))]
    #[test]
    fn a_mangled_file_is_read_in_range_or_refused_with_help(bytes in mangled(&[RAW, REAL].concat()), real: bool, one: bool) {
        match read_as(if one { &SINCOS } else { &VECTOR }, if real { Values::Real } else { Values::Raw }, bytes) {
            Ok(rows) => {
                assert!(rows.inputs.iter().all(|column| column.len() == rows.lines.len()));
                assert!(rows.inputs.concat().iter().all(|value| (-32768..=32767).contains(value)));
            }
            Err(message) => assert!(message.starts_with('f') && message.contains("\n  help: "), "{message}"),
        }
    }
}
