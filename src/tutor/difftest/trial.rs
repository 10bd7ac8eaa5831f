//! One run of the other interpreter: what it is given, and what comes of it.

use super::program::{Program, UNAPPLIED};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Ast,
    St,
    Run,
}

impl Stage {
    pub const ALL: [Self; 3] = [Self::Ast, Self::St, Self::Run];

    pub fn name(self) -> &'static str {
        match self {
            Self::Ast => "ast",
            Self::St => "st",
            Self::Run => "run",
        }
    }

    pub fn flag(self) -> Option<&'static str> {
        match self {
            Self::Ast => Some("-ast"),
            Self::St => Some("-st"),
            Self::Run => None,
        }
    }
}

#[derive(Clone)]
pub struct Trial {
    pub stage: Stage,
    pub text: String,
    /// Empty at the stage `Run`.
    pub(super) tree: String,
    pub(super) output: String,
    /// Whatever follows the tree is left for the stage `Run` to judge.
    pub(super) ends_with_tree: bool,
}

impl Trial {
    pub(super) fn new(program: &Program, stage: Stage) -> Self {
        let tree = match stage {
            Stage::Ast => program.ast.clone(),
            Stage::St => program.st.clone(),
            Stage::Run => String::new(),
        };
        Self {
            stage,
            text: program.text.clone(),
            tree,
            output: program.output.clone(),
            ends_with_tree: false,
        }
    }

    /// The same tree as the body of a function that is never applied.
    pub(super) fn unapplied(&self) -> Self {
        let body: String = self.tree.lines().map(|node| format!(".{node}\n")).collect();
        let (text, tree) = (format!("{UNAPPLIED}{}", self.text), format!("lambda \n.<ID:x> \n{body}"));
        Self { text, tree, output: "\n".into(), ..*self }
    }

    /// More output than this is taken to be endless.
    pub fn most_bytes(&self) -> usize {
        2 * (self.tree.len() + self.output.len()) + (1 << 20)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Finished,
    /// With the exit code or the signal, in words.
    Crashed(String),
    TimedOut,
    WaitedForInput,
    Flooded,
}

impl Ending {
    /// Each such run costs the whole timeout.
    pub fn is_slow(&self) -> bool {
        matches!(self, Self::TimedOut | Self::WaitedForInput)
    }
}

#[derive(Clone)]
pub struct Outcome {
    pub ending: Ending,
    pub printed: String,
    /// The start and the end of its standard error.
    pub complaints: String,
}
