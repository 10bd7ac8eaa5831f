//! Ways to make a program simpler. They work on its text, so that a fault in scanning survives them.
//! Many edits give a text that is not a program. The caller finds that out by parsing it.

use std::ops::Range;

use crate::language::rpal::labelled::{Label, LabelledTree, Node};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::syntax::{self, Level};
use crate::source::{Lexeme, LexemeKind, Result, Source};

const SIMPLEST_VALUES: [&str; 6] = ["1", "2", "'a'", "nil", "true", "false"];
/// A comment, a parameter, `, y` or `+ 1` is no longer than this.
const MOST_WORDS_DROPPED: usize = 3;

/// A stretch of the text, and what takes its place.
pub struct Edit {
    pub range: Range<usize>,
    replacement: String,
}

impl Edit {
    /// How many bytes shorter it makes the text. A few edits make it longer.
    pub fn saving(&self) -> isize {
        self.range.len() as isize - self.replacement.len() as isize
    }

    /// Whether nothing is left of what it replaces.
    pub fn is_constant(&self) -> bool {
        SIMPLEST_VALUES.contains(&self.replacement.as_str())
    }

    pub fn applied_to(&self, text: &str) -> String {
        let edited = [&text[..self.range.start], &self.replacement, &text[self.range.end..]].concat();
        format!("{}\n", edited.trim_end())
    }
}

pub fn of(text: &str) -> Result<Vec<Edit>> {
    let tree = LabelledTree::of_expression(&syntax::parse_program(&Source::new("<program>", text)?)?);
    let mut editor = Editor { text, tree: &tree, lexemes: &syntax::lexemes(text), edits: Vec::new() };
    for (id, _) in tree.preorder() {
        editor.phrase(&tree[id]);
    }
    editor.words();
    Ok(editor.edits)
}

struct Editor<'a> {
    text: &'a str,
    tree: &'a LabelledTree,
    lexemes: &'a [Lexeme],
    edits: Vec<Edit>,
}

impl<'a> Editor<'a> {
    fn offer(&mut self, range: Range<usize>, replacement: &str) {
        if &self.text[range.clone()] != replacement {
            self.edits.push(Edit { range, replacement: replacement.to_owned() });
        }
    }

    fn phrase(&mut self, node: &Node) {
        let (range, text) = (node.place.range(), node.place.text());
        let parts = self.parts_of(node);
        if is_expression(node) {
            // This tests a truthvalue without printing it.
            self.offer(range.clone(), &format!("(({text}) -> 1 | 2)"));
            for value in SIMPLEST_VALUES {
                self.offer(range.clone(), value);
            }
            if !parts.is_empty() {
                self.offer(0..self.text.len(), &format!("Print ({text})"));
            }
        }
        for part in &parts {
            self.offer(range.clone(), part.place.text());
            self.offer(range.clone(), &format!("({})", part.place.text()));
        }
        // A member of a list goes together with the comma or the word on one side of it.
        for pair in parts.windows(2) {
            let (first, second) = (pair[0].place.range(), pair[1].place.range());
            self.offer(first.start..second.start, "");
            self.offer(first.end..second.end, "");
        }
        match (&node.label, &node.children[..]) {
            (Label::Let, &[definition, body]) | (Label::Where, &[body, definition]) => {
                self.inline(range, &self.tree[definition], &self.tree[body]);
            }
            _ => {}
        }
    }

    /// The children that can stand in the node's place. A parameter has the place of its parent, and cannot.
    fn parts_of(&self, node: &Node) -> Vec<&'a Node> {
        let children = node.children.iter().map(|&child| &self.tree[child]);
        children
            .filter(|child| is_expression(child) == is_expression(node))
            .filter(|child| child.place.range() != node.place.range())
            .collect()
    }

    /// `let x = E in P` becomes P, with E in place of x. Capture does no harm: any simpler program will do.
    fn inline(&mut self, range: Range<usize>, definition: &Node, body: &Node) {
        if let (Label::Equals, &[name, value]) = (&definition.label, &definition.children[..])
            && let Label::Name(name) = &self.tree[name].label
        {
            let value = self.tree[value].place.text();
            let value = if value.contains(' ') { format!("({value})") } else { value.to_owned() };
            self.offer(range, &self.with_word_replaced(body.place.range(), name, &value));
        }
    }

    fn with_word_replaced(&self, range: Range<usize>, word: &str, replacement: &str) -> String {
        let (mut text, mut end) = (String::new(), range.start);
        for lexeme in self.lexemes {
            if range.contains(&lexeme.range.start) && &self.text[lexeme.range.clone()] == word {
                text.extend([&self.text[end..lexeme.range.start], replacement]);
                end = lexeme.range.end;
            }
        }
        text + &self.text[end..range.end]
    }

    fn words(&mut self) {
        let (text, lexemes) = (self.text, self.lexemes);
        let (mut open_brackets, mut names, mut end) = (Vec::new(), Vec::new(), 0);
        for (index, lexeme) in lexemes.iter().enumerate() {
            let range = lexeme.range.clone();
            self.offer(end..range.start, if end == 0 { "" } else { " " });
            for last in lexemes[index..].iter().take(MOST_WORDS_DROPPED) {
                self.offer(end..last.range.end, "");
            }
            match lexeme.kind {
                LexemeKind::Name => names.push(&text[range.clone()]),
                LexemeKind::Open => open_brackets.push(range.start),
                LexemeKind::Close if let Some(start) = open_brackets.pop() => {
                    self.offer(start..range.end, &text[start + 1..range.start]);
                }
                LexemeKind::Text if text[range.clone()].starts_with('\'') => {
                    self.characters(range.start + 1..range.end - 1);
                }
                LexemeKind::Comment | LexemeKind::Constant => self.characters(range.clone()),
                _ => {}
            }
            end = range.end;
        }
        self.offer(end..text.len(), "\n");
        self.rename(names);
    }

    /// Gives each long name a letter that the program does not use.
    fn rename(&mut self, mut names: Vec<&str>) {
        names.sort_unstable();
        names.dedup();
        let mut letters = ('a'..='z').rev().map(String::from);
        let Some(letter) = letters.find(|letter| !names.contains(&letter.as_str())) else { return };
        let whole = 0..self.text.len();
        for name in names {
            if name.len() > 1 && Primitive::named(name).is_none() {
                self.offer(whole.clone(), &self.with_word_replaced(whole.clone(), name, &letter));
            }
        }
    }

    /// Takes out all of a word, then each half, each quarter, and so on down to two characters and one.
    fn characters(&mut self, word: Range<usize>) {
        let mut length = word.len().next_power_of_two();
        while length > 0 {
            // An escape is two characters, and may start anywhere.
            let step = if length == 2 { 1 } else { length };
            for start in word.clone().step_by(step) {
                let piece = start..word.end.min(start + length);
                if self.text.get(piece.clone()).is_some() {
                    self.offer(piece, "");
                }
            }
            length /= 2;
        }
    }
}

fn is_expression(node: &Node) -> bool {
    node.label.precedence().level >= Level::Expression
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn phrases_words_and_characters_can_all_be_taken_out() {
        let text = "let sum = 1 + 2 in (sum, 'a%b')\n";
        let edited: Vec<String> = of(text).unwrap().iter().map(|edit| edit.applied_to(text)).collect();
        let wanted = [
            "let sum = 2 in (sum, 'a%b')\n",
            "let sum = 1 + 2 in (sum, 'ab')\n",
            "let z = 1 + 2 in (z, 'a%b')\n",
            "(1 + 2), 'a%b'\n",
            "Print (1 + 2)\n",
        ];
        let missing: Vec<_> = wanted.iter().filter(|text| !edited.contains(&text.to_string())).collect();
        assert!(missing.is_empty(), "{missing:?}");
    }
}
