//! `step`, `quiz`, `check` and `compare`.

use std::io::Write;
use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};

use crate::machine::{Kind, Language};
use crate::render::{self, Format, Heading, Look};
use crate::session::command::{Subject, read_source};
use crate::session::input::Lines;
use crate::session::options::Options;
use crate::session::{Session, Settings};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::{Cell, Printing, cell};
use crate::tutor::answer::Answer;
use crate::tutor::readings::Open;
use crate::tutor::verdict::{Finding, SHEET_COLUMNS, Verdict};
use crate::tutor::{self, Dialogue, check, compare, exercise, quiz, step};

/// A state of a long run can be megabytes wide, so even a pipe gets a width unless `--width 0` says not.
const PIPED_WIDTH: usize = 200;

struct Student<'a> {
    session: &'a Session,
    lines: &'a mut Lines,
    given: &'a Options,
}

impl Dialogue for Student<'_> {
    fn say(&mut self, text: &str) -> Result<()> {
        self.session.console.say(text)
    }

    fn report(&mut self, error: &Diagnostic) {
        self.session.report(error, self.given);
    }

    fn ask(&mut self, prompt: &str) -> Result<Option<String>> {
        self.session.console.out().flush()?;
        let line = match self.lines.take(prompt) {
            Err(stop) if stop.status() == Status::Interrupted => None,
            line => line?,
        };
        self.session.console.restart_clock();
        // Nobody typed it, so it is shown, to make the output read as a dialogue.
        if let Some(line) = line.as_ref().filter(|_| !self.lines.feed.is_interactive()) {
            self.say(&format!("{}\n", format!("{prompt}{}", Cell::words(line)).trim_end()))?;
        }
        Ok(line)
    }
}

fn dialogue_look(settings: &Settings) -> Result<Look> {
    if settings.options.output.is_some() {
        return Err(Diagnostic::usage("this command is a dialogue, so it takes no `-o`"));
    }
    settings.format(&[Format::Table])?;
    Ok(Look {
        width: settings.look.width.or(settings.options.width.is_none().then_some(PIPED_WIDTH)),
        ..settings.look
    })
}

impl Session {
    pub(super) fn step(&mut self, subject: &Subject, given: &Options, lines: &mut Lines) -> Result<()> {
        let (job, settings) = self.job(subject, given)?;
        step::run(
            &job,
            &|| settings.host(Printing::Kept),
            dialogue_look(&settings)?,
            &mut Student { session: self, lines, given },
        )
    }

    pub(super) fn quiz(
        &mut self,
        subject: &Subject,
        seed: Option<u64>,
        using: &[String],
        given: &Options,
        lines: &mut Lines,
    ) -> Result<()> {
        let (mut job, settings) =
            if subject.is_given() { self.job(subject, given)? } else { self.idle_job(given)? };
        let look = dialogue_look(&settings)?;
        if !subject.is_given() {
            let using: Vec<&str> =
                using.iter().map(|rule| tutor::rule_named(rule, job.kind)).collect::<Result<_>>()?;
            let seed = seed.unwrap_or_else(|| {
                SystemTime::now()
                    .duration_since(UNIX_EPOCH)
                    .map_or(0, |now| u64::from(now.subsec_micros() % 10_000))
            });
            job = exercise::make_up(&job, seed, &using, &|| settings.host(Printing::Silenced))?;
            self.remember(&job);
            self.console.say(&format!("The exercise for --seed {seed}:\n\n"))?;
        }
        quiz::run(
            &job,
            settings.table_host(Printing::Silenced),
            look,
            &mut Student { session: self, lines, given },
        )
    }

    pub(super) fn check(&mut self, answers: &[PathBuf], subject: &Subject, given: &Options) -> Result<()> {
        if !subject.is_given() && self.last.is_none() {
            return Err(Diagnostic::usage("there is no program to mark the answer against")
                .hint("give it with `-e EXPR` or `--program FILE`"));
        }
        let (job, settings) = self.job(subject, given)?;
        let (format, chosen) = (settings.format(Format::FOR_SHEETS)?, &settings.options);
        let open = Open {
            machine: given.machine.is_none(),
            rules: chosen.rules.is_none(),
            numbering: chosen.numbering.is_none(),
            strategy: chosen.strategy.is_none(),
        };
        let mut verdicts: Vec<(String, Verdict)> = Vec::new();
        for path in answers {
            let verdict = match read_source(path).and_then(|file| Answer::read(&file.name, &file.text)) {
                Ok(answer) => check::mark(&answer, &job, open, &|| settings.table_host(Printing::Silenced))?,
                Err(error) => Verdict::unmarked(error),
            };
            verdicts.push((path.display().to_string(), verdict));
        }
        if let ([(_, Verdict { finding: Finding::Unmarked(error), .. })], Format::Table) =
            (&verdicts[..], format)
        {
            return Err(error.clone());
        }
        self.deliver(&settings, |out| write_verdicts(&verdicts, format, settings.look, out))?;
        for (_, verdict) in &verdicts {
            if let Finding::Unmarked(error) = &verdict.finding {
                self.report(error, given);
            }
        }
        let worst = verdicts.iter().map(|(_, verdict)| verdict.status()).max_by_key(|status| status.code());
        worst
            .filter(|&status| status != Status::Done)
            .map_or(Ok(()), |status| Err(Diagnostic::silent(status)))
    }

    pub(super) fn compare(&mut self, subject: &Subject, given: &Options) -> Result<()> {
        let (mut job, settings) = self.job(subject, &Options { define: Vec::new(), ..given.clone() })?;
        // As abbreviations, so that each machine evaluates them in its own way, and under its own limit.
        let abbreviating =
            Kind::named("beta").filter(|_| job.kind.language == Language::Rpal).unwrap_or(job.kind);
        let defining = Settings { kind: abbreviating, options: given.clone(), ..settings.clone() };
        job.workspace = self.with_defined(job.workspace, &defining)?;
        let format = settings.format(Format::FOR_SHEETS)?;
        let comparison = compare::compare(&job, &|| settings.table_host(Printing::Kept))?;
        self.deliver_run(&settings, |out| {
            render::write_table(
                format,
                Heading::plain(comparison.columns, Vec::new()),
                comparison.rows,
                settings.look,
                out,
            )?;
            Ok(comparison.outcome)
        })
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
