//! A program to test with, and what the course's interpreter prints for it.

use super::constructs::{self, Constructs};
use super::monitor::{self, Dispute};
use crate::language::rpal::definitions::Dialect;
use crate::language::rpal::runtime::Integers;
use crate::language::rpal::{standardize, syntax};
use crate::machine::{Job, Kind, Language, Semantics, Workspace};
use crate::source::{Result, Source};
use crate::trace::{Host, Printing, Tree};

/// In front of a program, this keeps it from being evaluated.
pub const UNAPPLIED: &str = "fn x . ";

#[derive(Clone)]
pub struct Program {
    /// It ends with a newline.
    pub text: String,
    pub ast: String,
    pub st: String,
    pub output: String,
    pub steps: u64,
    pub constructs: Constructs,
    /// Why the course's interpreter may not agree with ours about it.
    pub dispute: Option<Dispute>,
}

impl Program {
    /// Fails unless the text runs to its end within the steps.
    pub fn new(text: &str, most_steps: u64, host: &Host) -> Result<Self> {
        let text = if text.ends_with('\n') { text.to_owned() } else { format!("{text}\n") };
        let source = Source::new("<program>", &text)?;
        let expr = syntax::parse_program(&source)?;
        let term = standardize::expression(&expr);

        let dialect = Dialect { integers: Integers::Course, ..Dialect::default() };
        let semantics = Semantics { dialect, ..Semantics::default() };
        let kind = Kind::default_for(Language::Rpal);
        let mut host = host.aside(Some(most_steps));
        (host.printing, host.shows_progress) = (Printing::Kept, false);
        let job = Job { kind, source, read: None, workspace: Workspace::default(), semantics };
        job.start(&mut host)?.run_unobserved(&mut host)?;

        let (mut ast, mut st) = (Tree::default(), Tree::default());
        expr.draw(0, &mut ast);
        term.draw(0, &mut st);
        let mut constructs = constructs::written_in(&text, &ast);
        let dispute = monitor::follow(&term, &mut constructs).err().or(constructs::disputed_spelling(&text));
        let (ast, st, output) = (dotted(ast, &host)?, dotted(st, &host)?, host.take_printed() + "\n");
        Ok(Self { text, ast, st, output, steps: host.steps(), constructs, dispute })
    }
}

fn dotted(mut tree: Tree, host: &Host) -> Result<String> {
    const COPIES_KEPT: usize = 16;
    let dots = tree.nodes.iter().map(|node| node.depth).fold(0, usize::saturating_add);
    host.check_size(dots.saturating_mul(COPIES_KEPT))?;
    syntax::ast::wrap_integers(&mut tree, Integers::Course);
    Ok(tree.nodes.iter().map(|node| format!("{}{} \n", ".".repeat(node.depth), node.label)).collect())
}
