//! The terms that the text of one link may stand for.

use std::collections::HashSet;

use super::links::Label;
use super::reducer::Reducer;
use super::{Rule, parse};
use crate::language::lambda::notation::Naming;
use crate::language::lambda::{Name, NodeKind, Term, is_renaming};
use crate::language::parsing::Pair;
use crate::source::{Result, Source, Status};

const MOST_COMMENT_STARTS: usize = 8;
/// The text is searched again from each opening bracket, so a term with more of them is taken as it stands.
const MOST_SUBSTITUTIONS: usize = 100;

pub struct Reading {
    /// Unfolded, and with its substitutions carried out.
    pub term: Term,
    pub has_substitution: bool,
    /// Those that a comment names.
    pub labels: Vec<Label>,
    /// Some words after the term are not marked.
    pub has_comment: bool,
}

/// What `[a/b]` means.
#[derive(Clone, Copy)]
enum Slash {
    ValueFirst,
    NameFirst,
    Division,
}

pub struct Reader<'a> {
    pub file: &'a str,
    /// They are tried in this order. `None` takes the likelier.
    pub namings: Vec<Option<Naming>>,
    /// `[a/b]` is a division, and no substitution.
    pub divides: bool,
    /// The names that the question has. `None` until its term is known.
    pub names: Option<HashSet<Name>>,
}

/// Why a text has no reading.
pub type Misreading = String;

impl Reader<'_> {
    /// At least one, and the likelier first. `before` is the term that the step starts from.
    pub fn readings(
        &self,
        text: &str,
        before: Option<&Term>,
        reducer: &mut Reducer,
    ) -> Result<Result<Vec<Reading>, Misreading>> {
        if let (None, Some([word, term])) = (&self.names, parse(Rule::lead_in, text).as_deref())
            && !self.knows(word.as_str(), reducer)
            && term.as_str().contains(['λ', '\\'])
        {
            let readings = self.readings(term.as_str(), before, reducer)?;
            return Ok(readings.map(|readings| {
                readings.into_iter().map(|reading| Reading { has_comment: true, ..reading }).collect()
            }));
        }
        let whole = self.whole(text, reducer)?;
        let mut readings = Vec::new();
        for start in parse(Rule::with_comments, text).unwrap_or_default().iter().take(MOST_COMMENT_STARTS) {
            let (term, comment) =
                (text[..start.range().start].trim_end(), text[start.range().start..].trim());
            let words = parse(Rule::comment_words, comment).unwrap_or_default();
            let labels = Vec::from_iter(words.iter().filter_map(Label::of));
            let has_foreign_word = words
                .iter()
                .any(|word| word.as_rule() == Rule::long_word && !self.knows(word.as_str(), reducer));
            // A first term has no names to go by, so words in brackets are a part of it, unless they name a rule.
            let is_set_off = whole.is_err()
                || self.names.is_none() && (!labels.is_empty() || parse(Rule::sentence, comment).is_some());
            let is_prose =
                is_set_off && (!labels.is_empty() || has_foreign_word && start.as_rule() != Rule::word_start);
            let is_note = parse(Rule::step_number, comment).is_some()
                || self.names_a_redex(comment, before, reducer)?;
            if (is_prose || is_note)
                && let Ok(found) = self.whole(term, reducer)?
            {
                let has_comment = is_prose && has_foreign_word;
                readings.extend(found.into_iter().map(|reading| Reading {
                    labels: labels.clone(),
                    has_comment,
                    ..reading
                }));
            }
        }
        Ok(match whole {
            Ok(whole) => Ok(readings.into_iter().chain(whole).collect()),
            Err(reason) if readings.is_empty() => Err(reason),
            Err(_) => Ok(readings),
        })
    }

    fn knows(&self, word: &str, reducer: &Reducer) -> bool {
        reducer.terms.is_defined(word)
            || self.names.iter().flatten().any(|&name| reducer.spelling(name) == word)
    }

    /// The readings of a text with no comment. One with a free name that the question does not have is none.
    fn whole(&self, text: &str, reducer: &mut Reducer) -> Result<Result<Vec<Reading>, Misreading>> {
        let slashes: &[Slash] =
            if self.divides { &[Slash::Division] } else { &[Slash::ValueFirst, Slash::NameFirst] };
        let mut spellings = Vec::from_iter(slashes.iter().map(|&slash| respelled(text, slash)));
        spellings.dedup();
        let (mut readings, mut error, mut foreign) = (Vec::<Reading>::new(), None, None);
        for spelling in spellings {
            let source = Source::new(self.file, &spelling)?;
            for &naming in &self.namings {
                let (term, has_substitution) = match reducer.terms.read(&source, naming, &mut reducer.host) {
                    Err(stop) if stop.status() == Status::Syntax => {
                        error.get_or_insert(stop.to_string());
                        continue;
                    }
                    read => read?,
                };
                let term = reducer.unfold(&term)?;
                let new_name = term
                    .free
                    .iter()
                    .find(|name| self.names.as_ref().is_some_and(|names| !names.contains(name)));
                match new_name {
                    Some(name) => drop(foreign.get_or_insert(name)),
                    None if readings.iter().any(|known| is_renaming(&known.term, &term)) => {}
                    None => readings.push(Reading {
                        term,
                        has_substitution,
                        labels: Vec::new(),
                        has_comment: false,
                    }),
                }
            }
        }
        let foreign = foreign.map(|name| {
            format!("`{}` is not defined, and is not a name in the question; define it above the chain, or start a comment with `--`", reducer.spelling(name))
        });
        Ok(if readings.is_empty() { Err(foreign.or(error).unwrap_or_default()) } else { Ok(readings) })
    }

    /// Whether the text is a substitution such as `[x := a]`, and the term has the redex `(λx.…) a`.
    pub fn names_a_redex(&self, text: &str, term: Option<&Term>, reducer: &mut Reducer) -> Result<bool> {
        let (Some(term), Some(replacements)) = (term, parse(Rule::annotation, text)) else {
            return Ok(false);
        };
        for slash in [Slash::ValueFirst, Slash::NameFirst] {
            let mut is_named = true;
            for (index, replacement) in replacements.iter().enumerate() {
                let Some((name, operand)) = sides(replacement, slash) else {
                    is_named = false;
                    break;
                };
                let operands = self.whole(operand, reducer)?.unwrap_or_default();
                is_named &= term.has_part(|part| {
                    let NodeKind::Apply([rator, rand]) = &part.kind else { return false };
                    let is_binder = |own: &Term| matches!(own.kind, NodeKind::Lambda(bound, _) if reducer.spelling(bound) == name);
                    // The later names of `[x := a, y := b]` are bound further in.
                    (is_binder(rator) || index > 0 && rator.has_part(is_binder)) && operands.iter().any(|own| is_renaming(&own.term, rand))
                });
            }
            if is_named {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The name, and the text of what replaces it.
fn sides<'t>(replacement: &Pair<'t, Rule>, slash: Slash) -> Option<(&'t str, &'t str)> {
    let parts = Vec::from_iter(replacement.clone().into_inner());
    let (name, operand) = match slash {
        _ if parts[0].as_rule() == Rule::name => (&parts[0], &parts[1]),
        Slash::ValueFirst => (&parts[1], &parts[0]),
        Slash::NameFirst => (&parts[0], &parts[1]),
        Slash::Division => return None,
    };
    parse(Rule::lone_name, name.as_str()).map(|_| (name.as_str().trim(), operand.as_str().trim()))
}

/// The text with each substitution as `[x:=N]`, which is how λ-notation has it.
fn respelled(text: &str, slash: Slash) -> String {
    let substitution = |found: &Pair<'_, Rule>| {
        let pairs: Vec<(&str, &str)> = found
            .clone()
            .into_inner()
            .map(|replacement| sides(&replacement, slash))
            .collect::<Option<_>>()?;
        // Several names are replaced at once, so each goes by way of a name that nothing has.
        let between = |index: usize| format!("ж{index}");
        Some(match &pairs[..] {
            [(name, operand)] => format!("[{name}:={operand}]"),
            _ => {
                let away = pairs
                    .iter()
                    .enumerate()
                    .map(|(index, (name, _))| format!("[{name}:={}]", between(index)));
                away.chain(
                    pairs
                        .iter()
                        .enumerate()
                        .map(|(index, (_, operand))| format!("[{}:={operand}]", between(index))),
                )
                .collect()
            }
        })
    };
    let piece =
        |found: &Pair<'_, Rule>| match (found.as_rule(), &Vec::from_iter(found.clone().into_inner())[..]) {
            (Rule::substitution, _) => substitution(found),
            (Rule::binder_substitution, [own, body]) => Some(format!(
                "(({}){})",
                crate::deep::recurse(|| respelled(body.as_str(), slash)),
                substitution(own)?
            )),
            _ => None,
        };
    let has_some = (1..=MOST_SUBSTITUTIONS).contains(&text.matches(['[', '{']).count());
    match has_some.then(|| parse(Rule::with_substitutions, text)).flatten() {
        Some(pieces) => {
            pieces.iter().map(|found| piece(found).unwrap_or_else(|| found.as_str().into())).collect()
        }
        None => text.into(),
    }
}
