//! The ways of reading a chain that its writer leaves open.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    /// A line with no arrow goes on with the term before it.
    ArrowsPartTerms,
    Letters,
    ChurchNumerals,
    Division,
    /// A rule that is named after a term is that of the next step.
    LabelsLookAhead,
}

impl Choice {
    pub fn remark(self) -> &'static str {
        match self {
            Self::ArrowsPartTerms => "a line with no arrow continues the term before it",
            Self::Letters => "every letter is read as a name; `--names words` joins them",
            Self::ChurchNumerals => "numbers are read as Church numerals",
            Self::Division => "`[a/b]` is read as a division",
            Self::LabelsLookAhead => "a rule that is named after a term is that of the next step",
        }
    }
}
