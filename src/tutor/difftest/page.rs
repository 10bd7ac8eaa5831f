//! Lays the report out: paragraphs, quotations, and two texts with their first difference marked.

use unicode_width::UnicodeWidthStr;

use crate::render::Look;
use crate::source::{counted, printable, printable_lines};

const USUAL_WIDTH: usize = 100;
const LONGEST_QUOTED_LINE: usize = 400;
const NODES_AROUND: usize = 8;
const LONGEST_NODE: usize = 32;
const CHARACTERS_AROUND: usize = 28;

pub struct Page {
    pub text: String,
    /// How many have been written, to number the next.
    pub faults: usize,
    look: Look,
}

impl Page {
    pub fn new(look: Look) -> Self {
        Self { text: String::new(), faults: 0, look }
    }

    pub fn line(&mut self, line: &str) {
        self.text.extend([line.trim_end(), "\n"]);
    }

    pub fn title(&mut self, words: &str) {
        self.line(&self.look.strong(&self.wrapped("", words)));
    }

    pub fn paragraph(&mut self, indent: &str, words: &str) {
        self.line(&self.wrapped(indent, words));
    }

    fn wrapped(&self, indent: &str, words: &str) -> String {
        let width = self.look.width.map_or(USUAL_WIDTH, |width| width.min(USUAL_WIDTH));
        let layout = textwrap::Options::new(width).initial_indent(indent).subsequent_indent(indent);
        let layout = layout.break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation);
        textwrap::fill(&self.look.say(words), layout)
    }

    /// Of a long text, the first lines and the last. Of an empty one, nothing.
    pub fn quote(&mut self, heading: &str, text: &str, most_lines: usize) {
        let mut lines: Vec<String> = text.lines().map(|line| excerpt(line, 0, LONGEST_QUOTED_LINE)).collect();
        if lines.len() > most_lines + 1 {
            let middle = most_lines / 2..lines.len() - most_lines / 2;
            let elision = format!("({} left out)", counted(middle.len(), "line"));
            lines.splice(middle, [elision]);
        }
        if !lines.is_empty() {
            self.paragraph("  ", heading);
        }
        lines.iter().for_each(|line| self.line(&format!("      {}", printable_lines(line))));
    }

    /// Both trees side by side, around the first line that differs.
    pub fn trees(&mut self, right: &str, printed: &str, wrong: usize) {
        let trees = [right, printed].map(|text| text.trim_end().lines().collect::<Vec<_>>());
        let differs_at = match (trees[0].get(wrong), trees[1].get(wrong)) {
            (Some(right), Some(printed)) => common_start(right, printed),
            _ => 0,
        };
        let hidden = if differs_at < LONGEST_NODE { 0 } else { differs_at - LONGEST_NODE / 2 };
        let node = |tree: &Vec<&str>, at: usize| match tree.get(at) {
            Some(line) => printable(&excerpt(line, hidden, LONGEST_NODE)).into_owned(),
            None if at == wrong => "(nothing)".to_owned(),
            None => String::new(),
        };
        let length = trees[0].len().max(trees[1].len()).max(wrong + 1);
        let shown = wrong.saturating_sub(NODES_AROUND)..length.min(wrong + NODES_AROUND + 1);
        let elision = || (false, ["(more)", "(more)"].map(String::from));
        let mut rows = vec![(false, ["expected", "yours"].map(String::from))];
        rows.extend((shown.start > 0).then(elision));
        rows.extend(shown.clone().map(|at| (at == wrong, trees.each_ref().map(|tree| node(tree, at)))));
        rows.extend((shown.end < length).then(elision));

        self.paragraph("  ", &format!("The tree first differs at node {}, marked `>`:", wrong + 1));
        let width = rows.iter().map(|(_, [right, _])| right.width()).fold(0, usize::max);
        for (is_wrong, [right, printed]) in rows {
            let row = format!("{right}{}   {printed}", " ".repeat(width - right.width()));
            self.line(&if is_wrong {
                self.look.strong(&format!("    > {row}"))
            } else {
                format!("      {row}")
            });
        }
    }

    /// Both outputs, each on one line, around the first character that differs.
    pub fn outputs(&mut self, right: &str, printed: &str) {
        let wrong = common_start(right, printed);
        let hidden = wrong.saturating_sub(CHARACTERS_AROUND);
        // A backslash is doubled, so that it cannot be taken for the start of `\n`.
        let escaped =
            |text: &str, most| printable(&excerpt(text, hidden, most).replace('\\', r"\\")).into_owned();
        self.paragraph("  ", &format!("The output first differs at character {}, marked `^`:", wrong + 1));
        for (whose, text) in [("expected", right), ("yours", printed)] {
            let shown =
                if text.is_empty() { "(nothing)".into() } else { escaped(text, 2 * CHARACTERS_AROUND) };
            self.line(&format!("      {whose:8}  {shown}"));
        }
        let before = escaped(&right.chars().take(wrong).collect::<String>(), CHARACTERS_AROUND);
        self.line(&format!("      {:8}  {}^", "", " ".repeat(before.width())));
    }
}

/// In characters.
fn common_start(one: &str, other: &str) -> usize {
    one.chars().zip(other.chars()).take_while(|(one, other)| one == other).count()
}

/// Some characters of a text, with `~` for what is left out at either end. Dots would pass for a tree's.
fn excerpt(text: &str, hidden: usize, most: usize) -> String {
    let mut rest = text.chars().skip(hidden);
    let shown: String = rest.by_ref().take(most).collect();
    let cut = |is_cut: bool| if is_cut { "~" } else { "" };
    format!("{}{shown}{}", cut(hidden > 0), cut(rest.next().is_some()))
}
