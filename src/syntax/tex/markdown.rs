//! Markdown and wiki text, turned line for line into TeX with the same mathematics.

/// The short names of MediaWiki and KaTeX.
const ALIASES: &str = r"\def\and{\land}\def\or{\lor}\def\rarr{\to}\def\harr{\leftrightarrow}\def\lrarr{\leftrightarrow}\def\Rarr{\Rightarrow}\def\rArr{\Rightarrow}\def\Harr{\Leftrightarrow}\def\Lrarr{\Leftrightarrow}";
const EXTENSIONS: [&str; 8] =
    ["md", "markdown", "mdx", "qmd", "rmd", "wiki", "mediawiki", "wikitext"];
const ENTITIES: [(&str, &str); 6] = [
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&nbsp;", " "),
    ("&not;", "¬"),
    ("&rarr;", "→"),
    ("&amp;", "&"),
];

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Inline,
    Display,
    /// Code or a comment.
    Hidden,
}

/// What opens and closes a stretch, with the longer of two like openings first.
const DELIMITERS: [(&str, &str, Content); 17] = [
    ("$$", "$$", Content::Display),
    ("$`", "`$", Content::Inline),
    (r"\\(", r"\\)", Content::Inline),
    (r"\\[", r"\\]", Content::Display),
    (r"\(", r"\)", Content::Inline),
    (r"\[", r"\]", Content::Display),
    ("<math", "</math>", Content::Inline),
    ("[math]", "[/math]", Content::Inline),
    ("{{math|", "}}", Content::Inline),
    ("{math}`", "`", Content::Inline),
    (":math:`", "`", Content::Inline),
    ("<!--", "-->", Content::Hidden),
    ("<nowiki>", "</nowiki>", Content::Hidden),
    ("<code", "</code>", Content::Hidden),
    ("<pre", "</pre>", Content::Hidden),
    ("<syntaxhighlight", "</syntaxhighlight>", Content::Hidden),
    ("<source", "</source>", Content::Hidden),
];
/// The end of a stretch is sought this far, which keeps the work linear.
const MOST_BYTES_IN_A_STRETCH: usize = 1 << 16;

pub fn is_named_so(path: &str) -> bool {
    let name = path.to_lowercase();
    let extension = name.trim_end_matches(".gz").rsplit_once('.').map(|(_, extension)| extension);
    extension.is_some_and(|extension| EXTENSIONS.contains(&extension))
}

/// Whether a line is prose with mathematics in it.
pub fn is_sentence(line: &str) -> bool {
    let prose = line.split_once('$').map_or("", |(before, _)| before);
    let is_word = |word: &&str| word.len() > 1 && word.chars().all(char::is_alphabetic);
    prose.split_whitespace().filter(is_word).count() > 1
}

pub fn has_markup(text: &str) -> bool {
    text.contains("</math>") || text.contains("```math")
}

/// A stretch at the start of a text: its kind, its content, and what follows it.
type Stretch<'a> = (Content, &'a str, &'a str);

pub fn to_tex(text: &str) -> String {
    let mut converter = Converter { tex: ALIASES.into(), unclosed: Vec::new() };
    let (mut rest, mut is_line_start) = (text, true);
    while let Some(c) = rest.chars().next() {
        let fenced = if is_line_start { fence(rest) } else { None };
        let after = match fenced.or_else(|| converter.stretch(rest)) {
            Some((content, inside, after)) => {
                converter.write(content, inside, &rest[..rest.len() - after.len()]);
                after
            }
            None => converter.prose(c, rest),
        };
        is_line_start = rest[..rest.len() - after.len()].ends_with('\n');
        rest = after;
    }
    converter.tex
}

/// A block between lines of three or more back quotes or tildes.
fn fence(text: &str) -> Option<Stretch<'_>> {
    let (first, body) = text.split_once('\n')?;
    let bare = |line: &'_ str| line.trim_start_matches([' ', '\t', '>']).to_owned();
    let opening = bare(first);
    let mark = opening.chars().next().filter(|c| "`~".contains(*c))?;
    let language = opening.trim_start_matches(mark);
    let marks = &opening[..opening.len() - language.len()];
    if marks.len() < 3 || language.contains('`') {
        return None;
    }
    let lines = body.split_inclusive('\n').take_while(|line| !bare(line).starts_with(marks));
    let (inside, closing) = body.split_at(lines.map(str::len).sum());
    let is_math = language.trim().trim_matches(['{', '}']) == "math";
    let after = &closing[closing.find('\n').unwrap_or(closing.len())..];
    Some((if is_math { Content::Display } else { Content::Hidden }, inside, after))
}

struct Converter {
    tex: String,
    /// Closing marks that were sought in vain, each with the bytes that were left where the search ended.
    unclosed: Vec<(String, usize)>,
}

impl Converter {
    /// Splits `text` at `closing`. Unless the stretch `is_block`, it lies in one paragraph.
    fn split<'a>(
        &mut self,
        text: &'a str,
        closing: &str,
        is_block: bool,
    ) -> Option<(&'a str, &'a str)> {
        self.unclosed.retain(|&(_, left)| left < text.len());
        if self.unclosed.iter().any(|(mark, _)| mark == closing) {
            return None;
        }
        let mut end = 0;
        while end < text.len().min(MOST_BYTES_IN_A_STRETCH) {
            let rest = &text[end..];
            if let Some(after) = rest.strip_prefix(closing) {
                return Some((&text[..end], after));
            }
            let is_blank_line = |line: &str| line.trim_start_matches([' ', '\t']).starts_with('\n');
            if !is_block && rest.strip_prefix('\n').is_some_and(is_blank_line) {
                break;
            }
            end += if rest.starts_with(r"\$") { 2 } else { rest.ceil_char_boundary(1) };
        }
        self.unclosed.push((closing.into(), text.len() - end));
        None
    }

    fn stretch<'a>(&mut self, text: &'a str) -> Option<Stretch<'a>> {
        if !text.starts_with(['$', '\\', '<', '[', '{', ':', '`']) {
            return None;
        }
        if let Some(&(opening, closing, content)) =
            DELIMITERS.iter().find(|it| text.starts_with(it.0))
        {
            let is_tag = opening.starts_with('<');
            let is_block = is_tag || content == Content::Display;
            let (mut inside, after) = self.split(&text[opening.len()..], closing, is_block)?;
            if opening == "<math" {
                inside = inside.split_once('>')?.1;
            }
            // In Markdown, `\[1\]` is a pair of brackets.
            let is_escape =
                opening.starts_with('\\') && !inside.contains('\\') && inside.is_ascii();
            return (!is_escape).then_some((content, inside, after));
        }
        if let Some((name, _)) =
            text.strip_prefix(r"\begin{").and_then(|it| self.split(it, "}", false))
        {
            let (_, after) = self.split(text, &format!("\\end{{{name}}}"), true)?;
            return Some((Content::Display, &text[..text.len() - after.len()], after));
        }
        if let Some(inside) = text.strip_prefix('$') {
            return self.dollars(inside);
        }
        let (quotes, code) = text.split_at(text.len() - text.trim_start_matches('`').len());
        let (inside, after) =
            if quotes.is_empty() { None } else { self.split(code, quotes, false) }?;
        Some((Content::Hidden, inside, after))
    }

    /// What follows a `$`. As in Pandoc, `$5 and $6` is money; but a command makes it mathematics.
    fn dollars<'a>(&mut self, text: &'a str) -> Option<Stretch<'a>> {
        let (inside, after) = self.split(text, "$", false)?;
        let is_digit = |c: char| c.is_ascii_digit();
        let is_tight = inside.trim() == inside && !after.starts_with(is_digit);
        let is_padded = inside.starts_with(' ') && inside.ends_with(' ') && !inside.is_ascii();
        let has_command = inside.contains('\\') && !inside.starts_with(is_digit);
        (is_tight || is_padded || has_command).then_some((Content::Inline, inside, after))
    }

    /// Writes a stretch, with as many line ends as its `whole` text has.
    fn write(&mut self, content: Content, inside: &str, whole: &str) {
        let start = inside.as_ptr() as usize - whole.as_ptr() as usize;
        let line_ends = |text: &str| "%\n".repeat(text.matches('\n').count());
        if content == Content::Hidden {
            self.tex += r"\hidden ";
            self.tex += &line_ends(whole);
            return;
        }
        let (opening, closing) =
            if content == Content::Inline { (r"\(", r"\)") } else { (r"\[", r"\]") };
        self.tex += &line_ends(&whole[..start]);
        self.tex += opening;
        for (number, line) in inside.split('\n').enumerate() {
            if number > 0 {
                self.tex += " %\n";
            }
            self.tex += &formula_line(line, number > 0, whole.starts_with("{{"));
        }
        self.tex.extend([" ", closing]);
        self.tex += &line_ends(&whole[start + inside.len()..]);
    }

    /// Writes the character `c` with which `text` starts, and returns what follows.
    fn prose<'a>(&mut self, c: char, text: &'a str) -> &'a str {
        let rest = &text[c.len_utf8()..];
        match c {
            '\\' => {
                let (word, after) = rest
                    .split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
                // A connective is kept, so that mathematics which is never closed is counted.
                let is_sign = !word.is_empty() && super::vocabulary::sign_of(word).is_some();
                self.tex.extend(["\\", if is_sign { word } else { "hidden" }, " "]);
                return if word.is_empty() {
                    rest.strip_prefix(['$', '`']).unwrap_or(rest)
                } else {
                    after
                };
            }
            '`' => return rest.trim_start_matches('`'),
            '{' | '}' | '%' | '$' | '#' | '&' => self.tex += r"\hidden ",
            '*' | '_' => {}
            '|' => self.tex.push('&'),
            // A line of a list or a table stands by itself.
            '\n' if rest.trim_start_matches(' ').starts_with(['*', '-', '+', '|', '#', ':']) => {
                self.tex += "\\item\n";
            }
            _ => self.tex.push(c),
        }
        rest
    }
}

/// A line of mathematics without its comment and its markup.
fn formula_line(line: &str, may_be_quoted: bool, is_template: bool) -> String {
    let line = if may_be_quoted { line.trim_start_matches([' ', '>']) } else { line };
    let mut comments = line.match_indices('%').map(|(offset, _)| offset);
    let comment = comments.find(|&offset| !line[..offset].ends_with('\\'));
    let mut line = line[..comment.unwrap_or(line.len())].to_owned();
    for (entity, character) in ENTITIES {
        line = line.replace(entity, character);
    }
    if is_template { line.trim_start_matches("1=").replace("''", "") } else { line }
}
