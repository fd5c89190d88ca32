//! Files that are broken, cut short or past a limit.

use crate::support::*;
use cordic_wave::{Comparison, Error, Offset, Waveform, compare, limits};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::io::Read;

/// The body starts on line 7.
fn sound() -> String {
    trace("1 ! clk, 4 @ n", "#0\n0!\nb0 @\n#10\n1!\nb101 @\n#20\n0!\n#30")
}

fn against_sound(bytes: impl AsRef<[u8]>) -> Result<Comparison, Error> {
    attempt(sound(), bytes, |_| {})
}

#[test]
fn damage_is_named_with_its_file_and_line() {
    for (old, new, message) in [
        ("b101 @", "b121 @", "b, line 12: `b121` is no binary value"),
        ("b101 @", "b @", "b, line 12: `b` is no binary value"),
        ("b101 @", "b10101 @", "b, line 12: a value has 5 bits, but its code `@` has 4"),
        ("b101 @", "r1.2.3 @", "b, line 12: `r1.2.3` is no real number"),
        ("1!", "1%", "b, line 11: no $var declares the code `%`"),
        ("1!", "1!\0\0", "b, line 11: no $var declares the code `!\\u{0}\\u{0}`"),
        ("1!", "oops", "b, line 11: `oops` is no value change"),
        ("1!", "$dumpvarz", "b, line 11: `$dumpvarz` is no command"),
        ("#20", "#5", "b, line 13: time goes back from 10 ns to 5 ns"),
        ("#20", "#-20", "b, line 13: `#-20` is no time stamp"),
        ("#20", "#1e99", "b, line 13: `#1e99` is no time stamp"),
        ("1ns", "1 lightyear", "b, line 1: `1lightyear` is no time scale"),
        ("wire 4", "wire four", "b, line 4: `four` is no width"),
        ("4 @ n", "4 @", "b, line 4: $var needs"),
        ("clk $end", "clk", "b, line 4: the declaration before `$var` has no $end"),
        ("$upscope", "upscope", "b, line 5: `upscope` stands where a declaration should"),
    ] {
        for end in ["\n", "\r\n", "\r"] {
            refused(against_sound(sound().replace(old, new).replace('\n', end)), &[message]);
        }
    }
}

#[test]
fn lines_are_counted_through_a_long_file_and_past_the_end_of_the_other() {
    let long: String = (31..100_031).map(|time| format!("#{time}\n")).collect();
    refused(against_sound(sound() + &long + "2!\n"), &["b, line 100016:", "--to 100029ns"]);
}

#[test]
fn what_is_no_waveform_is_refused() {
    refused(against_sound(""), &["b, line 1: the file is empty"]);
    refused(against_sound("x,y\n1,2\n"), &["b, line 1: this is no waveform"]);
    assert!(Waveform::open("no/such.vcd").err().unwrap().to_string().starts_with("cannot read no/such.vcd: "));
}

#[test]
fn a_file_cut_anywhere_is_never_equal_and_is_said_to_end_early() {
    for whole in [sound().trim_end().into(), gzip(sound()), to_fst(sound(), "-4"), to_fst(sound(), "-c")] {
        for length in 12..whole.len() {
            match against_sound(&whole[..length]) {
                Ok(found) => assert_eq!(found.ends_early, Some(1), "{length}"),
                Err(error) => assert!(error.to_string().contains("ends early"), "{length}: {error}"),
            }
        }
    }
}

#[test]
fn the_whole_part_of_a_cut_file_can_be_compared() {
    let cut = sound().replace("0!\n#30\n", "b1");
    refused(against_sound(&cut), &["b, line 14: the trace ends early", "--to 10ns"]);
    assert!(with(sound(), &cut, |o| o.to = "10ns".parse().ok()).equal());
}

#[test]
fn a_wrong_gzip_checksum_is_damage() {
    let mut bytes = gzip(sound());
    let checksum = bytes.len() - 8;
    bytes[checksum] ^= 1;
    refused(against_sound(bytes), &["b, line", "checksum"]);
}

#[test]
fn the_limits_can_be_reached_but_not_passed() {
    let wide = |width: u32| trace(&format!("{width} ! n"), &format!("#0 b{} !", "1".repeat(width as usize)));
    same(wide(limits::WIDTH), wide(limits::WIDTH));
    refused(
        against_sound(wide(limits::WIDTH + 1)),
        &["b, line 3: a width of 1048577 is past the limit of 1048576 bits"],
    );

    let deep = |depth: usize| trace(&("s{,".repeat(depth - 1) + "1 ! n"), "#0 1!");
    same(deep(limits::DEPTH), deep(limits::DEPTH));
    refused(against_sound(deep(limits::DEPTH + 1)), &["b, line 1026: the depth of scopes is past the limit of 1024"]);

    let long = |length: usize| sound().replace("#30", &format!("#30{}", " ".repeat(length - 3)));
    same(sound(), long(limits::LINE));
    refused(against_sound(long(limits::LINE + 1)), &["b, line 15: the line is past the limit of 8388608 bytes"]);
}

#[test]
fn an_endless_line_is_refused() {
    let endless = Waveform::from_reader("b", b"$comment ".chain(std::io::repeat(b'a')));
    assert!(endless.err().unwrap().to_string().contains("b, line 1: the line is past the limit"));
}

/// Pieces that mean something in VCD or in FST.
const PIECES: &str = "$end|$var|$scope|$upscope $end|$comment|#|b|r|s|p|x|-|.|e|[|]|:|\\|\n| |0|1|4294967296|\
                      99999999999999999999999999999999999999999|[2147483647:-2147483648]|\0|\x7f|\x01";

fn mangled(samples: Vec<Vec<u8>>, keep_length: bool) -> impl Strategy<Value = Vec<u8>> {
    let pieces: Vec<Vec<u8>> = PIECES.split('|').map(Vec::from).chain([vec![0xff; 9]]).collect();
    let piece = prop_oneof![select(pieces), prop::collection::vec(any::<u8>(), 0..3)];
    (select(samples), prop::collection::vec((any::<Index>(), 0..6usize, piece), 1..4)).prop_map(
        move |(mut bytes, edits)| {
            for (place, cut, piece) in edits {
                let start = place.index(bytes.len());
                let end = bytes.len().min(start + if keep_length { piece.len() } else { cut });
                bytes.splice(start..end, piece);
            }
            bytes
        },
    )
}

/// A reader's panic reaches the caller, so getting any answer shows that there was none.
fn gets_an_answer(bytes: &[u8], mode: u8) {
    let options = options(|o| {
        o.excerpt = true;
        match mode {
            0 => (o.tolerance, o.ignore_x) = (2, true),
            1 => o.offset = Some(Offset::Auto),
            2 => o.when = vec!["bits[1]".parse().unwrap()],
            _ => {}
        }
    });
    for other in [every_kind().as_bytes(), bytes] {
        let answer = (|| compare(open("a", other)?, open("b", bytes)?, &options, Some(&mut Vec::new())))();
        match answer {
            Ok(found) => assert!(found.equal() || other != bytes),
            Err(error) => assert!(error.to_string().contains("\n  help: ")),
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn mangled_vcd_never_panics(bytes in mangled(vec![every_kind().into()], false), mode in 0..5u8) {
        gets_an_answer(&bytes, mode);
    }

    #[test]
    fn mangled_fst_never_panics(
        bytes in mangled(["-4", "-F", "-Z"].map(|flag| to_fst(crate::fst::busy(40), flag)).into(), true),
        mode in 0..5u8,
    ) {
        gets_an_answer(&bytes, mode);
    }

    #[test]
    fn mangled_times_never_panic(text in "[-+#0-9.e ]{0,45}[a-zµ]{0,3}") {
        if let Ok(moment) = text.parse() {
            prop_assert!(attempt(sound(), sound(), |o| o.to = Some(moment)).map_or(true, |found| found.equal()));
        }
    }
}
