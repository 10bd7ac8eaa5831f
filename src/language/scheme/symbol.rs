//! Names. Each is made once, and has a number by which the global environment finds it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use super::{Level, Value};

thread_local! {
    static SYMBOLS: RefCell<HashMap<Box<str>, Symbol>> = RefCell::default();
}

#[derive(Clone)]
pub struct Symbol(Rc<SymbolData>);

pub struct SymbolData {
    pub text: Box<str>,
    pub number: u32,
    /// For `y__1`: `y`.
    stem: Option<Symbol>,
    in_l3: Option<Value>,
    in_scheme: Option<Value>,
}

impl Symbol {
    pub fn new(text: &str) -> Self {
        if let Some(known) = SYMBOLS.with_borrow(|symbols| symbols.get(text).cloned()) {
            return known;
        }
        let stem = std::iter::successors(split_suffix(text), |(stem, _)| split_suffix(stem)).last();
        let stem = stem.map(|(stem, _)| Self::new(stem));
        SYMBOLS.with_borrow_mut(|symbols| {
            let symbol = Self(Rc::new(SymbolData {
                text: text.into(),
                number: symbols.len() as u32,
                stem,
                in_l3: Value::built_in(text, Level::L3),
                in_scheme: Value::built_in(text, Level::Scheme),
            }));
            symbols.insert(text.into(), symbol.clone());
            symbol
        })
    }

    /// What the name means until a program defines it.
    #[inline]
    pub fn built_in(&self, level: Level) -> Option<&Value> {
        if level.is_scheme() { self.in_scheme.as_ref() } else { self.in_l3.as_ref() }
    }

    /// The name without its suffixes.
    pub fn stem(&self) -> &Self {
        self.0.stem.as_ref().unwrap_or(self)
    }

    /// For `y__1`: 1.
    pub fn suffix(&self) -> Option<u32> {
        split_suffix(&self.text)?.1.parse().ok()
    }
}

impl Deref for Symbol {
    type Target = SymbolData;

    fn deref(&self) -> &SymbolData {
        &self.0
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.number.hash(hasher);
    }
}

fn split_suffix(name: &str) -> Option<(&str, &str)> {
    let is_suffix = |digits: &str| !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
    name.rsplit_once("__").filter(|(stem, digits)| !stem.is_empty() && is_suffix(digits))
}
