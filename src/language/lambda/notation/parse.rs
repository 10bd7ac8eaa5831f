//! The statements of a text as they are written, before it is known what their words stand for.

use std::ops::Range;
use std::rc::Rc;

use super::statements::{self, Word, kind};
use super::{Grammar, Rule};
use crate::deep;
use crate::language::parsing::{self, Failure, Pair};
use crate::source::{Diagnostic, MAX_NESTING, Result, Source, too_deep};
use crate::trace::interrupt;

/// A word, a numeral or a sign.
#[derive(Clone)]
pub struct Token<'a> {
    pub text: &'a str,
    pub range: Range<usize>,
}

/// Parts that stand side by side.
pub struct Phrase<'a>(pub Vec<Part<'a>>);

pub enum Part<'a> {
    Word(Token<'a>),
    Number(Token<'a>),
    Sign(Token<'a>),
    Bracketed(Phrase<'a>, Range<usize>),
    /// With no binders, it is nameless.
    Lambda {
        sign: Token<'a>,
        binders: Vec<Token<'a>>,
        body: Phrase<'a>,
    },
    Let {
        start: usize,
        definitions: Vec<Definition<'a>>,
        body: Phrase<'a>,
    },
}

pub struct Definition<'a> {
    pub name: Token<'a>,
    pub parameters: Vec<Token<'a>>,
    pub body: Phrase<'a>,
}

pub enum Statement<'a> {
    Definition(Definition<'a>),
    Term(Phrase<'a>),
    Block { must_end: bool, name: Token<'a>, first: Phrase<'a>, steps: Vec<(Token<'a>, Phrase<'a>)> },
}

impl Drop for Phrase<'_> {
    fn drop(&mut self) {
        deep::recurse(|| self.0.clear());
    }
}

impl<'a> Statement<'a> {
    pub fn defined_name(&self) -> Option<&'a str> {
        if let Self::Definition(definition) = self { Some(definition.name.text) } else { None }
    }
}

/// `text` has the places of `source`.
pub fn statements<'a>(source: &Rc<Source>, text: &'a str) -> Result<Vec<Statement<'a>>> {
    let words = statements::words(text);
    interrupt::check()?;
    let ranges = statements::split(text, &words);
    if ranges.is_empty() {
        return Err(Diagnostic::syntax("there is no term here").at(source.place(0..0)));
    }
    ranges.into_iter().map(|range| statement(source, text, &words[range])).collect()
}

fn statement<'a>(source: &Rc<Source>, text: &'a str, words: &[Word<'_>]) -> Result<Statement<'a>> {
    let (offset, end) = (words[0].range().start, words[words.len() - 1].range().end);
    let count = |rule: Rule| words.iter().filter(|word| word.as_rule() == rule).count();
    // Deciding this first spares the parser a second reading of all that a `let` defines.
    let is_let_term = words[0].as_rule() == Rule::let_word && count(Rule::in_word) >= count(Rule::let_word);
    let rule = if is_let_term { Rule::let_term } else { Rule::statement };
    let pairs = parsing::parse::<Grammar, _>(rule, &text[offset..end]).map_err(|failure| match failure {
        Failure::Mismatch { offset: at, expected } => explain(source, words, offset + at, &expected),
        Failure::TooDeep { offset: at } => too_deep(source.place(offset + at..offset + at)),
        Failure::Interrupted(stop) => stop,
    })?;
    let builder = Builder { source, offset };
    let pair =
        part(pairs.into_iter().find(|pair| !matches!(pair.as_rule(), Rule::let_word | Rule::def_word)))?;
    Ok(match pair.as_rule() {
        Rule::definition => Statement::Definition(builder.definition(pair, 0)?),
        Rule::block => {
            let mut inner = pair.into_inner().filter(|pair| pair.as_rule() != Rule::colon);
            let (must_end, name) =
                (part(inner.next())?.as_str() == "eval", builder.token(&part(inner.next())?));
            let (first, mut steps) = (builder.phrase(part(inner.next())?, 0)?, Vec::new());
            while let Some(step) = inner.next() {
                steps.push((builder.token(&step), builder.phrase(part(inner.next())?, 0)?));
            }
            Statement::Block { must_end, name, first, steps }
        }
        _ => Statement::Term(builder.phrase(pair, 0)?),
    })
}

fn part<T>(part: Option<T>) -> Result<T> {
    part.ok_or_else(|| Diagnostic::bug("the λ grammar left a part out"))
}

struct Builder<'s> {
    source: &'s Rc<Source>,
    offset: usize,
}

impl Builder<'_> {
    fn token<'a>(&self, pair: &Pair<'a, Rule>) -> Token<'a> {
        Token { text: pair.as_str(), range: self.offset + pair.range().start..self.offset + pair.range().end }
    }

    fn binders<'a>(&self, pair: Pair<'a, Rule>) -> Vec<Token<'a>> {
        pair.into_inner().filter(|pair| pair.as_rule() == Rule::word).map(|pair| self.token(&pair)).collect()
    }

    fn definition<'a>(&self, pair: Pair<'a, Rule>, depth: usize) -> Result<Definition<'a>> {
        let mut inner = pair.into_inner();
        let (name, parameters) = (self.token(&part(inner.next())?), self.binders(part(inner.next())?));
        Ok(Definition { name, parameters, body: self.phrase(part(inner.last())?, depth)? })
    }

    fn phrase<'a>(&self, pair: Pair<'a, Rule>, depth: usize) -> Result<Phrase<'a>> {
        interrupt::check()?;
        if depth > 2 * MAX_NESTING {
            let start = self.token(&pair).range.start;
            return Err(too_deep(self.source.place(start..start)));
        }
        deep::recurse(|| {
            pair.into_inner().map(|pair| self.part(pair, depth + 1)).collect::<Result<_>>().map(Phrase)
        })
    }

    fn part<'a>(&self, pair: Pair<'a, Rule>, depth: usize) -> Result<Part<'a>> {
        let (token, rule) = (self.token(&pair), pair.as_rule());
        let with = |rule: Rule| pair.clone().into_inner().filter(move |inner| inner.as_rule() == rule);
        let body = || self.phrase(part(with(Rule::term).next())?, depth);
        Ok(match rule {
            Rule::word => Part::Word(token),
            Rule::number => Part::Number(token),
            Rule::bracketed => Part::Bracketed(body()?, token.range),
            Rule::abstraction => Part::Lambda {
                sign: self.token(&part(with(Rule::lambda).next())?),
                binders: with(Rule::binders).flat_map(|binders| self.binders(binders)).collect(),
                body: body()?,
            },
            Rule::let_in => {
                let definitions =
                    with(Rule::definition).map(|pair| self.definition(pair, depth)).collect::<Result<_>>()?;
                Part::Let { start: token.range.start, definitions, body: body()? }
            }
            _ => Part::Sign(token),
        })
    }
}

fn explain(source: &Rc<Source>, words: &[Word<'_>], offset: usize, expected: &[Rule]) -> Diagnostic {
    let (before, after) = words.split_at(words.partition_point(|word| word.range().end <= offset));
    let mut open = Vec::new();
    for word in before {
        match kind(word).opens() {
            1 => open.push(word),
            -1 => drop(open.pop()),
            _ => {}
        }
    }
    let at = |word: &Word<'_>, message: String| Diagnostic::syntax(message).at(source.place(word.range()));
    match (after.first(), open.last(), before.last()) {
        _ if open.len() > MAX_NESTING => too_deep(source.place(offset..offset)),
        (None, Some(bracket), _) => at(bracket, format!("this `{}` is never closed", bracket.as_str())),
        (None, _, Some(last)) if expected.contains(&Rule::in_word) => {
            at(last, "expected `in` after this".into())
        }
        (None, _, Some(last)) => at(last, format!("expected a term after `{}`", last.as_str())),
        (Some(found), None, _) if kind(found).opens() < 0 => {
            at(found, format!("this `{}` closes no bracket", found.as_str()))
        }
        (Some(found), _, _) => {
            let hint = match found.as_rule() {
                Rule::dot => Some("a function is written `λx.body`; a nameless one has no dot: `λvar0`"),
                Rule::equals => Some("a definition starts a line: `name = term`"),
                Rule::step => Some("steps follow `eval NAME :` or `conf NAME :`"),
                Rule::comma => Some("tuples are RPAL's; operands stand side by side: `f a b`"),
                _ => None,
            };
            at(found, format!("`{}` cannot stand here in a λ-term", found.as_str())).hint_if(hint)
        }
        (None, None, None) => Diagnostic::syntax("there is no term here").at(source.place(offset..offset)),
    }
}
