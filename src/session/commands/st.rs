//! `st`: draw the standardized tree.

use clap::Args;

use super::ast::parse;
use super::usage::example;
use crate::language::rpal::flatten::RuleSet;
use crate::language::rpal::labelled::LabelledTree;
use crate::language::rpal::term::Term;
use crate::language::rpal::{basic, standardize, syntax};
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::Result;

/// Draw the standardized tree
#[derive(Args)]
#[command(after_help = example("st", "let f x = x + 1 in f 2"))]
pub struct St {
    #[command(flatten)]
    subject: Subject,
}

impl St {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (job, settings) = session.rpal_job(&self.subject, given)?;
        settings.refuse_l3("st")?;
        let by_the_rules = |term: Term| match job.semantics.style.rules {
            RuleSet::Full => term,
            RuleSet::Basic => basic::standardize(&term),
        };
        let tree = match parse(session, &self.subject, &job)? {
            syntax::TopLevel::Expression(expr) => {
                LabelledTree::of_term(&by_the_rules(standardize::expression(&expr)))
            }
            syntax::TopLevel::Definition(def) => {
                let (names, value) = standardize::definition(&def);
                LabelledTree::of_binding(&names, &by_the_rules(value))
            }
        };
        let tree = tree.drawing(job.semantics.dialect.integers);
        output::titled_tree("The standardized tree", &tree, &settings)
    }
}
