//! The line of column names, which tells where a table starts and how its cells are set apart.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

use super::{Line, Record, aligned, separated};
use crate::machine::MACHINES;
use crate::tutor::marking::markup::{self, is_among};

/// A heading with one of these words is that column. The first that fits decides, so that a
/// `Control stack` is the control.
const WORDS: [(&str, &str); 10] = [
    ("RULE", "rule rules transition"),
    ("CONTROL", "control ctrl code"),
    ("DUMP", "dump"),
    ("ENV", "env envs environment environments bindings"),
    ("CONTINUATION", "continuation cont kont frames"),
    ("STACK", "stack stk operands"),
    ("TERM", "term"),
    ("EXPRESSION", "expression expr exp"),
    ("STATE", "mode phase"),
    ("VALUE", "values result"),
];
/// These count only as a whole heading, and among other headings.
const LETTERS: [(&str, &str); 7] = [
    ("RULE", "r"),
    ("CONTROL", "c"),
    ("STACK", "s π"),
    ("ENV", "e γ ρ"),
    ("DUMP", "d"),
    ("CONTINUATION", "k κ"),
    ("TERM", "m"),
];
const COMMENTARY: &str = "why comment comments commentary note notes remark remarks explanation reason reasoning \
                          justification description";
/// Such a column may number the rows, name the rules, or say in words what happens.
const VAGUE: &str = "no nr n num number row step steps line i sl action operation op reduction";
const LONGEST_HEADER: usize = 64 << 10;
const MOST_HEADINGS: usize = 24;
const MOST_WORDS: usize = 6;
/// A shorter name is too near other words to be taken as misspelt.
const SHORTEST_MISSPELT: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// One of some machine's columns.
    Named(&'static str),
    Commentary,
    Numbering,
    Unknown,
}

pub struct Heading {
    pub text: String,
    pub purpose: Purpose,
}

pub struct Header {
    pub index: usize,
    pub separator: char,
    pub headings: Vec<Heading>,
    /// Where each heading stands, in a table that is lined up with spaces.
    pub spans: Vec<Range<usize>>,
}

impl Heading {
    fn read(field: &str) -> Self {
        let plain = markup::plain(field, '\0');
        let text = plain.trim_matches(|c: char| c.is_whitespace() || "*\"_:.".contains(c)).to_owned();
        Self { purpose: purpose_of(&text.to_lowercase()), text }
    }

    /// One that seems to number the rows may turn out to name the rules.
    pub fn is_marked(&self) -> bool {
        !matches!(self.purpose, Purpose::Commentary | Purpose::Numbering)
    }

    fn name(&self) -> Option<&'static str> {
        if let Purpose::Named(name) = self.purpose { Some(name) } else { None }
    }
}

fn purpose_of(heading: &str) -> Purpose {
    // `Stack (top left)`.
    let main = heading.split(['(', '[']).find(|part| !part.trim().is_empty()).unwrap_or(heading);
    let words: Vec<&str> = main.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let has = |known: &str| words.iter().any(|word| is_among(word, known));
    let names = || MACHINES.iter().flat_map(|kind| kind.column_names());
    let is_near = |name: &&str| {
        let is_near =
            |word: &str| word.len() >= 4 && strsim::damerau_levenshtein(word, &name.to_lowercase()) <= 1;
        name.len() >= SHORTEST_MISSPELT
            && matches!(words[..], [word] if word.len().abs_diff(name.len()) <= 1 && is_near(word))
    };
    let by_letter = LETTERS.iter().find(|(_, letters)| is_among(main.trim(), letters));
    match words[..] {
        _ if words.len() > MOST_WORDS || heading.contains(|c: char| c.is_ascii_digit() || c == '=') => {
            Purpose::Unknown
        }
        // `s (λx.x)` is a term, and no STACK.
        _ if heading.contains(['λ', '\\']) && heading.contains('.') => Purpose::Unknown,
        _ if has("structure structures applicative tree") => Purpose::Unknown,
        _ if has(COMMENTARY) => Purpose::Commentary,
        _ if let Some((name, _)) = by_letter.or_else(|| WORDS.iter().find(|(_, known)| has(known))) => {
            Purpose::Named(name)
        }
        _ if let Some(name) = names().find(|name| has(&name.to_lowercase())) => Purpose::Named(name),
        [] if heading.contains(['#', '№']) => Purpose::Numbering,
        _ if has(VAGUE) => Purpose::Numbering,
        _ => names().find(is_near).map_or(Purpose::Unknown, Purpose::Named),
    }
}

impl Header {
    /// The first line that names the most columns.
    pub fn find(lines: &[Line<'_>], has_cells: bool) -> Option<Self> {
        let mut best: Option<Self> = None;
        for (index, line) in lines.iter().enumerate() {
            if best.as_ref().is_some_and(|header| header.distinct() > 3) {
                break;
            }
            // Most lines are rows, and a row has more digits than any header.
            if line.text.len() <= LONGEST_HEADER && line.text.matches(char::is_numeric).nth(1).is_none() {
                best = best
                    .into_iter()
                    .chain(Self::of(index, line.text))
                    .min_by_key(|header| Reverse(header.distinct()));
            }
        }
        let header = best?;
        // Tabs that only line the text up are as many as each row needs.
        let (line, tabs) = (lines[header.index].text, |line: &str| line.matches('\t').count());
        let is_ragged =
            || lines[header.index..].iter().any(|row| tabs(row.text) > 0 && tabs(row.text) != tabs(line));
        let is_lined_up =
            header.separator == '\t' && !has_cells && line.trim().contains("\t\t") && is_ragged();
        if is_lined_up { Self::lined_up(header.index, line) } else { Some(header) }
    }

    fn of(index: usize, line: &str) -> Option<Self> {
        let separated = ['│', '|', '\t', ';', ','].into_iter().filter(|&separator| line.contains(separator));
        let mut headers = separated.map(|separator| {
            let headings =
                separated::fields(line, separator).iter().map(|field| Heading::read(field)).collect();
            Self { index, separator, headings, spans: Vec::new() }
        });
        headers.find(Self::is_header).or_else(|| Self::lined_up(index, line))
    }

    /// A heading may have a space in it if two stand between headings.
    fn lined_up(index: usize, line: &str) -> Option<Self> {
        let text = aligned::expanded(line);
        let with_gap = |gap| {
            let spans = aligned::stretches(&text, gap);
            let headings =
                spans.iter().map(|span| Heading::read(&String::from_iter(&text[span.clone()]))).collect();
            Some(Self { index, separator: ' ', headings, spans }).filter(Self::is_header)
        };
        let by_words = with_gap(1)
            .filter(|header| header.headings.iter().all(|heading| heading.purpose != Purpose::Unknown));
        let has_doubles =
            |header: &Self| header.distinct() < header.headings.iter().filter_map(Heading::name).count();
        match (with_gap(2), by_words) {
            (Some(wide), Some(narrow))
                if wide.distinct() < 2
                    || narrow.distinct() > wide.distinct()
                        && !has_doubles(&narrow)
                        && narrow.fits_a_machine() =>
            {
                Some(narrow)
            }
            (wide, narrow) => wide.or(narrow),
        }
    }

    fn fits_a_machine(&self) -> bool {
        MACHINES.iter().any(|kind| {
            self.headings
                .iter()
                .filter_map(Heading::name)
                .all(|name| kind.column_names().any(|own| own == name))
        })
    }

    /// A title may have a column's name in it, and a row may be a single letter.
    fn is_header(&self) -> bool {
        let filled = self.headings.iter().filter(|heading| !heading.text.is_empty());
        let strangers = filled.clone().filter(|heading| heading.purpose == Purpose::Unknown).count();
        let has_word =
            filled.clone().any(|heading| heading.name().is_some() && heading.text.chars().count() > 1);
        let is_plain = |heading: &Heading| {
            heading.name().is_none_or(|name| {
                name.eq_ignore_ascii_case(&heading.text) || !heading.text.contains(' ') && name != "VALUE"
            })
        };
        let has_letters =
            self.distinct() > 2 || filled.clone().all(|heading| heading.text.chars().all(char::is_uppercase));
        match self.distinct() {
            _ if filled.clone().count() > MOST_HEADINGS => false,
            0 => false,
            1 => has_word && strangers == 0 && filled.clone().all(is_plain),
            known => known >= strangers && (has_word || has_letters),
        }
    }

    /// Each column counts once, as a merged row may say `value,value`.
    pub fn distinct(&self) -> usize {
        self.headings.iter().filter_map(Heading::name).collect::<HashSet<_>>().len()
    }

    /// One column, `State`, holds all of each state.
    pub fn has_whole_states(&self) -> bool {
        self.headings.iter().filter_map(Heading::name).all(|name| matches!(name, "RULE" | "STATE"))
    }

    pub fn is_repeated_by(&self, record: &Record) -> bool {
        let mut headings = self.headings.iter().enumerate().filter(|(_, heading)| heading.name().is_some());
        headings.all(|(at, heading)| {
            record.cell(at).len() >= heading.text.len()
                && Heading::read(record.cell(at)).text.eq_ignore_ascii_case(&heading.text)
        })
    }

    /// What is in a column settles what its heading left open.
    pub fn settled(mut self, rows: &[Record]) -> Vec<Heading> {
        let mut has_rule = self.headings.iter().any(|heading| heading.name() == Some("RULE"));
        let is_scheme = self.headings.iter().any(|heading| heading.name() == Some("EXPRESSION"));
        for (at, heading) in self.headings.iter_mut().enumerate() {
            let is_vague = heading.purpose == Purpose::Numbering;
            let number = |row: &Record| {
                row.cell(at)
                    .trim_matches(|c: char| !c.is_ascii_digit())
                    .trim_end_matches(".0")
                    .parse::<u64>()
                    .ok()
            };
            let numbers: Option<Vec<u64>> =
                rows.iter().filter(|row| !row.cell(at).is_empty()).map(number).collect();
            if (is_vague || heading.text.is_empty())
                && numbers.is_some_and(|numbers| {
                    // A stray number beside the table is no numbering.
                    (numbers.is_empty() || 2 * numbers.len() > rows.len())
                        && numbers.is_sorted_by(|a, b| a < b)
                })
            {
                heading.purpose = Purpose::Numbering;
            } else if is_vague {
                heading.purpose = if has_rule { Purpose::Commentary } else { Purpose::Named("RULE") };
                has_rule = true;
            } else if heading.text.eq_ignore_ascii_case("result") && !is_scheme {
                heading.purpose = Purpose::Unknown;
            }
        }
        self.headings
    }
}
