//! Lays the report out: paragraphs, quotations, and two texts with their first difference marked.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::render::Look;
use crate::source::{counted, is_unprintable};

const USUAL_WIDTH: usize = 100;
const INDENT: &str = "      ";
const LONGEST_QUOTED_LINE: usize = 400;
const MOST_QUOTED_LINES: usize = 6;
const NODES_AROUND: usize = 8;
const LONGEST_NODE: usize = 32;
const CHARACTERS_AROUND: usize = 28;

pub struct ReportText {
    pub text: String,
    look: Look,
}

impl ReportText {
    pub fn new(look: Look) -> Self {
        Self { text: String::new(), look }
    }

    pub fn line(&mut self, line: &str) {
        self.text.extend([line.trim_end(), "\n"]);
    }

    pub fn title(&mut self, words: &str) {
        self.line(&self.look.strong(&self.wrapped("", words)));
    }

    /// A no-break space keeps two words on one line, and is written as a plain space.
    pub fn paragraph(&mut self, indent: &str, words: &str) {
        self.line(&self.wrapped(indent, words));
    }

    fn wrapped(&self, indent: &str, words: &str) -> String {
        let width = self.look.width.map_or(USUAL_WIDTH, |width| width.min(USUAL_WIDTH));
        let layout = textwrap::Options::new(width)
            .initial_indent(indent)
            .subsequent_indent(indent)
            .break_words(false)
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        self.look.say(&textwrap::fill(words, layout).replace('\u{A0}', " "))
    }

    /// A program is never cut, so that it can be copied and run.
    pub fn program(&mut self, heading: &str, text: &str) {
        self.paragraph("  ", heading);
        self.labelled_program(INDENT, text);
    }

    /// The label stands before the program's first line, and the other lines start under that one.
    pub fn labelled_program(&mut self, label: &str, text: &str) {
        let mut margin = label.to_owned();
        for line in text.lines() {
            self.line(&format!("{margin}{}", visible_but_for_tabs(line)));
            margin = " ".repeat(label.width());
        }
    }

    /// A long text is shown by its first lines and its last. An empty one is not shown.
    pub fn quote(&mut self, heading: &str, text: &str) {
        let mut lines: Vec<String> =
            text.trim_end().lines().map(|line| excerpt(line, 0, LONGEST_QUOTED_LINE)).collect();
        if lines.len() > MOST_QUOTED_LINES + 1 {
            let middle = MOST_QUOTED_LINES / 2..lines.len() - MOST_QUOTED_LINES / 2;
            let elision = format!("({} left out)", counted(middle.len(), "line"));
            lines.splice(middle, [elision]);
        }
        if !lines.is_empty() {
            self.paragraph("  ", heading);
        }
        for line in lines {
            self.line(&format!("{INDENT}{}", visible_but_for_tabs(&line)));
        }
    }

    /// Both trees side by side, around the first line that differs.
    pub fn trees(&mut self, expected: &str, printed: &str, wrong: usize) {
        let expected: Vec<&str> = expected.trim_end().lines().collect();
        let printed: Vec<&str> = printed.trim_end().lines().collect();
        let differs_at = match (expected.get(wrong), printed.get(wrong)) {
            (Some(expected), Some(printed)) => common_start(expected, printed),
            _ => 0,
        };
        let hidden = if differs_at < LONGEST_NODE { 0 } else { differs_at - LONGEST_NODE / 2 };
        let node = |tree: &[&str], index: usize| match tree.get(index) {
            Some(line) => visible(&excerpt(line, hidden, LONGEST_NODE)),
            None if index == wrong => "(nothing)".to_owned(),
            None => String::new(),
        };
        let length = expected.len().max(printed.len()).max(wrong + 1);
        let shown = wrong.saturating_sub(NODES_AROUND)..length.min(wrong + NODES_AROUND + 1);
        let width =
            shown.clone().map(|index| node(&expected, index).width()).fold("expected".len(), usize::max);
        let row = |left: &str, right: &str| format!("{left}{}   {right}", " ".repeat(width - left.width()));

        self.paragraph("  ", &format!("The tree first differs at node {}, marked `>`:", wrong + 1));
        self.line(&format!("{INDENT}{}", row("expected", "yours")));
        if shown.start > 0 {
            self.line(&format!("{INDENT}{}", row("(more)", "(more)")));
        }
        for index in shown.clone() {
            let nodes = row(&node(&expected, index), &node(&printed, index));
            if index == wrong {
                self.line(&self.look.strong(&format!("    > {nodes}")));
            } else {
                self.line(&format!("{INDENT}{nodes}"));
            }
        }
        if shown.end < length {
            self.line(&format!("{INDENT}{}", row("(more)", "(more)")));
        }
    }

    /// Both outputs, each on one line, around the first character that differs.
    pub fn outputs(&mut self, expected: &str, printed: &str) {
        let wrong = common_start(expected, printed);
        let hidden = wrong.saturating_sub(CHARACTERS_AROUND);
        // A backslash is doubled, so that it cannot be taken for the start of `\n`.
        let escaped = |text: &str, most: usize| visible(&excerpt(text, hidden, most).replace('\\', r"\\"));
        self.paragraph("  ", &format!("The output first differs at character {}, marked `^`:", wrong + 1));
        for (whose, text) in [("expected", expected), ("yours", printed)] {
            let shown =
                if text.is_empty() { "(nothing)".into() } else { escaped(text, 2 * CHARACTERS_AROUND) };
            self.line(&format!("{INDENT}{whose:8}  {shown}"));
        }
        let before = escaped(&expected.chars().take(wrong).collect::<String>(), CHARACTERS_AROUND);
        self.line(&format!("{INDENT}{:8}  {}^", "", " ".repeat(before.width())));
    }
}

/// How many characters the texts share at their start.
fn common_start(one: &str, other: &str) -> usize {
    one.chars().zip(other.chars()).take_while(|(one, other)| one == other).count()
}

/// Some characters of a text, with `~` for what is left out at either end. Dots would look like a tree's.
fn excerpt(text: &str, hidden: usize, most: usize) -> String {
    let mut rest = text.chars().skip(hidden);
    let shown: String = rest.by_ref().take(most).collect();
    let before = if hidden > 0 { "~" } else { "" };
    let after = if rest.next().is_some() { "~" } else { "" };
    format!("{before}{shown}{after}")
}

/// Each character that cannot be seen, or looks like a space, is shown by its escape or its code.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            ' ' => shown.push(c),
            '\n' | '\r' | '\t' => shown.extend(c.escape_default()),
            _ if is_unprintable(c) || c.is_whitespace() || c.width() == Some(0) => {
                shown += &format!("<U+{:04X}>", u32::from(c));
            }
            _ => shown.push(c),
        }
    }
    shown
}

fn visible_but_for_tabs(line: &str) -> String {
    let pieces: Vec<String> = line.split('\t').map(visible).collect();
    pieces.join("\t")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_invisible_character_is_shown_by_its_code() {
        assert_eq!(visible("\u{FEFF}a\u{A0}é \u{200B}\0\n"), r"<U+FEFF>a<U+00A0>é <U+200B><U+0000>\n");
    }
}
