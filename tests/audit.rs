//! The audit names each kind of damage, even after the digests were made afresh.

mod common;
use common::Scratch;
use serde_json::Value;
use sha2::{Digest, Sha256};
use std::fs;

fn digest(bytes: impl AsRef<[u8]>) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// The archive `a`, with the problems `no` (entry 0) and `yes` (entry 1).
struct Archive {
    scratch: Scratch,
    no: String,
    yes: String,
}

impl Archive {
    fn new() -> Self {
        let scratch = Scratch::new();
        scratch.write("list.txt", "yes: []p -> p\nno: p -> []p");
        scratch.is4(&["batch", "list.txt", "--archive", "a"]).assert(0, "");
        let [no, yes] = ["(p -> []p)", "([]p -> p)"]
            .map(|statement| format!("certificates/{}.json", digest(statement)));
        Self { scratch, no, yes }
    }

    fn read(&self, path: &str) -> String {
        self.scratch.read(&format!("a/{path}"))
    }

    fn write(&self, path: &str, content: &str) {
        self.scratch.write(&format!("a/{path}"), content);
    }

    fn edit_index(&self, edit: impl FnOnce(&mut Vec<Value>)) {
        let mut index: Value = serde_json::from_str(&self.read("index.json")).unwrap();
        edit(index["problems"].as_array_mut().unwrap());
        self.write("index.json", &index.to_string());
    }

    #[track_caller]
    fn assert_finding(&self, finding: &str) {
        self.scratch.is4(&["audit", "a"]).assert(1, finding);
    }

    #[track_caller]
    fn assert_finding_with_fresh_sums(&self, finding: &str) {
        let files = self.scratch.files("a").into_iter().filter(|(path, _)| path != "SHA256SUMS");
        self.write(
            "SHA256SUMS",
            &files
                .map(|(path, bytes)| format!("{}  ./{path}\r\n", digest(bytes)))
                .collect::<String>(),
        );
        self.assert_finding(finding);
    }
}

#[test]
fn a_missing_file() {
    for path in [Archive::new().yes.as_str(), "SHA256SUMS", "index.json"] {
        let archive = Archive::new();
        fs::remove_file(archive.scratch.path(&format!("a/{path}"))).unwrap();
        archive.assert_finding(&format!("{path}: missing"));
    }
    Scratch::new().is4(&["audit", "nowhere"]).assert(2, "cannot read the archive nowhere");
}

#[test]
fn an_altered_certificate() {
    let archive = Archive::new();
    archive.write(&archive.yes, &(archive.read(&archive.yes) + " "));
    archive.assert_finding(&format!(
        "{}: altered: its digest is not the one in SHA256SUMS",
        archive.yes
    ));
    archive.assert_finding_with_fresh_sums(&format!(
        "{}: altered: its digest is not the one that index.json gives for `yes`",
        archive.yes
    ));
    archive.write(&archive.yes, &archive.read(&archive.yes).replace("box_l", "four_l"));
    archive.edit_index(|entries| entries[1]["digest"] = digest(archive.read(&archive.yes)).into());
    archive
        .assert_finding_with_fresh_sums(&format!("{}: rejected: proof, step 2 (id)", archive.yes));
}

#[test]
fn swapped_certificates() {
    let archive = Archive::new();
    let (no, yes) = (archive.read(&archive.no), archive.read(&archive.yes));
    archive.write(&archive.no, &yes);
    archive.write(&archive.yes, &no);
    archive.edit_index(|entries| {
        (entries[0]["digest"], entries[1]["digest"]) = (digest(&yes).into(), digest(&no).into())
    });
    archive.assert_finding_with_fresh_sums(&format!(
        "{}: swapped: it is the certificate of another statement, (p -> []p)",
        archive.yes
    ));
    archive.assert_finding(&format!("{}: swapped", archive.no));
}

#[test]
fn an_unlisted_file() {
    let archive = Archive::new();
    archive.write("notes.txt", "");
    archive.edit_index(|entries| _ = entries.pop());
    archive.assert_finding_with_fresh_sums(&format!("{}: unlisted", archive.yes));
    archive.assert_finding("notes.txt: unlisted");
}

#[test]
fn false_entries() {
    type Edit = fn(&mut Vec<Value>);
    let edits: [(Edit, &str); 7] = [
        (|entries| entries[0]["verdict"] = "valid".into(), "false entry `no`: it says valid, but"),
        (
            |entries| entries[0]["verdict"] = "unknown".into(),
            "false entry `no`: it is undecided, but names a certificate",
        ),
        (
            |entries| entries[1]["statement"] = "false".into(),
            "false entry `yes`: its path is not the one that belongs to its statement",
        ),
        (|entries| entries[1]["certificate"] = "../list.txt".into(), "and is not followed"),
        (|entries| entries.push(entries[0].clone()), "false entry `no`: it stands twice"),
        (
            |entries| entries.push(serde_json::json!({"name": "new", "verdict": "valid"})),
            "false entry `new`: it claims a verdict without",
        ),
        (
            |entries| entries[0]["trusted"] = true.into(),
            "index.json: malformed: unknown field `trusted`",
        ),
    ];
    for (edit, finding) in edits {
        let archive = Archive::new();
        archive.edit_index(edit);
        archive.assert_finding_with_fresh_sums(finding);
    }
}

#[test]
fn false_sums() {
    let archive = Archive::new();
    archive.edit_index(|entries| entries[0]["name"] = "renamed".into());
    archive.assert_finding("index.json: altered");
    archive.write("SHA256SUMS", &format!("{}  ../list.txt\n", digest("")));
    archive.assert_finding("SHA256SUMS: it lists ../list.txt");
    archive.assert_finding("SHA256SUMS: it has no line for index.json");
    archive.write("SHA256SUMS", "nonsense");
    archive.assert_finding("SHA256SUMS: malformed: line 1");
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_folder() {
    for path in [Archive::new().yes.as_str(), "certificates"] {
        let archive = Archive::new();
        let (inside, outside) =
            (archive.scratch.path(&format!("a/{path}")), archive.scratch.path("outside"));
        fs::rename(&inside, &outside).unwrap();
        std::os::unix::fs::symlink(outside, inside).unwrap();
        archive.assert_finding("a link is not followed");
    }
}

/// The archive `a`, in which `p | ~p` follows in IS4 from a scheme and a premise.
fn with_axioms() -> Archive {
    let scratch = Scratch::new();
    scratch.write("list.txt", "lem: p | ~p");
    let words = ["batch", "list.txt", "--axiom", "¬¬a ⊃ a", "--global", "q", "--archive", "a"];
    scratch.is4(&words).assert(0, "");
    let id = digest("IS4 + scheme (~~a -> a) + premise q: (p | ~p)");
    Archive { scratch, no: String::new(), yes: format!("certificates/{id}.json") }
}

#[test]
fn each_axiom_must_be_named() {
    let archive = with_axioms();
    let audit = |more: &[&str]| archive.scratch.is4(&[&["audit", "a"], more].concat());
    audit(&[]).assert(1, "with 2 findings");
    audit(&["--logic", "any"]).assert(1, "(~~a -> a)");
    audit(&["--axiom", "(~~a -> a)"]).assert(1, "with 1 finding");
    audit(&["--global", "~~a -> a", "--global", "q"]).assert(1, "with 1 finding");
    audit(&["--axiom", "~~b -> b", "--global", "q"]).assert(1, "with 1 finding");
    audit(&["--any-axioms", "--logic", "IK"]).assert(1, "its logic is IS4, not IK");
    let line = "1 certificate verified in IS4 + scheme (~~a -> a) + premise q;";
    audit(&["--axiom", "(~~a -> a)", "--global", "q", "--axiom", "k3"]).assert(0, line);
    audit(&["--any-axioms"]).assert(0, line);
}

#[test]
fn the_advice_on_an_archive_of_several_logics_works() {
    let scratch = Scratch::new();
    scratch.write("list.txt", "IK |- []p -> p\nCK |- []p -> p");
    scratch.is4(&["batch", "list.txt", "--logic", "stated", "--archive", "a"]).assert(0, "");
    scratch.is4(&["audit", "a"]).assert(1, "is CK, not IS4; `--logic any` accepts them all");
    scratch.is4(&["audit", "a", "--logic", "any"]).assert(0, "audit passed");
}

#[test]
fn an_index_cannot_hide_the_axioms_of_a_certificate() {
    for (version, subject) in [(3, "IS4: (p | ~p)"), (1, "(p | ~p)")] {
        let archive = with_axioms();
        let path = format!("certificates/{}.json", digest(subject));
        let [from, to] = [&archive.yes, &path].map(|it| archive.scratch.path(&format!("a/{it}")));
        fs::rename(from, to).unwrap();
        archive.edit_index(|entries| {
            let entry = entries[0].as_object_mut().unwrap();
            entry.retain(|field, _| field != "axioms" && (version == 3 || field != "logic"));
            entry["certificate"] = path.clone().into();
        });
        let index = archive.read("index.json");
        archive.write(
            "index.json",
            &index.replace(r#""version":3"#, &format!(r#""version":{version}"#)),
        );
        archive.assert_finding_with_fresh_sums("swapped: it is a certificate of IS4 + scheme");
        let scratch = &archive.scratch;
        scratch.is4(&["merge", "a", "-o", "b"]).assert(1, "is left out");
        scratch.is4(&["convert", "a", "-o", "a.v"]).assert(2, "swapped");
        assert_eq!(scratch.is4(&["batch", "list.txt", "--archive", "a"]).column(1), ["invalid"]);
    }
}
