//! `:load`, `:save` and `:defs`.

use std::path::Path;
use std::rc::Rc;

use super::command::read_source;
use super::destination::write_file;
use super::evaluate::define;
use super::input::Lines;
use super::options::{Options, word};
use super::{Script, Session, Settings, language};
use crate::machine::Language;
use crate::rpal::syntax::ast::{Expr, ExprKind};
use crate::rpal::syntax::parse_program;
use crate::source::{Diagnostic, Result, Source, counted, printable, printable_lines};

/// Opens a file that `:save` wrote. Such a file is not run: a definition made for `beta` need not end.
const SAVED: &str = "// Definitions saved by cse.";
const MOST_OPEN_LOADS: usize = 16;

impl Session {
    /// If any of the file fails, the definitions stay as they were.
    pub(super) fn load(&mut self, path: &Path, given: &Options) -> Result<()> {
        if self.open_loads == MOST_OPEN_LOADS {
            return Err(Diagnostic::limit(format!(
                "files load one another more than {MOST_OPEN_LOADS} deep"
            )));
        }
        let source = read_source(path)?;
        let settings = self.settings(given, language::implied_by(&source))?;
        let (workspace, options) = (self.workspace.clone(), self.options.clone());
        self.options.lang = Some(settings.kind.language);
        self.open_loads += 1;
        let loaded = self.load_source(source, &settings);
        self.open_loads -= 1;
        if loaded.is_err() {
            (self.workspace, self.options) = (workspace, options);
        }
        loaded
    }

    /// A file is one program if it parses as one, and otherwise lines as they would be typed.
    fn load_source(&mut self, source: Rc<Source>, settings: &Settings) -> Result<()> {
        if settings.kind.language == Language::L3 {
            return self.evaluate(source, settings);
        }
        if let Ok(program) = parse_program(&source) {
            if !source.text.starts_with(SAVED) {
                self.evaluate(source, settings)?;
            }
            self.keep_outer_definitions(&program, settings);
            return Ok(());
        }
        let mut script = Script::new(Lines::new(&source.name, Some(source.text.clone())));
        while script.run_next(self)? {}
        Ok(())
    }

    fn keep_outer_definitions(&mut self, mut program: &Expr, settings: &Settings) {
        while let ExprKind::Let(def, body) | ExprKind::Where(body, def) = &program.kind {
            define(&mut self.workspace.rpal, def, settings);
            program = body;
        }
    }

    fn definition_texts(&self, language: Language) -> Vec<String> {
        match language {
            Language::Rpal => self
                .workspace
                .rpal
                .worth_keeping()
                .iter()
                .map(|definition| format!("let {}", definition.text))
                .collect(),
            Language::L3 => self.workspace.l3.worth_keeping(),
        }
    }

    pub(super) fn save(&self, path: &Path, lines: &Lines) -> Result<()> {
        let language = language::of_path(path).unwrap_or(self.language());
        let texts = self.definition_texts(language);
        if texts.is_empty() {
            let (language, name) = (word(&language).to_uppercase(), path.display());
            return Err(Diagnostic::usage(format!(
                "there are no {language} definitions, so {name} was not written"
            )));
        }
        let listed = |end: &str| texts.iter().map(|text| format!("{text}{end}\n")).collect::<String>();
        let program = match language {
            Language::Rpal => format!("{SAVED}\n{}dummy\n", listed(" in")),
            Language::L3 => format!("(L3\n{})\n", listed("")),
        };
        write_file(path, |out| out.write_all(program.as_bytes()).map(Ok))?;
        if lines.feed.is_interactive() {
            let (count, name) = (counted(texts.len(), "definition"), path.display().to_string());
            self.console.say(&format!("saved {count} to {}\n", printable(&name)))?;
        }
        Ok(())
    }

    pub(super) fn list_definitions(&self, given: &Options) -> Result<()> {
        let texts = self.definition_texts(given.language().unwrap_or(self.language()));
        let listing = if texts.is_empty() { "no definitions yet".to_owned() } else { texts.join("\n") };
        self.console.say(&format!("{}\n", printable_lines(&listing)))
    }
}
