//! Text in columns.

/// Lines up cells, two spaces apart. `to_right` says which columns hold numbers.
pub(crate) fn table(rows: &[Vec<String>], to_right: impl Fn(usize) -> bool) -> String {
    let width = |column| rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.chars().count()).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let pad = |(column, (cell, width)): (usize, (&String, &usize))| match to_right(column) {
        true => format!("{cell:>width$}  "),
        false => format!("{cell:<width$}  "),
    };
    let line = |row: &Vec<String>| row.iter().zip(&widths).enumerate().map(pad).collect::<String>();
    rows.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect()
}
