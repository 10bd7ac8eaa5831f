//! Each command, defined once. The shell, the REPL, help, completion and the man page all read this.

use std::io;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::{Args, Parser, Subcommand, ValueHint};

use super::input::{self, STDIN};
use super::options::Options;
use crate::machine::DEFAULT_SHOWN_ENVIRONMENTS;
use crate::source::{Result, Source, read_file, read_stream};

pub const REPL_EXAMPLE: &str = "In the REPL:  ";

fn example(command: &str, expression: &str) -> String {
    let shell = if expression.is_empty() { String::new() } else { format!(" -e '{expression}'") };
    format!("In the shell: cse {command}{shell}\n{REPL_EXAMPLE}:{command} {expression}")
}

fn repl_example(line: &str) -> String {
    format!("{REPL_EXAMPLE}{line}")
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the rule-by-rule table
    #[command(after_help = example("trace --rules basic", r"(\x.x-1)4 * 2"))]
    Trace {
        #[command(flatten)]
        subject: Subject,
        #[command(flatten)]
        view: TraceView,
    },
    /// Draw the environment tree, with bindings
    #[command(after_help = example("env", r"(\x.\w.x+w) 5 6"))]
    Env {
        #[command(flatten)]
        subject: Subject,
        /// Draw so many environments and count the rest; 0 draws all
        #[arg(long, value_name = "COUNT", default_value_t = DEFAULT_SHOWN_ENVIRONMENTS)]
        max_envs: usize,
    },
    /// Draw the syntax tree
    #[command(after_help = example("ast", "let f x = x + 1 in f 2"))]
    Ast(Subject),
    /// Draw the standardized tree
    #[command(after_help = example("st", "let f x = x + 1 in f 2"))]
    St(Subject),
    /// List the control structures
    #[command(after_help = example("deltas", r"(\n.n < 0 -> -n | n) (-3)"))]
    Deltas(Subject),
    /// Translate a lambda term to de Bruijn's form, step by step
    #[command(after_help = example("nameless", r"\x.\y.x (\z.z y)"))]
    Nameless(Subject),
    /// Draw the syntax tree with each variable's binder and index
    #[command(after_help = example("binders", r"\x.\y.x (\z.z y)"))]
    Binders(Subject),
    /// Apply an L3 substitution, or compose two
    #[command(after_help = example("subst", "(lambda (y) (x y)) o {x = y}"))]
    Subst(Subject),
    /// Walk through a run, forwards and back, with the reason for each step
    #[command(after_help = example("step", r"(\x.x-1)4 * 2"))]
    Step(Subject),
    /// Predict each step, of your expression or of a made-up exercise
    #[command(after_help = example("quiz --seed 7 --using 8,11", ""))]
    Quiz {
        #[command(flatten)]
        subject: Subject,
        /// Which exercise to make up; the same seed gives the same one
        #[arg(long, conflicts_with_all = ["file", "expression"])]
        seed: Option<u64>,
        /// The rules that the exercise must use
        #[arg(long, value_name = "RULES", value_delimiter = ',', conflicts_with_all = ["file", "expression"])]
        using: Vec<String>,
    },
    /// Mark tables that someone wrote
    #[command(after_help = example("check answer.md", "7 - 2"))]
    Check {
        /// TSV, CSV, Markdown, or columns aligned with spaces
        #[arg(required = true, value_name = "ANSWER", value_hint = ValueHint::FilePath)]
        answers: Vec<PathBuf>,
        /// The expression that was traced
        #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true, conflicts_with = "program")]
        expression: Option<String>,
        /// The program that was traced
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
        program: Option<PathBuf>,
    },
    /// Run one term on every machine and strategy that can take it
    #[command(after_help = example("compare", r"(\x.5) ((\w.w w) (\w.w w))"))]
    Compare(Subject),
    /// Print the machine's rule sheet
    #[command(after_help = example("rules -m secd", ""))]
    Rules,
    /// List the lectures' worked examples, or trace one
    #[command(after_help = example("examples factorial", ""))]
    Examples {
        /// The example to trace
        name: Option<String>,
        #[command(flatten)]
        view: TraceView,
    },
}

/// What a command works on.
#[derive(Args, Clone, Default)]
pub struct Subject {
    /// A program; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// An expression, in place of a file
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true, conflicts_with = "file")]
    pub expression: Option<String>,
}

impl Subject {
    pub fn is_given(&self) -> bool {
        self.file.is_some() || self.expression.is_some()
    }

    pub fn read(&self) -> Result<Option<Rc<Source>>> {
        match (&self.file, &self.expression) {
            (Some(path), _) => read_source(path).map(Some).map_err(|error| {
                let is_expression =
                    !path.exists() && path.to_string_lossy().contains([' ', '(', '+', '*', 'λ']);
                error.hint_if(is_expression.then_some("if this is an expression, put `-e` before it"))
            }),
            (None, Some(expression)) => Source::new("<expr>", expression).map(Some),
            (None, None) => Ok(None),
        }
    }
}

pub fn read_source(path: &Path) -> Result<Rc<Source>> {
    if path == Path::new("-") {
        return Source::new(STDIN, &input::wait_for(|| read_stream(STDIN, io::stdin()))?);
    }
    Source::new(&path.display().to_string(), &read_file(path)?)
}

#[derive(Args, Clone, Default)]
pub struct TraceView {
    /// Add to each row a sentence that says why its rule fires
    #[arg(long)]
    pub explain: bool,
    /// Show only these rows: 40..60, 40.., ..60 or 40
    #[arg(long, value_name = "FROM..TO", value_parser = row_range)]
    pub rows: Option<RangeInclusive<u64>>,
    /// Empty these columns after the first row, which makes a worksheet
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    pub blank: Vec<String>,
    /// Write LaTeX as a whole document
    #[arg(long)]
    pub standalone: bool,
}

fn row_range(text: &str) -> Result<RangeInclusive<u64>, String> {
    let (from, to) = text.split_once("..=").or_else(|| text.split_once("..")).unwrap_or((text, text));
    let bound = |text: &str, open: u64| {
        if text.is_empty() { Some(open) } else { text.replace(['_', ','], "").parse().ok() }
    };
    match (bound(from, 1), bound(to, u64::MAX)) {
        (Some(from @ 1..), Some(to)) if from <= to => Ok(from..=to),
        _ => Err("rows count from 1, and a range is written 40..60".into()),
    }
}

/// A line of the REPL that starts with a colon.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_subcommand = true, name = "")]
pub struct ReplLine {
    #[command(subcommand)]
    pub command: ReplCommand,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum ReplCommand {
    #[command(flatten)]
    Shared(Command),
    /// Show the settings, or change one
    #[command(after_help = repl_example(":set rules basic"))]
    Set { name: Option<String>, value: Option<String> },
    /// Run a file, and keep its definitions
    #[command(after_help = repl_example(":load mine.rpal"))]
    Load {
        #[arg(required = true)]
        file: Vec<String>,
    },
    /// Write the definitions to a file that :load reads back
    #[command(after_help = repl_example(":save mine.rpal"))]
    Save {
        #[arg(required = true)]
        file: Vec<String>,
    },
    /// List the definitions
    #[command(after_help = repl_example(":defs"))]
    Defs,
    /// Forget the definitions
    #[command(after_help = repl_example(":reset"))]
    Reset,
    /// List the commands, or explain one
    #[command(after_help = repl_example(":help trace"))]
    Help { command: Option<String> },
    /// Leave, as Ctrl-D does
    #[command(alias = "q", alias = "exit", after_help = repl_example(":quit"))]
    Quit,
}
