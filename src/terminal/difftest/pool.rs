//! Runs trials in parallel, and shows a progress bar.

use std::path::PathBuf;
use std::thread::{self, ScopedJoinHandle};
use std::time::Duration;
use std::{fs, io, panic};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::command::InterpreterCommand;
use super::{process, process_tree};
use crate::difftest::{FlagPlace, Outcome, Runner, Trial};
use crate::source::{Diagnostic, Result};
use crate::terminal::signals::Cleanup;
use crate::trace::interrupt;

pub struct Pool {
    command: InterpreterCommand,
    timeout: Duration,
    jobs: usize,
    /// Holds the program that each job is running.
    folder: PathBuf,
    progress: ProgressBar,
    _cleanups: [Cleanup; 2],
}

impl Pool {
    pub fn new(command: InterpreterCommand, timeout: Duration, jobs: usize) -> Result<Self> {
        let scratch = tempfile::Builder::new().prefix("cse").tempdir();
        let scratch = scratch.map_err(|cause| Diagnostic::file("make", "a temporary folder", &cause))?;
        let style = ProgressStyle::with_template("[{bar:30}] {pos}/{len} runs (Ctrl-C stops)");
        let style =
            style.map_err(|_| Diagnostic::bug("the progress bar has no style"))?.progress_chars("=> ");
        let progress = ProgressBar::new(0).with_style(style).with_finish(ProgressFinish::AndClear);
        let folder = scratch.path().to_owned();
        let _cleanups = [process_tree::adopt_orphans(), Cleanup::new(move || drop(scratch))];
        Ok(Self { command, timeout, jobs, folder, progress, _cleanups })
    }

    /// Takes the progress bar off the screen while something else is written.
    pub fn without_progress<T>(&self, write: impl FnOnce() -> T) -> T {
        self.progress.suspend(write)
    }

    fn run_one(&self, trial: &Trial, flag_place: FlagPlace, job: usize) -> Result<Outcome, RunError> {
        let file = self.folder.join(format!("test{job}.rpal"));
        fs::write(&file, &trial.text).map_err(RunError::Writing)?;
        let mut command = self.command.with(trial.stage.flag(), flag_place, &file);
        let outcome =
            process::run(&mut command, self.timeout, trial.most_bytes()).map_err(RunError::Starting)?;
        // Shrinking makes runs that nobody planned.
        if self.progress.length() <= Some(self.progress.position()) {
            self.progress.inc_length(1);
        }
        self.progress.inc(1);
        Ok(outcome)
    }
}

/// What keeps a trial from being run. Unlike a `Diagnostic`, it can pass between threads.
enum RunError {
    Writing(io::Error),
    Starting(io::Error),
}

impl Runner for Pool {
    fn jobs(&self) -> usize {
        self.jobs
    }

    fn run(&self, trials: &[Trial], flag_place: FlagPlace) -> Result<Vec<Outcome>> {
        let run = |job: usize| self.run_one(&trials[job], flag_place, job);
        let outcomes: Result<Vec<Outcome>, RunError> = thread::scope(|scope| {
            let start = |job: usize| thread::Builder::new().spawn_scoped(scope, move || run(job));
            let threads: Vec<_> = (0..trials.len()).map(start).collect();
            let finish = |(job, thread): (usize, io::Result<ScopedJoinHandle<'_, _>>)| match thread {
                Ok(thread) => thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
                // The system has no room for another thread, so this one does the work.
                Err(_) => run(job),
            };
            threads.into_iter().enumerate().map(finish).collect()
        });
        interrupt::check()?;
        outcomes.map_err(|error| match error {
            RunError::Writing(cause) => Diagnostic::file("write", "a temporary file", &cause),
            RunError::Starting(cause) => self.command.cannot_start(&cause),
        })
    }

    fn expect(&self, runs: usize) {
        self.progress.set_length(self.progress.position() + runs as u64);
    }
}
