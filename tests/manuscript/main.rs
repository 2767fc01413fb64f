//! Macros, and whole LaTeX manuscripts.

#[path = "../common/mod.rs"]
mod common;
mod documents;
mod printed;

use common::{Scratch, project};

const MACROS: &str = r"
\newcommand{\imp}{\mathbin{\supset}} \newcommand*\nec[1][\Box]{#1}
\def\both#1#2{(#1 \land #2)} \providecommand{\imp}{\lor} \providecommand{\to}{\lor}
\let\oldbox=\Box \renewcommand{\Box}{\mathord{\oldbox}}
\DeclareMathOperator{\pos}{\Diamond} \NewDocumentCommand{\no}{m}{\neg #1}
\DeclareRobustCommand{\falsum}{\ifmmode\bot\else$\bot$\fi}
\newcommand{\program}[1]{\ifx#1a\Box\else\Diamond\fi}
\def\two#1{#1#1} \def\bomb{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{\two{p}}}}}}}}}}}}}}}}}}}}}
";

#[test]
fn each_row_of_the_table_of_manuscripts() {
    let (scratch, folder) = (Scratch::new(), project("corpus/inputs/manuscripts"));
    for row in std::fs::read_to_string(folder.join("expected.tsv")).unwrap().lines().skip(1) {
        let [file, verdicts, may_be_skipped, why] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let ran = scratch.is4(&["batch", folder.join(file).to_str().unwrap(), "--list-skipped"]);
        let is_skipped = ran.out.is_empty() && ran.err.contains(": skipped `");
        if may_be_skipped == "no" || !is_skipped {
            assert_eq!(ran.column(1).join(" "), verdicts, "{file}");
        }
        if let Some(logic) = why.strip_prefix("with a note that the turnstile names ") {
            ran.assert(0, &format!("the turnstile names `{logic}`"));
        }
    }
}

#[test]
fn each_kind_of_definition_is_learnt() {
    let scratch = Scratch::new();
    scratch.write("macros.tex", MACROS);
    let read = |text: &str| scratch.is4(&["fmt", "--macros", "macros.tex", "--to", "ascii", text]);
    for (text, meant) in [
        (r"\nec p \imp \nec[\pos] p \to p", "[]p -> <>p -> p"),
        (r"\Box\both p{\no q} \imp \falsum", "~[](p & ~q)"),
    ] {
        assert_eq!(read(text).assert(0, "").out.trim(), meant);
    }
    read(r"\program a p").assert(2, r"under `\ifx`, which is4 does not follow");
    read(r"\bomb").assert(2, r"the macro `\bomb` does not end within the limit");
}

/// The line and the formula of each problem in a document with `body`, and the report on the rest.
fn found(body: &str) -> (Vec<String>, String) {
    let scratch = Scratch::new();
    scratch.write("macros.tex", MACROS);
    scratch.write("parts/one.tex", "\n$\\pos p$ \\input{paper}");
    scratch.write("paper.tex", format!("\\documentclass{{article}}\\input{{macros}}\\begin{{document}}{body}\n\\end{{document}} $p \\to q$"));
    let ran = scratch.is4(&["batch", "paper.tex", "--list-skipped"]);
    let problem = |(name, remark): (&str, &str)| {
        format!("{} {}", name.trim_start_matches("paper.tex:"), remark.split(';').next().unwrap())
    };
    (ran.column(0).into_iter().zip(ran.column(3)).map(problem).collect(), ran.err)
}

#[test]
fn each_formula_of_a_display_is_found_with_its_line() {
    let body = r"$\nec p$ \(p \vdash q\) $$\neg p,$$ \input{parts/one}
\begin{align*} \mathsf{k}_1 &: p \imp p & \text{(B)} &\quad q \imp q \\
  k_2 &: p \land {} \\ &\quad q \\ &\imp r.
\end{align*}
\[ \Box p \quad\text{and}\quad \pos q, \qquad \neg r \tag{1} \]
{\def\imp{\land} $p \imp q$} $p \imp q$ $\lor r$
\newenvironment{law}{\begin{equation}}{\end{equation}} \begin{law} p, q \Rightarrow p \end{law}";
    let expected = [
        "1 []p",
        "1 p -> q",
        "1 ~p",
        "parts/one.tex:2 <>p",
        "2 p -> p",
        "2 q -> q",
        "3 p & q -> r",
        "5 []p",
        "5 <>q",
        "5 ~r",
        "6 p & q",
        "6 p -> q | r",
        "7 p & q -> p",
    ];
    assert_eq!(found(body).0, expected);
}

#[test]
fn sequents_side_by_side_are_claims_of_their_own() {
    for (body, expected) in [
        (r"\[ \Box p \vdash p, \qquad p \vdash \Box p \]", ["1 []p -> p", "1 p -> []p"]),
        (r"$\vdash \Box p$ $\vdash \neg p$ $x \in W$", ["1 []p", "1 ~p"]),
        (r"$p,$ $q \vdash p$ $\Box$ $q$", ["1 p & q -> p", "1 []q"]),
    ] {
        assert_eq!(found(body).0, expected, "{body}");
    }
}

#[test]
fn a_markdown_file_with_dollars_is_never_a_list() {
    let scratch = Scratch::new();
    scratch.write("short.md", "# Axioms $p \\to q$\n\nTheorem: $\\Box p \\to p$.\n\nProof.\n");
    assert_eq!(scratch.is4(&["batch", "short.md"]).column(1), ["invalid", "valid"]);
}

#[test]
fn no_fragment_of_something_larger_is_decided() {
    for (body, why) in [
        (r"$x : \Box A$", "a label"),
        (r"$xRy, y \colon A \Longrightarrow x \colon \Diamond A$", "a label"),
        (r"$f \colon X \to Y$", "a label"),
        (r"$\Gamma, A \vdash \Box A$", "not likely to be an atom"),
        (r"$M, w \models \Box A$", "not likely to be an atom"),
        (r"$\mathsf{GL} \vdash \Box A$", "not likely to be an atom"),
        (r"$xRy \land yRz$", "not likely to be an atom"),
        (r"$A_1$", "a lone atom"),
        (r"$\{A \to B\}$", "a set"),
        (r"\begin{align} F &= \\ & \Box A \end{align}", "unexpected `=`"),
        (r"\[ \Box A \to A \quad \text{for some } A \]", r"unexpected `\text"),
        (r"\[ \frac{A \to B \quad A \land A \quad A}{B} \]", r"`\frac`"),
        (r"\AxiomC{$A \land B$} \UnaryInfC{$A \lor B$} \DisplayProof", "a derivation"),
        (r"\begin{tikzpicture} \node {$\Box A$}; \end{tikzpicture}", "a drawing"),
        (r"\[ \Diamond p \to p, \qquad \Diamond p \vdash p \]", "a comma before a wide space"),
        (r"\[ \vdash \Box p \to p, \quad \Diamond p \to p. \]", "a comma before a wide space"),
        (r"\begin{gather} p \to q, \\ q \vdash q \end{gather}", "a comma before a wide space"),
        (r"\begin{align} \vdash p \land q &\to p \\ &\to q \end{align}", "a chain of steps"),
        (r"\begin{eqnarray} p &\vdash& q \\ &\to& r \end{eqnarray}", "a chain of steps"),
        (
            r"\let\y\to \expandafter\def\expandafter\x\expandafter{\y} \let\y\land $p \x q$",
            "cannot tell",
        ),
        (
            r"{\ifodd\page\expandafter\gdef\else\expandafter\def\fi\pos{q}} So $\pos p$",
            "cannot tell",
        ),
        (r"\def\x{} \foreach \i in {1,2} {\x \gdef\x{$\Box p$}}", r"it stands in `\x`"),
        (r"% $\Box A$", "no problem"),
        (
            r"\verb|$\Box A$| \iffalse $\Box A$ \fi \$ \begin{verbatim} $\Box A$ \end{verbatim}",
            "no problem",
        ),
    ] {
        let (problems, report) = found(body);
        assert!(problems.is_empty() && report.contains(why), "{body}: {problems:?} {report}");
    }
}

#[test]
fn a_tex_file_with_a_formula_on_each_line_is_a_list_and_a_folder_skips_it() {
    let scratch = Scratch::new();
    scratch.write("set/list.tex", "t: $\\Box p \\to p$\n$p$\n");
    assert_eq!(scratch.is4(&["batch", "set/list.tex"]).column(0), ["t", "set/list.tex:2"]);
    scratch.is4(&["batch", "set"]).assert(2, "skipped set");
}
