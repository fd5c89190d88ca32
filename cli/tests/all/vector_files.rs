//! The vector files of FPGA tools and of signal processing.

use crate::support::{Folder, Run, intel_record};

const VECTORS: &str = "in_x,in_y,out_magnitude,out_phase\n300,400,500,9672\n-5,12,13,20502\n";

fn simulate(name: &str, contents: impl AsRef<[u8]>, options: &str) -> Run {
    let folder = Folder::new();
    folder.write(name, contents);
    folder.run(&format!("simulate {options} --input {name}"))
}

/// Two channels of `size` bytes a sample. With `valid` bits, the header is an extensible one.
fn wav(size: u16, bits: u16, valid: Option<u16>, samples: &[i64]) -> Vec<u8> {
    let chunk = |name: &[u8], body: &[u8]| [name, &(body.len() as u32).to_le_bytes(), body].concat();
    let mut fields = vec![valid.map_or(1, |_| 0xfffe), 2, 1000, 0, 2000 * size, 0, 2 * size, bits];
    fields.extend(valid.into_iter().flat_map(|valid| [22, valid, 3, 0, 1, 0, 0, 0x10, 0x80, 0xaa00, 0x3800, 0x719b]));
    let format: Vec<u8> = fields.into_iter().flat_map(u16::to_le_bytes).collect();
    let data: Vec<u8> = samples.iter().flat_map(|sample| sample.to_le_bytes().into_iter().take(size.into())).collect();
    let chunks = [b"WAVE".into(), chunk(b"fmt ", &format), chunk(b"note", b"odd"), vec![0], chunk(b"data", &data)];
    chunk(b"RIFF", &chunks.concat())
}

/// The first `columns` of each row that `simulate` has printed.
#[track_caller]
fn inputs(run: Run, columns: usize) -> String {
    let table = run.ok();
    table.lines().skip(1).flat_map(|row| row.split(',').take(columns)).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_kind_of_text_gives_the_same_two_vectors() {
    for (name, text, options) in [
        ("a.txt", "x\t\ty\t\tz\n300\t400\t1\n-5\t\t12\t2\n", ""),
        ("a.txt", "a long name\tx\ty\nu\t\t\t300\t400\nv\t\t-5\t12\n", ""),
        ("a.csv", "run,x,y\nsum,300,400\nb,-5,12\nTotal,295,412\nAverage,147.5,206\n", ""),
        ("a.csv", "0300,0400\n-005,0012\n", ""),
        ("a.csv", "16'd300,'o620\n8'shFB,16'b1100\n", ""),
        ("a.csv", "i,q\n12c,190\nfffb,c\n", "--radix hex --column x=i --column y=q"),
        ("a.csv", "n,probe0[31:0]\n0,012c0190\n1,fffb000c\n", "--radix hex --packed x,y --column x=probe0"),
        (
            "a.csv",
            "n,u/in_x[15:0],u/in_y[15:0]\nRadix - UNSIGNED,UNSIGNED,BINARY\n0,X,X\n1,300,110010000\n2,65531,1100\n",
            "",
        ),
        (
            "a.csv",
            "Groups:\nu|x[15..0] =, u|x[1],  hex\n\nData:\ntime, u|x[15..0], u|x[1], y, \n0, X, X, X, \n1, 12C, 0, 400, \n2, FFFB, 1, 12, \n",
            "",
        ),
        ("a.csv", "x (V),y [counts]\n300,400\n-5,12\n", ""),
        (
            "a.csv",
            "X;CH1;CH2;Start;\nSequence;VOLT;volts;-1e-3\n0;300;400;\n1;-5;12;\n",
            "--column x=CH1 --column y=CH2",
        ),
        (
            "a.csv",
            "x-axis,1,2\nsecond,Volt,Volt\n+0E-6,+300E+0,+400E+0\n+1E-6,-5E+0,+12E+0\n",
            "--column x=1 --column y=2",
        ),
        (
            "a.lst",
            "A list\n ns      /tb/clk       /tb/in_x\n  delta      /tb/in_y\n 0 +0 St0  16'hxxxx  16'hxxxx\n 5 +0 St1 1 300\n 5 +1 St1 400 300\n 9 +0 St0 12 -5\n",
            "",
        ),
        ("a.lst", "ps,/tb/x,/tb/y\r\nDELTA\r\n10,+1,300,400\r\n20,+1,-5,12\r\n", ""),
        (
            "a.log",
            "# vsim -c tb\n# Loading: work.tb\n# [10] X =   300, y =400\n0\n# ** Note: x => -5; Y => 12\n#    Time: 20 ns\n",
            "",
        ),
        (
            "a.txt",
            "tb.vhd:9:5:@1ns:(report note): in_y: 0190 in_x[15:0]: 012c\nin_y: xxxx in_x[15:0]: xxxx\nin_y: 000c in_x[15:0]: fffb\n",
            "--radix hex",
        ),
        ("a.csv", "# x=1 y=2\nx,y\n300,400 # x=3 y=4\n-5,12\n", ""),
        ("a.mif", "WIDTH=16;DEPTH=99;\nCONTENT BEGIN 2:12C 190; 10:FFFB C; END;", ""),
        ("a.txt", " (3.0e+02+4.0e+02j)\n (-5.0e+00+1.2e+01j)\n", ""),
        ("a.txt", "   300.0 + 400.0i\n    -5.0 +  12.0i\n", ""),
        ("a.hex", "0190_012c\n000cfffb\n", "--packed y,x"),
        ("a.hex", "/* x, then\n y */ @10 012c // x\n0190 @14 FFFB 000c\n", ""),
        ("a.mem", "100101100 110010000\n1111111111111011 1100\n", "--radix bin"),
        (
            "a.coe",
            "; two vectors\nMemory_Initialization_Radix = 10;\nmemory_initialization_vector = 300, 400,\n65531 12; end\n",
            "",
        ),
        (
            "a.mif",
            "% a\n note %\nWIDTH=16;DEPTH=4;\nADDRESS_RADIX=BIN;DATA_RADIX=DEC;\nCONTENT BEGIN\n[0..11]:12; -- default\n0:300 400;\n10 : -5;\nEND;",
            "",
        ),
    ] {
        assert_eq!(simulate(name, text, &format!("vector {options}")).ok(), VECTORS, "{text}");
    }
}

#[test]
fn every_binary_kind_gives_the_same_two_vectors() {
    let counts = [300i16, 400, -5, 12];
    assert_eq!(simulate("a.cs16", counts.map(i16::to_le_bytes).concat(), "vector").ok(), VECTORS);
    assert_eq!(simulate("a.cf32", counts.map(|count| f32::from(count).to_le_bytes()).concat(), "vector").ok(), VECTORS);
    assert_eq!(simulate("a.wav", wav(2, 16, None, &counts.map(i64::from)), "vector").ok(), VECTORS);
    assert!(simulate("a.cs8", [251, 12], "vector").ok().ends_with("\n-5,12,13,20502\n"));
    let folder = Folder::new();
    let arrays = "[a.astype('>i2'), np.asfortranarray(a), a.astype('f2'), a.astype('<u2'), (a @ [1, 1j]).astype('>c8'), \
        np.rec.fromarrays([a[:, 1], a[:, 0] * 1.0], names='y,in_x')]";
    let script = format!(
        r#"python -c "import numpy as np; a = np.array([[300, 400], [-5, 12]]); [np.save(str(n), b) for n, b in enumerate({arrays})]"
        for n in 0 1 2 3 4 5; do cordic simulate vector --input $n.npy; done"#
    );
    assert_eq!(folder.script(&script).ok(), VECTORS.repeat(6));
    let whole = std::fs::read(folder.path("1.npy")).unwrap();
    simulate("a.npy", &whole[..whole.len() - 1], "vector").refuses(&["takes 32 bytes, and it has 31"]);
    simulate("a.npy", &whole[..40], "vector").refuses(&["no whole .npy"]);
}

#[test]
fn intel_hex_gives_the_same_two_vectors_whether_it_counts_words_or_bytes() {
    let words = [300i16, 400, -5, 12];
    let [big, little] = [i16::to_be_bytes, i16::to_le_bytes].map(|bytes| words.map(bytes).concat());
    for (bytes, length, step, options) in [
        (&big, 2, 1, ""),
        (&big, 4, 2, ""),
        (&big, 2, 2, ""),
        (&big, 4, 1, "--packed x,y"),
        (&big, 8, 8, "--byte-order big"),
        (&little, 3, 3, "--byte-order little"),
    ] {
        let records: String =
            bytes.chunks(length).zip(0..).map(|(data, at)| intel_record(step * at, 0, data)).collect();
        let text = format!(
            "two vectors\n{}{}{}",
            intel_record(0, 4, &[0, 2]),
            records.to_lowercase(),
            intel_record(0, 1, &[])
        );
        assert_eq!(simulate("a.hex", &text, &format!("vector {options}")).ok(), VECTORS, "{text}");
    }
}

#[test]
fn each_type_of_a_sigmf_recording_and_each_archive_gives_the_same_two_vectors() {
    let script = r#"
import gzip, json, tarfile, zipfile
import numpy as np
a = np.array([[300, 400], [-5, 12]])
def record(name, datatype, data, captures=(), **more):
    core = {"core:" + key: value for key, value in dict(datatype=datatype, **more).items()}
    json.dump({"global": core, "captures": list(captures)}, open(name + ".sigmf-meta", "w"))
    open(more.get("dataset", name + ".sigmf-data"), "wb").write(data)
record("a", "ci16_be", a.astype(">i2").tobytes())
record("b", "cu16_le", (a + 32768).astype("<u2").tobytes())
record("c", "rf64_le", a.astype("<f8").tobytes(), num_channels=2)
heads = [{"core:sample_start": 7 + n, "core:header_bytes": 3} for n in (0, 1)]
record("d", "ci32_le", b"".join(b"top" + row.astype("<i4").tobytes() for row in a) + b"end", heads, dataset="d.bin", trailing_bytes=3, offset=7)
with tarfile.open("e.sigmf", "w") as tar:
    [tar.add("a.sigmf-" + part, "a/a.sigmf-" + part) for part in ("data", "meta")]
(a + 32768).astype("<u2").tofile("f.cu16")
np.savez_compressed("g", y=a[:, 1], x=a[:, 0] * 1.0)
np.save("h", np.array([(1, "up", *row) for row in a], np.dtype("u1,U2,>i4,<f8", align=True)).astype(
    np.dtype([("tag", "u1"), ("name", "U2"), ("x", ">i4"), ("y", "<f8")], align=True)))
np.save("i", np.array([("s", row) for row in a], [("name", "S3"), ("xy", "<i2", 2)]))
table = "n,u/in_x[15:0],u/in_y[15:0]\nRadix - UNSIGNED,HEX,SIGNED\n0,012c,400\n1,fffb,12\n"
with zipfile.ZipFile("j.ila", "w", zipfile.ZIP_DEFLATED) as ila:
    ila.writestr("waveform.vcd", "$date")
    ila.writestr("waveform.csv", table)
gzip.open("k.csv.gz", "wt").write(table)
np.savez("uneven", x=[1, 2], y=[3])
record("odd", "ci16_le", b"12345")
"#;
    let folder = Folder::new();
    folder.write("make.py", script);
    folder.script("python make.py").ok();
    for file in
        "a.sigmf-data b.sigmf-meta c.sigmf-data d.sigmf-meta e.sigmf f.cu16 g.npz h.npy i.npy j.ila k.csv.gz".split(' ')
    {
        assert_eq!(folder.run(&format!("simulate vector --input {file}")).ok(), VECTORS, "{file}");
    }
    folder.run("simulate vector --input uneven.npz").refuses(&["differ in length"]);
    folder.run("simulate vector --input odd.sigmf-meta").refuses(&["5 bytes do not make whole samples of 4"]);
    assert_eq!(inputs(simulate("a.cu8", [158, 168, 123, 140], "vector --width 8"), 2), "30 40 -5 12");
    assert_eq!(inputs(simulate("a.cu8", [158, 0], "vector --format x=o8f7 --format y=o8f7"), 2), "158 0");
}

#[test]
fn what_could_be_misread_or_is_damaged_is_refused() {
    for (name, text, words) in [
        ("a.txt", "0016\n0200\n", "--radix"),
        ("a.txt", "12E3\n", "--radix"),
        ("a.txt", "C000\n2000\n", "--radix"),
        ("a.mem", "0000000000000100\n", "--radix"),
        ("a.mem", "@0\n2000\n", "--radix"),
        ("a.hex", "@4 1 @2 2\n", "goes back"),
        ("a.hex", ":0200000012AB41\n", "Intel HEX"),
        ("a.coe", "memory_initialization_radix=16;\nmemory_initialization_vector=1,2", "no ; at its end"),
        ("a.hex", ":0200000012AB42\n:00000001FF\n", "checksum"),
        ("a.hex", ":0400000012AB34CD3E\n:00000001FF\n", "--byte-order"),
        ("a.hex", ":0100000012ED\n:0100010012EC\n:0100020012EB\n:00000001FF\n", "8 bits"),
        ("a.log", "phase=1 out_cos=5\nphase=2\n", "out_cos is missing"),
        ("a.log", "phase=0,5\n", "0,5"),
        ("a.mif", "0010000000000000\n", "--radix bin"),
        ("a.ila", "PK", "cannot be unpacked"),
        ("a.sigmf-data", "12", "a.sigmf-meta"),
        ("a.vcd", "$date", "check --results"),
        ("a.mif", "DEPTH=1;\nWIDTH=12;\nCONTENT BEGIN 0:1; END;", "have 12 bits"),
        ("a.csv", "u/in_phase[11:0]\n5\n", "has 12 bits"),
        ("a.csv", "phase (mrad)\n5\n", "mrad"),
        ("a.csv", "phase,out_cos\n0,32767\n5,X\n", "unknown"),
    ] {
        simulate(name, text, "sincos").refuses(&[words]);
    }
    simulate("a.cs16", [0; 6], "vector").refuses(&["has 6 bytes"]);
    simulate("a.wav", &wav(2, 16, None, &[1; 100])[..80], "vector").refuses(&["claims"]);
    simulate("a.hex", "1 2 3\n", "vector").refuses(&["y is missing", "--packed x,y"]);
}

#[test]
fn units_unsigned_angles_a_real_one_and_a_probes_result_are_understood() {
    for text in ["phase (deg)\n-90\n", "phase\nrad\n-1.5708\n", "phase_turns\n0.75\n", "49152\n"] {
        assert!(simulate("a.csv", text, "sincos").ok().ends_with("\n-16384,0,-32768\n"), "{text}");
    }
    let run = simulate("a.csv", "1,0\n", "vector --values real").exits(0);
    assert!(run.stderr.contains("cannot hold 1") && run.stdout.contains("\n0.999969482421875,0,"));
    simulate("a.csv", "x,y,core/out_magnitude[15:0]\n3,4,7\n", "vector").exits(1);
}

#[test]
fn each_kind_that_is_written_reads_back_and_loads_in_its_own_tool() {
    let folder = Folder::new();
    let table = folder.run("simulate divide --width 10 --random 50").ok();
    for name in ["a.hex", "a.coe", "a.mif", "a.npy"] {
        folder.run(&format!("simulate divide --width 10 --random 50 --output {name}")).ok();
        let again = folder.run(&format!("simulate divide --width 10 --input {name}")).exits(0);
        assert!(again.stdout == table && again.stderr.contains("0 expected values differ"), "{name}: {again:?}");
    }
    let last = folder.script(r#"python -c "import numpy as np; print(*np.load('a.npy')[49], sep=',')""#).ok();
    assert!(table.ends_with(&last), "{last}");
    folder.run("simulate sincos phase=8192 --packed cos,sin --output rom.hex").ok();
    folder.write(
        "t.v",
        r#"module t; reg [31:0] m[0:0]; initial begin $readmemh("rom.hex", m); $display("%h", m[0]); end endmodule"#,
    );
    assert_eq!(folder.shell("iverilog t.v && vvp a.out").ok(), "5a825a82\n");
}

#[test]
fn a_wav_sample_is_its_valid_bits_at_the_top_of_its_bytes() {
    for (size, valid) in
        [(1, 5), (1, 8), (2, 8), (2, 12), (3, 16), (3, 20), (3, 24), (4, 18), (4, 24), (4, 32), (8, 40)]
    {
        let (least, offset) = (-1i64 << (valid - 1), if size == 1 { 128 } else { 0 });
        let stored = [3, -5, least, !least].map(|sample| (sample << (8 * size - valid)) + offset);
        for (bits, stated) in [(8 * size, Some(valid)), (valid, None)] {
            let run = simulate("a.wav", wav(size, bits, stated, &stored), &format!("vector --width {valid}"));
            assert_eq!(inputs(run, 2), format!("3 -5 {least} {}", !least), "{valid} bits in {size} bytes");
        }
    }
    assert_eq!(inputs(simulate("a.wav", wav(2, 16, Some(0), &[3, -5]), "vector"), 2), "3 -5");
}

#[test]
fn wav_samples_that_belie_their_header_are_read_only_where_they_show_how() {
    let run = |bits, valid, stored: &[i64]| simulate("a.wav", wav(4, bits, valid, stored), "vector --width 24");
    assert_eq!(inputs(run(24, None, &[256, 0, -5, 0xff_fffb]), 2), "256 0 -5 -5");
    assert_eq!(inputs(run(24, None, &[0, 0]), 2), "0 0");
    run(24, None, &[256, -512]).refuses(&["24 of each 32 bits", "the top or the bottom", "plain PCM"]);
    run(32, Some(24), &[256, 512, 300, 400]).refuses(&["sample 2", "24 of each 32 bits", "in use too"]);
    run(32, Some(33), &[0, 0]).refuses(&["8 bytes to 2 channels of 33 bits"]);
    run(32, None, &[1, 2, 3]).refuses(&["12 bytes of samples, of 8 each"]);
    let whole = wav(2, 16, Some(12), &[16, 32, 48, 64]);
    for length in 0..whole.len() {
        simulate("a.wav", &whole[..length], "vector").refuses(&["cut short"]);
    }
}

#[test]
fn a_path_or_a_range_in_a_header_hides_no_other_column() {
    for name in ["top/phase", "/tb/dut/in_phase", "top.phase", "top:u|dut|phase", "u|phase[15..0]", "phase[15:0]"] {
        for mark in [",", ", ", ";", "\t", " ", "|"].into_iter().filter(|mark| !name.contains(mark)) {
            for text in [
                format!("n{mark}{name}\n1{mark}45\n2{mark}90\n"),
                format!("\"n\"{mark}\"{name}\"\n\"1\"{mark}\"45\"\n\"2\"{mark}\"90\"\n"),
                format!("# n{mark}{name}\n1{mark}45\n2{mark}90\n"),
                format!("{name}{mark}n[15:0]\n45{mark}1\n90{mark}2\n"),
            ] {
                assert_eq!(inputs(simulate("a.csv", &text, "sincos --width 4 --values real"), 1), "45 90", "{text}");
            }
        }
    }
    assert_eq!(inputs(simulate("a.csv", "n,top/phase\n1,10\n2,8192\n", "sincos"), 1), "10 8192");
    for text in ["dut 0/phase\n22,5\n", "u|phase\n22,5\n", "n;Scope, A/phase\n1;22,5\n", "\"Scope, A/phase\"\n22.5\n"] {
        assert_eq!(inputs(simulate("a.csv", text, "sincos --values real"), 1), "22.5", "{text}");
    }
    simulate("a.csv", "n,top/phase\n1\n", "sincos").refuses(&["in_phase is missing"]);
    simulate("a.csv", "\"n,top/phase\"\n\"1,10\"\n", "sincos --values real").refuses(&["one column, or several"]);
}

#[test]
fn no_word_of_a_coe_is_lost_behind_a_semicolon() {
    let coe = |radix: u32, list: &str| {
        simulate(
            "a.coe",
            format!("memory_initialization_radix={radix};\nmemory_initialization_vector={list}"),
            "sincos",
        )
    };
    for (radix, list, note) in [
        (16, "\n2000;\nC000;\n", "line 4: words after a ; are read too"),
        (16, "2000;c000; the end", "words after a ;"),
        (16, " ; a sweep\n2000, ; first\n; second\nC000\n;", "words after a ;"),
        (10, "8192; 0\n-16384; 1\n", "words after a ;"),
        (2, "10000000000000;\r\n1100000000000000;", "words after a ;"),
        (16, "2000,C000;4000", "\"4000\" follows a ; and so is a comment"),
        (16, "2000,C000;\nwidth = 16;\nThe end\n", "line 3: the text after the list is not read"),
    ] {
        let run = coe(radix, list);
        assert!(run.stderr.contains(note), "{run:?}");
        assert_eq!(inputs(run, 1), "8192 -16384", "{list}");
    }
    assert!(!coe(16, "2000,\nC000; two words\n; 4000\n").exits(0).stderr.contains("note"));
    coe(16, "2000;\nC0G0;\n").refuses(&["line 3", "C0G0"]);
    coe(16, "2000;\nC0").refuses(&["no ; at its end"]);
    coe(16, "2000;\nmemory_initialization_vector=\nC000;").refuses(&["line 4", "keep one list"]);
}
