//! Reads a file, and no more of it than the limit allows.

use super::{check_length, read};
use crate::{Certificate, Error, limits};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// [Reads](read) the certificate in a file, or in standard input for the path `-`.
/// The outer error says that the file cannot be read; the inner one rejects its content.
pub fn load(path: &Path) -> io::Result<Result<Certificate, Error>> {
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path)?;
        if let Err(error) = check_length(file.metadata()?.len().try_into().unwrap_or(usize::MAX)) {
            return Ok(Err(error));
        }
        Box::new(file)
    };
    Ok(read(&up_to_one_past(limits::FILE_BYTES, source)?))
}

/// One byte past the limit shows that the source is too long, so no cut-off text passes for the whole.
fn up_to_one_past(limit: usize, source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_endless_source_is_read_just_past_the_limit() {
        assert_eq!(super::up_to_one_past(10, std::io::repeat(b' ')).unwrap().len(), 11);
    }
}
