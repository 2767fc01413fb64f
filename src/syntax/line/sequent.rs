//! From signs to a formula. The sequent `A, B |- C, D` is `A & B -> C | D`.

use super::atom::Spellings;
use super::lexer::{AsTex, Dialect, Lexeme, unexpected};
use super::signs::Sign;
use crate::budget::Budget;
use crate::formula::{Node, Table};
use crate::syntax::error::Fault;
use crate::syntax::parser::{Grouping, Infix, Kind, Parser, Prefix, Token};
use is4_check::FormulaId;

pub struct Reader<'a> {
    pub table: Table,
    pub spellings: Spellings<'a>,
    grouping: Grouping,
    budget: &'a Budget,
}

/// The signs that stand outside all brackets, with their positions.
pub fn outermost<'l, 'a>(
    lexemes: &'l [Lexeme<'a>],
) -> impl Iterator<Item = (usize, &'l Lexeme<'a>)> {
    let mut depth = 0;
    lexemes.iter().enumerate().filter(move |(_, lexeme)| {
        let sign = lexeme.sign;
        depth += sign.nesting() + isize::from(sign == Sign::Begin) - isize::from(sign == Sign::End);
        depth == 0
    })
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

impl<'a> Reader<'a> {
    pub fn new(dialect: Dialect, budget: &'a Budget) -> Self {
        let is5 = dialect == Dialect::Is5;
        let grouping = if is5 { Grouping::ImpLoosest } else { Grouping::IffLoosest };
        Self { table: Table::default(), spellings: Spellings::default(), grouping, budget }
    }

    pub fn read(&mut self, lexemes: &[Lexeme<'a>], way: AsTex) -> Result<FormulaId, Fault> {
        let mut account = self.budget.account();
        account.add(size_of_val(lexemes));
        let mut shown: Vec<Lexeme<'a>> = Vec::with_capacity(lexemes.len());
        shown.extend(lexemes.iter().filter(|lexeme| !way.hides(lexeme)));
        shown.pop_if(|last| matches!(last.sign, Sign::Stop | Sign::Comma));
        let Some(position) = turnstile(&shown)? else { return self.formula(&shown, 0) };
        let (left, right) = (&shown[..position], &shown[position + 1..]);
        let after = shown[position].end();
        if let [left @ .., Lexeme { sign: Sign::Backwards, offset, .. }] = left {
            let left = self.side(left, *offset, Node::And)?;
            let right = self.side(right, after, Node::And)?;
            let [left, right] = [left, right].map(|side| side.unwrap_or(self.table.constant(true)));
            return Ok(self.table.iff(left, right));
        }
        let left = self.side(left, shown[position].offset, Node::And)?;
        let right = match self.side(right, after, Node::Or)? {
            None if left.is_none() => return Err(Fault::new(after, "the sequent is empty")),
            right => right.unwrap_or_else(|| self.table.constant(false)),
        };
        Ok(left.map_or(right, |left| self.table.add(Node::Imp(left, right))))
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
