//! `explain` on binary cores.

use crate::support::{Folder, cordic};
use cordic_model::Function;

/// Shift, direction, x, y and z of each row that has them all.
fn iterations(text: &str) -> Vec<[f64; 5]> {
    let numbers =
        |line: &str| line.split_whitespace().skip(1).take(5).map(|cell| cell.parse().ok()).collect::<Option<Vec<_>>>();
    text.lines().filter_map(|line| numbers(line)?.try_into().ok()).collect()
}

#[test]
fn each_row_is_the_last_one_turned_by_its_shift() {
    let rows = iterations(&cordic("explain rotate --values real x=0.6 y=0.2 phase=30").ok());
    assert!(rows.len() >= 10);
    for pair in rows[..5].windows(2) {
        let ([_, _, x, y, z], [shift, direction, next_x, next_y, next_z]) = (pair[0], pair[1]);
        let tangent = direction * (-shift).exp2();
        assert!((x - y * tangent - next_x).abs() < 1e-4 && (y + x * tangent - next_y).abs() < 1e-4, "{pair:?}");
        assert!((z - tangent.atan().to_degrees() - next_z).abs() < 0.01, "{pair:?}");
    }
}

#[test]
fn the_result_stands_beside_its_true_value() {
    let text = cordic("explain vector x=3 y=4").ok();
    let line = |name| text.lines().find(|line| line.starts_with(name)).unwrap().split_whitespace().collect::<Vec<_>>();
    assert_eq!(line("out_magnitude"), ["out_magnitude", "5", "true", "value", "5.000"]);
    assert!(line("out_phase")[4].starts_with("9672.04"));
}

#[test]
fn an_nco_is_explained_at_any_phase() {
    assert!(cordic("explain nco phase=16384").ok().contains("out_sin  32767"));
    assert!(cordic("explain nco step=16384").exits(0).stderr.contains("give phase="));
}

#[test]
fn every_function_is_drawn_even_where_it_has_no_value() {
    let folder = Folder::new();
    for function in Function::binary() {
        // These are tables by default, and so have no steps.
        let steps = if matches!(function, Function::Rsqrt | Function::Reciprocal) { " --method cordic" } else { "" };
        folder.run(&format!("generate {function} --width 8 --name c{steps}")).ok();
        let csv = folder.run("simulate --core c.json --random 1").ok();
        let [names, values] = [0, 1].map(|line| csv.lines().nth(line).unwrap().split(','));
        let inputs: Vec<(&str, &str)> = names.zip(values).filter(|(name, _)| name.starts_with("in_")).collect();
        for zero in [false, true] {
            let words: Vec<String> =
                inputs.iter().map(|(name, value)| format!("{name}={}", if zero { "0" } else { value })).collect();
            folder.run(&format!("explain --core c.json {} --svg 'my steps.svg'", words.join(" "))).ok();
            let svg = folder.read("my steps.svg");
            assert!(svg.starts_with("<svg") && svg.contains("<circle") && !svg.contains("NaN"), "{function}");
        }
    }
}
