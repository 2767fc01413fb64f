//! The question that is answered is the one that was meant: sequents, LaTeX, notes, and modal TPTP.

mod common;
use common::{Scratch, corpus, project};
use is4::{Logic, parse, parse_in};

/// `note` is part of the only notes, or empty if there must be none.
#[track_caller]
fn reads(text: &str, meant: &str, note: &str) {
    let formula = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(formula.to_string(), parse(meant).unwrap().to_string(), "for {text}");
    let notes = formula.notes().join("\n");
    assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "for {text}: {notes:?}");
}

#[track_caller]
fn fails(text: &str, message: &str) {
    let error = parse(text).expect_err(text).to_string();
    assert!(error.contains(message), "for {text}: {error}");
}

#[test]
fn each_row_of_the_table_of_formulas() {
    let mut words = [
        "as a turnstile",
        "`!` is read as not",
        "`F` is an atom",
        "`bot` is an atom",
        "write `[]p`",
        "write `p | q`",
        "LaTeX has a space",
        "LaTeX has a column",
        "the diamond into 3",
        "the box into ✷",
        "a macro of yours",
        "one turnstile",
    ]
    .into_iter();
    for row in
        std::fs::read_to_string(project("corpus/inputs/formulas.tsv")).unwrap().lines().skip(1)
    {
        match row.split('\t').collect::<Vec<_>>()[..] {
            [text, "", _] => fails(text, words.next().unwrap()),
            [text, meant, "quiet"] => reads(text, meant, ""),
            [text, meant, _] => reads(text, meant, words.next().unwrap()),
            _ => panic!("{row}"),
        }
    }
    assert_eq!(words.next(), None);
}

#[test]
fn each_row_of_the_table_of_files() {
    let scratch = Scratch::new();
    let path = |name: &str| project("corpus/inputs").join(name).to_str().unwrap().to_owned();
    for (name, meant, note) in [
        ("percent-comment.txt", "[]p -> p", ""),
        ("unbracketed.p", "p & (p -> q) -> q", "TPTP asks for brackets"),
        ("quoted.p", "it_rains -> it_rains", "gets the name `it_rains`"),
        ("short-operators.p", "[]p -> <>p", ""),
        ("long-operators.p", "[]p -> <>p", "names K, and the logic in use is IS4"),
        ("global-axiom.p", "[]p & q -> q & []p", ""),
        ("list.txt.gz", "[]p -> p", ""),
    ] {
        let ran = scratch.is4(&["fmt", "-f", &path(name), "--to", "ascii"]).assert(0, note);
        assert_eq!((ran.out.trim(), ran.err.is_empty()), (meant, note.is_empty()));
    }
    assert_eq!(scratch.is4(&["batch", &path("list.txt.gz")]).column(0), ["t"]);
    scratch.write("x.jtabwb", "% Formula  : x\n% Status   : provable\n(p -> p)\n");
    for (file, cause) in [
        (path("clauses.ksp"), "KSP"),
        ("x.jtabwb".into(), "JTabWb"),
        (path("looping-macro.tex"), r"the macro `\a`"),
    ] {
        assert_eq!(scratch.is4(&["batch", &file]).assert(2, cause).column(1), ["error"]);
    }
    let ran = scratch
        .is4(&["batch", &path("manuscript.tex")])
        .assert(0, "2 pieces of mathematics skipped");
    assert_eq!(
        ran.column(0),
        [10, 11, 13].map(|line| format!("{}:{line}", path("manuscript.tex")))
    );
    assert_eq!(ran.column(1), ["valid", "invalid", "valid"]);
}

#[test]
fn sequents_in_other_spellings() {
    for turnstile in
        r"|- |= |-- ⊢ ⊨ \vdash \models \vDash => ==> ⇒ \Rightarrow \Longrightarrow ⟶ |−".split(' ')
    {
        reads(&format!("a -> b, c {turnstile} d, e."), "(a -> b) & c -> d | e", "");
        reads(&format!("{turnstile} a -> b"), "a -> b", "");
    }
    for both_ways in ["-||-", "=||=", "⊣ ⊢", r"\dashv\vdash", r"\dashv\!\vdash"] {
        reads(&format!("a -> b {both_ways} c"), "(a -> b) <-> c", "");
    }
    reads(r"\emptyset \vdash a", "a", "");
    reads("a => b, a |- b", "(a -> b) & a -> b", "");
    reads("a & b => a -> c", "a & b -> a -> c", "");
    reads(r"\Gamma, a \vdash a", "Gamma & a -> a", "is read as one atom");
    reads(r"\vdash_{\mathsf{IK}} \Box a", "[]a", "names `IK`, and the logic in use is IS4");
    reads(r"\vdash_{IS4} \Box a", "[]a", "");
    fails("a, b", "a sequent");
    fails("|-", "empty");
    fails("a, |- b", "expected a formula");
    fails("(a |- b) -> c", "unexpected `|-`");
    fails("a =>", "expected a formula");
    fails(r"w \Vdash a", "one world");
    reads(r"\nvdash a", "a", "struck out");
}

#[test]
fn latex_as_it_stands_in_a_paper() {
    for text in [
        r"\begin{equation*} \Box p \to p \end{equation*}",
        r"\begin{array}[t]{r@{\,}cl} \Box p & \to & p \\[2pt] \end{array}",
        "\\begin{align} \\Box p % why\n &\\to p \\nonumber; \\end{align}",
        r"{\color{red}\Box} p \to \textcolor[rgb]{1,0,0}{p}",
        r"\mathsf{t}_{\Box}\colon \Box p \to p",
        r"\mathsf{4} &: \Box p \to p \text{.}",
        r"(\mathsf{T}) \quad \Box p \to p",
        r"\Box p \to p \qquad \text{(axiom t)}",
        r"\Box p \to p & (3)",
        r"\Box p~\to\hspace{1em} p",
        r"\scalebox{.9}{$\Box^1 \Diamond^{0} p \hskip-.5em \to p$}",
        "□¹𝑝 → 𝑝    (T)",
    ] {
        reads(text, "[]p -> p", "");
    }
    reads("□²𝜑 ⊃ ℎ", "[][]phi -> h", "");
    reads(r"p~\to~q", "p -> q", "is read as a space");
    reads(r"\Box{p \to q}", "[](p -> q)", "braces are read as brackets");
    reads(r"\textcolor{red}{p \to q} \to r", "p -> q -> r", "as LaTeX prints them");
    fails(r"\Box^n p", "a number");
    fails(r"\Box^{1000001} p", "past the limit");
    fails(r"\text{not }\quad \Box p \to p", "connective");
    fails(r"p \to q \quad \text{if } r", "connective");
    fails("p -> q (x)", "no arguments");
    fails(r"x : \Box p", "unexpected `:`");
    fails("𝐀 -> A", "would both become");
}

#[test]
fn doubtful_atoms_get_a_note_and_the_corpus_gets_none() {
    for (text, note) in [
        ("T", "not true"),
        ("p | False", "not false"),
        ("MLp -> p", "`<>[]p`"),
        ("boxa -> a", "`[]a`"),
        ("AvB", "`A | B`"),
        (r"\mathsf{F} \to p", "not false"),
    ] {
        assert!(parse(text).unwrap().notes()[0].contains(note), "{text}");
    }
    for text in ["D & E -> F", "!p | !q", "Lamp | Mary | love", r"\mathit{Lp}"] {
        assert_eq!(parse(text).unwrap().notes(), [""; 0], "{text}");
    }
    for problem in ["classics", "small", "large", "families"].into_iter().flat_map(corpus) {
        assert_eq!(problem.formula.notes(), [""; 0], "{}", problem.name);
    }
}

#[test]
fn notes_are_told_everywhere_and_strict_refuses_them() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "F -> p\nx: p |- x: p\np");
    let ran = scratch.is4(&["decide", "F -> p", "--json"]).assert(0, r#""notes":["`F` is an atom"#);
    assert!(ran.err.starts_with("note: `F`"));
    let ran = scratch.is4(&["batch", "list.txt"]).assert(0, "");
    assert!(ran.column(3)[0].contains("`F` is an atom") && ran.column(3)[1].contains("as a name"));
    assert_eq!(scratch.is4(&["decide", "F -> p", "--strict"]).assert(2, "error: `F`").out, "");
    assert_eq!(
        scratch.is4(&["batch", "list.txt", "--strict"]).assert(2, "").column(1),
        ["error", "error", "invalid"]
    );
}

#[test]
fn from_overrides_the_guess() {
    let scratch = Scratch::new();
    for (format, text, meant) in [
        ("latex", r"\Box~p \to p", "[]p -> p"),
        ("latex", r"\mathsf{N} & \neg\Diamond\bot \\", "~<>false"),
        ("lwb", "box p v q", "[]p | q"),
        ("is5", "A -> B <-> B", "A -> (B <-> B)"),
    ] {
        let ran = scratch.is4(&["fmt", "--strict", "--from", format, "--to", "ascii", text]);
        assert_eq!(ran.assert(0, "").out.trim(), meant);
    }
    scratch.write("file", "begin\nend\n");
    assert_eq!(scratch.is4(&["batch", "file", "--from", "list"]).column(1), ["invalid"; 2]);
}

#[test]
fn a_global_premise_follows_the_logic() {
    let problem = |role: &str| format!("tff(a, {role}, p). tff(c, conjecture, [.] q).");
    let read = |text: &str, logic| {
        parse_in(text, logic).map(|it| it.to_string()).map_err(|it| it.to_string())
    };
    for role in ["axiom", "hypothesis-global"] {
        assert_eq!(read(&problem(role), Logic::IS5).unwrap(), "([]p -> []q)");
        assert_eq!(read(&problem(role), Logic::IK4).unwrap(), "((p & []p) -> []q)");
        assert!(read(&problem(role), Logic::IT).unwrap_err().contains("needs a logic that has 4"));
    }
    for role in ["axiom-local", "hypothesis"] {
        assert_eq!(read(&problem(role), Logic::IK).unwrap(), "(p -> []q)");
    }
    assert_eq!(read("tff(a, axiom, p). tff(c, conjecture, q).", Logic::IK).unwrap(), "(p -> q)");
    let system = |modalities: &str| {
        format!("tff(s, logic, $modal == [$modalities == {modalities}]). tff(c, conjecture, p).")
    };
    reads(&system("[$modal_axiom_K, $modal_axiom_T, $modal_axiom_4]"), "p", "");
    reads(&system("$modal_system_M"), "p", "its counterpart here is IT");
    reads("fof(c, conjecture, 'a b' => (a_b | 'a-b')).", "a_b_1 -> a_b | a_b_2", "gets the name");
    reads("tff(t, type, false: $o). tff(c, conjecture, false).", "false_1", "gets the name");
    fails("tff(s, logic, $temporal_instant == []).", "is not supported");
}

fn with_system(modalities: &str) -> String {
    format!("tff(s, logic, $modal == [$modalities == {modalities}]). tff(c, conjecture, p).")
}

/// The logics in which `text` is read without a note.
fn quiet_in(text: &str) -> String {
    let is_quiet = |logic: &&Logic| parse_in(text, **logic).unwrap().notes().is_empty();
    Vec::from_iter(Logic::EVERY.iter().filter(is_quiet).map(Logic::to_string)).join(" ")
}

#[test]
fn a_tptp_line_is_compared_with_the_logic_by_its_consequences() {
    for (axioms, logics) in [
        ("K M 5", "IS5 S5"),
        ("K D B 4", "IS5 S5"),
        ("K B 5", "IKB5 KB5"),
        ("K D T", "IT T CT WT"),
        ("K", "IK K CK WK"),
        ("K 4 CD", ""),
    ] {
        let list = Vec::from_iter(axioms.split(' ').map(|axiom| format!("$modal_axiom_{axiom}")));
        assert_eq!(quiet_in(&with_system(&format!("[{}]", list.join(", ")))), logics, "{axioms}");
    }
    assert_eq!(quiet_in(&with_system("$modal_system_D45")), "ID45 D45");
    assert_eq!(quiet_in(&with_system("$modal_system_B")), "ITB TB");
    let qmltp = "tpi(1, set_logic, modal([cumulative, rigid, local], [(a, s4)])).";
    assert_eq!(quiet_in(&format!("{qmltp} qmf(c, conjecture, p).")), "IS4 S4 CS4 WS4");
}

#[test]
fn rarer_tptp_is_read_or_gets_its_true_cause() {
    reads("fof(-1, axiom, `P). fof(+2, conjecture, `P | 'Q').", "P -> P | Q", "");
    reads("tff(`T, type, `P: $o). tff(c, conjecture, `P).", "P", "");
    fails("tff(c, conjecture, {.} p).", "the operator `{.}` is not supported");
    fails("tff(c, conjecture, (.) p).", "the operator `(.)` is not supported");
    fails("fof(c, conjecture, -1).", "a number");
    fails("tpi(1, set_logic, modal([rigid], [(a, s4), (b, s5)])).", "several modalities");
    fails("tpi(1, input, 'x.p').", "the `tpi` command `input`");
}

#[test]
fn a_turnstile_names_its_logic_in_any_form() {
    let forms = [
        r"\vdash_{\mathsf{IK}}",
        r"\vdash_\mathsf{IK}",
        r"\vdash_\ensuremath{\mathbf{IK}}",
        r"\vdash _{\sf IK}",
        r"\vdash_{\!\scriptscriptstyle{IK}}",
        r"\vdash\!_{\text{\textsc{ik}}}",
        r"\vdash^{\mathcal{IK}}",
        r"\mathrel{\vdash_{IK}}",
        r"{\models}_{\mathrm{I}\mathrm{K}}",
        r"\mathrel{|}\joinrel=_{IK}",
        r"\mathsf{IK} \vdash",
        r"\textsf{IK} \vDash",
        r"{\bf IK} \vdash_{IK}",
        "|-_IK",
        "IK |-",
        "𝐈𝐊 ⊢",
    ];
    for form in forms {
        let text = format!(r"{form} \Box p \to p");
        reads(&text, "[]p -> p", "names `");
        assert_eq!(quiet_in(&text), "IK", "{form}");
    }
    for (text, logics) in [
        (r"\vdash_\mathcal{K} p", "K"),
        (r"\mathbf{S}_4 \vdash p", "S4"),
        (r"K \vdash \Box p", "K"),
        ("K |- p | ~p", "K"),
        ("p ⊢_KD45 p", "D45"),
        (r"\vdash_{iK} p", "CK"),
        (r"\vdash_{\mathsf{IK}_\Box} p", ""),
        (r"\models_M p", ""),
        (r"\vdash_{t} p", ""),
        (r"\vdash_{K}^{g} p", ""),
    ] {
        assert_eq!(quiet_in(text), logics, "{text}");
    }
    reads("|-_iS4 p", "p", "with a small i");
    reads("B, d |- A", "B & d -> A", "");
    reads("S4 |- []S4", "S4 -> []S4", "");
    reads(r"\mathcal{B} \vdash \mathcal{A}", "B -> A", "");
    reads("D |- []A -> <>A", "D -> []A -> <>A", "is read as one atom");
    reads("T |- p | ~p", "T -> p | ~p", "name a logic as in");
    reads("GL |- []p -> p", "GL -> []p -> p", "is read as one atom");
    reads("CPC |- p", "CPC -> p", "is read as one atom");
    reads("D |- A", "D -> A", "");
    reads("v |= []p", "v -> []p", "a world");
}

#[test]
fn a_turnstile_may_be_struck_out_or_be_therefore() {
    for denial in [
        r"\nvdash",
        r"\nvDash",
        r"\not\models",
        r"\not \vdash_{IS4}",
        r"\not\ensuremath{\vDash}",
        r"\mathrel{|}\joinrel\not=",
        r"\mbox{\nvdash}",
        "⊬",
        "⊨\u{338}",
        "|/-",
    ] {
        reads(&format!("p {denial} q"), "p -> q", "struck out");
    }
    for text in [r"p, r \therefore q", "p, r, ∴ q", r"p, r\ /\therefore q"] {
        reads(text, "p & r -> q", "");
    }
    fails(r"p \not\to q", "only a turnstile");
    fails(r"p \dashv\nvdash q", "unexpected");
}

#[test]
fn the_signs_of_other_systems() {
    reads("□(p ⋏ q) ➝ (□p ⋎ ∼q 🡒 (p ⭤ (q 🡘 r)))", "[](p & q) -> []p | ~q -> (p <-> (q <-> r))", "");
    reads("p ➝ q ⭤ r", "(p -> q) <-> r", "Lean");
    reads(
        r"\<^bold>\<box>\<phi> \<longrightarrow> \<not>\<diamond>\<bottom>",
        "[]phi -> ~<>false",
        "",
    );
    reads(r"\diamondsuit p", "<>p", "");
    fails(r"\alpha/\beta", "a slash");
    fails("$square (p -> q)$", "write `[]` for `square`");
    fails("diamond.stroked p", "write `<>` for `diamond.stroked`");
    fails("p arrow.l.r q", "write `<->` for `arrow.l.r`");
    fails("tack.r p", "write `|-` for `tack.r`");
}

#[test]
fn only_the_command_line_names_flags() {
    let scratch = Scratch::new();
    for (text, flag) in [
        (r"\Dia p", "`--macros FILE.tex`"),
        (r"\Box~p", "`--from latex`"),
        (r"\Box{p \to q}", "`--from latex`"),
        (r"\vdash_{CK} p", "`--logic CK`"),
        (&with_system("$modal_system_M"), "`--logic IT`"),
    ] {
        let told = parse(text).map_or_else(|error| error.to_string(), |it| it.notes().join("\n"));
        assert!(!told.is_empty() && !told.contains("--"), "{told}");
        scratch.is4(&["fmt", "--strict", text]).assert(2, flag);
    }
}

#[test]
fn definitions_may_be_pasted_before_a_formula() {
    reads("\\newcommand{\\nec}[1]{\\Box #1}\n\\let\\imp\\to\n$\\nec{p} \\imp p$", "[]p -> p", "");
}

#[test]
fn a_reading_that_may_not_be_meant_is_told() {
    let scratch = Scratch::new();
    let decide = |words: &[&str]| scratch.is4(&[&["decide"], words].concat());
    decide(&["[]p -> p", "--logic", "K", "--axiom", "[]a |- a"]).assert(0, "not as a rule");
    decide(&["iK |- ~<>false", "--logic", "stated"]).assert(0, "IK may be meant");
    decide(&["iK |- ~[]false", "--logic", "stated", "--strict"]).assert(0, "invalid");
    let file = "begin [r1] p1 & ~p1 end";
    decide(&[file]).assert(0, "unsatisfiable in IS4, which is not classical");
    decide(&[file, "--logic", "K"]).assert(0, "is satisfiable in K\n");
}

#[test]
fn no_part_of_the_engine_is_said_to_answer_a_question_with_axioms() {
    let ran = Scratch::new().is4(&["decide", "p | ~p", "--axiom", "~~a -> a", "--stats"]);
    assert!(!ran.assert(0, "conflicts: ").err.contains("answered by"));
}
