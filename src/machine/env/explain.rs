//! The sentence that says why a rule fires.

use super::notation::{environment_name, label_cell};
use super::run::Run;
use crate::language::scheme::control::{Action, Origin, Position, Variable};
use crate::language::scheme::{Form, FrameId, Procedure, Value};
use crate::source::counted;
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, cell};

impl Run {
    pub(super) fn sentence(&self) -> Cell {
        let state = &self.state;
        let (item, current) = (self.quote_item(state.at), self.frame_name(state.env));
        let top = state.stack.last().map(|value| self.quote(value)).unwrap_or_default();
        let is_true = state.is_top_true();
        match state.action() {
            Action::Value(value) => {
                cell![item, " needs no evaluation, so ", self.quote(value), " is stacked"]
            }
            Action::Name(variable) => match self.binding(variable) {
                (_, None) => cell![item, " has no value in ", current],
                (_, Some(value)) if self.is_built_in(variable) => {
                    cell!["no frame binds ", item, ", so it is the built-in ", self.quote(&value)]
                }
                (frame, Some(value)) if frame == state.env => {
                    cell![item, " is ", self.quote(&value), " in ", current]
                }
                (frame, Some(value)) => {
                    let found = self.frame_name(frame);
                    cell![
                        item,
                        " is not in ",
                        current,
                        "; further up, it is ",
                        self.quote(&value),
                        " in ",
                        found
                    ]
                }
            },
            Action::Lambda(body) => {
                let label = label_cell(self.label(*body));
                cell!["the closure has the body ", label, " and the current environment ", current]
            }
            Action::Expand(parts) => self.expansion(*parts),
            Action::Apply(_) => self.application(),
            Action::Branch { then, otherwise } => {
                cell![
                    "the test gave ",
                    top,
                    ", so ",
                    self.quote_item(if is_true { *then } else { *otherwise }),
                    " is next"
                ]
            }
            Action::Or(_) if is_true => cell![top, " is not #f, so it is the value of the whole or"],
            Action::Or(rest) => cell!["the value is #f, so ", self.quote_item(*rest), " is next"],
            Action::Case(_) => {
                cell!["the first clause that lists ", top, " is chosen, or else the else clause"]
            }
            Action::Define(variable) => cell![current, " now binds ", self.name_of(variable), " to ", top],
            Action::Set(variable) => {
                let frame = self.frame_name(self.binding_frame(variable));
                cell![
                    "the nearest binding of ",
                    self.name_of(variable),
                    " is in ",
                    frame,
                    ", and it changes to ",
                    top
                ]
            }
            Action::Pop => cell!["only the last value of a sequence is kept, so ", top, " is dropped"],
            Action::Print => {
                cell!["a top-level expression has ended with ", top, ", and the next one follows"]
            }
            Action::Return => {
                let caller =
                    self.frame_name(state.markers.last().map_or(FrameId::GLOBAL, |marker| marker.caller));
                cell![current, " returns ", top, " to its caller ", caller]
            }
            Action::Finish => cell!["the program has ended, so the marker ", current, " goes"],
            Action::Halt if top.is_empty() => cell!["the control is empty, and a definition has no value"],
            Action::Halt => cell!["the control is empty, so the result is ", top],
        }
    }

    fn quote_item(&self, position: Position) -> Cell {
        Cell::quote(|cell| self.write_item(position, cell))
    }

    fn name_of(&self, variable: &Variable) -> Cell {
        Cell::of(Role::Name, &self.state.code.name(self.state.at, variable).text)
    }

    /// Whether no frame binds it, and the program has not defined it.
    pub(super) fn is_built_in(&self, variable: &Variable) -> bool {
        let name = self.state.code.name(self.state.at, variable);
        self.binding_frame(variable) == FrameId::GLOBAL && self.state.globals.get(&name).is_none()
    }

    fn expansion(&self, parts: Position) -> Cell {
        let (Origin { expr, .. }, first) = (self.state.code.origin(self.state.at), self.quote_item(parts));
        match expr.form {
            Form::Apply => {
                cell!["the operator ", first, " is evaluated first, and then the operands from left to right"]
            }
            Form::If => cell!["the test ", first, " is evaluated first, and β keeps the branches until then"],
            Form::Or => cell![first, " is evaluated first, and the rest only if it is #f"],
            Form::Case => cell!["the key ", first, " is evaluated first, and then only one clause"],
            Form::Begin => cell!["the expressions are evaluated in turn, and the last gives the value"],
            Form::Define | Form::DefineProcedure | Form::Set => {
                cell![first, " is evaluated first, and then the name gets its value"]
            }
            _ => cell!["this ", expr.form.keyword(), " is short for ", first],
        }
    }

    fn application(&self) -> Cell {
        let state = &self.state;
        let Some((operator, operands)) = state.call() else { return Cell::default() };
        let (called, count) = (self.quote(operator), counted(operands.len(), "operand"));
        let closure_env = match operator {
            Value::Procedure(Procedure { env, .. }) => *env,
            Value::Primitive(primitive) if primitive.is_in_library() => FrameId::GLOBAL,
            Value::Primitive(primitive) if primitive.is_apply() => {
                return cell!["apply calls its first operand, with the elements of its last as operands"];
            }
            Value::Primitive(_) => return cell![called, " takes its ", count, ", and makes no frame"],
            _ => return cell![called, " is not a procedure"],
        };
        let new = environment_name(Index::plain(self.made.len() as u32 + 1));
        let parent = self.frame_name(if self.dynamic.is_some() { state.env } else { closure_env });
        let link = self.linkage().explain(&new, &parent, &self.frame_name(state.env));
        cell![called, " is called with ", count, "; ", link]
    }
}
