//! The control, the stack and the control structures, written as in the lecture.

use std::ops::Range;
use std::rc::Rc;

use super::{Cse, StackItem};
use crate::language::rpal::runtime::control::{DeltaId, Item, Position};
use crate::language::rpal::runtime::show::{self, Brackets};
use crate::language::rpal::runtime::{Env, Value, recursion};
use crate::machine::rpal::{Inheritance, Notation, write_partial, write_selectors};
use crate::source::Place;
use crate::trace::environments::Body;
use crate::trace::notation::{self, Index};
use crate::trace::{Cell, Part, Role, cell};

const TUPLES: Brackets = Brackets { open: "(", open_single: "(", comma: ",", close: ")" };

pub(super) struct CseNotation(pub Inheritance);

impl Notation for CseNotation {
    fn inheritance(&self) -> &Inheritance {
        &self.0
    }

    fn environment_name(&self, index: Index) -> String {
        index.under("e")
    }

    fn body(&self, id: DeltaId, _room: usize) -> Body {
        let code = &self.0.code;
        // The λs of `f x y = E` have no text of their own, so they are written before that of E.
        let (mut text, mut innermost) = (Cell::with_room(Cell::QUOTE_ROOM), id);
        for inner in code.curried(id).skip(1).take(Cell::QUOTE_ROOM) {
            text.push(Role::Function, "λ");
            text.push(Role::Name, &code.delta(inner).parameter.to_string());
            text.punctuate(". ");
            innermost = inner;
        }
        let source = code.notes[code.root(innermost)].place.as_ref().map_or("", Place::text);
        Cell::excerpt(source, Cell::QUOTE_ROOM).add_to(&mut text);
        let sign = |sign: &str| Cell::quote(|cell| self.write_function(sign, id, None, cell));
        Body {
            label: self.delta_name(id),
            text,
            place: code.notes[code.root(id)].place.clone(),
            other_signs: vec![sign("λ"), sign("η")],
        }
    }

    fn write_value_noting(&self, value: &Value, cell: &mut Cell, note: &dyn Fn(&Value)) {
        show::write(value, TUPLES, cell, &|function, cell| {
            note(function);
            match function {
                Value::Closure(body, env) => self.write_function("λ", *body, Some(env), cell),
                Value::Eta(part, knot) => {
                    self.write_function("η", knot.delta, Some(recursion::environment(knot)), cell);
                    write_selectors(&self.0.code.parts[*part as usize].path, cell);
                }
                Value::Primitive(primitive) => cell.push(Role::Operator, primitive.spelling()),
                Value::Partial(partial) => write_partial(self, partial, cell),
                _ => cell.push(Role::Operator, "Y*"),
            }
        });
    }
}

impl CseNotation {
    pub fn write_function(&self, sign: &str, body: DeltaId, env: Option<&Rc<Env>>, cell: &mut Cell) {
        let parameter = self.0.code.delta(body).parameter.to_string();
        let env = env.map(|env| self.0.environment(env));
        cell.push(Role::Function, &notation::function(sign, env, self.0.delta(body), &parameter));
    }

    pub fn delta_name(&self, id: DeltaId) -> Cell {
        Cell::of(Role::Sign, &self.0.delta(id).under("δ"))
    }

    fn write_marker(&self, env: &Rc<Env>, cell: &mut Cell) {
        cell.push(Role::Environment, &self.0.environment(env).under("e"));
    }

    /// Writes an item of the control. `δ δ β` comes out right to left, as the control is read.
    pub fn write_item(&self, position: Position, cell: &mut Cell) {
        let code = &self.0.code;
        match code.items[position] {
            Item::Name(_) => cell.push(Role::Name, code.name(position)),
            Item::Constant(index) => self.write_value(&code.constants[index as usize], cell),
            Item::Lambda(body) => self.write_function("λ", body, None, cell),
            Item::Gamma => cell.push(Role::Sign, "γ"),
            Item::Binary(operator) => cell.push(Role::Operator, operator.spelling()),
            Item::Unary(unary) => cell.push(Role::Operator, unary.spelling()),
            Item::Tau(order) => cell.push(Role::Sign, &Index::plain(order).under("τ")),
            Item::Beta { then, otherwise } => {
                cell.push(Role::Sign, "β");
                for branch in [otherwise, then] {
                    cell.gap();
                    cell.push(Role::Sign, &self.0.delta(branch).under("δ"));
                }
            }
            Item::Marker | Item::Resume(_) | Item::Rejoin | Item::Halt => {}
        }
    }

    /// `δ₁ = γ γ - x 1` for each δ of the program, and then for each primed one.
    pub fn control_structures(&self, room: usize) -> Vec<Cell> {
        let code = &self.0.code;
        let line = |id: DeltaId| {
            let backwards = Cell::written(room, |cell| {
                for position in code.delta(id).items.clone() {
                    cell.separate();
                    self.write_item(position, cell);
                }
            });
            cell![self.delta_name(id), " = ", backwards.reversed()]
        };
        self.0.listed_deltas.iter().copied().map(line).collect()
    }

    /// Which of those lines has the item at `position`, or ends just before it.
    pub fn line_of(&self, position: Position) -> Option<usize> {
        let holds = |items: &Range<Position>| items.start <= position && position <= items.end;
        self.0.listed_deltas.iter().position(|&id| holds(&self.0.code.delta(id).items))
    }

    /// The literal control, with its right end marked.
    pub fn control(&self, cse: &Cse, room: usize) -> Cell {
        let mut cell = Cell::with_room(room);
        cell.set_marking(true);
        for (position, env) in cse.control() {
            if cell.is_cut() {
                break;
            }
            cell.separate();
            match cse.code.items[position] {
                Item::Marker => self.write_marker(env, &mut cell),
                _ => self.write_item(position, &mut cell),
            }
            cell.set_marking(false);
        }
        cell.reversed()
    }

    /// The literal stack, with its first `consumed` items marked.
    pub fn stack(&self, cse: &Cse, consumed: usize, room: usize) -> Cell {
        let mut cell = Cell::with_room(room);
        for (written, item) in cse.stack_items().enumerate() {
            if cell.is_cut() {
                break;
            }
            cell.set_marking(written < consumed);
            cell.separate();
            match item {
                StackItem::Marker(env) => self.write_marker(env, &mut cell),
                StackItem::Value(value) => self.write_value(value, &mut cell),
            }
        }
        cell
    }
}
