//! `env`: the environments of a run, as a tree, a table or a diagram.

mod report;

use clap::Args;
pub use report::EnvReport;

use super::usage::example;
use crate::machine::DEFAULT_SHOWN_ENVIRONMENTS;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, output};
use crate::source::{Result, parse_grouped};

/// Show the environments as a tree, a table or a diagram
#[derive(Args)]
#[command(after_help = example("env --explain", r"(\x.\w.x+w) 5 6"))]
pub struct Env {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    view: EnvView,
}

/// Which environments to show, and how.
#[derive(Args, Clone)]
pub struct EnvView {
    /// Add each environment's caller and returned value; in a table, why it has its parent
    #[arg(long)]
    pub explain: bool,
    /// Show them as they are on this row of the trace [default: at the end]
    #[arg(long, value_name = "ROW", value_parser = row_number)]
    pub row: Option<u64>,
    /// Write the table, in place of the tree or the diagram
    #[arg(long)]
    pub as_table: bool,
    /// Empty these columns of the table after its first row, which makes a worksheet
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    pub blank: Vec<String>,
    /// Leave out the environments that nothing reaches any more
    #[arg(long)]
    pub reachable: bool,
    /// Show this many new environments and count the rest; 0 shows all
    #[arg(long, value_name = "COUNT", default_value_t = DEFAULT_SHOWN_ENVIRONMENTS)]
    pub max_envs: usize,
    /// The title of the worksheet or the slide [default: The environments]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

impl Default for EnvView {
    fn default() -> Self {
        Self {
            explain: false,
            row: None,
            as_table: false,
            blank: Vec::new(),
            reachable: false,
            max_envs: DEFAULT_SHOWN_ENVIRONMENTS,
            title: None,
        }
    }
}

fn row_number(text: &str) -> std::result::Result<u64, &'static str> {
    match parse_grouped(text) {
        Some(row @ 1..) => Ok(row),
        _ => Err("it takes the number of one row, and rows count from 1"),
    }
}

impl Env {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        let (job, settings) = if self.subject.is_given() || session.last.is_some() {
            session.job(&self.subject, given)?
        } else {
            session.empty_job(given)?
        };
        let report = EnvReport::new(&job, &settings, &self.view)?;
        output::write_run(&settings, |out| report.write(settings.look, out))
    }
}
