//! Asks for one tree or for the δs. The answer is typed line by line, and marked at its end.

use std::mem;

use crate::language::rpal::flatten::RuleSet;
use crate::language::rpal::syntax;
use crate::machine::{Job, Kind, Language};
use crate::marking::blocks::Document;
use crate::marking::trees::key::Key;
use crate::marking::verdict::Verdict;
use crate::marking::{self, Question, Stage};
use crate::source::Result;
use crate::trace::{Cell, Role, cell};

pub struct StageQuiz {
    question: Question,
    stage: Stage,
    /// The right answer, a line at a time.
    pub solution: Vec<Cell>,
    written: String,
}

impl StageQuiz {
    pub fn new(mut question: Question, stage: Stage) -> Result<Self> {
        let (job, mut host) = (&question.job, question.host.clone());
        let (expr, integers) = (syntax::parse_program(&job.source)?, job.semantics.dialect.integers);
        let dotted = |key: Key| {
            let nodes = key.tree.nodes.into_iter();
            nodes
                .map(|node| cell![Cell::of(Role::Punctuation, &".".repeat(node.depth)), node.label])
                .collect()
        };
        let solution = match stage {
            Stage::Ast => dotted(Key::syntax(&expr, integers)),
            Stage::St => dotted(Key::standardized(&expr, job.semantics.style.rules, integers)),
            Stage::Deltas | Stage::Env => Job { read: None, ..job.on(Kind::default_for(Language::Rpal)) }
                .start(&mut host)?
                .legend(host.result_room()),
        };
        question.stage = Some(stage);
        Ok(Self { question, stage, solution, written: String::new() })
    }

    pub fn task(&self) -> Cell {
        let how = "a node a line, with a dot or an indent for each level";
        let has_basic_rules =
            !self.question.open.rules && self.question.job.semantics.style.rules == RuleSet::Basic;
        let task = match self.stage {
            Stage::Ast => format!("Write its syntax tree, {how}."),
            Stage::St if has_basic_rules => format!("Write its fully standardized tree, {how}."),
            Stage::St => format!("Write its standardized tree, {how}."),
            Stage::Deltas | Stage::Env => {
                "Write its control structures, one a line, as in `d0 = gamma <lambda 1 x> 4`.".into()
            }
        };
        cell![task, " End with an empty line. Type `skip` to see the answer, or `quit` to stop."]
    }

    pub fn prompt(&self) -> &'static str {
        if self.stage == Stage::Deltas { "delta? " } else { "node? " }
    }

    /// An empty line ends an answer, which is marked. The next line starts another.
    pub fn add_line(&mut self, line: &str) -> Result<Option<Verdict>> {
        if !line.trim().is_empty() {
            self.written.extend([line, "\n"]);
            return Ok(None);
        }
        let written = mem::take(&mut self.written);
        (!written.is_empty())
            .then(|| marking::mark(&Document::of_text("the answer", &written)?, Some(&self.question), None))
            .transpose()
    }
}
