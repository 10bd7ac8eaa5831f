//! Runs trials side by side, under a progress bar.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, io, thread};

use indicatif::{ProgressBar, ProgressStyle};

use super::command::CommandLine;
use super::{family, process};
use crate::source::{Diagnostic, Result};
use crate::terminal::signals::{self, Cleanup};
use crate::trace::interrupt;
use crate::tutor::difftest::{Runner, Trial, Verdict};

pub struct Pool {
    command: CommandLine,
    timeout: Duration,
    jobs: usize,
    /// Holds the program that each job is running.
    folder: PathBuf,
    progress: ProgressBar,
    _cleanups: [Cleanup; 2],
}

impl Pool {
    pub fn new(command: CommandLine, timeout: Duration, jobs: usize) -> Result<Self> {
        let scratch = tempfile::Builder::new().prefix("cse").tempdir();
        let scratch = scratch.map_err(|cause| Diagnostic::file("make", "a temporary folder", &cause))?;
        let style = ProgressStyle::with_template("[{bar:30}] {pos}/{len} runs (Ctrl-C stops)");
        let style =
            style.map_err(|_| Diagnostic::bug("the progress bar has no style"))?.progress_chars("=> ");
        let (folder, progress) = (scratch.path().to_owned(), ProgressBar::new(0).with_style(style));
        let _cleanups = [family::adopt_strays(), Cleanup::new(move || drop(scratch))];
        Ok(Self { command, timeout, jobs, folder, progress, _cleanups })
    }

    pub fn hide_progress(&self) {
        self.progress.finish_and_clear();
    }

    fn run(&self, trial: &Trial, job: usize) -> Result<Verdict, Trouble> {
        let file = self.folder.join(format!("test{job}.rpal"));
        fs::write(&file, &trial.text).map_err(Trouble::Writing)?;
        let mut command = self.command.with(trial.stage.flag(), &file);
        let outcome =
            process::run(&mut command, self.timeout, trial.most_bytes()).map_err(Trouble::Starting)?;
        // Shrinking makes runs that nobody planned.
        if self.progress.length() <= Some(self.progress.position()) {
            self.progress.inc_length(1);
        }
        self.progress.inc(1);
        Ok(Verdict::new(trial, outcome))
    }
}

/// What keeps a trial from being run. Unlike a `Diagnostic`, it can pass between threads.
enum Trouble {
    Writing(io::Error),
    Starting(io::Error),
}

impl Runner for Pool {
    fn run_until_fault(&self, trials: &[Trial]) -> Result<Vec<Verdict>> {
        let (next, has_failed) = (AtomicUsize::new(0), AtomicBool::new(false));
        let (sender, receiver) = mpsc::channel();
        let work = |job: usize| {
            while !has_failed.load(SeqCst) && !signals::is_interrupted() {
                let index = next.fetch_add(1, SeqCst);
                let Some(trial) = trials.get(index) else { return };
                let verdict = self.run(trial, job);
                has_failed.fetch_or(!verdict.as_ref().is_ok_and(|verdict| !verdict.is_fault), SeqCst);
                let _ = sender.send((index, verdict));
            }
        };
        thread::scope(|scope| {
            for job in 1..self.jobs.min(trials.len()) {
                // If the system has no room for a thread, the others do its share.
                let _ = thread::Builder::new().spawn_scoped(scope, move || work(job));
            }
            work(0);
        });
        interrupt::check()?;
        let mut verdicts: Vec<_> = receiver.try_iter().collect();
        verdicts.sort_by_key(|verdict| verdict.0);
        let verdicts: Result<Vec<_>, _> = verdicts.into_iter().map(|verdict| verdict.1).collect();
        verdicts.map_err(|trouble| match trouble {
            Trouble::Writing(cause) => Diagnostic::file("write", "a temporary file", &cause),
            Trouble::Starting(cause) => self.command.cannot_start(&cause),
        })
    }

    fn expect(&self, runs: usize) {
        self.progress.set_length(self.progress.position() + runs as u64);
    }
}
