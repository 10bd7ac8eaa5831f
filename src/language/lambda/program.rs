//! A λ-term that is ready to run.

use std::rc::Rc;

use super::{Abbreviation, Names, Term};
use crate::source::Place;

#[derive(Clone)]
pub struct Program {
    pub term: Term,
    pub names: Names,
    pub places: Vec<Place>,
    /// The abbreviations that the term uses, oldest first.
    pub abbreviations: Vec<Rc<Abbreviation>>,
}
