//! Expressions. A variable points at its binder, so renaming touches only the binder.

use std::mem;
use std::ops::Deref;
use std::rc::Rc;

use smallvec::SmallVec;

use super::{Symbol, Value};
use crate::deep;
use crate::source::Place;

pub type Parts = SmallVec<[Expr; 3]>;

#[derive(Clone)]
pub enum Statement {
    /// With the place of the whole form.
    Define(Symbol, Expr, Place),
    Evaluate(Expr),
}

#[derive(Clone)]
pub struct Expr(Rc<Node>);

pub struct Node {
    pub form: Form,
    pub parts: Parts,
    pub place: Place,
    /// How many binders around it its variables reach out through. 0 if it is closed.
    pub reach: u32,
    /// How many nodes it has when written out, or `u32::MAX` if more.
    pub size: u32,
    pub has_binders: bool,
}

#[derive(Clone)]
pub enum Form {
    Constant(Value),
    Quote(Value),
    /// Parameter `index` of the binder that lies `up` others further out.
    Local {
        up: u32,
        index: u32,
    },
    Global(Symbol),
    /// The parts are the body.
    Lambda(Rc<[Binder]>),
    /// The parts are a value for each name, and then the body.
    Let(Rc<[Binder]>),
    If,
    Apply,
}

#[derive(Clone)]
pub enum Binder {
    Written(Symbol),
    /// `stem__suffix`.
    MadeUp(Symbol, u32),
}

impl Binder {
    pub fn stem(&self) -> &Symbol {
        match self {
            Self::Written(name) => name.stem(),
            Self::MadeUp(stem, _) => stem,
        }
    }

    pub fn spelling(&self) -> String {
        match self {
            Self::Written(name) => name.text.to_string(),
            Self::MadeUp(stem, suffix) => format!("{}__{suffix}", stem.text),
        }
    }
}

impl Form {
    pub fn binders(&self) -> Option<&Rc<[Binder]>> {
        if let Self::Lambda(binders) | Self::Let(binders) = self { Some(binders) } else { None }
    }

    /// Whether the form's own names are in scope in that part.
    #[inline]
    pub fn binds_in(&self, part: usize) -> bool {
        match self {
            Self::Lambda(_) => true,
            Self::Let(binders) => part >= binders.len(),
            _ => false,
        }
    }
}

impl Deref for Expr {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if self.size > deep::SHALLOW {
            deep::dispose(mem::take(&mut self.parts));
        }
    }
}

impl Expr {
    #[inline]
    pub fn new(form: Form, parts: Parts, place: &Place) -> Self {
        let mut reach = if let Form::Local { up, .. } = form { up + 1 } else { 0 };
        let (mut size, mut has_binders) = (1_u32, form.binders().is_some_and(|binders| !binders.is_empty()));
        for (index, part) in parts.iter().enumerate() {
            reach = reach.max(part.reach.saturating_sub(form.binds_in(index).into()));
            (size, has_binders) = (size.saturating_add(part.size), has_binders || part.has_binders);
        }
        Self(Rc::new(Node { form, parts, place: place.clone(), reach, size, has_binders }))
    }

    pub fn leaf(form: Form, place: &Place) -> Self {
        Self::new(form, Parts::new(), place)
    }

    /// The expression that stands for a value in a body.
    #[inline]
    pub fn of_value(value: Value, place: &Place) -> Self {
        match value {
            Value::Closure(lambda) => lambda,
            Value::Symbol(_) | Value::Empty | Value::Pair(_) => Self::leaf(Form::Quote(value), place),
            _ => Self::leaf(Form::Constant(value), place),
        }
    }

    /// The names that a `lambda` or a `let` binds. Any other form binds none.
    pub fn parameters(&self) -> Rc<[Binder]> {
        self.form.binders().map_or_else(Rc::default, Rc::clone)
    }

    /// `((lambda (x) B) E)`, for `(let ((x E)) B)`.
    pub fn let_as_application(&self) -> Self {
        let names = self.parameters();
        let (values, body) = self.parts.split_at(names.len());
        let lambda = Self::new(Form::Lambda(names), body.iter().cloned().collect(), &self.place);
        Self::new(Form::Apply, [lambda].into_iter().chain(values.iter().cloned()).collect(), &self.place)
    }

    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
