//! NumPy's `.npy`: a list, a table with a row for each sample, or records with named fields.

use super::frames::{Frames, Kind, Scalar, frames, run};
use crate::Failure;
use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

const MAX_COLUMNS: u64 = 256;
const MAX_HEADER: u32 = 1 << 16;
const NUMBERS: &str = "save integers, floats or complex numbers of up to 64 bits a part";

/// The frames, and a name for each number in one. Only records have names that are not empty.
pub(super) fn open(path: &Path, inputs: usize) -> Result<(Frames, Vec<String>), Failure> {
    let io = |error| Failure::io("read", path, error);
    let refuse = |cause: String, help: &str| Failure::new(cause, help).at(path.display());
    let mut file = BufReader::new(File::open(path).map_err(io)?);
    let damaged =
        |cause: String| refuse(format!("this is no whole .npy file: {cause}"), "save it again with numpy.save");
    let mut head = Vec::new();
    file.by_ref().take(MAX_HEADER.into()).read_to_end(&mut head).map_err(io)?;
    // The parser allocates what the file claims, and recurses into its brackets.
    let text = head.split(|&byte| byte == b'}').next().unwrap_or_default();
    let depth = text.iter().scan(0, |depth, byte| {
        *depth += i32::from(b"([{".contains(byte)) - i32::from(b")]".contains(byte));
        Some(*depth)
    });
    if head.len() < 12 || (head[6] > 1 && head[10..12] != [0, 0]) || depth.max() > Some(6) {
        return Err(damaged("its header is cut short, too long or too deeply nested".into()));
    }
    let mut rest = &head[..];
    let header = cordic_wave::internal::guarded(|| NpyHeader::from_reader(&mut rest))
        .ok_or_else(|| damaged("its header is damaged".into()))?
        .map_err(|error| damaged(crate::text::shortened(&error.to_string())))?;
    let start = (head.len() - rest.len()) as u64;

    let fields = match header.dtype() {
        DType::Record(fields) => fields.into_iter().map(|field| (field.name, field.dtype)).collect(),
        plain => vec![(String::new(), plain)],
    };
    let (mut record, mut names) = (Vec::new(), Vec::new());
    for (name, dtype) in fields {
        let scalars = scalars(&dtype)
            .ok_or_else(|| refuse(format!("its type {} holds no plain numbers", dtype.descr()), NUMBERS))?;
        let numbers = scalars.iter().filter(|scalar| scalar.kind != Kind::Other).count();
        names.extend((0..numbers).map(|_| if numbers == 1 { name.clone() } else { String::new() }));
        record.extend(scalars);
    }
    if names.is_empty() {
        return Err(refuse(format!("its type {} is not one of numbers", header.dtype().descr()), NUMBERS));
    }
    let shape: Vec<u64> = header.shape().to_vec();
    let (rows, columns, by_columns) = match shape[..] {
        [] => (1, 1, false),
        [rows] => (rows, 1, false),
        // A row for each input, as numpy.array([x, y]) has.
        [columns, rows] if columns.checked_mul(names.len() as u64) == Some(inputs as u64) && rows != columns => {
            (rows, columns, header.order() == Order::C)
        }
        [rows, columns] => (rows, columns, header.order() == Order::Fortran),
        _ => (0, 0, false),
    };
    if !(1..=MAX_COLUMNS).contains(&columns) {
        return Err(refuse(
            format!("an array of shape {shape:?} is no table of samples"),
            "save one with a row for each sample",
        ));
    }
    let size: u64 = record.iter().map(|scalar| scalar.size as u64).sum();
    let (claimed, held) =
        (rows.saturating_mul(columns * size), file.get_ref().metadata().map_err(io)?.len().saturating_sub(start));
    if claimed > held {
        return Err(damaged(format!("its shape {shape:?} takes {claimed} bytes, and it has {held}")));
    }
    let (runs, length) = if by_columns { (columns, rows * size) } else { (1, claimed) };
    let runs = (0..runs).map(|at| run(path, start + at * length, length)).collect::<Result<Vec<_>, _>>().map_err(io)?;
    let names = names.iter().cycle().take(names.len() * columns as usize).cloned().collect();
    Ok((frames(runs, record.repeat(if by_columns { 1 } else { columns as usize })), names))
}

fn scalars(dtype: &DType) -> Option<Vec<Scalar>> {
    let plain = match dtype {
        DType::Plain(plain) => plain,
        DType::Array(count @ ..=MAX_COLUMNS, element) => {
            return scalars(element)
                .filter(|own| own.len() as u64 <= MAX_COLUMNS)
                .map(|own| own.repeat(*count as usize));
        }
        DType::Array(..) => return None,
        DType::Record(fields) => {
            return Some(fields.iter().map(|field| scalars(&field.dtype)).collect::<Option<Vec<_>>>()?.concat());
        }
    };
    let (kind, parts, size) = match (plain.type_char(), plain.size_field()) {
        (TypeChar::Int, size @ 1..=8) => (Kind::Signed, 1, size),
        (TypeChar::Uint | TypeChar::Bool, size @ 1..=8) => (Kind::Unsigned, 1, size),
        (TypeChar::Float, size @ (2 | 4 | 8)) => (Kind::Float, 1, size),
        (TypeChar::Complex, size @ (8 | 16)) => (Kind::Float, 2, size / 2),
        _ => (Kind::Other, 1, plain.num_bytes().filter(|&size| size <= MAX_HEADER as usize)? as u64),
    };
    Some(vec![Scalar { kind, size: size as usize, big_endian: plain.endianness() == Endianness::Big }; parts])
}
