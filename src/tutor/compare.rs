//! One program on every machine and strategy that can take it.

use crate::machine::{Job, Kind, Language, Strategy, Tracer};
use crate::source::{Result, Status};
use crate::trace::{Align, Cell, Column, Host, Keep, Role, cell};

pub struct Comparison {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
    /// An error if Ctrl-C cut the comparison short.
    pub outcome: Result<()>,
}

pub fn compare(job: &Job, new_host: &dyn Fn() -> Host) -> Result<Comparison> {
    let (mut rows, mut outcome, mut refusal) = (Vec::new(), Ok(()), None);
    for job in variants(job) {
        match run(&job, new_host()) {
            Ok(row) => rows.push(row),
            Err(stop) if stop.status() == Status::Interrupted => outcome = Err(stop),
            Err(refused) => refusal = refusal.or(Some(refused)),
        }
    }
    if let (Some(refused), []) = (refusal, &rows[..]) {
        return Err(refused);
    }
    let column = |name: &'static str| {
        Column::new(name, if name == "STEPS" { Align::Right } else { Align::Left }, Keep::Lines)
    };
    let mut columns = Vec::from(["MACHINE", "STRATEGY", "OUTCOME", "RESULT", "STEPS"].map(column));
    match job.kind.language {
        Language::L3 => columns.push(column("DISPLAYED")),
        _ if rows.iter().any(|row| !row[columns.len()].is_empty()) => columns.push(column("PRINTED")),
        _ => rows.iter_mut().for_each(|row| row.truncate(columns.len())),
    }
    Ok(Comparison { columns, rows, outcome })
}

fn variants(job: &Job) -> Vec<Job> {
    let mut jobs = Vec::new();
    let is_shown =
        |&strategy: &Strategy| strategy != Strategy::Head || job.semantics.strategy == Some(strategy);
    // L1 to L3 belong to the lecture on substitution, and have environments only if they are asked for.
    let has_environments =
        job.semantics.level.is_scheme() || job.with_environments().kind.is_environment_model();
    let kinds = Kind::all().filter(|kind| has_environments || !kind.is_environment_model());
    for kind in kinds.filter(|kind| kind.runs_programs && kind.language == job.kind.language) {
        if kind.strategies.is_empty() {
            jobs.push_mut(job.on(kind)).semantics.strategy = None;
        }
        for strategy in kind.strategies.iter().copied().filter(is_shown) {
            jobs.push_mut(job.on(kind)).semantics.strategy = Some(strategy);
        }
    }
    jobs
}

/// An error if the machine cannot take the program at all.
fn run(job: &Job, host: Host) -> Result<Vec<Cell>> {
    let (ended, steps, printed) = match Tracer::start(job, host) {
        Err(refused)
            if refused.status() == Status::Syntax
                || job.term().is_err() && job.kind.language == Language::Rpal =>
        {
            return Err(refused);
        }
        Err(stop) => (Err(stop), 0, String::new()),
        Ok(mut tracer) => {
            let ended = tracer.finish().and_then(|()| tracer.machine.result(&mut tracer.host));
            let (_, steps) = tracer.stats()[0];
            (ended, steps, tracer.host.take_printed())
        }
    };
    let (outcome, result) = match ended {
        Ok(result) => ("finished", result.unwrap_or_default()),
        Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
        Err(stop) if stop.is_endless() => ("limit", cell!["never ends"]),
        Err(stop) if stop.status() == Status::Limit => ("limit", Cell::default()),
        Err(stop) => ("stuck", Cell::words(&stop.to_string())),
    };
    let strategy = job.strategy().map_or("", |strategy| strategy.name());
    Ok(vec![
        cell![job.kind.name],
        cell![strategy],
        cell![outcome],
        result,
        cell![steps.to_string()],
        Cell::of(Role::Text, &printed),
    ])
}
