//! What `coqc` takes for exported theorems.

use crate::checker::{chain, long_proof};
use crate::common::{IS4, measured, memory, run};
use crate::{PAPER_EXAMPLE, random_problems};
use std::fs;

pub fn run_all() {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let path = |name: &str| folder.path().join(name).to_string_lossy().into_owned();
    let (library, theorem) = (path("library"), path("theorem.v"));
    let compile = |what: &str| {
        let (ran, megabytes) = measured("coqc", &["-Q", &library, "Is4", &theorem]);
        assert!(ran.out.contains("classic") || ran.out.contains("Closed"), "coqc fails on {what}");
        println!("{what}: {:.1} s, {}", ran.seconds, memory(megabytes));
        fs::remove_file(&theorem).expect("the file was written");
    };
    run(IS4, &["coq", &library]);
    let build =
        r#"cd "$0" && for file in $(grep '\.v$' _CoqProject); do coqc -Q . Is4 "$file"; done"#;
    println!("the library: {:.1} s", run("sh", &["-c", build, &library]).seconds);
    run(IS4, &["decide", PAPER_EXAMPLE, "-o", &theorem]);
    compile("the paper's example, standalone");
    let proofs =
        [1_000, 10_000, 100_000].map(|steps| (format!("{steps} steps"), long_proof(steps / 4)));
    let model = ("200 worlds".into(), chain(200, [true, true], 10, 1));
    for (what, certificate) in proofs.into_iter().chain([model]) {
        fs::write(path("certificate.json"), is4::to_json(&certificate)).expect("it can be written");
        run(IS4, &["convert", &path("certificate.json"), "--fragment", "-o", &theorem]);
        compile(&what);
    }
    fs::write(path("list.txt"), random_problems(1000)).expect("the list can be written");
    run(IS4, &["batch", &path("list.txt"), "--archive", &path("archive")]);
    run(IS4, &["convert", &path("archive"), "--fragment", "-o", &theorem]);
    compile("an archive of 1000 problems");
}
