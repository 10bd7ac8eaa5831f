//! `tokens`: list the tokens.

use clap::Args;

use super::usage::example;
use crate::language::rpal::syntax::{self, Token, TokenKind};
use crate::render::{self, Heading, OutputKind};
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::Result;
use crate::trace::{Align, Cell, Column, Keep, Role};

const COLUMNS: [Column; 4] = [
    Column::new("LINE", Align::Right, Keep::Lines),
    Column::new("COLUMN", Align::Right, Keep::Lines),
    Column::new("KIND", Align::Left, Keep::Lines),
    Column::new("TEXT", Align::Left, Keep::Lines),
];

/// List the tokens
#[derive(Args)]
#[command(after_help = example("tokens", "let x = 1 in x + 2"))]
pub struct Tokens {
    #[command(flatten)]
    subject: Subject,
}

impl Tokens {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (job, settings) = session.rpal_job(&self.subject, given)?;
        settings.refuse_l3("tokens")?;
        let format = settings.format(OutputKind::Table)?;
        let (tokens, outcome) = syntax::scan(&job.source);
        let (heading, rows) = (Heading::plain(COLUMNS.into(), Vec::new()), tokens.iter().map(row).collect());
        output::write_run(&settings, |out| {
            render::write_table(format, heading, rows, settings.look, out).map(|()| outcome)
        })
    }
}

fn row(token: &Token<'_>) -> Vec<Cell> {
    let number = |number: usize| Cell::of(Role::Prose, &number.to_string());
    let role = match token.kind {
        TokenKind::Keyword => Role::Sign,
        TokenKind::Identifier => Role::Name,
        TokenKind::Integer => Role::Constant,
        TokenKind::String => Role::Text,
        TokenKind::Operator => Role::Operator,
        TokenKind::Punctuation => Role::Punctuation,
    };
    let kind = Cell::of(Role::Prose, token.kind.name());
    vec![number(token.line), number(token.column), kind, Cell::of(role, token.text)]
}
