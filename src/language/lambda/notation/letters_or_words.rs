//! Decides whether `xy` was meant as one name or as two, by the table in `docs/lambda.md`.

use super::ast::Statement;
use super::clues::{Clue, Clues};
use super::letters::{Ambiguity, Naming};

/// How one statement is read.
pub struct Decision {
    pub naming: Naming,
    /// Even among letters, a word such as `foo` stays whole if none of its letters is bound or defined.
    pub keeps_words: bool,
    /// The word to remark on, if the other naming is possible too.
    pub ambiguity: Option<Ambiguity>,
    /// Whether an option or the file's format chose the naming, so that nothing was guessed.
    pub is_given: bool,
}

impl Decision {
    pub fn given(naming: Naming) -> Self {
        Self { naming, keeps_words: false, ambiguity: None, is_given: true }
    }
}

/// What the statements of a text show together.
struct File {
    /// Whether some statement is certainly in words.
    has_words: bool,
    /// Whether some statement is certainly in letters.
    has_letters: bool,
    has_likely_letters: bool,
}

impl File {
    fn of(statements: &[Clues<'_>]) -> Self {
        let has = |rows: &[Clue]| statements.iter().filter_map(Clues::first).any(|row| rows.contains(&row));
        Self {
            has_words: has(&[Clue::BoundWord, Clue::FreeWord]),
            has_letters: has(&[Clue::BoundLetters]),
            has_likely_letters: has(&[Clue::LikelyLetters, Clue::TextbookBinder]),
        }
    }
}

pub fn decisions(
    statements: &[Statement<'_>],
    text: &str,
    is_defined: &dyn Fn(&str) -> bool,
) -> Vec<Decision> {
    let all: Vec<Clues<'_>> =
        statements.iter().map(|statement| Clues::of(statement, text, is_defined)).collect();
    let file = File::of(&all);
    let decide = |(clues, statement): (&Clues<'_>, &Statement<'_>)| {
        let naming = naming(clues.first(), &file);
        // A definition is saved with its naming alone, and must read back by that.
        let keeps_words = matches!(statement, Statement::Term(_));
        Decision { naming, keeps_words, ambiguity: ambiguity(clues, naming, &file), is_given: false }
    };
    all.iter().zip(statements).map(decide).collect()
}

/// The table's column "reading". A row that is only a guess gives way to the rest of the file.
fn naming(row: Option<Clue>, file: &File) -> Naming {
    match row {
        Some(Clue::BoundWord | Clue::FreeWord | Clue::PlainWord) => Naming::Words,
        Some(Clue::BoundLetters) => Naming::Letters,
        Some(Clue::LikelyLetters | Clue::TextbookBinder | Clue::PossibleLetters) => {
            if file.has_letters || file.has_likely_letters && !file.has_words {
                Naming::Letters
            } else {
                Naming::Words
            }
        }
        None if file.has_letters && !file.has_words => Naming::Letters,
        None => Naming::Words,
    }
}

/// The table's column "note".
fn ambiguity(clues: &Clues<'_>, naming: Naming, file: &File) -> Option<Ambiguity> {
    let word = match clues.first()? {
        Clue::BoundWord | Clue::FreeWord => clues.word(Clue::BoundLetters).or(clues.odd_word.as_ref()),
        // In a file of words, `λxs.` and `λfn.` are nothing to remark on.
        Clue::TextbookBinder | Clue::PossibleLetters if naming == Naming::Words && file.has_words => None,
        Clue::PlainWord => None,
        row => clues.word(row),
    };
    Some(Ambiguity::new(word?, naming))
}
