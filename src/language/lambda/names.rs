//! Variables' names, numbered so that a set of them is a few bits.

use std::collections::HashMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

#[derive(Clone, Default)]
pub struct Names {
    entries: Vec<Spelling>,
    numbers: HashMap<Rc<str>, Name>,
}

#[derive(Clone)]
struct Spelling {
    spelling: Rc<str>,
    /// Whether a machine made it up, and the user never wrote it.
    is_made_up: bool,
    /// For `x`: `x1`, `x2` …, as far as they have been needed.
    variants: Vec<Name>,
    /// For `x2`: `x`.
    stem: Option<Name>,
}

impl Names {
    /// The name with this spelling, which the user has written.
    pub fn written(&mut self, spelling: &str) -> Name {
        let name = self.made_up(spelling);
        self.entries[name.0 as usize].is_made_up = false;
        name
    }

    /// The name with this spelling. It counts as made up until the user writes it.
    pub fn made_up(&mut self, spelling: &str) -> Name {
        if let Some(&name) = self.numbers.get(spelling) {
            return name;
        }
        let name = Name(self.entries.len() as u32);
        let spelling = Rc::<str>::from(spelling);
        self.numbers.insert(spelling.clone(), name);
        self.entries.push(Spelling { spelling, is_made_up: true, variants: Vec::new(), stem: None });
        name
    }

    pub fn spelling(&self, name: Name) -> &str {
        &self.entries[name.0 as usize].spelling
    }

    pub fn is_made_up(&self, name: Name) -> bool {
        self.entries[name.0 as usize].is_made_up
    }

    /// The first of `x1`, `x2` … that is not taken.
    pub fn fresh(&mut self, old: Name, taken: &NameSet) -> Name {
        let stem = self.entries[old.0 as usize].stem.unwrap_or_else(|| {
            let spelling = self.entries[old.0 as usize].spelling.clone();
            let stem = spelling.trim_end_matches(char::is_numeric);
            // `let` can bind a numeral or an operator, and those have no stem of their own.
            self.made_up(if stem.starts_with(|c: char| c.is_alphabetic() || c == '_') { stem } else { "v" })
        });
        self.entries[old.0 as usize].stem = Some(stem);
        loop {
            let Spelling { spelling, variants, .. } = &self.entries[stem.0 as usize];
            if let Some(&free) = variants.iter().find(|&&variant| !taken.contains(variant)) {
                return free;
            }
            let next = self.made_up(&format!("{spelling}{}", variants.len() + 1));
            self.entries[stem.0 as usize].variants.push(next);
        }
    }
}

/// A set of names, as one bit for each. The first 64 names cost one word, and nearly every term has no more.
#[derive(Clone, Debug, Default)]
pub struct NameSet {
    first: u64,
    more: Option<Rc<Vec<u64>>>,
}

impl NameSet {
    #[inline]
    pub fn of(name: Name) -> Self {
        Self::default().with(name)
    }

    #[inline]
    pub fn contains(&self, Name(number): Name) -> bool {
        let word = match (number / 64).checked_sub(1) {
            None => self.first,
            Some(index) => self.more.as_ref().and_then(|more| more.get(index as usize)).copied().unwrap_or(0),
        };
        word >> (number % 64) & 1 == 1
    }

    #[inline]
    pub fn with(self, name: Name) -> Self {
        self.with_membership(name, true)
    }

    #[inline]
    pub fn without(self, name: Name) -> Self {
        self.with_membership(name, false)
    }

    #[inline]
    fn with_membership(mut self, name: Name, is_member: bool) -> Self {
        if self.contains(name) != is_member {
            match (name.0 as usize / 64).checked_sub(1) {
                None => self.first ^= 1 << name.0,
                Some(index) => self.flip_later(index, name.0 % 64),
            }
        }
        self
    }

    #[cold]
    fn flip_later(&mut self, index: usize, bit: u32) {
        let more = Rc::make_mut(self.more.get_or_insert_default());
        more.resize(more.len().max(index + 1), 0);
        more[index] ^= 1 << bit;
        self.more.take_if(|more| more.iter().all(|&word| word == 0));
    }

    #[inline(always)]
    pub fn union(&self, other: &Self) -> Self {
        let more = if self.more.is_none() && other.more.is_none() { None } else { self.later_union(other) };
        Self { first: self.first | other.first, more }
    }

    #[cold]
    fn later_union(&self, other: &Self) -> Option<Rc<Vec<u64>>> {
        match (&self.more, &other.more) {
            (Some(a), Some(b)) => Some(if a.len() >= b.len() { merged(a, b) } else { merged(b, a) }),
            (only, None) | (None, only) => only.clone(),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Name> {
        let words = 1 + self.more.as_ref().map_or(0, |more| more.len() as u32);
        (0..64 * words).map(Name).filter(|&name| self.contains(name))
    }
}

fn merged(longer: &Rc<Vec<u64>>, shorter: &[u64]) -> Rc<Vec<u64>> {
    let mut merged = longer.clone();
    if longer.iter().zip(shorter).any(|(a, b)| b & !a != 0) {
        Rc::make_mut(&mut merged).iter_mut().zip(shorter).for_each(|(a, b)| *a |= b);
    }
    merged
}
