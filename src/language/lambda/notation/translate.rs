//! Builds the term of each statement.

use std::ops::Range;
use std::rc::Rc;

use super::arithmetic::{Built, Piece, TermBuilder};
use super::ast::{Definition, Part, Phrase, Statement, Substitution, Token};
use super::items::{Block, Evidence, Item, self_reference_note};
use super::letters::{is_pronounceable, letters_of};
use super::letters_or_words::Decision;
use super::scope::NameResolver;
use crate::deep;
use crate::source::{Diagnostic, Result, Source};

pub struct Translator<'a> {
    builder: TermBuilder<'a>,
    scope: NameResolver<'a>,
    /// If the text has de Bruijn indexes, a prefix for its binders' names that none of its words has.
    nameless_stem: Option<String>,
    has_only_digits: bool,
    /// Whether a line has had the note that it is read as a term. Only the first gets it.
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
            builder: TermBuilder { source },
            scope: NameResolver::new(TermBuilder { source }, has_only_names, is_defined),
            nameless_stem: text.match_indices("var").any(is_index).then(|| "x".repeat(longest_run + 1)),
            has_only_digits: !text.contains(|c: char| c.is_alphabetic() && c != 'λ'),
            has_stray_line: false,
        }
    }

    pub fn into_evidence(self) -> Evidence {
        self.scope.evidence
    }

    pub fn item(&mut self, statement: &Statement<'_>, decision: &Decision, is_alone: bool) -> Result<Item> {
        let (source, naming) = (self.builder.source, decision.naming);
        self.scope.naming = naming;
        self.scope.keeps_words = decision.keeps_words;
        self.scope.is_guessing = !decision.is_given;
        Ok(match statement {
            Statement::Term(phrase) => {
                let term = self.phrase(phrase)?.term;
                self.note_odd_start(phrase, is_alone);
                Item::Term(term, naming)
            }
            Statement::Definition(definition) => {
                let Built { term, extent, .. } = self.definition(definition)?;
                self.note_odd_name(definition, extent.end, is_alone);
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

    /// The defined name may be another language's keyword, or a name run together with its parameters.
    fn note_odd_name(
        &mut self,
        Definition { name, parameters, .. }: &Definition<'_>,
        end: usize,
        is_alone: bool,
    ) {
        let letters: Vec<&str> = letters_of(name).iter().map(|letter| letter.text).collect();
        // `Kxy = x`: the right side has no variable but those of the name.
        let has_only_its_letters = || {
            let right_side = self.builder.source.text.get(name.range.end..end).unwrap_or("");
            let mut variables = right_side.chars().filter(|&c| c.is_lowercase() || c == '\\').peekable();
            variables.peek().is_some() && variables.all(|c| name.text.chars().skip(1).any(|own| own == c))
        };
        let note = match (name.text, &parameters[..]) {
            (word @ ("val" | "fun" | "var" | "const"), [meant, ..]) if !is_alone => {
                format!("`{word} {0}` defines `{word}`; to define `{0}`, write `let {0}`", meant.text)
            }
            (word, [])
                if word.starts_with(char::is_uppercase)
                    && !is_pronounceable(word)
                    && has_only_its_letters() =>
            {
                format!("`{word}` is defined as one name; for parameters, write `{} = …`", letters.join(" "))
            }
            _ => return,
        };
        self.scope.evidence.notes.push(note);
    }

    /// A line that is read as a term may be the end of the line before, or another tool's command.
    fn note_odd_start(&mut self, Phrase(parts): &Phrase<'_>, is_alone: bool) {
        let first = match &parts[..] {
            [Part::Sign(_), _] | [Part::Sign(_), _, Part::Sign(_), ..] => {
                self.scope.evidence.has_leading_operator = true;
                return;
            }
            // This may be Scheme's `(define …)`.
            [Part::Bracketed(Phrase(inside), _)] => inside.first(),
            _ => parts.first(),
        };
        if !is_alone
            && !self.has_stray_line
            && let Some(Part::Word(word)) = first
            && word.text.len() > 2
            && self.scope.is_free_since(word)
        {
            let line = self.builder.source.place(word.range.clone()).excerpt().line;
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
        self.builder.lambda(start, &self.scope.unbind()?, body)
    }

    fn function(&mut self, start: usize, names: Vec<String>, body: &Phrase<'_>) -> Result<Built> {
        names.iter().for_each(|name| self.scope.bind(name));
        let body = self.phrase(body)?;
        names.iter().try_fold(body, |body, _| self.close(start, body))
    }

    fn phrase(&mut self, phrase: &Phrase<'_>) -> Result<Built> {
        self.note_odd_operators(phrase);
        let mut pieces = Vec::new();
        for (index, part) in phrase.0.iter().enumerate() {
            match part {
                Part::Word(token) | Part::Number(token) | Part::Sign(token) => {
                    self.scope.add(token, phrase.is_spaced(index), &mut pieces)?
                }
                _ => pieces.push(Piece::Operand(deep::recurse(|| self.compound(part))?)),
            }
        }
        self.builder.join(pieces)
    }

    fn note_odd_operators(&mut self, Phrase(parts): &Phrase<'_>) {
        let scope = &mut self.scope;
        match &parts[..] {
            [
                Part::Word(_) | Part::Number(_),
                Part::Sign(Token { text: sign, .. }),
                Part::Word(_) | Part::Number(_),
            ] if scope.is_bound_or_defined(sign) => {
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
    fn note_odd_slash(&mut self, Phrase(parts): &Phrase<'_>, extent: &Range<usize>) {
        let text = &self.builder.source.text;
        if let [_, .., Part::Sign(Token { text: "/", .. }), Part::Word(Token { text: name, .. })] = &parts[..]
            && !text[extent.start..].starts_with('(')
            && !self.scope.is_bound_or_defined(name)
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
                self.note_odd_slash(inside, extent);
                Ok(Built { extent: extent.clone(), ..self.phrase(inside)? })
            }
            // M[x := N]  ⇒  (λx.M) N
            Part::Substitution(substitution) => {
                let Substitution { variable, value, body, brackets } = &**substitution;
                let value = Built { extent: brackets.clone(), ..self.phrase(value)? };
                let function = self.function(brackets.start, vec![variable.text.into()], body)?;
                let redex = self.builder.apply(function, value)?;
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
                    .try_fold(body, |body, value| self.builder.apply(self.close(*start, body)?, value))
            }
            Part::Word(_) | Part::Number(_) | Part::Sign(_) => {
                Err(Diagnostic::bug("a word was taken for a phrase"))
            }
        }
    }

    /// The prefix of the name for a λ that binds none. In a text with no index, such a λ is usually a slip.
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
        Err(error.at(self.builder.source.place(sign.range.clone())).hint("a function is written `λx.body`"))
    }
}
