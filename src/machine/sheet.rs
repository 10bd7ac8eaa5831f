//! A machine's rules, for a student to read.

pub struct Sheet {
    pub legend: &'static str,
    /// Each sign that its tables use, and what the sign stands for.
    pub symbols: &'static [(&'static str, &'static str)],
    pub rules: &'static [RuleCard],
}

pub struct RuleCard {
    pub name: &'static str,
    pub title: &'static str,
    pub before: &'static str,
    pub after: &'static str,
}

impl RuleCard {
    pub const fn new(
        name: &'static str,
        title: &'static str,
        before: &'static str,
        after: &'static str,
    ) -> Self {
        Self { name, title, before, after }
    }
}
