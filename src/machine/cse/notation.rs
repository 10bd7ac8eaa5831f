//! The control, the stack and the control structures, written as in the lecture.

use std::ops::Range;
use std::rc::Rc;

use super::{Cse, StackItem};
use crate::language::rpal::runtime::Env;
use crate::language::rpal::runtime::control::{DeltaId, Item, Position};
use crate::language::rpal::runtime::show::Brackets;
use crate::machine::rpal::{Inheritance, Notation};
use crate::source::Place;
use crate::trace::environments::Body;
use crate::trace::notation::{self, Index};
use crate::trace::{Cell, Part, Role, cell};

pub(super) struct CseNotation {
    pub inheritance: Inheritance,
}

impl Notation for CseNotation {
    const TUPLES: Brackets = Brackets { open: "(", open_single: "(", comma: ",", close: ")" };

    fn inheritance(&self) -> &Inheritance {
        &self.inheritance
    }

    fn environment_name(&self, index: Index) -> String {
        index.under("e")
    }

    fn body(&self, id: DeltaId, _room: usize) -> Body {
        let code = &self.inheritance.code;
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

    fn write_closure(&self, body: DeltaId, env: &Rc<Env>, cell: &mut Cell) {
        self.write_function("λ", body, Some(env), cell);
    }

    fn write_eta(&self, body: DeltaId, env: &Rc<Env>, cell: &mut Cell) {
        self.write_function("η", body, Some(env), cell);
    }
}

impl CseNotation {
    pub fn write_function(&self, sign: &str, body: DeltaId, env: Option<&Rc<Env>>, cell: &mut Cell) {
        let parameter = self.inheritance.code.delta(body).parameter.to_string();
        let env = env.map(|env| self.inheritance.environment(env));
        cell.push(Role::Function, &notation::function(sign, env, self.inheritance.delta(body), &parameter));
    }

    pub fn delta_name(&self, id: DeltaId) -> Cell {
        Cell::of(Role::Sign, &self.inheritance.delta(id).under("δ"))
    }

    /// Writes an item of the control. `δ δ β` comes out right to left, as the control is read.
    pub fn write_item(&self, position: Position, cell: &mut Cell) {
        let code = &self.inheritance.code;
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
                    cell.push(Role::Sign, &self.inheritance.delta(branch).under("δ"));
                }
            }
            Item::Marker | Item::Resume(_) | Item::Rejoin | Item::Halt => {}
        }
    }

    /// `δ₁ = γ γ - x 1` for each δ of the program, and then for each primed one.
    pub fn control_structures(&self, room: usize) -> Vec<Cell> {
        let code = &self.inheritance.code;
        let line = |id: DeltaId| {
            let backwards = Cell::written(room, |cell| {
                for position in code.delta(id).items.clone() {
                    cell.separate();
                    self.write_item(position, cell);
                }
            });
            cell![self.delta_name(id), " = ", backwards.reversed()]
        };
        self.inheritance.listed_deltas.iter().copied().map(line).collect()
    }

    /// Which of those lines has the item at `position`, or ends just before it.
    pub fn line_of(&self, position: Position) -> Option<usize> {
        let holds = |items: &Range<Position>| items.start <= position && position <= items.end;
        self.inheritance.listed_deltas.iter().position(|&id| holds(&self.inheritance.code.delta(id).items))
    }

    /// The whole control, with its right end marked.
    pub fn control(&self, cse: &Cse, room: usize) -> Cell {
        let mut cell = Cell::with_room(room);
        cell.set_marking(true);
        for (position, env) in cse.control() {
            if cell.is_cut() {
                break;
            }
            cell.separate();
            match cse.code.items[position] {
                Item::Marker => self.write_name(env, &mut cell),
                _ => self.write_item(position, &mut cell),
            }
            cell.set_marking(false);
        }
        cell.reversed()
    }

    /// The whole stack, with its first `consumed` items marked.
    pub fn stack(&self, cse: &Cse, consumed: usize, room: usize) -> Cell {
        let mut cell = Cell::with_room(room);
        for (written, item) in cse.stack_items().enumerate() {
            if cell.is_cut() {
                break;
            }
            cell.set_marking(written < consumed);
            cell.separate();
            match item {
                StackItem::Marker(env) => self.write_name(env, &mut cell),
                StackItem::Value(value) => self.write_value(value, &mut cell),
            }
        }
        cell
    }
}
