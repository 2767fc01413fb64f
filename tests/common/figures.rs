//! Certificates to draw, and their figures as text.

use super::{corpus, decide, named};
use is4::{Certificate, Engine, Format, Logic, Style, parse};

pub fn draw(certificate: &Certificate, format: Format, set: fn(&mut Style)) -> String {
    let mut style = Style::default();
    set(&mut style);
    String::from_utf8(is4::render(certificate, format, &style).unwrap()).unwrap()
}

/// The classics, some larger proofs, and awkward atoms and names.
pub fn certificates() -> Vec<Certificate> {
    let long = "w".repeat(150);
    let awkward = [
        "a_b_c & p' -> node | graph",
        "a_b_c & p' & node -> [](graph -> graph) & p'",
        &format!("{long} | ~{long}"),
        &format!("{long} -> {long}"),
    ];
    let larger = ["split_valid_6", "triangle_valid_3", "cluster_invalid_4"]
        .map(|name| named("families", name));
    let formulas = corpus("classics")
        .into_iter()
        .map(|problem| problem.formula)
        .chain(larger)
        .chain(awkward.map(|text| parse(text).unwrap()));
    let name = |mut certificate: Certificate| {
        certificate.meta = Some(vec![("name".into(), "\"<&%\\end{document}\n é\u{1}\\".into())]);
        certificate
    };
    formulas.map(|formula| name(decide(&formula, Engine::Auto, true).certificate)).collect()
}

pub fn smallest(text: &str, logic: Logic) -> Certificate {
    let mut options = is4::Options::default();
    options.logic = logic;
    is4::decide(&parse(text).unwrap(), &options).unwrap().certificate
}

pub const TREE: &str = "~(<>(p & <>(q & ~p & ~r) & <>(r & ~p & ~q) & []~s) & <>(s & [](~q & ~r & ~p)) & (t | ~t -> u) & ~p & ~s) | u";
