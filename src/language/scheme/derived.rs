//! Each derived form as the simpler forms that it stands for, after R7RS, section 7.3.

use std::convert::Infallible;
use std::rc::Rc;

use super::{Binder, Expr, Form, Label, Primitive, Scope, Symbol, Value};

impl Expr {
    /// One step of rewriting. `None` if the form is not derived.
    pub fn rewritten(&self) -> Option<Self> {
        Some(match (&self.form, &self.parts[..]) {
            // (let ((x E)) B)  ⇒  ((lambda (x) B) E)
            (Form::Let(scope), parts) => {
                let (values, body) = parts.split_at(scope.parameters);
                self.call(self.lambda(scope, body), values)
            }

            // (let* ((x E) …) B)  ⇒  (let ((x E)) (let* (…) B))
            (Form::LetStar { scope, .. }, parts) => {
                self.with_same_place(Form::Let(scope.clone()), parts.to_vec())
            }

            // (letrec ((f E)) B)  ⇒  ((lambda () (define f E) B))
            (Form::Letrec { scope, .. }, parts) => self.call(self.lambda(scope, parts), &[]),

            // (let f ((x E)) B)  ⇒  (letrec ((f (lambda (x) B))) (f E))
            (Form::NamedLet(scope), [name, lambda, values @ ..]) => {
                let binding = self.with_same_place(Form::Define, [name.clone(), lambda.clone()]);
                let letrec = Form::Letrec { scope: scope.clone(), bindings: 1 };
                self.with_same_place(letrec, [binding, self.call(name.clone(), values)])
            }

            // (delay E)  ⇒  (memo-proc (lambda () E))
            (Form::Delay(scope), body) => self.call(self.primitive("memo-proc"), &[self.lambda(scope, body)]),

            // (cons-stream A B)  ⇒  (cons A (delay B))
            (Form::ConsStream, parts) => self.call(self.primitive("cons"), parts),

            // (cond (T A) … (else B))  ⇒  (if T A … B)
            (Form::Cond, clauses) => {
                clauses.iter().rev().fold(None, |later, clause| Some(clause.clause_before(later)))?
            }

            // (when T A …)  ⇒  (if T (begin A …))
            (Form::When, [test, body @ ..]) => {
                self.with_same_place(Form::If, [test.clone(), self.sequence(body)])
            }

            // (unless T A …)  ⇒  (if (not T) (begin A …))
            (Form::Unless, [test, body @ ..]) => {
                let test = self.call(self.primitive("not"), std::slice::from_ref(test));
                self.with_same_place(Form::If, [test, self.sequence(body)])
            }

            // (and A … B)  ⇒  (if A … B #f)         (and)  ⇒  #t
            (Form::And, [tests @ .., last]) => tests.iter().rev().fold(last.clone(), |later, test| {
                self.with_same_place(Form::If, [test.clone(), later, self.constant(Value::Boolean(false))])
            }),
            (Form::And, []) => self.constant(Value::Boolean(true)),

            // (or A)  ⇒  A                          (or)  ⇒  #f
            (Form::ShortOr, [only]) => only.clone(),
            (Form::ShortOr, _) => self.constant(Value::Boolean(false)),

            _ => return None,
        })
    }

    /// A clause of a `cond`, where `later` stands for the clauses after it.
    fn clause_before(&self, later: Option<Self>) -> Self {
        let (test, body) = (self.first_part().clone(), self.later_parts());
        match (body, later) {
            _ if matches!(test.form, Form::Else) => self.sequence(body),
            // (T)  ⇒  (or T later)
            ([], later) => {
                self.with_same_place(Form::Or, [test, later.unwrap_or_else(|| self.constant(Value::Void))])
            }
            // (T => F)  ⇒  (let ((tested T)) (if tested (F tested) later))
            ([arrow, receiver], later) if matches!(arrow.form, Form::Arrow) => {
                let scope = Scope::of([Binder::Written(Symbol::new("tested"))], Label::Name("cond"));
                let tested = self.with_same_place(Form::Local { up: 0, index: 0 }, []);
                let call = self.call(receiver.under_one_more_binder(0), std::slice::from_ref(&tested));
                let later = later.map(|later| later.under_one_more_binder(0));
                let choice = self.with_same_place(Form::If, [tested, call].into_iter().chain(later));
                self.with_same_place(Form::Let(Rc::new(scope)), [test, choice])
            }
            (_, later) => {
                self.with_same_place(Form::If, [test, self.sequence(body)].into_iter().chain(later))
            }
        }
    }

    /// What an `if`, an `or` or a `case` becomes when its first part has this value.
    #[inline]
    pub fn branch_for(&self, test: Value) -> Self {
        let branch = match (&self.form, &self.parts[..]) {
            (Form::Or, _) if test.is_true() => Some(self.constant(test)),
            (Form::Or, _) => Some(self.rest_of_or()),
            (Form::Case, [_key, clauses @ ..]) => {
                self.clause_for(&test).map(|index| self.sequence(clauses[index].later_parts()))
            }
            (_, [_test, then, ..]) if test.is_true() => Some(then.clone()),
            (_, [_test, _then, otherwise]) => Some(otherwise.clone()),
            _ => None,
        };
        branch.unwrap_or_else(|| self.constant(Value::Void))
    }

    /// What is left of an `or` when its first part is false.
    pub fn rest_of_or(&self) -> Self {
        if let [_, last] = &self.parts[..] {
            last.clone()
        } else {
            self.with_same_place(Form::Or, self.later_parts().to_vec())
        }
    }

    /// One expression that evaluates all of these in turn.
    pub fn sequence(&self, body: &[Self]) -> Self {
        if let [only] = body { only.clone() } else { self.with_same_place(Form::Begin, body.to_vec()) }
    }

    pub fn call(&self, operator: Self, operands: &[Self]) -> Self {
        self.with_same_place(Form::Apply, [operator].into_iter().chain(operands.iter().cloned()))
    }

    pub fn constant(&self, value: Value) -> Self {
        Self::of_value(value, &self.place)
    }

    /// The primitive itself, whatever the program has done with its name.
    pub fn primitive(&self, name: &str) -> Self {
        self.constant(Primitive::of_library(name).map_or(Value::Void, Value::Primitive))
    }

    fn lambda(&self, scope: &Rc<Scope>, body: &[Self]) -> Self {
        self.with_same_place(Form::Lambda(scope.clone()), body.to_vec())
    }

    /// The expression for use under one more binder, where each free variable is one scope further out.
    fn under_one_more_binder(&self, depth: u32) -> Self {
        let Ok(shifted) = match self.form {
            _ if self.reach <= depth => return self.clone(),
            Form::Local { up, index } => return self.with_same_place(Form::Local { up: up + 1, index }, []),
            _ => self.map_parts::<Infallible>(depth, |part, depth| Ok(part.under_one_more_binder(depth))),
        };
        shifted
    }
}
