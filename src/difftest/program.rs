//! A program to test with, and what the course's interpreter prints for it.

use super::constructs::{Constructs, PRINTS_NOTHING};
use super::monitor::{self, Disagreement, LONGEST_LINE};
use super::trial::{Stage, Trial};
use crate::language::rpal::definitions::Dialect;
use crate::language::rpal::labelled::LabelledTree;
use crate::language::rpal::runtime::Integers;
use crate::language::rpal::{standardize, syntax};
use crate::machine::{Job, Kind, Language, Semantics, Workspace};
use crate::source::{Result, Source};
use crate::trace::{Host, Printing};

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
    pub disagreement: Option<Disagreement>,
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
        host.printing = Printing::Kept;
        host.shows_progress = false;
        let job = Job { kind, source, read: None, workspace: Workspace::default(), semantics };
        job.start(&mut host)?.run_unobserved(&mut host)?;
        let printed = host.take_printed();

        let lexemes = syntax::lexemes(&text);
        let tree = LabelledTree::of_expression(&expr);
        let mut constructs = Constructs::written_in(&text, &lexemes, &tree);
        if printed.trim().is_empty() {
            constructs.add(PRINTS_NOTHING, expr.place.range());
        }
        let disagreement =
            monitor::follow(&term, &mut constructs).and(monitor::check_text(&text, &lexemes)).err();

        let (ast, st) = (dotted(&tree, &host)?, dotted(&LabelledTree::of_term(&term), &host)?);
        Ok(Self { text, ast, st, output: printed + "\n", steps: host.steps(), constructs, disagreement })
    }

    /// The program with another text, if that runs in about as many steps and brings no new disagreement.
    pub fn variant(&self, text: &str, host: &Host) -> Option<Self> {
        let variant = Self::new(text, self.most_steps_of_variant(), host).ok()?;
        if variant.disagreement.is_none() || variant.disagreement == self.disagreement {
            Some(variant)
        } else {
            None
        }
    }

    pub fn most_steps_of_variant(&self) -> u64 {
        2 * self.steps + 100
    }

    pub fn trial(&self, stage: Stage) -> Trial {
        let tree = match stage {
            Stage::Ast => self.ast.clone(),
            Stage::St => self.st.clone(),
            Stage::Run => String::new(),
        };
        Trial { stage, text: self.text.clone(), tree, output: self.output.clone() }
    }

    /// The trial of a tree, with the program as the body of a function that is never applied.
    pub fn unapplied_trial(&self, stage: Stage) -> Trial {
        let body: String = self.trial(stage).tree.lines().map(|node| format!(".{node}\n")).collect();
        let tree = format!("lambda \n.<ID:x> \n{body}");
        Trial { stage, text: unapplied(&self.text), tree, output: "\n".into() }
    }
}

/// A program with the same phrases, none of which is evaluated.
pub fn unapplied(text: &str) -> String {
    let joined = format!("fn x . {text}");
    if joined.lines().next().is_some_and(|line| line.len() > LONGEST_LINE) {
        return format!("fn x .\n{text}");
    }
    joined
}

/// The tree as the course prints it, if there is memory for that.
fn dotted(tree: &LabelledTree, host: &Host) -> Result<String> {
    const COPIES_KEPT: usize = 16;
    let tree = tree.drawing(Integers::Course);
    let dots = tree.nodes.iter().map(|node| node.depth).fold(0, usize::saturating_add);
    host.check_size(dots.saturating_mul(COPIES_KEPT))?;
    Ok(tree.dotted_lines().collect())
}
