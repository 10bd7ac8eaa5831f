//! `defs`: list the definitions.

use clap::Args;

use super::usage::repl_example;
use crate::session::Session;
use crate::session::options::Options;
use crate::source::{Result, printable_lines};

/// List the definitions
#[derive(Args)]
#[command(after_help = repl_example(":defs"))]
pub struct Defs {}

impl Defs {
    pub fn run(&self, session: &Session, given: &Options) -> Result<()> {
        let texts = given.language().unwrap_or(session.language()).definition_texts(&session.workspace);
        let listing = if texts.is_empty() { "no definitions yet".to_owned() } else { texts.join("\n") };
        session.console.say(&format!("{}\n", printable_lines(&listing)))
    }
}
