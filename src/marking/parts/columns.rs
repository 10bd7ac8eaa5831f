//! Which column a heading names, and where each column stands in a written table.

use super::{Columns, Table, WrittenRow};
use crate::machine::Kind;
use crate::machine::markable::is_among;
use crate::marking::values::{is_blank, plain};
use crate::marking::verdict::{Fault, Finding};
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
pub struct Names(Vec<(&'static str, &'static str)>);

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

    /// Whether `trace` or `env` has a column with just this name.
    pub fn is_ours(heading: &str) -> bool {
        Self::of_every_table().flat_map(|names| names.0).any(|(name, _)| name.eq_ignore_ascii_case(heading))
    }

    /// The first word that names a column decides: `Control Stack` is the control. Words in brackets do not
    /// count.
    fn content(&self, heading: &str) -> Content {
        let outside_brackets = heading.split(['(', '[']).next().unwrap_or_default();
        let words = Vec::from_iter(
            outside_brackets.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()),
        );
        // A letter names a column only if it stands alone.
        let may_name = |word: &&&str| {
            word.chars().count() > 1 || outside_brackets.trim_matches([' ', '.', ':']) == **word
        };
        let named = |word: &&str| {
            self.0.iter().position(|(name, others)| is_among(word, name) || is_among(word, others))
        };
        match words.iter().filter(may_name).find_map(named) {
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

    /// How many of a table's columns are among these. With no header, it counts as one if they are enough.
    pub fn count_in(&self, columns: &Columns) -> usize {
        match columns {
            Columns::Headed(headings) => {
                self.contents(headings).iter().filter(|own| matches!(own, Content::Own(_))).count()
            }
            Columns::Last(count) => usize::from(*count < self.0.len()),
        }
    }

    /// `None` if the table has no header, and more columns than these.
    pub fn layout(&self, table: &Table) -> Option<Layout> {
        let mut contents = match &table.columns {
            Columns::Headed(headings) => self.contents(headings),
            Columns::Last(count) => {
                (self.0.len().checked_sub(*count)?..self.0.len()).map(Content::Own).collect()
            }
        };
        let rows = Vec::from_iter(table.rows.iter().filter(|row| row.is_certain));
        contents.resize(
            rows.iter().map(|row| row.cells.len()).fold(contents.len(), usize::max),
            Content::Unknown,
        );
        let mut layout =
            Layout { header_line: table.line, positions: vec![None; self.0.len()], ..Layout::default() };
        for (position, content) in contents.iter().enumerate() {
            let heading = table.headings().get(position).cloned().unwrap_or_default();
            let cells = || rows.iter().map(|row| row.cell(position)).filter(|text| !text.is_empty());
            let numbers = || {
                cells()
                    .map(|text| plain(text).trim_matches(|c: char| !c.is_ascii_digit()).parse::<u64>().ok())
            };
            let counts_rows =
                || numbers().all(|number| number.is_some()) && numbers().is_sorted_by(|one, next| one < next);
            match content {
                Content::Own(column) => layout.positions[*column] = Some(position),
                Content::Commentary => layout.commentary.push(heading),
                // A column `Step` may have the rules.
                Content::RowNumbers if !contents.contains(&Content::Own(0)) && !counts_rows() => {
                    layout.positions[0] = Some(position)
                }
                Content::RowNumbers => {}
                Content::Unknown
                    if cells().next().is_none() || position == 0 && cells().count() > 1 && counts_rows() => {}
                Content::Unknown => layout.unknown.push((position, heading)),
            }
        }
        Some(layout)
    }
}

/// Where the columns of one kind of table stand in a written one.
#[derive(Default)]
pub struct Layout {
    pub header_line: usize,
    /// For each of our columns, its position in the written rows.
    pub positions: Vec<Option<usize>>,
    /// The headings of the columns that are not marked.
    pub commentary: Vec<String>,
    /// Each column that is not known, with its position and its heading.
    unknown: Vec<(usize, String)>,
}

impl Layout {
    /// A column with nothing in it counts as absent. A `-` may be an item, but `n/a` is nothing.
    pub fn forget_empty_columns(&mut self, rows: &[&WrittenRow]) {
        let is_empty = |text: &str| text != "-" && is_blank(text);
        for position in &mut self.positions {
            position.take_if(|position| rows.iter().all(|row| is_empty(row.cell(*position))));
        }
    }

    pub fn unknown_columns(&self, example: &str) -> Vec<Fault> {
        let fault = |(position, heading): &(usize, String)| {
            let reason = format!("it was not understood what column {} holds", position + 1);
            Finding::unreadable(reason, example).at(self.header_line, "the header", heading)
        };
        self.unknown.iter().map(fault).collect()
    }
}
