//! Tells the student what was found.

use super::finding::Finding;
use super::page::Page;
use super::search::Search;
use super::suite::Origin;
use super::trial::{Ending, Stage};
use super::verdict::{Blemish, Verdict, tidied};
use crate::render::Look;
use crate::source::{counted, listed, printable};

const MOST_PROGRAM_LINES: usize = 30;
const MOST_COMPLAINT_LINES: usize = 6;
const MOST_NAMED_FILES: usize = 5;

/// The title and the rule for an interpreter that fails before any rule of RPAL comes into it.
const BREAKDOWN: (&str, &str) = (
    "Starting and ending",
    "An interpreter reads the file that it is given, prints what the flag asks for, and ends with exit code 0.",
);

impl Search<'_> {
    pub fn report(&self, look: Look) -> String {
        let mut page = Page::new(look);
        self.findings.iter().for_each(|finding| page.finding(finding));
        for (&blemish, example) in &self.bench.blemishes {
            page.blemish(blemish, example, self.is_exact);
        }
        page.paragraph("", &self.summary());
        page.text
    }

    fn summary(&self) -> String {
        let stages: Vec<&str> = self.stages.iter().map(|stage| stage.name()).collect();
        let (programs, stages) = (counted(self.tried.len(), "program"), listed(&stages, "and"));
        match (self.fault_count(), self.is_complete) {
            (0, true) => format!("Your interpreter agrees with ours on all {programs} ({stages})."),
            (1, false) if self.stops_at_first => "Stopped at the first fault.".into(),
            (faults, false) => format!("Stopped after {programs}, with {} found.", counted(faults, "fault")),
            (faults, true) => format!(
                "{} in {programs}. One fault can hide another, so test again after mending.",
                counted(faults, "fault")
            ),
        }
    }
}

impl Page {
    fn heading(&mut self, title: &str, stage: Stage) {
        self.faults += 1;
        let stage = match stage {
            Stage::Ast => "the syntax tree (-ast)",
            Stage::St => "the standardized tree (-st)",
            Stage::Run => "the run",
        };
        self.title(&format!("Fault {}, in {stage}: {title}", self.faults));
    }

    fn finding(&mut self, finding: &Finding<'_>) {
        let (verdict, topic) = (&finding.smallest.verdict, finding.topic);
        let (title, rule) = if finding.breaks_down() { BREAKDOWN } else { (topic.title, &*topic.rule) };
        self.heading(title, finding.stage());
        self.program(verdict);
        self.ending(&verdict.outcome.ending);
        self.difference(verdict);
        self.quote("Its standard error:", verdict.outcome.complaints.trim_end(), MOST_COMPLAINT_LINES);
        let heading = if finding.is_certain { "Rule" } else { "Likeliest rule" };
        self.paragraph("  ", &format!("{heading}: {rule}"));
        if let Some(dispute) = finding.smallest.program.dispute {
            let warning = "The course's interpreter may not agree with ours there, and yours may be right.";
            self.paragraph("  ", &format!("This program {dispute}. {warning}"));
        }
        self.reach(finding);
        self.line("");
    }

    fn program(&mut self, verdict: &Verdict) {
        self.quote("The smallest program found that shows it:", &verdict.trial.text, MOST_PROGRAM_LINES);
    }

    fn difference(&mut self, verdict: &Verdict) {
        if let Some(wrong) = verdict.wrong_node() {
            return self.trees(&tidied(&verdict.trial.tree), &tidied(&verdict.outcome.printed), wrong);
        }
        let (right, printed) = (tidied(&verdict.trial.output), verdict.after_tree());
        let has_tree = verdict.trial.stage != Stage::Run;
        if right.trim_end() == printed.trim_end() && !verdict.has_finished() {
            return self.paragraph("  ", "What it printed until then is right.");
        }
        if has_tree {
            self.paragraph("  ", "The tree is right. Only the program's output may follow it.");
        }
        self.outputs(&right, &printed);
    }

    fn ending(&mut self, ending: &Ending) {
        let what = match ending {
            Ending::Finished => return,
            Ending::Crashed(how) => &format!("crashed, with {how}."),
            Ending::TimedOut => "hangs: it did not finish in time. If it is only slow, raise `--timeout`.",
            Ending::WaitedForInput => "waits for input: it ended only when standard input was closed.",
            Ending::Flooded => "was stopped: its output seems endless.",
        };
        self.paragraph("  ", &format!("Your interpreter {what}"));
    }

    /// What else fails for this cause.
    fn reach(&mut self, finding: &Finding<'_>) {
        if !finding.ended_stages.is_empty() {
            let stages: Vec<&str> = finding.ended_stages.iter().map(|stage| stage.name()).collect();
            let lacks_flag = !finding.ended_stages.contains(&Stage::Run);
            let hint =
                if lacks_flag { " `--stages` leaves out a flag that your interpreter lacks." } else { "" };
            let stages = listed(&stages, "and");
            self.paragraph(
                "  ",
                &format!("Every program depends on this, so no more were tried for {stages}.{hint}"),
            );
        } else if finding.cases.len() > 1 {
            let others = counted(finding.cases.len() - 1, "other failing program");
            self.paragraph("  ", &format!("This probably accounts for {others} too."));
        }
        let files = finding.cases.iter().filter_map(|case| match &case.origin {
            Origin::File(name) => Some(printable(name).into_owned()),
            Origin::Topic(_) | Origin::Random => None,
        });
        let mut files: Vec<String> = files.collect();
        if files.len() > MOST_NAMED_FILES {
            let more = files.split_off(MOST_NAMED_FILES).len();
            files.push(format!("{more} more"));
        }
        if !files.is_empty() {
            self.paragraph("  ", &format!("Of your programs, it shows in {}.", listed(&files, "and")));
        }
    }

    fn blemish(&mut self, blemish: Blemish, example: &Verdict, counts: bool) {
        let (title, rule) = match blemish {
            Blemish::Spaces => (
                "Spaces at the ends of lines",
                "The course's interpreter puts one space after each label of a tree, and adds none to a program's output.",
            ),
            Blemish::CarriageReturns => {
                ("Lines that end in CRLF", "The course's interpreter ends each line with LF alone.")
            }
            Blemish::LastNewline => {
                ("The last newline", "The course's interpreter ends a run with one newline of its own.")
            }
        };
        if counts {
            self.heading(title, example.trial.stage);
            self.program(example);
            self.outputs(
                &format!("{}{}", example.trial.tree, example.trial.output),
                &example.outcome.printed,
            );
            self.paragraph("  ", &format!("Rule: {rule}"));
        } else {
            self.paragraph(
                "",
                &format!("note: {title}: yours is not as the course has it. {rule} `--exact` counts this."),
            );
        }
        self.line("");
    }
}
