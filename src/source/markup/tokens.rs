//! Cuts a text into the tokens of `grammar/markup.pest`.

use pest::Parser;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/markup.pest"]
struct Grammar;

/// The rules `latex`, `html` and `inline` take any text.
pub fn tokens(rule: Rule, text: &str) -> impl Iterator<Item = Pair<'_, Rule>> {
    Grammar::parse(rule, text).into_iter().flatten().flat_map(Pair::into_inner)
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub rule: Rule,
    pub text: &'a str,
    /// Where it stands in the file. A token from a macro stands where the macro is used.
    pub offset: usize,
}

impl<'a> Token<'a> {
    /// `frac` for `\frac`, `section` for `\section*`, and `,` for `\,`.
    pub fn command_name(&self) -> Option<&'a str> {
        if self.rule != Rule::command {
            return None;
        }
        let name = &self.text[1..];
        let letters = name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len());
        Some(&name[..letters.max(name.ceil_char_boundary(1))])
    }
}

/// The tokens of LaTeX that are still to be read. The next one is last, so a macro's body can be put back.
pub struct Unread<'a>(Vec<Token<'a>>);

impl<'a> Unread<'a> {
    pub fn of(text: &'a str) -> Self {
        let token = |pair: Pair<'a, Rule>| Token {
            rule: pair.as_rule(),
            text: pair.as_str(),
            offset: pair.as_span().start(),
        };
        let mut all: Vec<Token<'a>> = tokens(Rule::latex, text).map(token).collect();
        all.reverse();
        Self(all)
    }

    pub fn take(&mut self) -> Option<Token<'a>> {
        self.0.pop()
    }

    pub fn peek(&self) -> Option<&Token<'a>> {
        self.0.last()
    }

    pub fn put_back(&mut self, tokens: impl DoubleEndedIterator<Item = Token<'a>>) {
        self.0.extend(tokens.rev());
    }

    /// What stands between the next token, if that is `open`, and `close`.
    pub fn between(&mut self, open: &str, close: &str) -> Option<Vec<Token<'a>>> {
        self.0.pop_if(|token| token.text == open)?;
        let (mut inside, mut depth) = (Vec::new(), 0);
        while let Some(token) = self.take() {
            match token.rule {
                _ if depth <= 0 && token.text == close => break,
                Rule::open => depth += 1,
                Rule::close => depth -= 1,
                _ => {}
            }
            inside.push(token);
        }
        Some(inside)
    }

    /// The `x` of `[x]`.
    pub fn option(&mut self) -> Option<Vec<Token<'a>>> {
        self.between("[", "]")
    }

    /// What stands in the next braces, or else the next token.
    pub fn argument(&mut self) -> Vec<Token<'a>> {
        while self.0.pop_if(|token| token.text == " " || token.rule == Rule::joint).is_some() {}
        self.between("{", "}").unwrap_or_else(|| Vec::from_iter(self.take()))
    }

    /// Passes over so many arguments, and the options before them.
    pub fn skip_arguments(&mut self, count: usize) {
        for _ in 0..count {
            while self.option().or_else(|| self.between("(", ")")).is_some() {}
            self.argument();
        }
    }
}

pub fn joined(tokens: &[Token<'_>]) -> String {
    tokens.iter().map(|token| token.text).collect()
}
