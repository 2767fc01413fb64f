//! Fits a proof to its sheet: tries it with more double lines, more names and less space, and keeps the best figure.

use super::joining::Joining;
use super::limits::{MOST_SEQUENT_ROWS, too_large};
use super::lines::Composer;
use super::rules::axiom_name;
use super::sheet::Sheet;
use super::subject::Subject;
use super::tree::ProofTree;
use crate::render::breaking::hanging;
use crate::render::style::{RenderError, Style};
use crate::text::count;
use is4_check::Logic;

/// Double lines will not lower a figure by more than this factor.
const MOST_SHRINKING: f64 = 3.0;
/// Tight spacing has to gain more than this, in points of height.
const FOR_TIGHT_SPACING: f64 = 45.0;

/// A figure that is too tall for its sheet gets more double lines, if that makes it fit.
pub fn fitted(subject: Subject<'_>, style: &Style, sheet: Sheet) -> Result<ProofTree, RenderError> {
    let joined = |joining: Joining| with_best_spacing(subject, style, sheet, joining);
    let (&first, others) = Joining::ladder(style).split_first().expect("there is a first rung");
    let mut tree = joined(first)?;
    if !tree.is_whole()
        && let Some(Ok(other)) = Joining::alternative(style).map(joined)
        && other.cost < tree.cost
    {
        tree = other;
    }
    let too_tall = |&most: &f64| (most..MOST_SHRINKING * most).contains(&tree.height());
    let Some(most) = sheet.height.filter(too_tall) else { return Ok(tree) };
    let mut lower = others.iter().copied().flat_map(joined);
    Ok(lower.find(|other| other.height() <= most).unwrap_or(tree))
}

fn with_best_spacing(
    subject: Subject<'_>,
    style: &Style,
    sheet: Sheet,
    joining: Joining,
) -> Result<ProofTree, RenderError> {
    let usual = with_joining(subject, style, sheet, joining)?;
    let may_gain = !usual.is_whole() || !usual.legend.is_empty();
    let Some(sheet) = sheet.tightened().filter(|_| may_gain) else { return Ok(usual) };
    let Ok(mut tight) = with_joining(subject, style, sheet, joining) else { return Ok(usual) };
    tight.cost += FOR_TIGHT_SPACING;
    Ok(if tight.cost < usual.cost { tight } else { usual })
}

fn with_joining(
    subject: Subject<'_>,
    style: &Style,
    sheet: Sheet,
    joining: Joining,
) -> Result<ProofTree, RenderError> {
    let composer = Composer::new(subject, style, sheet, joining)?;
    let mut tree = with_best_names(&composer, sheet);
    if tree.nodes.iter().any(|node| node.sequent.len() > MOST_SEQUENT_ROWS) {
        return Err(too_large("lines in a sequent", MOST_SEQUENT_ROWS));
    }
    if sheet.has_caption && (subject.logic != Logic::IS4 || !subject.axioms.is_empty()) {
        tree.legend.extend(hanging(&caption(subject, &composer), sheet.font, sheet.room));
    }
    Ok(tree)
}

fn with_best_names(composer: &Composer<'_>, sheet: Sheet) -> ProofTree {
    let mut choices = composer.namings().into_iter().map(|naming| composer.derivations(&naming));
    let mut last = choices.next().expect("there is some naming");
    let mut best = ProofTree::new(&last, sheet);
    if best.is_whole() {
        return best;
    }
    for derivations in choices {
        if derivations == last {
            continue;
        }
        let tree = ProofTree::new(&derivations, sheet);
        if tree.cost < best.cost {
            best = tree;
        }
        last = derivations;
    }
    best
}

/// Names the logic, and the axioms as the legend does.
fn caption(subject: Subject<'_>, composer: &Composer<'_>) -> String {
    let (all, listed) = (subject.axioms.len(), composer.axioms());
    let mut caption = format!("«A derivation in {}»", subject.logic);
    for &axiom in listed {
        caption += &format!(" + {}", axiom_name(axiom, subject.axioms));
    }
    if listed.len() < all {
        caption += &format!(" + «{}»", count(all - listed.len(), "unused axiom"));
    }
    caption
}
