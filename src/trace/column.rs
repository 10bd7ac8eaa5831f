//! The columns of a table.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

/// What stays of a cell that is too wide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// Its left end, and whatever is marked.
    Left,
    /// Its right end, and whatever is marked.
    Right,
    /// As much as a few lines hold, around whatever is marked.
    Lines,
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub name: &'static str,
    pub align: Align,
    pub keep: Keep,
}

impl Column {
    pub const ROW: Self = Self::new("ROW", Align::Right, Keep::Lines);
    pub const RULE: Self = Self::new("RULE", Align::Left, Keep::Lines);

    pub const fn new(name: &'static str, align: Align, keep: Keep) -> Self {
        Self { name, align, keep }
    }
}
