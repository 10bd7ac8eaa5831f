//! What the CSE and SECD machines share, because both compute RPAL's values.

pub mod environments;
mod inherited;
mod notation;
pub mod values;

pub use inherited::Inheritance;
pub use notation::{Notation, describe_definition};
