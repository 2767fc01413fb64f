//! Random combinations of all options, in every command and logic, and through the page.
//!
//! The options are read from clap's definitions. One that takes a new kind of value fails here until
//! [`samples`] has values for it.

mod common;
use clap::{Arg, Command};
use common::{Ran, Scratch};
use fastrand::Rng;
use is4::Logic;
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;
use std::sync::LazyLock;
use std::time::Instant;

/// Each is decided at once in every logic. Their proofs have lifts, 4-rules, cuts and lemmas.
const FORMULAS: [&str; 12] = [
    "[]p -> [][]p",
    "<>[]p -> []<>p",
    "(<>p -> []q) -> [](p -> q)",
    "[](p | q) -> []p | <>q",
    "[]p, <>q |- <>(p & q)",
    "<>p |- p",
    "~<>false",
    "~~[](p | ~p)",
    "[]<>p -> <>[]p",
    "[](<>((c -> <>b) -> false) & <>b) -> false",
    "[]([]p | []q) & []([]p -> r) & []([]q -> <>r) -> []<>r & [][]<>(r | p)",
    "<>(p | q) & [](p -> <>r) & [](q -> <>s) & [][](r | s -> t) -> <><>t & ~[][]~t",
];

/// How often an option is tried before it counts as one that never works.
const TRIES: usize = 400;

/// A folder with all the files that [`samples`] names.
fn furnished() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("one.txt", "k: [](p -> q) |- <>p -> <>q\n");
    scratch.write("list.txt", "t: []p |- p\nno: |- p -> []p\nlem: p | ~p\n");
    scratch.write("principles.txt", "lem: a | ~a\nweak: ~a | ~~a\n");
    scratch.write("macros.tex", r"\newcommand{\imp}{\to}");
    scratch.write("model.txt", "a (root): q\nb: p\na R a, a R b, b R a, b R b\n");
    for (name, formula, more) in [
        ("proof.json", FORMULAS[10], &[][..]),
        ("cut.xml", FORMULAS[1], &["--logic", "IK5"]),
        ("classical.json", FORMULAS[11], &["--logic", "K"]),
        ("axioms.json", "~~[]p -> []~~p", &["--logic", "CK", "--axiom", "k4", "--axiom", "k5"]),
        ("model.json", FORMULAS[3], &[]),
        ("fallible.json", FORMULAS[6], &["--logic", "CS4"]),
        ("frame.json", "p | ~p", &["--axiom", "~a | ~~a", "--global", "[]q"]),
    ] {
        scratch.is4(&[&["decide", formula, "-o", name], more].concat()).assert(0, "");
    }
    scratch.is4(&["batch", "list.txt", "--archive", "old"]).assert(0, "");
    scratch.is4(&["relate", "principles.txt", "--archive", "mixed"]).assert(0, "");
    scratch
}

/// The values to try for an argument that is not a choice among words.
fn samples(command: &str, argument: &Arg) -> Vec<String> {
    let id = argument.get_id().as_str();
    let words: &[&str] = match (command, id) {
        (_, "formula") => &FORMULAS,
        ("relate", "file") => &["principles.txt"],
        (_, "file") => &["one.txt"],
        (_, "files") => &["list.txt", "one.txt"],
        (_, "model") => &["model.txt", "model.txt", "model.json", "fallible.json", "frame.json"],
        (_, "certificate") => &[
            "proof.json",
            "cut.xml",
            "classical.json",
            "axioms.json",
            "model.json",
            "fallible.json",
            "frame.json",
            "mixed",
        ],
        ("audit", "folder") | ("merge", "sources") => &["old", "mixed"],
        ("merge", "output") | (_, "archive" | "folder") => &["out"],
        (_, "output" | "trace_output") => {
            &["out.json", "out.xml", "out.v", "out.dot", "out.svg", "out.tex", "out.txt", "-"]
        }
        // Few logics fit an archive, so a draw from all of them would seldom work.
        ("audit", "logic") => &["IS4", "any", "any", "iK", "all"],
        (_, "logic") => {
            let others = ["IS4", "iK", "KD45", "all", "every", "any", "stated", "CS4,WS4,IS4,S4"];
            return Logic::EVERY
                .iter()
                .map(Logic::to_string)
                .chain(others.map(String::from))
                .collect();
        }
        (_, "axiom") => &["k4", "t", "a | ~a", "[]a -> a"],
        (_, "global") => &["p", "<>true"],
        (_, "macros") => &["macros.tex"],
        (_, "timeout") => &["0", "0.5"],
        (_, "memory") => &["1K", "500M"],
        (_, "jobs" | "trace_step") => &["1", "2"],
        (_, "shard") => &["1/2", "2/2"],
        (_, "width") => &["120", "240pt", "8.5cm", "20in"],
        _ => panic!("`is4 {command}` has an argument `{id}`; give `samples` some values for it"),
    };
    words.iter().copied().map(String::from).collect()
}

fn value(command: &str, argument: &Arg, random: &mut Rng) -> String {
    let choices = argument.get_possible_values();
    let mut all: Vec<String> = choices.iter().map(|it| it.get_name().into()).collect();
    if all.is_empty() {
        all = samples(command, argument);
    }
    random.choice(all).unwrap()
}

/// The words of a random call, which has the argument `forced`, and each other option by chance.
fn call(command: &Command, forced: &str, random: &mut Rng) -> Vec<String> {
    let name = command.get_name();
    // The trace of the paper's algorithm is too rare a thing to come about by chance.
    let is_traced = forced.starts_with("trace");
    let mut words = vec![name.to_string()];
    for argument in command.get_arguments() {
        let id = argument.get_id().as_str();
        let is_wanted = match id {
            _ if id == forced || argument.is_required_set() => true,
            "formula" => forced != "file",
            "file" => false,
            "engine" | "trace_output" if is_traced => true,
            "logic" | "axiom" | "global" if is_traced => false,
            "output" | "logic" | "timeout" => random.u8(..4) > 0,
            "engine" | "from" | "to" | "claims" | "memory" => random.u8(..12) == 0,
            _ if id.starts_with("trace") => random.u8(..20) == 0,
            _ => random.u8(..4) == 0,
        };
        if !is_wanted {
            continue;
        }
        words.extend(argument.get_long().map(|long| format!("--{long}")));
        if argument.get_action().takes_values() {
            // A limit that is hit would leave little to test, so it is rare.
            let is_ample = id == "timeout" && forced != id;
            words.push(if is_ample { "0.5".into() } else { value(name, argument, random) });
        }
    }
    // With schemes a search need not end.
    let is_open_ended = words.iter().any(|word| word == "--axiom") || name == "relate";
    let takes_limit = command.get_arguments().any(|argument| argument.get_id() == "timeout");
    if is_open_ended && takes_limit && !words.iter().any(|word| word == "--timeout") {
        words.extend(["--timeout".into(), "0.5".into()]);
    }
    words
}

/// Runs a call, and asserts what holds of every call.
fn run(scratch: &Scratch, words: &[String]) -> Ran {
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let ran = scratch.is4(&words);
    let is_bug = ran.err.contains("panicked") || ran.err.contains("a bug in is4");
    assert!((0..=3).contains(&ran.status) && !is_bug, "{words:?}: {ran:#?}");
    assert!(ran.status != 2 || ran.err.contains("error"), "{words:?}: {ran:#?}");

    let is_renamed = words.contains(&"--to") || words.contains(&"--trace-output");
    for name in ["out.json", "out.xml", "out.v", "out.dot", "out.svg", "out.tex", "out.txt"] {
        let written = std::fs::read(scratch.path(name));
        if words.contains(&name) && ran.status == 0 {
            assert!(written.as_ref().is_ok_and(|it| !it.is_empty()), "{words:?} wrote no {name}");
        }
        if let (Ok(bytes), "out.json" | "out.xml", false) = (written, name, is_renamed) {
            let certificate = is4::read(&bytes).unwrap();
            let any = is4_check::Allowed::any();
            let verdict = is4_check::check_with(&certificate, certificate.logic, &any, &|_| true);
            let verdict = verdict.unwrap_or_else(|why| panic!("{words:?}: {why}"));
            if words[0] == "decide" && !words.contains(&"--json") {
                assert!(ran.out.starts_with(&format!("{verdict}\n")), "{words:?}: {ran:#?}");
            }
        }
        _ = std::fs::remove_file(scratch.path(name));
    }
    if scratch.path("out/index.json").exists() {
        scratch.is4(&["audit", "out", "--logic", "any", "--any-axioms"]).assert(0, "passed");
    }
    _ = std::fs::remove_dir_all(scratch.path("out"));
    ran
}

fn each_option_works_among_random_others(seed: u64) {
    let (scratch, mut random) = (furnished(), Rng::with_seed(seed));
    for command in is4::definitions().get_subcommands() {
        // Those that have stood in a call that succeeded.
        let mut worked = BTreeSet::new();
        for argument in command.get_arguments() {
            let flag = argument.get_long().map(|long| format!("--{long}"));
            if flag.as_ref().is_some_and(|flag| worked.contains(flag)) {
                continue;
            }
            let id = argument.get_id().as_str();
            let mut calls = (0..TRIES).map(|_| call(command, id, &mut random));
            let success = calls.find(|words| run(&scratch, words).status == 0);
            worked.extend(success.unwrap_or_else(|| panic!("`{id}` of {command} never works")));
        }
    }
}

fn each_logic_takes_random_options(seed: u64) {
    let (scratch, mut random) = (furnished(), Rng::with_seed(seed));
    let definitions = is4::definitions();
    let has_logic = |command: &&Command| command.get_arguments().any(|it| it.get_id() == "logic");
    for command in definitions.get_subcommands().filter(has_logic) {
        let mut successes = 0;
        for logic in Logic::EVERY {
            let mut words = call(command, "logic", &mut random);
            let position = words.iter().position(|word| word == "--logic").unwrap();
            words[position + 1] = logic.to_string();
            successes += usize::from(run(&scratch, &words).status == 0);
        }
        // An archive fails the audit for all logics but its own.
        assert!(successes > 0 || command.get_name() == "audit", "{command} never succeeds");
    }
}

/// No answer may name a flag, which the page has not.
fn page(request: &Value, file: &str) -> Value {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    let answer = is4::page::answer(&request.to_string(), file.as_bytes(), || START.elapsed());
    let answer: Value = serde_json::from_str(&answer).unwrap();
    for field in ["error", "remark", "notes", "summary"] {
        assert!(!answer[field].to_string().contains("--"), "{request}: {answer}");
    }
    answer
}

/// Random options for figures, as flags and as the page names them. The page must have them all, but for
/// the one that needs Graphviz.
fn looks(random: &mut Rng) -> (Vec<String>, Map<String, Value>) {
    let definitions = is4::definitions();
    let render = definitions.find_subcommand("render").unwrap();
    let is_shared = |it: &&Arg| it.get_help_heading() == Some("Figures") && it.get_id() != "layout";
    let options: Vec<&Arg> = render.get_arguments().filter(is_shared).collect();
    assert!(options.len() > 5);
    let (mut flags, mut looks) = (Vec::new(), Map::new());
    for option in options {
        if random.bool() {
            let long = option.get_long().unwrap();
            let value = option.get_action().takes_values().then(|| value("render", option, random));
            flags.push(format!("--{long}"));
            flags.extend(value.clone());
            looks.insert(long.into(), value.map_or(json!(true), Value::from));
        }
    }
    (flags, looks)
}

/// The kinds of request, which the page lists when it is given another.
fn kinds_of_request() -> Vec<String> {
    let refusal = page(&json!({"ask": "?"}), "");
    let (_, list) = refusal["error"].as_str().unwrap().split_once("expected one of").unwrap();
    list.split('`').skip(1).step_by(2).map(String::from).collect()
}

/// A request with random values in the fields of every kind.
fn any_request(logic: Logic, file: &str, random: &mut Rng) -> Value {
    let (_, mut looks) = looks(random);
    looks.insert("shape".into(), json!(random.choice(["smallest", "layered"])));
    let change = random.choice(["add", "remove", "root", "fallible", "r", "le", "atom"]);
    json!({
        "logic": logic.to_string(),
        "formula": random.choice(&FORMULAS[..8]),
        // The page has no time limit, so these are schemes that a logic of the cube has.
        "axioms": random.choice(["", "", "k4\nk5", "t"]),
        "premises": random.choice(["", "", "q"]),
        "macros": random.choice(["", r"\newcommand{\imp}{\to}"]),
        "principles": "lem: a | ~a\ndne: ~~a -> a",
        "model": "a (root): q\nb: p\na R a, a R b, b R a, b R b",
        "group": random.choice([None, Some("constructive"), Some("traditions")]).unwrap(),
        "logics": ["CS4", "IS4", "S4"],
        "verdicts": ["invalid", random.choice(["valid", "unknown"]), "valid"],
        "pairs": [{"from": 0, "to": 1, "verdict": random.choice(["valid", "invalid", "unknown"])}],
        "change": {"kind": change, "world": random.usize(..2), "other": random.usize(..2), "atom": "p"},
        "files": [{"path": "dropped", "size": file.len()}],
        "stated": random.bool(),
        "claims": random.bool(),
        "format": random.choice(["svg", "tex", "fragment", "dot", "json", "xml", "v", "txt", "tsv"]),
        "room": random.choice([250, 800]),
        "looks": looks,
    })
}

fn the_page_takes_each_request_in_each_logic(seed: u64) {
    let (mut random, mut unanswered) =
        (Rng::with_seed(seed), BTreeSet::from_iter(kinds_of_request()));
    for &logic in Logic::EVERY {
        let mut file = String::new();
        // `decide` comes before the requests that are about its certificate.
        for kind in kinds_of_request() {
            if kind == "open" && random.bool() {
                file = "t: []p |- p\nlem: p | ~p".into();
            }
            let mut request = any_request(logic, &file, &mut random);
            request["ask"] = json!(kind);
            let answer = page(&request, &file);
            if let Some(certificate) = answer["certificate"].as_str() {
                file = certificate.into();
            }
            if answer["error"].is_null() {
                unanswered.remove(&kind);
            }
        }
    }
    assert!(unanswered.is_empty(), "give `any_request` the fields of {unanswered:?}");
}

fn the_page_draws_as_the_command_line_does(seed: u64) {
    let (scratch, mut random) = (Scratch::new(), Rng::with_seed(seed));
    for logic in Logic::EVERY.iter().chain([&Logic::IS4; 10]) {
        let formula = random.choice(FORMULAS).unwrap();
        let question = json!({"ask": "decide", "formula": formula, "logic": logic.to_string()});
        let answer = page(&question, "");
        let certificate =
            answer["certificate"].as_str().unwrap_or_else(|| panic!("{question}: {answer}"));
        scratch.write("c.json", certificate);

        let format = random.choice(["svg", "tex", "dot", "txt"]).unwrap();
        let mut words = ["render", "c.json", "--to", format].map(String::from).to_vec();
        let (flags, looks) = looks(&mut random);
        words.extend(flags);
        let exported =
            page(&json!({"ask": "export", "format": format, "looks": looks}), certificate);
        let shown = page(&json!({"ask": "show", "looks": looks, "room": 250}), certificate);
        let ran = run(&scratch, &words);
        match exported["text"].as_str() {
            Some(text) => assert_eq!(text, ran.out, "{question} {words:?}"),
            None => _ = ran.assert(2, exported["error"].as_str().unwrap()),
        }
        let is_too_large = shown["error"].as_str().is_some_and(|why| why.starts_with("too large"));
        assert!(shown["svg"].is_string() || is_too_large, "{question} {words:?}: {shown}");
    }
}

#[test]
fn each_option_of_each_command() {
    each_option_works_among_random_others(18);
}

#[test]
fn each_logic_in_each_command() {
    each_logic_takes_random_options(21);
}

#[test]
fn each_option_for_figures_in_the_page() {
    the_page_draws_as_the_command_line_does(23);
}

#[test]
fn each_request_of_the_page() {
    the_page_takes_each_request_in_each_logic(22);
}

#[test]
#[ignore = "takes some minutes"]
fn many_more_seeds() {
    for seed in 100..120 {
        each_option_works_among_random_others(seed);
        each_logic_takes_random_options(seed);
        the_page_draws_as_the_command_line_does(seed);
        the_page_takes_each_request_in_each_logic(seed);
    }
}
