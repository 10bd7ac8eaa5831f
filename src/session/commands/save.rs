//! `save`: write the definitions to a file that :load reads back.

use std::path::PathBuf;

use clap::Args;

use super::usage::repl_example;
use crate::language::rpal::definitions::Notation;
use crate::machine::Language;
use crate::session::choices::word;
use crate::session::input::Lines;
use crate::session::{Session, language};
use crate::source::{Diagnostic, Result, counted, printable};

/// Write the definitions to a file that :load reads back
#[derive(Args)]
#[command(after_help = repl_example(":save mine.rpal"))]
pub struct Save {
    #[arg(required = true)]
    file: Vec<String>,
}

impl Save {
    pub fn run(&self, session: &Session, lines: &Lines) -> Result<()> {
        let path = &PathBuf::from(self.file.join(" "));
        let language = language::of_path(path).unwrap_or(session.language()).family();
        let definitions = session.workspace.rpal.worth_keeping();
        let texts = language.definition_texts(&session.workspace);
        if texts.is_empty() {
            let (language, name) = (word(&language).to_uppercase(), path.display());
            return Err(Diagnostic::usage(format!(
                "there are no {language} definitions, so {name} was not written"
            )));
        }
        let listed = |end: &str| texts.iter().map(|text| format!("{text}{end}\n")).collect::<String>();
        let program = match language {
            Language::Rpal | Language::Lambda
                if definitions.iter().any(|kept| kept.dialect.notation != Notation::Rpal) =>
            {
                let headed = definitions
                    .iter()
                    .zip(&texts)
                    .map(|(kept, text)| format!("{}{text}\n", heading(kept.dialect.notation)));
                format!("{SAVED_WITH_NOTATIONS}{}", headed.collect::<String>())
            }
            Language::Rpal | Language::Lambda => format!("{SAVED}\n{}dummy\n", listed(" in")),
            Language::L3 | Language::Scheme => session.workspace.l3.history.program(),
        };
        session.files.write(path, Box::new(|out| out.write_all(program.as_bytes()).map(Ok)))?;
        if lines.feed.is_interactive() {
            let (count, name) = (counted(texts.len(), "definition"), path.display().to_string());
            session.console.say(&format!("saved {count} to {}\n", printable(&name)))?;
        }
        Ok(())
    }
}

/// Opens a file that `:save` wrote. Such a file is not run: a definition made for `beta` need not end.
pub const SAVED: &str = "// Definitions saved by cse.";

/// Opens such a file if some definitions are not in RPAL. A heading then stands before each.
pub const SAVED_WITH_NOTATIONS: &str = "// Definitions saved by cse, each in its own notation.\n";

pub fn heading(notation: Notation) -> &'static str {
    match notation {
        Notation::Rpal => "\n// --lang rpal\n",
        Notation::Words => "\n// --lang lambda --names words\n",
        Notation::Letters => "\n// --lang lambda --names letters\n",
    }
}
