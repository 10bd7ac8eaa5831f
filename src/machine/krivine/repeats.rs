//! Notices a run that never ends.
//!
//! Environments grow, so no state of this machine comes back. But it takes the β-steps of call by name, and
//! so it goes on for ever if a term comes back in that reduction.

use super::Krivine;
use crate::machine::{Job, Strategy, beta};
use crate::source::{Result, Status};
use crate::trace::Host;

/// A run is checked once, when it has taken this many steps.
pub(super) const LONG_RUN: u64 = 100_000;
const BETA_STEPS_TRIED: u64 = 2000;

pub(super) fn by_name(job: &Job) -> Job {
    let mut job = job.on(&beta::KIND);
    job.semantics.strategy = Some(Strategy::Name);
    job.semantics.eta = false;
    job
}

impl Krivine {
    pub(super) fn check_for_repeat(&self, host: &Host) -> Result<()> {
        let Some(reduction) = &self.reduction else { return Ok(()) };
        let mut host = host.aside(Some(BETA_STEPS_TRIED));
        match reduction.start(&mut host).and_then(|mut beta| beta.run_unobserved(&mut host)) {
            Err(stop) if stop.is_endless() || stop.status() == Status::Interrupted => Err(stop),
            _ => Ok(()),
        }
    }
}
