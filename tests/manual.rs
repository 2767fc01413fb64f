//! Runs the commands that the manual shows, and compares what they print.

mod common;
use common::{Ran, Scratch, available, project};
use std::path::Path;

/// The commands of a page's `console` blocks, each with its lines of output.
fn sessions(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut commands: Vec<(String, Vec<&str>)> = Vec::new();
    let blocks = page.split("```console\n").skip(1).filter_map(|rest| rest.split("```").next());
    for line in blocks.flat_map(str::lines) {
        match (line.split_at_checked(2), commands.last_mut()) {
            (Some(("$ ", command)), _) => commands.push((command.into(), Vec::new())),
            (Some(("> ", more)), Some(last)) => last.0 += &format!("\n{more}"),
            (_, last) => last.unwrap().1.push(line),
        }
    }
    commands
}

/// An ellipsis stands for any lines.
fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["…", rest @ ..] => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        [first, rest @ ..] => printed.first() == Some(first) && fits(rest, &printed[1..]),
    }
}

fn shell(scratch: &Scratch, command: &str) -> Ran {
    let programs = Path::new(env!("CARGO_BIN_EXE_is4")).parent().unwrap().display();
    let path = format!("{programs}:{}", std::env::var("PATH").unwrap());
    scratch.command("sh", &["-c", command]).env("PATH", path).output().unwrap().into()
}

#[test]
fn each_command_of_the_manual_prints_what_is_shown() {
    let docs = std::fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|it| it == "md"));
    let mut commands = 0;
    for path in pages.chain([project("README.md")]) {
        let (page, scratch) = (std::fs::read_to_string(&path).unwrap(), Scratch::new());
        for (command, shown) in sessions(&page) {
            commands += 1;
            if ["pdflatex", "coqc"].iter().any(|it| command.starts_with(it) && !available(it)) {
                continue;
            }
            let ran = shell(&scratch, &command);
            assert!(
                ran.status == 0 && fits(&shown, &Vec::from_iter(ran.out.lines())),
                "{path:?}: {command}\n{ran:#?}"
            );
        }
    }
    assert!(commands > 20);
}

#[test]
fn both_programs_mean_the_same_scheme_by_each_name() {
    let scratch = Scratch::new();
    for name in ["k3", "k4", "k5", "d", "t", "b", "4", "5"] {
        let decide = format!("is4 decide 'p -> p' --logic CK --axiom {name} -o c.json");
        shell(&scratch, &decide).assert(0, "valid");
        shell(&scratch, "is4-check --logic CK c.json").assert(1, "assumes the scheme");
        shell(&scratch, &format!("is4-check --logic CK --axiom {name} c.json"))
            .assert(0, "accepted");
    }
}

#[test]
fn the_first_command_of_the_readme_writes_a_certificate_that_the_checker_accepts() {
    let (page, scratch) = (std::fs::read_to_string(project("README.md")).unwrap(), Scratch::new());
    let command = |start: &str| page.lines().find_map(|line| line.strip_prefix(start)).unwrap();
    assert!(
        shell(&scratch, &format!("is4 {}", command("    cargo run --release -- ")))
            .out
            .starts_with("valid\n")
    );
    shell(&scratch, &format!("is4-check {}", command("    is4-check ")))
        .assert(0, "accepted: valid");
}
