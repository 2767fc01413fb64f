//! `decide`, `fmt`, `batch` and `convert`, as scripts see them.

mod common;
use common::{PAPER_VALID, Scratch, hard_formula, named};
use serde_json::{Value, json};

#[test]
fn decide_prints_the_verdict_first_and_writes_certificates() {
    let scratch = Scratch::new();
    let ran = scratch
        .is4(&["decide", PAPER_VALID, "-o", "proof.json", "-o", "proof.XML"])
        .assert(0, "proof: 12 steps");
    assert!(ran.out.starts_with("valid\nformula: ~[](<>~(c -> <>b) & <>b)\n"));
    let certificates: Vec<_> =
        scratch.files(".").values().map(|bytes| is4::read(bytes).unwrap()).collect();
    assert_eq!(
        (certificates.len(), &certificates[0], is4::check(&certificates[0])),
        (2, &certificates[1], Ok(is4::Verdict::Valid))
    );
}

#[test]
fn a_countermodel_is_explained() {
    let ran = Scratch::new()
        .is4(&["decide", "p -> []p"])
        .assert(0, "countermodel: 2 worlds, proved smallest");
    assert!(
        ran.out.starts_with("invalid\n")
            && ran.out.contains("□p fails at w0, because w0 R w1 and p fails at w1\n"),
        "{}",
        ran.out
    );
}

#[test]
fn exit_statuses() {
    let scratch = Scratch::new();
    scratch.is4(&["decide", "p", "--expect", "invalid"]).assert(0, "invalid");
    scratch.is4(&["decide", "p", "--expect", "valid"]).assert(1, "invalid");
    scratch.is4(&["decide", "p &"]).assert(2, "error: expected a formula after `&`");
    scratch.is4(&["decide", "-f", "none.txt"]).assert(2, "cannot read none.txt");
    scratch.is4(&["decide", "p", "--timeout", "-1"]).assert(2, "number of seconds");
    scratch.is4(&["decide", "p", "-o", "p.gif"]).assert(2, "cannot tell the format");
    scratch.is4(&["decide", "p", "-o", "none/p.json"]).assert(2, "folder does not exist");
    scratch
        .is4(&["decide", &hard_formula(), "--timeout", "0.05", "--expect", "valid", "-o", "p.json"])
        .assert(3, "time limit of 0.05 s");
    scratch
        .is4(&["decide", &hard_formula(), "--memory", "2M", "-o", "p.json"])
        .assert(3, "memory limit of 2 MiB");
    assert!(scratch.files(".").is_empty());
}

#[cfg(unix)]
#[test]
fn a_request_to_end_gives_unknown() {
    use std::io::BufRead;
    let scratch = Scratch::new();
    scratch.write("list.txt", format!("p\n{}\np", hard_formula()));
    let mut child = scratch
        .command("is4", &["batch", "list.txt", "--jobs", "1", "--archive", "a"])
        .stdout(std::process::Stdio::piped())
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    let mut lines =
        std::io::BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.next().unwrap().contains("\tinvalid\t"));
    scratch.run("sh", &["-c", &format!("kill -TERM {}", child.id())]).assert(0, "");
    assert!(lines.all(|line| line.contains("\tunknown\t") && line.ends_with("interrupted")));
    assert_eq!(child.wait().unwrap().code(), Some(3));
    scratch.is4(&["audit", "a"]).assert(0, "passed");
}

#[test]
fn json_and_standard_streams() {
    let scratch = Scratch::new();
    let report: Value =
        serde_json::from_str(&scratch.is4(&["decide", "p | ~p", "--json"]).out).unwrap();
    assert_eq!(
        report,
        json!({"verdict": "invalid", "statement": "(p | ~p)", "logic": "IS4", "notes": [], "worlds": 2, "smallest": true})
    );
    scratch.write("in.txt", "name: p\n  -> p\n");
    let input = std::fs::File::open(scratch.path("in.txt")).unwrap();
    let ran = common::Ran::from(
        scratch
            .command("is4", &["decide", "-", "-o", "-", "--to", "xml"])
            .stdin(input)
            .output()
            .unwrap(),
    );
    assert!(ran.err.starts_with("valid\n"));
    assert_eq!(
        is4::read(ran.out.as_bytes()).unwrap().meta,
        Some(vec![("name".into(), "name".into())])
    );
    scratch
        .is4(&["decide", "-f", "in.txt", "-o", "in.txt", "--to", "json"])
        .assert(2, "is the input too");
}

#[test]
fn fmt_prints_each_notation() {
    let printed = |to: &str| Scratch::new().is4(&["fmt", "[]phi_1 -> ~q", "--to", to]).out;
    assert_eq!(printed("canonical"), "([]phi_1 -> ~q)\n");
    assert_eq!(printed("unicode"), "□phi_1 ⊃ ¬q\n");
    assert_eq!(printed("latex"), "\\Box \\varphi_{1} \\supset \\neg q\n");
    assert_eq!(printed("tptp"), "qmf(goal, conjecture, (#box : phi_1 => ~ q)).\n");
}

#[test]
fn batch_keeps_the_order_and_survives_bad_problems() {
    let scratch = Scratch::new();
    scratch.write(
        "list.txt",
        format!(
            "# a comment\nhard: {}\n\np -> p # why\nbad\tname\u{1B}: p v q\nex#2: p\n",
            hard_formula()
        ),
    );
    let ran = scratch
        .is4(&["batch", "list.txt", "none.txt", "--timeout", "0.2", "--jobs", "3"])
        .assert(3, "list.txt:5:14: expected a connective");
    assert_eq!(ran.column(0), ["hard", "list.txt:4", r"bad\tname\u{1b}", "ex#2", "none.txt"]);
    assert_eq!(ran.column(1), ["unknown", "valid", "error", "invalid", "error"]);
    assert!(ran.column(2).iter().all(|seconds| seconds.parse::<f64>().is_ok()));
    assert!(ran.err.contains("1 valid, 1 invalid, 1 unknown, 2 error"));
    scratch.is4(&["batch", "list.txt", "--shard", "0/2"]).assert(2, "from 1 to N");
}

#[test]
fn convert_expands_lemmas_within_a_limit() {
    let scratch = Scratch::new();
    for (name, status, message) in
        [("split_valid_40", 2, "past the limit of 1000000 steps"), ("split_valid_6", 0, "steps")]
    {
        scratch
            .is4(&["decide", &named("families", name).to_string(), "-o", "p.json"])
            .assert(0, "lemmas");
        scratch.is4(&["convert", "p.json", "--expand", "-o", "flat.json"]).assert(status, message);
    }
    assert!(scratch.read("flat.json").contains(r#""lemmas":[]"#));
    for sample in std::fs::read_dir(common::project("corpus/v1/accept")).unwrap() {
        let ran = scratch
            .is4(&["convert", sample.unwrap().path().to_str().unwrap(), "--expand", "--minimize"])
            .assert(0, "");
        assert!(
            is4::check(&is4::read(ran.out.as_bytes()).unwrap()).is_ok()
                && !ran.out.contains(r#""rule":"lemma""#)
        );
    }
}

#[test]
fn convert_minimizes_and_refuses_what_the_checker_rejects() {
    let scratch = Scratch::new();
    scratch
        .is4(&["decide", "~[](~[]a & ~~a)", "--engine", "paper", "--no-minimize", "-o", "m.json"])
        .assert(0, "worlds\n");
    scratch
        .is4(&["convert", "m.json", "--minimize", "-o", "m.json"])
        .assert(0, "2 worlds, proved smallest");
    scratch.write("bad.json", scratch.read("m.json").replace("~~a", "~a"));
    scratch.is4(&["convert", "bad.json", "-o", "x.xml"]).assert(2, "rejected: statement");
    scratch.is4(&["render", "bad.json", "-o", "x.svg"]).assert(2, "rejected: statement");
}

#[test]
fn every_command_has_examples_in_its_help() {
    for command in is4::definitions().get_subcommands().map(clap::Command::get_name) {
        Scratch::new().is4(&[command, "--help"]).assert(0, &format!("Examples:\n  is4 {command} "));
    }
}

#[test]
fn the_help_offers_only_the_formats_that_a_command_writes() {
    let scratch = Scratch::new();
    scratch.is4(&["decide", "p", "-o", "m.json"]).assert(0, "");
    for (command, own, other) in [("render", "svg", "xml"), ("convert", "xml", "svg")] {
        let help = scratch.is4(&[command, "--help"]).assert(0, own).out;
        assert!(!help.contains(other), "{help}");
        scratch.is4(&[command, "m.json", "--to", own]).assert(0, "");
        scratch.is4(&[command, "m.json", "--to", other]).assert(2, "`is4 render` draws figures");
    }
}

#[test]
fn a_first_word_that_is_no_command_gets_a_hint() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "p");
    for (words, hint) in [
        (&["[]p -> p"][..], "`is4 decide '[]p -> p'`"),
        (&["p' | q"], r"`is4 decide 'p'\'' | q'`"),
        (&["check", "f.json"], "`is4-check FILE`"),
        (&["f.json"], "`is4-check f.json`"),
        (&["list.txt"], "`is4 batch list.txt`"),
        (&["--logic", "IK", "p"], "a command comes before its options"),
    ] {
        scratch.is4(words).assert(2, hint);
    }
    assert!(!scratch.is4(&["decid", "p"]).assert(2, "'decide'").err.contains("hint:"));
}

#[test]
fn a_small_i_gets_a_note() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "~~[]p -> []~~p");
    for (name, logic) in [("iK", "IK"), ("iS4", "IS4")] {
        let note = format!("note: `{name}` is read as {logic}. With a small i");
        let ran = scratch.is4(&["decide", "-f", "list.txt", "--logic", name]).assert(0, &note);
        assert!(ran.out.starts_with("valid\n"));
        scratch.is4(&["batch", "list.txt", "--logic", name]).assert(0, &note);
    }
    for name in ["IK", "ik", "is4"] {
        assert_eq!(scratch.is4(&["decide", "p", "--logic", name]).err, "");
    }
}

#[test]
fn gzip_data_may_have_several_members_and_be_padded_with_zeros() {
    let packed = |text: &str| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        std::io::Write::write_all(&mut encoder, text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    let (scratch, members) = (Scratch::new(), [packed("p -> p\n"), packed("q\n")].concat());
    for zeros in [0, 1, 512, 100_000] {
        scratch.write("list.gz", [members.clone(), vec![0; zeros]].concat());
        assert_eq!(scratch.is4(&["batch", "list.gz"]).column(1), ["valid", "invalid"]);
    }
    for end in [&b"\0\0r\n"[..], b"r\n", &members[..12]] {
        scratch.write("list.gz", [&members, end].concat());
        scratch.is4(&["batch", "list.gz"]).assert(2, "its gzip data are damaged");
    }
}

#[test]
fn a_figure_that_fails_costs_neither_the_verdict_nor_another_file() {
    let scratch = Scratch::new();
    let words = ["decide", "[]p -> [][]p", "--sequents", "brief", "-o", "a.pdf", "-o", "a.json"];
    let without_dot = scratch.command("is4", &words).env("PATH", "").output().unwrap();
    let ran = common::Ran::from(without_dot).assert(2, "cannot write a.pdf");
    assert!(ran.out.starts_with("valid\n"));
    assert_eq!(Vec::from_iter(scratch.files(".").into_keys()), ["a.json"]);
}

#[test]
fn the_logic_is_chosen_in_any_letter_case() {
    let scratch = Scratch::new();
    let ran = scratch
        .is4(&["decide", "[]p -> p", "--logic", "ik4", "-o", "m.json"])
        .assert(0, "logic: IK4");
    assert!(ran.out.starts_with("invalid\n"));
    scratch.is4(&["convert", "m.json", "--minimize", "--to", "xml"]).assert(0, r#"logic="IK4""#);
    scratch.is4(&["decide", "p", "--logic", "IS5", "--json"]).assert(0, r#""logic":"IS5""#);
    scratch.is4(&["decide", "p", "--logic", "GL"]).assert(2, "the logics are IK, ID");
    for command in [["decide", "p"], ["batch", "m.json"]] {
        scratch
            .is4(&[&command[..], &["--logic", "IK", "--engine", "paper"]].concat())
            .assert(2, "IS4 only");
    }
}

#[test]
fn all_logics_are_listed_with_the_weakest_that_prove_the_formula() {
    let scratch = Scratch::new();
    let ran = scratch
        .is4(&["decide", "[]p -> [][]p", "--logic", "ALL", "--expect", "valid"])
        .assert(1, "");
    let line =
        |logic: &is4::Logic| format!("{logic}\t{}valid\n", if logic.has_4() { "" } else { "in" });
    let lines: String = is4::Logic::ALL.iter().map(line).collect();
    assert_eq!(ran.out, lines + "\nthe weakest logic that proves it: IK4\n");
    scratch
        .is4(&["decide", "<>[]p -> []<>p", "--logic", "all", "--json"])
        .assert(0, r#""weakest":["IKB","IK5"]"#);
    scratch.is4(&["decide", "p", "--logic", "all"]).assert(0, "\n\nno logic of the cube proves it");
    scratch.is4(&["decide", "p", "--logic", "all", "-o", "p.json"]).assert(2, "of one logic");
    scratch.is4(&["decide", "p", "--logic", "all", "--timeout", "0"]).assert(3, "IS5\tunknown");
}

#[test]
fn the_szs_status_is_printed_at_a_limit_too() {
    let scratch = Scratch::new();
    scratch.write("one.p", "fof(c, conjecture, p => p).");
    scratch.is4(&["decide", "-f", "one.p", "--szs"]).assert(0, "\n% SZS status Theorem for one\n");
    scratch.is4(&["batch", "one.p", "--szs"]).assert(0, "% SZS status Theorem for one.p:1");
    scratch.is4(&["decide", "p", "--szs"]).assert(0, "% SZS status CounterSatisfiable for formula");
    scratch.is4(&["decide", "p &", "--szs"]).assert(2, "% SZS status InputError");
    scratch.is4(&["decide", "p", "--szs", "--timeout", "0"]).assert(3, "% SZS status Timeout");
    scratch
        .is4(&["decide", &hard_formula(), "--szs", "--memory", "1"])
        .assert(3, "% SZS status MemoryOut");
}

#[test]
fn completions_and_the_manual_page_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        Scratch::new().is4(&["completions", shell]).assert(0, "list-skipped");
    }
    Scratch::new().is4(&["man"]).assert(0, ".TH is4 1").assert(0, r"\-\-list\-skipped");
}
