//! The choices that change what a run computes or shows.

use crate::language::rpal::definitions::Dialect;
use crate::language::rpal::flatten::Style;
use crate::language::scheme::Level;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    /// RPAL, with λ notation
    #[default]
    Rpal,
    /// The Scheme subsets L1, L2 and L3
    L3,
    /// The λ-calculus of textbooks. The machines for RPAL run it
    Lambda,
    /// Everyday Scheme. The machines for L3 run it
    Scheme,
}

impl Language {
    /// The language of the machines that run it.
    pub fn family(self) -> Self {
        match self {
            Self::Rpal | Self::Lambda => Self::Rpal,
            Self::L3 | Self::Scheme => Self::L3,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The outermost redex first
    Normal,
    /// Operands before the call
    Applicative,
    /// Like normal, but stops at a λ (beta only)
    Name,
    /// Like applicative, but stops at a λ (beta only)
    Value,
    /// Like normal, but never looks at an operand (beta only)
    Head,
}

impl Strategy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Applicative => "applicative",
            Self::Name => "name",
            Self::Value => "value",
            Self::Head => "head",
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Semantics {
    pub style: Style,
    pub dialect: Dialect,
    /// `None` for the machine's own default.
    pub strategy: Option<Strategy>,
    /// Whether the right sides of L3's `define`s make rows too.
    pub with_defines: bool,
    /// The level of the forms that are in no wrapper such as `(L3 …)`.
    pub level: Level,
    /// Whether the program is Scheme or L4, and no option chose its machine.
    pub prefers_environments: bool,
    pub eta: bool,
    pub numerals: Numerals,
    /// Whether a reduction stops when a term comes back.
    pub stops_at_repeat: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numerals {
    #[default]
    Plain,
    Church,
}

/// A setting that only some machines have a use for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Rules,
    Numbering,
    Scope,
    Compat,
    WithDefines,
    Eta,
    Names,
    Numerals,
    ReadBack,
}
