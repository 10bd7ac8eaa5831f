//! Tells the student what was found.

mod text;

use std::cmp::Reverse;

use super::comparison::{Comparison, Whitespace, trim_lines};
use super::convention::Convention;
use super::fault::{Cause, Fault};
use super::suite::{Origin, Suite};
use super::trial::{Exit, Stage};
use crate::render::Look;
use crate::source::{Result, counted, grouped, listed, printable};
use text::ReportText;

const MOST_NAMED_FILES: usize = 5;
const MOST_FURTHER_REPRODUCERS: usize = 3;

pub struct Report<'a> {
    look: Look,
    /// Shows a part of the report at once, since a test may take minutes.
    show: &'a dyn Fn(&str) -> Result<()>,
}

impl<'a> Report<'a> {
    pub fn new(look: Look, show: &'a dyn Fn(&str) -> Result<()>) -> Self {
        Self { look, show }
    }

    fn write(&self, write: impl FnOnce(&mut ReportText)) -> Result<()> {
        let mut out = ReportText::new(self.look);
        write(&mut out);
        (self.show)(&out.text)
    }

    fn note(&self, note: &str) -> Result<()> {
        self.write(|out| {
            out.paragraph("", &format!("note: {note}"));
            out.line("");
        })
    }

    pub(super) fn flag_goes_last(&self) -> Result<()> {
        self.note(
            "your interpreter prints a tree only when the flag comes after the file, so the test puts it there. \
             To ask for that order yourself, end the command with `{file}\u{A0}{flag}`.",
        )
    }

    /// Each comparison is of the simplest program, at a stage whose flag gave no tree.
    pub(super) fn lacks_flags(&self, comparisons: &[Comparison], planned: &[Stage]) -> Result<()> {
        let Some(first) = comparisons.first() else { return Ok(()) };
        let lacking: Vec<Stage> = comparisons.iter().map(|comparison| comparison.trial.stage).collect();
        let flags: Vec<&str> = lacking.iter().filter_map(|stage| stage.flag()).collect();
        let mut others: Vec<&str> =
            planned.iter().filter(|stage| !lacking.contains(stage)).map(|stage| stage.name()).collect();
        if others.is_empty() {
            others.push(Stage::Run.name());
        }
        let note = format!(
            "note: your interpreter prints no tree for {}. If it does not have {}, test it with `--stages\u{A0}{}`.",
            listed(&flags, "or"),
            if flags.len() == 1 { "that flag" } else { "those flags" },
            others.join(",")
        );
        self.write(|out| {
            out.paragraph("", &note);
            write_exit(out, &first.outcome.exit);
            out.quote("Its standard output:", &first.outcome.printed);
            out.quote("Its standard error:", &first.outcome.errors);
            out.line("");
        })
    }

    pub(super) fn whitespace(&self, whitespace: Whitespace) -> Result<()> {
        let (title, rule) = whitespace_rule(whitespace);
        self.note(&format!(
            "{title}: your output differs from the course's. {rule} With `--exact`, this is a fault."
        ))
    }

    pub(super) fn fault(&self, number: usize, fault: &Fault<'_>) -> Result<()> {
        let (title, rule) = title_and_rule(fault);
        let comparison = &fault.comparison;
        self.write(|out| {
            out.title(&format!("Fault {number}, in {}: {title}", described(fault.stage())));
            match fault.cause {
                Cause::Rule(_) | Cause::LikeliestRule(_) => {
                    out.program("The smallest program found that shows it:", &comparison.trial.text);
                }
                _ => out.program("A program that shows it:", &comparison.trial.text),
            }
            write_exit(out, &comparison.outcome.exit);
            write_difference(out, fault);
            out.quote("Its standard error:", &comparison.outcome.errors);
            match fault.cause {
                Cause::LikeliestRule(_) => out.paragraph("  ", &format!("Most likely rule: {rule}")),
                _ => out.paragraph("  ", &format!("Rule: {rule}")),
            }
            if let Some(remark) = remark(fault) {
                out.paragraph("  ", &remark);
            }
            out.line("");
        })
    }

    pub(super) fn stopped_at_first(&self) -> Result<()> {
        self.write(|out| out.paragraph("", "Stopped at the first fault."))
    }

    pub(super) fn interrupted(&self, faults: &[Fault<'_>], suite: &Suite, tried: usize) -> Result<()> {
        let (programs, found) = (counted(tried, "program"), counted(faults.len(), "fault"));
        self.write(|out| {
            out.paragraph("", &format!("Stopped after {programs}, with {found} found:"));
            write_list(out, faults, suite);
        })
    }

    pub(super) fn summary(
        &self,
        faults: &[Fault<'_>],
        suite: &Suite,
        tried: usize,
        stages: &[Stage],
    ) -> Result<()> {
        let (programs, found) = (counted(tried, "program"), counted(faults.len(), "fault"));
        self.write(|out| match (faults, stages) {
            ([], []) => out.paragraph("", "No stage could be tested."),
            (_, []) => out.paragraph(
                "",
                &format!("{found}. Make the simplest program work first, and then test again."),
            ),
            ([], _) => {
                let stages = names_of(stages);
                out.paragraph(
                    "",
                    &format!("Your interpreter agrees with ours on all {programs} ({stages})."),
                );
            }
            _ => {
                out.paragraph("", &format!("{found} in {programs} ({}):", names_of(stages)));
                write_list(out, faults, suite);
                out.paragraph("", "One fault can hide another, so test again after you fix these.");
            }
        })
    }
}

/// Lists the faults. Those that affect the most programs come first.
fn write_list(out: &mut ReportText, faults: &[Fault<'_>], suite: &Suite) {
    const INDENT: &str = "                     ";
    // Every program would fail if the simplest one does.
    let programs_affected = |fault: &Fault<'_>| match fault.cause {
        Cause::SimplestProgram(_) => usize::MAX,
        _ => fault.cases.len(),
    };
    let mut numbered: Vec<(usize, &Fault<'_>)> = (1..).zip(faults).collect();
    numbered.sort_by_key(|(_, fault)| Reverse(programs_affected(fault)));
    out.line("  programs  fault");
    for (number, fault) in numbered {
        let programs = if programs_affected(fault) == usize::MAX {
            "all".into()
        } else {
            grouped(programs_affected(fault) as u64)
        };
        let (title, _) = title_and_rule(fault);
        out.line(&format!("  {programs:>8}  {number:>5}  {title} ({})", fault.stage().name()));
        for reproducer in fault.reproducers.iter().skip(1).take(MOST_FURTHER_REPRODUCERS) {
            out.labelled_program(&format!("{INDENT}also in: "), &reproducer.failure.program.text);
        }
        let files = files_of(fault, suite);
        if !files.is_empty() {
            out.paragraph(INDENT, &format!("also in your programs: {}", listed(&files, "and")));
        }
    }
}

fn files_of(fault: &Fault<'_>, suite: &Suite) -> Vec<String> {
    let mut files = Vec::new();
    for &case in &fault.cases {
        if let Origin::File(name) = &suite.cases[case].origin {
            files.push(printable(name).into_owned());
        }
    }
    if files.len() > MOST_NAMED_FILES {
        let more = files.split_off(MOST_NAMED_FILES).len();
        files.push(format!("{more} more"));
    }
    files
}

fn write_exit(out: &mut ReportText, exit: &Exit) {
    let what = match exit {
        Exit::Finished => return,
        Exit::Error(code) => &format!("ended with an error: exit code {code}."),
        Exit::Crashed(how) => &format!("crashed, with {how}."),
        Exit::TimedOut => "hangs: it did not finish in time. If it is only slow, raise `--timeout`.",
        Exit::WaitedForInput => "waits for input: it ended only when standard input was closed.",
        Exit::EndlessOutput => "was stopped: its output seems endless.",
    };
    out.paragraph("  ", &format!("Your interpreter {what}"));
}

fn write_difference(out: &mut ReportText, fault: &Fault<'_>) {
    let comparison = &fault.comparison;
    let (trial, printed) = (&comparison.trial, &comparison.outcome.printed);
    match fault.cause {
        Cause::Convention(Convention::Exit(_)) => return,
        Cause::Whitespace(_) => return out.outputs(&format!("{}{}", trial.tree, trial.output), printed),
        _ => {}
    }
    if let Some(wrong) = comparison.wrong_node() {
        return out.trees(&trim_lines(&trial.tree), &trim_lines(printed), wrong);
    }
    let (expected, printed) = (trim_lines(&trial.output), comparison.after_tree());
    if expected.trim_end() == printed.trim_end() && !comparison.has_finished() {
        if !printed.trim().is_empty() || comparison.has_right_tree() {
            out.paragraph("  ", "What it printed before that is right.");
        }
        return;
    }
    if comparison.has_right_tree() {
        out.paragraph("  ", "The tree is right. Only the program's output may follow it.");
    }
    out.outputs(&expected, &printed);
}

/// What the fault means for the rest of the test, or why it may be no fault.
fn remark(fault: &Fault<'_>) -> Option<String> {
    match &fault.cause {
        Cause::Convention(_) => Some("The rest of the test ignores this difference.".into()),
        Cause::SimplestProgram(stages) => Some(format!(
            "Every program depends on this, so no other program was tried for {}.",
            names_of(stages)
        )),
        _ => {
            let disagreement = fault.reproducers.first()?.failure.program.disagreement?;
            let warning =
                "The course's interpreter may differ from ours on this point, so yours may be right.";
            Some(format!("This program {disagreement}. {warning}"))
        }
    }
}

fn title_and_rule<'f>(fault: &'f Fault<'_>) -> (&'f str, &'f str) {
    const STARTING: &str = "An interpreter reads the file that it is given, prints what the flag asks for, \
                            and ends with exit code 0.";
    const NOTHING_ELSE: &str = "An interpreter prints what the flag asks for and what the program gives to \
                                `Print`, and nothing else: no banner, and not the program's value.";
    const TREE: &str = "A tree is printed in pre-order, one node a line: a dot for each level, the label, and \
                        one space. The leaves are `<INT:1>` and `<ID:x>`, and an application is `gamma` over \
                        its rator and its rand.";
    match &fault.cause {
        Cause::Rule(topic) | Cause::LikeliestRule(topic) => (topic.title, &topic.rule),
        Cause::Whitespace(whitespace) => whitespace_rule(*whitespace),
        Cause::Convention(Convention::TextBefore(_)) => ("Extra text before the output", NOTHING_ELSE),
        Cause::Convention(Convention::TextAfter(_)) => ("Extra text after the output", NOTHING_ELSE),
        Cause::Convention(Convention::Exit(_)) => ("The exit code", STARTING),
        Cause::Convention(Convention::TreeStyle(_)) => ("Printing a tree", TREE),
        Cause::SimplestProgram(_) if !fault.comparison.has_finished() => ("Starting and ending", STARTING),
        Cause::SimplestProgram(_) if fault.stage() == Stage::Run => ("A program's output", NOTHING_ELSE),
        Cause::SimplestProgram(_) => ("Printing a tree", TREE),
    }
}

fn whitespace_rule(whitespace: Whitespace) -> (&'static str, &'static str) {
    match whitespace {
        Whitespace::TrailingSpaces => (
            "Spaces at the ends of lines",
            "The course's interpreter puts one space after each label of a tree, and adds none to a program's output.",
        ),
        Whitespace::CarriageReturns => {
            ("Lines that end in CRLF", "The course's interpreter ends each line with LF alone.")
        }
        Whitespace::LastNewline => {
            ("The last newline", "The course's interpreter ends a run with one newline of its own.")
        }
    }
}

fn described(stage: Stage) -> &'static str {
    match stage {
        Stage::Ast => "the syntax tree (-ast)",
        Stage::St => "the standardized tree (-st)",
        Stage::Run => "the run",
    }
}

fn names_of(stages: &[Stage]) -> String {
    let names: Vec<&str> = stages.iter().map(|stage| stage.name()).collect();
    listed(&names, "and")
}
