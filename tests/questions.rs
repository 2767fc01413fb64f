//! The other families of logics, axioms of one's own, and claims, as scripts see them.

mod common;
use common::Scratch;
use serde_json::{Value, json};

fn json_of(scratch: &Scratch, words: &[&str]) -> Value {
    serde_json::from_str(&scratch.is4(&[words, &["--json"]].concat()).out).unwrap()
}

#[test]
fn each_logic_has_its_name_and_the_usual_ones_have_aliases() {
    let scratch = Scratch::new();
    let ran = scratch.is4(&["decide", "p | ~p", "--logic", "every"]).assert(0, "");
    for (line, logic) in ran.out.lines().zip(is4::Logic::EVERY) {
        assert_eq!(line, format!("{logic}\t{}valid", if logic.is_classical() { "" } else { "in" }));
    }
    let help = scratch.is4(&["decide", "--help"]).out;
    for logic in is4::Logic::EVERY {
        assert!(help.split([' ', ',', '\n']).any(|word| word == logic.to_string()), "{logic}");
    }
    for (alias, logic) in [("KT", "T"), ("kd45", "D45"), ("B", "TB"), ("cs4", "CS4")] {
        assert_eq!(json_of(&scratch, &["decide", "p", "--logic", alias])["logic"], logic);
    }
    scratch.is4(&["decide", "p", "--logic", "GL"]).assert(2, "add its schemes");
    scratch.is4(&["batch", "-", "--logic", "all"]).assert(2, "only `is4 decide` compares");
}

#[test]
fn a_list_of_logics_gets_a_line_for_each_and_a_figure() {
    let scratch = Scratch::new();
    let ran = scratch.is4(&["decide", "~<>false", "--logic", "CS4,ws4, IS4,S4,KT4", "-o", "l.svg"]);
    let lines = "CS4\tinvalid\nWS4\tvalid\nIS4\tvalid\nS4\tvalid\n\n";
    assert!(ran.out.starts_with(lines) && ran.out.ends_with(": WS4\n"), "{ran:?}");
    assert_eq!(scratch.read("l.svg").matches(r#"class="proves""#).count(), 3);
    let object = json_of(&scratch, &["decide", "~<>false", "--logic", "CS4,S4"]);
    assert_eq!(object["verdicts"], json!({"CS4": "invalid", "S4": "valid"}));
    assert_eq!([&object["logic"], &object["verdict"]], ["CS4,S4", "mixed"]);
    scratch.is4(&["decide", "p", "--logic", "K,GL"]).assert(2, "`GL` is no logic");
    scratch.is4(&["decide", "p", "--logic", "K,T", "-o", "p.v"]).assert(2, "of one logic");
    scratch.is4(&["batch", "l.svg", "--logic", "K,T"]).assert(2, "only `is4 decide` takes a list");
}

#[test]
fn the_stated_logic_is_that_of_each_problem() {
    let scratch = Scratch::new();
    scratch.write(
        "list.txt",
        "a: \\vdash_{S4} p \\lor \\neg p\nb: \\vdash_{CK} \\neg\\Diamond\\bot\nc: []p -> p\n",
    );
    let ran =
        scratch.is4(&["batch", "list.txt", "--logic", "stated", "--archive", "a"]).assert(0, "");
    assert_eq!(ran.column(1), ["valid", "invalid", "valid"]);
    let logics: Vec<_> = ran.column(3).iter().map(|it| it.split(';').next().unwrap()).collect();
    assert_eq!(logics, ["in S4", "in CK", "in IS4"]);
    scratch.is4(&["audit", "a", "--logic", "any"]).assert(0, "verified in 3 theories");
    let object = json_of(
        &scratch,
        &["decide", r"\vdash_{S5} \Diamond p \to \Box\Diamond p", "--logic", "stated"],
    );
    assert_eq!([&object["logic"], &object["verdict"]], ["S5", "valid"]);
}

#[test]
fn a_claim_that_is_contradicted_gives_status_1() {
    let scratch = Scratch::new();
    let paper = |text: &str| {
        format!("\\documentclass{{article}}\\begin{{document}}\n{text}\n\\end{{document}}")
    };
    scratch
        .write("true.tex", paper(r"Take $\Box p$. Then $\Box p \vdash p$ and $p \nvdash \Box p$."));
    scratch.write("false.tex", paper(r"Clearly $\vdash p \to \Box p$."));
    assert_eq!(
        scratch.is4(&["batch", "true.tex", "--claims"]).assert(0, "").column(1),
        ["valid", "invalid"]
    );
    scratch.is4(&["batch", "false.tex"]).assert(0, "contradicts the text");
    scratch.is4(&["decide", "-f", "false.tex", "--claims"]).assert(1, "remark: this contradicts");
    for remark in ["contradicts the text", "kept from the archive; this contradicts"] {
        scratch.is4(&["batch", "false.tex", "--claims", "--archive", "a"]).assert(1, remark);
    }
}

#[test]
fn an_axiom_needs_no_turnstile_where_only_claims_are_taken() {
    let words = ["decide", "|- p | ~p", "--claims", "--axiom", "~~a -> a", "--global", "q"];
    assert!(Scratch::new().is4(&words).assert(0, "").out.starts_with("valid\n"));
}

#[test]
fn a_proof_from_axioms_names_them_and_the_instances_that_it_used() {
    let scratch = Scratch::new();
    let words = ["decide", "p | ~p", "--logic", "IK", "--axiom", "~~a -> a"];
    let ran = scratch.is4(&words).assert(0, "\nscheme: (~~a -> a)\n");
    assert!(ran.out.starts_with("valid\n") && ran.out.contains("\ninstance: ~~"), "{ran:?}");
    let object = json_of(&scratch, &[&words[..], &["--global", "q"]].concat());
    let axioms = json!([{"kind": "scheme", "statement": "(~~a -> a)"}, {"kind": "premise", "statement": "q"}]);
    assert_eq!(object["axioms"], axioms);
    assert_eq!(
        (&object["instances"][0]["axiom"], &object["inconsistent"]),
        (&json!(0), &json!(false))
    );
    let by_name = ["decide", "~~[]p -> []~~p", "--logic", "CK", "--expect"];
    scratch.is4(&[&by_name[..], &["invalid"]].concat()).assert(0, "");
    scratch
        .is4(&[&by_name[..], &["valid", "--axiom", "k4", "--axiom", "K5"]].concat())
        .assert(0, "");
}

#[test]
fn a_scheme_is_more_than_a_premise_and_that_more_than_a_sequent() {
    let scratch = Scratch::new();
    let ran = scratch.is4(&["decide", "p |- []p"]).assert(0, "`--global`").assert(0, "`--axiom`");
    assert!(ran.out.starts_with("invalid\n"));
    assert!(!scratch.is4(&["decide", "p -> []p"]).out.contains("--global"));
    scratch.write("list.txt", "p -> [][]p\nq -> []q");
    for (flag, verdicts) in [("--global", ["valid", "invalid"]), ("--axiom", ["valid", "valid"])] {
        let ran = scratch.is4(&["batch", "list.txt", "--logic", "IK", flag, "p -> []p"]);
        assert_eq!(ran.column(1), verdicts);
    }
    let ran =
        scratch.is4(&["decide", "[]p -> p", "--logic", "CK,K", "--axiom", "t", "-o", "l.tex"]);
    assert!(
        ran.out.starts_with("CK\tvalid\nK\tvalid\n") && scratch.read("l.tex").contains("scheme")
    );
}

#[test]
fn bad_axioms_are_refused_and_inconsistent_ones_get_a_warning() {
    let scratch = Scratch::new();
    scratch.is4(&["decide", "p", "--axiom", "q"]).assert(2, "--axiom 'q': ");
    scratch
        .is4(&["decide", "p", "--global", "q &"])
        .assert(2, "--global 'q &': expected a formula");
    scratch.is4(&["decide", "p", "--axiom", "t", "--engine", "paper"]).assert(2, "paper");
    scratch.is4(&["decide", "p", "--axiom", "F -> a", "--strict"]).assert(2, "under --strict");
    for words in [["--axiom", "a | b"], ["--global", "q & ~q"]] {
        scratch
            .is4(&[&["decide", "p"], &words[..]].concat())
            .assert(0, "warning: the axioms prove ⊥");
    }
}

#[test]
fn an_unknown_answer_says_what_was_ruled_out() {
    let scratch = Scratch::new();
    let limited = ["--axiom", "~a | ~~a", "--timeout", "0"];
    let object = json_of(&scratch, &[&["decide", "p"], &limited[..]].concat());
    assert_eq!(
        [&object["verdict"], &object["ruled_out"]],
        ["unknown", "no frame is ruled out yet"]
    );
    scratch.write("list.txt", "p");
    scratch.is4(&[&["batch", "list.txt"], &limited[..]].concat()).assert(3, "hit; no frame is");
    assert!(json_of(&scratch, &["decide", "p", "--timeout", "0"])["ruled_out"].is_null());
}

#[test]
fn the_global_premises_of_a_file_need_no_axiom_4() {
    let scratch = Scratch::new();
    let path = common::project("corpus/inputs/global-axiom.p");
    let path = path.to_str().unwrap();
    let object = json_of(&scratch, &["decide", "-f", path, "--logic", "IK"]);
    assert_eq!([&object["verdict"], &object["axioms"][0]["kind"]], ["valid", "premise"]);
    scratch.write("list.txt", "p");
    scratch
        .is4(&["batch", "list.txt", path, "--logic", "IK", "--archive", "new"])
        .assert(0, "with 1 global premise");
    scratch.is4(&["audit", "new", "--logic", "IK"]).assert(1, "--any-axioms");
    scratch.is4(&["batch", "list.txt", "--logic", "IK", "--archive", "old"]).assert(0, "");
    let ran = scratch.is4(&["batch", "list.txt", path, "--logic", "IK", "--archive", "old"]);
    assert_eq!(ran.assert(2, "is of IK, with no axioms").column(1), ["invalid", "error"]);
    scratch.is4(&["audit", "old", "--logic", "IK"]).assert(0, "1 certificate verified");
}

#[test]
fn the_whole_text_goes_to_a_file_and_the_terminal_says_so() {
    let scratch = Scratch::new();
    let atoms: Vec<String> = (0..60).map(|number| format!("[](p{number} -> q)")).collect();
    let reversed: Vec<&str> = atoms.iter().rev().map(String::as_str).collect();
    for formula in [format!("{} -> {}", atoms.join(" & "), reversed.join(" & ")), atoms.join(" | ")]
    {
        let ran = scratch
            .is4(&["decide", &formula, "-o", "why.txt", "-o", "c.json"])
            .assert(0, "`-o why.txt`");
        let whole = scratch.read("why.txt");
        assert!(whole.len() > ran.out.len() && !whole.contains("why.txt"));
        assert_eq!(whole.lines().next(), ran.out.lines().next());
        let rendered = scratch.is4(&["render", "c.json", "--to", "txt"]).out;
        assert_eq!(rendered.lines().last(), whole.lines().last());
    }
    assert!(!scratch.is4(&["decide", "p -> []p"]).out.contains("why.txt"));
    scratch.is4(&["decide", "p", "--timeout", "0", "-o", "why.txt"]).assert(3, "");
    assert!(scratch.read("why.txt").starts_with("unknown\n"));
}

#[test]
fn a_layered_model_is_offered_where_the_smallest_is_not() {
    let (scratch, formula) = (Scratch::new(), "~[](~[]a & ~~a)");
    let formulas = [formula, "<>p -> p | ~p", "<><>p & <>~p -> (<>q -> <>r) | (<>r -> <>q)"];
    let mut offers = 0;
    for formula in formulas {
        if scratch.is4(&["decide", formula]).out.contains("`--shape layered`") {
            offers += 1;
            let object = json_of(&scratch, &["decide", formula, "--shape", "layered"]);
            assert!(object["layered"].is_boolean(), "{object}");
        }
        assert!(!scratch.is4(&["decide", formula, "--shape", "layered"]).out.contains("--shape"));
    }
    assert!(offers > 0);
}

#[test]
fn a_coq_file_may_have_no_notation_and_gets_a_note_on_a_bad_name() {
    let scratch = Scratch::new();
    let ran =
        scratch.is4(&["decide", "[]p -> p", "--fragment", "-o", "my-proof.v", "-o", "p.json"]);
    assert!(ran.assert(0, "my_proof.v").err.starts_with("note: "));
    assert!(scratch.read("my-proof.v").contains('□'));
    for command in [["decide", "[]p -> p"], ["convert", "p.json"]] {
        let ran =
            scratch.is4(&[&command[..], &["--fragment", "--no-notation", "-o", "t.v"]].concat());
        assert!(ran.err.is_empty() && scratch.read("t.v").contains(r#"Box (Atom "p")"#), "{ran:?}");
    }
}

#[test]
fn statistics_go_to_standard_error() {
    let scratch = Scratch::new();
    let ran = scratch.is4(&["decide", "[]p -> [][]p", "--stats"]).assert(0, "steps: ");
    assert_eq!(ran.out, scratch.is4(&["decide", "[]p -> [][]p"]).out);
    scratch.is4(&["decide", "p", "--logic", "K,CK", "--stats"]).assert(0, "in CK:\n  rounds: ");
    scratch.write("list.txt", "four: []p -> [][]p");
    let ran = scratch.is4(&["batch", "list.txt", "--stats"]).assert(0, "four:\n  rounds: ");
    assert_eq!(ran.column(1), ["valid"]);
}
