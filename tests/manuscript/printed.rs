//! The reader beside pdflatex: each formula is read as it is printed, or is skipped.

use crate::common::{Scratch, available};
use crate::documents::{Document, OPENING, START, Writer};
use std::collections::BTreeMap;

/// So many documents go through pdflatex in one run, each after a return to [`START`].
const DOCUMENTS_IN_A_RUN: usize = 100;

/// What a line of `\showoutput` shows, if it is a character that may be in a formula.
fn character(line: &str) -> Option<&str> {
    let (font, character) = line.strip_prefix('.')?.trim_start_matches('.').split_once(' ')?;
    Some(match (font.split('/').next()?, character) {
        (r"\OML", "r") => "r_",
        (r"\OML", _) => character,
        (r"\OT1", _) if character.chars().all(|c| "0123456789().".contains(c)) => character,
        (r"\OMS", "^") => "&",
        (r"\OMS", "_") => "|",
        (r"\OMS", "!") => "->",
        (r"\OMS", ":") => "~",
        (r"\U", "^^C") => "[]",
        (r"\U", "^^F") => "<>",
        _ => return None,
    })
}

/// The formulas on the pages that pdflatex makes of `documents`.
fn printed(scratch: &Scratch, documents: &[Document]) -> Vec<String> {
    // A warning of a bad box would show its characters a second time.
    let quiet =
        r"\pagestyle{empty} \hfuzz=\maxdimen \vfuzz=\maxdimen \hbadness=10000 \vbadness=10000";
    let mut text = format!("{OPENING}{quiet} \\showoutput\\begin{{document}}\n");
    for Document { preamble, body } in documents {
        text.extend([START, preamble, body, "\n\n"]);
    }
    scratch.write("all.tex", text + r"\end{document}");
    let ran = scratch.run("pdflatex", &["-interaction=batchmode", "-draftmode", "all.tex"]);
    let log =
        String::from_utf8_lossy(&std::fs::read(scratch.path("all.log")).unwrap()).into_owned();
    let error = log.lines().skip_while(|line| !line.starts_with("! ")).take(8);
    assert_eq!(ran.status, 0, "{:#?}", Vec::from_iter(error));
    let characters: String = log.lines().filter_map(character).collect();
    characters.split_terminator('.').map(|it| is4::parse(it).expect(it).to_string()).collect()
}

/// The number of the atom with which a formula starts.
fn number(formula: &str) -> Option<usize> {
    let index = formula.split_once("r_")?.1.trim_start_matches('{');
    index.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// Returns the numbers of the formulas that are printed, and of those that are decided.
fn compare(documents: &[Document]) -> (usize, usize) {
    let scratch = Scratch::new();
    let mut arguments = vec!["batch".to_owned(), "--list-skipped".into()];
    let mut texts = BTreeMap::new();
    for (position, Document { preamble, body }) in documents.iter().enumerate() {
        let name = format!("{position}.tex");
        let text =
            format!("{OPENING}{START}{preamble}\\begin{{document}}\n{body}\\end{{document}}\n");
        scratch.write(&name, &text);
        arguments.push(name.clone());
        texts.insert(name, text);
    }
    let ran = scratch.is4(&Vec::from_iter(arguments.iter().map(String::as_str))).assert(0, "");
    let mut unread = printed(&scratch, documents);
    let total = unread.len();
    for (place, remark) in ran.column(0).into_iter().zip(ran.column(3)) {
        let read = remark.split(';').next().unwrap();
        // The remark cuts a long formula short.
        let formula = (!read.ends_with('…')).then(|| is4::parse(read).unwrap().to_string());
        let is_same =
            |it: &String| formula.as_ref().map_or(number(it) == number(read), |own| it == own);
        let Some(position) = unread.iter().position(is_same) else {
            unread.retain(|it| number(it) == number(read));
            let text = &texts[place.split(':').next().unwrap()];
            panic!("{text}\n{place} is read as {read}, but TeX prints {unread:?}");
        };
        unread.swap_remove(position);
    }
    let skipped = Vec::from_iter(ran.err.lines().filter_map(number));
    for formula in &unread {
        let own = number(formula).unwrap();
        let text = || texts.values().find(|text| text.contains(&format!("r_{{{own}}}"))).unwrap();
        assert!(skipped.contains(&own), "{}\n{formula} has vanished", text());
    }
    (total, total - unread.len())
}

fn compare_runs(runs: u64) {
    if !available("pdflatex") {
        return;
    }
    let (mut printed, mut decided) = (0, 0);
    for seed in 0..runs {
        let mut writer = Writer::new(seed);
        let counts = compare(&Vec::from_iter((0..DOCUMENTS_IN_A_RUN).map(|_| writer.document())));
        printed += counts.0;
        decided += counts.1;
    }
    println!("{decided} of {printed} formulas are decided");
    assert!(2 * decided > printed, "only {decided} of {printed} formulas are decided");
}

#[test]
fn each_formula_is_read_as_pdflatex_prints_it_or_is_skipped() {
    compare_runs(1);
}

#[test]
#[ignore = "a longer run of the test above"]
fn the_same_on_5000_documents() {
    compare_runs(50);
}
