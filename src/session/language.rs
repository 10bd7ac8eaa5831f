//! What the REPL needs to know about each language's text.

use std::path::Path;
use std::rc::Rc;

use super::notation_choice;

use super::settings::Settings;

use crate::language::lambda::notation;
use crate::language::rpal::{self, operator::Primitive};
use crate::language::scheme::{self, Level, Opening};
use crate::machine::{Language, Workspace};
use crate::source::markup::plain_letter;
use crate::source::{Lexeme, LexemeKind, LineShape, Result, Source};

/// The language that a source's name or its first words show.
pub fn implied_by(source: &Rc<Source>) -> Option<Language> {
    let path = Path::new(&source.name);
    let is_lambda_file =
        || path.extension().is_some_and(|extension| extension == "lam") && notation_choice::is_lambda(source);
    let opens_with_define = scheme::opening(&source.text) == Some(Opening::Define);
    of_path(path)
        .or_else(|| if opens_with_define { None } else { of_opening(&source.text) })
        .or_else(|| is_lambda_file().then_some(Language::Lambda))
}

pub fn of_path(path: &Path) -> Option<Language> {
    match path.extension()?.to_str()?.to_lowercase().as_str() {
        "l1" | "l2" | "l3" | "scm" | "rkt" => Some(Language::L3),
        "ss" => Some(Language::Scheme),
        "lc" | "lambda" => Some(Language::Lambda),
        "rpal" => Some(Language::Rpal),
        _ => None,
    }
}

/// Whether the file is `.scm` or `.rkt`. Such a file is L3, unless it uses something that only Scheme has.
pub fn is_l3_or_scheme(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        extension.eq_ignore_ascii_case("scm") || extension.eq_ignore_ascii_case("rkt")
    })
}

pub fn of_opening(text: &str) -> Option<Language> {
    Some(match scheme::opening(text)? {
        Opening::Wrapper | Opening::Hash => Language::L3,
        Opening::Define | Opening::Saved => Language::Scheme,
    })
}

/// The source with `x` for the `𝑥` of a PDF. Its strings and comments stay as they are.
pub fn with_plain_letters(source: Rc<Source>, settings: &Settings) -> Result<Rc<Source>> {
    if source.text.chars().all(|c| plain_letter(c) == c) {
        return Ok(source);
    }
    let language = if settings.may_read_lambda { Language::Lambda } else { settings.kind.language };
    let plain = plain_letters(&source.text);
    let mut kept = language.lexemes(&plain);
    kept.retain(|lexeme| matches!(lexeme.kind, LexemeKind::Text | LexemeKind::Comment));
    let choose = |((offset, plain), written): ((usize, char), char)| {
        let next = kept.get(kept.partition_point(|lexeme| lexeme.range.end <= offset));
        if next.is_some_and(|lexeme| lexeme.range.contains(&offset)) { written } else { plain }
    };
    let text: String = plain.char_indices().zip(source.text.chars()).map(choose).collect();
    Source::from_line(&source.name, &text, source.first_line)
}

fn plain_letters(text: &str) -> String {
    text.chars().map(plain_letter).collect()
}

impl Language {
    pub fn lexemes(self, text: &str) -> Vec<Lexeme> {
        match self {
            Self::Rpal => rpal::syntax::lexemes(text),
            Self::L3 => scheme::lexemes(text, Level::L3),
            Self::Scheme => scheme::lexemes(text, Level::Scheme),
            Self::Lambda => notation::lexemes(text),
        }
    }

    pub(super) fn line_shape(self, line: &str) -> Option<LineShape> {
        let line = &plain_letters(line);
        match self {
            Self::Rpal => rpal::syntax::line_shape(line),
            Self::L3 | Self::Scheme => scheme::line_shape(line),
            Self::Lambda => notation::line_shape(line),
        }
    }

    pub(super) fn is_unfinished(self, text: &str) -> bool {
        let text = &plain_letters(text);
        match self {
            Self::Rpal => rpal::syntax::is_unfinished(text),
            Self::L3 | Self::Scheme => scheme::is_unfinished(text),
            Self::Lambda => {
                !self.parses(text) && (notation::is_unfinished(text) || Self::Rpal.is_unfinished(text))
            }
        }
    }

    /// Whether the text is a whole entry.
    pub(super) fn parses(self, text: &str) -> bool {
        Source::new("", &plain_letters(text)).is_ok_and(|source| match self {
            Self::Rpal => rpal::syntax::parse_top_level(&source).is_ok(),
            Self::L3 => scheme::parse_program(&source, Level::L3, &mut scheme::Globals::default()).is_ok(),
            Self::Scheme => {
                scheme::parse_program(&source, Level::Scheme, &mut scheme::Globals::default()).is_ok()
            }
            Self::Lambda => {
                let may_be_defined = |name: &str| !notation::KEYWORDS.contains(&name);
                Self::Rpal.parses(text) || notation::read(&source, None, &may_be_defined).is_ok()
            }
        })
    }

    /// Keywords and primitives.
    pub fn vocabulary(self) -> Vec<&'static str> {
        match self {
            Self::Rpal | Self::Lambda => {
                rpal::syntax::KEYWORDS.into_iter().chain(Primitive::NAMED.map(|(name, _)| name)).collect()
            }
            Self::L3 => scheme::vocabulary(Level::L3),
            Self::Scheme => scheme::vocabulary(Level::Scheme),
        }
    }

    /// The definitions that still matter, as they would be typed.
    pub(super) fn definition_texts(self, workspace: &Workspace) -> Vec<String> {
        match self {
            Self::Rpal | Self::Lambda => workspace
                .rpal
                .worth_keeping()
                .iter()
                .map(|definition| format!("let {}", definition.text))
                .collect(),
            Self::L3 | Self::Scheme => workspace.l3.history.lines(),
        }
    }

    pub(super) fn defined_names(self, workspace: &Workspace) -> Vec<String> {
        match self {
            Self::Rpal | Self::Lambda => {
                workspace.rpal.bindings().iter().map(|binding| binding.name.to_string()).collect()
            }
            Self::L3 | Self::Scheme => {
                workspace.l3.bindings().map(|(name, _)| name.text.to_string()).collect()
            }
        }
    }
}
