//! Cuts the lines of a file into terms and arrows, by `grammar/chain.pest`.

use crate::language::lambda::notation::is_unfinished;
use crate::language::parsing::{self, Pair};
use crate::marking::blocks::Line;
use crate::marking::parts::{is_drawing, is_heading};
use crate::marking::values::plain;

/// A bracket that is still open after so many lines was never closed.
const MOST_LINES_OF_A_TERM: usize = 40;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/chain.pest"]
struct Grammar;

pub fn parse(rule: Rule, text: &str) -> Option<Vec<Pair<'_, Rule>>> {
    parsing::matched::<Grammar, _>(rule, text)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Alpha,
    Beta,
    Delta,
    Eta,
}

impl Label {
    pub fn of(token: &Pair<'_, Rule>) -> Option<Self> {
        Some(match token.as_rule() {
            Rule::alpha | Rule::greek_alpha => Self::Alpha,
            Rule::beta | Rule::greek_beta | Rule::short_rule => Self::Beta,
            Rule::delta | Rule::greek_delta => Self::Delta,
            Rule::eta | Rule::greek_eta => Self::Eta,
            _ => return None,
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    /// With none, any rule will do.
    pub labels: Vec<Label>,
    /// It may stand for any number of steps.
    pub is_many: bool,
    /// It is an `=`, so it may undo steps to bring an earlier term back.
    pub may_go_back: bool,
}

impl Arrow {
    /// What is meant where no arrow is written.
    pub const UNWRITTEN: Self = Self { labels: Vec::new(), is_many: true, may_go_back: false };

    fn of(found: &Pair<'_, Rule>) -> Self {
        let parts = found.children();
        let find = |rule: Rule| parts.iter().find(|part| part.as_rule() == rule);
        let is_many = match find(Rule::count) {
            Some(count) => count.as_str() != "1",
            None => [Rule::many_shaft, Rule::equals, Rule::star].into_iter().any(|rule| find(rule).is_some()),
        };
        Self {
            labels: parts.iter().filter_map(Label::of).collect(),
            is_many,
            may_go_back: find(Rule::equals).is_some(),
        }
    }
}

/// A term, with the arrow that leads to it.
#[derive(Clone, Debug)]
pub struct Link {
    pub line: usize,
    pub arrow: Option<Arrow>,
    pub text: String,
}

/// What sets a line off from the one before it. The later ones do so more clearly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    #[default]
    None,
    EmptyLine,
    /// A number or a letter, such as `2.` or `(b)`.
    Item,
    Heading,
}

#[derive(Clone, Debug, Default)]
pub struct ChainLine {
    pub number: usize,
    pub gap: Gap,
    /// The whole line, as plain text.
    pub text: String,
    pub links: Vec<Link>,
    pub has_comment: bool,
    /// It ends in an arrow, which leads to the next line's term.
    last_arrow: Option<Arrow>,
}

impl ChainLine {
    pub fn new(number: usize, text: &str) -> Self {
        let mut line = Self { number, text: text.into(), ..Self::default() };
        for part in parse(Rule::line, text).unwrap_or_default() {
            match part.as_rule() {
                Rule::item => line.gap = Gap::Item,
                Rule::first_arrow | Rule::arrow => line.last_arrow = Some(Arrow::of(&part)),
                Rule::term => line.links.push(Link {
                    line: number,
                    arrow: line.last_arrow.take(),
                    text: part.as_str().into(),
                }),
                _ => line.has_comment = true,
            }
        }
        line
    }

    pub fn starts_with_arrow(&self) -> bool {
        self.links.first().map_or(self.last_arrow.is_some(), |link| link.arrow.is_some())
    }

    /// It starts as a sentence does. It may still be a term, if its words are names.
    pub fn looks_like_a_sentence(&self) -> bool {
        self.links
            .first()
            .is_some_and(|link| link.arrow.is_none() && parse(Rule::sentence, &link.text).is_some())
    }

    /// Its last term has an open bracket, or a λ with no body yet.
    fn is_unfinished(&self) -> bool {
        self.last_arrow.is_none()
            && !self.looks_like_a_sentence()
            && self.links.last().is_some_and(|last| is_unfinished(&last.text))
    }
}

/// The lines that say something. An arrow at the end of a line is moved to the start of the next term.
pub fn read(written: &[Line]) -> Vec<ChainLine> {
    let (mut lines, mut gap) = (Vec::<ChainLine>::new(), Gap::None);
    for line in written {
        // The end of a formula sets it off from the words after it, as a wide gap does.
        let text = plain(
            &line.text().replace('\t', "  ").replace("` ", "`  ").replace("$ ", "$  ").replace('≔', ":="),
        );
        if parse(Rule::nothing, &text).is_some() || is_drawing(&text) && text != "==" {
            gap = gap.max(if text.is_empty() { Gap::EmptyLine } else { Gap::None });
            continue;
        }
        let mut line = ChainLine::new(line.number, &text);
        // A `#` may start a heading, or each line of a comment in a program.
        let is_title = line.gap == Gap::Item || line.looks_like_a_sentence() || !text.starts_with('#');
        line.gap = if is_title && is_heading(&text) { Gap::Heading } else { line.gap.max(gap) };
        let goes_on = |above: &mut ChainLine| {
            let is_near = line.number < above.number + MOST_LINES_OF_A_TERM;
            is_near && line.gap == Gap::None && !line.starts_with_arrow() && above.is_unfinished()
        };
        if let Some(above) = lines.pop_if(goes_on) {
            line = ChainLine {
                gap: above.gap,
                ..ChainLine::new(above.number, &format!("{} {text}", above.text))
            };
        }
        lines.push(line);
        gap = Gap::None;
    }
    let mut waiting = None;
    for line in &mut lines {
        if let Some(first) = line.links.first_mut() {
            first.arrow = first.arrow.take().or(waiting.take());
        }
        waiting = line.last_arrow.take().or(waiting);
    }
    lines
}

/// Each line that has no arrow and no gap before it becomes a part of the term above.
pub fn joined_up_to_arrows(written: Vec<ChainLine>) -> Vec<ChainLine> {
    let mut lines: Vec<ChainLine> = Vec::new();
    for line in written {
        let goes_on = line.gap == Gap::None && !line.starts_with_arrow() && !line.looks_like_a_sentence();
        if let Some(above) = lines.last_mut().filter(|above| goes_on && !above.looks_like_a_sentence())
            && let (Some(last), [first, others @ ..]) = (above.links.last_mut(), &line.links[..])
        {
            last.text = format!("{} {}", last.text, first.text);
            above.links.extend_from_slice(others);
        } else {
            lines.push(line);
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arrow_inside_a_term_does_not_part_it() {
        for term in [r"(\x -> x) a", "fn x => x", "1 > 0 -> a | b", "(x y)[x -> z]", "let x = 1 in x >= 2"] {
            let texts = Vec::from_iter(
                ChainLine::new(1, &format!("= {term} → a")).links.into_iter().map(|link| link.text),
            );
            assert_eq!(texts, [term, "a"]);
        }
    }

    #[test]
    fn an_arrow_has_its_labels_and_its_count() {
        for (arrow, labels, is_many) in [
            ("→", &[][..], false),
            ("--β-->", &[Label::Beta], false),
            ("▷1β", &[Label::Beta], false),
            ("→_{β}^{*}", &[Label::Beta], true),
            ("=α,β", &[Label::Alpha, Label::Beta], true),
            ("-> [eta-reduction]", &[Label::Eta], false),
        ] {
            let link = ChainLine::new(1, &format!("{arrow} a")).links.remove(0);
            let found = link.arrow.unwrap();
            assert_eq!((&found.labels[..], found.is_many, &*link.text), (labels, is_many, "a"), "{arrow}");
        }
    }
}
