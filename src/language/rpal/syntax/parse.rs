//! Builds the syntax tree from pest's pairs.

use std::ops::Range;
use std::rc::Rc;

use super::ast::{Def, DefKind, Expr, ExprKind, Literal};
use super::{Grammar, Rule, errors};
use crate::deep;
use crate::language::parsing::{self, Failure, Pair, Pairs};
use crate::language::rpal::operator::{Binary, Operator, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::source::{Diagnostic, MAX_NESTING, Result, Source, too_deep};
use crate::trace::interrupt;

/// What a line of the REPL may be.
pub enum TopLevel {
    Expression(Expr),
    /// `let D` with no `in`.
    Definition(Def),
}

pub fn parse_program(source: &Rc<Source>) -> Result<Expr> {
    let pairs = pairs(Rule::program, &source.text).map_err(|failure| errors::explain(source, failure))?;
    Ok(AstBuilder::new(source).expression(pairs)?.node)
}

pub fn parse_define_option(source: &Rc<Source>) -> Result<Def> {
    let pairs =
        pairs(Rule::define_option, &source.text).map_err(|failure| errors::explain(source, failure))?;
    Ok(AstBuilder::new(source).definition(pairs)?.node)
}

pub fn parse_top_level(source: &Rc<Source>) -> Result<TopLevel> {
    match pairs(Rule::definition_line, &source.text) {
        Ok(pairs) => Ok(TopLevel::Definition(AstBuilder::new(source).definition(pairs)?.node)),
        Err(_) => parse_program(source).map(TopLevel::Expression),
    }
}

/// Whether the text does not parse yet, but could with more lines.
pub fn is_unfinished(text: &str) -> bool {
    let ran_out = |failure| matches!(failure, Failure::Mismatch { offset, .. } if offset == text.len());
    pairs(Rule::program, text).is_err_and(ran_out) && pairs(Rule::definition_line, text).is_err()
}

fn pairs(rule: Rule, text: &str) -> Result<Pairs<'_, Rule>, Failure<Rule>> {
    parsing::parse::<Grammar, _>(rule, text)
}

/// A node, with its extent (brackets included) and the levels of nesting in it.
struct Built<T> {
    node: T,
    extent: Range<usize>,
    height: usize,
}

struct AstBuilder<'a> {
    source: &'a Rc<Source>,
    open_brackets: usize,
}

/// The pairs that carry meaning, without the punctuation between them.
fn parts(pairs: Pairs<'_, Rule>) -> impl Iterator<Item = Pair<'_, Rule>> {
    use Rule::*;
    pairs.filter(|pair| {
        let is_word = matches!(pair.as_rule(), let_word | in_word | fn_word | where_word | within_word)
            || matches!(pair.as_rule(), and_word | rec_word | not_word | lambda | arrow | at | bar);
        let is_bracket = matches!(
            pair.as_rule(),
            open_round | close_round | open_square | close_square | open_brace | close_brace
        );
        !(is_word || is_bracket || matches!(pair.as_rule(), comma | dot | equals | EOI))
    })
}

/// The grammar guarantees each part that the builder asks for.
fn required<T>(part: Option<T>) -> Result<T> {
    part.ok_or_else(|| Diagnostic::bug("the RPAL grammar left a part out"))
}

impl<'a> AstBuilder<'a> {
    fn new(source: &'a Rc<Source>) -> Self {
        Self { source, open_brackets: 0 }
    }

    fn expr(&self, kind: ExprKind, extent: Range<usize>, height: usize) -> Result<Built<Expr>> {
        let node = Expr { kind, place: self.source.place(extent.clone()) };
        self.within_limit(Built { node, extent, height })
    }

    fn def(&self, kind: DefKind, extent: Range<usize>, height: usize) -> Result<Built<Def>> {
        let node = Def { kind, place: self.source.place(extent.clone()) };
        self.within_limit(Built { node, extent, height })
    }

    fn within_limit<T>(&self, built: Built<T>) -> Result<Built<T>> {
        interrupt::check()?;
        if built.height > MAX_NESTING { Err(too_deep(self.source.place(built.extent))) } else { Ok(built) }
    }

    fn bracketed<T>(
        &mut self,
        pair: Pair<'_, Rule>,
        inside: impl FnOnce(&mut Self, Pairs<'_, Rule>) -> Result<Built<T>>,
    ) -> Result<Built<T>> {
        let extent = pair.range();
        self.open_brackets += 1;
        if self.open_brackets > MAX_NESTING {
            return Err(too_deep(self.source.place(extent.start..extent.start + 1)));
        }
        let built = inside(self, pair.into_inner())?;
        self.open_brackets -= 1;
        Ok(Built { extent, ..built })
    }

    fn expression(&mut self, pairs: Pairs<'_, Rule>) -> Result<Built<Expr>> {
        self.fold_expression(parts(pairs))
    }

    fn fold_expression<'i>(
        &mut self,
        mut parts: impl Iterator<Item = Pair<'i, Rule>>,
    ) -> Result<Built<Expr>> {
        deep::recurse(|| {
            let first = self.first_operand(required(parts.next())?)?;
            parts.try_fold(first, |left, tail| self.extend(left, tail))
        })
    }

    fn first_operand(&mut self, pair: Pair<'_, Rule>) -> Result<Built<Expr>> {
        let (text, start) = (pair.as_str(), pair.range().start);
        let leaf = match pair.as_rule() {
            Rule::name => ExprKind::Name(text.into()),
            Rule::integer => ExprKind::Literal(Literal::Integer(text.into())),
            Rule::string => ExprKind::Literal(Literal::Text(between_quotes(text).into())),
            Rule::true_word | Rule::false_word => ExprKind::Literal(Literal::Truth(text == "true")),
            Rule::nil => ExprKind::Literal(Literal::Nil),
            Rule::dummy => ExprKind::Literal(Literal::Dummy),
            Rule::bracketed => return self.bracketed(pair, Self::expression),
            Rule::let_in => return self.let_in(pair),
            Rule::fn_form | Rule::lambda_form => {
                let (parameters, body) = self.function(parts(pair.into_inner()))?;
                let height = body.height + parameters.len();
                return self.expr(
                    ExprKind::Lambda(parameters, body.node.into()),
                    start..body.extent.end,
                    height,
                );
            }
            _ => return self.prefixed(pair),
        };
        self.expr(leaf, pair.range(), 0)
    }

    fn let_in(&mut self, pair: Pair<'_, Rule>) -> Result<Built<Expr>> {
        let start = pair.range().start;
        let mut inner = pair.into_inner();
        let before_in = inner.by_ref().skip(1).take_while(|part| part.as_rule() != Rule::in_word);
        let def = self.fold_definition(before_in)?;
        let body = self.expression(inner)?;
        let height = def.height.max(body.height) + 1;
        self.expr(ExprKind::Let(def.node.into(), body.node.into()), start..body.extent.end, height)
    }

    /// `not x`, `-x` and `+x`.
    fn prefixed(&mut self, pair: Pair<'_, Rule>) -> Result<Built<Expr>> {
        let mut inner = pair.into_inner();
        let sign = required(inner.next())?;
        let rand = self.expression(inner)?;
        let extent = sign.range().start..rand.extent.end;
        let unary = match sign.as_rule() {
            Rule::not_word => Unary::Not,
            Rule::minus => Unary::Neg,
            _ => return Ok(Built { extent, ..rand }),
        };
        self.expr(ExprKind::Unary(unary, rand.node.into()), extent, rand.height + 1)
    }

    /// Parameters, and then a body.
    fn function<'i>(
        &mut self,
        parts: impl Iterator<Item = Pair<'i, Rule>>,
    ) -> Result<(Vec<Pattern>, Built<Expr>)> {
        let mut parts: Vec<Pair<'i, Rule>> = parts.collect();
        let body = self.expression(required(parts.pop())?.into_inner())?;
        Ok((parts.into_iter().map(pattern).collect(), body))
    }

    /// Joins a tail, such as `+ 1` or `-> a | b`, to the phrase before it.
    fn extend(&mut self, left: Built<Expr>, tail: Pair<'_, Rule>) -> Result<Built<Expr>> {
        let (rule, Range { start, mut end }, mut height) = (tail.as_rule(), left.extent, left.height);
        let mut absorb = |built: Built<Expr>| {
            (end, height) = (built.extent.end, height.max(built.height));
            built.node
        };
        let mut parts = parts(tail.into_inner());
        let kind = match rule {
            Rule::where_tail => {
                let def = self.fold_definition(parts)?;
                (end, height) = (def.extent.end, height.max(def.height));
                ExprKind::Where(left.node.into(), def.node.into())
            }
            Rule::tuple_tail => {
                let mut elements = vec![left.node];
                for element in parts {
                    elements.push(absorb(self.expression(element.into_inner())?));
                }
                ExprKind::Tuple(elements)
            }
            Rule::conditional_tail => {
                let then = absorb(self.expression(required(parts.next())?.into_inner())?);
                let otherwise = absorb(self.expression(required(parts.next())?.into_inner())?);
                ExprKind::Conditional([left.node, then, otherwise].into())
            }
            Rule::infix_tail => {
                let name = absorb(self.first_operand(required(parts.next())?)?);
                ExprKind::Infix([left.node, name, absorb(self.fold_expression(parts)?)].into())
            }
            Rule::rand_tail => ExprKind::Apply([left.node, absorb(self.fold_expression(parts)?)].into()),
            _ => {
                let operator = required(parts.next().as_ref().and_then(operator))?;
                ExprKind::Binary(operator, [left.node, absorb(self.fold_expression(parts)?)].into())
            }
        };
        self.expr(kind, start..end, height + 1)
    }

    fn definition(&mut self, pairs: Pairs<'_, Rule>) -> Result<Built<Def>> {
        self.fold_definition(parts(pairs))
    }

    fn fold_definition<'i>(&mut self, mut parts: impl Iterator<Item = Pair<'i, Rule>>) -> Result<Built<Def>> {
        deep::recurse(|| {
            let first = self.first_definition(required(parts.next())?)?;
            parts.try_fold(first, |left, tail| self.extend_definition(left, tail))
        })
    }

    fn first_definition(&mut self, pair: Pair<'_, Rule>) -> Result<Built<Def>> {
        let start = pair.range().start;
        match pair.as_rule() {
            Rule::bracketed_definition => self.bracketed(pair, Self::definition),
            Rule::rec_form => {
                let def = self.definition(pair.into_inner())?;
                self.def(DefKind::Rec(def.node.into()), start..def.extent.end, def.height + 1)
            }
            rule => {
                let mut parts = parts(pair.into_inner());
                let defined = required(parts.next())?;
                let (parameters, body) = self.function(parts)?;
                let height = body.height + parameters.len();
                let kind = match rule {
                    Rule::binding => DefKind::Binding(pattern(defined), body.node),
                    _ => DefKind::Function(defined.as_str().into(), parameters, body.node),
                };
                self.def(kind, start..body.extent.end, height)
            }
        }
    }

    fn extend_definition(&mut self, left: Built<Def>, tail: Pair<'_, Rule>) -> Result<Built<Def>> {
        let (Range { start, mut end }, mut height) = (left.extent, left.height);
        let mut absorb = |built: Built<Def>| {
            (end, height) = (built.extent.end, height.max(built.height));
            built.node
        };
        let kind = if tail.as_rule() == Rule::within_tail {
            DefKind::Within([left.node, absorb(self.definition(tail.into_inner())?)].into())
        } else {
            let mut members = vec![left.node];
            for member in parts(tail.into_inner()) {
                members.push(absorb(self.definition(member.into_inner())?));
            }
            DefKind::And(members)
        };
        self.def(kind, start..end, height + 1)
    }
}

fn pattern(pair: Pair<'_, Rule>) -> Pattern {
    let names = pair.into_inner().at_every_level().filter(|part| part.as_rule() == Rule::name);
    let mut members: Vec<Pattern> = names.map(|name| Pattern::Name(name.as_str().into())).collect();
    if members.len() > 1 { Pattern::tuple(members) } else { members.pop().unwrap_or(Pattern::Empty) }
}

fn operator(pair: &Pair<'_, Rule>) -> Option<Operator> {
    let binary = match pair.as_rule() {
        Rule::aug => Binary::Aug,
        Rule::or => Binary::Or,
        Rule::ampersand => Binary::And,
        Rule::gr => Binary::Gr,
        Rule::ge => Binary::Ge,
        Rule::ls => Binary::Ls,
        Rule::le => Binary::Le,
        Rule::eq => Binary::Eq,
        Rule::ne => Binary::Ne,
        Rule::plus => Binary::Plus,
        Rule::minus => Binary::Minus,
        Rule::times => Binary::Times,
        Rule::divide => Binary::Divide,
        Rule::raise => Binary::Power,
        _ => return None,
    };
    Some(Operator { binary, as_sign: !pair.as_str().starts_with(char::is_alphabetic) })
}

/// The contents of a string. An escaped quote that is curly, as in text from a slide, is made straight.
fn between_quotes(string: &str) -> String {
    let mut chars = string.chars();
    chars.next();
    chars.next_back();
    let mut escaped = false;
    let straighten = |c: char| {
        let straight = if escaped && matches!(c, '‘' | '’') { '\'' } else { c };
        escaped = !escaped && c == '\\';
        straight
    };
    chars.map(straighten).collect()
}
