//! Whether `xy` is one name or two.

use std::collections::HashMap;

use super::Naming;
use super::arithmetic::is_built_in_word;
use super::parse::{Definition, Part, Phrase, Statement, Token};
use crate::deep;

/// Textbooks' binders that are no run of the alphabet.
const USUAL_BINDERS: [&str; 8] = ["fx", "sz", "fgx", "nfx", "mnfx", "nsz", "tf", "fn"];

/// `x₁y'` has `x₁` and `y'`. A word with `-`, `?` or a `_` between letters has only itself.
pub fn letters_of<'a>(word: &Token<'a>) -> Vec<Token<'a>> {
    let is_joined = word.text.contains(['-', '?', '!'])
        || word.text.split('_').skip(1).any(|after| !after.starts_with(char::is_numeric));
    let starts = word.text.char_indices().filter(|&(at, c)| at == 0 || c.is_alphabetic() && !is_joined);
    let starts: Vec<usize> = starts.map(|(at, _)| at).chain([word.text.len()]).collect();
    let letter = |ends: &[usize]| Token {
        text: &word.text[ends[0]..ends[1]],
        range: word.range.start + ends[0]..word.range.start + ends[1],
    };
    starts.windows(2).map(letter).collect()
}

/// The `1` of `var₁`.
pub fn index_of(word: &str) -> Option<usize> {
    let digits = word.strip_prefix("var")?.trim_start_matches('_').chars();
    digits.map(|c| crate::trace::notation::from_subscript(c).unwrap_or(c)).collect::<String>().parse().ok()
}

/// The likelier naming. If the other is possible too, then also a word that differs, and its letters.
pub fn likelier(
    statements: &[Statement<'_>],
    text: &str,
    is_defined: &dyn Fn(&str) -> bool,
) -> (Naming, Option<(String, String)>) {
    let mut evidence = Evidence {
        text,
        is_defined,
        words: HashMap::new(),
        letters: HashMap::new(),
        found: Found::default(),
    };
    for statement in statements {
        match statement {
            Statement::Definition(definition) => evidence.definition(definition),
            Statement::Term(phrase) => evidence.phrase(phrase),
            Statement::Block { .. } => return (Naming::Words, None),
        }
    }
    let Found { words_are_certain, bound_word_is_spaced, letters_bind, likely, possible } = evidence.found;
    if words_are_certain || bound_word_is_spaced && !letters_bind {
        return (Naming::Words, None);
    }
    let naming =
        if likely.is_some() || letters_bind && possible.is_some() { Naming::Letters } else { Naming::Words };
    let apart =
        |word: &Token<'_>| letters_of(word).iter().map(|letter| letter.text).collect::<Vec<_>>().join(" ");
    (naming, likely.or(possible).map(|word| (word.text.to_owned(), apart(&word))))
}

#[derive(Default)]
struct Found<'a> {
    words_are_certain: bool,
    bound_word_is_spaced: bool,
    /// A name that is free as a word is wholly bound as letters.
    letters_bind: bool,
    likely: Option<Token<'a>>,
    possible: Option<Token<'a>>,
}

struct Evidence<'a, 'd> {
    text: &'a str,
    is_defined: &'d dyn Fn(&str) -> bool,
    /// How many binders in scope each name has, under each naming.
    words: HashMap<&'a str, isize>,
    letters: HashMap<&'a str, isize>,
    found: Found<'a>,
}

impl<'a> Evidence<'a, '_> {
    fn definition(&mut self, definition: &Definition<'a>) {
        self.found.words_are_certain |=
            definition.parameters.iter().any(|parameter| letters_of(parameter).len() > 1);
        self.scope(&definition.parameters, true, &definition.body);
    }

    fn scope(&mut self, binders: &[Token<'a>], may_split: bool, body: &Phrase<'a>) {
        self.count(binders, may_split, 1);
        deep::recurse(|| self.phrase(body));
        self.count(binders, may_split, -1);
    }

    fn count(&mut self, binders: &[Token<'a>], may_split: bool, change: isize) {
        for binder in binders {
            *self.words.entry(binder.text).or_default() += change;
            for letter in if may_split { letters_of(binder) } else { vec![binder.clone()] } {
                *self.letters.entry(letter.text).or_default() += change;
            }
        }
    }

    fn phrase(&mut self, Phrase(parts): &Phrase<'a>) {
        for (index, part) in parts.iter().enumerate() {
            let neighbours =
                || [index.wrapping_sub(1), index + 1].into_iter().filter_map(|index| parts.get(index));
            match part {
                Part::Word(word) => {
                    let is_spaced = neighbours()
                        .any(|part| matches!(part, Part::Word(_) | Part::Number(_) | Part::Sign(_)));
                    self.word(word, is_spaced);
                }
                Part::Bracketed(inside, _) => deep::recurse(|| self.phrase(inside)),
                Part::Lambda { sign, binders, body } => {
                    // Nobody runs letters together after RPAL's or ML's own keyword.
                    self.found.words_are_certain |= sign.text == "fn";
                    binders.iter().for_each(|binder| self.binder(binder, binders.len() > 1));
                    self.scope(binders, true, body);
                }
                Part::Let { definitions, body, .. } => {
                    let names: Vec<Token<'a>> =
                        definitions.iter().map(|definition| definition.name.clone()).collect();
                    self.count(&names, false, 1);
                    definitions.iter().for_each(|definition| deep::recurse(|| self.definition(definition)));
                    self.scope(&[], false, body);
                    self.count(&names, false, -1);
                }
                Part::Number(_) | Part::Sign(_) => {}
            }
        }
    }

    fn binder(&mut self, binder: &Token<'a>, is_spaced: bool) {
        let letters: Vec<&str> = letters_of(binder).iter().map(|letter| letter.text).collect();
        if letters.len() == 1 {
            return;
        }
        // One λ does not bind a letter twice.
        let repeats =
            letters.len() > 26 || (1..letters.len()).any(|index| letters[..index].contains(&letters[index]));
        self.found.words_are_certain |= is_spaced || repeats;
        let is_run = binder.text.as_bytes().windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
        let found = if is_run || USUAL_BINDERS.contains(&binder.text) {
            &mut self.found.likely
        } else {
            &mut self.found.possible
        };
        found.get_or_insert_with(|| binder.clone());
    }

    fn word(&mut self, word: &Token<'a>, is_spaced: bool) {
        let is_in =
            |scope: &HashMap<&str, isize>, name: &str| scope.get(name).is_some_and(|&binders| binders > 0);
        let (is_bound, letters) = (is_in(&self.words, word.text), letters_of(word));
        let is_whole_anyway = is_in(&self.letters, word.text) && letters.len() > 1;
        if is_whole_anyway
            || !is_bound
                && ((self.is_defined)(word.text)
                    || is_built_in_word(word.text)
                    || index_of(word.text).is_some())
        {
            return;
        }
        let bound = letters.iter().filter(|letter| is_in(&self.letters, letter.text)).count();
        let is_known =
            |letter: &Token<'_>| is_in(&self.letters, letter.text) || (self.is_defined)(letter.text);
        let is_all_known = letters.iter().all(is_known);
        self.found.letters_bind |= !is_bound && bound == letters.len();
        if letters.len() == 1 {
            return;
        }
        let is_short = letters.len() <= 3 || !word.text.contains(['a', 'e', 'i', 'o', 'u']);
        let follows_bracket = self.text[..word.range.start].ends_with(')');
        match (is_bound, is_spaced) {
            (true, _) => self.found.bound_word_is_spaced |= is_spaced,
            (false, true) if !is_all_known => self.found.words_are_certain = true,
            _ if is_all_known || is_short && (bound > 0 || follows_bracket) => {
                drop(self.found.likely.get_or_insert_with(|| word.clone()))
            }
            _ if bound > 0 => drop(self.found.possible.get_or_insert_with(|| word.clone())),
            _ => {}
        }
    }
}
