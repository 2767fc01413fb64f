//! The signs of a formula, with every spelling of each.

use crate::syntax::encoding::is_invisible;
use crate::syntax::parser::Infix::{self, And, Iff, Imp, Or};
use crate::syntax::parser::Prefix::{self, Dia, Not};
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    Atom,
    Constant(bool),
    Prefix(Prefix),
    Infix(Infix),
    /// Each bracket is named by the character that closes it.
    Open(char),
    Close(char),
    /// A bare `&`: "and", or in LaTeX a column.
    Ampersand,
    /// `~`: "not", or in LaTeX a space.
    Tilde,
    /// A double or a long arrow: "implies", or a turnstile.
    Arrow,
    /// Bare braces: brackets, or in LaTeX a group that nobody sees.
    Begin,
    End,
    Turnstile,
    /// The first half of ⊣⊢.
    Backwards,
    /// An empty side of a sequent.
    Empty,
    Comma,
    Stop,
    Colon,
    /// A wide space, and the end of a row.
    Gap,
    Break,
    /// Upright text that is no atom.
    Words,
    Unknown,
    /// Spacing, sizing and colour.
    Nothing,
}

/// Spellings, separated by spaces.
#[rustfmt::skip]
const SPELLINGS: [(&str, Sign); 31] = [
    (r"! ¬ ∼ ￢ \neg \lnot \sim \<not>", Sign::Prefix(Not)),
    ("~", Sign::Tilde),
    (r"[] □ ◻ ☐ ⬜ \Box \square \oblong \medsquare \mdlgwhtsquare \<box>", Sign::Prefix(Prefix::Box)),
    (r"<> ◇ ◊ ⋄ ♢ \Diamond \lozenge \diamond \meddiamond \medlozenge \mdlgwhtdiamond \diamondsuit \<diamond> \<diamondop> \<diamondsuit> \<lozenge>", Sign::Prefix(Dia)),
    (r"&& /\ ∧ ⋏ \land \wedge \& \<and>", Sign::Infix(And)),
    ("&", Sign::Ampersand),
    (r"|| | \/ ∨ ⋎ \lor \vee \<or>", Sign::Infix(Or)),
    (r"-> → ⊃ ➝ 🡒 \to \rightarrow \supset \<rightarrow> \<supset>", Sign::Infix(Imp)),
    (r"--> ==> => ⇒ ⟶ ⟹ \implies \Rightarrow \longrightarrow \Longrightarrow \<longrightarrow> \<Rightarrow> \<Longrightarrow>", Sign::Arrow),
    (r"<--> <-> <==> <=> ↔ ≡ ⇔ ⟷ ⟺ ⭤ 🡘 \leftrightarrow \iff \equiv \Leftrightarrow \longleftrightarrow \Longleftrightarrow \<leftrightarrow> \<longleftrightarrow> \<equiv>",
        Sign::Infix(Iff)),
    (r"⊥ ⟂ _|_ \bot \perp \<bottom>", Sign::Constant(false)),
    (r"⊤ \top \<top>", Sign::Constant(true)),
    ("(", Sign::Open(')')),
    (")", Sign::Close(')')),
    (r"[ \lbrack", Sign::Open(']')),
    (r"] \rbrack", Sign::Close(']')),
    (r"\{ \lbrace", Sign::Open('}')),
    (r"\} \rbrace", Sign::Close('}')),
    ("{", Sign::Begin),
    ("}", Sign::End),
    (r"|- |-- |= |== ⊢ ⊦ ├ ⟝ ⊨ ⊧ ╞ \vdash \vDash \models \<turnstile> \<Turnstile>", Sign::Turnstile),
    (r"|/- |/= ⊬ ⊭ \nvdash \nvDash \nmodels", Sign::Turnstile),
    (r"∴ /∴ \therefore /\therefore", Sign::Turnstile),
    (r"-| =| ⊣ ⫤ \dashv \Dashv", Sign::Backwards),
    (r"∅ · ⋅ \emptyset \varnothing \cdot", Sign::Empty),
    (",", Sign::Comma),
    (". ;", Sign::Stop),
    (r": \colon", Sign::Colon),
    (r"\quad \qquad \hfill \hfil", Sign::Gap),
    (r"\\ \cr \newline", Sign::Break),
    (r"$ \( \) \[ \] \, \; \: \! \> \- \left. \right. \left \right \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr \Biggl \Biggr \bigm \Bigm \displaystyle \textstyle \scriptstyle \scriptscriptstyle \mathord \mathop \mathbin \mathrel \mathopen \mathclose \mathpunct \mathinner \nonumber \notag \qedhere \enspace \enskip \thinspace \medspace \thickspace \negthinspace \negmedspace \negthickspace \allowbreak \nobreak \linebreak \displaybreak \limits \nolimits \relax \xspace \protect \strut \mathstrut \hline \toprule \midrule \bottomrule \tiny \scriptsize \footnotesize \small \normalsize \large \Large \normalcolor \begingroup \endgroup \<^bold>",
        Sign::Nothing),
];

/// The length of `spelling` at the start of `text`, where any dash counts as a hyphen.
fn starts(text: &str, spelling: &str) -> Option<usize> {
    let mut rest = text;
    for wanted in spelling.chars() {
        let same = |c: char| {
            c == wanted || (wanted == '-' && matches!(c, '\u{2010}'..='\u{2014}' | '\u{2212}'))
        };
        rest = rest.trim_start_matches(is_invisible).strip_prefix(same)?;
    }
    let letter = |c: char| c.is_ascii_alphabetic();
    let inside_command = spelling.ends_with(letter) && rest.starts_with(letter);
    (!inside_command).then_some(text.len() - rest.len())
}

/// The longest sign at the start of `text`, and its length.
pub fn sign(text: &str) -> Option<(Sign, usize)> {
    static BY_FIRST_BYTE: LazyLock<Vec<Vec<(&str, Sign)>>> = LazyLock::new(|| {
        let mut lists = vec![Vec::new(); 256];
        for (all, sign) in SPELLINGS {
            all.split(' ').for_each(|one| lists[usize::from(one.as_bytes()[0])].push((one, sign)));
        }
        let with_hyphen = lists[usize::from(b'-')].clone();
        lists[usize::from("–".as_bytes()[0])].extend(with_hyphen);
        lists.iter_mut().for_each(|list| list.sort_by_key(|(one, _)| usize::MAX - one.len()));
        lists
    });
    let candidates = BY_FIRST_BYTE[usize::from(text.bytes().next()?)].iter();
    // Most spellings are commands, and the first letter rules out most of those.
    let start = text.as_bytes().get(..2).filter(|start| start[0] == b'\\' && start[1].is_ascii());
    let mut candidates =
        candidates.filter(|(one, _)| start.is_none_or(|it| one.as_bytes().starts_with(it)));
    candidates.find_map(|&(spelling, sign)| Some((sign, starts(text, spelling)?)))
}

impl Sign {
    pub fn is_infix(self) -> bool {
        matches!(self, Self::Infix(_) | Self::Arrow | Self::Turnstile | Self::Backwards)
    }

    /// How it changes the number of open brackets that a reader sees.
    pub fn nesting(self) -> isize {
        isize::from(matches!(self, Self::Open(_))) - isize::from(matches!(self, Self::Close(_)))
    }
}
