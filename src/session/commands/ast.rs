//! `ast`: draw the syntax tree.

use clap::Args;

use super::usage::example;
use crate::language::rpal::labelled::LabelledTree;
use crate::language::rpal::syntax;
use crate::language::scheme;
use crate::machine::{Job, Language};
use crate::marking::Stage;
use crate::session::choices::choices;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::Result;

// `--question` names a stage by the command that shows it.
choices!(Stage {
    Ast = "ast": "The syntax tree",
    St = "st": "The standardized tree",
    Deltas = "deltas": "The control structures",
    Env = "env": "The environments",
});

/// Draw the syntax tree
#[derive(Args)]
#[command(after_help = example("ast", "let f x = x + 1 in f 2"))]
pub struct Ast {
    #[command(flatten)]
    subject: Subject,
}

impl Ast {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (job, settings) = session.rpal_job(&self.subject, given)?;
        if job.kind.language == Language::L3 {
            let (program, globals) = job.scheme_program()?;
            return output::titled_tree(
                "The abstract syntax tree",
                &scheme::syntax_tree(&program, &globals),
                &settings,
            );
        }
        let tree = LabelledTree::of_top_level(&parse(session, &self.subject, &job)?);
        let tree = tree.drawing(job.semantics.dialect.integers);
        output::titled_tree("The abstract syntax tree", &tree, &settings)
    }
}

/// A `let` with no `in` is a definition when it is typed in the REPL, and an error anywhere else.
pub(super) fn parse(session: &Session, subject: &Subject, job: &Job) -> Result<syntax::TopLevel> {
    if session.is_repl && subject.file.is_none() {
        syntax::parse_top_level(&job.source)
    } else {
        syntax::parse_program(&job.source).map(syntax::TopLevel::Expression)
    }
}
