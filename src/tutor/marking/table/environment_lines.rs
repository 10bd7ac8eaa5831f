//! The environments that are spelled out beside a table.

use super::attempt::Attempt;
use super::faults::finding;
use crate::trace::{Cell, cell};
use crate::tutor::marking::judge::{Judge, Judgement, WrittenCell};
use crate::tutor::marking::markup;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};
use crate::tutor::marking::sameness::ROOT;
use crate::tutor::marking::task::{Task, name_defined_by};
use crate::tutor::marking::verdict::Finding;

/// `e1 = [4/x]e0`, `where Γ1 = …`, `Environments: e1: x = 4`, or the cells `e1`, `x = 4` and `e0`.
pub fn environments_in(line: &str, judge: &Judge) -> Option<WrittenCell> {
    let column = judge.column_called("ENV")?;
    let is_title = |title: &str| {
        title.split(' ').all(|word| markup::is_among(word, "env envs environment environments"))
    };
    let line =
        line.split_once(':').filter(|(title, _)| is_title(title)).map_or(line, |(_, rest)| rest.trim());
    let is_a_name = |name: &str| {
        let said = judge.read(column, name).meaning;
        said.is_ok_and(|said| matches!(said.parts_of(Shape::Sequence), Some([Meaning::Numbered(..)])))
    };
    let mut splits = [['='; 2], [':', '\t'], [' '; 2]].into_iter().filter_map(|signs| line.split_once(signs));
    let (name, rest) =
        splits.find(|(name, _)| is_a_name(name)).or_else(|| is_a_name(line).then_some((line, "")))?;
    let cells: Vec<&str> =
        rest.split('\t').map(str::trim).filter(|cell| !matches!(*cell, "" | "-")).collect();
    let said =
        judge.read(column, format!("{name} = {}", cells.join(", ")).trim_end_matches(['.', ',', ' ', '=']));
    // With no sign after the name, the line may be a sentence.
    (line.contains('=') || said.meaning.is_ok()).then_some(said)
}

pub fn in_environments(said: WrittenCell, attempt: &Attempt) -> Option<(String, Finding)> {
    let (judge, part) = (&attempt.key.judge, String::from("an environment"));
    let column = judge.column_called("ENV")?;
    let example = judge.reader.family.example("ENV").into();
    let meaning = match attempt.converted(said, "ENV").meaning {
        Ok(meaning) => meaning,
        Err(reason) => {
            return Some((
                part,
                finding(Judgement::Unreadable { reason, example }, Cell::default(), Cell::default())?,
            ));
        }
    };
    let is_false = |said: &&Meaning| {
        let name = name_defined_by(said).or(said.index_in(Series::Environment).filter(|&name| name == ROOT));
        !name.is_some_and(|index| judge.comparison(None).is_environment(said, index))
    };
    let said = meaning.readings()[0].parts_of(Shape::Sequence)?.iter().find(is_false)?;
    let opening = attempt
        .key
        .states
        .iter()
        .find(|state| state.row.opens_environment && state.row.environment == name_defined_by(said));
    let Some(right) = opening else {
        let reason = "it is none of the environments that these rows open".into();
        return Some((
            part,
            finding(Judgement::Unreadable { reason, example }, Cell::default(), Cell::default())?,
        ));
    };
    let meaning = Ok(Meaning::Group(Shape::Sequence, vec![said.clone()]));
    let written = WrittenCell { text: String::new(), meaning, is_converted: true, is_excused: true };
    let judgement = Task { judge, supposed: None, before: None, right, column }.judge(&written);
    let why = cell![format!("it is opened on row {}", right.row.number)];
    Some((part, finding(judgement, right.row.cells[column].clone(), why)?))
}
