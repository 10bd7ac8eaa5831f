//! The common cases of the instructions that make tuples, strings and closures, or take them apart.
//!
//! Each gives `None`, with nothing changed, in any other case. They are kept out of the inner loop, whose
//! variables then fit in the CPU's registers.

use std::mem;
use std::rc::Rc;

use super::instruction::{Comparison, LocalEnvId, Operation, Register};
use super::program::{LocalEnv, Parent};
use super::registers::Registers;
use crate::deep;
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::runtime::control::{Code, DeltaId};
use crate::language::rpal::runtime::{Env, Integers, Tuple, Value, apply};
use crate::trace::Host;

impl<const FEW: bool> Registers<'_, FEW> {
    /// The elements lie from `first` on, the last one lowest.
    #[inline(never)]
    pub fn make_tuple(mut self, to: Register, first: Register, order: u32) {
        let tuple = Tuple::taken_in_reverse(&mut self.0[first as usize..][..order as usize]);
        self.fill(to, Value::Tuple(tuple));
    }

    #[inline(never)]
    pub fn unpack(mut self, to: Register, from: Register, order: u32) -> Option<()> {
        let Value::Tuple(tuple) = self.get(from) else { return None };
        if tuple.len() < order as usize {
            return None;
        }
        for index in 0..order {
            self.select(to + index, from, (index + 1).into());
        }
        Some(())
    }

    #[inline(never)]
    pub fn aug(mut self, Operation { to, left, right }: Operation<Register>) -> Option<()> {
        let [Value::Tuple(tuple), element] = self.0.get_disjoint_mut([left as usize, right as usize]).ok()?
        else {
            return None;
        };
        tuple.push(mem::take(element));
        self.move_value(to, left);
        Some(())
    }

    #[inline(never)]
    pub fn conc(mut self, Operation { to, left, right }: Operation<Register>, host: &Host) -> Option<()> {
        let (Value::Text(start), Value::Text(end)) = (self.get(left), self.get(right)) else { return None };
        let joined = apply::conc(start, end, host).ok()?;
        self.consume([left, right], to);
        self.fill(to, joined);
        Some(())
    }

    #[inline(never)]
    pub fn compare_texts(
        mut self,
        comparison: Comparison,
        [left, right]: [Register; 2],
        results: Register,
    ) -> Option<bool> {
        let (Value::Text(first), Value::Text(second)) = (self.get(left), self.get(right)) else {
            return None;
        };
        let holds = comparison.holds_for_texts(first, second);
        self.consume([left, right], results);
        Some(holds)
    }

    /// A primitive that fails is run again by the general case, which reports the error. `Print` must not run
    /// twice, so it is always left to the general case.
    #[inline(never)]
    pub fn primitive(
        mut self,
        primitive: Primitive,
        [to, rand]: [Register; 2],
        code: &Code,
        integers: Integers,
        host: &mut Host,
    ) -> Option<()> {
        let result = match (primitive, self.get(rand)) {
            (Primitive::Print, _) => return None,
            (Primitive::Stem, Value::Text(text)) => Value::Text(text.stem()),
            (Primitive::Stern, Value::Text(text)) => Value::Text(text.stern()),
            (_, rand) => apply::one_rand(primitive, rand, code, integers, host).ok()?,
        };
        self.clear(to);
        self.fill(to, result);
        Some(())
    }

    #[inline(never)]
    pub fn make_closure(
        mut self,
        to: Register,
        body: DeltaId,
        local_envs: &[LocalEnv],
        local_env: LocalEnvId,
    ) -> Option<()> {
        let env = self.environment(local_envs, local_env)?;
        self.fill(to, Value::Closure(body, env));
        Some(())
    }

    /// The environment that the rules would have made for names that are in registers.
    fn environment(&mut self, local_envs: &[LocalEnv], id: LocalEnvId) -> Option<Rc<Env>> {
        let local_env = &local_envs[id as usize];
        if let Some(env) = self.closed_over(local_env.made) {
            return Some(env.clone());
        }
        let parent = match &local_env.parent {
            Parent::LocalEnv(parent) => deep::recurse(|| self.environment(local_envs, *parent))?,
            Parent::Of(closure) => self.closed_over(*closure)?.clone(),
            Parent::TopLevel(env) => env.clone(),
        };
        let env = Env::new(
            0,
            local_env.delta,
            Some(parent),
            local_env.slots.iter().map(|&slot| self.get(slot).clone()),
        );
        self.fill(local_env.made, Value::Closure(local_env.delta, env.clone()));
        Some(env)
    }

    /// Clears the operands that are results, and not names.
    #[inline(always)]
    fn consume(&mut self, operands: [Register; 2], results: Register) {
        operands.into_iter().filter(|&operand| operand >= results).for_each(|operand| self.clear(operand));
    }
}
