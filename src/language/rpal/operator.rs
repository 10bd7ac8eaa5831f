//! The operators and primitive functions, by name. `runtime::apply` says what they do.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Aug,
    Or,
    And,
    Gr,
    Ge,
    Ls,
    Le,
    Eq,
    Ne,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
}

/// A binary operator as it was typed: a comparison is a word (`ls`) or a sign (`<`).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    pub binary: Binary,
    pub as_sign: bool,
}

impl Operator {
    /// Its label in a syntax tree.
    pub fn label(self) -> &'static str {
        match self.binary {
            Binary::Aug => "aug",
            Binary::Or => "or",
            Binary::And => "&",
            Binary::Gr => "gr",
            Binary::Ge => "ge",
            Binary::Ls => "ls",
            Binary::Le => "le",
            Binary::Eq => "eq",
            Binary::Ne => "ne",
            Binary::Plus => "+",
            Binary::Minus => "-",
            Binary::Times => "*",
            Binary::Divide => "/",
            Binary::Power => "**",
        }
    }

    pub fn spelling(self) -> &'static str {
        match (self.binary, self.as_sign) {
            (Binary::Gr, true) => ">",
            (Binary::Ge, true) => ">=",
            (Binary::Ls, true) => "<",
            (Binary::Le, true) => "<=",
            _ => self.label(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Neg,
    Not,
}

impl Unary {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Neg => "neg",
            Self::Not => "not",
        }
    }
}

/// A function of the primitive environment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Print,
    Conc,
    Stem,
    Stern,
    ItoS,
    Order,
    Null,
    Istuple,
    Isinteger,
    Isstring,
    Istruthvalue,
    Isdummy,
    Isfunction,
    // A program cannot name these three; standardization brings them in.
    Cond,
    Binary(Operator),
    Unary(Unary),
}

impl Primitive {
    pub const NAMED: [(&'static str, Self); 15] = [
        ("Print", Self::Print),
        ("print", Self::Print),
        ("Conc", Self::Conc),
        ("conc", Self::Conc),
        ("Stem", Self::Stem),
        ("Stern", Self::Stern),
        ("ItoS", Self::ItoS),
        ("Order", Self::Order),
        ("Null", Self::Null),
        ("Istuple", Self::Istuple),
        ("Isinteger", Self::Isinteger),
        ("Isstring", Self::Isstring),
        ("Istruthvalue", Self::Istruthvalue),
        ("Isdummy", Self::Isdummy),
        ("Isfunction", Self::Isfunction),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED.iter().find(|known| known.0 == name).map(|known| known.1)
    }

    pub fn spelling(self) -> &'static str {
        match self {
            Self::Binary(operator) => operator.spelling(),
            Self::Unary(unary) => unary.spelling(),
            named => Self::NAMED.iter().find(|known| known.1 == named).map_or("Cond", |known| known.0),
        }
    }

    /// How many rands it takes, one at a time.
    pub fn arity(self) -> usize {
        match self {
            Self::Cond => 3,
            Self::Conc | Self::Binary(_) => 2,
            _ => 1,
        }
    }
}
