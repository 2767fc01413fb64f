//! Unicode's styled and lowered letters, as a copy from a PDF or from a proof assistant has them.

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
const SUBSCRIPTS_IN_ASCII: &[u8] = b"0123456789aehijklmnoprstuvx";
/// The order in which Unicode lists each style of mathematical letters.
const LATIN_STYLE: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK_STYLE: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

/// The letter or digit that a mathematical one is a style of, and whether that style is the usual italic.
pub fn unstyled(c: char) -> (char, bool) {
    let (first, letters) = match c {
        'ℎ' => return ('h', true),
        '\u{1D400}'..='\u{1D6A3}' => (0x1D400, LATIN_STYLE),
        '\u{1D6A8}'..='\u{1D7C9}' => (0x1D6A8, GREEK_STYLE),
        '\u{1D7CE}'..='\u{1D7FF}' => (0x1D7CE, "0123456789"),
        _ => return (c, false),
    };
    let (position, count) = (c as usize - first, letters.chars().count());
    (letters.chars().nth(position % count).unwrap_or(c), position / count == 1)
}

/// The letter or digit of which `c` is the subscript.
pub fn raised(c: char) -> Option<char> {
    let position = SUBSCRIPTS.chars().position(|other| !c.is_ascii() && other == c)?;
    Some(SUBSCRIPTS_IN_ASCII[position].into())
}

/// `c` on the line and in no style.
pub fn plain(c: char) -> char {
    raised(c).unwrap_or_else(|| unstyled(c).0)
}

/// Splits off the subscript characters at the start of `text`, if there are some.
pub fn lowered(text: &str) -> Option<(&str, &str)> {
    let length = text.find(|c| raised(c).is_none()).unwrap_or(text.len());
    (length > 0).then(|| text.split_at(length))
}
