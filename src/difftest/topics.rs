//! The rules of RPAL, each with the small programs that test it.
//!
//! A topic in `programs/` is a `# title`, the constructs that it `uses:`, its rule, and a `>` line for each
//! program, where `⏎` is a newline and `⇥` a tab. A topic relies only on those above it, so the first that
//! fails names the broken rule.

use super::constructs::ANYTHING;
use super::program::Program;
use super::trial::Stage;

const FILES: [(Stage, &str); 3] = [
    (Stage::Ast, include_str!("programs/syntax.txt")),
    (Stage::St, include_str!("programs/standardizing.txt")),
    (Stage::Run, include_str!("programs/running.txt")),
];

pub struct Topic {
    /// The first stage that can break the rule.
    pub stage: Stage,
    pub title: &'static str,
    pub rule: String,
    pub programs: Vec<String>,
    uses: Vec<&'static str>,
}

impl Topic {
    pub fn all() -> Vec<Self> {
        let mut topics = Vec::new();
        for (stage, file) in FILES {
            // Git may have given the file CRLF, so the lines are split first.
            let lines: Vec<&str> = file.lines().collect();
            topics.extend(lines.split(|line| line.is_empty()).map(|lines| Self::read(stage, lines)));
        }
        topics
    }

    fn read(stage: Stage, lines: &[&'static str]) -> Self {
        let (mut title, mut uses, mut rule, mut programs) = ("", Vec::new(), Vec::new(), Vec::new());
        for &line in lines {
            match line.split_once(' ') {
                Some(("#", words)) => title = words,
                Some(("uses:", words)) => uses.extend(words.split(' ')),
                Some((">", text)) => programs.push(text.replace('⏎', "\n").replace('⇥', "\t")),
                _ => rule.push(line),
            }
        }
        Self { stage, title, rule: rule.join(" "), programs, uses }
    }

    pub fn uses(&self, construct: &str) -> bool {
        self.uses.contains(&construct)
    }

    /// Whether the program depends on the rule.
    pub fn applies_to(&self, program: &Program) -> bool {
        self.uses.iter().any(|construct| program.constructs.count(construct) > 0)
    }

    /// Whether every program depends on the rule.
    pub fn is_basic(&self) -> bool {
        self.uses(ANYTHING)
    }
}
