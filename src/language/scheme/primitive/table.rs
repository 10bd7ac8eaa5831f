//! The one table of primitives. A row has a name, who may use it, how many operands it takes, and what it does.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::call::APPLY;
use super::{Action, Arity, Call, FastPath, Row, Visibility, lists, numbers, text};
use crate::language::integer::Integer;
use crate::language::scheme::number::{Number, Rounding};
use crate::language::scheme::{Level, Value};
use crate::source::Result;

const L1: Visibility = Visibility::From(Level::L1);
const L3: Visibility = Visibility::From(Level::L3);
const SCHEME: Visibility = Visibility::From(Level::Scheme);
const L1_TO_L4: Visibility = Visibility::BelowScheme;
const LIBRARY: Visibility = Visibility::Library;

const NONE: Arity = Arity { least: 0, most: Some(0) };
const ONE: Arity = Arity { least: 1, most: Some(1) };
const TWO: Arity = Arity { least: 2, most: Some(2) };
const ONE_OR_TWO: Arity = Arity { least: 1, most: Some(2) };
const ANY: Arity = Arity { least: 0, most: None };
const SOME: Arity = Arity { least: 1, most: None };

const fn row(
    name: &'static str,
    visibility: Visibility,
    arity: Arity,
    compute: fn(&mut Call<'_>) -> Result<Value>,
) -> Row {
    Row { name, visibility, arity, action: Action::Compute(compute), fast_path: None }
}

const fn path(name: &'static str) -> Row {
    row(name, SCHEME, ONE, lists::follow_name)
}

const fn in_library(name: &'static str) -> Row {
    Row { name, visibility: SCHEME, arity: ANY, action: Action::InLibrary, fast_path: None }
}

impl Row {
    const fn fast_path(self, fast_path: FastPath) -> Self {
        Self { fast_path: Some(fast_path), ..self }
    }
}

/// Scheme's names for values that are not procedures.
pub(super) fn constants() -> impl Iterator<Item = (&'static str, Value)> {
    let empty = ["nil", "null", "empty", "the-empty-stream"].map(|name| (name, Value::Empty));
    [("true", Value::Boolean(true)), ("false", Value::Boolean(false))].into_iter().chain(empty)
}

#[rustfmt::skip]
pub(super) static TABLE: &[Row] = &[
    // Where L1 to L4 differ from Scheme
    row("/",   L1_TO_L4, SOME, |call| numbers::fold(call, Number::ONE, Number::divided_as_in_l3)),
    row("=",   L1_TO_L4, SOME, numbers::equal_in_l3).fast_path(FastPath::Equal),
    row("eq?", L1_TO_L4, TWO,  |call| lists::compare(call, |a, b, _| lists::is_eq_in_l3(a, b))).fast_path(FastPath::IsEq),
    row("and", L1_TO_L4, ANY,  and),
    row("or",  L1_TO_L4, ANY,  or),

    // Numbers
    row("+",              L1,     ANY,        |call| numbers::fold(call, Number::ZERO, Number::plus)).fast_path(FastPath::Plus),
    row("-",              L1,     SOME,       numbers::minus).fast_path(FastPath::Minus),
    row("*",              L1,     ANY,        |call| numbers::fold(call, Number::ONE, Number::times)).fast_path(FastPath::Times),
    row("/",              SCHEME, SOME,       |call| numbers::fold(call, Number::ONE, Number::divided_by)),
    row("<",              L1,     SOME,       |call| numbers::chain(call, Ordering::is_lt)).fast_path(FastPath::Less),
    row(">",              L1,     SOME,       |call| numbers::chain(call, Ordering::is_gt)).fast_path(FastPath::Greater),
    row("=",              SCHEME, SOME,       |call| numbers::chain(call, Ordering::is_eq)).fast_path(FastPath::Equal),
    row("<=",             SCHEME, SOME,       |call| numbers::chain(call, Ordering::is_le)),
    row(">=",             SCHEME, SOME,       |call| numbers::chain(call, Ordering::is_ge)),
    row("abs",            SCHEME, ONE,        |call| numbers::map(call, Number::abs)),
    row("min",            SCHEME, SOME,       |call| numbers::extreme(call, Less)),
    row("max",            SCHEME, SOME,       |call| numbers::extreme(call, Greater)),
    row("quotient",       SCHEME, TWO,        |call| numbers::on_integers(call, 0, Integer::divided_by)),
    row("remainder",      SCHEME, TWO,        |call| numbers::on_integers(call, 0, Integer::remainder)),
    row("modulo",         SCHEME, TWO,        |call| numbers::on_integers(call, 0, Integer::modulo)),
    row("gcd",            SCHEME, ANY,        |call| numbers::on_integers(call, 0, Integer::gcd)),
    row("lcm",            SCHEME, ANY,        |call| numbers::on_integers(call, 1, Integer::lcm)),
    row("expt",           SCHEME, TWO,        |call| numbers::fold(call, Number::ONE, Number::power)),
    row("sqrt",           SCHEME, ONE,        |call| call.number(0)?.sqrt().map(Value::Number)),
    row("exp",            SCHEME, ONE,        |call| numbers::map(call, |number| Number::Decimal(number.float().exp()))),
    row("log",            SCHEME, ONE_OR_TWO, numbers::log),
    row("sin",            SCHEME, ONE,        |call| numbers::trigonometric(call, f64::sin, Number::ZERO)),
    row("cos",            SCHEME, ONE,        |call| numbers::trigonometric(call, f64::cos, Number::ZERO)),
    row("tan",            SCHEME, ONE,        |call| numbers::trigonometric(call, f64::tan, Number::ZERO)),
    row("asin",           SCHEME, ONE,        |call| numbers::trigonometric(call, f64::asin, Number::ZERO)),
    row("acos",           SCHEME, ONE,        |call| numbers::trigonometric(call, f64::acos, Number::ONE)),
    row("atan",           SCHEME, ONE_OR_TWO, numbers::atan),
    row("floor",          SCHEME, ONE,        |call| numbers::map(call, |number| number.rounded(Rounding::Down))),
    row("ceiling",        SCHEME, ONE,        |call| numbers::map(call, |number| number.rounded(Rounding::Up))),
    row("round",          SCHEME, ONE,        |call| numbers::map(call, |number| number.rounded(Rounding::ToNearest))),
    row("truncate",       SCHEME, ONE,        |call| numbers::map(call, |number| number.rounded(Rounding::TowardZero))),
    row("numerator",      SCHEME, ONE,        |call| numbers::term(call, |(numerator, _)| numerator)),
    row("denominator",    SCHEME, ONE,        |call| numbers::term(call, |(_, denominator)| denominator)),
    row("exact->inexact", SCHEME, ONE,        numbers::inexact),
    row("inexact->exact", SCHEME, ONE,        numbers::exact),
    row("exact?",         SCHEME, ONE,        |call| Ok(Value::Boolean(call.number(0)?.is_exact()))),
    row("inexact?",       SCHEME, ONE,        |call| Ok(Value::Boolean(!call.number(0)?.is_exact()))),
    row("number?",        L1,     ONE,        |call| call.test(|value| matches!(value, Value::Number(_)))),
    row("integer?",       SCHEME, ONE,        |call| Ok(Value::Boolean(is_integer(&call.operands[0])))),
    row("zero?",          SCHEME, ONE,        |call| numbers::has_sign(call, Equal)),
    row("positive?",      SCHEME, ONE,        |call| numbers::has_sign(call, Greater)),
    row("negative?",      SCHEME, ONE,        |call| numbers::has_sign(call, Less)),
    row("even?",          SCHEME, ONE,        |call| Ok(Value::Boolean(call.integer(0)?.is_even()))),
    row("odd?",           SCHEME, ONE,        |call| Ok(Value::Boolean(!call.integer(0)?.is_even()))),

    // Lists
    row("cons",      L3,     TWO, lists::cons),
    row("car",       L3,     ONE, lists::follow_name).fast_path(FastPath::Car),
    row("cdr",       L3,     ONE, lists::follow_name).fast_path(FastPath::Cdr),
    row("list",      L3,     ANY, lists::list),
    row("pair?",     L3,     ONE, is_pair).fast_path(FastPath::IsPair),
    row("list?",     L3,     ONE, |call| call.test(|value| matches!(call.store().end_of(value), Value::Empty))),
    row("null?",     SCHEME, ONE, is_empty).fast_path(FastPath::IsEmpty),
    row("set-car!",  SCHEME, TWO, |call| lists::set(call, |pair| &mut pair.car)),
    row("set-cdr!",  SCHEME, TWO, |call| lists::set(call, |pair| &mut pair.cdr)),
    row("length",    SCHEME, ONE, lists::length),
    row("append",    SCHEME, ANY, lists::append),
    row("reverse",   SCHEME, ONE, lists::reverse),
    row("list-ref",  SCHEME, TWO, lists::list_ref),
    row("list-tail", SCHEME, TWO, lists::list_tail),
    row("last-pair", SCHEME, ONE, lists::last_pair),
    row("memq",      SCHEME, TWO, |call| lists::member(call, lists::is_eqv)),
    row("memv",      SCHEME, TWO, |call| lists::member(call, lists::is_eqv)),
    row("member",    SCHEME, TWO, |call| lists::member(call, lists::is_equal)),
    row("assq",      SCHEME, TWO, |call| lists::associated(call, lists::is_eqv)),
    row("assv",      SCHEME, TWO, |call| lists::associated(call, lists::is_eqv)),
    row("assoc",     SCHEME, TWO, |call| lists::associated(call, lists::is_equal)),
    path("caar"), path("cadr"), path("cdar"), path("cddr"), path("caaar"), path("caadr"),
    path("cadar"), path("caddr"), path("cdaar"), path("cdadr"), path("cddar"), path("cdddr"),
    path("caaaar"), path("caaadr"), path("caadar"), path("caaddr"), path("cadaar"), path("cadadr"),
    path("caddar"), path("cadddr"), path("cdaaar"), path("cdaadr"), path("cdadar"), path("cdaddr"),
    path("cddaar"), path("cddadr"), path("cdddar"), path("cddddr"),
    in_library("map"), in_library("for-each"), in_library("force"),
    Row { name: "apply", visibility: SCHEME, arity: APPLY, action: Action::Apply, fast_path: None },

    // Others
    row("not",            L1,     ONE,        |call| call.test(|value| !value.is_true())).fast_path(FastPath::Not),
    row("eq?",            SCHEME, TWO,        |call| lists::compare(call, lists::is_eqv)).fast_path(FastPath::IsEq),
    row("eqv?",           SCHEME, TWO,        |call| lists::compare(call, lists::is_eqv)).fast_path(FastPath::IsEq),
    row("equal?",         SCHEME, TWO,        |call| lists::compare(call, lists::is_equal)).fast_path(FastPath::IsEq),
    row("boolean?",       L1,     ONE,        |call| call.test(|value| matches!(value, Value::Boolean(_)))),
    row("symbol?",        L1,     ONE,        |call| call.test(|value| matches!(value, Value::Symbol(_)))),
    row("string?",        L1,     ONE,        |call| call.test(|value| matches!(value, Value::Text(_)))),
    row("procedure?",     SCHEME, ONE,        |call| call.test(Value::is_procedure)),
    row("string=?",       L1,     SOME,       |call| text::chain(call, Equal)),
    row("string<?",       SCHEME, SOME,       |call| text::chain(call, Less)),
    row("string-append",  SCHEME, ANY,        text::append),
    row("string-length",  SCHEME, ONE,        |call| Ok(Value::integer(call.text(0)?.chars().count() as i64))),
    row("number->string", SCHEME, ONE_OR_TWO, text::of_number),
    row("symbol->string", SCHEME, ONE,        text::of_symbol),
    row("string->symbol", SCHEME, ONE,        text::to_symbol),
    row("display",        L1,     ONE,        |call| text::display(call, "")),
    row("write",          SCHEME, ONE,        text::write),
    row("newline",        L1,     NONE,       |call| text::print(call, "\n")),
    row("error",          SCHEME, ANY,        text::error),

    // SICP's
    row("inc",          SCHEME, ONE, |call| numbers::add(call, 1)),
    row("dec",          SCHEME, ONE, |call| numbers::add(call, -1)),
    row("square",       SCHEME, ONE, |call| numbers::raise(call, 2)),
    row("cube",         SCHEME, ONE, |call| numbers::raise(call, 3)),
    row("last",         SCHEME, ONE, lists::last),
    row("stream-car",   SCHEME, ONE, |call| lists::follow(call, "a")).fast_path(FastPath::Car),
    row("stream-null?", SCHEME, ONE, is_empty).fast_path(FastPath::IsEmpty),
    in_library("stream-cdr"), in_library("filter"), in_library("fold-left"), in_library("fold-right"),

    // Racket's
    row("empty?",    SCHEME, ONE, is_empty).fast_path(FastPath::IsEmpty),
    row("cons?",     SCHEME, ONE, is_pair).fast_path(FastPath::IsPair),
    row("first",     SCHEME, ONE, |call| lists::follow(call, "a")).fast_path(FastPath::Car),
    row("second",    SCHEME, ONE, |call| lists::follow(call, "ad")),
    row("third",     SCHEME, ONE, |call| lists::follow(call, "add")),
    row("rest",      SCHEME, ONE, |call| lists::follow(call, "d")).fast_path(FastPath::Cdr),
    row("add1",      SCHEME, ONE, |call| numbers::add(call, 1)),
    row("sub1",      SCHEME, ONE, |call| numbers::add(call, -1)),
    row("displayln", SCHEME, ONE, |call| text::display(call, "\n")),
    in_library("foldl"), in_library("foldr"), in_library("andmap"), in_library("ormap"),

    // What `delay` and `force` are made of
    row("memo-proc", LIBRARY, ONE, lists::make_promise),
    row("forced?",   LIBRARY, ONE, |call| Ok(call.store().pair(lists::promise(call)?).car.clone())),
    row("promised",  LIBRARY, ONE, |call| Ok(call.store().pair(lists::promise(call)?).cdr.clone())),
    row("keep!",     LIBRARY, TWO, lists::resolve_promise),
];

fn is_pair(call: &mut Call<'_>) -> Result<Value> {
    call.test(|value| matches!(value, Value::Pair(_)))
}

fn is_empty(call: &mut Call<'_>) -> Result<Value> {
    call.test(|value| matches!(value, Value::Empty))
}

fn is_integer(value: &Value) -> bool {
    matches!(value, Value::Number(number) if number.whole().is_some())
}

fn and(call: &mut Call<'_>) -> Result<Value> {
    let first_false = call.operands.iter().find(|value| !value.is_true());
    Ok(first_false.or(call.operands.last()).cloned().unwrap_or(Value::Boolean(true)))
}

fn or(call: &mut Call<'_>) -> Result<Value> {
    Ok(call.operands.iter().find(|value| value.is_true()).cloned().unwrap_or(Value::Boolean(false)))
}
