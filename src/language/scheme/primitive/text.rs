//! The primitives on strings and symbols, and those that print.

use std::cmp::Ordering;

use super::Call;
use crate::language::integer::Integer;
use crate::language::scheme::number::Number;
use crate::language::scheme::print::Printer;
use crate::language::scheme::{Symbol, Value};
use crate::source::{Diagnostic, Result};
use crate::trace::Cell;

fn texts<'a>(call: &Call<'a>) -> Result<Vec<&'a str>> {
    (0..call.operands.len()).map(|index| call.text(index)).collect()
}

/// Whether each string stands in this order to the next.
pub(super) fn chain(call: &Call<'_>, order: Ordering) -> Result<Value> {
    Ok(Value::Boolean(texts(call)?.windows(2).all(|pair| pair[0].cmp(pair[1]) == order)))
}

pub(super) fn append(call: &mut Call<'_>) -> Result<Value> {
    let texts = texts(call)?;
    call.host.spend(texts.iter().map(|text| text.len()).sum())?;
    Ok(Value::text(texts.concat()))
}

pub(super) fn of_number(call: &mut Call<'_>) -> Result<Value> {
    let number = call.number(0)?;
    match (number, call.operands.get(1)) {
        (_, None | Some(Value::Number(Number::Exact(Integer::Small(10))))) => {
            printed(call, call.printer()).map(Value::text)
        }
        (Number::Exact(integer), Some(Value::Number(Number::Exact(Integer::Small(base @ 2..=36))))) => {
            Ok(Value::text(integer.big().to_str_radix(*base as u32)))
        }
        (Number::Exact(_), Some(base)) => Err(call.wrong_operand("a base from 2 to 36", base)),
        _ => Err(call.wrong_operand("an integer, for any base but 10", &call.operands[0])),
    }
}

pub(super) fn of_symbol(call: &mut Call<'_>) -> Result<Value> {
    match &call.operands[0] {
        Value::Symbol(symbol) => Ok(Value::text(&*symbol.text)),
        other => Err(call.wrong_operand("a symbol", other)),
    }
}

pub(super) fn to_symbol(call: &mut Call<'_>) -> Result<Value> {
    Ok(Value::Symbol(Symbol::new(call.text(0)?)))
}

fn printed(call: &Call<'_>, printer: Printer<'_>) -> Result<String> {
    let cell = Cell::written(call.host.result_room(), |cell| printer.write_value(&call.operands[0], cell));
    call.host.check_uncut(&cell)?;
    Ok(cell.to_string())
}

pub(super) fn print(call: &mut Call<'_>, text: &str) -> Result<Value> {
    call.displayed = Some(text.into());
    Ok(Value::Void)
}

pub(super) fn write(call: &mut Call<'_>) -> Result<Value> {
    let text = printed(call, call.printer())?;
    print(call, &text)
}

pub(super) fn display(call: &mut Call<'_>, ending: &str) -> Result<Value> {
    let text = printed(call, call.printer().for_display())?;
    print(call, &(text + ending))
}

/// The message is displayed, and the values after it are written. As in Racket, a name may come first.
pub(super) fn error(call: &mut Call<'_>) -> Result<Value> {
    let (mut message, rest) = match call.operands {
        [Value::Symbol(who), Value::Text(text), rest @ ..] => (format!("{}: {text}", who.text), rest),
        [Value::Text(text), rest @ ..] if !text.is_empty() => (text.to_string(), rest),
        all => ("the program called `error`".to_owned() + if all.is_empty() { "" } else { " with" }, all),
    };
    for value in rest {
        message += &format!(" {}", call.printer().quote_value(value));
    }
    Err(Diagnostic::stuck(message))
}
