//! The quiz: for each row, the student names the rule and writes the next row.

use std::collections::HashMap;

use super::marking::equivalence::agrees;
use super::marking::mistakes::{self, Before};
use super::marking::spelling::is_rule;
use super::{rule_sheet, screen::Dialogue};
use crate::machine::{Detail, Job, Tracer};
use crate::render::{self, Look};
use crate::source::{Result, Status, grouped};
use crate::trace::{Cell, Column, Host, Layout, Role, Row, cell};

const EXPLAINED: Detail = Detail { room: None, explained: true };

#[derive(Clone, Copy, Default)]
struct Score {
    asked: usize,
    rules_named: usize,
    rows_asked: usize,
    rows_written: usize,
}

struct Quiz<'a> {
    job: &'a Job,
    look: Look,
    layout: Layout,
    student: &'a mut dyn Dialogue,
    scores: HashMap<String, Score>,
}

pub fn run(job: &Job, host: Host, look: Look, student: &mut dyn Dialogue) -> Result<()> {
    let mut tracer = Tracer::start(job, host)?;
    let mut quiz = Quiz { job, look, layout: tracer.machine.layout(), student, scores: HashMap::new() };
    quiz.introduce(&tracer)?;
    let outcome = quiz.ask_all(&mut tracer);
    quiz.show_scores()?;
    outcome
}

impl Quiz<'_> {
    fn tell(&mut self, first: &str, text: &Cell) -> Result<()> {
        self.student.say(&self.look.paragraph(text, first, &" ".repeat(first.len())))
    }

    fn introduce(&mut self, tracer: &Tracer) -> Result<()> {
        for line in self.job.source.text.lines() {
            self.tell("  ", &Cell::words(&self.look.say_source(&line.replace('\t', " "))))?;
        }
        self.student.say("\n")?;
        tracer
            .machine
            .legend(self.look.room().unwrap_or(usize::MAX))
            .iter()
            .try_for_each(|line| self.tell("  ", line))?;
        let keyboard = Look { ascii: true, colored: false, ..self.look };
        let sample = tracer
            .machine
            .cells(Cell::QUOTE_ROOM)
            .into_iter()
            .max_by_key(|cell| cell.text().len())
            .unwrap_or_default();
        let advice = [
            cell!["Name the rule, then write the next row. `?` shows the rules; `quit` leaves."],
            cell!["A plain keyboard will do, as in: ", sample],
        ];
        self.student.say(&format!("\n{}", advice.map(|line| keyboard.paragraph(&line, "", "")).concat()))
    }

    fn ask_all(&mut self, tracer: &mut Tracer) -> Result<()> {
        let mut environment = tracer.environment_name();
        let mut current = tracer.next_row(EXPLAINED);
        while let Some(row) = current.take() {
            let before = Before {
                cells: row.cells.clone(),
                environment: std::mem::replace(&mut environment, tracer.environment_name()),
            };
            let shown: Vec<Cell> = row.cells.iter().map(Cell::unmarked).collect();
            let title = self.look.strong(&format!("row {}", grouped(row.number)));
            self.student
                .say(&format!("\n{title}\n{}", render::state(self.job.kind.columns, &shown, self.look)))?;
            current = tracer.next_row(EXPLAINED);
            match &current {
                None => self.tell("", &row.why)?,
                Some(next) if self.ask_rule(&row)? && self.ask_row(&row, next, &before)? => {}
                Some(_) => return Ok(()),
            }
        }
        // A stuck program makes a fair question, and its last row has said why it is stuck.
        tracer.finish().or_else(|stop| if stop.status() == Status::Failed { Ok(()) } else { Err(stop) })
    }

    /// `None` if the student has had enough.
    fn ask(&mut self, prompt: &str) -> Result<Option<String>> {
        while let Some(answer) = self.student.ask(prompt)? {
            match answer.trim() {
                "quit" | ":quit" | ":q" => break,
                "?" | "help" | ":help" | "hint" | "rules" | ":rules" => {
                    self.student.say(&rule_sheet::text(self.job.kind, self.look))?
                }
                _ => return Ok(Some(answer)),
            }
        }
        Ok(None)
    }

    fn ask_rule(&mut self, row: &Row) -> Result<bool> {
        let Some(answer) = self.ask("rule? ")? else { return Ok(false) };
        let (is_right, score) =
            (is_rule(&row.rule, &answer), self.scores.entry(row.rule.clone()).or_default());
        (score.asked, score.rules_named) = (score.asked + 1, score.rules_named + usize::from(is_right));
        self.tell("  ", &if is_right { cell!["right"] } else { cell!["no, it is ", row.why] })?;
        Ok(true)
    }

    /// Asks for each cell in turn, unless the first answer holds them all with `|` or tabs between.
    fn ask_row(&mut self, row: &Row, next: &Row, before: &Before) -> Result<bool> {
        let cells = self.job.kind.columns.iter().zip(&next.cells).enumerate();
        let is_asked = |column: &Column, cell: &Cell| !cell.is_empty() || column.name != "ENV";
        let (mut given, mut is_all_right): (Option<Vec<String>>, _) = (None, true);
        for (index, (column, right)) in cells.filter(|(_, (column, cell))| is_asked(column, cell)) {
            let answer = match &given {
                Some(given) => given.get(index).cloned().unwrap_or_default(),
                None => {
                    let Some(answer) = self.ask(&format!("next {}? ", column.name))? else {
                        return Ok(false);
                    };
                    let is_whole_row =
                        index == 0 && answer.contains(['|', '\t']) && !right.text().contains('|');
                    given = is_whole_row.then(|| answer.split(['|', '\t']).map(str::to_owned).collect());
                    given.as_ref().map_or(answer, |given| given[0].clone())
                }
            };
            if !agrees(right, &answer, self.job, self.layout) {
                is_all_right = false;
                let shown = if right.is_empty() { cell!["empty"] } else { right.unmarked() };
                self.tell("  ", &cell!["no, ", column.name, " is ", shown])?;
                let mistake = mistakes::recognise((index, column.name), right, answer.trim(), before);
                mistake.into_iter().try_for_each(|mistake| self.tell("  ", &cell![mistake]))?;
            }
        }
        let score = self.scores.entry(row.rule.clone()).or_default();
        (score.rows_asked, score.rows_written) =
            (score.rows_asked + 1, score.rows_written + usize::from(is_all_right));
        self.tell("  ", &if is_all_right { cell!["right"] } else { cell!["by ", row.why] })?;
        Ok(true)
    }

    fn show_scores(&mut self) -> Result<()> {
        let (mut right, mut asked) = (0, 0);
        self.student.say("\n")?;
        for card in self.job.kind.sheet.rules {
            let Some(&score) = self.scores.get(card.name) else { continue };
            (right, asked) =
                (right + score.rules_named + score.rows_written, asked + score.asked + score.rows_asked);
            let line = format!(
                ": named {} of {}, applied {} of {}",
                score.rules_named, score.asked, score.rows_written, score.rows_asked
            );
            self.tell("", &cell!["rule ", Cell::of(Role::Prose, card.name), line])?;
        }
        self.student.say(&format!("{}\n", self.look.strong(&format!("score: {right} of {asked}"))))
    }
}
