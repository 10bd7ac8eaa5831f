//! Tells the student what was found.

use unicode_width::UnicodeWidthStr;

use super::finding::Finding;
use super::search::Search;
use super::suite::Origin;
use super::trial::{Ending, Stage};
use super::verdict::{Blemish, Verdict, tidied};
use crate::render::Look;
use crate::source::{counted, listed, printable, printable_lines};

const USUAL_WIDTH: usize = 100;
const MOST_PROGRAM_LINES: usize = 30;
const MOST_COMPLAINT_LINES: usize = 6;
const MOST_NAMED_FILES: usize = 5;
const NODES_AROUND: usize = 8;
const LONGEST_NODE: usize = 34;
const CHARACTERS_AROUND: usize = 30;

impl Search<'_> {
    pub fn report(&self, look: Look) -> String {
        let mut page = Page { look, text: String::new(), faults: 0 };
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
            (faults, false) => format!("Stopped after {programs}, with {} found.", counted(faults, "fault")),
            (faults, true) => format!(
                "{} in {programs}. One fault can hide another, so test again after mending.",
                counted(faults, "fault")
            ),
        }
    }
}

struct Page {
    look: Look,
    text: String,
    faults: usize,
}

impl Page {
    fn line(&mut self, line: &str) {
        self.text.extend([line.trim_end(), "\n"]);
    }

    fn paragraph(&mut self, indent: &str, words: &str) {
        let width = self.look.width.map_or(USUAL_WIDTH, |width| width.min(USUAL_WIDTH));
        let layout = textwrap::Options::new(width).initial_indent(indent).subsequent_indent(indent);
        let layout = layout.break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation);
        self.line(&textwrap::fill(&self.look.say(words), layout));
    }

    fn quote<'a>(&mut self, heading: &str, lines: impl Iterator<Item = &'a str>) {
        self.paragraph("  ", heading);
        lines.for_each(|line| self.line(&format!("      {}", printable_lines(line))));
    }

    fn heading(&mut self, title: &str, stage: Stage) {
        self.faults += 1;
        let stage = match stage {
            Stage::Ast => "the syntax tree (-ast)",
            Stage::St => "the standardized tree (-st)",
            Stage::Run => "the run",
        };
        self.line(&self.look.strong(&format!("Fault {}, in {stage}: {title}", self.faults)));
    }

    fn finding(&mut self, finding: &Finding<'_>) {
        let verdict = &finding.smallest.verdict;
        self.heading(finding.topic.title, finding.stage());
        self.program(verdict);
        self.ending(&verdict.outcome.ending);
        match verdict.wrong_node() {
            Some(line) => self.trees(verdict, line),
            None => self.outputs_after_tree(verdict),
        }
        let complaints: Vec<&str> = verdict.outcome.complaints.trim_end().lines().collect();
        if !complaints.is_empty() {
            let last = &complaints[complaints.len().saturating_sub(MOST_COMPLAINT_LINES)..];
            self.quote("Its standard error ends with:", last.iter().copied());
        }
        let heading = if finding.is_certain { "Rule" } else { "Likeliest rule" };
        self.paragraph("  ", &format!("{heading}: {}", finding.topic.rule));
        if let Some(dispute) = finding.smallest.program.dispute {
            let warning = "The course's interpreter may not agree with ours there, and yours may be right.";
            self.paragraph("  ", &format!("This program {dispute}. {warning}"));
        }
        self.reach(finding);
        self.line("");
    }

    fn program(&mut self, verdict: &Verdict) {
        let lines = verdict.trial.text.lines();
        self.quote("The smallest program found that shows it:", lines.clone().take(MOST_PROGRAM_LINES));
        if let Some(more @ 1..) = lines.count().checked_sub(MOST_PROGRAM_LINES) {
            self.paragraph("      ", &format!("… and {}", counted(more, "more line")));
        }
    }

    fn ending(&mut self, ending: &Ending) {
        let what = match ending {
            Ending::Finished => return,
            Ending::Crashed(how) => &format!("crashed, with {how}."),
            Ending::TimedOut => "hangs: it did not finish in time. If it is only slow, raise `--timeout`.",
            Ending::WaitedForInput => "waits for input. It must read the file, and nothing else.",
            Ending::Flooded => "was stopped: its output seems endless.",
        };
        self.paragraph("  ", &format!("Your interpreter {what}"));
    }

    /// Both trees side by side, around the first line that differs.
    fn trees(&mut self, verdict: &Verdict, wrong: usize) {
        let [right, printed] = [&verdict.trial.tree, &verdict.outcome.printed].map(|text| tidied(text));
        let [right, printed] = [&right, &printed].map(|text| text.lines().collect::<Vec<_>>());
        let differs_at = common_start(right[wrong], printed.get(wrong).map_or("", |line| line));
        let hidden = if differs_at < LONGEST_NODE { 0 } else { differs_at - LONGEST_NODE / 2 };
        let node = |lines: &[&str], at: usize| match lines.get(at) {
            Some(line) => excerpt(line, hidden, LONGEST_NODE, r"\"),
            None if at == wrong => "(nothing)".to_owned(),
            None => String::new(),
        };
        let length = right.len().max(printed.len());
        let shown = wrong.saturating_sub(NODES_AROUND)..length.min(wrong + NODES_AROUND + 1);
        let mut rows = vec![("", "expected".to_owned(), "yours".to_owned())];
        let elision = || ("", "(more)".to_owned(), "(more)".to_owned());
        rows.extend((shown.start > 0).then(elision));
        rows.extend(
            shown
                .clone()
                .map(|at| (if at == wrong { ">" } else { "" }, node(&right, at), node(&printed, at))),
        );
        rows.extend((shown.end < length).then(elision));
        let width = rows.iter().map(|row| row.1.width()).fold(0, usize::max);
        self.paragraph("  ", &format!("The tree first differs at node {}, marked `>`:", wrong + 1));
        for (mark, right, printed) in rows {
            let row = format!("    {mark:1} {right}{}   {printed}", " ".repeat(width - right.width()));
            self.line(&if mark.is_empty() { row } else { self.look.strong(&row) });
        }
    }

    /// In a run there is no tree, and this is all that was printed.
    fn outputs_after_tree(&mut self, verdict: &Verdict) {
        let nodes = verdict.trial.tree.lines().count();
        let printed: String = verdict.outcome.printed.split_inclusive('\n').skip(nodes).collect();
        if nodes > 0 {
            self.paragraph("  ", "The tree is right. Only the program's output may follow it.");
        }
        let [right, printed] = [&verdict.trial.output, &printed].map(|text| tidied(text));
        if right.trim_end() != printed.trim_end() || verdict.outcome.ending == Ending::Finished {
            self.outputs(&right, &printed);
        }
    }

    /// Both outputs, each on one line, around the first character that differs.
    fn outputs(&mut self, right: &str, printed: &str) {
        let wrong = common_start(right, printed);
        let hidden = wrong.saturating_sub(CHARACTERS_AROUND);
        self.paragraph("  ", &format!("The output first differs at character {}, marked `^`:", wrong + 1));
        // A backslash is doubled, so that it cannot be taken for the start of `\n`.
        let excerpt = |text: &str, hidden, most| excerpt(text, hidden, most, r"\\");
        for (whose, text) in [("expected", right), ("yours", printed)] {
            let shown = if text.is_empty() {
                "(nothing)".into()
            } else {
                excerpt(text, hidden, 2 * CHARACTERS_AROUND)
            };
            self.line(&format!("      {whose:8}  {shown}"));
        }
        let before = excerpt(&right.chars().take(wrong).collect::<String>(), hidden, CHARACTERS_AROUND);
        self.line(&format!("      {:8}  {}^", "", " ".repeat(before.width())));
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

/// In characters.
fn common_start(one: &str, other: &str) -> usize {
    one.chars().zip(other.chars()).take_while(|(one, other)| one == other).count()
}

/// Some characters of a text on one line, with `~` for what is left out at either end.
fn excerpt(text: &str, hidden: usize, most: usize, backslash: &str) -> String {
    let mut rest = text.chars().skip(hidden);
    let shown: String = rest.by_ref().take(most).collect();
    let cut = |is_cut: bool| if is_cut { "~" } else { "" };
    format!("{}{}{}", cut(hidden > 0), printable(&shown.replace('\\', backslash)), cut(rest.next().is_some()))
}
