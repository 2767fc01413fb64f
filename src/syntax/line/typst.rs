//! Typst writes its signs as words. They are not read, but an error at one says what to write.

/// The first part of a name, the parts that must follow it, and our sign. The first match counts.
const WORDS: [(&str, &[&str], &str); 15] = [
    ("square", &[], "[]"),
    ("ballot", &[], "[]"),
    ("diamond", &[], "<>"),
    ("lozenge", &[], "<>"),
    ("arrow", &["l", "r"], "<->"),
    ("arrow", &["r"], "->"),
    ("supset", &[], "->"),
    ("equiv", &[], "<->"),
    ("tack", &["r", "not"], "|/-"),
    ("tack", &["t"], "false"),
    ("tack", &["b"], "true"),
    ("tack", &["r"], "|-"),
    ("tack", &[], "|-"),
    ("models", &[], "|="),
    ("therefore", &[], "|-"),
];

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '.'
}

/// The hint for an error at `offset`, if a word of Typst stands there or just before.
pub fn hint(text: &str, offset: usize) -> Option<String> {
    let start = text[..offset].trim_end_matches(is_in_name).len();
    let previous = text[..start].trim_end().trim_end_matches(is_in_name).len();
    [start, previous].into_iter().find_map(|start| {
        if text[..start].ends_with('\\') {
            return None;
        }
        let name = text[start..].split(|c| !is_in_name(c)).next()?;
        let parts: Vec<&str> = name.split('.').take(8).collect();
        let (_, _, sign) = WORDS.iter().find(|(first, others, _)| {
            parts[0] == *first && others.iter().all(|part| parts.contains(part))
        })?;
        let name = crate::text::shorten(name, 40);
        Some(format!("Typst's words are not read; write `{sign}` for `{name}`"))
    })
}
