//! `load`: run a file, and keep its definitions.

use std::path::Path;
use std::rc::Rc;

use clap::Args;

use super::save::SAVED;
use super::usage::repl_example;
use crate::language::rpal::syntax::ast::{Expr, ExprKind};
use crate::language::rpal::syntax::parse_program;
use crate::machine::Language;
use crate::session::define::define;
use crate::session::evaluate::evaluate;
use crate::session::input::Lines;
use crate::session::options::Options;
use crate::session::{Session, Settings, language};
use crate::source::{Diagnostic, Result, Source};

/// Run a file, and keep its definitions
#[derive(Args)]
#[command(after_help = repl_example(":load mine.rpal"))]
pub struct Load {
    #[arg(required = true)]
    file: Vec<String>,
}

impl Load {
    pub fn run(&self, session: &mut Session, given: &Options, run_lines: RunLines) -> Result<()> {
        // If any of the file fails, the definitions stay as they were.
        if session.open_loads == MOST_OPEN_LOADS {
            return Err(Diagnostic::limit(format!(
                "files load one another more than {MOST_OPEN_LOADS} deep"
            )));
        }
        let source = session.files.read_source(Path::new(&self.file.join(" ")))?;
        let settings = session.settings(given, language::implied_by(&source))?;
        let (workspace, options) = (session.workspace.clone(), session.options.clone());
        session.options.lang = Some(settings.kind.language);
        session.open_loads += 1;
        let loaded = load_source(session, source, &settings, run_lines);
        session.open_loads -= 1;
        if loaded.is_err() {
            (session.workspace, session.options) = (workspace, options);
        }
        loaded
    }
}

const MOST_OPEN_LOADS: usize = 16;

/// Runs lines as the REPL would, up to the first error.
pub type RunLines = fn(&mut Session, Lines) -> Result<()>;

/// A file is one program if it parses as one, and otherwise lines as they would be typed.
fn load_source(
    session: &mut Session,
    source: Rc<Source>,
    settings: &Settings,
    run_lines: RunLines,
) -> Result<()> {
    if settings.kind.language == Language::L3 {
        return evaluate(session, source, settings);
    }
    if let Ok(program) = parse_program(&source) {
        if !source.text.starts_with(SAVED) {
            evaluate(session, source, settings)?;
        }
        keep_outer_definitions(session, &program, settings);
        return Ok(());
    }
    run_lines(session, Lines::new(&source.name, Some(source.text.clone())))
}

fn keep_outer_definitions(session: &mut Session, mut program: &Expr, settings: &Settings) {
    while let ExprKind::Let(def, body) | ExprKind::Where(body, def) = &program.kind {
        define(&mut session.workspace.rpal, def, settings);
        program = body;
    }
}
