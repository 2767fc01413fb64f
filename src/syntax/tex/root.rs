//! The main file of a chapter that is read by itself.

/// Where `command` stands first outside a comment.
fn position(text: &str, command: &str) -> Option<usize> {
    let mut start = 0;
    text.split_inclusive('\n').find_map(|line| {
        let offset = line.split('%').next()?.find(command).map(|offset| start + offset);
        start += line.len();
        offset
    })
}

pub fn preamble(text: &str) -> &str {
    &text[..position(text, r"\begin{document}").unwrap_or(text.len())]
}

/// The line and the name in `% !TEX root = main.tex` or in Emacs's `%%% TeX-master: "main"`.
pub fn named_in(text: &str) -> Option<(usize, &str)> {
    if position(text, r"\documentclass").is_some() {
        return None;
    }
    (1..).zip(text.lines()).find_map(|(number, line)| {
        let comment = line.trim_start().strip_prefix('%')?.trim_start_matches(['%', ' ', '\t']);
        let (key, value) = comment.split_once(['=', ':'])?;
        let name = match &*key.to_ascii_lowercase().replace([' ', '\t'], "") {
            "!texroot" => value.trim().trim_matches('"'),
            "tex-master" => value.split('"').nth(1)?,
            _ => return None,
        };
        Some((number, name))
    })
}
