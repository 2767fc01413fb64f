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
    scratch.write("later/index.json", r#"{"format":"is4-archive","version":3}"#);
    let before = scratch.files(".");
    scratch.is4(&["batch", "list.txt", "--archive", "thesis"]).assert(2, "it is not an archive");
    scratch.is4(&["batch", "list.txt", "--archive", "later"]).assert(2, "version 3 is unknown");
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
