//! Follows a run, to note what it does, and to stop at any point on which the course's interpreter and ours
//! differ. It gives no answer: that is the CSE machine's job.

mod operations;

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use super::constructs::Constructs;
use crate::deep;
use crate::language::rpal::operator::{Primitive, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::syntax::ast::Literal;
use crate::language::rpal::term::{Term, TermKind};
use crate::source::{Lexeme, unescaped};

/// The course's interpreter reads no more of a line, even in a comment.
pub const LONGEST_LINE: usize = 498;
const MOST_ENVIRONMENTS: usize = 9_990;
const LONGEST_STRING: usize = 1 << 16;

/// A point on which the course's interpreter and ours differ. It ends the sentence "The program …".
pub type Disagreement = &'static str;
pub const LONG_LINE: Disagreement = "has a line of more than 498 characters";
const OVERFLOW: Disagreement = "needs integers of more than 32 bits";
const ERROR: Disagreement = "gives an operation a value that it is not meant for";

/// The innermost of the bindings, if there is any.
type Scope = Option<usize>;

#[derive(Clone)]
enum Value<'t> {
    Integer(i32),
    Text(Rc<str>),
    Truth(bool),
    Dummy,
    Tuple(usize),
    Closure(&'t Pattern, &'t Term, Scope),
    Eta(&'t Pattern, &'t Term, Scope),
    YStar,
    Primitive(Primitive),
    HalfConc(Rc<str>),
}

struct Binding<'t> {
    name: &'t str,
    value: Value<'t>,
    outer: Scope,
}

struct Monitor<'t, 'c> {
    constructs: &'c mut Constructs,
    /// The phrase that is being evaluated. Constructs are recorded at this place.
    site: Range<usize>,
    bindings: Vec<Binding<'t>>,
    /// Every name that has been bound so far.
    bound: HashSet<&'t str>,
    /// A tuple is gone once `aug` has extended it, since the course's `aug` works in place.
    tuples: Vec<Option<Rc<[Value<'t>]>>>,
    environments: usize,
    prints: usize,
}

/// The term must be one that the CSE machine has run to its end.
pub fn follow(term: &Term, constructs: &mut Constructs) -> Result<(), Disagreement> {
    let mut monitor = Monitor {
        constructs,
        site: term.place.range(),
        bindings: Vec::new(),
        bound: HashSet::new(),
        tuples: Vec::new(),
        environments: 0,
        prints: 0,
    };
    monitor.value(term, None)?;
    check_unreached(term)
}

/// Looks for what the course's interpreter does not read as we do.
pub fn check_text(text: &str, lexemes: &[Lexeme]) -> Result<(), Disagreement> {
    if !text.is_ascii() {
        return Err("has a character outside ASCII");
    }
    if text.lines().any(|line| line.len() > LONGEST_LINE) {
        return Err(LONG_LINE);
    }
    for lexeme in lexemes {
        match &text[lexeme.range.clone()] {
            "[" | "{" | "\\" => return Err("uses the lectures' notation"),
            "<" | ">" if !text[lexeme.range.end..].starts_with(' ') => {
                return Err("has no space after `<` or `>`");
            }
            _ => {}
        }
    }
    Ok(())
}

/// Looks for a disagreement that holds even in code that the run never reaches.
fn check_unreached(term: &Term) -> Result<(), Disagreement> {
    match &term.kind {
        TermKind::Literal(Literal::Integer(digits)) if digits.parse::<i32>().is_err() => Err(OVERFLOW),
        TermKind::Lambda(Pattern::Tuple(members), _)
            if members.0.iter().any(|member| matches!(member, Pattern::Tuple(_))) =>
        {
            Err("has a list of names inside an `and`")
        }
        _ => deep::recurse(|| term.children().iter().try_for_each(check_unreached)),
    }
}

impl<'t> Monitor<'t, '_> {
    fn record(&mut self, construct: &str) {
        self.constructs.add(construct, self.site.clone());
    }

    fn value(&mut self, term: &'t Term, scope: Scope) -> Result<Value<'t>, Disagreement> {
        let value = self.rator(term, scope)?;
        match value {
            Value::HalfConc(_) => return Err("gives `Conc` only one string"),
            Value::Primitive(_) => self.record("primitive-value"),
            _ => {}
        }
        Ok(value)
    }

    /// The values of the children in order. They are evaluated from right to left.
    fn operands(&mut self, term: &'t Term, scope: Scope) -> Result<Vec<Value<'t>>, Disagreement> {
        let (mut values, mut printing_operands) = (Vec::new(), 0);
        for (index, operand) in term.children().iter().enumerate().rev() {
            let prints_before = self.prints;
            let is_rator = index == 0 && matches!(term.kind, TermKind::Gamma(_));
            values.push(if is_rator { self.rator(operand, scope)? } else { self.value(operand, scope)? });
            if self.prints > prints_before {
                printing_operands += 1;
            }
        }
        values.reverse();
        self.site = term.place.range();
        match term.kind {
            _ if printing_operands < 2 => {}
            TermKind::Tau(_) => self.record("elements-print"),
            TermKind::Gamma(_) => self.record("rator-and-rand-print"),
            _ => self.record("rands-print"),
        }
        Ok(values)
    }

    fn two_operands(&mut self, term: &'t Term, scope: Scope) -> Result<[Value<'t>; 2], Disagreement> {
        self.operands(term, scope)?.try_into().map_err(|_| ERROR)
    }

    /// Evaluates a term. Unlike in `value`, the result may be a `Conc` that has only one string, as a rator
    /// may.
    fn rator(&mut self, term: &'t Term, scope: Scope) -> Result<Value<'t>, Disagreement> {
        self.site = term.place.range();
        deep::recurse(|| match &term.kind {
            TermKind::Name(name) => self.look_up(name, scope),
            TermKind::Literal(literal) => Ok(match literal {
                Literal::Integer(digits) => Value::Integer(digits.parse().map_err(|_| OVERFLOW)?),
                Literal::Text(text) => Value::Text(unescaped(text).into()),
                Literal::Truth(truth) => Value::Truth(*truth),
                Literal::Nil => self.tuple(Vec::new()),
                Literal::Dummy => Value::Dummy,
            }),
            TermKind::Builtin(primitive) => Ok(Value::Primitive(*primitive)),
            TermKind::YStar(_) => Ok(Value::YStar),
            TermKind::Lambda(parameter, body) => Ok(Value::Closure(parameter, body, scope)),
            TermKind::Gamma(parts) => {
                let [rator, rand] = self.two_operands(term, scope)?;
                if let Value::Primitive(Primitive::Print) = rator {
                    let [_, printed] = &**parts;
                    self.site = printed.place.range();
                }
                self.apply(rator, rand)
            }
            TermKind::Conditional(parts) => {
                let [test, then, otherwise] = &**parts;
                match self.value(test, scope)? {
                    Value::Truth(truth) => self.value(if truth { then } else { otherwise }, scope),
                    _ => Err(ERROR),
                }
            }
            TermKind::Tau(_) => {
                let elements = self.operands(term, scope)?;
                Ok(self.tuple(elements))
            }
            TermKind::Binary(operator, _) => {
                let [left, right] = self.two_operands(term, scope)?;
                self.record_rand(operator.label(), &left);
                self.record_rand(operator.label(), &right);
                self.binary(operator.binary, left, right)
            }
            TermKind::Unary(unary, rand) => match (unary, self.value(rand, scope)?) {
                (Unary::Neg, Value::Integer(n)) => n.checked_neg().map(Value::Integer).ok_or(OVERFLOW),
                (Unary::Not, Value::Truth(truth)) => Ok(Value::Truth(!truth)),
                _ => Err(ERROR),
            },
        })
    }

    fn binding_of(&self, name: &str, scope: Scope) -> Option<usize> {
        std::iter::successors(scope, |&at| self.bindings[at].outer).find(|&at| self.bindings[at].name == name)
    }

    fn look_up(&mut self, name: &str, scope: Scope) -> Result<Value<'t>, Disagreement> {
        let Some(at) = self.binding_of(name, scope) else {
            return Primitive::named(name).map(Value::Primitive).ok_or(ERROR);
        };
        if Some(at) != scope {
            self.record("outer-name");
        }
        Ok(self.bindings[at].value.clone())
    }

    fn bind(&mut self, parameter: &'t Pattern, rand: Value<'t>, scope: Scope) -> Result<Scope, Disagreement> {
        match parameter {
            Pattern::Empty => Ok(scope),
            Pattern::Name(name) => {
                if self.binding_of(name, scope).is_some() {
                    self.record("hidden-name");
                } else if Primitive::named(name).is_some() {
                    self.record("hidden-primitive");
                }
                if !self.bound.insert(name) {
                    self.record("bound-again");
                }
                self.bindings.push(Binding { name, value: rand, outer: scope });
                Ok(Some(self.bindings.len() - 1))
            }
            Pattern::Tuple(members) => {
                self.record("tuple-parameter");
                let elements = self.elements(&rand)?;
                let mut pairs = members.0.iter().zip(elements.iter().cloned());
                deep::recurse(|| pairs.try_fold(scope, |scope, (name, value)| self.bind(name, value, scope)))
            }
        }
    }

    fn tuple(&mut self, elements: Vec<Value<'t>>) -> Value<'t> {
        self.tuples.push(Some(elements.into()));
        Value::Tuple(self.tuples.len() - 1)
    }

    fn elements(&self, tuple: &Value<'t>) -> Result<Rc<[Value<'t>]>, Disagreement> {
        let Value::Tuple(at) = tuple else { return Err(ERROR) };
        self.tuples[*at].clone().ok_or("uses a tuple again after `aug` has extended it")
    }

    fn apply(&mut self, rator: Value<'t>, rand: Value<'t>) -> Result<Value<'t>, Disagreement> {
        match (&rator, &rand) {
            (&Value::Closure(parameter, body, scope), _) => {
                self.record("call");
                self.environments += 1;
                if self.environments > MOST_ENVIRONMENTS {
                    return Err("makes about 10,000 environments or more");
                }
                let scope = self.bind(parameter, rand, scope)?;
                self.value(body, scope)
            }
            (Value::YStar, &Value::Closure(name @ Pattern::Name(_), body, scope))
                if matches!(body.kind, TermKind::Lambda(..)) =>
            {
                Ok(Value::Eta(name, body, scope))
            }
            (Value::YStar, _) => Err("uses `rec` for something other than one function"),
            (&Value::Eta(name, body, scope), _) => {
                let function = self.apply(Value::Closure(name, body, scope), rator)?;
                self.apply(function, rand)
            }
            (Value::Tuple(_), &Value::Integer(position @ 1..)) => {
                self.record("selection");
                self.elements(&rator)?.get(position as usize - 1).cloned().ok_or(ERROR)
            }
            (Value::HalfConc(left), Value::Text(right)) if left.len() + right.len() <= LONGEST_STRING => {
                Ok(Value::Text(format!("{left}{right}").into()))
            }
            (Value::HalfConc(_), _) => Err("builds a very long string"),
            (&Value::Primitive(primitive), _) => self.primitive(primitive, &rand),
            _ => Err(ERROR),
        }
    }
}
