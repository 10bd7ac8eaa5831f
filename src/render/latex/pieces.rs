//! Sets each token of a cell in its face, and says where a line may break.

use unicode_normalization::char::is_combining_mark;

use super::escape::{escaped, escaped_width};
use super::formula::Formula;
use super::metrics::Face;
use crate::trace::notation::glyphs;
use crate::trace::{Cell, Role, Token};

/// In ems. An item wider than this may break, and a token wider than this is cut into fragments.
const WIDEST_UNBROKEN: f64 = 6.5;
const FRAGMENT: f64 = 2.0;
/// An item breaks at its punctuation only after so many ems.
const NARROWEST_BROKEN: f64 = 1.6;
/// More parameters than this many characters are too many for a superscript.
const LONGEST_SUPERSCRIPT: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    Mathematics,
    /// The same, with what is marked underlined.
    Marked,
    /// The same, but names are words that someone wrote: a file's name, an error.
    Report,
    /// A programming language, in typewriter type.
    Code,
}

/// What stands between a piece and the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joint {
    Fixed,
    Breakable,
    Space,
    UnderlinedSpace,
}

#[derive(Clone)]
pub struct Piece {
    pub joint: Joint,
    pub face: Face,
    pub latex: String,
    /// In ems.
    pub width: f64,
    pub is_underlined: bool,
}

impl Piece {
    pub fn text(text: &str, face: Face) -> Self {
        let (latex, width) = (escaped(text, face), escaped_width(text, face));
        Self { joint: Joint::Fixed, face, latex, width, is_underlined: false }
    }

    fn formula(Formula { latex, width }: Formula) -> Self {
        Self { joint: Joint::Fixed, face: Face::Mathematics, latex, width, is_underlined: false }
    }
}

pub fn pieces(cell: &Cell, setting: Setting) -> Vec<Piece> {
    let (mut pieces, mut space, mut unbroken, mut before) = (Vec::new(), None, 0.0, "");
    for token in cell.tokens() {
        let is_underlined = token.marked && setting == Setting::Marked;
        if token.role == Role::Gap {
            space = Some(if is_underlined { Joint::UnderlinedSpace } else { Joint::Space });
            continue;
        }
        for (text, piece) in divided(token, setting) {
            let is_at_punctuation =
                before.ends_with([',', '.', '=', ']']) && !text.starts_with([')', ']', '>', ',', ';']);
            let may_break = before.ends_with(' ')
                || unbroken + piece.width > WIDEST_UNBROKEN
                || unbroken > NARROWEST_BROKEN && is_at_punctuation;
            let joint = space.take().unwrap_or(if may_break { Joint::Breakable } else { Joint::Fixed });
            unbroken = piece.width + if joint == Joint::Fixed { unbroken } else { 0.0 };
            before = text;
            pieces.push(Piece { joint, is_underlined, ..piece });
        }
    }
    pieces
}

/// A token whole if it is short, and otherwise word by word, and a long word a few characters at a time.
fn divided(token: Token<'_>, setting: Setting) -> Vec<(&str, Piece)> {
    let part = |text, role| (text, set(text, role, setting));
    if let Some(at) = token.text.find('[').filter(|_| token.role == Role::Function)
        && token.text.len() - at > LONGEST_SUPERSCRIPT + "[]".len()
    {
        let parameters = divided(Token { text: &token.text[at..], role: Role::Text, ..token }, setting);
        return [part(&token.text[..at], token.role)].into_iter().chain(parameters).collect();
    }
    let whole = part(token.text, token.role);
    let is_scripted = !token.role.is_users() && glyphs(token.text).any(|glyph| !glyph.index.is_empty());
    if whole.1.width <= WIDEST_UNBROKEN || is_scripted {
        return vec![whole];
    }
    let role = if whole.1.face == Face::Typewriter { Role::Text } else { token.role };
    token
        .text
        .split_inclusive(' ')
        .flat_map(|word| fragments(word, whole.1.face))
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

fn set(text: &str, role: Role, setting: Setting) -> Piece {
    let is_word = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match role {
        Role::Prose if glyphs(text).all(|glyph| glyph.index.is_empty()) => Piece::text(text, Face::Roman),
        Role::Prose => Piece::formula(Formula::notation(text)),
        _ if setting == Setting::Code => Piece::text(text, Face::Typewriter),
        Role::Name if setting == Setting::Report && text.len() > 1 => Piece::text(text, Face::Roman),
        Role::Name | Role::FreshName if is_word => Piece::formula(Formula::name(text)),
        _ if role.is_users() || role != Role::Punctuation && text.starts_with('[') && text.len() > 2 => {
            Piece::text(text, Face::Typewriter)
        }
        _ => Piece::formula(Formula::notation(text)),
    }
}
