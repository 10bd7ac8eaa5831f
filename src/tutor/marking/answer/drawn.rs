//! An environment tree that is drawn beside a table, as `env` draws it.

use super::prose::is_numbered_name;

#[derive(Default)]
pub struct EnvironmentTree {
    /// The environments that a further branch may hang from, each with the width of its margin.
    open: Vec<(usize, String)>,
}

impl EnvironmentTree {
    pub fn is_branch(line: &str) -> bool {
        node(line).is_some_and(|(margin, ..)| has_branch(margin))
    }

    /// For a line that hangs from an earlier one, its text and then its parent's name, as two cells.
    pub fn with_parent(&mut self, line: &str) -> Option<String> {
        let (margin, name, text) = node(line)?;
        let width = margin.chars().count();
        while self.open.pop_if(|(open, _)| *open >= width).is_some() {}
        let parent =
            self.open.last().filter(|_| has_branch(margin)).map(|(_, parent)| format!("{text}\t{parent}"));
        self.open.push((width, name.into()));
        parent
    }
}

fn has_branch(margin: &str) -> bool {
    margin.contains(['└', '├']) || ["`-", "|-", "+-", "\\-"].iter().any(|branch| margin.contains(branch))
}

/// The margin, the environment's name, and all that follows the margin.
fn node(line: &str) -> Option<(&str, &str, &str)> {
    let text = line.trim_start_matches(|c: char| " |`+\\-".contains(c) || ('─'..='╿').contains(&c));
    let name =
        text.split([' ', ':', '=', '[', '(', '{']).next().filter(|name| name.starts_with(['e', 'E']))?;
    is_numbered_name(name).then(|| (&line[..line.len() - text.len()], name, text.trim_end()))
}
