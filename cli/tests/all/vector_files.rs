//! The vector files of FPGA tools and of signal processing.

use crate::support::{Folder, Run};

const VECTORS: &str = "in_x,in_y,out_magnitude,out_phase\n300,400,500,9672\n-5,12,13,20502\n";

fn simulate(name: &str, contents: impl AsRef<[u8]>, options: &str) -> Run {
    let folder = Folder::new();
    folder.write(name, contents);
    folder.run(&format!("simulate {options} --input {name}"))
}

fn wav(claimed: u32, samples: &[i16]) -> Vec<u8> {
    let words = [
        0x4646_4952,
        36 + claimed,
        0x4556_4157,
        0x2074_6d66,
        16,
        0x2_0001,
        8000,
        32000,
        0x10_0004,
        0x6174_6164,
        claimed,
    ];
    words.into_iter().flat_map(u32::to_le_bytes).chain(samples.iter().flat_map(|sample| sample.to_le_bytes())).collect()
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
    assert_eq!(simulate("a.wav", wav(8, &counts), "vector").ok(), VECTORS);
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
        ("a.mif", "DEPTH=99;\nWIDTH=16;\nCONTENT BEGIN 0:1; END;", "word 1 is not given"),
        ("a.mif", "DEPTH=1;\nWIDTH=12;\nCONTENT BEGIN 0:1; END;", "have 12 bits"),
        ("a.csv", "u/in_phase[11:0]\n5\n", "has 12 bits"),
        ("a.csv", "phase (mrad)\n5\n", "mrad"),
        ("a.csv", "phase,out_cos\n0,32767\n5,X\n", "unknown"),
    ] {
        simulate(name, text, "sincos").refuses(&[words]);
    }
    simulate("a.cs16", [0; 6], "vector").refuses(&["has 6 bytes"]);
    simulate("a.wav", wav(1 << 30, &[1, 2]), "vector").refuses(&["claims"]);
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
