//! The answers that the web page gets, without a browser.

mod common;
use common::Scratch;
use serde_json::{Value, json};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::time::Duration;

thread_local!(static NEWS: RefCell<Vec<Value>> = const { RefCell::new(Vec::new()) });

/// The answer, and the news before it.
fn ask(request: &Value, file: &[u8]) -> (Value, Vec<Value>) {
    let tell =
        |news: &str| NEWS.with_borrow_mut(|all| all.push(serde_json::from_str(news).unwrap()));
    let answer = is4::page::answer_telling(&request.to_string(), file, Duration::default, tell);
    (serde_json::from_str(&answer).unwrap(), NEWS.take())
}

fn open(files: &BTreeMap<String, Vec<u8>>, mut fields: Value) -> (Value, Vec<Value>) {
    fields["ask"] = json!("open");
    fields["files"] =
        files.iter().map(|(path, bytes)| json!({"path": path, "size": bytes.len()})).collect();
    ask(&fields, &files.values().flatten().copied().collect::<Vec<u8>>())
}

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect()
}

#[test]
fn a_dropped_archive_gets_the_lines_of_the_audit() {
    type Damage = fn(&Scratch, &str);
    let damages: [Damage; 6] = [
        |_, _| (),
        |scratch, certificate| scratch.write(certificate, scratch.read(certificate) + " "),
        |scratch, certificate| std::fs::remove_file(scratch.path(certificate)).unwrap(),
        |scratch, _| std::fs::remove_file(scratch.path("drop/a/index.json")).unwrap(),
        |scratch, _| scratch.write("drop/a/more/notes.txt", "p"),
        |scratch, _| scratch.write("drop/a/SHA256SUMS", "nonsense"),
    ];
    for (position, damage) in damages.into_iter().enumerate() {
        let scratch = Scratch::new();
        scratch.write("list.txt", "yes: []p -> p\nno: p -> []p\nbad: p &");
        scratch.is4(&[
            "batch",
            "list.txt",
            "--logic",
            "CT",
            "--global",
            "q",
            "--archive",
            "drop/a",
        ]);
        let certificate =
            scratch.files(".").into_keys().find(|it| it.contains("certificates")).unwrap();
        damage(&scratch, &certificate);
        let printed = scratch.is4(&["audit", "drop/a", "--logic", "any", "--any-axioms"]).out;
        let (_, news) = open(&scratch.files("drop"), json!({}));
        let [report] = &news[..] else { panic!("{news:?}") };
        let mut lines = texts(&report["findings"]);
        lines.push(report["line"].as_str().unwrap());
        assert_eq!(lines.join("\n") + "\n", printed.replace("drop/a", "a"));
        assert_eq!(report["isAccepted"], position == 0);
    }
}

#[test]
fn the_files_of_an_archive_may_come_without_their_folders() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "p\np -> p");
    scratch.is4(&["batch", "list.txt", "--archive", "a"]).assert(0, "");
    let files = scratch.files("a");
    let flat = files.iter().map(|(path, bytes)| (path.replace("certificates/", ""), bytes.clone()));
    for files in [flat.collect(), files.clone()] {
        assert_eq!(open(&files, json!({})).0["tally"], "1 of 1 accepted.");
    }
}

#[test]
fn a_list_and_a_manuscript_get_the_lines_of_a_batch() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "t: []p -> p\nbad: p &\nF -> p\n");
    scratch.write("paper/part.tex", r"So $\B p \vdash \B\B p$, for $x^2$.");
    let main =
        r"\documentclass{article}\newcommand{\B}{\Box}\begin{document}\input{part}\end{document}";
    scratch.write("paper/main.tex", main);
    let ran = scratch.is4(&["batch", "list.txt", "paper/main.tex", "--logic", "IT"]);
    let (answer, news) = open(&scratch.files("."), json!({"logic": "IT"}));
    assert_eq!(answer["tally"], "4 problems.");
    for (field, column) in [("name", 0), ("verdict", 1), ("remark", 3)] {
        let shown: Vec<&str> = news.iter().filter_map(|it| it["row"][field].as_str()).collect();
        assert_eq!(shown, ran.column(column));
    }
    assert!(news.iter().any(|it| it["skipped"].to_string().contains("x^2")), "{news:?}");
}

#[test]
fn too_much_is_refused_by_its_size() {
    let (answer, _) =
        ask(&json!({"ask": "open", "files": [{"path": "a", "size": 1u64 << 40}]}), &[]);
    assert!(answer["error"].as_str().unwrap().contains("limit of 1 GiB"));
}

#[test]
fn a_packed_archive_is_told_to_be_unpacked() {
    let tar = [&[b'a'; 257][..], b"ustar"].concat();
    for bytes in [b"PK\x03\x04\x14\0".to_vec(), tar] {
        let (_, news) = open(&[("results".into(), bytes)].into(), json!({}));
        assert_eq!(news[0]["line"], "results: it is packed; unpack it, and drop the folder");
    }
}

#[test]
fn pasted_macros_are_learnt() {
    let definition = r"\newcommand{\nec}[1]{\Box #1}";
    for mut request in [
        json!({"formula": format!("{definition}\n\\nec{{p}} \\to p")}),
        json!({"formula": r"\nec{p} \to p", "macros": definition, "logic": "IK", "axioms": r"\nec{a} \to a"}),
    ] {
        request["ask"] = json!("decide");
        assert_eq!(ask(&request, &[]).0["verdict"], "valid", "{request}");
    }
    let pasted = format!("{definition}\nt: \\nec{{p}} \\to p\nno: p \\to \\nec{{p}}\n");
    let (answer, news) = open(&[("pasted.tex".into(), pasted.into())].into(), json!({}));
    assert_eq!(answer["tally"], "2 problems.", "{news:?}");
}

#[test]
fn a_found_model_still_refutes_the_formula_in_the_editor() {
    for (formula, logic) in [
        ("[](p | q) -> []p | <>q", "IS4"),
        ("~<>false", "CS4"),
        ("[]p -> p", "KD45"),
        ("<>p -> []p", "IKB5"),
    ] {
        let certificate = ask(&json!({"ask": "decide", "formula": formula, "logic": logic}), &[]).0;
        let shown =
            ask(&json!({"ask": "show"}), certificate["certificate"].as_str().unwrap().as_bytes()).0;
        let request = json!({"ask": "eval", "model": shown["model"]["text"], "formula": formula, "logic": logic});
        assert_eq!(ask(&request, &[]).0["verdict"], "fails", "{request}");
    }
}

/// Whatever is clicked, the text can be read back and drawn, and the grid shows the change.
#[test]
fn random_edits_keep_the_model_in_view() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut verdicts = std::collections::BTreeSet::new();
    for logic in ["IS4", "IK", "IKB5", "CS4", "CD", "WK", "S4", "K"] {
        let mut request =
            json!({"model": "a (root):", "formula": "<>p | ~[]q", "logic": logic, "format": "svg"});
        let answer = |request: &mut Value, kind: &str| {
            request["ask"] = json!(kind);
            let answer = ask(request, &[]).0;
            assert!(answer["error"].is_null(), "{request}: {answer}");
            answer
        };
        for _ in 0..25 {
            let before = answer(&mut request, "eval");
            verdicts.insert(before["verdict"].to_string());
            let size = before["grid"]["worlds"].as_array().unwrap().len();
            let kinds = ["add", "r", "r", "le", "le", "atom", "root", "fallible", "remove"];
            let kind = if size == 1 { "add" } else { random.choice(kinds).unwrap() };
            let world = random.usize(..size);
            let other = (world + random.usize(1..size.max(2))) % size;
            request["change"] = json!({"kind": kind, "world": world, "other": other, "atom": "p"});
            request["model"] = answer(&mut request, "edit")["text"].clone();
            let after = answer(&mut request, "eval");
            if ["r", "le"].contains(&kind) {
                let mark = |answer: &Value| answer["grid"]["worlds"][world][kind][other].clone();
                assert_ne!(mark(&before), mark(&after), "{request}");
            }
            assert!(answer(&mut request, "sketch")["text"].as_str().unwrap().starts_with("<svg"));
        }
    }
    assert!(verdicts.len() == 3, "{verdicts:?}");
}

#[test]
fn a_draft_with_faults_is_not_called_a_model() {
    for (logic, format) in [("IK", "svg"), ("IS4", "svg"), ("IS4", "fragment")] {
        let model = "a (root): p\nb:\na <= b";
        let request = json!({"ask": "sketch", "logic": logic, "model": model, "format": format});
        let text = ask(&request, &[]).0["text"].to_string();
        assert_eq!(text.matches(&format!("Not a model in {logic}")).count(), 2, "{text}");
    }
}

#[test]
fn an_edit_keeps_the_comments() {
    let model = "# mine\r\na (root): p # the start";
    let request = json!({"ask": "edit", "model": model, "change": {"kind": "add"}});
    assert_eq!(ask(&request, &[]).0["text"], "# mine\n# the start\na (root): p\nb:");
}

#[test]
fn the_tally_counts_the_claims_that_are_contradicted() {
    let text = r"\documentclass{article}\begin{document}$\vdash p$, $\nvdash q$\end{document}";
    let (_, news) = open(&BTreeMap::from([("a.tex".into(), text.into())]), json!({}));
    let tally = news.iter().rev().find_map(|it| it["tally"].as_str());
    assert_eq!(tally, Some("2 invalid; 1 claim contradicted"));
}

#[test]
fn a_negation_has_one_part() {
    let (answer, _) = ask(&json!({"ask": "eval", "model": "a: p", "formula": "~p"}), &[]);
    assert_eq!(answer["truth"]["subformulas"].as_array().unwrap().len(), 2, "{answer}");
}
