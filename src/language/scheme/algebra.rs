//! Substitutions on their own: `E o {x = 5}` applies one, and `{…} o {…}` composes two.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::parse::Parser;
use super::print::Printer;
use super::read;
use super::substitute::Renaming;
use super::{Binder, Expr, Form, Globals, Level, Rule, Symbol};
use crate::deep;
use crate::language::parsing::Pair;
use crate::source::{Diagnostic, Result, Source};
use crate::trace::{Cell, Host, cell};

type Substitution = Vec<(Binder, Expr)>;

/// A line for each step of the work. The last line has only the result.
pub fn work_out(source: &Rc<Source>, host: &mut Host) -> Result<Vec<Cell>> {
    let mut globals = Globals::default();
    let (mut expr, mut substitutions) = (None, Vec::new());
    for pair in read::pairs(Rule::substitution, source)? {
        match pair.as_rule() {
            Rule::compose | Rule::EOI => {}
            Rule::bindings => substitutions.push(substitution(pair, source, &mut globals)?),
            _ => expr = Some(expression(pair, source, &mut globals)?),
        }
    }
    let printer = Printer::for_table(&globals, Level::L3);
    let Some(mut expr) = expr else { return Ok(vec![written(&composed(substitutions), printer)]) };
    let (mut lines, mut renaming) = (Vec::new(), Renaming::of_everything(&globals));
    for mut substitution in substitutions {
        let has_binders = expr.has_binders || substitution.iter().any(|(_, value)| value.has_binders);
        for (_, value) in &mut substitution {
            *value = renaming.rename(value, host)?;
        }
        expr = renaming.rename(&expr, host)?;
        if has_binders {
            lines.push(cell![
                "rename:  ",
                whole(&expr, printer, host)?,
                " ∘ ",
                written(&substitution, printer)
            ]);
        } else {
            lines.push(cell!["rename:  no variable is bound"]);
        }
        expr =
            replace(&expr, &substitution.into_iter().map(|(name, value)| (name.spelling(), value)).collect());
        lines.push(cell!["replace: ", whole(&expr, printer, host)?]);
    }
    lines.push(whole(&expr, printer, host)?);
    Ok(lines)
}

fn whole(expr: &Expr, printer: Printer<'_>, host: &Host) -> Result<Cell> {
    let cell = Cell::written(host.result_room(), |cell| printer.write_expr(expr, cell));
    host.check_uncut(&cell)?;
    Ok(cell)
}

fn written(substitution: &Substitution, printer: Printer<'_>) -> Cell {
    Cell::written(usize::MAX, |cell| {
        printer.write_substitution(substitution.iter().map(|(name, value)| (name, value)), cell)
    })
}

fn expression(pair: Pair<'_, Rule>, source: &Rc<Source>, globals: &mut Globals) -> Result<Expr> {
    Parser::new(globals, Level::L3).expression(&read::datum(pair, source, 0)?)
}

fn substitution(pair: Pair<'_, Rule>, source: &Rc<Source>, globals: &mut Globals) -> Result<Substitution> {
    let (mut bindings, mut seen) = (Substitution::new(), HashSet::new());
    for mut parts in pair.into_inner().filter(|part| part.as_rule() == Rule::binding).map(Pair::into_inner) {
        let (Some(name), Some(value)) = (parts.next(), parts.last()) else { continue };
        if !seen.insert(name.as_str()) {
            let error = Diagnostic::syntax(format!(
                "`{}` is bound twice, so this is not a substitution",
                name.as_str()
            ));
            return Err(error.at(source.place(name.range())));
        }
        let name = Symbol::new(name.as_str());
        globals.reserve(&name);
        bindings.push((Binder::Written(name), expression(value, source, globals)?));
    }
    Ok(bindings)
}

/// Composes substitutions. If two of them bind one name, the left one wins.
fn composed(substitutions: Vec<Substitution>) -> Substitution {
    let mut seen = HashSet::new();
    substitutions.into_iter().flatten().filter(|(name, _)| seen.insert(name.spelling())).collect()
}

/// Replaces all the free variables at once.
fn replace(expr: &Expr, values: &HashMap<String, Expr>) -> Expr {
    match &expr.form {
        Form::Global(name, _) => values.get(&*name.text).unwrap_or(expr).clone(),
        form => {
            let parts = deep::recurse(|| expr.parts.iter().map(|part| replace(part, values)).collect());
            Expr::new(form.clone(), parts, &expr.place)
        }
    }
}
