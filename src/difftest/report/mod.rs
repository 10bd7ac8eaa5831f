//! Tells the student what was found.

mod page;

use std::cmp::Reverse;

use super::convention::Convention;
use super::fault::{Cause, Fault};
use super::suite::{Origin, Suite};
use super::trial::{Ending, Stage};
use super::verdict::{Verdict, Whitespace, trim_lines};
use crate::render::Look;
use crate::source::{Result, counted, grouped, listed, printable};
use page::Page;

const MOST_NAMED_FILES: usize = 5;
const MOST_FURTHER_EXAMPLES: usize = 3;

pub struct Report<'a> {
    look: Look,
    /// Shows a part of the report at once, since a test may take minutes.
    show: &'a dyn Fn(&str) -> Result<()>,
}

impl<'a> Report<'a> {
    pub fn new(look: Look, show: &'a dyn Fn(&str) -> Result<()>) -> Self {
        Self { look, show }
    }

    fn write(&self, write: impl FnOnce(&mut Page)) -> Result<()> {
        let mut page = Page::new(self.look);
        write(&mut page);
        (self.show)(&page.text)
    }

    fn note(&self, note: &str) -> Result<()> {
        self.write(|page| {
            page.paragraph("", &format!("note: {note}"));
            page.line("");
        })
    }

    pub(super) fn flag_goes_last(&self) -> Result<()> {
        self.note(
            "your interpreter prints a tree only when the flag comes after the file, so the test goes on that \
             way. To ask for that order, end the command with `{file}\u{A0}{flag}`.",
        )
    }

    /// Each verdict is on the simplest program, at a stage whose flag gave no tree.
    pub(super) fn lacks_flags(&self, verdicts: &[Verdict], planned: &[Stage]) -> Result<()> {
        let Some(first) = verdicts.first() else { return Ok(()) };
        let lacking: Vec<Stage> = verdicts.iter().map(|verdict| verdict.trial.stage).collect();
        let flags: Vec<&str> = lacking.iter().filter_map(|stage| stage.flag()).collect();
        let mut others: Vec<&str> =
            planned.iter().filter(|stage| !lacking.contains(stage)).map(|stage| stage.name()).collect();
        if others.is_empty() {
            others.push(Stage::Run.name());
        }
        let note = format!(
            "note: your interpreter prints no tree for {}. If it lacks {}, test it with `--stages\u{A0}{}`.",
            listed(&flags, "or"),
            if flags.len() == 1 { "that flag" } else { "those flags" },
            others.join(",")
        );
        self.write(|page| {
            page.paragraph("", &note);
            write_ending(page, &first.outcome.ending);
            page.quote("Its standard output:", &first.outcome.printed);
            page.quote("Its standard error:", &first.outcome.errors);
            page.line("");
        })
    }

    pub(super) fn whitespace(&self, whitespace: Whitespace) -> Result<()> {
        let (title, rule) = whitespace_rule(whitespace);
        self.note(&format!("{title}: your output differs from the course's. {rule} `--exact` counts this."))
    }

    pub(super) fn fault(&self, number: usize, fault: &Fault<'_>) -> Result<()> {
        let (title, rule) = title_and_rule(fault);
        let verdict = &fault.verdict;
        self.write(|page| {
            page.title(&format!("Fault {number}, in {}: {title}", described(fault.stage())));
            match fault.cause {
                Cause::Rule(_) | Cause::LikeliestRule(_) => {
                    page.program("The smallest program found that shows it:", &verdict.trial.text);
                }
                _ => page.program("A program that shows it:", &verdict.trial.text),
            }
            write_ending(page, &verdict.outcome.ending);
            write_difference(page, fault);
            page.quote("Its standard error:", &verdict.outcome.errors);
            match fault.cause {
                Cause::LikeliestRule(_) => page.paragraph("  ", &format!("Likeliest rule: {rule}")),
                _ => page.paragraph("  ", &format!("Rule: {rule}")),
            }
            if let Some(remark) = remark(fault) {
                page.paragraph("  ", &remark);
            }
            page.line("");
        })
    }

    pub(super) fn stopped_at_first(&self) -> Result<()> {
        self.write(|page| page.paragraph("", "Stopped at the first fault."))
    }

    pub(super) fn interrupted(&self, faults: &[Fault<'_>], suite: &Suite, tried: usize) -> Result<()> {
        let (programs, found) = (counted(tried, "program"), counted(faults.len(), "fault"));
        self.write(|page| {
            page.paragraph("", &format!("Stopped after {programs}, with {found} found:"));
            write_list(page, faults, suite);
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
        self.write(|page| match (faults, stages) {
            ([], []) => page.paragraph("", "No stage could be tested."),
            (_, []) => {
                page.paragraph("", &format!("{found}. Mend what the simplest program shows, and test again."))
            }
            ([], _) => {
                let stages = names_of(stages);
                page.paragraph(
                    "",
                    &format!("Your interpreter agrees with ours on all {programs} ({stages})."),
                );
            }
            _ => {
                page.paragraph("", &format!("{found} in {programs} ({}):", names_of(stages)));
                write_list(page, faults, suite);
                page.paragraph("", "One fault can hide another, so test again after mending.");
            }
        })
    }
}

/// The faults that the most programs met come first.
fn write_list(page: &mut Page, faults: &[Fault<'_>], suite: &Suite) {
    const INDENT: &str = "                     ";
    // Every program would fail if the simplest one does.
    let reach = |fault: &Fault<'_>| match fault.cause {
        Cause::SimplestProgram(_) => usize::MAX,
        _ => fault.cases.len(),
    };
    let mut numbered: Vec<(usize, &Fault<'_>)> = (1..).zip(faults).collect();
    numbered.sort_by_key(|(_, fault)| Reverse(reach(fault)));
    page.line("  programs  fault");
    for (number, fault) in numbered {
        let programs = if reach(fault) == usize::MAX { "all".into() } else { grouped(reach(fault) as u64) };
        let (title, _) = title_and_rule(fault);
        page.line(&format!("  {programs:>8}  {number:>5}  {title} ({})", fault.stage().name()));
        for example in fault.examples.iter().skip(1).take(MOST_FURTHER_EXAMPLES) {
            page.labelled_program(&format!("{INDENT}also in: "), &example.failure.program.text);
        }
        let files = files_of(fault, suite);
        if !files.is_empty() {
            page.paragraph(INDENT, &format!("of your programs, in {}", listed(&files, "and")));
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

fn write_ending(page: &mut Page, ending: &Ending) {
    let what = match ending {
        Ending::Finished => return,
        Ending::Error(code) => &format!("ended with an error: exit code {code}."),
        Ending::Crashed(how) => &format!("crashed, with {how}."),
        Ending::TimedOut => "hangs: it did not finish in time. If it is only slow, raise `--timeout`.",
        Ending::WaitedForInput => "waits for input: it ended only when standard input was closed.",
        Ending::Flooded => "was stopped: its output seems endless.",
    };
    page.paragraph("  ", &format!("Your interpreter {what}"));
}

fn write_difference(page: &mut Page, fault: &Fault<'_>) {
    let verdict = &fault.verdict;
    let (trial, printed) = (&verdict.trial, &verdict.outcome.printed);
    match fault.cause {
        Cause::Convention(Convention::Ending(_)) => return,
        Cause::Whitespace(_) => return page.outputs(&format!("{}{}", trial.tree, trial.output), printed),
        _ => {}
    }
    if let Some(wrong) = verdict.wrong_node() {
        return page.trees(&trim_lines(&trial.tree), &trim_lines(printed), wrong);
    }
    let (expected, printed) = (trim_lines(&trial.output), verdict.after_tree());
    if expected.trim_end() == printed.trim_end() && !verdict.has_finished() {
        if !printed.trim().is_empty() || verdict.has_right_tree() {
            page.paragraph("  ", "What it printed until then is right.");
        }
        return;
    }
    if verdict.has_right_tree() {
        page.paragraph("  ", "The tree is right. Only the program's output may follow it.");
    }
    page.outputs(&expected, &printed);
}

/// What the fault means for the rest of the test, or why it may be no fault.
fn remark(fault: &Fault<'_>) -> Option<String> {
    match &fault.cause {
        Cause::Convention(_) => Some("The test allows for this from here on.".into()),
        Cause::SimplestProgram(stages) => {
            Some(format!("Every program depends on this, so no more were tried for {}.", names_of(stages)))
        }
        _ => {
            let dispute = fault.examples.first()?.failure.program.dispute?;
            let warning = "The course's interpreter may not agree with ours there, and yours may be right.";
            Some(format!("This program {dispute}. {warning}"))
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
        Cause::Convention(Convention::Ending(_)) => ("The exit code", STARTING),
        Cause::Convention(Convention::TreeStyle(_)) => ("Printing a tree", TREE),
        Cause::SimplestProgram(_) if !fault.verdict.has_finished() => ("Starting and ending", STARTING),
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
