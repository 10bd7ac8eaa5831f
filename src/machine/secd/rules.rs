//! The SECD machine: P. J. Landin, "The mechanical evaluation of expressions" (1964).
//!
//! ```text
//! (S, E, C, D)    a stack, an environment, a control, and a dump, which is an earlier (S, E, C, D)
//! ```
//!
//! The rules from `Items` on are not Landin's. They bring tuples, conditionals and `rec`.

use super::{Saved, Secd, Task};
use crate::language::rpal::runtime::control::{DeltaId, Item, PartId, Position};
use crate::language::rpal::runtime::{Env, Stack, Value, apply, recursion};
use crate::source::{Diagnostic, Result};
use crate::trace::Host;

/// A position is that of the expression which the rule works on.
#[derive(Clone, Copy)]
pub(super) enum Rule {
    Identifier(Position),
    Lambda(DeltaId),
    Combination(Position),
    List(Position),
    Apply,
    Enter,
    Return,
    Items(Position),
    Gather(usize),
    Conditional(Position),
    Choose { then: DeltaId, otherwise: DeltaId },
    Fix(PartId),
    Unfold(Position),
}

impl Secd {
    /// The head of the control decides; for `ap`, the top of the stack does.
    pub(super) fn next_rule(&self) -> Option<Rule> {
        let code = &self.linked.code;
        Some(match self.head() {
            None => return self.dump.last().map(|_| Rule::Return),
            Some(Task::Evaluate(root)) => match code.items[root] {
                Item::Lambda(body) => Rule::Lambda(body),
                Item::Gamma | Item::Binary(_) | Item::Unary(_) => Rule::Combination(root),
                Item::Beta { .. } => Rule::Conditional(root),
                _ => Rule::Identifier(root),
            },
            Some(Task::Operator(root)) => Rule::Identifier(root),
            Some(Task::List(list)) if self.is_list_of_identifiers(list) => Rule::List(list),
            Some(Task::List(list)) => Rule::Items(list),
            Some(Task::Gather(list)) => Rule::Gather(code.rand_count(list)),
            Some(Task::Choose(root)) => {
                code.branches(root).map(|[then, otherwise]| Rule::Choose { then, otherwise })?
            }
            Some(Task::Ap(root)) => match self.stack.last() {
                Some(Value::Closure(..)) => Rule::Enter,
                Some(&Value::YStar(whole)) => Rule::Fix(whole),
                Some(&Value::Eta(part, _)) if !recursion::is_group(code, part) => Rule::Unfold(root),
                _ => Rule::Apply,
            },
        })
    }

    /// The head of the control has been taken off already.
    pub(super) fn fire(&mut self, rule: Rule, host: &mut Host) -> Result<()> {
        let (code, integers) = (self.linked.code.clone(), self.linked.dialect.integers);
        match rule {
            // (S, E, x : C, D)  →  (value : S, E, C, D)
            Rule::Identifier(x) => self.stack.push(self.look_up(x)?),

            // (S, E, λx.M : C, D)  →  (<(E, x), [M]> : S, E, C, D)
            Rule::Lambda(body) => self.stack.push(Value::Closure(body, self.env.clone())),

            // (S, E, M N : C, D)  →  (S, E, N : M : ap : C, D)
            Rule::Combination(root) => {
                let (operator, operand) = self.parts_of_combination(root);
                self.control.extend([Task::Ap(root), operator, operand]);
            }

            // (S, E, [x y] : C, D)  →  ([a b] : S, E, C, D)
            Rule::List(list) => {
                let right_to_left = (list - code.rand_count(list)..list).map(|x| self.look_up(x));
                let values: Vec<Value> = right_to_left.collect::<Result<_>>()?;
                self.stack.push(Value::Tuple(values.into_iter().rev().collect()));
            }

            // (f : a : S, E, ap : C, D)  →  (f a : S, E, C, D)
            Rule::Apply => {
                let (f, a) = (self.stack.take()?, self.stack.take()?);
                self.stack.push(apply::to_list(&f, a, &code, integers, host)?);
            }

            // (<(E₁, x), [M]> : a : S, E, ap : C, D)  →  ([], [a/x]E₁, [M], (S, E, C, D))
            Rule::Enter => {
                let ((body, closed_over), a) = (self.stack.take_closure()?, self.stack.take()?);
                self.environments = self.environments.saturating_add(1);
                let entered = Env::extend(closed_over, &code, body, a, self.environments)?;
                let env = std::mem::replace(&mut self.env, entered);
                self.dump.push(Saved { stack: self.stack.len(), env, control: self.control.len() });
                self.control.push(self.task_for(body));
            }

            // ([a], E₁, [], (S, E, C, D))  →  (a : S, E, C, D)
            Rule::Return => {
                self.env = self.dump.pop().ok_or_else(|| Diagnostic::bug("the dump is empty"))?.env
            }

            // (S, E, [M N] : C, D)  →  (S, E, N : M : gather₂ : C, D)
            Rule::Items(list) => {
                self.control.push(Task::Gather(list));
                for item in code.rands(list) {
                    self.control.push(self.evaluate(item));
                }
            }

            // (a : b : S, E, gather₂ : C, D)  →  ([a b] : S, E, C, D)
            Rule::Gather(count) => {
                let list = self.stack.take_tuple(count)?;
                self.stack.push(list);
            }

            // (S, E, (B -> M | N) : C, D)  →  (S, E, B : choose(M | N) : C, D)
            Rule::Conditional(root) => self.control.extend([Task::Choose(root), self.evaluate(root - 1)]),

            // (true : S, E, choose(M | N) : C, D)  →  (S, E, M : C, D)   and N for false
            Rule::Choose { then, otherwise } => {
                let chosen = if apply::test(&self.stack.take()?)? { then } else { otherwise };
                self.control.push(self.task_for(chosen));
            }

            // (Y* : c : S, E, ap : C, D)  →  (ηc : S, E, C, D)
            Rule::Fix(whole) => {
                let (_y_star, (body, env)) = (self.stack.take()?, self.stack.take_closure()?);
                self.stack.push(recursion::tie(&code, whole, body, env));
            }

            // (ηc : a : S, E, ap : C, D)  →  (c : ηc : a : S, E, ap : ap : C, D)
            Rule::Unfold(root) => {
                let (part, knot) = self.stack.take_eta()?;
                let unfolded = recursion::unfolded(&code, part, &knot);
                self.control.extend(unfolded.iter().map(|_| Task::Ap(root)));
                self.stack.extend(unfolded);
            }
        }
        Ok(())
    }
}
