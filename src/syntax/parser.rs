//! Operator-precedence parsing with explicit stacks. Every reader feeds it tokens.

use super::error::Fault;
use crate::budget::{Account, Budget};
use crate::formula::{Node, Table};
use crate::text::shorten;
use is4_check::FormulaId;

/// What an operator that waits for its operand is charged, on every platform.
const WAITING_BYTES: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Prefix {
    Not,
    Box,
    Dia,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Infix {
    And,
    Or,
    Imp,
    Iff,
    /// The rest are TPTP's: `<=`, `<~>`, `~&` and `~|`.
    ImpliedBy,
    Xor,
    Nand,
    Nor,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Operand(FormulaId),
    Prefix(Prefix),
    Infix(Infix),
    /// Each bracket is named by the character that closes it.
    Open(char),
    Close(char),
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub offset: usize,
    pub text: &'a str,
}

/// How binary connectives group where brackets do not say.
#[derive(Clone, Copy, PartialEq)]
pub enum Grouping {
    /// `&`, `|`, `->`, `<->`, from tightest to loosest.
    IffLoosest,
    /// `&`, `|`, `<->`, `->`.
    ImpLoosest,
    /// As `IffLoosest`, but TPTP itself leaves out only the brackets in chains of `&` or of `|`.
    Tptp,
}

impl Grouping {
    /// In `A first B second C`, whether `first` takes B. `None` if brackets must say.
    fn binds_first(self, first: Infix, second: Infix) -> Option<bool> {
        let strength = |infix| match infix {
            Infix::And => 4,
            Infix::Or => 3,
            Infix::Iff if self == Self::ImpLoosest => 2,
            Infix::Imp => 1,
            _ => 0,
        };
        let is_common = |infix| matches!(infix, Infix::And | Infix::Or | Infix::Imp | Infix::Iff);
        match (first, second) {
            (Infix::And, Infix::And) | (Infix::Or, Infix::Or) => Some(true),
            (Infix::Iff, Infix::Iff) if self != Self::ImpLoosest => None,
            _ if !is_common(first) || !is_common(second) => None,
            _ => Some(strength(first) > strength(second)),
        }
    }
}

pub struct Parser<'a> {
    grouping: Grouping,
    /// Prefix operators, open brackets, and infix operators with their left operands.
    waiting: Vec<(Token<'a>, Option<FormulaId>)>,
    /// The formula that has just ended, if one has.
    operand: Option<FormulaId>,
    previous: Option<Token<'a>>,
    /// Where the formula should start.
    offset: usize,
    /// The first two connectives that met with no brackets between them, but for a chain of `&` or `|`.
    pub mixed: Option<[&'a str; 2]>,
    budget: &'a Budget,
    account: Account<'a>,
}

impl<'a> Parser<'a> {
    pub fn new(grouping: Grouping, offset: usize, budget: &'a Budget) -> Self {
        let (waiting, operand, previous, mixed) = Default::default();
        Self {
            grouping,
            waiting,
            operand,
            previous,
            offset,
            mixed,
            budget,
            account: budget.account(),
        }
    }

    fn pay(&mut self, table: &Table, offset: usize) -> Result<(), Fault> {
        self.account.set(table.bytes() + 2 * WAITING_BYTES * self.waiting.len());
        self.budget.read(1).map_err(|limit| Fault::limit(offset, limit))
    }

    pub fn push(&mut self, table: &mut Table, token: Token<'a>) -> Result<(), Fault> {
        self.pay(table, token.offset)?;
        match (token.kind, self.operand.take()) {
            (Kind::Operand(id), None) => self.operand = Some(id),
            (Kind::Prefix(_) | Kind::Open(_), None) => self.waiting.push((token, None)),
            (Kind::Infix(_) | Kind::Close(_), None) => {
                return Err(self.missing_formula(token.offset));
            }
            (Kind::Infix(infix), Some(operand)) => {
                let left = self.reduce(table, operand, Some((infix, token)))?;
                self.waiting.push((token, Some(left)));
            }
            (Kind::Close(bracket), Some(operand)) => {
                self.operand = Some(self.reduce(table, operand, None)?);
                let complaint = match self.waiting.pop() {
                    Some((open, _)) if open.kind == Kind::Open(bracket) => None,
                    Some((open, _)) => {
                        Some(format!("`{}` does not match `{}`", token.text, open.text))
                    }
                    None => Some(format!("`{}` closes no bracket", token.text)),
                };
                complaint.map_or(Ok(()), |message| Err(Fault::new(token.offset, message)))?;
            }
            (_, Some(_)) => return Err(self.missing_connective(token)),
        }
        self.previous = Some(token);
        Ok(())
    }

    pub fn finish(mut self, table: &mut Table) -> Result<FormulaId, Fault> {
        let end = self.previous.map_or(self.offset, |token| token.offset + token.text.len());
        let operand = self.operand.ok_or_else(|| self.missing_formula(end))?;
        let formula = self.reduce(table, operand, None)?;
        match self.waiting.pop() {
            Some((open, _)) => {
                Err(Fault::new(open.offset, format!("this `{}` is never closed", open.text)))
            }
            None => Ok(formula),
        }
    }

    /// Applies to `right` the waiting operators that bind more tightly than `next`.
    fn reduce(
        &mut self,
        table: &mut Table,
        mut right: FormulaId,
        next: Option<(Infix, Token<'a>)>,
    ) -> Result<FormulaId, Fault> {
        while let Some(&(token, left)) = self.waiting.last() {
            self.pay(table, token.offset)?;
            if let (Kind::Infix(first), Some((second, later))) = (token.kind, next)
                && (first != second || !matches!(first, Infix::And | Infix::Or))
            {
                self.mixed.get_or_insert([token.text, later.text]);
            }
            right = match (token.kind, left) {
                (Kind::Prefix(Prefix::Not), _) => table.not(right),
                (Kind::Prefix(Prefix::Box), _) => table.add(Node::Box(right)),
                (Kind::Prefix(Prefix::Dia), _) => table.add(Node::Dia(right)),
                (Kind::Infix(first), Some(left)) => match next {
                    Some((second, later)) => match self.grouping.binds_first(first, second) {
                        Some(true) => combine(table, first, left, right),
                        Some(false) => break,
                        None => return Err(ambiguous(token, later)),
                    },
                    None => combine(table, first, left, right),
                },
                _ => break,
            };
            self.waiting.pop();
        }
        Ok(right)
    }

    fn missing_formula(&self, offset: usize) -> Fault {
        let after = self.previous.map(|token| format!(" after `{}`", token.text));
        Fault::new(offset, format!("expected a formula{}", after.unwrap_or_default()))
    }

    fn missing_connective(&self, token: Token<'_>) -> Fault {
        let fault = Fault::new(
            token.offset,
            format!("expected a connective before `{}`", shorten(token.text, 40)),
        );
        let previous = self.previous.map_or("", |token| token.text);
        let meant = |word: &str| match word.to_lowercase().as_str() {
            "v" | "or" => Some("write `|` for \"or\""),
            "and" => Some("write `&` for \"and\""),
            "implies" | "then" => Some("write `->` for \"implies\""),
            "iff" => Some("write `<->` for \"if and only if\""),
            "not" | "neg" => Some("write `~` for \"not\""),
            "box" => Some("write `[]` for the box"),
            "dia" | "diamond" => Some("write `<>` for the diamond"),
            _ => None,
        };
        match meant(token.text).or_else(|| meant(previous)) {
            Some(hint) => fault.hint(hint),
            None if token.text == "(" && previous != ")" => {
                fault.hint("these logics are propositional: an atom takes no arguments")
            }
            None => fault,
        }
    }
}

fn ambiguous(first: Token<'_>, second: Token<'_>) -> Fault {
    let (x, y) = (first.text, second.text);
    Fault::new(second.offset, format!("`{y}` after `{x}` needs brackets"))
        .hint(format!("write `(A {x} B) {y} C` or `A {x} (B {y} C)`"))
}

fn combine(table: &mut Table, infix: Infix, a: FormulaId, b: FormulaId) -> FormulaId {
    let plain = match infix {
        Infix::And | Infix::Nand => table.add(Node::And(a, b)),
        Infix::Or | Infix::Nor => table.add(Node::Or(a, b)),
        Infix::Imp => table.add(Node::Imp(a, b)),
        Infix::ImpliedBy => table.add(Node::Imp(b, a)),
        Infix::Iff | Infix::Xor => table.iff(a, b),
    };
    if matches!(infix, Infix::Nand | Infix::Nor | Infix::Xor) { table.not(plain) } else { plain }
}
