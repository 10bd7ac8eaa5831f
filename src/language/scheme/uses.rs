//! The earlier definitions that a program can come to use, and whether any of it needs environments.

use std::collections::HashSet;

use super::{BodyId, Expr, Form, FrameId, Globals, PairId, Program, Symbol, Value};
use crate::source::{Diagnostic, Place};

/// Something in a program that substitution cannot explain.
pub struct Obstacle {
    what: &'static str,
    why: &'static str,
    place: Option<Place>,
}

impl Obstacle {
    const PROMISE: Self = Self {
        what: "a promise",
        why: "a promise changes when it is forced, and substitution would copy it",
        place: None,
    };

    pub fn error(&self) -> Diagnostic {
        Diagnostic::syntax(format!("the substitution model cannot explain {}", self.what))
            .at_if(self.place.clone())
            .note(self.why)
            .hint("the environment model can: use `-m env`")
    }

    fn of(expr: &Expr, globals: &Globals) -> Option<Self> {
        const RECURSIVE: &str = "such a name may occur in its own value, so replacing it would never end";
        let is_mutator = |name: &Symbol, level| {
            let is_built_in = globals.get(name).is_none() && name.built_in(level).is_some();
            is_built_in && matches!(&*name.text, "set-car!" | "set-cdr!")
        };
        let (what, why) = match &expr.form {
            Form::Set => (
                "`set!`",
                "substitution replaces a variable with its value, so no variable is left to change",
            ),
            Form::Letrec { .. } => ("`letrec`", RECURSIVE),
            Form::NamedLet(_) => ("a named `let`", RECURSIVE),
            Form::Define | Form::DefineProcedure
                if matches!(expr.assigned_variable().form, Form::Local { .. }) =>
            {
                ("an inner `define`", RECURSIVE)
            }
            Form::Delay(_) => (Self::PROMISE.what, Self::PROMISE.why),
            Form::Global(name, level) if is_mutator(name, *level) => (
                "a pair that changes",
                "substitution copies a list, so it cannot show which pairs are shared",
            ),
            _ => return None,
        };
        Some(Self { what, why, place: Some(expr.place.clone()) })
    }
}

enum Visit {
    Expr(Expr),
    Value(Value),
    Body(BodyId),
    Frame(FrameId),
}

#[derive(Default)]
pub struct Uses {
    /// The first obstacle to substitution that was found.
    pub obstacle: Option<Obstacle>,
    pub(super) names: HashSet<Symbol>,
    pub(super) pairs: HashSet<PairId>,
    frames: HashSet<FrameId>,
    exprs: HashSet<usize>,
}

impl Uses {
    pub fn of(program: &Program, globals: &Globals) -> Self {
        let statements = program.statements.iter().rev().map(|statement| Visit::Expr(statement.expr.clone()));
        Self::default().walk(statements.collect(), globals)
    }

    pub(super) fn of_all(globals: &Globals) -> Self {
        let names = globals.bindings().map(|(name, _)| name.clone()).collect();
        let values = globals.bindings().map(|(_, value)| Visit::Value(value.clone()));
        Self { names, ..Self::default() }.walk(values.collect(), globals)
    }

    fn walk(mut self, mut unvisited: Vec<Visit>, globals: &Globals) -> Self {
        let code = globals.code();
        while let Some(visit) = unvisited.pop() {
            match visit {
                Visit::Expr(expr) if self.exprs.insert(expr.identity()) => {
                    self.obstacle = self.obstacle.or_else(|| Obstacle::of(&expr, globals));
                    unvisited.extend(expr.parts.iter().rev().cloned().map(Visit::Expr));
                    match &expr.form {
                        Form::Global(name, _) if self.names.insert(name.clone()) => {
                            unvisited.extend(globals.get(name).cloned().map(Visit::Value));
                        }
                        Form::Quote(value) => unvisited.push(Visit::Value(value.clone())),
                        _ => {}
                    }
                }
                Visit::Value(Value::Pair(id)) if self.pairs.insert(id) => {
                    let pair = globals.store.pair(id);
                    unvisited.extend([&pair.cdr, &pair.car].map(|half| Visit::Value(half.clone())));
                }
                Visit::Value(Value::Promise(_)) => self.obstacle = self.obstacle.or(Some(Obstacle::PROMISE)),
                Visit::Value(Value::Closure(lambda)) => unvisited.push(Visit::Expr(lambda)),
                Visit::Value(Value::Procedure(procedure)) => {
                    unvisited.extend([Visit::Frame(procedure.env), Visit::Body(procedure.body)]);
                }
                Visit::Body(body) => unvisited.extend(code.body(body).lambda.clone().map(Visit::Expr)),
                // Any part of the body that made the frame may assign to it.
                Visit::Frame(id) if self.frames.insert(id) => {
                    let frame = globals.store.frame(id);
                    unvisited.extend([Visit::Frame(frame.parent), Visit::Body(frame.body)]);
                    unvisited.extend(frame.values.iter().flatten().cloned().map(Visit::Value));
                }
                _ => {}
            }
        }
        self
    }
}
