//! Colours the line as it is typed, and marks the bracket that matches the one at the cursor.

use std::borrow::Cow;

use owo_colors::{OwoColorize, Style};
use rustyline::highlight::{CmdKind, Highlighter};

use super::EditorHelper;
use crate::session::command_line::expression_in;
use crate::source::{Lexeme, LexemeKind};

/// The line is coloured anew at each key, which a very long paste cannot afford.
const LONGEST_COLORED: usize = 1 << 14;

impl Highlighter for EditorHelper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if !self.colored || line.len() > LONGEST_COLORED {
            return line.into();
        }
        let expression = expression_in(line).unwrap_or_default();
        let command = &line[..line.len() - expression.len()];
        let lexemes = self.language.lexemes(expression);
        let cursor = if self.is_line_done.get() { None } else { cursor.checked_sub(command.len()) };
        let partner = cursor.and_then(|cursor| matching_bracket(&lexemes, cursor));
        let (mut painted, mut end) =
            (if command.is_empty() { String::new() } else { command.bold().to_string() }, 0);
        for (index, Lexeme { kind, range }) in lexemes.into_iter().enumerate() {
            let style = if partner == Some(index) { Style::new().bold().underline() } else { style(kind) };
            painted +=
                &format!("{}{}", &expression[end..range.start], (&expression[range.clone()]).style(style));
            end = range.end;
        }
        (painted + &expression[end..]).into()
    }

    fn highlight_char(&self, _line: &str, _cursor: usize, kind: CmdKind) -> bool {
        self.is_line_done.set(kind == CmdKind::ForcedRefresh);
        self.colored
    }
}

fn style(kind: LexemeKind) -> Style {
    match kind {
        LexemeKind::Keyword => Style::new().magenta(),
        LexemeKind::Constant | LexemeKind::Text => Style::new().cyan(),
        LexemeKind::Comment => Style::new().dimmed(),
        LexemeKind::Name | LexemeKind::Open | LexemeKind::Close | LexemeKind::Other => Style::new(),
    }
}

/// The partner of the bracket just before the cursor, or else of the one under it.
fn matching_bracket(lexemes: &[Lexeme], cursor: usize) -> Option<usize> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (index, lexeme) in lexemes.iter().enumerate() {
        match lexeme.kind {
            LexemeKind::Open => open.push(index),
            LexemeKind::Close => {
                pairs.extend(open.pop().into_iter().flat_map(|opening| [(opening, index), (index, opening)]))
            }
            _ => {}
        }
    }
    let partner_of = |is_at: &dyn Fn(&Lexeme) -> bool| {
        pairs.iter().find(|&&(bracket, _)| is_at(&lexemes[bracket])).map(|&(_, partner)| partner)
    };
    partner_of(&|bracket| bracket.range.end == cursor)
        .or_else(|| partner_of(&|bracket| bracket.range.start == cursor))
}
