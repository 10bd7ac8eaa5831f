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
