//! Tells whether a wrong tree is the cause of a failure at a later stage.
//!
//! A tree may be wrong only in how it is printed, and then the run is not affected. So the wrong tree is
//! written back as a program, and we see whether that program means something else.

use super::comparison::Comparison;
use super::monitor::LONG_LINE;
use super::program::Program;
use super::tester::Failure;
use super::trial::Stage;
use crate::source::Status;
use crate::trace::Host;

/// A function that does what `Y*` does.
const Y_STAR: &str = "(fn g . let rec f x = g f x in f)";

/// `tree` and `later` are failures of one program.
pub fn causes(tree: &Failure, later: &Failure, host: &Host) -> bool {
    if tree.comparison.has_stopped_early() {
        return !later.comparison.has_finished();
    }
    let has_same_error = tree.comparison.outcome.printed == later.comparison.outcome.printed;
    has_same_error
        || has_same_wrong_label(&tree.comparison, &later.comparison)
        || changes_meaning(tree, later, host)
}

fn has_same_wrong_label(tree: &Comparison, later: &Comparison) -> bool {
    let Some(line) = later.wrong_node().and_then(|node| later.outcome.printed.lines().nth(node)) else {
        return false;
    };
    let is_in = |tree: &str| tree.lines().any(|other| label_of(other) == label_of(line));
    is_in(&tree.outcome.printed) && !is_in(&tree.trial.tree)
}

fn changes_meaning(tree: &Failure, later: &Failure, host: &Host) -> bool {
    let Some(text) = as_program(&tree.comparison.outcome.printed) else { return false };
    match Program::new(&text, tree.program.most_steps_of_variant(), host) {
        // The course's interpreter would not run it as we do. A long line does not count, since our brackets
        // caused it.
        Ok(misread)
            if ![None, Some(LONG_LINE), tree.program.disagreement].contains(&misread.disagreement) =>
        {
            true
        }
        Ok(misread) if later.stage() == Stage::St => misread.st != tree.program.st,
        Ok(misread) => misread.output != tree.program.output,
        Err(error) => error.status() != Status::Syntax,
    }
}

fn label_of(line: &str) -> &str {
    line.trim_start_matches('.').trim_end()
}

/// The program that a printed tree stands for. `None` if a label is not one of the course's.
fn as_program(printed: &str) -> Option<String> {
    let mut lines = printed.lines();
    let mut nodes = vec![lines.next()?];
    nodes.extend(lines.take_while(|line| line.starts_with('.')));

    // From the last line upwards, each node finds its children on top of the stack.
    let mut stack: Vec<(usize, String)> = Vec::new();
    for line in nodes.into_iter().rev() {
        let depth = line.len() - line.trim_start_matches('.').len();
        let mut children = Vec::new();
        while let Some((_, child)) = stack.pop_if(|(below, _)| *below > depth) {
            children.push(child);
        }
        stack.push((depth, phrase(label_of(line), &children)?));
    }
    stack.pop().map(|(_, text)| text)
}

/// Every phrase gets brackets, so that precedence plays no part.
fn phrase(label: &str, children: &[String]) -> Option<String> {
    let bare = match (label, children) {
        ("<Y*>" | "Y*", []) => return Some(Y_STAR.into()),
        (_, []) => {
            let inside = label.strip_prefix('<')?.strip_suffix('>')?;
            return match inside.split_once(':') {
                Some(("STR", text)) if !text.starts_with('\'') => None,
                Some(("INT", digits)) if digits.starts_with('-') => Some(format!("({digits})")),
                Some((_, word)) => Some(word.into()),
                None => Some(inside.into()),
            };
        }
        ("gamma", [rator, rand]) => format!("{rator} {rand}"),
        ("let", [definition, body]) => format!("let {definition} in {body}"),
        ("lambda", [parameters @ .., body]) => format!("fn {} . {body}", parameters.join(" ")),
        ("function_form", [head @ .., body]) => format!("{} = {body}", head.join(" ")),
        ("=", [names, value]) => format!("{} = {value}", names.trim_matches(['(', ')'])),
        ("->", [test, then, otherwise]) => format!("{test} -> {then} | {otherwise}"),
        ("@", [left, name, right]) => format!("{left} @{name} {right}"),
        ("tau" | ",", _) => children.join(", "),
        ("neg", [rand]) => format!("- {rand}"),
        ("not" | "rec", [only]) => format!("{label} {only}"),
        (_, [_, _, ..]) => children.join(&format!(" {label} ")),
        _ => return None,
    };
    Some(format!("({bare})"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tree_is_written_back_without_the_output_after_it() {
        let printed = "gamma \n.<ID:Print> \n.- \n..<INT:9> \n..- \n...<INT:4> \n...<INT:3> \n8\n";
        assert_eq!(as_program(printed).as_deref(), Some("(Print (9 - (4 - 3)))"));
    }

    #[test]
    fn a_leaf_in_another_notation_is_not_guessed_at() {
        assert_eq!(as_program("gamma \n.<ID:Print> \n.<STR:a> \n"), None);
        assert_eq!(as_program("nil \n"), None);
    }
}
