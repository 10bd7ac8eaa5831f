//! The cells of a row, and the names of frames and bodies.

use std::collections::BTreeMap;
use std::slice;

use super::Shown;
use super::run::Run;
use crate::language::scheme::control::{Action, Origin, Position};
use crate::language::scheme::print::Printer;
use crate::language::scheme::{BodyId, Expr, FrameId, Label, Procedure, Value};
use crate::trace::notation::Index;
use crate::trace::{Cell, Part, Role, Token};

/// How an item of the control is written.
pub(super) enum Spelling<'a> {
    Expr(&'a Expr),
    Gamma(usize),
    /// `β(A, B)`, `set(x)` or `pop`.
    Instruction(&'static str, &'a [Expr]),
}

pub(super) fn environment_name(index: Index) -> Cell {
    Cell::of(Role::Environment, &if index == Index::plain(0) { "GE".to_owned() } else { index.under("E") })
}

pub(super) fn label_cell(label: Label) -> Cell {
    Cell::of(if let Label::Number(_) = label { Role::Function } else { Role::Name }, &label.spelling())
}

impl Run {
    /// This run's frames count from 1. Those of earlier lines do too, with a prime.
    pub(super) fn index(&self, frame: FrameId) -> Index {
        let number = self.state.globals.store.frame(frame).number;
        if number == 0 || number > self.frames_before {
            return Index::plain(number.saturating_sub(self.frames_before) as u32);
        }
        let position = self.inherited.partition_point(|earlier| earlier.number <= number);
        Index { number: position as u32, primed: true }
    }

    /// `None` if the frame has been freed.
    pub(super) fn frame_at(&self, index: Index) -> Option<FrameId> {
        let Some(position) = (index.number as usize).checked_sub(1) else { return Some(FrameId::GLOBAL) };
        let frame =
            if index.primed { self.inherited.get(position)?.frame } else { *self.made.get(position)? };
        // The frame's place may have been given to a later frame.
        let is_still_there = self.state.globals.store.is_in_use(frame) && self.index(frame) == index;
        if is_still_there { Some(frame) } else { None }
    }

    /// The first `most` frames of earlier lines, without those that have been freed.
    pub(super) fn inherited_frames(&self, most: usize) -> impl Iterator<Item = FrameId> {
        (1..=self.inherited.len().min(most) as u32)
            .filter_map(|number| self.frame_at(Index { number, primed: true }))
    }

    pub(super) fn frame_name(&self, frame: FrameId) -> Cell {
        environment_name(self.index(frame))
    }

    pub(super) fn parent(&self, frame: FrameId) -> Option<FrameId> {
        let own = self.state.globals.store.frame(frame);
        if frame == FrameId::GLOBAL { None } else { Some(own.dynamic_parent.unwrap_or(own.parent)) }
    }

    /// The names that have values so far. The REPL's `it` is left out, because the user did not define it.
    pub(super) fn bindings(&self, frame: FrameId) -> Vec<(String, &Value)> {
        let globals = &self.state.globals;
        if frame == FrameId::GLOBAL {
            let own = globals.bindings().filter(|(name, _)| !globals.is_automatic(name));
            return own.map(|(name, value)| (name.text.to_string(), value)).collect();
        }
        let frame = globals.store.frame(frame);
        let slots = self.state.code.body(frame.body).scope.names.iter().zip(&frame.values);
        slots.filter_map(|(name, value)| Some((name.spelling(), value.as_ref()?))).collect()
    }

    pub(super) fn label(&self, body: BodyId) -> Label {
        self.state.code.body(body).scope.label
    }

    pub(super) fn printer(&self) -> Printer<'_> {
        Printer::for_table(&self.state.globals, self.state.top.level())
    }

    /// `<B₂, E₁>`.
    pub(super) fn write_closure(&self, closure: Procedure, cell: &mut Cell) {
        cell.punctuate("<");
        label_cell(self.label(closure.body)).add_to(cell);
        cell.punctuate(", ");
        self.frame_name(closure.env).add_to(cell);
        cell.punctuate(">");
    }

    fn write_value(&self, value: &Value, cell: &mut Cell) {
        self.printer()
            .with_closures(&|closure, cell| self.write_closure(closure, cell))
            .write_value(value, cell);
    }

    pub(super) fn quote(&self, value: &Value) -> Cell {
        Cell::quote(|cell| self.write_value(value, cell))
    }

    /// Writes an expression that stands in this body.
    pub(super) fn write_expr(&self, expr: &Expr, body: BodyId, cell: &mut Cell) {
        let write_closure = |closure, cell: &mut Cell| self.write_closure(closure, cell);
        self.printer().with_closures(&write_closure).write_open(
            expr,
            &mut self.state.code.scopes(body, expr),
            cell,
        );
    }

    pub(super) fn spelling(&self, position: Position) -> Spelling<'_> {
        let expr = &self.state.code.origin(position).expr;
        match self.state.code.item(position).action {
            Action::Apply(count) => Spelling::Gamma(self.state.operand_count(position, count)),
            Action::Branch { .. } => Spelling::Instruction("β", expr.later_parts()),
            Action::Or(_) => Spelling::Instruction("or", expr.later_parts()),
            Action::Case(_) => Spelling::Instruction("case", expr.later_parts()),
            Action::Define(_) => Spelling::Instruction("define", slice::from_ref(expr.assigned_variable())),
            Action::Set(_) => Spelling::Instruction("set", slice::from_ref(expr.assigned_variable())),
            Action::Pop => Spelling::Instruction("pop", &[]),
            Action::Print => Spelling::Instruction("print", &[]),
            _ => Spelling::Expr(expr),
        }
    }

    pub(super) fn write_item(&self, position: Position, cell: &mut Cell) {
        let &Origin { body, .. } = self.state.code.origin(position);
        match self.spelling(position) {
            Spelling::Expr(expr) => self.write_expr(expr, body, cell),
            Spelling::Gamma(count) => cell.push(Role::Sign, &Index::plain(count as u32).under("γ")),
            Spelling::Instruction(name, parts) => {
                cell.push(Role::Sign, name);
                for (index, part) in parts.iter().enumerate() {
                    cell.punctuate(if index == 0 { "(" } else { ", " });
                    self.write_expr(part, body, cell);
                }
                cell.punctuate(if parts.is_empty() { "" } else { ")" });
            }
        }
    }

    /// The control is written from its right end, so that a lack of room cuts off its left end.
    pub(super) fn control_cell(&self, room: usize) -> Cell {
        let mut backwards = Cell::with_room(room);
        for (index, shown) in self.state.control().enumerate() {
            let item = match shown {
                _ if backwards.is_cut() => break,
                Shown::Marker(frame) => self.frame_name(frame),
                Shown::Item(position) => {
                    Cell::written(backwards.room_left(), |cell| self.write_item(position, cell))
                }
            };
            backwards.separate();
            item.tokens().rev().for_each(|token| backwards.push_token(Token { marked: index == 0, ..token }));
            if item.is_cut() {
                backwards.cut_short();
            }
        }
        backwards.reversed()
    }

    /// How many items of the stack the rule about to fire takes.
    fn consumed(&self) -> usize {
        match self.state.action() {
            Action::Value(_) | Action::Name(_) | Action::Lambda(_) | Action::Expand(_) | Action::Halt => 0,
            Action::Apply(count) => 1 + self.state.operand_count(self.state.at, *count),
            Action::Return | Action::Finish => 2,
            _ => 1,
        }
    }

    pub(super) fn stack_cell(&self, room: usize) -> Cell {
        let (mut cell, consumed) = (Cell::with_room(room), self.consumed());
        for (index, shown) in self.state.stack_items().enumerate() {
            cell.set_marking(index < consumed);
            cell.separate();
            match shown {
                _ if cell.is_cut() => break,
                Shown::Marker(frame) => self.frame_name(frame).add_to(&mut cell),
                Shown::Item(value) => self.write_value(value, &mut cell),
            }
        }
        cell.set_marking(false);
        cell
    }

    /// `E₁=[5/x][6/y]GE`, on the first row that has the frame.
    pub(super) fn environment_cell(&self, room: usize) -> Cell {
        let (mut cell, frame) = (Cell::with_room(room), self.state.env);
        if !self.has_entered {
            return cell;
        }
        self.frame_name(frame).add_to(&mut cell);
        let Some(parent) = self.parent(frame) else { return cell };
        let bindings = self.bindings(frame);
        cell.punctuate(if bindings.is_empty() { "=[]" } else { "=" });
        for (name, value) in bindings {
            cell.punctuate("[");
            self.write_value(value, &mut cell);
            cell.punctuate("/");
            cell.push(Role::Name, &name);
            cell.punctuate("]");
        }
        self.frame_name(parent).add_to(&mut cell);
        cell
    }

    /// The numbered bodies of this program, and of the closures that it inherits. Where a derived form has
    /// several with one label, the innermost is the one that the user wrote.
    pub(super) fn listed_bodies(&self) -> Vec<BodyId> {
        let own = self.state.code.body_ids().take(self.own_bodies.end).skip(self.own_bodies.start);
        let numbered = self
            .inherited_bodies
            .get_or_init(|| self.bodies_in_outer_frames())
            .iter()
            .copied()
            .chain(own)
            .map(|body| (self.label(body), body));
        BTreeMap::from_iter(numbered.filter(|(label, _)| matches!(label, Label::Number(_))))
            .into_values()
            .collect()
    }

    /// The bodies of the earlier lines' frames, and of the closures that those and the global environment bind.
    fn bodies_in_outer_frames(&self) -> Vec<BodyId> {
        let mut bodies = Vec::new();
        for frame in self.inherited_frames(usize::MAX).chain([FrameId::GLOBAL]) {
            bodies.push(self.state.globals.store.frame(frame).body);
            for (_, value) in self.bindings(frame) {
                if let Value::Procedure(closure) = value {
                    bodies.push(closure.body);
                }
            }
        }
        bodies
    }

    pub(super) fn write_body(&self, body: BodyId, cell: &mut Cell) {
        let Some(lambda) = &self.state.code.body(body).lambda else { return };
        for (index, part) in lambda.parts.iter().enumerate() {
            cell.punctuate(if index == 0 { "" } else { " " });
            self.write_expr(part, body, cell);
        }
    }

    /// `B₁ = (* x x)`.
    pub(super) fn legend_line(&self, body: BodyId, room: usize) -> Cell {
        Cell::written(room, |cell| {
            label_cell(self.label(body)).add_to(cell);
            cell.punctuate(" = ");
            self.write_body(body, cell);
        })
    }
}
