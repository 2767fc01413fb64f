//! LaTeX's commands that take arguments and only change how a formula looks.

use super::letters;
use super::signs::{Sign, sign};

/// The commands, their sign, and the number of arguments that go with them. An argument that is left
/// over is part of the formula.
#[rustfmt::skip]
const COMMANDS: [(&str, Sign, usize); 6] = [
    ("tag label ltx@label phantom hphantom vphantom color vspace mspace noalign index footnote", Sign::Nothing, 1),
    ("textcolor mathcolor colorbox scalebox scaleobj raisebox", Sign::Nothing, 1),
    ("resizebox fcolorbox multicolumn rule", Sign::Nothing, 2),
    ("ensuremath boxed fbox smash mathclap mathllap mathrlap lefteqn shoveleft shoveright", Sign::Nothing, 0),
    ("hspace", Sign::Gap, 1),
    ("begin end intertext shortintertext", Sign::Break, 1),
];
/// Environments that take an argument.
const TABLES: [&str; 6] = ["array", "tabular", "alignat", "alignedat", "subarray", "IEEEeqnarray"];
const SKIPS: [&str; 5] = ["hskip", "kern", "mkern", "mskip", "vskip"];
/// Commands that set their argument as text, or upright.
const UPRIGHT: &str = "mathrm mathsf mathtt mathbf text textrm textsf texttt textbf textsc textup \
                       textnormal textit emph mbox hbox operatorname";
/// The other commands that only change the font or the mode of their argument.
const OTHER_FONTS: &str =
    "mathcal mathit mathbb mathfrak mathscr mathnormal boldsymbol bm ensuremath";
/// Commands that change the font of all that follows.
const SWITCHES: [&str; 12] = [
    "rm",
    "sf",
    "bf",
    "it",
    "tt",
    "sc",
    "cal",
    "upshape",
    "scshape",
    "sffamily",
    "bfseries",
    "normalfont",
];

/// Splits off a command such as `\alpha`.
pub fn command(text: &str) -> Option<(&str, &str)> {
    let after = text.strip_prefix('\\')?;
    Some(after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len())))
}

pub fn has_command(text: &str) -> bool {
    let follows = |(at, _): (usize, &str)| {
        let is_and = text[..at].ends_with('/');
        let rest = &text[at + 1..];
        !is_and && rest.starts_with(|c: char| c.is_ascii_alphabetic() || "\\[(,;".contains(c))
    };
    text.match_indices('\\').any(follows)
}

/// Splits off an argument: a group without its braces, a command, or one character. A group that is
/// never closed takes all that is left.
pub fn argument(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let Some(inside) = text.strip_prefix('{') else {
        let word = command(text).map_or(0, |(word, _)| word.len());
        return text.split_at(text.ceil_char_boundary(1 + word));
    };
    let (mut depth, mut escaped) = (1_usize, false);
    let closes = |c: char| {
        if !std::mem::replace(&mut escaped, false) {
            escaped = c == '\\';
            depth = depth + usize::from(c == '{') - usize::from(c == '}');
        }
        depth == 0
    };
    inside.split_once(closes).unwrap_or((inside, ""))
}

fn after_option(text: &str) -> &str {
    let inside = text.trim_start().strip_prefix('[');
    let end = inside.and_then(|inside| inside.bytes().take(80).position(|byte| byte == b']'));
    inside.zip(end).map_or(text, |(inside, end)| &inside[end + 1..])
}

/// What follows a length such as `-.95em`.
fn after_length(text: &str) -> Option<&str> {
    let number = text.trim_start_matches([' ', '-', '+']);
    let unit = number.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let units = ["pt", "em", "ex", "mu", "mm", "cm", "in", "bp", r"\jot", r"\baselineskip"];
    let rest = units.iter().find_map(|name| unit.trim_start().strip_prefix(name));
    rest.filter(|_| unit.len() < number.len())
}

/// A command of layout at the start of `text`: its sign, and what follows its arguments.
pub fn layout(text: &str) -> Option<(Sign, &str)> {
    if let Some(rest) = text.strip_prefix(r"\\") {
        let rest = rest.strip_prefix('*').unwrap_or(rest);
        let spaced = rest.trim_start().strip_prefix('[').and_then(after_length);
        return Some((Sign::Break, spaced.and_then(|end| end.strip_prefix(']')).unwrap_or(rest)));
    }
    let (word, rest) = command(text)?;
    if SKIPS.contains(&word) {
        return Some((Sign::Gap, after_length(rest)?));
    }
    let is_listed = |(words, ..): &&(&str, _, _)| words.split(' ').any(|known| known == word);
    let &(_, sign, count) = COMMANDS.iter().find(is_listed)?;
    let mut rest = rest.strip_prefix('*').unwrap_or(rest);
    for _ in 0..count {
        let (content, after) = argument(after_option(rest));
        rest = after;
        // A negative factor turns a sign round.
        if ["scalebox", "scaleobj", "resizebox"].contains(&word)
            && content.trim_start().starts_with('-')
        {
            return None;
        }
        if word == "begin" && TABLES.contains(&content.trim_end_matches('*')) {
            rest = argument(after_option(rest)).1;
        } else if word == "begin" && matches!(content, "aligned" | "gathered" | "multlined") {
            rest = ["[t]", "[b]"].iter().find_map(|place| rest.strip_prefix(place)).unwrap_or(rest);
        }
    }
    Some((sign, rest))
}

/// Splits off a command for upright text: its argument, and what follows.
pub fn upright(text: &str) -> Option<(&str, &str)> {
    let (word, rest) = command(text)?;
    UPRIGHT.split_whitespace().any(|known| known == word).then(|| argument(rest))
}

pub fn is_font(word: &str) -> bool {
    [UPRIGHT, OTHER_FONTS].iter().flat_map(|list| list.split_whitespace()).any(|font| font == word)
}

/// Splits off what a `_` or a `^` takes: an argument, with the fonts before it.
pub fn script(text: &str) -> (&str, &str) {
    let mut rest = text.trim_start();
    while let Some((_, after)) = command(rest).filter(|(word, _)| is_font(word)) {
        rest = after.trim_start();
    }
    text.split_at(text.len() - argument(rest).1.len())
}

/// What follows the subscripts and superscripts at the start of `text`.
pub fn after_scripts(mut text: &str) -> &str {
    while let Some(after) = text.strip_prefix(['_', '^']) {
        text = script(after).1;
    }
    text
}

/// A name such as `\mathbf{S}_4` without its fonts, braces and spacing. Other commands stay.
pub fn name(mut text: &str) -> String {
    let mut name = String::new();
    while let Some(c) = text.chars().next() {
        text = match (command(text), sign(text)) {
            (Some((word, rest)), _) if is_font(word) || SWITCHES.contains(&word) => rest,
            (_, Some((Sign::Nothing, length))) => &text[length..],
            (Some(_), _) if let Some((Sign::Nothing, rest)) = layout(text) => rest,
            _ => {
                if !c.is_whitespace() && !"{}_~".contains(c) {
                    name.push(letters::plain(c));
                }
                &text[c.len_utf8()..]
            }
        };
    }
    name
}

/// The characters that a short piece of LaTeX prints, roughly.
pub fn printed(mut text: &str) -> String {
    let mut result = String::new();
    while let Some(c) = text.chars().next() {
        result.extend(Some(c).filter(|c| !r"\{}$_^".contains(*c)));
        text = command(text).map_or(&text[c.len_utf8()..], |(_, rest)| rest);
    }
    result.trim_matches([' ', '~']).into()
}
