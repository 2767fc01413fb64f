//! A proof as plain text, from the root upwards.

use super::joining::Joining;
use super::lines::{Composer, Derivations, Line};
use super::listing::listing;
use super::naming::Naming;
use super::sheet::Sheet;
use super::subject::Subject;
use crate::certificate::step_count;
use crate::render::breaking::Breakable;
use crate::render::font::{CELL, Font};
use crate::render::style::Style;
use crate::render::terminal::{Extent, Text};
use crate::render::typography::{MARK_END, MARK_START, unicode};

/// A terminal gets no proof of more lines than this.
const MOST_LINES: usize = 40;
/// Nor is one of more steps than this examined for it.
const MOST_STEPS: usize = 200;
/// The width of the column of rules, without the space after it.
const RULE_CELLS: usize = 4;
/// A sequent has this much room however deep its branch is.
const FEWEST_CELLS: f64 = 50.0;

pub fn proof_text(subject: Subject<'_>, style: &Style, extent: Extent) -> Text {
    let is_glance = extent == Extent::Terminal;
    let steps = step_count(subject.proof);
    if is_glance && steps > MOST_STEPS {
        return Text::default();
    }
    let composer = match Composer::new(subject, style, Sheet::TERMINAL, Joining::ladder(style)[0]) {
        Ok(composer) if !is_glance || composer.line_count() <= MOST_LINES => composer,
        _ if is_glance => return Text::default(),
        _ => return Text { lines: listing(subject), is_whole: true },
    };
    let mut lines = indented(composer.derivations(&Naming::past(Sheet::TERMINAL.room)));
    if style.shortens_unasked() && composer.line_count() != steps {
        lines.push(format!("hint: this is shortened; `--all-steps` shows all {steps} steps"));
    }
    Text { lines, is_whole: true }
}

/// Each line has a rule and its conclusion. Two premises are indented.
fn indented(Derivations { all, legend }: Derivations) -> Vec<String> {
    let mut text = Vec::new();
    for (title, lines) in all {
        text.extend(title.map(|title| unicode(&title).to_lowercase() + ":"));
        // What stands before a line, and before the lines that continue it.
        let mut margins = vec![[String::from("  "), String::from("  ")]];
        for line in lines {
            let [first, rest] = margins.pop().expect("each line is the root or a premise");
            text.extend(rows(&line, &first, &rest));
            match line.premises {
                1 => margins.push([rest.clone(), rest]),
                2 => {
                    margins.push([format!("{rest}└ "), format!("{rest}  ")]);
                    margins.push([format!("{rest}├ "), format!("{rest}│ ")]);
                }
                _ => {}
            }
        }
    }
    if !legend.is_empty() {
        text.push("where:".into());
    }
    text.extend(legend.iter().map(|row| format!("  {}", unicode(row))));
    text
}

/// A line of the derivation. Its principal formula is in brackets, and a citation follows its sequent.
fn rows(line: &Line, first_margin: &str, margin: &str) -> Vec<String> {
    let rule = if line.lemma.is_some() { "lem".into() } else { unicode(&line.rule) };
    let gap = if rule.chars().count() > RULE_CELLS { "  " } else { " " };
    let rule = format!("{rule:<RULE_CELLS$}{gap}");
    let blank = " ".repeat(rule.chars().count() + 2);

    let taken = CELL * margin.chars().count() as f64;
    let room = (Sheet::TERMINAL.room - taken).max(CELL * FEWEST_CELLS);
    let sequent = line.sequent.join(" ");
    let mut rows = Vec::new();
    for row in Breakable::new(&sequent, Font::Terminal, room).within(room).rows {
        let row = unicode(&row.replace(MARK_START, "[").replace(MARK_END, "]"));
        let start = if rows.is_empty() { [first_margin, &rule] } else { [margin, &blank] };
        rows.push(start.concat() + &row);
    }
    if let (Some(_), Some(last)) = (&line.lemma, rows.last_mut()) {
        *last += &format!("    by {}", unicode(&line.rule).replacen("Lemma", "lemma", 1));
    }
    rows
}
