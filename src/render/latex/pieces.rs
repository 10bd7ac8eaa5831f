//! Sets each token of a cell in its face, and says where a line may break.

use unicode_normalization::char::is_combining_mark;

use super::escape::{escaped, escaped_width};
use super::formula::Formula;
use super::metrics::Face;
use crate::trace::notation::glyphs;
use crate::trace::{Cell, Role, Token};

/// An item wider than this many ems may break, and a token wider than this is cut into fragments.
const WIDEST_UNBROKEN: f64 = 6.5;
const FRAGMENT: f64 = 2.0;
/// An item breaks at its punctuation only after so many ems.
const NARROWEST_BROKEN: f64 = 1.6;
/// More parameters than this many characters are too many for a superscript.
const LONGEST_SUPERSCRIPT: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextStyle {
    Mathematics,
    /// Mathematics in which the marked tokens are underlined.
    Marked,
    /// Mathematics in which names are set as text, because they are such things as a file's name or an error.
    Report,
    /// A programming language, in typewriter type.
    Code,
}

/// What stands between a piece and the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Fixed,
    Breakable,
    Space,
    UnderlinedSpace,
}

#[derive(Clone)]
pub struct Piece {
    pub separator: Separator,
    pub face: Face,
    pub latex: String,
    /// Its width, in ems.
    pub width: f64,
    pub is_underlined: bool,
}

impl Piece {
    pub fn text(text: &str, face: Face) -> Self {
        let (latex, width) = (escaped(text, face), escaped_width(text, face));
        Self { separator: Separator::Fixed, face, latex, width, is_underlined: false }
    }

    fn formula(Formula { latex, width }: Formula) -> Self {
        Self { separator: Separator::Fixed, face: Face::Mathematics, latex, width, is_underlined: false }
    }
}

pub fn pieces(cell: &Cell, text_style: TextStyle) -> Vec<Piece> {
    let (mut pieces, mut space, mut unbroken, mut before) = (Vec::new(), None, 0.0, "");
    for token in cell.tokens() {
        let is_underlined = token.marked && text_style == TextStyle::Marked;
        if token.role == Role::Gap {
            space = Some(if is_underlined { Separator::UnderlinedSpace } else { Separator::Space });
            continue;
        }
        for (text, piece) in divided(token, text_style) {
            let is_at_punctuation =
                before.ends_with([',', '.', '=', ']']) && !text.starts_with([')', ']', '>', ',', ';']);
            let may_break = before.ends_with(' ')
                || unbroken + piece.width > WIDEST_UNBROKEN
                || unbroken > NARROWEST_BROKEN && is_at_punctuation;
            let separator =
                space.take().unwrap_or(if may_break { Separator::Breakable } else { Separator::Fixed });
            unbroken = piece.width + if separator == Separator::Fixed { unbroken } else { 0.0 };
            before = text;
            pieces.push(Piece { separator, is_underlined, ..piece });
        }
    }
    pieces
}

/// The pieces of a token. A short token is one piece. A long one is cut into words, and a long word into
/// fragments.
fn divided(token: Token<'_>, text_style: TextStyle) -> Vec<(&str, Piece)> {
    let part = |text, role| (text, typeset(text, role, text_style));
    if token.role == Role::Function
        && let Some(at) = token.text.find('[')
        && token.text.len() - at > LONGEST_SUPERSCRIPT + "[]".len()
    {
        let parameters = divided(Token { text: &token.text[at..], role: Role::Text, ..token }, text_style);
        return [part(&token.text[..at], token.role)].into_iter().chain(parameters).collect();
    }
    let whole = typeset(token.text, token.role, text_style);
    let is_scripted = !token.role.is_users() && glyphs(token.text).any(|glyph| !glyph.index.is_empty());
    if whole.width <= WIDEST_UNBROKEN || is_scripted {
        return vec![(token.text, whole)];
    }
    let role = if whole.face == Face::Typewriter { Role::Text } else { token.role };
    token
        .text
        .split_inclusive(' ')
        .flat_map(|word| fragments(word, whole.face))
        .map(|text| part(text, role))
        .collect()
}

fn fragments(word: &str, face: Face) -> Vec<&str> {
    if escaped_width(word, face) <= WIDEST_UNBROKEN {
        return vec![word];
    }
    let (mut fragments, mut start) = (Vec::new(), 0);
    for (at, c) in word.char_indices() {
        if !is_combining_mark(c) && escaped_width(&word[start..at], face) >= FRAGMENT {
            fragments.push(&word[start..at]);
            start = at;
        }
    }
    fragments.push(&word[start..]);
    fragments
}

fn typeset(text: &str, role: Role, text_style: TextStyle) -> Piece {
    let is_word = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match role {
        Role::Prose if glyphs(text).all(|glyph| glyph.index.is_empty()) => Piece::text(text, Face::Roman),
        Role::Prose => Piece::formula(Formula::notation(text)),
        _ if text_style == TextStyle::Code => Piece::text(text, Face::Typewriter),
        Role::Name if text_style == TextStyle::Report && text.len() > 1 => Piece::text(text, Face::Roman),
        Role::Name | Role::FreshName if is_word => Piece::formula(Formula::name(text)),
        _ if role.is_users() || role != Role::Punctuation && text.starts_with('[') && text.len() > 2 => {
            Piece::text(text, Face::Typewriter)
        }
        _ => Piece::formula(Formula::notation(text)),
    }
}
