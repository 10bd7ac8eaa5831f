//! The command line.

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use super::course_flags::{self, CourseFlags};
use super::difftest::Difftest;
use super::{manual, repl, screen, signals, streams};
use crate::session::Session;
use crate::session::arguments::usage_error;
use crate::session::commands::Command;
use crate::session::commands::usage::NEWER_COMMANDS;
use crate::session::evaluate::{self, Showing};
use crate::session::options::Options;
use crate::session::script::Script;
use crate::session::subject::Subject;
use crate::source::{Diagnostic, Result, Status};

const EXIT_CODES: &str = "Exit codes: 0 done; 1 the program failed, or an answer is not correct; 2 wrong usage or file trouble; \
3 syntax error; 4 a limit was reached; 130 interrupted.";

/// Runs RPAL, lambda terms and Scheme, and shows each step as a row of a table
#[derive(Parser)]
#[command(name = "cse", version, after_help = EXIT_CODES, disable_help_subcommand = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<ShellCommand>,
    #[command(flatten)]
    plain: PlainRun,
}

#[derive(Parser)]
struct PlainRun {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    course: CourseFlags,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum ShellCommand {
    #[command(flatten)]
    Shared(Command),
    Difftest(Difftest),
    /// Print a shell's completion script
    Completions {
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
    /// List the commands, or explain one
    Help {
        /// A command, or the word `options`
        topic: Option<String>,
    },
}

/// Runs the `cse` program on this process's arguments and standard streams.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     cse::main()
/// }
/// ```
pub fn main() -> ExitCode {
    let mut session = Session::new(streams::console());
    let line = match CommandLine::read(course_flags::with_long_flags(std::env::args_os()), &session) {
        Ok(line) => line,
        Err(error) => {
            session.report(&error, &Options::default());
            return error.status().code().into();
        }
    };
    signals::catch_ctrl_c();
    session.screen = screen::full_screen();
    let outcome = line.run(&mut session);
    let flushed = session.console.out().flush().map_err(Diagnostic::from);
    let failure = outcome.and(flushed).err().inspect(|error| session.report(error, &line.plain.options));
    // The process is about to end, and that frees the definitions faster than dropping them would.
    std::mem::forget(session);
    failure.map_or(Status::Done, |error| error.status()).code().into()
}

impl CommandLine {
    fn read(arguments: Vec<OsString>, session: &Session) -> Result<Self> {
        let is_file_named_as_command =
            |word: &Path| NEWER_COMMANDS.map(Path::new).contains(&word) && word.is_file();
        if arguments.iter().map(Path::new).any(is_file_named_as_command)
            && let Ok(plain) = PlainRun::try_parse_from(&arguments)
            && plain.subject.file.as_deref().is_some_and(is_file_named_as_command)
        {
            return Ok(Self { command: None, plain });
        }
        Self::try_parse_from(&arguments).map_err(|error| match error.kind() {
            ErrorKind::DisplayVersion => error.exit(),
            // The texts of help take time to make, so they are added only when one is asked for.
            ErrorKind::DisplayHelp => {
                let program =
                    manual::with_own_help(Self::command(), session.console.look(&Options::default()));
                program.try_get_matches_from(&arguments).err().unwrap_or(error).exit()
            }
            _ => {
                let program = Self::command();
                let command = arguments.iter().skip(1).find_map(|word| program.find_subcommand(word));
                let topic = command.map_or("options", clap::Command::get_name);
                usage_error(&error).hint(format!("see `cse help {topic}`"))
            }
        })
    }

    fn run(&self, session: &mut Session) -> Result<()> {
        let PlainRun { subject, course, options } = &self.plain;
        let Some(command) = &self.command else { return self.plain.run(session) };
        if subject.is_given() || course.is_given() {
            return Err(Diagnostic::usage("the command comes first, and then its file or expression"));
        }
        match command {
            ShellCommand::Shared(command) => {
                command.run(session, options, &mut repl::standard_input(session))
            }
            ShellCommand::Difftest(command) => command.run(session, options),
            ShellCommand::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Self::command(), "cse", &mut script);
                Ok(session.console.out().write_all(&script)?)
            }
            ShellCommand::Help { topic } => {
                let look = session.console.look(options);
                session.console.say(&manual::help(Self::command(), topic.as_deref(), look)?)
            }
            ShellCommand::Man => Ok(manual::write_man_page(&Self::command(), &mut session.console.out())?),
        }
    }
}

impl PlainRun {
    fn run(&self, session: &mut Session) -> Result<()> {
        if self.options.output.is_some() {
            Err(Diagnostic::usage("`-o` needs a command that writes a table or a tree")
                .hint("try `cse trace -o FILE …`"))
        } else if self.subject.is_given() {
            self.run_program(session)
        } else if self.course.is_given() {
            Err(Diagnostic::usage("the course's flags need a FILE"))
        } else {
            self.run_repl(session)
        }
    }

    fn run_program(&self, session: &mut Session) -> Result<()> {
        let (jobs, settings) =
            session.jobs(&self.subject, &self.options).map_err(|error| self.suggest_command(error))?;
        if jobs.is_empty() {
            session.console.note("there are only definitions here; `:load` keeps them for the REPL");
        }
        if let Some(first) = jobs.first() {
            self.course.print_listings(first, &mut session.console.out())?;
        }
        if self.course.noout {
            return Ok(());
        }
        let showing = if self.subject.file.is_some() { Showing::Program } else { Showing::Value };
        let mut status = Status::Done;
        for job in &jobs {
            match evaluate::run(job, &settings, showing) {
                Ok(machine) => std::mem::forget(machine),
                // If one term fails, the others are still evaluated.
                Err(error)
                    if jobs.len() > 1 && !error.is_silent() && error.status() != Status::Interrupted =>
                {
                    status = if status == Status::Done { error.status() } else { status };
                    session.report(
                        &error.at_if(job.read.as_ref().map(|term| term.place.clone())),
                        &self.options,
                    );
                }
                Err(error) => return Err(error),
            }
        }
        if status == Status::Done { Ok(()) } else { Err(Diagnostic::silent(status)) }
    }

    /// A misspelt command is taken for a file that does not exist.
    fn suggest_command(&self, error: Diagnostic) -> Diagnostic {
        let missing = self.subject.file.as_ref().filter(|file| !file.exists()).and_then(|file| file.to_str());
        error.suggest(
            missing.unwrap_or_default(),
            CommandLine::command().get_subcommands().map(clap::Command::get_name),
        )
    }

    fn run_repl(&self, session: &mut Session) -> Result<()> {
        session.adopt(&self.options)?;
        let lines = repl::standard_input(session);
        let is_interactive = lines.feed.is_interactive();
        if is_interactive {
            repl::greet(&session.console)?;
        }
        match Script::new(lines).run(session) {
            status if is_interactive || status == Status::Done => Ok(()),
            status => Err(Diagnostic::silent(status)),
        }
    }
}
