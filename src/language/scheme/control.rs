//! The items of the `env` machine's control, laid out before the run.
//!
//! Whatever lies under an item on the control is the same each time that the item is reached, as far as the
//! next marker. So the control is a linked list that is built once, and a rule only moves along it.

use std::rc::Rc;
use std::slice;

use super::{BodyId, Expr, Form, Label, Level, Primitive, Program, Scope, Symbol, Value};
use crate::deep;
use crate::source::{Diagnostic, Result};

pub type Position = u32;

#[derive(Clone)]
pub struct Item {
    pub action: Action,
    /// The item to its left.
    pub next: Position,
}

#[derive(Clone)]
#[repr(u8)]
pub enum Action {
    // Expressions
    Value(Value),
    Name(Variable),
    Lambda(BodyId),
    /// A compound expression, which gives way to the items from this position on.
    Expand(Position),

    // Instructions, which wait for values
    /// `γₙ`, with the number of operands.
    Apply(u32),
    /// `β(A, B)`
    Branch {
        then: Position,
        otherwise: Position,
    },
    /// `or(B)`
    Or(Position),
    /// `case(…)`, with a position for each clause, and a last one for a key that selects none.
    Case(Rc<[Position]>),
    Define(Variable),
    Set(Variable),
    Pop,
    /// `print`, for the value of a top-level expression that is not the last.
    Print,

    // Markers
    /// The marker of a call's environment.
    Return,
    /// The marker of the global environment.
    Finish,
    /// The control is empty.
    Halt,
}

#[derive(Clone)]
pub enum Variable {
    /// Value `index` of the frame that lies `up` parents above the current one.
    Local {
        up: u32,
        index: u32,
    },
    Global(Symbol, Level),
}

/// Where an item comes from.
#[derive(Clone)]
pub struct Origin {
    pub expr: Expr,
    pub body: BodyId,
}

#[derive(Clone)]
pub struct Body {
    pub scope: Rc<Scope>,
    /// `None` for the top level.
    pub lambda: Option<Expr>,
    pub outer: BodyId,
    pub start: Position,
}

#[derive(Clone)]
pub struct Code {
    pub items: Vec<Item>,
    /// The same items, with each compound expression replaced by the first item that it expands to.
    pub expanded: Vec<Item>,
    origins: Vec<Origin>,
    bodies: Vec<Body>,
    library: Vec<(Primitive, BodyId)>,
}

impl BodyId {
    pub const TOP_LEVEL: Self = Self(0);
}

impl Default for Code {
    fn default() -> Self {
        let scope = Rc::new(Scope::of([], Label::Name("")));
        let top_level = Body { scope, lambda: None, outer: BodyId::TOP_LEVEL, start: 0 };
        Self {
            items: Vec::new(),
            expanded: Vec::new(),
            origins: Vec::new(),
            bodies: vec![top_level],
            library: Vec::new(),
        }
    }
}

impl Code {
    #[inline]
    pub fn item(&self, position: Position) -> &Item {
        &self.items[position as usize]
    }

    pub fn origin(&self, position: Position) -> &Origin {
        &self.origins[position as usize]
    }

    #[inline]
    pub fn body(&self, body: BodyId) -> &Body {
        &self.bodies[body.0 as usize]
    }

    pub fn body_ids(&self) -> impl ExactSizeIterator<Item = BodyId> + use<> {
        (0..self.bodies.len() as u32).map(BodyId)
    }

    pub fn library_body(&self, procedure: Primitive) -> Option<BodyId> {
        self.library.iter().find(|(known, _)| *known == procedure).map(|&(_, body)| body)
    }

    /// The scopes that an expression in this body may refer to, with the innermost last.
    pub fn scopes(&self, body: BodyId, expr: &Expr) -> Vec<Rc<Scope>> {
        let around = std::iter::successors(Some(self.body(body)), |body| Some(self.body(body.outer)));
        let mut scopes = Vec::from_iter(around.take(expr.reach as usize).map(|body| body.scope.clone()));
        scopes.reverse();
        scopes
    }

    /// The name that the item at this position looks up, defines or sets.
    pub fn name(&self, position: Position, variable: &Variable) -> Symbol {
        match variable {
            Variable::Global(name, _) => name.clone(),
            Variable::Local { up, index } => {
                let binder = (0..*up).fold(self.origin(position).body, |body, _| self.body(body).outer);
                self.body(binder).scope.names[*index as usize].symbol()
            }
        }
    }

    /// Adds a program, and gives the position of its first item. The library is added before the first program.
    pub(super) fn add_program(
        &mut self,
        program: &Program,
        library: &[(Primitive, Expr)],
    ) -> Result<Position> {
        if self.library.is_empty() {
            for (procedure, lambda) in library {
                let body = self.add_body(lambda, BodyId::TOP_LEVEL)?;
                self.library.push((*procedure, body));
            }
        }
        let last = program.statements.last().ok_or_else(|| Diagnostic::bug("the program is empty"))?;
        let origin = Origin { expr: last.expr.clone(), body: BodyId::TOP_LEVEL };
        let halt = self.add(Action::Halt, &origin, 0);
        let finish = self.add(Action::Finish, &origin, halt);
        let mut next = finish;
        for statement in program.statements.iter().rev() {
            let origin = Origin { expr: statement.expr.clone(), body: BodyId::TOP_LEVEL };
            if next != finish && statement.definition().is_none() {
                next = self.add(Action::Print, &origin, next);
            }
            next = self.add_expr(&statement.expr, BodyId::TOP_LEVEL, next)?;
        }
        Ok(next)
    }

    pub(super) fn add_body(&mut self, lambda: &Expr, outer: BodyId) -> Result<BodyId> {
        let scope = lambda.form.scope().ok_or_else(|| Diagnostic::bug("a closure has no `lambda`"))?.clone();
        let body = BodyId(self.bodies.len() as u32);
        self.bodies.push(Body { scope, lambda: Some(lambda.clone()), outer, start: 0 });
        let marker = self.add(Action::Return, &Origin { expr: lambda.clone(), body }, 0);
        self.bodies[body.0 as usize].start = self.add_sequence(&lambda.parts, body, marker)?;
        Ok(body)
    }

    fn add(&mut self, action: Action, origin: &Origin, next: Position) -> Position {
        let item = Item { action, next };
        let first =
            if let Action::Expand(parts) = item.action { &self.expanded[parts as usize] } else { &item };
        self.expanded.push(first.clone());
        self.items.push(item);
        self.origins.push(origin.clone());
        self.items.len() as Position - 1
    }

    /// Only the last value is kept. A definition has no value, so no `pop` follows it.
    fn add_sequence(&mut self, sequence: &[Expr], body: BodyId, mut next: Position) -> Result<Position> {
        for (from_end, expr) in sequence.iter().rev().enumerate() {
            if from_end > 0 && !matches!(expr.form, Form::Define | Form::DefineProcedure) {
                next = self.add(Action::Pop, &Origin { expr: expr.clone(), body }, next);
            }
            next = self.add_expr(expr, body, next)?;
        }
        Ok(next)
    }

    fn add_expr(&mut self, expr: &Expr, body: BodyId, next: Position) -> Result<Position> {
        let origin = Origin { expr: expr.clone(), body };
        let action = deep::recurse(|| -> Result<Action> {
            Ok(match &expr.form {
                Form::Constant(value) | Form::Quote(value) => Action::Value(value.clone()),
                Form::Local { .. } | Form::Global(..) => Action::Name(variable(expr)?),
                Form::Lambda(_) => Action::Lambda(self.add_body(expr, body)?),
                _ => Action::Expand(self.add_expansion(&origin, next)?),
            })
        })?;
        Ok(self.add(action, &origin, next))
    }

    /// Adds the items that take the place of a compound expression.
    fn add_expansion(&mut self, origin: &Origin, next: Position) -> Result<Position> {
        let Origin { expr, body } = origin;
        let (parts, void) = (&expr.parts[..], expr.constant(Value::Void));
        let (instruction, operands) = match (&expr.form, parts) {
            (Form::Apply, _) => (Action::Apply(parts.len() as u32 - 1), parts),
            (Form::If, [test, then, otherwise @ ..]) => {
                let then = self.add_expr(then, *body, next)?;
                let otherwise = self.add_expr(otherwise.first().unwrap_or(&void), *body, next)?;
                (Action::Branch { then, otherwise }, slice::from_ref(test))
            }
            (Form::Or, [first, ..]) => {
                (Action::Or(self.add_expr(&expr.rest_of_or(), *body, next)?), slice::from_ref(first))
            }
            (Form::Case, [key, clauses @ ..]) => {
                let bodies = clauses.iter().map(Expr::later_parts).chain([slice::from_ref(&void)]);
                let starts = bodies.map(|sequence| self.add_sequence(sequence, *body, next));
                (Action::Case(starts.collect::<Result<_>>()?), slice::from_ref(key))
            }
            (Form::Define | Form::DefineProcedure, [name, value @ ..]) => {
                (Action::Define(variable(name)?), value)
            }
            (Form::Set, [name, value @ ..]) => (Action::Set(variable(name)?), value),
            (Form::Begin, _) => return self.add_sequence(parts, *body, next),
            _ => {
                let rewritten = expr.rewritten().ok_or_else(|| Diagnostic::bug("a form has no rule"))?;
                return self.add_expr(&rewritten, *body, next);
            }
        };
        let instruction = self.add(instruction, origin, next);
        operands.iter().rev().try_fold(instruction, |next, operand| self.add_expr(operand, *body, next))
    }
}

fn variable(expr: &Expr) -> Result<Variable> {
    match &expr.form {
        &Form::Local { up, index } => Ok(Variable::Local { up, index }),
        Form::Global(name, level) => Ok(Variable::Global(name.clone(), *level)),
        _ => Err(Diagnostic::bug("a variable was expected")),
    }
}
