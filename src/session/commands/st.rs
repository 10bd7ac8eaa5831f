//! `st`: draw the standardized tree.

use clap::Args;

use super::ast::parse;
use super::usage::example;
use crate::language::rpal::flatten::RuleSet;
use crate::language::rpal::{basic, standardize, syntax};
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::Result;
use crate::trace::{Cell, Role, Tree};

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
        let mut tree = Tree::default();
        let (term, depth) = match parse(session, &self.subject, &job)? {
            syntax::TopLevel::Expression(expr) => (standardize::expression(&expr), 0),
            syntax::TopLevel::Definition(def) => {
                let (pattern, term) = standardize::definition(&def);
                tree.add(0, Cell::of(Role::Sign, "="));
                pattern.draw(1, &mut tree);
                (term, 1)
            }
        };
        match job.semantics.style.rules {
            RuleSet::Full => term.draw(depth, &mut tree),
            RuleSet::Basic => basic::standardize(&term).draw(depth, &mut tree),
        }
        syntax::ast::wrap_integers(&mut tree, job.semantics.dialect.integers);
        output::titled_tree("The standardized tree", &tree, &settings)
    }
}
