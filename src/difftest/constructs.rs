//! What a program is made of, and where. A topic names the constructs that its rule is about.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::language::rpal::labelled::LabelledTree;
use crate::language::rpal::operator::Primitive;
use crate::source::{Lexeme, LexemeKind};

/// The construct that every program has.
pub const ANYTHING: &str = "anything";
/// Shrinking takes every needless `Print` out, so in a shrunk program this construct is no clue.
pub const PRINTS_NOTHING: &str = "prints-nothing";

/// Labels of the syntax tree, names of primitives, kinds of word, and what `monitor` sees a run do.
///
/// A name with a space in it is a *detail*, which narrows a construct: `<STR> %` is a string with a `%` in
/// it, and `Stem empty` is `Stem` of the empty string.
#[derive(Clone, Default)]
pub struct Constructs(BTreeMap<String, BTreeSet<(usize, usize)>>);

impl Constructs {
    pub fn written_in(text: &str, lexemes: &[Lexeme], tree: &LabelledTree) -> Self {
        let mut constructs = Self::default();
        constructs.add(ANYTHING, 0..text.len());
        constructs.add_phrases(tree);
        constructs.add_gaps(text, lexemes);
        let mut previous = None;
        for lexeme in lexemes {
            constructs.add_word(text, lexeme, previous);
            previous = Some(lexeme.kind);
        }
        constructs
    }

    pub fn add(&mut self, construct: &str, site: Range<usize>) {
        self.0.entry(construct.to_owned()).or_default().insert((site.start, site.end));
    }

    pub fn add_detail(&mut self, construct: &str, detail: &str, site: Range<usize>) {
        self.add(&format!("{construct} {detail}"), site);
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// At how many places of the text the construct occurs.
    pub fn count(&self, construct: &str) -> usize {
        self.0.get(construct).map_or(0, BTreeSet::len)
    }

    /// The shortest stretch of the text at which the construct occurs.
    pub fn shortest_site(&self, construct: &str) -> Option<Range<usize>> {
        self.0.get(construct)?.iter().map(|&(start, end)| start..end).min_by_key(Range::len)
    }

    fn add_phrases(&mut self, tree: &LabelledTree) {
        for (id, _) in tree.preorder() {
            let node = &tree[id];
            // Every `<ID:x>` is an `<ID>`.
            let word = node.label.word();
            let construct = if node.children.is_empty() { &format!("<{word}>") } else { word };
            self.add(construct, node.place.range());
        }
    }

    /// Records the gaps that are unusual. The usual ones are one space between two words, and one newline at
    /// the end.
    fn add_gaps(&mut self, text: &str, lexemes: &[Lexeme]) {
        let mut previous = 0..0;
        for lexeme in lexemes {
            let gap = previous.end..lexeme.range.start;
            let needs_no_space =
                matches!(&text[previous], "" | "(" | "@") || matches!(&text[lexeme.range.clone()], ")" | ",");
            match &text[gap.clone()] {
                "" if !needs_no_space => self.add("no-space", gap),
                "" | " " => {}
                _ => self.add_with_signs("layout", text, gap),
            }
            previous = lexeme.range.clone();
        }
        if &text[previous.end..] != "\n" {
            self.add_with_signs("layout", text, previous.end..text.len() - 1);
        }
    }

    fn add_word(&mut self, text: &str, lexeme: &Lexeme, previous: Option<LexemeKind>) {
        use LexemeKind::{Close, Comment, Constant, Name, Open, Other, Text};
        let site = lexeme.range.clone();
        let word = &text[site.clone()];
        match lexeme.kind {
            Name if let Some(primitive) = Primitive::named(word) => {
                self.add(primitive.spelling(), site.clone());
                self.add(word, site);
            }
            Name if word.len() > 1 || word == word.to_uppercase() => self.add_long("long-name", word, site),
            Constant if word.len() > 1 && word.starts_with(|c: char| c.is_ascii_digit()) => {
                self.add_long("long-integer", word, site);
            }
            Text => self.add_string(text, site),
            Comment => {
                self.add("comment", site.clone());
                self.add_signs("comment", text, site.start + "//".len()..site.end);
            }
            Open => self.add("brackets", site),
            Other if word == "+" && !matches!(previous, Some(Name | Constant | Text | Close)) => {
                self.add("plus-sign", site);
            }
            _ => {}
        }
    }

    fn add_long(&mut self, construct: &str, word: &str, site: Range<usize>) {
        self.add(construct, site.clone());
        self.add_detail(construct, word, site);
    }

    fn add_string(&mut self, text: &str, site: Range<usize>) {
        let word = &text[site.clone()];
        if word.contains('\\') {
            self.add("escape", site.clone());
        }
        if word.starts_with('\'') {
            self.add_signs("<STR>", text, site.start + 1..site.end - 1);
        }
    }

    fn add_with_signs(&mut self, construct: &str, text: &str, site: Range<usize>) {
        self.add(construct, site.clone());
        self.add_signs(construct, text, site);
    }

    /// Each character that is no letter or digit is a detail. An escape is one character.
    fn add_signs(&mut self, construct: &str, text: &str, site: Range<usize>) {
        let mut characters = text[site.clone()].char_indices();
        while let Some((offset, character)) = characters.next() {
            let start = site.start + offset;
            let mut end = start + character.len_utf8();
            if character == '\\'
                && let Some((_, escaped)) = characters.next()
            {
                end += escaped.len_utf8();
            }
            if !character.is_ascii_alphanumeric() {
                self.add_detail(construct, &text[start..end], start..end);
            }
        }
    }
}

pub fn is_detail(construct: &str) -> bool {
    construct.contains(' ')
}
