//! Ways to make a program smaller. They work on its text, so that a fault in reading words survives them.
//! Many give no program at all, which whoever tries them finds out.

use std::ops::Range;

use crate::deep;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::syntax;
use crate::language::rpal::syntax::ast::{Def, DefKind, Expr, ExprKind};
use crate::source::{LexemeKind, Result, Source};

const SIMPLEST_VALUES: [&str; 6] = ["1", "2", "'a'", "nil", "true", "false"];

pub struct Edit {
    range: Range<usize>,
    with: String,
}

impl Edit {
    /// In bytes.
    pub fn saving(&self) -> usize {
        self.range.len() - self.with.len()
    }

    pub fn applied_to(&self, text: &str) -> String {
        format!("{}{}{}", &text[..self.range.start], self.with, &text[self.range.end..]).trim_end().to_owned()
    }
}

/// Those that save most come first.
pub fn of(text: &str) -> Result<Vec<Edit>> {
    let mut editor = Editor { text, edits: Vec::new() };
    editor.expression(&syntax::parse_program(&Source::new("<program>", text)?)?);
    editor.words();
    editor.edits.sort_by_key(|edit| std::cmp::Reverse(edit.saving()));
    Ok(editor.edits)
}

struct Editor<'a> {
    text: &'a str,
    edits: Vec<Edit>,
}

impl Editor<'_> {
    fn offer(&mut self, range: Range<usize>, with: &str) {
        if with.len() < range.len() {
            self.edits.push(Edit { range, with: with.to_owned() });
        }
    }

    fn expression(&mut self, expr: &Expr) {
        let (range, text) = (expr.place.range(), expr.place.text());
        let parts: Vec<&Expr> = match &expr.kind {
            ExprKind::Name(_) | ExprKind::Literal(_) => Vec::new(),
            ExprKind::Let(def, body) | ExprKind::Where(body, def) => {
                if let DefKind::Binding(Pattern::Name(name), value) = &def.kind {
                    self.offer(range.clone(), &inlined(body.place.text(), name, value.place.text()));
                }
                deep::recurse(|| self.definition(def));
                vec![body]
            }
            ExprKind::Lambda(_, only) | ExprKind::Unary(_, only) => vec![only],
            ExprKind::Tuple(elements) => elements.iter().collect(),
            ExprKind::Conditional(parts) | ExprKind::Infix(parts) => parts.iter().collect(),
            ExprKind::Binary(_, parts) | ExprKind::Apply(parts) => parts.iter().collect(),
        };
        if !parts.is_empty() {
            self.offer(0..self.text.len(), &format!("Print ({text})"));
        }
        SIMPLEST_VALUES.iter().for_each(|value| self.offer(range.clone(), value));
        for part in &parts {
            self.offer(range.clone(), part.place.text());
            self.offer(range.clone(), &format!("({})", part.place.text()));
            deep::recurse(|| self.expression(part));
        }
        self.drop_one_of(parts.iter().map(|part| part.place.range()).collect());
    }

    fn definition(&mut self, def: &Def) {
        let parts: Vec<&Def> = match &def.kind {
            DefKind::Binding(_, value) | DefKind::Function(_, _, value) => return self.expression(value),
            DefKind::Rec(only) => vec![only],
            DefKind::And(members) => members.iter().collect(),
            DefKind::Within(parts) => parts.iter().collect(),
        };
        for part in &parts {
            self.offer(def.place.range(), part.place.text());
            deep::recurse(|| self.definition(part));
        }
        self.drop_one_of(parts.iter().map(|part| part.place.range()).collect());
    }

    /// Takes out a member of a list, with what parts it from a neighbour.
    fn drop_one_of(&mut self, members: Vec<Range<usize>>) {
        for pair in members.windows(2) {
            self.offer(pair[0].start..pair[1].start, "");
            self.offer(pair[0].end..pair[1].end, "");
        }
    }

    fn words(&mut self) {
        let (text, mut open, mut end) = (self.text, Vec::new(), 0);
        let lexemes = syntax::lexemes(text);
        for (index, lexeme) in lexemes.iter().enumerate() {
            let range = lexeme.range.clone();
            self.offer(end..range.start, if end == 0 { "" } else { " " });
            // Up to three words in a row: a comment, a parameter, `, y`, `+ 1`.
            lexemes[index..].iter().take(3).for_each(|last| self.offer(end..last.range.end, ""));
            match lexeme.kind {
                LexemeKind::Open => open.push(range.start),
                LexemeKind::Close if let Some(start) = open.pop() => {
                    self.offer(start..range.end, &text[start + 1..range.start]);
                }
                LexemeKind::Text | LexemeKind::Comment | LexemeKind::Constant => self.letters(range.clone()),
                _ => {}
            }
            end = range.end;
        }
    }

    /// Takes out halves of a word, then quarters, and so on.
    fn letters(&mut self, word: Range<usize>) {
        let inside =
            if self.text[word.clone()].starts_with('\'') { word.start + 1..word.end - 1 } else { word };
        for length in std::iter::successors(Some(inside.len().next_power_of_two()), |length| Some(length / 2))
        {
            if length == 0 {
                return;
            }
            for start in inside.clone().step_by(length) {
                let piece = start..inside.end.min(start + length);
                if self.text.get(piece.clone()).is_some() {
                    self.offer(piece, "");
                }
            }
        }
    }
}

/// The body with the value in place of the name. Capture does no harm, since any smaller program will do.
fn inlined(body: &str, name: &str, value: &str) -> String {
    let value = if value.contains(' ') { format!("({value})") } else { value.to_owned() };
    let (mut text, mut end) = (String::new(), 0);
    for lexeme in syntax::lexemes(body).into_iter().filter(|lexeme| &body[lexeme.range.clone()] == name) {
        text.extend([&body[end..lexeme.range.start], &value]);
        end = lexeme.range.end;
    }
    text + &body[end..]
}
