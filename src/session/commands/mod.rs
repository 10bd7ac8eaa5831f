//! Each command, defined once. The shell, the REPL, the browser, help, completion and the man page read this.

mod ast;
mod binders;
pub mod check;
mod compare;
mod defs;
mod deltas;
mod env;
mod examples;
mod fmt;
pub mod help;
mod load;
mod nameless;
pub mod option_help;
mod papers;
pub mod quiz;
mod rules;
mod save;
pub mod set;
mod st;
mod standardize;
mod step;
mod subst;
mod tokens;
pub mod trace;
pub mod usage;

use std::cell::RefCell;
use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use super::Session;
use super::arguments::usage_error;
use super::input::Lines;
use super::options::Options;
use crate::source::Result;
use usage::{example_of, repl_example};

/// The commands that the shell has too.
#[derive(Subcommand)]
pub enum Command {
    Trace(trace::Trace),
    Env(env::Env),
    Ast(ast::Ast),
    St(st::St),
    Deltas(deltas::Deltas),
    Nameless(nameless::Nameless),
    Binders(binders::Binders),
    Subst(subst::Subst),
    Step(step::Step),
    Quiz(quiz::Quiz),
    Check(check::Check),
    Compare(compare::Compare),
    Rules(rules::Rules),
    Examples(examples::Examples),
    Tokens(tokens::Tokens),
    Standardize(standardize::Standardize),
    Fmt(fmt::Fmt),
    Papers(papers::Papers),
}

impl Command {
    pub fn run(&self, session: &mut Session, given: &Options, lines: &mut Lines) -> Result<()> {
        match self {
            Self::Trace(command) => command.run(session, given),
            Self::Env(command) => command.run(session, given),
            Self::Ast(command) => command.run(session, given),
            Self::St(command) => command.run(session, given),
            Self::Deltas(command) => command.run(session, given),
            Self::Nameless(command) => command.run(session, given),
            Self::Binders(command) => command.run(session, given),
            Self::Subst(command) => command.run(session, given),
            Self::Step(command) => command.run(session, given, lines),
            Self::Quiz(command) => command.run(session, given, lines),
            Self::Check(command) => command.run(session, given),
            Self::Compare(command) => command.run(session, given),
            Self::Rules(command) => command.run(session, given),
            Self::Examples(command) => command.run(session, given),
            Self::Tokens(command) => command.run(session, given),
            Self::Standardize(command) => command.run(session, given),
            Self::Fmt(command) => command.run(session, given),
            Self::Papers(command) => command.run(session, given),
        }
    }
}

#[derive(Subcommand)]
enum ReplCommand {
    #[command(flatten)]
    Shared(Command),
    Set(set::Set),
    Load(load::Load),
    Save(save::Save),
    Defs(defs::Defs),
    /// Forget the definitions
    #[command(after_help = repl_example(":reset"))]
    Reset,
    Help(help::Help),
    /// Quit, as Ctrl-D does
    #[command(alias = "q", alias = "exit", after_help = repl_example(":quit"))]
    Quit,
}

/// A line of the REPL that starts with a colon.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_subcommand = true, name = "")]
pub struct ReplLine {
    #[command(subcommand)]
    command: ReplCommand,
    #[command(flatten)]
    pub options: Options,
}

thread_local! {
    /// Built once, since that takes longer than most lines take to run.
    static COMMANDS: RefCell<clap::Command> = {
        let mut commands = ReplLine::command();
        commands.build();
        commands.into()
    };
}

/// The REPL's commands and their options.
pub fn with_definitions<T>(read: impl FnOnce(&clap::Command) -> T) -> T {
    COMMANDS.with_borrow(read)
}

impl ReplLine {
    /// Reads a command's name and its arguments.
    pub fn read(arguments: impl IntoIterator<Item: Into<OsString> + Clone>) -> Result<Self> {
        let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
        let matches = COMMANDS.with_borrow_mut(|commands| commands.try_get_matches_from_mut(&arguments));
        matches.and_then(|matches| Self::from_arg_matches(&matches)).map_err(|error| {
            if error.kind() != ErrorKind::MissingRequiredArgument {
                return usage_error(&error);
            }
            let example =
                with_definitions(|commands| example_of(commands.find_subcommand(arguments.first()?)?));
            usage_error(&error).hint_if(example.map(|line| format!("for example, `{line}`")))
        })
    }

    pub fn run(&self, session: &mut Session, lines: &mut Lines, run_lines: load::RunLines) -> Result<()> {
        let given = &self.options;
        match &self.command {
            ReplCommand::Shared(command) => command.run(session, given, lines)?,
            ReplCommand::Set(command) => command.run(session)?,
            ReplCommand::Load(command) => command.run(session, given, run_lines)?,
            ReplCommand::Save(command) => command.run(session, lines)?,
            ReplCommand::Defs(command) => command.run(session, given)?,
            ReplCommand::Help(command) => with_definitions(|commands| command.run(session, commands))?,
            ReplCommand::Reset => (session.workspace, session.last) = Default::default(),
            ReplCommand::Quit => session.has_quit = true,
        }
        Ok(())
    }
}
