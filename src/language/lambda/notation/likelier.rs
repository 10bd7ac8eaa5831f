//! Works out whether `xy` was meant as one name or as two.

use std::collections::HashMap;

use super::arithmetic::is_built_in_word;
use super::letters::{Doubt, Naming, index_of, letters_of};
use super::parse::{Definition, Part, Phrase, Statement, Token};
use crate::deep;

/// Textbooks' binders that are no run of the alphabet.
const USUAL_BINDERS: [&str; 11] = ["fx", "sz", "fgx", "nfx", "mnfx", "nsz", "mnsz", "tf", "fn", "yx", "xz"];

/// The naming of each statement, and a doubt about it if the other is possible too. A statement that does
/// not settle the matter for itself follows the rest of the text.
pub fn namings(
    statements: &[Statement<'_>],
    text: &str,
    is_defined: &dyn Fn(&str) -> bool,
) -> Vec<(Naming, Option<Doubt>)> {
    let found: Vec<Evidence<'_>> =
        statements.iter().map(|statement| Search::of(statement, text, is_defined)).collect();
    let has_words = found.iter().any(|found| found.has_words);
    let has_letters = found.iter().any(|found| found.proof.is_some() || found.likely.is_some());
    let has_proof = found.iter().any(|found| found.proof.is_some() && !found.has_words);
    let decide = |found: &Evidence<'_>| {
        let suspect = found.proof.as_ref().or(found.likely.as_ref()).or(found.possible.as_ref());
        let (naming, suspect) = match () {
            _ if found.has_words => (Naming::Words, found.proof.as_ref()),
            _ if found.proof.is_some() => (Naming::Letters, suspect),
            _ if has_words && !has_proof => (Naming::Words, None),
            _ if has_letters && suspect.is_some() => (Naming::Letters, suspect),
            _ => (Naming::Words, suspect),
        };
        (naming, suspect.map(|word| Doubt::new(word, naming)))
    };
    found.iter().map(decide).collect()
}

/// What one statement shows. Each token is the first word that shows so much for letters.
#[derive(Default)]
struct Evidence<'a> {
    /// A word stands beside another name across a space, as in `add a 1`.
    has_words: bool,
    /// A name is free as a word, but wholly bound as letters: `λxy.x`, `λx.xx`.
    proof: Option<Token<'a>>,
    likely: Option<Token<'a>>,
    possible: Option<Token<'a>>,
}

struct Search<'a, 'd> {
    text: &'a str,
    is_defined: &'d dyn Fn(&str) -> bool,
    /// The binders in scope for each name, under each naming, the innermost last.
    words: HashMap<&'a str, Vec<Token<'a>>>,
    letters: HashMap<&'a str, Vec<Token<'a>>>,
    found: Evidence<'a>,
    /// Something speaks for words, but not so strongly as a proof does for letters.
    has_word_like: bool,
}

impl<'a, 'd> Search<'a, 'd> {
    fn of(statement: &Statement<'a>, text: &'a str, is_defined: &'d dyn Fn(&str) -> bool) -> Evidence<'a> {
        let (words, letters, found, has_word_like) = Default::default();
        let mut search = Self { text, is_defined, words, letters, found, has_word_like };
        match statement {
            Statement::Definition(definition) => search.definition(definition),
            Statement::Term(phrase) => search.phrase(phrase),
            Statement::Block { .. } => search.found.has_words = true,
        }
        search.found.has_words |= search.has_word_like && search.found.proof.is_none();
        search.found
    }

    fn definition(&mut self, definition: &Definition<'a>) {
        self.found.has_words |= definition.parameters.iter().any(|parameter| letters_of(parameter).len() > 1);
        self.scope(&definition.parameters, letters_of, |search| search.phrase(&definition.body));
    }

    fn scope(
        &mut self,
        binders: &[Token<'a>],
        split: fn(&Token<'a>) -> Vec<Token<'a>>,
        inside: impl FnOnce(&mut Self),
    ) {
        for binder in binders {
            self.words.entry(binder.text).or_default().push(binder.clone());
            for letter in split(binder) {
                self.letters.entry(letter.text).or_default().push(binder.clone());
            }
        }
        deep::recurse(|| inside(self));
        for binder in binders {
            self.words.entry(binder.text).or_default().pop();
            for letter in split(binder) {
                self.letters.entry(letter.text).or_default().pop();
            }
        }
    }

    fn phrase(&mut self, phrase: &Phrase<'a>) {
        for (index, part) in phrase.0.iter().enumerate() {
            match part {
                Part::Word(word) => {
                    let before = index.checked_sub(1).map(|before| &phrase.0[before]);
                    self.word(word, phrase.is_spaced(index), before.map_or(0, operands_taken));
                }
                Part::Bracketed(inside, _) => deep::recurse(|| self.phrase(inside)),
                Part::Lambda { sign, binders, body } => {
                    // Nobody runs letters together after RPAL's or ML's own keyword.
                    self.found.has_words |= sign.text.starts_with('f');
                    binders.iter().for_each(|binder| self.binder(binder, binders.len() > 1));
                    self.scope(binders, letters_of, |search| search.phrase(body));
                }
                Part::Let { definitions, body, .. } => {
                    let names: Vec<Token<'a>> =
                        definitions.iter().map(|definition| definition.name.clone()).collect();
                    self.scope(
                        &names,
                        |name| vec![name.clone()],
                        |search| {
                            definitions.iter().for_each(|definition| search.definition(definition));
                            search.phrase(body);
                        },
                    );
                }
                Part::Number(_) | Part::Sign(_) => {}
            }
        }
    }

    fn binder(&mut self, binder: &Token<'a>, is_spaced: bool) {
        let mut letters: Vec<&str> = letters_of(binder).iter().map(|letter| letter.text).collect();
        let count = letters.len();
        if count == 1 {
            return;
        }
        letters.sort_unstable();
        letters.dedup();
        self.found.has_words |= is_spaced;
        // One λ seldom binds a letter twice, as `λacc.` would.
        self.has_word_like |= (2..count).contains(&letters.len());
        let is_likely = is_run(binder.text) || USUAL_BINDERS.contains(&binder.text);
        let found = if is_likely { &mut self.found.likely } else { &mut self.found.possible };
        found.get_or_insert_with(|| binder.clone());
    }

    /// `operands` is how many the function just before the word takes.
    fn word(&mut self, word: &Token<'a>, is_spaced: bool, operands: usize) {
        let binder_of = |letter: &str| self.letters.get(letter).and_then(|binders| binders.last());
        let is_bound = self.words.get(word.text).is_some_and(|binders| !binders.is_empty());
        if !is_bound && ((self.is_defined)(word.text) || index_of(word.text).is_some()) {
            return;
        }
        let letters = letters_of(word);
        if letters.len() == 1 {
            if let (false, None, Some(binder)) = (is_bound, &self.found.proof, binder_of(word.text)) {
                self.found.proof = Some(binder.clone());
            }
            return;
        }
        let bound = letters.iter().filter(|letter| binder_of(letter.text).is_some()).count();
        let is_let_bound = binder_of(word.text).is_some();
        if is_let_bound || !is_bound && is_built_in_word(word.text) && (is_spaced || bound < letters.len()) {
            return;
        }
        let is_all_known =
            letters.iter().all(|letter| binder_of(letter.text).is_some() || (self.is_defined)(letter.text));
        let could_be_said =
            letters.len() > 2 && word.text.contains(['a', 'e', 'i', 'o', 'u']) && !is_run(word.text);
        let is_called = self.text[word.range.end..].starts_with('(');
        let touches_bracket = self.text[..word.range.start].ends_with(')');
        let is_enough_operands = operands >= letters.len();
        let found = match () {
            _ if is_bound => return self.has_word_like |= is_spaced,
            _ if is_spaced && !is_all_known => return self.found.has_words = true,
            // λa.λd.add a d
            _ if is_spaced && could_be_said => &mut self.found.possible,
            _ if bound == letters.len() => &mut self.found.proof,
            _ if is_all_known || 2 * bound > letters.len() => &mut self.found.likely,
            // λn.succ(n)
            _ if bound > 0 && could_be_said && (is_called || letters.len() > 3) => &mut self.found.possible,
            _ if bound > 0 => &mut self.found.likely,
            // (λx.λy.x)ab
            _ if is_run(word.text) && (touches_bracket || is_enough_operands) => &mut self.found.likely,
            _ if touches_bracket && is_enough_operands && !could_be_said => &mut self.found.likely,
            _ => return,
        };
        found.get_or_insert_with(|| word.clone());
    }
}

/// `xyz`, `ab`.
fn is_run(word: &str) -> bool {
    word.as_bytes().windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

/// 2 for `(λx.λy.x)`.
fn operands_taken(mut part: &Part<'_>) -> usize {
    let mut count = 0;
    loop {
        let inside = match part {
            Part::Bracketed(inside, _) => inside,
            Part::Lambda { binders, body, .. } => {
                count += binders.len();
                body
            }
            _ => return count,
        };
        let [only] = &inside.0[..] else { return count };
        part = only;
    }
}
