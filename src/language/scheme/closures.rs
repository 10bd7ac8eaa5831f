//! Each model has its own kind of closure. A definition that one model made is converted for the other.

use std::collections::HashMap;
use std::convert::Infallible;
use std::rc::Rc;

use super::{BodyId, Expr, Form, FrameId, Globals, Level, Procedure, Program, Uses, Value};
use crate::deep;
use crate::source::Result;

/// Makes the definitions ready for a program that runs by substitution, or says why it cannot run so.
pub fn for_substitution(program: &Program, globals: &mut Globals) -> Result<()> {
    globals.has_closed_lambdas = true;
    if program.level <= Level::L3 && !globals.has_code() {
        return Ok(());
    }
    let uses = Uses::of(program, globals);
    if let Some(obstacle) = &uses.obstacle {
        return Err(obstacle.error());
    }
    let mut closed = HashMap::new();
    convert(&uses, globals, |value, globals| Ok(without_environment(value, globals, &mut closed)))
}

/// Makes the definitions ready for the environment model. A closed `lambda` needs only the global environment.
pub fn for_environments(globals: &mut Globals) -> Result<()> {
    if !std::mem::take(&mut globals.has_closed_lambdas) {
        return Ok(());
    }
    let mut bodies = HashMap::new();
    convert(&Uses::of_all(globals), globals, |value, globals| {
        let Value::Closure(lambda) = value else { return Ok(value) };
        let body = match bodies.get(&lambda.identity()) {
            Some(&body) => body,
            None => Rc::make_mut(&mut globals.code.borrow_mut()).add_body(&lambda, BodyId::TOP_LEVEL)?,
        };
        bodies.insert(lambda.identity(), body);
        // The code now refers to the lists that it quotes, so they must never be freed.
        globals.store.literals.push(Value::Closure(lambda));
        Ok(Value::Procedure(Procedure { body, env: FrameId::GLOBAL }))
    })
}

/// Applies `change` to each value that these names and pairs hold.
fn convert(
    uses: &Uses,
    globals: &mut Globals,
    mut change: impl FnMut(Value, &mut Globals) -> Result<Value>,
) -> Result<()> {
    for name in &uses.names {
        if let Some(value) = globals.get(name).cloned() {
            let value = change(value, globals)?;
            globals.replace(name, value);
        }
    }
    for &id in &uses.pairs {
        let pair = globals.store.pair(id).clone();
        globals.store.pair_mut(id).car = change(pair.car, globals)?;
        globals.store.pair_mut(id).cdr = change(pair.cdr, globals)?;
    }
    Ok(())
}

/// The closed `lambda` of each closure that has been converted.
type Closed = HashMap<Procedure, Expr>;

fn without_environment(value: Value, globals: &Globals, closed: &mut Closed) -> Value {
    let Value::Procedure(procedure) = value else { return value };
    if !closed.contains_key(&procedure) {
        let Some(lambda) = globals.code().body(procedure.body).lambda.clone() else { return value };
        let lambda = with_values_of(procedure.env, &lambda, 0, globals, closed);
        closed.insert(procedure, lambda);
    }
    Value::Closure(closed[&procedure].clone())
}

/// Replaces each variable that an environment binds with its value.
fn with_values_of(env: FrameId, expr: &Expr, depth: u32, globals: &Globals, closed: &mut Closed) -> Expr {
    if expr.reach <= depth {
        return expr.clone();
    }
    if let Form::Local { up, index } = expr.form {
        let frame = globals.store.frame(globals.store.ancestor(env, up - depth));
        let value = frame.values[index as usize].clone().unwrap_or_default();
        return Expr::of_value(deep::recurse(|| without_environment(value, globals, closed)), &expr.place);
    }
    let Ok(expr) = expr
        .map_parts::<Infallible>(depth, |part, depth| Ok(with_values_of(env, part, depth, globals, closed)));
    expr
}
