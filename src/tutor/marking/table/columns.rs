//! Which of an answer's columns is which of a machine's.

use crate::machine::Kind;
use crate::tutor::marking::answer::{Answer, Purpose};

/// What another course may call a column, tried if the machine has no column of that name.
const STAND_INS: [(&str, &[&str]); 7] = [
    ("CONTROL", &["TERM", "FOCUS"]),
    ("EXPRESSION", &["TERM", "FOCUS", "CONTROL", "PROGRAM"]),
    ("TERM", &["FOCUS", "EXPRESSION", "CONTROL"]),
    ("FOCUS", &["TERM"]),
    ("STACK", &["CONTINUATION"]),
    ("CONTINUATION", &["STACK"]),
    ("VALUE", &["STACK"]),
];

/// Each is an index into the answer's columns.
#[derive(Clone)]
pub struct Columns {
    pub rule: Option<usize>,
    /// One for each of the machine's columns.
    pub state: Vec<Option<usize>>,
    /// Those that have something in them, and that we cannot place.
    pub unknown: Vec<usize>,
    /// How many are placed under another name than their own.
    pub stand_ins: usize,
    pub count: usize,
}

impl Columns {
    /// The error is the name of a column that the machine has nothing like.
    pub fn of(answer: &Answer, kind: &Kind) -> Result<Self, &'static str> {
        let state = vec![None; kind.columns.len()];
        let mut columns =
            Self { rule: None, state, unknown: Vec::new(), stand_ins: 0, count: answer.headings.len() };
        let has = |name: &str| kind.column_names().any(|own| own == name);
        let is_written = |name| answer.headings.iter().any(|heading| heading.purpose == Purpose::Named(name));
        for (at, heading) in answer.headings.iter().enumerate() {
            let name = match heading.purpose {
                Purpose::Named(name) if has(name) => name,
                // Beside a stack it may say anything.
                Purpose::Named("VALUE") if has("STACK") && is_written("STACK") => "",
                Purpose::Named(name) => {
                    let others = STAND_INS.iter().filter(|known| known.0 == name).flat_map(|known| known.1);
                    columns.stand_ins += 1;
                    others.copied().find(|&other| has(other) && !is_written(other)).ok_or(name)?
                }
                Purpose::Unknown => "",
                Purpose::Commentary | Purpose::Numbering => continue,
            };
            // A column with nothing in it is as good as absent.
            if answer.rows.iter().all(|row| row.cell(at).is_empty()) {
                continue;
            }
            match columns.place_of(name, kind) {
                Some(place @ None) => *place = Some(at),
                _ => columns.unknown.push(at),
            }
        }
        Ok(columns)
    }

    fn place_of(&mut self, name: &str, kind: &Kind) -> Option<&mut Option<usize>> {
        let places = [&mut self.rule].into_iter().chain(&mut self.state);
        places.zip(kind.column_names()).find(|(_, own)| *own == name).map(|(place, _)| place)
    }

    pub fn placed(&self) -> usize {
        self.state.iter().chain([&self.rule]).flatten().count()
    }

    pub fn absent(&self, kind: &Kind) -> Vec<&'static str> {
        let places = [&self.rule].into_iter().chain(&self.state);
        places.zip(kind.column_names()).filter(|(place, _)| place.is_none()).map(|(_, name)| name).collect()
    }

    /// With an unknown column taken for the absent one of that name.
    pub fn guessing(&self, unknown: usize, name: &str, kind: &Kind) -> Self {
        let mut columns = self.clone();
        columns.unknown.retain(|&at| at != unknown);
        if let Some(place) = columns.place_of(name, kind) {
            *place = Some(unknown);
        }
        columns
    }
}
