//! Tables in plain text: their headers, and what parts their cells.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::columns::{self, Names};
use crate::marking::blocks::{Content, Line};
use crate::marking::values;

const TAB_WIDTH: usize = 8;
/// A quote that is still open after so many lines was never meant to be closed.
const MOST_LINES_OF_A_RECORD: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub enum Separator {
    Tabs,
    /// As in CSV, where a cell may be in quotes.
    Sign(u8),
    /// `|` or `│`, with where each stands in the header.
    Bars {
        bar: char,
        positions: Vec<usize>,
        has_border: bool,
    },
    /// Where each heading starts and ends.
    Gaps(Vec<(usize, usize)>),
    /// The table has one column.
    Nothing,
}

pub struct Header {
    pub headings: Vec<String>,
    pub separator: Separator,
    /// It has several headings, and all are known.
    pub is_certain: bool,
}

/// A line is a header if it names a column, and at least half of its headings are known.
pub fn header(line: &Line) -> Option<Header> {
    let text = line.text();
    // This is asked of every line, and most rows have numbers.
    if text.split_whitespace().count() > 40 || text.chars().filter(|c| c.is_numeric()).count() > 1 {
        return None;
    }
    let separator = Separator::of_header(line);
    let headings =
        Vec::from_iter(separator.cells(std::slice::from_ref(line)).0.iter().map(|cell| values::plain(cell)));
    let filled = Vec::from_iter(headings.iter().filter(|heading| !heading.is_empty()));
    let count_known = |names: Names| {
        let contents = names.contents(&headings);
        let has_column = contents.iter().any(|content| matches!(content, columns::Content::Own(_)));
        if has_column {
            contents.iter().filter(|content| **content != columns::Content::Unknown).count()
        } else {
            0
        }
    };
    let known = Names::of_every_table().map(count_known).max()?;
    let is_header = match filled[..] {
        // A short word alone, such as `code`, is a heading only if it is ours.
        [only] => {
            known == 1 && only.chars().all(char::is_alphabetic) && (only.len() > 5 || Names::is_ours(only))
        }
        _ => known >= 2 && 2 * known >= filled.len(),
    };
    let is_certain = known >= 2 && known == filled.len();
    is_header.then_some(Header { headings, separator, is_certain })
}

impl Separator {
    fn of_header(line: &Line) -> Self {
        let Content::Text(text) = &line.content else { return Self::Tabs };
        if let Some(bar) = ['│', '|'].into_iter().find(|bar| text.contains(*bar)) {
            let positions =
                on_screen(text).filter(|(.., c)| *c == bar).map(|(_, column, _)| column).collect();
            return Self::Bars { bar, positions, has_border: text.trim_start().starts_with(bar) };
        }
        if text.trim().contains('\t') && !text.trim().contains("\t\t") {
            return Self::Tabs;
        }
        match ([b';', b',', b'&'].into_iter().find(|sign| text.as_bytes().contains(sign)), phrases(text)) {
            (Some(sign), _) => Self::Sign(sign),
            (None, phrases) if phrases.len() == 1 => Self::Nothing,
            (None, phrases) => {
                Self::Gaps(phrases.iter().map(|(start, own)| (*start, start + own.width())).collect())
            }
        }
    }

    /// What `--explain` writes under a row of a drawn table starts to the right of the first bar.
    pub fn is_explanation(&self, text: &str) -> bool {
        let Self::Bars { positions, has_border: false, .. } = self else { return false };
        positions.first().is_some_and(|&first| text.len() - text.trim_start_matches(' ').len() > first + 1)
    }

    /// The cells of the row that starts on the first of these lines, and how many lines it takes.
    pub fn cells(&self, lines: &[Line]) -> (Vec<String>, usize) {
        let text = match &lines[0].content {
            Content::Cells(cells) => return (cells.clone(), 1),
            Content::Text(text) => text,
        };
        let cells: Vec<String> = match self {
            Self::Sign(b'&') => {
                let row = text.trim_end().trim_end_matches(r"\hline").trim_end_matches([' ', '\\']);
                row.split('&').map(String::from).collect()
            }
            Self::Sign(sign) => return record(lines, *sign),
            Self::Tabs
                if text.contains('"')
                    && let (cells, length @ 2..) = record(lines, b'\t') =>
            {
                return (cells, length);
            }
            Self::Tabs => text.split('\t').map(String::from).collect(),
            Self::Bars { bar, positions, has_border } => between_bars(text, *bar, positions, *has_border),
            Self::Gaps(headings) => lined_up(text, headings),
            Self::Nothing => vec![text.clone()],
        };
        (cells.iter().map(|cell| cell.trim().to_owned()).collect(), 1)
    }
}

/// A cell in quotes may have line breaks.
fn record(lines: &[Line], separator: u8) -> (Vec<String>, usize) {
    let text = lines[0].text();
    let may_go_on = text.matches('"').count() % 2 == 1
        && (text.starts_with('"') || text.contains(&format!("{}\"", char::from(separator))));
    let closing = |line: &Line| line.text().matches('"').count() % 2 == 1;
    let further =
        lines[1..].iter().take(if may_go_on { MOST_LINES_OF_A_RECORD } else { 0 }).position(closing);
    let length = further.map_or(1, |further| further + 2);
    let text = lines[..length].iter().map(Line::text).collect::<Vec<_>>().join(" ");
    if !text.contains('"') {
        return (text.split(char::from(separator)).map(|cell| cell.trim().to_owned()).collect(), length);
    }
    let reader =
        csv::ReaderBuilder::new().has_headers(false).delimiter(separator).from_reader(text.as_bytes());
    let record = reader.into_records().next().and_then(Result::ok).unwrap_or_default();
    (record.iter().map(|cell| cell.trim().to_owned()).collect(), length)
}

/// Each character with its offset, and the column of the screen in which it stands.
fn on_screen(text: &str) -> impl Iterator<Item = (usize, usize, char)> {
    text.char_indices().scan(0, |next, (offset, c)| {
        let column = *next;
        *next += if c == '\t' { TAB_WIDTH - column % TAB_WIDTH } else { c.width().unwrap_or(0) };
        Some((offset, column, c))
    })
}

/// A cell may have a bar of its own. It is known by a `\` before it, or by not lining up with the header's.
fn between_bars(text: &str, bar: char, positions: &[usize], has_border: bool) -> Vec<String> {
    let mut bars =
        Vec::from_iter(on_screen(text).filter(|&(offset, _, c)| c == bar && !text[..offset].ends_with('\\')));
    if positions.iter().all(|position| bars.iter().any(|(_, column, _)| column == position)) {
        bars.retain(|(_, column, _)| positions.contains(column));
    }
    let starts = [0].into_iter().chain(bars.iter().map(|(offset, ..)| offset + bar.len_utf8()));
    let ends = bars.iter().map(|(offset, ..)| *offset).chain([text.len()]);
    let mut cells: Vec<String> =
        starts.zip(ends).map(|(start, end)| text[start..end].replace("\\|", "|")).collect();
    if text.trim_start().starts_with(bar) && (has_border || bars.len() > positions.len() + 1) {
        cells.remove(0);
    }
    cells
}

/// The pieces of a line between wide gaps, each with the column at which it starts.
fn phrases(text: &str) -> Vec<(usize, &str)> {
    let (mut phrases, mut end) = (Vec::new(), 0);
    for (offset, column, c) in on_screen(text) {
        if offset >= end && !c.is_whitespace() {
            let rest = &text[offset..];
            let length = [rest.find("  "), rest.find('\t')].into_iter().flatten().min().unwrap_or(rest.len());
            phrases.push((column, rest[..length].trim_end()));
            end = offset + length;
        }
    }
    phrases
}

/// Each phrase belongs to the heading that it stands under. If the line is not lined up, they come in order.
fn lined_up(text: &str, headings: &[(usize, usize)]) -> Vec<String> {
    let (phrases, mut cells, mut is_lined_up) = (phrases(text), vec![String::new(); headings.len()], true);
    for &(start, phrase) in &phrases {
        let is_under = |&(from, to): &(usize, usize)| from < start + phrase.width() + 1 && start < to;
        let under = headings.iter().position(is_under);
        let column = under.or_else(|| headings.iter().rposition(|(from, _)| *from <= start)).unwrap_or(0);
        is_lined_up &= under.is_some() == cells[column].is_empty() || headings[column].0 < start;
        cells[column] += &format!(" {phrase}");
    }
    let in_order = phrases.len() <= headings.len() && !is_lined_up || phrases.len() == 1 && phrases[0].0 == 0;
    if in_order { phrases.iter().map(|(_, phrase)| phrase.to_string()).collect() } else { cells }
}
