//! The sentence that says why a rule fires, and with which values.

use super::Secd;
use super::notation::SecdNotation;
use super::rules::Rule;
use crate::language::rpal::runtime::{Stack, Value};
use crate::machine::rpal::Notation;
use crate::trace::environments::Linkage;
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, cell};

impl SecdNotation {
    pub fn sentence(&self, secd: &Secd) -> Cell {
        let (top, second) = (self.quote_if(secd.stack.peek(0)), self.quote_if(secd.stack.peek(1)));
        let Some(rule) = secd.next_rule() else {
            return cell!["the control and the dump are empty, so the result is ", top];
        };
        let (mut head, env) = (Cell::with_room(Cell::QUOTE_ROOM), self.name_of(&secd.env));
        if let Some(task) = secd.head() {
            self.write_task(task, &mut head);
        }
        match rule {
            Rule::Identifier(_) => cell![
                head,
                " is an identifier, so it is looked up in ",
                env,
                " and its value is pushed on the stack"
            ],
            Rule::Lambda(_) => cell![head, " is pushed on the stack as a closure with the environment ", env],
            Rule::Combination(_) => {
                cell![head, " is a combination, so it is replaced by its operand, its operator and ap"]
            }
            Rule::List(_) => {
                cell![head, " has only identifiers, so they are all looked up in ", env, " at once"]
            }
            Rule::Items(_) => cell![
                head,
                " is replaced by its items, which are evaluated from right to left and then put in a list"
            ],
            Rule::Gather(_) => cell![head, " makes a list of the values on top, with ", top, " first"],
            Rule::Conditional(_) => {
                cell![head, " is a conditional, so its test is evaluated first, and a branch is chosen later"]
            }
            Rule::Choose { .. } => cell!["the test is ", top, ", so one branch is kept"],
            Rule::Enter => {
                let new = Cell::of(Role::Environment, &Index::plain(secd.environments + 1).under("E"));
                let called =
                    cell!["the operator is the closure ", top, ", so the state is saved on the dump and "];
                let bound = cell![called, new, " binds its names to ", second];
                let Some(Value::Closure(_, closed_over)) = secd.stack.last() else { return bound };
                cell![bound, "; ", Linkage::Closure.explain(&new, &self.name_of(closed_over), &env)]
            }
            Rule::Apply => {
                cell!["the operator ", top, " is not a closure, so it is applied to ", second, " in one step"]
            }
            Rule::Fix(_) => cell!["the operator is Y*, so the closure ", second, " becomes an η closure"],
            Rule::Unfold(_) => cell![
                "the operator is an η, so its closure is first applied to the η itself, and then the result is applied to ",
                second
            ],
            Rule::Return => {
                cell![
                    "the control is empty, so the state on top of the dump is restored, with ",
                    top,
                    " on its stack"
                ]
            }
        }
    }
}
