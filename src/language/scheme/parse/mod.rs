//! Reads Scheme data as a program. This file has the top level, and the others have the forms.

mod bindings;
mod data;
mod forms;
mod lower_levels;
mod names;

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::rc::Rc;

use super::read::{Datum, DatumKind, read_data};
use super::words::is_level;
use super::{Expr, Form, Globals, Level, Primitive, Program, Statement, Symbol, Value};
use crate::source::{Diagnostic, Result, Source};

const MOST_OPEN_LOADS: usize = 16;

/// A form at the top level.
struct TopForm {
    datum: Datum,
    level: Level,
    is_silent: bool,
}

/// `level` is that of the forms that are in no wrapper such as `(L3 …)`.
pub fn parse_program(source: &Rc<Source>, level: Level, globals: &mut Globals) -> Result<Program> {
    let mut forms = Vec::new();
    add_top_forms(source, level, 0, globals, &mut forms)?;
    // A file of Scheme may hold only comments.
    if forms.is_empty() && level.is_scheme() {
        let datum = Datum { kind: DatumKind::Atom(Value::Void), place: source.place(0..0) };
        forms.push(TopForm { datum, level, is_silent: true });
    }
    if forms.is_empty() {
        return Err(Diagnostic::syntax("there is no expression here").at(source.place(0..0)));
    }
    let mut parser = Parser::new(globals, level);
    parser.defined = forms.iter().filter_map(|form| form.datum.defined_name()).cloned().collect();
    let statements: Vec<Statement> =
        forms.iter().map(|form| parser.statement(form)).collect::<Result<_>>()?;
    let level = statements.iter().map(|statement| statement.level).max().unwrap_or(level);
    Ok(Program {
        statements,
        level,
        differing_name: parser.differing_name,
        uses_scheme_name: parser.uses_scheme_name,
    })
}

/// Each of the library's procedures, with its `lambda`.
pub(super) fn parse_library(source: &Rc<Source>) -> Result<Vec<(Primitive, Expr)>> {
    let mut globals = Globals::default();
    let mut parser = Parser::new(&mut globals, Level::Scheme);
    let procedure = |datum: &Datum| {
        let primitive = datum.defined_name().and_then(|name| Primitive::of_library(&name.text));
        let primitive =
            primitive.ok_or_else(|| Diagnostic::bug("a library procedure is not in the table"))?;
        parser.library_procedure = Some(primitive);
        Ok((primitive, parser.definition(datum)?.assigned_value().clone()))
    };
    read_data(source)?.iter().map(procedure).collect()
}

/// Takes the forms out of wrappers, and out of the files that are loaded.
fn add_top_forms(
    source: &Rc<Source>,
    level: Level,
    open_loads: usize,
    globals: &Globals,
    forms: &mut Vec<TopForm>,
) -> Result<()> {
    let is_defined = |name: &str| {
        let headers = [format!("define {name} "), format!("define ({name} "), format!("define ({name})")];
        globals.get(&Symbol::new(name)).is_some() || headers.iter().any(|header| source.text.contains(header))
    };
    let is_silent = open_loads > 0;
    for datum in read_data(source)? {
        match datum.form() {
            Some((word, _)) if let Some(level) = Level::of_wrapper(word) => {
                forms.extend(datum.into_rest().into_iter().map(|datum| TopForm { datum, level, is_silent }));
            }
            Some((word, _)) if is_level(word) && !is_defined(word) => {
                let hint = "cse reads L1 to L4; if the program needs no more, open it with `(L4`";
                return Err(datum.error(format!("{word} is not supported")).hint(hint));
            }
            Some(("provide", _)) if level.is_scheme() && !is_defined("provide") => {}
            Some(("load", operands)) if level.is_scheme() && !is_defined("load") => {
                let loaded = loaded_file(&datum, operands, open_loads, globals)?;
                add_top_forms(&loaded, level, open_loads + 1, globals, forms)?;
            }
            _ if level.is_scheme() && datum.is_begin_with_definitions() => {
                let inside = datum.into_spliced();
                let last = inside.len() - 1;
                for (index, datum) in inside.into_iter().enumerate() {
                    forms.push(TopForm { datum, level, is_silent: is_silent || index < last });
                }
            }
            _ => forms.push(TopForm { datum, level, is_silent }),
        }
    }
    Ok(())
}

/// Reads the file of a `load`. Its name is relative to the folder of the file that loads it.
fn loaded_file(form: &Datum, operands: &[Datum], open_loads: usize, globals: &Globals) -> Result<Rc<Source>> {
    let [Datum { kind: DatumKind::Atom(Value::Text(name)), .. }] = operands else {
        return Err(form.malformed("load", "(load \"file.scm\")"));
    };
    if open_loads == MOST_OPEN_LOADS {
        let message = format!("files load one another more than {MOST_OPEN_LOADS} deep");
        return Err(Diagnostic::limit(message).at(form.place.clone()));
    }
    let load = globals.loader.as_ref().ok_or_else(|| form.error("no file can be loaded here"))?;
    let folder = Path::new(&form.place.source.name).parent().unwrap_or(Path::new(""));
    // A lone `-` would be standard input.
    let name = if **name == "-" { "./-" } else { name };
    load(&folder.join(name)).map_err(|error| error.at(form.place.clone()))
}

pub struct Parser<'a> {
    globals: &'a mut Globals,
    level: Level,
    /// The names that this program defines anywhere. They hide those of Scheme and of the higher levels.
    defined: HashSet<Symbol>,
    /// The names that it has defined so far. From its definition on, a keyword is a variable.
    defined_so_far: HashSet<Symbol>,
    /// The names of each scope around the datum being read, with the innermost last.
    scopes: Vec<Vec<Symbol>>,
    /// For each name, the scope and the position of each of its binders, with the innermost last.
    locals: HashMap<Symbol, Vec<(usize, usize)>>,
    library_procedure: Option<Primitive>,
    differing_name: Option<Symbol>,
    uses_scheme_name: bool,
}

impl<'a> Parser<'a> {
    pub fn new(globals: &'a mut Globals, level: Level) -> Self {
        Self {
            globals,
            level,
            defined: HashSet::new(),
            defined_so_far: HashSet::new(),
            scopes: Vec::new(),
            locals: HashMap::new(),
            library_procedure: None,
            differing_name: None,
            uses_scheme_name: false,
        }
    }

    fn statement(&mut self, TopForm { datum, level, is_silent }: &TopForm) -> Result<Statement> {
        self.level = *level;
        self.defined_so_far.extend(datum.defined_name().cloned());
        let expr = if datum.is_definition() { self.definition(datum)? } else { self.expression(datum)? };
        Ok(Statement { expr, level: *level, is_silent: *is_silent })
    }
}

impl Datum {
    /// The expression that it is read as.
    fn as_form(&self, form: Form, parts: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::new(form, parts.into_iter().collect(), &self.place)
    }
}
