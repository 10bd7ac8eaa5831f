//! Builds the term of each statement.

use std::ops::Range;
use std::rc::Rc;

use super::arithmetic::{Built, Nodes, Piece};
use super::ast::{Definition, Part, Phrase, Statement, Substitution, Token};
use super::items::{Block, Evidence, Item, self_reference_note};
use super::letters::{could_be_said, letters_of};
use super::letters_or_words::Decision;
use super::scope::Scope;
use crate::deep;
use crate::source::{Diagnostic, Result, Source};

pub struct Translator<'a> {
    nodes: Nodes<'a>,
    scope: Scope<'a>,
    /// If the text has de Bruijn indexes: letters that start none of its words.
    nameless_stem: Option<String>,
    has_only_digits: bool,
    has_stray_line: bool,
}

impl<'a> Translator<'a> {
    pub fn new(
        source: &'a Rc<Source>,
        text: &str,
        has_only_names: bool,
        is_defined: &'a dyn Fn(&str) -> bool,
    ) -> Self {
        let is_index =
            |(at, _): (usize, &str)| text[at + 3..].starts_with(|c: char| c.is_numeric() || c == '_');
        let longest_run = text.split(|c| c != 'x').map(str::len).fold(0, usize::max);
        Self {
            nodes: Nodes(source),
            scope: Scope::new(Nodes(source), has_only_names, is_defined),
            nameless_stem: text.match_indices("var").any(is_index).then(|| "x".repeat(longest_run + 1)),
            has_only_digits: !text.contains(|c: char| c.is_alphabetic() && c != 'λ'),
            has_stray_line: false,
        }
    }

    pub fn into_evidence(self) -> Evidence {
        self.scope.evidence
    }

    pub fn item(&mut self, statement: &Statement<'_>, decision: &Decision, is_alone: bool) -> Result<Item> {
        let (source, naming) = (self.nodes.0, decision.naming);
        (self.scope.naming, self.scope.keeps_words, self.scope.is_guessing) =
            (naming, decision.keeps_words, !decision.is_given);
        Ok(match statement {
            Statement::Term(phrase) => {
                let term = self.phrase(phrase)?.term;
                self.notice_start(phrase, is_alone);
                Item::Term(term, naming)
            }
            Statement::Definition(definition) => {
                let Built { term, extent, .. } = self.definition(definition)?;
                self.notice_name(definition, extent.end, is_alone);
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

    /// What is defined may be another language's keyword, or a name run together with its parameters.
    fn notice_name(
        &mut self,
        Definition { name, parameters, .. }: &Definition<'_>,
        end: usize,
        is_alone: bool,
    ) {
        let letters: Vec<&str> = letters_of(name).iter().map(|letter| letter.text).collect();
        // `Kxy = x`: the right side has no variable but those of the name.
        let has_only_its_letters = || {
            let right_side = self.nodes.0.text.get(name.range.end..end).unwrap_or("");
            let mut variables = right_side.chars().filter(|&c| c.is_lowercase() || c == '\\').peekable();
            variables.peek().is_some() && variables.all(|c| name.text.chars().skip(1).any(|own| own == c))
        };
        let note = match (name.text, &parameters[..]) {
            (word @ ("val" | "fun" | "var" | "const"), [meant, ..]) if !is_alone => {
                format!("`{word} {0}` defines `{word}`; to define `{0}`, write `let {0}`", meant.text)
            }
            (word, [])
                if word.starts_with(char::is_uppercase) && !could_be_said(word) && has_only_its_letters() =>
            {
                format!("`{word}` is defined as one name; for parameters, write `{} = …`", letters.join(" "))
            }
            _ => return,
        };
        self.scope.evidence.notes.push(note);
    }

    /// A line that is read as a term may be the end of the line before, or another tool's command.
    fn notice_start(&mut self, Phrase(parts): &Phrase<'_>, is_alone: bool) {
        let first = match &parts[..] {
            [Part::Sign(_), _] | [Part::Sign(_), _, Part::Sign(_), ..] => {
                return self.scope.evidence.has_leading_operator = true;
            }
            // Scheme's `(define …)`.
            [Part::Bracketed(Phrase(inside), _)] => inside.first(),
            _ => parts.first(),
        };
        let Some(Part::Word(word)) = first.filter(|_| !is_alone && !self.has_stray_line) else { return };
        if word.text.len() > 2 && self.scope.is_free_since(word) {
            let line = self.nodes.0.place(word.range.clone()).excerpt().line;
            let note = format!("line {line} is read as a term, in which `{}` is a free variable", word.text);
            self.scope.evidence.notes.push(note);
            self.has_stray_line = true;
        }
    }

    fn definition(&mut self, Definition { name, parameters, body }: &Definition<'_>) -> Result<Built> {
        self.function(name.range.start, self.scope.names_of(parameters), body)
    }

    /// Closes the innermost scope with a λ.
    fn close(&mut self, start: usize, body: Built) -> Result<Built> {
        self.nodes.lambda(start, &self.scope.unbind()?, body)
    }

    fn function(&mut self, start: usize, names: Vec<String>, body: &Phrase<'_>) -> Result<Built> {
        names.iter().for_each(|name| self.scope.bind(name));
        let body = self.phrase(body)?;
        names.iter().try_fold(body, |body, _| self.close(start, body))
    }

    fn phrase(&mut self, phrase: &Phrase<'_>) -> Result<Built> {
        self.notice_operators(phrase);
        let mut pieces = Vec::new();
        for (index, part) in phrase.0.iter().enumerate() {
            match part {
                Part::Word(token) | Part::Number(token) | Part::Sign(token) => {
                    self.scope.add(token, phrase.is_spaced(index), &mut pieces)?
                }
                _ => pieces.push(Piece::Operand(deep::recurse(|| self.compound(part))?)),
            }
        }
        self.nodes.join(pieces)
    }

    fn notice_operators(&mut self, Phrase(parts): &Phrase<'_>) {
        let scope = &mut self.scope;
        match &parts[..] {
            [
                Part::Word(_) | Part::Number(_),
                Part::Sign(Token { text: sign, .. }),
                Part::Word(_) | Part::Number(_),
            ] if scope.is_users(sign) => {
                let note = format!(
                    "`{sign}` is defined, so it is a name like any other; to apply it, write `{sign} a b`"
                );
                scope.evidence.notes.push(note);
            }
            // In `- f x`, a first operand that is free or a λ is more likely a function than a number.
            [Part::Sign(_), Part::Word(first), _, ..] => {
                scope.evidence.has_leading_operator |= !scope.is_bound(first.text)
            }
            [Part::Sign(_), Part::Bracketed(Phrase(first), _), _, ..] => {
                scope.evidence.has_leading_operator |= matches!(first[..], [Part::Lambda { .. }]);
            }
            _ => {}
        }
    }

    /// `[N/x]` is RPAL's division, but seldom meant as one where x has no value and occurs again.
    fn notice_slash(&mut self, Phrase(parts): &Phrase<'_>, extent: &Range<usize>) {
        let text = &self.nodes.0.text;
        if let [_, .., Part::Sign(Token { text: "/", .. }), Part::Word(Token { text: name, .. })] = &parts[..]
            && !text[extent.start..].starts_with('(')
            && !self.scope.is_users(name)
            && !self.scope.evidence.has_ambiguous_slash
            && (text[..extent.start].contains(name) || text[extent.end..].contains(name))
        {
            let note = format!("`[…/{name}]` is read as a division; a substitution is written `[{name}:=…]`");
            self.scope.evidence.notes.push(note);
            self.scope.evidence.has_ambiguous_slash = true;
        }
    }

    fn compound(&mut self, part: &Part<'_>) -> Result<Built> {
        match part {
            Part::Bracketed(inside, extent) => {
                self.notice_slash(inside, extent);
                Ok(Built { extent: extent.clone(), ..self.phrase(inside)? })
            }
            // M[x := N]  ⇒  (λx.M) N
            Part::Substitution(substitution) => {
                let Substitution { variable, value, body, brackets } = &**substitution;
                let value = Built { extent: brackets.clone(), ..self.phrase(value)? };
                let function = self.function(brackets.start, vec![variable.text.into()], body)?;
                let redex = self.nodes.apply(function, value)?;
                self.scope.evidence.substitutions.push(redex.extent.clone());
                Ok(redex)
            }
            Part::Lambda { sign, binders, body } if binders.is_empty() => {
                let name = format!("{}{}", self.nameless_stem(sign, body)?, self.scope.depth() + 1);
                self.function(sign.range.start, vec![name], body)
            }
            Part::Lambda { sign, binders, body } => {
                self.function(sign.range.start, self.scope.names_of(binders), body)
            }
            // let a = M; b = N in P  ⇒  (λa.(λb.P) N) M
            Part::Let { start, definitions, body } => {
                let mut values = Vec::new();
                for definition in definitions {
                    values.push(self.definition(definition)?);
                    // To RPAL, `and y = 2` defines y.
                    self.scope.evidence.has_rpal_word |=
                        matches!(definition.name.text, "and" | "within") && !definition.parameters.is_empty();
                    if self.scope.is_free_since(&definition.name) {
                        self.scope.evidence.notes.push(self_reference_note(definition.name.text));
                    }
                    self.scope.bind(definition.name.text);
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
            && self.has_only_digits
        {
            self.scope
                .evidence
                .notes
                .push("these digits are read as numbers; de Bruijn's indexes are written var0, var1".into());
            return Ok("x".into());
        }
        let error = Diagnostic::syntax(format!("this `{}` needs a name and a `.` after it", sign.text));
        Err(error.at(self.nodes.0.place(sign.range.clone())).hint("a function is written `λx.body`"))
    }
}
