//! λ-terms as the values that the marker compares, and back again.

use super::{Name, Names, NodeKind, Operation, Term};
use crate::deep;
use crate::language::rpal::runtime::Value as Constant;
use crate::trace::value::{Form, Value};

impl Term {
    /// `variable` gives the meaning of a name, from the binders around it, which have the innermost last.
    /// `binder` gives that of a λ's parameter.
    pub fn meaning(
        &self,
        binders: &mut Vec<Name>,
        binder: &dyn Fn(Name) -> Value,
        variable: &dyn Fn(Name, &[Name]) -> Value,
    ) -> Value {
        let outer = binders.len();
        if let NodeKind::Lambda(name, _) = self.kind {
            binders.push(name);
        }
        let meaning = |child: &Self| deep::recurse(|| child.meaning(binders, binder, variable));
        let mut parts: Vec<Value> = self.children().iter().map(meaning).collect();
        binders.truncate(outer);
        match &self.kind {
            NodeKind::Variable(name) => variable(*name, binders),
            NodeKind::Abbreviation(abbreviation) => variable(abbreviation.name, binders),
            NodeKind::Constant(constant) => constant.meaning(&|_| Value::Any),
            NodeKind::Lambda(name, _) => Value::lambda(binder(*name), parts.remove(0)),
            NodeKind::Apply(_) => Value::Compound(Form::Apply, parts),
            NodeKind::Operate(Operation::Conditional, _) => Value::Compound(Form::Conditional, parts),
            NodeKind::Operate(Operation::Unary(unary), _) => Value::operation(unary.spelling(), parts),
            NodeKind::Operate(Operation::Binary(operator), _) => Value::operation(operator.label(), parts),
        }
    }

    /// The term that has this meaning. It may use the operations and the abbreviations that `model` has.
    pub fn from_meaning(meaning: &Value, model: &Self, names: &mut Names) -> Option<Self> {
        let mut terms = |parts: &[Value]| -> Option<Vec<Self>> {
            deep::recurse(|| parts.iter().map(|part| Self::from_meaning(part, model, names)).collect())
        };
        let kind = match meaning {
            Value::Name(spelling) | Value::Fresh(spelling) => {
                let name = names.written(spelling);
                let is_defined =
                    |part: &Self| matches!(&part.kind, NodeKind::Abbreviation(own) if own.name == name);
                model.find_part(is_defined).map_or(NodeKind::Variable(name), |part| part.kind.clone())
            }
            Value::Compound(Form::Lambda, parts) => {
                let body = terms(&parts[1..])?.pop()?;
                NodeKind::Lambda(names.written(parts[0].bound_names().first()?), body)
            }
            Value::Compound(Form::Conditional, parts) => {
                NodeKind::Operate(Operation::Conditional, terms(parts)?.into())
            }
            Value::Compound(Form::Apply, parts) if let Value::Sign(sign) = parts[0] => {
                let (operation, rands) =
                    match (model.find_part(|part| part.operator() == Some(sign))?, &parts[1]) {
                        (part, Value::Compound(Form::Tuple, rands))
                            if part.children().len() == rands.len() =>
                        {
                            (part, &rands[..])
                        }
                        (part, _) if part.children().len() == 1 => (part, &parts[1..]),
                        _ => return None,
                    };
                let NodeKind::Operate(operation, _) = operation.kind else { return None };
                NodeKind::Operate(operation, terms(rands)?.into())
            }
            Value::Compound(Form::Apply, parts) => NodeKind::Apply(terms(parts)?.try_into().ok()?),
            Value::Compound(..) => return None,
            _ => NodeKind::Constant(Constant::from_meaning(meaning, &|_| None)?),
        };
        Some(Self::new(kind, model.origin))
    }

    fn operator(&self) -> Option<&'static str> {
        match self.kind {
            NodeKind::Operate(Operation::Binary(operator), _) => Some(operator.label()),
            NodeKind::Operate(Operation::Unary(unary), _) => Some(unary.spelling()),
            _ => None,
        }
    }

    /// The number that it is as a Church numeral: `λf.λx.f (f x)` is 2.
    pub fn numeral(&self) -> Option<usize> {
        let NodeKind::Lambda(f, inner) = &self.kind else { return None };
        let NodeKind::Lambda(x, body) = &inner.kind else { return None };
        let (mut body, mut count) = (body, 0);
        while let NodeKind::Apply([rator, rand]) = &body.kind
            && matches!(rator.kind, NodeKind::Variable(name) if name == *f && f != x)
        {
            (body, count) = (rand, count + 1);
        }
        matches!(body.kind, NodeKind::Variable(name) if name == *x).then_some(count)
    }
}
