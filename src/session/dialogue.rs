//! The stepper and the quiz as questions and answers on lines of text.

use std::io::Write;
use std::rc::Rc;

use super::input::Lines;
use super::options::Options;
use super::{Session, Settings};
use crate::render::{self, Format, Look, OutputKind};
use crate::source::{Diagnostic, Result, Status, printable_lines};
use crate::trace::environments::{Environments, Remarks};
use crate::trace::{Cell, Part, cell};
use crate::tutor::quiz::{Quiz, Request};
use crate::tutor::rule_sheet;
use crate::tutor::screen::Screen;
use crate::tutor::stepper::{self, Move, RunEnd, Snapshot, Stepper, StepperCommand};

/// A state of a long run can be megabytes wide, so even a pipe gets a width unless `--width 0` says not.
const PIPED_WIDTH: usize = 200;

pub struct Dialogue<'a> {
    session: &'a Session,
    lines: &'a mut Lines,
    given: &'a Options,
    pub look: Look,
}

impl<'a> Dialogue<'a> {
    pub fn new(
        session: &'a Session,
        settings: &Settings,
        given: &'a Options,
        lines: &'a mut Lines,
    ) -> Result<Self> {
        if settings.options.output.is_some() {
            return Err(Diagnostic::usage(
                "this command asks you questions, so it cannot write to a file with `-o`",
            ));
        }
        settings.format(OutputKind::PlainText)?;
        let width = settings.look.width.or(settings.options.width.is_none().then_some(PIPED_WIDTH));
        Ok(Self { session, lines, given, look: Look { width, ..settings.look } })
    }

    /// The screen that is to take the dialogue over, unless lines are asked for.
    pub fn screen(&self, is_plain: bool) -> Result<Option<Rc<dyn Screen>>> {
        self.session.console.out().flush()?;
        Ok(if is_plain || self.session.open_loads > 0 { None } else { self.session.screen.clone() })
    }

    pub fn say(&self, text: &str) -> Result<()> {
        self.session.console.say(text)
    }

    pub fn tell(&self, first: &str, text: &Cell) -> Result<()> {
        self.say(&self.look.paragraph(text, first, &" ".repeat(first.len())))
    }

    /// `None` at the end of the input.
    pub fn ask(&mut self, prompt: &str) -> Result<Option<String>> {
        self.session.console.out().flush()?;
        let line = match self.lines.take(prompt) {
            Err(stop) if stop.status() == Status::Interrupted => None,
            line => line?,
        };
        self.session.console.restart_clock();
        // Nobody typed it, so it is shown, to make the output read as a dialogue.
        if !self.lines.feed.is_interactive()
            && let Some(line) = &line
        {
            self.say(&format!("{}\n", format!("{prompt}{}", Cell::words(line)).trim_end()))?;
        }
        Ok(line)
    }

    fn draw(&self, environments: &Environments, machine: &str) -> Result<()> {
        if environments.frames.is_empty() {
            return Err(Diagnostic::usage(format!("the {machine} machine has no environments")));
        }
        let tree = environments.tree(Remarks::Calls);
        Ok(render::write_tree(Format::Table, &tree, self.look, &mut self.session.console.out())?)
    }

    fn show_legend(&self, legend: &[Cell], machine: &str) -> Result<()> {
        if legend.is_empty() {
            return Err(Diagnostic::usage(format!("the {machine} machine has no control structures")));
        }
        legend.iter().try_for_each(|line| self.tell("  ", line))
    }

    /// An error that the dialogue can go on after.
    fn report(&self, outcome: Result<()>) -> Result<()> {
        match outcome {
            Err(error) if !error.is_silent() => self.session.report(&error, self.given),
            outcome => outcome?,
        }
        Ok(())
    }

    pub fn step(&mut self, mut stepper: Stepper) -> Result<()> {
        for line in &stepper.legend {
            self.say(&self.look.paragraph(line, "", "     "))?;
        }
        self.tell("", &cell!["Press Enter for the next row. Type `help` for more, or `quit` to stop."])?;
        let mut shown_so_far = ShownSoFar::default();
        self.show(&mut stepper, &mut shown_so_far)?;
        while let Some(line) = self.ask("step> ")? {
            let outcome = match StepperCommand::read(&line, stepper.job.kind) {
                Ok(StepperCommand::Quit) => break,
                Ok(StepperCommand::Help) => self.say(stepper::HELP),
                Ok(StepperCommand::Environments) => {
                    stepper.environments().and_then(|made| self.draw(&made, stepper.job.kind.name))
                }
                Ok(StepperCommand::Legend) => self.show_legend(&stepper.legend, stepper.job.kind.name),
                Ok(StepperCommand::Rules) => self.say(&rule_sheet::text(stepper.job.kind, self.look)),
                Ok(StepperCommand::Move(wanted)) => self.make_move(wanted, &mut stepper, &mut shown_so_far),
                Err(error) => Err(error),
            };
            self.report(outcome)?;
        }
        shown_so_far.failure.map_or(Ok(()), |status| Err(Diagnostic::silent(status)))
    }

    fn make_move(&self, wanted: Move, stepper: &mut Stepper, shown_so_far: &mut ShownSoFar) -> Result<()> {
        match stepper.apply(wanted) {
            Ok(None) => {}
            Ok(Some(reason)) => self.tell("", &Cell::words(&reason))?,
            Err(stop) if stop.status() == Status::Interrupted => self.report(Err(stop))?,
            Err(error) => return Err(error),
        }
        self.show(stepper, shown_so_far)
    }

    fn show(&self, stepper: &mut Stepper, shown_so_far: &mut ShownSoFar) -> Result<()> {
        let (row, snapshot) = (stepper.row(), stepper.snapshot()?);
        self.show_printed(stepper.printed_before(row), shown_so_far)?;
        let end = if snapshot.row.rule.is_empty() {
            stepper.end_here()?
        } else {
            stepper.known_end().filter(|end| end.row == row).cloned()
        };
        self.say(&self.page(stepper, &snapshot, end.is_some()))?;
        let Some(RunEnd { outcome, .. }) = end else { return Ok(()) };
        self.show_printed(stepper.printed_before(row + 1), shown_so_far)?;
        shown_so_far.failure = outcome.as_ref().err().map(Diagnostic::status);
        match outcome {
            Ok(Some(result)) => self.say(&self.look.paragraph(&cell!["Result: ", result], "", "  ")),
            outcome => self.report(outcome.map(drop)),
        }
    }

    fn show_printed(&self, printed: &str, shown_so_far: &mut ShownSoFar) -> Result<()> {
        let Some(new) = printed.get(shown_so_far.printed..).filter(|new| !new.is_empty()) else {
            return Ok(());
        };
        shown_so_far.printed = printed.len();
        self.say(&format!("printed: {}\n", printable_lines(new.strip_suffix('\n').unwrap_or(new))))
    }

    fn page(&self, stepper: &Stepper, Snapshot { row, environment, .. }: &Snapshot, is_last: bool) -> String {
        let (look, columns, mut cells) = (self.look, stepper.job.kind.columns, row.cells.clone());
        // A table leaves ENV empty until it changes, but here there is no row above to look at.
        if let Some(index) =
            columns.iter().position(|column| column.name == "ENV").filter(|&index| cells[index].is_empty())
            && let Some(current) = environment
        {
            cells[index] = current.name.text.clone();
            let shown_bindings = if current.parent.is_some() { &current.bindings[..] } else { &[] };
            for (number, binding) in shown_bindings.iter().enumerate() {
                cell![if number == 0 { ", where " } else { ", " }, binding.line()].add_to(&mut cells[index]);
            }
        }
        let title = look.strong(&format!("row {}{}", row.number, if is_last { " (the last)" } else { "" }));
        let asides: String = row.explaining_asides().map(|line| look.paragraph(line, "  ", "    ")).collect();
        let source = row.place.as_ref().map_or(String::new(), |place| render::excerpt(place, look));
        format!(
            "\n{title}\n{asides}{}{}{source}",
            render::state(columns, &cells, look),
            look.paragraph(&row.why, "", "  ")
        )
    }

    pub fn quiz(&mut self, quiz: &mut Quiz) -> Result<()> {
        self.show_source(&quiz.job.source.text)?;
        quiz.legend.iter().try_for_each(|line| self.tell("  ", line))?;
        let keyboard = Look { ascii: true, colored: false, ..self.look };
        self.say(&format!("\n{}", quiz.advice().map(|line| keyboard.paragraph(&line, "", "")).concat()))?;
        let (kind, mut shown) = (quiz.job.kind, 0);
        loop {
            let row = quiz.row();
            if std::mem::replace(&mut shown, row.number) != row.number {
                let cells: Vec<Cell> = row.cells.iter().map(Cell::unmarked).collect();
                let title = self.look.strong(&format!("row {}", row.number));
                self.say(&format!("\n{title}\n{}", render::state(kind.columns, &cells, self.look)))?;
            }
            let Some(question) = quiz.question() else { return self.tell("", &row.why) };
            let Some(answer) = self.ask(&question)? else { return Ok(()) };
            match Request::read(&answer) {
                Some(Request::Quit) => return Ok(()),
                Some(Request::Rules) => self.say(&rule_sheet::text(kind, self.look))?,
                Some(Request::Environments) => {
                    self.report(self.draw(&quiz.view().environments, kind.name))?
                }
                Some(Request::Legend) => self.report(self.show_legend(&quiz.legend, kind.name))?,
                None => quiz.answer(&answer).iter().try_for_each(|line| self.tell("  ", line))?,
            }
        }
    }

    pub fn show_source(&self, text: &str) -> Result<()> {
        for line in text.lines() {
            self.tell("  ", &Cell::words(&self.look.say_source(&line.replace('\t', " "))))?;
        }
        self.say("\n")
    }

    pub fn show_scores(&self, quiz: &Quiz) -> Result<()> {
        self.say("\n")?;
        quiz.scores.by_rule(quiz.job.kind).iter().try_for_each(|line| self.tell("", line))?;
        self.say(&format!("{}\n", self.look.strong(&quiz.scores.total())))?;
        quiz.outcome()
    }
}

/// What the stepper's user has been shown.
#[derive(Default)]
struct ShownSoFar {
    /// In bytes.
    printed: usize,
    failure: Option<Status>,
}
