//! The line of column names, which tells where a table starts and how its cells are set apart.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::machine::{Kind, MACHINES};

/// Columns that say nothing about the state.
const IGNORED: [&str; 12] =
    ["", "#", "no", "nr", "n", "row", "step", "why", "comment", "comments", "note", "notes"];
const SYNONYMS: [(&str, &[&str]); 6] = [
    ("RULE", &["rules", "rule no", "rule #", "rule applied"]),
    ("CONTROL", &["c", "ctrl"]),
    ("STACK", &["s"]),
    ("ENV", &["e", "environment", "environments"]),
    ("DUMP", &["d"]),
    ("CONTINUATION", &["k"]),
];
/// A shorter name is too near other words to be taken as misspelt.
const SHORTEST_MISSPELT: usize = 5;

pub struct Header {
    pub index: usize,
    pub separator: char,
    pub columns: Vec<Option<&'static str>>,
}

impl Header {
    /// The first line that names the most columns. Each counts once, as a merged row may say `value,value`.
    pub fn find(lines: &[&str]) -> Option<Self> {
        let headers = lines.iter().enumerate().filter_map(|(index, line)| Self::of(index, line));
        let header = headers.min_by_key(|header| Reverse(header.distinct()))?;
        // Tabs that only line the text up are as many as each row needs.
        let (line, tabs) = (lines[header.index], |line: &str| line.matches('\t').count());
        let is_ragged = || lines[header.index..].iter().any(|row| tabs(row) > 0 && tabs(row) != tabs(line));
        let is_lined_up = header.separator == '\t' && line.trim().contains("\t\t") && is_ragged();
        is_lined_up.then(|| Self::of(header.index, &line.replace('\t', " "))).flatten().or(Some(header))
    }

    fn of(index: usize, line: &str) -> Option<Self> {
        let separator = ['│', '|', '\t', ';', ',']
            .into_iter()
            .find(|&separator| line.trim().contains(separator) || separator == '\t' && line.contains('\t'));
        let fields: Vec<String> = match separator {
            Some(separator) => line.split(separator).map(bare).collect(),
            None => line.split_whitespace().map(bare).collect(),
        };
        let mut columns: Vec<Option<&'static str>> = fields.iter().map(|field| column_named(field)).collect();
        // A single letter is a column's name only among others.
        let is_telling = columns.iter().flatten().count() > 2
            || fields.iter().zip(&columns).any(|(field, column)| field.len() > 1 && column.is_some());
        if !is_telling {
            return None;
        }
        for (index, field) in fields.iter().enumerate() {
            let meant = || column_meant(field).filter(|&name| can_join(name, &columns));
            columns[index] = columns[index].or_else(meant);
        }
        let header = Self { index, separator: separator.unwrap_or(' '), columns };
        let strangers =
            fields.iter().filter(|field| !IGNORED.contains(&field.as_str())).count() - header.known();
        (strangers == 0 || separator.is_some() && header.known() > strangers).then_some(header)
    }

    pub fn known(&self) -> usize {
        self.columns.iter().flatten().count()
    }

    fn distinct(&self) -> usize {
        self.columns.iter().flatten().collect::<HashSet<_>>().len()
    }
}

pub fn bare(field: &str) -> String {
    field.trim_matches(|c: char| c.is_whitespace() || "*`\"_:.\u{FEFF}".contains(c)).to_lowercase()
}

fn all_names() -> impl Iterator<Item = &'static str> {
    MACHINES.iter().flat_map(|kind| kind.column_names())
}

fn column_named(field: &str) -> Option<&'static str> {
    let synonym = || SYNONYMS.iter().find(|known| known.1.contains(&field)).map(|known| known.0);
    all_names().find(|name| name.eq_ignore_ascii_case(field)).or_else(synonym)
}

/// `Stack (top left)` and `Stak` both mean STACK.
fn column_meant(field: &str) -> Option<&'static str> {
    let word = field.split([' ', '(', '[']).next().filter(|word| word.len() > 1)?;
    let is_near = |name: &&str| {
        name.len() >= SHORTEST_MISSPELT
            && word.len().abs_diff(name.len()) <= 1
            && strsim::damerau_levenshtein(word, &name.to_lowercase()) <= 1
    };
    column_named(word).or_else(|| all_names().find(is_near))
}

/// Whether some machine has this column as well as those, which must not have it already.
fn can_join(name: &'static str, columns: &[Option<&'static str>]) -> bool {
    let has_all = |kind: &&Kind| {
        columns.iter().flatten().chain([&name]).all(|name| kind.column_names().any(|own| own == *name))
    };
    !columns.contains(&Some(name)) && MACHINES.iter().any(has_all)
}
