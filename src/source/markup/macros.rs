//! A LaTeX document's own commands, such as `\newcommand{\clo}[3]{{}^{#1}\lambda_{#2}^{#3}}`.

use std::collections::HashMap;

use super::tokens::{Rule, Token, Unread, joined};

/// A macro may use itself, so only so many tokens are put in the place of macros.
const MOST_TOKENS: usize = 1 << 21;

struct Macro<'a> {
    parameters: usize,
    /// The first argument, if it may be left out.
    default: Option<Vec<Token<'a>>>,
    body: Vec<Token<'a>>,
}

pub struct Macros<'a> {
    defined: HashMap<&'a str, Macro<'a>>,
    tokens_made: usize,
    most_tokens: usize,
}

impl<'a> Macros<'a> {
    /// A macro may use itself, so what macros make is limited by the length of the text.
    pub fn for_text(text: &str) -> Self {
        Self { defined: HashMap::new(), tokens_made: 0, most_tokens: (50 * text.len()).min(MOST_TOKENS) }
    }

    /// Reads what follows `\newcommand` or `\def`.
    pub fn define(&mut self, unread: &mut Unread<'a>) {
        let name = unread.argument().first().and_then(Token::command_name);
        let mut parameters = unread.option().and_then(|count| joined(&count).parse().ok()).unwrap_or(0);
        while unread.peek().is_some_and(|token| token.rule == Rule::parameter) {
            unread.take();
            parameters += 1;
        }
        let default = unread.option();
        let mut body = unread.argument();
        // A macro that asks how full the page is only lays the page out.
        if body.iter().any(|token| token.command_name() == Some("pagegoal")) {
            body.clear();
        }
        if let Some(name) = name {
            self.defined.insert(name, Macro { parameters: parameters.min(9), default, body });
        }
    }

    /// Puts the body of a macro in the place of its use. False if the command is no macro.
    pub fn expand(&mut self, command: &Token<'a>, unread: &mut Unread<'a>) -> bool {
        let Some(found) = command.command_name().and_then(|name| self.defined.get(name)) else {
            return false;
        };
        if self.tokens_made > self.most_tokens {
            return false;
        }
        let mut arguments: Vec<Vec<Token<'a>>> = Vec::new();
        if let Some(default) = &found.default {
            arguments.push(unread.option().unwrap_or_else(|| default.clone()));
        }
        while arguments.len() < found.parameters {
            arguments.push(unread.argument());
        }
        let mut expansion = Vec::new();
        for token in &found.body {
            let number = token.text.strip_prefix('#').and_then(|digit| digit.parse::<usize>().ok());
            match number.and_then(|number| arguments.get(number - 1)) {
                Some(argument) if expansion.len() < self.most_tokens => expansion.extend(argument),
                _ if token.rule == Rule::newline => {}
                _ => expansion.push(Token { offset: command.offset, ..*token }),
            }
        }
        self.tokens_made += expansion.len() + 1;
        unread.put_back(expansion.into_iter());
        true
    }
}
