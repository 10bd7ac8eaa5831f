//! The lines that made the global environment what it is, for `:defs` and `:save`.

use std::rc::Rc;

use rpds::Vector;

use super::{Level, lexemes};

pub(super) const IT: &str = "it";

/// Opens a file of Scheme that `:save` wrote. Without it, a simple one would be read back as L3.
pub(super) const SAVED: &str = "; Scheme definitions saved by cse.";

#[derive(Clone)]
pub(super) struct Line {
    pub text: Rc<str>,
    pub level: Level,
    /// Whether it is a definition, or assigned to a variable or a pair.
    pub has_effect: bool,
    /// Whether its value became `it`.
    pub is_it: bool,
}

#[derive(Clone, Default)]
pub struct History(Vector<Line>);

impl History {
    pub(super) fn add(&mut self, line: Line) {
        self.0.push_back_mut(line);
    }

    /// The lines that would make the same globals again. `it` matters only where it is used.
    fn needed(&self) -> Vec<(Level, String)> {
        let (mut needed, mut is_it_needed) = (Vec::new(), false);
        for line in self.0.iter().rev() {
            if line.is_it && is_it_needed {
                needed.push((line.level, format!("(define {IT} {})", line.text)));
                is_it_needed = mentions_it(&line.text);
            } else if line.has_effect {
                needed.push((line.level, line.text.to_string()));
                is_it_needed |= mentions_it(&line.text);
            }
        }
        needed.reverse();
        needed
    }

    pub fn lines(&self) -> Vec<String> {
        self.needed().into_iter().map(|(_, text)| text).collect()
    }

    /// Those lines as a program, in which each keeps its level.
    pub fn program(&self) -> String {
        let needed = self.needed();
        let highest = needed.iter().map(|(level, _)| *level).fold(Level::L3, Level::max);
        let line = |(level, text): &(Level, String)| {
            if highest.is_scheme() && !level.is_scheme() {
                format!("({level} {text})\n")
            } else {
                format!("{text}\n")
            }
        };
        let lines: String = needed.iter().map(line).collect();
        if highest.is_scheme() { format!("{SAVED}\n{lines}") } else { format!("({highest}\n{lines})\n") }
    }
}

fn mentions_it(text: &str) -> bool {
    text.contains(IT) && lexemes(text, Level::L3).into_iter().any(|word| text[word.range] == *IT)
}
