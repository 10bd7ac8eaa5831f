//! The commands that the shell and the REPL both have.

mod examples;
mod rules;
mod trace;
mod trees;
mod tutor;

pub use examples::example_names;

use super::command::{Command, Subject};
use super::input::Lines;
use super::options::Options;
use super::{Session, Settings};
use crate::l3;
use crate::machine::Language;
use crate::machine::lambda::{Calculus, Program, binders, nameless};
use crate::render::{self, Format, Heading};
use crate::source::{Diagnostic, Result};
use crate::trace::{Cell, Printing};

impl Session {
    pub fn execute(&mut self, command: &Command, given: &Options, lines: &mut Lines) -> Result<()> {
        match command {
            Command::Trace { subject, view } => {
                let (job, settings) = self.job(subject, given)?;
                self.trace(&job, &settings, view)
            }
            Command::Env { subject, max_envs } => self.environments(subject, given, *max_envs),
            Command::Ast(subject) => self.syntax_tree(subject, given),
            Command::St(subject) => self.standardized_tree(subject, given),
            Command::Deltas(subject) => self.control_structures(subject, given),
            Command::Nameless(subject) => {
                let (program, settings) = self.lambda_term("nameless", subject, given, Calculus::Pure)?;
                self.deliver_lines(nameless::translation(&program), &settings)
            }
            Command::Binders(subject) => {
                let (program, settings) = self.lambda_term("binders", subject, given, Calculus::Applied)?;
                self.deliver_tree(&binders::tree(&program), &settings)
            }
            Command::Subst(subject) => {
                let settings = self.settings(given, None)?;
                let nothing =
                    || Diagnostic::usage("there is no substitution to work on").hint("write `E o {x = 5}`");
                let source = subject.read()?.ok_or_else(nothing)?;
                self.deliver_lines(
                    l3::algebra::work_out(&source, &mut settings.host(Printing::Silenced))?,
                    &settings,
                )
            }
            Command::Step(subject) => self.step(subject, given, lines),
            Command::Quiz { subject, seed, using } => self.quiz(subject, *seed, using, given, lines),
            Command::Check { answers, expression, program } => {
                self.check(answers, &Subject { file: program.clone(), expression: expression.clone() }, given)
            }
            Command::Compare(subject) => self.compare(subject, given),
            Command::Rules => self.rule_sheet(given),
            Command::Examples { name: None, .. } => self.list_examples(given),
            Command::Examples { name: Some(name), view } => self.trace_example(name, given, view),
        }
    }

    fn lambda_term(
        &mut self,
        command: &str,
        subject: &Subject,
        given: &Options,
        calculus: Calculus,
    ) -> Result<(Program, Settings)> {
        let (job, settings) = self.job(subject, given)?;
        require_rpal(command, &settings)?;
        let machine = if calculus == Calculus::Pure { "debruijn" } else { "beta" };
        Ok((Program::with_lets(&job, machine, calculus)?, settings))
    }

    fn deliver_lines(&self, lines: Vec<Cell>, settings: &Settings) -> Result<()> {
        let (format, heading) = (settings.format(Format::FOR_LINES)?, Heading::plain(Vec::new(), lines));
        self.deliver(settings, |out| render::write_table(format, heading, Vec::new(), settings.look, out))
    }
}

fn require_rpal(command: &str, settings: &Settings) -> Result<()> {
    match settings.kind.language {
        Language::Rpal => Ok(()),
        Language::L3 => Err(Diagnostic::usage(format!("`{command}` is for RPAL and λ-terms, not for L3"))),
    }
}
