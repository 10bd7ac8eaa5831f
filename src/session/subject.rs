//! What a command works on: a file, an expression, or else the last expression.

use std::path::PathBuf;
use std::rc::Rc;

use clap::{Args, ValueHint};

use super::files::Files;
use crate::source::{Result, Source};

#[derive(Args, Clone, Default)]
pub struct Subject {
    /// A program; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// An expression, in place of a file
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true, conflicts_with = "file")]
    pub expression: Option<String>,
}

impl Subject {
    pub fn is_given(&self) -> bool {
        self.file.is_some() || self.expression.is_some()
    }

    pub fn read(&self, files: &Files) -> Result<Option<Rc<Source>>> {
        match (&self.file, &self.expression) {
            (Some(path), _) => files.read_source(path).map(Some).map_err(|error| {
                let is_expression =
                    !files.exists(path) && path.to_string_lossy().contains([' ', '(', '+', '*', 'λ']);
                error.hint_if(is_expression.then_some("if this is an expression, put `-e` before it"))
            }),
            (None, Some(expression)) => Source::new("<expr>", expression).map(Some),
            (None, None) => Ok(None),
        }
    }
}
