//! Unpacks what `gzip` would, within a limit.

use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, ErrorKind, Read};

const MAGIC: [u8; 2] = [0x1F, 0x8B];

/// The error for a file of more than `most_bytes`.
pub fn too_large(most_bytes: usize) -> io::Error {
    io::Error::other(format!("it is past the limit of {} MiB", most_bytes >> 20))
}

/// All of `input`, unpacked if it is compressed.
pub fn read(mut input: impl BufRead, most_bytes: usize) -> io::Result<Vec<u8>> {
    // A pipe may hand over the first two bytes one at a time.
    let mut start = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut start)?;
    let input = start.as_slice().chain(input);

    let mut bytes = Vec::new();
    if start == MAGIC {
        unpack(input, &mut bytes, most_bytes).map_err(blame_the_data)?;
    } else {
        append(input, &mut bytes, most_bytes)?;
    }
    if bytes.len() > most_bytes {
        return Err(too_large(most_bytes));
    }
    Ok(bytes)
}

/// Stops one byte past the limit.
fn append(input: impl Read, bytes: &mut Vec<u8>, most_bytes: usize) -> io::Result<()> {
    let room = most_bytes as u64 + 1 - bytes.len() as u64;
    input.take(room).read_to_end(bytes).map(drop)
}

/// A file is a row of members. A tape or a block device pads it with zeros.
fn unpack(mut input: impl BufRead, bytes: &mut Vec<u8>, most_bytes: usize) -> io::Result<()> {
    while bytes.len() <= most_bytes {
        match input.fill_buf()?.first() {
            None => break,
            Some(0) => return skip_padding(input, most_bytes),
            Some(_) => append(GzDecoder::new(&mut input), bytes, most_bytes)?,
        }
    }
    Ok(())
}

fn skip_padding(input: impl BufRead, most_bytes: usize) -> io::Result<()> {
    for (position, byte) in input.bytes().enumerate() {
        if byte? != 0 {
            return Err(io::Error::other("something follows the zeros at its end"));
        }
        if position == most_bytes {
            return Err(io::Error::other("the zeros at its end go on and on"));
        }
    }
    Ok(())
}

/// An error that is not the system's comes from the data.
fn blame_the_data(error: io::Error) -> io::Error {
    if error.raw_os_error().is_some() || error.kind() == ErrorKind::OutOfMemory {
        return error;
    }
    io::Error::other(format!("its gzip data are damaged or cut short: {error}"))
}
