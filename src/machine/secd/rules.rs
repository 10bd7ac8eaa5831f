//! The SECD machine's rules: which one fires, and what it does.

use super::{Saved, Secd, Task};
use crate::language::rpal::control::{Item, Position};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::runtime::{Env, Value, apply, recursion};
use crate::machine::link::Linked;
use crate::source::Result;
use crate::trace::Host;

impl Secd {
    /// The head of the control decides; for `ap`, the top of the stack does.
    pub(super) fn next_rule(&self) -> Option<&'static str> {
        Some(match self.head() {
            None => return self.dump.last().map(|_| "return"),
            Some(Task::Evaluate(root)) => match self.item(root) {
                Item::Lambda(_) => "lambda",
                Item::Gamma | Item::Binary(_) | Item::Unary(_) => "combination",
                Item::Beta { .. } => "conditional",
                _ => "identifier",
            },
            Some(Task::Operator(_)) => "identifier",
            Some(Task::List(list)) => {
                if self.is_list_of_identifiers(list) {
                    "list"
                } else {
                    "items"
                }
            }
            Some(Task::Gather(_)) => "gather",
            Some(Task::Choose(_)) => "choose",
            Some(Task::Ap(_)) => match *self.top(0) {
                Value::Closure(..) => "enter",
                Value::YStar(_) => "fix",
                Value::Eta(part, _) if !recursion::is_group(&self.linked.code, part) => "unfold",
                _ => "apply",
            },
        })
    }

    fn is_list_of_identifiers(&self, list: Position) -> bool {
        self.linked.code.rands(list).all(|root| matches!(self.item(root), Item::Name(_) | Item::Constant(_)))
    }

    fn look_up(&self, position: Position) -> Result<Value> {
        let Linked { code, definitions, .. } = &self.linked;
        match self.item(position) {
            Item::Name(address) => {
                self.env.look_up(address).ok_or_else(|| self.env.undefined(code, position, definitions))
            }
            Item::Constant(index) => Ok(code.constants[index as usize].clone()),
            Item::Binary(operator) => Ok(Value::Primitive(Primitive::Binary(operator))),
            Item::Unary(unary) => Ok(Value::Primitive(Primitive::Unary(unary))),
            _ => Ok(Value::Dummy),
        }
    }

    /// What the rule does. The head of the control has been taken off already.
    pub(super) fn transform(&mut self, head: Task, host: &mut Host) -> Result<()> {
        let code = self.linked.code.clone();
        match head {
            Task::Evaluate(root) => match (self.item(root), code.rands(root)) {
                // lambda
                (Item::Lambda(body), _) => self.stack.push(Value::Closure(body, self.env.clone())),
                // combination:  X : C  →  operand X : operator X : ap : C
                (Item::Gamma | Item::Unary(_), rands) => {
                    self.control.push(Task::Ap(root));
                    self.control
                        .extend(matches!(self.item(root), Item::Unary(_)).then_some(Task::Operator(root)));
                    rands.for_each(|rand| self.control.push(self.evaluate(rand)));
                }
                (Item::Binary(_), _) => {
                    self.control.extend([Task::Ap(root), Task::Operator(root), Task::List(root)])
                }
                // conditional
                (Item::Beta { .. }, _) => self.control.extend([Task::Choose(root), self.evaluate(root - 1)]),
                // identifier
                _ => self.stack.push(self.look_up(root)?),
            },
            Task::Operator(root) => self.stack.push(self.look_up(root)?),
            // list: looked up from right to left, so that the same name is missed first as on cse
            Task::List(list) if self.is_list_of_identifiers(list) => {
                let backwards = (list - code.rands(list).count()..list).map(|root| self.look_up(root));
                self.stack
                    .push(Value::Tuple(backwards.collect::<Result<Vec<_>>>()?.into_iter().rev().collect()));
            }
            // items
            Task::List(list) => {
                self.control.push(Task::Gather(list));
                code.rands(list).for_each(|rand| self.control.push(self.evaluate(rand)));
            }
            // gather
            Task::Gather(list) => {
                let gathered =
                    self.stack.drain(self.stack.len() - code.rands(list).count()..).rev().collect();
                self.stack.push(Value::Tuple(gathered));
            }
            // choose
            Task::Choose(root) => {
                if let Item::Beta { then, otherwise } = self.item(root) {
                    let chosen = if apply::test(&self.pop())? { then } else { otherwise };
                    self.control.push(self.task_for(chosen));
                }
            }
            Task::Ap(_) => self.ap(head, host)?,
        }
        Ok(())
    }

    fn ap(&mut self, ap: Task, host: &mut Host) -> Result<()> {
        let (operator, operand) = (self.pop(), self.pop());
        let (code, integers) = (&self.linked.code, self.linked.dialect.integers);
        match (operator, operand) {
            // enter:  (closure : operand : S, E, ap : C, D)  →  ([], E′, [body], (S, E, C, D))
            (Value::Closure(body, env), operand) => {
                self.environments = self.environments.saturating_add(1);
                let entered = Env::extend(env, code, body, operand, self.environments)?;
                let env = std::mem::replace(&mut self.env, entered);
                // With nobody watching, a state that would only return again need not be saved.
                if self.is_observed || self.head().is_some() {
                    self.dump.push(Saved { stack: self.stack.len(), control: self.control.len(), env });
                }
                self.control.push(self.task_for(body));
                self.has_entered = true;
            }
            // fix
            (Value::YStar(whole), Value::Closure(body, env)) => {
                self.stack.push(recursion::tie(code, whole, body, env))
            }
            // unfold
            (Value::Eta(part, knot), operand) if !recursion::is_group(code, part) => {
                let unfolded = recursion::unfolded(code, part, &knot);
                self.control.extend(unfolded.iter().map(|_| ap));
                self.stack.extend([operand].into_iter().chain(unfolded));
            }
            // apply
            (Value::Primitive(Primitive::Binary(operator)), Value::Tuple(list)) => {
                let [left, right] = [0, 1].map(|index| list.get(index).cloned().unwrap_or_default());
                self.stack.push(apply::binary(operator, &left, right, integers, host)?);
            }
            (operator, operand) => self.stack.push(apply::rator(&operator, operand, code, integers, host)?),
        }
        Ok(())
    }
}
