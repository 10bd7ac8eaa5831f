//! Names, and the global environment.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Deref;
use std::rc::Rc;

use rpds::{RedBlackTreeSet, Vector};

use super::primitive::Primitive;
use super::{Value, lexemes};
use crate::source::Diagnostic;

const IT: &str = "it";

/// Other Schemes' names, and how L3 says the same.
const ELSEWHERE: [(&[&str], &str); 6] = [
    (&["null?", "empty?"], "test for the empty list with `(eq? x '())`"),
    (&["null", "nil", "empty"], "the empty list is `'()`"),
    (&["true", "false"], "the truth values are `#t` and `#f`"),
    (&["<=", "≤"], "write `(not (> a b))`"),
    (&[">=", "≥"], "write `(not (< a b))`"),
    (&["equal?", "eqv?"], "L3 compares with `eq?`, `=` and `string=?`"),
];

#[derive(Clone)]
pub struct Symbol(Rc<SymbolData>);

pub struct SymbolData {
    pub text: Box<str>,
    pub primitive: Option<Primitive>,
    number: usize,
    /// For `y__1`: `y`.
    stem: Option<Symbol>,
}

impl Deref for Symbol {
    type Target = SymbolData;

    fn deref(&self) -> &SymbolData {
        &self.0
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Symbol {
    /// The name without its suffixes.
    pub fn stem(&self) -> &Self {
        self.0.stem.as_ref().unwrap_or(self)
    }
}

/// Every name that the program has, and what `define` bound. A clone is cheap, and so is changing it.
#[derive(Clone, Default)]
pub struct Globals {
    /// Only ever added to, so all clones can share it.
    symbols: Rc<RefCell<HashMap<Box<str>, Symbol>>>,
    /// The stem's number and the suffix of each name such as `y__1`.
    suffixed: RedBlackTreeSet<(usize, u32)>,
    /// By the symbol's number, in blocks, so that a change copies only one.
    values: Rc<Vec<Rc<[Option<Value>; BLOCK]>>>,
    defined: Vector<Symbol>,
    /// The text of each `define`, and whether it was only the REPL setting `it`.
    history: Vector<(Rc<str>, bool)>,
}

const BLOCK: usize = 256;

impl Globals {
    pub fn intern(&mut self, text: &str) -> Symbol {
        let stem = std::iter::successors(split_suffix(text), |(stem, _)| split_suffix(stem)).last();
        let stem = stem.map(|(stem, _)| self.intern(stem));
        if let Some(stem) = &stem
            && let Some(Ok(suffix)) = split_suffix(text).map(|(_, digits)| digits.parse())
        {
            self.suffixed.insert_mut((stem.number, suffix));
        }
        let mut symbols = self.symbols.borrow_mut();
        let number = symbols.len();
        let new = || {
            Symbol(Rc::new(SymbolData { text: text.into(), primitive: Primitive::named(text), number, stem }))
        };
        symbols.entry(text.into()).or_insert_with(new).clone()
    }

    /// Whether the program has the name `stem__suffix`.
    pub fn has_name(&self, stem: &Symbol, suffix: u32) -> bool {
        !self.suffixed.is_empty() && self.suffixed.contains(&(stem.number, suffix))
    }

    #[inline]
    pub fn get(&self, name: &Symbol) -> Option<&Value> {
        self.values.get(name.number / BLOCK)?[name.number % BLOCK].as_ref()
    }

    pub fn define(&mut self, name: &Symbol, value: Value, text: &str) {
        self.bind(name, value, (text.into(), false));
    }

    pub fn define_it(&mut self, value: Value, expression: &str) {
        let it = self.intern(IT);
        self.bind(&it, value, (format!("(define {IT} {expression})").into(), true));
    }

    fn bind(&mut self, name: &Symbol, value: Value, record: (Rc<str>, bool)) {
        let blocks = Rc::make_mut(&mut self.values);
        while blocks.len() <= name.number / BLOCK {
            blocks.push(Rc::new([const { None }; BLOCK]));
        }
        if Rc::make_mut(&mut blocks[name.number / BLOCK])[name.number % BLOCK].replace(value).is_none() {
            self.defined.push_back_mut(name.clone());
        }
        self.history.push_back_mut(record);
    }

    /// In the order in which they were first defined.
    pub fn bindings(&self) -> impl Iterator<Item = (&Symbol, &Value)> {
        self.defined.iter().filter_map(|name| Some((name, self.get(name)?)))
    }

    /// The `define`s that would make these globals again. `it` matters only where it is used.
    pub fn worth_keeping(&self) -> Vec<String> {
        let (mut kept, mut is_it_needed) = (Vec::new(), false);
        for (text, is_it) in self.history.iter().rev() {
            if !is_it || is_it_needed {
                let mentions =
                    lexemes(text).into_iter().filter(|word| text[word.range.clone()] == *IT).count();
                is_it_needed = if *is_it { mentions > 1 } else { is_it_needed || mentions > 0 };
                kept.push(text.to_string());
            }
        }
        kept.reverse();
        kept
    }

    pub fn undefined(&self, name: &Symbol) -> Diagnostic {
        let error = Diagnostic::undefined(&name.text);
        match ELSEWHERE.iter().find(|(names, _)| names.contains(&&*name.text)) {
            Some((_, hint)) => error.hint(*hint),
            None => {
                let defined = self.defined.iter().map(|name| &*name.text);
                error.suggest(&name.text, defined.chain(Primitive::NAMED.map(|named| named.0)))
            }
        }
    }
}

fn split_suffix(name: &str) -> Option<(&str, &str)> {
    let is_suffix = |digits: &str| !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
    name.rsplit_once("__").filter(|(stem, digits)| !stem.is_empty() && is_suffix(digits))
}
