//! Builds the syntax tree of each statement from pest's pairs.

use std::rc::Rc;

use super::ast::{Definition, Part, Phrase, Statement, Substitution, Token};
use super::errors::{explain, foreign_conditional};
use super::grammar::{Grammar, Rule};
use super::words::{Word, kind, words};
use super::{statements, substitutions};
use crate::deep;
use crate::language::parsing::{self, Failure, Pair};
use crate::source::{Diagnostic, MAX_NESTING, Result, Source, too_deep};
use crate::trace::interrupt;

/// The grammar reads `escaped`, and the tokens are taken from `text`. Both have the same offsets as `source`.
pub fn statements<'a>(source: &Rc<Source>, text: &'a str, escaped: &str) -> Result<Vec<Statement<'a>>> {
    let words = words(escaped);
    interrupt::check()?;
    let ranges = statements::split(escaped, &words);
    if ranges.is_empty() {
        return Err(Diagnostic::syntax("there is no term here").at(source.place(0..0)));
    }
    ranges.into_iter().map(|range| statement(source, text, escaped, &words[range])).collect()
}

fn statement<'a>(
    source: &Rc<Source>,
    text: &'a str,
    escaped: &str,
    words: &[Word<'_>],
) -> Result<Statement<'a>> {
    let offset = words[0].range().start;
    let mut open_brackets = 0;
    for word in words {
        open_brackets += kind(word).opens();
        if open_brackets > MAX_NESTING as isize {
            return Err(too_deep(source.place(word.range())));
        }
    }
    if let Some(error) = foreign_conditional(source, words) {
        return Err(error);
    }
    let count = |rule: Rule| words.iter().filter(|word| word.as_rule() == rule).count();
    // Deciding this first spares the parser a second reading of all that a `let` defines.
    let is_let_term = words[0].as_rule() == Rule::let_word && count(Rule::in_word) >= count(Rule::let_word);
    let rule = if is_let_term { Rule::let_term } else { Rule::statement };
    let parsed = statements::with_semicolons(escaped, words);
    let pairs = parsing::parse::<Grammar, _>(rule, &parsed).map_err(|failure| match failure {
        Failure::Mismatch { offset: at, expected } => explain(source, words, offset + at, &expected),
        Failure::TooDeep { offset: at } => too_deep(source.place(offset + at..offset + at)),
        Failure::Interrupted(stop) => stop,
    })?;
    let builder = AstBuilder { source, text, offset };
    let pair =
        required(pairs.into_iter().find(|pair| !matches!(pair.as_rule(), Rule::let_word | Rule::def_word)))?;
    Ok(match pair.as_rule() {
        Rule::definition => Statement::Definition(builder.definition(pair, 0)?),
        Rule::block => builder.block(pair)?,
        _ => Statement::Term(builder.phrase(pair, 0)?),
    })
}

/// The grammar guarantees each part that the builder asks for.
fn required<T>(part: Option<T>) -> Result<T> {
    part.ok_or_else(|| Diagnostic::bug("the λ grammar left a part out"))
}

struct AstBuilder<'s, 'a> {
    source: &'s Rc<Source>,
    text: &'a str,
    offset: usize,
}

impl<'a> AstBuilder<'_, 'a> {
    fn token(&self, pair: &Pair<'_, Rule>) -> Token<'a> {
        let range = self.offset + pair.range().start..self.offset + pair.range().end;
        Token { text: &self.text[range.clone()], range }
    }

    /// `eval NAME : TERM =b> TERM …`
    fn block(&self, pair: Pair<'_, Rule>) -> Result<Statement<'a>> {
        let mut inner = pair.into_inner().filter(|pair| pair.as_rule() != Rule::colon);
        let must_end = required(inner.next())?.as_str() == "eval";
        let name = self.token(&required(inner.next())?);
        let first = self.phrase(required(inner.next())?, 0)?;
        let mut steps = Vec::new();
        while let Some(arrow) = inner.next() {
            steps.push((self.token(&arrow), self.phrase(required(inner.next())?, 0)?));
        }
        Ok(Statement::Block { must_end, name, first, steps })
    }

    fn binders(&self, pair: Pair<'_, Rule>) -> Vec<Token<'a>> {
        pair.into_inner().filter(|pair| pair.as_rule() == Rule::word).map(|pair| self.token(&pair)).collect()
    }

    fn definition(&self, pair: Pair<'_, Rule>, depth: usize) -> Result<Definition<'a>> {
        let (start, mut inner) = (self.token(&pair).range.start, pair.into_inner());
        let (mut name, parameters) =
            (self.token(&required(inner.next())?), self.binders(required(inner.next())?));
        // The bracket of `(+) = …` is a part of the definition.
        name.range.start = start;
        if let Some(first) = parameters.first().filter(|first| first.range.start == name.range.end) {
            let error = Diagnostic::syntax("a name is one word, one numeral or one operator");
            return Err(error.at(self.source.place(name.range.start..first.range.end)));
        }
        let unsupported = |word: &Token<'_>| {
            Diagnostic::syntax(format!("the λ-calculus has no `{}`", word.text))
                .at(self.source.place(word.range.clone()))
        };
        if matches!(name.text, "rec" | "letrec") && !parameters.is_empty() {
            return Err(unsupported(&name).hint("write the recursion with a fixed-point combinator"));
        }
        if let Some(word) = parameters.iter().find(|word| matches!(word.text, "where" | "within")) {
            return Err(unsupported(word));
        }
        Ok(Definition { name, parameters, body: self.phrase(required(inner.last())?, depth)? })
    }

    /// In `let a = f x y = z in …`, nothing tells where the second definition starts.
    fn check_separated(&self, let_in: &Pair<'_, Rule>) -> Result<()> {
        let inner = let_in.clone().into_inner();
        for (before, definition) in inner.clone().zip(inner.skip(1)) {
            let start = self.token(&definition).range.start;
            let starts_line = self.text[..start].trim_end_matches([' ', '\t']).ends_with('\n');
            if [before.as_rule(), definition.as_rule()] == [Rule::definition; 2] && !starts_line {
                let error = Diagnostic::syntax("a `;` is missing between two definitions");
                return Err(error.at(self.source.place(start..start)));
            }
        }
        Ok(())
    }

    fn phrase(&self, pair: Pair<'_, Rule>, depth: usize) -> Result<Phrase<'a>> {
        interrupt::check()?;
        if depth > 2 * MAX_NESTING {
            let start = self.token(&pair).range.start;
            return Err(too_deep(self.source.place(start..start)));
        }
        let parts: Result<_> =
            deep::recurse(|| pair.into_inner().map(|pair| self.part(pair, depth + 1)).collect());
        substitutions::attach(parts?, self.source, self.text).map(Phrase)
    }

    fn part(&self, pair: Pair<'_, Rule>, depth: usize) -> Result<Part<'a>> {
        let (token, rule) = (self.token(&pair), pair.as_rule());
        let with = |rule: Rule| pair.clone().into_inner().filter(move |inner| inner.as_rule() == rule);
        let body = || self.phrase(required(with(Rule::term).next())?, depth);
        Ok(match rule {
            Rule::word => Part::Word(token),
            Rule::number => Part::Number(token),
            Rule::bracketed if let Some(replaced) = with(Rule::replaced).next() => {
                Part::Substitution(Box::new(Substitution {
                    variable: self.token(&required(replaced.into_inner().next())?),
                    value: body()?,
                    body: Phrase(Vec::new()),
                    brackets: token.range,
                }))
            }
            Rule::bracketed => Part::Bracketed(body()?, token.range),
            Rule::abstraction => Part::Lambda {
                sign: self.token(&required(with(Rule::lambda).next())?),
                binders: with(Rule::binders).flat_map(|binders| self.binders(binders)).collect(),
                body: body()?,
            },
            Rule::let_in => {
                self.check_separated(&pair)?;
                let definitions =
                    with(Rule::definition).map(|pair| self.definition(pair, depth)).collect::<Result<_>>()?;
                Part::Let { start: token.range.start, definitions, body: body()? }
            }
            _ => Part::Sign(token),
        })
    }
}
