//! The definitions that a file makes for its chains. They may stand anywhere, even in a sentence.

use super::lines::{ChainLine, Rule, parse};
use super::task::define;
use crate::language::lambda::notation::{self, Item, Naming};
use crate::language::parsing::Pair;
use crate::language::rpal::term::Term;
use crate::machine::Job;
use crate::source::Source;

/// They are held against one another, so only so many are taken.
const MOST_DEFINITIONS: usize = 200;

/// Where an equation stands. The earlier ones are more surely definitions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Setting {
    OwnLine,
    InASentence,
    /// Arrows lead on from it.
    StartOfChain,
}

/// `NAME = TERM`, perhaps with parameters after the name.
struct Equation<'a> {
    /// The position of its line.
    at: usize,
    setting: Setting,
    name: &'a str,
    parameters: &'a str,
    right: Pair<'a, Rule>,
}

/// Adds the definitions to the job, and gives the lines without them.
pub fn take(lines: &[ChainLine], job: &mut Job, naming: Option<Naming>) -> Vec<ChainLine> {
    let definitions = definitions_among(equations(lines), job);
    define_all(&definitions, job, naming);
    // `M1 = …`, `M2 = …` are the terms of the chain, if the file has no others.
    let is_all_numbered =
        lines.iter().all(|line| line.looks_like_a_sentence() || parse(Rule::numbered, &line.text).is_some());
    let mut remaining = lines.to_vec();
    for definition in &definitions {
        let line = &mut remaining[definition.at];
        if definition.setting == Setting::StartOfChain
            || definition.setting == Setting::OwnLine && is_all_numbered
        {
            line.links = ChainLine::new(line.number, &line.text[definition.right.range().start..]).links;
        } else {
            line.links.clear();
            line.has_comment |=
                definition.setting == Setting::InASentence || !job_defines(job, definition.name);
        }
    }
    remaining
}

fn job_defines(job: &Job, name: &str) -> bool {
    job.workspace.rpal.get(name).is_some()
}

fn equations(lines: &[ChainLine]) -> Vec<Equation<'_>> {
    let mut equations = Vec::new();
    for (at, line) in lines.iter().enumerate().filter(|(_, line)| !line.starts_with_arrow()) {
        let mut found = parse(Rule::definitions, &line.text).unwrap_or_default();
        found.retain(|own| matches!(own.as_rule(), Rule::line_definition | Rule::inner_definition));
        let has_arrow_below = lines.get(at + 1).is_some_and(ChainLine::starts_with_arrow);
        for equation in &found {
            let Ok([name, parameters, right]) = <[_; 3]>::try_from(equation.children()) else { continue };
            let setting = match equation.as_rule() {
                _ if found.len() == 1 && (has_arrow_below || line.links.len() > 2) => Setting::StartOfChain,
                Rule::line_definition => Setting::OwnLine,
                _ => Setting::InASentence,
            };
            // The words before such a name may be a term, as in `S K K = …`.
            if setting != Setting::StartOfChain || equation.as_rule() == Rule::line_definition {
                equations.push(Equation {
                    at,
                    setting,
                    name: name.as_str(),
                    parameters: parameters.as_str(),
                    right,
                });
            } else if line.looks_like_a_sentence() {
                equations.push(Equation {
                    at,
                    setting: Setting::InASentence,
                    name: name.as_str(),
                    parameters: "",
                    right,
                });
            }
        }
    }
    equations.truncate(MOST_DEFINITIONS);
    equations
}

/// If its left side has a meaning already, as in `SKK = …` or `Y g = …`, an equation is a step and no
/// definition.
fn definitions_among<'a>(mut equations: Vec<Equation<'a>>, job: &Job) -> Vec<Equation<'a>> {
    equations.sort_by_key(|equation| equation.setting);
    let mut definitions: Vec<Equation<'_>> = Vec::new();
    for equation in equations {
        let is_known = |name: &str| {
            job_defines(job, name)
                || definitions.iter().any(|own| own.name == name && own.setting != Setting::StartOfChain)
        };
        let is_new =
            !is_known(equation.name) && !equation.name.chars().all(|letter| is_known(&letter.to_string()));
        let is_definition = match (equation.setting, equation.parameters) {
            (Setting::StartOfChain, parameters) => is_new && parameters.is_empty(),
            // A name may be defined again, for another exercise.
            (Setting::OwnLine, "") => is_new || is_known(equation.name) && !job_defines(job, equation.name),
            _ => is_new,
        };
        definitions.extend(is_definition.then_some(equation));
    }
    definitions
}

/// Each name is defined after those that it uses. One with two meanings gets neither, so a step with it is
/// unreadable.
fn define_all(definitions: &[Equation<'_>], job: &mut Job, naming: Option<Naming>) {
    let is_defined = |name: &str| job_defines(job, name) || definitions.iter().any(|own| own.name == name);
    let has_one_meaning = |own: &&Equation<'_>| {
        definitions.iter().all(|other| other.name != own.name || other.text() == own.text())
    };
    let mut waiting = Vec::from_iter(
        definitions
            .iter()
            .filter(has_one_meaning)
            .filter_map(|own| Some((own.name, own.read(naming, &is_defined)?))),
    );
    let uses = |term: &Term, name: &str| term.free_names().iter().any(|used| **used == *name);
    while let Some(next) = waiting
        .iter()
        .position(|(own, (term, _))| waiting.iter().all(|(name, _)| name == own || !uses(term, name)))
    {
        let (name, (term, naming)) = waiting.remove(next);
        define(job, name.into(), term, naming);
    }
}

impl Equation<'_> {
    fn text(&self) -> &str {
        self.right.as_str().trim()
    }

    /// A comment may follow a wide gap. In a sentence nothing says where the term ends, so it must have no
    /// free name.
    fn read(&self, naming: Option<Naming>, is_defined: &dyn Fn(&str) -> bool) -> Option<(Term, Naming)> {
        let term = |text: &str| {
            let source = Source::new("", &format!("{}{} = {text}", self.name, self.parameters)).ok()?;
            match notation::read(&source, naming, is_defined).ok()?.items.pop()? {
                Item::Definition { term, naming, .. } => Some((term, naming)),
                _ => None,
            }
        };
        let before_gaps = self.text().rmatch_indices("  ").map(|(gap, _)| &self.text()[..gap]).take(8);
        let mut terms = [self.text()].into_iter().chain(before_gaps).filter_map(term);
        let closed = terms.find(|(term, _)| term.free_names().iter().all(|name| is_defined(name)));
        if self.setting == Setting::InASentence { closed } else { closed.or_else(|| term(self.text())) }
    }
}
