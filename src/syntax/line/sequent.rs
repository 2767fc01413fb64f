//! From signs to a formula. The sequent `A, B |- C, D` is `A & B -> C | D`.

use super::atom::Spellings;
use super::lexer::{AsTex, Dialect, LEXEME_BYTES, Lexeme, outermost, unexpected};
use super::signs::Sign;
use super::turnstile::{self, Turnstile};
use super::{context, latex};
use crate::budget::Budget;
use crate::formula::{Node, Table};
use crate::syntax::error::Fault;
use crate::syntax::parser::{Grouping, Infix, Kind, Parser, Prefix, Token};
use crate::syntax::posed::Claim;
use crate::syntax::setting::Name;
use is4_check::{FormulaId, Verdict};

/// A formula or a sequent that has been read.
pub struct Sequent {
    pub goal: FormulaId,
    /// What its turnstile says, if it has one.
    pub claim: Option<Claim>,
    /// Where the turnstile stands.
    pub offset: usize,
    pub has_premises: bool,
}

pub struct Reader<'a> {
    pub table: Table,
    pub spellings: Spellings<'a>,
    grouping: Grouping,
    budget: &'a Budget,
}

/// The position of the turnstile. An arrow is one if a comma stands outside all brackets, or if it has
/// nothing on one side.
pub fn turnstile(lexemes: &[Lexeme<'_>]) -> Result<Option<usize>, Fault> {
    let all = |sign: Sign| outermost(lexemes).filter(move |(_, lexeme)| lexeme.sign == sign);
    let is_bare = |(position, _): (usize, _)| position == 0 || position + 1 == lexemes.len();
    let sign = match all(Sign::Turnstile).next() {
        Some(_) => Sign::Turnstile,
        None if all(Sign::Comma).chain(all(Sign::Empty)).next().is_some() => Sign::Arrow,
        None if all(Sign::Arrow).count() == 1 && all(Sign::Arrow).any(is_bare)
            // `p =>` is more likely cut short than a sequent.
            && lexemes[0].sign == Sign::Arrow =>
        {
            Sign::Arrow
        }
        None => return Ok(None),
    };
    match all(sign).nth(1) {
        Some((_, second)) => Err(Fault::new(second.offset, "a sequent has one turnstile, not two")
            .hint("write `->` for \"implies\"")),
        None => Ok(all(sign).next().map(|(position, _)| position)),
    }
}

/// The logic that the scripts of a turnstile and the name `before` it spell together.
fn name_of(sign: Turnstile<'_>, before: Option<Name>) -> Option<Name> {
    let scripts = [sign.subscript, sign.superscript].into_iter().flatten().map(latex::name);
    let mut names = Vec::from_iter(before);
    names.extend(scripts.filter(|name| !name.is_empty()).map(|name| Name::at_turnstile(&name)));
    names.dedup();
    if names.len() > 1 {
        return Some(Name::unknown(&crate::text::join(names.iter().map(|name| &name.text), " ")));
    }
    names.pop()
}

impl<'a> Reader<'a> {
    pub fn new(dialect: Dialect, budget: &'a Budget) -> Self {
        let is5 = dialect == Dialect::Is5;
        let grouping = if is5 { Grouping::ImpLoosest } else { Grouping::IffLoosest };
        Self { table: Table::default(), spellings: Spellings::default(), grouping, budget }
    }

    pub fn read(&mut self, lexemes: &[Lexeme<'a>], way: AsTex) -> Result<Sequent, Fault> {
        let mut account = self.budget.account();
        account.add(LEXEME_BYTES * lexemes.len());
        let mut shown: Vec<Lexeme<'a>> = Vec::with_capacity(lexemes.len());
        shown.extend(lexemes.iter().filter(|lexeme| !way.hides(lexeme)));
        shown.pop_if(|last| matches!(last.sign, Sign::Stop | Sign::Comma));
        match turnstile(&shown)? {
            Some(position) => self.sequent(&shown, position),
            None => {
                let goal = self.formula(&shown, 0)?;
                Ok(Sequent { goal, claim: None, offset: 0, has_premises: false })
            }
        }
    }

    fn sequent(&mut self, shown: &[Lexeme<'a>], position: usize) -> Result<Sequent, Fault> {
        let (mut left, right) = (&shown[..position], &shown[position + 1..]);
        let (offset, after) = (shown[position].offset, shown[position].end());
        // An arrow that serves as a turnstile has no marks.
        let (sign, _) = turnstile::read(shown[position].text).unwrap_or_default();
        let mut before = None;
        if !sign.is_therefore {
            before = context::logic_before(left, right);
        } else if let [premises @ .., Lexeme { sign: Sign::Comma | Sign::Stop, .. }] = left {
            left = premises;
        }
        if before.is_some() {
            left = &[];
        }
        let (goal, has_premises) = match left {
            [left @ .., Lexeme { sign: Sign::Backwards, offset, .. }] if !sign.is_denied => {
                let left = self.side(left, *offset, Node::And)?;
                let right = self.side(right, after, Node::And)?;
                let [left, right] =
                    [left, right].map(|side| side.unwrap_or(self.table.constant(true)));
                (self.table.iff(left, right), true)
            }
            _ => match (self.side(left, offset, Node::And)?, self.side(right, after, Node::Or)?) {
                (None, None) => return Err(Fault::new(after, "the sequent is empty")),
                (None, Some(right)) => (right, false),
                (Some(left), Some(right)) => (self.table.add(Node::Imp(left, right)), true),
                (Some(left), None) => (self.table.not(left), true),
            },
        };
        let verdict = if sign.is_denied { Verdict::Invalid } else { Verdict::Valid };
        let claim = Some(Claim { verdict, about: name_of(sign, before), is_asserted: true });
        Ok(Sequent { goal, claim, offset, has_premises })
    }

    /// `None` for an empty side.
    fn side(
        &mut self,
        lexemes: &[Lexeme<'a>],
        offset: usize,
        join: fn(FormulaId, FormulaId) -> Node,
    ) -> Result<Option<FormulaId>, Fault> {
        if matches!(lexemes, [] | [Lexeme { sign: Sign::Empty, .. }]) {
            return Ok(None);
        }
        let commas = outermost(lexemes).filter(|(_, lexeme)| lexeme.sign == Sign::Comma);
        let ends = commas.map(|(end, comma)| (end, comma.offset)).chain([(lexemes.len(), offset)]);
        let (mut start, mut joined) = (0, None);
        for (end, offset) in ends {
            let formula = self.formula(&lexemes[start..end], offset)?;
            joined = Some(joined.map_or(formula, |first| self.table.add(join(first, formula))));
            start = end + 1;
        }
        Ok(joined)
    }

    /// `offset` is where a missing formula is reported.
    fn formula(&mut self, lexemes: &[Lexeme<'a>], offset: usize) -> Result<FormulaId, Fault> {
        let mut parser = Parser::new(self.grouping, offset, self.budget);
        for lexeme @ &Lexeme { sign, offset, text } in lexemes {
            let kind = match sign {
                Sign::Atom => {
                    Kind::Operand(self.spellings.intern(&mut self.table, text, offset)?)
                }
                Sign::Constant(truth) => Kind::Operand(self.table.constant(truth)),
                Sign::Prefix(prefix) => Kind::Prefix(prefix),
                Sign::Tilde => Kind::Prefix(Prefix::Not),
                Sign::Infix(infix) => Kind::Infix(infix),
                Sign::Ampersand => Kind::Infix(Infix::And),
                Sign::Arrow => Kind::Infix(Infix::Imp),
                Sign::Open(bracket) => Kind::Open(bracket),
                Sign::Close(bracket) => Kind::Close(bracket),
                Sign::Begin => Kind::Open('}'),
                Sign::End => Kind::Close('}'),
                _ => return Err(unexpected(lexeme)),
            };
            parser.push(&mut self.table, Token { kind, offset, text })?;
        }
        parser.finish(&mut self.table)
    }
}
