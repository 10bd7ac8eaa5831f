//! A call's operands, checked, and the errors of a call.

use std::rc::Rc;

use super::Arity;
use crate::language::integer::Integer;
use crate::language::scheme::number::Number;
use crate::language::scheme::print::Printer;
use crate::language::scheme::store::{Pair, Store};
use crate::language::scheme::{Expr, Form, Globals, Level, PairId, Scope, Value};
use crate::source::{Diagnostic, Result, counted};
use crate::trace::Host;

/// A primitive's view of a call. The number of operands has been checked.
pub(super) struct Call<'a> {
    pub name: &'static str,
    pub operands: &'a [Value],
    pub level: Level,
    pub globals: &'a mut Globals,
    pub host: &'a mut Host,
    pub displayed: Option<Rc<str>>,
}

impl<'a> Call<'a> {
    pub fn store(&self) -> &Store {
        &self.globals.store
    }

    pub fn printer(&self) -> Printer<'_> {
        Printer::for_output(self.globals, self.level)
    }

    /// The answer of a predicate about its one operand.
    pub fn test(&self, holds: impl FnOnce(&Value) -> bool) -> Result<Value> {
        Ok(Value::Boolean(holds(&self.operands[0])))
    }

    #[inline]
    pub fn number(&self, index: usize) -> Result<&'a Number> {
        match &self.operands[index] {
            Value::Number(number) => Ok(number),
            other => Err(self.wrong_operand("numbers", other)),
        }
    }

    /// An integer, or a decimal that is whole.
    pub fn integer(&self, index: usize) -> Result<Integer> {
        let operand = &self.operands[index];
        let whole = if let Value::Number(number) = operand { number.whole() } else { None };
        whole.ok_or_else(|| self.wrong_operand("integers", operand))
    }

    pub fn position(&self, index: usize) -> Result<usize> {
        match &self.operands[index] {
            Value::Number(Number::Exact(Integer::Small(small)))
                if let Ok(position) = usize::try_from(*small) =>
            {
                Ok(position)
            }
            other => Err(self.wrong_operand("an exact integer from 0 up", other)),
        }
    }

    pub fn text(&self, index: usize) -> Result<&'a str> {
        match &self.operands[index] {
            Value::Text(text) => Ok(text),
            other => Err(self.wrong_operand("strings", other)),
        }
    }

    pub fn pair(&self, value: &Value) -> Result<PairId> {
        if let Value::Pair(pair) = value { Ok(*pair) } else { Err(self.wrong_operand("a pair", value)) }
    }

    pub fn check_list(&self, list: &Value) -> Result<()> {
        match self.store().end_of(list) {
            Value::Empty => Ok(()),
            Value::Pair(_) => {
                Err(self.wrong_operand("a list", list).note("this list is circular: it has no end"))
            }
            _ => Err(self.wrong_operand("a list", list)),
        }
    }

    pub fn elements(&mut self, list: &Value) -> Result<Vec<Value>> {
        self.check_list(list)?;
        let store = self.store();
        let elements: Vec<Value> = store.spine(list).map(|pair| store.pair(pair).car.clone()).collect();
        self.host.spend(elements.len() * size_of::<Pair>())?;
        Ok(elements)
    }

    #[cold]
    pub fn wrong_operand(&self, wanted: &str, given: &Value) -> Diagnostic {
        let given = self.printer().describe(given);
        Diagnostic::stuck(format!("`{}` needs {wanted}, but got {given}", self.name))
    }
}

/// The call that `apply` stands for: `(apply f a '(b c))` gives `f`, `a`, `b` and `c`.
pub fn spread(operands: &[Value], globals: &mut Globals, host: &mut Host) -> Result<Vec<Value>> {
    let [first @ .., last] = operands else { return Err(APPLY.error("`apply`", 0)) };
    if first.is_empty() {
        return Err(APPLY.error("`apply`", 1));
    }
    let mut call = Call { name: "apply", operands, level: Level::Scheme, globals, host, displayed: None };
    Ok([first, &call.elements(last)?].concat())
}

pub(super) const APPLY: Arity = Arity { least: 2, most: None };

impl Arity {
    #[cold]
    pub(super) fn error(self, procedure: &str, given: usize) -> Diagnostic {
        let wanted = match self.most {
            None => format!("at least {}", counted(self.least, "operand")),
            Some(most) if most > self.least => format!("{} or {most} operands", self.least),
            Some(0) => "no operands".to_owned(),
            Some(most) => counted(most, "operand"),
        };
        Diagnostic::stuck(format!("{procedure} takes {wanted}, but got {given}"))
    }
}

/// The error for a closure with this scope that is called with the wrong number of operands.
#[cold]
pub fn wrong_count(closure: &Value, scope: &Scope, given: usize, printer: Printer<'_>) -> Diagnostic {
    if !printer.level.is_scheme() {
        let wanted = counted(scope.parameters, "operand");
        return Diagnostic::stuck(format!(
            "{} takes {wanted}, but got {given}",
            printer.quote_value(closure)
        ));
    }
    let procedure = match &scope.name {
        Some(name) => format!("`{}`", name.text),
        None => printer.quote_value(closure).to_string(),
    };
    let most = if scope.has_rest { None } else { Some(scope.parameters) };
    Arity { least: scope.required(), most }.error(&procedure, given)
}

#[cold]
pub fn not_a_procedure(operator: &Value, application: &Expr, printer: Printer<'_>) -> Diagnostic {
    let is_primitive = |part: &Expr| match &part.form {
        Form::Global(name, level) => matches!(name.built_in(*level), Some(Value::Primitive(_))),
        _ => false,
    };
    let hint = match &application.parts[..] {
        [_, second, ..] if is_primitive(second) => "the operator comes first: (+ 1 2)",
        [only] if printer.level.is_scheme() && !only.parts.is_empty() => {
            "brackets always apply something, so there may be one pair too many here"
        }
        _ => "brackets always apply something; quote a list of data: '(1 2)",
    };
    Diagnostic::stuck(format!("{} is not a procedure", printer.describe(operator))).hint(hint)
}
