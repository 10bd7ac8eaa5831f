//! Reads Scheme data as the forms of L1, L2 and L3.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::expr::Parts;
use super::read::{self, Datum, Reader, Shape};
use super::words::is_level;
use super::{Binder, Expr, Form, Globals, KEYWORDS, Rule, Statement, Symbol, Value};
use crate::deep;
use crate::source::{Diagnostic, Result, Source};

/// Scheme's other forms, and how L3 spells each.
const ELSEWHERE: [(&[&str], &str); 8] = [
    (
        &["require", "provide", "module"],
        "modules are not supported; remove this form, and keep the program in one file",
    ),
    (&["cond", "case"], "nest `if`s: (if test1 a (if test2 b c))"),
    (&["when", "unless"], "write (if test a b)"),
    (&["let*"], "nest `let`s: (let ((x 1)) (let ((y x)) y))"),
    (&["letrec", "letrec*", "do"], "define a recursive procedure: (define f (lambda (x) …))"),
    (&["begin"], "a body may have several expressions: ((lambda () a b))"),
    (&["set!"], "a variable never changes; bind a new one with `let` or `lambda`"),
    (&["quasiquote", "define-syntax", "delay"], "L3's forms are define, if, lambda, let and quote"),
];

pub fn parse_program(source: &Rc<Source>, globals: &mut Globals) -> Result<Vec<Statement>> {
    let mut reader = Reader { source, globals };
    let pairs = read::pairs(Rule::program, source)?.filter(|pair| pair.as_rule() != Rule::EOI);
    let data: Vec<Datum> = pairs.map(|pair| reader.datum(pair, 0)).collect::<Result<_>>()?;
    let mut forms: Vec<(u8, &Datum)> = Vec::new();
    for datum in &data {
        match datum.form() {
            Some((level @ ("L1" | "L2" | "L3"), inside)) => {
                forms.extend(inside.iter().map(|form| (level.as_bytes()[1] - b'0', form)))
            }
            Some((level, _)) if is_level(level) && !source.text.contains(&format!("define {level}")) => {
                let error = datum.error(format!("{level} is not supported"));
                return Err(
                    error.hint("cse reads L1, L2 and L3; if the program needs no more, open it with `(L3`")
                );
            }
            _ => forms.push((3, datum)),
        }
    }
    if forms.is_empty() {
        return Err(Diagnostic::syntax("there is no expression here").at(source.place(0..0)));
    }
    let mut parser = Parser::new(globals);
    let defined = forms
        .iter()
        .filter_map(|(_, datum)| datum.form().filter(|form| form.0 == "define")?.1.first()?.symbol());
    parser.defined = defined.map(|name| name.text.clone()).collect();
    forms.into_iter().map(|(level, datum)| parser.statement(level, datum)).collect()
}

impl Datum {
    fn symbol(&self) -> Option<&Symbol> {
        if let Shape::Atom(Value::Symbol(symbol)) = &self.shape { Some(symbol) } else { None }
    }

    fn list(&self) -> Option<&[Self]> {
        if let Shape::List(elements) = &self.shape { Some(elements) } else { None }
    }

    /// A list that starts with a symbol: that, and the rest.
    fn form(&self) -> Option<(&str, &[Self])> {
        let (head, rest) = self.list()?.split_first()?;
        Some((&head.symbol()?.text, rest))
    }

    fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::syntax(message).at(self.place.clone())
    }

    fn malformed(&self, keyword: &str, shape: &str) -> Diagnostic {
        self.error(format!("this `{keyword}` is not well formed")).hint(format!("write {shape}"))
    }

    fn variable(&self) -> Result<&Symbol> {
        match self.symbol() {
            Some(name) if KEYWORDS.contains(&&*name.text) => {
                Err(self.error(format!("`{}` is a keyword, not a variable", name.text)))
            }
            Some(name) => Ok(name),
            None if matches!(self.shape, Shape::Dot) => {
                Err(self.error("a procedure takes a fixed number of operands in L3"))
            }
            None => Err(self.error("expected the name of a variable")),
        }
    }

    fn quoted(&self) -> Result<Value> {
        let (elements, tail) = match &self.shape {
            Shape::Atom(value) => return Ok(value.clone()),
            Shape::Dot => return Err(self.error("this dot is misplaced").hint("a pair is written (a . b)")),
            Shape::List(elements) => match &elements[..] {
                [first @ .., Self { shape: Shape::Dot, .. }, last] if !first.is_empty() => {
                    (first, Some(last))
                }
                all => (all, None),
            },
        };
        deep::recurse(|| {
            let elements: Vec<Value> = elements.iter().map(Self::quoted).collect::<Result<_>>()?;
            Ok(Value::list(elements.into_iter(), tail.map_or(Ok(Value::Empty), Self::quoted)?))
        })
    }
}

pub struct Parser<'a> {
    globals: &'a Globals,
    /// The names that this program defines, which are then not Scheme's or a higher level's.
    defined: HashSet<Box<str>>,
    level: u8,
    /// How many binders enclose the datum being read.
    depth: u32,
    /// For each name, the depth and position of each binder in scope, the innermost last.
    locals: HashMap<Box<str>, Vec<(u32, u32)>>,
}

impl<'a> Parser<'a> {
    pub fn new(globals: &'a Globals) -> Self {
        Self { globals, defined: HashSet::new(), level: 3, depth: 0, locals: HashMap::new() }
    }

    fn statement(&mut self, level: u8, datum: &Datum) -> Result<Statement> {
        self.level = level;
        match datum.form() {
            Some(("define", [header, ..])) if let Some((name, parameters)) = header.form() => {
                let parameters: Vec<&str> =
                    parameters.iter().map(|parameter| parameter.place.text()).collect();
                Err(header
                    .error("L3 has no short form for defining a procedure")
                    .hint(format!("write (define {name} (lambda ({}) …))", parameters.join(" "))))
            }
            Some(("define", [name, value])) => {
                Ok(Statement::Define(name.variable()?.clone(), self.expression(value)?, datum.place.clone()))
            }
            Some(("define", _)) => Err(datum.malformed("define", "(define name value)")),
            _ => self.expression(datum).map(Statement::Evaluate),
        }
    }

    pub fn expression(&mut self, datum: &Datum) -> Result<Expr> {
        let (form, parts) = match &datum.shape {
            Shape::Atom(Value::Symbol(_)) => (self.reference(datum)?, Parts::new()),
            Shape::Atom(value) => (Form::Constant(value.clone()), Parts::new()),
            Shape::Dot => {
                return Err(datum
                    .error("a dot stands only in quoted data")
                    .hint("a pair is written '(a . b)"));
            }
            Shape::List(elements) => deep::recurse(|| self.compound(datum, elements))?,
        };
        Ok(Expr::new(form, parts, &datum.place))
    }

    fn expressions<'d>(&mut self, data: impl IntoIterator<Item = &'d Datum>) -> Result<Parts> {
        data.into_iter().map(|datum| self.expression(datum)).collect()
    }

    fn reference(&self, datum: &Datum) -> Result<Form> {
        let name = datum.variable()?;
        if let Some(&(depth, index)) = self.locals.get(&name.text).and_then(|binders| binders.last()) {
            return Ok(Form::Local { up: self.depth - depth, index });
        }
        if name.primitive.is_some_and(|primitive| primitive.is_for_lists()) && !self.is_users(name) {
            self.require(3, &name.text, datum)?;
        }
        Ok(Form::Global(name.clone()))
    }

    fn is_users(&self, name: &Symbol) -> bool {
        let is_local = self.locals.get(&name.text).is_some_and(|binders| !binders.is_empty());
        is_local || self.defined.contains(&name.text) || self.globals.get(name).is_some()
    }

    fn require(&self, level: u8, what: &str, datum: &Datum) -> Result<()> {
        if self.level >= level {
            return Ok(());
        }
        Err(datum
            .error(format!("`{what}` needs L{level}, but this program is L{}", self.level))
            .hint(format!("open it with `(L{level}`")))
    }

    fn compound(&mut self, datum: &Datum, elements: &[Datum]) -> Result<(Form, Parts)> {
        let (keyword, rest) = datum.form().unwrap_or(("", &[]));
        if KEYWORDS.contains(&keyword) && keyword != "define" {
            self.require(if keyword == "quote" { 3 } else { 2 }, keyword, datum)?;
        }
        match (keyword, rest) {
            ("quote", [quoted]) => Ok((Form::Quote(quoted.quoted()?), Parts::new())),
            ("quote", _) => Err(datum.malformed(keyword, "(quote datum), or 'datum")),
            ("if", [_, _, _]) => Ok((Form::If, self.expressions(rest)?)),
            ("if", _) => Err(datum.malformed(keyword, "(if test then else), with both branches")),
            ("lambda", [names, body @ ..]) if let (Some(names), [_, ..]) = (names.list(), body) => {
                let (binders, body) = self.scope(&Vec::from_iter(names), body)?;
                Ok((Form::Lambda(binders), body))
            }
            ("lambda", _) => Err(datum.malformed(keyword, "(lambda (x y) body)")),
            ("let", _) => self.let_form(datum, rest),
            ("define", _) => Err(datum
                .error("`define` stands only at the top level")
                .hint("bind a local name with (let ((x 1)) body)")),
            _ if elements.is_empty() => {
                Err(datum.error("`()` is not an expression").hint("the empty list is written '()"))
            }
            _ => match ELSEWHERE.iter().find(|(forms, _)| forms.contains(&keyword)) {
                Some((_, hint)) if !self.is_users(elements[0].variable()?) => {
                    Err(elements[0].error(format!("L3 has no `{keyword}`")).hint(*hint))
                }
                _ => Ok((Form::Apply, self.expressions(elements)?)),
            },
        }
    }

    fn let_form(&mut self, datum: &Datum, rest: &[Datum]) -> Result<(Form, Parts)> {
        let malformed = |at: &Datum| at.malformed("let", "(let ((x 1) (y 2)) body)");
        let (bindings, body) = match rest {
            [name, ..] if name.symbol().is_some() => {
                return Err(name
                    .error("L3 has no named `let`")
                    .hint("define a recursive procedure: (define f (lambda (x) …))"));
            }
            [bindings, body @ ..] if !body.is_empty() => {
                (bindings.list().ok_or_else(|| malformed(bindings))?, body)
            }
            _ => return Err(malformed(datum)),
        };
        let (mut names, mut parts) = (Vec::new(), Parts::new());
        for binding in bindings {
            let Some([name, value]) = binding.list() else { return Err(malformed(binding)) };
            names.push(name);
            parts.push(self.expression(value)?);
        }
        let (binders, body) = self.scope(&names, body)?;
        parts.extend(body);
        Ok((Form::Let(binders), parts))
    }

    fn scope(&mut self, names: &[&Datum], body: &[Datum]) -> Result<(Rc<[Binder]>, Parts)> {
        self.depth += 1;
        let mut bound: Vec<Symbol> = Vec::new();
        for (datum, index) in names.iter().zip(0..) {
            let name = datum.variable()?;
            let binders = self.locals.entry(name.text.clone()).or_default();
            if binders.last().is_some_and(|binder| binder.0 == self.depth) {
                return Err(datum.error(format!("`{}` is bound twice here", name.text)));
            }
            binders.push((self.depth, index));
            bound.push(name.clone());
        }
        let body = self.expressions(body)?;
        for name in &bound {
            self.locals.get_mut(&name.text).and_then(Vec::pop);
        }
        self.depth -= 1;
        Ok((bound.into_iter().map(Binder::Written).collect(), body))
    }
}
