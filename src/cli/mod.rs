//! The command line.

mod course;

use std::io::Write;
use std::process::{self, ExitCode};

use clap::{CommandFactory, Parser, Subcommand};

use crate::repl;
use crate::session::command::{Command, Subject};
use crate::session::console::Console;
use crate::session::options::Options;
use crate::session::{Script, Session, Showing, input};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::interrupt;
use course::CourseFlags;

const EXIT_CODES: &str = "With no FILE, expression or command, cse starts the REPL.

Exit codes: 0 done; 1 the program failed, or check found a mistake; 2 wrong usage or file trouble; \
3 syntax error; 4 a limit was reached; 130 interrupted.";

/// Runs RPAL, lambda terms and L3, and traces them as a lecture's rule-by-rule tables
#[derive(Parser)]
#[command(name = "cse", version, after_help = EXIT_CODES, max_term_width = 100)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<ShellCommand>,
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
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

/// Runs the `cse` program on this process's arguments and standard streams.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     cse::main()
/// }
/// ```
pub fn main() -> ExitCode {
    let line = CommandLine::parse_from(course::with_long_flags(std::env::args_os()));
    // Without the handler, Ctrl-C still ends the process, which is the next best thing.
    let _ = ctrlc::set_handler(|| {
        if input::is_waiting() {
            process::exit(Status::Interrupted.code().into())
        } else {
            interrupt::raise()
        }
    });
    let mut session = Session::new(Console::standard());
    let outcome = line.run(&mut session);
    let flushed = session.console.out().flush().map_err(Diagnostic::from);
    let failure = outcome.and(flushed).err().inspect(|error| session.report(error, &line.options));
    // The system takes the definitions back faster than dropping them would.
    std::mem::forget(session);
    failure.map_or(Status::Done, |error| error.status()).code().into()
}

impl CommandLine {
    fn run(&self, session: &mut Session) -> Result<()> {
        if self.command.is_some() && (self.subject.is_given() || self.course.is_given()) {
            return Err(Diagnostic::usage("the command comes first, and then its file or expression"));
        }
        match &self.command {
            Some(ShellCommand::Shared(command)) => {
                session.execute(command, &self.options, &mut repl::standard_input())
            }
            Some(ShellCommand::Completions { shell }) => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Self::command(), "cse", &mut script);
                Ok(session.console.out().write_all(&script)?)
            }
            Some(ShellCommand::Man) => Ok(write_man_page(&mut session.console.out())?),
            None if self.options.output.is_some() => {
                Err(Diagnostic::usage("`-o` needs a command that writes a table or a tree")
                    .hint("try `cse trace -o FILE …`"))
            }
            None if self.subject.is_given() => self.run_program(session),
            None if self.course.is_given() => Err(Diagnostic::usage("the course's flags need a FILE")),
            None => self.run_repl(session),
        }
    }

    fn run_program(&self, session: &mut Session) -> Result<()> {
        let (job, settings) =
            session.job(&self.subject, &self.options).map_err(|error| self.suggest_command(error))?;
        self.course.print_listings(&job, &mut session.console.out())?;
        if !self.course.noout {
            let showing = if self.subject.file.is_some() { Showing::Program } else { Showing::Value };
            std::mem::forget(session.run(&job, &settings, showing)?);
        }
        Ok(())
    }

    /// A misspelt command is taken for a file that does not exist.
    fn suggest_command(&self, error: Diagnostic) -> Diagnostic {
        let missing = self.subject.file.as_ref().filter(|file| !file.exists()).and_then(|file| file.to_str());
        error.suggest(
            missing.unwrap_or_default(),
            Self::command().get_subcommands().map(clap::Command::get_name),
        )
    }

    fn run_repl(&self, session: &mut Session) -> Result<()> {
        session.adopt(&self.options)?;
        let lines = repl::standard_input();
        let is_interactive = lines.feed.is_interactive();
        if is_interactive {
            session.console.say(repl::GREETING)?;
            session.console.out().flush()?;
        }
        match Script::new(lines).run(session) {
            status if is_interactive || status == Status::Done => Ok(()),
            status => Err(Diagnostic::silent(status)),
        }
    }
}

/// One page, with a section for each command.
fn write_man_page(out: &mut dyn Write) -> std::io::Result<()> {
    let command = CommandLine::command();
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for subcommand in command.get_subcommands() {
        let mut section = Vec::new();
        let part = clap_mangen::Man::new(subcommand.clone().disable_help_flag(true));
        part.render_description_section(&mut section)?;
        part.render_options_section(&mut section)?;
        part.render_extra_section(&mut section)?;
        writeln!(out, ".SH \"CSE {}\"", subcommand.get_name().to_uppercase())?;
        for line in String::from_utf8_lossy(&section).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    page.render_extra_section(out)
}
