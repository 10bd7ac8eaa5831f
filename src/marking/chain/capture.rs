//! Recognises the commonest mistake in a reduction: a variable that a binder has captured.

use super::reducer::Step;
use crate::deep;
use crate::language::lambda::{Name, NodeKind, Term, is_renaming};
use crate::language::renaming::Renaming;

/// The binder that captures, if `written` would be `right` but for that.
pub fn capturing_binder(right: &Term, written: &Term) -> Option<Name> {
    let mut walk = Walk::default();
    walk.agree(right, written).then_some(walk.captor).flatten()
}

/// Whether `written` is `right`, or would be but for a capture.
pub fn is_near(right: &Term, written: &Term) -> bool {
    is_renaming(right, written) || capturing_binder(right, written).is_some()
}

/// The step that was most likely meant: one that is near to what was written, or else the nearest in size.
pub fn nearest<'s>(steps: &'s [Step], written: &Term) -> Option<&'s Step> {
    steps.iter().min_by_key(|step| (!is_near(&step.result, written), step.result.size.abs_diff(written.size)))
}

#[derive(Default)]
struct Walk {
    renaming: Renaming<Name>,
    captor: Option<Name>,
}

impl Walk {
    fn agree(&mut self, right: &Term, written: &Term) -> bool {
        match (&right.kind, &written.kind) {
            _ if right.size != written.size => false,
            (NodeKind::Variable(right), NodeKind::Variable(written)) => {
                // The variable must have the name that it should have. If another λ binds it even so, it is
                // captured.
                if !self.renaming.is_same_variable(right, written) {
                    self.captor.get_or_insert(*written);
                }
                self.renaming.renamed(right) == written
            }
            (NodeKind::Lambda(x, right), NodeKind::Lambda(y, written)) => {
                self.renaming.enter(*x, *y);
                let agree = deep::recurse(|| self.agree(right, written));
                self.renaming.leave();
                agree
            }
            (a, b) => {
                let mut pairs = right.children().iter().zip(written.children());
                std::mem::discriminant(a) == std::mem::discriminant(b)
                    && deep::recurse(|| pairs.all(|(right, written)| self.agree(right, written)))
            }
        }
    }
}
