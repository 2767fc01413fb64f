//! What is known of the commands and environments of LaTeX and its packages, by their names.

use crate::syntax::line::atom;
use crate::syntax::line::signs::{Sign, sign};

const DISPLAYS: &str = "equation align alignat xalignat xxalignat flalign gather multline eqnarray \
    displaymath math IEEEeqnarray dmath mathpar mathparpagebreakable empheq numcases subnumcases";
const VERBATIM: &str = "verbatim Verbatim BVerbatim LVerbatim spverbatim boxedverbatim verbatimtab \
    semiverbatim SaveVerbatim VerbatimOut comment lstlisting minted tcblisting alltt filecontents \
    CCSXML luacode pycode";
/// Words in the names of environments and commands that set a derivation or a drawing.
const FIGURES: &str = "tree tikz picture forest fitch tableau deriv deduc infer logicproof";
/// The commands of packages for derivations and drawings.
const RULES: &str = "Axiom AXC UIC BIC TIC LeftLabel RightLabel infer inferrule inference deduce \
    prftree Tree xymatrix";
/// Commands that make up a document. A package that defines one means it to do what it always does.
const STRUCTURE: &str = "\\ ( ) [ ] begin end ensuremath label tag nonumber notag qedhere item \
    input include usepackage RequirePackage verb Verb url path href lstinline newcommand \
    renewcommand AtBeginDocument";
/// Short names that LaTeX has, so that `\providecommand` leaves them alone.
const TAKEN: &str = "a b c d i j k l o r t u v H L O P S AA AE OE aa ae oe ss and or not box if";
const WITHOUT_ARGUMENTS: &str = "noindent indent item relax smallskip medskip bigskip centering \
    maketitle newpage clearpage newline hfill makeatletter makeatother appendix small footnotesize";
/// Commands whose argument is text, also in mathematics.
const BOXES: &str = "mbox hbox vbox fbox makebox parbox emph tag";

pub fn is_among(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|word| word == name)
}

fn has_part(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|part| name.contains(part))
}

fn has_start(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|start| name.starts_with(start))
}

pub fn is_display(environment: &str) -> bool {
    is_among(DISPLAYS, environment.trim_end_matches('*'))
}

pub fn is_verbatim(environment: &str) -> bool {
    is_among(VERBATIM, environment.trim_end_matches('*'))
}

/// Whether each of its cells is a group.
pub fn is_alignment(environment: &str) -> bool {
    has_part("tab array align matrix gather cases multline split", environment)
}

/// Whether mathematics in this environment, or in this command's arguments, is one part of a
/// derivation or of a drawing.
pub fn is_figure(name: &str) -> bool {
    is_rule(name) || is_among("nd ndresume xy", name) || has_part(FIGURES, &name.to_lowercase())
}

fn is_rule(command: &str) -> bool {
    is_inference(command) || is_among(RULES, command)
}

/// The commands of bussproofs, whoever defines them.
pub fn is_inference(command: &str) -> bool {
    command == "AxiomC" || command.ends_with("aryInfC") || command.ends_with("aryInf")
}

/// Whether it keeps its usual sense when a package, or something that we cannot follow, defines it.
pub fn is_fixed(command: &str) -> bool {
    is_among(STRUCTURE, command) || is_rule(command)
}

/// The sign that a command is in a formula.
pub fn sign_of(command: &str) -> Option<Sign> {
    let text = format!("\\{command}");
    sign(&text).filter(|&(_, length)| length == text.len()).map(|(sign, _)| sign)
}

/// Whether LaTeX, or a package that any paper on logic loads, defines it.
pub fn is_predefined(command: &str) -> bool {
    sign_of(command).is_some()
        || atom::source(&format!("\\{command}")).is_some()
        || is_among(TAKEN, command)
        || is_fixed(command)
}

/// Whether braces after it may hold an argument, and be no group.
pub fn may_take_arguments(command: &str) -> bool {
    command.len() > 1 && !is_among(WITHOUT_ARGUMENTS, command)
}

pub fn sets_text(command: &str) -> bool {
    is_among(BOXES, command) || (command.starts_with("text") && sign_of(command).is_none())
}

/// TeX's own tests, each of which a `\fi` closes.
pub fn is_primitive_test(command: &str) -> bool {
    let tests = "if ifx ifcat ifnum ifdim ifodd ifcase iftrue iffalse ifmmode ifhmode ifvmode \
        ifinner ifvoid ifhbox ifvbox ifeof ifdefined ifcsname iffontchar";
    is_among(tests, command)
}

/// Whether its name is that of a switch from a package, such as `\ifpdf`.
pub fn may_be_switch(command: &str) -> bool {
    command.starts_with("if") && command != "iff" && !has_start("ifdef ifundef ifcs", command)
}

/// Whether it picks among its arguments, changes them or repeats them: `\ifthenelse`, `\@ifundefined`, `\whiledo`.
pub fn is_choice(command: &str) -> bool {
    let is_test = has_start("if If @if", command) || has_part("@if _if", command);
    (is_test && !is_among("iff IfFileExists", command))
        || is_among(
            "whiledo do forloop multido notbool nottoggle notblank uppercase lowercase",
            command,
        )
}

/// Whether it keeps its argument, to run it at times that we do not know.
pub fn is_hook(command: &str) -> bool {
    has_start("AtBegin AtEnd AfterEnd AfterPreamble BeforeBegin AddToHook every", command)
        || is_among("DeclareOption aftergroup afterassignment toks toks@ @temptokena", command)
}

/// Whether its name suggests that it changes the command that follows it. In mathematics, a name such as
/// `\eqdef` is more likely a sign.
pub fn may_define(command: &str, is_math: bool) -> bool {
    let name = command.to_lowercase();
    let is_code =
        has_start("cs let renew", &name) || has_part("@ : char future patch appto preto", &name);
    if is_math && !is_code {
        return false;
    }
    let is_expl = name.contains(':') && has_part("_new _set _gset _put _gput _undefine", &name);
    let defines = has_start("new renew declare provide let", &name)
        || has_part("patch appto preto addto macro cmd", &name)
        || ["def", "let", "letcs"].iter().any(|end| name.ends_with(end));
    is_expl || (defines && !is_among("newline newpage newblock bullet", command))
}

/// The same for a command that takes the name without its backslash, as `\csgdef{name}` does.
pub fn takes_bare_name(command: &str) -> bool {
    command.contains(":c") || (has_start("cs @name", command) && !command.contains(':'))
}

/// The number of arguments and the body of those macros of LaTeX, ifthen and etoolbox that are followed.
pub fn builtin(command: &str) -> Option<(usize, &'static str)> {
    Some(match command {
        "empty" | "@empty" => (0, ""),
        "@firstofone" => (1, "#1"),
        "@firstoftwo" | "texorpdfstring" => (2, "#1"),
        "@secondoftwo" => (2, "#2"),
        "@gobble" | "pdfstringdefDisableCommands" | "robustify" | "MakeRobust" => (1, ""),
        "@namedef" | "csdef" => (1, r"\expandafter\def\csname#1\endcsname"),
        "@nameuse" | "csuse" => (1, r"\csname#1\endcsname"),
        "newbool" | "newboolean" => (1, r"\expandafter\newif\csname if#1\endcsname"),
        "setbool" | "setboolean" => {
            (2, r"\expandafter\let\csname if#1\expandafter\endcsname\csname if#2\endcsname")
        }
        "booltrue" => (1, r"\setbool{#1}{true}"),
        "boolfalse" => (1, r"\setbool{#1}{false}"),
        "ifbool" => {
            (1, r"\csname if#1\endcsname\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi")
        }
        "newtoggle" => (1, r"\newbool{toggle@#1}"),
        "settoggle" => (1, r"\setbool{toggle@#1}"),
        "toggletrue" => (1, r"\booltrue{toggle@#1}"),
        "togglefalse" => (1, r"\boolfalse{toggle@#1}"),
        "iftoggle" => (1, r"\ifbool{toggle@#1}"),
        _ => return None,
    })
}
