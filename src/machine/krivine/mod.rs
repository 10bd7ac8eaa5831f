//! The Krivine machine, with names (`krivine`) and with de Bruijn indexes (`debruijn`): its state.

mod environments;
mod marking;
mod notation;
mod optimizations;
mod repeats;
mod rules;
mod run;
mod sheet;

use std::cell::RefCell;
use std::rc::Rc;

use super::{Job, Kind, Language, Setting};
use crate::deep;
use crate::language::lambda::{Name, Names, Term};
use crate::source::Place;
use crate::trace::{Align, Column, Keep};

pub static NAMED: Kind = Kind {
    name: "krivine",
    title: "The Krivine machine",
    summary: "call by name with closures, for λ-terms",
    language: Language::Rpal,
    computes_values: false,
    runs_programs: true,
    columns: &[
        Column::new("TERM", Align::Left, Keep::Lines),
        Column::new("ENV", Align::Left, Keep::Lines),
        Column::new("STACK", Align::Left, Keep::Left),
    ],
    sheet: &sheet::NAMED,
    vocabulary: &marking::NAMED,
    strategies: &[],
    settings: &[Setting::Names, Setting::Numerals],
    start: |job, _| Krivine::start(job, &NAMED),
};

pub static NAMELESS: Kind = Kind {
    name: "debruijn",
    title: "The Krivine machine with de Bruijn indexes",
    summary: "the Krivine machine with indexes in place of names",
    sheet: &sheet::NAMELESS,
    vocabulary: &marking::NAMELESS,
    start: |job, _| Krivine::start(job, &NAMELESS),
    ..NAMED
};

/// `None` is ε.
type Env = Option<Rc<Binding>>;

#[derive(Clone)]
struct Closure {
    term: Term,
    env: Env,
}

/// `Γₙ = x=[Γ]M, rest`.
struct Binding {
    number: u32,
    name: Name,
    closure: Closure,
    rest: Env,
}

impl Drop for Binding {
    fn drop(&mut self) {
        deep::dispose((self.closure.env.take(), self.rest.take()));
    }
}

/// The bindings of an environment, with the newest first.
fn bindings(env: &Env) -> impl Iterator<Item = &Rc<Binding>> {
    std::iter::successors(env.as_ref(), |binding| binding.rest.as_ref())
}

fn find(env: &Env, name: Name) -> Option<&Rc<Binding>> {
    bindings(env).find(|binding| binding.name == name)
}

fn de_bruijn_index(env: &Env, name: Name) -> Option<usize> {
    bindings(env).position(|binding| binding.name == name)
}

#[derive(Clone)]
struct Krivine {
    focus: Closure,
    stack: Vec<Closure>,
    /// Reading the result back may have to make names up.
    names: RefCell<Names>,
    places: Vec<Place>,
    is_nameless: bool,
    /// Whether the last step made the current environment.
    has_grabbed: bool,
    environments: u32,
    deepest_stack: usize,
    /// The same term on `beta`, if a term that comes back is to stop the run.
    reduction: Option<Rc<Job>>,
}

impl Krivine {
    /// The binding that the last step made, if it made one.
    fn new_binding(&self) -> Option<&Rc<Binding>> {
        if self.has_grabbed { self.focus.env.as_ref() } else { None }
    }
}
