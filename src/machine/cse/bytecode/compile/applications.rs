//! Compiles `f a b c` as one call. The rules, too, compute all of c, b, a and f before they apply anything.

use std::mem;
use std::rc::Rc;

use super::compiler::Compiler;
use super::scope::{Location, SymbolTable};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::runtime::control::{Code, DeltaId, Item, Position};
use crate::language::rpal::runtime::{Env, Value, recursion};
use crate::machine::cse::bytecode::instruction::{Instruction as I, Operation, Register, Signature};
use crate::machine::cse::bytecode::program::Origin;

/// A function of no more control items than this is compiled in place of a call to it.
const SMALL_FUNCTION: usize = 40;

/// What is known of a rator before it is computed.
enum Rator {
    /// A λ that is applied where it stands, as in a `let`, or a small function of the top level.
    Inline {
        body: DeltaId,
        top_level: Option<Rc<Env>>,
    },
    /// `closure` is the register of a closure with the same environment, if the function needs one.
    Function {
        body: DeltaId,
        env: Rc<Env>,
        closure: Option<Register>,
    },
    OfOneRand(Primitive),
    Conc,
    Unknown,
}

impl Compiler<'_> {
    pub fn application(&mut self, position: Position, is_tail: bool) {
        // The rands are listed in the order in which they are computed: the last one first.
        let (to, mut root, mut rands) = (self.free, position, Vec::new());
        while matches!(self.code.items[root], Item::Gamma) && rands.len() < Signature::MOST_RANDS {
            let [rator, rand] = self.code.two_rands(root);
            rands.push(rand);
            root = rator;
        }
        let (rator, gamma) = (self.rator(root, rands.len()), root + 1);
        let taken = match rator {
            Rator::Inline { body, .. } | Rator::Function { body, .. } => {
                self.code.curried(body).take(rands.len()).count()
            }
            Rator::OfOneRand(_) => 1,
            Rator::Conc => 2,
            Rator::Unknown => rands.len(),
        };
        let (later, now) = rands.split_at(rands.len() - taken);
        let (signature, ends_function) = (self.compute_rands(later), is_tail && later.is_empty());
        match rator {
            Rator::Inline { body, top_level } => self.inline(body, top_level, now, gamma, ends_function),
            Rator::Function { body, env, closure } => {
                self.call(Value::Closure(body, env), closure, now, gamma, ends_function)
            }
            Rator::OfOneRand(primitive) => self.primitive(primitive, now[0], gamma),
            Rator::Conc => {
                let operation = self.operands(now[1], now[0]);
                self.compute(I::Conc(operation), gamma + 1, operation.to);
            }
            Rator::Unknown => self.select_or_apply(root, now, is_tail),
        }
        self.apply(signature, gamma + taken, is_tail);
        // After an inlined body or a tail call this is never reached.
        if is_tail {
            self.emit_return(to, position);
        }
    }

    fn rator(&mut self, root: Position, rands: usize) -> Rator {
        let code = self.code;
        let is_top_level = |env: &Env| code.delta(env.delta).is_top_level;
        if let Item::Lambda(body) = code.items[root] {
            return Rator::Inline { body, top_level: None };
        }
        match self.location(root) {
            Location::Constant(Value::Closure(body, env)) if is_top_level(&env) => {
                let room = self.room_for_inlining.min(SMALL_FUNCTION);
                match room_left(code, body, room) {
                    Some(left) if code.curried(body).count() <= rands => {
                        self.room_for_inlining -= room - left;
                        Rator::Inline { body, top_level: Some(env) }
                    }
                    _ => Rator::Function { body, env, closure: None },
                }
            }
            Location::Constant(Value::Eta(part, env))
                if is_top_level(&env)
                    && let Some(body) = recursion::function(code, part, &env) =>
            {
                Rator::Function { body, env, closure: None }
            }
            Location::Outer { closure, up: 0, index }
                if let Some((body, env)) = self.scope.sibling_function(index, code) =>
            {
                Rator::Function { body, env, closure: Some(closure.into()) }
            }
            Location::Constant(Value::Primitive(Primitive::Conc)) if rands >= 2 => Rator::Conc,
            Location::Constant(Value::Primitive(primitive)) if primitive.arity() == 1 => {
                Rator::OfOneRand(primitive)
            }
            _ => Rator::Unknown,
        }
    }

    /// Computes rands into the next registers. A tuple that is written out gets a register for each element.
    fn compute_rands(&mut self, rands: &[Position]) -> Signature {
        self.compute_rands_with(rands, Self::value)
    }

    fn compute_rands_with(
        &mut self,
        rands: &[Position],
        mut compute: impl FnMut(&mut Self, Position) -> Register,
    ) -> Signature {
        rands.iter().fold(Signature::NONE, |signature, &rand| match self.code.items[rand] {
            Item::Tau(order @ 2..=Signature::WIDEST_RAND) => {
                self.elements(rand, &mut compute);
                signature.with_first(order)
            }
            _ => {
                compute(self, rand);
                signature.with_first(1)
            }
        })
    }

    /// Applies the last register in use to the rands under it.
    fn apply(&mut self, mut signature: Signature, mut gamma: Position, is_tail: bool) {
        while signature != Signature::NONE {
            let (rator, steps) = (self.free - 1, self.take_steps());
            self.compute(I::Apply { rator, signature, is_tail, steps }, gamma, rator - signature.first());
            (signature, gamma) = (signature.rest(), gamma + 1);
        }
    }

    /// An unknown rator is often a tuple. So a selection is tried first, which needs no copy of the rator.
    fn select_or_apply(&mut self, root: Position, rands: &[Position], is_tail: bool) {
        let (later, first, gamma) = (&rands[..rands.len() - 1], rands[rands.len() - 1], root + 1);
        let (signature, to, rator) = (self.compute_rands(later), self.free, self.location(root));
        let before_rand = match (&rator, self.number(first), self.location(first)) {
            (&Location::Local(left), Some(right), _) => {
                Some(I::SelectNumber { skip: 3, operation: Operation { to, left, right } })
            }
            (&Location::Local(left), _, Location::Local(right)) => {
                Some(I::Select { skip: 3, operation: Operation { to, left, right } })
            }
            _ => None,
        };
        if let Some(selection) = before_rand {
            self.emit(selection, Origin::Item(gamma), to);
        }
        let width = self.compute_rands(&[first]).first();
        let after_rand = match rator {
            _ if before_rand.is_some() || width > 1 => None,
            Location::Local(left) => {
                Some(I::Select { skip: 2, operation: Operation { to, left, right: to } })
            }
            Location::Constant(tuple @ Value::Tuple(_)) => {
                Some(I::SelectFromConstant { to, index: self.program.add_constant(tuple) })
            }
            Location::Outer { closure, up, index } if self.scope.holds_tuple(up, index) => {
                Some(I::SelectFromOuter { to, closure, up, index })
            }
            _ => None,
        };
        if let Some(selection) = after_rand {
            self.emit(selection, Origin::Item(gamma), to);
        }
        self.value(root);
        self.apply(signature.with_first(width), gamma, is_tail);
    }

    /// Calls a function that is known. The call goes to a `Link` until the function has been compiled.
    fn call(
        &mut self,
        callee: Value,
        closure: Option<Register>,
        rands: &[Position],
        gamma: Position,
        is_tail: bool,
    ) {
        let (first, mut kept, target) = (self.free, 0, 0);
        // A tail call need not copy a name that is in the right register already.
        let mut pass_on = |this: &mut Self, from: Register| {
            let to = this.reserve(1);
            if is_tail && to - first == from && from < u32::BITS {
                kept |= 1 << from;
            } else {
                this.emit(I::Copy { to, from }, Origin::Item(gamma), to);
            }
            to
        };
        let signature = self.compute_rands_with(rands, |this, rand| match this.location(rand) {
            Location::Local(from) => pass_on(this, from),
            _ => this.value(rand),
        });
        if let Some(from) = closure {
            pass_on(self, from);
        }
        self.count_steps(4);
        let (count, steps) = ((self.free - first) as u8, self.take_steps());
        let call = if is_tail {
            I::TailCall { first, count, kept, target, steps }
        } else {
            I::Call { first, target, steps }
        };
        let (call, callee) = (self.compute(call, gamma, first), self.program.add_constant(callee));
        self.links.push((call, I::Link { callee, signature }));
    }

    /// Compiles a body in place of a call. Its parameters become names for the registers that hold the rands.
    fn inline(
        &mut self,
        body: DeltaId,
        top_level: Option<Rc<Env>>,
        rands: &[Position],
        gamma: Position,
        is_tail: bool,
    ) {
        let to = self.free;
        let bodies: Vec<DeltaId> = self.code.curried(body).take(rands.len()).collect();
        let mut computed = Vec::new();
        for (&rand, &body) in rands.iter().zip(bodies.iter().rev()) {
            computed.push(match self.code.items[rand] {
                Item::Tau(order) if self.code.delta(body).flat_order() == Some(order) => {
                    self.elements(rand, Self::operand)
                }
                _ => vec![self.operand(rand)],
            });
        }
        let caller = top_level.map(|env| mem::replace(&mut self.scope, SymbolTable::new(env, None)));
        for ((&body, rand), gamma) in bodies.iter().zip(computed.into_iter().rev()).zip(gamma..) {
            self.bind(body, rand, Origin::Item(gamma));
        }
        let from = self.free;
        self.expression(self.code.root(bodies[bodies.len() - 1]), is_tail);
        if !is_tail && from != to {
            self.compute(I::Slide { to, from }, gamma, to);
        }
        match caller {
            Some(scope) => self.scope = scope,
            None => self.scope.local_envs.truncate(self.scope.local_envs.len() - bodies.len()),
        }
    }
}

/// What is left of `room` after the items of a δ and of all that it leads to, if they fit.
fn room_left(code: &Code, id: DeltaId, room: usize) -> Option<usize> {
    let room = room.checked_sub(code.delta(id).items.len())?;
    code.mentioned_by(id).try_fold(room, |room, inner| room_left(code, inner, room))
}
