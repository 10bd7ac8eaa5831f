//! Notices that a term has come back, up to renaming, so that the run will never end.
//!
//! The first terms are all remembered, so a short loop is seen at once. After them, only the term of each step
//! 2ⁿ is remembered (R. P. Brent, "An improved Monte Carlo factorization algorithm", 1980).

use super::zipper::Zipper;
use crate::language::lambda::{Term, is_renaming};

const ALL_REMEMBERED: u64 = 64;

#[derive(Clone, Default)]
pub struct Repeats {
    remembered: Vec<Seen>,
    steps: u64,
    next_kept: u64,
}

/// Equal terms have equal redexes, so this rules most terms out without a comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Fingerprint {
    redex_depth: usize,
    redex_size: u32,
}

#[derive(Clone)]
struct Seen {
    fingerprint: Fingerprint,
    term: Term,
    step: u64,
}

impl Repeats {
    /// How many steps ago the zipper had this term, if it did.
    #[inline]
    pub fn observe(&mut self, zipper: &Zipper) -> Option<u64> {
        self.steps += 1;
        let fingerprint = Fingerprint { redex_depth: zipper.frames.len(), redex_size: zipper.focus.size };
        let is_kept = self.steps <= ALL_REMEMBERED || self.steps >= self.next_kept;
        if is_kept || self.remembered.iter().any(|seen| seen.fingerprint == fingerprint) {
            self.compare(zipper, fingerprint, is_kept)
        } else {
            None
        }
    }

    /// Counts a step without looking at its term, and says whether that is allowed yet.
    /// A loop is still found, because its other terms come back too.
    #[inline]
    pub fn try_skip(&mut self) -> bool {
        let may_skip = self.steps >= ALL_REMEMBERED;
        self.steps += u64::from(may_skip);
        may_skip
    }

    #[inline(never)]
    fn compare(&mut self, zipper: &Zipper, fingerprint: Fingerprint, is_kept: bool) -> Option<u64> {
        let term = zipper.whole();
        let earlier = self
            .remembered
            .iter()
            .find(|seen| seen.fingerprint == fingerprint && is_renaming(&seen.term, &term));
        let period = earlier.map(|seen| self.steps - seen.step);
        if is_kept {
            self.next_kept = 2 * self.steps;
            if self.steps >= ALL_REMEMBERED {
                self.remembered.clear();
            }
            self.remembered.push(Seen { fingerprint, term, step: self.steps });
        }
        period
    }
}
