//! Whether some steps, at any redexes, lead from one term to another.
//!
//! Trying every order of steps would take exponential time. But by the standardization theorem one order is
//! enough: first steps at the head, and then steps inside the parts, which leave the term's outline as it is.

use super::reducer::Reducer;
use crate::deep;
use crate::language::lambda::{NameSet, NodeKind, Operation, Term, is_renaming, substitute};
use crate::machine::Strategy;
use crate::machine::beta::{Rule, Zipper};
use crate::source::Result;

/// Neither term has an abbreviation. A search that cannot tell goes on to the step limit.
pub fn reduces_to(reducer: &mut Reducer, from: &Term, to: &Term) -> Result<bool> {
    // A normal form can be reached in only one way. Otherwise a way that never ends must not hold up the rest.
    let mut patience = if to.is_normal { u64::MAX } else { 16 };
    loop {
        match (Search { reducer, patience }).reaches(from, to)? {
            Found::Yes => return Ok(true),
            Found::No => return Ok(false),
            Found::NotYet => patience = patience.saturating_mul(8),
        }
    }
}

/// In this order, `min` is "and" and `max` is "or".
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Found {
    No,
    NotYet,
    Yes,
}

/// `head rand₁ … randₙ`, where the head is no application.
#[derive(Clone)]
struct Spine {
    head: Term,
    /// The first is last.
    rands: Vec<Term>,
}

impl Spine {
    fn of(term: &Term) -> Self {
        let mut spine = Self { head: term.clone(), rands: Vec::new() };
        spine.replace_head(term.clone());
        spine
    }

    fn replace_head(&mut self, mut head: Term) {
        while let NodeKind::Apply([rator, rand]) = &head.kind {
            self.rands.push(rand.clone());
            head = rator.clone();
        }
        self.head = head;
    }

    fn is_same(&self, other: &Self) -> bool {
        self.rands.len() == other.rands.len()
            && is_renaming(&self.head, &other.head)
            && self.rands.iter().zip(&other.rands).all(|(a, b)| is_renaming(a, b))
    }
}

struct Search<'r> {
    reducer: &'r mut Reducer,
    /// The steps that are tried at one head.
    patience: u64,
}

impl Search<'_> {
    fn reaches(&mut self, from: &Term, to: &Term) -> Result<Found> {
        if is_renaming(from, to) {
            return Ok(Found::Yes);
        }
        let (mut spine, wanted, mut found) = (Spine::of(from), Spine::of(to), Found::No);
        let mut earlier = spine.clone();
        for steps in 1..=self.patience {
            if spine.rands.len() == wanted.rands.len() {
                found = found.max(deep::recurse(|| self.parts_reach(&spine, &wanted))?);
            }
            if found == Found::Yes || !self.step_at_head(&mut spine)? || spine.is_same(&earlier) {
                return Ok(found);
            }
            if steps.is_power_of_two() {
                earlier = spine.clone();
            }
        }
        Ok(Found::NotYet)
    }

    fn parts_reach(&mut self, from: &Spine, to: &Spine) -> Result<Found> {
        let heads = match (&from.head.kind, &to.head.kind) {
            (NodeKind::Lambda(..), NodeKind::Lambda(..)) => {
                let [from_body, to_body] = self.bodies([&from.head, &to.head])?;
                self.reaches(&from_body, &to_body)?
            }
            (NodeKind::Operate(f, from_rands), NodeKind::Operate(g, to_rands)) if f.is_same(*g) => {
                self.all_reach(from_rands, to_rands)?
            }
            _ if is_renaming(&from.head, &to.head) => Found::Yes,
            _ => Found::No,
        };
        Ok(if heads == Found::No { heads } else { heads.min(self.all_reach(&from.rands, &to.rands)?) })
    }

    fn all_reach(&mut self, from: &[Term], to: &[Term]) -> Result<Found> {
        let mut found = Found::Yes;
        for (from, to) in from.iter().zip(to) {
            found = found.min(self.reaches(from, to)?);
            if found == Found::No {
                break;
            }
        }
        Ok(found)
    }

    /// The bodies of two λs, with one name for both their variables.
    fn bodies(&mut self, lambdas: [&Term; 2]) -> Result<[Term; 2]> {
        let [mut from, mut to] = lambdas.map(|lambda| lambda.children()[0].clone());
        if let (NodeKind::Lambda(x, _), NodeKind::Lambda(y, _)) = (&lambdas[0].kind, &lambdas[1].kind)
            && x != y
        {
            let Reducer { terms, host, .. } = &mut *self.reducer;
            let (names, nothing) = (terms.names_mut(), NameSet::default());
            let fresh = names.fresh(*y, &lambdas[0].names.union(&lambdas[1].names));
            let variable = Term::new(NodeKind::Variable(fresh), to.origin);
            from = substitute(&from, *x, &variable, &nothing, names, host)?;
            to = substitute(&to, *y, &variable, &nothing, names, host)?;
        }
        Ok([from, to])
    }

    /// False if no step can change the head.
    fn step_at_head(&mut self, spine: &mut Spine) -> Result<bool> {
        let head = spine.head.clone();
        let (rule, redex) = match &head.kind {
            NodeKind::Lambda(..) if let Some(rand) = spine.rands.pop() => {
                (Rule::Beta, Term::new(NodeKind::Apply([head.clone(), rand]), head.origin))
            }
            NodeKind::Operate(operation, rands) => {
                let needed = if *operation == Operation::Conditional { 1 } else { rands.len() };
                let mut redex = head.clone();
                for (index, rand) in rands[..needed].iter().enumerate() {
                    let Some(constant) = deep::recurse(|| self.constant_of(rand))? else { return Ok(false) };
                    redex = redex.with_child(index, constant);
                }
                // A minus sign before a number is a constant already.
                if redex.constant().is_some() {
                    spine.head = redex;
                    return Ok(true);
                }
                (Rule::Delta, redex)
            }
            _ => return Ok(false),
        };
        let Some(contractum) = self.reducer.contract(rule, &Zipper::new(redex, Strategy::Normal))? else {
            return Ok(false);
        };
        spine.replace_head(contractum);
        Ok(true)
    }

    fn constant_of(&mut self, term: &Term) -> Result<Option<Term>> {
        let mut spine = Spine::of(term);
        while self.step_at_head(&mut spine)? {}
        Ok((spine.rands.is_empty() && spine.head.constant().is_some()).then_some(spine.head))
    }
}
