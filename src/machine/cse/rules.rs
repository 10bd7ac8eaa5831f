//! The CSE machine, after the course's "Notes on the CSE Machine" (rules 1 to 11) and its lecture on
//! recursion (12 and 13).
//!
//! ```text
//! control ‖ stack       A rule works at the right end of the control, and the left end of the stack.
//! e₀ δ₀ ‖ e₀            The first state. The current environment is that of the rightmost marker.
//! ```

use super::Cse;
use crate::language::rpal::operator::{Operator, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::control::{Address, DeltaId, Item, PartId, Position};
use crate::language::rpal::runtime::{Env, Stack, Value, apply, recursion};
use crate::source::Result;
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
            Item::Gamma => match self.stack.last() {
                Some(&Value::Closure(body, _)) => match self.code.delta(body).parameter {
                    Pattern::Tuple(_) => Rule::ApplyToTuple,
                    _ => Rule::ApplyClosure,
                },
                Some(Value::Tuple(_)) => Rule::SelectFromTuple,
                Some(&Value::YStar(whole)) => Rule::ApplyYStar(whole),
                Some(&Value::Eta(part, _)) if recursion::is_group(&self.code, part) => Rule::SelectFromTuple,
                Some(Value::Eta(..)) => Rule::ApplyEta,
                _ => Rule::ApplyRator,
            },
            Item::Resume(_) | Item::Rejoin | Item::Halt => return None,
        })
    }

    /// The item at `taken`, which was the right end of the control, has been taken off already.
    #[inline]
    pub(super) fn fire(&mut self, rule: Rule, taken: Position, host: &mut Host) -> Result<()> {
        match rule {
            // Rule 1:  … Name ‖ …  ⇒  … ‖ Ob …
            Rule::StackName(address) => {
                let object = self.look_up(address, taken)?;
                self.stack.push(object);
            }
            Rule::StackConstant(index) => self.stack.push(self.code.constants[index as usize].clone()),

            // Rule 2:  … λₖˣ ‖ …  ⇒  … ‖ ᶜλₖˣ …
            Rule::StackLambda(body) => self.stack.push(Value::Closure(body, self.env.clone())),

            // Rule 3:   … γ ‖ Rator Rand …     ⇒  … ‖ Result …
            // Rule 10:  … γ ‖ (V₁,…,Vₙ) I …  ⇒  … ‖ Vᵢ …
            Rule::ApplyRator | Rule::SelectFromTuple => {
                let (rator, rand) = (self.stack.take()?, self.stack.take()?);
                self.stack.push(apply::rator(&rator, rand, &self.code, self.integers, host)?);
            }

            // Rule 4:   … γ ‖ ᶜλₖˣ Rand …          ⇒  … eₙ δₖ ‖ eₙ …   with eₙ = [Rand/x]e꜀
            // Rule 11:  … γ ‖ ᶜλₖ[x,y] (V₁,V₂) …  ⇒  … eₙ δₖ ‖ eₙ …   with eₙ = [V₁/x][V₂/y]e꜀
            Rule::ApplyClosure | Rule::ApplyToTuple => {
                let ((body, closed_over), rand) = (self.stack.take_closure()?, self.stack.take()?);
                self.environments_made = self.environments_made.saturating_add(1);
                self.enter(Env::extend(closed_over, &self.code, body, rand, self.environments_made)?);
            }

            // Rule 5:  … eₙ ‖ Value eₙ …  ⇒  … ‖ Value …
            Rule::ExitEnvironment => self.restore_frame(),

            // Rule 6:  … binop ‖ Rand Rand …  ⇒  … ‖ Result …
            Rule::Binary(operator) => {
                let (left, right) = (self.stack.take()?, self.stack.take()?);
                self.stack.push(apply::binary(operator, left, right, self.integers, host)?);
            }

            // Rule 7:  … unop ‖ Rand …  ⇒  … ‖ Result …
            Rule::Unary(unary) => {
                let rand = self.stack.take()?;
                self.stack.push(apply::unary(unary, &rand, self.integers)?);
            }

            // Rule 8:  … δthen δelse β ‖ true …  ⇒  … δthen ‖ …   and δelse for false
            Rule::Conditional { then, otherwise } => {
                let kept = if apply::test(&self.stack.take()?)? { then } else { otherwise };
                self.at = self.code.delta(kept).items.start;
            }

            // Rule 9:  … τₙ ‖ V₁ … Vₙ …  ⇒  … ‖ (V₁,…,Vₙ) …
            Rule::FormTuple(order) => {
                let tuple = self.stack.take_tuple(order as usize)?;
                self.stack.push(tuple);
            }

            // Rule 12:  … γ ‖ Y* ᶜλₖᶠ …  ⇒  … ‖ ᶜηₖᶠ …
            Rule::ApplyYStar(whole) => {
                let (_y_star, (body, env)) = (self.stack.take()?, self.stack.take_closure()?);
                self.stack.push(recursion::tie(&self.code, whole, body, env));
            }

            // Rule 13:  … γ ‖ ᶜηₖᶠ R …  ⇒  … γ γ ‖ ᶜλₖᶠ ᶜηₖᶠ R …
            Rule::ApplyEta => {
                let (part, knot) = self.stack.take_eta()?;
                let unfolded = recursion::unfolded(&self.code, part, &knot);
                self.at = taken;
                (1..unfolded.len()).for_each(|_| self.add_gamma());
                self.stack.extend(unfolded);
            }
        }
        Ok(())
    }
}
