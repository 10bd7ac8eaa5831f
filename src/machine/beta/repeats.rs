//! Notices that a term has come back, up to renaming, so that the run will never end.
//!
//! The first terms are all remembered, so a short loop is seen at once. After them only the term of each
//! step 2ⁿ is (R. P. Brent, "An improved Monte Carlo factorization algorithm", 1980).

use super::zipper::Zipper;
use crate::language::lambda::{Term, is_renaming};

const ALL_REMEMBERED: u64 = 64;

#[derive(Clone, Default)]
pub struct Repeats {
    remembered: Vec<Seen>,
    steps: u64,
    next_kept: u64,
}

#[derive(Clone)]
struct Seen {
    /// The same term has the same redex, so its depth and size rule most others out.
    sign: (usize, u32),
    term: Term,
    step: u64,
}

impl Repeats {
    /// How many steps ago the zipper had this term, if it did.
    #[inline]
    pub fn observe(&mut self, zipper: &Zipper) -> Option<u64> {
        self.steps += 1;
        let sign = (zipper.frames.len(), zipper.focus.size);
        let is_kept = self.steps <= ALL_REMEMBERED || self.steps >= self.next_kept;
        if is_kept || self.remembered.iter().any(|seen| seen.sign == sign) {
            self.compare(zipper, sign, is_kept)
        } else {
            None
        }
    }

    /// Whether a term may go unobserved, which then counts as a step. A loop shows in its other terms too.
    #[inline]
    pub fn lets_pass(&mut self) -> bool {
        let may_pass = self.steps >= ALL_REMEMBERED;
        self.steps += u64::from(may_pass);
        may_pass
    }

    #[inline(never)]
    fn compare(&mut self, zipper: &Zipper, sign: (usize, u32), is_kept: bool) -> Option<u64> {
        let term = zipper.whole();
        let earlier = self.remembered.iter().find(|seen| seen.sign == sign && is_renaming(&seen.term, &term));
        let period = earlier.map(|seen| self.steps - seen.step);
        if is_kept {
            self.next_kept = 2 * self.steps;
            if self.steps >= ALL_REMEMBERED {
                self.remembered.clear();
            }
            self.remembered.push(Seen { sign, term, step: self.steps });
        }
        period
    }
}
