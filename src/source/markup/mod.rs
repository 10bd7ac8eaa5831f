//! Makes markup plain: LaTeX, HTML, Markdown, and the many look-alike characters of Unicode.
//!
//! In plain text, a subscript is `_1` or `_{then}`, and a superscript is `^{x}`.

mod commands;
pub mod html;
mod in_place;
mod inline;
pub mod latex;
mod letters;
mod macros;
mod tokens;

pub use in_place::{NO_INDENT, plain_in_place};
pub use inline::plain;
pub use letters::{greek_letter, greek_name, plain_letter};

/// Stands before and after the words that name something which is not text.
const NOT_TEXT: char = '\u{FFFC}';

/// What takes the place of a picture or the like. `what` is such as "a picture".
pub fn not_text(what: &str) -> String {
    format!("{NOT_TEXT}{what}{NOT_TEXT}")
}

/// The error says what the text has that is not text.
pub fn check_is_text(text: &str) -> Result<(), String> {
    text.split(NOT_TEXT).nth(1).map_or(Ok(()), |what| Err(format!("the file has {what} here, and not text")))
}
