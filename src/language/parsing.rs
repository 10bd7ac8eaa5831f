//! Runs a pest grammar on a text of any depth, and in a way that Ctrl-C can stop.
//!
//! pest cannot be interrupted, so a long text is parsed on another thread. Its pairs cannot leave that thread,
//! so they are copied into a flat list, which `Pair` and `Pairs` walk as pest's do.

use std::ops::Range;
use std::rc::Rc;

use pest::error::{ErrorVariant, InputLocation};
use pest::{Parser, RuleType, Token};

use crate::deep;
use crate::source::Diagnostic;
use crate::trace::interrupt;

/// A shorter text is parsed before anyone could press Ctrl-C.
const SLOW_BYTES: usize = 1 << 15;

pub enum Failure<R> {
    /// One of these rules had to match at this offset.
    Mismatch {
        offset: usize,
        expected: Vec<R>,
    },
    TooDeep {
        offset: usize,
    },
    Interrupted(Diagnostic),
}

/// What one rule matched. The matches inside it come next in the list, up to `after`.
#[derive(Clone, Copy)]
struct Match<R> {
    rule: R,
    start: u32,
    end: u32,
    after: u32,
}

/// The part of pest's error that can leave its thread.
struct ParseError<R> {
    offset: usize,
    /// `None` if pest ran out of stack.
    expected: Option<Vec<R>>,
}

type Matches<R> = Result<Vec<Match<R>>, ParseError<R>>;

pub fn parse<G: Parser<R>, R: RuleType + Send + 'static>(
    rule: R,
    text: &str,
) -> Result<Pairs<'_, R>, Failure<R>> {
    let attempt: fn(R, &str) -> Matches<R> = matches::<G, R>;
    let on_any_stack = move |text: &str| match attempt(rule, text) {
        Err(ParseError { expected: None, .. }) => deep::on_large_stack(|| attempt(rule, text)),
        parsed => parsed,
    };
    let parsed = if text.len() < SLOW_BYTES {
        on_any_stack(text)
    } else {
        let text = text.to_owned();
        interrupt::unless_raised(move || on_any_stack(&text)).map_err(Failure::Interrupted)?
    };
    match parsed {
        Ok(matches) => Ok(Pairs { text, unread: 0..matches.len(), matches: Rc::new(matches) }),
        Err(ParseError { offset, expected: Some(expected) }) => Err(Failure::Mismatch { offset, expected }),
        Err(ParseError { offset, expected: None }) => Err(Failure::TooDeep { offset }),
    }
}

/// What a rule finds in a text, for a reader that only asks whether the text matches.
pub fn matched<G: Parser<R>, R: RuleType + Send + 'static>(rule: R, text: &str) -> Option<Vec<Pair<'_, R>>> {
    parse::<G, R>(rule, text).ok().map(Vec::from_iter)
}

fn matches<G: Parser<R>, R: RuleType>(rule: R, text: &str) -> Matches<R> {
    let pairs = G::parse(rule, text).map_err(|error| {
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        match error.variant {
            ErrorVariant::ParsingError { positives, .. } => ParseError { offset, expected: Some(positives) },
            ErrorVariant::CustomError { .. } => ParseError { offset, expected: None },
        }
    })?;
    let (mut matches, mut open) = (Vec::new(), Vec::new());
    for token in pairs.tokens() {
        match token {
            Token::Start { rule, pos } => {
                open.push(matches.len());
                matches.push(Match { rule, start: pos.pos() as u32, end: 0, after: 0 });
            }
            Token::End { pos, .. } => {
                if let Some(index) = open.pop() {
                    (matches[index].end, matches[index].after) = (pos.pos() as u32, matches.len() as u32);
                }
            }
        }
    }
    Ok(matches)
}

/// The matches that stand side by side at one level.
#[derive(Clone)]
pub struct Pairs<'t, R> {
    text: &'t str,
    matches: Rc<Vec<Match<R>>>,
    unread: Range<usize>,
}

impl<'t, R: Copy> Pairs<'t, R> {
    /// These, and all that lie inside them, in the order of the text.
    pub fn at_every_level(self) -> impl Iterator<Item = Pair<'t, R>> {
        self.unread.clone().map(move |index| self.pair(index))
    }

    fn pair(&self, index: usize) -> Pair<'t, R> {
        let matched = self.matches[index];
        Pair { matched, inner: Self { unread: index + 1..matched.after as usize, ..self.clone() } }
    }
}

impl<'t, R: Copy> Iterator for Pairs<'t, R> {
    type Item = Pair<'t, R>;

    fn next(&mut self) -> Option<Self::Item> {
        let index = self.unread.next()?;
        self.unread.start = self.matches[index].after as usize;
        Some(self.pair(index))
    }
}

/// A rule and the text that it matched.
#[derive(Clone)]
pub struct Pair<'t, R> {
    matched: Match<R>,
    inner: Pairs<'t, R>,
}

impl<'t, R: Copy> Pair<'t, R> {
    pub fn as_rule(&self) -> R {
        self.matched.rule
    }

    pub fn range(&self) -> Range<usize> {
        self.matched.start as usize..self.matched.end as usize
    }

    pub fn as_str(&self) -> &'t str {
        &self.inner.text[self.range()]
    }

    pub fn children(&self) -> Vec<Self> {
        self.inner.clone().collect()
    }

    pub fn into_inner(self) -> Pairs<'t, R> {
        self.inner
    }
}
