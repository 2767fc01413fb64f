//! Questions, most with axioms, with minimising and with the certificate checked.

use crate::common::median;
use crate::questions::{list, own_schemes, question, questions, rows};
use is4::{Formula, Logic, Options, Question};
use std::time::{Duration, Instant};

/// The processor time of this thread where Linux gives it, so that other jobs do not count.
fn clock() -> Duration {
    static START: std::sync::LazyLock<Instant> = std::sync::LazyLock::new(Instant::now);
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    let nanoseconds = statistics.split(' ').next().and_then(|number| number.parse().ok());
    nanoseconds.map_or_else(|| START.elapsed(), Duration::from_nanos)
}

fn limited(seconds: u64) -> Options {
    let mut options = Options::default();
    options.timeout = Some(Duration::from_secs(seconds));
    options.clock = clock;
    options
}

/// The seconds that an answer took, if there is one within the limit. It must be the known one.
fn answer(question: &Question, known: &str, seconds: u64) -> Option<f64> {
    let started = clock();
    let result = question.decide(&limited(seconds));
    let taken = (clock() - started).as_secs_f64();
    let title = format!("{} in {}", question.goal, question.theory());
    match result {
        Ok(decision) => {
            let verdict = decision.verdict.to_string();
            assert!(known == "open" || verdict == known, "{title} is {verdict}");
            (taken <= seconds as f64).then_some(taken)
        }
        Err(why) => {
            println!("  {title}: {why}");
            None
        }
    }
}

pub fn known_questions() {
    let all = questions();
    let times: Vec<f64> =
        all.iter().filter_map(|(question, known)| answer(question, known, 10)).collect();
    let quick = times.iter().filter(|&&seconds| seconds <= 0.1).count();
    let slowest = times.iter().copied().fold(0.0, f64::max);
    println!(
        "questions.tsv: {} of {} within 10 s, {quick} within 0.1 s; median {:.3} s, slowest {slowest:.2} s",
        times.len(),
        all.len(),
        median(times.clone())
    );
}

/// Small theorems on which one choice can cost much.
pub fn unlucky() {
    for row in rows("slow-small.tsv") {
        let logic = row[0].parse().expect("the table names a logic");
        if let Some(seconds) = answer(&question(logic, "", "", &row[1]), "valid", 10) {
            println!("slow-small.tsv, in {logic}: {seconds:.3} s");
        }
    }
}

pub fn principles() {
    let known = rows("principles.tsv");
    for (logic, file) in [(Logic::CK, "principles-ck.txt"), (Logic::IS4, "principles-is4.txt")] {
        let (names, formulas): (Vec<String>, Vec<Formula>) = list(file).into_iter().unzip();
        let started = clock();
        let mut settled = 0;
        is4::relate(logic, &[], &formulas, &limited(10), &mut |pair| {
            let key = [logic.to_string(), names[pair.from].clone(), names[pair.to].clone()];
            let row = known.iter().find(|row| row[..3] == key).expect("each pair has a row");
            match pair.answer {
                Ok(decision) if row[3] == "open" => println!("  {key:?} is {}", decision.verdict),
                Ok(decision) => assert_eq!(decision.verdict.to_string(), row[3], "{key:?}"),
                Err(why) => return println!("  {key:?}: {why}"),
            }
            settled += 1;
        });
        println!("{file}: {settled} pairs settled in {:.1} s", (clock() - started).as_secs_f64());
    }
}

/// `cube.txt` in a weak logic, with the axioms of a stronger one as schemes.
pub fn spelt_out() {
    let (problems, verdicts) = (list("cube.txt"), rows("cube.tsv"));
    let in_ik = Logic::ALL
        .iter()
        .enumerate()
        .skip(1)
        .map(|(column, &it)| (Logic::IK, own_schemes(it), column));
    for (logic, schemes, column) in in_ik.chain([(Logic::CK, "k3;k4;k5".into(), 0)]) {
        let solve = |(name, goal): &(String, Formula)| {
            let row = verdicts.iter().find(|row| row[0] == *name).expect("each problem has a row");
            answer(&question(logic, &schemes, "", &goal.to_string()), &row[1 + column], 1)
        };
        let times: Vec<f64> = problems.iter().filter_map(solve).collect();
        let total: f64 = times.iter().sum();
        println!(
            "{logic} with {schemes}: {} of {} within 1 s, in {total:.1} s",
            times.len(),
            problems.len()
        );
    }
}
