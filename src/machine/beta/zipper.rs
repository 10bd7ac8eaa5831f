//! A term with one place in focus, and the search from there for the next redex.

use crate::language::lambda::{NameSet, Operation, Shape, Term};
use crate::machine::Strategy;
use crate::source::Result;
use crate::trace::Host;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Redex {
    /// The focus is the λ, and the innermost frame the application.
    Beta,
    Delta,
    Definition,
}

#[derive(Clone)]
pub struct Frame {
    /// Its child at `index` is out of date: the frames inside this one, and the focus, stand for it.
    pub parent: Term,
    pub index: usize,
    /// Every name that occurs outside that child.
    pub names_outside: NameSet,
}

/// Everything to the left of the focus is finished, so each search goes on where the last one stopped.
#[derive(Clone)]
pub struct Zipper {
    pub focus: Term,
    pub frames: Vec<Frame>,
    goes_under_lambda: bool,
    reduces_rand_first: bool,
}

impl Zipper {
    pub fn new(term: Term, strategy: Strategy) -> Self {
        Self {
            focus: term,
            frames: Vec::new(),
            goes_under_lambda: matches!(strategy, Strategy::Normal | Strategy::Applicative),
            reduces_rand_first: matches!(strategy, Strategy::Applicative | Strategy::Value),
        }
    }

    /// Moves to the next redex. If there is none, the focus is the whole term.
    pub fn seek(&mut self, host: &mut Host) -> Result<Option<Redex>> {
        loop {
            host.spend(size_of::<Frame>())?;
            if self.focus.is_lambda() && !self.reduces_rand_first && self.is_rator() {
                return Ok(Some(Redex::Beta));
            }
            if !self.is_finished(&self.focus) {
                if let Shape::Abbreviation(_) = self.focus.shape {
                    return Ok(Some(Redex::Definition));
                }
                self.descend(0);
                continue;
            }
            // The focus is finished: go up to the first node that has more to do.
            loop {
                let Some(index) = self.ascend() else { return Ok(None) };
                match &self.focus.shape {
                    Shape::Apply([rator, rand])
                        if rator.is_lambda() && (index == 1 || self.can_stay_folded(rand)) =>
                    {
                        self.descend(0);
                        return Ok(Some(Redex::Beta));
                    }
                    Shape::Operate(operation, rands) if operation.is_ready(rands) => {
                        return Ok(Some(Redex::Delta));
                    }
                    _ if index + 1 < self.reducible_children() => break self.descend(index + 1),
                    _ => {}
                }
            }
        }
    }

    fn is_finished(&self, term: &Term) -> bool {
        term.is_normal || term.is_lambda() && !self.goes_under_lambda
    }

    /// An abbreviation of a finished term need not be unfolded just to be passed on.
    fn can_stay_folded(&self, rand: &Term) -> bool {
        matches!(&rand.shape, Shape::Abbreviation(abbreviation) if self.is_finished(&abbreviation.body))
    }

    fn is_rator(&self) -> bool {
        self.frames
            .last()
            .is_some_and(|frame| frame.index == 0 && matches!(frame.parent.shape, Shape::Apply(_)))
    }

    fn reducible_children(&self) -> usize {
        match self.focus.shape {
            Shape::Apply(_) if !self.goes_under_lambda && !self.reduces_rand_first => 1,
            Shape::Operate(Operation::Conditional, _) if !self.goes_under_lambda => 1,
            _ => self.focus.children().len(),
        }
    }

    #[inline(always)]
    fn descend(&mut self, index: usize) {
        let outer = self.frames.last().map(|frame| frame.names_outside.clone()).unwrap_or_default();
        let names_outside = match &self.focus.shape {
            Shape::Apply(parts) => outer.union(&parts[1 - index].names),
            Shape::Lambda(name, _) => outer.with(*name, true),
            _ => outer.union(&self.focus.names),
        };
        let child = self.focus.children()[index].clone();
        self.frames.push(Frame { parent: std::mem::replace(&mut self.focus, child), index, names_outside });
    }

    /// Gives the index of the child that was left.
    #[inline]
    fn ascend(&mut self) -> Option<usize> {
        let Frame { parent, index, .. } = self.frames.pop()?;
        self.focus = parent.with_child(index, self.focus.clone());
        Some(index)
    }
}
