//! The paper's engine on the paper's examples, event by event.

mod common;
use common::{PAPER_VALID, Scratch, corpus, decide, named};
use is4::Engine;
use serde_json::{Value, json};

fn events(formula: &str, verdict: &str) -> Vec<Value> {
    let ran = Scratch::new()
        .is4(&["decide", formula, "--engine", "paper", "--trace", "--json", "--no-minimize"])
        .assert(0, "");
    let report: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(report["verdict"], verdict);
    report["trace"]["events"].as_array().unwrap().clone()
}

/// The first event of a kind after a step.
fn next<'e>(events: &'e [Value], after: &Value, kind: &str) -> &'e Value {
    events[after["step"].as_u64().unwrap_or(0) as usize..]
        .iter()
        .find(|event| event["event"] == kind)
        .unwrap()
}

#[test]
fn the_valid_example_duplicates_a_cluster_and_unfolds_it() {
    let events = events(PAPER_VALID, "valid");
    let cluster = next(&events, &Value::Null, "diamond_loop");
    assert_eq!((&cluster["layer"], &cluster["cluster"]), (&json!(1), &json!([2, 4])));
    let lift = next(&events, cluster, "lift");
    assert_eq!(
        (&lift["formula"], &lift["at"], &lift["duplicated"]),
        (&json!("(c ⊃ ◇b)°"), &json!(4), &cluster["cluster"])
    );
    let copies = |past: u64| {
        lift["copies"].as_array().unwrap().iter().filter(|pair| pair[0] == past).count()
    };
    assert_eq!((copies(1), copies(2), copies(4)), (1, 2, 3));
    let unfolding = next(&events, lift, "unfolding");
    assert_eq!(
        events[unfolding["step"].as_u64().unwrap() as usize - 2]["text"],
        "12 has b• and b°"
    );
    assert_eq!(unfolding["labels"], json!([2, 6]));
    assert_eq!(events.last().unwrap()["event"], "proof");
}

#[test]
fn the_r_triangle_loop_makes_layer_6_simulated_by_layer_4() {
    let events = events("[](([]a -> false) & ((a -> false) -> false)) -> false", "invalid");
    let triangle = next(&events, &Value::Null, "r_triangle");
    assert_eq!(
        (&triangle["layer"], &triangle["from_layer"], &triangle["c1"]),
        (&json!(6), &json!(2), &json!([3]))
    );
    let simulation = next(&events, &Value::Null, "simulation");
    assert_eq!(simulation["step"], triangle["step"].as_u64().unwrap() + 1);
    assert_eq!((&simulation["layer"], &simulation["by_layer"]), (&json!(6), &json!(4)));
    assert_eq!(simulation["pairs"].as_array().unwrap().len(), 3);
}

#[test]
fn u_triangle_loops_make_layer_4_simulated_by_layer_3() {
    let events = events("[](<>((a -> b) -> false) & <>c) -> false", "invalid");
    let simulation = next(&events, &Value::Null, "simulation");
    let before = &events[..simulation["step"].as_u64().unwrap() as usize];
    let layers: Vec<_> = before
        .iter()
        .filter(|event| event["event"] == "u_triangle")
        .map(|event| event["layer"].clone())
        .collect();
    assert_eq!(layers, [3, 3, 4, 4, 4]);
    assert_eq!((&simulation["layer"], &simulation["by_layer"]), (&json!(4), &json!(3)));
}

#[test]
fn the_classics_get_their_verdicts() {
    for problem in corpus("classics") {
        assert_eq!(
            decide(&problem.formula, Engine::Paper, false).verdict.to_string(),
            problem.verdict,
            "{}",
            problem.name
        );
    }
}

#[test]
fn loops_are_unfolded_as_often_as_a_proof_needs() {
    for name in [
        "unroll_valid_3",
        "unroll_lift_valid_2",
        "triangle_valid_1",
        "triangle_valid_2",
        "duplicate_valid_1",
    ] {
        assert_eq!(
            decide(&named("families", name), Engine::Paper, false).verdict,
            is4::Verdict::Valid,
            "{name}"
        );
    }
}

#[test]
fn an_r_triangle_loop_closes_though_cr_has_labels_without_a_past_in_c1() {
    Scratch::new()
        .is4(&["decide", "~[]<>~<>~<><>true", "--engine", "paper", "--memory", "2"])
        .assert(0, "invalid");
}

#[test]
fn another_order_ends_the_runs_whose_layers_keep_growing() {
    for formula in [
        "~[]<>~(<><>a -> ~c)",
        "[]~(b -> [](~false & ~<>a)) -> b",
        "[](~[]~a & ~~b & (false -> ~a)) -> c",
        "[]~(<>a -> [](<>b -> c)) -> ~c",
        "~<>(<>c -> []((b -> c) | ~a)) -> b",
    ] {
        // With one order only, some of them need far more memory than this.
        let mut options = is4::Options::default();
        (options.engine, options.minimize, options.memory) = (Engine::Paper, false, 2 << 20);
        let verdict = is4::decide(&is4::parse(formula).unwrap(), &options).expect(formula).verdict;
        assert_eq!(verdict, is4::Verdict::Invalid, "{formula}");
    }
}

#[test]
fn a_trace_can_be_read_and_drawn() {
    let scratch = Scratch::new();
    let arguments = [
        "decide",
        PAPER_VALID,
        "--engine",
        "paper",
        "--trace",
        "--trace-output",
        "t.json",
        "--trace-output",
        "t.dot",
        "--trace-step",
    ];
    scratch
        .is4(&[&arguments[..], &["40"]].concat())
        .assert(0, "  40  L2   Layer Lifting: (c ⊃ ◇b)° is unhappy at 4");
    assert!(scratch.read("t.json").contains("\"is4-trace\""));
    assert_eq!(
        (
            scratch.read("t.dot").matches("subgraph layer").count(),
            scratch.read("t.dot").matches("subgraph cluster").count()
        ),
        (3, 5)
    );
    scratch.is4(&[&arguments[..], &["9999"]].concat()).assert(2, "give a `--trace-step` from 1 to");
    scratch.is4(&["decide", "p", "--trace"]).assert(2, "--engine paper");
}
