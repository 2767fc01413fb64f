//! Signals, streams and limits: nothing is lost at the shell.
#![cfg(unix)]

mod common;
use common::{Scratch, available, hard_formula};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Stdio;

fn sh(scratch: &Scratch, script: &str) -> common::Ran {
    scratch.run("sh", &["-c", script])
}

/// A scratch folder whose `bin/dot` is a shell script.
fn with_dot(script: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("bin/dot", format!("#!/bin/sh\necho >> runs\n{script}\n"));
    sh(&scratch, "chmod +x bin/dot").assert(0, "");
    scratch
}

const DRAW: &str = r#"PATH="$PWD/bin:$PATH" exec "$IS4" decide 'p -> p' -o p.pdf"#;

#[test]
fn a_signal_while_dot_draws_leaves_no_file_and_no_fallback() {
    for command in [
        DRAW,
        r#""$IS4" decide 'p -> p' -o p.json; PATH="$PWD/bin:$PATH" exec "$IS4" render p.json -o p.pdf"#,
    ] {
        let scratch = with_dot("kill -TERM $PPID; echo '%PDF %%EOF'");
        sh(&scratch, command).assert(3, "cannot write p.pdf: interrupted");
        assert!(!scratch.path("p.pdf").exists() && scratch.read("runs") == "\n");
    }
}

#[test]
fn only_a_missing_layout_makes_dot_run_again() {
    for (script, message) in
        [("echo 'out of ink' >&2; exit 1", "out of ink"), ("echo %PDF", "no whole file")]
    {
        let scratch = with_dot(script);
        sh(&scratch, DRAW).assert(2, message);
        assert!(!scratch.path("p.pdf").exists() && scratch.read("runs") == "\n");
    }
    let scratch = with_dot(
        "if grep -q nop; then echo 'Layout type: \"nop\" not recognized' >&2; exit 1; fi; echo %%EOF",
    );
    sh(&scratch, DRAW).assert(0, "note: this Graphviz lacks the layout `nop`");
    assert_eq!(scratch.read("runs"), "\n\n");
}

#[test]
fn a_missing_temporary_folder_is_named() {
    let ran = sh(&Scratch::new(), r#"TMPDIR=/no/such/folder "$IS4" decide p -o p.png"#);
    assert!(!ran.assert(2, "temporary folder /no/such/folder").err.contains("dot"));
}

#[test]
fn a_png_that_would_be_too_large_is_refused() {
    if available("dot") {
        let scratch = Scratch::new();
        let mut chain: Value =
            serde_json::from_str(&scratch.is4(&["decide", "p", "-o", "-"]).out).unwrap();
        let world = |x: usize| json!({"left": [], "right": [0], "r": [], "le": [189.min(x + 1)]});
        chain["model"]["worlds"] = (0..190).map(world).collect();
        scratch.write("chain.json", chain.to_string());
        scratch
            .is4(&["render", "chain.json", "-o", "m.png"])
            .assert(2, "16384 pixels on a side. Try .svg");
        assert!(!scratch.path("m.png").exists());
    }
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    let scratch = Scratch::new();
    scratch.write("list.txt", format!("p\n{}\nlast: p", hard_formula()));
    let run = |trap: &str| {
        let batch = r#"echo $$ > pid; exec "$IS4" batch list.txt --jobs 1 --timeout 0.5"#;
        sh(
            &scratch,
            &format!("sh -c '{trap} {batch}' | {{ read -r _; kill -HUP $(cat pid); cat; }}"),
        )
    };
    run("trap \"\" HUP;").assert(0, "last\tinvalid");
    run("").assert(0, "interrupted, with");
}

/// Over T, Makinson's scheme does not prove 4, and yet all its finite frames are transitive.
#[test]
fn a_search_that_cannot_end_shows_its_progress_until_it_is_stopped() {
    let scratch = Scratch::new();
    let scheme = "[]a & ~[][]a -> <>([][]a & ~[][][]a)";
    let words = ["decide", "[]p -> [][]p", "--logic", "T", "--axiom", scheme, "--timeout", "600"];
    let mut command = scratch.command("is4", &words);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut progress = String::new();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut progress).unwrap();
    sh(&scratch, &format!("kill -TERM {}", child.id()));
    let ran = common::Ran::from(child.wait_with_output().unwrap());
    assert!(progress.starts_with("so far: no frame "), "{progress}");
    assert!(ran.assert(3, "\nruled out: no frame ").out.starts_with("unknown\n"));
}

#[test]
fn a_limit_on_processor_time_gives_unknown() {
    let scratch = Scratch::new();
    scratch.write("hard.txt", hard_formula());
    let ran = sh(&scratch, r#"ulimit -S -t 1; exec "$IS4" decide -f hard.txt"#);
    assert!(ran.assert(3, "reason: the system's limit on CPU time").out.starts_with("unknown\n"));
}

#[test]
fn a_batch_that_nobody_reads_stops_unless_it_writes_an_archive() {
    let scratch = Scratch::new();
    scratch.write("list.txt", format!("p\n{}", format!("{}\n", hard_formula()).repeat(8)));
    let run = |more: &[&str]| {
        let mut command = scratch.command("is4", &[&["batch", "list.txt", "-j1"], more].concat());
        let (_, unread) = std::io::pipe().unwrap();
        common::Ran::from(command.stdout(unread).output().unwrap())
    };
    run(&[]).assert(0, "the output was closed, with");
    sh(&scratch, r#""$IS4" batch list.txt | head -1"#)
        .assert(0, "the output was closed, with 8 problems");
    run(&["--archive", "a", "--timeout", "0.01"]).assert(3, "9 problems in");
}

#[test]
fn a_batch_into_a_closed_socket_stops() {
    use std::io::BufRead;
    let scratch = Scratch::new();
    scratch.write("list.txt", format!("p\n{}", format!("{}\n", hard_formula()).repeat(2)));
    let (ours, theirs) = std::os::unix::net::UnixStream::pair().unwrap();
    let child = scratch
        .command("is4", &["batch", "list.txt", "-j1", "--timeout", "60"])
        .stdout(std::os::fd::OwnedFd::from(theirs))
        .stderr(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    std::io::BufReader::new(ours).read_line(&mut String::new()).unwrap();
    common::Ran::from(child.wait_with_output().unwrap())
        .assert(0, "the output was closed, with 2 problems not yet done");
}

#[test]
fn a_limit_on_the_size_of_files_is_an_error_that_leaves_nothing() {
    let scratch = Scratch::new();
    let ran = sh(&scratch, r#"ulimit -f 8; exec "$IS4" decide 'p -> p' -o a.v"#);
    assert!(ran.assert(2, "cannot write a.v: File too large").out.starts_with("valid\n"));
    assert!(scratch.files(".").is_empty());
}

#[test]
fn the_examples_of_man_and_completions_work_in_an_empty_home() {
    for command in ["man", "completions"] {
        let scratch = Scratch::new();
        let help = scratch.is4(&[command, "--help"]).out;
        for example in help.split_once("Examples:\n").unwrap().1.lines() {
            let script = format!(r#"HOME=$PWD; PATH=$(dirname "$IS4"):$PATH; {example}"#);
            scratch.run("bash", &["-c", &script]).assert(0, "");
        }
        assert_eq!(scratch.files(".local").len(), 1);
    }
}

#[test]
fn a_path_that_names_a_descriptor_is_a_stream() {
    let scratch = Scratch::new();
    symlink("/dev/stdout", scratch.path("link")).unwrap();
    for (path, redirection) in
        [("/dev/stdout", ">>"), ("link", ">>"), ("/dev/stderr", "2>>"), ("/dev/fd/7", "7>>")]
    {
        scratch.write("log", "earlier\n");
        sh(&scratch, &format!(r#""$IS4" decide 'p->p' --to json -o {path} {redirection} log"#))
            .assert(0, "");
        assert!(scratch.read("log").starts_with("earlier\n{\"format\""), "{path}");
    }
}

#[test]
fn a_dangling_link_is_followed_and_a_read_only_file_is_refused() {
    let scratch = Scratch::new();
    scratch.write("real/keep.json", "mine");
    symlink("real/new.json", scratch.path("link.json")).unwrap();
    symlink("loop.json", scratch.path("loop.json")).unwrap();
    scratch.is4(&["decide", "p", "-o", "link.json"]).assert(0, "");
    assert!(
        scratch.path("link.json").is_symlink() && scratch.read("real/new.json").contains("model")
    );
    scratch.is4(&["decide", "p", "-o", "loop.json"]).assert(2, "lead in a circle");
    std::fs::set_permissions(scratch.path("real/keep.json"), PermissionsExt::from_mode(0o444))
        .unwrap();
    scratch.is4(&["decide", "p", "-o", "real/keep.json"]).assert(2, "it is read-only");
    assert_eq!(scratch.read("real/keep.json"), "mine");
}

#[test]
fn reading_and_setting_up_count_against_the_limits() {
    let scratch = Scratch::new();
    let lines = [4_000_000, 150_000].map(|depth| format!("{}p\n", "~".repeat(depth)));
    scratch.write("list.txt", lines.concat() + "last: p -> p");
    let script = r#"ulimit -v 700000; exec "$IS4" batch list.txt --jobs 1 --memory 50 --archive a"#;
    let ran = sh(&scratch, script).assert(3, "memory limit of 50 MiB");
    assert_eq!(ran.column(1), ["unknown", "unknown", "valid"]);
    scratch.is4(&["audit", "a"]).assert(0, "1 valid, 0 invalid, 1 unknown, 1 error");
    scratch.write("one.txt", &lines[0]);
    scratch
        .is4(&["decide", "-f", "one.txt", "--timeout", "0", "--json"])
        .assert(3, r#""statement":"""#);
    scratch.is4(&["decide", &hard_formula(), "--memory", "500K"]).assert(3, "limit of 500 KiB");
}

#[test]
fn the_check_can_be_stopped() {
    for text in ["p -> p", "p"] {
        let certificate =
            common::decide(&is4::parse(text).unwrap(), is4::Engine::Auto, false).certificate;
        let stopped = is4_check::check_while(&certificate, is4::Logic::IS4, &|_| false);
        assert_eq!(stopped.unwrap_err().cause, is4_check::Cause::Stopped);
    }
}
