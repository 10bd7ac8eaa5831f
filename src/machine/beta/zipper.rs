//! A term with one place in focus, and the search from there for the next redex.

use super::rules::Rule;
use crate::language::lambda::{NameSet, NodeKind, Operation, Term};
use crate::machine::Strategy;
use crate::source::Result;
use crate::trace::Host;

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
    reduces_rands: bool,
}

impl Zipper {
    pub fn new(term: Term, strategy: Strategy) -> Self {
        Self {
            focus: term,
            frames: Vec::new(),
            goes_under_lambda: matches!(strategy, Strategy::Normal | Strategy::Applicative | Strategy::Head),
            reduces_rands: !matches!(strategy, Strategy::Name | Strategy::Head),
            reduces_rand_first: matches!(strategy, Strategy::Applicative | Strategy::Value),
        }
    }

    /// Moves to the next redex. If there is none, the focus is the whole term.
    pub fn seek(&mut self, host: &mut Host) -> Result<Option<Rule>> {
        loop {
            host.spend(size_of::<Frame>())?;
            if self.is_next_rator() {
                self.ascend();
                return Ok(Some(Rule::Beta));
            }
            if !self.is_finished(&self.focus) {
                if let NodeKind::Abbreviation(_) = self.focus.kind {
                    return Ok(Some(Rule::Definition));
                }
                self.descend(0);
                continue;
            }
            // The focus is finished: go up to the first node that has more to do.
            loop {
                let Some(index) = self.ascend() else { return Ok(None) };
                match &self.focus.kind {
                    NodeKind::Apply([rator, rand])
                        if rator.is_lambda() && (index == 1 || self.can_stay_folded(rand)) =>
                    {
                        return Ok(Some(Rule::Beta));
                    }
                    NodeKind::Operate(operation, rands) if operation.is_ready(rands) => {
                        return Ok(Some(Rule::Delta));
                    }
                    _ if index + 1 < self.reducible_children() => break self.descend(index + 1),
                    _ => {}
                }
            }
        }
    }

    /// The focus, put back into its context.
    pub fn whole(&self) -> Term {
        self.frames
            .iter()
            .rev()
            .fold(self.focus.clone(), |inner, frame| frame.parent.clone().with_child(frame.index, inner))
    }

    /// Goes to a part of the whole term. What lies to its left need not be finished, so the next search
    /// must start from the top.
    pub fn go_to(&mut self, path: &[usize]) {
        while self.ascend().is_some() {}
        path.iter().for_each(|&index| self.descend(index));
    }

    #[inline]
    pub fn names_around(&self) -> NameSet {
        self.frames.last().map_or_else(NameSet::default, |frame| frame.names_outside.clone())
    }

    fn is_finished(&self, term: &Term) -> bool {
        term.is_normal || term.is_lambda() && !self.goes_under_lambda
    }

    /// An abbreviation of a finished term need not be unfolded just to be passed on.
    fn can_stay_folded(&self, rand: &Term) -> bool {
        matches!(&rand.kind, NodeKind::Abbreviation(abbreviation) if self.is_finished(&abbreviation.body))
    }

    /// Whether the focus is a λ that the strategy applies next.
    #[inline]
    pub fn is_next_rator(&self) -> bool {
        self.focus.is_lambda() && !self.reduces_rand_first && self.is_rator()
    }

    fn is_rator(&self) -> bool {
        self.frames
            .last()
            .is_some_and(|frame| frame.index == 0 && matches!(frame.parent.kind, NodeKind::Apply(_)))
    }

    fn reducible_children(&self) -> usize {
        match self.focus.kind {
            NodeKind::Apply(_) if !self.reduces_rands => 1,
            NodeKind::Operate(Operation::Conditional, _)
                if !(self.goes_under_lambda && self.reduces_rands) =>
            {
                1
            }
            _ => self.focus.children().len(),
        }
    }

    #[inline(always)]
    fn descend(&mut self, index: usize) {
        let outer = self.names_around();
        let names_outside = match &self.focus.kind {
            NodeKind::Apply(parts) => outer.union(&parts[1 - index].names),
            NodeKind::Lambda(name, _) => outer.with(*name),
            _ => outer.union(&self.focus.names),
        };
        let child = self.focus.children()[index].clone();
        self.frames.push(Frame { parent: std::mem::replace(&mut self.focus, child), index, names_outside });
    }

    /// Moves up to the parent, and gives the index of the child that it left.
    #[inline]
    fn ascend(&mut self) -> Option<usize> {
        let Frame { parent, index, .. } = self.frames.pop()?;
        self.focus = parent.with_child(index, self.focus.clone());
        Some(index)
    }
}
