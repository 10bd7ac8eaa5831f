//! Joins operands and operators into one term: infix as in RPAL, or prefix as in `+ n 2`.

use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;

use crate::deep;
use crate::language::rpal::operator::{Binary, Operator, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::syntax::{Level, Precedence};
use crate::language::rpal::term::{Term, TermKind};
use crate::source::{Diagnostic, MAX_NESTING, Result, Source, too_deep};

/// An operator, or one half of `-> … |`.
#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    Binary(Operator),
    Not,
    Then,
    Else,
}

impl Sign {
    pub fn named(text: &str) -> Option<Self> {
        match text {
            "not" | "¬" => Some(Self::Not),
            "->" | "→" => Some(Self::Then),
            "|" => Some(Self::Else),
            _ => Operator::in_lambda_notation(text).map(Self::Binary),
        }
    }
}

pub fn is_built_in_word(word: &str) -> bool {
    matches!(word, "true" | "false") || Sign::named(word).is_some()
}

/// A term, with its extent (brackets included) and the levels of nesting in it.
pub struct Built {
    pub term: Term,
    pub extent: Range<usize>,
    pub height: usize,
}

pub enum Piece {
    Operand(Built),
    Sign(Sign, Range<usize>),
}

/// Makes the nodes of terms in this source, and checks the nesting limit.
#[derive(Clone, Copy)]
pub struct TermBuilder<'s> {
    pub source: &'s Rc<Source>,
}

impl TermBuilder<'_> {
    pub fn leaf(self, kind: TermKind, extent: Range<usize>) -> Built {
        Built { term: Term::new(kind, &self.source.place(extent.clone())), extent, height: 0 }
    }

    /// The node's text covers all its parts, and also the offset `start`.
    pub fn node<const N: usize>(
        self,
        start: usize,
        parts: [Built; N],
        kind: impl FnOnce([Term; N]) -> TermKind,
    ) -> Result<Built> {
        let extent = parts
            .iter()
            .fold(start..0, |all, part| all.start.min(part.extent.start)..all.end.max(part.extent.end));
        let height = 1 + parts.iter().fold(0, |height, part| part.height.max(height));
        if height > MAX_NESTING {
            return Err(too_deep(self.source.place(extent)));
        }
        Ok(Built { height, ..self.leaf(kind(parts.map(|part| part.term)), extent) })
    }

    pub fn lambda(self, start: usize, name: &str, body: Built) -> Result<Built> {
        self.node(start, [body], |[body]| TermKind::Lambda(Pattern::Name(name.into()), body.into()))
    }

    pub fn apply(self, rator: Built, rand: Built) -> Result<Built> {
        self.node(rator.extent.start, [rator, rand], |parts| TermKind::Gamma(parts.into()))
    }

    /// Makes one term of a row of operands and operators.
    pub fn join(self, pieces: Vec<Piece>) -> Result<Built> {
        let mut parser = OperatorParser { builder: self, pieces: pieces.into(), last: 0..0 };
        let built = parser.phrase(Level::Conditional)?;
        match parser.pieces.pop_front() {
            Some(Piece::Sign(_, at) | Piece::Operand(Built { extent: at, .. })) => {
                Err(parser.error(at, "is not allowed here"))
            }
            None => Ok(built),
        }
    }
}

/// A parser by precedence climbing.
struct OperatorParser<'s> {
    builder: TermBuilder<'s>,
    pieces: VecDeque<Piece>,
    /// The place of the sign that was taken last.
    last: Range<usize>,
}

impl OperatorParser<'_> {
    fn error(&self, at: Range<usize>, what: &str) -> Diagnostic {
        let place = self.builder.source.place(at);
        Diagnostic::syntax(format!("`{}` {what}", place.text())).at(place)
    }

    fn take_sign_if(&mut self, is_wanted: impl Fn(Sign) -> bool) -> Option<Sign> {
        let Piece::Sign(sign, at) =
            self.pieces.pop_front_if(|piece| matches!(piece, Piece::Sign(sign, _) if is_wanted(*sign)))?
        else {
            return None;
        };
        self.last = at;
        Some(sign)
    }

    fn take_operand(&mut self) -> Option<Built> {
        match self.pieces.pop_front_if(|piece| matches!(piece, Piece::Operand(_)))? {
            Piece::Operand(built) => Some(built),
            Piece::Sign(..) => None,
        }
    }

    /// The longest phrase whose operators are at this level or a tighter one.
    fn phrase(&mut self, least: Level) -> Result<Built> {
        deep::recurse(|| {
            let mut left = self.first()?;
            let is_tight = |sign: Sign| match sign {
                Sign::Binary(operator) => Precedence::of_binary(operator.binary).level >= least,
                _ => false,
            };
            while let Some(Sign::Binary(operator)) = self.take_sign_if(is_tight) {
                let right = self.phrase(Precedence::of_binary(operator.binary).right)?;
                let start = left.extent.start;
                left = self
                    .builder
                    .node(start, [left, right], |rands| TermKind::Binary(operator, rands.into()))?;
            }
            if least > Level::Conditional || self.take_sign_if(|sign| sign == Sign::Then).is_none() {
                return Ok(left);
            }
            let (arrow, then) = (self.last.clone(), self.phrase(least)?);
            if self.take_sign_if(|sign| sign == Sign::Else).is_none() {
                return Err(self
                    .error(arrow, "needs a λ before it, or a `|` after it")
                    .hint("write `λx -> body`, or `test -> yes | no`"));
            }
            let otherwise = self.phrase(least)?;
            self.builder
                .node(left.extent.start, [left, then, otherwise], |parts| TermKind::Conditional(parts.into()))
        })
    }

    /// An application, or a phrase that starts with an operator.
    fn first(&mut self) -> Result<Built> {
        let sign = self.take_sign_if(|sign| matches!(sign, Sign::Binary(_) | Sign::Not));
        let at = self.last.clone();
        let touches_next = !self.builder.source.text[at.end..].starts_with(char::is_whitespace);
        let operands_ahead =
            self.pieces.iter().take(2).take_while(|piece| matches!(piece, Piece::Operand(_))).count();
        let is_negation =
            operands_ahead == 1 || touches_next && operands_ahead > 0 && !self.are_letters_next();
        let mut head = match sign {
            None => self.take_operand().ok_or_else(|| {
                self.error(at.clone(), "needs another operand")
                    .hint("to use an operator as an operand, put it in brackets: `(+)`")
            })?,
            Some(Sign::Binary(Operator { binary: Binary::Minus, .. })) if is_negation => {
                return self.unary(Unary::Neg, at);
            }
            Some(Sign::Binary(Operator { binary: Binary::Plus, .. }))
                if touches_next && operands_ahead == 1 =>
            {
                return self.phrase(Precedence::of_unary(Unary::Neg).right);
            }
            Some(Sign::Binary(operator)) => self.prefix(operator, at)?,
            Some(_) => return self.unary(Unary::Not, at),
        };
        while let Some(rand) = self.take_operand() {
            head = self.builder.apply(head, rand)?;
        }
        Ok(head)
    }

    /// Whether two operands follow that touch each other and have no brackets, as the letters of `-xy` do.
    fn are_letters_next(&self) -> bool {
        let (Some(Piece::Operand(a)), Some(Piece::Operand(b))) = (self.pieces.front(), self.pieces.get(1))
        else {
            return false;
        };
        let has_no_brackets = |rand: &Built| rand.extent == rand.term.place.range();
        a.extent.end == b.extent.start && has_no_brackets(a) && has_no_brackets(b)
    }

    fn unary(&mut self, unary: Unary, at: Range<usize>) -> Result<Built> {
        let rand = self.phrase(Precedence::of_unary(unary).right)?;
        self.builder.node(at.start, [rand], |[rand]| TermKind::Unary(unary, rand.into()))
    }

    /// `+ a b`. An operand that is missing becomes a parameter.
    fn prefix(&mut self, operator: Operator, at: Range<usize>) -> Result<Built> {
        let (builder, left, right) = (self.builder, self.take_operand(), self.take_operand());
        let is_taken = |name: &String| left.iter().any(|left| left.term.all_names().contains(name.as_str()));
        let mut unused =
            (0..).map(|primes| format!("n{}", "'".repeat(primes))).filter(|name| !is_taken(name));
        let missing: Vec<String> =
            unused.by_ref().take(usize::from(left.is_none()) + usize::from(right.is_none())).collect();
        let parameters =
            missing.iter().map(|name| builder.leaf(TermKind::Name(name.as_str().into()), at.clone()));
        let rands: Vec<Built> = left.into_iter().chain(right).chain(parameters).collect();
        let rands: [Built; 2] =
            rands.try_into().map_err(|_| Diagnostic::bug("an operator has not two operands"))?;
        let body = builder.node(at.start, rands, |rands| TermKind::Binary(operator, rands.into()))?;
        missing.iter().rev().try_fold(body, |body, name| builder.lambda(at.start, name, body))
    }
}
