//! What an interpreter does differently in every run, such as printing a banner.
//!
//! A convention is learnt from the simplest program and reported once. After that it is taken out of each
//! outcome, so that it hides no other fault.

use super::comparison::{Comparison, trim_lines};
use super::trial::{Exit, Stage};

/// The simplest program prints this number, which no banner is likely to hold.
pub const NUMBER: &str = "735";

#[derive(Clone, Debug, PartialEq)]
pub enum Convention {
    TextBefore(ExtraText),
    TextAfter(ExtraText),
    TreeStyle(TreeStyle),
    /// It exits in this way even after a correct run.
    Exit(Exit),
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExtraText {
    /// It is the same in every run, except for numbers such as a time.
    Fixed(String),
    /// It depends on the program, as the program's value does.
    Varying,
}

/// Another way to write the lines of a tree.
#[derive(Clone, Debug, PartialEq)]
pub struct TreeStyle {
    /// What stands for the dot of one level.
    indent: String,
    gamma: String,
    /// What stands before and after a name, in place of `<ID:` and `>`.
    around_name: Affixes,
    around_integer: Affixes,
}

/// The texts before and after the word of a leaf.
#[derive(Clone, Debug, PartialEq)]
struct Affixes {
    before: String,
    after: String,
}

impl Affixes {
    fn new(before: &str, after: &str) -> Self {
        Self { before: before.into(), after: after.into() }
    }

    fn around(&self, word: &str) -> String {
        format!("{}{word}{}", self.before, self.after)
    }
}

/// The conventions that the run of `Print 735` shows. The run of `735` tells which texts are fixed.
pub fn learn(printing: &Comparison, silent: &Comparison) -> Vec<Convention> {
    let printed = &printing.outcome.printed;
    let parts = match printing.trial.stage {
        Stage::Run => printed.find(NUMBER).map(|start| (&printed[..start], None)),
        Stage::Ast | Stage::St => TreeStyle::learn(printed).map(|(before, style)| (before, Some(style))),
    };
    let Some((before, style)) = parts else { return Vec::new() };

    let mut conventions = Vec::new();
    if let exit @ (Exit::Error(_) | Exit::Crashed(_)) = &printing.outcome.exit {
        conventions.push(Convention::Exit(exit.clone()));
    }
    if !before.is_empty() {
        let is_fixed = strip_start(&silent.outcome.printed, before).is_some();
        let text = if is_fixed { ExtraText::Fixed(before.into()) } else { ExtraText::Varying };
        conventions.push(Convention::TextBefore(text));
    }
    if let Some(style) = style
        && style != TreeStyle::course()
    {
        conventions.push(Convention::TreeStyle(style));
    }

    let mut rest = printing.clone();
    for convention in &conventions {
        convention.undo(&mut rest);
    }
    if !rest.is_right() {
        let after = printed[before.len()..].strip_prefix(NUMBER).map(str::trim);
        let text = match after {
            Some(after) if strip_end(&silent.outcome.printed, after).is_some() => {
                ExtraText::Fixed(after.into())
            }
            _ => ExtraText::Varying,
        };
        conventions.push(Convention::TextAfter(text));
    }
    conventions
}

impl Convention {
    /// Makes the outcome what it would be without this convention.
    pub fn undo(&self, comparison: &mut Comparison) {
        let printed = &comparison.outcome.printed;
        let expected_output = comparison.trial.output.trim_end();
        let changed = match self {
            Self::Exit(exit) => {
                if comparison.outcome.exit == *exit {
                    comparison.outcome.exit = Exit::Finished;
                }
                None
            }
            Self::TextBefore(ExtraText::Fixed(text)) => strip_start(printed, text).map(String::from),
            Self::TextBefore(ExtraText::Varying) => from_expected_start(comparison).map(String::from),
            Self::TreeStyle(style) => Some(style.translate(printed, &comparison.trial.tree)),
            Self::TextAfter(_) if comparison.has_right_tree() => {
                Some(printed.split_inclusive('\n').take(comparison.trial.tree.lines().count()).collect())
            }
            Self::TextAfter(ExtraText::Fixed(text)) => match strip_end(printed, text) {
                Some(rest) if rest.trim_end() == expected_output => Some(comparison.trial.output.clone()),
                rest => rest.map(|rest| format!("{}\n", rest.trim_end())),
            },
            Self::TextAfter(ExtraText::Varying) => {
                let starts_right = trim_lines(printed).starts_with(&trim_lines(expected_output));
                if starts_right && comparison.trial.stage == Stage::Run {
                    Some(comparison.trial.output.clone())
                } else {
                    None
                }
            }
        };
        if let Some(changed) = changed {
            comparison.outcome.printed = changed;
        }
    }
}

/// What was printed, from where the expected output or the root of the tree starts.
fn from_expected_start(comparison: &Comparison) -> Option<&str> {
    let printed = &comparison.outcome.printed;
    let start = match comparison.trial.tree.lines().next() {
        Some(root) => {
            let root = root.trim_end();
            let ends_line =
                |&start: &usize| printed[start..].lines().next().is_some_and(|line| line.trim_end() == root);
            printed.match_indices(root).map(|(start, _)| start).find(ends_line)?
        }
        None => printed.rfind(comparison.trial.output.trim_end())?,
    };
    Some(&printed[start..])
}

impl TreeStyle {
    fn course() -> Self {
        Self {
            indent: ".".into(),
            gamma: "gamma".into(),
            around_name: Affixes::new("<ID:", ">"),
            around_integer: Affixes::new("<INT:", ">"),
        }
    }

    /// The text before the tree of `Print 735`, and the style of that tree.
    pub fn learn(printed: &str) -> Option<(&str, Self)> {
        let lines: Vec<&str> = printed.split_inclusive('\n').collect();
        let is_the_tree = |three: &[&str]| three[1].contains("Print") && three[2].contains(NUMBER);
        let first = lines.windows(3).position(is_the_tree)?;
        let [root, name, integer] = [0, 1, 2].map(|offset| lines[first + offset].trim_end());

        // A byte-order mark or a prompt may stand on the root's line.
        let gamma = if root.ends_with("gamma") { "gamma" } else { root };
        let start = lines[..first].concat().len() + root.len() - gamma.len();
        let indent = &name[..name.find(|c: char| c.is_alphanumeric() || c == '<')?];
        let around = |line: &str, word: &str| {
            let (before, after) = line.strip_prefix(indent)?.split_once(word)?;
            Some(Affixes::new(before, after))
        };
        let style = Self {
            indent: indent.into(),
            gamma: gamma.into(),
            around_name: around(name, "Print")?,
            around_integer: around(integer, NUMBER)?,
        };
        Some((&printed[..start], style))
    }

    /// Rewrites each line in the course's style, if it is the expected line written in this style.
    fn translate(&self, printed: &str, expected_tree: &str) -> String {
        let mut expected = expected_tree.lines();
        let translate_line = |line: &str| match expected.next() {
            Some(node) if line.trim_end() == self.write(node.trim_end()) => format!("{node}\n"),
            Some(_) => self.with_dots(line),
            None => line.to_owned(),
        };
        printed.split_inclusive('\n').map(translate_line).collect()
    }

    /// A line of the course's tree in this style.
    fn write(&self, node: &str) -> String {
        let label = node.trim_start_matches('.');
        let indent = self.indent.repeat(node.len() - label.len());
        let inside = |start: &str| label.strip_prefix(start)?.strip_suffix('>');
        if let Some(name) = inside("<ID:") {
            indent + &self.around_name.around(name)
        } else if let Some(digits) = inside("<INT:") {
            indent + &self.around_integer.around(digits)
        } else if label == "gamma" {
            indent + &self.gamma
        } else {
            indent + label
        }
    }

    fn with_dots(&self, line: &str) -> String {
        let label = line.trim_start_matches(&self.indent);
        let depth = (line.len() - label.len()).checked_div(self.indent.len()).unwrap_or(0);
        ".".repeat(depth) + label
    }
}

fn strip_start<'t>(text: &'t str, pattern: &str) -> Option<&'t str> {
    Some(&text[matching_length(text.chars(), pattern.chars())?..])
}

/// Whitespace at the end of the text is ignored.
fn strip_end<'t>(text: &'t str, pattern: &str) -> Option<&'t str> {
    let text = text.trim_end();
    Some(&text[..text.len() - matching_length(text.chars().rev(), pattern.chars().rev())?])
}

/// How many bytes at the start of the text match the pattern, in which a number matches any number.
fn matching_length(text: impl Iterator<Item = char>, pattern: impl Iterator<Item = char>) -> Option<usize> {
    let (mut text, mut pattern, mut length) = (text.peekable(), pattern.peekable(), 0);
    while let Some(wanted) = pattern.next() {
        let found = text.next()?;
        length += found.len_utf8();
        if wanted.is_ascii_digit() && found.is_ascii_digit() {
            while pattern.next_if(char::is_ascii_digit).is_some() {}
            while text.next_if(char::is_ascii_digit).is_some() {
                length += 1;
            }
        } else if wanted != found {
            return None;
        }
    }
    Some(length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_in_a_banner_matches_any_number() {
        assert_eq!(strip_start("read in 120 ms\n7\n", "read in 9 ms\n"), Some("7\n"));
        assert_eq!(strip_end("7\ntook 0.25 s\n", "took 10.5 s"), Some("7\n"));
        assert_eq!(strip_start("read at 9 ms\n7\n", "read in 9 ms\n"), None);
    }

    #[test]
    fn a_tree_in_another_style_is_put_in_the_courses() {
        let (before, style) = TreeStyle::learn("AST:\napply\n  ID(Print)\n  <INTEGER:735>\n").unwrap();
        assert_eq!(before, "AST:\n");
        let expected = "gamma \n.<ID:f> \n.neg \n..<INT:1> \n";
        let translated = style.translate("apply\n  ID(f)\n  minus\n    <INTEGER:1>\n", expected);
        assert_eq!(translated, "gamma \n.<ID:f> \n.minus\n..<INT:1> \n");
    }
}
