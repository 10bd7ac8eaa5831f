//! Gives each word its meaning, by what is bound and defined, and builds the term.

use std::collections::HashMap;
use std::rc::Rc;

use super::arithmetic::{Built, Nodes, Piece, Sign, is_built_in_word};
use super::items::{Block, Item, Signs, own_name_remark};
use super::letters::{Naming, index_of, letters_of};
use super::parse::{Definition, Part, Phrase, Statement, Token};
use crate::deep;
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::syntax::ast::Literal;
use crate::language::rpal::term::TermKind;
use crate::source::{Diagnostic, Result, Source};

const RPAL_WORDS: [&str; 5] = ["where", "within", "rec", "and", "aug"];
const RPAL_CONSTANTS: [&str; 2] = ["nil", "dummy"];

pub struct Translator<'a> {
    nodes: Nodes<'a>,
    text: &'a str,
    /// That of the statement in hand.
    naming: Naming,
    /// No word is built in: `not` and `true` are names too.
    has_only_names: bool,
    is_defined: &'a dyn Fn(&str) -> bool,
    /// The names of the λs around, the innermost last, and how many of them have each.
    binders: Vec<String>,
    bound: HashMap<String, usize>,
    /// Where each word last stood that was neither bound nor defined.
    free_words: HashMap<String, usize>,
    /// The text has de Bruijn indexes, and these letters start none of its words.
    nameless_stem: Option<String>,
    pub signs: Signs,
}

impl<'a> Translator<'a> {
    pub fn new(
        source: &'a Rc<Source>,
        text: &'a str,
        has_only_names: bool,
        is_defined: &'a dyn Fn(&str) -> bool,
    ) -> Self {
        let has_index = text
            .match_indices("var")
            .any(|(at, _)| text[at + 3..].starts_with(|c: char| c.is_numeric() || c == '_'));
        let longest_run = text.split(|c| c != 'x').map(str::len).fold(0, usize::max);
        let nameless_stem = has_index.then(|| "x".repeat(longest_run + 1));
        let (binders, bound, free_words, signs) = Default::default();
        Self {
            nodes: Nodes(source),
            text,
            naming: Naming::Words,
            has_only_names,
            is_defined,
            binders,
            bound,
            free_words,
            nameless_stem,
            signs,
        }
    }

    pub fn item(&mut self, statement: &Statement<'_>, naming: Naming) -> Result<Item> {
        self.naming = naming;
        let source = self.nodes.0;
        Ok(match statement {
            Statement::Term(phrase) => {
                self.signs.has_loose_operator |=
                    matches!(phrase.0[..], [Part::Sign(_), _] | [Part::Sign(_), _, Part::Sign(_), ..]);
                Item::Term(self.phrase(phrase)?.term, naming)
            }
            Statement::Definition(definition) => {
                let Built { term, extent, .. } = self.definition(definition)?;
                Item::Definition {
                    name: definition.name.text.into(),
                    term,
                    naming,
                    place: source.place(definition.name.range.start..extent.end),
                }
            }
            Statement::Block { must_end, name, first, steps } => {
                let first = self.phrase(first)?.term;
                let steps = steps
                    .iter()
                    .map(|(step, term)| Ok((source.place(step.range.clone()), self.phrase(term)?.term)));
                Item::Block(Block {
                    must_end: *must_end,
                    name: source.place(name.range.clone()),
                    first,
                    steps: steps.collect::<Result<_>>()?,
                })
            }
        })
    }

    fn definition(&mut self, Definition { name, parameters, body }: &Definition<'_>) -> Result<Built> {
        self.function(name.range.start, self.names_of(parameters), body)
    }

    fn names_of(&self, binders: &[Token<'_>]) -> Vec<String> {
        let split = |binder: &Token<'_>| match self.naming {
            Naming::Letters => letters_of(binder).iter().map(|letter| letter.text.to_owned()).collect(),
            Naming::Words => vec![binder.text.to_owned()],
        };
        binders.iter().flat_map(split).collect()
    }

    fn bind(&mut self, name: &str) {
        *self.bound.entry(name.to_owned()).or_default() += 1;
        self.binders.push(name.to_owned());
    }

    /// Closes the innermost scope with a λ.
    fn close(&mut self, start: usize, body: Built) -> Result<Built> {
        let name = self.binders.pop().ok_or_else(|| Diagnostic::bug("no binder is open"))?;
        *self.bound.entry(name.clone()).or_default() -= 1;
        self.nodes.lambda(start, &name, body)
    }

    fn function(&mut self, start: usize, names: Vec<String>, body: &Phrase<'_>) -> Result<Built> {
        names.iter().for_each(|name| self.bind(name));
        let body = self.phrase(body)?;
        names.iter().try_fold(body, |body, _| self.close(start, body))
    }

    fn phrase(&mut self, phrase: &Phrase<'_>) -> Result<Built> {
        let Phrase(parts) = phrase;
        if let [Part::Word(_) | Part::Number(_), Part::Sign(sign), Part::Word(_) | Part::Number(_)] =
            &parts[..]
            && self.is_users(sign.text)
        {
            let sign = sign.text;
            self.signs.remarks.push(format!(
                "`{sign}` is defined, so it is a name like any other; to apply it, write `{sign} a b`"
            ));
        }
        let mut pieces = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            match part {
                // `λg.λr.gr`
                Part::Word(word)
                    if is_built_in_word(word.text)
                        && !phrase.is_spaced(index)
                        && self.is_bound_letters(word) =>
                {
                    letters_of(word).iter().try_for_each(|letter| self.token(letter, &mut pieces))?
                }
                Part::Word(token) | Part::Number(token) | Part::Sign(token) => {
                    self.token(token, &mut pieces)?
                }
                _ => pieces.push(Piece::Operand(deep::recurse(|| self.compound(part))?)),
            }
        }
        self.nodes.join(pieces)
    }

    fn compound(&mut self, part: &Part<'_>) -> Result<Built> {
        match part {
            Part::Bracketed(inside, extent) => Ok(Built { extent: extent.clone(), ..self.phrase(inside)? }),
            Part::Lambda { sign, binders, body } if binders.is_empty() => {
                let name = format!("{}{}", self.nameless_stem(sign, body)?, self.binders.len() + 1);
                self.function(sign.range.start, vec![name], body)
            }
            Part::Lambda { sign, binders, body } => {
                self.function(sign.range.start, self.names_of(binders), body)
            }
            // let a = M; b = N in P  ⇒  (λa.(λb.P) N) M
            Part::Let { start, definitions, body } => {
                let mut values = Vec::new();
                for definition in definitions {
                    values.push(self.definition(definition)?);
                    let Token { text: name, range } = &definition.name;
                    if self.free_words.get(*name).is_some_and(|&at| at > range.start) {
                        self.signs.remarks.push(own_name_remark(name));
                    }
                    self.bind(definition.name.text);
                }
                let body = self.phrase(body)?;
                values
                    .into_iter()
                    .rev()
                    .try_fold(body, |body, value| self.nodes.apply(self.close(*start, body)?, value))
            }
            Part::Word(_) | Part::Number(_) | Part::Sign(_) => {
                Err(Diagnostic::bug("a word was taken for a phrase"))
            }
        }
    }

    /// With no index in the text, a λ that binds no name is most often a slip.
    fn nameless_stem(&mut self, sign: &Token<'_>, Phrase(body): &Phrase<'_>) -> Result<String> {
        if let Some(stem) = &self.nameless_stem {
            return Ok(stem.clone());
        }
        if let [Part::Number(_) | Part::Lambda { .. } | Part::Bracketed(..), ..] = &body[..]
            && !self.text.contains(|c: char| c.is_alphabetic() && c != 'λ')
        {
            self.signs
                .remarks
                .push("these digits are read as numbers; de Bruijn's indexes are written var0, var1".into());
            return Ok("x".into());
        }
        let error = Diagnostic::syntax(format!("this `{}` needs a name and a `.` after it", sign.text));
        Err(error.at(self.nodes.0.place(sign.range.clone())).hint("a function is written `λx.body`"))
    }

    fn is_users(&self, name: &str) -> bool {
        self.bound.get(name).is_some_and(|&binders| binders > 0) || (self.is_defined)(name)
    }

    fn is_bound_letters(&self, word: &Token<'_>) -> bool {
        self.naming == Naming::Letters
            && !self.is_users(word.text)
            && letters_of(word).iter().all(|letter| self.is_users(letter.text))
    }

    fn token(&mut self, token: &Token<'_>, pieces: &mut Vec<Piece>) -> Result<()> {
        let (text, range) = (token.text, token.range.clone());
        let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
        let kind = if self.is_users(text) || self.has_only_names && text.starts_with(char::is_alphabetic) {
            self.signs.has_own_sign |= is_number
                || text.contains('-')
                || is_built_in_word(text)
                || RPAL_WORDS.contains(&text)
                || RPAL_CONSTANTS.contains(&text);
            TermKind::Name(text.into())
        } else if let Some(sign) = Sign::named(text) {
            pieces.push(Piece::Sign(sign, range));
            return Ok(());
        } else if is_number {
            TermKind::Literal(Literal::Integer(text.into()))
        } else if let Ok(truth) = text.parse() {
            TermKind::Literal(Literal::Truth(truth))
        } else if let Some(binder) = index_of(text).and_then(|index| self.binders.iter().nth_back(index)) {
            TermKind::Name(binder.as_str().into())
        } else if !text.starts_with(|c: char| c.is_alphanumeric() || c == '_') {
            return Err(Diagnostic::syntax(format!("`{text}` is not defined, and is not built in"))
                .at(self.nodes.0.place(range)));
        } else {
            self.signs.has_rpal_word |= RPAL_WORDS.contains(&text) || Primitive::named(text).is_some();
            self.signs.has_rpal_constant |= RPAL_CONSTANTS.contains(&text);
            if self.free_words.insert(text.to_owned(), range.start).is_none() && text == "else" {
                let remark =
                    "`if`, `then` and `else` are names like any other; the conditional is `test -> yes | no`";
                self.signs.remarks.push(remark.into());
            }
            let parts = self.parts_of(token);
            if parts.len() > 1 {
                return parts.iter().try_for_each(|part| self.token(part, pieces));
            }
            TermKind::Name(text.into())
        };
        pieces.push(Piece::Operand(self.nodes.leaf(kind, range)));
        Ok(())
    }

    /// A word that nobody has bound or defined: `n-1` is a subtraction, and `xy` may be two letters.
    fn parts_of<'t>(&self, word: &Token<'t>) -> Vec<Token<'t>> {
        if !word.text.contains('-') {
            return if self.naming == Naming::Letters { letters_of(word) } else { vec![word.clone()] };
        }
        let mut start = word.range.start;
        let pieces = word
            .text
            .split_inclusive('-')
            .flat_map(|piece| piece.strip_suffix('-').map_or([piece, ""], |name| [name, "-"]));
        let token = |text: &'t str| {
            start += text.len();
            Token { text, range: start - text.len()..start }
        };
        pieces.filter(|text| !text.is_empty()).map(token).collect()
    }
}
