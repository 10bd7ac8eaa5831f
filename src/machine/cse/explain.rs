//! The sentence that says why a rule fires, and with which values.

use super::Frame;
use super::observed::ObservedCse;
use super::rules::Rule;
use crate::language::rpal::control::Address;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::{Value, bind};
use crate::machine::inherited::Notation;
use crate::trace::notation::Index;
use crate::trace::{Cell, Part, Role, cell};

impl ObservedCse {
    pub(super) fn sentence(&self) -> Cell {
        let (cse, notation) = (&self.cse, self.notation());
        let item = || Cell::quote(|cell| notation.write_item(cse.at, cell));
        let (top, second) = (notation.quote(cse.peek(0)), notation.quote(cse.peek(1)));
        let current = notation.name_of(&cse.env);
        let Some(rule) = cse.next_rule() else {
            return cell!["the control is empty, so the result is ", top];
        };
        match rule {
            Rule::StackConstant(_) => cell![item(), " is a constant, so it is stacked"],
            Rule::StackName(address) => match cse.look_up(address, cse.at, self.watcher.dynamic.as_ref()) {
                Some(Value::Primitive(_)) if matches!(address, Address::Primitive(_)) => {
                    cell![item(), " is a primitive, so it is stacked"]
                }
                Some(value) => cell![
                    item(),
                    " is a name, so its value in ",
                    current,
                    ", ",
                    notation.quote(&value),
                    ", is stacked"
                ],
                None => cell![item(), " is a name, but ", current, " has no value for it"],
            },
            Rule::StackLambda(_) => {
                cell![item(), " is stacked as a closure over the current environment, ", current]
            }
            Rule::ApplyRator => {
                cell!["the rator ", top, " is no closure, so it is applied to ", second, " in one step"]
            }
            Rule::ApplyClosure | Rule::ApplyToTuple => self.application(top),
            Rule::ExitEnvironment => {
                let left = cell![
                    "the marker ",
                    current,
                    " is reached, so ",
                    current,
                    " is left with the value ",
                    top
                ];
                match cse.frames.as_slice() {
                    [_, .., Frame { env, .. }] => {
                        cell![left, ", and ", notation.name_of(env), " is current again"]
                    }
                    _ => left,
                }
            }
            Rule::Binary(_) => {
                cell![item(), " takes ", top, " as its left rand and ", second, " as its right"]
            }
            Rule::Unary(_) => cell![item(), " is applied to ", top],
            Rule::Conditional { then, otherwise } => {
                let (kept, dropped) = match cse.peek(0) {
                    Value::Truth(true) => (then, otherwise),
                    Value::Truth(false) => (otherwise, then),
                    _ => return cell!["β needs a truthvalue, but finds ", top],
                };
                let (kept, dropped) = (notation.delta_name(kept), notation.delta_name(dropped));
                cell!["the test is ", top, ", so ", kept, " is loaded and ", dropped, " is dropped"]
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
                    ", so its λ is first applied to the η itself, and the result to ",
                    second
                ]
            }
        }
    }

    fn application(&self, closure: Cell) -> Cell {
        let (cse, notation) = (&self.cse, self.notation());
        let mut sentence = cell!["the rator is the closure ", closure];
        let Value::Closure(body, _) = cse.peek(0) else { return sentence };
        let (delta, rand) = (cse.code.delta(*body), cse.peek(1));
        let Ok(values) = bind(&cse.code, &delta.parameter, rand.clone()) else {
            return cell![sentence, ", but ", notation.quote(rand), " does not fit its names"];
        };
        let new = Index::plain(self.watcher.environments_made + 1).under("e");
        cell![", so ", Cell::of(Role::Environment, &new), " binds "].add_to(&mut sentence);
        if let Pattern::Empty = delta.parameter {
            "nothing".add_to(&mut sentence);
        }
        for (index, (name, value)) in delta.names.iter().zip(&values).enumerate().take(MOST_BINDINGS_TOLD) {
            let comma = if index == 0 { "" } else { ", " };
            cell![comma, Cell::of(Role::Name, name), " to ", notation.quote(value)].add_to(&mut sentence);
        }
        let others = if values.len() > MOST_BINDINGS_TOLD { ", …" } else { "" };
        cell![sentence, others, " and ", notation.delta_name(*body), " is loaded"]
    }
}

const MOST_BINDINGS_TOLD: usize = 6;
