//! `load`: run a file, and keep its definitions.

use std::path::Path;
use std::rc::Rc;

use clap::Args;

use super::save::{SAVED, SAVED_WITH_NOTATIONS, heading};
use super::usage::repl_example;
use crate::language::lambda::notation::{self, Naming};
use crate::language::rpal::definitions::Notation;
use crate::language::rpal::syntax::ast::{Expr, ExprKind};
use crate::language::rpal::syntax::{parse_define_option, parse_program};
use crate::machine::Language;
use crate::session::define::define;
use crate::session::evaluate::{enter_lambda, evaluate};
use crate::session::input::Lines;
use crate::session::options::Options;
use crate::session::{Session, Settings, hints, language, reading};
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
        if session.open_loads == MOST_OPEN_LOADS {
            return Err(Diagnostic::limit(format!(
                "files load one another more than {MOST_OPEN_LOADS} deep"
            )));
        }
        let source = session.files.read_source(Path::new(&self.file.join(" ")))?;
        let settings = session.settings(given, session.language_implied_by(&source, given))?;
        let source = language::with_plain_letters(source, &settings)?;
        let (workspace, options) = (session.workspace.clone(), session.options.clone());
        session.options.lang = Some(settings.kind.language);
        if language::of_path(Path::new(&source.name)) == Some(Language::Lambda) {
            session.options.machine = Some(settings.kind);
        }
        session.open_loads += 1;
        let loaded = load_source(session, source.clone(), &settings, run_lines);
        session.open_loads -= 1;
        // If any part of the file fails, the definitions stay as they were.
        if loaded.is_err() {
            (session.workspace, session.options) = (workspace, options);
        }
        loaded.map_err(|error| hints::with_hint(error, &source, &settings, session))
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
        evaluate(session, source, settings)?;
        if session.last.as_ref().is_some_and(|last| last.language == Language::Scheme) {
            session.options.notation = Some(Language::Scheme);
        }
        return Ok(());
    }
    if source.text.starts_with(SAVED_WITH_NOTATIONS) {
        return load_each_in_its_notation(session, &source, settings);
    }
    let has_commands = source.text.lines().any(|line| line.starts_with(':'));
    if !has_commands
        && !source.text.starts_with(SAVED)
        && let Some(text) = reading::read(&source, settings, &session.workspace, reading::as_program)?
        && !text.evidence.has_rpal_word
    {
        return enter_lambda(session, text, settings);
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

fn load_each_in_its_notation(session: &mut Session, saved: &Rc<Source>, settings: &Settings) -> Result<()> {
    let notations = [
        (Notation::Rpal, None),
        (Notation::Words, Some(Naming::Words)),
        (Notation::Letters, Some(Naming::Letters)),
    ];
    let headed = |(notation, naming)| {
        saved.text.match_indices(heading(notation)).map(move |(start, _)| (start, naming))
    };
    let mut starts: Vec<(usize, Option<Naming>)> = notations.into_iter().flat_map(headed).collect();
    starts.sort_by_key(|&(start, _)| start);
    let (mut workspace, mut line) = (session.workspace.clone(), 2);
    for (index, &(start, naming)) in starts.iter().enumerate() {
        let text = &saved.text[start..starts.get(index + 1).map_or(saved.text.len(), |&(next, _)| next)];
        let source = Source::from_line(&saved.name, text, line)?;
        line += text.matches('\n').count();
        if naming.is_some() {
            let text = notation::read(&source, naming, &|name| workspace.rpal.get(name).is_some())?;
            reading::jobs(text, settings, &mut workspace);
        } else {
            define(&mut workspace.rpal, &parse_define_option(&source)?, settings);
        }
    }
    session.redefine(workspace);
    Ok(())
}
