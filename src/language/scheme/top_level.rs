//! What happens at the top level of a program, on either machine.

use std::rc::Rc;

use super::history::Line;
use super::print::Printer;
use super::reachable::Walk;
use super::store::Frame;
use super::{Globals, Level, Program, Statement, Value};
use crate::source::Result;
use crate::trace::{Cell, Host, Printing};

/// Follows a run from one statement to the next.
#[derive(Clone)]
pub struct TopLevel {
    pub program: Rc<Program>,
    /// The index of the statement that is running.
    pub index: usize,
    /// The value of the last statement, once it has one.
    pub result: Option<Value>,
    /// Whether the running statement has assigned to a variable that was there before it.
    has_assigned: bool,
    /// The store's counts when that statement began.
    frames_before: u64,
    pairs_changed_before: u64,
    /// The indexes of the statements that changed something.
    with_effects: rpds::RedBlackTreeSet<usize>,
}

impl TopLevel {
    pub fn new(program: Program, globals: &Globals) -> Self {
        Self {
            program: Rc::new(program),
            index: 0,
            result: None,
            has_assigned: false,
            frames_before: globals.store.frames_made,
            pairs_changed_before: globals.store.pairs_changed,
            with_effects: rpds::RedBlackTreeSet::new(),
        }
    }

    pub fn statement(&self) -> Option<&Statement> {
        self.program.statements.get(self.index)
    }

    pub fn level(&self) -> Level {
        self.program.level
    }

    pub fn note_assignment(&mut self, frame: &Frame) {
        self.has_assigned |= frame.number <= self.frames_before;
    }

    /// Ends a statement with its value. L3 prints only the last one, and Scheme prints them all.
    pub fn finish(&mut self, value: Value, globals: &Globals, host: &mut Host) -> Result<()> {
        let (store, index) = (&globals.store, self.index);
        self.index += 1;
        if self.has_assigned || store.pairs_changed > self.pairs_changed_before {
            self.with_effects.insert_mut(index);
        }
        self.has_assigned = false;
        (self.frames_before, self.pairs_changed_before) = (store.frames_made, store.pairs_changed);
        if self.program.statements[index].is_silent || matches!(value, Value::Void) {
            return Ok(());
        }
        if index + 1 == self.program.statements.len() {
            self.result = Some(value);
        } else if self.level().is_scheme() && host.printing != Printing::Silenced {
            let line = self.written(&value, globals, host)?;
            host.print_line(line.text())?;
        }
        Ok(())
    }

    pub fn written_result(&self, globals: &Globals, host: &Host) -> Result<Option<Cell>> {
        self.result.as_ref().map(|value| self.written(value, globals, host)).transpose()
    }

    fn written(&self, value: &Value, globals: &Globals, host: &Host) -> Result<Cell> {
        let printer = Printer::for_output(globals, self.level());
        let cell = Cell::written(host.result_room(), |cell| printer.write_value(value, cell));
        host.check_uncut(&cell)?;
        Ok(cell)
    }

    /// What a finished run leaves for the next line: its definitions and changes, and its result as `it`.
    pub fn final_globals(&self, mut globals: Globals) -> Globals {
        let has_it = self.result.clone().is_some_and(|value| globals.define_it(value, self.level()));
        let statements = &self.program.statements;
        for (index, statement) in statements.iter().enumerate() {
            let has_effect = statement.definition().is_some() || self.with_effects.contains(&index);
            let is_it = has_it && index + 1 == statements.len();
            if has_effect || is_it {
                let text = statement.expr.place.text().into();
                globals.history.add(Line { text, level: statement.level, has_effect, is_it });
            }
        }
        if globals.store.is_large() {
            let marks = Walk::from_globals(&globals).finish();
            globals.store.collect(marks);
            globals.store.shrink();
        }
        globals
    }
}
