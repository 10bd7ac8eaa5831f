//! A page in HTML, or a text with pieces of one.

use super::LineStarts;
use super::page::Page;
use crate::source::markup::html::{Piece, pieces};

const BLOCKS: [&str; 9] = ["html", "body", "table", "p", "div", "pre", "ul", "ol", "li"];

/// Markdown may have tags in a cell, such as `<br>`, but none of these at the start of a line.
pub fn is_html(text: &str) -> bool {
    let is_block = |line: &str| {
        let name = line.trim_start().strip_prefix('<').and_then(|tag| tag.split(['>', ' ']).next());
        name.is_some_and(|name| BLOCKS.iter().any(|block| block.eq_ignore_ascii_case(name)))
    };
    text.lines().any(is_block) || text.trim_start().starts_with("<!") || text.contains("</table>")
}

pub fn read(text: &str, page: &mut Page) {
    let starts = LineStarts::of(text);
    // For each table, whether a cell is open. HTML lets a writer leave out `</td>` and `</tr>`.
    let mut is_in_cell: Vec<bool> = Vec::new();
    for (offset, piece) in pieces(text) {
        page.source_line = Some(starts.line_at(offset));
        let name = match &piece {
            Piece::Open(tag) => tag.name.as_str(),
            Piece::Close(name) => name,
            _ => "",
        };
        let begins_table = name == "table" && matches!(piece, Piece::Open(_));
        if matches!(name, "td" | "th" | "tr" | "table")
            && !begins_table
            && is_in_cell.last_mut().is_some_and(std::mem::take)
        {
            page.end_cell();
            end_covered_cells(page);
        }
        match (&piece, name) {
            (Piece::Open(_), "table") => {
                page.begin_table();
                is_in_cell.push(false);
            }
            (Piece::Close(_), "table") => {
                page.end_row();
                page.end_table();
                is_in_cell.pop();
            }
            (Piece::Open(_), "tr") if page.has_cells() => page.end_row(),
            (Piece::Open(tag), "td" | "th") if let Some(is_open) = is_in_cell.last_mut() => {
                end_covered_cells(page);
                let span = |side: &str| tag.attribute(side).and_then(|count| count.parse().ok()).unwrap_or(0);
                page.span(span("rowspan"), span("colspan"));
                *is_open = true;
            }
            (Piece::Open(_), "h1" | "h2" | "h3" | "h4" | "h5" | "h6") => page.begin_heading(),
            (Piece::Newline, _) | (_, "br" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6") => page.end_paragraph(),
            _ if BLOCKS.contains(&name) => page.end_paragraph(),
            _ => page.write(piece.in_line()),
        }
    }
}

/// HTML has no tag for the cells that a merged cell covers.
fn end_covered_cells(page: &mut Page) {
    while page.is_covered() && !page.is_full() {
        page.end_cell();
    }
}
