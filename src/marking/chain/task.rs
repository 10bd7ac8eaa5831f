//! What a chain is held against, and what its writer leaves open.

use crate::language::lambda::notation::Naming;
use crate::language::rpal::Name;
use crate::language::rpal::definitions::Dialect;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::term::Term as Tree;
use crate::machine::Job;
use crate::source::Diagnostic;
use crate::trace::Host;

/// Where the term comes from that a chain starts from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FirstTerm {
    /// The chain has it, since there is no other.
    Written,
    /// The chain has it, unless it starts with an arrow. Then it is the last expression of the REPL.
    LastExpression,
    /// It is the job's term, which came with the command.
    Given,
}

pub struct Task<'a> {
    /// It has the definitions and the settings.
    pub job: &'a Job,
    pub first_term: FirstTerm,
    pub naming: Option<Naming>,
    /// 0 lifts the limit.
    pub max_steps: Option<u64>,
    pub host: Host,
}

/// A way of reading a whole file, which is tried if the file has faults without it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    ArrowsPartTerms,
    FirstComment,
    Letters,
    ChurchNumerals,
    Division,
    LabelsLead,
}

impl Choice {
    /// `given` is what `--names` says.
    pub fn naming(choices: &[Self], given: Option<Naming>) -> Option<Naming> {
        if choices.contains(&Self::Letters) { Some(Naming::Letters) } else { given }
    }

    pub fn remark(self) -> &'static str {
        match self {
            Self::ArrowsPartTerms => "a line with no arrow continues the term before it",
            Self::FirstComment => "the words in brackets after the first term are a comment",
            Self::Letters => "every letter is read as a name; `--names words` joins them",
            Self::ChurchNumerals => "numbers are read as Church numerals",
            Self::LabelsLead => "a rule that is named after a term is that of the next step",
            Self::Division => "`[a/b]` is read as a division",
        }
    }
}

/// Adds a definition that the answer makes for itself.
pub(super) fn define(job: &mut Job, name: Name, term: Tree, naming: Naming) {
    let dialect = Dialect { notation: naming.notation(), ..job.semantics.dialect };
    job.workspace.rpal.define(String::new(), Pattern::Name(name), term, dialect);
}

pub(super) fn search_limit(cause: &Diagnostic) -> Diagnostic {
    Diagnostic::usage(format!("the search for this step {cause}"))
        .hint("the step may still be right: `--max-steps N` and `--max-memory MB` change the limits")
}
