//! A SigMF recording: samples in a `.sigmf-data` file, whose type the JSON in a `.sigmf-meta` file states. A `.sigmf` is a tar of both.

use super::frames::{CUT_SHORT, Frames, Kind, Sample, Scalar, frames, run};
use crate::Failure;
use crate::text::{Lines, quoted};
use serde::Deserialize;
use std::fs::File;
use std::ops::Range;
use std::path::{Path, PathBuf};

const MAX_META: usize = 64 << 20;
const MAX_CHANNELS: usize = 256;

#[derive(Deserialize)]
struct Meta {
    global: Global,
    #[serde(default)]
    captures: Vec<Capture>,
}

#[derive(Deserialize)]
struct Global {
    #[serde(rename = "core:datatype")]
    datatype: String,
    #[serde(rename = "core:num_channels")]
    channels: Option<usize>,
    /// The name of a file of samples that is not named as the metadata is.
    #[serde(rename = "core:dataset")]
    dataset: Option<String>,
    #[serde(rename = "core:trailing_bytes", default)]
    trailing_bytes: u64,
    /// The index of the first sample.
    #[serde(rename = "core:offset", default)]
    offset: u64,
}

#[derive(Deserialize)]
struct Capture {
    #[serde(rename = "core:sample_start", default)]
    start: u64,
    #[serde(rename = "core:header_bytes", default)]
    header_bytes: u64,
}

/// Some bytes of a file.
type Part = (PathBuf, Range<u64>);

fn whole(path: PathBuf) -> Result<Part, Failure> {
    let help = "keep the .sigmf-meta file, which states the type of the samples, and its data in one folder";
    let length =
        path.metadata().map_err(|error| Failure::new(format!("cannot read {}: {error}", path.display()), help))?.len();
    Ok((path, 0..length))
}

/// The metadata and the samples of the one recording in an archive.
fn members(path: &Path) -> Result<[Part; 2], Failure> {
    let damaged = |error| Failure::new(format!("{} is no whole SigMF archive: {error}", path.display()), CUT_SHORT);
    let mut archive = tar::Archive::new(File::open(path).map_err(|error| Failure::io("read", path, error))?);
    let mut found: [Vec<Part>; 2] = Default::default();
    for entry in archive.entries_with_seek().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        let (start, name) = (entry.raw_file_position(), entry.path_bytes());
        let kind = [".sigmf-meta", ".sigmf-data"].iter().position(|ending| name.ends_with(ending.as_bytes()));
        kind.into_iter().for_each(|kind| found[kind].push((path.into(), start..start.saturating_add(entry.size()))));
    }
    match found.each_ref().map(Vec::as_slice) {
        [[meta], [data]] if data.1.end <= whole(path.into())?.1.end => Ok([meta.clone(), data.clone()]),
        _ => Err(Failure::new(
            format!("{} does not hold just one whole recording", path.display()),
            "unpack it with tar, and name one",
        )),
    }
}

/// The numbers in a sample of one channel, for a type such as `ci16_le`.
fn scalars(datatype: &str) -> Option<Vec<Scalar>> {
    let (name, order) = datatype.split_once('_').unwrap_or((datatype, ""));
    let (parts, name) =
        name.strip_prefix('c').map(|name| (2, name)).or(name.strip_prefix('r').map(|name| (1, name)))?;
    let (kind, size) = match name.split_at_checked(1)? {
        ("f", bits @ ("32" | "64")) => (Kind::Float, bits),
        ("i", bits @ ("8" | "16" | "32")) => (Kind::Count, bits),
        ("u", bits @ ("8" | "16" | "32")) => (Kind::Offset, bits),
        _ => return None,
    };
    let size = size.parse::<usize>().ok()? / 8;
    (["le", "be"].contains(&order) || (size == 1 && order.is_empty()))
        .then(|| vec![Scalar { kind, size, big_endian: order == "be" }; parts])
}

/// Where the samples lie among `bytes`, between the headers that any captures have.
fn stretches(meta: &Meta, bytes: Range<u64>, size: u64) -> Option<Vec<Range<u64>>> {
    let (mut stretches, mut at, mut samples) = (Vec::new(), bytes.start, 0);
    for capture in meta.captures.iter().filter(|capture| capture.header_bytes > 0) {
        let start = capture.start.checked_sub(meta.global.offset)?;
        let end = at.checked_add(start.checked_sub(samples)?.checked_mul(size)?)?;
        stretches.push(at..end);
        (at, samples) = (end.checked_add(capture.header_bytes)?, start);
    }
    let end = bytes.end.checked_sub(meta.global.trailing_bytes)?;
    stretches.push(at..end);
    (end.checked_sub(at)? % size == 0).then_some(stretches)
}

/// The frames, and an empty name for each number in one.
pub(super) fn open(path: &Path, ending: &str) -> Result<(Frames, Vec<String>), Failure> {
    let is_upper = path.extension().is_some_and(|own| own == ending.to_uppercase().as_str());
    let beside = |ending: &str| path.with_extension(if is_upper { ending.to_uppercase() } else { ending.into() });
    let archive = (ending == "sigmf").then(|| members(path)).transpose()?;
    let (file, bytes) = archive.as_ref().map_or_else(|| whole(beside("sigmf-meta")), |[meta, _]| Ok(meta.clone()))?;
    let (name, text) = (file.display().to_string(), run(&file, bytes.start, bytes.end - bytes.start));
    let text = Lines::new(&name, text.map_err(|error| Failure::io("read", &file, error))?)?
        .whole("SigMF description", MAX_META)?;
    let refuse = |cause: String, help: &str| Failure::new(cause, help).at(&name);
    let meta: Meta = serde_json::from_str(&text)
        .map_err(|error| refuse(format!("this is no SigMF metadata: {error}"), "save it again"))?;
    let Global { datatype, channels, dataset, .. } = &meta.global;
    let record = scalars(&datatype.to_lowercase())
        .zip(Some(channels.unwrap_or(1)).filter(|count| (1..=MAX_CHANNELS).contains(count)));
    let record = record.map(|(scalars, channels)| scalars.repeat(channels)).ok_or_else(|| {
        let help = format!("give core:datatype one such as ci16_le, cu8 or rf32_be, and up to {MAX_CHANNELS} channels");
        refuse(format!("samples of the type {} cannot be read", quoted(datatype)), &help)
    })?;
    let (file, bytes) = match (archive, dataset.as_ref().and_then(|name| Path::new(name).file_name())) {
        (Some([_, data]), _) => data,
        (None, Some(name)) if ending == "sigmf-meta" => whole(path.with_file_name(name))?,
        (None, _) => whole(beside("sigmf-data"))?,
    };
    let (length, size) = (bytes.end - bytes.start, record.iter().map(|scalar| scalar.size as u64).sum());
    let torn = || {
        refuse(format!("the data's {length} bytes do not make whole samples of {size} between its headers"), CUT_SHORT)
    };
    let mut stretches = stretches(&meta, bytes, size).ok_or_else(torn)?.into_iter();
    let (names, mut open) = (vec![String::new(); record.len()], frames(Vec::new(), Vec::new()));
    let all = move |frame: &mut Vec<Sample>| {
        open(frame)?;
        while frame.is_empty()
            && let Some(stretch) = stretches.next()
        {
            open = frames(vec![run(&file, stretch.start, stretch.end - stretch.start)?], record.clone());
            open(frame)?;
        }
        Ok(())
    };
    Ok((Box::new(all), names))
}
