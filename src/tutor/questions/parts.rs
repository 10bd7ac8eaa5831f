//! Splits an answer into its trees and its lists of δs, and tells whether it is such an answer at all.

use std::collections::HashSet;

use super::outline::split_margin;
use super::{Stage, brackets, deltas, label};

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    pub text: &'a str,
}

pub struct Part<'a> {
    /// What its title or its form tells.
    pub stage: Option<Stage>,
    /// At least one.
    pub lines: Vec<Line<'a>>,
}

pub struct Parts<'a> {
    pub parts: Vec<Part<'a>>,
    /// The lines that were taken for titles, but name no stage.
    pub passed_over: Vec<usize>,
}

impl<'a> Parts<'a> {
    /// An answer may repeat the lines of the `program`.
    pub fn of(text: &'a str, program: &str) -> Self {
        let program: HashSet<String> = program.lines().map(without_spaces).collect();
        let (mut parts, mut passed_over): (Vec<Part<'a>>, _) = (Vec::new(), Vec::new());
        let (mut titles, mut follows_blank): (Vec<Line<'a>>, _) = (Vec::new(), false);
        let mut lines = lines_of(text).peekable();
        while let Some(line) = lines.next() {
            if is_blank(line.text) {
                follows_blank = true;
                continue;
            }
            let is_delta = deltas::defined_by(line.text).is_some();
            let is_at_left = parts.is_empty() || split_margin(line.text).0.is_empty();
            let is_prose = || {
                is_title(line.text) && !brackets::starts_tree(line.text)
                    || program.contains(&without_spaces(line.text))
                    || line.text.split_once([')', '.', ':']).is_some_and(|(number, rest)| {
                        number.len() < 4
                            && program.contains(&without_spaces(rest))
                            && !rest.is_empty()
                            && !number.is_empty()
                    })
            };
            if !is_delta
                && is_at_left
                && (names_stage(line.text) || !label::is_label(line.text) && is_prose())
            {
                titles.push(line);
                continue;
            }
            let has_child = lines.peek().is_some_and(|next| !split_margin(next.text).0.is_empty());
            let is_new_root = follows_blank && is_at_left && has_child && label::is_label(line.text);
            let goes_on = |part: &Part<'_>| match part.stage {
                Some(Stage::Deltas) => is_delta || titles.is_empty() && !is_new_root,
                _ => !is_delta && titles.is_empty() && !is_new_root,
            };
            match parts.last_mut().filter(|part| goes_on(part)) {
                Some(part) => part.lines.push(line),
                None => {
                    let titled = titles.iter().rev().find_map(|title| stage_in(title.text));
                    let stage = if is_delta { Some(Stage::Deltas) } else { titled };
                    parts.push(Part { stage, lines: vec![line] });
                }
            }
            passed_over.extend(
                titles.drain(..).filter(|title| stage_in(title.text).is_none()).map(|title| title.number),
            );
            follows_blank = false;
        }
        // With nothing under them they are no titles, and must be read like any other line.
        if let Some(last) = parts.last_mut() {
            last.lines.extend(titles);
        }
        Self { parts, passed_over }
    }
}

/// How much a text looks like trees or δs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// Most of its lines are nodes or δs. A table may still stand among them.
    Mostly,
    Wholly,
}

pub fn likeness(text: &str) -> Likeness {
    let lines: Vec<Line<'_>> =
        lines_of(text).filter(|line| !is_blank(line.text) && !names_stage(line.text)).collect();
    if brackets::nodes(&lines).is_some() {
        return Likeness::Mostly;
    }
    let (mut all, mut fitting, mut doubtful) = (0, 0, 0);
    let (mut has_delta, mut has_sign, mut has_depth, mut is_in_delta) = (false, false, false, false);
    for Line { text, .. } in lines {
        let (margin, label) = split_margin(text);
        let (is_delta, is_label) = (deltas::defined_by(text).is_some(), label::is_label(label));
        // Indented lines may go on with a long δ, or be a table under it.
        is_in_delta = is_delta || is_in_delta && text.starts_with(' ');
        has_delta |= is_delta;
        has_sign |= label::is_sign(label);
        has_depth |= is_label && (!margin.is_empty() || label.starts_with('<'));
        all += 1;
        if is_delta || is_label {
            fitting += 1;
        } else if is_in_delta || margin.starts_with('.') {
            doubtful += 1;
        }
    }
    if fitting == all && (has_delta || has_depth && has_sign) {
        Likeness::Wholly
    } else if 2 * (fitting + doubtful) >= all && (has_delta || has_depth) {
        Likeness::Mostly
    } else {
        Likeness::None
    }
}

fn lines_of(text: &str) -> impl Iterator<Item = Line<'_>> {
    (1..).zip(text.lines()).map(|(number, text)| Line { number, text: text.trim_end() })
}

/// Nothing, a stem between two nodes, or what opens or closes a block of Markdown or LaTeX.
fn is_blank(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || matches!(c, '|' | '│'))
        || line.ends_with('|') && line.chars().all(|c| "|-: ".contains(c))
        || ["```", "~~~", r"\begin{", r"\end{"].iter().any(|fence| line.trim_start().starts_with(fence))
}

fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

fn words_of(line: &str) -> impl Iterator<Item = String> {
    line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

/// `# Answer`, `Name: Ada` or `Question 2 (a)`.
fn is_title(line: &str) -> bool {
    let line = line.trim_start();
    let is_prose = |c: char| c.is_alphanumeric() || " .,()*'-|\t".contains(c);
    // `(a)` or `Q1.` may come first.
    let first_word = words_of(line).take(2).find(|word| word.chars().count() > 2);
    let opens_with_word = first_word.is_some_and(|word| !label::is_sign(&word));
    line.starts_with(['#', '%'])
        || line.starts_with("//")
        || line
            .split_once(':')
            .is_some_and(|(head, rest)| head.chars().all(is_prose) && (opens_with_word || rest.is_empty()))
        || opens_with_word && line.contains([' ', '\t']) && line.chars().all(is_prose)
}

/// A title, even if it is one word, which could be a name.
pub fn names_stage(line: &str) -> bool {
    matches!(line, "AST" | "ST") || stage_in(line).is_some() && is_title(line)
}

fn stage_in(title: &str) -> Option<Stage> {
    let has = |known: &[&str]| words_of(title).any(|word| known.contains(&word.as_str()));
    let is_standardized = has(&["st", "standardized", "standardised"]);
    match (has(&["ast", "syntax"]), is_standardized, has(&["deltas", "δs", "structures"])) {
        (true, false, false) => Some(Stage::Ast),
        (false, true, false) => Some(Stage::St),
        (false, false, true) => Some(Stage::Deltas),
        _ => None,
    }
}
