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

/// The ways to write one binary operator. A space stands between two spellings.
pub struct Spellings {
    binary: Binary,
    /// Its label in a syntax tree.
    pub label: &'static str,
    /// The sign that RPAL has for it. This is the label again, except for four comparisons.
    pub sign: &'static str,
    /// What λ-notation takes besides those two.
    in_terms: &'static str,
    /// What a student's table or tree may have besides those two.
    pub in_answers: &'static str,
}

/// The rows are in the order of `Binary`.
pub const SPELLINGS: [Spellings; 14] = {
    const fn row(
        binary: Binary,
        label: &'static str,
        sign: &'static str,
        in_terms: &'static str,
        in_answers: &'static str,
    ) -> Spellings {
        Spellings { binary, label, sign, in_terms, in_answers }
    }
    [
        row(Binary::Aug, "aug", "aug", "", ""),
        row(Binary::Or, "or", "or", "|| ∨", "∨"),
        row(Binary::And, "&", "&", "&& ∧", "∧ and"),
        row(Binary::Gr, "gr", ">", "", "gt"),
        row(Binary::Ge, "ge", ">=", "≥", "≥"),
        row(Binary::Ls, "ls", "<", "", "lt"),
        row(Binary::Le, "le", "<=", "≤", "≤"),
        row(Binary::Eq, "eq", "eq", "==", "== ="),
        row(Binary::Ne, "ne", "ne", "!=", "!= ≠"),
        row(Binary::Plus, "+", "+", "", "plus add"),
        row(Binary::Minus, "-", "-", "− –", "minus sub"),
        row(Binary::Times, "*", "*", "· ⋅ × ∗", "× times mul mult"),
        row(Binary::Divide, "/", "/", "÷", "÷ div divide"),
        row(Binary::Power, "**", "**", "", "^ exp pow power"),
    ]
};

impl Operator {
    /// λ-notation has no tuples, and so no `aug`.
    pub fn in_lambda_notation(text: &str) -> Option<Self> {
        let is_spelled = |row: &&Spellings| {
            text == row.label || text == row.sign || row.in_terms.split_whitespace().any(|own| own == text)
        };
        let row = SPELLINGS.iter().filter(|row| row.binary != Binary::Aug).find(is_spelled)?;
        // `==` and `!=` stand for words, since RPAL has no sign for them.
        let as_sign =
            !matches!(row.binary, Binary::Eq | Binary::Ne) && !text.starts_with(char::is_alphabetic);
        Some(Self { binary: row.binary, as_sign })
    }

    /// Its label in a syntax tree.
    pub fn label(self) -> &'static str {
        SPELLINGS[self.binary as usize].label
    }

    pub fn spelling(self) -> &'static str {
        if self.as_sign { SPELLINGS[self.binary as usize].sign } else { self.label() }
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

    /// As it is written in a program.
    pub fn sign(self) -> &'static str {
        if self == Self::Neg { "-" } else { self.spelling() }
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
        Self::NAMED.iter().find(|(spelling, _)| *spelling == name).map(|&(_, primitive)| primitive)
    }

    pub fn spelling(self) -> &'static str {
        match self {
            Self::Binary(operator) => operator.spelling(),
            Self::Unary(unary) => unary.spelling(),
            _ => Self::NAMED
                .iter()
                .find(|(_, primitive)| *primitive == self)
                .map_or("Cond", |(spelling, _)| spelling),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_operator_finds_its_own_row_of_spellings() {
        for (index, row) in SPELLINGS.iter().enumerate() {
            assert_eq!(row.binary as usize, index, "{}", row.label);
        }
    }
}
