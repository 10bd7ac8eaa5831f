//! What β-reduction tells the marker.

use super::Beta;
use super::zipper::Zipper;
use crate::language::lambda::{Name, Term, is_renaming};
use crate::machine::Machine;
use crate::machine::markable::{ColumnVocabulary, Markable, Syntax, Vocabulary};
use crate::trace::Host;
use crate::trace::value::Value;

pub(super) static VOCABULARY: Vocabulary = Vocabulary {
    columns: &[ColumnVocabulary::new("m expression expr reduction", Syntax::Term, r"(\x.x y) z")],
    result: Syntax::Term,
    body: Syntax::Term,
    signs: &[],
    rule_words: &[("beta b", "β"), ("delta", "δ def"), ("δ definition unfold", "def"), ("eta", "η")],
    restating_words: "α alpha rename renaming",
};

impl Beta {
    /// `spelling` says how each name is written.
    fn term_value(&self, term: &Term, spelling: &dyn Fn(Name) -> String) -> Value {
        term.meaning(&mut Vec::new(), &|name| Value::Fresh(spelling(name)), &|name, _| {
            Value::Name(spelling(name))
        })
    }

    fn spelling(&self, name: Name) -> String {
        self.program.names.spelling(name).into()
    }
}

impl Markable for Beta {
    fn values(&self) -> Vec<Value> {
        vec![self.term_value(&self.zipper.whole(), &|name| self.spelling(name))]
    }

    fn with_values(&self, slipped: &[Value], host: &mut Host) -> Option<Box<dyn Machine>> {
        let mut beta = Self { is_off_strategy: false, repeats: None, period: None, ..self.clone() };
        let term = Term::from_meaning(&slipped[0], &self.zipper.whole(), &mut beta.program.names)?;
        beta.zipper = Zipper::new(term, self.strategy);
        beta.find_redex(host).ok()?;
        Some(Box::new(beta))
    }

    fn usual_mistakes(&self, _column: usize) -> Vec<(Value, String)> {
        let unrenamed = |name: Name| {
            let (spelling, is_made_up) = (self.spelling(name), self.program.names.is_made_up(name));
            if is_made_up { spelling.trim_end_matches(|c: char| c.is_ascii_digit()).into() } else { spelling }
        };
        let mistake = "a binder was not renamed, so it can capture a variable";
        vec![(self.term_value(&self.zipper.whole(), &unrenamed), mistake.into())]
    }

    /// A result may also be called by the number that it stands for, or by a defined name.
    fn latest_value(&self) -> Option<Value> {
        let term = self.zipper.whole();
        let numeral = term.numeral().map(|number| Value::Number(number.to_string()));
        let defined = self.program.abbreviations.iter().filter(|defined| is_renaming(&defined.body, &term));
        let names = defined.map(|defined| Value::Name(self.spelling(defined.name)));
        Value::one_of(self.values().into_iter().chain(numeral).chain(names))
    }
}
