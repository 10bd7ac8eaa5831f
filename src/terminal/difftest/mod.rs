//! `difftest`: runs another RPAL interpreter beside ours.

mod command;
mod pool;
mod process;
mod process_tree;

use std::ffi::OsString;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};

use self::command::InterpreterCommand;
use self::pool::Pool;
use crate::difftest::{Extent, FaultSearch, Plan, Report, Stage, Strictness, Suite};
use crate::session::Session;
use crate::session::options::Options;
use crate::source::{Diagnostic, Result, Status};
use crate::trace::Printing;

const EXAMPLES: &str = "Examples:
  cse difftest -- ./rpal
  cse difftest --stages ast,run -- python3 myrpal.py {file} {flag}

Exit codes: 0 all agree; 1 a fault was found, or a flag did not work; 2 the command cannot start.";

/// Test your own RPAL interpreter against this one
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Difftest {
    /// Your interpreter. It is given -ast, -st or no flag, and then a file; to change their places, write {flag} and {file}
    #[arg(required = true, trailing_var_arg = true, value_hint = ValueHint::CommandWithArguments)]
    command: Vec<OsString>,
    /// The stages to test; leave out a flag that your interpreter does not have
    #[arg(long, value_delimiter = ',', default_value = "ast,st,run", value_parser = stage_parser())]
    stages: Vec<Stage>,
    /// Count spaces at the ends of lines, CRLF and the last newline as faults
    #[arg(long)]
    exact: bool,
    /// Stop at the first fault
    #[arg(long)]
    first: bool,
    /// How long one run may take
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    timeout: Duration,
    /// Also try your own programs: the folder's .rpal files, or all its files if it has none
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    programs: Vec<PathBuf>,
    /// How many random programs to try
    #[arg(long, value_name = "COUNT", default_value_t = 20)]
    random: u16,
    /// The same seed gives the same random programs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many programs run at the same time [default: one for each processor]
    #[arg(long, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,
}

fn stage_parser() -> impl TypedValueParser<Value = Stage> {
    let named =
        |name: String| Stage::ALL.into_iter().find(|stage| stage.name() == name).ok_or("no such stage");
    PossibleValuesParser::new(Stage::ALL.map(Stage::name)).try_map(named)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("it takes a number of seconds above 0")
}

impl Difftest {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        if given.output.is_some() || given.format.is_some() {
            return Err(Diagnostic::usage("`difftest` writes plain text, to standard output")
                .hint("to keep its report, end the command with `> FILE`"));
        }
        for (_, option) in given.machine_specific() {
            session.console.note(&format!(
                "`{option}` does nothing here; to give it to your interpreter, put it after `--`"
            ));
        }
        let settings = session.settings(given, None)?;
        let mut suite = Suite::new(settings.host(Printing::Silenced))?;
        suite.add_random(self.random.into(), self.seed)?;
        self.programs.iter().try_for_each(|folder| add_folder(folder, &mut suite, session))?;

        let jobs = self.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let (program, arguments) =
            self.command.split_first().ok_or_else(|| Diagnostic::bug("difftest has no command"))?;
        let pool = Pool::new(InterpreterCommand::new(program, arguments), self.timeout, jobs)?;
        let show = |text: &str| {
            pool.without_progress(|| {
                session.console.say(text)?;
                Ok(session.console.out().flush()?)
            })
        };
        match FaultSearch::new(self.plan(), &suite, &pool, Report::new(settings.look, &show)).run()? {
            Status::Done => Ok(()),
            status => Err(Diagnostic::silent(status)),
        }
    }

    fn plan(&self) -> Plan {
        Plan {
            stages: self.stages.clone(),
            strictness: if self.exact { Strictness::Exact } else { Strictness::Visible },
            extent: if self.first { Extent::FirstFault } else { Extent::AllFaults },
        }
    }
}

fn add_folder(folder: &Path, suite: &mut Suite, session: &Session) -> Result<()> {
    for path in programs_in(folder, session)? {
        let note = match session.files.read_source(&path) {
            Ok(source) => suite.add_file(&source)?,
            Err(error) => Some(format!("a file is left out: {error}")),
        };
        if let Some(note) = note {
            session.console.note(&note);
        }
    }
    Ok(())
}

fn programs_in(folder: &Path, session: &Session) -> Result<Vec<PathBuf>> {
    if folder.is_file() {
        return Ok(vec![folder.to_owned()]);
    }
    let names = session.files.surroundings.list(folder)?;
    let visible = names.into_iter().filter(|name| !name.to_string_lossy().starts_with('.'));
    let mut paths: Vec<PathBuf> =
        visible.map(|name| folder.join(name)).filter(|path| path.is_file()).collect();
    let is_rpal =
        |path: &PathBuf| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rpal"));
    if paths.iter().any(is_rpal) {
        paths.retain(is_rpal);
    }
    if paths.is_empty() {
        return Err(Diagnostic::usage(format!("there is no program in {}", folder.display())));
    }
    paths.sort();
    Ok(paths)
}
