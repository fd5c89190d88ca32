//! Opens a waveform of any format, and streams its changes.

mod declarations;
mod fst;
mod ghw;
mod signal;
mod sink;
mod vcd;

pub(crate) use declarations::{Header, Kind};
pub(crate) use signal::{Probe, Signal, Span};
pub(crate) use sink::Sink;

use crate::Error;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

type Stream = Box<dyn Read + Send>;

/// A VCD, FST or GHW file, plain or gzipped, whose declarations have been read. Its contents tell which it is.
pub struct Waveform {
    pub(crate) name: String,
    pub(crate) header: Header,
    pub(crate) body: Body,
}

/// The changes that are still to be read.
pub(crate) enum Body {
    Vcd(vcd::Body),
    Fst(fst::Body),
    Ghw(ghw::Body),
}

impl Waveform {
    /// Opens a file, which may be a pipe.
    pub fn open(path: impl AsRef<Path>) -> Result<Waveform, Error> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let unreadable = |error| Error::unreadable(error).at(format_args!("cannot read {name}"));
        let mut file = File::open(path).map_err(unreadable)?;
        let start = first_bytes(&mut file).map_err(unreadable)?;
        if fst::starts(&start) && file.rewind().is_ok() {
            return fst::open(name, file, Some(path));
        }
        Waveform::from_reader(name, io::Cursor::new(start).chain(file))
    }

    /// Reads from a stream. `name` stands for it in messages.
    pub fn from_reader(name: impl Into<String>, reader: impl Read + Send + 'static) -> Result<Waveform, Error> {
        let name = name.into();
        let unreadable = |error| Error::unreadable(error).at(&name);
        let (mut start, mut stream) = peek(Box::new(reader)).map_err(unreadable)?;
        if start.starts_with(&[0x1f, 0x8b]) {
            (start, stream) = peek(Box::new(flate2::read::MultiGzDecoder::new(stream))).map_err(unreadable)?;
        }
        if fst::starts(&start) {
            let file = fst::seekable(stream).map_err(unreadable)?;
            return fst::open(name, file, None);
        }
        if ghw::starts(&start) {
            let (header, body) = ghw::open(&name, stream).map_err(|error| error.at(&name))?;
            return Ok(Waveform { name, header, body: Body::Ghw(body) });
        }
        if [&b"\xef\xbb\xbf"[..], b"\xff\xfe", b"\xfe\xff"].iter().any(|mark| start.starts_with(mark)) {
            let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
            stream = Box::new(decoder.utf8_passthru(true).strip_bom(true).build(stream));
        }
        vcd::open(name, stream)
    }
}

impl Body {
    /// Sends every change to `sink`, in order of time. The last time sent is the end of the trace.
    pub(crate) fn read(self, sink: &mut impl Sink) -> Result<(), Error> {
        match self {
            Body::Vcd(body) => body.read(sink),
            Body::Fst(body) => body.read(sink),
            Body::Ghw(body) => body.read(sink),
        }
    }
}

fn first_bytes(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    stream.take(19).read_to_end(&mut start)?;
    Ok(start)
}

/// The first bytes of a stream, and the stream as it was.
fn peek(mut stream: Stream) -> io::Result<(Vec<u8>, Stream)> {
    let start = first_bytes(&mut stream)?;
    Ok((start.clone(), Box::new(io::Cursor::new(start).chain(stream))))
}
