//! Reading and printing one formula.

mod common;
use common::formulas::random_over;
use is4::{Notation, parse};

#[track_caller]
fn reads(text: &str, canonical: &str) {
    assert_eq!(
        parse(text).unwrap_or_else(|error| panic!("{error}")).to_string(),
        canonical,
        "for {text}"
    );
}

#[track_caller]
fn fails(text: &str, message: &str) {
    let error = parse(text).expect_err(text).to_string();
    assert!(error.contains(message), "for {text}: {error}");
}

#[test]
fn connectives_group_as_documented() {
    reads("p -> q -> p", "(p -> (q -> p))");
    reads("a | b & ~c -> []d | e <-> f", "(((a | (b & ~c)) -> ([]d | e)) <-> f)");
    reads("a & b & c | d | e", "((((a & b) & c) | d) | e)");
    reads("~[]<>a & true", "(~[]<>a & ~false)");
    reads("[a | b] & {c}", "((a | b) & c)");
    reads("(a -> b) & (b -> a)", "(a <-> b)");
    reads("v | box", "(v | box)");
}

#[test]
fn every_spelling_reads() {
    let spellings = [
        (r"false ⊥ \bot", "# & a", "(false & a)"),
        (r"true ⊤ \top", "#", "~false"),
        (r"~ ! ¬ \neg \lnot", "# a", "~a"),
        (r"[] □ ◻ ☐ \Box \square {\Box}", "# a", "[]a"),
        (r"<> ◇ ◊ ⋄ ♢ \Diamond \lozenge \diamond", "# a", "<>a"),
        (r"& && /\ ∧ \land \wedge", "a # b", "(a & b)"),
        (r"| || \/ ∨ \lor \vee", "a # b", "(a | b)"),
        (
            r"-> => --> → ⊃ ⇒ \to \rightarrow \supset \implies −> –> \mathbin{\to}",
            "a # b",
            "(a -> b)",
        ),
        (r"<-> <=> ↔ ≡ ⇔ \leftrightarrow \iff \equiv <−>", "a # b", "(a <-> b)"),
    ];
    for (all, frame, canonical) in spellings {
        for spelling in all.split(' ') {
            reads(&frame.replace('#', spelling), canonical);
            reads(
                &frame.replace('#', &format!("{spelling}\u{FE0E}")).replace(' ', "\u{A0}"),
                canonical,
            );
        }
    }
    reads(r"a/\b\/c", "((a & b) | c)");
}

#[test]
fn latex_reads_as_it_is_pasted() {
    reads(
        r"$\Box\left(p \,\to\; q\right) \supset \bigl(\Diamond{p}\to\Diamond{}q\bigr)$",
        "([](p -> q) -> (<>p -> <>q))",
    );
    reads("\\[ \\neg\\neg p_{12}' \\ \\land\n \\mathit{a\\_b} \\]", "(~~p_12' & a_b)");
    reads(r"\varphi_1\lor\psi^\prime", "(phi_1 | psi')");
    reads("φ₁₂ ∨ Γ′", "(phi_12 | Gamma')");
}

#[test]
fn two_spellings_never_merge_unnoticed() {
    fails("φ -> phi", "`φ` and `phi` would both become the atom `phi`");
    fails(r"\phi -> \varphi", "would both become");
    fails(r"\mathcal{A} -> A", "would both become");
    assert_eq!(
        parse(r"φ₁ -> \varphi_1").unwrap().notes(),
        [r"`φ₁` and `\varphi_1` are read as the same atom, `phi_1`"]
    );
    assert!(parse("p_1 -> p_1 | p1").unwrap().notes().is_empty());
}

#[test]
fn errors_show_the_place_and_the_cause() {
    assert_eq!(
        parse("[](p -> ) & q").unwrap_err().to_string(),
        "expected a formula after `->`\n  [](p -> ) & q\n          ^"
    );
    let error = parse("p &\n□q ?").unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 4));
    fails("p v ~p", "write `|`");
    fails("box p", "write `[]`");
    fails("p <-> q <-> r", "needs brackets");
    fails("p <-> q -> r <-> s", "needs brackets");
    fails("", "expected a formula");
    fails("(p", "never closed");
    fails("p)", "closes no bracket");
    fails("(p]", "does not match");
    fails("p(x)", "propositional");
    fails(r"\Boxp", r"unknown LaTeX command `\Boxp`");
    fails("p \u{1B}[2J", r"`\u{1b}` (U+001B)");
    fails(&"p".repeat((16 << 20) + 1), "past the limit of 16 MiB");
    assert!(parse(&("p & ".repeat(1000) + "?")).unwrap_err().to_string().len() < 200);
}

#[test]
fn printing_and_reading_back_is_the_identity() {
    let leaves = [
        "a", "true", "false", "p'", "a_b_c", "P1", "phi", "phi_2'", "Gamma", "omicron", "x_", "v",
        "fof", "p'_1",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let trees = (0..2000).map(|size| {
        random_over(&mut random, 1 + size % 25, &leaves, &["&", "|", "->", "<->"]).to_string()
    });
    for text in trees.chain(["(p -> q) -> r", "~(p & q)", "[](p | q)"].map(String::from)) {
        let formula = parse(&text).unwrap();
        for notation in [
            Notation::Canonical,
            Notation::Ascii,
            Notation::Unicode,
            Notation::Latex,
            Notation::Tptp,
        ] {
            let printed = formula.text(notation);
            assert_eq!(
                parse(&printed).unwrap_or_else(|error| panic!("{error}")),
                formula,
                "{printed}"
            );
        }
    }
}

#[test]
fn tptp_has_every_propositional_connective() {
    let conjecture = |text: &str| format!("fof(c, conjecture, {text}).");
    for (text, canonical) in [
        ("a <= b", "(b -> a)"),
        ("a <~> b", "~(a <-> b)"),
        ("a ~& b", "~(a & b)"),
        ("a ~| $true", "~(a | ~false)"),
    ] {
        reads(&conjecture(text), canonical);
    }
    let problem = "% note\nqmf(1, axiom, #box : a). /* b. */ qmf('c d', conjecture, (#dia: ~'B'), file('x).', [1])).\nqmf(h, hypothesis, c).";
    reads(problem, "(([]a & c) -> <>~B)");
    for (text, message) in [
        ("! [X] : p(X)", "a quantifier is not supported"),
        ("p(a)", "terms"),
        ("a = b", "equality"),
        ("X", "a variable"),
        ("#box(i) : p", "an indexed modality"),
        ("a <= b | c", "needs brackets"),
        ("{$box(#a)} @ (p)", "an indexed modality"),
        ("{$knows} @ (p)", "the operator `$knows`"),
        ("true", "cannot name an atom"),
    ] {
        fails(&conjecture(text), message);
    }
    fails("fof(a, axiom, p).", "no conjecture");
    fails(&conjecture("p").repeat(2), "a second conjecture");
    fails("include('x.ax').", "`include` is not supported");
    fails("fof(a, plain, p).", "the role `plain`");
}
