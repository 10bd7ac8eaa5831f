//! Expressions. A variable points at its binder, so renaming touches only the binder.

use std::mem;
use std::ops::Deref;
use std::rc::Rc;

use smallvec::SmallVec;

use super::{Level, Symbol, Value};
use crate::deep;
use crate::source::Place;
use crate::trace::notation::Index;

pub type Parts = SmallVec<[Expr; 3]>;

#[derive(Clone)]
pub struct Expr(Rc<Node>);

pub struct Node {
    pub form: Form,
    pub parts: Parts,
    pub place: Place,
    /// How many of the scopes around it are needed to bind its variables. It is 0 for a closed expression.
    pub reach: u32,
    /// How many nodes it has when written out, or `u32::MAX` if more.
    pub size: u32,
    pub has_binders: bool,
    /// Whether it quotes a list, which the collector must then keep.
    pub has_pairs: bool,
}

#[derive(Clone)]
pub enum Form {
    Constant(Value),
    Quote(Value),
    /// Name `index` of the binder that lies `up` others further out.
    Local {
        up: u32,
        index: u32,
    },
    /// The level says which primitive the name means, if the program does not define it.
    Global(Symbol, Level),
    /// The parts are the body.
    Lambda(Rc<Scope>),
    Apply,
    /// The parts are the test, and one or two branches.
    If,
    /// It has two or more parts.
    Or,
    /// The parts are the key, and then the clauses.
    Case,
    Begin,
    /// The parts are a variable and its value.
    Define,
    /// `(define (f x) …)`. The parts are the variable and its `lambda`.
    DefineProcedure,
    /// The parts are a variable and its new value.
    Set,

    // The derived forms, which `derived.rs` rewrites.
    /// The parts are a value for each parameter, and then the body.
    Let(Rc<Scope>),
    /// One binding of a `let*`, with the parts of a `Let`. If `more` follow, the body is the next `LetStar`.
    LetStar {
        scope: Rc<Scope>,
        more: u32,
    },
    /// The parts are a `Define` for each binding, and then the body.
    Letrec {
        scope: Rc<Scope>,
        bindings: u32,
    },
    /// The parts are the name, its `lambda`, and the first values.
    NamedLet(Rc<Scope>),
    Delay(Rc<Scope>),
    /// The parts are the first element, and a `Delay`.
    ConsStream,
    /// The parts are clauses.
    Cond,
    When,
    Unless,
    And,
    /// An `or` of fewer than two parts.
    ShortOr,

    // These are parts of `cond` and `case`, and are not expressions by themselves.
    /// The parts are a test, `Data` or `Else`, and then the body, or `Arrow` and a procedure.
    Clause,
    Else,
    Arrow,
    /// The parts are quoted, and are written without their quotes.
    Data,
}

/// The names that one frame will bind.
#[derive(Clone)]
pub struct Scope {
    /// The parameters, and then the names of the inner definitions.
    pub names: SmallVec<[Binder; 2]>,
    pub parameters: usize,
    /// Whether the last parameter takes a list of the operands that are left.
    pub has_rest: bool,
    pub label: Label,
    /// The name that the procedure was defined with.
    pub name: Option<Symbol>,
}

impl Scope {
    /// A scope whose names are all parameters.
    pub fn of(parameters: impl IntoIterator<Item = Binder>, label: Label) -> Self {
        let names: SmallVec<_> = parameters.into_iter().collect();
        Self { parameters: names.len(), names, has_rest: false, label, name: None }
    }

    pub fn parameters(&self) -> &[Binder] {
        &self.names[..self.parameters]
    }

    /// How many operands a call must have at least.
    #[inline]
    pub fn required(&self) -> usize {
        self.parameters - usize::from(self.has_rest)
    }

    #[inline]
    pub fn accepts(&self, operands: usize) -> bool {
        operands == self.parameters || self.has_rest && operands >= self.required()
    }
}

/// What tables and diagrams call a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    /// `B₁`, `B₂` and so on, in the order of the text.
    Number(u32),
    /// A library procedure's name, or the keyword of a form that has no body in the text.
    Name(&'static str),
}

impl Label {
    pub fn spelling(self) -> String {
        match self {
            Self::Number(number) => Index::plain(number).under("B"),
            Self::Name(name) => name.to_owned(),
        }
    }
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

    pub fn symbol(&self) -> Symbol {
        if let Self::Written(name) = self { name.clone() } else { Symbol::new(&self.spelling()) }
    }
}

impl Form {
    #[inline]
    pub fn scope(&self) -> Option<&Rc<Scope>> {
        match self {
            Self::Lambda(scope) | Self::Let(scope) | Self::NamedLet(scope) | Self::Delay(scope) => {
                Some(scope)
            }
            Self::LetStar { scope, .. } | Self::Letrec { scope, .. } => Some(scope),
            _ => None,
        }
    }

    pub fn scope_mut(&mut self) -> Option<&mut Rc<Scope>> {
        match self {
            Self::Lambda(scope) | Self::Let(scope) | Self::NamedLet(scope) | Self::Delay(scope) => {
                Some(scope)
            }
            Self::LetStar { scope, .. } | Self::Letrec { scope, .. } => Some(scope),
            _ => None,
        }
    }

    /// Whether the form's own names are in scope in that part.
    #[inline]
    pub fn binds_in(&self, part: usize) -> bool {
        match self {
            Self::Let(scope) | Self::LetStar { scope, .. } => part >= scope.parameters,
            _ => self.scope().is_some(),
        }
    }

    /// The word that it starts with, if it has one.
    pub fn keyword(&self) -> &'static str {
        match self {
            Self::Lambda(_) => "lambda",
            Self::If => "if",
            Self::Or | Self::ShortOr => "or",
            Self::Case => "case",
            Self::Begin => "begin",
            Self::Define | Self::DefineProcedure => "define",
            Self::Set => "set!",
            Self::Let(_) | Self::NamedLet(_) => "let",
            Self::LetStar { .. } => "let*",
            Self::Letrec { .. } => "letrec",
            Self::Delay(_) => "delay",
            Self::ConsStream => "cons-stream",
            Self::Cond => "cond",
            Self::When => "when",
            Self::Unless => "unless",
            Self::And => "and",
            Self::Else => "else",
            Self::Arrow => "=>",
            Self::Constant(_) | Self::Quote(_) | Self::Local { .. } | Self::Global(..) => "",
            Self::Apply | Self::Clause | Self::Data => "",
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
        let mut size = 1_u32;
        let mut has_binders = form.scope().is_some_and(|scope| !scope.names.is_empty());
        let mut has_pairs = matches!(form, Form::Quote(Value::Pair(_)));
        for (index, part) in parts.iter().enumerate() {
            reach = reach.max(part.reach.saturating_sub(form.binds_in(index).into()));
            size = size.saturating_add(part.size);
            has_binders |= part.has_binders;
            has_pairs |= part.has_pairs;
        }
        Self(Rc::new(Node { form, parts, place: place.clone(), reach, size, has_binders, has_pairs }))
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

    /// Another expression that comes from the same place in the text.
    pub fn with_same_place(&self, form: Form, parts: impl IntoIterator<Item = Self>) -> Self {
        Self::new(form, parts.into_iter().collect(), &self.place)
    }

    /// The same form with new parts. `change` is given each part, and the depth of binders that it is at.
    pub fn map_parts<E>(
        &self,
        depth: u32,
        mut change: impl FnMut(&Self, u32) -> Result<Self, E>,
    ) -> Result<Self, E> {
        let mut parts = Parts::new();
        for (index, part) in self.parts.iter().enumerate() {
            parts.push(deep::recurse(|| change(part, depth + u32::from(self.form.binds_in(index))))?);
        }
        Ok(Self::new(self.form.clone(), parts, &self.place))
    }

    /// The parameters of a `lambda` or a `let`. Any other form has none.
    pub fn parameters(&self) -> &[Binder] {
        self.form.scope().map_or(&[], |scope| scope.parameters())
    }

    /// The clause of a `case` that a key selects, counted from 0.
    pub fn clause_for(&self, key: &Value) -> Option<usize> {
        let is_key = |datum: &Self| matches!(&datum.form, Form::Quote(value) if value.is(key));
        let selects = |test: &Self| matches!(test.form, Form::Else) || test.parts.iter().any(is_key);
        self.later_parts().iter().position(|clause| selects(clause.first_part()))
    }

    /// The part that is evaluated first: the operator of a call, the key of a `case`, or a test.
    #[inline]
    pub fn first_part(&self) -> &Self {
        &self.parts[0]
    }

    /// The parts after the first: operands, branches, clauses, or the body of a clause.
    pub fn later_parts(&self) -> &[Self] {
        &self.parts[1..]
    }

    /// The variable of a `define` or a `set!`.
    pub fn assigned_variable(&self) -> &Self {
        &self.parts[0]
    }

    /// The right side of a `define` or a `set!`.
    pub fn assigned_value(&self) -> &Self {
        &self.parts[1]
    }

    /// Whether the two are one node in memory.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }
}
