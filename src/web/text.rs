//! What the editor marks in a text: its words, and the place of an error. It counts in UTF-16.

use serde_json::{Value, json};

use crate::machine::{Kind, Language};
use crate::session::language;
use crate::session::options::Options;
use crate::source::{Diagnostic, LexemeKind, Result};

const REPORT_WIDTH: usize = 100;
/// A longer message quotes a huge name or value.
const LONGEST_MESSAGE: usize = 400;

/// The kind, the start and the end of each word that has a colour.
pub fn words(options: &[String], program: &str) -> Result<Value> {
    let options = Options::read(options)?;
    let language = options
        .lang
        .filter(|&named| named == Language::Scheme)
        .or(language::of_opening(program))
        .or(options.lang)
        .or(options.machine.map(Kind::own_language).map(as_typed))
        .unwrap_or_default();
    let (mut bytes, mut units) = (0, 0);
    let mut advance_to = |offset: usize| {
        (units, bytes) = (units + utf16_length(&program[bytes..offset]), offset);
        units
    };
    let words = language.lexemes(program).into_iter().filter_map(|lexeme| {
        let kind = match lexeme.kind {
            LexemeKind::Keyword => "keyword",
            LexemeKind::Constant | LexemeKind::Text => "constant",
            LexemeKind::Comment => "comment",
            LexemeKind::Name | LexemeKind::Open | LexemeKind::Close | LexemeKind::Other => return None,
        };
        Some(json!([kind, advance_to(lexeme.range.start), advance_to(lexeme.range.end)]))
    });
    Ok(words.collect())
}

/// A machine for λ-terms takes RPAL too, whose keywords then need their colour.
fn as_typed(language: Language) -> Language {
    if language == Language::Lambda { Language::Rpal } else { language }
}

pub fn problem(error: &Diagnostic) -> Value {
    let in_editor = error.place().filter(|place| place.source.name == "<expr>");
    let range = in_editor.map(|place| {
        let start = utf16_length(&place.source.text[..place.range().start]);
        [start, start + utf16_length(place.text())]
    });
    json!({
        "message": String::from_iter(error.to_string().chars().take(LONGEST_MESSAGE)),
        "report": error.report(false, REPORT_WIDTH, str::to_owned),
        "range": range,
    })
}

fn utf16_length(text: &str) -> usize {
    text.encode_utf16().count()
}
