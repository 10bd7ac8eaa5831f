//! Which column a heading names.

use crate::machine::Kind;
use crate::machine::markable::is_among;
use crate::trace::Column;
use crate::trace::environments::Environments;

const RULE_NAMES: &str = "rules r transition label";
const COMMENTARY: &str =
    "why comment comments note notes explanation remark remarks reason description action justification";
const ROW_NUMBERS: &str = "row step no n line";
/// For each of `Environments::COLUMNS`.
const ENVIRONMENT_NAMES: [&str; 6] = [
    "environment frame name",
    "enclosing link linked",
    "called",
    "code",
    "binding variables binds",
    "return returned result",
];

/// What a column of an answer holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// One of the table's own columns, by its position among them.
    Own(usize),
    Commentary,
    RowNumbers,
    Unknown,
}

/// The columns of one kind of table: each one's name, and its other names.
pub struct Names(pub Vec<(&'static str, &'static str)>);

impl Names {
    /// The column of rules is first.
    pub fn of_trace(kind: &Kind) -> Self {
        let others =
            [RULE_NAMES].into_iter().chain(kind.vocabulary.columns.iter().map(|column| column.other_names));
        Self(kind.column_names().zip(others).collect())
    }

    pub fn of_environments() -> Self {
        Self(Environments::COLUMNS.iter().map(|column: &Column| column.name).zip(ENVIRONMENT_NAMES).collect())
    }

    pub fn of_every_table() -> impl Iterator<Item = Self> {
        Kind::all().map(Self::of_trace).chain([Self::of_environments()])
    }

    /// The first word that names a column decides: `Control Stack` is the control. Words in brackets do not count.
    fn content(&self, heading: &str) -> Content {
        let outside_brackets = heading.split(['(', '[']).next().unwrap_or_default();
        let words = Vec::from_iter(
            outside_brackets.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()),
        );
        let named = |word: &&str| {
            let is_name = |(name, others): &(&str, &str)| is_among(word, name) || is_among(word, others);
            self.0.iter().position(is_name).filter(|_| {
                word.chars().count() > 1 || outside_brackets.trim_matches([' ', '.', ':']) == *word
            })
        };
        match words.iter().find_map(named) {
            _ if words.len() > 3 => Content::Unknown,
            Some(column) => Content::Own(column),
            None if words.iter().any(|word| is_among(word, COMMENTARY)) => Content::Commentary,
            None if heading == "#" || words.iter().any(|word| is_among(word, ROW_NUMBERS)) => {
                Content::RowNumbers
            }
            None => Content::Unknown,
        }
    }

    /// A column that is named twice is not known the second time.
    pub fn contents(&self, headings: &[String]) -> Vec<Content> {
        let mut contents = Vec::new();
        for heading in headings {
            let content = self.content(heading);
            contents.push(if matches!(content, Content::Own(_)) && contents.contains(&content) {
                Content::Unknown
            } else {
                content
            });
        }
        contents
    }

    /// How many of the headings name a column.
    pub fn count_in(&self, headings: &[String]) -> usize {
        self.contents(headings).iter().filter(|content| matches!(content, Content::Own(_))).count()
    }
}
