//! Finds a chain's definitions, terms and arrows among the lines of a file.

use super::{Rule, parse};
use crate::language::lambda::notation::is_unfinished;
use crate::language::parsing::Pair;
use crate::marking::blocks::Document;
use crate::marking::parts::{self, Statement};
use crate::marking::values::plain;

/// A bracket that is still open after so many lines was never closed.
const MOST_LINES_OF_A_TERM: usize = 40;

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
    is_equals: bool,
}

impl Arrow {
    /// What is meant where no arrow is written.
    pub const EQUALS: Self = Self { labels: Vec::new(), is_many: true, is_equals: true };

    fn of(found: Pair<'_, Rule>) -> Self {
        let parts = Vec::from_iter(found.into_inner());
        let has = |rule: Rule| parts.iter().any(|part| part.as_rule() == rule);
        let count = parts.iter().find(|part| part.as_rule() == Rule::count).map(|count| count.as_str());
        let is_many = count.map_or(
            [Rule::many_shaft, Rule::equals, Rule::triangle, Rule::star].into_iter().any(has),
            |count| count != "1",
        );
        Self { labels: parts.iter().filter_map(Label::of).collect(), is_many, is_equals: has(Rule::equals) }
    }
}

/// What stands between a line and the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Break {
    #[default]
    None,
    EmptyLine,
    Heading,
}

/// A term, with the arrow that leads to it.
#[derive(Clone, Debug)]
pub struct Link {
    pub line: usize,
    pub arrow: Option<Arrow>,
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct ChainLine {
    pub number: usize,
    pub after: Break,
    pub links: Vec<Link>,
    /// It ends in an arrow, which leads to the next line's term.
    pub last_arrow: Option<Arrow>,
    pub has_comment: bool,
    /// The whole line, as plain text.
    pub text: String,
}

impl ChainLine {
    pub fn starts_with_arrow(&self) -> bool {
        self.links.first().map_or(self.last_arrow.is_some(), |link| link.arrow.is_some())
    }

    /// It starts as a sentence does. It may still be a term, if its words are names.
    pub fn looks_like_prose(&self) -> bool {
        let is_prose =
            |text: &str| parse(Rule::sentence, text).is_some() || !text.contains(['λ', '\\', '(', '[']);
        !self.starts_with_arrow() && self.links.first().is_none_or(|link| is_prose(&link.text))
    }

    pub fn is_sentence(&self) -> bool {
        !self.starts_with_arrow()
            && self.links.first().is_some_and(|link| parse(Rule::sentence, &link.text).is_some())
    }

    pub fn statement(&self) -> Option<Statement> {
        Statement::of(self.number, &self.text)
    }

    /// The name, if the line has the shape of a definition.
    fn defined_name(&self) -> Option<&str> {
        let [Link { arrow: None, text, .. }, Link { arrow: Some(Arrow { is_equals: true, .. }), .. }] =
            &self.links[..]
        else {
            return None;
        };
        Some(parse(Rule::defined, text)?.first()?.as_str())
    }
}

#[derive(Default)]
pub struct Chain {
    /// Each on its own line of the file, so that an error names that line.
    pub definitions: String,
    pub lines: Vec<ChainLine>,
}

pub fn read(document: &Document, is_defined: &dyn Fn(&str) -> bool) -> Chain {
    let (mut chain, mut definitions, mut has_begun) = (Chain::default(), Vec::<ChainLine>::new(), false);
    let mut lines = lines_of(document).into_iter().peekable();
    while let Some(line) = lines.next() {
        has_begun &= line.after != Break::Heading;
        let is_new = |name: &str| {
            !is_defined(name) && definitions.iter().all(|earlier| earlier.defined_name() != Some(name))
        };
        let is_stepped_from = lines.peek().is_some_and(ChainLine::starts_with_arrow);
        match line.defined_name() {
            Some(name) if !has_begun && is_new(name) && (!is_stepped_from || line.links[0].text == name) => {
                // In `M = (λx.x) a`, with `= a` below it, the definition is the first term too.
                chain.lines.extend(is_stepped_from.then(|| right_side(&line)));
                has_begun = is_stepped_from;
                definitions.push(line);
            }
            _ => {
                let is_substitution = line.defined_name().is_some() && line.text.contains(":=");
                let links = if is_substitution {
                    vec![Link { line: line.number, arrow: None, text: format!("[{}]", line.text) }]
                } else {
                    line.links.clone()
                };
                has_begun |= !line.looks_like_prose();
                chain.lines.push(ChainLine { links, ..line });
            }
        }
    }
    // `M1 = …`, `M2 = …` are the terms of the chain, if it has no others.
    let is_numbered = |line: &ChainLine| parse(Rule::numbered, &line.links[0].text).is_some();
    if chain.lines.iter().all(ChainLine::is_sentence) {
        chain
            .lines
            .extend(definitions.extract_if(.., |line| is_numbered(line)).map(|line| right_side(&line)));
    }
    for line in &definitions {
        let empty_lines = (line.number - 1).saturating_sub(chain.definitions.matches('\n').count());
        chain.definitions +=
            &format!("{}{} = {}\n", "\n".repeat(empty_lines), line.links[0].text, line.links[1].text);
    }
    chain
}

fn right_side(definition: &ChainLine) -> ChainLine {
    ChainLine { links: vec![Link { arrow: None, ..definition.links[1].clone() }], ..definition.clone() }
}

/// A line whose last term is not finished goes on in the next.
fn lines_of(document: &Document) -> Vec<ChainLine> {
    let (mut lines, mut after) = (Vec::<ChainLine>::new(), Break::None);
    for written in &document.lines {
        let text = plain(&written.text().replace('\t', "  "));
        let mut line = split(written.number, &text);
        if text.is_empty()
            || parts::is_drawing(&text, 0) && !text.contains('=')
            || text.trim_matches(['\\', '[', ']', '$']).is_empty()
        {
            after = after.max(if text.is_empty() { Break::EmptyLine } else { Break::None });
            continue;
        }
        let is_heading = parts::is_heading(&text);
        line.after = if is_heading { Break::Heading } else { std::mem::take(&mut after) };
        after = if is_heading && line.looks_like_prose() { Break::Heading } else { Break::None };
        let is_open = |above: &ChainLine| {
            above.last_arrow.is_none()
                && written.number - above.number.min(written.number) < MOST_LINES_OF_A_TERM
                && !above.is_sentence()
                && above.links.last().is_some_and(|last| is_unfinished(&last.text))
        };
        match lines.last_mut() {
            Some(above) if line.after == Break::None && !line.starts_with_arrow() && is_open(above) => {
                *above = ChainLine {
                    after: above.after,
                    ..split(above.number, &format!("{} {text}", above.text))
                };
            }
            _ => lines.push(line),
        }
    }
    lines
}

fn split(number: usize, text: &str) -> ChainLine {
    let mut line = ChainLine {
        number,
        after: Break::None,
        links: Vec::new(),
        last_arrow: None,
        has_comment: false,
        text: text.into(),
    };
    for part in parse(Rule::line, text).unwrap_or_default() {
        match part.as_rule() {
            Rule::line_comment => line.has_comment = true,
            // Only in a definition is `:=` an arrow. After an arrow, it belongs to a substitution.
            Rule::arrow
                if part.as_str() == ":="
                    && let Some(Link { arrow: Some(_), text: term, .. }) = line.links.last_mut() =>
            {
                *term += &format!(" {}", &text[part.range().start..]);
                break;
            }
            Rule::first_arrow | Rule::arrow => line.last_arrow = Some(Arrow::of(part)),
            Rule::term => {
                let term = part
                    .as_str()
                    .trim_matches([' ', '&', '✓', '✔', '□', '∎'])
                    .trim_end_matches("\\\\")
                    .trim_end();
                // A full stop or a comma may end a sentence that a term is in, but a dot may also end a binder.
                let is_ended =
                    |rest: &&str| !rest.ends_with('.') && !is_unfinished(rest) && !ends_in_binder(rest);
                let term = term.strip_suffix(['.', ',', ';']).filter(is_ended).unwrap_or(term).trim_end();
                if !term.is_empty() {
                    line.links.push(Link { line: number, arrow: line.last_arrow.take(), text: term.into() });
                }
            }
            _ => {}
        }
    }
    line
}

fn ends_in_binder(text: &str) -> bool {
    text.rsplit_once(['λ', '\\']).is_some_and(|(_, after)| !after.contains(['.', '(', ')', '>']))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arrow_inside_a_term_does_not_part_it() {
        for term in [r"(\x -> x) a", "fn x => x", "1 > 0 -> a | b", "(x y)[x -> z]", "let x = 1 in x >= 2"] {
            let texts =
                Vec::from_iter(split(1, &format!("= {term} → a")).links.into_iter().map(|link| link.text));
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
            let link = split(1, &format!("{arrow} a")).links.remove(0);
            let found = link.arrow.unwrap();
            assert_eq!((&found.labels[..], found.is_many, &*link.text), (labels, is_many, "a"), "{arrow}");
        }
    }
}
