//! One formula or sequent, in any spelling.
//!
//! `&`, `~` and braces mean other things to TeX. They are read as connectives and brackets wherever
//! that gives a formula, and else as TeX reads them.

pub mod atom;
pub mod context;
mod doubts;
pub mod latex;
mod letters;
pub mod lexer;
pub mod row;
pub mod sequent;
pub mod signs;
pub mod turnstile;
mod typst;

use crate::budget::Budget;
use crate::formula::Formula;
use crate::syntax::error::Fault;
use crate::syntax::parser::Prefix;
use crate::syntax::posed::Posed;
use crate::syntax::setting::{Name, Setting};
use lexer::{AsTex, Dialect, Lexed, Lexeme, lex};
use row::{Role, pieces};
use sequent::{Reader, Sequent};
use signs::Sign;

pub fn read(
    text: &str,
    dialect: Dialect,
    setting: Setting,
    budget: &Budget,
) -> Result<Posed, Fault> {
    let lexed = lex(text, dialect, budget)?;
    let mut reader = Reader::new(dialect, budget);
    let (lexemes, way, sequent) = first_reading(&mut reader, &lexed, dialect).map_err(|fault| {
        match typst::hint(text, fault.offset).filter(|_| !fault.is_limit()) {
            Some(hint) => fault.hint(hint),
            None => fault,
        }
    })?;
    let Sequent { goal, claim, offset, has_premises } = sequent;
    let name = claim.as_ref().and_then(|claim| claim.about.as_ref());
    let logic = setting.logic_for(name, offset)?;
    let mut formula = Formula::within(&reader.table, goal, budget)?;
    let (advice, mut notes) = (setting.advice, std::mem::take(&mut reader.spellings.notes));
    notes.extend(name.zip(logic).and_then(|(name, logic)| name.doubt(logic, advice)));
    if lexemes.iter().any(|lexeme| lexeme.sign == Sign::Prefix(Prefix::Dia)) {
        notes.extend(name.filter(|name| name.logic == logic).and_then(Name::doubt_of_diamond));
    }
    if matches!(dialect, Dialect::Ours | Dialect::Latex) {
        let shown: Vec<Lexeme<'_>> = lexemes.iter().copied().filter(|it| !way.hides(it)).collect();
        notes.extend(doubts::of_signs(&shown, lexed.is_latex, advice));
        notes.extend(doubts::of_atoms(&formula.table, &shown));
        if way.spaces && dialect == Dialect::Ours && doubts::could_negate(lexemes) {
            notes.push(r"`~` is read as a space, as in LaTeX; write `\neg` for not".into());
        }
        let regrouped = AsTex { groups: !way.groups, ..way };
        if lexed.is_latex
            && lexemes.iter().any(|lexeme| lexeme.sign == Sign::Begin)
            && reader.read(lexemes, regrouped).is_ok_and(|other| other.goal != goal)
        {
            notes.push(doubts::of_braces(way.groups, advice));
        }
    }
    formula.notes = notes;
    Ok(Posed { claim, has_local_premises: has_premises, ..Posed::new(formula, logic) })
}

/// Of all that fail, the reading that got furthest gives the error.
fn first_reading<'l, 'a>(
    reader: &mut Reader<'a>,
    lexed: &'l Lexed<'a>,
    dialect: Dialect,
) -> Result<(&'l [Lexeme<'a>], AsTex, Sequent), Fault> {
    let all = &lexed.lexemes[..];
    let mut furthest = Fault::new(0, "expected a formula");
    for (attempt, named) in [false, true].into_iter().enumerate() {
        let Some(lexemes) = (if named { without_names(all) } else { Some(all) }) else { break };
        for (position, way) in ways(lexed, dialect).into_iter().enumerate() {
            reader.spellings = Default::default();
            match reader.read(lexemes, way) {
                Ok(sequent) => return Ok((lexemes, way, sequent)),
                Err(fault) if fault.is_limit() => return Err(fault),
                Err(fault) if attempt + position == 0 || fault.offset > furthest.offset => {
                    furthest = fault
                }
                Err(_) => {}
            }
        }
    }
    Err(furthest)
}

fn ways(lexed: &Lexed<'_>, dialect: Dialect) -> Vec<AsTex> {
    if dialect == Dialect::Latex {
        return vec![AsTex::ALL];
    }
    let mut ways = vec![AsTex { groups: lexed.has_layout, ..AsTex::default() }];
    let changes: [fn(AsTex) -> AsTex; 3] = [
        |way| AsTex { groups: true, ..way },
        |way| AsTex { columns: true, ..way },
        |way| AsTex { spaces: true, ..way },
    ];
    for change in changes.into_iter().filter(|_| lexed.is_latex) {
        let matters = |way: &AsTex| {
            lexed.lexemes.iter().any(|lexeme| way.hides(lexeme) != change(*way).hides(lexeme))
        };
        ways.extend(ways.clone().into_iter().filter(matters).map(change));
    }
    ways
}

/// What stands between the names at the two ends, if there are some.
fn without_names<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> Option<&'l [Lexeme<'a>]> {
    let pieces = pieces(lexemes);
    let is_claim = |piece: &row::Piece| piece.role == Role::Claim;
    let (first, last) = (pieces.iter().position(is_claim)?, pieces.iter().rposition(is_claim)?);
    // A `~` or a `&` at either end is not a name, and stays.
    let start = first.checked_sub(1).map_or(0, |name| pieces[name].span.end);
    let start = start + usize::from(first > 0 && lexemes[start].sign == Sign::Ampersand);
    let end = if last + 1 < pieces.len() { pieces[last].span.end } else { lexemes.len() };
    (last + 1 - first < pieces.len()).then(|| &lexemes[start..end])
}
