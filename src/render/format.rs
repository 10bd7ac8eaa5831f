//! The formats, and which of them each kind of output has.

use std::path::Path;

use super::{Look, html};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Table,
    Tsv,
    Csv,
    Jsonl,
    Markdown,
    Latex,
    Html,
    Dot,
    Svg,
    Xlsx,
}

/// What a command writes. That decides which formats it offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputKind {
    Trace,
    /// Any other table, such as the tokens or a class's marks.
    Table,
    Environments,
    Tree,
    /// Lines of notation, such as the control structures.
    Lines,
    PlainText,
}

impl OutputKind {
    pub fn has(self, format: Format) -> bool {
        let is_table = matches!(self, Self::Trace | Self::Table | Self::Environments);
        match format {
            Format::Table => true,
            Format::Tsv | Format::Csv | Format::Jsonl | Format::Xlsx => is_table,
            Format::Markdown => is_table || self == Self::Lines,
            Format::Latex => self != Self::PlainText,
            Format::Html => self == Self::Trace,
            Format::Dot | Format::Svg => matches!(self, Self::Environments | Self::Tree),
        }
    }

    pub fn formats(self) -> impl Iterator<Item = Format> {
        Format::ALL.into_iter().filter(move |&format| self.has(format))
    }
}

impl Format {
    const ALL: [Self; 10] = [
        Self::Table,
        Self::Tsv,
        Self::Csv,
        Self::Jsonl,
        Self::Markdown,
        Self::Latex,
        Self::Html,
        Self::Xlsx,
        Self::Dot,
        Self::Svg,
    ];

    /// The room for each cell; `None` if the format never shortens one.
    pub fn room(self, look: Look) -> Option<usize> {
        match self {
            Self::Table => look.room(),
            Self::Html => Some(html::ROOM),
            _ => None,
        }
    }

    /// Whether a person reads it or fills it in. The other formats are for programs, or for stepping through
    /// a run.
    pub fn is_document(self) -> bool {
        matches!(self, Self::Table | Self::Markdown | Self::Latex | Self::Xlsx)
    }

    /// The extensions of its files. The usual one is first.
    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Table => &["txt"],
            Self::Tsv => &["tsv"],
            Self::Csv => &["csv"],
            Self::Jsonl => &["jsonl", "ndjson"],
            Self::Markdown => &["md", "markdown"],
            Self::Latex => &["tex", "latex"],
            Self::Html => &["html", "htm"],
            Self::Dot => &["dot", "gv"],
            Self::Svg => &["svg"],
            Self::Xlsx => &["xlsx"],
        }
    }

    pub fn extension(self) -> &'static str {
        self.extensions()[0]
    }

    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_lowercase();
        Self::ALL.into_iter().find(|format| format.extensions().contains(&extension.as_str()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_formats_own_extension_names_it() {
        let of_file =
            |format: Format| Format::of_path(&Path::new("table").with_extension(format.extension()));
        assert_eq!(Format::ALL.map(of_file), Format::ALL.map(Some));
    }
}
