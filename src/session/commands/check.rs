//! `check`: mark tables that someone wrote.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::usage::example;
use crate::render::{self, Format, Heading, Look};
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::{Cell, Printing, cell};
use crate::tutor::marking::answer::Answer;
use crate::tutor::marking::check;
use crate::tutor::marking::readings::Open;
use crate::tutor::marking::verdict::{Finding, SHEET_COLUMNS, Verdict};

/// Mark tables that someone wrote
#[derive(Args)]
#[command(after_help = example("check answer.md", "7 - 2"))]
pub struct Check {
    /// TSV, CSV, Markdown, or columns aligned with spaces
    #[arg(required = true, value_name = "ANSWER", value_hint = ValueHint::FilePath)]
    answers: Vec<PathBuf>,
    /// The expression that was traced
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true, conflicts_with = "program")]
    expression: Option<String>,
    /// The program that was traced
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    program: Option<PathBuf>,
}

impl Check {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let subject = Subject { file: self.program.clone(), expression: self.expression.clone() };
        if !subject.is_given() && session.last.is_none() {
            return Err(Diagnostic::usage("there is no program to mark the answer against")
                .hint("give it with `-e EXPR` or `--program FILE`"));
        }
        let (job, settings) = session.job_for_any_machine(&subject, given)?;
        let (format, chosen) = (settings.format(Format::FOR_SHEETS)?, &settings.options);
        let open = Open {
            machine: given.machine.is_none(),
            rules: chosen.rules.is_none(),
            numbering: chosen.numbering.is_none(),
            strategy: chosen.strategy.is_none(),
        };
        let mut verdicts: Vec<(String, Verdict)> = Vec::new();
        for path in
            &self.answers.iter().flat_map(|path| session.files.expand_wildcards(path)).collect::<Vec<_>>()
        {
            let verdict =
                match session.files.read_source(path).and_then(|file| Answer::read(&file.name, &file.text)) {
                    Ok(answer) => {
                        check::mark(&answer, &job, open, &|| settings.table_host(Printing::Silenced))?
                    }
                    Err(error) => Verdict::unmarked(error),
                };
            verdicts.push((path.display().to_string(), verdict));
        }
        if let ([(_, Verdict { finding: Finding::Unmarked(error), .. })], Format::Table) =
            (&verdicts[..], format)
        {
            return Err(error.clone());
        }
        output::write(&settings, |out| write_verdicts(&verdicts, format, settings.look, out))?;
        for (_, verdict) in &verdicts {
            if let Finding::Unmarked(error) = &verdict.finding {
                session.report(error, given);
            }
        }
        let worst = verdicts.iter().map(|(_, verdict)| verdict.status()).max_by_key(|status| status.code());
        worst
            .filter(|&status| status != Status::Done)
            .map_or(Ok(()), |status| Err(Diagnostic::silent(status)))
    }
}

fn write_verdicts(
    verdicts: &[(String, Verdict)],
    format: Format,
    look: Look,
    out: &mut dyn Write,
) -> std::io::Result<()> {
    match (verdicts, format) {
        ([(_, only)], Format::Table) => out.write_all(only.in_full(look).as_bytes()),
        (_, Format::Table) => verdicts.iter().try_for_each(|(name, verdict)| {
            writeln!(out, "{}", look.line(&cell![Cell::words(name), ": ", verdict.summary()]))
        }),
        _ => {
            let rows = verdicts.iter().map(|(name, verdict)| verdict.sheet_row(name)).collect();
            render::write_table(format, Heading::plain(SHEET_COLUMNS.into(), Vec::new()), rows, look, out)
        }
    }
}
