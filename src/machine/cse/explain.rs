//! The sentence that says why a rule fires, and with which values.

use super::dynamic::DynamicScope;
use super::notation::CseNotation;
use super::rules::Rule;
use super::{Cse, Frame};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::control::Address;
use crate::language::rpal::runtime::{Stack, Value, bind};
use crate::machine::rpal::Notation;
use crate::trace::environments::Linkage;
use crate::trace::notation::Index;
use crate::trace::{Cell, Part, Role, cell};

/// A sentence lists no more of a new environment's bindings than this.
const MOST_BINDINGS_TOLD: usize = 6;

impl CseNotation {
    pub(super) fn sentence(&self, cse: &Cse, dynamic: Option<&DynamicScope>) -> Cell {
        let item = || Cell::quote(|cell| self.write_item(cse.at, cell));
        let (top, second) = (self.quote_if(cse.stack.peek(0)), self.quote_if(cse.stack.peek(1)));
        let current = self.name_of(&cse.env);
        let Some(rule) = cse.next_rule() else {
            return cell!["the control is empty, so the result is ", top];
        };
        match rule {
            Rule::StackConstant(_) => cell![item(), " is a constant, so it is pushed on the stack"],
            Rule::StackName(address) => {
                match dynamic.map_or_else(|| cse.env.look_up(address), |scope| scope.look_up(cse)) {
                    Some(Value::Primitive(_)) if matches!(address, Address::Primitive(_)) => {
                        cell![item(), " is a primitive, so it is pushed on the stack"]
                    }
                    Some(value) => cell![
                        item(),
                        " has the value ",
                        self.quote(&value),
                        " in ",
                        current,
                        ", so that value is pushed on the stack"
                    ],
                    None => cell![item(), " is a name, but ", current, " has no value for it"],
                }
            }
            Rule::StackLambda(_) => {
                cell![item(), " is pushed on the stack as a closure with the environment ", current]
            }
            Rule::ApplyRator => {
                cell!["the rator ", top, " is not a closure, so it is applied to ", second, " in one step"]
            }
            Rule::ApplyClosure | Rule::ApplyToTuple => self.application(cse, dynamic, top),
            Rule::ExitEnvironment => {
                let ended = cell![
                    "the marker ",
                    current,
                    " is reached, so the machine exits ",
                    current,
                    " and keeps the result ",
                    top
                ];
                match cse.frames.as_slice() {
                    [_, .., Frame { env, .. }] => {
                        cell![ended, "; ", self.name_of(env), " is the current environment again"]
                    }
                    _ => ended,
                }
            }
            Rule::Binary(_) => {
                cell![item(), " takes ", top, " as its left rand and ", second, " as its right"]
            }
            Rule::Unary(_) => cell![item(), " is applied to ", top],
            Rule::Conditional { then, otherwise } => {
                let (kept, dropped) = match cse.stack.last() {
                    Some(Value::Truth(true)) => (then, otherwise),
                    Some(Value::Truth(false)) => (otherwise, then),
                    _ => return cell!["β needs a truthvalue, but finds ", top],
                };
                let (kept, dropped) = (self.delta_name(kept), self.delta_name(dropped));
                cell!["the test is ", top, ", so ", kept, " runs next and ", dropped, " is dropped"]
            }
            Rule::FormTuple(order) => {
                cell![
                    item(),
                    " makes a tuple of the top ",
                    order.to_string(),
                    " values, with ",
                    top,
                    " first"
                ]
            }
            Rule::SelectFromTuple => {
                cell!["the rator is the tuple ", top, ", so element ", second, " is selected"]
            }
            Rule::ApplyYStar(_) => cell!["the rator is Y*, so the closure ", second, " becomes an η closure"],
            Rule::ApplyEta => {
                cell![
                    "the rator is ",
                    top,
                    ", so its λ is first applied to the η itself, and then the result is applied to ",
                    second
                ]
            }
        }
    }

    fn application(&self, cse: &Cse, dynamic: Option<&DynamicScope>, closure: Cell) -> Cell {
        let mut sentence = cell!["the rator is the closure ", closure];
        let [.., rand, Value::Closure(body, closed_over)] = &cse.stack[..] else { return sentence };
        let delta = cse.code.delta(*body);
        let Ok(values) = bind(&cse.code, &delta.parameter, rand.clone()) else {
            return cell![sentence, ", but ", self.quote(rand), " does not match its parameters"];
        };
        let new = Cell::of(Role::Environment, &Index::plain(cse.environments_made + 1).under("e"));
        cell![", so ", new, " binds "].add_to(&mut sentence);
        if let Pattern::Empty = delta.parameter {
            "nothing".add_to(&mut sentence);
        }
        for (index, (name, value)) in delta.names.iter().zip(&values).enumerate().take(MOST_BINDINGS_TOLD) {
            let comma = if index == 0 { "" } else { ", " };
            cell![comma, Cell::of(Role::Name, name), " to ", self.quote(value)].add_to(&mut sentence);
        }
        let others = if values.len() > MOST_BINDINGS_TOLD { ", …" } else { "" };
        let (linkage, parent) = match dynamic {
            Some(_) => (Linkage::Caller, &cse.env),
            None => (Linkage::Closure, closed_over),
        };
        let link = linkage.explain(&new, &self.name_of(parent), &self.name_of(&cse.env));
        cell![sentence, others, " and ", self.delta_name(*body), " runs next; ", link]
    }
}
