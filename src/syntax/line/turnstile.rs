//! A turnstile with all that goes with it: a stroke through it, braces, and scripts that name a logic.

use super::signs::{Sign, sign};
use super::{latex, letters};
use crate::syntax::encoding::is_blank;

/// The most braces and commands around a turnstile. It keeps the lexer linear.
const MOST_WRAPPERS: usize = 8;
const STRUCK_OUT: [&str; 7] = ["⊬", "⊭", "|/-", "|/=", r"\nvdash", r"\nvDash", r"\nmodels"];
const SEMANTIC: [&str; 12] = [
    "|=",
    "|==",
    "⊨",
    "⊧",
    "╞",
    "⊭",
    "|/=",
    r"\vDash",
    r"\models",
    r"\nvDash",
    r"\nmodels",
    r"\<Turnstile>",
];
const COMBINING_STROKE: char = '\u{338}';

#[derive(Clone, Copy, Default)]
pub struct Turnstile<'a> {
    /// Whether it is struck out, as ⊬ is.
    pub is_denied: bool,
    /// Whether it is double, so that a world or a model may stand before it.
    pub is_semantic: bool,
    /// Whether it is ∴, before which all is a premise.
    pub is_therefore: bool,
    pub subscript: Option<&'a str>,
    pub superscript: Option<&'a str>,
}

/// Splits off the turnstile at the start of `text`, if one is there.
pub fn read(text: &str) -> Option<(Turnstile<'_>, &str)> {
    let mut turnstile = Turnstile::default();
    let (mut open_braces, mut rest) = (0_usize, text);
    for _ in 0..MOST_WRAPPERS {
        rest = after_spacing(rest);
        if let Some(after) = turnstile.take_sign(rest) {
            return turnstile.take_ending(after, open_braces).map(|rest| (turnstile, rest));
        }
        if let Some(inside) = rest.strip_prefix('{') {
            open_braces += 1;
            rest = inside;
        } else {
            rest = after_stroke(rest).filter(|_| !turnstile.is_denied)?;
            turnstile.is_denied = true;
        }
    }
    None
}

fn after_stroke(text: &str) -> Option<&str> {
    let (word, rest) = latex::command(text)?;
    matches!(word, "not" | "centernot" | "cancel").then_some(rest)
}

/// Skips what only moves a sign or changes its class.
fn after_spacing(mut text: &str) -> &str {
    for _ in 0..MOST_WRAPPERS {
        text = text.trim_start_matches(is_blank);
        text = match (latex::layout(text), sign(text)) {
            (Some((Sign::Nothing, rest)), _) => rest,
            (_, Some((Sign::Nothing, length))) if !text.starts_with('$') => &text[length..],
            _ if text.starts_with("{}") => &text[2..],
            _ => break,
        };
    }
    text
}

impl<'a> Turnstile<'a> {
    fn take_sign(&mut self, text: &'a str) -> Option<&'a str> {
        if let Some(rest) = self.take_drawn_sign(text) {
            return Some(rest);
        }
        let (Sign::Turnstile, length) = sign(text)? else { return None };
        let (spelling, rest) = text.split_at(length);
        self.is_denied ^= STRUCK_OUT.contains(&spelling) || rest.starts_with(COMBINING_STROKE);
        self.is_semantic = SEMANTIC.contains(&spelling);
        self.is_therefore = spelling.contains("therefore") || spelling.contains('∴');
        Some(rest.strip_prefix(COMBINING_STROKE).unwrap_or(rest))
    }

    /// A bar joined to a dash or an equals sign, as LaTeX itself makes `\models`.
    fn take_drawn_sign(&mut self, text: &'a str) -> Option<&'a str> {
        let bar = text.strip_prefix("{|}").or_else(|| text.strip_prefix('|'))?;
        let joined = bar.trim_start().strip_prefix(r"\joinrel")?.trim_start();
        let stroke = after_stroke(joined);
        let line = stroke.unwrap_or(joined).trim_start();
        let double = line.strip_prefix('=').or_else(|| line.strip_prefix(r"\Relbar"));
        let rest = double.or_else(|| line.strip_prefix('-')).or(line.strip_prefix(r"\relbar"))?;
        self.is_denied ^= stroke.is_some();
        self.is_semantic = double.is_some();
        Some(rest)
    }

    /// Takes the scripts and the closing braces. It fails if those braces hold more than the turnstile.
    fn take_ending(&mut self, mut rest: &'a str, mut open_braces: usize) -> Option<&'a str> {
        loop {
            let next = after_spacing(rest);
            if let Some(after) = self.take_script(next) {
                rest = after;
            } else if open_braces > 0 {
                rest = next.strip_prefix('}')?;
                open_braces -= 1;
            } else {
                return Some(rest);
            }
        }
    }

    fn take_script(&mut self, text: &'a str) -> Option<&'a str> {
        let (slot, (script, rest)) = match text.chars().next()? {
            '_' if !text.starts_with("_|") => (&mut self.subscript, script(&text[1..])),
            '^' => (&mut self.superscript, script(&text[1..])),
            _ => (&mut self.subscript, letters::lowered(text)?),
        };
        slot.replace(script).is_none().then_some(rest)
    }
}

/// Splits off a script. Outside braces it is a whole word, as people type it in plain text.
fn script(text: &str) -> (&str, &str) {
    let word = text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len());
    let (word, _) = text.split_at(word);
    // To TeX, `\vdash_Kp` has the subscript K; but `|-_IK` is not meant so.
    let is_name = word.parse::<is4_check::Logic>().is_ok() || !word.contains(char::is_lowercase);
    if !word.is_empty() && is_name { text.split_at(word.len()) } else { latex::script(text) }
}
