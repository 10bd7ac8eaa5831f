//! States as the abstract-machines lecture writes them, with no table: `⟨M | Γ | Π⟩ ↦ …` and `Eval⟨A | K⟩`.

use super::{Answer, Aside, Line, Record, is_drawing};
use crate::tutor::marking::markup;

const COLUMNS: [&[&str]; 2] =
    [&["RULE", "TERM", "ENV", "STACK"], &["RULE", "STATE", "FOCUS", "CONTINUATION"]];

/// What stands between two states, without its arrow: a rule's name, `Eval` or `Ret`, or a row's number.
fn words(between: &str) -> Vec<&str> {
    let words = between
        .split(|c: char| !c.is_alphanumeric() && !"_{}".contains(c))
        .map(|word| word.trim_matches(['_', '{', '}']));
    let is_numbering =
        |word: &str| word.trim_start_matches(['S', 's', '_', '{']).chars().all(|c| c.is_ascii_digit());
    words.filter(|word| !is_numbering(word)).collect()
}

/// Each state of a line with which of `COLUMNS` it has, and the other words of the line.
fn states_in(line: &str) -> Option<Vec<(usize, Vec<String>)>> {
    let line = markup::plain(line, '\0')
        .replace("|->", " ")
        .replace("->", "→")
        .replace("=>", "→")
        .replace('<', "⟨")
        .replace('>', "⟩");
    let (mut states, mut depth, mut start, mut before) = (Vec::new(), 0_usize, 0, Vec::new());
    for (at, bracket) in line.match_indices(['⟨', '⟩']) {
        depth = if bracket == "⟨" { depth + 1 } else { depth.checked_sub(1)? };
        match (bracket, depth) {
            ("⟨", 1) => before = words(&line[start..at]),
            ("⟩", 0) => {
                let mut parts: Vec<String> = line[start..at].split('|').map(str::to_owned).collect();
                let columns = [3, 2].iter().position(|&count| count == parts.len())?;
                if columns == 1 {
                    parts.insert(0, before.pop()?.into());
                }
                parts.insert(0, before.join(" "));
                states.push((columns, parts));
            }
            _ => continue,
        }
        start = at + bracket.len();
    }
    let label = &mut states.last_mut()?.1[0];
    *label = format!("{label} {}", words(&line[start..]).join(" "));
    (depth == 0).then_some(states)
}

pub fn read(lines: &[Line<'_>]) -> Option<Answer> {
    let (mut rows, mut asides, mut kind) = (Vec::new(), Vec::new(), None);
    for line in lines.iter().filter(|line| !line.text.trim().is_empty() && !is_drawing(line.text)) {
        let states = if line.text.contains(['|', '\\', '∣']) { states_in(line.text) } else { None };
        match states
            .filter(|states| states.iter().all(|(columns, _)| *kind.get_or_insert(*columns) == *columns))
        {
            Some(states) => {
                rows.extend(states.into_iter().map(|(_, cells)| Record { line: line.number, cells }))
            }
            None => asides.push(Aside {
                line: line.number,
                text: line.text.trim().into(),
                is_above: rows.is_empty(),
            }),
        }
    }
    Some(Answer::without_header(COLUMNS[kind?], rows, asides))
}
