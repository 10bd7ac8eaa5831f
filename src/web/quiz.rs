//! A quiz, as the page shows it.

use serde_json::{Value, json};

use super::{table, text};
use crate::render::Look;
use crate::render::html::Encoder;
use crate::source::Result;
use crate::trace::environments::EnvironmentHistory;
use crate::trace::{Cell, Row};
use crate::tutor::quiz::{Feedback, Quiz};

pub fn answer_and_show(quiz: &mut Quiz, written: Option<String>) -> Result<Value> {
    if let Some(written) = written {
        quiz.answer(&written);
    }
    let view = quiz.view();
    let mut encoder = Encoder::new(Some(view.source), Look::default());
    let rows: Value = view
        .lines
        .into_iter()
        // The frames that a lookup searches would give the next rule away.
        .map(|line| Row { lookups: Vec::new(), ..line.row })
        .map(|row| table::encoded(&mut encoder, row, view.running_line))
        .collect();
    let diagram =
        encoder.diagram(&EnvironmentHistory { environments: view.environments, bodies: Vec::new() })?;
    let cells = |lines: &[Cell]| lines.iter().map(|line| encoder.cell(line)).collect::<Value>();
    let verdict = |verdict: &Feedback| {
        let lines = cells(&verdict.lines_with_answer());
        json!({ "isRight": verdict.is_right, "lines": lines })
    };
    let verdicts: Value = quiz.feedback().iter().map(verdict).collect();
    let cards = view.kind.sheet.rules.iter();
    let rules: Value = cards.map(|card| json!([card.name, card.title, card.before, card.after])).collect();
    let [_, keyboard_advice] = quiz.advice();
    Ok(json!({
        "heading": table::heading(&encoder, &quiz.job, view.layout, &view.legend),
        "rows": rows,
        "sources": encoder.sources(),
        "environments": diagram,
        "verdicts": verdicts,
        "complaint": quiz.complaint().map(|line| encoder.cell(line)),
        "rules": rules,
        "question": quiz.question(),
        "advice": Look { ascii: true, ..Look::default() }.text(&keyboard_advice),
        "score": quiz.scores.total(),
        "scores": cells(&quiz.scores.by_rule(view.kind)),
        "problem": quiz.outcome().err().as_ref().map(text::problem),
    }))
}
