//! The command `is4-check`, on the frozen samples.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

fn samples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus/v1")
}

fn run_with(arguments: &[&str], input: Stdio) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_is4-check"))
        .current_dir(samples())
        .args(arguments)
        .stdin(input)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

fn run(arguments: &[&str]) -> (i32, String) {
    run_with(arguments, Stdio::null())
}

fn files(folder: &str) -> Vec<String> {
    let files = fs::read_dir(samples().join(folder)).unwrap();
    files.map(|file| file.unwrap().path().to_str().unwrap().into()).collect()
}

#[test]
fn every_sample_to_accept_is_accepted_and_another_logic_only_on_request() {
    for folder in ["accept", "written", "../v2/accept", "../v2/written"] {
        let files = files(folder);
        let files: Vec<&str> = files.iter().map(String::as_str).collect();
        let (status, report) = run(&[&["--logic", "any"], &files[..]].concat());
        assert_eq!((status, report.matches(": accepted: ").count()), (0, files.len()), "{report}");
        let (status, plain) = run(&files);
        if folder.contains("v2") {
            assert_eq!((status, plain.matches("`--logic any` accepts").count()), (1, files.len()));
        } else {
            assert_eq!((status, plain), (0, report));
        }
    }
}

#[test]
fn the_flag_names_one_logic_in_any_letter_case() {
    let file = "../v2/accept/it_t.json";
    let line = |text: &str| format!("{file}: {text}\n");
    assert_eq!(run(&["--logic", "It", file]), (0, line("accepted: valid in IT: ([]a -> a)")));
    assert_eq!(
        run(&["--logic", "IS5", file]),
        (
            1,
            line(
                "rejected: file: its logic is IT, not IS5; `--logic IT` or `--logic any` accepts it"
            )
        )
    );
    assert_eq!(run(&["--logic", "IT", "accept/k5.json"]).0, 1);
    let (status, report) = run(&["--logic", "S6", file]);
    assert!(status == 2 && report.contains("the logics are IK, ID, IT,"), "{report}");
}

#[test]
fn every_near_miss_is_rejected_for_its_reason() {
    for version in ["../v1", "../v2", "../v3"] {
        let reasons = fs::read_to_string(samples().join(version).join("reasons.tsv")).unwrap();
        assert_eq!(reasons.lines().count(), files(&format!("{version}/reject")).len());
        for line in reasons.lines() {
            let [name, _, message] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("bad line {line}")
            };
            let file = format!("{version}/reject/{name}.json");
            let expected = (1, format!("{file}: rejected: {message}\n"));
            assert_eq!(run(&["--logic", "any", "--any-axioms", &file]), expected);
        }
    }
}

#[test]
fn the_exit_status_is_that_of_the_worst_file() {
    assert_eq!(run(&["accept/k5.json"]), (0, "accept/k5.json: accepted: valid: ~<>false\n".into()));
    assert_eq!(run(&["reject/untidy.json", "accept/k5.json"]).0, 1);
    let (status, report) = run(&["no\nsuch.json", "accept/k5.json"]);
    assert!(
        status == 2
            && report.contains("cannot read no\u{FFFD}such.json")
            && report.contains("accepted"),
        "{report}"
    );
    assert_eq!(run(&[]).0, 2);
}

#[test]
fn expect_compares_statements_without_white_space() {
    assert_eq!(run(&["--expect", "( []a->a )", "accept/t_axiom.json"]).0, 0);
    let (status, report) = run(&["--expect", "([]a -> b)", "accept/t_axiom.json"]);
    assert!(status == 1 && report.contains("not the one expected"), "{report}");
}

#[test]
fn the_flag_for_the_verdict_rejects_the_other_one() {
    let (proof, model) = ("accept/t_axiom.json", "../v2/accept/ik_not_d.json");
    assert_eq!(run(&["--verdict", "valid", "--expect", "([]a -> a)", proof]).0, 0);
    assert_eq!(run(&["--verdict", "Invalid", "--logic", "IK", model]).0, 0);
    let why = "verdict: not the one expected; the certificate shows valid: ([]a -> a)";
    assert_eq!(run(&["--verdict", "invalid", proof]), (1, format!("{proof}: rejected: {why}\n")));
    assert_eq!(run(&["--verdict", "valid", "--logic", "IK", model]).0, 1);
    let (status, report) = run(&["--verdict", "true", proof]);
    assert!(status == 2 && report.contains("the verdicts are valid and invalid"), "{report}");
}

#[test]
fn version_3_is_accepted_and_axioms_only_on_request() {
    for folder in ["../v3/accept", "../v3/written"] {
        for file in files(folder) {
            let certificate = is4_check::read(&fs::read(&file).unwrap()).unwrap();
            let accepted = (0, format!("{file}: accepted: {}\n", certificate.claim()));
            assert_eq!(run(&["--logic", "any", "--any-axioms", &file]), accepted);
            let (status, report) = run(&["--logic", "any", &file]);
            if certificate.axioms.is_empty() {
                assert_eq!((status, report), accepted);
            } else {
                assert!(status == 1 && report.contains("`--any-axioms` accepts it"), "{report}");
            }
        }
    }
}

#[test]
fn an_axiom_is_named_by_its_kind_and_its_canonical_text() {
    let file = "../v3/accept/ik_scheme.json";
    let with = |flags: &[&str]| run(&[&["--logic", "IK", file], flags].concat());
    let accepted = (0, format!("{file}: accepted: valid in IK + scheme (~~a -> a): (p | ~p)\n"));
    assert_eq!(with(&["--axiom", "(~~a->a)"]), accepted);
    assert_eq!(with(&["--axiom", "(~~a -> a)", "--global", "q", "--verdict", "valid"]), accepted);
    for flags in [["--global", "(~~a -> a)"], ["--axiom", "(~~b -> b)"], ["--axiom", "~~a -> a"]] {
        let (status, report) = with(&flags);
        assert!(status == 1 && report.contains(r#"`--axiom "(~~a -> a)"`"#), "{report}");
    }
    assert_eq!(run(&["--any-axioms", file]).0, 1);
}

#[test]
fn a_countermodel_that_is_asked_for_has_each_axiom_that_is_named() {
    let file = "../v3/accept/ik_premise_model.json";
    let with =
        |flags: &[&str]| run(&[&["--logic", "IK", "--global", "(p -> []p)", file], flags].concat());
    assert_eq!(with(&["--verdict", "invalid"]).0, 0);
    assert_eq!(with(&["--global", "q"]).0, 0);
    let (status, report) = with(&["--verdict", "invalid", "--global", "q"]);
    assert!(status == 1 && report.contains(r#"satisfy the premise "q""#), "{report}");
}

#[test]
fn a_dash_is_standard_input() {
    assert_eq!(
        run_with(&["-"], fs::File::open(samples().join("accept/k5.json")).unwrap().into()).0,
        0
    );
    assert_eq!(run(&["-"]), (1, "-: rejected: file: it is empty\n".into()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_report_that_cannot_be_written_is_an_error_unless_the_reader_left() {
    let status = |out: Stdio| {
        Command::new(env!("CARGO_BIN_EXE_is4-check"))
            .arg(samples().join("accept/k5.json"))
            .stdout(out)
            .output()
            .unwrap()
            .status
            .code()
    };
    assert_eq!(status(fs::File::create("/dev/full").unwrap().into()), Some(2));
    let (_, unread) = std::io::pipe().unwrap();
    assert_eq!(status(unread.into()), Some(0));
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("sparse.json");
    fs::File::create(&path).unwrap().set_len((1 << 30) + 1).unwrap();
    let (status, report) = run(&[path.to_str().unwrap()]);
    fs::remove_file(path).unwrap();
    assert!(status == 1 && report.contains("past the limit of 1073741824 bytes"), "{report}");
}

/// The status and the output for a certificate on standard input.
fn run_on(certificate: &str, arguments: &[&str]) -> (i32, String) {
    let (reader, mut writer) = std::io::pipe().unwrap();
    std::io::Write::write_all(&mut writer, certificate.as_bytes()).unwrap();
    drop(writer);
    run_with(&[arguments, &["-"]].concat(), reader.into())
}

#[test]
fn a_name_with_a_small_i_gets_a_note_and_other_brackets_get_a_hint() {
    let proof = crate::common::with_lemmas(&[]).to_string();
    for (arguments, status, is_told) in [
        (["--logic", "iS4"], 0, true),
        (["--logic", "is4"], 0, false),
        (["--logic", "IS4"], 0, false),
        (["--expect", "a -> a"], 1, true),
        (["--expect", "(a -> b)"], 1, false),
    ] {
        let (found, report) = run_on(&proof, &arguments);
        let tells = report.contains("is read as IS4") || report.contains("Only the brackets");
        assert_eq!((found, tells), (status, is_told), "{report}");
    }
}
