//! Refuses, before a run, what a machine does not have.

use crate::language::rpal::operator::{Binary, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::syntax::ast::Literal;
use crate::language::rpal::term::{Term, TermKind};
use crate::source::{Diagnostic, Place, listed};

#[derive(Clone, Copy)]
pub enum Construct<'a> {
    Variable,
    Lambda,
    Application,
    /// `+`, `-` or `*`.
    Arithmetic(&'a str),
    Operator(&'a str),
    Conditional,
    Constant(&'a str),
    Tuple,
    Rec,
    Primitive(&'a str),
}

impl Construct<'_> {
    pub fn refused(self, machine: &str, place: &Place) -> Diagnostic {
        const LAMBDA: &[&str] = &["cse", "secd", "krivine", "debruijn", "beta"];
        const OPERATORS: &[&str] = &["cse", "secd", "beta"];
        const ALL_OF_RPAL: &[&str] = &["cse", "secd"];
        let (what, machines) = match self {
            Self::Variable => ("variables".into(), LAMBDA),
            Self::Lambda => ("λ and no `let`".into(), LAMBDA),
            Self::Application => ("application".into(), LAMBDA),
            Self::Arithmetic(operator) => {
                (format!("operator `{operator}`"), &["cse", "secd", "arith", "beta"][..])
            }
            Self::Operator(operator) => (format!("operator `{operator}`"), OPERATORS),
            Self::Conditional => ("conditional".into(), OPERATORS),
            Self::Constant(kind) => (kind.to_owned(), OPERATORS),
            Self::Tuple => ("tuples".into(), ALL_OF_RPAL),
            Self::Rec => ("`rec`".into(), ALL_OF_RPAL),
            Self::Primitive(name) => (format!("primitive `{name}`"), ALL_OF_RPAL),
        };
        let options: Vec<String> = machines.iter().map(|name| format!("`-m {name}`")).collect();
        let error = Diagnostic::syntax(format!("the {machine} machine has no {what}"))
            .at(place.clone())
            .hint(format!("use another machine: {}", listed(&options, "or")));
        if matches!(self, Self::Rec) && machine != "arith" {
            return error
                .hint("or write the recursion with a combinator such as λf.(λx.f (x x)) (λx.f (x x))");
        }
        error
    }

    /// What a node of the standardized tree needs of a machine; `None` for a number.
    pub fn of(term: &Term) -> Option<Construct<'_>> {
        Some(match &term.kind {
            TermKind::Literal(Literal::Integer(_)) => return None,
            TermKind::Literal(Literal::Text(_)) => Construct::Constant("strings"),
            TermKind::Literal(Literal::Truth(_)) => Construct::Constant("truthvalues"),
            TermKind::Literal(Literal::Dummy) => Construct::Constant("`dummy`"),
            TermKind::Literal(Literal::Nil) | TermKind::Tau(_) => Construct::Tuple,
            TermKind::Name(_) => Construct::Variable,
            TermKind::Builtin(primitive) => Construct::Primitive(primitive.spelling()),
            TermKind::YStar(_) => Construct::Rec,
            TermKind::Lambda(Pattern::Name(_), _) => Construct::Lambda,
            TermKind::Lambda(..) => Construct::Tuple,
            TermKind::Gamma(_) => Construct::Application,
            TermKind::Conditional(_) => Construct::Conditional,
            TermKind::Unary(Unary::Neg, _) => Construct::Operator("-x"),
            TermKind::Unary(Unary::Not, _) => Construct::Operator("not"),
            TermKind::Binary(operator, _) => match operator.binary {
                Binary::Aug => Construct::Tuple,
                Binary::Plus | Binary::Minus | Binary::Times => Construct::Arithmetic(operator.spelling()),
                _ => Construct::Operator(operator.spelling()),
            },
        })
    }
}
