//! The text of written traces.

use cordic_wave::VcdWriter;
use ethnum::U256;

fn body(trace: VcdWriter<Vec<u8>>) -> String {
    let text = String::from_utf8(trace.finish().unwrap()).unwrap();
    text.split_once("$enddefinitions $end\n").unwrap().1.to_owned()
}

#[test]
fn words_of_every_length_are_written_in_binary() {
    let pattern =
        U256::from_words(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c834, 0x1082_276b_f3a2_7251_f86c_6a11_d0c1_8e95);
    for shift in 0..256u32 {
        for width in [256, (256 - shift).max(2)] {
            let mut trace = VcdWriter::new(Vec::new(), "top", [("word", width)]).unwrap();
            let (value, top) = (pattern >> shift, U256::ONE << (width - 1));
            [U256::ZERO, value, value, value ^ top].into_iter().for_each(|value| trace.change(0, value));
            assert_eq!(body(trace), format!("b0 !\nb{value:b} !\nb{:b} !\n", value ^ top));
        }
    }
}

#[test]
fn only_changes_within_the_width_are_written() {
    let mut trace = VcdWriter::new(Vec::new(), "top", [("bit", 1), ("nibble", 4)]).unwrap();
    for (time, bit, nibble) in [(0, 0u8, 0u8), (5, 2, 0x13), (5, 1, 3), (10, 1, 3)] {
        trace.time(time).unwrap();
        trace.change(0, bit);
        trace.change(1, nibble);
    }
    assert_eq!(body(trace), "#0\n0!\nb0 \"\n#5\nb11 \"\n1!\n#10\n");
}

#[test]
fn what_vcd_cannot_hold_is_refused() {
    for signal in [("a", 0), ("a", 257), ("a b", 1), ("", 1)] {
        assert!(VcdWriter::new(Vec::new(), "top", [signal]).is_err(), "{signal:?}");
    }
    let mut trace = VcdWriter::new(Vec::new(), "top", [("a", 1)]).unwrap();
    trace.time(5).unwrap();
    assert!(trace.time(4).is_err());
}
