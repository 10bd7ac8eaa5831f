//! Finds what a statement shows about its names: whether they are letters or words.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::arithmetic::is_built_in_word;
use super::ast::{Definition, Part, Phrase, Statement, Token};
use super::letters::{index_of, is_pronounceable, is_run, letters_of};
use crate::deep;

/// Binders that textbooks often have, besides runs of the alphabet such as `xyz`.
const TEXTBOOK_BINDERS: [&str; 11] =
    ["fx", "sz", "fgx", "nfx", "mnfx", "nsz", "mnsz", "tf", "fn", "yx", "xz"];

/// The rows of the table in `docs/lambda.md`, in order.
///
/// A word is *spaced* if a name, a number or an operator stands beside it. A letter is *known* if it is bound,
/// or is a defined capital.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Clue {
    /// A bound word is spaced: `λxs.cons x xs`, `λacc x.x`.
    BoundWord,
    /// A name is free as a word, but bound as letters: `λx.xx`, `λxy.x`.
    BoundLetters,
    /// A free word is spaced, and has a letter that is not known: `λa.add a 1`.
    FreeWord,
    /// A free name makes more sense as letters: `λx.xy`, `Kab`.
    LikelyLetters,
    /// `λxyz.`, `λfx.`
    TextbookBinder,
    /// Another binder of several letters, or a pronounceable word that has a bound letter: `λn.inc(n)`.
    PossibleLetters,
    /// `foo`, which is pronounceable, or `λacc.`, which would bind a letter twice.
    PlainWord,
}

#[derive(Default)]
pub struct Clues<'a> {
    /// Each clue that the statement has, with the first word that gives it.
    words: BTreeMap<Clue, Token<'a>>,
    /// A word that is spaced, but that still looks like letters: `λxy.xy+1`, or `λx.xy z` with no other x.
    pub odd_word: Option<Token<'a>>,
}

impl<'a> Clues<'a> {
    pub fn of(statement: &Statement<'a>, text: &'a str, is_defined: &dyn Fn(&str) -> bool) -> Self {
        let mut finder = ClueFinder {
            text,
            is_defined,
            clues: Clues::default(),
            binders: Binders::default(),
            used_binders: HashSet::new(),
            near_misses: Vec::new(),
        };
        match statement {
            Statement::Term(phrase) => finder.phrase(phrase),
            Statement::Definition(definition) => {
                finder.definition(definition);
                // A definition cannot mix words with letters, so here a free word counts as a bound one does.
                if let Some(word) = finder.clues.word(Clue::FreeWord).cloned() {
                    finder.clues.add(Clue::BoundWord, &word);
                }
            }
            Statement::Block { name, .. } => finder.clues.add(Clue::BoundWord, name),
        }
        finder.finish()
    }

    /// The first row of the table that fits the statement.
    pub fn first(&self) -> Option<Clue> {
        self.words.keys().next().copied()
    }

    pub fn word(&self, clue: Clue) -> Option<&Token<'a>> {
        self.words.get(&clue)
    }

    fn add(&mut self, clue: Clue, word: &Token<'a>) {
        self.words.entry(clue).or_insert_with(|| word.clone());
    }
}

/// A word of several letters that is neither bound nor defined.
struct FreeWord {
    letters: usize,
    bound_letters: usize,
    known_letters: usize,
    is_spaced: bool,
    is_pronounceable: bool,
    /// Whether its letters look like the operands of the function before them.
    is_operands: bool,
}

impl FreeWord {
    fn clue(&self) -> Option<Clue> {
        let Self { letters, bound_letters, known_letters, is_spaced, is_pronounceable, is_operands } = *self;
        if is_spaced && known_letters < letters {
            Some(Clue::FreeWord) // λa.add a 1
        } else if is_spaced && is_pronounceable && bound_letters > 0 {
            Some(Clue::PossibleLetters) // λa.λd.add a d
        } else if bound_letters == letters {
            Some(Clue::BoundLetters) // λx.xx
        } else if 2 * known_letters > letters || known_letters > 0 && !is_pronounceable || is_operands {
            Some(Clue::LikelyLetters) // SKKa, λx.xy, (λx.λy.x)ab
        } else if bound_letters > 0 {
            Some(Clue::PossibleLetters) // λn.inc(n)
        } else if is_pronounceable {
            Some(Clue::PlainWord) // foo
        } else {
            None
        }
    }
}

fn clue_of_binder(binder: &Token<'_>) -> Option<Clue> {
    let letters = letters_of(binder);
    let different: HashSet<&str> = letters.iter().map(|letter| letter.text).collect();
    if letters.len() == 1 {
        None
    } else if 1 < different.len() && different.len() < letters.len() {
        Some(Clue::PlainWord)
    } else if is_textbook_binder(binder) {
        Some(Clue::TextbookBinder)
    } else {
        Some(Clue::PossibleLetters)
    }
}

fn is_textbook_binder(binder: &Token<'_>) -> bool {
    is_run(binder.text) || TEXTBOOK_BINDERS.contains(&binder.text)
}

/// The binders in scope for each name, under each naming. The innermost is last.
#[derive(Default)]
struct Binders<'a> {
    as_words: HashMap<&'a str, Vec<Token<'a>>>,
    as_letters: HashMap<&'a str, Vec<Token<'a>>>,
}

impl<'a> Binders<'a> {
    fn of_word(&self, word: &str) -> Option<&Token<'a>> {
        self.as_words.get(word)?.last()
    }

    fn of_letter(&self, letter: &str) -> Option<&Token<'a>> {
        self.as_letters.get(letter)?.last()
    }
}

/// Walks a statement, and notes its clues.
struct ClueFinder<'a, 'd> {
    text: &'a str,
    is_defined: &'d dyn Fn(&str) -> bool,
    clues: Clues<'a>,
    binders: Binders<'a>,
    /// The offset of each binder that a whole word refers to.
    used_binders: HashSet<usize>,
    /// Short free words that are spaced, each with the start of the binder of one of its letters.
    near_misses: Vec<(Token<'a>, usize)>,
}

/// The names that a binder gives when the text is read as letters.
type Split<'a> = fn(&Token<'a>) -> Vec<Token<'a>>;

/// The name that `let` or a substitution binds is never split.
fn whole<'a>(name: &Token<'a>) -> Vec<Token<'a>> {
    vec![name.clone()]
}

impl<'a> ClueFinder<'a, '_> {
    fn finish(mut self) -> Clues<'a> {
        let only_use = self.near_misses.into_iter().find(|(_, binder)| !self.used_binders.contains(binder));
        self.clues.odd_word = self.clues.odd_word.or(only_use.map(|(word, _)| word));
        self.clues
    }

    fn definition(&mut self, definition: &Definition<'a>) {
        self.spaced_binders(&definition.parameters);
        self.under(&definition.parameters, letters_of, |finder| finder.phrase(&definition.body));
    }

    fn phrase(&mut self, phrase: &Phrase<'a>) {
        for (index, part) in phrase.0.iter().enumerate() {
            match part {
                Part::Word(word) => self.word(word, phrase, index),
                Part::Bracketed(inside, _) => deep::recurse(|| self.phrase(inside)),
                Part::Lambda { sign, binders, body } => {
                    self.lambda(sign, binders);
                    self.under(binders, letters_of, |finder| finder.phrase(body));
                }
                Part::Let { definitions, body, .. } => {
                    let names: Vec<Token<'a>> =
                        definitions.iter().map(|definition| definition.name.clone()).collect();
                    self.under(&names, whole, |finder| {
                        definitions.iter().for_each(|definition| finder.definition(definition));
                        finder.phrase(body);
                    });
                }
                Part::Substitution(substitution) => {
                    let variable = std::slice::from_ref(&substitution.variable);
                    self.under(variable, whole, |finder| finder.phrase(&substitution.body));
                    deep::recurse(|| self.phrase(&substitution.value));
                }
                Part::Number(_) | Part::Sign(_) => {}
            }
        }
    }

    /// Runs `walk` with these binders in scope.
    fn under(&mut self, binders: &[Token<'a>], split: Split<'a>, walk: impl FnOnce(&mut Self)) {
        for binder in binders {
            self.binders.as_words.entry(binder.text).or_default().push(binder.clone());
            for letter in split(binder) {
                self.binders.as_letters.entry(letter.text).or_default().push(binder.clone());
            }
        }
        deep::recurse(|| walk(self));
        for binder in binders {
            self.binders.as_words.entry(binder.text).or_default().pop();
            for letter in split(binder) {
                self.binders.as_letters.entry(letter.text).or_default().pop();
            }
        }
    }

    fn lambda(&mut self, sign: &Token<'a>, binders: &[Token<'a>]) {
        // Nobody runs letters together after `fn` or `fun`.
        if sign.text.starts_with('f') {
            self.clues.add(Clue::BoundWord, sign);
        }
        if binders.len() > 1 {
            self.spaced_binders(binders);
        }
        for binder in binders {
            if let Some(clue) = clue_of_binder(binder) {
                self.clues.add(clue, binder);
            }
        }
    }

    fn spaced_binders(&mut self, binders: &[Token<'a>]) {
        if let Some(word) = binders.iter().find(|binder| letters_of(binder).len() > 1) {
            self.clues.add(Clue::BoundWord, word);
        }
    }

    /// The word is the part of the phrase at this index.
    fn word(&mut self, word: &Token<'a>, phrase: &Phrase<'a>, index: usize) {
        let is_one_letter = letters_of(word).len() == 1;
        if !is_one_letter && phrase.is_spaced(index) && !phrase.is_beside_name(index) {
            self.beside_operator(word);
        }
        if let Some(binder) = self.binders.of_word(word.text) {
            self.used_binders.insert(binder.range.start);
            let is_bound_either_way = self.binders.of_letter(word.text).is_some();
            if phrase.is_spaced(index) && !is_bound_either_way {
                self.clues.add(Clue::BoundWord, word);
            }
        } else if (self.is_defined)(word.text) || index_of(word.text).is_some() {
            // Such a name is never split, so it shows nothing.
        } else if is_one_letter {
            self.free_letter(word);
        } else {
            self.free_word(word, phrase, index);
        }
    }

    /// An operator beside a word is a weaker clue than a name is, so the `xy` of `λxy.xy+1` gets a note.
    fn beside_operator(&mut self, word: &Token<'a>) {
        if is_textbook_binder(word)
            && self.binder_of_a_letter(word).is_some()
            && !(self.is_defined)(word.text)
        {
            self.clues.odd_word.get_or_insert_with(|| word.clone());
        }
    }

    /// The `x` of `λxy.x` is a stronger clue than that of `λxs.x`, because `xy` is a textbook's binder.
    fn free_letter(&mut self, letter: &Token<'a>) {
        if let Some(binder) = self.binders.of_letter(letter.text) {
            let clue = if is_textbook_binder(binder) { Clue::BoundLetters } else { Clue::LikelyLetters };
            self.clues.add(clue, binder);
        }
    }

    fn free_word(&mut self, word: &Token<'a>, phrase: &Phrase<'a>, index: usize) {
        let letters = letters_of(word);
        let is_bound = |letter: &&Token<'_>| self.binders.of_letter(letter.text).is_some();
        let is_known = |letter: &&Token<'_>| is_bound(letter) || self.is_defined_capital(letter.text);
        let free = FreeWord {
            letters: letters.len(),
            bound_letters: letters.iter().filter(is_bound).count(),
            known_letters: letters.iter().filter(is_known).count(),
            is_spaced: phrase.is_spaced(index),
            is_pronounceable: is_pronounceable(word.text),
            is_operands: self.is_operands(word, phrase.0[..index].last()),
        };
        // A word such as `or` is built in, except in `λo.λr.or`.
        if is_built_in_word(word.text) && (free.is_spaced || free.bound_letters < free.letters) {
            return;
        }
        let Some(clue) = free.clue() else { return };
        self.clues.add(clue, word);
        if clue == Clue::FreeWord
            && (free.letters == 2 || is_run(word.text))
            && let Some(binder) = self.binder_of_a_letter(word)
        {
            self.near_misses.push((word.clone(), binder.range.start));
        }
    }

    /// Whether the word is like the `ab` of `Kab`, or of `(λx.λy.x)ab`.
    fn is_operands(&self, word: &Token<'a>, before: Option<&Part<'a>>) -> bool {
        let rest = word.text.trim_start_matches(|c: char| self.is_defined_capital(&c.to_string()));
        if rest != word.text && is_run(rest) {
            return true;
        }
        let touches_bracket = self.text[..word.range.start].ends_with(')');
        let fits_binders = before.is_some_and(|function| binder_count(function) >= letters_of(word).len());
        let signs = [is_run(word.text), touches_bracket, fits_binders];
        !is_pronounceable(word.text) && signs.into_iter().filter(|&holds| holds).count() >= 2
    }

    fn is_defined_capital(&self, letter: &str) -> bool {
        letter.starts_with(char::is_uppercase) && (self.is_defined)(letter)
    }

    fn binder_of_a_letter(&self, word: &Token<'a>) -> Option<&Token<'a>> {
        letters_of(word).iter().find_map(|letter| self.binders.of_letter(letter.text))
    }
}

/// How many binders a function starts with: 2 for `(λx.λy.x)`.
fn binder_count(mut part: &Part<'_>) -> usize {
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
