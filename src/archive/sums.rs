//! `SHA256SUMS`, in the format of `sha256sum`.

use std::collections::BTreeMap;

pub fn write(digests: &BTreeMap<&str, &str>) -> Vec<u8> {
    digests.iter().flat_map(|(path, digest)| format!("{digest}  {path}\n").into_bytes()).collect()
}

/// The path and the digest of each line.
pub fn read(bytes: &[u8]) -> Result<Vec<(String, String)>, String> {
    let parse = |line: &str| {
        let (digest, rest) = line.split_once(' ')?;
        let path = rest.strip_prefix([' ', '*'])?;
        let is_digest = digest.len() == 64 && digest.chars().all(|c| c.is_ascii_hexdigit());
        is_digest.then(|| (path.trim_start_matches("./").into(), digest.to_ascii_lowercase()))
    };
    let text = crate::syntax::encoding::decode(bytes)?;
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    lines
        .map(|(line, number): (&str, usize)| {
            parse(line).ok_or_else(|| format!("line {number} is not a digest and a path"))
        })
        .collect()
}
