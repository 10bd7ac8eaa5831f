//! `env`, `ast`, `st` and `deltas`.

use super::require_rpal;
use crate::l3;
use crate::machine::{Job, Language, Tracer, cse};
use crate::render::{self, Format};
use crate::rpal::flatten::RuleSet;
use crate::rpal::{basic, standardize, syntax};
use crate::session::command::Subject;
use crate::session::options::Options;
use crate::session::{Session, Settings};
use crate::source::{Diagnostic, Result, Source, grouped};
use crate::trace::{Cell, Printing, Role, Tree, cell};

impl Session {
    pub(super) fn deliver_tree(&self, tree: &Tree, settings: &Settings) -> Result<()> {
        let format = settings.format(Format::FOR_TREES)?;
        self.deliver(settings, |out| render::write_tree(format, tree, settings.look, out))
    }

    /// A run that fails still shows the environments that it made.
    pub(super) fn environments(&mut self, subject: &Subject, given: &Options, most: usize) -> Result<()> {
        let (job, settings) = match subject.is_given() || self.last.is_some() {
            true => self.job(subject, given)?,
            false => self.idle_job(given)?,
        };
        let format = settings.format(Format::FOR_TREES)?;
        let mut tracer = Tracer::start(&job, settings.host(Printing::Silenced))?;
        if tracer.machine.outer_environments().is_empty() {
            return Err(Diagnostic::usage(format!("the {} machine has no environments", job.kind.name))
                .hint("cse, secd, krivine and debruijn have them"));
        }
        tracer.keep_environments(if most == 0 { usize::MAX } else { most });
        let outcome = if settings.wants_stats() { tracer.count_rules().finish() } else { tracer.finish() };
        let Some(environments) = &tracer.environments else { return outcome };
        let delivered = self.deliver_run(&settings, |out| {
            render::write_tree(format, &environments.draw(&*tracer.machine, false), settings.look, out)?;
            if environments.hidden() > 0 && format == Format::Table {
                let (drawn, all) = (grouped(most as u64), grouped((most + environments.hidden()) as u64));
                let note =
                    cell!["The first ", drawn, " of ", all, " new environments; --max-envs 0 draws all."];
                write!(out, "\n{}", settings.look.paragraph(&note, "", ""))?;
            }
            Ok(outcome)
        });
        self.report_stats(&tracer, &settings);
        delivered
    }

    /// A run that does nothing, so that the first environment can be shown alone.
    pub(super) fn idle_job(&self, given: &Options) -> Result<(Job, Settings)> {
        let settings = self.settings(given, None)?;
        let workspace = self.with_defined(self.workspace.clone(), &settings)?;
        Ok((settings.job(Source::new("<expr>", "0")?, workspace), settings))
    }

    /// A `let` with no `in` is a definition when it is typed in the REPL, and a slip anywhere else.
    fn parse(&self, subject: &Subject, job: &Job) -> Result<syntax::Entry> {
        if self.is_repl && subject.file.is_none() {
            syntax::parse_entry(&job.source)
        } else {
            syntax::parse_program(&job.source).map(syntax::Entry::Expression)
        }
    }

    pub(super) fn syntax_tree(&mut self, subject: &Subject, given: &Options) -> Result<()> {
        let (job, settings) = self.job(subject, given)?;
        if job.kind.language == Language::L3 {
            let program = l3::parse_program(&job.source, &mut job.workspace.l3.clone())?;
            return self.deliver_tree(&l3::syntax_tree(&program), &settings);
        }
        let mut tree = Tree::default();
        match self.parse(subject, &job)? {
            syntax::Entry::Expression(expr) => expr.draw(0, &mut tree),
            syntax::Entry::Definition(def) => def.draw(0, &mut tree),
        }
        self.deliver_tree(&tree, &settings)
    }

    pub(super) fn standardized_tree(&mut self, subject: &Subject, given: &Options) -> Result<()> {
        let (job, settings) = self.job(subject, given)?;
        require_rpal("st", &settings)?;
        let mut tree = Tree::default();
        let (term, depth) = match self.parse(subject, &job)? {
            syntax::Entry::Expression(expr) => (standardize::expression(&expr), 0),
            syntax::Entry::Definition(def) => {
                let (pattern, term) = standardize::definition(&def);
                tree.add(0, Cell::of(Role::Sign, "="));
                pattern.draw(1, &mut tree);
                (term, 1)
            }
        };
        match job.semantics.style.rules {
            RuleSet::Full => term.draw(depth, &mut tree),
            RuleSet::Basic => basic::standardize(&term).draw(depth, &mut tree),
        }
        self.deliver_tree(&tree, &settings)
    }

    pub(super) fn control_structures(&mut self, subject: &Subject, given: &Options) -> Result<()> {
        let (job, settings) = self.job(subject, given)?;
        require_rpal("deltas", &settings)?;
        let mut host = settings.table_host(Printing::Silenced);
        let machine = Job { kind: &cse::KIND, ..job }.start(&mut host)?;
        self.deliver_lines(machine.legend(host.whole_room()), &settings)
    }
}
