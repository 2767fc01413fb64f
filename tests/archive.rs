//! Archives survive kills, full disks and second writers, and shards merge to the same archive.

mod common;
use common::{Scratch, available, hard_formula, project};
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

/// A scratch folder with `list.txt`, and `whole`, the archive of an undisturbed run.
fn undisturbed() -> Scratch {
    let scratch = Scratch::new();
    let problems = std::fs::read_to_string(project("corpus/small.txt")).unwrap();
    scratch.write(
        "list.txt",
        problems.lines().step_by(3).map(|line| format!("{line}\n")).collect::<String>()
            + "twin: p -> p\nother twin: p->p\n",
    );
    scratch.is4(&["batch", "list.txt", "--archive", "whole"]).assert(0, "");
    scratch
}

#[track_caller]
fn assert_whole(scratch: &Scratch, archive: &str) {
    assert!(scratch.files(archive) == scratch.files("whole"), "{archive} differs");
    scratch.is4(&["audit", archive]).assert(0, "passed");
}

/// A batch that has printed at least `lines` lines.
fn running(scratch: &Scratch, list: &str, lines: usize) -> Child {
    let mut child = scratch
        .command("is4", &["batch", list, "--archive", "a"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    assert_eq!(BufReader::new(child.stdout.as_mut().unwrap()).lines().take(lines).count(), lines);
    child
}

fn kill(mut child: Child) {
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
fn a_batch_that_is_killed_again_and_again_ends_with_the_same_archive() {
    let (scratch, mut random) = (undisturbed(), fastrand::Rng::with_seed(8));
    for round in 0..30 {
        let child = running(&scratch, "list.txt", random.usize(..=round * 11));
        std::thread::sleep(std::time::Duration::from_micros(random.u64(..4000)));
        kill(child);
    }
    scratch.is4(&["batch", "list.txt", "--archive", "a"]).assert(0, "kept from the archive");
    assert_whole(&scratch, "a");
    if available("sha256sum") {
        scratch.run("sh", &["-c", "cd a && sha256sum -c SHA256SUMS"]).assert(0, "index.json: OK");
    }
}

#[test]
fn a_second_writer_is_refused_and_a_killed_one_loses_nothing() {
    let scratch = Scratch::new();
    scratch.write("slow.txt", format!("early: p -> p\nmended: p &\n{}", hard_formula()));
    scratch.write("other.txt", "late: p\nmended: p & p");
    let child = running(&scratch, "slow.txt", 2);
    scratch
        .is4(&["batch", "other.txt", "--archive", "a"])
        .assert(2, "another is4 is writing to it");
    kill(child);
    scratch.is4(&["audit", "a"]).assert(1, "was cut short");
    scratch.is4(&["batch", "other.txt", "--archive", "a"]).assert(0, "");
    scratch.is4(&["audit", "a"]).assert(0, "3 problems (1 valid, 2 invalid, 0 unknown, 0 error)");
}

#[test]
fn running_again_retries_what_is_not_verified() {
    let scratch = undisturbed();
    scratch.is4(&["batch", "list.txt", "--archive", "a", "--timeout", "0"]).assert(3, "unknown");
    scratch.is4(&["audit", "a"]).assert(0, "0 certificates");
    scratch.is4(&["batch", "list.txt", "--archive", "a"]).assert(0, "");
    let victim =
        scratch.files("a").into_keys().find(|path| path.starts_with("certificates")).unwrap();
    scratch.write(&format!("a/{victim}"), "{");
    let ran = scratch.is4(&["batch", "list.txt", "--archive", "a"]).assert(0, "");
    assert_eq!(ran.column(3).iter().filter(|remark| !remark.starts_with("kept")).count(), 1);
    assert_whole(&scratch, "a");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_loses_nothing() {
    let scratch = undisturbed();
    // A limit on the size of files makes writes fail as a full disk does.
    for blocks in [1, 4, 40] {
        let script = format!("ulimit -f {blocks}; exec \"$IS4\" batch list.txt --archive a");
        scratch.run("sh", &["-c", &script]).assert(2, "The results so far are safe");
    }
    scratch.is4(&["batch", "list.txt", "--archive", "a"]).assert(0, "kept from the archive");
    assert_whole(&scratch, "a");
}

#[test]
fn merged_shards_are_the_whole_archive() {
    let scratch = undisturbed();
    for shard in ["1", "2", "3"] {
        scratch
            .is4(&["batch", "list.txt", "--shard", &format!("{shard}/3"), "--archive", shard])
            .assert(0, "112 problems");
    }
    scratch.is4(&["merge", "3", "1", "2", "1", "-o", "a"]).assert(0, "");
    assert_whole(&scratch, "a");
    let victim =
        scratch.files("1").into_keys().find(|path| path.starts_with("certificates")).unwrap();
    scratch.write(&format!("1/{victim}"), "{");
    scratch.is4(&["merge", "1", "-o", "b"]).assert(1, "is left out");
    scratch.is4(&["audit", "b"]).assert(0, "111 problems");
}

#[test]
fn shards_run_under_gnu_parallel() {
    if available("parallel") {
        let scratch = undisturbed();
        let script = r#"parallel "$IS4" batch list.txt --jobs 1 --shard {}/4 --archive shard-{} ::: 1 2 3 4 && "$IS4" merge shard-* -o a"#;
        scratch.run("sh", &["-c", script]).assert(0, "merged");
        assert_whole(&scratch, "a");
    }
}

#[test]
fn a_folder_that_is_not_a_sound_archive_is_left_alone() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "p");
    scratch.write("thesis/chapter.tex", "mine");
    scratch.write("later/index.json", r#"{"format":"is4-archive","version":4}"#);
    let before = scratch.files(".");
    scratch.is4(&["batch", "list.txt", "--archive", "thesis"]).assert(2, "it is not an archive");
    scratch.is4(&["batch", "list.txt", "--archive", "later"]).assert(2, "version 4 is unknown");
    assert_eq!(scratch.files("."), before);
}

#[test]
fn an_archive_holds_one_logic_and_an_audit_must_ask_for_it() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "t: []p -> p\nk5: ~<>false");
    let ran = scratch.is4(&["batch", "list.txt", "--logic", "ik", "--archive", "k"]).assert(0, "");
    assert_eq!(ran.column(1), ["invalid", "valid"]);
    assert!(scratch.read("k/index.json").contains(r#""version":2,"logic":"IK","#));
    scratch.is4(&["audit", "k"]).assert(1, "its logic is IK, not IS4; `--logic IK`");
    scratch.is4(&["audit", "k", "--logic", "IT"]).assert(1, "its logic is IK, not IT");
    scratch.is4(&["audit", "k", "--logic", "any"]).assert(0, "2 certificates verified in IK");
    scratch.is4(&["batch", "list.txt", "--archive", "k"]).assert(2, "is of IK, not of IS4");
    scratch.is4(&["merge", "k", "-o", "copy"]).assert(0, "2 problems merged");
    assert_eq!(scratch.files("copy"), scratch.files("k"));
    scratch.is4(&["batch", "list.txt", "--archive", "s4"]).assert(0, "");
    scratch.is4(&["merge", "k", "-o", "s4"]).assert(2, "an archive holds one logic");
    scratch.write("k/index.json", scratch.read("k/index.json").replace(r#"2,"logic":"IK""#, "1"));
    scratch.is4(&["audit", "k"]).assert(1, "a certificate of IK, in an archive of IS4");
}

#[cfg(unix)]
#[test]
fn readers_share_the_lock_and_keep_a_writer_out() {
    let scratch = undisturbed();
    let reader = std::fs::File::open(scratch.path("whole")).unwrap();
    reader.lock_shared().unwrap();
    scratch.is4(&["merge", "whole", "-o", "a"]).assert(0, "merged");
    scratch.is4(&["batch", "list.txt", "--archive", "whole"]).assert(2, "or merging from it");
}

#[test]
fn an_archive_of_version_3_holds_one_statement_in_many_theories() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "t: []p -> p\nbad: p &");
    let batch = |archive: &str, more: &[&str]| {
        let ran = scratch.is4(&[&["batch", "list.txt", "--archive", archive], more].concat());
        [ran.column(1)[0], ran.column(3)[0]].join(" ")
    };
    let theories: [(&[&str], &str); 4] = [
        (&["--logic", "CK"], "invalid"),
        (&["--logic", "CK", "--axiom", "t", "--axiom", "k5"], "valid"),
        (&["--logic", "CK", "--global", "[]p -> p"], "valid"),
        (&[], "valid"),
    ];
    for (position, (theory, verdict)) in theories.into_iter().enumerate() {
        let first = batch("a", theory);
        assert!(first.starts_with(verdict) && !first.contains("kept"), "{first}");
        assert_eq!(batch("a", theory), format!("{verdict} kept from the archive"));
        batch(&format!("part-{position}"), theory);
    }
    let reordered = ["--logic", "CK", "--axiom", "k5", "--axiom", "t"];
    assert_eq!(batch("a", &reordered), "valid kept from the archive");
    scratch
        .is4(&["audit", "a", "--logic", "any", "--any-axioms"])
        .assert(0, "4 certificates verified in 4 theories; 5 problems");

    scratch.is4(&["merge", "part-3", "part-2", "part-1", "part-0", "-o", "b"]).assert(0, "");
    assert!(scratch.files("b") == scratch.files("a"));
    scratch.is4(&["convert", "a", "--fragment", "-o", "a.v"]).assert(0, "");
    assert_eq!(scratch.read("a.v").matches("Theorem verdict_").count(), 4);
}

#[test]
fn an_older_archive_takes_no_axioms_and_stays_as_it_is() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "p | ~p");
    let with_axiom = ["batch", "list.txt", "--axiom", "~~a -> a", "--archive"];
    scratch.is4(&["batch", "list.txt", "--archive", "old"]).assert(0, "");
    scratch.is4(&[&with_axiom[..], &["new"]].concat()).assert(0, "");
    let before = scratch.files("old");
    assert!(scratch.read("old/index.json").contains(r#""version":1,"#));
    scratch.is4(&[&with_axiom[..], &["old"]].concat()).assert(2, "is of IS4, with no axioms");
    scratch.is4(&["merge", "new", "-o", "old"]).assert(2, "is of IS4, with no axioms");
    assert!(scratch.files("old") == before);
}

#[test]
fn a_killed_batch_with_axioms_loses_nothing() {
    let scratch = Scratch::new();
    scratch.write("list.txt", format!("p\n{}", hard_formula()));
    scratch.write("first.txt", "q");
    scratch
        .is4(&["batch", "first.txt", "--logic", "K", "--global", "q", "--archive", "a"])
        .assert(0, "");
    kill(running(&scratch, "list.txt", 1));
    scratch.is4(&["merge", "a", "-o", "b"]).assert(0, "2 problems merged");
    scratch.is4(&["audit", "b", "--logic", "any", "--global", "q"]).assert(0, "1 problem in IS4");
}

#[test]
fn the_frozen_archive_of_version_3_passes_and_fits_the_schema() {
    let (scratch, folder) = (Scratch::new(), project("corpus/v3/archive"));
    let path = folder.to_str().unwrap();
    scratch.is4(&["audit", path, "--logic", "any", "--any-axioms"]).assert(0, "audit passed");
    scratch.is4(&["merge", path, "-o", "copy"]).assert(0, "");
    let index = std::fs::read_to_string(folder.join("index.json")).unwrap();
    assert_eq!(scratch.read("copy/index.json"), index);

    let parse = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    let schema = parse(&std::fs::read_to_string(project("schemas/index.schema.json")).unwrap());
    assert!(jsonschema::is_valid(&schema, &parse(&index)));
    for (old, new) in [
        (r#""version":3"#, r#""version":1"#),
        (r#""version":3"#, r#""version":3,"logic":"IK""#),
        (r#""logic":"S4","#, ""),
        (r#""logic":"S4""#, r#""logic":"KT4""#),
        (r#""logic":"S4""#, r#""logic":"S4","axioms":[]"#),
        (r#""kind":"scheme""#, r#""kind":"rule""#),
        (r#""verdict":"error""#, r#""logic":"K","verdict":"error""#),
    ] {
        let changed = index.replacen(old, new, 1);
        assert!(!jsonschema::is_valid(&schema, &parse(&changed)), "{new}");
        scratch.write("copy/index.json", changed);
        scratch.is4(&["audit", "copy", "--logic", "any"]).assert(1, "index.json: malformed");
    }
}
