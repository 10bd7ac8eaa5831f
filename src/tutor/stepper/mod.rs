//! The stepper. It keeps one state: going back replays the run from its start, in silence.

use super::{rule_named, screen::Dialogue};
use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Detail, Job, Tracer};
use crate::render::{self, Format, Look};
use crate::source::{Diagnostic, Result, Status, grouped, printable_lines};
use crate::trace::{Cell, Host, Part, Printing, cell, interrupt};

const HELP: &str = "\
Enter, next [N]  go on one row, or N     until rule R  until that rule is next
back [N]         go back one row, or N   until NAME    until the name is bound
goto ROW         go to a row             end           go to the last row
over             finish the next call    env           the environments so far
out              finish the current one  quit          leave the stepper
";
const COMMANDS: [&str; 10] = ["next", "back", "goto", "over", "out", "until", "end", "env", "help", "quit"];

struct Stepper<'a> {
    job: &'a Job,
    new_host: &'a dyn Fn() -> Host,
    look: Look,
    student: &'a mut dyn Dialogue,
    tracer: Tracer,
    /// The rules of all rows before this one have had their one chance to print.
    furthest: u64,
    /// The row on which the run is known to stop short, and why.
    failure: Option<(u64, Diagnostic)>,
    /// What the last row showed. Concluding the run uses the machine up.
    last_page: Option<String>,
}

pub fn run(job: &Job, new_host: &dyn Fn() -> Host, look: Look, student: &mut dyn Dialogue) -> Result<()> {
    let tracer = start(job, new_host())?;
    let mut stepper =
        Stepper { job, new_host, look, student, tracer, furthest: 1, failure: None, last_page: None };
    let legend = stepper.tracer.machine.legend(look.room().unwrap_or(usize::MAX));
    let legend: String = legend.iter().map(|line| look.paragraph(line, "", "     ")).collect();
    let advice =
        look.paragraph(&cell!["Enter goes on; `help` lists the other moves; `quit` leaves."], "", "");
    stepper.student.say(&(legend + &advice))?;
    stepper.show()?;
    while let Some(line) = stepper.student.ask("step> ")? {
        match stepper.obey(&line) {
            Ok(true) => {}
            Ok(false) => break,
            Err(error) if error.is_silent() => return Err(error),
            Err(error) => stepper.student.report(&error),
        }
    }
    stepper.failure.map_or(Ok(()), |(_, failure)| Err(Diagnostic::silent(failure.status())))
}

fn start(job: &Job, host: Host) -> Result<Tracer> {
    let mut tracer = Tracer::start(job, host)?;
    tracer.keep_environments(DEFAULT_SHOWN_ENVIRONMENTS);
    Ok(tracer)
}

fn number(word: &str) -> Result<u64> {
    word.replace([',', '_'], "")
        .parse()
        .map_err(|_| Diagnostic::usage(format!("`{word}` is not a number of rows")))
}

impl Stepper<'_> {
    /// False if it is time to leave.
    fn obey(&mut self, line: &str) -> Result<bool> {
        let (row, words) = (
            self.tracer.row_number(),
            Vec::from_iter(line.trim().trim_start_matches(':').split_whitespace()),
        );
        let first = words.first().map_or("next".into(), |word| word.to_lowercase());
        let mut candidates = COMMANDS.into_iter().filter(|command| command.starts_with(&first));
        let command = candidates.next().filter(|_| candidates.next().is_none()).unwrap_or(&first);
        match (command, words.get(1..).unwrap_or_default()) {
            ("quit" | "exit", _) => return Ok(false),
            ("help" | "?", _) => return self.student.say(HELP).map(|()| true),
            ("env", []) => return self.show_environments().map(|()| true),
            ("next", []) => self.go_to(row + 1)?,
            ("next", [count]) => self.go_to(row.saturating_add(number(count)?))?,
            ("back", []) => self.go_to(row - 1)?,
            ("back", [count]) => self.go_to(row.saturating_sub(number(count)?))?,
            ("goto", [target] | ["row", target]) => self.go_to(number(target)?)?,
            ("end", []) => self.go_to(u64::MAX)?,
            ("over", []) => {
                let (depth, mut returns) =
                    (self.tracer.machine.depth(), self.tracer.machine.returns_in_call());
                self.go_until(|tracer| {
                    returns -= usize::from(tracer.machine.depth() <= depth);
                    returns == 0
                })?;
            }
            ("out", []) => {
                let depth = self.tracer.machine.depth();
                self.go_until(|tracer| tracer.machine.depth() < depth)?;
            }
            ("until", [rule] | ["rule", rule]) if words.len() > 2 || rule.parse::<u8>().is_ok() => {
                let rule = rule_named(rule, self.job.kind)?;
                self.seek(
                    |tracer| tracer.machine.rule() == Some(rule),
                    &format!("rule {rule} does not fire after row {row}"),
                )?;
            }
            ("until", [name] | [name, "bound"] | [name, "is", "bound"]) => {
                self.seek(
                    |tracer| tracer.machine.bound_value(name).is_some(),
                    &format!("{name} is not bound after row {row}"),
                )?;
            }
            _ => {
                let error = Diagnostic::usage(format!("`{}` is not a move of the stepper", line.trim()));
                return Err(error.suggest(&first, COMMANDS).hint("`help` lists the moves"));
            }
        }
        self.show().map(|()| true)
    }

    /// Looks ahead on a silent copy of the run, so that a miss moves nothing and gives nothing away.
    fn seek(&mut self, is_found: impl Fn(&Tracer) -> bool, otherwise: &str) -> Result<()> {
        let mut scout = Tracer::start(self.job, (self.new_host)())?;
        scout.host.printing = Printing::Silenced;
        while scout.advance() {
            if scout.row_number() > self.tracer.row_number() && is_found(&scout) {
                return self.go_to(scout.row_number());
            }
        }
        interrupt::clear();
        match scout.finish() {
            Err(stop) if stop.status() != Status::Failed => Err(stop),
            _ => self.student.say(&self.look.paragraph(&Cell::words(otherwise), "", "")),
        }
    }

    fn is_at_end(&self) -> bool {
        self.tracer.machine.rule().is_none()
            || self.failure.as_ref().is_some_and(|failure| failure.0 == self.tracer.row_number())
    }

    fn go_to(&mut self, row: u64) -> Result<()> {
        if row.max(1) < self.tracer.row_number() {
            self.restart()?;
        }
        if self.tracer.row_number() < row {
            self.go_until(|tracer| tracer.row_number() == row)
        } else {
            Ok(())
        }
    }

    fn restart(&mut self) -> Result<()> {
        self.tracer = start(self.job, (self.new_host)())?;
        self.tracer.host.take_printed();
        self.last_page = None;
        Ok(())
    }

    /// Takes at least one step, unless the run has ended.
    fn go_until(&mut self, mut is_there: impl FnMut(&Tracer) -> bool) -> Result<()> {
        while !self.is_at_end() {
            if !self.pass_row() {
                return self.recover();
            }
            if is_there(&self.tracer) {
                break;
            }
        }
        Ok(())
    }

    fn pass_row(&mut self) -> bool {
        let is_first_time = self.tracer.row_number() >= self.furthest;
        self.tracer.host.printing = if is_first_time { Printing::Kept } else { Printing::Silenced };
        self.furthest = self.furthest.max(self.tracer.row_number() + 1);
        self.tracer.advance()
    }

    /// Comes back to the row on which a rule failed or was interrupted.
    fn recover(&mut self) -> Result<()> {
        let (row, Some(Err(stop))) = (self.tracer.row_number(), self.tracer.outcome().cloned()) else {
            return Ok(());
        };
        interrupt::clear();
        self.show_printed()?;
        if stop.status() == Status::Interrupted {
            // This row's rule has not fired after all, unless it did on an earlier visit.
            self.furthest -= u64::from(self.furthest == row + 1);
            self.student.report(&stop);
        } else {
            self.failure = Some((row, stop));
        }
        if self.tracer.resume() {
            return Ok(());
        }
        self.restart()?;
        self.go_to(row)
    }

    fn show_printed(&mut self) -> Result<()> {
        match self.tracer.host.take_printed() {
            nothing if nothing.is_empty() => Ok(()),
            printed => self.student.say(&format!(
                "printed: {}\n",
                printable_lines(printed.strip_suffix('\n').unwrap_or(&printed))
            )),
        }
    }

    fn show(&mut self) -> Result<()> {
        self.show_printed()?;
        let page = self.last_page.clone().unwrap_or_else(|| self.page());
        self.student.say(&page)?;
        if self.tracer.machine.rule().is_none() && self.last_page.replace(page).is_none() {
            self.conclude()?;
        }
        if let Some((_, failure)) =
            self.failure.as_ref().filter(|failure| failure.0 == self.tracer.row_number())
        {
            self.student.report(failure);
        }
        Ok(())
    }

    fn conclude(&mut self) -> Result<()> {
        self.pass_row();
        self.show_printed()?;
        match self.tracer.finish().and_then(|()| self.tracer.machine.result(&mut self.tracer.host)) {
            Ok(result) => result.map_or(Ok(()), |result| {
                self.student.say(&self.look.paragraph(&cell!["Result: ", result], "", "  "))
            }),
            Err(stop) => {
                interrupt::clear();
                self.failure = Some((self.tracer.row_number(), stop));
                Ok(())
            }
        }
    }

    fn page(&mut self) -> String {
        let (look, columns) = (self.look, self.job.kind.columns);
        let mut row = self.tracer.peek(Detail { room: look.room(), explained: true });
        // A table leaves ENV empty until it changes, but here there is no row above to look at.
        if let Some(index) = columns
            .iter()
            .position(|column| column.name == "ENV")
            .filter(|&index| row.cells[index].is_empty())
            && let Some(current) = self.tracer.machine.current_environment()
        {
            let has_own_bindings = current.link.parent.is_some();
            row.cells[index] = current.name;
            for (number, binding) in current.bindings.iter().enumerate().filter(|_| has_own_bindings) {
                cell![if number == 0 { ", where " } else { ", " }, binding].add_to(&mut row.cells[index]);
            }
        }
        let last = if self.is_at_end() { " (the last)" } else { "" };
        let asides: String = row.working().map(|line| look.paragraph(line, "  ", "    ")).collect();
        let source = row.place.map(|place| render::excerpt(&place, look)).unwrap_or_default();
        let (title, state) = (
            look.strong(&format!("row {}{last}", grouped(row.number))),
            render::state(columns, &row.cells, look),
        );
        format!("\n{title}\n{asides}{state}{}{source}", look.paragraph(&row.why, "", "  "))
    }

    fn show_environments(&mut self) -> Result<()> {
        let tree = self
            .tracer
            .environments
            .as_ref()
            .map(|tree| tree.draw(&*self.tracer.machine, true))
            .unwrap_or_default();
        if tree.nodes.is_empty() {
            return Err(Diagnostic::usage(format!("the {} machine has no environments", self.job.kind.name)));
        }
        let mut drawing = Vec::new();
        render::write_tree(Format::Table, &tree, self.look, &mut drawing)?;
        self.student.say(&String::from_utf8_lossy(&drawing))
    }
}
