//! Rules 1 to 13: which one fires, and what it does.

use std::mem;
use std::rc::Rc;

use super::dynamic::DynamicScope;
use super::{Cse, Frame};
use crate::language::rpal::control::{Address, Code, DeltaId, Item, PartId, Position};
use crate::language::rpal::operator::{Operator, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::{Env, Value, apply, recursion};
use crate::source::{Diagnostic, Result};
use crate::trace::Host;

#[derive(Clone, Copy, Debug)]
pub(super) enum Rule {
    StackName(Address),
    StackConstant(u32),
    StackLambda(DeltaId),
    ApplyRator,
    ApplyClosure,
    ExitEnvironment,
    Binary(Operator),
    Unary(Unary),
    Conditional { then: DeltaId, otherwise: DeltaId },
    FormTuple(u32),
    SelectFromTuple,
    ApplyToTuple,
    ApplyYStar(PartId),
    ApplyEta,
}

/// Whoever watches the machine. The rules are compiled once for each, so `()` costs nothing.
pub(super) trait Observer {
    /// The number of the environment that is being made.
    fn next_environment(&mut self) -> u32 {
        0
    }

    fn dynamic_scope(&mut self) -> Option<&mut DynamicScope> {
        None
    }
}

impl Observer for () {}

impl Cse {
    /// The right end of the control decides; for a γ, the top of the stack does.
    #[inline]
    pub(super) fn next_rule(&self) -> Option<Rule> {
        Some(match self.code.items[self.at] {
            Item::Name(address) => Rule::StackName(address),
            Item::Constant(index) => Rule::StackConstant(index),
            Item::Lambda(body) => Rule::StackLambda(body),
            Item::Marker => Rule::ExitEnvironment,
            Item::Binary(operator) => Rule::Binary(operator),
            Item::Unary(unary) => Rule::Unary(unary),
            Item::Beta { then, otherwise } => Rule::Conditional { then, otherwise },
            Item::Tau(order) => Rule::FormTuple(order),
            Item::Gamma => match *self.peek(0) {
                Value::Closure(body, _) => match self.code.delta(body).parameter {
                    Pattern::Tuple(_) => Rule::ApplyToTuple,
                    _ => Rule::ApplyClosure,
                },
                Value::Tuple(_) => Rule::SelectFromTuple,
                Value::YStar(whole) => Rule::ApplyYStar(whole),
                Value::Eta(part, _) if recursion::is_group(&self.code, part) => Rule::SelectFromTuple,
                Value::Eta(..) => Rule::ApplyEta,
                _ => Rule::ApplyRator,
            },
            Item::Resume(_) | Item::Rejoin | Item::Halt => return None,
        })
    }

    #[inline]
    pub(super) fn fire(&mut self, rule: Rule, observer: &mut impl Observer, host: &mut Host) -> Result<()> {
        let fired_at = self.at;
        self.at += 1;
        if let Err(stuck) = self.transition(rule, fired_at, observer, host) {
            self.at = fired_at;
            return Err(self.place_of(fired_at).into_iter().fold(stuck, Diagnostic::at));
        }
        self.settle();
        Ok(())
    }

    /// Each rule as the lecture draws it: `control ‖ stack  ⇒  control ‖ stack`.
    /// The right end of the control has been taken off already.
    #[inline]
    fn transition(
        &mut self,
        rule: Rule,
        fired_at: Position,
        observer: &mut impl Observer,
        host: &mut Host,
    ) -> Result<()> {
        match rule {
            // Rule 1:  … Name ‖ …  ⇒  … ‖ Ob …
            Rule::StackName(address) => {
                let object = self.look_up(address, fired_at, observer.dynamic_scope().map(|scope| &*scope));
                let undefined = || self.env.undefined(&self.code, fired_at, &self.definitions);
                self.stack.push(object.ok_or_else(undefined)?);
            }
            Rule::StackConstant(index) => self.stack.push(self.code.constants[index as usize].clone()),

            // Rule 2:  … λₖˣ ‖ …  ⇒  … ‖ ᶜλₖˣ …
            Rule::StackLambda(body) => self.stack.push(Value::Closure(body, self.env.clone())),

            // Rule 3:   … γ ‖ Rator Rand …     ⇒  … ‖ Result …
            // Rule 10:  … γ ‖ (V₁,…,Vₙ) I …  ⇒  … ‖ Vᵢ …
            Rule::ApplyRator | Rule::SelectFromTuple => {
                let (rator, rand) = (self.pop(), self.pop());
                self.stack.push(apply::rator(&rator, rand, &self.code, self.integers, host)?);
            }

            // Rule 4:   … γ ‖ ᶜλₖˣ Rand …          ⇒  … eₙ δₖ ‖ eₙ …   with eₙ = [Rand/x]e꜀
            // Rule 11:  … γ ‖ ᶜλₖ[x,y] (V₁,V₂) …  ⇒  … eₙ δₖ ‖ eₙ …   with eₙ = [V₁/x][V₂/y]e꜀
            Rule::ApplyClosure | Rule::ApplyToTuple => {
                if let (Value::Closure(body, closed_over), rand) = (self.pop(), self.pop()) {
                    let parent =
                        if observer.dynamic_scope().is_some() { self.env.clone() } else { closed_over };
                    let env = Env::extend(parent, &self.code, body, rand, observer.next_environment())?;
                    if let Some(scope) = observer.dynamic_scope() {
                        scope.enter(&env, &self.code);
                    }
                    self.enter(env);
                }
            }

            // Rule 5:  … eₙ ‖ Value eₙ …  ⇒  … ‖ Value …
            Rule::ExitEnvironment => {
                if let Some(scope) = observer.dynamic_scope() {
                    scope.exit(&self.env, &self.code);
                }
                self.restore_frame();
            }

            // Rule 6:  … binop ‖ Rand Rand …  ⇒  … ‖ Result …
            Rule::Binary(operator) => {
                let (left, right) = (self.pop(), self.pop());
                self.stack.push(apply::binary(operator, &left, right, self.integers, host)?);
            }

            // Rule 7:  … unop ‖ Rand …  ⇒  … ‖ Result …
            Rule::Unary(unary) => {
                let rand = self.pop();
                self.stack.push(apply::unary(unary, &rand, self.integers)?);
            }

            // Rule 8:  … δthen δelse β ‖ true …  ⇒  … δthen ‖ …   and δelse for false
            Rule::Conditional { then, otherwise } => {
                let kept = if apply::test(&self.pop())? { then } else { otherwise };
                self.at = self.code.delta(kept).items.start;
            }

            // Rule 9:  … τₙ ‖ V₁ … Vₙ …  ⇒  … ‖ (V₁,…,Vₙ) …
            Rule::FormTuple(order) => {
                let tuple = self.stack.drain(self.stack.len() - order as usize..).rev().collect();
                self.stack.push(Value::Tuple(tuple));
            }

            // Rule 12:  … γ ‖ Y* ᶜλₖᶠ …  ⇒  … ‖ ᶜηₖᶠ …
            Rule::ApplyYStar(whole) => {
                if let (_, Value::Closure(body, env)) = (self.pop(), self.pop()) {
                    self.stack.push(recursion::tie(&self.code, whole, body, env));
                }
            }

            // Rule 13:  … γ ‖ ᶜηₖᶠ R …  ⇒  … γ γ ‖ ᶜλₖᶠ ᶜηₖᶠ R …
            Rule::ApplyEta => {
                if let Value::Eta(part, knot) = self.pop() {
                    let unfolded = recursion::unfolded(&self.code, part, &knot);
                    self.at = fired_at;
                    (1..unfolded.len()).for_each(|_| self.add_gamma());
                    self.stack.extend(unfolded);
                }
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn look_up(
        &self,
        address: Address,
        at: Position,
        dynamic: Option<&DynamicScope>,
    ) -> Option<Value> {
        match dynamic {
            None => self.env.look_up(address),
            Some(scope) => scope.look_up(self.code.notes[at].name.as_ref()?),
        }
    }

    /// Puts `eₙ δₖ` on the control and `eₙ` on the stack.
    #[inline]
    fn enter(&mut self, env: Rc<Env>) {
        let resume = mem::replace(&mut self.at, self.code.delta(env.delta).items.start);
        let caller = mem::replace(&mut self.env, env);
        self.save_frame(resume, self.stack.len() as u32, caller);
    }

    fn add_gamma(&mut self) {
        let resume = mem::replace(&mut self.at, Code::ADDED_GAMMA);
        self.save_frame(resume, Frame::NO_MARKER, self.env.clone());
    }
}
