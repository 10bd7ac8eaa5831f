//! Works out whether `xy` was meant as one name or as two.

use std::collections::{HashMap, HashSet};

use super::arithmetic::is_built_in_word;
use super::letters::{Doubt, Naming, could_be_said, index_of, is_run, letters_of};
use super::parse::{Definition, Part, Phrase, Statement, Token};
use crate::deep;

/// Textbooks' binders that are no run of the alphabet.
const USUAL_BINDERS: [&str; 11] = ["fx", "sz", "fgx", "nfx", "mnfx", "nsz", "mnsz", "tf", "fn", "yx", "xz"];

/// How one statement is read.
pub struct Decision {
    pub naming: Naming,
    /// Though it has letters, a word such as `foo`, of which no letter is bound or defined, stays whole.
    pub keeps_words: bool,
    /// If the other naming is possible too.
    pub doubt: Option<Doubt>,
    pub is_given: bool,
}

impl Decision {
    pub fn given(naming: Naming) -> Self {
        Self { naming, keeps_words: false, doubt: None, is_given: true }
    }
}

/// A statement that does not settle the matter for itself follows the rest of the text.
pub fn decisions(
    statements: &[Statement<'_>],
    text: &str,
    is_defined: &dyn Fn(&str) -> bool,
) -> Vec<Decision> {
    let all: Vec<Evidence<'_>> =
        statements.iter().map(|statement| Search::of(statement, text, is_defined)).collect();
    let has_words = all.iter().any(|found| found.has_words);
    let has_proof = all.iter().any(|found| found.proof.is_some() && !found.has_words);
    let has_letters = has_proof || all.iter().any(|found| found.likely.is_some() || found.usual.is_some());
    let decide = |(found, statement): (&Evidence<'_>, &Statement<'_>)| {
        let suspect =
            [&found.proof, &found.likely, &found.usual, &found.possible].into_iter().flatten().next();
        let (naming, suspect) = match () {
            _ if found.has_words => (Naming::Words, found.proof.as_ref().or(found.odd.as_ref())),
            _ if has_words && !has_proof => (Naming::Words, found.likely.as_ref()),
            _ if has_letters && suspect.is_some() || has_proof && !has_words => (Naming::Letters, suspect),
            _ => (Naming::Words, suspect),
        };
        // A definition is saved with its naming alone, and must read back by that.
        let keeps_words = matches!(statement, Statement::Term(_));
        let naming = if found.has_plain_word && suspect.is_none() { Naming::Words } else { naming };
        Decision { naming, keeps_words, doubt: suspect.map(|word| Doubt::new(word, naming)), is_given: false }
    };
    all.iter().zip(statements).map(decide).collect()
}

/// What one statement shows. Each token is the first word that shows so much for letters.
#[derive(Default)]
struct Evidence<'a> {
    /// A word stands beside another name across a space, as in `add a 1`.
    has_words: bool,
    /// It has a word such as `foo`, which can be said, or `acc`, which has a letter twice.
    has_plain_word: bool,
    /// A name is free as a word, but wholly bound as letters: `λx.xx`, `λxy.x`.
    proof: Option<Token<'a>>,
    /// A free word makes more sense as letters: `λx.xy`.
    likely: Option<Token<'a>>,
    /// A binder is one that textbooks write: `λfx.`
    usual: Option<Token<'a>>,
    possible: Option<Token<'a>>,
    /// It is spaced as a word is, and yet is odd as one: `λxy.xy+1`, or `λx.xy z` with no other x.
    odd: Option<Token<'a>>,
}

struct Search<'a, 'd> {
    text: &'a str,
    is_defined: &'d dyn Fn(&str) -> bool,
    /// The binders in scope for each name, under each naming, the innermost last.
    words: HashMap<&'a str, Vec<Token<'a>>>,
    letters: HashMap<&'a str, Vec<Token<'a>>>,
    found: Evidence<'a>,
    /// A word that is spaced has nothing to do with the letters: `(λxy.yx) foo bar`.
    has_foreign_word: bool,
    /// Where the binders start that some whole word refers to.
    used: HashSet<usize>,
    /// Short words that are spaced, each with the start of the binder of one of its letters.
    near_misses: Vec<(Token<'a>, usize)>,
}

impl<'a, 'd> Search<'a, 'd> {
    fn of(statement: &Statement<'a>, text: &'a str, is_defined: &'d dyn Fn(&str) -> bool) -> Evidence<'a> {
        let (words, letters, found, has_foreign_word, used, near_misses) = Default::default();
        let mut search =
            Self { text, is_defined, words, letters, found, has_foreign_word, used, near_misses };
        match statement {
            Statement::Definition(definition) => search.definition(definition),
            Statement::Term(phrase) => search.phrase(phrase),
            Statement::Block { .. } => search.found.has_words = true,
        }
        let only_use = search.near_misses.into_iter().find(|(_, binder)| !search.used.contains(binder));
        search.found.odd = search.found.odd.or(only_use.map(|(word, _)| word));
        let may_mix = search.found.proof.is_some() && matches!(statement, Statement::Term(_));
        search.found.has_words |= search.has_foreign_word && !may_mix;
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
                    if phrase.is_spaced(index) && !phrase.is_beside_name(index) {
                        self.operand(word);
                    }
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
                Part::Substitution(substitution) => {
                    let variable = std::slice::from_ref(&substitution.variable);
                    self.scope(
                        variable,
                        |name| vec![name.clone()],
                        |search| search.phrase(&substitution.body),
                    );
                    deep::recurse(|| self.phrase(&substitution.value));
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
        match () {
            // One λ seldom binds a letter twice, as `λacc.` would.
            _ if (2..count).contains(&letters.len()) => self.found.has_plain_word = true,
            _ if is_usual(binder) => drop(self.found.usual.get_or_insert_with(|| binder.clone())),
            _ => drop(self.found.possible.get_or_insert_with(|| binder.clone())),
        }
    }

    /// An operator beside a word says less than a name does.
    fn operand(&mut self, word: &Token<'a>) {
        let letters = letters_of(word);
        let is_bound =
            |letter: &Token<'_>| self.letters.get(letter.text).is_some_and(|binders| !binders.is_empty());
        if letters.len() > 1
            && is_usual(word)
            && letters.iter().any(is_bound)
            && !(self.is_defined)(word.text)
        {
            self.found.odd.get_or_insert_with(|| word.clone());
        }
    }

    /// `operands` is how many the function just before the word takes.
    fn word(&mut self, word: &Token<'a>, is_spaced: bool, operands: usize) {
        let binder_of = |letter: &str| self.letters.get(letter).and_then(|binders| binders.last());
        let letters = letters_of(word);
        if let Some(binder) = self.words.get(word.text).and_then(|binders| binders.last()) {
            self.used.insert(binder.range.start);
            let is_let_bound = binder_of(word.text).is_some();
            self.found.has_words |= is_spaced && letters.len() > 1 && !is_let_bound;
            return;
        }
        if (self.is_defined)(word.text) || index_of(word.text).is_some() {
            return;
        }
        if letters.len() == 1 {
            if let Some(binder) = binder_of(word.text) {
                let found = if is_usual(binder) { &mut self.found.proof } else { &mut self.found.likely };
                found.get_or_insert_with(|| binder.clone());
            }
            return;
        }
        let is_combinator =
            |letter: &str| letter.starts_with(char::is_uppercase) && (self.is_defined)(letter);
        let bound = letters.iter().filter(|letter| binder_of(letter.text).is_some()).count();
        let known = letters
            .iter()
            .filter(|letter| binder_of(letter.text).is_some() || is_combinator(letter.text))
            .count();
        if is_built_in_word(word.text) && (is_spaced || bound < letters.len()) {
            return;
        }
        let is_sayable = could_be_said(word.text);
        let is_called = self.text[word.range.end..].starts_with('(');
        let touches_bracket = self.text[..word.range.start].ends_with(')');
        let are_operands = operands >= letters.len();
        self.found.has_plain_word |= is_sayable;
        let after_combinators =
            word.text.trim_start_matches(|c: char| is_combinator(c.encode_utf8(&mut [0; 4])));
        let found = match () {
            _ if is_spaced && known == 0 && is_sayable => return self.has_foreign_word = true,
            _ if is_spaced && known < letters.len() && (letters.len() == 2 || is_run(word.text)) => {
                let binder = letters.iter().find_map(|letter| binder_of(letter.text));
                self.near_misses.extend(binder.map(|binder| (word.clone(), binder.range.start)));
                return self.has_foreign_word = true;
            }
            _ if is_spaced && known < letters.len() => return self.found.has_words = true,
            // λa.λd.add a d
            _ if is_spaced && is_sayable && bound > 0 => &mut self.found.possible,
            _ if bound == letters.len() => &mut self.found.proof,
            _ if 2 * known > letters.len() => &mut self.found.likely,
            // λn.inc(n)
            _ if bound > 0 && is_sayable && (is_called || letters.len() > 3) => &mut self.found.possible,
            _ if bound > 0 => &mut self.found.likely,
            // Kab
            _ if known > 0 && (!is_sayable || is_run(after_combinators)) => &mut self.found.likely,
            // (λx.λy.x)ab
            _ if is_run(word.text) && (touches_bracket || are_operands) => &mut self.found.likely,
            _ if touches_bracket && are_operands && !is_sayable => &mut self.found.likely,
            _ => return,
        };
        found.get_or_insert_with(|| word.clone());
    }
}

fn is_usual(binder: &Token<'_>) -> bool {
    is_run(binder.text) || USUAL_BINDERS.contains(&binder.text)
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
