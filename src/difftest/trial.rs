//! One run of the other interpreter: what it is given, and what comes of it.

use crate::source::Result;

/// Runs the other interpreter.
pub trait Runner {
    /// How many trials can run in parallel.
    fn jobs(&self) -> usize;

    /// Runs the trials in parallel, and gives their outcomes in the same order.
    fn run(&self, trials: &[Trial], flag_place: FlagPlace) -> Result<Vec<Outcome>>;

    /// Tells a progress bar how many runs are still planned.
    fn expect(&self, runs: usize);
}

/// Where `-ast` or `-st` stands in the command.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum FlagPlace {
    AsGiven,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

/// A program at one stage, with what the course's interpreter prints for it.
#[derive(Clone)]
pub struct Trial {
    pub stage: Stage,
    pub text: String,
    /// The expected tree. It is empty at the stage `Run`.
    pub(super) tree: String,
    /// The expected output of the run.
    pub(super) output: String,
}

impl Trial {
    /// More output than this is taken to be endless.
    pub fn most_bytes(&self) -> usize {
        2 * (self.tree.len() + self.output.len()) + (1 << 20)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exit {
    Finished,
    /// The interpreter chose to end, with this exit code.
    Error(i32),
    /// The system ended it. The text names the signal or the exception.
    Crashed(String),
    TimedOut,
    WaitedForInput,
    EndlessOutput,
}

impl Exit {
    /// Whether we had to stop the interpreter. Such runs are slow, so few of them are made.
    pub fn was_killed(&self) -> bool {
        matches!(self, Self::TimedOut | Self::WaitedForInput | Self::EndlessOutput)
    }
}

#[derive(Clone)]
pub struct Outcome {
    pub exit: Exit,
    /// Its standard output.
    pub printed: String,
    /// The start and the end of its standard error.
    pub errors: String,
}
