//! Formulas whose countermodels have several worlds and layers. Few formulas drawn evenly have such.

use fastrand::Rng;
use is4::{Certificate, Logic, Options, parse};
use is4_check::Evidence;

/// It draws 32 bits, so that the formulas are the same on every machine.
fn pick<'c>(random: &mut Rng, choices: &[&'c str]) -> &'c str {
    choices[random.u32(..choices.len() as u32) as usize]
}

/// `pattern` with a random literal for each L, and a random atom for each A.
fn filled(random: &mut Rng, pattern: &str) -> String {
    const ATOMS: [&str; 4] = ["p", "q", "r", "s"];
    let piece = |sign: char| match sign {
        'A' => pick(random, &ATOMS).to_string(),
        'L' => format!("{}{}", pick(random, &["", "~"]), pick(random, &ATOMS)),
        _ => sign.to_string(),
    };
    pattern.chars().map(piece).collect()
}

/// A conjunction that asks for worlds along R, implying a disjunction that asks for worlds along ≤.
pub fn demanding_formula(random: &mut Rng) -> String {
    const PREMISES: [&str; 10] = [
        "<>(L & L)",
        "<>(L & <>L)",
        "<>(L & []L)",
        "<><>L",
        "L",
        "[](L | L)",
        "[](A -> <>L)",
        "~<>(A & A)",
        "~~<>L",
        "~[]A",
    ];
    const CONCLUSIONS: [&str; 9] = [
        "(A -> A)",
        "(<>A -> <>A)",
        "A | ~A",
        "[](A | ~A)",
        "[]L",
        "<>[]L",
        "(<>A -> []A)",
        "[][]L",
        "~~<>L",
    ];
    let mut chain = |patterns: &[&str], sign: &str| {
        let length = random.u32(1..=4);
        let mut parts = Vec::new();
        for _ in 0..length {
            let pattern = pick(random, patterns);
            parts.push(filled(random, pattern));
        }
        parts.join(sign)
    };
    format!("{} -> {}", chain(&PREMISES, " & "), chain(&CONCLUSIONS, " | "))
}

/// The certificate and its number of worlds, if `formula` is invalid.
pub fn countermodel(formula: &str, logic: Logic, minimize: bool) -> Option<(Certificate, usize)> {
    let mut options = Options::default();
    options.logic = logic;
    options.minimize = minimize;
    let formula = parse(formula).expect("the formula is well formed");
    let certificate =
        is4::decide(&formula, &options).expect("nothing limits the search").certificate;
    let Evidence::Model(model) = &certificate.evidence else { return None };
    let worlds = model.worlds.len();
    Some((certificate, worlds))
}
