//! The five languages. Each has all the forms of the one before it.

use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Numbers, booleans, strings, `define` and calls of primitives.
    L1,
    /// Adds `if`, `lambda` and `let`.
    L2,
    /// Adds `quote` and lists.
    #[default]
    L3,
    /// Adds `letrec` and `set!`.
    L4,
    Scheme,
}

impl Level {
    /// The level that a wrapper such as `(L3 …)` names.
    pub fn of_wrapper(word: &str) -> Option<Self> {
        match word {
            "L1" => Some(Self::L1),
            "L2" => Some(Self::L2),
            "L3" => Some(Self::L3),
            "L4" => Some(Self::L4),
            _ => None,
        }
    }

    pub fn is_scheme(self) -> bool {
        self == Self::Scheme
    }
}

impl fmt::Display for Level {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, formatter)
    }
}
