//! Builds small certificates from a terse notation.

use is4_check::{Allowed, Certificate, Error, Logic, Verdict, check_with, read};
use serde_json::{Value, json};

/// The formula table of most tests. Row 0 is `a`, row 1 `b`, row 2 `false`.
pub const ROWS: [&str; 11] = [
    "a", "b", "false", "(a & b)", "(a | b)", "(a -> b)", "[]a", "<>a", "(a -> a)", "~a", "(b -> a)",
];

pub fn formulas() -> Value {
    json!([
        {"op":"atom","name":"a"}, {"op":"atom","name":"b"}, {"op":"false"},
        {"op":"and","args":[0,1]}, {"op":"or","args":[0,1]}, {"op":"imp","args":[0,1]},
        {"op":"box","args":[0]}, {"op":"dia","args":[0]}, {"op":"imp","args":[0,0]},
        {"op":"imp","args":[0,2]}, {"op":"imp","args":[1,0]},
    ])
}

pub fn row(text: &str) -> usize {
    ROWS.iter()
        .position(|row| row.replace([' ', '(', ')'], "") == text)
        .unwrap_or_else(|| text.parse().unwrap())
}

fn numbers(text: &str, read: fn(&str) -> usize) -> Vec<usize> {
    text.split_whitespace().map(read).collect()
}

fn number(text: &str) -> usize {
    text.parse().unwrap()
}

/// `rule label formula [to]`, `lemma number labels…`, `axiom label number formula` or
/// `dia_k label left right`, with `-` for a diamond that is left out. They are separated by commas.
pub fn steps(text: &str) -> Value {
    let step = |text: &str| match text.split_whitespace().collect::<Vec<_>>()[..] {
        ["lemma", lemma, ref labels @ ..] => {
            json!({"rule":"lemma","lemma":number(lemma),"labels":numbers(&labels.join(" "), number)})
        }
        ["axiom", at, axiom, formula] => {
            json!({"rule":"axiom","at":number(at),"axiom":number(axiom),"formula":row(formula)})
        }
        ["dia_k", at, left, right] => {
            let mut step = json!({"rule":"dia_k","at":number(at)});
            for (side, formula) in [("left", left), ("right", right)] {
                if formula != "-" {
                    step[side] = row(formula).into();
                }
            }
            step
        }
        [rule, at] => json!({"rule":rule,"at":number(at)}),
        [rule, at, formula] => json!({"rule":rule,"at":number(at),"formula":row(formula)}),
        [rule, at, formula, to] => {
            json!({"rule":rule,"at":number(at),"formula":row(formula),"to":number(to)})
        }
        _ => panic!("bad step {text}"),
    };
    text.split_terminator(',').map(step).collect()
}

/// `parent and ! if forbidden / left / right`, separated by semicolons.
pub fn sequent(text: &str) -> Value {
    let label = |text: &str| {
        let [head, left, right] = text.split('/').collect::<Vec<_>>()[..] else {
            panic!("bad label {text}")
        };
        let mut label = json!({"allowed": !head.contains('!'), "left": numbers(left, row), "right": numbers(right, row)});
        if let Ok(parent) = head.replace('!', "").trim().parse::<usize>() {
            label["parent"] = parent.into();
        }
        label
    };
    text.split_terminator(';').map(label).collect()
}

fn certificate(goal: &str, verdict: &str, key: &str, evidence: Value) -> Value {
    json!({"format":"is4-certificate","version":1,"logic":"IS4","statement":ROWS[row(goal)],
           "verdict":verdict,"formulas":formulas(),"goal":row(goal), key: evidence})
}

/// A proof of `a -> a` that carries the lemmas.
pub fn with_lemmas(lemmas: &[(&str, &str)]) -> Value {
    let lemmas: Vec<Value> = lemmas
        .iter()
        .map(|(labels, derivation)| json!({"sequent":sequent(labels),"steps":steps(derivation)}))
        .collect();
    certificate(
        "a->a",
        "valid",
        "proof",
        json!({"lemmas":lemmas,"steps":steps("imp_r 0 a->a, id 1 a")}),
    )
}

/// `left / right / r / le` for each world, separated by semicolons. The root is world 0.
pub fn model(goal: &str, worlds: &str) -> Value {
    let world = |text: &str| {
        let [left, right, r, le] = text.split('/').collect::<Vec<_>>()[..] else {
            panic!("bad world {text}")
        };
        json!({"left":numbers(left, row),"right":numbers(right, row),"r":numbers(r, number),"le":numbers(le, number)})
    };
    certificate(
        goal,
        "invalid",
        "model",
        json!({"root":0,"worlds":worlds.split(';').map(world).collect::<Value>()}),
    )
}

/// The same certificate, in the version of another logic.
pub fn moved(logic: Logic, mut certificate: Value) -> String {
    (certificate["logic"], certificate["version"]) =
        (json!(logic.to_string()), json!(logic.version()));
    // The proof of `a -> a` makes no second label where nothing is lifted.
    if let Some(label) =
        certificate.pointer_mut("/proof/steps/1/at").filter(|_| logic.is_classical())
    {
        *label = 0.into();
    }
    let text = certificate.to_string();
    if logic == Logic::IS4 { text } else { text.replace(r#""allowed":true,"#, "") }
}

/// The same certificate in version 3. Each axiom is its kind and one of [`ROWS`].
pub fn assuming(logic: Logic, axioms: &[(&str, &str)], mut certificate: Value) -> String {
    let axiom = |&(kind, text): &(&str, &str)| json!({"kind":kind,"statement":ROWS[row(text)],"formula":row(text)});
    certificate["axioms"] = axioms.iter().map(axiom).collect();
    certificate["logic"] = logic.to_string().into();
    certificate["version"] = 3.into();
    certificate.to_string().replace(r#""allowed":true,"#, "")
}

/// Checks a certificate in its own logic, with whatever axioms it has.
pub fn check_any(certificate: &Certificate) -> Result<Verdict, Error> {
    check_with(certificate, certificate.logic, &Allowed::any(), &|_| true)
}

/// Asserts what the checker says of a lemma in a logic.
#[track_caller]
pub fn lemma_in(logic: Logic, sequent: &str, steps: &str, expected: &str) {
    assert_judged(moved(logic, with_lemmas(&[(sequent, steps)])), expected);
}

/// `valid`, `invalid`, or the reason for the rejection.
pub fn judge(bytes: impl AsRef<[u8]>) -> String {
    read(bytes.as_ref())
        .and_then(|certificate| check_any(&certificate))
        .map_or_else(|error| error.to_string(), |verdict| verdict.to_string())
}

#[track_caller]
pub fn assert_judged(bytes: impl AsRef<[u8]>, expected: &str) {
    let found = judge(&bytes);
    let matches =
        if expected.ends_with("valid") { found == expected } else { found.contains(expected) };
    assert!(
        matches,
        "expected {expected:?}, found {found:?} for {:.600}",
        String::from_utf8_lossy(bytes.as_ref())
    );
}
