//! NumPy's `.npz`: arrays of one length, each under the name of a port.

use super::frames::{Fault, Frames, Sample};
use super::npy;
use crate::Failure;
use crate::host::vectors::archive::Archive;
use std::path::Path;

const MAX_ARRAYS: usize = 256;

/// The frames, and a name for each number in one.
pub(super) fn open(path: &Path, inputs: usize) -> Result<(Frames, Vec<String>), Failure> {
    let mut archive = Archive::open(path)?;
    let members = archive.names(".npy");
    if !(1..=MAX_ARRAYS).contains(&members.len()) {
        let cause = format!("{} has {} arrays", path.display(), members.len());
        return Err(Failure::new(cause, "save one for each port, as with numpy.savez(file, x=x, y=y)"));
    }
    let (mut arrays, mut names) = (Vec::new(), Vec::new());
    for member in &members {
        let file = archive.extract(member)?;
        let (frames, own) = npy::open(file.path(), if members.len() == 1 { inputs } else { 0 })
            .map_err(|failure| failure.at(member))?;
        names.extend(if own == [""] { vec![member.trim_end_matches(".npy").into()] } else { own });
        arrays.push((frames, file));
    }
    let frames = move |frame: &mut Vec<Sample>| {
        let mut ended = 0;
        for (frames, _) in &mut arrays {
            let before = frame.len();
            frames(frame)?;
            ended += usize::from(frame.len() == before);
        }
        match ended == 0 || ended == arrays.len() {
            true => Ok(()),
            false => Err(Fault::Refused(Failure::new("the arrays differ in length", "save only those of the ports"))),
        }
    };
    Ok((Box::new(frames), names))
}
