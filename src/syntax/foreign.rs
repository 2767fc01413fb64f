//! Formats of other provers. They are named and refused, since a list would misread them.

use super::list::lines;

pub fn format_of(text: &str) -> Option<&'static str> {
    let first = lines(text).next().filter(|line| line.name.is_none())?.formula.trim();
    let opening: String = first.chars().filter(|c| !c.is_whitespace()).take(20).collect();
    let is_status = |line: &str| {
        let words: Vec<&str> =
            line.split([' ', '\t', ':', '%']).filter(|it| !it.is_empty()).take(3).collect();
        line.starts_with('%')
            && matches!(words[..], ["Status", "provable" | "unprovable" | "unknown"])
    };
    if first.starts_with("signature") && text.contains("theory") {
        Some("InToHyLo with a signature")
    } else if ["sos(", "usable(", "set(", "clear("].iter().any(|start| opening.starts_with(start)) {
        Some("KSP")
    } else {
        text.lines().any(is_status).then_some("JTabWb")
    }
}
