//! A LaTeX document's own commands, such as `\newcommand{\clo}[3]{{}^{#1}\lambda_{#2}^{#3}}`.

use std::collections::HashMap;

use crate::source::MAX_SOURCE_BYTES;
use crate::tutor::marking::markup::latex::{command_at, group};

/// A line break that prints nothing.
pub const JOINED: char = '\r';
/// A command that uses itself is left as it is after so many levels, and is unreadable.
const MOST_LEVELS: usize = 8;

struct Macro<'a> {
    arguments: usize,
    body: &'a str,
}

struct Expander<'a> {
    macros: HashMap<&'a str, Macro<'a>>,
    /// How many more bytes may be read, since each level may double the text.
    allowance: usize,
}

/// Without the definitions, and with each use replaced. It has as many lines as it had.
pub fn expanded(text: &str) -> String {
    let (mut expander, mut uses) =
        (Expander { macros: HashMap::new(), allowance: 4 * MAX_SOURCE_BYTES }, String::new());
    let mut rest = text;
    while let Some(at) = rest.find('\\') {
        uses += &rest[..at];
        let (command, after) = rest[at..].split_at(1 + command_at(&rest[at..]).len());
        rest = match definition(command, after) {
            Some(Ok((name, defined, later))) => {
                // One that asks how much of the page is left only lays the page out.
                let body = if defined.body.contains("\\pagegoal") { "" } else { defined.body };
                expander.macros.insert(name, Macro { body, ..defined });
                uses.extend(after[..after.len() - later.len()].matches(['\n', JOINED]).map(|_| JOINED));
                later
            }
            // A brace that is never closed takes the rest of the document.
            Some(Err(())) => return uses + command + after,
            None => {
                uses += command;
                after
            }
        };
    }
    let mut expanded = String::new();
    expander.expand(&(uses + rest), MOST_LEVELS, &mut expanded);
    expanded
}

/// The name that is defined, what it stands for, and what follows.
fn definition<'a>(command: &str, after: &'a str) -> Option<Result<(&'a str, Macro<'a>, &'a str), ()>> {
    if !["\\newcommand", "\\renewcommand", "\\providecommand", "\\def", "\\DeclareMathOperator"]
        .contains(&command)
    {
        return None;
    }
    let start = after.trim_start_matches(['*', '{', ' ']);
    let name = Some(start).filter(|start| start.starts_with('\\')).map(command_at)?;
    let rest = start[1 + name.len()..].trim_start_matches(['}', ' ']);
    let (parameters, body) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && !"#[] ".contains(c))?);
    let arguments = parameters.chars().rev().find_map(|c| c.to_digit(10)).map_or(0, |count| count as usize);
    body.starts_with('{')
        .then(|| group(body).map(|(body, later)| (name, Macro { arguments, body }, later)).ok_or(()))
}

/// A group, a command or a character.
fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    match text.chars().next()? {
        '{' => group(text),
        '\\' => Some(text.split_at(1 + command_at(text).len())),
        c => Some(text.split_at(c.len_utf8())),
    }
}

impl Expander<'_> {
    fn expand(&mut self, mut rest: &str, levels: usize, expanded: &mut String) {
        while let Some(at) = rest.find('\\').filter(|_| levels > 0 && self.allowance > 0) {
            *expanded += &rest[..at];
            let (command, after) = rest[at..].split_at(1 + command_at(&rest[at..]).len());
            rest = after;
            match self.body_of(&command[1..], after) {
                Some((body, later)) => {
                    // The braces keep the body from running on into a command or a word beside it.
                    *expanded += "{}";
                    self.expand(&body, levels - 1, expanded);
                    *expanded += "{}";
                    expanded
                        .extend(after[..after.len() - later.len()].matches(['\n', JOINED]).map(|_| JOINED));
                    rest = later;
                }
                None => *expanded += command,
            }
        }
        *expanded += rest;
    }

    /// With its arguments put in, and what follows them.
    fn body_of<'t>(&mut self, name: &str, mut after: &'t str) -> Option<(String, &'t str)> {
        let Macro { arguments, body } = self.macros.get(name)?;
        let mut body = body.to_string();
        for number in 1..=*arguments {
            let parameter = format!("#{number}");
            let found = argument(after);
            let cost = found.map_or(after.len(), |(given, _)| {
                given.len().saturating_mul(1 + body.matches(&parameter).count())
            });
            self.allowance = self.allowance.saturating_sub(cost.saturating_add(body.len()));
            let (given, later) = found.filter(|_| self.allowance > 0)?;
            (body, after) = (body.replace(&parameter, given), later);
        }
        self.allowance = self.allowance.saturating_sub(body.len() + 1);
        Some((body.replace(['\n', JOINED], " "), after))
    }
}
