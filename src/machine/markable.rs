//! What a machine tells the marker: its state as values, and the words that people use for its parts.

use super::Machine;
use crate::trace::Host;
use crate::trace::notation::Index;
use crate::trace::value::{Frame, Value};

pub trait Markable {
    /// The state, as one value for each column. A column of environments has the current one.
    fn values(&self) -> Vec<Value>;

    /// A machine that goes on from a state with a slip in it. `None` if no such state can be made.
    ///
    /// If the slip is in a new environment, its column has a `Value::Frame`.
    fn with_values(&self, _slipped: &[Value], _host: &mut Host) -> Option<Box<dyn Machine>> {
        None
    }

    /// What people often write in this column by mistake, each with what to tell them.
    fn usual_mistakes(&self, _column: usize) -> Vec<(Value, String)> {
        Vec::new()
    }

    /// The environments that this row is the first to have.
    fn new_frames(&self) -> Vec<Frame> {
        Vec::new()
    }

    /// An environment as it stands now, on a machine whose bindings can change.
    fn changeable_frame(&self, _index: Index) -> Option<Frame> {
        None
    }

    /// Each control structure's name, and its items from left to right.
    fn control_structures(&self) -> Vec<(Value, Vec<Value>)> {
        Vec::new()
    }

    /// The value that was computed last: on the last row, the result.
    fn latest_value(&self) -> Option<Value>;
}

/// How the text of a cell is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// A sign, a name or a value, whose closures have numbers for their bodies: `⁰λ₁ˣ`.
    Item,
    /// The same, with closures whose bodies are written out: `<(E, x), [x]>`.
    Value,
    /// A term with its environment: `[Γ]M`.
    Thunk(&'static Syntax),
    /// A λ-term.
    Term,
    /// A λ-term with de Bruijn indexes.
    NamelessTerm,
    /// An expression of RPAL, which may have a hole, or be in Landin's notation: `+ [x 1]`.
    Expression,
    /// A program of RPAL, whose `let`s and `where`s count as they are written.
    Program,
    SchemeExpression,
    SchemeValue,
    List(&'static Syntax),
    /// A list of saved states, each with these parts.
    Dump(&'static [Syntax]),
    /// Environments, which bind values of this syntax.
    Environment(&'static Syntax),
}

/// In these tables, spaces part the words of a list, and letter case does not count.
pub struct Vocabulary {
    /// One for each of the machine's columns.
    pub columns: &'static [ColumnVocabulary],
    /// How a result is written, and how the code that runs in an environment.
    pub result: Syntax,
    pub body: Syntax,
    /// Each of the machine's own signs, and its other spellings.
    pub signs: &'static [(&'static str, &'static str)],
    /// Words that people use in labels, and the rules that each may mean.
    pub rule_words: &'static [(&'static str, &'static str)],
    /// Labels for a row that only writes a state again, in another way.
    pub restating_words: &'static str,
}

pub struct ColumnVocabulary {
    pub other_names: &'static str,
    pub syntax: Syntax,
    /// A cell that can be typed on any keyboard.
    pub example: &'static str,
}

impl ColumnVocabulary {
    pub const fn new(other_names: &'static str, syntax: Syntax, example: &'static str) -> Self {
        Self { other_names, syntax, example }
    }
}

/// Whether a word is in a list of a `Vocabulary`.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| !listed.is_empty() && listed.eq_ignore_ascii_case(word))
}
