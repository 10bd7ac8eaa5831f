//! The layout of each phrase. A phrase that fits stands on one line; the comments show it when it does not.

use super::page::Spacing::{self, Break, Fill, Paragraph, Space, Touching, TouchingBreak, TouchingFill};
use super::page::{Doc, Page};
use crate::deep;
use crate::language::rpal::operator::Unary;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::syntax::ast::{Def, DefKind, Expr, ExprKind};
use crate::language::rpal::syntax::{Level, Precedence};
use crate::source::Result;

const STEP: usize = 2;

impl<'a> Page<'a> {
    pub fn program(&mut self, expr: &Expr) -> Result<Doc<'a>> {
        self.expression(expr, Level::Expression)
    }

    /// `let D`, as the REPL takes it.
    pub fn lone_definition(&mut self, def: &Def) -> Result<Doc<'a>> {
        Ok(self.word()? + self.definition_after_keyword(def, Level::Within)?)
    }

    /// An expression, where nothing looser than `least` may stand.
    fn expression(&mut self, expr: &Expr, least: Level) -> Result<Doc<'a>> {
        if expr.level() < least {
            return self.bracketed(|page| page.program(expr));
        }
        let phrase = deep::recurse(|| match &expr.kind {
            ExprKind::Name(_) | ExprKind::Literal(_) => self.word(),
            ExprKind::Let(..) => self.lets(expr),
            // P
            // where D
            ExprKind::Where(body, def) => Ok(self.expression(body, Precedence::WHERE.left)?
                + self.word_after(Break)?
                + self.definition_after_keyword(def, Precedence::WHERE.right)?),
            ExprKind::Lambda(parameters, body) => self.lambda(parameters, body),
            ExprKind::Tuple(elements) => self.tuple(elements),
            ExprKind::Conditional(_) => self.conditionals(expr),
            ExprKind::Unary(unary, rand) => {
                let spacing = if *unary == Unary::Not { Space } else { Touching };
                self.after_operator(spacing, rand, expr.precedence().right)
            }
            ExprKind::Binary(..) | ExprKind::Infix(_) | ExprKind::Apply(_) => self.chain(expr),
        })?;
        Ok(phrase.group())
    }

    /// A gap, and an expression that is indented if it starts a line.
    fn below(&mut self, columns: usize, spacing: Spacing, expr: &Expr, least: Level) -> Result<Doc<'a>> {
        self.indented(columns, |page| Ok(page.gap(spacing)? + page.expression(expr, least)?))
    }

    /// An operator and its right operand, whose lines all start in one column.
    fn after_operator(&mut self, spacing: Spacing, rand: &Expr, least: Level) -> Result<Doc<'a>> {
        let columns = self.next_word()?.chars().count() + usize::from(spacing == Space);
        Ok(self.word()? + self.below(columns, spacing, rand, least)?)
    }

    // let x = 1 in
    // let f y =
    //   E
    // in
    // P
    fn lets(&mut self, mut expr: &Expr) -> Result<Doc<'a>> {
        let mut lets = self.nothing();
        while let ExprKind::Let(def, body) = &expr.kind {
            lets += (self.lone_definition(def)? + self.word_after(Break)?).group() + self.gap(Paragraph)?;
            expr = body;
        }
        Ok(lets + self.program(expr)?)
    }

    // fn x y. fn z.
    //   E
    fn lambda<'e>(&mut self, mut parameters: &'e [Pattern], mut body: &'e Expr) -> Result<Doc<'a>> {
        let mut heads = self.nothing();
        loop {
            // The lectures write `λx.x`, and the course's programs `fn x. x`.
            let [first, between, last] = match self.next_word()? {
                "fn" => [Space, Fill, Break],
                _ => [Touching, TouchingFill, TouchingBreak],
            };
            heads += self.word()? + self.parameters(first, parameters)? + self.word_after(Touching)?;
            let ExprKind::Lambda(inner_parameters, inner_body) = &body.kind else {
                return Ok(heads + self.below(STEP, last, body, Level::Expression)?);
            };
            heads += self.gap(between)?;
            (parameters, body) = (inner_parameters, inner_body);
        }
    }

    // E1,
    // E2
    fn tuple(&mut self, elements: &[Expr]) -> Result<Doc<'a>> {
        let (spacing, mut tuple) = (spacing_between(elements), self.nothing());
        for (index, element) in elements.iter().enumerate() {
            if index > 0 {
                tuple += self.word_after(Touching)? + self.gap(spacing)?;
            }
            tuple += self.expression(element, Precedence::TUPLE.left)?;
        }
        Ok(tuple)
    }

    // B1 -> E1
    // | B2 ->
    //     E2
    // | E3
    fn conditionals(&mut self, mut expr: &Expr) -> Result<Doc<'a>> {
        let (mut cases, mut margin) = (self.nothing(), 0);
        while let ExprKind::Conditional(parts) = &expr.kind {
            let [test, then, otherwise] = &**parts;
            let case = self.indented(margin, |page| page.expression(test, Precedence::CONDITIONAL.left))?
                + self.word_after(Space)?
                + self.below(2 * STEP, Break, then, Precedence::CONDITIONAL.right)?;
            // An inner conditional gets a line of its own, so that each `|` is seen to belong to its `->`.
            cases += if then.level() == Level::Conditional { case } else { case.group() };
            cases += self.word_after(Break)? + self.gap(Space)?;
            (expr, margin) = (otherwise, "| ".len());
        }
        Ok(cases + self.indented(margin, |page| page.expression(expr, Precedence::CONDITIONAL.right))?)
    }

    // E1          E1            F
    // + E2        @f E2           E1
    // - E3        @g E3           E2
    fn chain(&mut self, expr: &Expr) -> Result<Doc<'a>> {
        let Precedence { level, left, right } = expr.precedence();
        let (mut first, mut rands) = (expr, Vec::new());
        while let Some((before, rand)) = operands(first)
            && (rands.is_empty() || first.level() == level && left == level)
        {
            rands.push(rand);
            first = before;
        }
        let (spacing, mut chain) = (spacing_between(rands.iter().copied()), self.expression(first, left)?);
        for rand in rands.into_iter().rev() {
            chain += match level {
                Level::Application => self.below(STEP, spacing, rand, right)?,
                Level::Infix => {
                    self.word_after(spacing)?
                        + self.indented("@".len(), |page| {
                            Ok(page.gap(Touching)? + page.after_operator(Space, rand, right)?)
                        })?
                }
                _ => self.gap(spacing)? + self.after_operator(Space, rand, right)?,
            };
        }
        Ok(chain)
    }

    // rec
    //   (D1
    //    and D2)
    fn definition_after_keyword(&mut self, def: &Def, least: Level) -> Result<Doc<'a>> {
        let spacing = if def.level() < least { Break } else { Space };
        let columns = if spacing == Break { STEP } else { 0 };
        Ok(self.indented(columns, |page| Ok(page.gap(spacing)? + page.definition(def, least)?))?.group())
    }

    fn definition(&mut self, def: &Def, least: Level) -> Result<Doc<'a>> {
        if def.level() < least {
            return self.bracketed(|page| page.definition(def, Level::Within));
        }
        let phrase = deep::recurse(|| match &def.kind {
            DefKind::Binding(names, value) => {
                Ok(self.indented(2 * STEP, |page| page.names(names))? + self.right_side(value)?)
            }
            DefKind::Function(_, parameters, body) => {
                Ok(self.word()? + self.parameters(Fill, parameters)? + self.right_side(body)?)
            }
            DefKind::Rec(def) => {
                Ok(self.word()? + self.definition_after_keyword(def, Precedence::REC.right)?)
            }
            DefKind::And(defs) => self.joined(defs, Precedence::AND.left),
            DefKind::Within(_) => {
                let (mut defs, mut last) = (Vec::new(), def);
                while let DefKind::Within(pair) = &last.kind {
                    let [hidden, rest] = &**pair;
                    defs.push(hidden);
                    last = rest;
                }
                self.joined(defs.into_iter().chain([last]), Precedence::WITHIN.left)
            }
        })?;
        Ok(phrase.group())
    }

    // =
    //   E
    fn right_side(&mut self, value: &Expr) -> Result<Doc<'a>> {
        Ok(self.word_after(Space)? + self.below(STEP, Break, value, Level::Expression)?)
    }

    // D1
    // and D2
    fn joined<'d>(&mut self, defs: impl IntoIterator<Item = &'d Def>, least: Level) -> Result<Doc<'a>> {
        let mut joined = self.nothing();
        for (index, def) in defs.into_iter().enumerate() {
            joined += match index {
                0 => self.definition(def, least)?,
                _ => self.word_after(Paragraph)? + self.definition_after_keyword(def, least)?,
            };
        }
        Ok(joined)
    }

    fn parameters(&mut self, first: Spacing, parameters: &[Pattern]) -> Result<Doc<'a>> {
        self.indented(2 * STEP, |page| {
            let mut all = page.nothing();
            for (index, parameter) in parameters.iter().enumerate() {
                all += page.gap(if index == 0 { first } else { Fill })?;
                all += match parameter {
                    Pattern::Tuple(_) => page.bracketed(|page| page.names(parameter))?.group(),
                    Pattern::Name(_) | Pattern::Empty => page.word()?,
                };
            }
            Ok(all)
        })
    }

    /// `x`, or `x, y`.
    fn names(&mut self, pattern: &Pattern) -> Result<Doc<'a>> {
        let mut names = self.word()?;
        for _ in 1..pattern.names().len() {
            names += self.word_after(Touching)? + self.word_after(Fill)?;
        }
        Ok(names)
    }
}

/// The left and the right operand of `E1 op E2`, `E1 @f E2` or `E1 E2`.
fn operands(expr: &Expr) -> Option<(&Expr, &Expr)> {
    match &expr.kind {
        ExprKind::Binary(_, rands) | ExprKind::Apply(rands) => {
            let [left, right] = &**rands;
            Some((left, right))
        }
        ExprKind::Infix(parts) => {
            let [left, _name, right] = &**parts;
            Some((left, right))
        }
        _ => None,
    }
}

/// Single words fill their lines. Longer phrases get a line each.
fn spacing_between<'e>(phrases: impl IntoIterator<Item = &'e Expr>) -> Spacing {
    if phrases.into_iter().all(|phrase| phrase.level() == Level::Atom) { Fill } else { Break }
}
