//! What a text in HTML shows.

use pest::iterators::Pair;

use super::commands::symbol;
use super::tokens::{Rule, tokens};

#[derive(Debug, PartialEq)]
pub enum Piece {
    Text(String),
    Newline,
    Open(Tag),
    /// With the tag's name.
    Close(String),
}

/// Names are in lower case.
#[derive(Debug, PartialEq)]
pub struct Tag {
    pub name: String,
    attributes: Vec<(String, String)>,
}

impl Tag {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1.as_str())
    }

    /// Its content is hidden or struck out.
    fn is_unseen(&self) -> bool {
        let style = self.attribute("style").unwrap_or_default().replace(' ', "");
        matches!(self.name.as_str(), "head" | "title" | "style" | "script" | "del" | "s" | "strike")
            || self.attribute("hidden").is_some()
            || ["display:none", "visibility:hidden", "line-through"]
                .iter()
                .any(|hiding| style.contains(hiding))
    }
}

/// The character that `&lt;`, `&lambda;` or `&#955;` stands for.
pub fn entity(written: &str) -> Option<String> {
    let name = written.strip_prefix('&')?.strip_suffix(';')?;
    let code = match name.strip_prefix('#') {
        None => return symbol(name),
        Some(number) if let Some(hex) = number.strip_prefix(['x', 'X']) => u32::from_str_radix(hex, 16),
        Some(decimal) => decimal.parse(),
    };
    char::from_u32(code.ok()?).map(String::from)
}

/// Each piece comes with its offset. What is hidden or struck out is left out.
pub fn pieces(text: &str) -> Vec<(usize, Piece)> {
    let piece_at = |token: Pair<'_, Rule>| Some((token.as_span().start(), piece(token)?));
    seen(tokens(Rule::html, text).filter_map(piece_at))
}

pub(super) fn piece(token: Pair<'_, Rule>) -> Option<Piece> {
    let text = token.as_str();
    Some(match token.as_rule() {
        Rule::unseen => return None,
        Rule::newline => Piece::Newline,
        Rule::tag => tag(token),
        Rule::entity => Piece::Text(entity(text).unwrap_or_else(|| text.into())),
        _ => Piece::Text(text.into()),
    })
}

fn tag(token: Pair<'_, Rule>) -> Piece {
    let mut tag = Tag { name: String::new(), attributes: Vec::new() };
    let is_closing = token.as_str().starts_with("</");
    for part in token.into_inner() {
        if part.as_rule() == Rule::tag_name {
            tag.name = part.as_str().to_lowercase();
        } else if part.as_rule() == Rule::attribute {
            let mut texts =
                part.into_inner().map(|text| text.as_str().trim_matches(['"', '\'']).to_lowercase());
            tag.attributes.push((texts.next().unwrap_or_default(), texts.next().unwrap_or_default()));
        }
    }
    if is_closing { Piece::Close(tag.name) } else { Piece::Open(tag) }
}

/// Leaves out each unseen element. One that is never closed was no tag, or hides nothing.
pub(super) fn seen(pieces: impl Iterator<Item = (usize, Piece)>) -> Vec<(usize, Piece)> {
    let mut kept: Vec<(usize, Piece)> = Vec::new();
    // For each name, the places in `kept` of the elements that are open.
    let mut open: std::collections::HashMap<String, Vec<usize>> = std::collections::HashMap::new();
    for (offset, piece) in pieces {
        match &piece {
            Piece::Open(tag) => open.entry(tag.name.clone()).or_default().push(kept.len()),
            Piece::Close(name) if let Some(start) = open.get_mut(name).and_then(Vec::pop) => {
                if matches!(kept.get(start), Some((_, Piece::Open(tag))) if tag.name == *name && tag.is_unseen())
                {
                    kept.truncate(start);
                    continue;
                }
            }
            _ => {}
        }
        kept.push((offset, piece));
    }
    kept
}

impl Piece {
    /// What it adds to a line of plain text.
    pub fn in_line(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Newline => " ",
            Self::Open(tag) => match tag.name.as_str() {
                "sub" => "_{",
                "sup" => "^{",
                "br" | "p" | "div" | "li" => " ",
                _ => "",
            },
            Self::Close(name) if name == "sub" || name == "sup" => "}",
            Self::Close(_) => "",
        }
    }
}
