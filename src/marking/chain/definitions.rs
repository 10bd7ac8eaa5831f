//! The definitions that a file makes for its chains. They may stand anywhere, even in a sentence.

use std::collections::HashSet;

use super::lines::{ChainLine, Rule, parse};
use super::task::define;
use crate::language::lambda::notation::{self, Item, Naming};
use crate::machine::Job;
use crate::marking::parts::Statement;
use crate::source::Source;

/// They are held against one another, so only so many are taken.
const MOST_DEFINITIONS: usize = 200;

/// A piece of a line that has the shape `NAME = TERM`.
struct Equation<'a> {
    /// The position of its line.
    at: usize,
    name: &'a str,
    /// With the name, and any parameters.
    left: &'a str,
    right: &'a str,
    /// The line from the right side on, if the equation starts the line.
    rest: Option<&'a str>,
    /// Arrows lead on from it, so it is the start of a chain as well.
    starts_chain: bool,
}

/// Adds the definitions to the job, and gives the lines without them.
pub fn take(lines: &[ChainLine], job: &mut Job, naming: Option<Naming>) -> Vec<ChainLine> {
    let equations = equations(lines, job);
    let names: HashSet<&str> = equations.iter().map(|own| own.name).collect();
    // A name with two meanings gets neither. A step that needs it is then unreadable.
    let is_clear = |own: &&Equation<'_>| {
        equations.iter().all(|other| other.name != own.name || other.right == own.right)
    };
    let mut waiting = Vec::from_iter(
        equations.iter().filter(is_clear).filter_map(|own| Some((own.at, read(own, &names, job, naming)?))),
    );
    let mut defining_lines = HashSet::new();
    // Each is defined after those that it uses.
    while let Some(next) =
        waiting.iter().position(|(_, own)| waiting.iter().all(|(_, other)| !uses(own, other)))
    {
        if let (at, Item::Definition { name, term, place, naming }) = waiting.remove(next) {
            define(job, name, term, &place, naming);
            defining_lines.insert(at);
        }
    }
    let is_numbered = |own: &Equation<'_>| parse(Rule::numbered, own.left).is_some();
    let has_other_terms = (0..lines.len())
        .any(|at| !lines[at].looks_like_a_sentence() && equations.iter().all(|own| own.at != at));
    let mut lines = lines.to_vec();
    for own in &equations {
        let line = &mut lines[own.at];
        match own.rest {
            // `M1 = …`, `M2 = …` are the terms of the chain, if the file has no others.
            Some(rest) if own.starts_chain || is_numbered(own) && !has_other_terms => {
                line.links = ChainLine::new(line.number, rest).links
            }
            Some(_) => {
                (line.links, line.has_comment) =
                    (Vec::new(), line.has_comment || !defining_lines.contains(&own.at))
            }
            None if line.links.len() <= 2 * equations.iter().filter(|other| other.at == own.at).count() => {
                (line.links, line.has_comment) = (Vec::new(), true)
            }
            None => {}
        }
    }
    lines
}

fn equations<'a>(lines: &'a [ChainLine], job: &Job) -> Vec<Equation<'a>> {
    let mut found = Vec::new();
    for (at, line) in lines.iter().enumerate().filter(|(_, line)| !line.starts_with_arrow()) {
        let on_line = parse(Rule::definitions, &line.text).unwrap_or_default();
        let on_line = Vec::from_iter(
            on_line
                .iter()
                .filter(|own| matches!(own.as_rule(), Rule::line_definition | Rule::inner_definition)),
        );
        let has_arrow_after =
            line.links.len() > 2 || lines.get(at + 1).is_some_and(ChainLine::starts_with_arrow);
        for equation in &on_line {
            let [name, .., right] = &equation.children()[..] else { continue };
            let left = equation.as_str().split([':', '=', '≡', '≜', '|']).next().unwrap_or_default().trim();
            let rest =
                (equation.as_rule() == Rule::line_definition).then(|| &line.text[right.range().start..]);
            let starts_chain =
                has_arrow_after && on_line.len() == 1 && (rest.is_some() || line.links.len() == 2);
            found.push(Equation {
                at,
                name: name.as_str(),
                left,
                right: right.as_str().trim(),
                rest,
                starts_chain,
            });
        }
    }
    // The plainest definitions come first. They tell whether `SKK = …` or `Y g = …` is a term and what it is equal to.
    found.truncate(MOST_DEFINITIONS);
    found.sort_by_key(|own| (own.starts_chain, own.rest.is_none()));
    let mut equations: Vec<Equation<'_>> = Vec::new();
    for own in found {
        let is_given = |name: &str| job.workspace.rpal.get(name).is_some();
        let is_known = |name: &str| {
            is_given(name) || equations.iter().any(|other| other.name == name && !other.starts_chain)
        };
        let is_plain = own.rest.is_some() && own.left == own.name;
        let is_term = if is_known(own.name) {
            is_given(own.name) || own.starts_chain || !is_plain
        } else {
            own.starts_chain && !is_plain || own.name.chars().all(|letter| is_known(&letter.to_string()))
        };
        if !is_term && Statement::of(0, own.name).is_none() {
            equations.push(own);
        }
    }
    equations
}

/// Nothing says where a term in a sentence ends, so there it must have no free name. A comment may follow a wide gap.
fn read(equation: &Equation<'_>, names: &HashSet<&str>, job: &Job, naming: Option<Naming>) -> Option<Item> {
    let is_defined = |name: &str| names.contains(name) || job.workspace.rpal.get(name).is_some();
    let as_item = |right: &str| {
        let source = Source::new("", &format!("{} = {right}", equation.left)).ok()?;
        notation::read(&source, naming, &is_defined).ok()?.items.pop()
    };
    let is_closed = |item: &Item| matches!(item, Item::Definition { term, .. } if term.free_names().iter().all(|name| is_defined(name)));
    let before_gaps = equation.right.rmatch_indices("  ").map(|(gap, _)| &equation.right[..gap]).take(8);
    let closed = [equation.right].into_iter().chain(before_gaps).filter_map(as_item).find(is_closed);
    closed.or_else(|| equation.rest.and_then(|_| as_item(equation.right)))
}

fn uses(one: &Item, other: &Item) -> bool {
    let (Item::Definition { name: own, term, .. }, Item::Definition { name, .. }) = (one, other) else {
        return false;
    };
    own != name && term.free_names().contains(name)
}
