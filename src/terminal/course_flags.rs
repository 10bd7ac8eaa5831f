//! The course interpreter's flags: `-l`, `-ast`, `-st` and `-noout`.

use std::ffi::OsString;
use std::io::{self, Write};

use clap::Args;

use crate::language::rpal::labelled::LabelledTree;
use crate::language::rpal::{standardize, syntax};
use crate::machine::{Job, Language};
use crate::source::{Diagnostic, Result};
use crate::trace::Tree;

#[derive(Args)]
#[command(next_help_heading = "The course's flags")]
pub struct CourseFlags {
    /// Print the program's text
    #[arg(short)]
    listing: bool,
    /// Print the syntax tree; also -ast
    #[arg(long)]
    ast: bool,
    /// Print the standardized tree; also -st
    #[arg(long)]
    st: bool,
    /// Do not run the program; also -noout
    #[arg(long)]
    pub noout: bool,
}

/// The course spells long flags with one dash, which clap would read as several short ones.
pub fn with_long_flags(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let (mut is_value, mut is_past_options) = (false, false);
    let respell = |argument: OsString| {
        let is_flag =
            !is_value && !is_past_options && ["-ast", "-st", "-noout"].iter().any(|flag| argument == *flag);
        is_past_options |= !is_value && argument == "--";
        is_value = !is_value && ["-e", "--expression"].iter().any(|option| argument == *option);
        if is_flag { ["-".into(), argument].into_iter().collect() } else { argument }
    };
    arguments.map(respell).collect()
}

impl CourseFlags {
    pub fn is_given(&self) -> bool {
        self.listing || self.ast || self.st || self.noout
    }

    pub fn print_listings(&self, job: &Job, out: &mut dyn Write) -> Result<()> {
        if self.listing {
            writeln!(out, "{}", job.source.text.strip_suffix('\n').unwrap_or(&job.source.text))?;
        }
        if !(self.ast || self.st || self.noout) {
            return Ok(());
        }
        if job.kind.language != Language::Rpal {
            return Err(
                Diagnostic::usage("the course's flags are for RPAL").hint("`cse ast FILE` draws an L3 tree")
            );
        }
        let (expr, integers) = (syntax::parse_program(&job.source)?, job.semantics.dialect.integers);
        if self.ast {
            write_dotted(&LabelledTree::of_expression(&expr).drawing(integers), out)?;
        }
        if self.st {
            write_dotted(&LabelledTree::of_term(&standardize::expression(&expr)).drawing(integers), out)?;
        }
        Ok(())
    }
}

fn write_dotted(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    tree.dotted_lines().try_for_each(|line| out.write_all(line.as_bytes()))
}
