//! Vector files on disk, of text or binary.

mod binary;
mod write;

pub(super) use write::Writer;

use super::streams;
use crate::Failure;
use crate::vectors::{self, Reader, Wants};
use std::path::Path;

/// Opens a file of any kind, and reads as far as its first sample.
pub(super) fn open<'a>(path: &Path, wants: Wants<'a>) -> Result<Box<dyn Reader + 'a>, Failure> {
    let ending = vectors::ending(path);
    match binary::Samples::open(path, &ending, &wants)? {
        Some(reader) => Ok(Box::new(reader)),
        None => vectors::read(streams::lines(path)?, &ending, wants),
    }
}
